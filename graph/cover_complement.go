package graph

import "slices"

// validateAgainstNonEdges checks c against a graph that stores its non-edges.
func (c Cover) validateAgainstNonEdges(g *Graph) error {
	return c.validateAgainstEdges(build(g.N(), slices.Collect(g.Edges())).withLabelsOf(g), false)
}
