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

// Explanation says why a graph needs Bound bicliques.
type Explanation struct {
	Bound   int
	Summary string   // a phrase, such as "19 edges, at most 2 to a biclique"
	Body    []string // sentences, with their structure shown by indentation

	IsFoolingSet bool         // the argument is no more than that
	Edges        []graph.Edge // those that it counts, if it is about some of the edges alone
}

// Of explains the lower bound of c, which the checker must have accepted for g. It
// reads only Partition, Labels, Rows and Parts. Without labels, the vertex numbers are those of g.
func Of(g *graph.Graph, c *cert.Certificate) (Explanation, error) {
	aligned, err := subgraph.Aligned(g, c.Labels, c.Rows)
	if err != nil {
		return Explanation{}, err
	}
	e := newWriter(aligned, c.Partition).sum(c.Parts)
	order, _ := subgraph.Align(g, c.Labels, c.Rows) // nil where the numbers are the same
	e.Edges = lists.Map(e.Edges, func(edge graph.Edge) graph.Edge {
		ends := lists.Rename(order, []int{edge.U, edge.V})
		return graph.Edge{U: ends[0], V: ends[1]}
	})
	return e, nil
}

// Unchecked stands in where a solver has proved the bound but left no certificate.
func Unchecked(bound int) Explanation {
	body := []string{"The solver proves that " + tooFew(bound) + "."}
	return Explanation{Bound: bound, Summary: "a computer search", Body: body}
}

// Title returns "Why 10 bicliques are needed: 19 edges, at most 2 to a biclique".
func (e Explanation) Title() string {
	if e.Bound == 0 {
		return "No biclique is needed: the graph has no edge"
	}
	return fmt.Sprintf("Why %s needed: %s", bicliquesAre(e.Bound), e.Summary)
}

// Lines returns the title and the body.
func (e Explanation) Lines() []string {
	return append([]string{e.Title() + "."}, indent(e.Body)...)
}

// sum gathers the parts that need one biclique each into a fooling set, which comes first.
func (w *writer) sum(parts []argument.Part) Explanation {
	groups := slices.DeleteFunc(slices.Clone(parts), isSingle)
	if singles := lists.Filter(parts, isSingle); len(singles) > 0 {
		edges := lists.Map(singles, func(part argument.Part) graph.Edge { return part.Edges[0] })
		groups = slices.Insert(groups, 0, argument.Part{Argument: argument.ByEdge, Edges: edges, Bound: len(edges)})
	}
	switch len(groups) {
	case 0:
		return Explanation{}
	case 1:
		return w.part(groups[0])
	}
	e := Explanation{Bound: proofs.Bound(groups)}
	e.Summary = fmt.Sprintf("%d groups of edges that share no biclique", len(groups))
	var terms []string
	countsEdges := len(groups) <= maxGroups
	for i, group := range lists.Map(groups[:min(len(groups), maxGroups)], w.part) {
		terms = append(terms, strconv.Itoa(group.Bound))
		title := fmt.Sprintf("Group %d needs %s: %s.", i+1, bicliques(group.Bound), group.Summary)
		e.Body = slices.Concat(e.Body, []string{title}, indent(group.Body))
		e.Edges = append(e.Edges, group.Edges...)
		countsEdges = countsEdges && len(group.Edges) > 0
	}
	if len(groups) > maxGroups {
		others := groups[maxGroups:]
		terms = append(terms, strconv.Itoa(proofs.Bound(others)))
		subject := report.Count(len(others), "group needs|groups need")
		e.Body = append(e.Body, "Another "+subject+" "+bicliques(proofs.Bound(others))+"."+byComputer(others))
	}
	if !countsEdges {
		e.Edges = nil
	}
	sum := fmt.Sprintf("%s = %d", strings.Join(terms, " + "), e.Bound)
	e.Body = slices.Insert(e.Body, 0, "No biclique holds edges of two groups, so their bounds add up: "+sum+".")
	return e
}

func indent(lines []string) []string {
	return lists.Map(lines, func(line string) string { return "  " + line })
}

func bicliques(count int) string { return report.Count(count, "biclique") }

func bicliquesAre(count int) string { return report.Count(count, "biclique is|bicliques are") }

// tooFew returns "9 bicliques are too few" for the bound 10.
func tooFew(bound int) string { return bicliquesAre(bound-1) + " too few" }
