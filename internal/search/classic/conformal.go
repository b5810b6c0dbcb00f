package classic

import (
	"cmp"
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/subgraph"
)

// UnlistedSet returns a minimal independent set of g that lies in none of some ascending sets, which hold all vertices
// and non-edges of g. If it returns nil and the meter has not stopped, there is none: the sets are conformal.
func UnlistedSet(meter *work.Meter, g *graph.Graph, sets [][]int) (unlisted []int) {
	setsOf := make([][][]int, g.N())
	for _, set := range sets {
		for _, v := range set {
			setsOf[v] = append(setsOf[v], set)
		}
	}
	isListed := func(items []int) bool {
		rarest := slices.MinFunc(items, func(u, v int) int { return len(setsOf[u]) - len(setsOf[v]) })
		meter.Spend(len(items) * len(setsOf[rarest]))
		return slices.ContainsFunc(setsOf[rarest], func(set []int) bool { return lists.Includes(set, items) })
	}
	// Each independent set is found from its member of the highest degree, so that only a few vertices are searched at once.
	for v := 0; v < g.N() && unlisted == nil && !meter.Stopped(); v++ {
		isLater := func(u int) bool { return cmp.Or(g.Degree(v)-g.Degree(u), u-v) > 0 }
		near := append(lists.Filter(g.Complement().Neighbors(v), isLater), v)
		if isListed(near) {
			continue
		}
		EachIndependentSet(meter, subgraph.Adjacency(g.Induced(near)), func(chosen []int) bool {
			if items := lists.Pick(near, chosen); !isListed(items) {
				unlisted = lists.Distinct(items)
			}
			return unlisted == nil
		})
	}
	for i := len(unlisted) - 1; i >= 0; i-- {
		if rest := slices.Delete(slices.Clone(unlisted), i, i+1); !isListed(rest) {
			unlisted = rest
		}
	}
	return unlisted
}
