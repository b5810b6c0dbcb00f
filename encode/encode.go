// Package encode states "these edges can be covered by k bicliques of the graph" as a
// formula in conjunctive normal form. docs/spec/encoding.md specifies the two encodings.
package encode

import (
	"context"
	"fmt"
	"slices"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/fooling"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/cnf"
)

// New returns a formula by edges that is satisfiable just when the answer to q is yes.
func New(ctx context.Context, g *graph.Graph, q cnf.Question) (*cnf.Formula, error) {
	return cnf.ByEdges(ctx, g, q)
}

// Whole returns the question whether k bicliques cover all of g, with the edges
// in a good order and as many pinned as a greedy choice finds before ctx ends.
func Whole(ctx context.Context, g *graph.Graph, k int) cnf.Question {
	pinned, rest := fooling.Greedy(work.Budget(ctx, work.Unlimited), g, slices.Collect(g.Edges()))
	return cnf.Question{Edges: slices.Concat(pinned, rest), K: k, Pinned: max(min(len(pinned), k), 0)}
}

// ByVertices returns a formula that is satisfiable just when k bicliques cover g. On a
// dense graph it is far easier to solve than that of [New], as it limits the bicliques at
// each vertex by the volume bound.
//
// The limit on memory is in bytes, and zero means [cert.DefaultMemoryLimit].
func ByVertices(ctx context.Context, g *graph.Graph, k int, memoryLimit int64) (*cnf.Formula, error) {
	if k < 0 {
		return nil, fmt.Errorf("cannot ask for %d bicliques", k)
	} else if g.M() == 0 {
		return new(cnf.Formula), nil
	}
	sets, err := volume.SetsOf(ctx, g)
	if err != nil {
		return nil, err
	}
	claim := sets.Questions().Claim(min(k, len(classic.NonIsolated(g))-1), false) // as many stars always do
	formula, _, err := new(cert.Certificate).Refutation(ctx, g, claim, cert.Options{MemoryLimit: memoryLimit})
	return formula, err
}
