package graphio

import (
	"bufio"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"bcverify/graph"
	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/text"
)

// writers saves a buffer for each graph of a stream.
var writers = sync.Pool{New: func() any { return bufio.NewWriter(nil) }}

// Write writes g in one of [Formats]. Only an edge list keeps the labels.
// Graphs written one after another can be read back, except as edge lists.
func Write(w io.Writer, g *graph.Graph, format string) error {
	f, _ := formatNamed(format)
	if f.write == nil {
		_, names := Formats()
		return fmt.Errorf("cannot write the format %q; the choices are %s", format, strings.Join(names, ", "))
	}
	buffered := writers.Get().(*bufio.Writer)
	buffered.Reset(w)
	defer func() {
		buffered.Reset(nil)
		writers.Put(buffered)
	}()
	if err := f.write(buffered, g); err != nil {
		return err
	}
	return buffered.Flush()
}

// CompactFormat returns the format in which to [Write] g as one line: "graph6",
// or "sparse6" if g has over 62 vertices and that is the shorter.
func CompactFormat(g *graph.Graph) string {
	const alwaysGraph6 = 62 // as far as its short form goes
	n, m := int64(g.N()), int64(g.M())
	if n <= alwaysGraph6 || n*(n-1)/2 <= m*int64(bits.Len64(uint64(n))+1) {
		return "graph6"
	}
	return "sparse6"
}

// banner matches the first line of the edge list that [Write] writes and checker/check.py reads. Below it is CSV with spaces
// between the cells. A lone label is an isolated vertex. If there are rows, an isolated column follows an empty cell.
var banner = text.Pattern(`^\s*# edge list: (\d{1,18}) vertices, (\d{1,18}) edges(?:, (\d{1,18}) rows)? *\n`)

func writeEdgeList(w *bufio.Writer, g *graph.Graph) error {
	vertices := lists.UpTo(g.N())
	labels := lists.Map(vertices, g.Label)
	if v := slices.Index(labels, ""); v >= 0 {
		return fmt.Errorf("vertex %d has an empty label, which an edge list cannot hold", v)
	}
	isolated := lists.Filter(vertices, func(v int) bool { return g.Degree(v) == 0 })
	switch {
	case g.Rows() > 0:
		fmt.Fprintf(w, "# edge list: %d vertices, %d edges, %d rows\n", g.N(), g.M(), g.Rows())
	case g.N() == 0 || len(isolated) > 0 || !countFrom(0, g.N(), g.Label):
		fmt.Fprintf(w, "# edge list: %d vertices, %d edges\n", g.N(), g.M())
	}
	for v, label := range labels {
		if strings.ContainsFunc(label, needsQuotes) {
			labels[v] = `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
		}
	}
	for _, v := range isolated {
		if g.Rows() > 0 && v >= g.Rows() {
			fmt.Fprint(w, `"" `)
		}
		fmt.Fprintln(w, labels[v])
	}
	for e := range g.Edges() {
		if err := writeLine(w, labels[e.U], labels[e.V]); err != nil {
			return err
		}
	}
	return nil
}

func needsQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-", r)
}

// readWritten takes the parts of the banner.
func readWritten(in *input, sizes []string) {
	g, line, err := grid.Syntax{Separator: ' ', Exact: true}.Split(in.text)
	if err != nil {
		in.fail(line, "%w", err)
	}
	b := in.newListBuilder(1, len(in.text), sizes[3] != "" || in.Bipartite)
	for i, row := range g.Rows {
		switch tail, head := g.Cell(i, 0), g.Cell(i, 1); {
		case row.Width > 2:
			in.expected(g.Line(i), "one or two vertices", g.Cells(i)...)
		case head == "":
			b.tails.add(tail)
		case tail == "":
			b.heads.add(head)
		default:
			b.join(g.Line(i), b.tails.add(tail), b.heads.add(head), false)
		}
	}
	if n := in.count(1, sizes[1]); n != b.order() && in.counts != no {
		in.cutShort(1, n, "vertex|vertices", b.order())
	}
	b.finishList()
	b.checkEdges(1, in.count(1, sizes[2]), len(b.edges))
}

// writeLine is fmt.Fprintln without the allocations.
func writeLine(w *bufio.Writer, words ...string) error {
	line := w.AvailableBuffer()
	for _, word := range words {
		line = append(append(line, word...), ' ')
	}
	line[len(line)-1] = '\n'
	_, err := w.Write(line)
	return err
}

func writeDIMACS(w *bufio.Writer, g *graph.Graph) error {
	fmt.Fprintf(w, "p edge %d %d\n", g.N(), g.M())
	for e := range g.Edges() {
		if err := writeLine(w, "e", strconv.Itoa(e.U+1), strconv.Itoa(e.V+1)); err != nil {
			return err
		}
	}
	return nil
}
