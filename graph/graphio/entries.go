package graphio

import (
	"cmp"
	"slices"
	"strings"

	"bcverify/graph"
	"bcverify/internal/lists"
)

// This file makes a graph of the entries of a matrix, whether a table or brackets held them.

// matrix is a matrix as read, before its meaning is settled.
type matrix struct {
	rowNames, columnNames []string // nil where the table gives none
	rows, columns         int
	ones                  []graph.Edge // in row-major order
	lines                 []int        // of each row
	weightLine            int          // of the first entry that is neither 0 nor 1
	weight                string
	blankLine             int // of the first empty entry
	spelledZero           bool
}

// addRow appends a row of entries, which may lack empty ones at its end.
func (in *input) addRow(m *matrix, line int, cells []string) error {
	if len(cells) < m.columns || slices.Contains(cells, "") {
		m.blankLine = cmp.Or(m.blankLine, line)
	}
	for j, cell := range cells {
		value, ok := entry(cell)
		switch {
		case !ok:
			return in.errorf(line, "%s is not an entry of a matrix; %s, and %s", quote(cell), assumesEdges, assumesLists)
		case value == 0:
			m.spelledZero = m.spelledZero || cell != ""
		default:
			m.ones = append(m.ones, graph.Edge{U: m.rows, V: j})
			if value != 1 && m.weightLine == 0 {
				m.weightLine, m.weight = line, cell
			}
		}
	}
	m.rows, m.lines = m.rows+1, append(m.lines, line)
	return in.withinLimits(line, m.rows+m.columns, len(m.ones))
}

// doubtGaps deals with empty lines or comments between rows that have no names, which may part several matrices.
func (in *input) doubtGaps(m *matrix) error {
	var gaps []int
	for i := 1; i < m.rows; i++ {
		if m.lines[i] > m.lines[i-1]+1 {
			gaps = append(gaps, i)
		}
	}
	if len(gaps) == 0 || gaps[0] == 1 || m.rowNames != nil || m.rows == m.columns || in.opts.Format == "matrix" {
		return nil
	}
	if height := gaps[0]; height == m.columns || height*(len(gaps)+1) == m.rows {
		return in.errorf(m.lines[height], "a second matrix may start here; give each a file of its own, or --format matrix assumes that all rows are of one matrix")
	}
	in.notef(m.lines[gaps[0]], "the rows after this gap are read as part of the same matrix")
	return nil
}

// mirrored reports whether the leading square of the matrix is symmetric.
func (m *matrix) mirrored() bool {
	size := min(m.rows, m.columns)
	return lists.All(m.ones, func(e graph.Edge) bool {
		_, found := slices.BinarySearchFunc(m.ones, e, func(x, e graph.Edge) int { return cmp.Or(x.U-e.V, x.V-e.U) })
		return found || e.U >= size || e.V >= size
	})
}

func (m *matrix) triangular() bool {
	return lists.All(m.ones, func(e graph.Edge) bool { return e.U < e.V }) || lists.All(m.ones, func(e graph.Edge) bool { return e.U > e.V })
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
		moved[j] = i
		if ok {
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
func (in *input) twoNameSpaces(m *matrix) (bool, error) {
	line := m.lines[0]
	named := m.rowNames != nil && m.columnNames != nil && !isCounter(m.rowNames) && !isCounter(m.columnNames)
	if named {
		switch shared := m.alignColumns(); {
		case shared == 0:
			in.notef(line, "rows and columns have different names, so they are the two sides of a bipartite graph, as with --bipartite")
			return true, nil
		case shared < max(m.rows, m.columns):
			return false, in.errorf(line, "the %s and %s share only %s; the file may be cut short, or --bipartite reads rows against columns",
				plural(m.rows, "row"), plural(m.columns, "column"), plural(shared, "name"))
		}
	}
	hollow := lists.All(m.ones, func(e graph.Edge) bool { return e.U != e.V })
	switch {
	case m.rows < m.columns && hollow && m.mirrored():
		return false, in.errorf(line, "%s of %s look like an adjacency matrix cut short; --bipartite reads rows against columns", plural(m.rows, "row"), plural(m.columns, "entry"))
	case m.rows != m.columns:
		in.noteRectangle(line, m.rows, m.columns)
		return true, nil
	case !named && in.opts.Directed == GuessDirection && !m.mirrored() && !m.triangular():
		return false, in.errorf(line, "the square matrix is not symmetric; --bipartite reads rows against columns, and --directed=ignore reads a directed graph as undirected")
	}
	return false, nil
}

func (in *input) interpret(m *matrix, bipartite bool) (err error) {
	if m.blankLine != 0 && m.spelledZero && in.opts.Format != "matrix" {
		return in.errorf(m.blankLine, "an entry is missing, where others are 0; --format matrix reads an empty cell as 0")
	}
	if err := in.doubtGaps(m); err != nil {
		return err
	}
	for _, names := range [][]string{m.rowNames, m.columnNames} {
		seen := map[string]bool{}
		for _, name := range names {
			if seen[name] || name == "" {
				return in.errorf(0, "the name %s of a row or column is empty or used twice", quote(name))
			}
			seen[name] = true
		}
	}
	if !bipartite {
		if bipartite, err = in.twoNameSpaces(m); err != nil {
			return err
		}
	}
	if m.weightLine != 0 && in.opts.Format != "matrix" {
		if bipartite || !m.mirrored() {
			return in.errorf(m.weightLine, "the entry %s is neither 0 nor 1; --format matrix reads any number but 0 as an edge", quote(m.weight))
		}
		in.notef(m.weightLine, "read as a matrix of weights, where any number but 0 is an edge; --format overrules")
	}
	b := in.newBuilder(m.lines[0], len(in.text), bipartite)
	b.couldBeBipartite = true
	if !bipartite && m.columnNames != nil && (m.rowNames == nil || isCounter(m.rowNames) && !isCounter(m.columnNames)) {
		m.rowNames = m.columnNames
	}
	b.tails.addAll(m.rowNames, m.rows)
	if bipartite {
		b.heads.addAll(m.columnNames, m.columns)
	}
	for _, e := range m.ones {
		if err := b.join(m.lines[e.U], e.U, e.V, true); err != nil {
			return err
		}
	}
	return b.finish()
}

// addAll creates vertices with the labels, or else n of them numbered from 0.
func (ns *names) addAll(labels []string, n int) {
	for _, label := range labels {
		ns.add(label)
	}
	if labels == nil {
		ns.count = n
	}
}
