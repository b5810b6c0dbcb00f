package exact

import (
	"context"
	"fmt"
	"slices"

	"bcverify/cert"
	"bcverify/graph"
)

// result puts together the best cover and proof, and checks what has not been checked yet.
func (r *run) result() (Result, error) {
	c := &cert.Certificate{Partition: r.opts.Partition, Rows: r.g.Rows(), Edges: r.g.M(), Parts: r.bestProof()}
	c.Lower, c.Upper = r.bounds()
	if err := r.checkIndependent(c); err != nil {
		return Result{}, err
	}
	result := Result{Lower: c.Lower, Upper: c.Upper, Theorems: c.Theorems()}
	switch {
	case r.lift != nil && r.upperSum == c.Upper:
		for _, p := range r.parts {
			c.Cover = append(c.Cover, p.cover...)
		}
		c.Cover = r.lift(c.Cover)
		if err := validate(r.g, c.Cover, r.opts); err != nil {
			return Result{}, err
		}
	case r.wholeCover != nil:
		c.Cover = r.wholeCover // the heuristic has validated it
	default:
		return result, nil
	}
	if len(c.Cover) != c.Upper || c.Lower > c.Upper {
		return Result{}, fmt.Errorf("internal error: a cover by %d bicliques has the bounds %d to %d", len(c.Cover), c.Lower, c.Upper)
	}
	tidy(c.Cover)
	for v := range r.g.N() {
		c.Labels = append(c.Labels, r.g.Label(v))
	}
	result.Cover, result.Certificate = c.Cover, c
	return result, nil
}

func (r *run) bestProof() []cert.Part {
	if r.wholeProof != nil && r.wholeProof.Bound > r.lowerSum {
		return []cert.Part{*r.wholeProof}
	}
	parts := singles(r.forced)
	for _, p := range r.parts {
		parts = append(parts, p.proof...)
	}
	if len(parts) == 0 {
		for e := range r.g.Edges() {
			return singles([]graph.Edge{e})
		}
	}
	return parts
}

// checkIndependent checks that the bounds of the parts add up. Each part's own
// proof was checked when it was found, so it is left out here.
func (r *run) checkIndependent(c *cert.Certificate) error {
	bare, sum := cert.Certificate{Lower: len(c.Parts)}, 0
	for _, part := range c.Parts {
		bare.Parts, sum = append(bare.Parts, cert.Part{Edges: part.Edges, Bound: 1, Argument: cert.ByEdge}), sum+part.Bound
	}
	var err error
	if len(c.Parts) > 1 {
		err = bare.CheckLower(context.WithoutCancel(r.ctx), r.g, cert.Options{})
	}
	if err == nil && sum != c.Lower {
		err = fmt.Errorf("the parts add up to %d, not %d", sum, c.Lower)
	}
	if err != nil {
		return fmt.Errorf("internal error: the checker rejects the lower bound: %w", err)
	}
	return nil
}

// singles returns a part for each edge of a fooling set.
func singles(fooling []graph.Edge) []cert.Part {
	parts := make([]cert.Part, len(fooling))
	for i := range fooling {
		parts[i] = cert.Part{Edges: fooling[i : i+1 : i+1], Bound: 1, Argument: cert.ByEdge}
	}
	return parts
}

// tidy sorts a cover, with the least vertex of each biclique on its left.
func tidy(cover graph.Cover) {
	for i, b := range cover {
		slices.Sort(b.Left)
		slices.Sort(b.Right)
		if b.Right[0] < b.Left[0] {
			cover[i] = graph.Biclique{Left: b.Right, Right: b.Left}
		}
	}
	slices.SortFunc(cover, func(a, b graph.Biclique) int {
		if order := slices.Compare(a.Left, b.Left); order != 0 {
			return order
		}
		return slices.Compare(a.Right, b.Right)
	})
}
