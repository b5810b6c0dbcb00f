package cnf

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"bcverify/graph"
	"bcverify/internal/trusted/bitset"
	"bcverify/internal/trusted/subgraph"
)

// ByEdges returns a formula that is satisfiable just when the answer to q is yes.
func ByEdges(ctx context.Context, g *graph.Graph, q Question) (*Formula, error) {
	if q.K < 0 {
		return nil, fmt.Errorf("cannot ask for %d bicliques", q.K)
	}
	if err := subgraph.Validate(g, q.Edges); err != nil {
		return nil, err
	}
	p, err := subgraph.New(ctx, g, q.Edges, math.MaxInt64)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), subgraph.ErrTooLarge)
	}
	e := &edgeEncoder{builder: newBuilder(ctx, q.MaxLiterals), p: p, q: q, covered: make([]Lit, len(p.Edges))}
	k := min(q.K, len(p.Edges)) // more would have nothing to cover
	if err := checkPinned(ctx, g, q.Edges[:k], q.Pinned); err != nil {
		return nil, err
	}
	if err := e.findSides(g); err != nil {
		return nil, err
	}
	// Counting first spares a hopeless formula its memory, and a long one the copies of a growing list.
	least, most := e.length(k)
	if least > e.maxLiterals {
		return nil, subgraph.ErrTooLarge
	}
	e.Literals = make([]Lit, 0, min(most, e.maxLiterals+literalsPerPair))
	for b := 0; b < k && e.err == nil; b++ {
		if b < q.Pinned {
			e.addPinned(b)
		} else {
			e.addFree()
		}
	}
	for _, covered := range e.covered {
		e.clause(covered)
	}
	return e.finish()
}

// literalsPerPair bounds the literals for one edge that one biclique may hold, one way round.
const literalsPerPair = 30

// length bounds the number of literals in a formula, by the pairs of vertices that each biclique may hold.
func (e *edgeEncoder) length(k int) (least, most int) {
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
func (e *edgeEncoder) findSides(g *graph.Graph) error {
	e.mayLeft, e.mayRight = bitset.Full(e.p.N()), bitset.Full(e.p.N())
	if !e.q.Matrix {
		return nil
	}
	for _, edge := range e.p.Edges {
		e.mayLeft.Remove(edge.V)
		e.mayRight.Remove(edge.U)
	}
	for v, neighbors := range e.p.Adjacent {
		isRow := e.mayLeft.Has(v) && neighbors.SubsetOf(e.mayRight)
		isColumn := e.mayRight.Has(v) && neighbors.SubsetOf(e.mayLeft)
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
			if subgraph.Fit(g, edges[i], earlier) {
				return fmt.Errorf("the pinned edges %s and %s fit in one biclique", subgraph.Name(g, earlier), subgraph.Name(g, edges[i]))
			}
		}
	}
	return ctx.Err()
}

type edgeEncoder struct {
	*builder
	p                 *subgraph.Induced
	q                 Question
	mayLeft, mayRight bitset.Set
	covered           []Lit // for each edge: one of the bicliques so far holds it
}

// addPinned adds the biclique that holds edge number id, with U on the left.
func (e *edgeEncoder) addPinned(id int) {
	edge := e.p.Edges[id]
	forward := e.addBiclique(e.p.Adjacent[edge.V], e.p.Adjacent[edge.U])
	e.clause(forward[id])
}

// addFree adds a biclique that holds its leader, the first edge that the
// earlier bicliques miss, with U on the left. Any cover can be put in such an order.
func (e *edgeEncoder) addFree() {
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
func (e *edgeEncoder) addBiclique(mayLeft, mayRight bitset.Set) (forward []Lit) {
	left, right := e.addSide(mayLeft), e.addSide(mayRight)
	for x := range mayLeft.All() {
		for y := range mayRight.All() {
			if e.err == nil && !e.p.Adjacent[x].Has(y) {
				e.clause(-left[x], -right[y])
			}
		}
	}
	if e.q.Matrix && !e.q.Partition {
		e.fill(left, right)
		e.fill(right, left)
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

// addSide returns, for each vertex, the literal that puts it on a new side.
func (e *edgeEncoder) addSide(allowed bitset.Set) []Lit {
	literals, side := make([]Lit, e.p.N()), map[int]Lit{}
	for v := range allowed.All() {
		literals[v] = e.variable()
		side[e.p.Vertices[v]] = literals[v]
	}
	e.Sides = append(e.Sides, side)
	return literals
}

// fill puts each vertex on a side unless a non-neighbour is on the other.
func (e *edgeEncoder) fill(side, other []Lit) {
	for x, in := range side {
		if in == never || e.err != nil {
			continue
		}
		literals := []Lit{in}
		for y, blocks := range other {
			if !e.p.Adjacent[x].Has(y) {
				literals = append(literals, blocks)
			}
		}
		e.clause(literals...)
	}
}

// both returns a literal that is true just when a and b are.
func (e *edgeEncoder) both(a, b Lit) Lit {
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
func (e *edgeEncoder) oneOf(a, b, c Lit) Lit {
	x := e.variable()
	e.clause(not(x), a, b, c)
	e.clause(x, not(a))
	e.clause(x, not(b))
	e.clause(x, not(c))
	return x
}
