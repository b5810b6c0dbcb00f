package graphio

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

// number parses a finite decimal number, with a point or a comma.
func number(cell string) (float64, bool) {
	if n, ok := natural(cell); ok {
		return float64(n), true
	}
	if cell == "" || cell[0] > '9' || strings.ContainsAny(cell, "xX_") {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value, err == nil && !math.IsInf(value, 0)
}

func isNumber(cell string) bool {
	_, ok := number(cell)
	return ok
}

func isNatural(cell string) bool {
	_, ok := natural(cell)
	return ok
}

// missingMarks are what programs write for a missing value.
var missingMarks = []string{"NA", "NaN", "nan", "N/A", "n/a", "#N/A", "NULL", "None"}

// isText reports whether a cell is a name rather than a value.
func isText(cell string) bool {
	return cell != "" && !isEdgeData(cell) && !isNumber(cell) && !slices.Contains(missingMarks, cell)
}

// isEdgeData reports whether a cell is the dictionary that networkx writes after an edge.
func isEdgeData(cell string) bool {
	return strings.HasPrefix(cell, "{}") || strings.HasPrefix(cell, "{") && strings.Contains(cell, ":")
}

// entry parses a cell of a matrix: a number, or a way of saying yes or no.
func entry(cell string) (float64, bool) {
	if value, ok := number(cell); ok {
		return value, true
	}
	switch strings.ToLower(cell) {
	case "true", "yes", "x":
		return 1, true
	case "false", "no", "":
		return 0, true
	}
	return 0, false
}

func isEntry(cell string) bool {
	_, ok := entry(cell)
	return ok
}

func isBit(cell string) bool {
	value, ok := entry(cell)
	return ok && (value == 0 || value == 1)
}

// wholeNumber respells 7.0 and 7e0 as 7. It leaves other cells as they are.
func wholeNumber(cell string) (string, bool) {
	if value, ok := number(cell); ok && strings.Contains(cell, ".") && value == math.Trunc(value) && math.Abs(value) < 1<<53 {
		return strconv.Itoa(int(value)), true
	}
	return cell, false
}

const wordShape = "word"

// shape tells kinds of labels apart: numbers, single letters, a stem with a number, and words.
func shape(label string) string {
	stem := strings.TrimRight(label, "0123456789")
	switch {
	case isNumber(label):
		return "9"
	case stem != label:
		return stem + "9"
	case utf8.RuneCountInString(label) == 1 && unicode.IsUpper(lastRune(label)):
		return "A"
	case utf8.RuneCountInString(label) == 1:
		return "a"
	}
	return wordShape
}

// Column names, most telling first, as columnWord spells them.
var (
	sourceNames = []string{"source", "src", "from", "tail", "origin", "start", "parent", "sender", "left", "row", "user", "u", "i"}
	targetNames = []string{"target", "tgt", "trg", "dst", "dest", "destination", "to", "head", "end", "child", "receiver", "recipient", "right", "column", "col", "permission", "perm", "v", "j"}
	weightNames = []string{"weight", "weights", "value", "w", "count", "score", "cost", "granted", "allowed"}
	indexNames  = []string{"", "id", "index", "idx", "edge", "edgeid", "no", "nr", "unnamed0", "x", "rowid"}
	listNames   = []string{"neighbors", "neighbours", "adjacent", "adjacency"}
	otherNames  = []string{"node", "vertex", "name", "label", "role", "group", "item", "resource", "object", "attribute", "neighbor", "neighbour",
		"account", "privilege", "entitlement", "person", "people", "member", "employee", "student", "customer", "author"}

	columnAffix = pattern.New(`^(node|vertex)|(node|vertex)?(id|name|label)?$`)
)

// columnWord reduces "FromNodeId" and "from_id" to "from".
func columnWord(cell string) string {
	word := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
	for _, spelling := range []string{word, strings.TrimSuffix(word, "s")} {
		if short := columnAffix().ReplaceAllString(spelling, ""); isColumnWord(short) && (spelling == word || len(short) > 2) {
			return short
		}
	}
	return word
}

func isColumnWord(word string) bool {
	return slices.Contains(sourceNames, word) || slices.Contains(targetNames, word) ||
		slices.Contains(otherNames, word) || slices.Contains(listNames, word)
}

// mostColumns bounds the search for names in a header. No edge list is wider.
const mostColumns = 256

func columnWords(cells []string) []string {
	return lists.Map(cells[:min(len(cells), mostColumns)], func(cell string) string { return columnWord(cell[:min(len(cell), 100)]) })
}

// firstOf returns the position in words of the first of the names that is there, or -1.
func firstOf(words, names []string) int {
	for _, name := range names {
		if i := slices.Index(words, name); i >= 0 {
			return i
		}
	}
	return -1
}

// namedEnds finds the columns whose names mark them as the ends of an edge:
// source and target, node1 and node2, and the like.
func namedEnds(cells []string) (ends [2]int, ok bool) {
	words := columnWords(cells)
	ends = [2]int{firstOf(words, sourceNames), firstOf(words, targetNames)}
	if ends[0] >= 0 && ends[1] >= 0 {
		return ends, true
	}
	for i, word := range words {
		for _, pair := range [][2]string{{"1", "2"}, {"a", "b"}} {
			stem, found := strings.CutSuffix(word, pair[0])
			if j := slices.Index(words, stem+pair[1]); found && j >= 0 && isText(stem) && (pair[0] == "1" || len(stem) > 3 && !unicode.IsLower(lastRune(cells[i]))) {
				return [2]int{i, j}, true
			}
		}
	}
	return ends, false
}

func lastRune(s string) rune {
	r, _ := utf8.DecodeLastRuneInString(s)
	return r
}

// column returns cell i of each row.
func column(rows []row, i int) []string {
	return lists.Map(rows, func(r row) string { return r.cell(i) })
}

// isCounter reports whether the cells count up from 0 or 1, perhaps as R spells them: V1, X1 or [1,].
func isCounter(cells []string) bool {
	start := 0
	for i, cell := range cells {
		value, ok := plainNatural(strings.TrimRight(strings.TrimLeft(cell, "VX[,"), ",]"))
		if i == 0 {
			start = value
		}
		if !ok || start > 1 || value != start+i {
			return false
		}
	}
	return len(cells) > 0
}

func areDistinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}
