// Package nauty decodes and encodes graph6 and sparse6, the formats of nauty:
// McKay and Piperno (2014), doi:10.1016/j.jsc.2013.09.003.
package nauty

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"bcverify/graph"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// Both of nauty's formats pack six bits into a byte, from '?' for 0 to '~' for 63.
const (
	lowest  = '?'
	highest = '~'
)

// The limits on a graph in any format. They keep a wrong number in a header from exhausting memory.
const (
	MaxVertices = 20_000_000
	MaxEdges    = 100_000_000
	MaxLine     = 64 << 20 // bytes
)

// Text strips a line of white space and headers. A comment leaves nothing.
func Text(line []byte) []byte {
	if n := len(line); n > 1 && line[n-1] == '\n' && isSixBits(line[0]) && isSixBits(line[n-2]) {
		return line[:n-1]
	}
	line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
	for _, header := range []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte(header)))
	}
	// With 2>&1, the reports of nauty's generators land among the graphs.
	for _, comment := range []string{"#", ">A ", ">C", ">Z "} {
		if bytes.HasPrefix(line, []byte(comment)) {
			return nil
		}
	}
	return line
}

// isSixBits reports whether both formats have the character.
func isSixBits(c byte) bool { return c-lowest <= highest-lowest }

// notSixBits returns the index of the first byte that neither format has, or -1.
func notSixBits(line []byte) int {
	for i, c := range line {
		if !isSixBits(c) {
			return i
		}
	}
	return -1
}

// Parse decodes a line that [Text] has stripped and left something of.
func Parse(line []byte, dropLoops bool) (*graph.Graph, error) {
	kind, body := "graph6", line
	switch line[0] {
	case ':':
		kind, body = "sparse6", line[1:]
	case ';':
		return nil, errors.New("incremental sparse6 is not supported; convert it with nauty's copyg -s")
	case '&':
		return nil, errors.New("digraph6 holds directed graphs; convert it with nauty's underlyingg")
	}
	if i := notSixBits(body); i >= 0 {
		return nil, fmt.Errorf("%s is not %s: that has no character %q", report.Quote(string(line)), kind, body[i:i+1])
	}
	n, body, err := parseOrder(body)
	if err != nil {
		return nil, fmt.Errorf("%s %s %w", kind, report.Quote(string(line)), err)
	}
	var few [64]graph.Edge // keeps the edges of small graphs off the heap
	edges := few[:0]
	if line[0] == ':' {
		edges, err = sparse6Edges(edges, n, body, dropLoops)
	} else {
		edges, err = graph6Edges(edges, n, body)
	}
	if err != nil {
		return nil, fmt.Errorf("%s %s %w", kind, report.Quote(string(line)), err)
	}
	return graph.New(n, edges)
}

// parseOrder splits off the number of vertices, which takes 1, 4 or 8 bytes.
func parseOrder(line []byte) (n int, rest []byte, err error) {
	from, to := 0, 1
	if len(line) > 0 && line[0] == highest {
		from, to = 1, 4
		if len(line) > 1 && line[1] == highest {
			from, to = 2, 8
		}
	}
	if len(line) < to {
		return 0, nil, errors.New("is too short to give the number of vertices")
	}
	var order int64
	for _, c := range line[from:to] {
		order = order<<6 | int64(c-lowest)
	}
	if order > MaxVertices {
		return 0, nil, fmt.Errorf("announces %d vertices; the limit is %d", order, MaxVertices)
	}
	return int(order), line[to:], nil
}

// graph6Edges decodes the upper triangle of the adjacency matrix, column by column.
func graph6Edges(edges []graph.Edge, n int, body []byte) ([]graph.Edge, error) {
	pairs := int64(n) * int64(n-1) / 2
	if want := (pairs + 5) / 6; int64(len(body)) != want {
		fault := "short"
		if int64(len(body)) > want {
			fault = "long"
		}
		return nil, fmt.Errorf("is too %s for %s: the edges take %d characters, not %d",
			fault, report.Count(n, "vertex|vertices"), want, len(body))
	}
	m := 0
	for _, c := range body {
		m += bits.OnesCount8(c - lowest)
	}
	if m > MaxEdges {
		return nil, fmt.Errorf("has %d edges; the limit is %d", m, MaxEdges)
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
func sparse6Edges(edges []graph.Edge, n int, body []byte, dropLoops bool) ([]graph.Edge, error) {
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
				left := ones(held + width + 1)
				isPadding := pending&left == left && len(bytes.TrimLeft(body[i+1:], "~")) == 0
				if i < len(body)-1 && !isPadding {
					return nil, fmt.Errorf("names a vertex past its %d", n)
				}
				return edges, nil
			case x > v:
				v = x
			case x == v && !dropLoops:
				return nil, fmt.Errorf("has a loop at vertex %d; --drop-loops discards loops", v)
			case x == v:
			case len(edges) == MaxEdges:
				return nil, fmt.Errorf("has more edges than the limit of %d", MaxEdges)
			default:
				edges = append(edges, graph.Edge{U: x, V: v})
			}
		}
	}
	// Padding is all ones, but for a leading zero in one case. Six bits or more must not be the start of a vertex.
	if padding := ones(max(held-1, 0)); pending&padding != padding ||
		held >= 6 && int(padding<<(width+1-held)) < n && v+int(pending>>(held-1)&1) < n {
		return nil, errors.New("is cut short in the middle of an edge")
	}
	return edges, nil
}

func ones(count int) uint64 { return 1<<count - 1 }

// HasAlphabet reports whether a word has only the characters of nauty's formats.
func HasAlphabet(word string) bool {
	return word != "" && notSixBits([]byte(word[1:])) < 0 && (isSixBits(word[0]) || strings.ContainsAny(word[:1], ":;&"))
}

// IsGraph reports whether a word has the characters and the length of a graph in graph6 or sparse6.
func IsGraph(word string) bool {
	if !HasAlphabet(word) || !isSixBits(word[0]) {
		return HasAlphabet(word) && len(word) > 1
	}
	n, body, err := parseOrder([]byte(word))
	if err != nil || len(body) != (n*(n-1)/2+5)/6 {
		return false
	}
	padding := 6*len(body) - n*(n-1)/2
	return padding == 0 || (body[len(body)-1]-lowest)&(1<<padding-1) == 0
}

var wordlike = text.Pattern(`^([A-Z][a-z]+|[A-Z]+|:[a-z]+)$`)

// IsWordlike reports whether a word could be a graph by chance, as the names Bo, Fargo, DNS and :alice are.
func IsWordlike(word string) bool { return len(word) < 20 && wordlike().MatchString(word) }
