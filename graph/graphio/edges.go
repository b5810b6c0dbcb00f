package graphio

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// readEdges reads an edge in each row.
// Any other cell is a weight above zero, the number of its row, or the same in all rows.
func readEdges(t *table) {
	if t.layout == anyLayout && t.Keyed && t.Width() != 2 {
		t.fail(0, "this is no list of edges")
		return
	}
	t.takeHeader(t.headsList, grid.IsCounter)
	ends, weights := t.edgeColumns()
	b := t.linkRows(ends, weights, t.Bipartite)
	shared, header := b.sharedLabel(), t.headerOrComment()
	hasLoop := t.err != nil && slices.Contains(t.err.remedies, "--drop-loops")
	switch same, different := grid.Kinds(at(header, ends[0]), at(header, ends[1])); {
	case t.Bipartite || t.directed != "" || shared == "" && !hasLoop:
	case different:
		t.err = nil
		b = t.linkRows(ends, weights, true)
		b.record.follow(twoKinds)
	case !same && strings.ContainsAny(shared, "0123456789"): // names seldom meet by chance, but numbers do
		t.doubt(t.preface.Line, "%s and %s both have the label %s, but may hold two kinds of things",
			t.columnName(ends[0]), t.columnName(ends[1]), report.Quote(shared)).try("--bipartite", "--directed=ignore")
	default:
		b.record.follow(sharedLabels)
	}
	if t.layout != edgeList {
		t.checkLabels(b, ends...)
	}
	t.finish(b, len(t.Rows))
}

// headerOrComment returns the names of the columns, which numpy writes in a comment.
func (t *table) headerOrComment() []string {
	if t.names == nil && len(t.Comments) > 0 {
		last := strings.TrimLeft(t.Comments[len(t.Comments)-1].Text, "#% ")
		if words := (grid.Syntax{Separator: t.Separator}).Cut(last); lists.All(words, grid.NamesColumn) {
			return words
		}
	}
	return t.names
}

// edgeColumns returns the columns with the ends, and those that may say that a row is no edge.
func (t *table) edgeColumns() (ends, weights []int) {
	asked := t.askedColumns()
	if len(asked) > 2 {
		return asked[:2], asked[2:]
	}
	ends = slices.Concat(asked, grid.NamedEnds(t.names))
	for j := 0; len(ends) < 2 && j < max(2, len(t.names)); j++ {
		if !t.isIndex(j) && !grid.NamesWeights(at(t.names, j)) && !slices.Contains(ends, j) {
			ends = append(ends, j)
		}
	}
	if len(ends) < 2 {
		t.doubt(t.preface.Line, "the header names just one column of vertices").try("--columns=1,2")
	}
	ends = append(ends, 0, 1)[:2]
	weights = slices.DeleteFunc(lists.UpTo(min(t.Width(), 256)), func(j int) bool {
		couldSayNo := (t.dropZeros || t.zeroBelow != nil) && (t.isNumeric(j) || t.isAnswers(j) || t.noEdge != nil)
		return slices.Contains(ends, j) || asked != nil && !couldSayNo || t.isIdle(j)
	})
	isAnnounced := t.size != nil && t.size.m != unstated
	if asked == nil && t.layout == anyLayout && (!isAnnounced || t.hasMarks(ends)) {
		t.checkFurtherColumns(ends, weights)
	}
	return ends, weights
}

// isIdle reports whether column j cannot tell one edge from another.
// It numbers the rows, is empty, or has one word under a name.
func (t *table) isIdle(j int) bool {
	word := t.Cell(0, j)
	says := t.entryOf(word)
	isRemark := t.names != nil && grid.IsText(word) && (says == one || says == unknown)
	isRemark = isRemark && !grid.NamesVertices(at(t.names, j))
	return t.isIndex(j) || (word == "" || isRemark) && t.All(j, func(cell string) bool { return cell == word })
}

// hasMarks reports whether one end is the same text in all rows and the other a number, as in "e 1 2" or "1 pp 2".
func (t *table) hasMarks(ends []int) bool {
	marks := func(j int) bool { return lists.AreEqual(t.Top(j)) && slices.ContainsFunc(t.Top(j), grid.IsText) }
	return slices.ContainsFunc(ends, marks) && slices.ContainsFunc(ends, t.isNumeric)
}

// checkFurtherColumns refuses weights that could as well be vertices, or the entries of a matrix.
func (t *table) checkFurtherColumns(ends, weights []int) {
	for _, j := range weights {
		if t.holdsVertices(j, ends) {
			r := t.fail(t.preface.Line, "%s seems to hold vertices too", t.columnName(j))
			numbered := append(lists.Filter(ends, t.isNumeric), j)
			r.try(columnsFlag(ends...), "--format=sets", "--format=adjlist", columnsFlag(numbered[max(0, len(numbered)-2):]...))
			r.reach = t.Line(len(t.Rows) - 1)
		}
	}
	isMatrix := len(weights) > 1 || len(weights) == 1 && !t.isNumeric(0) && t.isNumeric(1) && t.isDistinct(0)
	if t.names != nil {
		isIndexed := len(t.names) == 3 && t.names[0] == "" // pandas' pairs
		hasEntries := t.isAnswers(ends[1]) || !isIndexed && t.isNumeric(ends[1]) && t.isDistinct(0)
		isMatrix = len(t.names) > 2 && hasEntries && !slices.ContainsFunc(t.names[1:], grid.NamesColumn)
		isMatrix = isMatrix || grid.AreNumbered(t.names...) && len(t.names) > 2 && t.isAnswers(1)
	}
	if isMatrix {
		r := t.fail(t.Line(0), "%s is no edge with a weight", t.show(0))
		r.try(columnsFlag(ends...)).try(layoutFlags[1:]...).reach = t.preface.Line
	}
}

// holdsVertices reports whether a column of whole numbers is like the ends: by its name, by its
// range, as in a list of triangles, or since an end only counts the rows or marks them.
func (t *table) holdsVertices(j int, ends []int) bool {
	name, first, cells := at(t.names, j), t.Top(0), lists.Map(t.Top(j), grid.Whole)
	switch {
	case grid.NamesWeights(name) || naturals(cells...) == nil || lists.AreEqual(cells):
		return false
	case grid.NamesVertices(name) || grid.AreNumbered(t.names...) && !t.isAnswers(j):
		return true
	case t.hasMarks(ends), t.names == nil && t.isNumeric(1) && grid.IsCounter(first) && len(first) > 2:
		return true
	}
	var largest [3]int // of both ends, of the second, and of column j
	for i := range min(len(t.Rows), 1000) {
		row := naturals(grid.Whole(t.Cell(i, ends[0])), grid.Whole(t.Cell(i, ends[1])), grid.Whole(t.Cell(i, j)))
		if row == nil || slices.Contains(row[:2], row[2]) {
			return false
		}
		largest = [3]int{max(largest[0], row[0], row[1]), max(largest[1], row[1]), max(largest[2], row[2])}
	}
	isLike := func(end int) bool { return end <= 2*largest[2] && largest[2] <= end+end/4+2 }
	return isLike(largest[0]) || isLike(largest[1]) // the first column may hold the times of contacts
}

func (t *table) linkRows(ends, weights []int, bipartite bool) *builder {
	b, labels := t.newBuilder(bipartite), t.labeller(ends...)
	b.edges, t.cross = slices.Grow(b.edges, len(t.Rows)), t.crossAmong(t.tops(weights...))
	b.isMatrix = slices.Contains(t.preface.Conventions, symmetricMatrix) // as a sparse one is printed
	directed, tailName := t.Arrows || t.wantsArcs(), at(t.names, ends[0])
	var tails, heads []string
	for i := 0; i < len(t.Rows) && t.err == nil; i++ {
		tail, head := t.Cell(i, ends[0]), t.Cell(i, ends[1])
		lacksEnd := tail == "" || head == "" && t.split == 0
		mayBeTotal := t.titles == yes || t.titles == open && lacksEnd && i > 0 && i == len(t.Rows)-1
		switch {
		case mayBeTotal && slices.ContainsFunc(t.Cells(i), grid.IsTotal), tail == tailName && t.isHeader(i):
		case lacksEnd && !t.dropZeros, t.names != nil && int(t.Rows[i].Width) > len(t.names):
			t.fail(t.Line(i), "expected the two ends of an edge, found %s", t.show(i)).try(t.otherSeparators()...)
			if t.Width() > 1 {
				t.err.try("--titles", "--drop-zeros", "--skip="+strconv.Itoa(t.Line(0)))
			}
		default:
			tails, heads = labels(tails[:0], tail), labels(heads[:0], head)
			b.linkAll(t.Line(i), tails, heads, t.isEdge(i, ends, weights), directed)
		}
	}
	b.resolveArcs()
	return b
}

// isEdge reports whether the weights of row i make it an edge. If there are several, none may say no.
func (t *table) isEdge(i int, ends, weights []int) bool {
	for _, j := range weights {
		switch {
		case t.weigh(t.Line(i), t.Cell(i, j)):
			continue
		case t.err != nil:
			t.explainWeight(j, ends)
		case len(weights) > 1:
			t.doubt(t.Line(i), "%s says that there is no edge, but another may be the one that counts", t.columnName(j)).
				try(lists.Map(weights, func(k int) string { return columnsFlag(ends[0], ends[1], k) })...)
		}
		return false
	}
	return true
}

// explainWeight adds to the refusal of a weight its column, and the other ways to read that.
func (t *table) explainWeight(j int, ends []int) {
	r, words := t.err, lists.Distinct(filled(t.Top(j)))
	r.cause, r.reach = fmt.Errorf("in %s, %w", t.columnName(j), r.cause), r.line
	if t.Even() && (t.Width() == 3 || t.names != nil) {
		r.reach = nearlyAll
	}
	if r.remedies == nil && len(words) <= 3 && len(words) < len(t.Rows) {
		r.try(lists.Map(words, func(word string) string { return "--no-edge=" + word })...)
	}
	r.try(columnsFlag(ends...))
	if !t.Even() || !t.isNumeric(j) && !t.isAnswers(j) {
		r.try("--format=adjlist", columnsFlag(ends[0], j), columnsFlag(ends[1], j))
	}
}

// networkxWeight matches the weight among the attributes of an edge.
var networkxWeight = text.Pattern(`weight['"]? ?: *(?:np\.\w+\()?['"]?([^,)}'"]*)`)

// weigh reports whether a weight makes its row an edge. A number above zero does, and so does a word for yes.
func (in *input) weigh(line int, cell string) bool {
	if cell == "{}" || in.zeroBelow == nil && in.noEdge == nil && grid.IsPositiveDecimal(cell) { // as most are
		return true
	}
	if strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}") && strings.Contains(cell, ":") {
		m := networkxWeight().FindStringSubmatch(cell)
		return m == nil || in.weigh(line, m[1])
	}
	switch says := in.entryOf(cell); {
	case says == dropped, (says == zero || says == blank) && in.dropZeros:
		return false
	case says == zero, says == blank:
		in.doubt(line, "%s may say that there is no edge", report.Quote(cell)).try("--drop-zeros")
	case says == negative, says == tiny && cell[0] == '-':
		in.doubt(line, "the weight %s is below zero, and may say that there is no edge", cell).try("--zero-below=0")
	case says == unknown && in.noEdge == nil:
		in.fail(line, "%s is no weight, and may say that there is no edge", report.Quote(cell))
	}
	return in.err == nil
}
