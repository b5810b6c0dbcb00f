package kernel

import (
	"bcverify/graph"
	"bcverify/internal/piece"
)

// Components groups edges on n vertices into connected components.
func Components(n int, edges []graph.Edge) [][]graph.Edge {
	groups := newUnionFind(n)
	groups.joinEnds(edges)
	return groups.sort(edges)
}

type unionFind []int

func newUnionFind(n int) unionFind {
	parent := make(unionFind, n)
	for v := range parent {
		parent[v] = v
	}
	return parent
}

func (parent unionFind) find(v int) int {
	for parent[v] != v {
		parent[v] = parent[parent[v]]
		v = parent[v]
	}
	return v
}

// join reports whether u and v were apart.
func (parent unionFind) join(u, v int) bool {
	u, v = parent.find(u), parent.find(v)
	parent[max(u, v)] = min(u, v)
	return u != v
}

// joinEnds joins the ends of each edge, and returns the number of groups with an edge.
func (parent unionFind) joinEnds(edges []graph.Edge) int {
	count := len(piece.Ends(edges))
	for _, e := range edges {
		if parent.join(e.U, e.V) {
			count--
		}
	}
	return count
}

// sort returns the edges of each group.
func (parent unionFind) sort(edges []graph.Edge) [][]graph.Edge {
	var groups [][]graph.Edge
	index := map[int]int{}
	for _, e := range edges {
		root := parent.find(e.U)
		if _, ok := index[root]; !ok {
			index[root], groups = len(groups), append(groups, nil)
		}
		groups[index[root]] = append(groups[index[root]], e)
	}
	return groups
}
