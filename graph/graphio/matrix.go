package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/lists"
)

// readMatrix reads an adjacency matrix, or rows against columns.
func (t *table) readMatrix() error {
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
		t.advance(1)
		if len(t.sample) == 0 {
			return t.body.after(1).err
		}
	}
	m, err := t.scanMatrix()
	if err != nil {
		return err
	}
	if statedRows != unstated && statedRows != m.rows {
		return t.errorf(0, "%s announced, %d found; the file may be cut short", plural(statedRows, "row"), m.rows)
	}
	if err := t.checkGuess(slices.Concat(m.rowNames, m.columnNames), nil); err != nil {
		return err
	}
	return t.interpret(m, t.bipartite)
}

// startsWithColumnNames is isMatrixHeader for a table that is known to be a matrix, and so needs less evidence.
func (t *table) startsWithColumnNames() bool {
	cells := t.sample[0].cells
	if len(t.sample) < 2 || len(cells) < 2 {
		return false
	}
	return t.isMatrixHeader(0) || cells[0] == "" && !lists.All(cells, isBit) || !slices.ContainsFunc(cells[1:], isEntry)
}

// hasRowNames reports whether the first column names the rows.
func (t *table) hasRowNames() bool {
	first := column(t.sample, 0)
	switch {
	case isBitString(t.sample[0]):
		return false
	case t.header.cells != nil && (t.header.cells[0] == "" || t.header.width < len(t.sample[0].cells)):
		return true
	case 2*lists.Count(first, isEntry) <= len(first):
		return true
	}
	// Numbers are names if they could not be entries like the others.
	return len(first) > 1 && areDistinct(first) && !lists.All(first, isBit) && (mostlyBits(t.sample) || t.header.cells != nil && slices.Equal(first, t.header.cells[1:]))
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
	s := t.body
	for s.next() {
		if packed && len(s.cells) == 1 && len(s.cells[0]) <= maxCells {
			s.cells = strings.Split(s.cells[0], "")
			s.width = len(s.cells)
		}
		if len(s.cells)-offset > m.columns || s.width-offset < m.columns {
			return nil, t.errorf(s.line, "the row has %s, but the matrix has %s", plural(len(s.cells)-offset, "entry"), plural(m.columns, "column"))
		}
		if offset == 1 {
			m.rowNames = append(m.rowNames, s.cells[0])
		}
		if err := t.addRow(m, s.line, s.cells[offset:]); err != nil {
			return nil, err
		}
	}
	t.noteDoubtfulComments(s)
	return m, s.err
}
