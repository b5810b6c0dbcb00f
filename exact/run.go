package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"bcverify/cert"
	"bcverify/exact/internal/sat"
	"bcverify/graph"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/kernel"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/subgraph"
)

// A run is the solving of one graph.
type run struct {
	ctx     context.Context
	meter   *work.Meter
	g       *graph.Graph
	opts    Options
	probe   *work.Probe
	workers *sat.Pool
	cores   work.Cores
	nesting *nesting // nil unless the run serves a search of another

	root        node
	subproblems []*node
	lift        func(graph.Cover) graph.Cover // from the subproblems to the graph; nil until there are any
	wholeCover  graph.Cover                   // validated, and found without the subproblems
	isCochordal bool                          // as far as is known
	wholeFaces  *volume.Faces                 // nil unless the graph was taken whole

	held        int64 // bytes set aside for the kernel and the searches
	activeEdges int   // in the subproblems whose searches have begun
	solvers     int   // the searches that may run a SAT solver

	reported [2]int    // the bounds
	isSaved  bool      // no checkpoint is due
	nextSave time.Time // the only state that depends on the clock; it bears on no result
	cause    error     // the limit to blame if the bounds do not meet
	err      error     // a failure, as opposed to a limit
}

func (r *run) solve() (Result, error) {
	r.search()
	if r.meter.Stopped() {
		r.cause = ErrWork // unless the context has ended
	}
	if !r.hasCover() && r.g.M() <= int(r.wholeMemory()/tuning.BytesPerEdge) {
		r.wholeCover = cover.AllStars(r.g)
		r.fail(validate(r.g, r.wholeCover, r.opts))
		r.record("stars", 0, 0)
	}
	if r.err != nil {
		return Result{}, r.err
	}
	result, err := r.result()
	if err == nil && (!result.Optimal() || len(result.Cover) != result.Upper) {
		err = undecided(cmp.Or(r.ctx.Err(), r.cause, cert.ErrTooLarge)) // local searches end for no other reason
	}
	return result, err
}

// search takes the graph as a whole if that may spare the rest, then splits it, and lets the searches take turns.
func (r *run) search() {
	r.reported, r.isSaved = [2]int{min(r.g.M(), 1), max(r.g.N()-1, 0)}, true
	if r.wholeCover != nil {
		r.record("start", 0, 0)
	}
	canSplit := int64(r.g.M()) <= r.opts.MemoryLimit/tuning.BytesPerEdge
	if r.g.M() >= tuning.LargeGraph || !canSplit {
		r.takeWhole(canSplit)
	}
	if !canSplit {
		return
	}
	if r.opts.Engine == SAT { // without the kernel, the search for covers is weak
		r.coverByHeuristic(tuning.HeuristicWork)
	}
	r.step("kernel", func() {
		r.split()
		r.shareStart()
	})
	r.schedule(slices.Concat(r.subproblems, r.root.children))
}

// step does something that comes before the searches, unless it is too late for that.
func (r *run) step(name string, do func()) {
	if r.halted() || r.closed() || !r.probe.Allows(name) {
		return
	}
	began, before := time.Now(), r.meter.Spent()
	do()
	r.record(name, r.meter.Spent()-before, time.Since(began))
}

// record tells the caller what a search has cost, and whether the bounds have moved.
func (r *run) record(search string, units int, took time.Duration) {
	lower, upper := r.bounds()
	hasMoved := r.reported != [2]int{lower, upper}
	r.reported, r.isSaved = [2]int{lower, upper}, r.isSaved && !hasMoved
	if r.nesting == nil {
		r.probe.Record(search, units, took, hasMoved, lower, upper)
	}
	if hasMoved && r.opts.Progress != nil {
		r.opts.Progress(lower, upper)
	}
}

// fail ends the run with an error, unless that is nil.
func (r *run) fail(err error) {
	if r.err == nil && err != nil {
		r.err = err
		r.meter.Stop()
	}
}

// limitedBy notes what has ended a search, unless that is nil.
func (r *run) limitedBy(limit error) {
	if !errors.Is(limit, sat.ErrNoProcess) {
		r.cause = cmp.Or(limit, r.cause)
	} else if r.opts.Warn != nil {
		r.opts.Warn(fmt.Errorf("going on without SAT: %w", limit))
		r.opts.Warn = nil // once is enough
	}
}

// split makes the tree of nodes. Reductions that hold only for covers are left out for partitions.
func (r *run) split() {
	var forced []graph.Edge
	var groups [][]graph.Edge
	switch {
	case r.opts.Engine == SAT:
		r.lift = func(found graph.Cover) graph.Cover { return cover.Renumber(found, nil) }
		if r.g.M() > 0 {
			groups = append(groups, slices.Collect(r.g.Edges()))
		}
	case r.opts.Partition:
		edges, classes := kernel.MergeTwins(r.g)
		groups, r.lift = classic.JoinEnds(edges).Group(edges), classes.Lift
	default:
		k := kernel.Reduce(r.meter, r.g)
		if r.halted() && len(k.Forced)+len(k.Subproblems) == 1 && r.g.M() > tuning.FreshEdges {
			return // it has gained nothing, and to lift a cover would make the answer late
		}
		forced, groups, r.lift = k.Forced, k.Subproblems, k.Lift
	}
	for _, edges := range groups {
		stars := cover.Stars(r.g, edges)
		r.subproblems = append(r.subproblems, &node{
			edges: edges, edgeCount: len(edges), vertices: subgraph.Ends(edges),
			cover: stars, upper: len(stars), proof: proofs.Singles(edges[:1]), proved: 1,
		})
	}
	r.held += tuning.HeldBytesPerEdge * int64(r.g.M())
	r.buildTree(forced)
}

// buildTree hangs the subproblems and the forced edges from the root, by way of their components.
func (r *run) buildTree(forced []graph.Edge) {
	componentOf := map[int]*node{}
	var nodes []*node
	walker := classic.NewWalker(r.g)
	for _, sub := range r.subproblems {
		if componentOf[sub.vertices[0]] == nil {
			c := &node{vertices: slices.Sorted(slices.Values(walker.From(sub.vertices[0])))}
			for _, v := range c.vertices {
				componentOf[v] = c
			}
			c.dense = float64(r.degreeSum(c)) > tuning.Dense*float64(len(c.vertices)*len(c.vertices))
			nodes = append(nodes, c)
		}
		componentOf[sub.vertices[0]].add(sub)
		sub.dense = sub.parent.dense
	}
	for _, e := range forced {
		cmp.Or(componentOf[e.U], &r.root).force(e)
	}
	for _, c := range nodes {
		r.root.add(c)
	}
}

func (r *run) degreeSum(n *node) (sum int) {
	for _, v := range n.vertices {
		sum += r.g.Degree(v)
	}
	return sum
}

func (r *run) bounds() (lower, upper int) {
	lower, upper = max(r.root.lower(), min(r.g.M(), 1)), r.root.upper
	if r.wholeCover != nil && (r.lift == nil || len(r.wholeCover) < upper) {
		upper = len(r.wholeCover) // even above N-1, since a result's Upper is the size of its cover
	} else if r.lift == nil {
		upper = max(r.g.N()-1, 0)
	}
	return lower, upper
}

// closed reports whether nothing is left to do.
func (r *run) closed() bool {
	lower, upper := r.bounds()
	if r.nesting != nil && (lower >= r.nesting.goal || upper < r.nesting.least) {
		return true
	}
	return lower >= upper && r.hasCover()
}

func (r *run) hasCover() bool { return r.lift != nil || r.wholeCover != nil }

func (r *run) halted() bool { return !r.meter.Spend(0) }

func (r *run) withTheorems() bool { return r.opts.Engine == Auto && !r.opts.NoTheorems }

func (r *run) freeMemory() int64 { return r.opts.MemoryLimit - r.held }

func (r *run) fractionOfFree(fraction float64) int64 {
	return int64(fraction * float64(r.freeMemory()))
}
