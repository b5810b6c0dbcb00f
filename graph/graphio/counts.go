package graphio

import (
	"slices"
	"strconv"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// A size is what a table announces: "n m", "n", or "rows columns m".
type size struct {
	line          int
	n, columns, m int      // unstated where they are not given
	first         int      // the number of the first vertex, unless one is called 0
	vertices      []string // if they are listed
	isSure        bool     // and not just tried
	isAside       bool     // it stands in a comment or an argument, and in no row
}

// isRow reports whether a row of the table was taken for the size.
func (s *size) isRow() bool { return s != nil && !s.isAside }

var (
	konectKind = text.Pattern(`^% ?(a?sym|bip)\b`)
	konectSize = text.Pattern(`^% *(\d{1,18}) +(\d{1,18}) +(\d{1,18})$`)
	snapKind   = text.Pattern(`(?i)^#\s*Directed graph`)
	snapSize   = text.Pattern(`(?i)^#\s*Nodes:\s*(\d{1,18}),?\s+Edges:\s*(\d{1,18})$`)
)

// heedComments takes what KONECT and SNAP say above their lists.
func (t *table) heedComments() {
	kind := ""
	for _, comment := range t.Comments[:min(len(t.Comments), 20)] {
		if m := konectKind().FindStringSubmatch(comment.Text); m != nil {
			kind = m[1]
		} else if m := konectSize().FindStringSubmatch(comment.Text); m != nil && kind != "" && t.counts != no {
			n := naturals(m[1:]...)
			t.size = &size{line: comment.Line, m: n[0], n: n[1], columns: n[2], first: 1, isSure: true, isAside: true}
		} else if m := snapSize().FindStringSubmatch(comment.Text); m != nil && t.counts != no {
			n := naturals(m[1:]...)
			t.size = &size{line: comment.Line, n: n[0], m: n[1], columns: unstated, isSure: true, isAside: true}
		}
		t.Arrows = t.Arrows || kind == "asym" || snapKind().MatchString(comment.Text)
	}
	t.Bipartite = t.Bipartite || kind == "bip"
}

// withAndWithoutCounts returns the table as it stands, and below its counts, as far as either is possible.
func (t *table) withAndWithoutCounts() []table {
	t.heedComments()
	counted := t.belowCounts()
	if counted == nil {
		if t.counts == yes && t.size == nil {
			t.fail(t.Line(0), "--counts expects the numbers of vertices and edges, but found %s", t.show(0))
		}
		return []table{*t}
	}
	s, rows, width := counted.size, len(counted.Rows), t.Rows[0].Width
	if s.isSure {
		return []table{*counted}
	}
	counted.preface.note(t.Line(0), "%s taken as the size of the graph; --counts=no reads it as data", t.show(0))
	hasLeadingZero := strings.HasPrefix(t.Cell(0, 0), "0") || strings.HasPrefix(t.Cell(0, 1), "0")
	switch {
	case rows == 0 || hasLeadingZero || t.header == yes || t.Keyed && width > 1:
	case width == 2 && t.layout != allowedSets && t.layout != transactions && counted.cannotBeAnEdge():
		s.isSure = true
		return []table{*counted}
	case width == 1, counted.Rows[0].Width != width && counted.Even():
		return []table{*t, *counted}
	case s.m == rows || 2*s.m == rows || s.n == rows && counted.Width() != 2:
		return []table{*t, *counted}
	}
	return []table{*t}
}

// belowCounts returns the table below up to three numbers, in one row or two, or nil if it has none.
func (t *table) belowCounts() *table {
	numbers, counted := naturals(t.Cells(0)...), t.below(1)
	if t.counts == no || t.size != nil || len(numbers) == 0 || len(numbers) > 3 {
		return nil
	}
	hasSides := len(numbers) == 3
	countsRows := func(m int) bool { return m == len(counted.Rows) || 2*m == len(counted.Rows) }
	arePairs := len(numbers) == 2 && counted.Width() == 2 && t.layout != matrix
	if arePairs && numbers[1] < numbers[0] && countsRows(numbers[0]) && !countsRows(numbers[1]) {
		slices.Reverse(numbers) // the edges are counted first
	}
	if len(numbers) == 1 && len(t.Rows) > 2 && t.Rows[1].Width == 1 && t.Rows[2].Width > 1 && grid.IsNatural(t.Cell(1, 0)) {
		numbers, counted, hasSides = naturals(t.Cell(0, 0), t.Cell(1, 0)), t.below(2), t.Bipartite
	}
	numbers = append(numbers, unstated)
	counted.size = &size{line: t.Line(0), n: numbers[0], columns: unstated, m: numbers[1], first: 1, isSure: t.counts == yes}
	if hasSides {
		counted.size.columns, counted.size.m = numbers[1], numbers[2]
	}
	return counted
}

// cannotBeAnEdge reports whether the numbers n and m are out of place among the labels below them. They are if those
// are names, or if m would be a new vertex past a gap: the labels end at n, or far below an m that counts the rows.
func (t *table) cannotBeAnEdge() bool {
	n, m, last := t.size.n, t.size.m, t.size.n
	if m == len(t.Rows) {
		last = max(n, min(m/2, 2*n))
	}
	isEarlier := func(cell string) bool {
		v, ok := grid.Natural(cell)
		return ok && v <= last
	}
	areNames := t.All(0, grid.IsText) && (t.All(1, grid.IsText) || t.Width() > 2 && t.hasMarks([]int{0, 1}))
	couldCount := m == len(t.Rows) || 2*m == len(t.Rows) || m/n < n
	return areNames || m > n+1 && couldCount && t.All(0, isEarlier) && t.All(1, isEarlier)
}

// finish checks a list against its size, if it has one, and adds the isolated vertices.
func (t *table) finish(b *builder, listed int) {
	s := t.size
	if s == nil || t.err != nil {
		b.finishList()
		return
	}
	isOutside := grid.IsNatural(at(b.tails.labels, 0)) && !b.tails.areWithin(0, s.n) && !b.tails.areWithin(1, s.n)
	found := b.order()
	isNew := s.m > found+1 || s.n == found-1 && !b.tails.has(strconv.Itoa(s.m))
	countsEdges := (s.m == listed || 2*s.m == listed) && (s.isSure || isNew) // so it is rather n that is wrong
	switch {
	case s.vertices != nil && found > s.n:
		label := b.tails.label(s.n)
		t.doubt(t.lineOf(label), "an edge ends at %s, which is not among the vertices", report.Quote(label))
	case s.columns != unstated && b.hasSides() && (s.isSure || b.tails.size() <= s.n && b.heads.size() <= s.columns):
		b.fillTo(b.tails, s.n, s.first)
		b.fillTo(b.heads, s.columns, s.first)
	case s.columns != unstated && (s.columns != s.n || b.hasSides()):
		t.doubt(s.line, "this could announce %d rows and %d columns", s.n, s.columns).try("--bipartite", "--counts=no")
	case s.m == unstated && s.n == listed && s.isRow(): // a lone number may count the edges
	case s.isRow() && found > s.n && !countsEdges, found < s.n && !s.isSure && isOutside:
		t.cutShort(s.line, s.n, "vertex|vertices", found)
	case !b.hasSides():
		b.fillTo(b.tails, s.n, s.first)
	}
	b.finishList()
	if s.m != unstated {
		b.checkEdges(s.line, s.m, listed)
	}
	if t.err != nil && !s.isSure { // counts that were only tried must not hide the refusal of the plain table
		t.err.reach = s.line + 1
	}
}

// readMETIS reports whether the text has the first line, the length and the symmetry of that format.
func (t *table) readMETIS() bool {
	sizes := naturals(t.Cells(0)...)
	isOpen := t.layout == anyLayout && t.counts == open && !t.Bipartite
	if !isOpen || len(sizes) < 2 || sizes[1] == 0 || sizes[0] > len(t.text) {
		return false
	}
	trial := input{text: t.text}
	readMETIS(&trial)
	if trial.err != nil {
		return false
	}
	if t.Even() && t.extension() != ".graph" {
		t.doubt(t.Line(0), "line i could list the neighbours of vertex i, or an edge").try("--format=metis", "--format=edgelist")
	}
	t.records = trial.records
	return true
}
