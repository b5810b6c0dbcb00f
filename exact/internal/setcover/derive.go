package setcover

// newLP returns the relaxation of the problem's edge rows.
func (pr *Problem) newLP() *lp {
	l := &lp{}
	for i := range pr.p.Edges {
		l.rows = append(l.rows, int32(i))
	}
	for j := range pr.columns {
		l.columns = append(l.columns, int32(j))
	}
	l.load(pr, pr.demand)
	clear(l.state)
	l.restart()
	return l
}

// load sizes l for its rows and columns, and fills in the coefficients.
func (l *lp) load(pr *Problem, demand []int32) {
	n, m := len(l.columns), len(l.rows)
	l.state, l.reduced, l.pivotRow = resize(l.state, n+m), resize(l.reduced, n+m), resize(l.pivotRow, n+m)
	l.rhs, l.basis, l.inverse = resize(l.rhs, m), resize(l.basis, m), resize(l.inverse, m*m)
	l.value, l.norm, l.pivotColumn = resize(l.value, m), resize(l.norm, m), resize(l.pivotColumn, m)
	local := pr.scratch(len(demand)) // one more than the row's place in l
	for i, row := range l.rows {
		local[row], l.rhs[i] = int32(i+1), float64(max(demand[row], 0))
	}
	l.start, l.matrix = append(l.start[:0], 0), l.matrix[:0]
	for _, column := range l.columns {
		for _, e := range pr.columns[column] {
			if i := local[e.at]; i > 0 {
				l.matrix = append(l.matrix, coefficient{i - 1, float32(e.value)})
			}
		}
		l.start = append(l.start, int32(len(l.matrix)))
	}
}

// derive makes l a copy of parent with the same basis and the given demands. It
// leaves out the retired columns and the rows that are unwanted and not tight,
// and adds the extra rows.
func (l *lp) derive(parent *lp, pr *Problem, demand []int32, unwanted func(row int32) bool, extra []int32) (effort int) {
	oldN := len(parent.columns)
	renamed := make([]int32, len(parent.state))
	l.rows, l.columns = l.rows[:0], l.columns[:0]
	for j, column := range parent.columns {
		if renamed[j] = -1; parent.state[j] != retired {
			renamed[j], l.columns = int32(len(l.columns)), append(l.columns, column)
		}
	}
	n := len(l.columns)
	kept := make([]int32, 0, len(parent.rows))
	for i, row := range parent.rows {
		if renamed[oldN+i] = -1; parent.state[oldN+i] != basic || !unwanted(row) {
			renamed[oldN+i], l.rows, kept = int32(n+len(l.rows)), append(l.rows, row), append(kept, int32(i))
		}
	}
	l.rows = append(l.rows, extra...)
	l.load(pr, demand)
	for old, j := range renamed {
		if j >= 0 {
			l.state[j], l.reduced[j] = parent.state[old], parent.reduced[old]
		}
	}
	// A row whose surplus is basic adds only a unit column to the basis, so it
	// leaves the inverse by losing one row and one column.
	position := 0
	for i, old := range parent.basis {
		if renamed[old] >= 0 {
			from, to := parent.inverseRow(i), l.inverseRow(position)
			for k, oldRow := range kept {
				to[k] = from[oldRow]
			}
			clear(to[len(kept):])
			l.basis[position] = renamed[old]
			position++
		}
	}
	if len(extra) > 0 {
		l.extendBasis(len(kept))
	}
	l.refresh()
	return 2*len(l.inverse) + 4*len(parent.matrix) + 10*len(parent.state)
}

// extendBasis puts the surpluses of the rows from the given one on into the basis.
func (l *lp) extendBasis(from int) {
	n := len(l.columns)
	for i := from; i < len(l.rows); i++ {
		l.state[n+i], l.reduced[n+i], l.basis[i] = basic, 0, int32(n+i)
		clear(l.inverseRow(i))
		l.inverseRow(i)[i] = -1
	}
	for position, j := range l.basis[:from] {
		if int(j) >= n {
			continue
		}
		for _, c := range l.column(int(j)) {
			if int(c.row) >= from {
				subtract(l.inverseRow(int(c.row)), l.inverseRow(position), -float64(c.value))
			}
		}
	}
}

// scratch returns n zeros that are valid until the next call.
func (pr *Problem) scratch(n int) []int32 {
	pr.zeros = resize(pr.zeros, n)
	clear(pr.zeros)
	return pr.zeros
}
