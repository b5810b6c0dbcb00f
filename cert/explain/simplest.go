package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/fooling"
	"bcverify/internal/search/kernel"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/subgraph"
)

// SimplestProof looks briefly for the proof of known's lower bound that a person finds easiest to read, and
// returns known with that in place of its parts. The solver keeps whichever proof it finds first, which is often not
// that one. The checker must have accepted known, and all that is new in the result has passed it too.
//
// If known has a bound but no parts, the result's Lower may fall short of it. If it has
// neither, the result has the highest bound found. Without labels, its vertex numbers are those of g.
// If ctx ends, the result is the best so far.
func SimplestProof(ctx context.Context, g *graph.Graph, known cert.Certificate, memory int64) (cert.Certificate, error) {
	g, err := subgraph.Aligned(g, known.Labels, known.Rows)
	if err != nil {
		return known, err
	}
	s := &search{
		ctx: ctx, g: g, partition: known.Partition,
		target: cmp.Or(known.Lower, bounds.Unbounded), memory: cmp.Or(memory, cert.DefaultMemoryLimit),
	}
	if len(known.Parts) == 0 && known.Lower == 1 { // a solver has this bound even where it stops before any search
		known.Parts = proofs.Singles(lists.First(g.Edges(), 1))
	}
	if g.M() > 0 && max(g.N(), g.M()) <= tuning.ExplainSize {
		known.Parts = s.run(known.Parts)
	}
	known.Lower = proofs.Bound(known.Parts)
	return known, s.err
}

type search struct {
	ctx       context.Context
	g         *graph.Graph
	partition bool
	target    int
	memory    int64
	err       error
}

// budget counts work and not time, so that the result is the same on every machine.
func (s *search) budget(shares int) *work.Meter { return work.Budget(s.ctx, shares*tuning.ExplainWork) }

// run prefers its own proofs to a known one that is no simpler, so that the result depends little on the solver.
func (s *search) run(known []argument.Part) []argument.Part {
	apart, _ := fooling.Maximum(s.budget(1), s.g)
	best := s.better(nil, proofs.Singles(apart))
	worthTrying := func(d difficulty) bool {
		return !reaches(best, s.target, d) && !reaches(known, s.target, d-1) && s.ctx.Err() == nil
	}
	if worthTrying(counting) {
		best = s.onEdges(s.budget(1), slices.Collect(s.g.Edges()), best)
	}
	meter := s.budget(2)
	for hubs := 0; hubs <= min(tuning.ExplainHubs, s.g.N()) && worthTrying(counting) && !meter.Stopped(); hubs++ {
		best = s.better(best, s.byKernel(meter, hubs))
	}
	if worthTrying(faces) {
		meter := s.budget(4)
		cube := volume.New(meter, s.g)
		cube.Deepen(meter, tuning.FacesWork)
		if cube.Bound().Lower >= max(proofs.Bound(best), 1) {
			best = s.better(best, []argument.Part{cube.Proof()})
		}
	}
	meter = s.budget(1)
	known = slices.Concat(lists.Map(known, func(part argument.Part) []argument.Part { return s.rounded(meter, part) })...)
	if isBetter(known, best) {
		return known
	}
	return best
}

// byKernel gives each subproblem of the kernel its own argument. It first leaves out some
// vertices of the highest degree, whose edges are often all that ties them together.
func (s *search) byKernel(meter *work.Meter, hubs int) []argument.Part {
	kept := lists.SortedBy(lists.UpTo(s.g.N()), func(v int) int { return -s.g.Degree(v) })[hubs:]
	slices.Sort(kept)
	restore := func(e graph.Edge) graph.Edge { return graph.Edge{U: kept[e.U], V: kept[e.V]} }
	k := kernel.Reduce(meter, s.g.Induced(kept))
	sum := proofs.Singles(lists.Map(k.Forced, restore))
	for _, subproblem := range k.Subproblems {
		edges := lists.Map(subproblem, restore)
		sum = append(sum, s.onEdges(meter, edges, proofs.Singles(edges[:1]))...)
	}
	return sum
}

// onEdges tries the arguments for one part on some edges, the simplest first. It keeps best unless one is better.
func (s *search) onEdges(meter *work.Meter, edges []graph.Edge, best []argument.Part) []argument.Part {
	if !meter.Spend(tuning.ExplainEdgeWork * len(edges)) {
		return best
	}
	p, err := subgraph.New(s.ctx, s.g, edges, min(s.memory, tuning.ExplainBytes))
	if err != nil {
		return best // it is too large, or the time is up
	}
	try := func(d difficulty, find func(*work.Meter) argument.Part) {
		if reaches(best, s.target, d) {
			return
		}
		if part := find(meter.Within(meter.Left() / 2)); part.Bound > 0 {
			part.Bound = min(part.Bound, s.target)
			best = s.better(best, []argument.Part{part})
		}
	}
	ones := slices.Repeat([]int{1}, len(edges))
	try(counting, func(m *work.Meter) argument.Part { return proofs.ByWeights(m, s.g, edges, ones) })
	try(oneWitness, func(m *work.Meter) argument.Part { return proofs.ByChains(m, p) })
	if s.partition && len(edges) == s.g.M() {
		try(oneWitness, func(m *work.Meter) argument.Part { return proofs.ByRank(m, s.g, p, tuning.ExplainBytes) })
		try(oneWitness, func(m *work.Meter) argument.Part { return proofs.ByInertia(m, p) })
	}
	try(independentSets, func(m *work.Meter) argument.Part { return proofs.ByIndependentSets(m, p, s.target) })
	return best
}

// rounded rounds any weights of a part as coarsely as its bound allows.
func (s *search) rounded(meter *work.Meter, known argument.Part) []argument.Part {
	weights := proofs.Weights(known)
	heaviest := slices.Max(append(weights, 0))
	for scale := 1; scale < heaviest && scale <= maxSmallWeight && !meter.Stopped(); scale++ {
		coarse := lists.Map(weights, func(weight int) int { return (2*scale*weight + heaviest) / (2 * heaviest) })
		if part := proofs.ByWeights(meter, s.g, known.Edges, coarse); part.Bound >= known.Bound {
			part.Bound = known.Bound
			return s.better([]argument.Part{known}, []argument.Part{part})
		}
	}
	return []argument.Part{known}
}

// better returns the candidate if it is better than best, is not above the target, and passes
// the checker. Otherwise it returns best.
func (s *search) better(best, candidate []argument.Part) []argument.Part {
	if proofs.Bound(candidate) > s.target || !isBetter(candidate, best) {
		return best
	}
	c := cert.Certificate{Partition: s.partition, Lower: proofs.Bound(candidate), Parts: candidate}
	switch err := c.CheckLower(s.ctx, s.g, cert.Options{MemoryLimit: s.memory}); {
	case err == nil:
		return candidate
	case !work.IsLimit(err):
		s.err = fmt.Errorf("internal error: the checker rejects a simpler proof: %w", err)
	}
	return best
}
