package exact

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/cover"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/cnf"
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
	case work.IsLimit(err):
		return nil, undecided(fmt.Errorf("the start is not checked: %w", err))
	}
	return nil, fmt.Errorf("%w: %w", ErrBadStart, err)
}

func (r *run) startFrom(c *cert.Certificate) (order []int, err error) {
	if c.Partition != r.opts.Partition {
		return nil, errors.New("one of the certificate and the question is about partitions, and the other about covers")
	}
	c = new(*c) // the check trims what it did not rely on, which the caller's copy keeps
	if err := c.Check(r.ctx, r.g, cert.Options{MemoryLimit: r.opts.MemoryLimit, Jobs: r.opts.Jobs, Trim: true}); err != nil {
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
	if (r.opts.Engine != SAT || r.isPlainRefutation(c.Parts)) && (!r.opts.NoTheorems || len(c.Theorems()) == 0) {
		r.root.raise(slices.Clone(c.Parts))
	}
	return order, nil
}

// isPlainRefutation reports whether a proof is what the SAT engine makes: one refutation on all edges, with none pinned.
func (r *run) isPlainRefutation(proof []argument.Part) bool {
	if len(proof) != 1 || proof[0].Argument != argument.ByRefutation || len(proof[0].Edges) != r.g.M() {
		return false
	}
	firstLine, _, _ := bytes.Cut(proof[0].Proof, []byte("\n"))
	return slices.Equal(strings.Fields(string(firstLine)), []string{cnf.LeadersName, "0"})
}

// shareStart hands each subproblem its share of the whole cover and of the caller's proof.
func (r *run) shareStart() {
	if r.wholeCover == nil || r.lift == nil {
		return
	}
	// On a small graph the search does better from a greedy start than from the paper's cover.
	isGiven := r.opts.StartCover != nil || r.opts.StartFrom != nil
	if !r.isCochordal || r.g.M() > tuning.FreshEdges || isGiven || r.opts.Engine == SAT {
		for i, share := range shareCover(r.wholeCover, r.subproblems) {
			r.subproblems[i].given = share
			r.subproblems[i].shorten(share)
		}
	}
	if r.opts.StartFrom != nil {
		r.shareProof()
	}
}

// shareProof gives each subproblem the parts that lie inside it, so that it resumes where it was.
func (r *run) shareProof() {
	ownerOf := map[graph.Edge]*node{}
	for _, sub := range r.subproblems {
		for _, e := range sub.edges {
			ownerOf[e], ownerOf[graph.Edge{U: e.V, V: e.U}] = sub, sub
		}
	}
	shares := map[*node][]argument.Part{}
	for _, part := range r.root.proof {
		if len(part.Edges) == 0 {
			continue
		}
		sub := ownerOf[part.Edges[0]]
		if lists.All(part.Edges, func(e graph.Edge) bool { return ownerOf[e] == sub }) {
			shares[sub] = append(shares[sub], part)
		}
	}
	for _, sub := range r.subproblems {
		sub.raise(shares[sub])
	}
}
