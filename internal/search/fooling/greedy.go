// Package fooling finds fooling sets: edges of which no two fit one biclique, so
// that each needs its own. [Greedy] takes any graph, [Improve] goes on from
// there, and [Maximum] also proves that no set is larger.
package fooling

import (
	"math"
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/subgraph"
)

// Greedy is [InOrder] with the edges between low degrees first.
func Greedy(meter *work.Meter, g *graph.Graph, edges []graph.Edge) (set, rest []graph.Edge) {
	return InOrder(meter, g, lists.Pick(edges, byDegrees(edges, g.Degree)))
}

// InOrder splits edges into a fooling set, which takes each that it can, and the
// rest. Once the meter stops, all go to the rest.
func InOrder(meter *work.Meter, g *graph.Graph, edges []graph.Edge) (set, rest []graph.Edge) {
	mate := map[int]int{}
	for id, e := range edges {
		if g.Degree(e.U) > g.Degree(e.V) {
			e.U, e.V = e.V, e.U
		}
		// Go through the set or through the neighbours of U, whichever is shorter.
		fitsMember := func(f graph.Edge) bool { return g.Fit(e, f) }
		fitsAt := func(y int) bool {
			x, ok := mate[y]
			return ok && g.HasEdge(x, e.V)
		}
		switch {
		case !meter.Spend(50),
			len(set) < g.Degree(e.U) && slices.ContainsFunc(set, fitsMember),
			len(set) >= g.Degree(e.U) && slices.ContainsFunc(g.Neighbors(e.U), fitsAt):
			rest = append(rest, edges[id])
		default:
			mate[e.U], mate[e.V], set = e.V, e.U, append(set, edges[id])
		}
	}
	return set, rest
}

// byDegrees returns the indexes of the edges, those whose ends have few
// neighbours first, since they tend to fit with few others.
func byDegrees(edges []graph.Edge, degree func(v int) int) []int32 {
	keys := make([]uint64, len(edges))
	for id, e := range edges {
		keys[id] = uint64(min(degree(e.U)*degree(e.V), math.MaxInt32))<<32 | uint64(id)
	}
	slices.Sort(keys)
	return lists.Map(keys, func(key uint64) int32 { return int32(key) })
}

// Crowding returns how many edges each edge fits with. Where they are too many
// to count, or once the meter stops, it gives the product of the degrees instead.
func Crowding(meter *work.Meter, p *subgraph.Induced) []int {
	const mostEdges = 10_000
	crowding, degree := make([]int, len(p.Edges)), degreesIn(p)
	var buffer []int32
	for id, e := range p.Edges {
		crowding[id] = degree(e.U) * degree(e.V)
		if len(p.Edges) <= mostEdges && meter.Spend(p.N()+10*len(buffer)) {
			buffer = appendFitting(buffer[:0], p, id)
			crowding[id] = len(buffer)
		}
	}
	return crowding
}
