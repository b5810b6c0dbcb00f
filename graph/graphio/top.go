package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
)

// This file tells the data of a table from what may stand above it: comments, titles and a header.

// checkComments refuses a comment that has the shape of a row: its width,
// and either no space after its mark or a cell of another row.
func (t *table) checkComments(syntax grid.Syntax) {
	const mostSearches = 50 // each may pass over the whole table
	bottom := t.below(max(0, len(t.Rows)-200))
	for i, comment := range t.Comments {
		cells, bare := syntax.Cut(comment.Text), strings.TrimLeft(comment.Text, "#%/")
		isGlued := bare != "" && !strings.ContainsAny(bare[:1], " \t`")
		hasWidth := len(cells) > 1 && (!bottom.Even() || len(cells) == int(bottom.Rows[0].Padded))
		isProse := !isGlued && t.Separator == ' '
		if t.comments != open || !hasWidth || isProse || lists.All(syntax.Cut(bare), grid.NamesColumn) {
			continue
		}
		isAmongRows := comment.Line > t.Line(0) || t.Separator != ' '
		if isGlued && isAmongRows || i < mostSearches && t.find(filled(cells)...) >= 0 {
			t.fail(comment.Line, "%s could be a comment or a row", report.Quote(comment.Text)).try("--comments=no", "--comments")
			return
		}
	}
}

// hasStyleOf reports whether the first columns have a label in the style of this cell.
func (t *table) hasStyleOf(cell string) bool {
	return slices.ContainsFunc(t.tops(0, 1), func(other string) bool {
		return grid.Shape(other) == grid.Shape(cell) && (!grid.IsWord(other) || !grid.IsAnswer(other))
	})
}

// dropTitles passes over the rows of text above the table, and then over its margin.
func (t *table) dropTitles() {
	const mostTitles = 20
	count := 0
	for k := 1; k < min(len(t.Rows), mostTitles+1) && t.titles != no; k++ {
		if lists.All(lists.UpTo(k), func(i int) bool { return t.isTitle(i, k) }) {
			count = k
		}
	}
	if count > 0 {
		t.preface.note(t.Line(0), "%s taken as a title; --titles=no reads it as data", t.show(0))
	}
	t.Rows = t.Rows[count:]
	t.preface.Line = cmp.Or(t.preface.Line, t.Line(0))
	margin := 0
	for !t.isLiteral && t.All(margin, func(cell string) bool { return cell == "" }) {
		margin++
	}
	if margin > 0 {
		t.Rewrite(func(cells []string) []string { return cells[margin:] })
	}
}

// isTitle reports whether row i is a title of a table that starts at row k. It must be words of its own, and
// no header. And two of three signs must set it apart: a gap, another width, and a style unlike the labels.
func (t *table) isTitle(i, k int) bool {
	cells, body := filled(t.Cells(i)), t.below(k)
	isWord := func(word string) bool { return grid.IsWord(word) || word == "=" } // as in MATLAB's "A ="
	if !slices.ContainsFunc(strings.Fields(strings.Join(cells, " ")), isWord) {
		return false
	}
	body.Rows = body.Rows[:min(len(body.Rows), 200)]
	data, width, hasGap := body.below(min(1, len(body.Rows)-1)), body.Width(), t.Rows[k].Gap
	overHeader := grid.NamesColumn(body.Cell(0, 0)) || body.Cell(0, 0) == "" && int(body.Rows[0].Width) == width
	if i == k-1 && !overHeader && t.couldHead(i, body) {
		return false
	}
	above := t.below(0)
	above.Rows = t.Rows[:i]
	if len(cells) == width && above.find(cells...) >= 0 { // rows that share labels are a table too
		return false
	}
	hasOtherWidth := len(cells) != width && (len(cells) < width || t.Separator == ' ')
	if !data.Even() {
		hasOtherWidth = body.isNumeric(0)
	}
	hasOtherWidth = hasOtherWidth && len(body.Rows) > 1 || strings.HasSuffix(cells[0], ":")
	hasOtherStyle := overHeader || !data.hasStyleOf(cells[0])
	if lists.Count([]bool{hasGap, hasOtherWidth, hasOtherStyle}, func(holds bool) bool { return holds }) < 2 {
		return false
	}
	rest := t.below(k)
	if overHeader {
		rest = t.below(k + 1)
	}
	shared := lists.Filter(cells, func(cell string) bool { return rest.find(cell) >= 0 })
	if hasOtherStyle && hasOtherWidth && data.Even() {
		return 2*(lists.Count(cells, grid.IsText)-lists.Count(shared, grid.IsText)) >= len(cells)
	}
	return len(shared) == 0 || hasOtherStyle && 3*len(shared) < len(cells)
}

// mayBeTitle reports whether a word alone in the first row is neither a neighbour below nor followed by a colon.
// NetworkX writes a comment above its lists, and no title.
func (t *table) mayBeTitle(cell string) bool {
	isOpen := t.titles != no && t.names == nil && len(t.Comments) == 0 && !t.isLiteral && !t.size.isRow()
	return isOpen && grid.IsWord(cell) && t.below(1).find(cell) < 0 && !strings.Contains(head(t.text), cell+":")
}

// couldHead reports whether row i has a name for each column of the body, or for all but one of distinct names.
func (t *table) couldHead(i int, body *table) bool {
	cells, width := t.Cells(i), body.Width()
	switch {
	case len(filled(cells)) < 2:
		return false
	case !body.Even():
		return grid.NamesColumn(cells[0]) || grid.NamesIndex(cells[0])
	case len(cells) == width:
		return width > 2 || grid.NamesColumn(cells[0])
	}
	namesRows := lists.AreDistinct(body.Top(0)) || int(t.Rows[i].Padded) == width
	return len(cells) == width-1 && !body.Rows[0].Gap && namesRows
}

// takeHeader takes the first row as the names of the columns, if the user or the test of the reading says so.
// R and pandas print no name above the names of the rows, which the reading recognises too.
func (t *table) takeHeader(isHeader func(cells []string, body *table) bool, namesRows func([]string) bool) {
	if len(t.Rows) == 0 || t.header == no {
		return
	}
	cells, body := t.Cells(0), t.below(1)
	if t.header != yes && lists.All(t.columns, isPosition) {
		if t.size.isRow() && t.layout != matrix || !isHeader(cells, body) {
			return
		}
		t.preface.note(t.Line(0), "%s taken as a header; --header=no reads it as data", t.show(0))
		t.preface.follow(firstRowHeader)
	}
	if len(body.Rows) == 0 {
		t.doubt(t.Line(0), "there is only a header: %w", ErrNoGraph)
		return
	}
	if body.Rows[0].Padded == t.Rows[0].Padded+1 && cells[0] != "" && body.Even() && namesRows(body.Top(0)) {
		cells = slices.Insert(cells, 0, "")
	}
	t.names, t.Rows = cells, body.Rows
}

// headsList accepts the usual names of columns, and text above numbers. A first row of other
// words that occur nowhere else could be a header or a component of its own, and is refused.
func (t *table) headsList(cells []string, body *table) bool {
	named, ends := grid.NamedEnds(cells), filled(cells[:min(len(cells), 16)])
	if named != nil {
		ends = lists.Pick(cells, named)
	} else if body.Even() && (t.layout == anyLayout || t.layout == edgeList) {
		ends = cells[:min(len(cells), 2)]
	}
	if len(body.Rows) == 0 {
		return named != nil && lists.All(ends, grid.NamesColumn)
	}
	first := body.Cell(0, 0)
	standsOut := func(cell string) bool {
		return grid.IsWord(cell) || !body.hasStyleOf(cell) || grid.NamesColumn(cell) && !grid.NamesColumn(first)
	}
	isText := len(cells) > 1 && lists.All(filled(cells), grid.IsText)
	isUsual := isText && (named != nil || slices.ContainsFunc(cells, grid.NamesColumn)) && lists.All(ends, standsOut)
	couldBeUsual := slices.Equal(ends, []string{"x", "y"}) || named != nil && !grid.AreNumbered(ends[0], first)
	body.names = cells
	switch {
	case cells[0] == "" && len(cells) > 2 && grid.IsCounter(body.Top(0)):
		return true // the index of pandas and R has no name
	case cells[0] == "0" && grid.IsCounter(cells) && lists.All(body.tops(0, 1), grid.IsText):
		return true // and pandas numbers the columns that have none
	case !slices.ContainsFunc(ends, grid.IsText), !slices.ContainsFunc(ends, standsOut) && !couldBeUsual:
	case t.Width() == 1, t.Keyed && body.hasStyleOf(cells[0]) && !isUsual:
	case t.split != 0 && strings.Contains(strings.Join(cells, ""), string(t.split)):
	case body.find(ends...) >= 0:
		if isUsual && lists.All(ends, grid.NamesColumn) {
			t.doubt(t.Line(0), "%s could be a header, but it names a vertex", t.show(0)).try("--header", "--header=no")
		}
	case isUsual, isText && named != nil && grid.IsLetter(ends[0]):
		return true
	case isText && !t.Keyed && slices.ContainsFunc(lists.UpTo(min(len(cells), 64)), body.isNumeric):
		return true
	case !grid.IsNumber(at(cells, 2)) || !body.isNumeric(2): // no header has a weight
		t.doubt(t.Line(0), "%s could be a header or data, since it has no label of the rows below", t.show(0)).
			try("--header", "--header=no")
	}
	return false
}

// isIndex reports whether column j numbers the rows.
func (t *table) isIndex(j int) bool {
	return len(t.names) > max(2, j) && grid.NamesIndex(t.names[j]) && t.All(j, grid.IsNatural) && t.isDistinct(j)
}

func isPosition(item string) bool { return naturals(strings.SplitN(item, "-", 2)...) != nil }

// askedColumns returns those of --columns, which gives names, numbers from 1, or ranges of them.
func (t *table) askedColumns() (columns []int) {
	width := max(t.Width(), len(t.names))
	for _, item := range t.columns {
		first := 1 + slices.IndexFunc(t.names, func(name string) bool { return strings.EqualFold(name, item) })
		last := first
		if ends := naturals(strings.SplitN(item, "-", 2)...); len(ends) == 1 || ends != nil && first == 0 {
			first, last = ends[0], ends[len(ends)-1]
		}
		if first < 1 || last < first || first > width || slices.Contains(columns, first-1) {
			t.doubt(0, "--columns: there is no further column %s; give a name from the header, or count from 1",
				report.Quote(item))
			return []int{0, 1}
		}
		columns = append(columns, lists.UpTo(min(last, width))[first-1:]...)
	}
	return columns
}

// keep leaves the table with just some of its columns.
func (t *table) keep(columns []int) {
	pick := func(cells []string) []string {
		return lists.Map(columns, func(j int) string { return at(cells, j) })
	}
	t.Rewrite(pick)
	if t.names != nil {
		t.names = pick(t.names)
	}
}

// columnsFlag spells columns as --columns takes them.
func columnsFlag(columns ...int) string {
	var items []string
	for i := 0; i < len(columns); i++ {
		item, start := strconv.Itoa(columns[i]+1), i
		for len(columns) > 3 && i+1 < len(columns) && columns[i+1] == columns[i]+1 {
			i++
		}
		if i > start {
			item += "-" + strconv.Itoa(columns[i]+1)
		}
		items = append(items, item)
	}
	return "--columns=" + strings.Join(items, ",")
}
