package graphio

import (
	"cmp"
	"slices"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/nauty"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// This file reads tables that hold several graphs.

var graph6Name = text.Pattern(`(?i)6|graph`)

// readGraph6Column reports whether each row has a graph, and takes those. The other columns cannot change them.
func (t *table) readGraph6Column() bool {
	code := func(cell string) string { return string(nauty.Text([]byte(strings.Trim(cell, "'")))) }
	isGraph := func(cell string) bool { return len(cell) > 1 && nauty.IsGraph(code(cell)) }
	j := slices.IndexFunc(t.Cells(len(t.Rows)-1), isGraph)
	isAsked := t.Format == "graph6" // in a trial of that flag, since otherwise such a text is a stream
	if t.layout != anyLayout || t.columns != nil || j < 0 {
		return false
	}
	body, top := t, t.Cell(0, j)
	if !isGraph(top) && (!nauty.HasAlphabet(top) || strings.ToLower(top[1:]) == top[1:]) {
		body = t.below(1) // the first row is a header, and no damaged graph
	}
	hasNames := j == 0 && t.Separator == '\t' && body == t
	switch {
	case !body.All(j, isGraph):
		return false
	case isAsked || t.Width() == 1 || graph6Name().MatchString(top+t.extension()) || !body.All(j, nauty.IsWordlike):
	case hasNames:
		t.doubt(t.Line(0), "%s could be a label or a graph", report.Quote(top)).try("--format=edgelist", "--format=graph6")
	default:
		return false
	}
	for i := range body.Rows {
		line := code(body.Cell(i, j))
		if hasNames {
			line += "\t" + body.Cell(i, 1)
		}
		t.records = append(t.records, t.parseLine(body.Line(i), []byte(line)))
	}
	return true
}

// readSeveral reports whether gaps part the table into graphs of one kind, and takes those.
// They must be lists of neighbours that start with the same vertex, or adjacency matrices.
// Other matrices could be pieces of one, unless captions or different widths set them apart.
func (t *table) readSeveral() bool {
	var first table
	var records []Record
	areApart, areGraphs := t.titles == yes, true
	for rest := t.Rows; len(rest) > 0; {
		block := *t
		block.Rows, block.preface = rest[:firstGap(rest)], Record{}
		height := len(block.Rows)
		rest = rest[height:]
		if height == len(t.Rows) || t.titles == no {
			return false
		}
		if len(rest) > 0 && block.isCaption() {
			areApart = areApart || records != nil
			continue
		}
		block.dropTitles()
		hasCaption := len(block.Rows) < height
		block.choose()
		if block.err != nil || len(block.Rows) < 2 {
			return false
		}
		if records == nil {
			first = block
		}
		if !block.isLike(&first) {
			return false
		}
		isOtherWidth := block.layout == matrix && block.Rows[0].Padded != first.Rows[0].Padded
		areApart = areApart || isOtherWidth || hasCaption && records != nil
		areGraphs = areGraphs && block.records[0].Graph.Rows() == 0 && first.records[0].Graph.N() > 2
		records = append(records, block.records...)
	}
	t.records = records
	return len(records) > 1 && (areApart || areGraphs)
}

// firstGap returns the number of rows above it.
func firstGap(rows []grid.Row) int {
	return cmp.Or(1+slices.IndexFunc(rows[1:], func(row grid.Row) bool { return row.Gap }), len(rows))
}

// isCaption reports whether a few rows start with words, and are no matrix.
func (t *table) isCaption() bool {
	isMatrix := t.Width() > 2 && t.below(min(1, len(t.Rows)-1)).hasOnlyAnswers()
	return len(t.Rows) < 4 && !t.Keyed && !isMatrix && lists.All(t.Top(0), grid.IsWord)
}

func (t *table) isLike(first *table) bool {
	if t.layout == neighbourLists {
		return first.layout == t.layout && t.Cell(0, 0) == first.Cell(0, 0) && t.records[0].Graph.N() == len(t.Rows)
	}
	return t.layout == matrix && first.layout == matrix && (t.names == nil) == (first.names == nil)
}
