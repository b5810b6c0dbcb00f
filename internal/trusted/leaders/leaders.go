// Package leaders builds the formula of the encoding that docs/encoding.md
// specifies. Stored proofs refute exactly these clauses, so they never change.
package leaders

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"bcverify/graph"
	"bcverify/internal/trusted/bitset"
	"bcverify/internal/trusted/subgraph"
)

// The names of the encoding in certificates.
const (
	Name       = "leaders-1"
	MatrixName = "matrix-1" // for a bipartite subgraph
)

// ErrTooLarge means that a formula would pass its size limit.
var ErrTooLarge = errors.New("the formula would pass the memory limit")

// Question is described in package encode, but for Matrix.
type Question struct {
	Edges       []graph.Edge
	K, Pinned   int
	Partition   bool
	MaxLiterals int

	// Matrix says that each edge goes from a row to a column. Rows then stay on
	// the left and, in a cover, each biclique is maximal, which halves the search.
	Matrix bool
}

// New returns a formula that is satisfiable just when the answer to q is yes.
func New(ctx context.Context, g *graph.Graph, q Question) (*Formula, error) {
	if q.K < 0 {
		return nil, fmt.Errorf("cannot ask for %d bicliques", q.K)
	}
	if err := subgraph.Validate(g, q.Edges); err != nil {
		return nil, err
	}
	p, err := subgraph.New(ctx, g, q.Edges, math.MaxInt64)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), ErrTooLarge)
	}
	if q.MaxLiterals <= 0 || q.MaxLiterals > 1<<30 {
		q.MaxLiterals = 1 << 30
	}
	e := &encoder{Formula: &Formula{vertices: p.Vertices}, ctx: ctx, p: p, q: q, covered: make([]Lit, len(p.Edges))}
	k := min(q.K, len(p.Edges)) // more would have nothing to cover
	if err := checkPinned(ctx, g, q.Edges[:k], q.Pinned); err != nil {
		return nil, err
	}
	if err := e.findSides(g); err != nil {
		return nil, err
	}
	// Counting first spares a hopeless formula its memory, and a long one the copies of a growing list.
	least, most := e.length(k)
	if least > q.MaxLiterals {
		return nil, ErrTooLarge
	}
	e.Literals = make([]Lit, 0, min(most, q.MaxLiterals+literalsPerPair))
	for b := 0; b < k && e.err == nil; b++ {
		if b < q.Pinned {
			e.addPinned(b)
		} else {
			e.addFree()
		}
		e.err = cmp.Or(e.err, ctx.Err())
	}
	for _, covered := range e.covered {
		e.clause(covered)
	}
	return e.Formula, e.err
}

// literalsPerPair bounds the literals for one edge that one biclique may hold, one way round.
const literalsPerPair = 30

// length bounds the number of literals in a formula, by the pairs of vertices that each biclique may hold.
func (e *encoder) length(k int) (least, most int) {
	p, pinned := e.p, e.q.Pinned
	count := func(left, right bitset.Set, times int) {
		for v := range left.All() {
			least += times * 3 * (right.Count() - p.Adjacent[v].CountAnd(right))
			most += times * literalsPerPair * p.Wanted[v].CountAnd(right)
		}
	}
	count(e.mayLeft, e.mayRight, k-pinned)
	for _, edge := range p.Edges[:pinned] {
		count(p.Adjacent[edge.V], p.Adjacent[edge.U], 1)
	}
	if e.q.Matrix {
		most += least + 2*k*p.N()
	}
	return least, least + most + 2*(len(p.Edges)+k)
}

// findSides sets the vertices that may be on each side of a biclique.
func (e *encoder) findSides(g *graph.Graph) error {
	e.mayLeft, e.mayRight = bitset.Full(e.p.N()), bitset.Full(e.p.N())
	if !e.q.Matrix {
		return nil
	}
	for _, edge := range e.p.Edges {
		e.mayLeft.Remove(edge.V)
		e.mayRight.Remove(edge.U)
	}
	for v, neighbors := range e.p.Adjacent {
		isRow, isColumn := e.mayLeft.Has(v) && neighbors.SubsetOf(e.mayRight), e.mayRight.Has(v) && neighbors.SubsetOf(e.mayLeft)
		if !isRow && !isColumn {
			return fmt.Errorf("vertex %q is neither a row with only columns for neighbours, nor the reverse", g.Label(e.p.Vertices[v]))
		}
	}
	return nil
}

func checkPinned(ctx context.Context, g *graph.Graph, edges []graph.Edge, pinned int) error {
	if pinned < 0 || pinned > len(edges) {
		return fmt.Errorf("cannot pin %d edges to %d bicliques", pinned, len(edges))
	}
	for i := 0; i < pinned && ctx.Err() == nil; i++ {
		for _, earlier := range edges[:i] {
			if g.Fit(edges[i], earlier) {
				return fmt.Errorf("the pinned edges %s and %s fit in one biclique", subgraph.Name(g, earlier), subgraph.Name(g, edges[i]))
			}
		}
	}
	return ctx.Err()
}

// The constants let a clause mention what cannot vary.
const (
	never  Lit = 0
	always Lit = 1<<31 - 1
)

func not(l Lit) Lit {
	if l == never || l == always {
		return always - l
	}
	return -l
}

type encoder struct {
	*Formula
	ctx               context.Context
	p                 *subgraph.Induced
	q                 Question
	mayLeft, mayRight bitset.Set
	covered           []Lit // for each edge: one of the bicliques so far holds it
	err               error
}

func (e *encoder) variable() Lit {
	e.Variables++
	return Lit(e.Variables)
}

// clause adds a clause, unless it is always true, without what is never true.
func (e *encoder) clause(literals ...Lit) {
	start := len(e.Literals)
	for _, l := range literals {
		if l == always || e.err != nil {
			e.Literals = e.Literals[:start]
			return
		} else if l != never {
			e.Literals = append(e.Literals, l)
		}
	}
	e.Literals = append(e.Literals, 0)
	e.Clauses++
	if len(e.Literals) > e.q.MaxLiterals {
		e.err = ErrTooLarge
	} else if e.Clauses%1024 == 0 {
		e.err = e.ctx.Err()
	}
}

// addPinned adds the biclique that holds edge number id, with U on the left.
func (e *encoder) addPinned(id int) {
	edge := e.p.Edges[id]
	forward := e.addBiclique(e.p.Adjacent[edge.V], e.p.Adjacent[edge.U])
	e.clause(forward[id])
}

// addFree adds a biclique that holds its leader, the first edge that the
// earlier bicliques miss, with U on the left. Any cover can be put in such an order.
func (e *encoder) addFree() {
	before := append([]Lit(nil), e.covered...)
	forward := e.addBiclique(e.mayLeft, e.mayRight)
	noLeaderYet := always
	for id, covered := range before {
		e.clause(not(noLeaderYet), covered, forward[id])
		if covered == never {
			return
		}
		next := e.variable()
		e.clause(not(noLeaderYet), not(covered), next)
		noLeaderYet = next
	}
}

// addBiclique adds a biclique with its sides inside the given sets. For each
// edge, it returns the literal saying that the biclique holds it with U on the left.
func (e *encoder) addBiclique(mayLeft, mayRight bitset.Set) (forward []Lit) {
	n := e.p.N()
	left, right := make([]Lit, n), make([]Lit, n)
	var b sides
	for v := range mayLeft.All() {
		left[v] = e.variable()
		b.left = append(b.left, member{v, left[v]})
	}
	for v := range mayRight.All() {
		right[v] = e.variable()
		b.right = append(b.right, member{v, right[v]})
	}
	e.bicliques = append(e.bicliques, b)
	for _, x := range b.left {
		for _, y := range b.right {
			if e.err == nil && !e.p.Adjacent[x.vertex].Has(y.vertex) {
				e.clause(not(x.in), not(y.in))
			}
		}
	}
	if e.q.Matrix && !e.q.Partition {
		e.fill(b.left, b.right)
		e.fill(b.right, b.left)
	}
	forward = make([]Lit, len(e.p.Edges))
	for id, edge := range e.p.Edges {
		forward[id] = e.both(left[edge.U], right[edge.V])
		backward := e.both(left[edge.V], right[edge.U])
		if e.q.Partition {
			e.clause(not(e.covered[id]), not(forward[id]))
			e.clause(not(e.covered[id]), not(backward))
		}
		if forward[id] != never || backward != never {
			e.covered[id] = e.oneOf(e.covered[id], forward[id], backward)
		}
	}
	return forward
}

// fill puts each vertex on a side unless a non-neighbour is on the other.
func (e *encoder) fill(side, other []member) {
	for _, x := range side {
		literals := []Lit{x.in}
		for _, y := range other {
			if e.err == nil && !e.p.Adjacent[x.vertex].Has(y.vertex) {
				literals = append(literals, y.in)
			}
		}
		e.clause(literals...)
	}
}

// both returns a literal that is true just when a and b are.
func (e *encoder) both(a, b Lit) Lit {
	if a == never || b == never {
		return never
	}
	x := e.variable()
	e.clause(not(x), a)
	e.clause(not(x), b)
	e.clause(x, not(a), not(b))
	return x
}

// oneOf returns a literal that is true just when a, b or c is.
func (e *encoder) oneOf(a, b, c Lit) Lit {
	x := e.variable()
	e.clause(not(x), a, b, c)
	e.clause(x, not(a))
	e.clause(x, not(b))
	e.clause(x, not(c))
	return x
}
