package verify

import (
	"cmp"
	"errors"
	"slices"

	"bcverify/graph"
	"bcverify/internal/search/bounds"
)

// Report is all that [Check] found out about one graph.
//
// Each number is an interval with the fields Lower and Upper, whose method Exact reports whether they
// meet. It prints as "3", "3..5" or "≥3", or as "-" if it does not apply to the graph.
type Report struct {
	// Name identifies the graph in JSON. The caller sets it.
	Name string

	BC        bounds.Interval // the biclique cover number
	MinRank   bounds.Interval // the least edge-ranking number of any clique tree of the complement
	Heuristic bounds.Interval // the size of the cover from the first heuristic

	// Claims has a verdict on each of the paper's claims and then on the volume bound, unless [Options.NoClaims] is set.
	Claims []Claim
	// Flags name the findings: [BCExceedsRank], "heuristic-suboptimal" and "heuristic-invalid".
	Flags []string
	// Cover is a valid cover of BC.Upper bicliques, if one was found.
	Cover graph.Cover

	facts
}

// facts are what else the verdicts and the printed forms need.
type facts struct {
	g    *graph.Graph
	n, m int

	noClaims, timed bool
	baseline        *stored
	grades          []grade // of the heuristics under test, and then of the built-in ones
	stopped         error   // wraps the limit, if any, that left bc open or ended the check

	bp, mc, logMC, load, chi, fooling, matching, volume, rank bounds.Interval
	coChordal, coPath, coWindmill                             bool

	// Two lower bounds on bc that may be weaker than BC.Lower: one that rests neither on
	// Theorem 1 nor on the volume bound, and one that does not rest on the fooling bound either.
	withoutTheorem1, withoutFooling int

	paper, partition           bounds.Interval // the sizes of the outputs of Algorithms 3 and 1
	paperError, partitionError error           // why those are no cover and no partition

	openFlags []string // neither shown nor ruled out
	findings  []string // a line for each flag, raised or open: its name, a tab and the reason
}

// Gap returns how many bicliques the first heuristic used beyond the minimum.
func (r *Report) Gap() bounds.Interval { return r.excess(r.Heuristic) }

func (r *Report) excess(size bounds.Interval) bounds.Interval {
	if !size.Exact() {
		return size
	}
	return bounds.Between(max(size.Lower-r.BC.Upper, 0), size.Lower-r.BC.Lower)
}

// Failed reports whether a claim is violated or a heuristic gave no valid cover.
// A counterexample to the refuted conjecture is a finding and not a failure.
func (r *Report) Failed() bool {
	isViolated := func(c Claim) bool { return c.Verdict == violated }
	return slices.Contains(r.Flags, heuristicInvalid) || slices.ContainsFunc(r.Claims, isViolated)
}

var errBudgets = errors.New("undecided within the budgets of work")

// Undecided returns nil unless bc, a claim of the paper or a flag stayed open. The error wraps the limit, if that was
// the context, [bcverify/exact.ErrWork] or [bcverify/cert.ErrTooLarge]. The volume bound does not count, as the exact
// volume is often out of reach where all else is known.
func (r *Report) Undecided() error {
	isOpen := func(c Claim) bool { return c.Verdict == undecided && c.Name != volumeClaim }
	if r.coversOnly() || r.BC.Exact() && len(r.openFlags) == 0 && !slices.ContainsFunc(r.Claims, isOpen) {
		return nil
	}
	return cmp.Or(r.stopped, errBudgets)
}

// coversOnly reports whether only the covers are compared with a baseline, so that an open bc is no concern.
func (r *Report) coversOnly() bool { return r.noClaims && r.baseline != nil }

func (r *Report) restsOnTheorem1() bool { return !r.noClaims && r.BC.Lower > r.withoutTheorem1 }

// Claim is the verdict on one statement of the paper for one graph.
type Claim struct {
	Name      string // as in JSON, such as "theorem-1"
	Statement string // such as "bc ≥ logmc"
	Verdict   Verdict
	detail    string // the numbers behind the verdict, or why the claim does not apply
}

// Verdict says how a claim fares on a graph: "holds", "violated", "not-applicable", "undecided" or "assumed".
type Verdict string

// Holds is the verdict by numbers that rest on none of the claim, Theorem 1 and the volume bound.
const Holds Verdict = "holds"

const (
	violated      Verdict = "violated"
	assumed       Verdict = "assumed" // the numbers agree with it, but rest on one of those three
	undecided     Verdict = "undecided"
	notApplicable Verdict = "not-applicable"
)

// BCExceedsRank flags a counterexample to the conjecture that bc is at most the
// edge-ranking number of every clique tree.
const BCExceedsRank = "bc-exceeds-rank"

const heuristicSuboptimal, heuristicInvalid = "heuristic-suboptimal", "heuristic-invalid"
