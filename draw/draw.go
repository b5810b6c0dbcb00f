// Package draw renders a graph as SVG, with a biclique cover, the reason why no
// smaller one exists, and a ranked clique tree of the complement.
package draw

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"bcverify/cert"
	"bcverify/cert/explain"
	"bcverify/graph"
	"bcverify/heuristic/cliquetree"
	"bcverify/heuristic/edgerank"
	"bcverify/internal/report"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/work"
)

// Picture is a graph with what is known of its biclique cover number. It comes
// from [New] or [NewBare], and the caller fills in Cover and Lower.
type Picture struct {
	Name  string // may be empty
	Cover graph.Cover
	Lower int // a lower bound that a solver has proved, or 0

	g      *graph.Graph
	matrix bool           // is the view
	sides  graph.Biclique // empty unless g is bipartite
	bare   bool
	tree   *rankedTree // nil if g is not co-chordal
	reason reason      // for the highest bound whose proof has passed the checker
}

// A reason is why a graph needs so many bicliques, as [explain.Of] gives it.
type reason struct {
	bound int
	lines []string
	edges []graph.Edge
}

func (p *Picture) giveReason(proof *cert.Certificate) (err error) {
	p.reason.bound = proof.Lower
	p.reason.lines, p.reason.edges, err = explain.Of(p.g, proof)
	return err
}

// New returns a picture of g with the simplest argument for the best lower bound that a brief search
// finds and, if g is co-chordal, a clique tree of least rank. If ctx ends, it keeps the best so far.
// The view is [Auto], "graph" or "matrix". A graph that it cannot show is refused at once, so call
// New before solving.
func New(ctx context.Context, g *graph.Graph, view string) (*Picture, error) {
	p, err := NewBare(g, view)
	if err != nil {
		return nil, err
	}
	p.bare = false
	proof, err := explain.SimplestProof(ctx, g, cert.Certificate{}, 0)
	if err != nil {
		return nil, err
	}
	if err := p.giveReason(&proof); err != nil {
		return nil, err
	}
	if g.M() == 0 || !classic.IsChordal(g.Complement()) {
		return p, nil
	}
	tree, err := cliquetree.New(g.Complement())
	if err != nil {
		return nil, err
	}
	least, _, best := cliquetree.MinRank(ctx, tree)
	p.tree = &rankedTree{Tree: best}
	p.tree.ranks, p.tree.rank, err = edgerank.Optimal(len(p.tree.Cliques), p.tree.Edges)
	p.tree.isLeast = p.tree.rank == least
	return p, err
}

// NewBare returns a picture for a paper, which shows g and its cover without any
// prose. It searches for nothing, and refuses a graph that the view cannot show.
func NewBare(g *graph.Graph, view string) (*Picture, error) {
	matrix, err := drawsMatrix(g, view)
	if err != nil {
		return nil, err
	}
	sides, _ := sidesOf(g)
	return &Picture{g: g, matrix: matrix, sides: sides, bare: true}, nil
}

// Explain lets the picture give the argument of a certificate for a cover, where
// it has no simpler one for as high a bound. The certificate is checked
// first. If ctx ends or a limit is reached before that is done, the picture stays as it is.
func (p *Picture) Explain(ctx context.Context, c *cert.Certificate, opts cert.Options) error {
	if c.Partition {
		return errors.New("a picture shows a cover, and the certificate is about partitions")
	} else if p.bare || c.Lower < p.reason.bound {
		return nil
	}
	checked := *c
	opts.Trim = true
	if err := checked.Check(ctx, p.g, opts); work.IsLimit(err) {
		return nil
	} else if err != nil {
		return err
	}
	proof, err := explain.SimplestProof(ctx, p.g, checked, opts.MemoryLimit)
	if err != nil || ctx.Err() != nil && proof.Lower <= p.reason.bound {
		return err
	}
	return p.giveReason(&proof)
}

// WriteSVG draws p. It refuses a cover that is not one. It leaves Cover and Lower as they were drawn,
// so the bounds can be closer: bicliques may grow into one, and the picture has a lower bound of its own.
func (p *Picture) WriteSVG(w io.Writer) error {
	if err := p.Cover.Validate(p.g); err != nil {
		return fmt.Errorf("will not draw a false picture: %w", err)
	}
	p.tidy()
	p.Lower = max(p.Lower, p.reason.bound)
	if p.Lower > len(p.Cover) {
		return fmt.Errorf("will not draw a false picture: the lower bound %d exceeds the cover's size", p.Lower)
	}
	shown := *p
	if p.Lower > p.reason.bound {
		_ = shown.giveReason(&cert.Certificate{Lower: p.Lower}) // which has no labels to mismatch
	}
	_, err := w.Write(shown.document())
	return err
}

// tidy grows each biclique until it is maximal and puts everything in the order
// of the labels, so that the picture depends less on how the cover was found.
func (p *Picture) tidy() {
	g, sides := p.g, p.sides
	byLabel := func(u, v int) int { return report.CompareLabels(g, u, v) }
	common := func(side []int) []int {
		return report.SortByLabel(g, slices.DeleteFunc(slices.Clone(g.Neighbors(side[0])), func(v int) bool {
			return slices.ContainsFunc(side, func(u int) bool { return !g.HasEdge(u, v) })
		}))
	}
	p.Cover = slices.Clone(p.Cover)
	for i, b := range p.Cover {
		b.Left = common(b.Right)
		b.Right = common(b.Left)
		rightFirst := cmp.Or(len(b.Left)-len(b.Right), byLabel(b.Left[0], b.Right[0])) > 0
		if slices.Contains(sides.Right, b.Left[0]) || sides.Left == nil && rightFirst {
			b.Left, b.Right = b.Right, b.Left
		}
		p.Cover[i] = b
	}
	slices.SortFunc(p.Cover, func(a, b graph.Biclique) int {
		return cmp.Or(slices.CompareFunc(a.Left, b.Left, byLabel), slices.CompareFunc(a.Right, b.Right, byLabel))
	})
	p.Cover = slices.CompactFunc(p.Cover, func(a, b graph.Biclique) bool { return slices.Equal(a.Left, b.Left) })
}
