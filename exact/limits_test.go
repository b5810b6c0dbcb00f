package exact_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/internal/search/work"
)

// Just over half of all edges once sent a graph into a volume bound whose check took minutes.
func TestCheapBoundsComeFirst(t *testing.T) {
	t.Parallel()
	for _, density := range []float64{0.45, 0.55, 0.65, 0.9} {
		g := randomGraph(rand.New(rand.NewPCG(2, 2)), 150, density)
		result, err := exact.Solve(t.Context(), g, exact.Options{MaxWork: 100_000_000})
		least, most := 10, 140
		if density > 0.8 {
			least, most = 7, 75
		}
		if !errors.Is(err, exact.ErrWork) || result.Lower < least || result.Upper > most {
			t.Errorf("density %v: %d to %d, error %v", density, result.Lower, result.Upper, err)
		}
		recheck(t, "a random graph", g, result)
	}
}

// It is not parallel, as it counts goroutines.
func TestManySubproblemsAreNotAllHeldAtOnce(t *testing.T) {
	const cycles = 2000
	var edges []graph.Edge
	for v := range 5 * cycles {
		edges = append(edges, graph.Edge{U: v, V: v/5*5 + (v+1)%5})
	}
	g, _ := graph.New(5*cycles, edges)
	before, most := runtime.NumGoroutine(), 0
	result, err := exact.Solve(t.Context(), g, exact.Options{Progress: func(_, _ int) { most = max(most, runtime.NumGoroutine()-before) }})
	if err != nil || result.Lower != 3*cycles || most > cycles/4 {
		t.Errorf("%d to %d with %d goroutines, error %v", result.Lower, result.Upper, most, err)
	}
}

// No complete search fits either limit, but only the lower one is the reason to stop.
func TestARunGivesUpOnlyWhenItIsShortOfMemory(t *testing.T) {
	t.Parallel()
	g := randomGraph(rand.New(rand.NewPCG(4, 4)), 20, 0.5)
	ctx := without(t.Context(), "cases", "sat-vertices", "sat-vertices-low")
	for limit, want := range map[int64]error{1 << 20: cert.ErrTooLarge, 1 << 30: exact.ErrWork} {
		if _, err := exact.Solve(ctx, g, exact.Options{MemoryLimit: limit, MaxWork: 300_000_000}); !errors.Is(err, want) {
			t.Errorf("with %d bytes the error is %v", limit, err)
		}
	}
}

func TestEachEngineHonoursTheLimitOnWork(t *testing.T) {
	t.Parallel()
	g := complete(16)
	for _, engine := range []exact.Engine{exact.Auto, exact.SAT, exact.Search} {
		result, err := exact.Solve(t.Context(), g, exact.Options{Engine: engine, Partition: true, NoTheorems: true, MaxWork: 1_000_000})
		if !errors.Is(err, exact.ErrWork) || result.Upper != 15 || len(result.Theorems) > 0 {
			t.Errorf("engine %d: %d to %d by %v, error %v", engine, result.Lower, result.Upper, result.Theorems, err)
		}
	}
}

func TestTheTraceNamesEachMoveAndAddsUp(t *testing.T) {
	moves, last := map[string]int{}, ""
	probe := &work.Probe{Moved: func(search string, lower, upper int) {
		moves[search]++
		last = fmt.Sprint(search, lower, upper)
	}}
	if _, err := exact.Solve(probe.Attach(t.Context()), family(t, "petersen"), exact.Options{}); err != nil || last != "cases6 6" {
		t.Fatalf("the last move is %s, error %v", last, err)
	}
	for _, total := range probe.Totals {
		if total.Moves != moves[total.Search] || total.Work == 0 {
			t.Errorf("%+v, after the moves %v", total, moves)
		}
	}
}

func TestOnlyWhatExistsCanBeSwitchedOff(t *testing.T) {
	_, err := exact.Solve(without(context.Background(), "luck"), complete(3), exact.Options{})
	if err == nil || !strings.Contains(err.Error(), `"luck"; the names are fooling, covers`) {
		t.Errorf("error %v", err)
	}
}

func without(ctx context.Context, names ...string) context.Context {
	return (&work.Probe{Without: names}).Attach(ctx)
}
