package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

// A file may hold several matrices or adjacency lists, as those of the House of Graphs do.

// piece is the lines of one of them.
type piece struct {
	start, end int // offsets in the text
	line       int // the number of lines before it
	rows       []string
	gap        bool // an empty line or a comment stands before it
}

var graphTitle = pattern.New(`^(?i:graph|matrix) #?\d+[:.]?\s*$`)

func partsCells(r rune) bool {
	switch r {
	case ',', ';', ':', '|', '[', ']', '{', '}':
		return true
	}
	return r <= ' '
}

func listCells(line string) []string { return strings.FieldsFunc(line, partsCells) }

func firstCell(line string) string {
	for cell := range strings.FieldsFuncSeq(line, partsCells) {
		return cell
	}
	return ""
}

// bitCells returns the entries of a row of 0s and 1s, run together, or "" for any other row.
func bitCells(line string) string {
	if bits := strings.Join(listCells(line), ""); strings.Trim(bits, "01") == "" {
		return bits
	}
	return ""
}

// cut returns the pieces of the text, each of which opens at a row that is new to it, if all are whole.
func cut(text string, opens func(current piece, line string) bool, whole func(p piece, apart bool) bool) []piece {
	pieces := []piece{{}}
	offset, number, next := 0, 0, piece{}
	for line := range strings.Lines(text) {
		offset, number = offset+len(line), number+1
		if trimmed := strings.TrimSpace(line); trimmed == "" || startsComment(trimmed) {
			next.gap = true
			continue
		}
		if graphTitle().MatchString(line) {
			next = piece{start: offset, line: number, gap: true}
			continue
		}
		if len(pieces[0].rows) == 0 {
			pieces[0].start, pieces[0].line = next.start, next.line
		}
		if last := pieces[len(pieces)-1]; opens(last, line) {
			if !whole(last, next.gap) {
				return nil
			}
			pieces = append(pieces, next)
		}
		last := &pieces[len(pieces)-1]
		last.rows, last.end = push(last.rows, line), offset
		next = piece{start: offset, line: number}
	}
	if last := pieces[len(pieces)-1]; len(pieces) < 2 || !whole(last, last.gap) {
		return nil
	}
	return pieces
}

// cutMatrices finds square matrices. Those that nothing sets apart must be adjacency matrices.
func cutMatrices(text string, bipartite bool) []piece {
	width := 0
	opens := func(current piece, _ string) bool {
		if len(current.rows) == 1 {
			width = len(bitCells(current.rows[0]))
		}
		return len(current.rows) > 0 && len(current.rows) >= width
	}
	return cut(text, opens, func(p piece, apart bool) bool {
		bits := make([]string, len(p.rows))
		for i, line := range p.rows {
			bits[i] = bitCells(line)
			if len(bits[i]) != len(bits) {
				return false
			}
		}
		symmetric := true
		for i, row := range bits {
			for j := range i + 1 {
				symmetric = symmetric && row[j] == bits[j][i] && row[i] == '0'
			}
		}
		return apart && (len(bits) > 2 || symmetric) || symmetric && len(bits) > 2 && !bipartite
	})
}

// cutLists finds lists in which each neighbour has a row. The next one opens when a vertex gets a second row.
func cutLists(text string) []piece {
	heads, rows := names{valueLimit: len(text)}, 0
	onlyPairs, onlyNames := true, true
	opens := func(_ piece, line string) bool {
		if onlyPairs || onlyNames {
			width := len(listCells(line))
			onlyPairs, onlyNames = onlyPairs && width == 2, onlyNames && width == 1
		}
		rows++
		head := firstCell(line)
		_, again := heads.find(head)
		if again {
			heads = names{}
		}
		heads.add(head)
		return again || onlyPairs && rows > sampleSize // which ends the search, since an edge list is not whole
	}
	pieces := cut(text, opens, func(p piece, _ bool) bool {
		var heads, neighbours []string
		for _, line := range p.rows {
			cells := listCells(line)
			if len(cells) == 0 || !areDistinct(cells) {
				return false
			}
			heads, neighbours = append(heads, cells[0]), append(neighbours, cells[1:]...)
		}
		slices.Sort(heads)
		return len(heads) > 0 && lists.All(neighbours, func(v string) bool { return lists.Has(heads, v) })
	})
	if onlyPairs || onlyNames || !lists.All(pieces, func(p piece) bool { return p.gap || firstCell(p.rows[0]) == firstCell(pieces[0].rows[0]) }) {
		return nil
	}
	return pieces
}

// cutSeveral returns the matrices or lists of the text and their layout, or nil if it does not hold several.
func (in *input) cutSeveral(l layout) (pieces []piece, found layout) {
	if l == anyLayout || l == matrixRows {
		pieces, found = cutMatrices(in.text, in.opts.Bipartite), matrixRows
	}
	if pieces == nil && (l == anyLayout || l == listRows) && len(in.opts.Columns) == 0 {
		pieces, found = cutLists(in.text), listRows
	}
	return pieces, found
}

// readSeveral reads each piece as a graph.
func (in *input) readSeveral(pieces []piece, l layout, separator byte) error {
	in.notef(0, "read as %d graphs, one after the other", len(pieces))
	for _, p := range pieces {
		part := *in
		part.text, part.skipped = in.text[p.start:p.end], p.line
		part.opts.Header, part.opts.Counts, part.opts.Titles = No, No, No
		if err := part.newTable(l).read(separator); err != nil {
			return err
		}
		in.records = part.records
	}
	return nil
}

// rowsSeen finds the start of another list where the lists are not whole, and so cannot be cut apart.
type rowsSeen struct {
	lines          []int // of each vertex's row, or 0
	vertices       int   // that have a row
	last, lastGap  int   // lines
	wide, returned bool  // some row has two neighbours; the last row was a second one for the first vertex
}

// startsOver records that r is a row of u, and reports whether it repeats the rows of a list that has ended.
func (s *rowsSeen) startsOver(u int, r row) bool {
	for u >= len(s.lines) {
		s.lines = push(s.lines, 0)
	}
	if r.line > s.last+1 {
		s.lastGap = r.line
	}
	earlier := s.lines[u]
	if earlier == 0 {
		s.vertices++
	}
	again := earlier != 0 && earlier != s.last
	s.wide = s.wide || len(r.cells) > 2
	over := again && s.wide && (earlier < s.lastGap || s.returned)
	s.lines[u], s.last, s.returned = r.line, r.line, again && u == 0
	return over
}
