// Package work is the one budget of all searches. It counts work and not time,
// so that results do not depend on the machine's speed or load.
package work

import (
	"context"
	"iter"
	"math"
	"sync/atomic"
)

// Unlimited is the budget of a search that only its context stops.
const Unlimited = math.MaxInt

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

// Task is a search that runs only during its turns.
type Task struct {
	meter  Meter
	resume func() (struct{}, bool)
	stop   func()
}

// NewTask returns a task that has not started. It must be stopped in the end.
func NewTask(ctx context.Context, run func(*Meter)) *Task {
	t := &Task{meter: Meter{ctx: ctx}}
	t.resume, t.stop = iter.Pull(func(pause func(struct{}) bool) {
		t.meter.pause = pause
		run(&t.meter)
	})
	return t
}

// Turn runs the task for about the given work, and reports whether it has more to do.
func (t *Task) Turn(units int) bool {
	t.meter.left += units
	_, more := t.resume()
	return more
}

// Spent returns the work of all turns so far.
func (t *Task) Spent() int { return t.meter.spent }

// Abort stops the task's meter, even during a turn on another goroutine.
func (t *Task) Abort() { t.meter.aborted.Store(true) }

// Aborted reports whether Abort was called.
func (t *Task) Aborted() bool { return t.meter.aborted.Load() }

// Stop makes the task return, and waits until it has.
func (t *Task) Stop() { t.stop() }
