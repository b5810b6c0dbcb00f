package graphio

import (
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/text"
)

var (
	latexText = text.Pattern(`^(\s*%.*\n)*[\s$]*(\\\[\s*)?(\w+ *=\s*)?(\\left[(\[]\s*)?` +
		`(\\begin\{\w*(matrix|array)\}|\\\{|\d+ *&[ \d&]+\\\\)`)
	latexMarkup = text.Pattern(`(?m)^[ $]*\w+ *=|\\begin\{array\}\{[^}]*\}|\\(begin|end)\{\w+\}|` +
		`\\(left|right)[()\[\]]|\\hline|\\[\[\], ]|\$`)
	latexRowEnd = text.Pattern(`\\\\ *\n?`)
	rIndexes    = text.Pattern(`^\s*(\[,\d+\] *)+|(?m:^ *\[\d+,\])`)
	// sparseEntries matches the start of a sparse matrix as scipy and MATLAB print it, with what stands above it.
	sparseEntries = text.Pattern(`^((?:[^(].*\n|\n){0,5}?)\s*\(\d+, ?\d+\)[ \t]+([-\d.e+]+|True|False)\s*\n`)
	sparseShape   = text.Pattern(`(\d+) stored elements and shape \((\d+), (\d+)\)`)
	// bracketsTitle matches lines of words above a list of lists or a dictionary.
	bracketsTitle = text.Pattern(`^((?:\s*\pL[^\n=>(\[{]*\n){1,5})\s*([\[{]\s*[(\[{]|\{[^\n:]+:)`)
	twoTuples     = text.Pattern(`^\s*\([^()]*\), ?\([^()]*\) *\n\s*\(`)
)

// readOtherNotation reads text that is no plain table, and returns "". Otherwise it
// returns the table, which for the matrices of LaTeX, R, scipy and MATLAB it respells.
func (t *table) readOtherNotation() (source string) {
	source, top := t.text, head(t.text)+"\n"
	if sizes := banner().FindStringSubmatch(top); sizes != nil && (t.layout == anyLayout || t.layout == edgeList) {
		readWritten(&t.input, sizes)
		return ""
	}
	if !strings.ContainsAny(top, `([{\`) {
		return source
	} else if latexText().MatchString(top) {
		source = latexMarkup().ReplaceAllString(latexRowEnd().ReplaceAllString(source, "\n"), "")
		source = strings.NewReplacer("&", ",", `\{`, "{", `\}`, "}").Replace(source)
	} else if strings.Contains(top, "[1,]") {
		return rIndexes().ReplaceAllString(source, "")
	} else if m := sparseEntries().FindStringSubmatch(top); m != nil && !strings.Contains(source, ":\t:") {
		return t.respellSparse(m[1])
	} else if m := bracketsTitle().FindStringSubmatch(top); m != nil && t.titles != no {
		source = blankOut(source, m[1])
	}
	switch {
	case twoTuples().MatchString(top) && t.layout == anyLayout:
		t.doubt(1, "a line could hold two edges, or one between two tuples").try("--format=brackets", "--format=edgelist")
	case t.separator != 0 || twoTuples().MatchString(top) || !opensBrackets(head(source), t.layout == allowedSets):
		return source
	default:
		readBrackets(&t.input, source, t.layout)
	}
	return ""
}

// respellSparse returns the entries of a sparse matrix as a list of arcs. In the title scipy may give the shape.
func (t *table) respellSparse(title string) string {
	if !t.Bipartite && t.directed == "" {
		t.preface.follow(symmetricMatrix)
		t.directed = refuseDirected
	}
	if m := sparseShape().FindStringSubmatch(title); m != nil {
		t.size = &size{line: 1, m: t.count(1, m[1]), n: t.count(1, m[2]), columns: t.count(1, m[3]), isAside: true}
	} else {
		t.counts = no
	}
	t.layout, t.dropZeros = edgeList, true
	return strings.NewReplacer("(", "", ",", " ", "\t", " ", ")", "").Replace(blankOut(t.text, title))
}

// blankOut leaves just the line ends of the start of a text.
func blankOut(source, start string) string {
	return strings.Repeat("\n", strings.Count(start, "\n")) + source[min(len(start), len(source)):]
}

// opensBrackets tells brackets from a table, whose labels may be tuples, sets or f(x),
// and whose rows may each stand in brackets.
func opensBrackets(top string, areSets bool) bool {
	p := bracketsParser{lexer: newLexer(&input{}, top, bracketsDialect)}
	first := p.statement()
	after, _, _ := strings.Cut(p.after, "\n")
	next := strings.TrimLeft(after, " \t,;:")
	switch {
	case first.bracket == 0:
		return false
	case p.err != nil: // it may be longer than the top, or a label such as [0,1) before a tab
		return !strings.Contains(strings.SplitN(strings.TrimSpace(top), "\n", 2)[0], "\t")
	case areSets && first.isPlain():
		return first.bracket != '(' || !strings.Contains(strings.TrimSpace(p.after), "\n")
	case next == "" || grid.IsComment(next):
		// A row of plain words or numbers is left to the table, which is the faster.
		return !first.isFlat() || strings.ContainsAny(top[:len(top)-len(p.after)], `='"`)
	}
	return after[0] == ',' && next[0] == first.bracket && first.isPlain()
}
