package graphio

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"bcverify/graph"
	"bcverify/internal/nauty"
	"bcverify/internal/text"
)

// ParseGraph6 decodes one graph6 or sparse6 graph, with or without a header, a name
// after a tab, and a line end. Repeated edges of sparse6 merge, and a loop is an error.
func ParseGraph6(line []byte) (*graph.Graph, error) {
	line, _, _ = bytes.Cut(nauty.Text(line), []byte("\t"))
	if len(line) == 0 {
		return nil, ErrNoGraph
	}
	return nauty.Parse(line, false)
}

// parseLine decodes a graph, which a tab and its name may follow.
func (in *input) parseLine(number int, line []byte) Record {
	const longestName = 72
	code, name, _ := bytes.Cut(line, []byte("\t"))
	g, err := nauty.Parse(code, in.dropLoops)
	switch {
	case err != nil:
		in.fail(number, "%w", err)
	case !utf8.Valid(name):
		in.fail(number, "the name is not in UTF-8; --encoding names another encoding")
	case g.N() > maxUnspelledLabels+len(code): // callers hold several graphs of a stream at once
		in.announce(number, g.N())
	}
	record := Record{Name: cmp.Or(string(bytes.TrimSpace(name)), string(code)), Line: number, Graph: g}
	if len(name) == 0 && len(code) > longestName {
		record.place = in.name + ":" + strconv.Itoa(number)
	}
	return record
}

var (
	// otherStart matches first lines that have only the characters of graph6: those of GML and DOT, and a row such as "ann|bob".
	otherStart = text.Pattern(`(?i)^(strict|(di)?graph([{\[]\w*[}\]]?)?|\w+(\|\w+)+)$`)
	// familyName matches a name such as "cycle-5".
	familyName = text.Pattern(`^[a-z-]+-\d[\w.-]*$`)
)

// opensStream reports whether the lines are graph6 or sparse6.
// A valid first graph settles that at once, unless it could be a word, such as a title or a label.
func (in *input) opensStream(l *lines) bool {
	if f, named := formatNamed(in.Format); named {
		return f.read == nil
	}
	byName, hasFormat := in.formatByExtension()
	isNamedSo := hasFormat && byName.read == nil
	words, commented := 0, false
	for words < 3 && l.number-in.skip < signatureWindow && l.Scan() {
		raw := l.Text()
		code, name, hasName := strings.Cut(string(nauty.Text(l.Bytes())), "\t")
		isGraph := nauty.IsGraph(code)
		isNoWord := !nauty.IsWordlike(code) || len(code) < 4 && !hasName && !commented || familyName().MatchString(name)
		switch {
		case l.number <= in.skip:
		case strings.HasPrefix(raw, "# edge list:"):
			return words > 0
		case strings.HasPrefix(raw, ">>") && strings.Contains(raw, "6<<"):
			return true
		case code == "":
			commented = commented || raw[0] == '#'
		case words == 0 && isGraph && (isNamedSo || !hasFormat && isNoWord):
			return true
		case !nauty.HasAlphabet(code) || hasName || !isGraph && otherStart().MatchString(code):
			return isNamedSo && (words > 0 || !strings.ContainsAny(code, " ,;") && !hasName)
		case !isNamedSo && (hasFormat || commented && !isGraph):
			return false
		default:
			words++ // a lone word is a title if a table follows, and otherwise a graph, perhaps a damaged one
		}
	}
	return words > 0
}

// lines scans and counts lines, each with its line end, and waits for no input beyond that.
type lines struct {
	*bufio.Scanner
	most         int // bytes of whole lines in one token; with 0 it is one line
	number, next int // of the first line of the token, and of the line after it
	searched     int // bytes of that line
}

func newLines(source io.Reader) *lines {
	l := &lines{Scanner: bufio.NewScanner(source), next: 1}
	l.Buffer(make([]byte, 64<<10), nauty.MaxLine)
	l.Split(l.split)
	return l
}

func (l *lines) split(data []byte, atEOF bool) (int, []byte, error) {
	end := l.searched + 1 + bytes.IndexByte(data[l.searched:], '\n')
	if end == l.searched && (!atEOF || len(data) == 0 || l.Err() != nil) { // an error leaves no last line
		l.searched = len(data)
		return 0, nil, l.Err()
	} else if end == l.searched {
		end = len(data)
	}
	l.number, l.next, l.searched = l.next, l.next+1, 0
	if more := data[end:max(end, min(len(data), l.most))]; len(more) > 0 {
		l.next += bytes.Count(more, []byte("\n"))
		end += 1 + bytes.LastIndexByte(more, '\n')
	}
	return end, data[:end], nil
}

// failure returns what ended the lines, or nil for the end of the input.
func (l *lines) failure() error {
	if errors.Is(l.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d: the line is longer than the limit of %d MiB", l.next, nauty.MaxLine>>20)
	}
	return l.Err()
}

// lineFeeds turns CR LF and lone CR into LF, without waiting to see what follows a CR.
type lineFeeds struct {
	source  io.Reader
	afterCR bool
}

func (l *lineFeeds) Read(p []byte) (int, error) {
	n, err := l.source.Read(p)
	if !l.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := p[:0]
	for _, c := range p[:n] {
		if c == '\r' {
			kept = append(kept, '\n')
		} else if c != '\n' || !l.afterCR {
			kept = append(kept, c)
		}
		l.afterCR = c == '\r'
	}
	return len(kept), err
}
