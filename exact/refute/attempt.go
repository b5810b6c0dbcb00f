package refute

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"bcverify/cert"
	"bcverify/exact/internal/sat"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/tuning"
	"bcverify/internal/trusted/cnf"
)

// attempt returns the record of a case, from the folder or from a solver.
// It returns nil if another process seems to be at work on the case, unless it has been put off before.
func (r *run) attempt(ctx context.Context, t job) (*record, error) {
	name := r.nameOf(t.assumed)
	if !r.folder.mark(name+begunEnding) && !t.wasPutOff {
		return nil, nil
	}
	defer r.folder.unmark(name + begunEnding)
	if rec, _, err := r.lookUp(ctx, t.assumed); rec != nil || err != nil {
		return rec, err
	}
	start, rec := time.Now(), &record{Question: r.id, Assumed: t.assumed}
	answer, err := r.decide(ctx, t.assumed, r.conflicts<<min(t.depth, tuning.MaxDoublings))
	if err == nil && answer.Verdict < sat.Satisfiable {
		rec.Cases, err = r.split(ctx, t.assumed, tuning.Subcases)
	}
	if err == nil && len(rec.Cases) == 1 { // nothing is left to decide on
		rec.Cases = nil
		answer, err = r.decide(ctx, t.assumed, math.MaxInt)
	}
	switch {
	case err != nil:
		return nil, err
	case rec.Cases != nil:
		name += hardEnding
	case answer.Verdict == sat.Unsatisfiable:
		name += refutedEnding
	case answer.Verdict == sat.Satisfiable:
		name, rec.Cover = coverFile, lists.Map(answer.Cover, func(b graph.Biclique) [2][]int { return [2][]int{b.Left, b.Right} })
		if !r.isCover(ctx, answer.Cover) {
			return nil, errors.New("internal error: a model gives no cover")
		}
	default:
		return nil, cert.ErrTooLarge
	}
	rec.Seconds = float64(time.Since(start).Microseconds()) / 1e6
	content, _ := seal(rec, answer.Proof)
	return rec, r.folder.write(name, content)
}

func (r *run) decide(ctx context.Context, assumed cube, conflicts int) (sat.Answer, error) {
	return r.workers.Decide(ctx, sat.Request{
		Formula: cnf.Assuming(r.formula, assumed),
		Program: r.opts.Exact.Solver, Memory: r.opts.Exact.MemoryLimit, Steps: slices.Values([]int{conflicts}),
	})
}
