package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/report"
)

// maxNesting is the limit on the depth of any notation.
const maxNesting = 1000

// A dialect says how a text is cut into tokens. All that it does not list is part of a word.
type dialect struct {
	symbols    string   // each is a token, unless it opens something longer
	operators  []string // symbols of several bytes
	comments   []string // each runs to the end of its line, but for /*
	quotes     string
	hasEscapes bool
}

// A lexer holds the current token of GML, DOT or brackets. After a refusal it is at the end.
type lexer struct {
	*input
	dialect
	token string // a word, a symbol, a string with its quotes, or "" at the end
	line  int    // of the token
	after string // all that follows the previous token
	rest  string // all that follows this one
	depth int
}

func newLexer(in *input, source string, d dialect) lexer {
	l := lexer{input: in, dialect: d, rest: source, line: 1}
	l.advance()
	return l
}

// advance returns the current token, and moves to the next.
func (l *lexer) advance() (token string) {
	token, l.token, l.after = l.token, "", l.rest
	if len(token) > 2 && !isAlphanumeric(token[0]) {
		l.line += strings.Count(token, "\n")
	}
	for l.rest != "" && l.err == nil && l.token == "" {
		if l.rest[0] == ' ' { // by far the most common gap
			l.rest = l.rest[1:]
			continue
		}
		size, isToken := l.measure(l.rest)
		if size == 0 {
			l.fail(l.line, "a string or a comment is never closed; the file may be cut short")
		}
		if isToken {
			l.token = l.rest[:size]
		} else {
			l.line += strings.Count(l.rest[:size], "\n")
		}
		l.rest = l.rest[size:]
	}
	return token
}

// measure returns the length of what opens s: a token, white space or a comment. It is 0 if that is never closed.
func (l *lexer) measure(s string) (size int, isToken bool) {
	switch {
	case s[0] <= ' ':
		return 1, false
	case isAlphanumeric(s[0]):
	case prefixIn(s, l.comments) == "/*":
		if comment, _, isClosed := strings.Cut(s[2:], "*/"); isClosed {
			size = len(comment) + 4
		}
		return size, false
	case prefixIn(s, l.comments) != "":
		comment, _, _ := strings.Cut(s, "\n")
		return len(comment), false
	case strings.IndexByte(l.quotes, s[0]) >= 0:
		return l.stringLength(s), true
	case l.opensSymbol(s):
		return max(1, len(prefixIn(s, l.operators))), true
	}
	size = 1
	for size < len(s) && (isAlphanumeric(s[size]) || s[size] > ' ' && !l.opensSymbol(s[size:])) {
		size++
	}
	return size, true
}

func (l *lexer) opensSymbol(s string) bool {
	return strings.IndexByte(l.symbols, s[0]) >= 0 || prefixIn(s, l.operators) != ""
}

// prefixIn returns the first of the prefixes that s has, or "".
func prefixIn(s string, prefixes []string) string {
	if i := slices.IndexFunc(prefixes, func(p string) bool { return p[0] == s[0] && strings.HasPrefix(s, p) }); i >= 0 {
		return prefixes[i]
	}
	return ""
}

// stringLength measures a string in quotes, or in the nested angle brackets of DOT.
func (l *lexer) stringLength(s string) int {
	isHTML := s[0] == '<'
	for i, depth := 1, 1; i < len(s); i++ {
		switch c := s[i]; {
		case c == '\\' && l.hasEscapes && !isHTML:
			i++
		case c == '<' && isHTML:
			depth++
		case c == '>' && isHTML, c == s[0]:
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return 0
}

func isAlphanumeric(c byte) bool { return (c|0x20)-'a' < 26 || c-'0' <= 9 }

// is compares the token with a symbol or a keyword, in any letter case.
func (l *lexer) is(symbol string) bool {
	return len(l.token) == len(symbol) && (l.token == symbol || len(symbol) > 2 && strings.EqualFold(l.token, symbol))
}

// opensWithAny reports whether the token starts with one of the bytes.
func (l *lexer) opensWithAny(set string) bool {
	return l.token != "" && strings.IndexByte(set, l.token[0]) >= 0
}

func (l *lexer) accept(symbol string) bool {
	found := l.is(symbol)
	if found {
		l.advance()
	}
	return found
}

func (l *lexer) want(what string) {
	if l.token == "" {
		l.fail(l.line, "expected %s, found the end; the file may be cut short", what)
	}
	l.fail(l.line, "expected %s, found %s", what, report.Quote(l.token))
	l.token = ""
}

// nested calls item for all that stands between two symbols.
func (l *lexer) nested(opening, closing string, item func()) {
	l.depth++
	l.limit(l.line, l.depth, maxNesting, "levels of nesting")
	if !l.accept(opening) {
		l.want(opening)
	}
	for l.err == nil && !l.accept(closing) {
		item()
	}
	l.depth--
}
