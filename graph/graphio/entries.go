package graphio

import (
	"math"
	"slices"
	"strings"

	"bcverify/graph"
	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/nauty"
	"bcverify/internal/report"
)

// An entry is what a cell of a matrix, or a weight, says. Those from one on make an edge, if they are not refused.
type entry int

const (
	unknown entry = iota
	dropped       // by --no-edge or --zero-below
	blank         // or missing
	zero          // or no
	one           // or yes
	weight
	negative
	tiny // so it may be a zero with a rounding error
)

var noiseFlags = []string{"--zero-below=1e-6", "--zero-below=-1e308"}

func (in *input) entryOf(cell string) entry {
	value, isNumber := grid.Number(cell)
	switch {
	case in.saysNo(cell), isNumber && in.zeroBelow != nil && value < *in.zeroBelow:
		return dropped
	case isNumber && value == 0, !isNumber && grid.IsNo(cell):
		return zero
	case isNumber && value == 1, !isNumber && grid.IsYes(cell):
		return one
	case !isNumber && (cell == "" || grid.IsMissing(cell)):
		return blank
	case !isNumber && grid.IsCross(cell):
		return in.cross
	case !isNumber:
		return unknown
	case in.zeroBelow == nil && math.Abs(value) < 1e-6:
		return tiny
	case in.zeroBelow == nil && value < 0:
		return negative
	}
	return weight
}

// crossAmong returns what a cross says among some cells: no beside ticks, and yes if nothing else does.
func (in *input) crossAmong(cells []string) entry {
	if slices.ContainsFunc(cells, grid.IsTick) {
		return zero
	} else if slices.ContainsFunc(cells, func(cell string) bool { return !grid.IsCross(cell) && in.entryOf(cell) >= one }) {
		return unknown
	}
	return one
}

// marks returns what the cells at the top of the matrix say. Any one unknown mark says
// yes if nothing else does, and under --format so do a few, as long as some entry says no.
func (m *matrixTable) marks() map[string]entry {
	columns := lists.UpTo(m.from + min(m.width, 200))[m.from:]
	cells := lists.Distinct(m.tops(columns...))
	m.cross = m.crossAmong(cells)
	says := lists.Map(cells, m.entryOf)
	others := lists.Filter(cells, func(cell string) bool { return m.entryOf(cell) == unknown })
	words := lists.Distinct(lists.Map(others, strings.ToLower))
	hasNo := slices.ContainsFunc(says, func(e entry) bool { return unknown < e && e < one })
	isSole := len(words) == 1 && slices.Max(says) < one && words[0] != "?" && m.from > 0 && m.Even()
	hasRemarks := slices.ContainsFunc(columns, func(j int) bool {
		return !slices.ContainsFunc(m.Top(j), grid.IsAnswer) && !lists.AreEqual(m.Top(j))
	})
	marks := map[string]entry{}
	for i, cell := range cells {
		marks[cell] = says[i]
		if says[i] == unknown && hasNo && (isSole || !m.isGuess && len(words) <= 3 && !hasRemarks) {
			marks[cell] = one
		}
	}
	return marks
}

// entries returns the places of those that make an edge. Without a flag they must say yes or no, and no in just
// one way. The first other number is left to the caller, which refuses it unless the matrix is symmetric.
func (m *matrixTable) entries() (ones []graph.Edge, weighted *graph.Edge) {
	var first [tiny + 1]*graph.Edge // place of each kind of entry
	marks, isSquare := m.marks(), len(m.Rows) == m.width && m.Even()
	// The weights of a list of edges fill a column or two, and --zero-below is for them too.
	takesNumbers := !m.isGuess || m.zeroBelow != nil && (m.width > 3 || m.names != nil && m.names[0] == "")
	for i := 0; i < len(m.Rows) && m.err == nil; i++ {
		for j := range m.width {
			cell := m.Cell(i, m.from+j)
			if cell == "0" && first[zero] != nil { // as most are
				continue
			}
			says, isMark := marks[cell]
			if !isMark {
				says = m.entryOf(cell)
			}
			if first[says] == nil {
				first[says] = &graph.Edge{U: i, V: j}
			}
			if says >= one {
				ones = push(ones, graph.Edge{U: i, V: j})
			}
		}
		m.limit(m.Line(i), len(ones), nauty.MaxEdges, "edges")
		switch isShort := int(m.Rows[i].Padded) < m.from+m.width; {
		case first[unknown] != nil:
			m.misfit(*first[unknown], "says neither yes nor no")
		case first[weight] != nil && !takesNumbers && !isSquare:
			m.misfit(*first[weight], "is neither 0 nor 1")
		case isShort && (m.Separator == ' ' || m.names == nil || first[zero] != nil):
			m.fail(m.Line(i), "expected %s, found %s", report.Count(m.width, "entry|entries"), m.show(i))
		}
	}
	switch {
	case m.err != nil:
	case m.isGuess && ones == nil && first[zero] == nil:
		m.fail(0, "this is no matrix")
	case first[tiny] != nil:
		m.misfit(*first[tiny], "may be a zero with a rounding error", noiseFlags...)
	case first[negative] != nil && (m.isGuess || first[zero] == nil):
		m.misfit(*first[negative], "is below zero, and may stand for no edge", "--format=matrix --zero-below=0")
	case first[zero] != nil && first[blank] != nil && m.isGuess && m.noEdge == nil:
		m.misfit(*first[blank], "is missing, while other entries say no")
	default:
		m.checkGaps(first[blank] != nil && first[zero] == nil)
	}
	if takesNumbers {
		return ones, nil
	}
	return ones, first[weight]
}

// misfit refuses an entry. If most columns have only yes and no, it offers to leave out the others.
func (m *matrixTable) misfit(place graph.Edge, fault string, remedies ...string) {
	j, columns := m.from+place.V, lists.UpTo(m.from+min(m.width, 1000))
	cell := m.Cell(place.U, j)
	isNamed := func(j int) bool { return m.names == nil || at(m.names, j) != "" }
	kept := lists.Filter(columns[m.from:], func(j int) bool { return m.isAnswers(j) && isNamed(j) })
	r := m.fail(m.Line(place.U), "in %s, the entry %s %s", m.columnName(j), report.Quote(cell), fault).try(remedies...)
	switch {
	case len(kept) > 1 && 2*len(kept) >= m.width:
		r.reach = all
		names := slices.IndexFunc(columns, func(j int) bool { return !m.isAnswers(j) && !m.isIndex(j) && m.isDistinct(j) })
		if m.names != nil && len(kept) < m.width && m.width <= 1000 {
			r.try("--format=matrix " + columnsFlag(slices.Insert(kept, 0, max(names, 0))...))
		}
	case m.width > 3 && m.Even() && m.isNumeric(j), m.names != nil && m.names[0] == "":
		r.reach = all
	case m.isGuess && !m.Even():
		r.reach = 0
	}
	if !grid.IsNumber(cell) && cell != "" && (len(kept) == 0 || !grid.IsText(cell)) {
		r.try("--no-edge=" + cell)
	}
	r.try("--format=matrix")
}

// checkGaps refuses empty lines that may mean something: rows without an entry, or the end of one matrix among several.
func (m *matrixTable) checkGaps(blankIsNo bool) {
	rows, height := len(m.Rows), firstGap(m.Rows)
	if height == rows || m.titles == no || m.from > 0 {
		return
	}
	isRegular := lists.All(lists.UpTo(rows)[1:], func(i int) bool { return m.Rows[i].Gap == (i%height == 0) })
	if blankIsNo || isRegular && height > 1 && rows%height == 0 && rows != m.width {
		m.doubt(m.Line(height), "the empty row above may be a row of the matrix, or end it").try("--titles", "--titles=no")
	}
}
