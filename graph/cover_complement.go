package graph

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// validateAgainstNonEdges checks c against a graph that stores its non-edges,
// and may have far too many edges to list. A biclique separates two vertices
// that it has on opposite sides. The cover is valid if no non-edge is separated
// and every edge is.
func (c Cover) validateAgainstNonEdges(ctx context.Context, g *Graph) error {
	s := separation{ctx: ctx, g: g, votes: make([]uint8, len(c))}
	s.vertices, s.signatures = lineUp(c.signatures(g.N()))
	place, all := make([]int, g.N()), make([]int, g.N())
	for i, v := range s.vertices {
		place[v], all[i] = i, i
	}
	for u := range g.N() {
		for _, v := range g.list(u) {
			if u < v && s.separated(place[u], place[v]) {
				return g.notAnEdge(s.appendSeparators(nil, place[u], place[v])[0], u, v)
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	s.stack = make([]int, 0, 12*g.N()) // enough if each split is even
	return s.checkEdges(all, all)
}

// sides says where one vertex stands in the bicliques 64*block to 64*block+63.
type sides struct {
	block       int
	left, right uint64
}

// signature lists, ascending, the blocks in which a vertex stands somewhere.
type signature []sides

func (c Cover) signatures(n int) []signature {
	signatures, first := make([]signature, n), make([]sides, n)
	for v := range signatures {
		signatures[v] = first[v : v : v+1]
	}
	at := func(v, block int) *sides {
		if s := signatures[v]; len(s) == 0 || s[len(s)-1].block != block {
			signatures[v] = append(s, sides{block: block})
		}
		return &signatures[v][len(signatures[v])-1]
	}
	for i, b := range c {
		for _, v := range b.Left {
			at(v, i/64).left |= 1 << (i % 64)
		}
		for _, v := range b.Right {
			at(v, i/64).right |= 1 << (i % 64)
		}
	}
	return signatures
}

// lineUp reorders the vertices so that those which stand alike lie together in
// memory. Any order would be correct.
func lineUp(byVertex []signature) (vertices []int, signatures []signature) {
	keys, total := make([]uint64, len(byVertex)), 0
	width := bits.Len(uint(len(byVertex)))
	for v, s := range byVertex {
		keys[v] = bits.Reverse64(s.in(0).left)>>width<<width | uint64(v)
		total += len(s)
	}
	slices.Sort(keys)
	vertices, signatures = make([]int, len(keys)), make([]signature, len(keys))
	block := make([]sides, 0, total)
	for i, key := range keys {
		vertices[i] = int(key & (1<<width - 1))
		block = append(block[len(block):], byVertex[vertices[i]]...)
		signatures[i] = block
	}
	return vertices, signatures
}

func (s signature) in(block int) sides {
	if block < len(s) && s[block].block == block {
		return s[block]
	}
	at, found := slices.BinarySearchFunc(s, block, func(x sides, block int) int { return x.block - block })
	if found {
		return s[at]
	}
	return sides{}
}

// opposite has a bit for each biclique of the block that separates the two vertices.
func (x sides) opposite(y sides) uint64 { return x.left&y.right | x.right&y.left }

// separation knows the vertices by their places in the line.
type separation struct {
	ctx        context.Context
	g          *Graph
	vertices   []int
	signatures []signature
	stack      []int // the lists of the questions that are open

	random     rand.PCG // these three serve goodSplit
	votes      []uint8
	candidates []int
}

func (s *separation) separated(u, v int) bool {
	short, long := s.signatures[u], s.signatures[v]
	if len(short) > len(long) {
		short, long = long, short
	}
	for _, x := range short {
		if x.opposite(long.in(x.block)) != 0 {
			return true
		}
	}
	return false
}

func (s *separation) appendSeparators(to []int, u, v int) []int {
	for _, x := range s.signatures[u] {
		for rest := x.opposite(s.signatures[v].in(x.block)); rest != 0; rest &= rest - 1 {
			to = append(to, 64*x.block+bits.TrailingZeros64(rest))
		}
	}
	return to
}

// checkEdges makes sure that every edge from a vertex of a to a later vertex of
// b is separated. Both lists ascend.
//
// Take any biclique. The pairs that it does not separate are: left with not
// right, right with not left, and absent with anything. So those three smaller
// questions settle this one, whichever biclique was taken.
func (s *separation) checkEdges(a, b []int) error {
	if err := s.ctx.Err(); err != nil || len(a) == 0 {
		return err
	}
	later, _ := slices.BinarySearch(b, a[0]+1)
	b = b[later:]
	i, found := s.goodSplit(a, b)
	if !found {
		return s.checkEachPair(a, b)
	}
	defer func(base int) { s.stack = s.stack[:base] }(len(s.stack))
	aLeft, aRight, aAbsent := s.divide(a, i, 0)
	bLeft, bRight, _ := s.divide(b, i, 1)
	for _, rest := range [][2][]int{{aLeft, bLeft}, {aRight, bRight}, {aAbsent, b}} {
		if err := s.checkEdges(rest[0], rest[1]); err != nil {
			return err
		}
	}
	return nil
}

func (s *separation) checkEachPair(a, b []int) error {
	for _, u := range a {
		for _, v := range b {
			if u < v && !s.separated(u, v) && s.g.HasEdge(s.vertices[u], s.vertices[v]) {
				return s.g.uncovered(min(s.vertices[u], s.vertices[v]), max(s.vertices[u], s.vertices[v]))
			}
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// divide sorts vertices by where they stand in a biclique. If onBoth is 1, the absent ones count for both sides too.
func (s *separation) divide(vertices []int, biclique int, onBoth uint64) (left, right, absent []int) {
	n, base := len(vertices), len(s.stack)
	s.stack = slices.Grow(s.stack, 3*n)[:base+3*n]
	left, right, absent = s.stack[base:], s.stack[base+n:], s.stack[base+2*n:]
	var lefts, rights, absents uint64
	for _, v := range vertices { // without a branch, so that cache misses overlap
		x := s.signatures[v].in(biclique / 64)
		isLeft, isRight := x.left>>(biclique%64)&1, x.right>>(biclique%64)&1
		isAbsent := 1 - isLeft - isRight
		left[lefts], right[rights], absent[absents] = v, v, v
		lefts, rights, absents = lefts+isLeft+isAbsent*onBoth, rights+isRight+isAbsent*onBoth, absents+isAbsent
	}
	return left[:lefts], right[:rights], absent[:absents]
}

// goodSplit returns the biclique that separates the most pairs in a sample, if
// a split is worth while. The choice bears on speed alone.
func (s *separation) goodSplit(a, b []int) (best int, found bool) {
	if len(a) <= 4 || len(b) <= 4 || len(a)*len(b) <= 1024 {
		return 0, false
	}
	s.candidates = s.candidates[:0]
	for range min(8+(len(a)+len(b))/32, 128) {
		u, v := a[s.random.Uint64()%uint64(len(a))], b[s.random.Uint64()%uint64(len(b))]
		s.candidates = s.appendSeparators(s.candidates, u, v)
	}
	for _, i := range s.candidates {
		s.votes[i]++
		if s.votes[i] > s.votes[best] {
			best = i
		}
	}
	for _, i := range s.candidates {
		s.votes[i] = 0
	}
	return best, len(s.candidates) > 0
}
