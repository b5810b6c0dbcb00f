package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph"
	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// This file has the readings whose rows may differ in length: lists of neighbours, transactions and allowed sets.

// eachList takes the header, and passes on the labels of each row, without a column that numbers or names the rows.
func (t *table) eachList(bipartite bool, use func(b *builder, i int, labels []string)) *builder {
	areSets := t.layout == allowedSets
	t.takeHeader(t.headsList, func(first []string) bool { return areSets && grid.IsCounter(first) })
	namesSets := t.Keyed || t.names != nil && grid.NamesIndex(t.names[0]) || numbersAllButFirst(t.names)
	if t.columns != nil {
		t.keep(t.askedColumns())
	} else if areSets && namesSets || t.isIndex(0) && t.names[0] == "" {
		t.keep(lists.UpTo(max(1, t.Width()))[1:])
	}
	b, add := t.newBuilder(bipartite), t.labeller(0, 1, 2)
	var labels []string
	for i := 0; i < len(t.Rows) && t.err == nil; i++ {
		labels = labels[:0]
		for j := range int(t.Rows[i].Width) {
			labels = add(labels, t.Cell(i, j))
		}
		if !t.isHeader(i) {
			use(b, i, labels)
		}
	}
	b.resolveArcs()
	if others := t.otherSeparators(); others != nil && !t.Keyed && !t.anyLabels && t.split == 0 {
		t.fail(t.preface.Line, "no row has two labels").try(others...).try("--any-labels")
	}
	t.checkLabels(b, 0, 1)
	return b
}

// checkLengths refuses a column that counts the cells after it in each row, but for a size in the first.
func (t *table) checkLengths(j int) {
	counts := func(i int) bool { return t.Cell(i, j) == strconv.Itoa(int(t.Rows[i].Width)-j-1) }
	mayCount := t.columns == nil && len(t.Rows) > 3 && t.Width() > j+2 && (counts(0) || t.Rows[0].Width <= 2)
	if mayCount && counts(1) && lists.All(lists.UpTo(len(t.Rows))[1:], counts) {
		columns := lists.UpTo(t.Width())
		t.doubt(t.Line(0), "%s could hold vertices, or count those after it", t.columnName(j)).
			try(columnsFlag(slices.Concat(columns[:j], columns[j+1:])...), columnsFlag(columns...))
	}
}

// numbersAllButFirst reports whether a header is like "user,role1,role2".
func numbersAllButFirst(header []string) bool {
	return len(header) > 2 && grid.AreNumbered(header[1:]...) && !grid.AreNumbered(header...)
}

// readLists reads a vertex and its neighbours in each row.
func readLists(t *table) {
	if t.isLiteral && !t.Keyed {
		t.readListsByPosition()
		return
	}
	isGuess := t.layout == anyLayout && !t.Keyed
	areEdges := t.Arrows || t.columns != nil || t.size != nil && t.size.isAside
	repeatsKey := !lists.AreDistinct(t.below(1).Top(0))
	if isGuess && (areEdges || t.Even() && (repeatsKey || t.Width() <= 2)) {
		t.fail(0, "these are no lists of neighbours")
		return
	}
	keys, listed, afterGap := names{valueLimit: 2 * len(t.Rows)}, 0, false
	b := t.eachList(t.Bipartite, func(b *builder, i int, labels []string) {
		afterGap = afterGap || i > 0 && t.Rows[i].Gap && t.titles != no && (t.Keyed || len(labels) > 2)
		switch known := keys.size(); {
		case t.Cell(i, 0) == "" || len(labels) == 0:
			t.fail(t.Line(i), "the row %s does not start with a vertex", t.show(i))
		case i == 0 && len(labels) == 1 && t.mayBeTitle(labels[0]):
			t.doubt(t.Line(i), "%s could be a title or a vertex", t.show(i)).try("--skip="+strconv.Itoa(t.Line(i)), "--titles=no")
		case isGuess && len(labels) < int(t.Rows[i].Width) && t.noEdge == nil:
			t.fail(0, "these are no lists of neighbours") // those have no empty cell between two others
		case keys.add(labels[0]) < known && (isGuess || afterGap):
			t.fail(t.Line(i), "%s has a row already", report.Quote(labels[0])).try("--titles=no").try(layoutFlags[1:]...)
		case (t.layout == anyLayout || t.isLiteral) && !lists.AreDistinct(labels[1:]):
			t.fail(t.Line(i), "the row %s names a neighbour twice", t.show(i))
		default:
			listed += len(labels) - 1
			b.linkAll(t.Line(i), labels[:1], labels[1:], true, t.wantsArcs() || t.Arrows)
		}
	})
	isClosed := !b.hasSides() && keys.size() == b.order() // every vertex has a row
	hasShared := b.sharedLabel() != ""
	if hasShared && !isClosed {
		b.record.follow(sharedLabels)
	}
	t.finish(b, listed)
	t.checkLengths(1)
	if t.err != nil && isGuess && t.Even() {
		t.err.reach = 0 // rows of one width are more likely something else
	}
	if t.err == nil && isGuess && !t.showsLists(isClosed, hasShared, listed) {
		t.fail(0, "these are no lists of neighbours")
	}
}

// showsLists reports whether rows that fit as lists of neighbours cannot be edges with further cells, or sets.
func (t *table) showsLists(isClosed, hasShared bool, listed int) bool {
	width := t.Width()
	isFull := t.All(width-1, func(cell string) bool { return cell != "" })
	switch {
	case len(t.names) == 2:
		return strings.HasSuffix(strings.ToLower(t.names[1]), "s") // as in "node,neighbours"
	case t.names != nil:
		return numbersAllButFirst(t.names) && !grid.NamesIndex(t.names[0]) && !grid.NamesWeights(t.names[0])
	case isClosed:
		return !isFull || width > 3 || listed == 2*t.records[0].Graph.M()
	case width < 3, t.isNumeric(1) != t.isNumeric(2), t.isNumeric(2) && (isFull || width == 3):
		return false
	case isFull && (hasShared || grid.IsCounter(t.Top(0))):
		return false
	}
	// The later columns must hold vertices too.
	early := t.Top(1)
	if !t.Bipartite {
		early = append(early, t.Top(0)...)
	}
	later := filled(t.tops(lists.UpTo(min(width, 64))[2:]...))
	isEarlyToo := func(cell string) bool { return slices.Contains(early, cell) }
	return width > 3 && !isFull || slices.ContainsFunc(later, isEarlyToo)
}

// readListsByPosition reads brackets whose row i has the neighbours of vertex i, each of which lists i in turn.
func (t *table) readListsByPosition() {
	for first := 0; first <= 1 && t.names == nil && t.size == nil && !t.Bipartite; first++ {
		trial := input{Options: Options{directed: refuseDirected}}
		b := trial.numbered(t.preface.Line, len(t.Rows), unstated, 0)
		b.tails.first = first
		for u := 0; u < len(t.Rows) && trial.err == nil; u++ {
			for _, cell := range t.Cells(u) {
				v := trial.index(0, cell, b.tails)
				if trial.err == nil && t.Rows[v].Width <= 2 && !slices.Contains(t.Cells(v), strconv.Itoa(u+first)) {
					trial.fail(0, "no reverse") // a long list of pairs ends here
				}
				b.join(0, u, v, true)
			}
		}
		arcs := len(b.arcs)
		b.finish()
		if trial.err == nil && 2*b.record.Graph.M() == arcs {
			t.records = trial.records
			return
		}
	}
	t.fail(0, "row i does not hold the neighbours of vertex i, each of which lists i in turn")
}

var usersInComment = text.Pattern(`(?m)^# Number of users: ([\d,]+)`)

// readRoleMining reads RMPlib's lists, a user and that user's permissions a row.
func readRoleMining(in *input) {
	in.Bipartite, in.header, in.comments = true, cmp.Or(in.header, no), cmp.Or(in.comments, yes)
	tableOf(neighbourLists)(in)
	if m := usersInComment().FindStringSubmatch(head(in.text)); m != nil && in.counts != no && in.err == nil && in.records != nil {
		users, _ := grid.Natural(strings.ReplaceAll(m[1], ",", ""))
		if found := in.records[0].Graph.Rows(); found < users {
			in.cutShort(0, users, "user", found)
		}
	}
}

// readTransactions reads the items of one row of a matrix in each row. The rows count from 1.
func readTransactions(t *table) {
	b := t.eachList(true, func(b *builder, i int, items []string) {
		b.linkAll(t.Line(i), []string{strconv.Itoa(i + 1)}, items, true, false)
	})
	t.checkItems(b.heads.size())
	b.finishList()
}

// checkItems refuses a first column that is unlike the items of sets or transactions,
// and numbers above them that count nothing.
func (t *table) checkItems(items int) {
	t.checkLengths(0)
	shapes := lists.Map(t.Top(1), grid.Shape)
	isItem := func(cell string) bool { return slices.Contains(shapes, grid.Shape(cell)) }
	if len(t.Rows) > 2 && t.Width() > 2 && !t.anyLabels && t.columns == nil && !slices.ContainsFunc(t.Top(0), isItem) {
		t.doubtLabel(t.Cell(0, 0), "could be an item or name its row", columnsFlag(lists.UpTo(t.Width())[1:]...))
	}
	counts := func(n, m int) bool { return t.size.n == n && (t.size.m == m || t.size.m == unstated) }
	if t.size.isRow() && !t.size.isSure && !counts(len(t.Rows), items) && !counts(items, len(t.Rows)) {
		t.fail(0, "the first row holds no counts")
	}
}

// readAllowedSets reads items that may be used together in each row, and joins two items if they share no row.
// The graph is stored by its non-edges, which are usually the fewer.
func readAllowedSets(t *table) {
	const mostPairs = 2_000_000_000 // this bounds the work on sets that overlap
	var sets [][]int
	pairs := 0
	b := t.eachList(false, func(b *builder, i int, items []string) {
		sets = push(sets, lists.Map(items, b.tails.add))
		pairs += len(items) * (len(items) - 1) / 2
		t.limit(t.Line(i), pairs, mostPairs, "pairs in the sets")
		if !lists.AreDistinct(items) {
			t.doubt(t.Line(i), "the set %s has an item twice", t.show(i))
		}
	})
	t.checkItems(b.order())
	if b.order() == 0 {
		t.fail(0, "no set has an item: %w", ErrNoGraph)
	}
	moved := b.tails.sortByValue()
	later := make([][][]int, b.order()) // for each item, the items after it in each of its sets
	for k := range sets {
		sets[k] = slices.Sorted(slices.Values(lists.Pick(moved, sets[k])))
		for i, item := range sets[k] {
			later[item] = append(later[item], sets[k][i+1:])
		}
	}
	joinedTo := make([]int, b.order()) // 1 + the last item that was
	for u := 0; u < len(later) && t.err == nil; u++ {
		for _, tail := range later[u] {
			for _, v := range tail {
				if joinedTo[v] != u+1 {
					joinedTo[v], b.edges = u+1, push(b.edges, graph.Edge{U: u, V: v})
				}
			}
		}
		t.limit(0, len(b.edges), maxUnspelledEdges+len(t.text), "pairs that share a set")
	}
	b.finish()
	if t.err == nil {
		t.records[0].Graph, t.records[0].Sets = b.record.Graph.Complement(), sets
	}
}
