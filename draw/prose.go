package draw

import (
	"fmt"
	"strings"

	"bcverify/internal/report"
)

// isPlain reports whether a fooling set proves the lower bound, so that it is enough to mark it.
func (p *Picture) isPlain() bool { return p.Lower <= 1 || len(p.reason.edges) == p.Lower }

func (p *Picture) optimal() bool { return p.Lower == len(p.Cover) }

func (p *Picture) exceedsRank() bool { return p.tree != nil && p.Lower > p.tree.rank }

func (p *Picture) title() string {
	bc := fmt.Sprintf("bc = %d", p.Lower)
	if !p.optimal() {
		bc = fmt.Sprintf("%d ≤ bc ≤ %d (cover not proved optimal)", p.Lower, len(p.Cover))
	}
	if p.exceedsRank() {
		return fmt.Sprintf("%s, yet a clique tree needs only %s", bc, report.Count(p.tree.rank, "rank"))
	}
	return bc
}

func (p *Picture) subtitle() string {
	text := report.Size(p.g.N(), p.g.M()) + ". bc is the least number of bicliques (complete bipartite subgraphs) that cover the edges."
	if p.exceedsRank() {
		text += " This graph refutes the conjecture that bc is at most the edge-ranking number of every clique tree of the complement."
	}
	if p.Name != "" {
		text = noteFont.shorten(printable(p.Name), pageWidth/2) + ": " + text
	}
	return text
}

func (p *Picture) heading(title, note string, width float64) figure {
	if p.bare {
		return figure{}
	}
	return stack(2, paragraph(title, headingFont, width), paragraph(note, noteFont, width))
}

func (p *Picture) lowerHeading(width float64) figure {
	marks, note := "bold edges", "Panel (c) says why."
	if p.matrix {
		marks = "dotted cells"
	}
	switch {
	case p.g.M() == 0:
		return p.heading("(a) The graph", "It has no edge to cover.", width)
	case p.Lower <= 1:
		return p.heading("(a) At least 1 biclique", "There is an edge to cover.", width)
	case p.isPlain():
		note = fmt.Sprintf("No biclique holds two of the %d %s.", p.Lower, marks)
	case len(p.reason.edges) > 0:
		note = fmt.Sprintf("Panel (c) says why the %s need them.", marks)
	}
	return p.heading(fmt.Sprintf("(a) At least %d bicliques", p.Lower), note, width)
}

func (p *Picture) upperHeading(width float64) figure {
	note := "Each joins all its filled vertices to all its ringed ones."
	if p.matrix {
		note = "Each is a rectangle of shaded cells, whose rows or columns may lie apart."
	}
	if !p.optimal() {
		note += " Fewer may suffice."
	}
	count := report.Count(len(p.Cover), "biclique covers|bicliques cover")
	return p.heading("(b) "+count+" every edge", note, width)
}

// reasonSection has the words of solve --explain.
func (p *Picture) reasonSection(width float64) figure {
	if p.isPlain() {
		return figure{}
	}
	f := paragraph("(c) "+strings.TrimSuffix(p.reason.lines[0], "."), headingFont, width)
	for _, line := range p.reason.lines[1:] {
		indent := 10 * float64(len(line)-len(strings.TrimLeft(line, " "))-2)
		f.place(paragraph(printable(line), noteFont, width-indent), point{indent, f.height + 4})
	}
	return section(width, f)
}

func (p *Picture) treeSection(width float64) figure {
	if p.g.M() == 0 {
		return figure{}
	}
	if p.tree == nil {
		return paragraph("The complement is not chordal, so it has no clique tree.", noteFont, width)
	}
	ranks := report.Count(p.tree.rank, "rank")
	note := "Boxes are the maximal independent sets of the graph. Between two edges of equal rank lies an edge of higher rank."
	if p.tree.isLeast {
		note += " No clique tree has a ranking with fewer ranks."
	} else {
		note += " Another clique tree may need fewer ranks."
	}
	letter := "(d)"
	if p.isPlain() {
		letter = "(c)"
	}
	title := p.heading(letter+" A clique tree of the complement, with "+ranks, note, width)
	return section(width, title, centred(p.tree.figure(p.g, width), width))
}
