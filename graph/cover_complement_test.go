package graph

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// randomBicliques returns bicliques on n vertices, and the pairs that none separates.
func randomBicliques(random *rand.Rand, n, count int) (Cover, []Edge) {
	var cover Cover
	separated := make([]bool, n*n)
	presence := 0.02 + random.Float64()*min(1, 20/float64(count))
	for len(cover) < count {
		var sides [2][]int
		for _, v := range random.Perm(n) {
			if side := random.IntN(2); random.Float64() < presence {
				sides[side] = append(sides[side], v)
			}
		}
		if len(sides[0]) == 0 || len(sides[1]) == 0 {
			continue
		}
		cover = append(cover, Biclique{sides[0], sides[1]})
		for _, u := range sides[0] {
			for _, v := range sides[1] {
				separated[u*n+v], separated[v*n+u] = true, true
			}
		}
	}
	var rest []Edge
	for u := range n {
		for v := range u {
			if !separated[u*n+v] {
				rest = append(rest, Edge{v, u})
			}
		}
	}
	return cover, rest
}

// Each cover is exact for one graph. One pair more or less must be the very pair
// that is named, here and by the check that lists the edges.
func TestNonEdgeValidationAgreesWithListingTheEdges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	rounds, refused := 200, 0
	if testing.Short() {
		rounds = 30
	}
	for range rounds {
		n := 2 + random.IntN(200)
		cover, nonEdges := randomBicliques(random, n, 1+random.IntN(1<<random.IntN(9)))
		variants := [][]Edge{nonEdges}
		for range min(3, len(nonEdges)) {
			at := random.IntN(len(nonEdges))
			variants = append(variants, slices.Delete(slices.Clone(nonEdges), at, at+1))
		}
		b := cover[random.IntN(len(cover))]
		variants = append(variants, append(slices.Clone(nonEdges), Edge{b.Left[0], b.Right[0]}))

		for i, variant := range variants {
			g := build(n, variant).Complement()
			got, want := cover.Validate(g), cover.Validate(build(n, slices.Collect(g.Edges())))
			if (want == nil) != (i == 0) {
				t.Fatalf("variant %d: listing the edges gives %v", i, want)
			}
			if words(got) != words(want) {
				t.Fatalf("%d vertices, %d bicliques: got %v, want %v", n, len(cover), got, want)
			}
			if got != nil {
				refused++
			}
		}
	}
	if refused < 2*rounds {
		t.Errorf("only %d covers were refused", refused)
	}
}

// words makes messages equal that name a pair in either order.
func words(err error) string {
	fields := strings.Fields(strings.ReplaceAll(fmt.Sprint(err), ",", ""))
	slices.Sort(fields)
	return strings.Join(fields, " ")
}

// binaryCover separates the vertices of a complete graph by each bit of code.
func binaryCover(n, width int, code func(v int) int) Cover {
	cover := make(Cover, width)
	for v := range n {
		for bit := range cover {
			if b := &cover[bit]; code(v)>>bit&1 == 0 {
				b.Left = append(b.Left, v)
			} else {
				b.Right = append(b.Right, v)
			}
		}
	}
	return cover
}

func TestNonEdgeValidationFindsOneEdgeInBillions(t *testing.T) {
	const n = 1<<16 + 1
	complete := build(n, nil).Complement()
	if err := binaryCover(n, 17, func(v int) int { return v }).Validate(complete); err != nil {
		t.Error(err)
	}
	err := binaryCover(n, 16, func(v int) int { return v + 12345 }).Validate(complete)
	if want := `edge "0"-"65536" is in no biclique`; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
