package graphio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"math/bits"

	"bcverify/graph"
)

// Both of nauty's formats pack six bits into a byte, from '?' for 0 to '~' for 63.
const (
	lowest  = '?'
	highest = '~'
)

// ParseGraph6 decodes one graph6 or sparse6 graph, with or without a header and
// a line end. Repeated edges of sparse6 merge, and a loop is an error.
func ParseGraph6(line []byte) (*graph.Graph, error) {
	line = nautyText(line)
	if len(line) == 0 {
		return nil, ErrNoGraph
	}
	g, _, err := parseNauty(line, false)
	return g, err
}

// nautyText strips a line of white space and headers. A comment leaves nothing.
func nautyText(line []byte) []byte {
	if n := len(line); n > 1 && line[n-1] == '\n' && isSixBits(line[0]) && isSixBits(line[n-2]) {
		return line[:n-1]
	}
	line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte(byteOrderMark)))
	for _, header := range []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		line = bytes.TrimPrefix(line, []byte(header))
	}
	// With 2>&1, the reports of nauty's generators land among the graphs.
	for _, comment := range []string{"#", ">A ", ">Z "} {
		if bytes.HasPrefix(line, []byte(comment)) {
			return nil
		}
	}
	return line
}

func isSixBits(c byte) bool { return c-lowest <= highest-lowest }

// notSixBits returns the index of the first byte that neither format has, or -1.
func notSixBits(text []byte) int {
	for i, c := range text {
		if !isSixBits(c) {
			return i
		}
	}
	return -1
}

// parseNauty decodes a line that nautyText has stripped and left something of.
func parseNauty(line []byte, dropLoops bool) (g *graph.Graph, loops int, err error) {
	kind, body := "graph6", line
	switch line[0] {
	case ':':
		kind, body = "sparse6", line[1:]
	case ';':
		return nil, 0, errors.New("incremental sparse6 is not supported; convert it with nauty's copyg -s")
	case '&':
		return nil, 0, errors.New("digraph6 holds directed graphs; convert it with nauty's underlyingg")
	}
	if i := notSixBits(body); i >= 0 {
		return nil, 0, fmt.Errorf("%s is not %s: that has no character %q", quote(string(line)), kind, body[i:i+1])
	}
	n, body, err := parseOrder(body)
	if err != nil {
		return nil, 0, fmt.Errorf("%s %s %w", kind, quote(string(line)), err)
	}
	var few [64]graph.Edge // keeps the edges of small graphs off the heap
	edges := few[:0]
	if line[0] == ':' {
		edges, loops, err = sparse6Edges(edges, n, body, dropLoops)
	} else {
		edges, err = graph6Edges(edges, n, body)
	}
	if err != nil {
		return nil, 0, fmt.Errorf("%s %s %w", kind, quote(string(line)), err)
	}
	g, err = graph.New(n, edges)
	return g, loops, err
}

// parseOrder splits off the number of vertices, which takes 1, 4 or 8 bytes.
func parseOrder(text []byte) (n int, rest []byte, err error) {
	from, to := 0, 1
	if len(text) > 0 && text[0] == highest {
		from, to = 1, 4
		if len(text) > 1 && text[1] == highest {
			from, to = 2, 8
		}
	}
	if len(text) < to {
		return 0, nil, errors.New("is too short to give the number of vertices")
	}
	var order int64
	for _, c := range text[from:to] {
		order = order<<6 | int64(c-lowest)
	}
	if order > maxVertices {
		return 0, nil, fmt.Errorf("announces %d vertices; the limit is %d", order, maxVertices)
	}
	return int(order), text[to:], nil
}

// graph6Edges decodes the upper triangle of the adjacency matrix, column by column.
func graph6Edges(edges []graph.Edge, n int, body []byte) ([]graph.Edge, error) {
	pairs := int64(n) * int64(n-1) / 2
	if want := (pairs + 5) / 6; int64(len(body)) != want {
		fault := "short"
		if int64(len(body)) > want {
			fault = "long"
		}
		return nil, fmt.Errorf("is too %s for %s: the edges take %d characters, not %d", fault, plural(n, "vertex"), want, len(body))
	}
	m := 0
	for _, c := range body {
		m += bits.OnesCount8(c - lowest)
	}
	if m > maxEdges {
		return nil, fmt.Errorf("has %d edges; the limit is %d", m, maxEdges)
	}
	if m > cap(edges) {
		edges = make([]graph.Edge, 0, m)
	}
	v, column := 1, 0 // column is the index of the bit for the pair (0, v)
	for i, c := range body {
		for set := c - lowest; set != 0; {
			top := bits.Len8(set)
			set &^= 1 << (top - 1)
			at := 6*i + 6 - top
			for at >= column+v {
				column += v
				v++
			}
			edges = append(edges, graph.Edge{U: at - column, V: v})
		}
	}
	if m > 0 && v >= n {
		return nil, errors.New("has bits set in its padding")
	}
	return edges, nil
}

// sparse6Edges decodes pairs of one bit, which steps to the next vertex, and a vertex number.
func sparse6Edges(edges []graph.Edge, n int, body []byte, dropLoops bool) (_ []graph.Edge, loops int, err error) {
	width := bits.Len(uint(max(n, 1) - 1))
	var pending uint64
	held, v := 0, 0
	for i, c := range body {
		pending, held = pending<<6|uint64(c-lowest), held+6
		for held > width {
			held -= width + 1
			v += int(pending >> (held + width) & 1)
			x := int(pending >> held & (1<<width - 1))
			switch {
			case v >= n || x >= n:
				// Only padding may point past the last vertex. Some programs write more of it than they need.
				if i < len(body)-1 && (len(bytes.TrimLeft(body[i+1:], "~")) > 0 || pending&ones(held+width+1) != ones(held+width+1)) {
					return nil, 0, fmt.Errorf("names a vertex past its %d", n)
				}
				return edges, loops, nil
			case x > v:
				v = x
			case x == v && !dropLoops:
				return nil, 0, fmt.Errorf("has a loop at vertex %d; --drop-loops discards loops", v)
			case x == v:
				loops++
			case len(edges) == maxEdges:
				return nil, 0, fmt.Errorf("has more edges than the limit of %d", maxEdges)
			default:
				edges = append(edges, graph.Edge{U: x, V: v})
			}
		}
	}
	// Padding is all ones, but for a leading zero in one case. Six bits or more must not be the start of a vertex.
	if padding := ones(max(held-1, 0)); pending&padding != padding || held >= 6 && int(padding<<(width+1-held)) < n && v+int(pending>>(held-1)&1) < n {
		return nil, 0, errors.New("is cut short in the middle of an edge")
	}
	return edges, loops, nil
}

func ones(count int) uint64 { return 1<<count - 1 }

// sixBitWriter packs bits into printable bytes.
type sixBitWriter struct {
	w       *bufio.Writer
	pending uint64
	held    int
}

// put writes the lowest width bits of value.
func (s *sixBitWriter) put(value, width int) {
	s.pending, s.held = s.pending<<width|uint64(value)&(1<<width-1), s.held+width
	for s.held >= 6 {
		s.held -= 6
		_ = s.w.WriteByte(lowest + byte(s.pending>>s.held&63)) // a bufio.Writer repeats its error at the end
	}
}

func (s *sixBitWriter) putOrder(n int) {
	switch {
	case n < 63:
		s.put(n, 6)
	case n < 63<<12:
		s.put(-1, 6)
		s.put(n, 18)
	default:
		s.put(-1, 12)
		s.put(n, 36)
	}
}

func (s *sixBitWriter) padding() int { return (6 - s.held) % 6 }

func writeGraph6(w *bufio.Writer, g *graph.Graph) error {
	if n := int64(g.N()); n*(n-1)/12 > maxLine-8 {
		return fmt.Errorf("%d vertices are too many for graph6; use sparse6", n)
	}
	s := sixBitWriter{w: w}
	s.putOrder(g.N())
	for v := range g.N() {
		neighbors := g.Neighbors(v)
		for u := range v {
			bit := 0
			if len(neighbors) > 0 && neighbors[0] == u {
				bit, neighbors = 1, neighbors[1:]
			}
			s.put(bit, 1)
		}
	}
	s.put(0, s.padding())
	return w.WriteByte('\n')
}

func writeSparse6(w *bufio.Writer, g *graph.Graph) error {
	if err := w.WriteByte(':'); err != nil {
		return err
	}
	s, n := sixBitWriter{w: w}, g.N()
	s.putOrder(n)
	width, current := bits.Len(uint(max(n, 1)-1)), 0
	for v := range n {
		for _, u := range g.Neighbors(v) {
			if u > v {
				break
			}
			if v > current+1 {
				s.put(1<<width|v, width+1)
				current = v
			}
			s.put((v-current)<<width|u, width+1)
			current = v
		}
	}
	if n == 1<<width && current == n-2 && s.padding() > width {
		s.put(0, 1) // ones alone would spell a loop at the last vertex
	}
	s.put(-1, s.padding())
	return w.WriteByte('\n')
}
