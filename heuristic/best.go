package heuristic

import (
	"context"
	"math/bits"
	"sync"

	"bcverify/graph"
	"bcverify/heuristic/cliquetree"
)

// Effort is counted in elementary steps and never in time, so results repeat.
const (
	tiny            = 16      // up to this many vertices, one start for the search is enough
	balancedCliques = 10_000  // on more, a better tree seldom gives a shorter cover
	listedEdges     = 1 << 20 // edges that the search may list, however few the non-edges
	greedyWork      = 1 << 26 // for each greedy start
	searchWork      = 1 << 24
)

// Best covers any graph, in polynomial time and with no SAT solver. On a
// co-chordal graph its cover is never larger than that of [Paper] with the tree
// of Algorithm 5. The cover is validated before it is returned.
//
// It builds a few covers: from clique trees, from the non-edges of a dense graph,
// and greedily. It grows the bicliques of the shortest, drops redundant ones, and
// goes on by a local search of bounded effort. A huge dense graph gets no search.
//
// If ctx ends, Best returns the error of ctx with the best valid cover so far,
// which is nil if there is none yet. Any other error matches
// [cliquetree.ErrTooLarge], or else reports a fault of this package.
func Best(ctx context.Context, g *graph.Graph) (graph.Cover, error) {
	return promptly(ctx, g, func() (graph.Cover, error) {
		cover, err := findBest(ctx, g)
		if cover != nil {
			if err := validate(g, cover); err != nil {
				return nil, err
			}
		}
		return cover, err
	})
}

func findBest(ctx context.Context, g *graph.Graph) (graph.Cover, error) {
	cover, floor, err := coverCochordal(ctx, g)
	if err != nil || cover != nil && len(cover) == floor {
		return cover, err
	}
	if cover == nil && g.N() > tiny && isDense(g) {
		if cover, err = coverByHalving(ctx, g); err != nil {
			return nil, err
		}
	}
	if g.M() > min(listedEdges+4*g.Complement().M(), maxEntries) {
		if cover == nil {
			return nil, errTooLarge
		}
		return cover, nil
	}
	return searchLocally(ctx, g, cover, floor)
}

// coverCochordal returns the paper's cover or a shorter one, and the lower bound
// of Theorem 1. If the paper's algorithm does not apply, it returns no cover.
func coverCochordal(ctx context.Context, g *graph.Graph) (cover graph.Cover, floor int, err error) {
	paper, unmerged, err := findCover(ctx, g, nil)
	if err != nil {
		return nil, 1, ctx.Err()
	}
	floor = bits.Len(uint(max(len(paper.Tree.Cliques), 1) - 1))
	if len(paper.Cover) == floor || g.N() <= tiny {
		return paper.Cover, floor, nil
	}
	if len(paper.Tree.Cliques) <= balancedCliques {
		if tree, rank := cliquetree.Balance(ctx, paper.Tree); rank < paper.Rank {
			_, unmerged, err = findCover(ctx, g, tree)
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
func mergeAcrossLevels(ctx context.Context, g *graph.Graph, unmerged pieces) (graph.Cover, error) {
	merged := newUnions(g, unmerged.original)
	for _, level := range unmerged.levels {
		if err := mergeBiclique(ctx, level, merged, true); err != nil {
			return nil, err
		}
	}
	return merged.drainInto(nil), nil
}

// tinySearches spares a stream of tiny graphs most of its allocations.
var tinySearches = sync.Pool{New: func() any { return new(search) }}

// searchLocally shortens the best of several covers. One of them is given, unless nil.
func searchLocally(ctx context.Context, g *graph.Graph, given graph.Cover, floor int) (graph.Cover, error) {
	s := tinySearches.Get().(*search)
	if g.N() <= tiny {
		defer tinySearches.Put(s)
	}
	s.load(g)
	m := len(s.ends)
	if given != nil {
		s.adopt(ctx, given)
	} else {
		s.coverGreedily(ctx, greedyWork+64*m)
	}
	if !s.settle() {
		return given, ctx.Err()
	}
	if g.N() <= tiny {
		s.shorten(ctx, floor, m*s.size/4, searchWork)
		return s.saved(), ctx.Err()
	}

	other := &search{grower: grower{reduced: s.reduced}}
	keepShorter := func() bool {
		shorter := other.settle() && other.size < s.size
		if shorter {
			s, other = other, s
		}
		return shorter
	}
	if given != nil {
		other.empty()
		other.coverGreedily(ctx, greedyWork)
		keepShorter()
	}
	// Where this start pays at all, it pays to try it a few times.
	for try, pays := uint64(0), m <= listedEdges; pays && try < 8; try++ {
		other.empty()
		other.random += try
		other.coverByGain(ctx, 2*s.size, greedyWork/16)
		pays = keepShorter() || try > 0
	}
	s.shorten(ctx, floor, m*s.size, searchWork+4*m)
	return s.saved(), ctx.Err()
}
