// Package draw renders a graph as SVG, with a biclique cover, a fooling set, a
// ranked clique tree of the complement, and the volume bound where that is the proof.
package draw

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"bcverify/graph"
	"bcverify/heuristic/edgerank"
	"bcverify/internal/invariant/measure"
	"bcverify/internal/render/report"
	"bcverify/internal/search/work"
)

const (
	pageWidth      = 840.0 // unless a drawing needs more
	thumbnailWidth = 192.0
	gutter         = 24.0
)

// foolingBudget counts work and not time, so a picture is the same on every machine.
const foolingBudget = 50_000_000

// Picture is a graph with what is known of its biclique cover number. It comes
// from [New], and the caller fills in Cover and Lower.
type Picture struct {
	Name    string // may be empty
	Cover   graph.Cover
	Lower   int          // a lower bound that a solver has proved, or 0
	Fooling []graph.Edge // edges of which no two fit one biclique

	g    *graph.Graph
	view View        // not Auto
	tree *rankedTree // nil if g is not co-chordal

	packing *packing // nil if the volume bound is of no use
}

// New returns a picture of g with a large fooling set, the volume bound and, if g is
// co-chordal, a clique tree of least rank. If ctx ends, it keeps the best that it has found.
// A graph that the view cannot show is refused at once, so call New before solving.
func New(ctx context.Context, g *graph.Graph, view View) (*Picture, error) {
	view, err := view.resolve(g)
	if err != nil {
		return nil, err
	}
	subject := measure.WithWitnesses(ctx, g)
	if _, err := subject.Measure("fooling", foolingBudget); err != nil {
		return nil, err
	}
	p := &Picture{Fooling: subject.FoolingEdges, g: g, view: view}
	if p.packing, err = newPacking(ctx, g, max(len(p.Fooling), 2)); err != nil {
		return nil, err
	}
	if g.M() == 0 || !subject.Cochordal() {
		return p, nil
	}
	least, err := subject.Measure("minrank", work.Unlimited)
	if err != nil {
		return nil, err
	}
	p.tree = &rankedTree{Tree: subject.BestTree}
	p.tree.ranks, p.tree.rank, err = edgerank.Optimal(len(p.tree.Cliques), p.tree.Edges)
	p.tree.isLeast = p.tree.rank == least.Lower
	return p, err
}

// WriteSVG draws p. It refuses a cover or fooling set that is not one. It leaves
// Cover and Lower as they were drawn, which can be closer: bicliques may grow
// into one, and Fooling and the volume are bounds too.
func (p *Picture) WriteSVG(w io.Writer) error {
	if err := p.validate(); err != nil {
		return fmt.Errorf("will not draw a false picture: %w", err)
	}
	p.Lower = max(p.Lower, len(p.Fooling))
	if p.packing != nil {
		p.Lower = max(p.Lower, p.packing.bound)
	}
	sides, _ := sidesOf(p.g)
	p.tidy(sides)

	var shown view
	if p.view == Matrix {
		shown = newMatrix(p.g, sides, p.Cover)
	} else {
		shown = newNetwork(p.g, sides)
	}
	body := p.bounds(shown)
	width := max(pageWidth, body.width)
	page := stack(gutter, stack(4, paragraph(p.title(), titleFont, width), paragraph(p.subtitle(), noteFont, width)), body, p.treeSection(width), p.volumeSection(width))
	page.width = max(page.width, width)
	_, err := w.Write(page.document(p.title(), p.subtitle()))
	return err
}

func (p *Picture) validate() error {
	if err := p.Cover.Validate(p.g); err != nil {
		return err
	}
	if p.Lower > len(p.Cover) {
		return fmt.Errorf("the lower bound %d exceeds the cover's %d bicliques", p.Lower, len(p.Cover))
	}
	for i, e := range p.Fooling {
		if !p.g.HasEdge(e.U, e.V) || slices.ContainsFunc(p.Fooling[:i], func(f graph.Edge) bool { return p.g.Fit(e, f) }) {
			return fmt.Errorf("%q-%q does not belong in the fooling set", p.g.Label(e.U), p.g.Label(e.V))
		}
	}
	return nil
}

// tidy grows each biclique until it is maximal and puts everything in the order
// of the labels, so that the picture depends less on how the cover was found.
func (p *Picture) tidy(sides graph.Biclique) {
	g := p.g
	byLabel := func(u, v int) int { return compareLabels(g, u, v) }
	common := func(side []int) []int {
		return sortByLabel(g, slices.DeleteFunc(slices.Clone(g.Neighbors(side[0])), func(v int) bool {
			return slices.ContainsFunc(side, func(u int) bool { return !g.HasEdge(u, v) })
		}))
	}
	p.Cover = slices.Clone(p.Cover)
	for i, b := range p.Cover {
		b.Left = common(b.Right)
		b.Right = common(b.Left)
		if slices.Contains(sides.Right, b.Left[0]) || sides.Left == nil && cmp.Or(len(b.Left)-len(b.Right), byLabel(b.Left[0], b.Right[0])) > 0 {
			b.Left, b.Right = b.Right, b.Left
		}
		p.Cover[i] = b
	}
	slices.SortFunc(p.Cover, func(a, b graph.Biclique) int {
		return cmp.Or(slices.CompareFunc(a.Left, b.Left, byLabel), slices.CompareFunc(a.Right, b.Right, byLabel))
	})
	p.Cover = slices.CompactFunc(p.Cover, func(a, b graph.Biclique) bool { return slices.Equal(a.Left, b.Left) })
	p.Fooling = slices.Clone(p.Fooling)
	if len(p.Fooling) == 1 { // any edge would do
		p.Fooling = nil
	}
	for i, e := range p.Fooling {
		p.Fooling[i] = graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
	}
	slices.SortFunc(p.Fooling, func(e, f graph.Edge) int { return cmp.Or(e.U-f.U, e.V-f.V) })
}

func (p *Picture) optimal() bool { return p.Lower == len(p.Cover) }

func (p *Picture) exceedsRank() bool { return p.tree != nil && p.Lower > p.tree.rank }

func (p *Picture) title() string {
	bc := fmt.Sprintf("bc = %d", p.Lower)
	if !p.optimal() {
		bc = fmt.Sprintf("%d ≤ bc ≤ %d (cover not proved optimal)", p.Lower, len(p.Cover))
	}
	if p.exceedsRank() {
		return fmt.Sprintf("%s, yet a clique tree needs only %s", bc, report.Count(p.tree.rank, "rank", "ranks"))
	}
	return bc
}

func (p *Picture) subtitle() string {
	text := fmt.Sprintf("%s. bc is the least number of bicliques (complete bipartite subgraphs) that cover the edges.", report.Size(p.g.N(), p.g.M()))
	if p.exceedsRank() {
		text += " This graph refutes the conjecture that bc is at most the edge-ranking number of every clique tree of the complement."
	}
	if p.Name != "" {
		text = noteFont.shorten(printable(p.Name), pageWidth/2) + ": " + text
	}
	return text
}

func heading(title, note string, width float64) figure {
	return stack(2, paragraph(title, headingFont, width), paragraph(note, noteFont, width))
}

// bounds draws the graph with its fooling set, and the cover: side by side if
// the graph is small, else the graph above the bicliques, which may shrink to thumbnails.
func (p *Picture) bounds(shown view) figure {
	const gap = 14
	whole := shown.whole(p.Fooling)
	if len(p.Cover) == 0 {
		return stack(gap, heading("(a) The graph", "It has no edge to cover.", pageWidth), centred(whole, pageWidth))
	}
	columnsOf := func(page, panel float64) (columns int, cell float64) {
		columns = int((page + gutter) / (max(panel, thumbnailWidth) + gutter))
		return columns, (page+gutter)/float64(columns) - gutter
	}
	columns, cell := columnsOf(pageWidth, whole.width)
	if columns < 3 {
		width, thumbnails := max(pageWidth, whole.width), columns < 2 || len(p.Cover) > 6
		if thumbnails {
			columns, cell = columnsOf(width, thumbnailWidth)
		}
		return stack(gutter,
			stack(gap, p.lowerHeading(shown, width), centred(whole, width)),
			stack(gap, p.upperHeading(shown, width), grid(p.panels(shown, cell, thumbnails), columns, cell, gutter)))
	}
	lower, upper := p.lowerHeading(shown, cell), p.upperHeading(shown, pageWidth-cell-gutter)
	lower.height = max(lower.height, upper.height)
	upper.height = lower.height
	var f figure
	f.place(stack(gap, lower, centred(whole, cell)), point{})
	f.place(stack(gap, upper, grid(p.panels(shown, cell, false), columns-1, cell, gutter)), point{cell + gutter, 0})
	f.stroke(polyline(point{cell + gutter/4, 0}, point{cell + gutter/4, f.height}), faint, 1)
	return f
}

func (p *Picture) lowerHeading(shown view, width float64) figure {
	marked, _ := shown.legend()
	var notes []string
	if len(p.Fooling) > 1 {
		notes = append(notes, fmt.Sprintf("No biclique holds two of the %d %s.", len(p.Fooling), marked))
	}
	if p.provedByVolume() {
		notes = append(notes, fmt.Sprintf("Part %s shows why %s too few.", p.volumePart(), report.Count(p.Lower-1, "is", "are")))
	} else if p.Lower > len(p.Fooling) {
		notes = append(notes, fmt.Sprintf("The solver proves that %d do not suffice.", p.Lower-1))
	}
	if p.Lower == 1 {
		return heading("(a) At least 1 biclique", "There is an edge to cover.", width)
	}
	return heading(fmt.Sprintf("(a) At least %d bicliques", p.Lower), strings.Join(notes, " "), width)
}

func (p *Picture) upperHeading(shown view, width float64) figure {
	_, note := shown.legend()
	if !p.optimal() {
		note += " Fewer may suffice."
	}
	return heading("(b) "+report.Count(len(p.Cover), "biclique covers", "bicliques cover")+" every edge", note, width)
}

func (p *Picture) panels(shown view, width float64, thumbnail bool) []figure {
	const captionLines = 3
	panels := make([]figure, len(p.Cover))
	for i, b := range p.Cover {
		left, right := setText(p.g, b.Left), setText(p.g, b.Right)
		caption := []string{left + " × " + right}
		if setFont.width(caption[0]) > width {
			caption = slices.Concat(setFont.wrapWithin(left, width, captionLines), setFont.wrapWithin("× "+right, width, captionLines))
		}
		panel := stack(8, centred(shown.biclique(b, colourOf(i), thumbnail), width), centredLines(caption, setFont, width))
		panels[i].withTip(left+" × "+right, func() { panels[i].place(panel, point{}) })
	}
	return panels
}

func (p *Picture) treeSection(width float64) figure {
	if p.g.M() == 0 {
		return figure{}
	}
	if p.tree == nil {
		return paragraph("The complement is not chordal, so it has no clique tree.", noteFont, width)
	}
	ranks := report.Count(p.tree.rank, "rank", "ranks")
	note := "Boxes are the maximal independent sets of the graph. Between two edges of equal rank lies an edge of higher rank."
	if p.tree.isLeast {
		note += " No clique tree has a ranking with fewer ranks."
	} else {
		note += " Another clique tree may need fewer ranks."
	}
	return stack(14, rule(width), heading("(c) A clique tree of the complement, with "+ranks, note, width), centred(p.tree.figure(p.g, width), width))
}

func (p *Picture) provedByVolume() bool { return p.packing != nil && p.packing.bound == p.Lower }

func (p *Picture) volumePart() string {
	if p.tree == nil {
		return "(c)"
	}
	return "(d)"
}

func (p *Picture) volumeSection(width float64) figure {
	if !p.provedByVolume() {
		return figure{}
	}
	return p.packing.section(p.g, p.volumePart(), width)
}
