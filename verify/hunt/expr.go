package hunt

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"bcverify/internal/invariant/measure"
	"bcverify/internal/lists"
)

// term gives the value of a part of an expression from what is known of a
// graph so far. It computes no invariant: see subject.decide.
type term func(*subject) value

// expression is a compiled expression.
type expression struct {
	eval    term
	isTruth bool
	text    string       // with uniform spacing
	names   invariantSet // the invariants that it mentions
	clauses []clause     // of a truth
}

// clause is one of the conditions that && joins at the top of an expression.
type clause struct {
	text     string
	holds    term
	distance term // between the sides of a comparison of numbers; otherwise 0
}

// compile parses text and checks its names and types.
func (l *lexicon) compile(text string) (expression, error) {
	if strings.TrimSpace(text) == "" {
		return expression{}, errors.New("the expression is empty; 'true' matches every graph")
	}
	if err := refuseSkipped(text); err != nil {
		return expression{}, err
	}
	masked, calls := maskCalls(text)
	c := compiler{source: file.NewSource(text), lexicon: l, calls: calls}
	tree, err := parser.Parse(masked)
	if syntax, ok := errors.AsType[*file.Error](err); ok {
		return expression{}, mistake(syntax.Bind(c.source), vocabulary())
	} else if err != nil {
		return expression{}, err
	}
	ast.Walk(&tree.Node, &c)
	eval, isTruth := c.compile(tree.Node)
	if c.err != nil {
		return expression{}, c.err
	}
	e := expression{eval: eval, isTruth: isTruth, text: tree.Node.String(), names: c.names}
	if isTruth {
		e.clauses = c.clauses(tree.Node)
	}
	return e, nil
}

// refuseSkipped refuses what the parser would pass over in silence.
func refuseSkipped(text string) error {
	for _, mark := range []struct{ text, advice string }{
		{"//", "\nto divide and round down, write floor(a / b)"},
		{"/*", "\nan expression has no comments"},
		{";", "\njoin conditions with && or ||"},
	} {
		if before, _, found := strings.Cut(text, mark.text); found {
			from := utf8.RuneCountInString(before)
			at := &file.Error{Location: file.Location{From: from, To: from + len(mark.text)}, Message: fmt.Sprintf("unknown operator %q", mark.text)}
			return mistake(at.Bind(file.NewSource(text)), mark.advice)
		}
	}
	return nil
}

func mistake(at *file.Error, help string) error {
	return fmt.Errorf("%s at column %d%s%s", at.Message, at.Column+1, at.Snippet, help)
}

func vocabulary() string {
	names := lists.Map(measure.Table, func(inv measure.Invariant) string { return inv.Name })
	calls := lists.Map(functions, func(f function) string { return f.name })
	return "\nnames: " + strings.Join(names, ", ") + "\nfunctions: " + strings.Join(calls, ", ") + `, contains("GRAPH6")` +
		"\noperators: + - * / % ^ < <= > >= == != && || !"
}

type compiler struct {
	source  file.Source
	lexicon *lexicon
	calls   map[maskedCall]string
	names   invariantSet
	err     error // the first mistake
}

func (c *compiler) fail(node ast.Node, help, format string, args ...any) (term, bool) {
	if c.err == nil {
		at := &file.Error{Location: node.Location(), Message: fmt.Sprintf(format, args...)}
		c.err = mistake(at.Bind(c.source), help)
	}
	return nil, false
}

func constant(v value) term { return func(*subject) value { return v } }

func (c *compiler) compile(node ast.Node) (_ term, isTruth bool) {
	switch n := node.(type) {
	case *ast.BoolNode:
		return constant(truth(n.Value)), true
	case *ast.IntegerNode:
		return constant(ends(float64(n.Value), float64(n.Value))), false
	case *ast.FloatNode:
		return constant(ends(n.Value, n.Value)), false
	case *ast.IdentifierNode:
		id := c.lexicon.Place(n.Value)
		if id < 0 {
			return c.fail(n, vocabulary(), "unknown name %q", n.Value)
		}
		c.names |= 1 << id
		return func(s *subject) value { return s.known[id] }, c.lexicon.Invariants[id].IsTruth
	case *ast.UnaryNode:
		return c.unary(n)
	case *ast.BinaryNode:
		return c.binary(n)
	case *ast.BuiltinNode:
		return c.call(n, n.Name, n.Arguments)
	case *ast.CallNode:
		return c.call(n.Callee, n.Callee.String(), n.Arguments)
	}
	return c.fail(node, vocabulary(), "%s has no meaning in a hunt", node)
}

// clauses splits a truth that has compiled without a mistake.
func (c *compiler) clauses(node ast.Node) []clause {
	distance := constant(number(0))
	if n, ok := node.(*ast.BinaryNode); ok {
		if n.Operator == "&&" || n.Operator == "and" {
			return append(c.clauses(n.Left), c.clauses(n.Right)...)
		}
		if left, isTruth := c.compile(n.Left); !isTruth {
			distance = calculation(separation, left, c.number(n.Right))
		}
	}
	return []clause{{node.String(), c.truth(node), distance}}
}

func (c *compiler) number(node ast.Node) term {
	t, isTruth := c.compile(node)
	if isTruth {
		c.fail(node, "", "%s is true or false, where a number is needed", node)
	}
	return t
}

func (c *compiler) truth(node ast.Node) term {
	t, isTruth := c.compile(node)
	if !isTruth {
		c.fail(node, "", "%s is a number, where true or false is needed", node)
	}
	return t
}

func calculation(apply func(a, b value) value, left, right term) term {
	return func(s *subject) value { return calculate(apply, left(s), right(s)) }
}

func (c *compiler) unary(n *ast.UnaryNode) (term, bool) {
	if sign, ok := arithmetic[n.Operator]; ok {
		return calculation(sign, constant(number(0)), c.number(n.Node)), false
	}
	operand := c.truth(n.Node)
	return func(s *subject) value {
		v := operand(s)
		v.lo, v.hi = 1-v.hi, 1-v.lo
		return v
	}, true
}

func (c *compiler) binary(n *ast.BinaryNode) (term, bool) {
	if apply, ok := arithmetic[n.Operator]; ok {
		return calculation(apply, c.number(n.Left), c.number(n.Right)), false
	}
	if relation, ok := comparisons[n.Operator]; ok {
		left, right := c.comparands(n)
		return func(s *subject) value { return compare(relation, left(s), right(s)) }, true
	}
	switch n.Operator {
	case "&&", "and":
		return connective(0, c.truth(n.Left), c.truth(n.Right)), true
	case "||", "or":
		return connective(1, c.truth(n.Left), c.truth(n.Right)), true
	}
	return c.fail(n, vocabulary(), "unknown operator %q", n.Operator)
}

// comparands are two numbers or, for == and !=, two truths.
func (c *compiler) comparands(n *ast.BinaryNode) (left, right term) {
	if n.Operator != "==" && n.Operator != "!=" {
		return c.number(n.Left), c.number(n.Right)
	}
	left, isTruth := c.compile(n.Left)
	if isTruth {
		return left, c.truth(n.Right)
	}
	return left, c.number(n.Right)
}

// connective is "and" or "or" in Kleene's logic: one operand with the decisive truth settles it.
func connective(decisive float64, left, right term) term {
	return func(s *subject) value {
		a := left(s)
		if a.isPoint() && a.lo == decisive {
			return a
		}
		b := right(s)
		if a.isPoint() || b.isPoint() && b.lo == decisive {
			return b
		}
		return maybe.wanting(a.wants | b.wants)
	}
}

func (c *compiler) call(node ast.Node, name string, arguments []ast.Node) (term, bool) {
	at := slices.IndexFunc(functions, func(f function) bool { return f.name == name })
	if at < 0 {
		return c.fail(node, vocabulary(), "unknown function %q", name)
	}
	f := functions[at]
	if len(arguments) != f.arity {
		return c.fail(node, "", "%s is given %d arguments and takes %d", name, len(arguments), f.arity)
	}
	operands := []term{nil, constant(number(0))}
	for i, argument := range arguments {
		operands[i] = c.number(argument)
	}
	return calculation(f.apply, operands[0], operands[1]), false
}
