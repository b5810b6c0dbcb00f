// Package small computes invariants of graphs on at most 16 vertices with
// bitsets. Once its buffers have grown, a [Searcher] allocates nothing, so it
// can sift millions of graphs a second.
//
// Covers and partitions come from exhaustive search. No bound of Lyu and Hicks,
// Sperner or Graham and Pollak enters, so the results can test those. The two
// bounds that do enter can be turned off in a [Searcher].
package small

import (
	"math/bits"

	"bcverify/graph"
)

// MaxVertices is the order of the largest graph that the package takes.
const MaxVertices = 16

// set holds vertex v as bit v.
type set uint16

func (s set) size() int      { return bits.OnesCount16(uint16(s)) }
func (s set) has(v int) bool { return s&only(v) != 0 }

// first returns the least member of a set that is not empty. The mask spares
// callers a bounds check.
func (s set) first() int { return bits.TrailingZeros16(uint16(s)) & (MaxVertices - 1) }

func only(v int) set { return 1 << (v & (MaxVertices - 1)) }

func (s set) members() []int {
	members := make([]int, 0, s.size())
	for ; s != 0; s &= s - 1 {
		members = append(members, s.first())
	}
	return members
}

// Graph is a simple graph on at most [MaxVertices] vertices. It is comparable.
type Graph struct {
	n   int
	adj [MaxVertices]set
}

// FromGraph converts g, and reports false if it is too large.
func FromGraph(g *graph.Graph) (Graph, bool) {
	if g.N() > MaxVertices {
		return Graph{}, false
	}
	s := Graph{n: g.N()}
	for v := range g.N() {
		for _, u := range g.Neighbors(v) {
			s.adj[v] |= only(u)
		}
	}
	return s, true
}

// Graph returns g as a general graph.
func (g *Graph) Graph() *graph.Graph {
	edges := make([]graph.Edge, 0, g.M())
	for v := range g.n {
		for below := g.adj[v] & (only(v) - 1); below != 0; below &= below - 1 {
			edges = append(edges, graph.Edge{U: below.first(), V: v})
		}
	}
	general, err := graph.New(g.n, edges)
	if err != nil {
		panic(err) // a Graph has no loop and no vertex out of range
	}
	return general
}

// N returns the number of vertices.
func (g *Graph) N() int { return g.n }

// M returns the number of edges.
func (g *Graph) M() int {
	ends := 0
	for _, neighbors := range g.adj[:g.n] {
		ends += neighbors.size()
	}
	return ends / 2
}

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return g.adj[v].size() }

// Row returns the neighbours of v, with vertex u as bit u.
func (g *Graph) Row(v int) uint64 { return uint64(g.adj[v]) }

// Complement returns the complement of g.
func (g *Graph) Complement() Graph {
	c := Graph{n: g.n}
	for v := range g.n {
		c.adj[v] = g.vertices() &^ g.adj[v] &^ only(v)
	}
	return c
}

func (g *Graph) vertices() set { return set(1<<g.n - 1) }

// within returns g without the edges that leave keep.
func (g *Graph) within(keep set) Graph {
	sub := Graph{n: g.n}
	for rest := keep; rest != 0; rest &= rest - 1 {
		sub.adj[rest.first()] = g.adj[rest.first()] & keep
	}
	return sub
}

// neighborsOf returns the vertices adjacent to some member of s.
func (g *Graph) neighborsOf(s set) (neighbors set) {
	for ; s != 0; s &= s - 1 {
		neighbors |= g.adj[s.first()]
	}
	return neighbors
}

// commonNeighbors returns the vertices adjacent to every member of s.
func (g *Graph) commonNeighbors(s set) set {
	common := g.vertices()
	for ; s != 0; s &= s - 1 {
		common &= g.adj[s.first()]
	}
	return common
}

// lightest returns a member of s with the fewest neighbours in s.
func (g *Graph) lightest(s set) int {
	least := MaxVertices * MaxVertices
	for rest := s; rest != 0; rest &= rest - 1 {
		least = min(least, (g.adj[rest.first()]&s).size()*MaxVertices+rest.first())
	}
	return least & (MaxVertices - 1)
}

// core returns the vertices left when isolated ones go and each class of
// vertices with equal neighbourhoods keeps its first. Neither step changes bc or bp.
func (g *Graph) core() (core set) {
next:
	for v, neighbors := range g.adj[:g.n] {
		for _, earlier := range g.adj[:v] {
			if earlier == neighbors {
				continue next
			}
		}
		if neighbors != 0 {
			core |= only(v)
		}
	}
	return core
}

// withTwins adds to s each vertex that has the neighbourhood of a member.
func (g *Graph) withTwins(s set) set {
	for rest := s; rest != 0; rest &= rest - 1 {
		row := g.adj[rest.first()]
		for v, other := range g.adj[:g.n] {
			if other == row {
				s |= only(v)
			}
		}
	}
	return s
}

type biclique struct{ left, right set }

// remove deletes the edges of b.
func (g *Graph) remove(b biclique) {
	for s := b.left; s != 0; s &= s - 1 {
		g.adj[s.first()] &^= b.right
	}
	for s := b.right; s != 0; s &= s - 1 {
		g.adj[s.first()] &^= b.left
	}
}

// appendStars appends a partition of g into stars, the largest first.
func (g *Graph) appendStars(stars []biclique) []biclique {
	for rest := g.vertices(); ; {
		centre, degree := 0, 0
		for s := rest; s != 0; s &= s - 1 {
			d := (g.adj[s.first()] & rest).size()
			if d > degree {
				centre, degree = s.first(), d
			}
		}
		if degree == 0 {
			return stars
		}
		rest &^= only(centre)
		stars = append(stars, biclique{only(centre), g.adj[centre] & rest})
	}
}
