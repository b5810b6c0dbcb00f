package exact

import (
	"cmp"

	"bcverify/graph"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
)

// A searcher is a search at work on a node. It implements setcover.Bounds.
type searcher struct {
	*run
	search *search
	node   *node
	meter  *work.Meter // its own, which hides that of the run

	task      *work.Task // nil until it starts
	isRunning bool
	units     int // of its next turn
	helpedAt  int // the work spent on the node when it last moved a bound

	found   findings
	memory  int64   // in bytes, set aside for it
	relaxed float64 // the bound from linear programming, once that is known
}

// findings are what a searcher has not published yet.
type findings struct {
	proof     []argument.Part
	cover     graph.Cover
	fooling   []int32
	faces     *volume.Faces
	questions *volume.Questions
	limit     error // what kept it from going on
	err       error
}

// start takes what the search needs and makes its task, unless that is not to be had yet.
func (t *searcher) start() {
	s := t.search
	if s.isReady != nil && !s.isReady(t) || s.usesSolver && t.solvers == tuning.MaxSolvers {
		return
	}
	if s.memory != nil {
		t.memory = s.memory(t)
	}
	if t.memory <= t.freeMemory() {
		t.task = work.NewTask(t.ctx, func() { s.run(t) })
		t.meter, t.isRunning = &t.task.Meter, true
		t.count(1)
	}
}

func (t *searcher) stop() {
	if t.isRunning {
		t.isRunning = false
		t.task.End()
		t.count(-1)
	}
}

// count adds what a searcher holds to the totals, or with -1 takes it off.
func (t *searcher) count(sign int) {
	t.held += int64(sign) * t.memory
	if t.search.usesSolver {
		t.solvers += sign
	}
	if t.search.isComplete {
		t.node.completeSearches += sign
	}
}

// publish hands over the findings of a turn.
func (t *searcher) publish() {
	n, found := t.node, t.found
	t.found = findings{}
	t.fail(found.err)
	t.limitedBy(found.limit)
	if found.fooling != nil {
		n.fooling = found.fooling
	}
	n.faces, n.questions = cmp.Or(found.faces, n.faces), cmp.Or(found.questions, n.questions)
	raised, shortened := n.raise(found.proof), n.shorten(found.cover)
	n.spent += t.task.Used
	if raised || shortened {
		n.movedAt, t.helpedAt = n.spent, n.spent
	}
	t.record(t.search.name, t.task.Used, t.task.Took)
}

func (t *searcher) Lower() int { return max(t.node.floor(), proofs.Bound(t.found.proof)) }

func (t *searcher) Upper() int {
	if t.found.cover != nil {
		return len(t.found.cover)
	}
	return t.node.upper
}

func (t *searcher) open() bool {
	return t.Lower() < t.Upper() && t.found.err == nil && t.meter.Spend(0)
}

// Covered offers a cover of a subproblem. For a partition, it is first made disjoint.
func (t *searcher) Covered(found graph.Cover) {
	if t.opts.Partition {
		found = cover.Disjoin(t.meter, found)
	}
	t.keep(found)
}

func (t *searcher) keep(cover graph.Cover) {
	if cover != nil && len(cover) < t.Upper() {
		t.found.cover = cover
	}
}

// Relaxed records the bound from linear programming.
func (t *searcher) Relaxed(objective float64) { t.relaxed = max(t.relaxed, objective) }

// Proved offers a proof by branch and cut.
func (t *searcher) Proved(edges []graph.Edge, bound int, proof []byte) {
	t.offer(argument.Part{Edges: edges, Bound: bound, Argument: argument.ByBranchAndCut, Proof: proof})
}

// offer adopts a lower bound if it is better and the checker agrees.
func (t *searcher) offer(claim argument.Part) {
	if claim.Bound <= t.Lower() {
		return
	}
	ok, err := t.confirm(claim)
	t.found.err = cmp.Or(t.found.err, err)
	if ok {
		t.adopt([]argument.Part{claim})
	}
}

// adopt keeps a proof whose parts are checked. That they add up is checked in the end.
func (t *searcher) adopt(proof []argument.Part) {
	if proofs.Bound(proof) > proofs.Bound(t.found.proof) {
		t.found.proof = proof
	}
}
