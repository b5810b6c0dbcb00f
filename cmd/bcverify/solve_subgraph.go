package main

import (
	"fmt"
	"slices"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/proofs"
	"bcverify/internal/text"
	"bcverify/internal/trusted/argument"
)

// extendCertificate turns the certificate of an induced subgraph of g into one for g, which
// is still to be checked. Its proofs hold as they are, since each looks only at the subgraph that
// its own vertices induce. Its cover gains a star for each new vertex.
func extendCertificate(c *cert.Certificate, g *graph.Graph, memory int64) (*cert.Certificate, error) {
	const bytesPerEdge = 8
	if int64(g.M()-c.Edges) > memory/bytesPerEdge {
		return nil, fmt.Errorf("the edges that the start lacks are too many: %w (--memory)", cert.ErrTooLarge)
	}
	old, isOld := make([]int, len(c.Labels)), make([]bool, g.N())
	rows, columns := text.NewIndex(g.Label, 0, g.Rows(), false), text.NewIndex(g.Label, g.Rows(), g.N(), false)
	for i, label := range c.Labels {
		side := columns
		if i < c.Rows {
			side = rows
		}
		v, found := side.Find(label)
		if !found || isOld[v] {
			return nil, fmt.Errorf("the certificate has a vertex %q that the graph lacks", label)
		}
		old[i], isOld[v] = v, true
	}
	if err := c.Cover.Validate(g.Induced(old)); err != nil {
		return nil, fmt.Errorf("the certificate is for neither this graph nor an induced subgraph: %w", err)
	}
	// The rows must come first, so new ones push the columns back.
	added := lists.Filter(lists.UpTo(g.N()), func(v int) bool { return !isOld[v] })
	oldRows, newRows := min(c.Rows, len(old)), lists.Count(added, func(v int) bool { return v < g.Rows() })
	order := slices.Concat(old[:oldRows], added[:newRows], old[oldRows:], added[newRows:])
	renumber := func(v int) int {
		if v >= oldRows {
			return v + newRows
		}
		return v
	}
	extended := *c
	extended.Cover = cover.Renumber(c.Cover, lists.Map(lists.UpTo(len(old)), renumber))
	if newRows > 0 {
		extended.Parts = lists.Map(c.Parts, func(p argument.Part) argument.Part { return proofs.Renumber(p, renumber) })
	}
	g = g.Induced(order)
	for v := range g.N() {
		if isOld[order[v]] {
			continue
		}
		ends := lists.Filter(g.Neighbors(v), func(u int) bool { return u < v || isOld[order[u]] })
		if len(ends) > 0 {
			extended.Cover = append(extended.Cover, graph.Biclique{Left: []int{v}, Right: ends})
		}
	}
	extended.Labels, extended.Rows, extended.Edges = lists.Map(lists.UpTo(g.N()), g.Label), g.Rows(), g.M()
	extended.Upper = len(extended.Cover)
	return &extended, nil
}
