package exact

import (
	"errors"
	"iter"
	"slices"

	"bcverify/cert"
	"bcverify/exact/internal/sat"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/fooling"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/cnf"
)

// This file asks a SAT solver whether k bicliques suffice. A subproblem is encoded
// by edges, and a component by vertices. docs/spec/encoding.md has both encodings.

// bySAT returns a search that asks. With isLow it raises the bound from below, which leaves
// something after a time-out. By vertices, it then states the question in another order.
func bySAT(name string, suits func(*run, *node) bool, isLow bool) search {
	s := search{
		name: name, run: (*searcher).askSolver, suits: suits, weight: satWeight, isReady: canAsk,
		isComplete: true, usesSolver: true, isLow: isLow,
	}
	if isLow {
		s.delay = tuning.LateDelay
	}
	return s
}

// nextK returns the number of bicliques to ask about.
func (t *searcher) nextK() int {
	switch {
	case t.search.isLow:
		return max(t.Lower(), min(len(t.node.fooling), t.Upper())-1)
	case t.nesting != nil: // any gain is of use
		return t.Lower()
	}
	return t.Upper() - 1 // since the best cover is usually minimum
}

// literals is about the length of the next formula.
func (t *searcher) literals() int {
	k, n := t.nextK(), len(t.node.vertices)
	if !t.node.isSubproblem() {
		return k * tuning.LiteralsPerEdge * t.node.edgeCount
	}
	if t.opts.Engine == Auto {
		k = max(k-len(t.node.fooling), 1) // the pinned bicliques take little
	}
	return k * (3*max(n*n-2*t.g.M(), n) + tuning.LiteralsPerEdge*t.node.edgeCount)
}

func (r *run) maxLiterals() int {
	return int(r.opts.MemoryLimit / tuning.MaxSolvers / tuning.BytesPerLiteral)
}

// canAsk waits for a formula that fits, unless the engine has nothing else to wait for.
func canAsk(t *searcher) bool {
	isKnown := t.node.questions != nil || t.node.fooling != nil
	return isKnown && (t.literals() <= t.maxLiterals() || t.opts.Engine == SAT)
}

func satWeight(t *searcher) int {
	n, k, weight := t.node, t.nextK(), tuning.Minor
	if n.isSubproblem() {
		weight = majorIf(t.opts.Engine == SAT || n.edgeCount <= tuning.ManyEdges, tuning.Minor)
	} else if n.isEasyForSAT(k) {
		weight = majorIf(!n.isHardToCover(), tuning.Usual)
	}
	if t.search.isLow && k == t.Upper()-1 { // the first order is the better bet
		return min(weight, tuning.Usual)
	}
	return weight
}

// askSolver puts each question for as long as it stays the next, and the node
// has nothing better to state it by. It goes on until a limit is reached.
func (t *searcher) askSolver() {
	for n, paid := t.node, 0; t.open(); {
		if t.literals() > t.maxLiterals() {
			t.found.limit = cert.ErrTooLarge
			return
		}
		// The work of starting is paid for first, so that an easy node is spared it.
		if paid < tuning.SolverStartWork+tuning.WorkPerLiteral*t.literals() {
			paid += tuning.SharedRound
			t.meter.Spend(tuning.SharedRound)
			continue
		}
		k, questions, pinned := t.nextK(), n.questions, len(n.fooling)
		isNext := func(int) bool { return k == t.nextK() && n.questions == questions && len(n.fooling) == pinned }
		paid = 0
		if !t.survives(t.decide(t.claim(k), isNext)) {
			return
		}
	}
}

// claim says that k bicliques are too few, and lacks its refutation. By edges, a fooling
// set leads the first bicliques, and then come the edges that leave the least choice.
func (t *searcher) claim(k int) argument.Part {
	n := t.node
	if !n.isSubproblem() {
		return n.questions.Claim(k, t.search.isLow)
	}
	others := lists.Filter(fooling.Order(n.subgraph), func(id int32) bool { return !slices.Contains(n.fooling, id) })
	edges := lists.Pick(n.edges, slices.Concat(n.fooling, others))
	set, rest := fooling.InOrder(work.Budget(t.ctx, work.Unlimited), t.g, edges)
	q := cnf.Question{K: k}
	for _, e := range slices.Concat(set, rest) {
		q.Edges = append(q.Edges, graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)})
	}
	if t.opts.Engine == Auto {
		q.Pinned, q.Matrix = min(len(set), k), t.probe.Allows("matrix")
	}
	return sat.ClaimByEdges(t.g, q)
}

// decide has a solver settle a claim that lacks only its refutation, and keeps the
// cover or the proof. It gives up if the meter stops or the claim loses its relevance.
func (t *searcher) decide(claim argument.Part, relevant func(int) bool) error {
	memory := t.opts.MemoryLimit / tuning.MaxSolvers / tuning.SolverBytesPerCheckerByte
	formula, _, err := t.alone(claim).Refutation(t.ctx, t.g, claim, cert.Options{MemoryLimit: memory})
	if err != nil {
		return err
	}
	answer, err := t.workers.Decide(t.ctx, sat.Request{
		Formula: formula, Program: t.opts.Solver, Memory: t.opts.MemoryLimit,
		Steps: t.steps(formula, tuning.FirstProgramConflicts, relevant),
		Check: func(proof []byte) error { // as a whole part, since its lemmas need checking too
			claim.Proof = slices.Concat(claim.Proof, proof)
			return t.check(claim)
		},
	})
	switch answer.Verdict {
	case sat.Satisfiable:
		t.keep(answer.Cover)
	case sat.Unsatisfiable:
		t.adopt([]argument.Part{claim})
	case sat.OutOfMemory:
		return cert.ErrTooLarge
	}
	return err
}

// steps gives a solver a few conflicts at a time, and pays for them on the meter.
// An outside solver cannot be paused, so it gets some in advance.
func (t *searcher) steps(formula *cnf.Formula, first int, goOn func(done int) bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		for done := 0; ; {
			price := tuning.ConflictWork(len(formula.Literals), done)
			conflicts := max(tuning.SolverStartWork/price, 1)
			given := conflicts
			if done == 0 && t.opts.Solver != "" {
				given = max(conflicts, first)
			}
			done += conflicts
			if !yield(given) || !t.meter.Spend(conflicts*price) || !goOn(done) {
				return
			}
		}
	}
}

// survives records what has ended a solver's work, and reports whether the search may go on.
func (t *searcher) survives(err error) bool {
	switch {
	case errors.Is(err, t.ctx.Err()):
	case errors.Is(err, cert.ErrTooLarge), errors.Is(err, sat.ErrNoProcess) && t.opts.Engine == Auto:
		t.found.limit = err
	case err != nil:
		t.found.err = err
	}
	return err == nil
}
