package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/nauty"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// This file makes tables of what programs print in brackets, for the same readings as other tables.

// The functions whose meaning is known. Any other could turn its argument into another graph.
var (
	graphName  = text.Pattern(`^(\w+\.)*((Multi)?(Di)?Graph|graph|add_edges(_from)?|from_edgelist)$`)
	matrixName = text.Pattern(`^(\w+\.)*([mM]atrix|AdjacencyGraph)$`)
)

// readBrackets reads each value at the top level as a graph, unless together they are the rows of one.
func readBrackets(in *input, source string, l layout) {
	var terms []term
	p := bracketsParser{lexer: newLexer(in, strings.ReplaceAll(source, "\u00a0", " "), bracketsDialect)}
	for p.token != "" && p.err == nil {
		terms = append(terms, p.statement())
		for p.opensWithAny(",;:") {
			p.advance()
		}
	}
	isRow := func(t term) bool {
		isPair := t.isPlain() && (t.bracket == '(' || len(t.items) > 0 && t.items[0].isScalar())
		return isPair || isRecord(t) || t.text == "UndirectedEdge"
	}
	areSets := l == allowedSets && (len(terms) > 1 || slices.ContainsFunc(terms, term.isFlat))
	if areSets || len(terms) > 1 && lists.All(terms, isRow) {
		terms = []term{{bracket: '[', items: terms, line: terms[0].line}}
	}
	for i := 0; i < len(terms) && in.err == nil; i++ {
		t := table{input: *in, layout: l, isLiteral: true, preface: Record{Line: int(terms[i].line)}}
		t.records, t.header, t.counts, t.titles = nil, no, no, no
		t.addTerm(terms[i])
		if len(t.Rows) == 0 && t.size != nil {
			t.finish(t.newBuilder(false), 0)
		}
		t.read()
		in.records, in.err, in.announced = append(in.records, t.records...), t.err, t.announced
	}
}

func (t *table) misfitTerm(value term, fault string) *refusal {
	return t.fail(int(value.line), "%s %s", report.Quote(value.String()), fault)
}

func (t *table) addTerm(value term) {
	links := value.field("links", "edges")
	switch {
	case value.bracket == 0:
		t.misfitTerm(value, "is not a list")
	case value.text != "":
		t.addCall(value)
	case links.isPlain() && !slices.ContainsFunc(links.items, term.isScalar):
		t.addNodeLink(value, links.items)
	case len(value.items) == 0:
	case value.isDictionary():
		t.addDictionary(value)
	case lists.All(value.items, isRecord):
		t.addRecords(value.items)
	default:
		for _, row := range value.rows() {
			t.addRow(row)
		}
	}
}

// declare takes the vertices from their number or their list.
func (t *table) declare(value term) {
	t.size = &size{line: int(value.line), columns: unstated, m: unstated, first: 1, isSure: true, isAside: true}
	if value.isScalar() {
		t.size.n = t.count(int(value.line), value.text)
		return
	}
	t.size.n, t.size.vertices = len(value.items), append([]string{}, value.cells()...)
	t.layout, t.Bipartite = edgeList, false
	if !lists.AreDistinct(t.size.vertices) {
		t.misfitTerm(value, "lists a vertex twice")
	}
}

// addCall reads Graph(E), Graph(n, E), Graph[V, E] and matrix(rows).
func (t *table) addCall(call term) {
	isGraph := graphName().MatchString(call.text)
	switch {
	case len(call.items) == 1 && matrixName().MatchString(call.text):
		t.layout = matrix
	case len(call.items) == 2 && isGraph && !call.items[1].isLink:
		t.declare(call.items[0])
	case len(call.items) != 1 || !isGraph:
		t.misfitTerm(call, "is not known as a graph; give just the list of edges or the matrix")
		return
	}
	t.Arrows = strings.Contains(call.text, "Di")
	t.addTerm(call.items[len(call.items)-1])
}

func (t *table) addRow(row term) {
	cells := row.cells()
	switch last := len(cells) - 1; {
	case t.err != nil:
		return
	case row.isScalar() && t.layout == anyLayout && nauty.IsGraph(string(nauty.Text([]byte(row.text)))):
		cells = []string{row.text}
	case slices.Contains(edgeOperators, row.text) && row.isLink, row.text == "UndirectedEdge":
	case slices.Contains(arcOperators, row.text) && row.isLink, row.text == "DirectedEdge":
		t.Arrows = true
	case !row.isPlain() || last >= 0 && row.isDictionary():
		t.misfitTerm(row, "is not a pair or a row of a matrix, with brackets of its own")
	case t.layout == allowedSets:
	case last == 2 && cells[2] == "None": // Sage's label of an edge
		cells[2] = "{}"
	case last > 0 && row.bracket != '(' && row.items[0].isPlain() && t.layout != edgeList:
		t.misfitTerm(row, "could be a graph or an edge; give each graph a line of its own").try("--format=edgelist")
	}
	if len(row.items) > 1 {
		t.checkEnds(row.items[0], row.items[1], t.layout == edgeList || t.layout == allowedSets)
	}
	t.Add(int(row.line), false, cells...)
}

// checkEnds wants two names, or two tuples or sets.
func (t *table) checkEnds(u, v term, mayDiffer bool) {
	areAlike := u.isPlain() == v.isPlain() && (!u.isPlain() || u.bracket == v.bracket)
	if u.isLink || v.isLink || !areAlike && !mayDiffer {
		t.misfitTerm(u, "and "+report.Quote(v.String())+" do not look like two vertices; give each edge as a plain pair")
	}
}

func isRecord(t term) bool {
	return len(t.items) > 1 && t.isDictionary() && lists.All(t.items[0].items, term.isScalar)
}

// addRecords makes a table of JSON objects, with their keys as its header.
func (t *table) addRecords(records []term) {
	for _, record := range records {
		for _, item := range record.items {
			if key := item.items[0].text; len(t.names) < 64 && !slices.Contains(t.names, key) {
				t.names = append(t.names, key)
			}
		}
	}
	for _, record := range records {
		t.Add(int(record.line), false, lists.Map(t.names, func(key string) string { return record.field(key).String() })...)
	}
}

// addDictionary reads "u: [v, w]".
func (t *table) addDictionary(dictionary term) {
	keys := lists.Map(dictionary.items, func(item term) string { return item.items[0].String() })
	namesColumns := len(keys) < 5 && lists.Count(keys, grid.NamesVertices) > 1
	if namesColumns || slices.Contains(keys, "nodes") || slices.Contains(keys, "vertices") {
		t.misfitTerm(dictionary, `is JSON of an unknown kind; give "nodes" and "links" as networkx's node_link_data does`)
	}
	t.Keyed, t.layout = true, cmp.Or(t.layout, neighbourLists)
	for i, item := range dictionary.items {
		value := item.items[1]
		if !value.isPlain() {
			t.misfitTerm(value, "is no list of neighbours; of JSON, such lists, records and node-link data are read")
		}
		for _, neighbour := range value.items {
			t.checkEnds(item.items[0], neighbour, false)
		}
		t.Add(int(item.line), false, slices.Insert(value.cells(), 0, keys[i])...)
	}
}

// addNodeLink reads the JSON of networkx's node_link_data and of D3, and its plainer kin with pairs for edges.
func (t *table) addNodeLink(data term, links []term) {
	nodes := data.field("nodes", "vertices", "n")
	t.Arrows, t.layout = strings.EqualFold(data.field("directed").text, "true"), edgeList
	for i, node := range nodes.items {
		if id := node.field("id"); id.line > 0 {
			nodes.items[i] = id
		} else if node.isDictionary() { // D3 then goes by position
			nodes.items[i] = term{text: strconv.Itoa(i)}
		}
	}
	if nodes.line > 0 {
		t.declare(nodes)
	}
	ends := lists.Map(links, func(link term) []string {
		return []string{link.field("source", "from").String(), link.field("target", "to").String()}
	})
	byPlace := arePlaces(data, nodes.cells(), ends)
	for i, link := range links {
		if !link.isDictionary() {
			t.addRow(link)
			continue
		}
		if byPlace {
			ends[i] = lists.Pick(t.size.vertices, naturals(ends[i]...))
		}
		t.Add(int(link.line), false, ends[i][0], ends[i][1], cmp.Or(link.field("weight").text, "1"))
	}
}

// arePlaces reports whether the ends of links are places in the list of nodes, as in networkx 1 and D3. Where they
// could be ids too, the graphs differ only in their labels. The order tells then, as networkx writes links node by node.
func arePlaces(data term, labels []string, ends [][]string) bool {
	ids, areIDs := names{}, true
	ids.addAll(labels)
	var places, placesOfIDs []int
	for _, pair := range ends {
		numbers := naturals(pair...)
		if numbers == nil || slices.Max(numbers) >= len(labels) {
			return false
		}
		places, placesOfIDs = append(places, numbers[0]), append(placesOfIDs, ids.find(pair[0]))
		areIDs = areIDs && lists.All(pair, ids.has)
	}
	isInOrder := data.field("multigraph").line > 0 && slices.IsSorted(places) && !slices.IsSorted(placesOfIDs)
	return !areIDs || isInOrder || data.field("graph").bracket == '[' // only networkx 1 wrote its attributes as a list
}
