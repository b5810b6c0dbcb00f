package setcover

import (
	"math"
	"slices"

	"bcverify/exact/internal/work"
	"bcverify/graph"
)

// Bounds is where a search reads the best bounds known and reports its own.
type Bounds interface {
	Lower() int
	Upper() int
	// Proved offers a lower bound with its proof in the certificate's "cases" format.
	Proved(bound int, proof []byte)
	Covered(cover graph.Cover)
}

// margin is how far an objective must pass a whole number to be believed.
const margin = 1e-3

var Log = func(string, ...any) {}
var Rule = 0
var Nodes int
var Strong = 0

// Solve raises the lower bound, one at a time, until the bounds meet, the meter
// stops it, or it would pass the given bytes of memory.
func (pr *Problem) Solve(meter *work.Meter, bounds Bounds, memory int64) {
	cutoff := func() float64 { return float64(bounds.Upper()-1) + margin }
	s := &prover{Problem: pr, meter: meter, maxProof: int(memory / 8)}
	root := pr.newLP()
	if !root.solve(meter, cutoff(), maxPivots(root)) {
		return
	}
	Log("lp %.3f", root.objective())
	if !s.attempt(root, int(root.objective()-margin), bounds) {
		return
	}
	if root = pr.tighten(root, meter, cutoff); root == nil {
		return
	}
	Log("cut %.3f rows %d all %d", root.objective(), len(root.rows), len(pr.demand))
	for s.attempt(root, max(bounds.Lower(), int(root.objective()-margin)), bounds) {
	}
}

// attempt settles whether k bicliques can cover the piece, unless that is
// known, and reports whether there is reason to go on.
func (s *prover) attempt(root *lp, k int, bounds Bounds) bool {
	if k = min(k, bounds.Upper()-1); k < bounds.Lower() {
		return bounds.Lower() < bounds.Upper()
	}
	s.proof, s.taken = s.newProof(root), nil
	top := s.level(0)
	copy(top.demand, s.demand)
	s.meter.Spend(top.derive(root, s.Problem, top.demand, func(int32) bool { return false }, nil))
	switch s.refute(0, k) {
	case refuted:
		bounds.Proved(k+1, s.proof.text)
	case covered:
		var cover graph.Cover
		for _, column := range s.taken {
			cover = append(cover, s.biclique(column))
		}
		bounds.Covered(cover)
	case stopped:
		return false
	}
	return bounds.Lower() > k && bounds.Lower() < bounds.Upper()
}

type outcome int

const (
	refuted outcome = iota
	covered
	stopped
)

// prover is a depth-first search. Each case either takes a biclique or does without.
type prover struct {
	*Problem
	meter    *work.Meter
	maxProof int
	proof    *proof
	levels   []*level
	taken    []int32
	weighing weighing
	x        []float64
	trial    level
}

// level is the relaxation after some bicliques were taken, and the demands they left.
type level struct {
	lp
	demand []int32
}

func (s *prover) level(depth int) *level {
	if depth == len(s.levels) {
		s.levels = append(s.levels, new(level))
	}
	l := s.levels[depth]
	l.demand = resize(l.demand, len(s.demand))
	return l
}

// refute tries to prove that k more bicliques cannot meet the demands of a level.
func (s *prover) refute(depth, k int) outcome {
	l := s.levels[depth]
	for len(s.proof.text) <= s.maxProof {
		Nodes++
		options, scarcest := s.countOptions(l)
		if scarcest < 0 {
			return covered
		}
		if k == 0 || options[scarcest] == 0 {
			s.proof.write("close", []entry{{l.rows[scarcest], 1}})
			return refuted
		}
		if !l.solve(s.meter, float64(k)+margin, maxPivots(&l.lp)) {
			break
		}
		if s.tryClose(l, k) {
			return refuted
		}
		if s.tryDrop(l, k) {
			continue
		}
		column := l.columns[s.choose(l, options, k)]
		s.proof.take(s.edges[column])
		child := s.level(depth + 1)
		if !s.meter.Spend(s.split(l, column, child)) {
			break
		}
		s.taken = append(s.taken, column)
		if result := s.refute(depth+1, k-1); result != refuted {
			return result
		}
		s.taken = s.taken[:depth]
	}
	return stopped
}

// countOptions returns the number of live columns in each row, and the
// uncovered edge row with the fewest, or -1 if there is none.
func (s *prover) countOptions(l *level) (options []int32, scarcest int) {
	options = make([]int32, len(l.rows))
	for j := range l.columns {
		if l.live(j) {
			for _, c := range l.column(j) {
				options[c.row]++
			}
		}
	}
	scarcest = -1
	for i := range l.rows {
		if s.uncovered(l, i) && (scarcest < 0 || options[i] < options[scarcest]) {
			scarcest = i
		}
	}
	return options, scarcest
}

func (s *prover) uncovered(l *level, i int) bool {
	return int(l.rows[i]) < len(s.p.Edges) && l.rhs[i] > 0
}

// split makes child the case that takes the column, and l the case that does
// not. Both lose the columns that have no uncovered edge outside it.
func (s *prover) split(l *level, column int32, child *level) (effort int) {
	copy(child.demand, l.demand)
	for _, e := range s.columns[column] {
		child.demand[e.at] -= e.value
	}
	for j, other := range l.columns {
		if l.live(j) && !slices.ContainsFunc(s.edges[other], func(e int32) bool { return child.demand[e] > 0 }) {
			l.retire(j)
		}
	}
	return child.derive(&l.lp, s.Problem, child.demand, func(row int32) bool { return child.demand[row] <= 0 }, nil)
}

// choose returns the column to branch on.
func (s *prover) choose(l *level, options []int32, k int) int {
	s.x = l.solution(s.x)
	type cand struct {
		j     int
		score float64
	}
	var cands []cand
	for j := range l.columns {
		if !l.live(j) {
			continue
		}
		x := s.x[j]
		fewest, size, inv := int32(math.MaxInt32), 0.0, 0.0
		for _, c := range l.column(j) {
			if s.uncovered(l, int(c.row)) {
				fewest = min(fewest, options[c.row])
				size++
				inv += 1 / float64(options[c.row])
			}
		}
		if size == 0 {
			continue
		}
		if fewest == 1 {
			return j
		}
		if l.state[j] != basic && len(cands) > 0 {
			continue
		}
		f := min(x, 1-x) + 1e-6*x + 1e-9
		var score float64
		switch Rule {
		case 0:
			score = -float64(fewest) + x/2
			if f < 1e-4 {
				score -= 1e6
			}
		case 1:
			score = f
		case 2:
			score = f * size
		case 3:
			score = f * inv
		case 4:
			score = f / float64(fewest)
		case 5:
			score = x*(1-x)*x*size + 1e-6*x
		}
		cands = append(cands, cand{j, score})
	}
	slices.SortStableFunc(cands, func(a, b cand) int {
		if a.score > b.score {
			return -1
		}
		if a.score < b.score {
			return 1
		}
		return 0
	})
	base := l.objective()
	if Strong == 0 || float64(k)-base < StrongGap {
		return cands[0].j
	}
	best, bestScore := cands[0].j, -1.0
	t := &s.trial
	t.demand = resize(t.demand, len(s.demand))
	for _, c := range cands[:min(len(cands), Strong)] {
		if isWhole(s.x[c.j]) {
			break
		}
		saved := slices.Clone(l.state)
		s.meter.Spend(2 * s.split(l, l.columns[c.j], t))
		t.solve(s.meter, float64(k-1)+margin, StrongPiv)
		up := t.objective() + 1 - base
		t.derive(&l.lp, s.Problem, l.demand, func(row int32) bool { return l.demand[row] <= 0 }, nil)
		t.solve(s.meter, float64(k)+margin, StrongPiv)
		down := t.objective() - base
		copy(l.state, saved)
		if max(up, down)+base > float64(k)+margin {
			return c.j
		}
		if score := max(up, 1e-3) * max(down, 1e-3); score > bestScore {
			best, bestScore = c.j, score
		}
	}
	return best
}

var StrongPiv = 20
var StrongGap = 0.3
