package graphio

import (
	"slices"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/text"
)

// dotParser reads the DOT language of Graphviz. gonum's parser refuses some of
// it (joined strings, lists of nodes, keywords in any case), and has neither
// line numbers in its tree nor a limit on nesting.
type dotParser struct {
	lexer
	b         *builder
	edgeOp    string
	mentioned []int           // the nodes named in the open subgraphs, outermost first
	subgraphs map[string]bool // the names so far
	reopened  bool            // the last operand was a subgraph that had been open before
	work      int             // nodes at the ends of edges, which can far outnumber the bytes
}

var dotDialect = dialect{`{}[]=,;:+"<#/`, []string{"--", "->"}, []string{"#", "//", "/*"}, `"<`, true}

func readDOT(in *input) {
	p := dotParser{lexer: newLexer(in, in.text, dotDialect)}
	for size := len(in.text); p.token != ""; size = 0 { // a slice for numbers pays once, but not for each of many graphs
		p.b, p.subgraphs = in.newBuilder(p.line, size, false), map[string]bool{}
		p.accept("strict")
		p.edgeOp = "->"
		if p.accept("graph") {
			p.edgeOp = "--"
		} else if !p.accept("digraph") {
			p.want("graph or digraph")
		}
		if !p.is("{") {
			p.id()
		}
		p.nested("{", "}", func() {
			p.mentioned = p.mentioned[:0]
			p.statement()
		})
		p.b.finish()
		p.accept(";")
	}
}

func (p *dotParser) statement() {
	var tails []int
	if !p.accept("graph") && !p.accept("node") && !p.accept("edge") {
		tails = p.operand()
	}
	for p.is("--") || p.is("->") {
		line := p.line
		if !p.accept(p.edgeOp) {
			p.want(p.edgeOp + " in this kind of graph")
		}
		wasReopened := p.reopened
		heads := p.operand()
		p.work += len(tails) * len(heads)
		if p.reopened || wasReopened {
			p.fail(line, "an edge may end at a subgraph that was opened before; list its nodes instead")
		}
		p.limit(line, p.work, maxUnspelledEdges+len(p.text), "edges that groups imply")
		for i := 0; i < len(tails)*len(heads) && p.err == nil; i++ {
			p.b.join(line, tails[i/len(heads)], heads[i%len(heads)], p.edgeOp == "->")
		}
		tails = heads
	}
	for p.is("[") {
		p.nested("[", "]", func() {
			p.id()
			if p.accept("=") {
				p.id()
			}
			_ = p.accept(",") || p.accept(";")
		})
	}
	p.accept(";")
}

// operand parses a subgraph or a list of nodes, and returns the nodes. It also takes "name = value", which has none.
func (p *dotParser) operand() []int {
	start := len(p.mentioned)
	p.reopened = false
	if p.is("{") || p.is("subgraph") {
		isReopened := false
		if p.accept("subgraph") && !p.is("{") {
			name := p.id()
			isReopened, p.subgraphs[name] = p.subgraphs[name], true
		}
		p.nested("{", "}", p.statement)
		p.reopened = isReopened
		p.work += len(p.mentioned) - start
		return lists.Distinct(p.mentioned[start:])
	}
	for more := true; more; more = p.accept(",") {
		name := p.id()
		if p.accept("=") {
			p.id()
			break
		}
		p.mentioned = push(p.mentioned, p.b.tails.add(name))
		for p.accept(":") { // a port and a compass point
			p.id()
		}
	}
	return slices.Clip(p.mentioned[start:]) // later statements only append, so this stays as it is
}

var (
	dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")
	dotNumber  = text.Pattern(`^-?(\.\d+|\d+\.?\d*)$`)
)

// id parses a name, a number, or strings that are joined by +.
func (p *dotParser) id() (id string) {
	for p.opensWithAny(p.quotes) {
		token := p.advance()
		id += dotEscapes.Replace(token[1 : len(token)-1])
		if !p.accept("+") {
			return id
		}
	}
	// Graphviz splits 2a into two nodes, with a warning. Nobody means that.
	isForeign := func(r rune) bool { return r < 0x80 && r != '_' && !isAlphanumeric(byte(r)) }
	isName := p.token != "" && p.token[0] > '9' && !strings.ContainsFunc(p.token, isForeign)
	if !isName && !grid.IsNatural(p.token) && !dotNumber().MatchString(p.token) {
		p.want("a name or a number (others need quotes)")
	}
	return p.advance()
}
