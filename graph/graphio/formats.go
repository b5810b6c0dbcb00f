package graphio

import (
	"bufio"
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"bcverify/graph"
)

type readFunc func(*input) ([]Record, error)

// format is one entry of the table of formats.
type format struct {
	name       string
	aliases    []string
	extensions []string
	signature  *regexp.Regexp // matches the start of the text; it outranks the extension
	stream     bool           // graph6 or sparse6, read a line at a time
	read       readFunc
	write      func(*bufio.Writer, *graph.Graph) error
}

var formats = []format{
	{name: "graph6", aliases: []string{"g6"}, extensions: []string{".g6", ".graph6"}, stream: true, write: writeGraph6},
	{name: "sparse6", aliases: []string{"s6"}, extensions: []string{".s6", ".sparse6"}, stream: true, write: writeSparse6},
	{name: "edgelist", aliases: []string{"edges", "edge-list"}, read: readLists, write: writeEdgeList},
	{name: "adjlist", extensions: []string{".rmp", ".adjlist"}, read: readLists},
	{name: "dimacs", write: writeDIMACS, read: readLists},
	{name: "gml", extensions: []string{".gml"}, signature: regexp.MustCompile(`(?im)^\s*graph\s*\[`), read: readGML},
}

// Formats returns the names of the formats that a [Reader] reads.
func Formats() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// WriteFormats returns the names of the formats that [Write] writes.
func WriteFormats() []string {
	return slices.DeleteFunc(Formats(), func(name string) bool {
		f, _ := formatNamed(name)
		return f.write == nil
	})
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

// isStream reports whether the input is graph6 or sparse6. A valid first graph settles that at once.
func (in *input) isStream(lines *lineReader) bool {
	if f, named := formatNamed(in.opts.Format); named {
		return f.stream
	}
	byName, _ := in.formatByExtension()
	words := 0
	for skip := 0; skip < maxLine; {
		raw, err := lines.peek(skip)
		if err != nil {
			break
		}
		skip += len(raw)
		if bytes.HasPrefix(raw, []byte(">>")) && bytes.Contains(raw, []byte("6<<")) {
			return true
		}
		line := nautyText(raw)
		if len(line) == 0 {
			continue
		}
		if notSixBits(line[1:]) >= 0 || !isSixBits(line[0]) && !strings.ContainsRune(":;&", rune(line[0])) || opensGraph.Match(line) {
			return byName.stream && (words > 0 || !bytes.ContainsAny(line, " \t,;"))
		}
		// A lone word that is no graph is a title if a table follows, and otherwise a damaged graph.
		if words++; words == 3 || words == 1 && isNautyLine(line) {
			return true
		}
	}
	return words > 0
}

// opensGraph matches those first lines of GML and DOT that have only the characters of graph6.
var opensGraph = regexp.MustCompile(`(?i)^(strict|(di)?graph([{\[]\w*[}\]]?)?)$`)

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

// chooseFormat returns the reader for the text: by option, else by content, else by name.
func (in *input) chooseFormat() (readFunc, error) {
	if f, named := formatNamed(in.opts.Format); named {
		return f.read, nil
	}
	head := in.text[:min(len(in.text), 4096)]
	if f, ok := findFormat(func(f format) bool { return f.signature != nil && f.signature.MatchString(head) }); ok {
		return f.read, nil
	}
	if f, ok := in.formatByExtension(); ok && !f.stream {
		return f.read, nil
	}
	return readLists, nil
}
