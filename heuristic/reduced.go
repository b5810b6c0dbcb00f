package heuristic

import (
	"math/bits"
	"slices"

	"bcverify/graph"
)

// reduced is a graph without its twins, with numbered edges. Of the vertices
// that have the same neighbours only the first is kept, since the others can
// follow it into every biclique. Isolated vertices are dropped.
type reduced struct {
	renamed []int32 // by vertex of the graph: its number here, or -1
	twins   []int32 // twins[twinsAt[v]:twinsAt[v+1]] are the graph's vertices for v
	twinsAt []int32

	start    []int32 // the arcs of v are start[v] to start[v+1]-1
	neighbor []int32 // by arc, ascending for each vertex
	edgeOf   []int32 // by arc
	ends     [][2]int32
	matrix   []int32 // the edge of each pair, or -1; empty if it would be too large
}

func (r *reduced) n() int                    { return len(r.start) - 1 }
func (r *reduced) neighbors(v int32) []int32 { return r.neighbor[r.start[v]:r.start[v+1]] }

// zeroed returns a slice of n zeros, in the space of s if that is enough.
func zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}

// load makes r the reduced form of g. It reuses the space that r has.
func (r *reduced) load(g *graph.Graph) {
	n := r.findTwins(g)
	r.start, r.neighbor = zeroed(r.start, n+1), r.neighbor[:0]
	for v := range n {
		for _, w := range g.Neighbors(int(r.twins[r.twinsAt[v]])) {
			if u := r.renamed[w]; int(r.twins[r.twinsAt[u]]) == w {
				r.neighbor = append(r.neighbor, u)
			}
		}
		r.start[v+1] = int32(len(r.neighbor))
	}

	r.edgeOf, r.ends = zeroed(r.edgeOf, len(r.neighbor)), zeroed(r.ends, len(r.neighbor)/2)[:0]
	r.matrix = append(r.matrix[:0], r.start...)
	back := r.matrix // for each vertex, its first arc that has no number yet
	for v := range int32(n) {
		for arc := back[v]; arc < r.start[v+1]; arc++ {
			w := r.neighbor[arc]
			r.edgeOf[arc], r.edgeOf[back[w]] = int32(len(r.ends)), int32(len(r.ends))
			back[w]++
			r.ends = append(r.ends, [2]int32{v, w})
		}
	}

	r.matrix = r.matrix[:0]
	if n*n <= 1<<18+32*len(r.ends) {
		r.matrix = zeroed(r.matrix, n*n)
		for i := range r.matrix {
			r.matrix[i] = -1
		}
		for e, ends := range r.ends {
			u, v := int(ends[0]), int(ends[1])
			r.matrix[u*n+v], r.matrix[v*n+u] = int32(e), int32(e)
		}
	}
}

// findTwins fills renamed and twins, and returns the number of vertices kept.
func (r *reduced) findTwins(g *graph.Graph) int {
	r.renamed, r.twinsAt = zeroed(r.renamed, g.N()), append(r.twinsAt[:0], 0)
	width := bits.Len(uint(2 * g.N()))
	r.twins = zeroed(r.twins, 1<<width)
	table := r.twins // open addressing: a kept vertex plus one
	for v := range g.N() {
		neighbors := g.Neighbors(v)
		if r.renamed[v] = -1; len(neighbors) == 0 {
			continue
		}
		var hash uint64
		for _, w := range neighbors {
			hash = (hash ^ hash>>29 + uint64(w) + 1) * 0x9e3779b97f4a7c15
		}
		slot := hash >> (64 - width)
		for table[slot] != 0 && !slices.Equal(neighbors, g.Neighbors(int(table[slot]-1))) {
			slot = (slot + 1) & (1<<width - 1)
		}
		if table[slot] == 0 {
			table[slot], r.renamed[v] = int32(v+1), int32(len(r.twinsAt)-1)
			r.twinsAt = append(r.twinsAt, 0)
		}
		r.renamed[v] = r.renamed[table[slot]-1]
		r.twinsAt[r.renamed[v]]++
	}
	n := len(r.twinsAt) - 1
	for v := range n {
		r.twinsAt[v+1] += r.twinsAt[v]
	}
	for v, kept := range slices.Backward(r.renamed) {
		if kept >= 0 {
			r.twinsAt[kept]--
			r.twins[r.twinsAt[kept]] = int32(v)
		}
	}
	return n
}

// edge returns the number of the edge uv, or -1 if there is none.
func (r *reduced) edge(u, v int32) int32 {
	if len(r.matrix) > 0 {
		return r.matrix[int(u)*(len(r.start)-1)+int(v)]
	}
	return r.searchEdge(u, v)
}

func (r *reduced) searchEdge(u, v int32) int32 {
	if len(r.neighbors(u)) > len(r.neighbors(v)) {
		u, v = v, u
	}
	if at, found := slices.BinarySearch(r.neighbors(u), v); found {
		return r.edgeOf[int(r.start[u])+at]
	}
	return -1
}

// restore returns the vertices of the graph that a side stands for, ascending.
func (r *reduced) restore(side []int32) []int {
	size := 0
	for _, v := range side {
		size += int(r.twinsAt[v+1] - r.twinsAt[v])
	}
	vertices := make([]int, 0, size)
	for _, v := range side {
		for _, twin := range r.twins[r.twinsAt[v]:r.twinsAt[v+1]] {
			vertices = append(vertices, int(twin))
		}
	}
	slices.Sort(vertices)
	return vertices
}
