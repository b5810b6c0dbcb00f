package exact

import (
	"errors"
	"fmt"
	"slices"

	"bcverify/cert"
	"bcverify/exact/internal/tuning"
	"bcverify/graph"
	"bcverify/internal/search/cover"
	"bcverify/internal/trusted/subgraph"
)

// checkStart checks and adopts the bounds that the caller brought. A proof cannot
// be renumbered, so the graph is: order has the caller's vertex for each of the run's, or is nil.
func (r *run) checkStart() (order []int, err error) {
	if given := r.opts.StartCover; given != nil {
		err = given.ValidateContext(r.ctx, r.g, r.opts.Partition)
		r.wholeCover = cover.Renumber(given, nil)
	}
	if c := r.opts.StartFrom; c != nil && err == nil {
		order, err = r.startFrom(c)
	}
	switch {
	case err == nil:
		return order, nil
	case errors.Is(err, cert.ErrTooLarge) || errors.Is(err, r.ctx.Err()):
		return nil, undecided(fmt.Errorf("the start is not checked: %w", err))
	}
	return nil, fmt.Errorf("%w: %w", ErrBadStart, err)
}

func (r *run) startFrom(c *cert.Certificate) (order []int, err error) {
	if c.Partition != r.opts.Partition {
		return nil, errors.New("one of the certificate and the question is about partitions, and the other about covers")
	}
	if err := c.Check(r.ctx, r.g, cert.Options{MemoryLimit: r.opts.MemoryLimit}); err != nil {
		return nil, err
	}
	if r.opts.Engine != Search {
		order, _ = subgraph.Align(r.g, c.Labels, c.Rows) // as the check has done
	}
	if order != nil {
		r.g = r.g.Induced(order)
		inverse := make([]int, len(order))
		for v, original := range order {
			inverse[original] = v
		}
		r.wholeCover = cover.Renumber(r.wholeCover, inverse)
	}
	if r.wholeCover == nil || len(c.Cover) < len(r.wholeCover) {
		r.wholeCover = cover.Renumber(c.Cover, nil)
	}
	// The bound may rest only on what the options allow.
	oneRefutation := len(c.Parts) == 1 && c.Parts[0].Argument == cert.ByRefutation
	if (r.opts.Engine == Auto || oneRefutation) && (!r.opts.NoTheorems || len(c.Theorems()) == 0) {
		r.root.raise(slices.Clone(c.Parts))
	}
	return order, nil
}

// shareStart hands each leaf its share of the whole cover and of the caller's proof.
func (r *run) shareStart() {
	if r.wholeCover == nil {
		return
	}
	leafOf := map[int]*node{} // edges that share an end are in one leaf
	for _, leaf := range r.leaves {
		for _, v := range leaf.vertices {
			leafOf[v] = leaf
		}
	}
	// On a small graph the search does better from a greedy start than from the paper's cover.
	if r.g.M() > tuning.FreshEdges || r.opts.StartCover != nil || r.opts.StartFrom != nil || r.opts.Engine == SAT {
		r.shareCover(leafOf)
	}
	if r.opts.StartFrom != nil {
		r.shareProof(leafOf)
	}
}

func (r *run) shareCover(leafOf map[int]*node) {
	for _, b := range r.wholeCover {
		cut := map[*node]graph.Biclique{}
		for _, v := range b.Left {
			cut[leafOf[v]] = graph.Biclique{Left: append(cut[leafOf[v]].Left, v)}
		}
		for _, v := range b.Right {
			if part, ok := cut[leafOf[v]]; ok {
				part.Right = append(part.Right, v)
				cut[leafOf[v]] = part
			}
		}
		for leaf, part := range cut {
			if leaf != nil && part.Right != nil {
				leaf.given = append(leaf.given, part)
			}
		}
	}
	for _, leaf := range r.leaves {
		leaf.shorten(leaf.given)
	}
}

// shareProof gives a leaf the parts that lie inside it, so that each leaf resumes where it was.
func (r *run) shareProof(leafOf map[int]*node) {
	wanted := map[graph.Edge]bool{}
	for _, leaf := range r.leaves {
		for _, e := range leaf.edges {
			wanted[e], wanted[graph.Edge{U: e.V, V: e.U}] = true, true
		}
	}
	shares := map[*node][]cert.Part{}
	for _, part := range r.root.proof {
		if len(part.Edges) == 0 {
			continue
		}
		leaf := leafOf[part.Edges[0].U]
		if !slices.ContainsFunc(part.Edges, func(e graph.Edge) bool { return !wanted[e] || leafOf[e.U] != leaf }) {
			shares[leaf] = append(shares[leaf], part)
		}
	}
	for _, leaf := range r.leaves {
		leaf.raise(shares[leaf])
	}
}
