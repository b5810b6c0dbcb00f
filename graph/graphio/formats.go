package graphio

import (
	"bufio"
	"path/filepath"
	"slices"
	"strings"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/nauty"
	"bcverify/internal/text"
)

// format is one entry of the table of formats.
type format struct {
	names      string // the usual one first
	extensions string
	recognise  func(*input) bool // by the content, which outranks the extension
	read       func(*input)      // nil for graph6 and sparse6, which are read a line at a time
	write      func(*bufio.Writer, *graph.Graph) error
}

// formats is set by init, since the readers look up the format of the input.
var formats []format

func init() {
	formats = []format{
		{"graph6 g6", ".g6 .graph6", nil, nil, nauty.WriteGraph6},
		{"sparse6 s6", ".s6 .sparse6", nil, nil, nauty.WriteSparse6},
		{"edgelist edges edge-list", "", opening(``, `# edge list: \d+ vertices`), tableOf(edgeList), writeEdgeList},
		{"adjlist adjacency adjacency-list", ".adjlist", nil, tableOf(neighbourLists), nil},
		{"rmp", ".rmp", opening(`#`, `# Number of users: \d+`), readRoleMining, nil},
		{"transactions fimi", "", nil, tableOf(transactions), nil},
		{"sets", "", nil, tableOf(allowedSets), nil},
		{"cxt burmeister", ".cxt", opening(``, `(?-i)B *\n(.*\n)?\s*\d+ *\n\s*\d+ *\n`), readContext, nil},
		{"brackets json node-link python", ".json", nil, func(in *input) { readBrackets(in, in.text, anyLayout) }, nil},
		{"csv", ".csv", nil, tableOf(anyLayout), nil},
		{"tsv", ".tsv .tab", nil, tableOf(anyLayout), nil},
		{"matrix", "", nil, tableOf(matrix), nil},
		{"dimacs col", ".col .clq .dimacs", opening(`[c#%]`, dimacsStart), readDIMACS, writeDIMACS},
		{"pace gr", ".gr", nil, readDIMACS, nil},
		{"metis", ".metis", nil, readMETIS, nil},
		{"mtx matrixmarket mm", ".mtx", opening(``, `%+ ?MatrixMarket`), readMatrixMarket, nil},
		{"listg showg", "", opening(``, `Graph \d+, order \d+\.`), readListg, nil},
		{"gml", ".gml", opening(`#`, gmlStart), readGML, nil},
		{"graphml", ".graphml", opening(``, graphMLStart), readGraphML, nil},
		{"dot gv graphviz", ".dot .gv", opening(``, dotStart), readDOT, nil},
		{"tgf", ".tgf", isTGF, readTGF, nil},
		{"lgl", ".lgl", isLGL, readLGL, nil},
	}
}

func (f format) name() string {
	name, _, _ := strings.Cut(f.names, " ")
	return name
}

const (
	dimacsStart = `p([ \t]+[a-z]\S*([ \t]+\d+){2,}[ \t]*(\n|$)|` +
		`([ \t]+\d+){2}\s*\n(c\b.*\n\s*)*(e[ \t]+)?\d+[ \t]+\d+[ \t]*(\n|$))`
	gmlStart     = `([a-z]\w*\s+("[^"]*"|[-+.\d]+)\s+(#.*\s+)*){0,10}graph\s*\[\s*([^{\s]|$)`
	graphMLStart = `<(\?xml|!--|!doctype|(\w+:)?graphml\b)`
	dotSpace     = `(\s|(#|//).*\n|/\*(?s:.*?)\*/)*`
	dotStart     = dotSpace + `(strict\b` + dotSpace + `)?(di)?graph\b` + dotSpace + `("(\\.|[^"\\])*"|[^\s{"(\[]*)` + dotSpace + `\{`
)

// signatureWindow is how far the start of a format may lie behind comments.
const signatureWindow = 1 << 20

// opening recognises text whose first line, but for any comments, starts as given, in any letter case.
func opening(comment, start string) func(*input) bool {
	if comment != "" {
		comment = `(\s*` + comment + `.*\n)*`
	}
	signature := text.Pattern(`(?i)^` + comment + `\s*` + start)
	return func(in *input) bool {
		// Most files open with numbers, as no signature does. They are spared the time to compile it.
		line, _, _ := strings.Cut(in.text, "\n")
		hasOnlyNumbers := strings.Trim(line, "0123456789 \t,") == "" && strings.Trim(line, " \t,") != ""
		return !hasOnlyNumbers && signature().MatchString(in.text[:min(len(in.text), signatureWindow)])
	}
}

// isForeign recognises formats that are not read, and that a table might otherwise be made of.
var isForeign = opening(`(%|#|\w+ *:)`, `(\*(vertices|network)\b|LEDA\.GRAPH|dl\s+n\s*=|\w+_SECTION|version \S+git-lfs|<html)`)

// Formats returns the names of the formats that a [Reader] reads, and of those that [Write] writes.
func Formats() (read, written []string) {
	canWrite := func(f format) bool { return f.write != nil }
	return lists.Map(formats, format.name), lists.Map(lists.Filter(formats, canWrite), format.name)
}

func formatNamed(name string) (format, bool) {
	name = strings.ToLower(name)
	return findFormat(func(f format) bool { return slices.Contains(strings.Fields(f.names), name) })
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
	return findFormat(func(f format) bool { return slices.Contains(strings.Fields(f.extensions), extension) })
}

// read takes the graphs of a whole text. It chooses the format by option, else by content, else by name.
func (in *input) read(whole string) {
	rest := whole
	for i := 0; i < in.skip && rest != ""; i++ {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	// Joined files carry byte-order marks in the middle, and DOS ended a file with Ctrl-Z.
	in.text = strings.ReplaceAll(blankOut(whole, whole[:len(whole)-len(rest)]), "\ufeff", "")
	in.text = strings.TrimSuffix(in.text, "\x1a")
	f, ok := formatNamed(in.Format)
	if !ok {
		f, ok = findFormat(func(f format) bool { return f.recognise != nil && f.recognise(in) })
	}
	if !ok {
		f, _ = in.formatByExtension()
	}
	switch {
	case strings.TrimSpace(in.text) == "":
	case !ok && isForeign(in):
		in.fail(0, "this looks like Pajek, LEDA, DL, TSPLIB, HTML or a Git LFS pointer, and those are not read; "+
			"save the graph as GraphML, GML or an edge list")
	case f.read == nil:
		tableOf(anyLayout)(in)
	default:
		f.read(in)
	}
	if len(in.records) == 0 {
		in.fail(0, "%w", ErrNoGraph)
	} else if in.err != nil {
		in.records = nil // the last may lack its graph
	}
}
