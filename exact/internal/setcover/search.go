package setcover

import (
	"slices"

	"bcverify/exact/internal/simplex"
	"bcverify/internal/lists"
	"bcverify/internal/search/work"
)

type outcome int

const (
	open outcome = iota // a case must be split
	refuted
	covered
	stopped
)

// A lane is a depth-first search. Each case either takes a biclique or does without.
type lane struct {
	*Problem
	task     *work.Task // nil while the lane is idle
	meter    *work.Meter
	lastTurn int // the work done in it
	outcome  outcome

	goal   int              // the number of bicliques to refute
	taken  []simplex.Column // one for each depth
	levels []*level         // by depth
	floor  int              // the cases at lower depths belong to other lanes
	proof  *fragment

	weighing weighing
	options  []int32 // by place: the live columns in the row
}

// level is the relaxation after some bicliques were taken, and the demands they left.
type level struct {
	simplex.Program
	demand []int32
}

func (l *lane) level(depth int) *level {
	for depth >= len(l.levels) {
		l.levels = append(l.levels, new(level))
	}
	at := l.levels[depth]
	at.demand = lists.Resize(at.demand, len(l.demand))
	return at
}

// refute tries to prove that the bicliques not yet taken cannot meet the demands at a depth.
func (l *lane) refute(depth int) outcome {
	for depth >= l.floor {
		at := l.levels[depth]
		if result := l.bound(at, l.goal-depth); result != open {
			return result
		}
		column := at.Columns[l.choose(at)]
		l.proof.take(l.edges[column])
		l.split(at, column, l.level(depth+1))
		l.taken = append(l.taken, column)
		if result := l.refute(depth + 1); result != refuted {
			return result
		}
		l.taken = l.taken[:depth]
	}
	return refuted // as far as this lane is concerned
}

// bound settles, if the relaxation can, whether k more bicliques meet the demands.
func (l *lane) bound(at *level, k int) outcome {
	for {
		scarcest := l.countOptions(at)
		if scarcest < 0 {
			return covered
		}
		if k == 0 || l.options[scarcest] == 0 {
			l.proof.write("close", []simplex.Entry{{Row: at.Rows[scarcest], Value: 1}})
			return refuted
		}
		switch cutoff := float64(k) + margin; {
		case !at.Solve(l.meter, cutoff):
			return stopped
		case at.Objective() > cutoff:
			return l.closeOrRecover(at, k)
		case l.takeWholeSolution(at, k):
			return covered
		case !l.tryDrop(at, k):
			return open
		}
	}
}

// takeWholeSolution takes the columns above one half if they are at most k and finish the cover.
func (l *lane) takeWholeSolution(at *level, k int) bool {
	var columns []simplex.Column
	for j, x := range at.Basic() {
		if x > 0.5+margin {
			columns = append(columns, at.Columns[j])
		}
	}
	missing := slices.Clone(at.demand[:len(l.p.Edges)])
	for _, column := range columns {
		for _, e := range l.edges[column] {
			missing[e] = 0
		}
	}
	if len(columns) > k || slices.Max(missing) > 0 {
		return false
	}
	l.taken = append(l.taken, columns...)
	return true
}

// countOptions counts the live columns in each row, and returns the uncovered
// edge with the fewest, or -1 if there is none.
func (l *lane) countOptions(at *level) (scarcest simplex.Place) {
	l.options = lists.Resize(l.options, len(at.Rows))
	clear(l.options)
	for j := range at.Live() {
		for _, c := range at.Coefficients(j) {
			l.options[c.Place]++
		}
	}
	scarcest = -1
	for i := range simplex.Place(len(at.Rows)) {
		if l.uncovered(at, i) && (scarcest < 0 || l.options[i] < l.options[scarcest]) {
			scarcest = i
		}
	}
	l.meter.Spend(at.Entries())
	return scarcest
}

func (l *lane) uncovered(at *level, i simplex.Place) bool {
	return !l.isCut(at.Rows[i]) && at.Demand(i) > 0
}

// split makes child the case that takes the column, and at the case that does
// not. Both lose the columns that have no uncovered edge outside it.
func (l *lane) split(at *level, column simplex.Column, child *level) {
	copy(child.demand, at.demand)
	for _, e := range l.columns[column] {
		child.demand[e.Row] -= e.Value
	}
	for j, other := range at.Live() {
		if !slices.ContainsFunc(l.edges[other], func(e int32) bool { return child.demand[e] > 0 }) {
			at.Retire(j)
		}
	}
	// Cuts are dense, and one that has gone slack seldom pays its way again.
	unwanted := func(row simplex.Row) bool { return child.demand[row] <= 0 || l.isCut(row) }
	l.meter.Spend(child.Derive(&at.Program, l.columns, child.demand, unwanted, nil))
}

// choose returns the column to branch on: the only one for an edge, or else a
// fractional one through heavy edges that have few, so that doing without it tells soon.
func (l *lane) choose(at *level) simplex.Variable {
	const wholeShare = 1e-4 // makes a whole solution be followed to its cover
	scarcest := l.countOptions(at)
	chosen, best := simplex.Variable(-1), 0.0
	for j, x := range at.Basic() {
		if !at.IsLive(j) || l.options[scarcest] == 1 {
			continue
		}
		scarcity := 0.0
		for _, c := range at.Coefficients(j) {
			if l.uncovered(at, c.Place) {
				scarcity += (at.Dual(c.Place) + margin) / float64(l.options[c.Place])
			}
		}
		if score := (min(x, 1-x) + wholeShare*x) * scarcity; score > best {
			chosen, best = j, score
		}
	}
	for j := range at.Live() {
		if chosen >= 0 {
			break
		}
		if slices.ContainsFunc(at.Coefficients(j), func(c simplex.Coefficient) bool { return c.Place == scarcest }) {
			chosen = j
		}
	}
	return chosen
}
