// Package hunt sifts streams of graphs for those that satisfy an expression
// over their invariants, such as "bc > minrank" or "split && bp < mc - 1".
//
// An invariant is computed only as far as the expression needs. A graph whose
// answer stays open within the limits is undecided, never a silent mismatch.
// The values of bc and bp rest on no theorem if the query could be testing it: see [Options].
//
// Where there are too many graphs to sift, a [Climb] searches for one on which a number is large.
package hunt

import (
	"context"
	"fmt"
	"io"
	"iter"
	"maps"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/verify/internal/measure"
)

// Query says what a hunt looks for.
type Query struct {
	// Expr selects graphs. It takes the names of [Invariants], decimal numbers, the
	// operators + - * / % ^ < <= > >= == != && || ! and the functions log2,
	// ceil, floor, abs, min and max. contains("CF") is true of a graph with that
	// induced subgraph, in graph6. A comparison is false if an operand does
	// not apply, as minrank does not to a graph that is not co-chordal.
	// Rational arithmetic is exact, and an answer that hangs on rounding an irrational number is undecided.
	Expr string `json:"expr"`
	// Count lists names or expressions by whose values the finds are counted.
	Count []string `json:"count"`
	// Shrink deletes vertices from each find until no single deletion leaves a match.
	Shrink bool `json:"shrink"`
	// Complement says that the input holds the complements of the graphs meant.
	Complement bool `json:"complement"`
	// Minimal keeps only the finds, after any shrinking, of which no smaller induced
	// subgraph matches. Confirming one takes time exponential in its vertices.
	Minimal bool `json:"minimal,omitempty"`
}

// Invariants yields each built-in name that an expression may use, with its meaning.
func Invariants() iter.Seq2[string, string] {
	return func(yield func(name, meaning string) bool) {
		for _, inv := range measure.Table {
			if inv.CochordalOnly {
				inv.Meaning += " (co-chordal graphs only)"
			} else if inv.IsTruth {
				inv.Meaning = "true or false: " + inv.Meaning
			}
			if !yield(inv.Name, inv.Meaning) {
				return
			}
		}
	}
}

// Options say how to run a hunt. Output, Found, Undecided and Invalid are used by one
// goroutine at a time, each in the order of the input.
type Options struct {
	// Jobs is how many graphs are worked on at once. 0 means one for each processor.
	Jobs int
	// Timeout limits the time for each graph. 0 means no limit.
	Timeout time.Duration

	// Exact says how bc and bp are found, by its fields Engine, Solver, MemoryLimit and NoTheorems.
	// [exact.Auto] takes up to 12 vertices by bitset search, tries that briefly on up to 16, and otherwise
	// runs the solver, by SAT alone if the query mentions fooling. No theorem is used either
	// if the query could be testing one: if it mentions mc, logmc, chi, omega, volume, fooling, or both bc and bp.
	Exact exact.Options
	// Theorems allows the theorems even for such a query.
	Theorems bool

	// Invariants are the caller's own, by the names that expressions use. Each returns an int, a *big.Rat, a bool,
	// or nil where it does not apply, and must return when its context ends. Several jobs call it at once, and only
	// where cheaper terms leave the answer open. An error or a panic makes that graph undecided.
	Invariants map[string]func(context.Context, *graph.Graph) (any, error)

	// Heuristic, if set, is what the names heuristic and invalid measure. Several jobs call
	// it at once. It declines a graph by an error that matches [errors.ErrUnsupported].
	// Any other error, a panic or a cover that is not valid is a failure. That
	// ends the run, unless Invalid is set or the query mentions invalid.
	Heuristic func(context.Context, *graph.Graph) (graph.Cover, error)
	// Invalid, if set, is told of a graph on which the heuristic failed or ran out of time, and why.
	// There the name invalid is true, and heuristic does not apply. The graph may be a subgraph of
	// one that was shrunk or tried for minimality. If the query mentions invalid, only finds are told of.
	Invalid func(name string, cause error)

	// Output, if set, gets each find as a line: that of the input, or graph6 or
	// sparse6 if the find was shrunk or came in another format.
	Output io.Writer
	// Found, if set, is called with each find. An error ends the hunt.
	Found func(Find) error
	// Certify fills [Find.Certificates] for bc and, if the query mentions it, for bp.
	Certify bool
	// Undecided, if set, is told of each graph that stays undecided, and why.
	Undecided func(name, reason string)
}

// Find is a graph that matched.
type Find struct {
	Name  string       // the name in the input, or else its line there
	Graph *graph.Graph // the graph meant, after any shrinking
	// Values holds each invariant that the query mentions, as an int, a bool or a *big.Rat,
	// or as nil if it does not apply or stayed unknown. If the heuristic failed, "heuristic_error" says why.
	Values map[string]any
	// Certificates prove "bc" and "bp", or the bounds reached in time. They name
	// the vertices of Graph by number, as graph6 does.
	Certificates map[string]*cert.Certificate
	// Value is that of [Climb.Expr] for a record, rounded as in a [Row], and 0 in a hunt.
	Value float64
}

// Hunt is a compiled query with the totals of the input that it has seen.
type Hunt struct {
	lexicon
	query   Query
	options Options
	filter  *expression
	columns []*expression

	testsFooling bool
	asksInvalid  bool
	useTheorems  bool
	theoremsOff  string // ends the reason why bc or bp stayed open, if the query's names switched the theorems off
	mostEffort   effort

	solver     *exact.Solver
	recent     recentOutcomes
	subjects   sync.Pool
	batchBytes atomic.Int64

	mu    sync.Mutex
	tally tally
}

// New compiles a query. The error for a mistake in it shows the place and
// lists the names. The caller must close the hunt.
func New(query Query, options Options) (*Hunt, error) {
	h, err := withFilter(query, options)
	if err != nil {
		return nil, err
	}
	for _, text := range query.Count {
		column, err := h.compile(text, eitherKind)
		if err != nil {
			return nil, fmt.Errorf("in what to count: %w", err)
		}
		h.columns = append(h.columns, column)
	}
	h.open(unlimited)
	return h, nil
}

// withFilter begins a hunt, to which more expressions may be added before it is opened.
func withFilter(query Query, options Options) (h *Hunt, err error) {
	h = &Hunt{query: query, options: options, lexicon: lexicon{known: slices.Clone(measure.Table)}}
	for _, name := range slices.Sorted(maps.Keys(options.Invariants)) {
		if err := h.addOwn(name); err != nil {
			return nil, err
		}
	}
	h.filter, err = h.compile(query.Expr, truthKind)
	return h, err
}

// open settles all that depends on which names are mentioned.
func (h *Hunt) open(mostEffort effort) {
	if h.options.Jobs < 1 {
		h.options.Jobs = runtime.GOMAXPROCS(0)
	}
	h.chooseHeuristic()
	h.chooseTheorems()
	var unmeasured readings
	for id, v := range h.variables {
		unmeasured[id] = v.unmeasured
	}
	for _, e := range append([]*expression{h.filter}, h.columns...) {
		e.atFirst = e.workOut(&unmeasured)
	}
	h.mostEffort, h.solver = mostEffort, new(exact.Solver)
	h.subjects.New = func() any { return newSubject(h) }
}

// Close ends the solver's worker processes.
func (h *Hunt) Close() { h.solver.Close() }
