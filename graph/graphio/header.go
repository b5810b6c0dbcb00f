package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/lists"
)

// isNamedHeader reports whether row i of the sample names two columns as the ends of edges.
func (t *table) isNamedHeader(i int) bool {
	r := t.sample[i]
	ends, ok := namedEnds(r.cells)
	if !ok {
		return false
	}
	if i+1 < len(t.sample) && t.body.sep == ' ' && len(r.cells) > len(t.sample[i+1].cells) {
		return false // a sentence, such as "Calls from March to May"
	}
	source, target := r.cells[ends[0]], r.cells[ends[1]]
	if len(t.sample) == 1 && shape(source) != wordShape {
		return false // "u v" and nothing else is an edge
	}
	// A list of neighbours such as "u0 p1 p2" blends in. So do the "v1 v2" of an edge.
	return !t.blendsIn(i, source) && !t.blendsIn(i, target) && !t.recurs(i, source, target)
}

// takeHeader takes the first row of a list as its header, if it is one.
func (t *table) takeHeader() error {
	isHeader := t.opts.Header == Yes
	if t.opts.Header == Guess && t.opts.Counts != Yes {
		isHeader = !lists.All(t.opts.Columns, isNatural)
		if !isHeader {
			var err error
			if isHeader, err = t.guessHeader(); err != nil {
				return err
			}
			if isHeader {
				t.noteHeader()
			}
		}
	}
	if isHeader {
		t.header = t.sample[0]
		t.advance(1)
	}
	return nil
}

func (t *table) noteHeader() {
	t.notef(t.sample[0].line, "%s taken as a header; --header=no reads it as data", t.show(t.sample[0]))
}

// guessHeader goes through the signs of a header, the surest first.
func (t *table) guessHeader() (bool, error) {
	first, rest := t.sample[0], t.sample[1:]
	if t.isNamedHeader(0) {
		return true, nil
	}
	if len(rest) == 0 || len(first.cells) < 2 || first.arrow != "" {
		return false, nil
	}
	ends := first.cells[:2]
	switch {
	case first.cells[0] == "" && len(first.cells) > 2: // the index of pandas and R has no name
		return true, nil
	case first.cells[0] == "0" && isCounter(first.cells): // and pandas numbers columns that have none
		return lists.All(column(rest, 0), isText) && (len(first.cells) > 2 || lists.All(column(rest, 1), isText)), nil
	case !isText(ends[0]) || !isText(ends[1]) && lists.All(column(rest, 1), isNumber):
		return false, nil
	case t.standsOverNumbers(firstOf(columnWords(first.cells), weightNames)):
		return true, nil
	case t.recurs(0, ends...):
		return t.isHeaderWithNamesakes(), nil
	case t.standsOverNumbers(0), t.standsOverNumbers(1):
		return true, nil
	case t.blendsIn(0, ends[0]) || t.blendsIn(0, ends[1]):
		// Among single letters, u and v are a header if they stand alone and the next two do not.
		return slices.Contains([]string{"u v", "i j", "x y"}, strings.ToLower(strings.Join(first.cells, " "))) && !t.isLoneEdge(1), nil
	case t.standsOverNumbers(2), lists.All(columnWords(ends), isColumnWord), isColumnWord(columnWord(ends[0])) && isPlural(ends[1]) && t.layout != listRows:
		return true, nil
	case t.layout == listRows:
		return false, nil
	}
	isWord := func(cell string) bool { return shape(cell) == wordShape }
	if len(rest) > 1 && lists.All(ends, isWord) && !slices.ContainsFunc(append(column(rest, 0), column(rest, 1)...), isWord) {
		return true, nil
	}
	return false, t.doubtHeader()
}

func isPlural(cell string) bool {
	return len(cell) > 3 && strings.HasSuffix(strings.ToLower(cell), "s")
}

// standsOverNumbers reports whether column i has text in the first row and numbers below.
func (t *table) standsOverNumbers(i int) bool {
	return i >= 0 && isText(t.sample[0].cell(i)) && lists.All(column(t.sample[1:], i), isNumber)
}

// isHeaderWithNamesakes judges a first row such as "user,permission" whose names are vertices too.
// One namesake is chance, but two make it an edge.
func (t *table) isHeaderWithNamesakes() bool {
	first := t.sample[0]
	ends, named := namedEnds(first.cells)
	if !named || len(first.cells) != len(t.sample[1].cells) {
		return false
	}
	source, target := first.cells[ends[0]], first.cells[ends[1]]
	if shape(source) != wordShape || shape(target) != wordShape {
		return false
	}
	if t.recurs(0, source) && t.recurs(0, target) {
		t.notef(first.line, "%s taken as an edge, since both are vertices further down; --header skips it", t.show(first))
		return false
	}
	return true
}

// isLoneEdge reports whether row i of the sample is like the first, with ends that no later row has.
func (t *table) isLoneEdge(i int) bool {
	return len(t.sample[i].cells) == len(t.sample[0].cells) && !t.recurs(i, t.sample[i].cells[:2]...)
}

// doubtHeader deals with a first row of names that occur nowhere else: a
// header, or an edge that is a component by itself.
func (t *table) doubtHeader() error {
	first, second := t.sample[0], t.sample[1]
	// Files split at spaces seldom have a header, and where lone edges are common, one more is no surprise.
	plurals := lists.All(first.cells[:2], isPlural) && !slices.ContainsFunc(column(t.sample[1:], 0), isPlural)
	if !second.afterBlank && !plurals && (t.body.sep == ' ' || t.isLoneEdge(1)) {
		t.notef(first.line, "%s taken as data, though its names occur nowhere else; --header skips it", t.show(first))
		return nil
	}
	return t.errorf(first.line, "%s could be a header or an edge, since its names occur nowhere else; say which with --header or --header=no", t.show(first))
}

// headerNames returns the names of the columns, lined up with the data.
func (t *table) headerNames() []string {
	names := t.header.cells
	// R's write.table leaves out the name of its index.
	short := len(names) > 1 && len(t.sample) > 0 && lists.All(t.sample, func(r row) bool { return len(r.cells) == len(names)+1 && r.width > t.header.width })
	if index := column(t.sample, 0); short && lists.All(index, isNatural) && areDistinct(index) && (isCounter(index) || strings.HasPrefix(skipBlanks(t.body.rest), `"`)) {
		t.header.width++
		return append([]string{""}, names...)
	}
	return names
}

// chooseColumns returns the columns with the two ends of each edge.
func (t *table) chooseColumns(names []string) (ends [2]int, err error) {
	for i, name := range t.opts.Columns {
		ends[i] = slices.IndexFunc(names, func(cell string) bool { return strings.EqualFold(cell, strings.TrimSpace(name)) })
		if position, ok := natural(name); ok {
			ends[i] = position - 1
		}
		if ends[i] < 0 {
			return ends, t.errorf(t.header.line, "--columns: there is no column %s; give a name from the header, or count from 1", quote(name))
		}
	}
	if len(t.opts.Columns) > 0 {
		if ends[0] == ends[1] {
			return ends, t.errorf(0, "--columns names one column twice")
		}
		return ends, nil
	}
	if names == nil {
		return t.guessColumns()
	}
	if named, ok := namedEnds(names); ok {
		return named, nil
	}
	var free []int
	words := columnWords(names)
	for i, word := range words {
		isIndex := len(free) == 0 && i < len(words)-2 && (word == "" || slices.Contains(indexNames, word) && areDistinct(column(t.sample, i)))
		if !isIndex && !slices.Contains(weightNames, word) {
			free = append(free, i)
		}
	}
	if len(free) < 2 {
		return ends, t.errorf(t.header.line, "the header %s does not name two columns of vertices; pick them with --columns", t.show(t.header))
	}
	if len(free) > 2 && len(t.sample) > 1 && isCounter(column(t.sample, free[0])) {
		return ends, t.errorf(t.header.line, "column %s could hold vertices or just number the rows; pick two columns with --columns", quote(names[free[0]]))
	}
	if len(names) > 2 {
		t.notef(t.header.line, "edges read from the columns %s and %s; --columns picks others", quote(names[free[0]]), quote(names[free[1]]))
	}
	return [2]int{free[0], free[1]}, nil
}

// guessColumns is chooseColumns for a table with no header.
func (t *table) guessColumns() ([2]int, error) {
	ends := [2]int{0, 1}
	wide := slices.IndexFunc(t.sample, func(r row) bool { return len(r.cells) > 2 })
	if wide < 0 || isEdgeData(t.sample[wide].cells[2]) {
		return ends, nil
	}
	line := t.sample[wide].line
	first, second, third := column(t.sample, 0), column(t.sample, 1), column(t.sample, 2)
	if t.layout != edgeRows {
		indexed := len(first) > 1 && isCounter(first) && t.announced == nil
		walk := t.isWalk() // the edges of a path count up as well
		switch {
		case indexed && lists.All(second, isText) && lists.All(third, isText):
			t.notef(line, "column 1 taken as an index, and edges read from columns 2 and 3; --columns picks others")
			return [2]int{1, 2}, nil
		case lists.All(first, func(cell string) bool { return cell == "e" }) && lists.All(second, isNatural) && lists.All(third, isNatural):
			return ends, t.errorf(line, "these look like DIMACS edges without their \"p edge\" line; --columns 2,3 reads them")
		case slices.ContainsFunc(third, isText):
			return ends, t.errorf(line, "%s has more than two names; --columns picks two and ignores the rest, --separator allows spaces in names, %s, and %s", t.show(t.sample[wide]), assumesLists, assumesItems)
		case indexed && !walk && lists.All(second, isNatural) && lists.All(third, isNatural) && len(slices.Compact(slices.Clone(third))) > 1:
			return ends, t.errorf(line, "column 1 could hold vertices or just number the rows; --columns 1,2 assumes the first, --columns 2,3 the second, and %s", assumesLists)
		case len(t.sample[wide].cells) > 4 && lists.All(t.sample[wide].cells, isNumber):
			if !lists.All(t.sample, func(r row) bool { return r.width == t.sample[0].width }) && !areDistinct(first) {
				return ends, t.errorf(line, "the rows differ in length, and several start alike; %s", assumesItems)
			}
			return ends, t.errorf(line, "rows of %d numbers have several readings; %s, %s, %s, and %s", len(t.sample[wide].cells), assumesItems, assumesLists, assumesMatrix, assumesEdges)
		}
		t.notef(line, "edges read from columns 1 and 2, and the rest taken as weights; --columns picks others, %s, and %s", assumesLists, assumesItems)
	}
	return ends, nil
}
