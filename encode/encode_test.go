package encode_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"bcverify/cert"
	"bcverify/encode"
	"bcverify/graph"
	"bcverify/internal/testenv"
	"bcverify/internal/trusted/cnf"
)

// satisfy returns the cover in a model of the question's formula, if it has one.
func satisfy(t *testing.T, g *graph.Graph, q cnf.Question) (graph.Cover, bool) {
	t.Helper()
	f, err := encode.New(t.Context(), g, q)
	if err != nil {
		t.Fatal(err)
	}
	return testenv.Satisfy(t, f)
}

// Breaking symmetry wrongly would lose the last cover of the least size. Each
// graph of the census is asked with pinned edges or, in a random order, without.
func TestSymmetryBreakingKeepsAMinimumCover(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i, row := range testenv.Census() {
		if testing.Short() && i%50 != 0 {
			continue
		}
		g := row.Graph()
		ask := func(k int, partition, shuffle bool) {
			q := encode.Whole(t.Context(), g, k)
			if q.Partition = partition; shuffle {
				q.Pinned = 0
				random.Shuffle(len(q.Edges), func(i, j int) {
					q.Edges[i], q.Edges[j] = q.Edges[j], graph.Edge{U: q.Edges[i].V, V: q.Edges[i].U}
				})
			}
			cover, ok := satisfy(t, g, q)
			if !ok || len(cover) != k || cover.Validate(g) != nil || partition && cover.ValidateContext(t.Context(), g, true) != nil {
				t.Fatalf("%s: %+v gives %v, %v", row.Graph6, q, cover, ok)
			}
			if q.K, q.Pinned = k-1, min(q.Pinned, k-1); k > 0 && g.N() <= 6 {
				if cover, ok := satisfy(t, g, q); ok {
					t.Fatalf("%s: %+v gives %v", row.Graph6, q, cover)
				}
			}
		}
		ask(row.BC, false, false)
		ask(row.BC, false, true)
		if row.BP != testenv.None {
			ask(row.BP, true, false)
			ask(row.BP, true, true)
		}
	}
}

// Stored proofs depend on each clause and on its numbering.
func TestTheReleasedEncodingNeverChanges(t *testing.T) {
	hash := sha256.New()
	for _, row := range testenv.SmallCensus() {
		g := row.Graph()
		edges := slices.Collect(g.Edges())
		for k := range 4 {
			for _, q := range []cnf.Question{{Edges: edges}, {Edges: edges[len(edges)/2:], Partition: true}} {
				q.K = k
				for q.Pinned = 0; q.Pinned <= 2; q.Pinned++ {
					if f, err := encode.New(t.Context(), g, q); err == nil {
						fmt.Fprintln(hash, f.Variables, f.Clauses, f.Literals)
					}
				}
			}
		}
	}
	const want = "leaders-1 59edda917eff3ace05bde33abe327f9dac2481a0cff22e3715603ba3c63330a1"
	if got := fmt.Sprintf("%s %x", cnf.LeadersName, hash.Sum(nil)); got != want {
		t.Errorf("the formulas hash to %s; a changed encoding needs a new name beside the old one", got)
	}
}

func TestBadQuestionsAreRefused(t *testing.T) {
	g, _ := graph.New(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}})
	edges := slices.Collect(g.Edges())
	for want, q := range map[string]cnf.Question{
		"-1 bicliques":           {Edges: edges, K: -1},
		"not an edge":            {Edges: []graph.Edge{{U: 0, V: 2}}, K: 1},
		"listed twice":           {Edges: []graph.Edge{{U: 0, V: 1}, {U: 1, V: 0}}, K: 1},
		"fit in one biclique":    {Edges: edges, K: 2, Pinned: 2},
		"cannot pin":             {Edges: edges, K: 0, Pinned: 1},
		cert.ErrTooLarge.Error(): {Edges: edges, K: 1, MaxLiterals: 5},
	} {
		if _, err := encode.New(t.Context(), g, q); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := encode.New(ctx, g, cnf.Question{Edges: edges, K: 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v after cancelling", err)
	}
}

func ExampleNew() {
	ctx := context.Background()
	edge, _ := graph.New(2, []graph.Edge{{U: 0, V: 1}})
	formula, _ := encode.New(ctx, edge, encode.Whole(ctx, edge, 1))
	_ = formula.WriteDIMACS(os.Stdout)
	// Output:
	// p cnf 4 7
	// -3 1 0
	// -3 2 0
	// 3 -1 -2 0
	// -4 3 0
	// 4 -3 0
	// 3 0
	// 4 0
}
