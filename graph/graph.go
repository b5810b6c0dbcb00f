// Package graph holds simple undirected graphs, bicliques and covers, and says
// what makes a cover valid. File formats are in the subpackage graphio.
package graph

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Edge is an unordered pair of vertices.
type Edge struct{ U, V int }

// Graph is an immutable simple graph on the vertices 0 to N()-1, safe for
// concurrent use. It stores either its edges or its non-edges, so the
// complement of a huge sparse graph is as cheap to hold as the graph itself.
type Graph struct {
	start      []int    // the stored list of v is listed[start[v]:start[v+1]]
	listed     []int    // each list ascends
	complement bool     // the lists hold non-neighbours
	labels     []string // nil when each vertex is labelled by its number plus first
	first      int
	rows       int // see Rows
}

// New returns the graph on n vertices, labelled "0", "1", ..., with the given
// edges. Repeated edges merge. A loop or an end out of range is an error.
func New(n int, edges []Edge) (*Graph, error) {
	if n < 0 {
		return nil, fmt.Errorf("a graph cannot have %d vertices", n)
	}
	for _, e := range edges {
		if e.U < 0 || e.U >= n || e.V < 0 || e.V >= n {
			return nil, fmt.Errorf("edge %d-%d has an end outside the %d vertices", e.U, e.V, n)
		}
		if e.U == e.V {
			return nil, fmt.Errorf("edge %d-%d is a loop", e.U, e.V)
		}
	}
	return build(n, edges), nil
}

// NewNumbered is like [New], but the labels count from first. Edges still count from 0.
func NewNumbered(first, n int, edges []Edge) (*Graph, error) {
	g, err := New(n, edges)
	if err != nil {
		return nil, err
	}
	g.first = first
	return g, nil
}

// NewLabeled is like [New] with one distinct label for each vertex.
func NewLabeled(labels []string, edges []Edge) (*Graph, error) {
	if err := distinct(labels); err != nil {
		return nil, err
	}
	g, err := New(len(labels), edges)
	if err != nil {
		return nil, err
	}
	g.labels = slices.Clone(labels)
	return g, nil
}

// NewBipartite returns the graph of a 0/1 matrix whose ones are at the given
// cells: U indexes rows and V indexes columns. Rows and columns are two name
// spaces. The rows become the first vertices and the columns follow.
func NewBipartite(rows, columns []string, cells []Edge) (*Graph, error) {
	for _, labels := range [][]string{rows, columns} {
		if err := distinct(labels); err != nil {
			return nil, err
		}
	}
	edges := make([]Edge, len(cells))
	for i, c := range cells {
		if c.U < 0 || c.U >= len(rows) || c.V < 0 || c.V >= len(columns) {
			return nil, fmt.Errorf("cell (%d, %d) is outside the %d by %d matrix", c.U, c.V, len(rows), len(columns))
		}
		edges[i] = Edge{c.U, len(rows) + c.V}
	}
	g := build(len(rows)+len(columns), edges)
	g.labels, g.rows = slices.Concat(rows, columns), len(rows)
	return g, nil
}

func distinct(labels []string) error {
	// Numbers mostly come in ascending order, which shows that they differ. Two equal ones count as out of order.
	if slices.IsSortedFunc(labels, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b), -1) }) {
		return nil
	}
	seen := make(map[string]struct{}, len(labels))
	for i, label := range labels {
		seen[label] = struct{}{}
		if len(seen) == i {
			return fmt.Errorf("two vertices are labelled %q", label)
		}
	}
	return nil
}

// build lays out edges that are known to be in range and free of loops.
func build(n int, edges []Edge) *Graph {
	block := make([]int, n+1+2*len(edges)) // one allocation, for streams of tiny graphs
	start, listed := block[:n+1:n+1], block[n+1:]
	for _, e := range edges {
		start[e.U]++
		start[e.V]++
	}
	for v := range n {
		start[v+1] += start[v]
	}
	for _, e := range slices.Backward(edges) {
		start[e.U]--
		listed[start[e.U]] = e.V
		start[e.V]--
		listed[start[e.V]] = e.U
	}
	kept := 0
	for v := range n {
		list := listed[start[v]:start[v+1]]
		slices.Sort(list)
		start[v] = kept
		kept += copy(listed[kept:], slices.Compact(list))
	}
	start[n] = kept
	return &Graph{start: start, listed: listed[:kept]}
}

// N returns the number of vertices.
func (g *Graph) N() int { return max(len(g.start)-1, 0) }

// M returns the number of edges.
func (g *Graph) M() int {
	if g.complement {
		return g.N()*(g.N()-1)/2 - len(g.listed)/2
	}
	return len(g.listed) / 2
}

// Label returns the name that v had in the input.
func (g *Graph) Label(v int) string {
	if g.labels == nil {
		return strconv.Itoa(g.first + v)
	}
	return g.labels[v]
}

// Rows returns the number of rows of a graph made by [NewBipartite], where a
// row and a column may share a label. It is 0 for any other graph.
func (g *Graph) Rows() int { return g.rows }

func (g *Graph) list(v int) []int { return g.listed[g.start[v]:g.start[v+1]:g.start[v+1]] }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int {
	if g.complement {
		return g.N() - 1 - len(g.list(v))
	}
	return len(g.list(v))
}

// HasEdge reports whether u and v are adjacent.
func (g *Graph) HasEdge(u, v int) bool {
	_, found := slices.BinarySearch(g.list(u), v)
	return u != v && found != g.complement
}

// Neighbors returns the neighbours of v in ascending order. The caller must
// not change them. It takes constant time, but O(N) on a graph that
// [Graph.Complement] turned over.
func (g *Graph) Neighbors(v int) []int {
	list := g.list(v)
	if !g.complement {
		return list
	}
	neighbors := make([]int, 0, g.Degree(v))
	for u := range g.N() {
		if len(list) > 0 && list[0] == u {
			list = list[1:]
		} else if u != v {
			neighbors = append(neighbors, u)
		}
	}
	return neighbors
}

// Edges yields each edge once, with U < V, in lexicographic order.
func (g *Graph) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for u := range g.N() {
			for _, v := range g.Neighbors(u) {
				if u < v && !yield(Edge{u, v}) {
					return
				}
			}
		}
	}
}

// Complement returns the complement, with the same labels, in constant time.
func (g *Graph) Complement() *Graph {
	c := *g
	c.complement = !c.complement
	return &c
}

// Induced returns the subgraph induced by the given distinct vertices, with
// their labels. Its vertex i is vertices[i]. Rows is kept if the rows come first.
func (g *Graph) Induced(vertices []int) *Graph {
	index := make(map[int]int, len(vertices))
	labels := make([]string, len(vertices))
	rows := 0
	for i, v := range vertices {
		index[v], labels[i] = i, g.Label(v)
		if v < g.rows && i == rows {
			rows++
		}
	}
	var edges []Edge
	for i, v := range vertices {
		for _, u := range g.list(v) {
			if j, ok := index[u]; ok && i < j {
				edges = append(edges, Edge{i, j})
			}
		}
	}
	sub := build(len(vertices), edges)
	sub.complement, sub.labels, sub.rows = g.complement, labels, rows
	return sub
}
