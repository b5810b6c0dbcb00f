package cnf

import (
	"cmp"
	"context"
	"slices"

	"bcverify/internal/trusted/subgraph"
)

// The names of the encodings in certificates.
const (
	LeadersName  = "leaders-1" // by edges
	MatrixName   = "matrix-1"  // by the edges of a bipartite subgraph
	VerticesName = "vertices-1"
)

// The constants let a clause mention what cannot vary.
const (
	never  Lit = 0
	always Lit = 1<<31 - 1
)

// not negates a literal or a constant.
func not(l Lit) Lit {
	if l == never || l == always {
		return always - l
	}
	return -l
}

// builder adds to a formula until it is too long or its context ends.
type builder struct {
	*Formula
	maxLiterals int
	err         error // once it is set, no more clauses are added
	ctx         context.Context
}

// newBuilder starts an empty formula. A limit of zero means about 2^30 literals.
func newBuilder(ctx context.Context, maxLiterals int) *builder {
	if maxLiterals <= 0 || maxLiterals > 1<<30 {
		maxLiterals = 1 << 30
	}
	return &builder{Formula: new(Formula), maxLiterals: maxLiterals, ctx: ctx}
}

// variable returns a new variable.
func (b *builder) variable() Lit {
	b.Variables++
	return Lit(b.Variables)
}

// clause adds a clause, unless it is always true, without what is never true.
func (b *builder) clause(literals ...Lit) {
	start := len(b.Literals)
	for _, l := range literals {
		if l == always || b.err != nil {
			b.Literals = b.Literals[:start]
			return
		} else if l != never {
			b.Literals = append(b.Literals, l)
		}
	}
	b.Literals = append(b.Literals, 0)
	b.Clauses++
	if len(b.Literals) > b.maxLiterals {
		b.err = subgraph.ErrTooLarge
	} else if b.Clauses%1024 == 0 {
		b.err = b.ctx.Err()
	}
}

// finish returns the formula, which is whole only if the error is nil.
func (b *builder) finish() (*Formula, error) { return b.Formula, cmp.Or(b.err, b.ctx.Err()) }

// Assuming returns a formula with a unit clause for each of some literals. It leaves f as it is.
func Assuming(f *Formula, literals []Lit) *Formula {
	more := *f
	more.Literals, more.Clauses = slices.Clip(f.Literals), f.Clauses+len(literals)
	for _, l := range literals {
		more.Literals = append(more.Literals, l, 0)
	}
	return &more
}
