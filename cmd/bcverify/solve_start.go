package main

import (
	"context"
	"fmt"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/internal/report"
	"bcverify/verify"
)

// startFile is what --start names: a certificate, or covers. Without the flag it has neither.
type startFile struct {
	certificate *cert.Certificate
	covers      *verify.Covers
	names       []string // of the covers
}

// readStart tells the kinds of file apart by their content.
func (s *solveRun) readStart(ctx context.Context, paths []string) error {
	if err := refuseStdinTwice(paths, s.startPath); err != nil || s.startPath == "" {
		return err
	}
	// The file stays open, as the result may be written with its cases.
	stored, err := s.openStored(ctx, s.startPath, s.opts.MemoryLimit)
	if err != nil {
		return err
	}
	f := &s.start
	if !stored.isCertificate() {
		if f.covers, err = s.input.readCovers(stored, stored.name); err == nil {
			f.covers.IgnoreCase, f.names = s.input.ignoresCase(), f.covers.Unused()
		}
		return err
	}
	if f.certificate, err = interruptible(ctx, stored.certificate); isLimit(err) {
		return fmt.Errorf("%s: %w", stored.name, err)
	} else if err != nil {
		return fmt.Errorf("%w: %s: %w", exact.ErrBadStart, stored.name, err)
	}
	return nil
}

// isSingle reports whether the file is about one graph, which may then have any name.
func (f *startFile) isSingle() bool { return f.certificate != nil || len(f.names) == 1 }

func (f *startFile) isSubgraphOf(g *graph.Graph) bool {
	return f.certificate != nil && 0 < len(f.certificate.Labels) && len(f.certificate.Labels) < g.N()
}

// coverFor takes the cover for the next graph of the input.
func (f *startFile) coverFor(name string) verify.Heuristic {
	if f.covers == nil {
		return nil
	} else if f.isSingle() {
		name = f.names[0]
	}
	return f.covers.Take(name)
}

// applyStart puts the start of a problem into its options. The solver checks it.
func (s *solveRun) applyStart(ctx context.Context, p problem, opts *exact.Options) (err error) {
	opts.StartFrom = s.start.certificate
	if opts.StartFrom != nil && s.input.ignoresCase() {
		respellCertificate(opts.StartFrom, p.Graph)
	}
	if p.startCover != nil {
		opts.StartCover, err = p.startCover(ctx, p.Graph)
	} else if s.start.isSubgraphOf(p.Graph) {
		opts.StartFrom, err = extendCertificate(opts.StartFrom, p.Graph, opts.MemoryLimit)
	}
	if err != nil && !isLimit(err) {
		return fmt.Errorf("%w: %w", exact.ErrBadStart, err)
	}
	return err
}

// startVerdict answers "is my cover optimal?". It is the field "start" in the JSON of solve.
type startVerdict struct {
	Size    int   `json:"size"`
	Optimal *bool `json:"optimal"`
	Saved   int   `json:"saved"` // by the cover that was found
}

// judge adds any verdict on the start to a result, and returns it as a line of text.
// A subgraph gets none, as its cover is none of this graph.
func (f *startFile) judge(r *solved, opts exact.Options) string {
	v := &startVerdict{Size: len(opts.StartCover)}
	if opts.StartCover == nil && f.certificate == nil || f.isSubgraphOf(r.g) {
		return ""
	} else if f.certificate != nil {
		v.Size = f.certificate.Upper
	}
	answer := "Undecided: it is valid, and nothing smaller was found"
	r.Start = v
	switch {
	case r.cover == nil:
		answer = "Undecided: a limit cut in before it was checked"
	case r.Upper < v.Size:
		v.Optimal, v.Saved = new(false), v.Size-r.Upper
		answer = fmt.Sprintf("No: the minimum is %d fewer", v.Saved)
		if !r.Optimal {
			answer = fmt.Sprintf("No: the minimum is at least %d fewer", v.Saved)
		}
	case r.Lower == v.Size:
		v.Optimal, answer = new(true), "Yes"
	}
	return fmt.Sprintf("  Is the start, with %s, optimal? %s.\n", report.Count(v.Size, "biclique"), answer)
}
