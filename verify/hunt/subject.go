package hunt

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/heuristic/cliquetree"
	"bcverify/internal/invariant/measure"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/work"
	"bcverify/internal/task/guard"
)

// effort is a budget of work, counted in steps and not by the clock. Every
// invariant that an expression hangs on gets one effort before any gets the next.
type effort uint8

const (
	glance effort = iota
	brief
	long
	unlimited
)

// budgets last roughly 1, 16 and 500 milliseconds.
var budgets = [...]int{glance: 1e5, brief: 16e5, long: 512e5, unlimited: work.Unlimited}

// subject is the graph that one job is looking at, with what is known about
// it. A job keeps its subject, so a small graph costs no allocation.
type subject struct {
	*Hunt
	measure.Subject

	known     [maxInvariants]value // by place in the lexicon
	next      [maxInvariants]effort
	touched   invariantSet
	goal      term // what is being decided
	measuring int
	effort    effort // of that measure
	meter     *work.Meter
	gaveUp    bool // set by a measure that more effort would not help
	err       error
	doubt     string // why the graph is undecided
	key       []byte // its row in the tally

	conflicts int            // the limit on each solve, or 0
	theorems  []cert.Theorem // that bounds have rested on since this was last emptied

	run     context.Context
	timed   context.Context // the graph's time limit, which starts with its first long step
	release context.CancelFunc
}

func newSubject(h *Hunt) *subject {
	s := &subject{Hunt: h}
	s.reset()
	return s
}

// reset drops all that earlier graphs left behind.
func (s *subject) reset() {
	s.resetClock()
	*s = subject{Hunt: s.Hunt, run: s.run, touched: 1<<len(s.lexicon.Invariants) - 1}
	s.Context, s.Optimum = s.context, s.optimum
	s.Searcher.Spend, s.Searcher.Enough, s.Searcher.NoFooling = s.spend, s.suffice, s.testsFooling
}

// suffice records bounds on the invariant being measured, and reports whether they settle the goal.
func (s *subject) suffice(b bounds.Interval) bool {
	s.narrow(s.measuring, between(b.Lower, b.Upper))
	return s.goal(s).settled()
}

// setGraph is [measure.Subject.Reset], and forgets all that was known.
func (s *subject) setGraph(g *graph.Graph) {
	s.Reset(g)
	for id := range s.touched.all() {
		v, inv := anyCount, &s.lexicon.Invariants[id]
		if inv.IsTruth {
			v = maybe
		}
		v.shaky, v.wants = inv.CochordalOnly || inv.MayDecline, 1<<id
		s.known[id], s.next[id] = v, glance
	}
	s.touched, s.err = 0, nil
}

func (s *subject) context() context.Context {
	if s.options.Timeout == 0 {
		return s.run
	}
	if s.timed == nil {
		s.timed, s.release = context.WithTimeout(s.run, s.options.Timeout)
	}
	return s.timed
}

func (s *subject) outOfTime() bool {
	ctx := s.context()
	deadline, limited := ctx.Deadline() // a busy process fires its timers late
	return ctx.Err() != nil || limited && time.Now().After(deadline)
}

func (s *subject) resetClock() {
	if s.timed != nil {
		s.release()
		s.timed = nil
	}
}

// decide measures invariants, cheapest first, until goal is settled or nothing
// more can be learnt. It touches only those that the open parts of goal hang on.
func (s *subject) decide(goal term) value {
	s.goal = goal
	for {
		v := goal(s)
		if v.wants == 0 || s.err != nil {
			return v
		}
		cheapest := -1
		for id := range v.wants.all() {
			if cheapest < 0 || s.next[id] < s.next[cheapest] {
				cheapest = id
			}
		}
		s.measure(cheapest)
	}
}

func (s *subject) measure(id int) {
	e := s.next[id]
	s.touched |= 1 << id
	s.measuring, s.effort, s.gaveUp, s.next[id] = id, e, false, e+1
	s.narrow(id, s.ask(&s.lexicon.Invariants[id], e))
	if v := &s.known[id]; v.lo > v.hi {
		s.err = fmt.Errorf("%w: the bounds on %s cross", ErrDisagreement, s.lexicon.Invariants[id].Name)
	} else if v.settled() || s.gaveUp {
		v.wants = 0
	} else if e == s.mostEffort {
		// Work that was dropped because it had settled the goal may be taken up for a later one.
		s.next[id] = e
		if !s.goal(s).settled() {
			v.wants = 0
		}
	}
}

// ask returns what one effort shows. Where that cannot be budgeted, a glance only sees if it applies.
func (s *subject) ask(inv *measure.Invariant, e effort) value {
	open := anyCount
	open.shaky = inv.MayDecline
	switch {
	case inv.CochordalOnly && e == glance && !s.Cochordal():
		return missing
	case inv.IgnoresBudget && e != brief:
		return open
	}
	b, err := inv.Measure(&s.Subject, budgets[e])
	if err == nil {
		return between(b.Lower, b.Upper)
	}
	if inv.MayDecline && errors.Is(err, errors.ErrUnsupported) {
		return missing
	}
	if errors.Is(err, guard.ErrPanic) || !s.outOfTime() && !errors.Is(err, cliquetree.ErrTooLarge) {
		s.err = err // no limit caused it
	}
	return open
}

func (s *subject) narrow(id int, v value) {
	known := &s.known[id]
	known.lo, known.hi, known.shaky = max(known.lo, v.lo), min(known.hi, v.hi), known.shaky && v.shaky
}

// unsettled says what stayed open.
func (s *subject) unsettled() string {
	var open []string
	for id := range s.touched.all() {
		switch v, name := s.known[id], s.lexicon.Invariants[id].Name; {
		case v.settled():
		case s.lexicon.Invariants[id].IsTruth:
			open = append(open, name+" is not known")
		case math.IsInf(v.hi, 1):
			open = append(open, fmt.Sprintf("%s is at least %s", name, formatNumber(v.lo)))
		default:
			open = append(open, fmt.Sprintf("%s is %s to %s", name, formatNumber(v.lo), formatNumber(v.hi)))
		}
	}
	if len(open) == 0 {
		return "the answer hangs on how a number is rounded"
	}
	return strings.Join(open, ", ")
}
