package draw

import (
	"slices"

	"bcverify/graph"
)

const (
	pageWidth      = 840.0 // unless a drawing needs more
	thumbnailWidth = 192.0
	gutter         = 24.0
	maxFullPanels  = 6 // more bicliques of a large graph are drawn as thumbnails
)

func (p *Picture) document() []byte {
	var shown view
	if p.matrix {
		shown = newMatrix(p.g, p.sides, p.Cover)
	} else {
		shown = newNetwork(p.g, p.sides)
	}
	body := p.bounds(shown)
	if p.bare {
		const margin = 4
		return body.document(printable(p.Name), margin)
	}
	width := max(pageWidth, body.width)
	head := stack(4, paragraph(p.title(), titleFont, width), paragraph(p.subtitle(), noteFont, width))
	all := stack(gutter, head, body, p.reasonSection(width), p.treeSection(width))
	all.width = max(all.width, width)
	return all.document(p.title(), gutter)
}

// columnsOf returns how many panels of the given width fit across a page, and the room that each then has.
func columnsOf(page, panel float64) (columns int, cell float64) {
	columns = int((page + gutter) / (max(panel, thumbnailWidth) + gutter))
	return columns, (page+gutter)/float64(columns) - gutter
}

// bounds draws the graph with the edges of its argument marked, and the cover: side by side if
// the graph is small, else the graph above the bicliques, which may shrink to thumbnails.
func (p *Picture) bounds(shown view) figure {
	const gap = 14
	var marked []graph.Edge
	if p.Lower > 1 { // else any edge would do
		marked = p.reason.edges
	}
	whole := shown.whole(marked)
	columns, cell := columnsOf(pageWidth, min(whole.width, pageWidth))
	if columns < 3 {
		width := max(pageWidth, whole.width)
		thumbnails := columns < 2 || len(p.Cover) > maxFullPanels
		if thumbnails {
			columns, cell = columnsOf(width, thumbnailWidth)
		}
		return stack(gutter,
			stack(gap, p.lowerHeading(width), centred(whole, width)),
			stack(gap, p.upperHeading(width), grid(p.panels(shown, cell, thumbnails), columns, cell)))
	}
	if p.bare {
		return grid(append([]figure{centred(whole, cell)}, p.panels(shown, cell, false)...), columns, cell)
	}
	lower, upper := p.lowerHeading(cell), p.upperHeading(pageWidth-cell-gutter)
	lower.height = max(lower.height, upper.height)
	upper.height = lower.height
	var f figure
	f.place(stack(gap, lower, centred(whole, cell)), point{})
	f.place(stack(gap, upper, grid(p.panels(shown, cell, false), columns-1, cell)), point{cell + gutter, 0})
	f.stroke(line(point{cell + gutter/4, 0}, point{cell + gutter/4, f.height}), faint, 1)
	return f
}

func (p *Picture) panels(shown view, width float64, thumbnail bool) []figure {
	panels := make([]figure, len(p.Cover))
	for i, b := range p.Cover {
		left, right := setText(p.g, b.Left), setText(p.g, b.Right)
		caption := []string{left + " × " + right}
		if setFont.width(caption[0]) > width {
			caption = slices.Concat(setFont.wrapWithin(left, width), setFont.wrapWithin("× "+right, width))
		}
		panel := stack(8, centred(shown.biclique(b, colourOf(i), thumbnail), width), block(caption, setFont, width))
		panels[i].withTip(left+" × "+right, func() { panels[i].place(panel, point{}) })
	}
	return panels
}
