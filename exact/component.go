package exact

import (
	"cmp"
	"errors"

	"bcverify/cert"
	"bcverify/exact/internal/sat"
	"bcverify/exact/internal/symmetry"
	"bcverify/graph"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
)

// This file has the searches on a component, but for those in sat.go.

// searchVolume lists the faces of a component, and proves the volume bound if theorems are allowed.
func (t *searcher) searchVolume() {
	faces, effort := t.wholeFaces, min(tuning.SetsWork, t.facesWork())
	if faces == nil || len(t.root.children) > 1 || len(t.root.forced) > 0 {
		faces = volume.Among(t.meter.Within(effort), t.g, t.node.vertices)
	}
	t.offerBound(faces)
	faces.Deepen(t.meter.Within(effort), tuning.FacesWork)
	if !t.withTheorems() {
		faces.Forget()
	}
	t.offerVolume(faces)
	t.found.faces = faces
}

// searchLemmas raises the dimensions of sets by solving the subgraphs that they leave, with
// more work in each pass. That strengthens both the volume bound and the formula by vertices.
func (t *searcher) searchLemmas() {
	faces := t.node.faces
	sets := faces.Sets()
	for effort := tuning.FirstLemmaWork; t.open(); effort *= tuning.LemmaGrowth {
		refines := t.nesting == nil && t.probe.Allows("refine")
		raised := refines && sets.Refine(t.meter, func(sub *graph.Graph, known int) ([]argument.Part, bool) {
			proof, settled, err := t.solveNested(t.meter.Within(effort), sub, nesting{least: known + 1, goal: t.Upper()})
			t.found.err = cmp.Or(t.found.err, err)
			return proof, settled
		})
		if raised {
			t.offerVolume(faces)
		}
		if raised || effort == tuning.FirstLemmaWork {
			t.found.questions = sets.Questions()
		}
		if !refines || sets.Settled() {
			return
		}
	}
}

// nesting is what a search wants from a run on a subgraph.
type nesting struct {
	least, goal int // a bound below least is of no use, nor one above goal
}

// solveNested returns a proof for a subgraph, or nil if it finds no
// bound of any use. It also reports whether more work would be in vain.
func (r *run) solveNested(meter *work.Meter, sub *graph.Graph, wanted nesting) (proof []argument.Part, settled bool, err error) {
	n := len(classic.NonIsolated(sub))
	inner := &run{ctx: r.ctx, meter: meter, g: sub, probe: r.probe, workers: r.workers, cores: r.cores, nesting: &wanted}
	inner.opts.Solver, inner.opts.NoTheorems = r.opts.Solver, r.opts.NoTheorems
	inner.opts.MemoryLimit = r.opts.MemoryLimit / tuning.NestedMemoryDivisor
	meter.Spend(tuning.NestedWork * (sub.N() + n*n))
	inner.root.assumed = wanted.least - 1
	inner.search()
	if inner.root.lower() >= wanted.least {
		proof = inner.root.bestProof()
	}
	return proof, inner.closed() || !meter.Stopped(), inner.err
}

// offerBound offers the bound that the faces have so far.
func (t *searcher) offerBound(faces *volume.Faces) {
	isBetter := func() bool { return t.withTheorems() && faces.Bound().Lower > t.Lower() }
	if isBetter() && t.meter.Spend(faces.CheckWork()) && isBetter() { // paying may take many turns
		t.offer(faces.Proof())
	}
}

// offerVolume offers the volume bound, and then whatever the faces that meet add to it.
func (t *searcher) offerVolume(faces *volume.Faces) {
	t.offerBound(faces)
	for k := -1; k < t.Lower() && t.open() && t.withTheorems() && t.probe.Allows("dimensions"); {
		k = t.Lower()
		if proof, ok := faces.Exceed(t.meter.Within(tuning.DimensionsWork), k); ok {
			t.offer(proof)
		}
	}
}

// facesWork is the most work that listing faces may take, as their memory grows with that.
func (r *run) facesWork() int { return int(r.freeMemory()) * tuning.FacesWorkPerByte }

// searchSymmetric looks for a cover of a component that an automorphism maps to itself.
// Each pass tries more patterns of orbits for longer, and a better cover starts them afresh.
func (t *searcher) searchSymmetric() {
	s := symmetry.New(t.meter, t.g, t.node.vertices)
	for pass := 0; t.open(); pass++ {
		upper := t.Upper()
		patterns := s.Patterns(t.meter, t.Lower(), upper, (pass+2)*tuning.PatternsPerPass)
		if len(patterns) == 0 || pass > 0 && s.MaxOrder == 2 { // half a formula is little easier than the whole
			return
		}
		for rank, p := range patterns {
			isWanted := t.open() && t.Upper() == upper && p.K >= t.Lower()
			if isWanted && !t.survives(t.tryPattern(s, p, tuning.PatternConflicts(pass, rank))) {
				return
			}
		}
		if t.Upper() < upper {
			pass = -1
		}
	}
}

// tryPattern gives a solver so many conflicts to find a cover with a pattern.
func (t *searcher) tryPattern(s *symmetry.Search, p symmetry.Pattern, conflicts int) error {
	formula, err := s.Formula(t.meter, p, t.maxLiterals())
	if errors.Is(err, cert.ErrTooLarge) {
		s.RuledOut[p] = true
		return nil
	} else if err != nil || !t.meter.Spend(tuning.SolverStartWork+tuning.WorkPerTiedLiteral*len(formula.Literals)) {
		return err
	}
	goOn := func(done int) bool { return done < conflicts && t.Lower() <= p.K && p.K < t.Upper() }
	answer, err := t.workers.Decide(t.ctx, sat.Request{
		Formula: formula, Program: t.opts.Solver, Memory: t.opts.MemoryLimit,
		Steps: t.steps(formula, conflicts, goOn),
		Check: func([]byte) error { return nil }, // nothing rests on a refutation
	})
	if answer.Verdict == sat.Satisfiable {
		t.keep(s.Lift(answer.Cover))
	} else if answer.Verdict != sat.Unfinished {
		s.RuledOut[p] = true
	}
	return err
}

func hasFewBicliques(t *searcher) bool { return t.Upper() <= tuning.MaxSymmetricBicliques }

// symmetricWeight is high only where one better cover would close the component. Even then it
// spares graphs that other searches close soon, and it falls once the likely patterns have failed.
func symmetricWeight(t *searcher) int {
	if t.meter.Spent() < tuning.SymmetryTrialWork {
		return tuning.Usual
	}
	return majorIf(t.Upper() == t.Lower()+1 && t.meter.Spent() < tuning.SymmetryHopeWork, tuning.Minor)
}
