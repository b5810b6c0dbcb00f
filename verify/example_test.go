package verify_test

import (
	"context"
	"fmt"
	"log"

	"bcverify/corpus"
	"bcverify/graph"
	"bcverify/verify"
)

func ExampleCheck() {
	entry, err := corpus.New("counterexample")
	if err != nil {
		log.Fatal(err)
	}
	r, err := verify.Check(context.Background(), entry.Graph, verify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("bc", r.BC, "minrank", r.MinRank, r.Flags)
	fmt.Println(r.Claims[0].Statement, r.Claims[0].Verdict)
	// Output:
	// bc 3 minrank 2 [bc-exceeds-rank]
	// bc ≥ logmc holds
}

// Any function can be graded. This one gives each edge a biclique of its own.
func ExampleHeuristic() {
	oneEach := func(_ context.Context, g *graph.Graph) (cover graph.Cover, _ error) {
		for e := range g.Edges() {
			cover = append(cover, graph.Biclique{Left: []int{e.U}, Right: []int{e.V}})
		}
		return cover, nil
	}
	entry, err := corpus.New("petersen")
	if err != nil {
		log.Fatal(err)
	}
	r, err := verify.Check(context.Background(), entry.Graph, verify.Options{Heuristic: oneEach})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("heuristic", r.Heuristic, "bc", r.BC, "gap", r.Gap(), r.Flags)
	// Output: heuristic 15 bc 6 gap 9 [heuristic-suboptimal]
}
