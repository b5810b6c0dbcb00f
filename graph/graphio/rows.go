package graphio

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bcverify/internal/lists"
)

// row is one row of a table that is neither empty nor a comment.
type row struct {
	line       int
	cells      []string // trimmed, and without the empty ones at the end
	width      int      // the number of cells, counting those
	afterBlank bool     // an empty row comes before it
	arrow      string   // the "->" of "a -> b"
}

func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// rowScanner splits text into rows and cells. A copy is a bookmark, but shares
// the cells of the current row. It stands in for encoding/csv, which allocates
// for each row and cannot split at runs of white space.
type rowScanner struct {
	row
	in       *input
	rest     string
	consumed int  // lines before rest
	sep      byte // ' ' for any run of white space
	colons   bool // a colon ends the first cell
	margin   int  // empty columns to the left of the table
	err      error

	doubtful, doubtfulLine int // comments that could be rows, and the first of them
}

// next moves to the next row. If it returns false, check err.
func (s *rowScanner) next() bool {
	s.afterBlank = false
	for s.rest != "" && s.err == nil {
		s.line, s.cells, s.arrow = s.consumed+1, s.cells[:0], ""
		if s.skipComment() {
			continue
		}
		switch {
		case s.colons:
			s.splitAtColon()
		case s.sep == ' ':
			s.splitWords()
		default:
			s.splitCells()
		}
		s.endLine()
		if len(s.cells) > maxCells {
			s.err = s.in.errorf(s.line, "the row has more cells than the limit of %d", maxCells)
		}
		s.trimRow()
		if s.sep == '|' && lists.All(s.cells, func(cell string) bool { return strings.Trim(cell, "-:") == "" }) {
			continue // the rule of a Markdown table
		}
		if len(s.cells) > 0 {
			return s.err == nil
		}
		s.afterBlank = true
	}
	return false
}

func (s *rowScanner) endLine() {
	s.rest = s.rest[min(len(s.rest), 1):]
	s.consumed++
}

func (s *rowScanner) skipLine() {
	s.rest = s.rest[lineLength(s.rest):]
	s.endLine()
}

func (s *rowScanner) trimRow() {
	if s.margin > 0 {
		margin := min(s.margin, len(s.cells))
		if s.err == nil && strings.Join(s.cells[:margin], "") != "" {
			s.err = s.in.errorf(s.line, "the row starts to the left of the rows above it")
		}
		s.cells = slices.Delete(s.cells, 0, margin)
	}
	s.width = len(s.cells)
	for len(s.cells) > 0 && s.cells[len(s.cells)-1] == "" {
		s.cells = s.cells[:len(s.cells)-1]
	}
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\f' || c == '\v' }

func skipBlanks(text string) string {
	i := 0
	for i < len(text) && isBlank(text[i]) {
		i++
	}
	return text[i:]
}

// commentMarks include the fence of Markdown.
var commentMarks = []string{"#", "%", "//", "```"}

func startsComment(text string) bool { return startsWithAny(text, commentMarks) }

func (s *rowScanner) skipComment() bool {
	if s.sep == ' ' {
		s.rest = skipBlanks(s.rest)
	}
	text := skipBlanks(s.rest)
	if !startsComment(text) || s.in.opts.Comments == No {
		return false
	}
	// "#tag other" could be an edge between hashtags.
	line := text[:lineLength(text)]
	if first, _ := utf8.DecodeRuneInString(line[1:]); unicode.IsLetter(first) || unicode.IsDigit(first) {
		if s.sep == ' ' && len(strings.Fields(line)) == 2 || s.sep != ' ' && strings.IndexByte(line, s.sep) >= 0 {
			s.doubtful++
			if s.doubtful == 1 {
				s.doubtfulLine = s.line
			}
		}
	}
	s.skipLine()
	return true
}

// splitWords splits the line at white space. Besides quotes it knows what
// networkx writes: tuples as labels, and a dictionary after the edge.
func (s *rowScanner) splitWords() {
	const longestTuple = 256
	for len(s.cells) <= maxCells {
		text := skipBlanks(s.rest)
		s.rest = text
		if text == "" || text[0] == '\n' {
			break
		}
		size := 0
		switch c := text[0]; {
		case c == '"':
			s.cells = append(s.cells, s.quoted())
			continue
		case c == '#' && s.in.opts.Comments != No && (len(s.cells) > 1 || len(text) == 1 || text[1] <= ' '):
			s.rest = text[lineLength(text):]
			continue
		case c == '{' && len(s.cells) > 1:
			size = lineLength(text)
		case c == '(':
			size = nestedLength(text[:lineLength(text[:min(len(text), longestTuple)])], ')')
		}
		for size < len(text) && (text[size] > ' ' || text[size] != '\n' && !isBlank(text[size])) {
			size++
		}
		s.cells, s.rest = append(s.cells, text[:size]), text[size:]
	}
	if len(s.cells) > 2 && isArrow(s.cells[1]) {
		s.arrow = s.cells[1]
		s.cells = slices.Delete(s.cells, 1, 2)
		s.cells[1] = strings.TrimSuffix(s.cells[1], ";")
	}
}

func isArrow(cell string) bool {
	return slices.Contains([]string{"-", "--", "->", "-->", "<->", "–", "→", "↔", `\[UndirectedEdge]`, "\uf3d4"}, cell)
}

// splitAtColon splits the line into a vertex and the neighbours after its colon.
func (s *rowScanner) splitAtColon() {
	line, _, _ := strings.Cut(s.rest[:lineLength(s.rest)], " # ")
	s.rest = s.rest[lineLength(s.rest):]
	vertex, list, found := strings.Cut(line, ":")
	if !found && strings.TrimSpace(line) != "" || strings.Contains(list, ":") {
		s.err = s.in.errorf(s.line, "expected a vertex, one colon and its neighbours, found %s; --skip passes over lines at the top", quote(line))
	}
	list = strings.Trim(list, " \t[]{};,")
	neighbours := strings.Fields(list)
	if s.sep == ',' || strings.Contains(list, ",") {
		neighbours = strings.Split(list, ",")
	}
	for _, cell := range append([]string{vertex}, neighbours...) {
		s.cells = append(s.cells, strings.Trim(strings.TrimSpace(cell), `"'`))
	}
}

// splitCells splits the line at the separator, as RFC 4180 has it, but for spaces around cells.
func (s *rowScanner) splitCells() {
	for len(s.cells) <= maxCells {
		for s.rest != "" && s.rest[0] != s.sep && isBlank(s.rest[0]) {
			s.rest = s.rest[1:]
		}
		if strings.HasPrefix(s.rest, `"`) {
			s.cells = append(s.cells, s.quoted())
		} else {
			text, size := s.rest, 0
			if len(s.cells) > 1 && strings.HasPrefix(text, "{'") {
				size = lineLength(text)
			}
			for size < len(text) && text[size] != s.sep && text[size] != '\n' {
				size++
			}
			s.cells, s.rest = append(s.cells, text[:size]), text[size:]
		}
		last := &s.cells[len(s.cells)-1]
		*last = strings.TrimSpace(*last)
		if s.rest == "" || s.rest[0] != s.sep {
			return
		}
		s.rest = s.rest[1:]
	}
}

// quoted consumes a cell in double quotes, which may span lines.
func (s *rowScanner) quoted() string {
	end := 1
	for {
		i := strings.IndexByte(s.rest[end:], '"')
		if i < 0 {
			s.rest, s.err = "", s.in.errorf(s.line, "a quote is never closed; the file may be cut short")
			return ""
		}
		end += i + 1
		if !strings.HasPrefix(s.rest[end:], `"`) {
			break
		}
		end++
	}
	cell, after := s.rest[1:end-1], s.rest[end:]
	for s.sep != ' ' && after != "" && after[0] != s.sep && isBlank(after[0]) {
		after = after[1:]
	}
	if after != "" && after[0] != '\n' && after[0] != s.sep && !isBlank(after[0]) {
		s.rest, s.err = "", s.in.errorf(s.line, "text follows the closing quote of %s", quote(cell))
		return ""
	}
	s.rest, s.consumed = after, s.consumed+strings.Count(cell, "\n")
	return strings.ReplaceAll(cell, `""`, `"`)
}

// peek returns copies of the next n rows, or fewer, without moving.
func (s rowScanner) peek(n int) []row {
	var rows []row
	for cells := 0; len(rows) < n && (cells < 1<<20 || len(rows) < 3); cells += s.width {
		s.cells = nil
		if !s.next() {
			break
		}
		rows = append(rows, s.row)
	}
	return rows
}

// after returns a bookmark n rows further on.
func (s rowScanner) after(n int) rowScanner {
	s.cells = nil
	for range n {
		s.next()
	}
	s.cells = nil
	return s
}
