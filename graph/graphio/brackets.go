package graphio

import (
	"encoding/json"
	"slices"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// This file parses nested brackets, as Python, Sage, numpy, Mathematica, Maple, GAP, MATLAB and JSON write them.

const maxTerms = 16_000_000

var (
	// Mathematica has private characters for edges.
	arcOperators  = []string{"->", "=>", "→", `\[DirectedEdge]`, "\uf3d5"}
	edgeOperators = []string{"--", "<->", "↔", `\[UndirectedEdge]`, "\uf3d4"}
	linkOperators = slices.Concat(arcOperators, edgeOperators, []string{":", "="})

	bracketsDialect = dialect{"([{)]},;", linkOperators, []string{"#", "%", "//", "```"}, `"'`, true}

	// preamble matches the commands in a copy of a terminal, and a name before "=".
	preamble = text.Pattern(`^((>{1,3}|sage:|gap>|julia>|In ?\[\d+\] *:=?) .*|` +
		`[\pL_][\w.]* *(:?=|<-)|Out ?\[\d+\](//\w+)? *[=:]|(?i:edges|edge list|matrix) *:)`)
	// wrapper matches the functions that leave their one argument as it is.
	wrapper = text.Pattern(`^(\w+\.)*(list|set|frozenset|tuple|dict|array|\w+View|str_|(u?int|float)\d*)$`)
)

// A term is a word, a string, a list in brackets, or a link: two terms with an operator between them.
type term struct {
	text      string // also the name before a bracket, as in Graph[...], or the operator
	items     []term
	line      int32
	bracket   byte // that opens a list
	isLink    bool
	startsRow bool // a semicolon or a line end stands before it, and no comma
}

func (t term) isScalar() bool { return t.bracket == 0 && !t.isLink }

// isPlain reports whether t is a list without a name.
func (t term) isPlain() bool { return t.bracket != 0 && t.text == "" }

// isFlat reports whether t is one row of scalars.
func (t term) isFlat() bool {
	return t.isPlain() && lists.All(t.items, func(item term) bool { return item.isScalar() && !item.startsRow })
}

func (t term) isDictionary() bool {
	isKeyed := func(item term) bool { return item.isLink && item.text == ":" }
	return t.isPlain() && t.bracket == '{' && lists.All(t.items, isKeyed)
}

// field returns the value of a dictionary for one of the keys. Its line is 0 if there is none.
func (t term) field(keys ...string) term {
	for _, item := range t.items {
		if item.isLink && slices.Contains(keys, item.items[0].text) {
			return item.items[1]
		}
	}
	return term{}
}

// rows returns the items of a list, or the rows into which semicolons and line ends cut MATLAB's [0 1; 1 0].
func (t term) rows() (rows []term) {
	if t.isFlat() || !lists.All(t.items, term.isScalar) {
		return t.items
	}
	for _, item := range t.items {
		if item.startsRow || rows == nil {
			rows = append(rows, term{bracket: '[', line: item.line})
		}
		last := &rows[len(rows)-1]
		last.items = append(last.items, item)
	}
	return rows
}

// String spells a term in one way, so that it can be a label.
func (t term) String() string {
	if t.isLink {
		return strings.Join(t.cells(), " "+t.text+" ")
	} else if t.isScalar() {
		return t.text
	}
	return t.text + string(t.bracket) + strings.Join(t.cells(), ", ") + t.closer()
}

func (t term) cells() []string { return lists.Map(t.items, term.String) }

func (t term) closer() string { return ")]}"[strings.IndexByte("([{", t.bracket):][:1] }

type bracketsParser struct {
	lexer
	terms int
	stack []term // the items of the lists that are open
}

// statement parses a value at the top level, past any prompt and any name before "=".
func (p *bracketsParser) statement() term {
	for p.token != "" && !p.opensWithAny("([{") {
		ahead := p.after[len(p.after)-len(p.rest)-len(p.token):]
		skipped := preamble().FindString(head(ahead))
		if skipped == "" {
			break
		}
		p.rest = ahead[len(skipped):]
		p.advance()
	}
	t := p.term()
	if t.isScalar() {
		p.fail(int(t.line), "expected just values in brackets, found %s", report.Quote(t.text))
	}
	return t
}

// linked parses a term, or two with an operator between them.
func (p *bracketsParser) linked() term {
	left := p.term()
	if p.opensWithAny(",)]}") || !slices.Contains(linkOperators, p.token) {
		return left
	}
	return term{isLink: true, text: p.advance(), items: []term{left, p.term()}, line: left.line}
}

// term parses a word, a string or a list.
func (p *bracketsParser) term() term {
	p.terms++
	p.limit(p.line, p.terms, maxTerms, "values in brackets")
	t := term{line: int32(p.line)}
	switch {
	case p.opensWithAny("([{"):
		return p.list(t)
	case p.opensWithAny(p.quotes):
		t.text = unquote(p.advance())
	case p.token == "" || !isAlphanumeric(p.token[0]) && p.opensSymbol(p.token):
		p.want("a value or a closing bracket")
	case p.rest != "" && strings.ContainsAny(p.rest[:1], "([{"):
		t.text = p.advance()
		return p.list(t)
	case strings.Contains(p.token, "..") || p.token == "…" || strings.HasSuffix(p.token, "dots"):
		p.fail(p.line, "%s stands for values that are left out; print them all", report.Quote(p.token))
	default:
		t.text = grid.Whole(p.advance())
	}
	return t
}

var pythonEscapes = strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\x`, `\u00`)

// unquote returns what a string of JSON or Python spells. One with an unknown escape stays as it is.
func unquote(token string) string {
	inner, spelled := token[1:len(token)-1], ""
	if !strings.Contains(inner, `\`) {
		return inner
	}
	err := json.Unmarshal([]byte(`"`+pythonEscapes.Replace(inner)+`"`), &spelled)
	if err != nil || strings.ContainsAny(spelled, "\x00\ufffd") { // those could merge two labels
		return inner
	}
	return spelled
}

// list parses a bracket and its items, which follow the name in t.
// It drops a name that means nothing, as in array([...], dtype=int).
func (p *bracketsParser) list(t term) term {
	t.bracket = p.token[0]
	base := len(p.stack)
	var commas, spaces, startsRow bool
	p.nested(p.token, t.closer(), func() {
		item := p.linked()
		item.startsRow = startsRow
		if !item.isLink || item.items[0].text != "dtype" {
			p.stack = append(p.stack, item)
		}
		isComma := p.accept(",")
		startsRow = !isComma && (p.accept(";") || p.line > int(item.line))
		commas = commas || isComma
		spaces = spaces || !isComma && !startsRow && !p.is(t.closer())
		if commas && spaces {
			p.want("a comma or " + t.closer() + " (a name with spaces needs quotes)")
		}
	})
	t.items, p.stack = slices.Clone(p.stack[base:]), p.stack[:base]
	if t.text != "" && len(t.items) == 1 && wrapper().MatchString(t.text) {
		return t.items[0]
	} else if t.text == "set" { // Python's empty one
		t.text = ""
	}
	return t
}
