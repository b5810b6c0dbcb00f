package fooling

import (
	"context"
	"math"
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/clique"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/bitset"
	"bcverify/internal/trusted/subgraph"
)

// maxEdges is the most edges that the search holds as a square bit matrix.
const maxEdges = 4096

// Maximum returns the most edges of g of which no two fit one biclique, which is
// the clique number of the paper's graph G_E, and size.Lower such edges.
func Maximum(m *work.Meter, g *graph.Graph) (edges []graph.Edge, size bounds.Interval) {
	size.Upper = ceiling(g)
	all := firstEdges(g)
	slices.SortStableFunc(all, func(e, f graph.Edge) int {
		return g.Degree(e.U) + g.Degree(e.V) - g.Degree(f.U) - g.Degree(f.V)
	})
	apart := apartEdges(g, all)
	upper := 0
	for _, group := range joinedGroups(apart, undominated(m, apart)) {
		found, bound := clique.Maximum(m, apart, group)
		edges, upper = append(edges, lists.Pick(all, found)...), upper+bound
	}
	if len(all) == g.M() {
		size.Upper = min(size.Upper, upper)
	}
	size.Lower = len(edges)
	slices.SortFunc(edges, func(e, f graph.Edge) int { return e.U - f.U })
	return edges, size
}

// ceiling bounds a fooling set by counting. Its edges form a matching,
// and the ends of one miss at least two of the four pairs with each other one.
func ceiling(g *graph.Graph) int {
	active, leastDegree := 0, g.N()
	for v := range g.N() {
		if d := g.Degree(v); d > 0 {
			active, leastDegree = active+1, min(leastDegree, d)
		}
	}
	return min(active/2, max(active-leastDegree, 0))
}

// firstEdges returns the edges of g or, if they do not fit a matrix, those of
// an induced subgraph that does.
func firstEdges(g *graph.Graph) []graph.Edge {
	edges := make([]graph.Edge, 0, min(g.M(), maxEdges))
	for v := range g.N() {
		neighbors := g.Neighbors(v)
		earlier, _ := slices.BinarySearch(neighbors, v)
		if len(edges) > 0 && len(edges)+earlier > maxEdges {
			break
		}
		for _, u := range neighbors[:min(earlier, maxEdges)] {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
		if len(edges) == maxEdges {
			break
		}
	}
	return edges
}

// apartEdges returns G_E for some edges: it joins those that fit no biclique together.
func apartEdges(g *graph.Graph, edges []graph.Edge) []bitset.Set {
	p, _ := subgraph.New(context.Background(), g, edges, math.MaxInt64) // maxEdges have few enough ends
	apart := make([]bitset.Set, len(edges))
	var fitting []int32
	for id := range edges {
		fitting, apart[id] = p.AppendFitting(fitting[:0], id), bitset.Full(len(edges))
		apart[id].AndNot(apart[id], bitset.Of(len(edges), fitting))
	}
	return apart
}

// undominated returns vertices among which a maximum clique lies: a vertex can
// give way to a non-neighbour that is adjacent to all of its neighbours.
func undominated(m *work.Meter, adjacent []bitset.Set) bitset.Set {
	kept, others, neighbours := bitset.Full(len(adjacent)), bitset.New(len(adjacent)), bitset.New(len(adjacent))
	for changed := len(adjacent) > 64; changed; {
		changed = false
		for v := range kept.Clone().All() {
			neighbours.And(kept, adjacent[v])
			others.AndNot(kept, adjacent[v])
			if !m.Spend(others.Count() * (len(kept)/4 + 2)) {
				return kept
			}
			for u := range others.All() {
				if u != v && neighbours.SubsetOf(adjacent[u]) {
					kept.Remove(v)
					changed = true
					break
				}
			}
		}
	}
	return kept
}

// joinedGroups divides the vertices of rest, which it uses up, so that any two
// of different groups are adjacent. The cliques of the groups then add up.
func joinedGroups(adjacent []bitset.Set, rest bitset.Set) []bitset.Set {
	var groups []bitset.Set
	unvisited, reached := bitset.New(len(adjacent)), bitset.New(len(adjacent))
	for !rest.Empty() {
		group := bitset.New(len(adjacent))
		for v := rest.First(); v >= 0; v = unvisited.First() {
			reached.AndNot(rest, adjacent[v])
			rest.AndNot(rest, reached)
			group.Or(group, reached)
			unvisited.Or(unvisited, reached)
			unvisited.Remove(v)
		}
		groups = append(groups, group)
	}
	return groups
}
