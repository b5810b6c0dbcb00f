package cnf

import (
	"context"
	"fmt"
	"slices"

	"bcverify/graph"
	"bcverify/internal/trusted/subgraph"
)

// Set is a non-empty independent set that at least Dimension bicliques miss.
type Set struct {
	Vertices  []int
	Dimension int
}

// VertexQuestion asks whether K bicliques cover the edges among some vertices.
type VertexQuestion struct {
	Vertices []int // ascending
	// Sets lie among the vertices, and each vertex with an edge has the neighbours of one
	// of them. That they are independent, and their dimensions right, is for the caller to know.
	Sets []Set
	K    int
	// Ordered counts the leading sets by which the bicliques are turned and sorted.
	Ordered     int
	MaxLiterals int
	// Omit, unless nil, leaves out the clauses about two sets, or about one if they are equal. Certificates omit none.
	Omit func(p, q int) bool
}

// ByVertices returns a formula that is satisfiable just when the answer to q is yes.
func ByVertices(ctx context.Context, g *graph.Graph, q VertexQuestion) (*Formula, error) {
	if q.K < 0 || q.Ordered < 0 || q.Ordered > len(q.Sets) {
		return nil, fmt.Errorf("cannot order %d bicliques by %d of %d sets", q.K, q.Ordered, len(q.Sets))
	}
	e := &vertexEncoder{builder: newBuilder(ctx, q.MaxLiterals), k: q.K}
	// The sides take literals for each biclique, and the relations a bit for each pair.
	if size := len(q.Vertices) + len(q.Sets); size*q.K > e.maxLiterals || size*size/bitsPerLiteral > e.maxLiterals {
		return nil, subgraph.ErrTooLarge
	}
	var err error
	if e.relations, err = relate(ctx, g, q); err != nil {
		return nil, err
	}
	omits := func(p, other int) bool { return q.Omit != nil && q.Omit(p, other) }
	e.addSides(q.Vertices)
	for p := 0; p < len(q.Sets) && e.err == nil && ctx.Err() == nil; p++ {
		for other := range q.Sets {
			if !omits(p, other) {
				e.addPair(p, other)
			}
		}
	}
	for p := range q.Sets {
		if !omits(p, p) {
			e.fill(p)
		}
	}
	for p, set := range q.Sets {
		e.addDimension(p, set.Dimension)
	}
	for b := range e.k {
		e.turn(b, q.Ordered)
	}
	for b := 1; b < e.k; b++ {
		e.sort(b, q.Ordered)
	}
	return e.finish()
}

// bitsPerLiteral is how many entries of each matrix of relations take the room of one literal.
const bitsPerLiteral = 16

type vertexEncoder struct {
	*builder
	*relations
	k           int
	left, right [][]Lit // by set and biclique
}

// addSides makes the variables that put sets into bicliques. A vertex goes where the set with its neighbours does.
func (e *vertexEncoder) addSides(vertices []int) {
	for _, full := range e.full {
		left, right := make([]Lit, e.k), make([]Lit, e.k)
		for b := range e.k {
			left[b] = e.variable()
			right[b] = -left[b]
			if !full {
				right[b] = e.variable()
			}
		}
		e.left, e.right = append(e.left, left), append(e.right, right)
	}
	for b := range e.k {
		left, right := map[int]Lit{}, map[int]Lit{}
		for v, p := range e.setOf {
			if p >= 0 {
				left[vertices[v]], right[vertices[v]] = e.left[p][b], e.right[p][b]
			}
		}
		e.Sides = append(e.Sides, left, right)
	}
}

// addPair states what two sets mean for each other, unless it follows from what is stated of others.
func (e *vertexEncoder) addPair(p, q int) {
	exclude := func(first, second []Lit, b int) { e.clause(-first[b], -second[b]) }
	if isExtreme(p, q, e.unjoined, e.above) && (p != q || !e.full[p]) {
		for b := range e.k {
			exclude(e.left[p], e.right[q], b)
		}
	}
	if e.above[p].Has(q) && !e.above[p].Meets(e.below[q]) {
		for b := range e.k {
			e.clause(-e.left[p][b], e.left[q][b])
			e.clause(-e.right[p][b], e.right[q][b])
		}
	}
	if p < q && isExtreme(p, q, e.apart, e.above) {
		for b := range e.k {
			exclude(e.left[p], e.left[q], b)
			exclude(e.right[p], e.right[q], b)
		}
	}
	if p < q && isExtreme(p, q, e.joined, e.below) {
		e.separate(p, q)
	}
}

// separate puts two sets on opposite sides of some biclique.
func (e *vertexEncoder) separate(p, q int) {
	opposite := make([]Lit, e.k)
	for b := range e.k {
		z := e.variable()
		e.clause(-z, e.left[p][b], e.left[q][b])
		e.clause(-z, e.right[p][b], e.right[q][b])
		e.clause(z, -e.left[p][b], -e.right[q][b])
		e.clause(z, -e.right[p][b], -e.left[q][b])
		for _, set := range [2]int{p, q} {
			if !e.full[set] {
				e.clause(-z, e.left[set][b], e.right[set][b])
			}
		}
		opposite[b] = z
	}
	e.clause(opposite...)
}

// fill puts a set on each side unless one that is not joined to it is on the other.
func (e *vertexEncoder) fill(p int) {
	if e.full[p] || e.err != nil {
		return
	}
	rivals := slices.DeleteFunc(e.unjoined[p].Members(), func(q int) bool { return e.above[q].Meets(e.unjoined[p]) })
	for b := range e.k {
		left, right := []Lit{e.left[p][b]}, []Lit{e.right[p][b]}
		for _, q := range rivals {
			left, right = append(left, e.right[q][b]), append(right, e.left[q][b])
		}
		e.clause(left...)
		e.clause(right...)
	}
}

// addDimension has d bicliques miss a set, by the sequential counter of Sinz (doi:10.1007/11564751_73).
func (e *vertexEncoder) addDimension(p, d int) {
	if d <= 0 {
		return
	}
	d = min(d, e.k+1)           // any more gives the same clauses
	atLeast := make([]Lit, d+1) // so many of the bicliques so far miss the set
	atLeast[0] = always
	for b := 0; b < e.k && e.err == nil; b++ {
		misses := e.variable()
		e.clause(-misses, -e.left[p][b])
		e.clause(-misses, -e.right[p][b])
		e.clause(misses, e.left[p][b], e.right[p][b])
		next := make([]Lit, d+1)
		next[0] = always
		for c := max(1, d-e.k+b+1); c <= min(b+1, d); c++ {
			next[c] = e.variable()
			e.clause(-next[c], atLeast[c], misses)
			e.clause(-next[c], atLeast[c-1])
		}
		atLeast = next
	}
	e.clause(atLeast[d])
}

// turn puts the first of the leading sets that a biclique holds on its left.
func (e *vertexEncoder) turn(b, leading int) {
	noneYet := always
	for p := range leading {
		e.clause(not(noneYet), -e.right[p][b])
		next := e.variable()
		e.clause(not(noneYet), e.left[p][b], next)
		noneYet = next
	}
}

// sort puts biclique b after the one before it, in falling lexicographic order of what they do with the leading sets.
// This breaks symmetry as in Flener et al. (2002), doi:10.1007/3-540-46135-3_31.
func (e *vertexEncoder) sort(b, leading int) {
	equal := always
	for p := range leading {
		for _, side := range [2][]Lit{e.left[p], e.right[p]} {
			differ, next := not(equal), e.variable()
			e.clause(differ, side[b-1], -side[b])
			e.clause(differ, side[b-1], next)
			e.clause(differ, -side[b], next)
			equal = next
		}
	}
}
