package kernel

import (
	"slices"

	"bcverify/graph"
)

// Twins maps the first vertex of each class of equal neighbourhoods to the
// rest of it. Twins can always go into the same bicliques, in covers and in
// partitions, so only the first needs to be solved for.
type Twins map[int][]int

// MergeTwins returns the edges of g between first vertices, and the classes.
func MergeTwins(g *graph.Graph) ([]graph.Edge, Twins) {
	twins := Twins{}
	merged := make([]bool, g.N())
	firsts := make(map[uint64][]int, g.N()) // by a hash of the neighbourhood
	for v := range g.N() {
		neighbors := g.Neighbors(v)
		var hash uint64
		for _, u := range neighbors {
			hash = (hash + uint64(u) + 1) * 0x9e3779b97f4a7c15
			hash ^= hash >> 32
		}
		at := slices.IndexFunc(firsts[hash], func(u int) bool { return slices.Equal(g.Neighbors(u), neighbors) })
		if at < 0 {
			firsts[hash] = append(firsts[hash], v)
			continue
		}
		first := firsts[hash][at]
		twins[first], merged[v] = append(twins[first], v), true
	}
	var edges []graph.Edge
	for e := range g.Edges() {
		if !merged[e.U] && !merged[e.V] {
			edges = append(edges, e)
		}
	}
	return edges, twins
}

// Lift returns the cover with each vertex joined by its twins.
func (t Twins) Lift(cover graph.Cover) graph.Cover {
	widen := func(side []int) []int {
		wide := slices.Clone(side)
		for _, v := range side {
			wide = append(wide, t[v]...)
		}
		return wide
	}
	lifted := make(graph.Cover, len(cover))
	for i, b := range cover {
		lifted[i] = graph.Biclique{Left: widen(b.Left), Right: widen(b.Right)}
	}
	return lifted
}
