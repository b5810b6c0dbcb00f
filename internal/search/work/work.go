// Package work is the one budget of all searches. It counts work and not time,
// so that results do not depend on the machine's speed or load.
package work

import (
	"context"
	"errors"
	"iter"
	"math"
	"sync/atomic"
	"time"

	"bcverify/internal/trusted/subgraph"
)

// Unlimited is the budget of a search that only its context stops.
const Unlimited = math.MaxInt

// IsLimit reports whether err says only that the time or the memory ran out, or that the caller gave up.
func IsLimit(err error) bool {
	return errors.Is(err, subgraph.ErrTooLarge) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
}

// Meter counts a search's work, in units of very roughly a nanosecond.
type Meter struct {
	ctx     context.Context
	left    int
	spent   int
	parent  *Meter
	pause   func(struct{}) bool // nil unless the meter is a task's
	stopped bool
	aborted atomic.Bool // set from another goroutine
}

// Budget returns a meter that stops after the given work, or when ctx ends.
func Budget(ctx context.Context, units int) *Meter { return &Meter{ctx: ctx, left: units} }

// Within returns a meter for one step of a search. It stops after the given
// work or when m does, and all that it spends is spent on m too.
func (m *Meter) Within(units int) *Meter { return &Meter{ctx: m.ctx, left: units, parent: m} }

// Spend records work, waits for a task's next turn if this one is used up, and
// reports whether the search may go on. Once false, it stays false.
func (m *Meter) Spend(units int) bool {
	m.left -= units
	m.spent += units
	if m.parent != nil {
		m.stopped = !m.parent.Spend(units) || m.stopped
	} else {
		m.stopped = m.stopped || m.ctx.Err() != nil || m.aborted.Load()
	}
	for m.left < 0 && !m.stopped {
		m.stopped = m.pause == nil || !m.pause(struct{}{})
	}
	return !m.stopped
}

// Stop makes Spend return false from now on.
func (m *Meter) Stop() { m.stopped = true }

// Stopped reports whether Spend has returned false.
func (m *Meter) Stopped() bool { return m.stopped }

// Spent returns the work recorded so far.
func (m *Meter) Spent() int { return m.spent }

// Left returns the work that a budget still allows. A task has no such limit.
func (m *Meter) Left() int {
	switch {
	case m.pause != nil:
		return Unlimited
	case m.parent != nil:
		return min(m.left, m.parent.Left())
	}
	return m.left
}

// Context returns the context whose end stops the meter.
func (m *Meter) Context() context.Context { return m.ctx }

// Task is a search that runs only during its turns. Its meter holds it between them.
type Task struct {
	Meter
	End    func() // makes the search return, and waits until it has
	IsDone bool   // the search has returned during a turn
	Used   int    // in the last turn
	Took   time.Duration
	resume func() (struct{}, bool)
}

// NewTask returns a task that has not started. Unless it gets done, it must be ended.
func NewTask(ctx context.Context, search func()) *Task {
	t := &Task{Meter: Meter{ctx: ctx}}
	t.resume, t.End = iter.Pull(func(pause func(struct{}) bool) {
		t.pause = pause
		search()
	})
	return t
}

// Turn runs the task for about the given work.
func (t *Task) Turn(units int) {
	began, before := time.Now(), t.spent
	t.left += units
	_, more := t.resume()
	t.IsDone, t.Used, t.Took = !more, t.spent-before, time.Since(began)
}

// Abort stops the task's meter, even during a turn on another goroutine.
func (t *Task) Abort() { t.aborted.Store(true) }

// Aborted reports whether Abort was called.
func (t *Task) Aborted() bool { return t.aborted.Load() }
