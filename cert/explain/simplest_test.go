package explain

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/work"
	"bcverify/internal/testenv"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/subgraph"
)

// simplified solves g, and has the whole certificate checked with its simplest proof.
func simplified(t *testing.T, g *graph.Graph, opts exact.Options) (before, after cert.Certificate) {
	t.Helper()
	before = *must(exact.Solve(t.Context(), g, opts)).Certificate
	after = must(SimplestProof(t.Context(), g, before, 0))
	if err := after.Check(t.Context(), g, cert.Options{}); err != nil || after.Lower != before.Lower {
		t.Fatalf("the bound %d became %d: %v", before.Lower, after.Lower, err)
	}
	return before, after
}

func TestFamiliesGetTheirTextbookArguments(t *testing.T) {
	for name, c := range map[string]struct {
		g         *graph.Graph
		partition bool
		want      difficulty
		groups    int
	}{
		"a path has a fooling set":          {g: family("path", 12), want: foolingSet},
		"an odd cycle has too many edges":   {g: family("cycle", 19), want: counting, groups: 1},
		"a windmill has disjoint triangles": {g: family("windmill", 4, 4), want: counting, groups: 4},
		"a clique needs codes":              {g: family("complete", 9), want: independentSets, groups: 1},
		"a crown has an antichain":          {g: family("crown", 7), want: oneWitness, groups: 1},
		"a polygon has few zeros":           {g: family("polygon", 8), want: oneWitness, groups: 1},
		"Graham and Pollak":                 {g: family("complete", 6), partition: true, want: oneWitness, groups: 1},
	} {
		known, _ := simplified(t, c.g, exact.Options{Partition: c.partition})
		known.Parts = nil // so that the argument is not the solver's
		proof := must(SimplestProof(t.Context(), c.g, known, 0))
		got, groups := assess(proof.Parts)
		if proof.Lower != known.Lower || got != c.want || groups != c.groups {
			t.Errorf("%s: got the bound %d, of difficulty %d, in %d groups", name, proof.Lower, got, groups)
		}
	}
}

func bruteFooling(g *graph.Graph, edges []graph.Edge) (most int) {
	for i, e := range edges {
		most = max(most, 1+bruteFooling(g, lists.Filter(edges[:i], func(f graph.Edge) bool { return !subgraph.Fit(g, e, f) })))
	}
	return most
}

func TestProofsAgreeWithTheCensus(t *testing.T) {
	rows := testenv.Census()
	for i := 0; i < len(rows); i += 1 + min(i/10, 97) {
		row := rows[i]
		before, after := simplified(t, row.Graph(), exact.Options{})
		hardest, _ := assess(after.Parts)
		fooling := bruteFooling(row.Graph(), slices.Collect(row.Graph().Edges()))
		if isBetter(before.Parts, after.Parts) || (hardest == foolingSet) != (fooling == row.BC) {
			t.Errorf("%s with fooling %d and bc %d: difficulty %d", row.Graph6, fooling, row.BC, hardest)
		}
		alone := must(SimplestProof(t.Context(), row.Graph(), cert.Certificate{}, 0))
		if alone.Lower < fooling || alone.Lower > row.BC {
			t.Errorf("%s with fooling %d and bc %d: bound %d", row.Graph6, fooling, row.BC, alone.Lower)
		}
	}
}

func TestWeightsAreRounded(t *testing.T) {
	// The 7 edges of the cycle weigh about 1000 each, and the 2 that hang on one vertex next to nothing.
	edges := append(slices.Collect(family("cycle", 7).Edges()), graph.Edge{U: 0, V: 7}, graph.Edge{U: 0, V: 8})
	known := argument.Part{Edges: edges, Bound: 4, Argument: argument.ByBranchAndCut,
		Proof: []byte("close 0 1000 1 1001 2 1002 3 1003 4 1004 5 1005 6 1006 7 1 8 1\n")}
	g := must(graph.New(9, edges))
	s := search{ctx: t.Context(), g: g, target: known.Bound}
	got := s.rounded(work.Budget(t.Context(), work.Unlimited), known)[0]
	if !slices.Equal(proofs.Weights(got), []int{1, 1, 1, 1, 1, 1, 1, 0, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestTheKnownProofStaysWhenTheTimeIsUp(t *testing.T) {
	g := family("cycle", 9)
	known, _ := simplified(t, g, exact.Options{Engine: exact.SAT})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got := must(SimplestProof(ctx, g, known, 0))
	if !reflect.DeepEqual(got, known) {
		t.Errorf("got %v", got.Parts)
	}
}
