package exact

import (
	"errors"
	"slices"

	"bcverify/graph"
	"bcverify/heuristic"
	"bcverify/internal/lists"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/fooling"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/task"
	"bcverify/internal/trusted/argument"
)

// takeWhole bounds a large graph without listing its edges, the cheapest steps first. That
// leaves something after an early time-out, and often closes the graphs that the paper is about.
func (r *run) takeWhole(canSplit bool) {
	m, nonEdges := r.g.M(), r.g.Complement().M()
	var set []graph.Edge
	if r.opts.Engine == Auto {
		r.step("quick-fooling", func() {
			set = fooling.Quick(r.meter, r.g)
			r.root.raise(proofs.Singles(set))
		})
	}
	fits := int64(min(m, nonEdges)) <= r.wholeMemory()/tuning.BytesPerNonEdge
	r.isCochordal = fits && nonEdges <= tuning.SparseCochordal*m && classic.IsChordal(r.g.Complement())
	isFooled := len(set) >= tuning.LargeFoolingSet
	if isFooled && r.isCochordal && cover.DenseBytes(r.g) <= r.freeMemory() {
		r.step("remainder", func() { r.settleRemainder(set) })
	}
	if r.isCochordal || m > nonEdges {
		r.coverByHeuristic(0)
	}
	isNearlyComplete, isCostly := m >= tuning.NearlyComplete*nonEdges, m > tuning.FreshEdges || !canSplit
	needsFaces := r.withTheorems() && (!canSplit || !isFooled && (r.isCochordal || isNearlyComplete))
	if needsFaces {
		r.raiseByVolume(func(meter *work.Meter) { r.wholeFaces = volume.New(meter, r.g) }) // Theorem 1
	}
	if isCostly && isNearlyComplete && !r.isCochordal || !canSplit {
		// The local search gains most from having all the time.
		r.coverByHeuristic(tuning.HeuristicWork)
	}
	if needsFaces && (isCostly || r.isCochordal) {
		r.raiseByVolume(func(meter *work.Meter) { r.wholeFaces.Deepen(meter, tuning.FacesWork) })
	}
}

// coverByHeuristic gives the heuristic's local search the given work. Without
// its cover the bounds are only weaker, so nothing but a crash is an error.
func (r *run) coverByHeuristic(effort int) {
	if r.opts.Partition {
		return
	}
	r.step("heuristic", func() {
		found, err := heuristic.BestWithin(r.ctx, r.g, r.wholeMemory(), effort)
		if errors.Is(err, task.ErrPanic) {
			r.fail(err)
		}
		r.wholeCover = cover.Shorter(r.wholeCover, found)
	})
}

// wholeMemory is for a cover of the whole graph, which a small graph gets under any limit.
func (r *run) wholeMemory() int64 { return max(r.opts.MemoryLimit, tuning.LeastCoverBytes) }

// raiseByVolume works on the faces of the whole graph, and then proves their bound.
func (r *run) raiseByVolume(advance func(*work.Meter)) {
	r.step("whole-volume", func() {
		effort := min(tuning.VolumeWorkPerEdge*r.g.M(), r.facesWork())
		advance(r.meter.Within(effort))
		cost := r.wholeFaces.CheckWork()
		if r.wholeFaces.Bound().Lower <= r.root.lower() || cost > effort {
			return
		}
		r.meter.Spend(cost)
		proof := r.wholeFaces.Proof()
		ok, err := r.confirm(proof)
		r.fail(err)
		if ok {
			r.root.raise([]argument.Part{proof})
		}
	})
}

// settleRemainder works on both bounds from a large greedy fooling set. Such a set tends to be right
// but for its last edges, which lie where the graph is densest. So it keeps the others, with a
// biclique around each, and solves the small problem that they leave.
func (r *run) settleRemainder(set []graph.Edge) {
	centres := lists.Map(set, func(e graph.Edge) int { return lists.SortedBy([]int{e.U, e.V}, r.g.Degree)[0] })
	if !r.opts.Partition {
		meter := r.meter.Within(tuning.RemainderWork + tuning.RemainderWorkPerEdge*r.g.M())
		if found := cover.Around(meter, r.g, centres[:len(set)-tuning.MostReplaced], len(set)); found != nil {
			r.fail(validate(r.g, found, r.opts))
			r.wholeCover = cover.Shorter(r.wholeCover, found)
		}
	}
	for replaced := 2; replaced <= tuning.MostReplaced && !r.closed(); replaced *= 2 {
		kept := len(set) - replaced
		r.proveApart(set[:kept], centres[:kept])
	}
}

// proveApart adds to a fooling set a bound for the vertices that are adjacent to none of
// the centres, which are one end of each of its edges. No edge among those fits with the set.
func (r *run) proveApart(set []graph.Edge, centres []int) {
	isNear := make([]bool, r.g.N())
	for _, centre := range centres {
		for _, v := range r.g.Neighbors(centre) {
			isNear[v] = true
		}
	}
	apart := lists.Filter(lists.UpTo(r.g.N()), func(v int) bool { return !isNear[v] })
	edges := lists.First(proofs.EdgesAmong(r.g, apart), tuning.FreshEdges)
	lower, upper := r.bounds()
	if len(edges) == tuning.FreshEdges || upper-lower > tuning.MostReplaced {
		return
	}
	remainder, _ := graph.New(r.g.N(), edges) // edges of g are in range, and no loops
	wanted := nesting{least: lower - len(set) + 1, goal: upper - len(set)}
	proof, _, err := r.solveNested(r.meter.Within(tuning.RemainderWork), remainder, wanted)
	r.fail(err)
	r.root.raise(slices.Concat(proofs.Singles(set), proof))
}
