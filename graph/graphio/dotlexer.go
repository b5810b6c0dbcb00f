package graphio

import "strings"

type dotKind int

const (
	dotEnd dotKind = iota
	dotID
	dotSymbol // punctuation, or a keyword in lower case
)

// dotLexer holds the current token. After an error it is at the end.
type dotLexer struct {
	cursor
	kind      dotKind
	text      string
	tokenLine int
	err       error
}

func (l *dotLexer) is(symbol string) bool {
	return l.err == nil && l.kind == dotSymbol && l.text == symbol
}

func (l *dotLexer) accept(symbol string) bool {
	found := l.is(symbol)
	if found {
		l.advance()
	}
	return found
}

func (l *dotLexer) fail(format string, args ...any) {
	if l.err == nil {
		l.err = l.in.errorf(l.tokenLine, format, args...)
	}
	l.kind, l.rest = dotEnd, ""
}

func (l *dotLexer) expected(what string) {
	if l.kind == dotEnd {
		l.fail("expected %s, found the end; the file may be cut short", what)
	}
	l.fail("expected %s, found %s", what, quote(l.text))
}

func (l *dotLexer) skipComments() {
	for l.skipSpace("#", "//"); strings.HasPrefix(l.rest, "/*"); l.skipSpace("#", "//") {
		if end := strings.Index(l.rest[2:], "*/"); end >= 0 {
			l.take(end + 4)
		} else {
			l.tokenLine = l.line
			l.fail("a comment is never closed")
		}
	}
}

var dotKeywords = []string{"graph", "digraph", "subgraph", "node", "edge", "strict"}

func isNameByte(c byte) bool { return isLetter(c) || c == '_' || c >= 0x80 || c-'0' <= 9 }

func (l *dotLexer) advance() {
	l.skipComments()
	if l.rest == "" {
		l.kind = dotEnd
		return
	}
	l.kind, l.tokenLine = dotID, l.line
	switch c := l.rest[0]; {
	case c == '"' || c == '<':
		l.text = l.joinedStrings()
	case strings.HasPrefix(l.rest, "--") || strings.HasPrefix(l.rest, "->"):
		l.kind, l.text = dotSymbol, l.take(2)
	case strings.IndexByte("{}[];,:=", c) >= 0:
		l.kind, l.text = dotSymbol, l.take(1)
	case c == '-' || c == '.' || isNameByte(c):
		l.word()
	default:
		l.fail("unexpected %s", quote(l.rest[:1]))
	}
}

// word takes a name, a keyword or a number.
func (l *dotLexer) word() {
	numeral := l.rest[0] <= '9'
	size := 1
	for size < len(l.rest) && (isNameByte(l.rest[size]) || numeral && l.rest[size] == '.') {
		size++
	}
	l.text, l.rest = l.rest[:size], l.rest[size:]
	if isNatural(l.text) {
		return
	}
	// Graphviz splits 2a into two nodes, with a warning. Nobody means that.
	if digits := strings.Replace(strings.TrimPrefix(l.text, "-"), ".", "", 1); numeral && (digits == "" || strings.Trim(digits, "0123456789") != "") {
		l.fail("%s is neither a number nor a name; put it in quotes", quote(l.text))
	}
	for _, keyword := range dotKeywords {
		if len(keyword) == size && strings.EqualFold(l.text, keyword) {
			l.kind, l.text = dotSymbol, keyword
		}
	}
}

// joinedStrings takes strings in quotes or angle brackets, joined by +.
func (l *dotLexer) joinedStrings() string {
	var joined strings.Builder
	for more := true; more; l.skipComments() {
		joined.WriteString(l.string())
		l.skipComments()
		more = l.skip("+")
	}
	return joined.String()
}

var dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

func (l *dotLexer) string() string {
	switch {
	case strings.HasPrefix(l.rest, `"`):
		if size := quotedLength(l.rest); size > 0 {
			return dotEscapes.Replace(l.take(size)[1 : size-1])
		}
	case strings.HasPrefix(l.rest, "<"):
		if size := nestedLength(l.rest, '>'); size > 0 {
			return l.take(size)[1 : size-1]
		}
	default:
		l.fail("expected a string after +")
	}
	l.fail("a string is never closed; the file may be cut short")
	return ""
}
