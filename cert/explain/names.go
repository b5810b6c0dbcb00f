package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/subgraph"
)

// A writer words the parts of one certificate.
type writer struct {
	g         *graph.Graph // in the certificate's numbers
	partition bool
	meter     *work.Meter
	ambiguous bool // some row has the label of a column
}

func newWriter(g *graph.Graph, partition bool) *writer {
	w := &writer{g: g, partition: partition, meter: work.Budget(context.Background(), 2*tuning.ExplainWork)}
	w.ambiguous = g.Rows() > 0 && !lists.AreDistinct(lists.Map(lists.UpTo(g.N()), g.Label))
	return w
}

func (w *writer) label(v int) string {
	name := report.List([]string{report.Name(w.g.Label(v))})
	if strings.Contains(name, "–") && name[0] != '"' {
		name = strconv.Quote(name)
	}
	switch {
	case !w.ambiguous:
		return name
	case v < w.g.Rows():
		return "row " + name
	}
	return "column " + name
}

// compare orders vertices by label, with rows before columns.
func (w *writer) compare(u, v int) int {
	if (u < w.g.Rows()) != (v < w.g.Rows()) {
		return u - v
	}
	return report.CompareLabels(w.g, u, v)
}

// inRow returns the names of items between commas, and cuts a long list.
func inRow[T any](items []T, name func(T) string) string {
	text := strings.Join(lists.Map(items[:min(len(items), maxNames)], name), ", ")
	if len(items) > maxNames {
		text += fmt.Sprintf(" and %d more", len(items)-maxNames)
	}
	return text
}

// inColumn returns an indented line for each item, and cuts a long list.
func inColumn[T any](items []T, line func(T) string) []string {
	lines := lists.Map(items[:min(len(items), maxItems)], line)
	if len(items) > maxItems {
		lines = append(lines, fmt.Sprintf("and %d more", len(items)-maxItems))
	}
	return indent(lines)
}

func (w *writer) set(vertices []int) string {
	return "{" + inRow(slices.SortedFunc(slices.Values(lists.Distinct(vertices)), w.compare), w.label) + "}"
}

// edges names edges in the order of their labels.
func (w *writer) edges(edges []graph.Edge) string {
	edges = lists.Map(edges, func(e graph.Edge) graph.Edge {
		if w.compare(e.U, e.V) > 0 {
			e.U, e.V = e.V, e.U
		}
		return e
	})
	slices.SortFunc(edges, func(e, f graph.Edge) int { return cmp.Or(w.compare(e.U, f.U), w.compare(e.V, f.V)) })
	return inRow(edges, func(e graph.Edge) string { return w.label(e.U) + "–" + w.label(e.V) })
}

// verticesOf returns the vertices of the subgraphs that some parts speak of, ascending.
func verticesOf(parts ...argument.Part) (vertices []int) {
	for _, part := range parts {
		vertices = append(append(vertices, part.Vertices...), subgraph.Ends(part.Edges)...)
	}
	return lists.Distinct(vertices)
}

// scope names the subgraph that carries a part's proof, unless that is the whole graph.
func (w *writer) scope(part argument.Part) (sentences []string) {
	vertices := verticesOf(part)
	if len(vertices) < w.g.N() && len(part.Edges) < w.g.M() {
		const sentence = "The argument uses only the subgraph on %d of the %d vertices: %s."
		sentences = append(sentences, fmt.Sprintf(sentence, len(vertices), w.g.N(), w.set(vertices)))
	}
	if among := w.g.Induced(vertices).M(); len(part.Edges) > 0 && len(part.Edges) < among {
		const sentence = "Of the %d edges, only these %d count: %s."
		sentences = append(sentences, fmt.Sprintf(sentence, among, len(part.Edges), w.edges(part.Edges)))
	}
	return sentences
}
