package hunt

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/expr-lang/expr/ast"

	"bcverify/graph/graphio"
	"bcverify/internal/input/pattern"
	"bcverify/internal/invariant/measure"
)

// lexicon is the invariants of one hunt: those of [measure.Table] in their
// places, and then one for each graph that is named in a call of contains.
type lexicon struct{ measure.Invariants }

// addPattern adds the truth that a graph contains the one given in graph6, and returns its name.
func (l *lexicon) addPattern(line string) (name string, _ error) {
	name = `contains("` + line + `")`
	if l.Place(name) >= 0 {
		return name, nil
	}
	if len(l.Invariants) == maxInvariants {
		return "", fmt.Errorf("a query may name only %d", maxInvariants-len(measure.Table))
	}
	g, err := graphio.ParseGraph6([]byte(line))
	if err != nil {
		return "", err
	}
	inv, err := measure.Contains(name, g)
	if err != nil {
		return "", err
	}
	l.Invariants = append(l.Invariants, inv)
	return name, nil
}

var containsCall = pattern.New(`\bcontains\s*\(\s*(?:"([^"']*)"|'([^"']*)')\s*\)`)

// maskedCall is a name that the parser sees in place of a call of contains.
type maskedCall struct {
	column int
	mask   string
}

// maskCalls replaces each call of contains by a name of the same length, and returns their arguments.
// To the parser, contains is an operator, and a backslash of graph6 would start an escape.
func maskCalls(text string) (masked string, arguments map[maskedCall]string) {
	arguments = map[maskedCall]string{}
	done := 0
	for _, at := range containsCall().FindAllStringIndex(text, -1) {
		call := text[at[0]:at[1]]
		quoted := containsCall().FindStringSubmatch(call)
		mask := strings.Repeat("_", utf8.RuneCountInString(call))
		arguments[maskedCall{utf8.RuneCountInString(text[:at[0]]), mask}] = quoted[1] + quoted[2]
		masked, done = masked+text[done:at[0]]+mask, at[1]
	}
	return masked + text[done:], arguments
}

// Visit gives a masked call the name of its invariant. It makes the compiler an [ast.Visitor].
func (c *compiler) Visit(node *ast.Node) {
	n, isName := (*node).(*ast.IdentifierNode)
	if !isName {
		return
	}
	line, isCall := c.calls[maskedCall{n.Location().From, n.Value}]
	if !isCall {
		return
	}
	name, err := c.lexicon.addPattern(line)
	if err != nil {
		c.fail(n, "\n"+err.Error(), "contains cannot take this graph")
	}
	n.Value = name
}
