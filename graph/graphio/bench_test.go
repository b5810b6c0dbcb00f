package graphio

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// BenchmarkRead reads random graphs with five edges a vertex.
func BenchmarkRead(b *testing.B) {
	for _, c := range []struct {
		name, top, vertex, edge, bottom string
		edges                           int
	}{
		{name: "numbers", edge: "%d %d\n", edges: 1e6},
		{name: "names", edge: "v%d v%d\n", edges: 1e6},
		{name: "weighted-csv", top: "source,target,weight\n", edge: "%d,%d,0.5\n", edges: 1e6},
		{name: "dimacs", top: "p edge 200000 1000000\n", edge: "e %d %d\n", edges: 1e6},
		{name: "gml", top: "graph [\n", vertex: "node [ id %d ]\n", edge: "edge [ source %d target %d ]\n", bottom: "]", edges: 1e6},
		{name: "dot", top: "graph {\n", edge: "%d -- %d;\n", bottom: "}", edges: 1e6},
		{name: "graphml", top: "<graphml><graph>\n", vertex: "<node id='%d'/>\n", edge: "<edge source='%d' target='%d'/>\n",
			bottom: "</graph></graphml>", edges: 1e6},
	} {
		b.Run(c.name, func(b *testing.B) {
			rng, n := rand.New(rand.NewPCG(1, 1)), c.edges/5
			text := bytes.NewBufferString(c.top)
			for v := 1; v <= n && c.vertex != ""; v++ {
				fmt.Fprintf(text, c.vertex, v)
			}
			for range c.edges {
				u := rng.IntN(n)
				fmt.Fprintf(text, c.edge, 1+u, 1+(u+1+rng.IntN(n-1))%n)
			}
			input := text.String() + c.bottom
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				readOne(b, c.name, input)
			}
		})
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

// BenchmarkStream reads graphs on ten vertices.
func BenchmarkStream(b *testing.B) {
	var text strings.Builder
	rng := rand.New(rand.NewPCG(1, 1))
	for range 10000 {
		if err := Write(&text, randomGraph(rng, 10, 0.5), "graph6"); err != nil {
			b.Fatal(err)
		}
	}
	for name, next := range map[string]func(*Reader) error{
		"Next":      func(r *Reader) error { _, err := r.Next(); return err },
		"NextLines": func(r *Reader) error { _, _, err := r.NextLines(0); return err },
	} {
		b.Run(name, func(b *testing.B) {
			r := NewReader(&endless{text: text.String()}, "stream", Options{})
			b.ReportAllocs()
			for b.Loop() {
				if err := next(r); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
