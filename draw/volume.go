package draw

import (
	"context"
	"fmt"
	"math"
	"slices"

	"bcverify/cert"
	"bcverify/graph"
	"bcverify/internal/invariant/measure"
	"bcverify/internal/lists"
	"bcverify/internal/render/report"
	"bcverify/internal/search/components"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
)

const (
	volumeBudget = 200_000_000
	maxFaces     = 15 // that are drawn; the others are summed up
	maxDrawnCube = 5  // dimensions
	maxCounted   = 30 // dimensions, past which corners are given as a power
	faceColumns  = 5
)

// A packing is the argument of the volume bound: faces of a cube that share no corner.
type packing struct {
	bound int
	faces []face // with the most dimensions first
}

// A face is the room that an independent set needs.
type face struct {
	volume.Term
	inner []int // the ends of the edges that have no neighbour in the set
	sets  int   // the maximal independent sets that hold the set, or 1 if they are too many to count
}

// newPacking returns the argument once the certificate checker has accepted it.
// It returns nil if the bound is below least, or if a limit cuts the check short.
func newPacking(ctx context.Context, g *graph.Graph, least int) (*packing, error) {
	meter := work.Budget(ctx, volumeBudget)
	lattice := volume.New(meter, g)
	lattice.Deepen(meter, volume.DefaultEffort)
	p := &packing{bound: lattice.Bound().Lower}
	if p.bound < least {
		return nil, nil
	}
	accepted, err := proofs.Confirm(ctx, g, cert.Certificate{Parts: []cert.Part{lattice.Proof()}}, 0)
	if err != nil {
		return nil, fmt.Errorf("internal error: the checker rejects the volume bound: %w", err)
	} else if !accepted {
		return nil, nil
	}
	for _, term := range lattice.Terms() {
		p.faces = append(p.faces, newFace(ctx, g, term))
	}
	return p, nil
}

func newFace(ctx context.Context, g *graph.Graph, term volume.Term) face {
	f := face{Term: term, sets: 1}
	if f.Dimension == 0 {
		return f
	}
	quiet := slices.DeleteFunc(lists.UpTo(g.N()), func(v int) bool {
		return slices.ContainsFunc(f.Set, func(u int) bool { return g.HasEdge(u, v) })
	})
	rest := g.Induced(quiet)
	f.inner = lists.Pick(quiet, components.NonIsolated(rest))
	if sets, err := measure.WithWitnesses(ctx, rest).Measure("mc", volumeBudget/maxFaces); err == nil && sets.Exact() {
		f.sets = sets.Lower
	}
	return f
}

// cornersOf returns "1 corner", "4 corners" or "2^40 corners".
func cornersOf(dimension int) string {
	if dimension > maxCounted {
		return fmt.Sprintf("2^%d corners", dimension)
	}
	return report.Count(1<<dimension, "corner", "corners")
}

// need returns "4 sets need 5 corners".
func need(faces []face) string {
	sets, corners := 0, 0.0
	for _, f := range faces {
		sets, corners = sets+f.sets, corners+math.Ldexp(1, f.Dimension)
	}
	subject := report.Count(sets, "set needs", "sets need")
	if len(faces) == 1 {
		return subject + " " + cornersOf(faces[0].Dimension)
	} else if faces[0].Dimension > maxCounted {
		return subject + " over " + cornersOf(faces[0].Dimension)
	}
	return subject + " " + report.Count(int(corners), "corner", "corners")
}

func (p *packing) section(g *graph.Graph, part string, width float64) figure {
	fewer := p.bound - 1
	title := fmt.Sprintf("%s %s, and %s only %s", part, need(p.faces), report.Count(fewer, "biclique gives", "bicliques give"), cornersOf(fewer))
	note := "Each biclique is one dimension of a cube, with its two sides at the two ends. So each independent set lies on a face of the cube, " +
		"and sets with an edge between them share no corner. A face keeps a dimension for each biclique that its set's non-neighbours need."
	shown := p.faces
	var others figure
	if len(shown) > maxFaces {
		shown = shown[:maxFaces]
		others = paragraph("Another "+need(p.faces[maxFaces:])+".", setFont, width)
	}
	columns := min(len(shown), faceColumns)
	cell := (width+gutter)/float64(columns) - gutter
	var panels []figure
	for row := range slices.Chunk(shown, columns) {
		for _, f := range row {
			panels = append(panels, f.panel(g, cell, cube(row[0].Dimension).height))
		}
	}
	return stack(14, rule(width), heading(title, note, width), grid(panels, columns, cell, gutter), others)
}

// panel draws the face, in a band of the given height, above what it stands for.
func (f face) panel(g *graph.Graph, width, band float64) figure {
	const captionLines = 3
	set := setText(g, f.Set)
	name, reason := set, ""
	if f.sets > 1 {
		name = fmt.Sprintf("%d maximal sets hold %s", f.sets, set)
	}
	if f.Dimension > 0 {
		reason = fmt.Sprintf("%s needed on %s", report.Count(f.Dimension, "biclique is", "bicliques are"), setText(g, f.inner))
	}
	var top, panel figure
	shape := cube(f.Dimension)
	top.place(centred(shape, width), point{0, band - shape.height})
	panel.withTip(set, func() {
		panel.place(stack(4, top,
			centredLines([]string{cornersOf(f.Dimension)}, font{size: setFont.size, colour: ink, bold: true}, width),
			centredLines(setFont.wrapWithin(name, width, captionLines), setFont, width),
			centredLines(noteFont.wrapWithin(reason, width, captionLines), noteFont, width)), point{})
	})
	return panel
}

// cube draws the corners and edges of a cube, or nothing if it has too many dimensions.
func cube(dimension int) (f figure) {
	const dot = 9
	if dimension > maxDrawnCube {
		return f
	}
	axes := [maxDrawnCube]point{{40, 0}, {0, 40}, {16, 13}, {76, 6}, {7, 72}}
	corners, lines := []point{{dot, dot}}, [][2]point{}
	for _, axis := range axes[:dimension] {
		for _, line := range lines {
			lines = append(lines, [2]point{line[0].plus(axis), line[1].plus(axis)})
		}
		for _, corner := range corners {
			corners, lines = append(corners, corner.plus(axis)), append(lines, [2]point{corner, corner.plus(axis)})
		}
	}
	for _, line := range lines {
		f.stroke(polyline(line[:]...), plainEdge, 1.5)
	}
	for _, corner := range corners {
		f.box(corner, point{dot, dot}, dot/2.0, look{fill: ink, outline: paper, line: 1})
		f.width, f.height = max(f.width, corner.x+dot), max(f.height, corner.y+dot)
	}
	return f
}
