// Package verify grades heuristics against the exact biclique cover number, and tests the claims of
// Lyu and Hicks, "Maximal Clique and Edge-Ranking Bounds of Biclique Cover Number" (arXiv:2302.12775).
//
// [Check] returns a [Report] on one graph, and [Totals] adds reports up. [Options] takes any heuristic
// as a function, [Covers] turns a file of covers into one, and a [Baseline] holds an earlier run to compare with.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/heuristic"
	"bcverify/heuristic/cliquetree"
	"bcverify/internal/lists"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/tuning"
	"bcverify/internal/task"
	"bcverify/verify/internal/measure"
)

// Options steer [Check]. The zero value grades [heuristic.Best].
type Options struct {
	// Heuristic is the heuristic under test.
	Heuristic Heuristic
	// NoClaims skips the paper's claims and invariants. With a [Baseline] as well, bc is
	// taken from there, and of the built-in heuristics none runs beside the caller's.
	NoClaims bool
	// Times has each heuristic timed.
	Times bool
	// Timeout, unless zero, limits the check, but not the caller's heuristics. Beside those, the built-in ones get that long again.
	Timeout time.Duration
	// Exact says how bc is found. Its MaxWork limits that search at a point that is the same on each run,
	// and its Progress gets the best bounds from any source. Its fields on partitions, theorems, starts and checkpoints are ignored.
	Exact exact.Options
	// Solver, if not nil, saves starting worker processes for each graph.
	Solver *exact.Solver
	// Effort, if above 1, multiplies the budgets for the other invariants, and for proving bc again without the claim under test.
	Effort int

	heuristics []contender
	baseline   *stored
}

// Add puts a further heuristic under test. Its name has letters, digits, - and _, and is not one that a report uses.
func (o *Options) Add(name string, h Heuristic) {
	o.heuristics = append(slices.Clip(o.heuristics), contender{name, h})
}

// Check grades the heuristics on g, and gives a verdict on each claim.
//
// Only ctx and the limits in opts.Exact end the search for bc itself, so with the zero Options it may run
// for very long. If ctx ends or a budget is spent, the report has bounds in place of the numbers that it lacks;
// see [Report.Undecided]. An error means that there is no report, for example because an outside SAT solver failed.
func Check(ctx context.Context, g *graph.Graph, opts Options) (*Report, error) {
	return task.GuardValue(func() (*Report, error) {
		if !measure.Fits(g, opts.Exact.MemoryLimit) {
			return nil, fmt.Errorf("%d vertices: %w", g.N(), cert.ErrTooLarge)
		}
		if opts.Heuristic != nil {
			opts.heuristics = append([]contender{{firstName, opts.Heuristic}}, opts.heuristics...)
		}
		if err := checkNames(opts.heuristics); err != nil {
			return nil, err
		}
		if opts.Solver == nil {
			opts.Solver = new(exact.Solver)
			defer opts.Solver.Close()
		}
		return newChecker(ctx, g, opts).run()
	})
}

// checker gathers the facts about one graph.
type checker struct {
	*Report
	ctx        context.Context
	opts       Options
	subject    *measure.Subject
	tree       *cliquetree.Tree // Algorithm 5's, of the complement
	foolingSet []graph.Edge
	err        error // the first that is no limit and no finding
}

func newChecker(ctx context.Context, g *graph.Graph, opts Options) *checker {
	const maxEffort = 1 << 20 // keeps the budgets from overflowing
	opts.Effort = min(max(opts.Effort, 1), maxEffort)
	least := min(g.M(), 1)
	r := &Report{BC: bounds.Between(least, bounds.Unbounded), MinRank: bounds.None}
	r.g, r.n, r.m, r.withoutTheorem1, r.withoutFooling = g, g.N(), g.M(), least, least
	r.rank, r.paper, r.partition = bounds.None, bounds.None, bounds.None
	r.noClaims, r.baseline, r.timed = opts.NoClaims, opts.baseline, opts.Times
	return &checker{Report: r, ctx: ctx, opts: opts}
}

func (c *checker) run() (*Report, error) {
	for _, h := range c.opts.heuristics {
		c.grades = append(c.grades, c.runHeuristic(h.name, h.cover, false))
	}
	untimed := c.ctx
	defer c.startClock(untimed)()
	c.coChordal = classic.IsChordal(c.g.Complement())
	c.gradeBuiltIn()
	if len(c.opts.heuristics) > 0 { // the built-in ones are then only a comparison, which must not cost the bounds on bc
		defer c.startClock(untimed)()
	}
	c.Heuristic = c.grades[0].size
	if c.noClaims {
		c.findOnlyBC()
	} else {
		c.measureAll()
		c.findBC()
		c.findBP()
	}
	if c.err != nil {
		return nil, c.err
	}
	if c.BC.Exact() {
		c.stopped = nil
	}
	c.stopped = cmp.Or(c.ctx.Err(), c.stopped)
	c.judge()
	return c.Report, nil
}

// startClock gives what follows the whole of any time limit.
func (c *checker) startClock(untimed context.Context) (release func()) {
	if c.opts.Timeout == 0 {
		return func() {}
	}
	c.ctx, release = context.WithTimeout(untimed, c.opts.Timeout)
	return release
}

// offer takes a valid cover as the upper bound on bc if it is the best so far.
func (c *checker) offer(cover graph.Cover) {
	if len(cover) < c.BC.Upper {
		c.BC.Upper, c.Cover = len(cover), cover
	}
}

// keepPanic saves a bug from passing for a limit, or for a violated claim.
func (c *checker) keepPanic(err error) error {
	if errors.Is(err, task.ErrPanic) {
		c.err = cmp.Or(c.err, err)
	}
	return err
}

// hitLimit reports whether err says that a size or the time was too much, and so nothing about the graph or the algorithm.
func (c *checker) hitLimit(err error) bool {
	return errors.Is(err, cliquetree.ErrTooLarge) || c.ctx.Err() != nil && errors.Is(err, c.ctx.Err())
}

// inTime runs a step that takes no context. On a large graph it stops waiting when the context ends.
func inTime[T any](c *checker, step func() (T, error)) (none T, _ error) {
	const quick = 1000 // vertices
	if c.n <= quick {
		return step()
	}
	if err := c.ctx.Err(); err != nil {
		return none, err
	}
	value, err := task.Await(c.ctx, 0, step)
	return value, c.keepPanic(err)
}

// measure bounds an invariant of the table. Unless the result is unknown, its witness may be read.
func (c *checker) measure(name string) bounds.Interval {
	b, err := inTime(c, func() (bounds.Interval, error) { return c.subject.Measure(name, tuning.InvariantWork*c.opts.Effort) })
	if err != nil {
		return bounds.Unknown
	}
	return b
}

// measureAll finds all that the claims mention, but for bc and bp.
func (c *checker) measureAll() {
	c.subject = measure.WithWitnesses(c.ctx, c.g, c.tree)
	c.mc, c.logMC, c.load = c.measure("mc"), c.measure("logmc"), c.measure("load")
	if c.tree != nil && !c.mc.Exact() { // otherwise the count is a check on the tree
		through := make([]int, c.n)
		for _, clique := range c.tree.Cliques {
			for _, v := range clique {
				through[v]++
			}
		}
		c.mc, c.load = bounds.Exactly(len(c.tree.Cliques)), bounds.Exactly(slices.Max(through))
		c.logMC = c.mc.Through(bounds.CeilLog2)
	}
	c.chi, c.matching, c.fooling = c.measure("chi"), c.measure("matching"), c.measure("fooling")
	if c.fooling != bounds.Unknown {
		c.foolingSet = c.subject.FoolingEdges
	}
	c.fooling.Upper = min(c.fooling.Upper, c.matching.Upper)
	c.volume = c.measure("volume")
	c.volume.Lower = max(c.volume.Lower, c.logMC.Lower)
	// The stars on a vertex cover are a partition, and a maximal independent set is known by its members in that cover.
	vertexCover := min(max(c.n-1, 0), c.m)
	if c.measure("bipartite").Lower == 1 { // König's theorem
		vertexCover = min(vertexCover, c.matching.Upper)
	}
	c.bp.Upper, c.logMC.Upper = vertexCover, min(c.logMC.Upper, vertexCover)
	if c.coChordal {
		c.MinRank, c.partition = bounds.Unknown, bounds.Unknown
		c.coPath, c.coWindmill = shapeOfChordal(c.g.Complement())
	}
	if c.tree != nil && c.paper != bounds.Unknown { // where Algorithm 3 is out of reach, so is Algorithm 1
		c.measureTrees()
	}
}

// shapeOfChordal recognises a path, and a windmill: equal cliques on one common vertex. Less that
// vertex a windmill is regular, which is enough, as the components of a regular chordal graph are cliques.
func shapeOfChordal(g *graph.Graph) (isPath, isWindmill bool) {
	n, degrees := g.N(), lists.Map(lists.UpTo(g.N()), g.Degree)
	if n < 2 {
		return false, false
	}
	slices.Sort(degrees)
	isPath = degrees[n-1] <= 2 && g.M() == n-1 && classic.Connected(g)
	return isPath, degrees[n-1] == n-1 && degrees[0] == degrees[n-2]
}

// measureTrees runs Algorithm 1, and finds minrank.
func (c *checker) measureTrees() {
	partition, err := inTime(c, func() (graph.Cover, error) {
		partition := heuristic.Partition(c.tree)
		return partition, partition.ValidateContext(context.Background(), c.g, true)
	})
	if err == nil {
		c.partition = bounds.Exactly(len(partition))
		c.offer(partition)
	} else if !c.hitLimit(err) {
		c.partitionError = err
	}
	c.MinRank = c.measure("minrank")
	if c.MinRank.Upper < min(c.BC.Upper, c.rank.Lower) { // Corollary 2 and the co-windmills need the best tree
		if result, err := heuristic.Paper(c.ctx, c.g, c.subject.BestTree); c.keepPanic(err) == nil {
			c.offer(result.Cover)
		}
	}
}
