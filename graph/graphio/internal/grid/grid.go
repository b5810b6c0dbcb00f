// Package grid cuts the text of a table into rows of cells, and knows what a cell can be: a number, an answer, or a column's name.
package grid

import (
	"strings"

	"bcverify/internal/lists"
)

// Grid is rows of cells. All cells lie in one string, so that a large table costs little more than its text.
// A copy with fewer Rows is a view of the same cells.
type Grid struct {
	Rows      []Row
	Comments  []Comment
	Separator byte // ' ' for any white space, and 0 if the cells come from brackets
	Keyed     bool // the first cell of a row stood before a colon
	Arrows    bool // an arrow with a direction stood between the first two cells

	text  *strings.Builder
	ends  []uint32 // cell k is text[ends[k]:ends[k+1]]
	shape shape
}

// Row is one row of a [Grid].
type Row struct {
	Line   int32
	Width  int32 // up to its last cell that is not empty
	Padded int32 // with the empty cells after that
	Gap    bool  // an empty row or a comment stands above it
	first  int32
}

// Comment is a line that starts with the mark of one.
type Comment struct {
	Line int
	Text string
}

// Add appends a row.
func (g *Grid) Add(line int, gap bool, cells ...string) {
	if g.text == nil {
		g.text, g.ends = new(strings.Builder), []uint32{0}
	}
	width := len(cells)
	for width > 0 && cells[width-1] == "" {
		width--
	}
	g.Rows = append(g.Rows, Row{int32(line), int32(width), int32(len(cells)), gap, int32(len(g.ends) - 1)})
	for _, cell := range cells[:width] {
		g.text.WriteString(cell)
		g.ends = append(g.ends, uint32(g.text.Len()))
	}
}

// Cell returns cell j of row i, or "" past the end of the row.
func (g *Grid) Cell(i, j int) string {
	row := &g.Rows[i]
	if j >= int(row.Width) {
		return ""
	}
	k := int(row.first) + j
	return g.text.String()[g.ends[k]:g.ends[k+1]]
}

// Cells returns those of row i.
func (g *Grid) Cells(i int) []string {
	cells := make([]string, g.Rows[i].Width)
	for j := range cells {
		cells[j] = g.Cell(i, j)
	}
	return cells
}

// Top returns the top of column j, by which questions about the layout are judged.
func (g *Grid) Top(j int) []string {
	return lists.Map(lists.UpTo(min(len(g.Rows), 200)), func(i int) string { return g.Cell(i, j) })
}

// All reports whether all cells of column j match.
func (g *Grid) All(j int, match func(string) bool) bool {
	for i := range g.Rows {
		if !match(g.Cell(i, j)) {
			return false
		}
	}
	return true
}

// MayHave is false only if no cell is the given one. It is much faster than a look at each.
func (g *Grid) MayHave(cell string) bool {
	return len(g.Rows) > 0 && strings.Contains(g.text.String()[g.ends[g.Rows[0].first]:], cell)
}

// Line returns the line on which row i starts.
func (g *Grid) Line(i int) int { return int(g.Rows[i].Line) }

// Width returns that of the widest row.
func (g *Grid) Width() int { return int(g.measure().width) }

// Even reports whether all rows have one width, with or without the empty cells at their ends.
func (g *Grid) Even() bool { return g.measure().differs == 0 || g.shape.paddedDiffers == 0 }

// A shape is what a pass over so many rows has found. A view only loses rows, so their number tells if it still holds.
type shape struct{ rows, width, differs, paddedDiffers int32 }

func (g *Grid) measure() shape {
	if int(g.shape.rows) != len(g.Rows) {
		s := shape{rows: int32(len(g.Rows))}
		for _, row := range g.Rows {
			s.width = max(s.width, row.Width)
			s.differs |= row.Width ^ g.Rows[0].Width
			s.paddedDiffers |= row.Padded ^ g.Rows[0].Padded
		}
		g.shape = s
	}
	return g.shape
}

// Rewrite replaces the cells of each row. Other views keep theirs.
func (g *Grid) Rewrite(change func(cells []string) []string) {
	old := *g
	g.Rows, g.text, g.shape = nil, nil, shape{}
	for i, row := range old.Rows {
		g.Add(int(row.Line), row.Gap, change(old.Cells(i))...)
	}
}
