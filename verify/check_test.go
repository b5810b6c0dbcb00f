package verify

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bcverify/cert"
	"bcverify/corpus"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/heuristic"
	"bcverify/internal/search/bounds"
	"bcverify/internal/testenv"
)

func named(t testing.TB, family string, args ...float64) *graph.Graph {
	t.Helper()
	entry, err := corpus.New(family, args...)
	if err != nil {
		t.Fatal(err)
	}
	return entry.Graph
}

func check(t testing.TB, g *graph.Graph, opts Options) *Report {
	t.Helper()
	r, err := Check(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func withSolver(t testing.TB, engine exact.Engine) Options {
	solver := new(exact.Solver)
	t.Cleanup(func() { solver.Close() })
	return Options{Solver: solver, Exact: exact.Options{Engine: engine}}
}

func claimsThat(r *Report, verdict Verdict) (names []string) {
	for _, c := range r.Claims {
		if c.Verdict == verdict {
			names = append(names, c.Name)
		}
	}
	return names
}

func wantClaims(t *testing.T, r *Report, verdict Verdict, names string) {
	t.Helper()
	if got := strings.Join(claimsThat(r, verdict), " "); got != names {
		t.Errorf("%s: got %q, want %q", verdict, got, names)
	}
}

// checkCensus compares every step-th row, and counts the claims that hold and the flags.
func checkCensus(t *testing.T, rows []testenv.CensusRow, step int, engine exact.Engine) map[string]int {
	opts, counts, volumes := withSolver(t, engine), map[string]int{}, testenv.CensusVolumes()
	for i := 0; i < len(rows); i += step {
		row, g := rows[i], rows[i].Graph()
		r := check(t, g, opts)
		want := [5]bounds.Interval{bounds.Exactly(row.BC), bounds.Exactly(row.MC), bounds.Exactly(row.Load), bounds.None, r.bp}
		if row.MinRank != testenv.None {
			want[3] = bounds.Exactly(row.MinRank)
		}
		if row.BP != testenv.None {
			want[4] = bounds.Exactly(row.BP)
		}
		if got := [5]bounds.Interval{r.BC, r.mc, r.load, r.MinRank, r.bp}; got != want {
			t.Fatalf("%s: bc, mc, load, minrank, bp = %v, want %v", row.Graph6, got, want)
		}
		if want, listed := volumes[row.Graph6]; listed != (g.N() >= 8) || listed && r.volume != bounds.Exactly(want) {
			t.Fatalf("%s: volume %v, want %d", row.Graph6, r.volume, want)
		}
		if r.Failed() || r.Undecided() != nil || claimsThat(r, assumed) != nil || r.restsOnTheorem1() {
			t.Fatalf("%s: %+v", row.Graph6, r)
		}
		if err := r.Cover.Validate(g); err != nil || len(r.Cover) != row.BC {
			t.Fatalf("%s: cover of %d: %v", row.Graph6, len(r.Cover), err)
		}
		if slices.Contains(r.Flags, heuristicSuboptimal) != (r.Heuristic.Lower > row.BC) ||
			slices.Contains(r.Flags, BCExceedsRank) != (r.coChordal && row.BC > row.MinRank) {
			t.Fatalf("%s: flags %v", row.Graph6, r.Flags)
		}
		for _, name := range claimsThat(r, Holds) {
			counts[name]++
		}
		for _, flag := range r.Flags {
			counts[flag]++
		}
	}
	return counts
}

func stepIfShort(step int) int {
	if testing.Short() {
		return step
	}
	return 1
}

func TestCensusBySearch(t *testing.T) {
	step := stepIfShort(23)
	counts := checkCensus(t, testenv.Census(), step, exact.Search)
	// One co-path for each n from 2 to 9, and one windmill for each divisor of n − 1.
	for name, want := range map[string]int{
		"theorem-1": 17895, "volume-bound": 17895, "theorem-4": 1 + 2 + 4 + 10 + 27 + 94 + 393 + 2119 + 14524,
		"corollary-3": 8, "co-windmill": 20, "bc-exceeds-rank": 2 + 18 + 105 + 737 + 7478,
	} {
		if step == 1 && counts[name] != want {
			t.Errorf("%s on %d graphs, want %d", name, counts[name], want)
		}
	}
}

func TestCensusBySAT(t *testing.T) { checkCensus(t, testenv.SmallCensus(), stepIfShort(7), exact.SAT) }

func TestCensusByDefault(t *testing.T) {
	checkCensus(t, testenv.Census(), 29*stepIfShort(5), exact.Auto)
}

func TestDefaultCorpus(t *testing.T) {
	opts := withSolver(t, exact.Auto)
	tested := map[string]bool{}
	for _, entry := range corpus.Default() {
		if testing.Short() && entry.Graph.M() > 30 {
			continue
		}
		r := check(t, entry.Graph, opts)
		if entry.BC >= 0 && r.BC != bounds.Exactly(entry.BC) || r.Failed() || r.Undecided() != nil || claimsThat(r, assumed) != nil {
			t.Errorf("%s with bc %d: %+v", entry.Name, entry.BC, r)
		}
		for _, name := range claimsThat(r, Holds) {
			tested[name] = true
		}
	}
	if len(tested) != len(claims) {
		t.Errorf("the corpus tests only %v", tested)
	}
}

func TestPigeonholeIsAssumed(t *testing.T) {
	r := check(t, named(t, "complete", 33), Options{})
	wantClaims(t, r, assumed, "theorem-1 chromatic-bound theorem-3 corollary-2 volume-bound")
	if r.BC != bounds.Exactly(6) || !r.restsOnTheorem1() || r.Undecided() != nil || r.bp.Upper != 32 {
		t.Errorf("%+v", r)
	}
}

// A fooling set gives each bc at once, so that is no evidence for the fooling bound.
func TestTheorem1GetsAVerdictOnNarrowGraphs(t *testing.T) {
	for _, g := range []*graph.Graph{named(t, "path", 300), named(t, "tree", 300), named(t, "grid", 4, 60), named(t, "path", 5000)} {
		r := check(t, g.Induced(rand.New(rand.NewPCG(1, 1)).Perm(g.N())), Options{})
		wantClaims(t, r, assumed, "fooling-bound")
		wantClaims(t, r, undecided, "volume-bound")
		if r.mc.Exact() || r.logMC.Exact() != (g.N() < 5000) || r.Undecided() != nil || r.Failed() {
			t.Errorf("logmc %v in\n%v", r.logMC, r)
		}
	}
}

func TestFoolingFromTheCertificate(t *testing.T) {
	if r := check(t, named(t, "path", 4200), Options{}); r.fooling != bounds.Exactly(2100) {
		t.Errorf("fooling is %v", r.fooling)
	}
}

func TestLargeComplements(t *testing.T) {
	r := check(t, named(t, "copath", 5000), Options{})
	if r.BC != bounds.Exactly(13) || r.mc != bounds.Exactly(4999) || r.load != bounds.Exactly(2) ||
		!slices.Contains(claimsThat(r, assumed), "corollary-3") || r.Failed() {
		t.Errorf("bc %v, %+v", r.BC, r.Claims)
	}
	r = check(t, named(t, "cowindmill", 600, 3), Options{})
	if r.BC != bounds.Exactly(10) || r.MinRank != r.BC || !slices.Contains(claimsThat(r, assumed), "co-windmill") || r.Failed() {
		t.Errorf("bc %v, %+v", r.BC, r.Claims)
	}
}

func TestStoppedCheckClaimsNothingFalse(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, entry := range []struct {
		g  *graph.Graph
		bc int
	}{{named(t, "crown", 11), 6}, {named(t, "copath", 34), 6}, {named(t, "copath", 3000), 12}} {
		for _, engine := range []exact.Engine{exact.Auto, exact.SAT} {
			r, err := Check(ctx, entry.g, Options{Exact: exact.Options{Engine: engine}})
			if err != nil {
				t.Fatal(err)
			}
			if r.BC.Lower > entry.bc || r.BC.Upper < entry.bc || r.Failed() || r.Undecided() == nil || len(r.Flags) > 0 {
				t.Errorf("bc %v, flags %v, %+v", r.BC, r.Flags, r.Claims)
			}
		}
	}
}

func TestBrokenHeuristicsAreCaught(t *testing.T) {
	g := named(t, "counterexample")
	good, err := heuristic.Best(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	for fault, c := range map[string]struct {
		cover graph.Cover
		err   error
	}{
		"is in no biclique": {cover: good[1:]},
		"not adjacent":      {cover: graph.Cover{{Left: []int{0, 1, 2}, Right: []int{3, 4, 5}}}},
		"the graph lacks":   {cover: append(slices.Clone(good), graph.Biclique{Left: []int{0}, Right: []int{6}})},
		"out of ideas":      {err: errors.New("out of ideas")},
		"deadline":          {err: context.DeadlineExceeded}, // its own, not ours
	} {
		r := check(t, g, Options{Heuristic: func(context.Context, *graph.Graph) (graph.Cover, error) { return c.cover, c.err }})
		if !r.Failed() || !strings.Contains(r.grades[0].err.Error(), fault) || !slices.Contains(r.Flags, heuristicInvalid) {
			t.Errorf("%s: got %v, %v", fault, r.grades[0].err, r.Flags)
		}
		if r.BC != bounds.Exactly(3) || r.Heuristic != bounds.None {
			t.Errorf("%s: bc %v, heuristic %v", fault, r.BC, r.Heuristic)
		}
	}
}

func TestHeuristicMayDecline(t *testing.T) {
	r := check(t, named(t, "petersen"), Options{Heuristic: func(context.Context, *graph.Graph) (graph.Cover, error) {
		return nil, errors.ErrUnsupported
	}})
	if r.Failed() || r.Undecided() != nil || r.Heuristic != bounds.None || r.BC != bounds.Exactly(6) {
		t.Errorf("%+v", r)
	}
}

func BenchmarkNineVertices(b *testing.B) {
	rows := testenv.Census()
	rows = rows[len(rows)-14524:]
	for name, engine := range map[string]exact.Engine{"auto": exact.Auto, "search": exact.Search} {
		b.Run(name, func(b *testing.B) {
			opts := withSolver(b, engine)
			for i := 0; b.Loop(); i++ {
				check(b, rows[i*997%len(rows)].Graph(), opts)
			}
		})
	}
}

func TestTooManyVerticesAreALimitAndNoCrash(t *testing.T) {
	g, _ := graph.New(1<<22+1, nil)
	if _, err := Check(t.Context(), g, Options{Exact: exact.Options{MemoryLimit: 1 << 28}}); !errors.Is(err, cert.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
