package graphio

import (
	"slices"
	"strings"
)

// A cursor is a place in the text of a notation whose tokens may stand on any line: DOT, GML or nested brackets.
type cursor struct {
	in   *input
	rest string
	line int
}

func newCursor(in *input, text string) cursor { return cursor{in, text, 1} }

func (c *cursor) take(size int) string {
	taken := c.rest[:size]
	c.rest, c.line = c.rest[size:], c.line+strings.Count(taken, "\n")
	return taken
}

// skip consumes prefix if it comes next.
func (c *cursor) skip(prefix string) bool {
	found := strings.HasPrefix(c.rest, prefix)
	if found {
		c.take(len(prefix))
	}
	return found
}

// skipSpace passes over white space, and from each of the given marks to the end of its line.
func (c *cursor) skipSpace(commentMarks ...string) {
	for {
		c.rest = skipBlanks(c.rest)
		if startsWithAny(c.rest, commentMarks) {
			c.take(lineLength(c.rest))
		} else if !c.skip("\n") {
			return
		}
	}
}

func startsWithAny(text string, marks []string) bool {
	return text != "" && slices.ContainsFunc(marks, func(mark string) bool { return text[0] == mark[0] && strings.HasPrefix(text, mark) })
}

// quotedLength returns the length of the string that opens the text, in which a backslash escapes, or 0 if it is never closed.
func quotedLength(text string) int {
	for end := 1; end < len(text); end++ {
		switch text[end] {
		case '\\':
			end++
		case text[0]:
			return end + 1
		}
	}
	return 0
}

// nestedLength is quotedLength for a bracket, which may hold others of its kind.
func nestedLength(text string, closing byte) int {
	for end, depth := 1, 1; end < len(text); end++ {
		switch text[end] {
		case text[0]:
			depth++
		case closing:
			depth--
		}
		if depth == 0 {
			return end + 1
		}
	}
	return 0
}

// lineLength returns the length of the first line of text, without its line end.
func lineLength(text string) int {
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		return i
	}
	return len(text)
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
