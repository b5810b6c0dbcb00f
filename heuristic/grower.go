package heuristic

import "math/bits"

// sides are the left and right vertices of a biclique of a reduced graph.
type sides [2][]int32

func (s *sides) set(from *sides) {
	s[0], s[1] = append(s[0][:0], from[0]...), append(s[1][:0], from[1]...)
}

// grower grows one edge into a maximal biclique.
type grower struct {
	reduced
	// able lists, for each side, the vertices adjacent to all that are placed on
	// the other. Once the biclique is maximal those are its sides.
	able    sides
	state   []uint8 // by vertex: bit s for able on side s, bit 2+s for placed there
	pending sides
	random  uint64
	work    int // counts elementary steps, so that effort does not depend on a clock
}

func (g *grower) isAble(side int, v int32) bool   { return g.state[v]&(1<<side) != 0 }
func (g *grower) isPlaced(side int, v int32) bool { return g.state[v]&(4<<side) != 0 }

// below returns a pseudo-random number from 0 to n-1.
func (g *grower) below(n int) int {
	g.random = g.random*6364136223846793005 + 1442695040888963407
	high, _ := bits.Mul64(g.random, uint64(n))
	return int(high)
}

// begin starts afresh from the edge uv, with u on the left.
func (g *grower) begin(u, v int32) {
	for _, able := range g.able {
		for _, w := range able {
			g.state[w] = 0
		}
	}
	g.able.set(&sides{g.neighbors(v), g.neighbors(u)})
	for side, able := range g.able {
		for _, w := range able {
			g.state[w] |= 1 << side
		}
		g.work += len(able)
	}
	g.state[u] |= 4
	g.state[v] |= 8
}

// place puts v on a side for which it is able.
func (g *grower) place(side int, v int32) {
	if g.isPlaced(side, v) {
		return
	}
	g.state[v] |= 4 << side
	other := 1 - side
	able, kept := g.able[other], 0
	g.work += len(able)
	for _, w := range able {
		lost := uint32(g.edge(v, w)) >> 31
		able[kept] = w
		kept += int(1 - lost)
		g.state[w] &^= uint8(lost) << other
	}
	g.able[other] = able[:kept]
}

// fits reports whether the edge uv can still join, with u on the left.
func (g *grower) fits(u, v int32) bool { return g.isAble(0, u) && g.isAble(1, v) }

// fill makes the biclique maximal by placing all that it can on one side.
func (g *grower) fill(side int) {
	for _, v := range g.able[side] {
		g.place(side, v)
	}
}

// fillAtRandom makes the biclique maximal by placing vertices in random order.
func (g *grower) fillAtRandom() {
	for side, able := range g.able {
		g.pending[side] = g.pending[side][:0]
		for _, v := range able {
			if !g.isPlaced(side, v) {
				g.pending[side] = append(g.pending[side], v)
			}
		}
	}
	for len(g.pending[0]) > 0 && len(g.pending[1]) > 0 {
		side, at := 0, g.below(len(g.pending[0])+len(g.pending[1]))
		if at >= len(g.pending[0]) {
			side, at = 1, at-len(g.pending[0])
		}
		pending := g.pending[side]
		if v := pending[at]; g.isAble(side, v) {
			g.place(side, v)
		}
		pending[at] = pending[len(pending)-1]
		g.pending[side] = pending[:len(pending)-1]
	}
}
