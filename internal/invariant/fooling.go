package invariant

import (
	"context"
	"slices"

	"bcverify/graph"
	"bcverify/internal/bitset"
)

// Fooling returns the most edges of g of which no two fit one biclique, which is
// the clique number of the paper's graph G_E, and size.Lower such edges.
func Fooling(ctx context.Context, g *graph.Graph, budget int) (edges []graph.Edge, size Bounds) {
	m := &meter{ctx: ctx, left: budget}
	// The edges form a matching. Of more than fit a matrix, the first are searched.
	size.Upper = matchable(g) / 2
	all := make([]graph.Edge, 0, min(g.M(), maxMatrix))
	for e := range g.Edges() {
		if all = append(all, e); len(all) == maxMatrix {
			break
		}
	}
	slices.SortStableFunc(all, func(e, f graph.Edge) int {
		return g.Degree(e.U) + g.Degree(e.V) - g.Degree(f.U) - g.Degree(f.V)
	})
	apart := apartEdges(m, g, all)
	upper := 0
	for _, group := range joinedGroups(apart, undominated(m, apart)) {
		clique, bound := maxClique(m, apart, group)
		upper += bound
		for _, i := range clique {
			edges = append(edges, all[i])
		}
	}
	if len(apart) == g.M() {
		size.Upper = min(size.Upper, upper)
	}
	size.Lower = len(edges)
	slices.SortFunc(edges, func(e, f graph.Edge) int { return e.U - f.U })
	return edges, size
}

// apartEdges returns G_E on as many of the edges as the meter allows.
func apartEdges(m *meter, g *graph.Graph, edges []graph.Edge) []bitset.Set {
	apart := bitset.Matrix(len(edges), len(edges))
	for i, e := range edges {
		if i > 0 && !m.spend(4*i) {
			for j := range i {
				apart[j] = apart[j][:(i+63)/64]
			}
			return apart[:i]
		}
		for j, f := range edges[:i] {
			if !g.Fit(e, f) {
				apart[i].Add(j)
				apart[j].Add(i)
			}
		}
	}
	return apart
}

// undominated returns vertices among which a maximum clique lies: a vertex can
// give way to a non-neighbour that is adjacent to all of its neighbours.
func undominated(m *meter, adjacent []bitset.Set) bitset.Set {
	kept, others, neighbours := bitset.Full(len(adjacent)), bitset.New(len(adjacent)), bitset.New(len(adjacent))
	for changed := len(adjacent) > 64; changed; {
		changed = false
		for v := range kept.Clone().All() {
			neighbours.And(kept, adjacent[v])
			others.AndNot(kept, adjacent[v])
			if !m.spend(others.Count() * (len(kept)/4 + 2)) {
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
