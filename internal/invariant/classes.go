package invariant

import (
	"slices"

	"bcverify/graph"
)

// Connected reports whether g has at most one component.
func Connected(g *graph.Graph) bool {
	components, _ := breadthFirst(g)
	return len(components) <= 1
}

// Bipartite reports whether g has no odd cycle, and then the side of each
// vertex. The first vertex of each component is on the side false.
func Bipartite(g *graph.Graph) (sides []bool, ok bool) {
	n := g.N()
	if 4*g.M() > n*n {
		return nil, false // too dense, and its edges may be too many to visit
	}
	_, sides = breadthFirst(g)
	for e := range g.Edges() {
		if sides[e.U] == sides[e.V] {
			return nil, false
		}
	}
	return sides, true
}

// breadthFirst returns the components of g, each in the order of its visit, and
// marks the vertices at an odd distance from the first of their component.
func breadthFirst(g *graph.Graph) (components [][]int, odd []bool) {
	n := g.N()
	side, isComplement := sparseSide(g)
	seen, odd, queue := make([]bool, n), make([]bool, n), make([]int, 0, n)
	var waiting []int // on a dense graph, a superset of the unseen vertices
	if isComplement {
		waiting = identity(n)
	}
	for root := range n {
		if seen[root] {
			continue
		}
		first := len(queue)
		seen[root], queue = true, append(queue, root)
		for at := first; at < len(queue); at++ {
			v := queue[at]
			reach := func(u int) {
				if !seen[u] {
					seen[u], odd[u], queue = true, !odd[v], append(queue, u)
				}
			}
			if !isComplement {
				for _, u := range side.Neighbors(v) {
					reach(u)
				}
				continue
			}
			// Each vertex that stays is paid for by an edge of the sparse side.
			waiting = slices.DeleteFunc(waiting, func(u int) bool {
				if !side.HasEdge(v, u) {
					reach(u)
				}
				return seen[u]
			})
		}
		components = append(components, queue[first:])
	}
	return components, odd
}

func identity(n int) []int {
	vertices := make([]int, n)
	for v := range vertices {
		vertices[v] = v
	}
	return vertices
}

// byFallingDegree returns the vertices, those of the highest degree first.
func byFallingDegree(g *graph.Graph) []int {
	order := identity(g.N())
	slices.SortStableFunc(order, func(u, v int) int { return g.Degree(v) - g.Degree(u) })
	return order
}

// Split reports whether the vertices of g divide into a clique and an
// independent set. The degrees alone decide it (Hammer and Simeone).
func Split(g *graph.Graph) bool {
	clique, excess := 0, 0
	for i, v := range byFallingDegree(g) {
		if g.Degree(v) >= i {
			clique++
			excess += g.Degree(v)
		} else {
			excess -= g.Degree(v)
		}
	}
	return excess == clique*(clique-1)
}

// Chordal reports whether g has no induced cycle of four or more vertices.
// For co-chordality, pass the complement.
//
// In the order of a maximum cardinality search, g is chordal just when the
// earlier neighbours of each vertex are adjacent to the last of them, its parent.
func Chordal(g *graph.Graph) bool {
	side, isComplement := sparseSide(g)
	order, position := cardinalitySearch(side, isComplement)
	earlier := make([][]int, g.N()) // neighbours on the sparse side
	block := make([]int, 0, side.M())
	for i, v := range order {
		first, parent := len(block), -1
		for _, u := range side.Neighbors(v) {
			if position[u] < i {
				block, parent = append(block, u), max(parent, position[u])
			}
		}
		earlier[v] = block[first:]
		if isComplement {
			for parent = i - 1; parent >= 0 && side.HasEdge(v, order[parent]); {
				parent--
			}
		}
		if parent < 0 {
			continue
		}
		inner, outer := v, order[parent]
		if isComplement {
			inner, outer = outer, inner // the inclusion turns over with the edges
		}
		for _, u := range earlier[inner] {
			if u != outer && !side.HasEdge(outer, u) {
				return false
			}
		}
	}
	return true
}

// cardinalitySearch visits next the vertex with the most visited neighbours,
// or with the fewest, which is the same search on the complement.
func cardinalitySearch(g *graph.Graph, fewest bool) (order, position []int) {
	// order[done:] is kept sorted by count, so that either end is the next
	// vertex. The vertices with count c end just before order[end[c]].
	n := g.N()
	order, position = identity(n), identity(n)
	count, end := make([]int, n), slices.Repeat([]int{n}, n+1)
	low, high := 0, n
	for low < high {
		var v int
		if fewest {
			v, low = order[low], low+1
		} else {
			v, high = order[high-1], high-1
		}
		for _, u := range g.Neighbors(v) {
			if at := position[u]; low <= at && at < high {
				last := min(end[count[u]], high) - 1
				order[at], order[last] = order[last], u
				position[order[at]], position[u] = at, last
				end[count[u]] = last
				count[u]++
			}
		}
	}
	if !fewest {
		slices.Reverse(order)
		for i, v := range order {
			position[v] = i
		}
	}
	return order, position
}
