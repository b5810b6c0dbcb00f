package graphio

import (
	"cmp"
	"slices"
	"strings"

	"bcverify/graph"
	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/text"
	"bcverify/internal/trusted/bitset"
)

// A matrixTable is a table with the places of its entries.
type matrixTable struct {
	*table
	isGuess               bool
	rowNames, columnNames []string // nil where there are none
	from, width           int      // the first column of entries, and their number
}

// readMatrix reads an entry in each cell, perhaps under the names of the columns and beside those of the rows.
func readMatrix(t *table) {
	m := matrixTable{table: t, isGuess: t.layout == anyLayout}
	isList := t.Keyed && !t.hasOnlyAnswers() || t.Arrows || t.columns != nil || t.names != nil
	if len(t.Rows) > 0 && (!m.isGuess || !isList) {
		t.layout = matrix
		m.unpack()
		m.takeNames()
	}
	hasCorner := m.from > 0 && (at(m.names, 0) == "" || grid.NamesColumn(m.names[0]))
	isSmall := m.width < 2 || len(t.Rows) < 2 && !hasCorner
	hasWeights := m.width == 2 && grid.NamesWeights(at(m.columnNames, 1))
	if t.err != nil || m.width < 1 || m.isGuess && (isSmall || hasWeights) {
		t.fail(0, "this is no matrix")
		return
	}
	m.dropTotals()
	ones, weighted := m.entries()
	if t.err != nil {
		return
	}
	b := m.join(ones)
	b.finish()
	if weighted != nil && (t.err != nil || b.hasSides() || t.directed != "") {
		t.err = nil // only symmetry shows that such numbers are the entries of a matrix
		m.misfit(*weighted, "is neither 0 nor 1")
	} else if s := t.size; t.err == nil && s.isRow() {
		second := cmp.Or(max(s.columns, 0), s.m)
		if s.n != len(t.Rows) || !slices.Contains([]int{unstated, m.width, b.record.Graph.M()}, second) {
			t.cutShort(s.line, s.n, "row", len(t.Rows)).reach = s.line + 2
		}
	}
}

// unpack cuts rows such as "0110" into their entries.
func (m *matrixTable) unpack() {
	last := m.Width() - 1
	isPacked := func(cell string) bool { return len(cell) > last+1 && strings.Trim(cell, "01") == "" }
	if (last == 0 || last == 1 && !slices.ContainsFunc(m.Top(0), isPacked)) && lists.All(m.Top(last), isPacked) {
		m.Rewrite(func(cells []string) []string { return append(cells[:last], strings.Split(at(cells, last), "")...) })
	}
}

// takeNames finds the names of the columns and of the rows. A column that only counts the rows may come first.
func (m *matrixTable) takeNames() {
	m.takeHeader(m.headsMatrix, lists.AreDistinct)
	if m.columns != nil {
		m.keep(m.askedColumns())
	}
	end := max(m.Width(), len(m.names))
	if end > 2 && m.isAnswers(0) && m.isAnswers(1) && m.holdsNames(end-1) { // they may stand on the right
		m.keep(slices.Insert(lists.UpTo(end-1), 0, end-1))
	}
	if m.names == nil && m.Even() {
		end = max(end, int(m.Rows[0].Padded)-1) // a separator may end each row
	}
	if m.isIndex(0) && m.names[0] == "" && m.holdsNames(1) {
		m.from = 2
	} else if end > 1 && m.hasRowNames(end) {
		m.from = 1
	}
	m.width = end - m.from
	if m.names != nil {
		m.columnNames = slices.Concat(m.names, make([]string, end-len(m.names)))[m.from:]
	}
}

// headsMatrix reports whether the first row has names where the others have entries.
func (m *matrixTable) headsMatrix(cells []string, body *table) bool {
	if len(body.Rows) == 0 || len(cells) < 2 {
		return false
	}
	corner, names, first := cells[0], cells[1:min(len(cells), 21)], body.Top(0)
	isName := func(cell string) bool {
		return grid.IsText(cell) && (!grid.IsAnswer(cell) || body.isNumeric(len(names)))
	}
	switch {
	case 2*lists.Count(names, isName) > len(names) && !slices.Contains(body.Top(1), names[0]):
		return true
	case !lists.AreDistinct(cells[1:]) || slices.Contains(names, ""):
		return false
	case corner == "" || grid.NamesColumn(corner) || body.Rows[0].Padded == m.Rows[0].Padded+1:
		return lists.AreDistinct(first) && !slices.Contains(first, "")
	}
	// Numbers above zeros and ones are names if they count up, or if a word stands in the corner.
	isTitled := grid.IsText(corner) && !body.hasStyleOf(corner)
	countsUp := grid.IsCounter(cells) || grid.IsCounter(cells[1:]) && grid.IsCounter(first)
	return !lists.All(names, grid.IsAnswer) && (countsUp || isTitled) && body.hasOnlyAnswers()
}

// holdsNames reports whether column j has another text in each row.
func (t *table) holdsNames(j int) bool {
	return t.All(j, grid.IsText) && !t.isAnswers(j) && t.isDistinct(j)
}

// hasOnlyAnswers reports whether the next few columns after the first have only yes and no.
func (t *table) hasOnlyAnswers() bool {
	return lists.All(lists.UpTo(min(t.Width(), 20)), func(j int) bool { return j == 0 || t.isAnswers(j) })
}

// hasRowNames reports whether the first of so many columns holds names, and no entries.
func (m *matrixTable) hasRowNames(width int) bool {
	cells, corner := m.Top(0), at(m.names, 0)
	switch {
	case m.isLiteral || m.Keyed:
		return m.Keyed
	case m.names != nil && corner == "":
		return true
	case 2*lists.Count(cells, grid.IsText) > len(cells):
		isEntry := slices.Contains(m.Top(1), filled(cells)[0]) || len(cells) > 1 && lists.AreEqual(filled(cells))
		return !isEntry && (!m.isAnswers(0) || m.isNumeric(1))
	case !lists.AreDistinct(cells) || slices.Contains(cells, "") || width == 2 && m.isGuess:
		return false
	case m.names == nil:
		return !m.isAnswers(0) && grid.IsCounter(cells) && m.hasOnlyAnswers()
	}
	areNoEntries := m.hasOnlyAnswers() || grid.IsCounter(cells) && len(m.Rows) != width
	return grid.NamesColumn(corner) || grid.NamesIndex(corner) || !m.isAnswers(0) && areNoEntries
}

// isLastTotal reports whether the name of a last row or column is one for totals.
func isLastTotal(name string) bool { return grid.IsTotal(name) || name == "All" }

// dropTotals drops a last row and a last column that have the name of totals, if they cannot be entries.
func (m *matrixTable) dropTotals() {
	areTotals := func(name string, cells []string) bool {
		areNoEntries := !lists.All(cells, grid.IsAnswer) && grid.IsAnswer(m.Cell(0, m.from))
		return isLastTotal(name) && (m.titles == yes || m.titles == open && areNoEntries)
	}
	if last := len(m.Rows) - 1; last > 0 && m.from > 0 && m.Cell(last, m.from-1) != "" {
		if areTotals(m.Cell(last, m.from-1), m.Cells(last)[m.from:]) {
			m.Rows = m.Rows[:last]
		}
	}
	if last := len(m.columnNames) - 1; last > 0 && areTotals(m.columnNames[last], m.Top(m.from+last)) {
		m.width, m.columnNames = last, m.columnNames[:last]
	}
}

// join makes the graph of the entries that are not zero. It has two sides, unless the rows are the columns.
func (m *matrixTable) join(ones []graph.Edge) *builder {
	for i := 0; i < len(m.Rows) && m.from > 0; i++ {
		m.rowNames = append(m.rowNames, m.Cell(i, m.from-1))
	}
	m.checkNames(m.rowNames)
	m.checkNames(m.columnNames)
	vertexOf := m.matchColumns(ones)
	b := m.newBuilder(vertexOf == nil)
	b.isMatrix, b.tails.spellings, b.heads.spellings = true, nil, nil
	if b.hasSides() {
		b.tails.addOrCount(m.rowNames, len(m.Rows))
		b.heads.addOrCount(m.columnNames, m.width)
		b.edges = ones
		return b
	}
	if m.rowNames == nil {
		m.rowNames = m.columnNames
	}
	b.tails.addOrCount(m.rowNames, m.width)
	if m.directed == "" {
		b.record.follow(symmetricMatrix)
	}
	for i := range ones {
		ones[i].V = vertexOf[ones[i].V]
	}
	isMutual := isSymmetric(ones, m.width)
	for _, e := range ones {
		if !isMutual || e.U <= e.V {
			b.join(m.Line(e.U), e.U, e.V, !isMutual)
		}
	}
	return b
}

// isSymmetric looks at the first n rows and columns.
func isSymmetric(ones []graph.Edge, n int) bool {
	rows := bitset.Matrix(n, n)
	for _, e := range ones {
		if max(e.U, e.V) < n {
			rows[e.U].Add(e.V)
		}
	}
	return lists.All(ones, func(e graph.Edge) bool { return max(e.U, e.V) >= n || rows[e.V].Has(e.U) })
}

func (m *matrixTable) checkNames(names []string) {
	seen := map[string]bool{}
	for i, name := range names {
		key := name
		if !m.anyLabels && !grid.IsLetter(name) {
			key = text.Fold(name)
		}
		if name == "" || seen[key] {
			m.doubtLabel(name, "is no name for a row or a column, since it is empty or used twice")
		} else if m.titles != no && (grid.IsTotal(name) || i == len(names)-1 && isLastTotal(name)) {
			m.doubtLabel(name, "could be a vertex or hold totals", "--titles", "--titles=no")
		}
		seen[key] = true
	}
}

// matchColumns returns the row of each column, or nil if rows and columns are two sides.
func (m *matrixTable) matchColumns(ones []graph.Edge) []int {
	if m.Bipartite || m.err != nil {
		return nil
	}
	rowOf, rowInR := map[string]int{}, map[string]int{}
	for i, name := range m.rowNames[:min(len(m.rowNames), 100*m.width)] { // a taller matrix is hardly cut short
		rowOf[name], rowInR[asInR(name)] = i+1, i+1
	}
	vertexOf := lists.Map(m.columnNames, func(name string) int { return cmp.Or(rowOf[name], rowInR[asInR(name)]) - 1 })
	shared := len(lists.Distinct(lists.Filter(vertexOf, func(v int) bool { return v >= 0 })))
	rows, side, isNamed := len(m.Rows), min(len(m.Rows), m.width), m.rowNames != nil && m.columnNames != nil
	couldBeOneSide := !isNamed || shared > 0 || grid.IsCounter(m.rowNames) || grid.IsCounter(m.columnNames)
	inSquare := func(e graph.Edge) bool { return max(e.U, e.V) < side }
	hasLoop := slices.ContainsFunc(ones, func(e graph.Edge) bool { return e.U == e.V })
	switch {
	case rows == m.width && shared == rows:
		return vertexOf
	case rows == m.width && (!isNamed || m.directed != ""):
		return lists.UpTo(rows)
	case couldBeOneSide && side > 2 && !hasLoop && slices.ContainsFunc(ones, inSquare) && isSymmetric(ones, side):
		m.doubt(m.preface.Line, "the table starts like an adjacency matrix, but its rows are not its columns; "+
			"the file may be cut short, or lack empty lines between matrices").try("--bipartite", "--directed=ignore")
	case 2*shared >= side && !grid.IsNatural(m.rowNames[0]):
		m.doubt(m.preface.Line, "the rows and the columns share only some of their names; the file may be cut short").
			try("--bipartite")
	}
	return nil
}

var rPrefix = text.Pattern(`^[XV](\d)`)

// asInR is the same for a name and for what R makes of it above a column: New.York, or X7 and V7 for 7.
func asInR(name string) string {
	name = rPrefix().ReplaceAllString(name, "$1")
	if !grid.IsLetter(name) {
		name = text.Fold(name)
	}
	return strings.Join(strings.FieldsFunc(name, isMark), ".")
}
