package graphio

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bcverify/graph"
)

// readAll returns the graphs of some input and the notes on them, or the first error.
func readAll(r io.Reader, name string, opts Options) (records []Record, notes []string, err error) {
	opts.Note = func(text string) { notes = append(notes, text) }
	reader := NewReader(r, name, opts)
	for {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return records, notes, nil
		}
		if err != nil {
			return records, notes, err
		}
		records = append(records, record)
	}
}

func readOne(t testing.TB, name, text string) *graph.Graph {
	t.Helper()
	records, _, err := readAll(strings.NewReader(text), name, Options{})
	if err != nil || len(records) != 1 {
		t.Fatalf("%d graphs and error %v from %s:\n%.600s", len(records), err, name, text)
	}
	return records[0].Graph
}

// describe spells out a graph whatever the order of its vertices: "a-b" for
// an edge, "a:b" for a row and a column, and a lone label for an isolated vertex.
func describe(g *graph.Graph) string {
	var parts []string
	for e := range g.Edges() {
		u, v := g.Label(e.U), g.Label(e.V)
		if g.Rows() > 0 {
			parts = append(parts, u+":"+v)
		} else {
			parts = append(parts, min(u, v)+"-"+max(u, v))
		}
	}
	for v := range g.N() {
		if g.Degree(v) == 0 {
			parts = append(parts, g.Label(v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

func randomGraph(rng *rand.Rand, n int, density float64) *graph.Graph {
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			if rng.Float64() < density {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	g, err := graph.New(n, edges)
	if err != nil {
		panic(err)
	}
	return g
}

// scaled shrinks a number of trials under -short.
func scaled(trials int) int {
	if testing.Short() {
		return trials / 5
	}
	return trials
}

func sameEdges(g, h *graph.Graph) bool {
	return g.N() == h.N() && slices.Equal(slices.Collect(g.Edges()), slices.Collect(h.Edges()))
}

// readCase is an input and what must come of it.
type readCase struct {
	what, name, text string
	opts             Options
	want             string // as describe has it, with " | " between graphs
	note             string // part of a note; if empty, there must be none
	refusal          string // part of the error, in place of want
}

func (c readCase) check(t *testing.T) {
	records, notes, err := readAll(strings.NewReader(c.text), c.name, c.opts)
	var graphs []string
	for _, record := range records {
		graphs = append(graphs, describe(record.Graph))
	}
	got, noted := strings.Join(graphs, " | "), strings.Join(notes, "\n")
	switch {
	case c.refusal != "":
		if err == nil || !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("got %q and error %v, want an error with %q", got, err, c.refusal)
		}
	case err != nil:
		t.Errorf("refused: %v", err)
	case got != c.want:
		t.Errorf("got %q, want %q; notes: %s", got, c.want, noted)
	case !strings.Contains(noted, c.note) || c.note == "" && noted != "":
		t.Errorf("notes %q, want %q", noted, c.note)
	}
}

func checkCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.what, c.check)
	}
}
