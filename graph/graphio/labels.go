package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// labeller returns a function that appends the labels of a cell: none if it is empty or --no-edge names it, and
// several under --split. If the columns have only whole numbers, 7.0 is 7, since numpy and pandas write them so.
func (t *table) labeller(columns ...int) func(labels []string, cell string) []string {
	cells := slices.DeleteFunc(filled(t.tops(columns...)), t.saysNo)
	respells := naturals(cells...) == nil && naturals(lists.Map(cells, grid.Whole)...) != nil
	one := func(labels []string, label string) []string {
		if label == "" || t.saysNo(label) {
			return labels
		} else if respells {
			label = grid.Whole(label)
		}
		return append(labels, label)
	}
	if t.split == 0 {
		return one
	}
	return func(labels []string, cell string) []string {
		cell, _ = grid.Unwrap(cell)
		for piece := range strings.SplitSeq(cell, string(t.split)) {
			labels = one(labels, strings.Trim(strings.TrimSpace(piece), `'"`))
		}
		return labels
	}
}

// lineOf returns the first line that has a cell, or else the top of the table.
func (t *table) lineOf(cell string) int {
	if i := t.find(cell); i >= 0 {
		return t.Line(i)
	}
	return t.preface.Line
}

// doubtLabel refuses a label that is not plain, and offers to take it as it stands after the other remedies.
func (t *table) doubtLabel(label, fault string, remedies ...string) {
	if t.err == nil {
		t.doubt(t.lineOf(label), "%s %s", report.Quote(label), fault).try(remedies...).try("--any-labels")
	}
}

// checkLabels refuses the first label that is not plain. The columns are the two with most of the labels.
func (t *table) checkLabels(b *builder, columns ...int) {
	if t.anyLabels || t.err != nil || t.size != nil && t.size.vertices != nil {
		return
	}
	hasText := false
	for _, side := range slices.Compact([]*names{b.tails, b.heads}) {
		folded := map[string]string{}
		for _, label := range side.labels {
			if t.err != nil || grid.IsInteger(label) && (label != "-1" || side.has("-2")) {
				continue
			}
			hasText = true
			t.checkLabel(b, label)
			key := text.Fold(label)
			if key == label || grid.IsLetter(label) { // single letters may differ by case, as they do on paper
				continue
			}
			if side.has(key) || folded[key] != "" {
				other := report.Quote(cmp.Or(folded[key], key))
				t.doubtLabel(label, "and "+other+" could be one name in two spellings", "--ignore-case")
			}
			folded[key] = label
		}
	}
	if hasText {
		t.checkLaterHeaders(columns[0], columns[1])
		t.checkColumn(b, columns[0], columns[1])
		t.checkColumn(b, columns[1], columns[0])
	}
}

// checkLaterHeaders refuses usual names of columns after a gap, where a second table may start.
func (t *table) checkLaterHeaders(j, k int) {
	for i, row := range t.Rows {
		if i > 0 && row.Gap && grid.NamesColumn(t.Cell(i, j)) && grid.NamesColumn(t.Cell(i, k)) && !t.isHeader(i) {
			t.doubtLabel(t.Cell(i, j), "could be a vertex or head another table", "--skip="+strconv.Itoa(t.Line(i)-1))
		}
	}
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func isMark(r rune) bool { return !isLetterOrDigit(r) }

// oddPunctuation matches what is left of a notation that was not understood: a comment, an arrow, or a stray mark.
var oddPunctuation = text.Pattern(`^['#]| # |--|->|[,;:=]$|^<[^>]*$|^[^<]*>$|[(\[{][^)\]}]*$|^[^(\[{]*[)\]}]`)

func (t *table) checkLabel(b *builder, label string) {
	isHashtag := label[0] == '#' && t.comments == no
	mayBeOdd := strings.ContainsAny(label, `'#,;:=<>()[]{}`) || strings.Contains(label, "--") // which spares most the slow pattern
	switch {
	case grid.IsMissing(label) || label == "-1" || !strings.ContainsFunc(label, isLetterOrDigit):
		t.doubtLabel(label, "is no name, and may stand for a missing value", "--no-edge="+label)
	case t.titles != no && (grid.IsTotal(label) || label == "All" && t.Width() > 2):
		t.doubtLabel(label, "could be a vertex or head a row of totals", "--titles")
	case grid.IsNumber(label) && !strings.Contains(label, ","):
		t.doubtLabel(label, "is a number, but hardly that of a vertex")
		t.err.reach = t.err.line
	case mayBeOdd && !isHashtag && oddPunctuation().MatchString(label):
		t.doubtLabel(label, "has punctuation that is hardly part of a name")
	case strings.ContainsFunc(label, isPunctuation) && t.isList(b, label):
		t.doubtList(label)
	}
}

// listMarks stand between the values of a list. The first four are hardly ever part of a name.
const listMarks = "\n;|\t,:/+& -"

func isPunctuation(r rune) bool {
	return !isLetterOrDigit(r) && strings.ContainsRune(listMarks+`()[]{}'"`, r)
}

// isList reports whether a label is a list of other labels, or is written as lists are.
func (t *table) isList(b *builder, label string) bool {
	pieces := strings.FieldsFunc(label, isPunctuation)
	isLabel := func(piece string) bool { return piece != label && (b.tails.has(piece) || b.heads.has(piece)) }
	_, isTuple := grid.Unwrap(label)
	switch {
	case lists.All(pieces, isLabel):
		return true
	case strings.ContainsAny(label, "([{"):
		return !isTuple && strings.Count(label, label[:1]) > 1 && isPunctuation(rune(label[0])) // several tuples
	case strings.ContainsAny(label, listMarks[:4]), strings.Count(label, ",") > strings.Count(label, ", "):
		return true
	case strings.ContainsAny(label, ",:") && slices.ContainsFunc(pieces, isLabel):
		return true
	case strings.Contains(label, " ") && lists.All(pieces, grid.IsNumber):
		return true
	}
	// Rows such as "1-2, 2-3" share no label, since each is an edge.
	isMatching := b.order() == 2*len(t.Rows)
	return isMatching && strings.Contains(label, "-") && (len(t.Rows) == 1 || !slices.ContainsFunc(pieces, grid.IsWord))
}

func (t *table) doubtList(label string) {
	const marks = listMarks + `\~^#_.`
	first := strings.IndexFunc(marks, func(mark rune) bool { return strings.ContainsRune(label, mark) })
	mark := marks[max(0, first):][:1]
	mark = cmp.Or(map[string]string{"\n": "newline", "\t": "tab", " ": "space"}[mark], mark)
	t.doubtLabel(label, "could be one name or several", "--split="+mark, "--separator="+mark)
}

// checkColumn refuses a word among numbers. If the other column names each vertex once, it also refuses cells
// that share some of their pieces: such a table is a mere set of stars, unless a cell lists the neighbours of its row.
func (t *table) checkColumn(b *builder, j, other int) {
	cells, keys := filled(t.Top(j)), t.Top(other)
	if 3*(lists.Count(cells, grid.IsNatural)+lists.Count(cells, grid.IsLetter)) >= 2*len(cells) {
		for i := range t.Rows {
			cell := t.Cell(i, j)
			namesCount := i == 0 && strings.EqualFold(cell, "n") && lists.Count(cells, grid.IsText) == 1
			if (grid.IsWord(cell) || namesCount) && (b.tails.has(cell) || b.heads.has(cell)) {
				t.doubtLabel(cell, "is a word among numbers or single letters", "--skip="+strconv.Itoa(t.Line(0)))
			}
		}
	}
	hasBrackets := func(cell string) bool { return strings.ContainsAny(cell, "([{") }
	isKeyToo := func(cell string) bool {
		return strings.ContainsFunc(cell, isMark) && slices.Contains(keys, cell)
	}
	isCut := t.split != 0 || t.Keyed || t.layout == allowedSets || t.layout != anyLayout && t.Width() > 2
	if isCut || lists.All(keys, hasBrackets) || slices.ContainsFunc(cells, isKeyToo) || !t.isDistinct(other) {
		return
	}
	// Names such as "Team A" and "Team B" share a piece too, but always at one place.
	places := map[string][2]int{}
	for _, cell := range cells {
		pieces := strings.FieldsFunc(cell, isMark)
		for i, piece := range pieces {
			if place, isSeen := places[piece]; isSeen && place != [2]int{i, len(pieces)} {
				t.doubtList(slices.MaxFunc(cells, func(a, b string) int { return len(a) - len(b) }))
			}
			places[piece] = [2]int{i, len(pieces)}
		}
	}
}

// otherSeparators offers the marks of a table that has just one column.
func (t *table) otherSeparators() (remedies []string) {
	if t.separator != 0 || len(filled(t.Top(1))) > 0 || t.Width() != 1 {
		return nil
	}
	for _, mark := range ":-/&~=>_+" {
		if strings.ContainsRune(strings.Join(t.Top(0), ""), mark) {
			remedies = append(remedies, "--separator="+string(mark))
		}
	}
	return remedies
}
