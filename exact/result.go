package exact

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
)

// result puts together the best cover and proof, and checks what has not been checked yet.
func (r *run) result() (Result, error) {
	c := &cert.Certificate{Partition: r.opts.Partition, Rows: r.g.Rows(), Edges: r.g.M(), Parts: r.root.bestProof()}
	c.Lower, c.Upper = r.bounds()
	if len(c.Parts) == 0 {
		c.Parts = proofs.Singles(lists.First(r.g.Edges(), 1))
	}
	if err := r.checkSum(c); err != nil {
		return Result{}, fmt.Errorf("internal error: the checker rejects the lower bound: %w", err)
	}
	result := Result{Lower: c.Lower, Upper: c.Upper, Theorems: c.Theorems()}
	switch {
	case r.wholeCover != nil && len(r.wholeCover) == c.Upper:
		c.Cover = r.wholeCover
	case r.lift != nil:
		for _, sub := range r.subproblems {
			c.Cover = append(c.Cover, sub.cover...)
		}
		c.Cover = r.lift(c.Cover)
		if err := validate(r.g, c.Cover, r.opts); err != nil {
			return Result{}, err
		}
	default:
		return result, nil
	}
	if len(c.Cover) != c.Upper || c.Lower > c.Upper {
		return Result{}, fmt.Errorf("internal error: a cover by %d bicliques has the bounds %d to %d", len(c.Cover), c.Lower, c.Upper)
	}
	result.Cover = tidy(c.Cover)
	if n := int64(r.g.N()); n > tuning.ManyVertices && n*tuning.BytesPerVertex > r.opts.MemoryLimit {
		return result, nil
	}
	c.Labels = lists.Map(lists.UpTo(r.g.N()), r.g.Label)
	result.Certificate = c
	return result, nil
}

// checkSum checks that the bounds of the parts add up. Each part's own proof was
// checked when it was found, so it is left out here.
func (r *run) checkSum(c *cert.Certificate) error {
	if sum := proofs.Bound(c.Parts); sum != c.Lower {
		return fmt.Errorf("the parts add up to %d, not %d", sum, c.Lower)
	}
	if len(c.Parts) == 1 && c.Parts[0].Argument != argument.ByEdge {
		return nil
	}
	bare := cert.Certificate{Lower: len(c.Parts)}
	for _, part := range c.Parts {
		if part.Vertices != nil {
			part.Edges = slices.Collect(proofs.EdgesAmong(r.g, part.Vertices))
		}
		bare.Parts = append(bare.Parts, argument.Part{Edges: part.Edges, Bound: 1, Argument: argument.ByEdge})
	}
	return bare.CheckLower(context.WithoutCancel(r.ctx), r.g, cert.Options{})
}

// alone returns a certificate of the lower bound of one part.
func (r *run) alone(part argument.Part) *cert.Certificate {
	return &cert.Certificate{Partition: r.opts.Partition, Lower: part.Bound, Parts: []argument.Part{part}}
}

// check has the checker replay the proof of one part.
func (r *run) check(part argument.Part) error {
	return r.alone(part).CheckLower(r.ctx, r.g, cert.Options{MemoryLimit: r.opts.MemoryLimit})
}

// confirm checks a proof that this package made. It returns false with a nil error if a limit cut the check short.
func (r *run) confirm(part argument.Part) (bool, error) {
	err := r.check(part)
	if err != nil && !work.IsLimit(err) {
		return false, fmt.Errorf("internal error: the checker rejects a proof by %s: %w", part.Argument, err)
	}
	return err == nil, nil
}

// checkpoint saves bounds that have improved, but spends little of the time on that.
func (r *run) checkpoint() {
	began := time.Now()
	if r.nextSave.IsZero() {
		r.nextSave = began.Add(tuning.CheckpointGap)
	}
	if r.opts.Checkpoint == nil || r.isSaved || began.Before(r.nextSave) || r.halted() || r.closed() {
		return
	}
	result, err := r.result()
	if result.Certificate != nil {
		err = r.opts.Checkpoint(result.Certificate)
	}
	gap := max(tuning.CheckpointGap, tuning.CheckpointRest*time.Since(began))
	r.isSaved, r.nextSave = true, time.Now().Add(gap)
	r.fail(err)
}

// tidy sorts a cover in place, with the least vertex of each biclique on its left.
func tidy(cover graph.Cover) graph.Cover {
	for i, b := range cover {
		slices.Sort(b.Left)
		slices.Sort(b.Right)
		if b.Right[0] < b.Left[0] {
			cover[i] = graph.Biclique{Left: b.Right, Right: b.Left}
		}
	}
	slices.SortFunc(cover, func(a, b graph.Biclique) int {
		return cmp.Or(slices.Compare(a.Left, b.Left), slices.Compare(a.Right, b.Right))
	})
	return cover
}
