// Package coverio writes a biclique cover as a table or as a mixed-integer
// program, and reads covers back from tables and JSON. docs/manual/covers.md gives the formats.
package coverio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"bcverify/graph"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// Labeled is a cover as a file has it, in the labels of its graph.
type Labeled struct {
	Name string // of the graph; empty if the file gives none

	file      string
	line      int
	m, size   *int       // nil unless the file states them
	bicliques []biclique // nil if the file says that there is no cover
}

type biclique struct{ Left, Right []label }

// Options adjust how labels are matched.
type Options struct {
	// IgnoreCase lets a label stand for the one vertex whose label differs from it
	// only as the option of that name in package graphio allows.
	IgnoreCase bool
}

// Read returns the covers of a file, which are at least one. It takes what
// [WriteCSV] writes, and JSON objects such as "bcverify heuristic --json" prints,
// of which only the field "cover" is needed. The file may be gzipped, and in UTF-8
// or in UTF-16 with its byte-order mark. The name is the file's, for messages.
func Read(r io.Reader, name string) ([]*Labeled, error) {
	data, err := text.Read(r, name)
	if err != nil {
		return nil, err
	}
	if !bytes.Contains(data, []byte("\n")) { // as Excel for the Mac ends its lines
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	if start := bytes.TrimSpace(data); len(start) == 0 || start[0] == '{' || start[0] == '[' {
		return readJSON(data, name)
	}
	return readCSV(data, name)
}

// Resolve turns the labels into vertices of g. [graph.Cover.Validate] tells whether
// the result is a cover. For a null in JSON, the error matches [errors.ErrUnsupported].
func (l *Labeled) Resolve(g *graph.Graph, opts Options) (graph.Cover, error) {
	fail := func(format string, args ...any) (graph.Cover, error) {
		return nil, fmt.Errorf("%s:%d: %w", l.file, l.line, fmt.Errorf(format, args...))
	}
	switch {
	case l.bicliques == nil:
		return fail(`"cover" is null%.0w`, errors.ErrUnsupported) // which is matched, but not shown
	case l.m != nil && *l.m != g.M():
		return fail("the cover is for a graph with %d edges, and this one has %d", *l.m, g.M())
	case l.size != nil && *l.size != len(l.bicliques):
		return fail(`"size" is %d, but the cover lists %d`, *l.size, len(l.bicliques))
	}
	columns := text.NewIndex(g.Label, g.Rows(), g.N(), opts.IgnoreCase)
	rows := columns
	if g.Rows() > 0 {
		rows = text.NewIndex(g.Label, 0, g.Rows(), opts.IgnoreCase)
	}
	cover := make(graph.Cover, len(l.bicliques))
	for i, b := range l.bicliques {
		left, errLeft := vertices(b.Left, rows)
		right, errRight := vertices(b.Right, columns)
		if err := cmp.Or(errLeft, errRight); err != nil {
			// Rows belong on the left, but the labels may show that they are on the right.
			left, errLeft = vertices(b.Right, rows)
			right, errRight = vertices(b.Left, columns)
			if errLeft != nil || errRight != nil {
				return fail("biclique %d has %w", i+1, err)
			}
		}
		cover[i] = graph.Biclique{Left: left, Right: right}
	}
	return cover, nil
}

func vertices(labels []label, index *text.Index) ([]int, error) {
	side := make([]int, len(labels))
	for i, name := range labels {
		v, found := index.Find(string(name))
		if !found {
			return nil, fmt.Errorf("vertex %q, which the graph lacks", name)
		}
		side[i] = v
	}
	return side, nil
}

// WriteLP writes, in CPLEX's LP format, a mixed-integer program whose solutions x
// are the points of the simplex whose support is an independent set of g. It has
// x0, x1, ... for the vertices, z1, z2, ... for the bicliques, and an objective of
// zero. A cover that is not valid would allow other supports, so it is refused.
func WriteLP(w io.Writer, g *graph.Graph, cover graph.Cover) error {
	return report.WriteLP(w, g, cover, "")
}
