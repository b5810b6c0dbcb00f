package nauty

import (
	"bufio"
	"fmt"
	"math/bits"

	"bcverify/graph"
)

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

// WriteGraph6 writes a line of graph6.
func WriteGraph6(w *bufio.Writer, g *graph.Graph) error {
	if n := int64(g.N()); n*(n-1)/12 > MaxLine-8 {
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

// WriteSparse6 writes a line of sparse6.
func WriteSparse6(w *bufio.Writer, g *graph.Graph) error {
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
