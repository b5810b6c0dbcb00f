package graphio

import (
	"slices"
	"strconv"
	"strings"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

// literal makes a graph of a term: of pairs, of a matrix, or of lists of neighbours.
type literal struct {
	*input
	layout   layout
	directed bool
	order    int    // of the graph, if a number gives it
	vertices []term // if a list gives them
}

// The functions whose meaning is known. Any other could turn its argument into another graph.
var (
	graphName  = pattern.New(`^(\w+\.)*((Multi)?(Di)?Graph|graph|add_edges(_from)?|from_edgelist)$`)
	matrixName = pattern.New(`^(\w+\.)*([mM]atrix|[mM]at|AdjacencyGraph)$`)
)

func isEdgeName(name string) bool {
	return name == "UndirectedEdge" || name == "DirectedEdge" || name == "Edge" || name == "edge"
}

func knownName(name string) bool {
	return graphName().MatchString(name) || matrixName().MatchString(name) || isEdgeName(name) || wrapperName().MatchString(name)
}

func readBrackets(in *input) error {
	terms, _, err := in.literals()
	if err == nil && terms == nil {
		err = in.errorf(0, "expected a list of pairs, a matrix or a dictionary in brackets")
	}
	if err != nil {
		return err
	}
	return in.readLiterals(terms, anyLayout)
}

func (in *input) readLiterals(terms []term, l layout) error {
	for _, t := range terms {
		if err := (literal{input: in, layout: l, directed: in.opts.wantsArcs()}).read(t); err != nil {
			return err
		}
	}
	return nil
}

func (l literal) errorAt(t term, format string, args ...any) error {
	return l.errorf(int(t.line), "%s "+format, append([]any{quote(t.String())}, args...)...)
}

func (l literal) read(t term) error {
	switch {
	case t.kind != listTerm:
		return l.errorAt(t, "is not a list")
	case t.text != "":
		return l.readCall(t)
	case areGraph6(t.items):
		return l.readGraph6(t.items)
	case len(t.items) > 0 && t.isDictionary():
		return l.readDictionary(t)
	case len(t.items) == 2 && t.items[0].isFlat() && t.items[1].isPlain() && t.items[1].bracket != '(' && !slices.ContainsFunc(t.items[1].items, term.isAtom) && len(t.items[1].items) > 0:
		l.vertices, l.layout = t.items[0].items, edgeRows // Sage's [V, E]
		return l.read(t.items[1])
	}
	return l.readRows(t)
}

// readCall reads Graph(n, E), Graph[V, E, options], matrix(ZZ, rows) and the like.
func (l literal) readCall(t term) error {
	isMatrix := matrixName().MatchString(t.text)
	if !isMatrix && !graphName().MatchString(t.text) {
		return l.errorf(int(t.line), "the function %s is not known; give just the list of edges or the matrix", quote(t.text))
	}
	if areGraph6(t.items) {
		return l.readGraph6(t.items)
	}
	l.directed = l.directed || strings.Contains(t.text, "Di")
	var found []term
	for _, arg := range t.items {
		n, isCount := natural(arg.text)
		switch {
		case arg.kind == listTerm && (arg.text == "" || knownName(arg.text)):
			found = append(found, arg)
		case isCount && len(found) == 0:
			l.order = n
		case isMatrix && arg.kind != linkTerm && len(found) == 0: // its ring
		case arg.text == "undirected", arg.kind == linkTerm && arg.text == "->" && len(found) > 0: // how to draw it
		default:
			return l.errorAt(arg, "is not a known argument of %s; give just the list of edges or the matrix", t.text)
		}
	}
	switch {
	case isMatrix && len(found) == 1:
		l.layout = matrixRows
	case len(found) == 0 || isMatrix:
		return l.errorAt(t, "does not hold one list of edges or one matrix")
	case len(found) > 1:
		l.vertices, l.layout, found = found[0].items, edgeRows, found[1:]
	}
	return l.read(found[0])
}

// areGraph6 reports whether the terms are strings of graph6 or sparse6, and not just names such as "Bo" and "Cy".
func areGraph6(terms []term) bool {
	return lists.All(terms, func(t term) bool { return t.kind == stringTerm }) && lookLikeGraph6(spelled(terms))
}

func (l literal) readGraph6(terms []term) error {
	for _, t := range terms {
		g, _, err := parseNauty(nautyText([]byte(t.text)), l.opts.DropLoops)
		if err != nil {
			return l.errorf(int(t.line), "%w", err)
		}
		if err := l.announce(int(t.line), g.N()); err != nil {
			return err
		}
		l.add(int(t.line), g)
	}
	return nil
}

// rowsOf returns the items of a list, or the rows into which semicolons and line ends cut MATLAB's [0 1; 1 0].
func rowsOf(t term) (rows []term) {
	if t.isFlat() || !lists.All(t.items, term.isAtom) {
		return t.items
	}
	for _, item := range t.items {
		if item.startsRow || rows == nil {
			rows = push(rows, term{kind: listTerm, bracket: '[', line: item.line})
		}
		last := &rows[len(rows)-1]
		last.items = append(last.items, item)
	}
	return rows
}

func (l literal) readRows(t term) (err error) {
	rows := rowsOf(t)
	if i := slices.IndexFunc(rows, term.isAtom); i >= 0 {
		return l.errorAt(rows[i], "is not a pair or a row of a matrix; each needs brackets of its own")
	}
	if len(rows) == 0 && l.vertices == nil && l.order == 0 {
		return l.errorf(int(t.line), "the list is empty: %w", ErrNoGraph)
	}
	if l.layout == anyLayout {
		if l.layout, err = l.guessLayout(rows); err != nil {
			return err
		}
	}
	if l.layout == matrixRows {
		return l.readMatrix(t, rows)
	}
	b, err := l.newBuilder(t)
	if err != nil {
		return err
	}
	if l.layout == edgeRows {
		err = l.addEdges(b, rows)
	} else {
		err = l.addLists(b, rows)
	}
	if err != nil {
		return err
	}
	return l.finish(b)
}

// guessLayout tells pairs from a matrix and from lists of neighbours.
func (l literal) guessLayout(rows []term) (layout, error) {
	endsInData := func(r term) bool {
		return len(r.items) > 2 && (r.items[len(r.items)-1].isDictionary() || len(r.items) == 3 && r.items[2].text == "None")
	}
	if len(rows) == 0 || lists.All(rows, func(r term) bool { return !r.isPlain() || isEdgeRecord(r) || endsInData(r) }) {
		return edgeRows, nil
	}
	first, width := rows[0], len(rows[0].items)
	even := lists.All(rows, func(r term) bool { return len(r.items) == width })
	each := func(match func(string) bool) bool {
		return lists.All(rows, func(r term) bool {
			return lists.All(r.items, func(cell term) bool { return cell.kind == wordTerm && match(cell.text) })
		})
	}
	bits := even && width > 0 && each(isBit)
	_, neighbours := symmetricFrom(rows)
	switch {
	case neighbours && even && width == 2 && len(rows) > 3:
		return 0, l.errorf(int(first.line), "the rows could be edges or lists of neighbours; --format edgelist assumes an edge a row, and --format adjlist that row i has the neighbours of vertex i")
	case neighbours && (!even || width != 2) && !l.opts.Bipartite:
		l.notef(int(first.line), "row i read as the neighbours of vertex i; %s", assumesItems)
		return listRows, nil
	case bits && (width == 2 && (len(rows) > 2 || len(rows) == 2 && l.opts.Bipartite) || width == 3 && len(rows) == 1):
		return 0, l.errorf(int(first.line), matrixOrEdges)
	case bits && (width != 2 || len(rows) == 2):
		return matrixRows, nil
	case even && width == 2:
		return edgeRows, nil
	case even && width == len(rows) && each(isNumber) && hasZeroDiagonal(cellRows(rows), 0):
		return matrixRows, nil
	case even && width == 3 && endInWeights(cellRows(rows)):
		l.notef(int(first.line), "the third value of each row taken as a weight; %s", assumesItems)
		return edgeRows, nil
	}
	odd := rows[max(0, slices.IndexFunc(rows, func(r term) bool { return len(r.items) != width }))]
	if !odd.isFlat() {
		return 0, l.errorAt(odd, "is not a pair or a row of a matrix; if it is a graph, give each graph a line of its own, with no brackets around them all")
	}
	if even && width > 2 {
		return 0, l.errorAt(odd, "is not a pair or a row of 0s and 1s; %s, %s, and %s", assumesItems, assumesMatrix, assumesEdges)
	}
	return 0, l.errorAt(odd, "is neither a pair nor a row of a matrix; %s", assumesItems)
}

func cellRows(terms []term) []row {
	return lists.Map(terms, func(t term) row { return row{cells: spelled(t.items)} })
}

// endInWeights reports whether triples are edges with data, rather than sets of three or the two columns of an edge list.
func endInWeights(rows []row) bool {
	third := column(rows, 2)
	if lists.All(third, isNatural) {
		return len(rows) != 2 && !lists.All(rows, func(r row) bool {
			return lists.All(r.cells, isNatural) && slices.IsSortedFunc(r.cells, compareNaturals) && areDistinct(r.cells)
		}) || !lists.All(column(rows, 0), isNatural)
	}
	return !slices.ContainsFunc(third, isText) || lists.All(column(rows, 0), isNumber)
}

// symmetricFrom reports whether row i lists the neighbours of vertex i, each of which lists i in turn, and from where i counts.
func symmetricFrom(rows []term) (first int, ok bool) {
	for first := range 2 {
		if isSymmetric(rows, first) {
			return first, true
		}
	}
	return 0, false
}

func isSymmetric(rows []term, first int) bool {
	var arcs arcList
	for u, r := range rows {
		for _, cell := range r.items {
			v, ok := plainNatural(cell.text)
			if !ok || v < first || v-first >= len(rows) || v-first == u {
				return false
			}
			arcs.add(u, v-first)
		}
	}
	return arcs.isSymmetric() && arcs.distinct() == len(arcs)
}

func (l literal) readMatrix(t term, rows []term) error {
	if len(rows) == 0 {
		return l.errorAt(t, "has no rows")
	}
	m := &matrix{columns: len(rows[0].items)}
	for _, r := range rows {
		if !r.isPlain() || !lists.All(r.items, term.isAtom) || len(r.items) != m.columns {
			return l.errorAt(r, "is not a row of %s", plural(m.columns, "entry"))
		}
		if err := l.addRow(m, int(r.line), spelled(r.items)); err != nil {
			return err
		}
	}
	return l.interpret(m, l.opts.Bipartite)
}

// newBuilder starts the graph with the vertices that were listed.
func (l literal) newBuilder(t term) (*builder, error) {
	b := l.newListBuilder(int(t.line), l.opts.Bipartite && l.vertices == nil || l.layout == transactionRows)
	for i, v := range l.vertices {
		if v.kind == linkTerm || b.tails.add(v.String()) != i {
			return nil, l.errorAt(v, "is not a vertex, or is listed twice")
		}
	}
	return b, nil
}

func (l literal) finish(b *builder) error {
	if code := b.graph6End(); code != "" && l.opts.Format == "" {
		return l.errorf(b.line, "%s %s; --format brackets assumes that it is the name of a vertex", quote(code), strayGraph6)
	}
	if l.order > 0 && !b.bipartite() {
		if l.order < b.order() {
			return l.errorf(b.line, "%s announced, but %d found", plural(l.order, "vertex"), b.order())
		}
		if err := b.fillTo(b.tails, l.order, 1); err != nil {
			return err
		}
	}
	return b.finishList()
}

// link joins two terms. Either both are names, or both are tuples or sets.
func (l literal) link(b *builder, u, v term, directed bool) error {
	isName := func(t term) bool { return t.isAtom() || t.kind == listTerm && t.text != "" }
	if u.kind == linkTerm || v.kind == linkTerm || (isName(u) != isName(v) || !isName(u) && u.bracket != v.bracket) && l.vertices == nil && l.opts.Format != "edgelist" {
		return l.errorf(int(v.line), "%s and %s do not look like two vertices; give each edge as a plain pair", quote(u.String()), quote(v.String()))
	}
	if err := b.link(int(v.line), u.String(), v.String(), directed); err != nil {
		return err
	}
	if l.vertices != nil && b.order() > len(l.vertices) {
		return l.errorf(int(v.line), "an edge ends at %s, which is not among the vertices", quote(b.tails.label(len(l.vertices))))
	}
	return nil
}

func (l literal) addEdges(b *builder, rows []term) error {
	for _, r := range rows {
		ends, directed := r.items, l.directed || r.text == "->" || r.text == "DirectedEdge"
		weight := term{}
		switch {
		case isEdgeRecord(r):
			ends = recordEnds(r)
			weight, _ = r.field("weight")
		case r.kind == linkTerm && r.text != "->" && r.text != "--", r.kind == listTerm && r.text != "" && !isEdgeName(r.text),
			len(ends) < 2, len(ends) > 4 && l.opts.Format != "edgelist", r.isDictionary():
			return l.errorAt(r, "is not an edge")
		case r.isPlain() && r.bracket != '(' && ends[0].isPlain() && l.vertices == nil && l.opts.Format != "edgelist":
			return l.errorAt(r, "could be a graph or an edge; give each graph a line of its own, with no brackets around them all, or --format edgelist assumes that the inner lists are vertices")
		case len(ends) > 2 && ends[len(ends)-1].isDictionary():
			weight, _ = ends[len(ends)-1].field("weight")
		case len(ends) > 2:
			weight = ends[2]
		}
		if weight.kind == wordTerm && isZero(weight.text) && b.dropsZero(int(r.line), ends[0].String(), ends[1].String()) {
			continue
		}
		if err := l.link(b, ends[0], ends[1], directed); err != nil {
			return err
		}
	}
	return nil
}

// addLists joins vertex i to the items of row i.
func (l literal) addLists(b *builder, rows []term) error {
	first := 1
	if l.layout == listRows {
		var symmetric bool
		first, symmetric = symmetricFrom(rows)
		if !symmetric {
			return l.errorf(b.line, "row i does not hold the neighbours of vertex i, each of which lists i in turn; %s", assumesItems)
		}
	}
	for i, r := range rows {
		if !r.isPlain() || !lists.All(r.items, term.isAtom) {
			return l.errorAt(r, "is not a list of names")
		}
		u := b.tails.add(strconv.Itoa(first + i))
		for _, item := range r.items {
			if err := b.join(int(r.line), u, b.heads.add(item.String()), false); err != nil {
				return err
			}
		}
	}
	return nil
}
