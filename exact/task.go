package exact

import (
	"cmp"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/search/partition"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/work"
)

// A task is a strategy at work on a node. Its methods implement setcover.Bounds.
type task struct {
	*run
	*strategy
	node  *node
	turns *work.Task
	meter *work.Meter // hides that of the run, which is not for tasks

	found    findings
	units    int     // of the present turn
	spent    int     // in all turns before it
	more     bool    // false once it has returned
	cheap    bool    // it cannot close the gap for sure after all
	relaxed  float64 // the bound from linear programming, once that is known
	helpedAt int     // the work spent on the node when it last moved a bound, or -1
}

// findings are what a task has not published yet.
type findings struct {
	proof   []cert.Part
	cover   graph.Cover
	fooling []int32
	limit   error // what kept it from going on
	err     error
}

// publish hands a task's findings to its node, and reports whether a bound moved.
func (t *task) publish() bool {
	n, found := t.node, t.found
	t.found = findings{}
	t.err, t.cause = cmp.Or(t.err, found.err), cmp.Or(found.limit, t.cause)
	if found.fooling != nil {
		n.fooling = found.fooling
	}
	raised, shortened := n.raise(found.proof), n.shorten(found.cover)
	if raised || shortened {
		t.helpedAt = n.spent
	}
	return raised || shortened
}

func (t *task) Lower() int { return max(t.node.floor(), proofs.Bound(t.found.proof)) }

func (t *task) Upper() int {
	if t.found.cover != nil {
		return len(t.found.cover)
	}
	return t.node.upper
}

func (t *task) open() bool { return t.Lower() < t.Upper() && t.found.err == nil && t.meter.Spend(0) }

// Covered offers a cover of a leaf. For a partition, it is first made disjoint.
func (t *task) Covered(cover graph.Cover) {
	if t.opts.Partition {
		cover = partition.Disjoin(t.ctx, cover)
	}
	t.keep(cover)
}

func (t *task) keep(cover graph.Cover) {
	if cover != nil && len(cover) < t.Upper() {
		t.found.cover = cover
	}
}

// Relaxed records the bound from linear programming.
func (t *task) Relaxed(objective float64) { t.relaxed = max(t.relaxed, objective) }

// Proved offers a proof by cases.
func (t *task) Proved(edges []graph.Edge, bound int, proof []byte) {
	t.offer(cert.Part{Edges: edges, Bound: bound, Argument: cert.ByCases, Proof: proof})
}

// offer adopts a lower bound if it is better and the checker agrees.
func (t *task) offer(claim cert.Part) {
	if claim.Bound <= t.Lower() {
		return
	}
	ok, err := t.confirmOwn(claim)
	t.found.err = cmp.Or(t.found.err, err)
	if ok {
		t.adopt([]cert.Part{claim})
	}
}

// adopt keeps a proof whose parts are checked. That they add up is checked in the end.
func (t *task) adopt(proof []cert.Part) {
	if proofs.Bound(proof) > proofs.Bound(t.found.proof) {
		t.found.proof = proof
	}
}
