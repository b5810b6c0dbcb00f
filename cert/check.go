package cert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"bcverify/graph"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/subgraph"
)

// DefaultMemoryLimit is the limit that applies when none is given.
const DefaultMemoryLimit = 2 << 30

// ErrTooLarge means that going on would pass the memory limit. Like the error
// of a context, it neither accepts nor rejects the certificate.
var ErrTooLarge = subgraph.ErrTooLarge

// Options adjust a check.
type Options struct {
	// MemoryLimit bounds, in bytes, what the checker builds. Zero means DefaultMemoryLimit.
	MemoryLimit int64
	// Jobs is how many cases of [argument.BySplit] to check at once, each within MemoryLimit. Zero means one.
	Jobs int
	// Trim cuts each refutation of the certificate off at its contradiction. The checker ignores
	// what follows, so this leaves only what has been checked. Other copies of the parts stay as they are.
	Trim bool
}

// bytesPerEntry is a generous figure for what one literal of a formula, or one
// edge of a listed biclique, costs the checker while its lists grow.
const bytesPerEntry = 24

// arguments has, for each kind of proof, the function that checks it and the
// version of the format that brought it.
var arguments = map[argument.Kind]struct {
	check   func(*claim) error
	version int
}{
	argument.ByEdge:            {checkEdge, 1},
	argument.ByRefutation:      {checkRefutation, 1},
	argument.ByBranchAndCut:    {checkBranchAndCut, 1},
	argument.ByIndependentSets: {checkIndependentSets, 1},
	argument.ByAntichain:       {checkAntichain, 1},
	argument.ByInertia:         {checkInertia, 1},
	argument.ByVolume:          {checkVolume, 2},
	argument.ByDimensions:      {checkDimensions, 2},
	argument.ByRank:            {checkRank, 2},
	argument.BySplit:           {checkSplit, 3},
	argument.ByChains:          {checkChains, 4},
}

// A setting is what all the parts of one check share.
type setting struct {
	ctx        context.Context
	g          *graph.Graph
	partition  bool
	maxEntries int
	jobs       int
	trim       bool
}

// A claim is a part in its setting, with its proof to be read line by line.
type claim struct {
	setting
	argument.Part
	lines
	proved []lemma // those that it may refer to
}

// Check returns nil if the certificate proves its bounds for g. Vertices are
// matched by label, so their order in g does not matter. A rejection names the
// edge, biclique or proof step at fault.
func (c *Certificate) Check(ctx context.Context, g *graph.Graph, opts Options) error {
	if c.Lower > c.Upper {
		return fmt.Errorf("the lower bound %d is above the upper bound %d", c.Lower, c.Upper)
	}
	g, err := subgraph.Aligned(g, append([]string{}, c.Labels...), c.Rows) // here, no labels mean no vertices
	if err != nil {
		return err
	}
	if len(c.Cover) != c.Upper {
		return fmt.Errorf("the upper bound is %d, but the cover has %d bicliques", c.Upper, len(c.Cover))
	}
	if err := c.Cover.ValidateContext(ctx, g, c.Partition); err != nil {
		return err
	}
	if c.Edges != g.M() {
		return fmt.Errorf("the certificate is for %d edges, and the graph has %d", c.Edges, g.M())
	}
	return c.CheckLower(ctx, g, opts)
}

// CheckLower checks the lower bound alone, and takes the vertex numbers to be those of g.
func (c *Certificate) CheckLower(ctx context.Context, g *graph.Graph, opts Options) error {
	sum := 0
	for _, part := range c.Parts {
		sum += part.Bound
	}
	if sum != c.Lower {
		return fmt.Errorf("the lower bound is %d, but the parts add up to %d", c.Lower, sum)
	}
	if opts.Trim {
		c.Parts = cloneParts(c.Parts)
	}
	s := c.setting(ctx, g, opts)
	return s.checkSum(c.Parts, s.proveLemmas)
}

func (c *Certificate) setting(ctx context.Context, g *graph.Graph, opts Options) setting {
	return setting{ctx, g, c.Partition, opts.maxEntries(), max(opts.Jobs, 1), opts.Trim}
}

func (o Options) memory() int64 { return cmp.Or(max(o.MemoryLimit, 0), DefaultMemoryLimit) }

func (o Options) maxEntries() int { return int(max(o.memory()/bytesPerEntry, 1)) }

// cloneParts copies the lists of parts and of lemmas, but not what a part says.
func cloneParts(parts []argument.Part) []argument.Part {
	parts = slices.Clone(parts)
	for i := range parts {
		parts[i].Lemmas = slices.Clone(parts[i].Lemmas)
		for j, lemma := range parts[i].Lemmas {
			parts[i].Lemmas[j] = cloneParts(lemma)
		}
	}
	return parts
}

// checkSum checks that the bounds of some parts hold, and add up.
func (s setting) checkSum(parts []argument.Part, lemmasOf func(argument.Part) ([]lemma, error)) error {
	for i, part := range parts {
		if err := s.checkShape(part); err != nil {
			return fmt.Errorf("part %d: %w", i+1, err)
		}
	}
	if err := s.checkIndependent(parts); err != nil {
		return err
	}
	for i, part := range parts {
		proved, err := lemmasOf(part)
		cl := &claim{s, part, lines{text: part.Proof}, proved}
		if err == nil {
			err = arguments[part.Argument].check(cl)
		}
		if err != nil && cl.line > 0 {
			return fmt.Errorf("part %d, proof step %d: %w", i+1, cl.line, err)
		} else if err != nil {
			return fmt.Errorf("part %d: %w", i+1, err)
		}
		if s.trim {
			parts[i].Proof = slices.Clip(part.Proof[:len(part.Proof)-len(cl.text)])
		}
	}
	return nil
}

func (s setting) checkShape(part argument.Part) error {
	if _, known := arguments[part.Argument]; !known {
		return fmt.Errorf("unknown argument %q", part.Argument)
	}
	if part.Cases != nil && part.Argument != argument.BySplit {
		return fmt.Errorf("the argument %q takes no cases", part.Argument)
	}
	if isAmongVertices(part) {
		return s.checkVertices(part)
	}
	if len(part.Vertices) > 0 || len(part.Lemmas) > 0 {
		return fmt.Errorf("the argument %q takes no vertices and no lemmas", part.Argument)
	}
	if part.Bound < 1 || part.Bound > len(part.Edges) {
		return fmt.Errorf("%d edges cannot have the bound %d", len(part.Edges), part.Bound)
	}
	return subgraph.Validate(s.g, part.Edges)
}

func checkEdge(c *claim) error {
	if c.Bound != 1 || len(c.Proof) > 0 {
		return errors.New("the argument \"edge\" has no proof lines and gives only the bound 1")
	}
	return nil
}

func (c *claim) subgraph() (*subgraph.Induced, error) {
	return subgraph.New(c.ctx, c.g, c.Edges, int64(c.maxEntries)*bytesPerEntry)
}
