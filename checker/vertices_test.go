package checker_test

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crillab/gophersat/solver"

	"bcverify/cert"
	"bcverify/corpus"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
)

// refuted returns the part with the clauses that gophersat learns from its formula.
func refuted(t *testing.T, g *graph.Graph, part argument.Part) argument.Part {
	t.Helper()
	var dimacs bytes.Buffer
	formula, _, err := new(cert.Certificate).Refutation(t.Context(), g, part, cert.Options{})
	must(0, must(formula, err).WriteDIMACS(&dimacs))
	s := solver.New(must(solver.ParseCNF(&dimacs)))
	s.Certified, s.CertChan = true, make(chan string)
	go func() {
		defer close(s.CertChan)
		s.Solve()
	}()
	part.Proof = slices.Clip(part.Proof)
	for line := range s.CertChan {
		part.Proof = fmt.Appendln(part.Proof, line)
	}
	return part
}

// byVertices returns an optimal certificate for g, whose lower bound is one refutation by vertices.
func byVertices(t *testing.T, g *graph.Graph, variant int) *cert.Certificate {
	t.Helper()
	c := must(exact.Solve(t.Context(), g, exact.Options{})).Certificate
	meter := work.Budget(t.Context(), work.Unlimited)
	faces := volume.New(meter, g)
	faces.Deepen(meter, tuning.SetsWork)
	c.Parts = []argument.Part{refuted(t, g, faces.Sets().Questions().Claim(c.Lower-1, variant%2 == 1))}
	return c
}

// asLemma adds an isolated vertex to g, and makes the lower bound of c the dimension of that vertex.
func asLemma(g *graph.Graph, c *cert.Certificate) *graph.Graph {
	c.Labels = append(slices.Clip(c.Labels), strconv.Itoa(g.N()))
	part := argument.Part{Argument: argument.ByVolume, Bound: c.Lower, Lemmas: proofs.AppendLemma(nil, c.Parts)}
	for v := range c.Labels {
		part.Vertices = append(part.Vertices, v)
	}
	part.Proof = proofs.AppendLine(nil, "face", len(part.Lemmas), g.N())
	c.Parts = []argument.Part{part}
	return must(graph.NewLabeled(c.Labels, slices.Collect(g.Edges())))
}

// refutedByVertices returns such certificates for count graphs of each of some families. Every third has its refutation in a lemma.
func refutedByVertices(t *testing.T, count int) []trial {
	t.Helper()
	var trials []trial
	for _, family := range []struct {
		name string
		args []float64
	}{{"random", []float64{8}}, {"random", []float64{9, 0.75}}, {"cochordal", []float64{14}}} {
		enough := len(trials) + count
		for entry := range must(corpus.Stream(5, family.name, family.args...)) {
			g, c := entry.Graph, byVertices(t, entry.Graph, len(trials))
			if len(trials)%3 == 2 {
				g = asLemma(g, c)
			}
			trials = append(trials, trial{fmt.Sprint(family, " by vertices #", len(trials)), g, written(t, c)})
			if len(trials) == enough {
				break
			}
		}
	}
	return trials
}

// A proof for one formula often fits another with a clause too many, so agreeing on verdicts does not show this.
func TestBothCheckersBuildTheSameFormula(t *testing.T) {
	stored, _ := samples(t)
	trials := slices.Concat(stored, sound(), refutedByVertices(t, 20))
	compared := 0
	for i, v := range agree(t, trials, asWritten, "--formulas") {
		if v.Status != accepted {
			t.Errorf("%s: %s", trials[i].name, v.Output)
		}
		c := must(cert.Parse([]byte(trials[i].text)))
		for p, part := range c.Parts {
			if part.Argument != argument.ByRefutation {
				continue
			}
			formula, _, err := c.Refutation(t.Context(), trials[i].graph, part, cert.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if !slices.Contains(v.Formulas, strings.Trim(fmt.Sprint(formula.Literals), "[]")) {
				t.Errorf("%s: Python builds another formula for part %d", trials[i].name, p+1)
			}
			compared++
		}
	}
	if compared < len(trials)/2 {
		t.Errorf("only %d formulas were compared", compared)
	}
}
