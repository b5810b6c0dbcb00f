package heuristic

import (
	"context"

	"bcverify/graph"
	"bcverify/heuristic/cliquetree"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/components"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
)

// Effort is counted in work and never in time, so results repeat.
const (
	tiny            = 16      // up to this many vertices, the search needs no help from a better tree
	balancedCliques = 10_000  // on more, a better tree seldom gives a shorter cover
	listedEdges     = 1 << 20 // edges that the search may list, however few the non-edges
	freshEdges      = 50_000  // on no more, the search does as well from a greedy start
	volumeWork      = 5000    // for each edge, on the lower bound at which the search can stop
	searchWork      = 700_000_000
	// The search gives up after this much work in vain, for each vertex, wanted
	// edge and biclique of a part, with at most patientSize bicliques counted.
	patienceWork, patientSize = 1500, 16
	tinyHaste                 = 2 // divides the patience on a tiny part
)

// Best covers any graph, in polynomial time and with no SAT solver. On a
// co-chordal graph its cover is never larger than that of [Paper] with the tree
// of Algorithm 5. The cover is validated before it is returned.
//
// It builds covers from clique trees or from the non-edges of a dense graph, and
// goes on by the exact solver's kernel and local search, with a bounded effort.
// It stops at the volume bound. A huge dense graph gets no search.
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
	if 4*g.M() < g.N() && g.N() > tiny { // most vertices are isolated, and would fill every clique
		return coverEndsOfEdges(ctx, g)
	}
	cover, floor, err := coverCochordal(ctx, g)
	if err != nil || cover != nil && len(cover) == floor {
		return cover, err
	}
	if cover == nil && g.M() > freshEdges && isDense(g) {
		cover, err = coverByHalving(ctx, g)
		if err != nil {
			return nil, err
		}
	}
	if g.M() > min(listedEdges+4*g.Complement().M(), maxEntries) {
		if cover == nil {
			return nil, errTooLarge
		}
		return cover, nil
	}
	if isDense(g) || cover != nil {
		floor = max(floor, volumeFloor(ctx, g))
	}
	if cover != nil && len(cover) == floor {
		return cover, nil
	}
	start := cover
	if g.M() <= freshEdges {
		start = nil
	}
	if found := searchLocally(ctx, g, start, floor); found != nil && (cover == nil || len(found) < len(cover)) {
		cover = found
	}
	return cover, ctx.Err()
}

// volumeFloor returns the volume bound, or one more if the faces that meet show that.
func volumeFloor(ctx context.Context, g *graph.Graph) int {
	meter := work.Budget(ctx, min(volumeWork*g.M(), searchWork/4))
	lattice := volume.New(meter, g)
	lattice.Deepen(meter, volume.DefaultEffort)
	floor := lattice.Bound().Lower
	if g.N() > tiny {
		if _, ok := lattice.Exceed(meter, floor); ok {
			floor++
		}
	}
	return floor
}

func coverEndsOfEdges(ctx context.Context, g *graph.Graph) (graph.Cover, error) {
	ends := components.NonIsolated(g)
	found, err := findBest(ctx, g.Induced(ends))
	return cover.Renumber(found, ends), err
}

// coverCochordal returns the paper's cover or a shorter one, and the lower bound
// of Theorem 1. If the paper's algorithm does not apply, it returns no cover.
func coverCochordal(ctx context.Context, g *graph.Graph) (cover graph.Cover, floor int, err error) {
	paper, unmerged, err := findCover(ctx, g, nil)
	if err != nil {
		return nil, 1, ctx.Err()
	}
	floor = bounds.CeilLog2(len(paper.Tree.Cliques))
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
func mergeAcrossLevels(ctx context.Context, g *graph.Graph, unmerged levelled) (graph.Cover, error) {
	merged := newUnions(g, unmerged.original)
	for _, level := range unmerged.levels {
		if err := mergeBiclique(ctx, level, merged, true); err != nil {
			return nil, err
		}
	}
	return merged.drainInto(nil), nil
}
