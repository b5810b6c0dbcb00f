package components

import (
	"bcverify/graph"
	"bcverify/internal/lists"
)

// Sets is a union-find structure. It has the parent of each vertex, and a root is its own.
type Sets []int

// OfEdges returns the components of some edges.
func OfEdges(edges []graph.Edge) Sets {
	n := 0
	for _, e := range edges {
		n = max(n, e.U+1, e.V+1)
	}
	sets := Sets(lists.UpTo(n))
	for _, e := range edges {
		sets.Join(e.U, e.V)
	}
	return sets
}

// Find returns the root of the set of v.
func (parent Sets) Find(v int) int {
	for parent[v] != v {
		parent[v] = parent[parent[v]]
		v = parent[v]
	}
	return v
}

// Join merges the sets of u and v, and reports whether they were two.
func (parent Sets) Join(u, v int) bool {
	u, v = parent.Find(u), parent.Find(v)
	parent[max(u, v)] = min(u, v)
	return u != v
}

// Group returns the edges of each set, which must hold both ends of each.
func (parent Sets) Group(edges []graph.Edge) (groups [][]graph.Edge) {
	place := make([]int, len(parent)) // of a root's group, counted from 1
	for _, e := range edges {
		root := parent.Find(e.U)
		if place[root] == 0 {
			groups = append(groups, nil)
			place[root] = len(groups)
		}
		groups[place[root]-1] = append(groups[place[root]-1], e)
	}
	return groups
}
