package explain

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"bcverify/cert"
	"bcverify/corpus"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/graph/graphio"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/subgraph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func family(name string, args ...float64) *graph.Graph { return must(corpus.New(name, args...)).Graph }

// explained has the lower bound checked first, as callers must.
func explained(t *testing.T, g *graph.Graph, c cert.Certificate) string {
	t.Helper()
	c.Lower = proofs.Bound(c.Parts)
	if err := c.CheckLower(t.Context(), must(subgraph.Aligned(g, c.Labels, c.Rows)), cert.Options{}); err != nil {
		t.Fatal(err)
	}
	return textOf(g, &c)
}

func textOf(g *graph.Graph, c *cert.Certificate) string {
	lines, _, err := Of(g, c)
	return strings.Join(must(lines, err), "\n")
}

func simplestOf(t *testing.T, g *graph.Graph) string {
	t.Helper()
	return explained(t, g, must(SimplestProof(t.Context(), g, cert.Certificate{}, 0)))
}

func expect(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("want %q in:\n%s", want, text)
		}
	}
}

// sample returns a stored certificate with its graph.
func sample(path string) (*graph.Graph, []byte) {
	stem := strings.TrimSuffix(path, ".cert")
	record := must(graphio.NewReader(bytes.NewReader(must(os.ReadFile(stem+".txt"))), stem, graphio.Options{}).Next())
	return record.Graph, must(os.ReadFile(stem + ".cert"))
}

const samples = "../../cert/testdata/"

// explainText returns the explanation of as much of a certificate as is asked for, or nothing if its lower bound is not accepted.
func explainText(ctx context.Context, g *graph.Graph, text []byte, trim bool) string {
	c, err := cert.Parse(text)
	if err != nil {
		return ""
	}
	aligned, err := subgraph.Aligned(g, append([]string{}, c.Labels...), c.Rows)
	if err != nil || c.CheckLower(ctx, aligned, cert.Options{MemoryLimit: 64 << 20, Trim: trim}) != nil {
		return ""
	}
	return textOf(g, c)
}

// Each argument has a sample, so this also finds one that lacks its wording.
func TestIgnoredLinesChangeNoExplanation(t *testing.T) {
	length, accepted := regexp.MustCompile(`\d+ steps?`), 0
	for _, path := range must(filepath.Glob(samples + "*.cert")) {
		g, text := sample(path)
		want := explainText(t.Context(), g, text, true)
		for _, line := range []string{"face 1 0 2", "face 77 0", "face", "set 99999", "close 9999 1", "cut", "assume", "1 0", "", "\v"} {
			for _, end := range regexp.MustCompile("(?m)^qed").FindAllIndex(text, -1) {
				padded := slices.Concat(text[:end[0]], []byte(line+"\n"), text[end[0]:])
				got := explainText(t.Context(), g, padded, true)
				if got == "" {
					continue
				}
				accepted++
				untrimmed := explainText(t.Context(), g, padded, false)
				if got != want || length.ReplaceAllString(untrimmed, "") != length.ReplaceAllString(want, "") {
					t.Fatalf("%s with %q: got\n%s\nand untrimmed\n%s\nwant\n%s", path, line, got, untrimmed, want)
				}
			}
		}
	}
	if accepted < 50 {
		t.Errorf("only %d lines were ignored", accepted)
	}
}

// A lower bound leaves room for damage that the checker accepts, down to the bound 1.
func TestDamagedProofsAreExplained(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(1, 1)), 0
	for _, path := range must(filepath.Glob(samples + "*.cert")) {
		g, text := sample(path)
		for range 300 {
			c := must(cert.Parse(text))
			parts := slices.Concat(append(c.Parts[0].Lemmas, c.Parts)...)
			proof := parts[random.IntN(len(parts))].Proof
			if len(proof) > 0 && random.IntN(4) > 0 {
				proof[random.IntN(len(proof))] = "0123 \t+\n"[random.IntN(8)]
			}
			c.Parts[0].Bound = 1 + random.IntN(c.Parts[0].Bound)
			c.Lower = proofs.Bound(c.Parts)
			var damaged bytes.Buffer
			must(0, c.Write(&damaged))
			got := explainText(t.Context(), g, damaged.Bytes(), false)
			if got != "" {
				accepted++
				expect(t, got, fmt.Sprintf("Why %d biclique", c.Lower))
			}
		}
	}
	if accepted < 500 {
		t.Errorf("only %d damaged proofs were accepted", accepted)
	}
}

func FuzzAcceptedCertificatesAreExplained(f *testing.F) {
	var graphs []*graph.Graph
	for i, path := range must(filepath.Glob(samples + "*.cert")) {
		g, text := sample(path)
		graphs = append(graphs, g)
		f.Add(uint8(i), text)
	}
	f.Fuzz(func(t *testing.T, which uint8, text []byte) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		explainText(ctx, graphs[int(which)%len(graphs)], text, false) // which must not panic
	})
}

func TestStoredCertificates(t *testing.T) {
	for name, wanted := range map[string][]string{
		"edge": {"3 edges, of which no two fit one biclique", "a–d, b–e, c–f."},
		"cases": {"a computer search, with a proof of 62 steps",
			"68 edges, only these 53 count"},
		"refutation":       {"a computer refutation", "2 bicliques are too few", " steps"},
		"independent-sets": {"these 9 independent sets: {0}, {1}, ", "3 bits tell apart only 8 sets"},
		"antichain":        {"{v0, v1, v2, v3, v4, v5, v6}", "C(4, 2) = 6"},
		"chains":           {"8 rows and 8 columns with only 16 zeros", "With 5 bicliques"},
		"inertia":          {"5 eigenvalues of one sign", "4 bicliques are too few"},
		"rank":             {"{1, 2, 3, 4}", "rank 4 or more"},
		"volume": {"{3} needs 4 corners, as 2 bicliques are needed on {1, 2, 4, 5}",
			"need 5 corners, but the cube of 2 bicliques has only 4"},
		"volume-lemmas":        {"need 20 corners", "3 lemmas. That takes 1 computer search or refutation"},
		"split":                {"a computer refutation, with a proof of 3 cases", "4 bicliques are too few"},
		"dimensions":           {"a computer search"},
		"partition-refutation": {"3 bicliques are too few for a partition"},
	} {
		g, text := sample(samples + name)
		expect(t, explained(t, g, *must(cert.Parse(text))), wanted...)
	}
}

func TestASearchNamesItsSubgraph(t *testing.T) {
	cycle := family("cycle", 5)
	c := must(exact.Solve(t.Context(), cycle, exact.Options{Engine: exact.SAT})).Certificate
	g := must(graph.New(8, append(slices.Collect(cycle.Edges()), graph.Edge{U: 0, V: 5}, graph.Edge{U: 6, V: 7})))
	text := explained(t, g, cert.Certificate{Parts: append(c.Parts, proofs.Singles([]graph.Edge{{U: 6, V: 7}})...)})
	expect(t, text, "1 + 3 = 4", "The edge 6–7 needs",
		"Group 2 needs 3 bicliques: a computer refutation", "5 of the 8 vertices: {0, 1, 2, 3, 4}.")
}

func TestARefutationByVertices(t *testing.T) {
	g, meter := family("counterexample"), work.Budget(t.Context(), work.Unlimited)
	faces := volume.New(meter, g)
	faces.Deepen(meter, tuning.FacesWork)
	part := faces.Sets().Questions().Claim(2, false) // units alone refute it
	expect(t, explained(t, g, cert.Certificate{Parts: []argument.Part{part}}),
		"a computer refutation", "2 bicliques are too few", " lemmas.")
}

func TestCountingGivesTheLargestBiclique(t *testing.T) {
	expect(t, simplestOf(t, family("cycle", 19)), "Why 10 bicliques are needed: 19 edges, at most 2 to a biclique.",
		"cover at most 18 of the 19")
	g := family("complete", 4) // the check alone shows only that no biclique holds all 6
	all := argument.Part{Edges: slices.Collect(g.Edges()), Bound: 2, Argument: argument.ByBranchAndCut}
	all.Proof = []byte("close 0 7 1 7 2 7 3 7 4 7 5 3 5 4")
	expect(t, explained(t, g, cert.Certificate{Parts: []argument.Part{all}}), "6 edges, at most 4 to a biclique")
	all.Proof = []byte("close 0 4 1 2 2 2 3 2 4 2\n")
	expect(t, explained(t, g, cert.Certificate{Parts: []argument.Part{all}}), "total weight 6, at most 4 to a biclique", "Weight 2: 0–1\n")
}

func TestLongListsAreCut(t *testing.T) {
	expect(t, simplestOf(t, family("path", 100)), "50 edges, of which no two fit", " and 26 more.")
	expect(t, simplestOf(t, family("complete", 33)), "33 independent sets", " and 9 more.", "5 bits tell apart only 32 sets")
	expect(t, simplestOf(t, family("windmill", 11, 4)), "2 + 2 + 6 = 22", "Another 3 groups need 6 bicliques.")
}

func TestLabelsAreTheInputs(t *testing.T) {
	labels, edges := []string{"a,b", "x–y", "\x1b[2J", "v10", "v9", "far"}, []graph.Edge{{U: 0, V: 1}, {U: 3, V: 4}, {U: 2, V: 5}}
	c := cert.Certificate{Labels: labels, Parts: proofs.Singles(edges[:2])}
	reversed := must(graph.NewLabeled(labels, edges)).Induced([]int{5, 4, 3, 2, 1, 0})
	expect(t, explained(t, reversed, c), `"a,b"–"x–y", v9–v10.`)
	text := simplestOf(t, reversed)
	if strings.Contains(text, "\x1b") {
		t.Errorf("a control character in %q", text)
	}
	names := []string{"1", "2"}
	table := must(graph.NewBipartite(names, names, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 0}}))
	expect(t, simplestOf(t, table), "row 1–column 2, row 2–column 1.")
	expect(t, simplestOf(t, family("edgeless", 3)), "No biclique is needed")
}

func TestPowersTooLargeToWriteOut(t *testing.T) {
	for want, dimensions := range map[string][]int{
		"1 independent set needs 1 corner":            {0},
		"3 independent sets need 13 corners":          {3, 2, 0},
		"2 independent sets need 2^71 corners":        {70, 70},
		"2 independent sets need over 2^2000 corners": {2000, 0},
	} {
		got := need(dimensions)
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
