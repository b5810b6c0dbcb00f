package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/lists"
)

// This file tells a matrix from the other layouts of a table.

func isBitString(r row) bool {
	return len(r.cells) == 1 && len(r.cells[0]) > 1 && strings.Trim(r.cells[0], "01") == ""
}

// mostlyBits reports whether three in four of the cells after the first column are 0 or 1.
// The rest is for readMatrix to report, rather than for another layout to misread.
func mostlyBits(rows []row) bool {
	bits, filled, even := 0, 0, true
	for _, r := range rows {
		if r.width < 3 {
			return false
		}
		blank := lists.Count(r.cells[1:], func(cell string) bool { return cell == "" })
		bits, filled = bits+lists.Count(r.cells[1:], isBit)-blank, filled+len(r.cells)-1-blank
		even = even && r.width == rows[0].width
	}
	return bits > 0 && (bits == filled || even && rows[0].width > 3 && 4*bits >= 3*filled)
}

// isMatrixHeader reports whether row i of the sample names the columns of a matrix below it.
func (t *table) isMatrixHeader(i int) bool {
	r, below := t.sample[i], t.sample[i+1:]
	if len(below) == 0 || len(r.cells) < 2 || slices.Contains(r.cells[1:], "") {
		return false
	}
	if len(r.cells) < len(below[0].cells)-1 || len(r.cells) > below[0].width || !areDistinct(r.cells[1:]) {
		return false
	}
	cornered := r.cells[0] == "" || len(r.cells) == len(below[0].cells)-1
	if !cornered && (lists.All(r.cells[1:], isBit) || lists.All(r.cells, isNumber) && !isCounter(r.cells)) {
		return false
	}
	first := column(below, 0)
	if mostlyBits(below) && (areDistinct(first) || lists.All(first, isBit)) {
		// In "n" or "rows columns" above bare entries, the numbers are counts.
		return r.cells[0] == "" || !lists.All(r.cells, isNumber) || isCounter(r.cells) && len(r.cells) > 2
	}
	// With weights, only the names down the side give a matrix away.
	names := r.cells[max(0, len(r.cells)-len(below[0].cells)+1):]
	return len(below) > 1 && len(names) >= len(below) && slices.Equal(names[:len(below)], first) &&
		lists.All(below, func(r row) bool { return lists.All(r.cells[1:], isEntry) }) && (!lists.All(names, isNumber) || hasZeroDiagonal(below, 1))
}

func hasZeroDiagonal(rows []row, offset int) bool {
	for i, r := range rows {
		if value, ok := entry(r.cell(i + offset)); !ok || value != 0 {
			return false
		}
	}
	return true
}

// sizeRow reports whether the first row is "n" or "rows columns" above the bare entries of a matrix.
func (t *table) sizeRow() bool {
	first, below := t.sample[0], t.sample[1:]
	if t.opts.Counts == No || len(below) == 0 || len(first.cells) > 2 || !lists.All(first.cells, isNatural) {
		return false
	}
	width := len(below[0].cells)
	if isBitString(below[0]) {
		width = len(below[0].cells[0])
	}
	columns, _ := plainNatural(first.cells[len(first.cells)-1])
	return t.opts.Counts == Yes || columns == width && (width > 2 || len(first.cells) == 1) && (!isBitString(first) || len(first.cells[0]) != width)
}

// spotMatrix sets the layout if the table is a matrix.
func (t *table) spotMatrix() error {
	rows := t.sample
	if t.sizeRow() {
		rows = rows[1:]
	}
	first := rows[0]
	bare := lists.All(rows, func(r row) bool { return lists.All(r.cells, isBit) && r.cells[0] != "" })
	numeric := lists.All(rows, func(r row) bool { return lists.All(r.cells, isNumber) && len(r.cells) == len(first.cells) })
	square := len(rows) == len(first.cells) || len(t.sample) == sampleSize && len(first.cells) >= len(rows)
	ambiguous := false
	switch {
	case lists.All(rows, isBitString) && len(rows) > 1:
	case bare && len(first.cells) == 2:
		// Without --bipartite, these few rows give the same graph either way, or a loop.
		ambiguous = len(rows) > 2 || t.bipartite && len(rows) == 2
		if !ambiguous && (len(rows) < 2 || first.cells[0] != first.cells[1]) {
			return nil
		}
	case bare && len(first.cells) > 2:
		ambiguous = len(rows) == 1 && len(first.cells) == 3
	case numeric && square && len(rows) > 2 && hasZeroDiagonal(rows, 0):
		ambiguous = len(rows) == 3
	case t.isMatrixHeader(0) && t.opts.Header != No:
		if t.isEdgeHeader() {
			return nil
		}
	case mostlyBits(rows) && !t.isNamedHeader(0) && (first.width > 3 || isText(first.cells[0])) && (areDistinct(column(rows, 0)) || lists.All(column(rows, 0), isBit)):
		ambiguous = first.width == 3
	case first.cells[0] == "" && len(first.cells) > 2 && len(rows) > 1 && !t.isNamedHeader(0) && !slices.ContainsFunc(column(rows[1:], 0), isNatural):
	default:
		return nil
	}
	if ambiguous {
		return t.errorf(first.line, matrixOrEdges)
	}
	t.layout = matrixRows
	return nil
}

// isEdgeHeader reports whether the first row has only the names of an edge list, though 0s and 1s follow.
func (t *table) isEdgeHeader() bool {
	words := columnWords(t.sample[0].cells)
	known := lists.All(words, func(word string) bool {
		return isColumnWord(word) || slices.Contains(weightNames, word) || slices.Contains(indexNames, word)
	})
	return t.isNamedHeader(0) && (known || len(t.sample) == 2) || firstOf(words, weightNames) == 2 && len(words) == 3
}
