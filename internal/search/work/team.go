package work

import (
	"errors"
	"sync"
	"sync/atomic"

	"bcverify/internal/task/guard"
)

// Team shares cores among searches. The zero value is ready, and safe for concurrent use.
type Team struct{ busy atomic.Int32 }

// Seat is the right to work on a core, and to call on more while fewer than a limit are busy.
type Seat struct {
	team  *Team
	cores int32
}

// Join takes a seat at once, however many are busy. It must be left in the end.
func (t *Team) Join(cores int) Seat {
	t.busy.Add(1)
	return Seat{t, int32(min(cores, 1<<20))}
}

// Leave gives up the seat.
func (s Seat) Leave() { s.team.busy.Add(-1) }

// IsAlone reports whether the seat may call on no other core, as the zero Seat may not.
func (s Seat) IsAlone() bool { return s.cores <= 1 }

// Each calls job with 0 to n-1, side by side as far as cores are idle, and
// returns once all are done. A job may call Each itself.
func (s Seat) Each(n int, job func(i int)) {
	if s.IsAlone() || n <= 1 {
		for i := range n {
			job(i)
		}
		return
	}
	var helpers sync.WaitGroup
	var next atomic.Int32
	panics := make([]error, n)
	var run func()
	run = func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			if int(next.Load()) < n && s.recruit() {
				helpers.Go(func() {
					defer s.Leave()
					run()
				})
			}
			panics[i] = guard.Run(func() error {
				job(i)
				return nil
			})
		}
	}
	run()
	s.team.busy.Add(-1) // others may use this core while it waits
	helpers.Wait()
	s.team.busy.Add(1)
	if err := errors.Join(panics...); err != nil {
		panic(err) // on the caller's goroutine, as if it had worked alone
	}
}

func (s Seat) recruit() bool {
	busy := s.team.busy.Load()
	return busy < s.cores && s.team.busy.CompareAndSwap(busy, busy+1)
}
