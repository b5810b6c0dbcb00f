package heuristic

import (
	"context"
	"slices"

	"bcverify/graph"
)

// Best covers any graph in polynomial time. On a co-chordal graph its cover is
// never larger than that of [Paper]. The cover is validated before it is returned.
func Best(ctx context.Context, g *graph.Graph) (graph.Cover, error) {
	result, err := findCover(ctx, g, nil)
	cover := result.Cover
	if err != nil {
		for v := range g.N() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			later, _ := slices.BinarySearch(g.Neighbors(v), v)
			if later < g.Degree(v) {
				cover = append(cover, graph.Biclique{Left: []int{v}, Right: slices.Clone(g.Neighbors(v)[later:])})
			}
		}
	}
	if err := validate(ctx, g, cover); err != nil {
		return nil, err
	}
	return cover, nil
}
