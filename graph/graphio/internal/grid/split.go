package grid

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
)

// The limits on a table. They keep a few bytes of gzip from exhausting memory.
const maxLines, maxCells, maxRowCells = 100_000_000, 250_000_000, 4_000_000

// Syntax says how the text of a table is cut.
type Syntax struct {
	Separator  byte // ' ' for any white space
	NoComments bool
	Keyed      bool // a colon follows the first cell
	Wrapped    bool // each row stands in brackets
	Exact      bool // cells are as CSV has them, and nothing is taken for a decoration
}

// Split returns the rows of a text, without empty rows, comments and rules. An error comes with its line.
func (s Syntax) Split(text string) (g Grid, line int, _ error) {
	lines := strings.Count(text, "\n") + 1
	cells := min(lines+strings.Count(text, string(s.Separator)), len(text)/2+1)
	if lines > maxLines || cells > maxCells {
		return g, 0, fmt.Errorf("the table is past the limits of %d lines and %d separators", maxLines, maxCells)
	}
	g = Grid{Rows: make([]Row, 0, min(lines, cells)), text: new(strings.Builder), ends: make([]uint32, 1, cells+1)}
	g.text.Grow(len(text))
	c := cutter{Syntax: s, rest: text}
	for gap := false; c.rest != ""; {
		raw := c.nextLine()
		switch trimmed, line := trim(raw), c.line; {
		case trimmed == "":
			gap = true
		case !s.NoComments && IsComment(trimmed):
			g.Comments, gap = append(g.Comments, Comment{line, trimmed}), true
		case !s.Exact && isRule(trimmed):
		case !c.cut(raw):
			return Grid{}, line, fmt.Errorf("a quote is never closed, or stands inside a cell, or the row has over %d cells", maxRowCells)
		case slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" }):
			g.Add(line, gap, c.cells...)
			gap = false
		default:
			gap = true
		}
	}
	g.Separator, g.Keyed, g.Arrows = s.Separator, s.Keyed, c.arrows
	return g, 0, nil
}

// Cut returns the cells of a single line, or nil if its quotes are wrong.
func (s Syntax) Cut(line string) []string {
	if c := (cutter{Syntax: s}); c.cut(line) {
		return c.cells
	}
	return nil
}

// IsComment reports whether a line opens with the mark of a comment, or with the fence of Markdown.
func IsComment(line string) bool {
	return line != "" && (line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "```"))
}

// isRule reports whether a line is drawn with dashes or the like, as under a header.
func isRule(line string) bool {
	return strings.IndexByte("-=+|:,;", line[0]) >= 0 && strings.Trim(line, "-=+|:,; \t") == "" &&
		(strings.Contains(line, "--") || strings.Contains(line, "=="))
}

func trim(s string) string {
	if s != "" && s[0]-'!' < 0x5e && s[len(s)-1]-'!' < 0x5e { // most have nothing to trim
		return s
	}
	return strings.TrimSpace(s)
}

// A cutter cuts one row after another. Package csv reads those that have quotes.
type cutter struct {
	Syntax
	rest    string
	line    int
	cells   []string
	arrows  bool
	csv     *csv.Reader
	pending strings.Reader // the rest of the line that csv is reading
}

func (c *cutter) nextLine() (line string) {
	c.line++
	line, c.rest, _ = strings.Cut(c.rest, "\n")
	return line
}

// Read gives csv one line at a time, so that it takes only those of its row.
func (c *cutter) Read(p []byte) (int, error) {
	if c.pending.Len() == 0 && c.rest == "" {
		return 0, io.EOF
	} else if c.pending.Len() == 0 {
		c.pending.Reset(c.nextLine() + "\n")
	}
	return c.pending.Read(p)
}

// cut leaves the cells of the row that starts with line in c.cells, and reports whether it could.
func (c *cutter) cut(line string) bool {
	c.cells = c.cells[:0]
	if c.Keyed {
		key, values, _ := strings.Cut(line, ":")
		c.cells, line = append(c.cells, strings.Trim(key, " \t\"'")), strings.TrimRight(values, " ;,")
	}
	if c.Keyed || c.Wrapped {
		line, _ = Unwrap(line)
		if strings.HasPrefix(trim(line), "'") { // as Python quotes
			line = strings.ReplaceAll(line, "'", `"`)
		}
	}
	if !c.Exact && (c.Separator == ' ' || c.Separator == ',') {
		line = strings.TrimSuffix(trim(line), ";")
		if c.Separator == ' ' {
			line = strings.TrimSuffix(line, ",")
		}
	}
	if start := len(c.cells); !c.cutPlain(line) && !c.cutQuoted(start, line) {
		return false
	}
	if c.Separator == ' ' && !c.Exact && len(c.cells) > 2 {
		c.dropDecorations()
	}
	return len(c.cells) <= maxRowCells
}

// cutPlain cuts at the separator, but not within the brackets of a tuple or a dictionary. It gives up at a cell in quotes.
func (c *cutter) cutPlain(line string) bool {
	separator, spaced := c.Separator, c.Separator == ' '
	for at := 0; at <= len(line) && len(c.cells) <= maxRowCells; at++ {
		for at < len(line) && (line[at] == ' ' || spaced && line[at] == '\t') {
			at++
		}
		start := at
		if at < len(line) && line[at] == '"' {
			return false
		}
		for ; at < len(line) && line[at] != separator; at++ {
			if line[at]-'.' <= 'Z'-'.' { // digits and capitals, which end nothing
				continue
			}
			if spaced && line[at] == '\t' {
				break
			} else if isOpening(line[at]) && separator != '\t' {
				at += max(bracketedLength(line[at:])-1, 0)
			}
		}
		if start < at || !spaced {
			c.cells = append(c.cells, trim(line[start:at]))
		}
	}
	return true
}

func (c *cutter) cutQuoted(start int, line string) bool {
	if c.csv == nil {
		c.csv = csv.NewReader(c)
		c.csv.Comma, c.csv.TrimLeadingSpace = rune(c.Separator), c.Separator != '\t'
		c.csv.FieldsPerRecord, c.csv.ReuseRecord = -1, true
	}
	if c.Separator == ' ' && !c.Exact {
		line = strings.ReplaceAll(line, "\t", " ")
	}
	if !c.Exact {
		line = strings.TrimRight(line, " ")
	}
	c.pending.Reset(line + "\n")
	cells, err := c.csv.Read()
	for j := 0; j < len(cells) && !c.Exact; j++ {
		cells[j] = trim(cells[j])
	}
	c.cells = append(c.cells[:start], cells...)
	return err == nil
}

// dropDecorations takes out a comment at the end of a row, the bars of a printed table, and an arrow between two ends.
func (c *cutter) dropDecorations() {
	if at := slices.Index(c.cells, "#"); at > 0 && !c.NoComments {
		c.cells = c.cells[:at]
	}
	c.cells = slices.DeleteFunc(c.cells, func(cell string) bool { return cell == "|" })
	if len(c.cells) < 3 {
		return
	}
	isArrow := c.cells[1] == "->" || c.cells[1] == "→"
	isDash := c.cells[1] == "-" && len(c.cells) == 3 && c.cells[2] != "-" && !IsCross(c.cells[2])
	if isArrow || isDash || c.cells[1] == "--" || c.cells[1] == "<->" {
		c.cells, c.arrows = slices.Delete(c.cells, 1, 2), c.arrows || isArrow
	}
}

func isOpening(c byte) bool { return c == '(' || c == '[' || c == '{' }

// bracketedLength returns the length of the bracket that opens s, or 0 if it is not closed.
func bracketedLength(s string) int {
	const deepest = 16 // or a row of opening brackets would take quadratic time
	for i, depth := 0, 0; i < len(s) && depth <= deepest; i++ {
		if isOpening(s[i]) {
			depth++
		} else if s[i] == ')' || s[i] == ']' || s[i] == '}' {
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return 0
}

// Unwrap returns what stands within one pair of brackets, or else s as it is.
func Unwrap(s string) (inner string, wrapped bool) {
	if t := strings.TrimRight(trim(s), ",;"); t != "" && isOpening(t[0]) && bracketedLength(t) == len(t) {
		return t[1 : len(t)-1], true
	}
	return s, false
}
