package heuristic

import (
	"cmp"
	"context"
	"math"
	"sync"

	"bcverify/graph"
	"bcverify/heuristic/cliquetree"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/fooling"
	"bcverify/internal/search/kernel"
	"bcverify/internal/search/small"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
)

// Best covers any graph, in polynomial time and with no SAT solver. On a
// co-chordal graph its cover is never larger than that of [Paper] with the tree
// of Algorithm 5. The cover is validated before it is returned.
//
// It builds covers from clique trees or from the non-edges of a dense graph, and
// goes on by the exact solver's kernel and local search, with a bounded effort.
// It stops at the volume bound. A huge dense graph gets no search, and a graph of at
// most 16 vertices and 64 edges first gets an exhaustive one, which is cut off early.
//
// If ctx ends, Best returns the error of ctx with the best valid cover so far. That is
// nil only if the graph is huge or ctx had ended before the call. Any other error
// matches [cliquetree.ErrTooLarge], or else reports a fault of this package.
func Best(ctx context.Context, g *graph.Graph) (graph.Cover, error) {
	return BestWithin(ctx, g, math.MaxInt64, tuning.HeuristicWork)
}

// BestWithin is [Best] within limits. It leaves out the steps that would hold more than about the given
// number of bytes, except the paper's algorithm, which holds little more than the non-edges and its result.
//
// The effort is the work of the local search, in the units of the exact solver. With none, the
// result is a cover from a clique tree or from the non-edges, or nil if the graph suits neither.
func BestWithin(ctx context.Context, g *graph.Graph, memory int64, effort int) (graph.Cover, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	found, err := promptly(ctx, g, func() (graph.Cover, error) {
		found, err := findBest(ctx, g, memory, effort)
		return validated(g, found, err)
	})
	if found == nil && ctx.Err() != nil && g.M() <= tuning.LateEdges && cover.StarsBytes(g) <= memory {
		return validated(g, cover.AllStars(g), err)
	}
	return found, err
}

func findBest(ctx context.Context, g *graph.Graph, memory int64, effort int) (graph.Cover, error) {
	n, m := g.N(), g.M()
	if 4*m < n && n > tuning.Tiny { // most vertices are isolated, and would fill every clique
		ends := classic.NonIsolated(g)
		found, err := findBest(ctx, g.Induced(ends), memory, effort)
		return cover.Renumber(found, ends), err
	}
	best, floor, err := coverCochordal(ctx, g)
	isMinimum := func() bool { return best != nil && len(best) == floor }
	if err != nil || isMinimum() {
		return best, err
	}
	best, floor = searchTiny(g, best, floor)
	if isMinimum() {
		return best, nil
	}
	searches := effort > 0 && canSearch(g, memory)
	if best == nil && isDense(g) && (m > tuning.FreshEdges || !searches) {
		halves := effort > 0 || m >= tuning.NearlyComplete*g.Complement().M()
		if best, err = coverDense(ctx, g, memory, halves); err != nil {
			return best, err
		}
	}
	switch {
	case searches:
	case best != nil || effort == 0:
		return best, nil
	case m > maxEntries:
		return nil, errTooLarge
	case cover.StarsBytes(g) > memory:
		return nil, errMemory
	default:
		return cover.AllStars(g), nil
	}
	if isDense(g) || best != nil {
		floor = max(floor, volumeFloor(ctx, g, memory))
	}
	if isMinimum() {
		return best, nil
	}
	start := best
	if m <= tuning.FreshEdges {
		start = nil
	}
	return cover.Shorter(best, searchLocally(ctx, g, start, floor, effort)), ctx.Err()
}

// canSearch reports whether the local search may list the edges of g.
func canSearch(g *graph.Graph, memory int64) bool {
	n, m := g.N(), g.M()
	mostEdges := min(tuning.ListedEdges+tuning.ListedPerNonEdge*g.Complement().M(), maxEntries)
	return m <= mostEdges && kernel.Bytes(n, m)/5+cover.Bytes(n, m) <= memory
}

// coverDense returns the better of two covers that list no edges, or nil. The greedy one
// suits non-edges that lie at random, and halving suits those that are few or have structure.
func coverDense(ctx context.Context, g *graph.Graph, memory int64, halves bool) (graph.Cover, error) {
	var greedy graph.Cover
	if g.N() <= tuning.MaxMatrix && cover.DenseBytes(g) <= memory {
		greedy = cover.Dense(work.Budget(ctx, work.Unlimited), g)
	}
	if !halves {
		return greedy, ctx.Err()
	}
	halved, err := coverByHalving(ctx, g, memory)
	return cover.Shorter(halved, greedy), cmp.Or(err, ctx.Err())
}

// volumeFloor returns the volume bound, or one more if the faces that meet show that.
func volumeFloor(ctx context.Context, g *graph.Graph, memory int64) int {
	memory = min(memory, tuning.FloorWork/tuning.FacesWorkPerByte)
	meter := work.Budget(ctx, min(tuning.VolumeWorkPerEdge*g.M(), tuning.FacesWorkPerByte*int(memory)))
	faces := volume.New(meter, g)
	faces.Deepen(meter, tuning.FacesWork)
	floor := faces.Bound().Lower
	if g.N() > tuning.Tiny {
		if _, ok := faces.Exceed(meter, floor); ok {
			floor++
		}
	}
	return floor
}

// coverCochordal returns the paper's cover or a shorter one, and the lower bound
// of Theorem 1. If the paper's algorithm does not apply, it returns no cover.
func coverCochordal(ctx context.Context, g *graph.Graph) (cover graph.Cover, floor int, err error) {
	if tiny, ok := small.FromGraph(g); ok && !tiny.Cochordal() { // far quicker than the search for a clique tree
		return nil, 1, nil
	}
	paper, unmerged, err := findCover(ctx, g, nil)
	if err != nil {
		return nil, 1, ctx.Err()
	}
	floor = bounds.CeilLog2(len(paper.Tree.Cliques))
	if len(paper.Cover) == floor || g.N() <= tuning.Tiny {
		return paper.Cover, floor, nil
	}
	if len(paper.Tree.Cliques) <= tuning.BalancedCliques {
		if tree, rank := cliquetree.Balance(ctx, paper.Tree); rank < paper.Rank {
			unmerged, err = cutByLevels(ctx, tree)
		}
	}
	if err == nil {
		cover, err = mergeAcrossLevels(ctx, g, unmerged)
	}
	if err != nil || len(cover) > len(paper.Cover) {
		return paper.Cover, floor, ctx.Err()
	}
	return cover, floor, nil
}

// mergeAcrossLevels is Algorithm 4 with one list of unions for all levels.
func mergeAcrossLevels(ctx context.Context, g *graph.Graph, unmerged levelled) (graph.Cover, error) {
	merged := newUnions(g, unmerged.original)
	for _, level := range unmerged.levels {
		if err := mergeBiclique(ctx, level, merged, true); err != nil {
			return nil, err
		}
	}
	return merged.drainInto(nil), nil
}

// searchLocally covers each subproblem of the kernel, starting from the given cover, if any,
// with the given work in all. No cover is shorter than floor. It returns nil if ctx ends too early.
func searchLocally(ctx context.Context, g *graph.Graph, given graph.Cover, floor, effort int) graph.Cover {
	meter := work.Budget(ctx, work.Unlimited)
	k := kernel.Reduce(meter, g)
	wanted := 0
	for _, edges := range k.Subproblems {
		wanted += len(edges)
	}
	var found graph.Cover
	for _, edges := range k.Subproblems {
		s := cover.New(meter, g, edges, given)
		if s == nil {
			return nil
		}
		set, _ := fooling.Greedy(meter, g, edges)
		ownFloor := len(set)
		if len(k.Subproblems) == 1 {
			ownFloor = max(ownFloor, floor-len(k.Forced))
		}
		s.ShrinkTo(meter.Within(effort/wanted*len(edges)), ownFloor, patienceFor(s))
		found = append(found, s.Cover()...)
	}
	return k.Lift(found)
}

// patienceFor returns the work in vain after which a search is given up.
func patienceFor(s *cover.Search) int {
	patience := tuning.PatienceWork * len(s.Ends) * s.N() * min(s.Size(), tuning.PatientSize)
	if s.N() <= tuning.Tiny { // these come by the million, and are easy
		return patience * s.N() / (tuning.TinyHaste * tuning.Tiny)
	}
	return patience
}

// briefSearchers spares a stream of tiny graphs the buffers of the search. Each
// gives up when it first asks to go on, which is after about a millisecond.
var briefSearchers = sync.Pool{New: func() any { return &small.Searcher{Spend: func(int) bool { return false }} }}

// searchTiny tries to settle a graph of few vertices and edges by a brief exhaustive search,
// which on most is far quicker than a local search that cannot tell when to stop.
// It returns the best cover, which may be the given one, and a lower bound no less than floor.
func searchTiny(g *graph.Graph, given graph.Cover, floor int) (graph.Cover, int) {
	bits, ok := small.FromGraph(g)
	if !ok || g.M() > small.WordEdges {
		return given, floor
	}
	known := bounds.Between(floor, bounds.Unbounded)
	if given != nil {
		known.Upper = len(given)
	}
	searcher := briefSearchers.Get().(*small.Searcher)
	defer briefSearchers.Put(searcher)
	found, size := searcher.Shorten(&bits, known)
	if found == nil {
		found = given
	}
	return found, size.Lower
}
