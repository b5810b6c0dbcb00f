// Package explain says why a lower bound holds. [SimplestProof] finds the proof that is easiest
// to read, and [Of] puts a checked proof into sentences, in the graph's own labels. The terminal
// and the pictures both take their words from here.
package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/proofs"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/subgraph"
)

// Longer lists are cut. The certificate has them whole.
const (
	maxNames  = 24 // edges, vertices or sets in a row
	maxItems  = 10 // faces or weights, one to a line
	maxGroups = 8
)

// An explanation says why some edges need so many bicliques.
type explanation struct {
	bound   int
	summary string       // a phrase, such as "19 edges, at most 2 to a biclique"
	body    []string     // sentences, with their structure shown by indentation
	edges   []graph.Edge // those that it counts, if it is about some of the edges alone
}

// Of explains the lower bound of c, which the checker must have accepted for g. The first line
// is a title, such as "Why 10 bicliques are needed: 19 edges, at most 2 to a biclique.", and the
// others are indented. If the argument counts just some of the edges, it returns those too.
//
// Without labels, the vertex numbers of c are those of g. A bound that its parts do not reach is put down to the solver.
func Of(g *graph.Graph, c *cert.Certificate) (lines []string, counted []graph.Edge, _ error) {
	aligned, err := subgraph.Aligned(g, c.Labels, c.Rows)
	if err != nil {
		return nil, nil, err
	}
	e := newWriter(aligned, c.Partition).sum(c.Parts)
	if e.bound < c.Lower {
		e = explanation{c.Lower, "a computer search", []string{"The solver proves that " + tooFew(c.Lower) + "."}, nil}
	} else if e.bound == 0 {
		return []string{"No biclique is needed: the graph has no edge."}, nil, nil
	}
	order, _ := subgraph.Align(g, c.Labels, c.Rows) // nil where the numbers are the same
	for _, edge := range e.edges {
		ends := lists.Rename(order, []int{edge.U, edge.V})
		counted = append(counted, graph.Edge{U: ends[0], V: ends[1]})
	}
	title := fmt.Sprintf("Why %s needed: %s.", bicliquesAre(e.bound), e.summary)
	return append([]string{title}, indent(e.body)...), counted, nil
}

// sum gathers the parts that need one biclique each into a fooling set, which comes first.
func (w *writer) sum(parts []argument.Part) explanation {
	groups := slices.DeleteFunc(slices.Clone(parts), isSingle)
	if singles := lists.Filter(parts, isSingle); len(singles) > 0 {
		edges := lists.Map(singles, func(part argument.Part) graph.Edge { return part.Edges[0] })
		groups = slices.Insert(groups, 0, argument.Part{Argument: argument.ByEdge, Edges: edges, Bound: len(edges)})
	}
	switch len(groups) {
	case 0:
		return explanation{}
	case 1:
		return w.part(groups[0])
	}
	e := explanation{bound: proofs.Bound(groups)}
	e.summary = fmt.Sprintf("%d groups of edges that share no biclique", len(groups))
	var terms []string
	countsEdges := len(groups) <= maxGroups
	for i, group := range lists.Map(groups[:min(len(groups), maxGroups)], w.part) {
		terms = append(terms, strconv.Itoa(group.bound))
		title := fmt.Sprintf("Group %d needs %s: %s.", i+1, bicliques(group.bound), group.summary)
		e.body = slices.Concat(e.body, []string{title}, indent(group.body))
		e.edges = append(e.edges, group.edges...)
		countsEdges = countsEdges && len(group.edges) > 0
	}
	if len(groups) > maxGroups {
		others := groups[maxGroups:]
		terms = append(terms, strconv.Itoa(proofs.Bound(others)))
		subject := report.Count(len(others), "group needs|groups need")
		e.body = append(e.body, "Another "+subject+" "+bicliques(proofs.Bound(others))+"."+byComputer(others))
	}
	if !countsEdges {
		e.edges = nil
	}
	sum := fmt.Sprintf("%s = %d", strings.Join(terms, " + "), e.bound)
	e.body = slices.Insert(e.body, 0, "No biclique holds edges of two groups, so their bounds add up: "+sum+".")
	return e
}

func indent(lines []string) []string {
	return lists.Map(lines, func(line string) string { return "  " + line })
}

func bicliques(count int) string { return report.Count(count, "biclique") }

func bicliquesAre(count int) string { return report.Count(count, "biclique is|bicliques are") }

// tooFew returns "9 bicliques are too few" for the bound 10.
func tooFew(bound int) string { return bicliquesAre(bound-1) + " too few" }
