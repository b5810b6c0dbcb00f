package graph

import (
	"fmt"
	"slices"
)

// Biclique is a complete bipartite subgraph: each vertex of Left is adjacent to
// each vertex of Right. It need not be induced.
type Biclique struct{ Left, Right []int }

// Cover is a list of bicliques that is meant to hold every edge of a graph.
type Cover []Biclique

// Validate returns nil if each member of c is a biclique of g with two
// non-empty sides and each edge of g is in one of them. Otherwise the error
// names the biclique, counted from 1, or the edge at fault.
func (c Cover) Validate(g *Graph) error {
	if err := c.validateSides(g); err != nil {
		return err
	}
	if g.complement {
		return c.validateAgainstNonEdges(g)
	}
	return c.validateAgainstEdges(g, false)
}

// ValidatePartition is like [Cover.Validate], and also refuses an edge that is
// in two bicliques.
func (c Cover) ValidatePartition(g *Graph) error {
	if err := c.Validate(g); err != nil {
		return err
	}
	held := 0
	for _, b := range c {
		held += len(b.Left) * len(b.Right)
	}
	if held == g.M() {
		return nil
	}
	return c.validateAgainstEdges(build(g.N(), slices.Collect(g.Edges())).withLabelsOf(g), true)
}

func (g *Graph) withLabelsOf(other *Graph) *Graph {
	g.labels = other.labels
	return g
}

func (c Cover) validateSides(g *Graph) error {
	lastIn := make([]int, g.N())
	for i, b := range c {
		for _, side := range [][]int{b.Left, b.Right} {
			if len(side) == 0 {
				return fmt.Errorf("biclique %d has an empty side", i+1)
			}
			for _, v := range side {
				if v < 0 || v >= g.N() {
					return fmt.Errorf("biclique %d has vertex %d, which the graph lacks", i+1, v)
				}
				if lastIn[v] == i+1 {
					return fmt.Errorf("biclique %d has vertex %q twice", i+1, g.Label(v))
				}
				lastIn[v] = i + 1
			}
		}
	}
	return nil
}

// validateAgainstEdges ticks off the edges of a graph that stores them.
func (c Cover) validateAgainstEdges(g *Graph, once bool) error {
	covered := make([]bool, len(g.listed))
	for i, b := range c {
		for _, l := range b.Left {
			for _, r := range b.Right {
				u, v := min(l, r), max(l, r)
				at, found := slices.BinarySearch(g.list(u), v)
				if !found {
					return g.notAnEdge(i, l, r)
				}
				if once && covered[g.start[u]+at] {
					return fmt.Errorf("biclique %d covers edge %q-%q a second time", i+1, g.Label(u), g.Label(v))
				}
				covered[g.start[u]+at] = true
			}
		}
	}
	for u := range g.N() {
		for at, v := range g.list(u) {
			if u < v && !covered[g.start[u]+at] {
				return g.uncovered(u, v)
			}
		}
	}
	return nil
}

func (g *Graph) notAnEdge(biclique, u, v int) error {
	return fmt.Errorf("biclique %d joins %q and %q, which are not adjacent", biclique+1, g.Label(u), g.Label(v))
}

func (g *Graph) uncovered(u, v int) error {
	return fmt.Errorf("edge %q-%q is in no biclique", g.Label(u), g.Label(v))
}
