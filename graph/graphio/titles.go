package graphio

import (
	"strings"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

// skipTitles passes over rows of text above the table.
func (t *table) skipTitles() {
	t.trimMargin()
	if t.opts.Titles == No {
		return
	}
	for range mostTitles {
		if len(t.sample) < 2 || !t.startsWithTitle() {
			break
		}
		r := t.sample[0]
		t.notef(r.line, "%s taken as a title; --titles=no reads it as data", t.show(r))
		t.advance(1)
		t.trimMargin()
	}
}

// startsWithTitle reports whether the first row is text that has no part in the table.
func (t *table) startsWithTitle() bool {
	first := t.sample[0]
	words := lists.Filter(first.cells, isText)
	switch {
	case len(words) == 0, first.cells[0] == "" && len(words) > 1:
		return false
	case words[len(words)-1] == "=": // as MATLAB names what it prints
		return true
	case t.blendsIn(0, words[0]) && t.blendsIn(0, words[len(words)-1]):
		return false
	case t.isNamedHeader(0), t.isMatrixHeader(0):
		return false
	}
	return (t.firstRowStandsOut(len(words)) || t.hasHeaderBelow()) && !t.recurs(0, words...)
}

func (t *table) hasHeaderBelow() bool {
	for i := 1; i < min(len(t.sample), mostTitles); i++ {
		if t.isNamedHeader(i) || t.isMatrixHeader(i) {
			return true
		}
	}
	return false
}

// firstRowStandsOut compares the first row, which has so many words, with the later rows of the sample, which are no titles.
func (t *table) firstRowStandsOut(words int) bool {
	first, apart := t.sample[0], t.sample[1].afterBlank
	data := t.sample[min(mostTitles, (len(t.sample)+1)/2):]
	width, index := len(data[0].cells), column(t.sample[1:], 0)
	isKey := func(r row) bool { return strings.HasSuffix(r.cells[0], ":") }
	switch {
	case isKey(first) && !isKey(data[len(data)-1]): // "Date: 1 May"
		return true
	case len(first.cells) == width: // "Survey 2024"; all words would be a header
		return apart && words < width && (isText(first.cells[0]) != isText(data[0].cells[0]) || isText(first.cell(1)) != isText(data[0].cell(1)))
	case len(first.cells) == width-1 && width > 2 && lists.All(index, isNatural) && areDistinct(index): // R's header has no name for the index
		return false
	case t.body.sep != ' ' && words > 1 && first.width >= width && !apart: // a header or an edge, with an empty last cell
		return false
	}
	even := width > 1 && lists.All(data, func(r row) bool { return len(r.cells) == width })
	return apart || even && t.layout != listRows || lists.All(data, func(r row) bool { return lists.All(r.cells, isEntry) })
}

var totalsRow = pattern.New(`(?i)^[\s,;|"]*(grand )?(totals?|sum|summe|gesamt)[:"]*[\s,;|][^\pL]*$`)

// skipTotals cuts off a last row that sums up the columns.
func (t *table) skipTotals() {
	text := strings.TrimRight(t.body.rest, " \t\n,;")
	start := strings.LastIndexByte(text, '\n') + 1
	if t.opts.Titles == No || start == 0 {
		return
	}
	m := totalsRow().FindStringSubmatch(text[start:min(len(text), start+4096)])
	if m == nil || strings.Contains(text[:start], m[2]) {
		return
	}
	t.notef(t.body.consumed+strings.Count(text, "\n")+1, "%s taken as a row of totals; --titles=no reads it as data", quote(text[start:]))
	t.body.rest = text[:start]
	t.advance(0)
}
