package graphio

import (
	"bufio"
	"bytes"
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"bcverify/graph"
	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

type readFunc func(*input) error

// format is one entry of the table of formats.
type format struct {
	name       string
	aliases    []string
	extensions []string
	signature  pattern.Lazy      // matches the start of the text; it outranks the extension
	recognise  func(*input) bool // stands in for a signature
	stream     bool              // graph6 or sparse6, read a line at a time
	read       readFunc
	write      func(*bufio.Writer, *graph.Graph) error
}

var formats = []format{
	{name: "graph6", aliases: []string{"g6"}, extensions: []string{".g6", ".graph6"}, stream: true, write: writeGraph6},
	{name: "sparse6", aliases: []string{"s6"}, extensions: []string{".s6", ".sparse6"}, stream: true, write: writeSparse6},
	{name: "edgelist", aliases: []string{"edges", "edge-list"}, signature: writtenBanner, read: tableReader(edgeRows, 0), write: writeEdgeList},
	{name: "adjlist", aliases: []string{"adjacency", "adjacency-list"}, extensions: []string{".adjlist"}, read: tableReader(listRows, 0)},
	{name: "rmp", extensions: []string{".rmp"}, signature: opening(`#`, `# Number of users: \d+`), read: readRoleMining},
	{name: "transactions", aliases: []string{"fimi"}, read: tableReader(transactionRows, 0)},
	{name: "cxt", aliases: []string{"burmeister"}, extensions: []string{".cxt"}, signature: pattern.New(`^\s*B *\n(.*\n)?\s*\d+ *\n\s*\d+ *\n`), read: readContext},
	{name: "brackets", aliases: []string{"json", "node-link", "python"}, extensions: []string{".json"}, read: readBrackets},
	{name: "csv", extensions: []string{".csv"}, read: tableReader(anyLayout, ',')},
	{name: "tsv", extensions: []string{".tsv", ".tab"}, read: tableReader(anyLayout, '\t')},
	{name: "matrix", read: tableReader(matrixRows, 0)},
	{
		name: "dimacs", aliases: []string{"col"}, extensions: []string{".col", ".clq", ".dimacs"},
		signature: opening(`[c#%]`, `p([ \t]+[a-z]\S*([ \t]+\d+){2,}[ \t]*(\n|$)|([ \t]+\d+){2}\s*\n(c\b.*\n\s*)*(e[ \t]+)?\d+[ \t]+\d+[ \t]*(\n|$))`), read: readDIMACS, write: writeDIMACS,
	},
	{name: "pace", aliases: []string{"gr"}, extensions: []string{".gr"}, read: readDIMACS},
	{name: "metis", extensions: []string{".metis"}, read: readMETIS},
	{name: "mtx", aliases: []string{"matrixmarket", "mm"}, extensions: []string{".mtx"}, signature: pattern.New(`(?i)^\s*%+ ?MatrixMarket`), read: readMatrixMarket},
	{name: "listg", aliases: []string{"showg"}, signature: pattern.New(`^\s*Graph \d+, order \d+\.`), read: readListg},
	{
		name: "gml", extensions: []string{".gml"},
		signature: opening(`#`, `([a-z]\w*\s+("[^"]*"|[-+.\d]+)\s+(#.*\s+)*){0,10}graph\s*\[\s*([^{\s]|$)`), read: readGML,
	},
	{name: "tgf", extensions: []string{".tgf"}, recognise: isTGF, read: readTGF},
	{name: "graphml", extensions: []string{".graphml"}, signature: pattern.New(`(?i)^\s*<(\?xml|!--|!doctype|(\w+:)?graphml\b)`), read: readGraphML},
	{
		name: "dot", aliases: []string{"gv", "graphviz"}, extensions: []string{".dot", ".gv"},
		signature: pattern.New(`(?i)^` + dotSpace + `(strict\b` + dotSpace + `)?(di)?graph\b` + dotSpace + `("(\\.|[^"\\])*"|[^\s{"(\[]*)` + dotSpace + `\{`), read: readDOT,
	},
}

const dotSpace = `(\s|(#|//).*\n|/\*(?s:.*?)\*/)*`

// opening matches text whose first line, but for comments, starts as given, in any letter case.
func opening(comment, start string) pattern.Lazy {
	return pattern.New(`(?i)^(\s*` + comment + `.*\n)*\s*` + start)
}

// foreign lists formats that are not read, and that a table might otherwise be made of.
var foreign = []struct {
	name      string
	signature pattern.Lazy
}{
	{"Pajek", opening(`%`, `\*(vertices|network)\b`)},
	{"LEDA", opening(`#`, `LEDA\.GRAPH`)},
	{"UCINET DL", pattern.New(`(?i)^\s*dl\s+n\s*=`)},
	{"TSPLIB", pattern.New(`(?m)^\s*(EDGE_DATA|NODE_COORD|EDGE_WEIGHT)_SECTION`)},
	{"a damaged file in the Trivial Graph Format", pattern.New(`^(\d+( .*)?\n)+#\n\d+ \d+`)},
	{"a Git LFS pointer", pattern.New(`^version \S+git-lfs`)},
	{"a web page", pattern.New(`(?i)^\s*<html`)},
}

// Formats returns the names of the formats that a [Reader] reads.
func Formats() []string {
	return lists.Map(formats, func(f format) string { return f.name })
}

// WriteFormats returns the names of the formats that [Write] writes.
func WriteFormats() []string {
	return lists.Map(lists.Filter(formats, func(f format) bool { return f.write != nil }), func(f format) string { return f.name })
}

func formatNamed(name string) (format, bool) {
	name = strings.ToLower(name)
	return findFormat(func(f format) bool { return f.name == name || slices.Contains(f.aliases, name) })
}

func findFormat(match func(format) bool) (format, bool) {
	if i := slices.IndexFunc(formats, match); i >= 0 {
		return formats[i], true
	}
	return format{}, false
}

// extension returns that of the input's name in lower case, looking past ".gz".
func (in *input) extension() string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(in.name), ".gz"))
}

func (in *input) formatByExtension() (format, bool) {
	extension := in.extension()
	return findFormat(func(f format) bool { return slices.Contains(f.extensions, extension) })
}

// isStream reports whether the input is graph6 or sparse6. A valid first graph
// settles that at once, unless the name of the input speaks against it.
func (in *input) isStream(lines *lineReader) bool {
	if f, named := formatNamed(in.opts.Format); named {
		return f.stream
	}
	byName, known := in.formatByExtension()
	otherName := known && !byName.stream
	in.namedLikeStream = byName.stream
	words := 0
	for skip := 0; skip < maxLine && words < 3; {
		raw, err := lines.peek(skip)
		if err != nil {
			break
		}
		skip += len(raw)
		line := nautyText(raw)
		switch {
		case bytes.HasPrefix(raw, []byte(">>")) && bytes.Contains(raw, []byte("6<<")):
			return true
		case len(line) == 0 && (writtenBanner().Match(raw) || saysLists().Match(raw)):
			return false
		case len(line) == 0:
			continue
		case notSixBits(line[1:]) >= 0 || !isSixBits(line[0]) && !strings.ContainsRune(":;&", rune(line[0])) || opensGraph().Match(line):
			return byName.stream && (words > 0 || !bytes.ContainsAny(line, " \t,;"))
		case isNautyLine(line):
			if words == 0 && !otherName {
				return true
			}
		case otherName || barredWords().Match(line) && !byName.stream:
			return false
		}
		// A lone word that is no graph is a title if a table follows, and otherwise a damaged graph.
		words++
	}
	return words > 0
}

// opensGraph matches those first lines of GML and DOT that have only the characters of graph6.
var opensGraph = pattern.New(`(?i)^(strict|(di)?graph([{\[]\w*[}\]]?)?)$`)

// barredWords matches a row such as "ann|bob", which has only the characters of graph6 too.
var barredWords = pattern.New(`^\w+(\|\w+)+$`)

// isNautyLine reports whether a line of the right characters has the right length too.
func isNautyLine(line []byte) bool {
	if !isSixBits(line[0]) {
		return len(line) > 1
	}
	n, body, err := parseOrder(line)
	if err != nil || len(body) != (n*(n-1)/2+5)/6 {
		return false
	}
	padding := 6*len(body) - n*(n-1)/2
	return padding == 0 || (body[len(body)-1]-lowest)&(1<<padding-1) == 0
}

func isGraph6(label string) bool {
	line := nautyText([]byte(label))
	return len(line) > 1 && notSixBits(bytes.TrimPrefix(line, []byte(":"))) < 0 && isNautyLine(line)
}

// wordlike matches the names that are graph6 or sparse6 by chance, such as Bo, Fargo, DNS and :alice.
var wordlike = pattern.New(`^([A-Z][a-z]+|[A-Z]+|:\w+)$`)

// lookLikeGraph6 reports whether the labels are graphs, and not just names.
func lookLikeGraph6(labels []string) bool {
	return lists.All(labels, isGraph6) && !lists.All(labels, wordlike().MatchString)
}

// tableReader returns the reader of text in rows, for a layout and the separator that it leans to, or 0.
func tableReader(l layout, separator byte) readFunc {
	return func(in *input) error {
		if in.opts.Separator == "" && len(in.opts.Columns) == 0 && !in.opensWithNumbers() && !writtenBanner().MatchString(in.text) {
			terms, sure, err := in.literals()
			if sure && err != nil {
				return err
			}
			if sure {
				return in.readLiterals(terms, l)
			}
		}
		if pieces, found := in.cutSeveral(l); pieces != nil {
			return in.readSeveral(pieces, found, separator)
		}
		t := in.newTable(l)
		err := t.read(separator)
		if err != nil && len(t.sample) > 0 { // scraps of a notation are the better explanation
			err = cmp.Or(t.checkGuess(t.sample[len(t.sample)-1].cells[:1], nil), err)
		}
		return err
	}
}

// signatureWindow is how far a signature may lie behind comments.
const signatureWindow = 1 << 20

// opensWithNumbers is true of most files. It spares them the search for a signature or a notation, none of which opens so.
func (in *input) opensWithNumbers() bool {
	line := in.text[:lineLength(in.text)]
	return strings.Trim(line, "0123456789 \t,") == "" && strings.Trim(line, " \t,") != ""
}

// readText chooses the format by option, else by content, else by name.
func (in *input) readText() error {
	if f, named := formatNamed(in.opts.Format); named {
		return f.read(in)
	}
	head, numeric := in.text[:min(len(in.text), signatureWindow)], in.opensWithNumbers()
	if f, ok := findFormat(func(f format) bool { return f.signature != nil && !numeric && f.signature().MatchString(head) }); ok {
		return f.read(in)
	}
	if f, ok := findFormat(func(f format) bool { return f.recognise != nil && f.recognise(in) }); ok {
		return f.read(in)
	}
	for _, f := range foreign {
		if f.signature().MatchString(head[:min(len(head), 4096)]) {
			return in.errorf(0, "this looks like %s, which is not read; save the graph as GraphML, GML or an edge list", f.name)
		}
	}
	if f, ok := in.formatByExtension(); ok && !f.stream {
		return f.read(in)
	}
	return tableReader(anyLayout, 0)(in)
}
