// Package exact computes minimum biclique covers and partitions, with
// certificates. It believes no search and no solver: each cover is validated, and
// each lower bound passes the checker of package cert, before it is reported. The
// one exception is the engine [Search], whose lower bound has no proof.
//
// SAT solvers run in worker processes, which are the calling program started
// again and diverted before its main function. That needs no set-up, but the
// init functions of other packages may run in the workers too.
package exact

// To read the code, start at run.go, which has the phases of a solve. It splits the
// graph into a tree of nodes (node.go). The searches in searches.go then take
// turns at the bounds of those nodes, by the rule in schedule.go.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"bcverify/cert"
	"bcverify/exact/internal/sat"
	"bcverify/graph"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/work"
	"bcverify/internal/task"
)

// Engine is a way to find the lower bound.
type Engine int

const (
	// Auto shrinks the graph, splits it into subproblems, and settles each by whichever
	// certified argument gets there first.
	Auto Engine = iota
	// SAT gets the whole lower bound from one refutation on the whole graph, with
	// no edge pinned. It is slower, and rests on no other bound.
	SAT
	// Search is an exhaustive search for graphs of up to 16 vertices. It gives no certificate.
	Search
)

// Options adjust a solve. The zero value asks for a minimum cover.
type Options struct {
	// Partition asks that each edge be covered exactly once.
	Partition bool
	Engine    Engine
	// Solver is a command to run in place of gophersat, such as "kissat" or "cadical -q".
	// It is given the files of a formula and a proof, and keeps the conventions of those two.
	Solver string
	// MemoryLimit bounds, in bytes, the formulas, proofs and tables of one solve.
	// Zero means [cert.DefaultMemoryLimit].
	MemoryLimit int64
	// NoTheorems keeps the lower bound from resting on any theorem.
	NoTheorems bool
	// MaxWork, unless zero, gives up once all searches together have done about this
	// much work, in units of very roughly a nanosecond on one core. Unlike a deadline,
	// it stops at the same point on each run.
	MaxWork int
	// Progress, unless nil, is told the bounds whenever one of them moves.
	Progress func(lower, upper int)
	// Warn, unless nil, is told when [Auto] goes on without SAT because no process can be started.
	Warn func(error)

	// Jobs is the most cores to use; zero means one. The result does not depend on it.
	// The solves of one [Solver] count each other's cores.
	Jobs int
	// StartCover, unless nil, is a cover or partition to improve on, or to prove minimum.
	StartCover graph.Cover
	// StartFrom, unless nil, is a certificate whose bounds to go on from. It is checked
	// first. The result's certificate numbers the vertices as this one does.
	StartFrom *cert.Certificate
	// Checkpoint, unless nil, is called during a long solve with a certificate of
	// better bounds than before, at most about once a second. An error ends the solve.
	Checkpoint func(*cert.Certificate) error
}

// Result says that the minimum is from Lower to Upper.
type Result struct {
	Lower, Upper int
	// Cover has Upper bicliques. It is nil if the graph is so large that the
	// limits allowed no cover at all, and Upper is then the trivial N-1.
	Cover graph.Cover
	// Certificate proves both bounds. It is nil with Search, without a cover, and
	// if the labels of many millions of vertices would pass the memory limit.
	Certificate *cert.Certificate
	// Theorems lists the theorems that Lower rests on.
	Theorems []string

	failed bool
}

// Optimal reports whether the bounds meet. It is false for the result that comes with a failure.
func (r Result) Optimal() bool { return r.Lower == r.Upper && !r.failed }

// ErrUndecided is wrapped, with the cause, by the error that comes with bounds that do not meet.
// The cause is [cert.ErrTooLarge] when no search that could close the gap fits the memory limit.
var ErrUndecided = errors.New("undecided")

// ErrWork is the cause of [ErrUndecided] when MaxWork was reached.
var ErrWork = errors.New("the limit on work was reached")

// ErrBadStart is wrapped by the error for a StartCover or StartFrom that is not valid for the graph.
var ErrBadStart = errors.New("the start is rejected")

// Solve returns a minimum cover of g, and leaves nothing running.
//
// If ctx ends or a limit is reached first, it returns the bounds proved so far
// and an error that wraps [ErrUndecided], and ctx.Err() if that was the cause.
// With any other error the result is meaningless.
func Solve(ctx context.Context, g *graph.Graph, opts Options) (Result, error) {
	var s Solver
	defer s.Close()
	return s.Solve(ctx, g, opts)
}

// Solver keeps its worker processes from one graph to the next. It is safe for concurrent use.
// The zero value is ready, and must be closed in the end.
type Solver struct {
	workers sat.Pool
	team    work.Team
}

// Close ends the workers. Call it once all solves have returned.
func (s *Solver) Close() { s.workers.Close() }

// Solve is like the function [Solve].
func (s *Solver) Solve(ctx context.Context, g *graph.Graph, opts Options) (Result, error) {
	result, err := task.GuardValue(func() (Result, error) { return s.solve(ctx, g, opts) })
	if err != nil && !errors.Is(err, ErrUndecided) {
		return Result{failed: true}, err
	}
	return result, err
}

func (s *Solver) solve(ctx context.Context, g *graph.Graph, opts Options) (Result, error) {
	if opts.MemoryLimit <= 0 {
		opts.MemoryLimit = cert.DefaultMemoryLimit
	}
	if opts.Engine < Auto || opts.Engine > Search {
		return Result{}, fmt.Errorf("unknown engine %d", opts.Engine)
	}
	cores := s.team.Join(opts.Jobs)
	defer cores.Leave()
	meter := work.Budget(ctx, cmp.Or(opts.MaxWork, work.Unlimited))
	r := &run{ctx: ctx, meter: meter, g: g, opts: opts, probe: work.ProbeIn(ctx), workers: &s.workers, cores: cores}
	if err := checkNames(r.probe.Without); err != nil {
		return Result{}, err
	}
	order, err := r.checkStart()
	if err != nil {
		return Result{Lower: min(g.M(), 1), Upper: max(g.N()-1, 0)}, err
	}
	if opts.Engine == Search {
		return r.searchExhaustively()
	}
	if err := s.workers.Try(ctx, opts.Solver); errors.Is(err, sat.ErrNoProcess) && opts.Engine == Auto {
		r.limitedBy(err)
	} else if err != nil {
		return Result{}, err
	}
	result, err := r.solve()
	if order != nil {
		result.Cover = tidy(cover.Renumber(result.Cover, order))
	}
	return result, err
}

func validate(g *graph.Graph, cover graph.Cover, opts Options) error {
	if err := cover.ValidateContext(context.Background(), g, opts.Partition); err != nil {
		return fmt.Errorf("internal error: the cover found is wrong: %w", err)
	}
	return nil
}

func undecided(cause error) error { return fmt.Errorf("%w: %w", ErrUndecided, cause) }
