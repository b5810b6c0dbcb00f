package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph"
)

// matrix is a matrix as read, before its meaning is settled.
type matrix struct {
	rowNames, columnNames []string // nil where the table gives none
	rows, columns         int
	ones                  []graph.Edge // in row-major order
	lines                 []int        // of each row
	weightLine            int          // of the first entry that is neither 0 nor 1
	weight                string
}

// readMatrix reads an adjacency matrix, or rows against columns.
func (t *table) readMatrix() ([]Record, error) {
	statedRows := unstated
	if t.sizeRow() {
		statedRows, _ = natural(t.sample[0].cells[0])
		if t.opts.Counts == Guess {
			t.notef(t.sample[0].line, "%s taken as the size of the matrix; --counts=no reads it as data", t.show(t.sample[0]))
		}
		t.advance(1)
	}
	if t.opts.Header == Yes || t.opts.Header == Guess && t.startsWithColumnNames() {
		if t.opts.Header == Guess {
			t.noteHeader()
		}
		t.header = t.sample[0]
		if t.advance(1); len(t.sample) == 0 {
			return nil, t.body.after(1).err
		}
	}
	m, err := t.scanMatrix()
	if err != nil {
		return nil, err
	}
	if statedRows != unstated && statedRows != m.rows {
		return nil, t.errorf(0, "%s announced, %d found; the file may be cut short", plural(statedRows, "row"), m.rows)
	}
	return t.interpret(m)
}

// startsWithColumnNames is isMatrixHeader for a table that is known to be a matrix, and so needs less evidence.
func (t *table) startsWithColumnNames() bool {
	cells := t.sample[0].cells
	if len(t.sample) < 2 || len(cells) < 2 {
		return false
	}
	return t.isMatrixHeader(0) || cells[0] == "" && !all(cells, isBit) || !slices.ContainsFunc(cells[1:], isEntry)
}

// hasRowNames reports whether the first column names the rows.
func (t *table) hasRowNames() bool {
	first := column(t.sample, 0)
	switch {
	case isBitString(t.sample[0]):
		return false
	case t.header.cells != nil && (t.header.cells[0] == "" || t.header.width < len(t.sample[0].cells)):
		return true
	case 2*countFunc(first, isEntry) <= len(first):
		return true
	}
	// Numbers are names if they could not be entries like the others.
	return len(first) > 1 && areDistinct(first) && !all(first, isBit) && (mostlyBits(t.sample) || t.header.cells != nil && slices.Equal(first, t.header.cells[1:]))
}

func (t *table) scanMatrix() (*matrix, error) {
	m := &matrix{}
	offset := 0
	if t.hasRowNames() {
		offset, m.rowNames = 1, []string{}
	}
	packed := isBitString(t.sample[0])
	switch header := t.header.cells; {
	case header != nil && offset == 1 && t.header.width >= len(t.sample[0].cells):
		m.columnNames = header[1:]
	case header != nil:
		m.columnNames = header
	case packed:
		m.columns = len(t.sample[0].cells[0])
	default:
		for _, r := range t.sample {
			m.columns = max(m.columns, len(r.cells)-offset)
		}
	}
	m.columns = max(m.columns, len(m.columnNames))
	blankLine, spelledZero := 0, false
	s := t.body
	for ; s.next(); m.rows++ {
		if packed && len(s.cells) == 1 && len(s.cells[0]) <= maxCells {
			s.cells = strings.Split(s.cells[0], "")
			s.width = len(s.cells)
		}
		if len(s.cells)-offset > m.columns || s.width-offset < m.columns {
			return nil, t.errorf(s.line, "the row has %s, but the matrix has %s", plural(len(s.cells)-offset, "entry"), plural(m.columns, "column"))
		}
		if m.lines = append(m.lines, s.line); offset == 1 {
			m.rowNames = append(m.rowNames, s.cells[0])
		}
		for j := range m.columns {
			cell := s.cell(offset + j)
			value, ok := entry(cell)
			switch {
			case !ok:
				return nil, t.errorf(s.line, "%s in column %d is not an entry of a matrix; --format edgelist or adjlist reads the rows otherwise", quote(cell), offset+j+1)
			case cell == "":
				blankLine = cmp.Or(blankLine, s.line)
			case value == 0:
				spelledZero = true
			default:
				m.ones = append(m.ones, graph.Edge{U: m.rows, V: j})
				if value != 1 && m.weightLine == 0 {
					m.weightLine, m.weight = s.line, cell
				}
			}
		}
		if err := t.withinLimits(s.line, m.rows+m.columns, len(m.ones)); err != nil {
			return nil, err
		}
	}
	if s.err == nil && blankLine != 0 && spelledZero && t.opts.Format != "matrix" {
		return nil, t.errorf(blankLine, "an entry is missing, where others are 0; --format matrix reads an empty cell as 0")
	}
	t.noteDoubtfulComments(s)
	return m, s.err
}

// mirrored reports whether the leading square of the matrix is symmetric.
func (m *matrix) mirrored() bool {
	size := min(m.rows, m.columns)
	return all(m.ones, func(e graph.Edge) bool {
		_, found := slices.BinarySearchFunc(m.ones, e, func(x, e graph.Edge) int { return cmp.Or(x.U-e.V, x.V-e.U) })
		return found || e.U >= size || e.V >= size
	})
}

func (m *matrix) triangular() bool {
	return all(m.ones, func(e graph.Edge) bool { return e.U < e.V }) || all(m.ones, func(e graph.Edge) bool { return e.U > e.V })
}

// alignColumns puts the columns in the order of the rows, if they have the same names. It returns how many names they share.
func (m *matrix) alignColumns() (shared int) {
	rowOf := map[string]int{}
	for i, name := range m.rowNames {
		rowOf[name] = i
	}
	moved := make([]int, m.columns)
	for j, name := range m.columnNames {
		i, ok := rowOf[name]
		if !ok && j < m.rows && strings.EqualFold(name, m.rowNames[j]) {
			i, ok = j, true
		}
		if moved[j] = i; ok {
			shared++
		}
	}
	if shared == max(m.rows, m.columns) {
		for k := range m.ones {
			m.ones[k].V = moved[m.ones[k].V]
		}
		slices.SortFunc(m.ones, func(x, y graph.Edge) int { return cmp.Or(x.U-y.U, x.V-y.V) })
	}
	return shared
}

// twoNameSpaces decides between an adjacency matrix and rows against columns, where no option does.
func (t *table) twoNameSpaces(m *matrix) (bool, error) {
	line := m.lines[0]
	named := m.rowNames != nil && m.columnNames != nil && !isCounter(m.rowNames) && !isCounter(m.columnNames)
	if named {
		switch shared := m.alignColumns(); {
		case shared == 0:
			t.notef(line, "rows and columns have different names, so they are the two sides of a bipartite graph, as with --bipartite")
			return true, nil
		case shared < max(m.rows, m.columns):
			return false, t.errorf(line, "the %s and %s share only %s; the file may be cut short, or --bipartite reads rows against columns",
				plural(m.rows, "row"), plural(m.columns, "column"), plural(shared, "name"))
		}
	}
	hollow := all(m.ones, func(e graph.Edge) bool { return e.U != e.V })
	switch {
	case m.rows < m.columns && hollow && m.mirrored():
		return false, t.errorf(line, "%s of %s look like an adjacency matrix cut short; --bipartite reads rows against columns", plural(m.rows, "row"), plural(m.columns, "entry"))
	case m.rows != m.columns:
		t.noteRectangle(line, m.rows, m.columns)
		return true, nil
	case !named && t.opts.Directed == GuessDirection && !m.mirrored() && !m.triangular():
		return false, t.errorf(line, "the square matrix is not symmetric; --bipartite reads rows against columns, and --directed=ignore reads a directed graph as undirected")
	}
	return false, nil
}

func (t *table) interpret(m *matrix) (_ []Record, err error) {
	for _, names := range [][]string{m.rowNames, m.columnNames} {
		seen := map[string]bool{}
		for _, name := range names {
			if seen[name] || name == "" {
				return nil, t.errorf(0, "the name %s of a row or column is empty or used twice", quote(name))
			}
			seen[name] = true
		}
	}
	if !t.bipartite {
		if t.bipartite, err = t.twoNameSpaces(m); err != nil {
			return nil, err
		}
	}
	if m.weightLine != 0 && t.opts.Format != "matrix" {
		if t.bipartite || !m.mirrored() {
			return nil, t.errorf(m.weightLine, "the entry %s is neither 0 nor 1; --format matrix reads any number but 0 as an edge", quote(m.weight))
		}
		t.notef(m.weightLine, "read as a matrix of weights, where any number but 0 is an edge; --format overrules")
	}
	b := t.newBuilder()
	if !t.bipartite && m.columnNames != nil && (m.rowNames == nil || isCounter(m.rowNames) && !isCounter(m.columnNames)) {
		m.rowNames = m.columnNames
	}
	b.tails.addAll(m.rowNames, m.rows)
	if t.bipartite {
		b.heads.addAll(m.columnNames, m.columns)
	}
	for _, e := range m.ones {
		if err := b.join(m.lines[e.U], e.U, e.V, true); err != nil {
			return nil, err
		}
	}
	return b.finish()
}

// addAll creates vertices with the labels, or else n of them numbered from 0.
func (ns *names) addAll(labels []string, n int) {
	for v := range n {
		if labels != nil {
			ns.add(labels[v])
		} else {
			ns.add(strconv.Itoa(v))
		}
	}
}
