// Package subgraph holds some edges of a graph together with the subgraph that
// their ends induce, which decides all the ways in which bicliques can cover
// them. The certificate checker trusts this package.
package subgraph

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"bcverify/graph"
	"bcverify/internal/trusted/bitset"
)

// MaxVertices bounds a subgraph, whose two bit matrices then take 256 MB.
const MaxVertices = 1 << 15

// ErrTooLarge is the one error for whatever does not fit the memory limit: a subgraph, a formula or a proof.
var ErrTooLarge = errors.New("going on would pass the memory limit")

// Bytes returns the size of the bit matrices of a subgraph on n vertices.
func Bytes(n int) int64 { return int64(n) * int64(n) / 4 }

// Induced has its own vertex numbers, in the order of the graph's.
type Induced struct {
	Vertices []int        // the graph's number for each vertex
	Edges    []graph.Edge // the wanted edges, in the order given
	Adjacent []bitset.Set // by any edge of the graph
	Wanted   []bitset.Set // by a wanted edge
	Arcs     [][]Arc      // the wanted edges at each vertex
}

// Arc is a wanted edge seen from one end.
type Arc struct{ To, Edge int32 }

// Ends returns the ends of the edges, in ascending order.
func Ends(edges []graph.Edge) []int {
	var ends []int
	recent := make([]int, 1<<min(bits.Len(uint(len(edges))), 12)) // one more than an end already listed; spares sorting most repeats
	for _, e := range edges {
		for _, v := range [2]int{e.U, e.V} {
			if slot := &recent[v&(len(recent)-1)]; *slot != v+1 {
				*slot, ends = v+1, append(ends, v)
			}
		}
	}
	slices.Sort(ends)
	return slices.Clip(slices.Compact(ends))
}

// Validate returns an error unless edges are distinct edges of g.
func Validate(g *graph.Graph, edges []graph.Edge) error {
	keys := make([]int, len(edges))
	for i, e := range edges {
		if min(e.U, e.V) < 0 || max(e.U, e.V) >= g.N() {
			return fmt.Errorf("edge %d-%d has an end that the graph lacks", e.U, e.V)
		}
		if !g.HasEdge(e.U, e.V) {
			return fmt.Errorf("%s is not an edge of the graph", Name(g, e))
		}
		keys[i] = min(e.U, e.V)*g.N() + max(e.U, e.V)
	}
	slices.Sort(keys)
	for i := 1; i < len(keys); i++ {
		if keys[i] == keys[i-1] {
			return fmt.Errorf("edge %s is listed twice", Name(g, graph.Edge{U: keys[i] / g.N(), V: keys[i] % g.N()}))
		}
	}
	return nil
}

// Name returns an edge by its labels, for messages.
func Name(g *graph.Graph, e graph.Edge) string {
	return fmt.Sprintf("%q-%q", g.Label(e.U), g.Label(e.V))
}

// New returns the subgraph of some distinct edges of g, unless ctx ends or its
// matrices would take more than the given bytes.
func New(ctx context.Context, g *graph.Graph, edges []graph.Edge, memory int64) (*Induced, error) {
	vertices := Ends(edges)
	n := len(vertices)
	if n > MaxVertices || Bytes(n) > memory {
		return nil, ErrTooLarge
	}
	p := &Induced{
		Vertices: vertices, Edges: make([]graph.Edge, len(edges)),
		Adjacent: bitset.Matrix(n, n), Wanted: bitset.Matrix(n, n), Arcs: make([][]Arc, n),
	}
	for i, v := range vertices {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if g.Degree(v) < n {
			for _, u := range g.Neighbors(v) {
				if j, found := slices.BinarySearch(vertices, u); found {
					p.Adjacent[i].Add(j)
				}
			}
			continue
		}
		for j, u := range vertices {
			if g.HasEdge(v, u) {
				p.Adjacent[i].Add(j)
			}
		}
	}
	for id, e := range edges {
		u, _ := slices.BinarySearch(vertices, e.U)
		v, _ := slices.BinarySearch(vertices, e.V)
		p.Edges[id] = graph.Edge{U: u, V: v}
		p.Wanted[u].Add(v)
		p.Wanted[v].Add(u)
		p.Arcs[u] = append(p.Arcs[u], Arc{int32(v), int32(id)})
		p.Arcs[v] = append(p.Arcs[v], Arc{int32(u), int32(id)})
	}
	return p, nil
}

// Adjacency returns the neighbours of each vertex of g as a bit set.
func Adjacency(g *graph.Graph) []bitset.Set {
	rows := bitset.Matrix(g.N(), g.N())
	for v, row := range rows {
		for _, u := range g.Neighbors(v) {
			row.Add(u)
		}
	}
	return rows
}

// N returns the number of vertices.
func (p *Induced) N() int { return len(p.Vertices) }

// AppendEdges appends the numbers of the wanted edges from left to right.
func (p *Induced) AppendEdges(edges []int32, left, right bitset.Set) []int32 {
	for u := range left.All() {
		for _, arc := range p.Arcs[u] {
			if right.Has(int(arc.To)) {
				edges = append(edges, arc.Edge)
			}
		}
	}
	return edges
}

// Fit reports whether some biclique of g holds both of the edges e and f.
// That is so when they share an end or are opposite sides of a 4-cycle.
func Fit(g *graph.Graph, e, f graph.Edge) bool {
	return g.HasEdge(e.U, f.V) && g.HasEdge(f.U, e.V) || g.HasEdge(e.U, f.U) && g.HasEdge(f.V, e.V)
}
