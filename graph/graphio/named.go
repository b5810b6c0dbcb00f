package graphio

import (
	"cmp"
	"slices"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// This file holds the formats that name their vertices on lines of their own: TGF, LGL and Burmeister's contexts.

// declared is a graph of TGF, GML or GraphML, where nodes have ids and edges may come before their ends.
type declared struct {
	line  int
	nodes []declaredNode
	edges []declaredEdge
}

type declaredNode struct {
	id, label string
	line      int
}

type declaredEdge struct {
	source, target string
	line           int
	directed       bool
}

// build names the vertices by their labels if that keeps them apart, and otherwise by their ids.
func (d *declared) build(in *input) {
	b := in.newBuilder(d.line, 16*len(d.nodes), false)
	ids := *b.tails
	for i, node := range d.nodes {
		b.tails.add(cmp.Or(node.label, node.id))
		if ids.add(node.id) != i {
			in.fail(node.line, "a second node has the id %s", report.Quote(node.id))
		}
	}
	if b.order() < len(d.nodes) {
		b.record.note(d.line, "two nodes have one label, so vertices are named by their ids")
		*b.tails = ids
	}
	find := func(line int, id string) int {
		v := ids.find(id)
		if v < 0 {
			in.fail(line, "an edge ends at %s, but no node has that id", report.Quote(id))
		}
		return v
	}
	for _, e := range d.edges {
		b.join(e.line, find(e.line, e.source), find(e.line, e.target), e.directed)
	}
	b.finish()
}

// scanTGF reads the Trivial Graph Format: an id and a label a line, then "#", then two ids a line.
func scanTGF(in *input) *declared {
	d, inEdges := &declared{line: 1}, false
	for line, words := range in.lines() {
		switch {
		case len(words) == 0:
		case len(words) == 1 && words[0] == "#" && !inEdges:
			inEdges = true
		case !inEdges:
			d.nodes = push(d.nodes, declaredNode{words[0], strings.Join(words[1:], " "), line})
		default:
			d.edges = push(d.edges, declaredEdge{words[0], at(words, 1), line, in.wantsArcs()})
		}
	}
	if !inEdges {
		in.fail(0, `the line "#" between the nodes and the edges is missing; the file may be cut short`)
	}
	return d
}

func readTGF(in *input) { scanTGF(in).build(in) }

// isTGF tells the format from an edge list with an empty comment: no id has two lines, and none is the label of another.
func isTGF(in *input) bool {
	before, after, _ := strings.Cut(in.text, "#")
	if !strings.HasSuffix(before, "\n") || !strings.HasPrefix(strings.TrimLeft(after, " "), "\n") {
		return false
	}
	d, ids := scanTGF(&input{text: in.text}), names{}
	ids.addAll(lists.Map(d.nodes, func(node declaredNode) string { return node.id }))
	return len(d.edges) > 0 && ids.size() == len(d.nodes) && ids.has(d.edges[0].source) &&
		lists.All(d.nodes, func(node declaredNode) bool { return node.label == node.id || !ids.has(node.label) })
}

// readLGL reads "# vertex" above that vertex's neighbours, each with a weight or without.
func readLGL(in *input) {
	b, vertex := in.newListBuilder(1, len(in.text), in.Bipartite), -1
	for line, words := range in.lines() {
		switch {
		case len(words) == 0:
		case len(words) == 2 && words[0] == "#":
			vertex = b.tails.add(words[1])
		case vertex < 0 || words[0] == "#" || len(words) > 2 || !grid.IsNumber(cmp.Or(at(words, 1), "1")):
			in.expected(line, `"# vertex", or below it a neighbour and perhaps a weight`, words...)
		default:
			if v := b.heads.add(words[0]); in.weigh(line, cmp.Or(at(words, 1), "1")) {
				b.join(line, vertex, v, in.wantsArcs())
			}
		}
	}
	b.finishList()
}

var lglVertex = text.Pattern(`(?m)^#[ \t]+\S+[ \t]*$`)

// isLGL is true of a file that fits the format, under several vertices. With a
// whole number beside each neighbour it could be a list of edges, and is refused.
func isLGL(in *input) bool {
	top := strings.TrimSpace(in.text[:min(len(in.text), 1<<16)])
	if !strings.HasPrefix(top, "# ") || len(lglVertex().FindAllString(top, 2)) < 2 {
		return false
	}
	trial, couldBeEdges := input{text: in.text, Options: Options{dropZeros: true, zeroBelow: new(0.0)}}, true
	readLGL(&trial)
	if trial.err != nil || trial.records[0].Graph.M() == 0 {
		return false
	}
	for _, words := range in.lines() {
		couldBeEdges = couldBeEdges && (len(words) == 0 || words[0] == "#" || grid.IsNatural(at(words, 1)))
	}
	if couldBeEdges && in.extension() != ".lgl" {
		in.fail(1, "the lines with # could be comments or name vertices").try("--format=edgelist", "--format=lgl")
	}
	return true
}

// readContext reads a formal context in Burmeister's format: "B", a line for its name, the numbers of
// objects and attributes, their names a line each, and for each object a row of crosses and dots.
func readContext(in *input) {
	var rows []string // the lines that are not empty
	var lines []int
	for line, words := range in.lines() {
		if len(words) > 0 {
			rows, lines = push(rows, strings.Join(words, " ")), push(lines, line)
		}
	}
	countsRest := func(i int) bool {
		sizes := naturals(at(rows, i), at(rows, i+1))
		return sizes != nil && len(rows) == i+2+2*sizes[0]+sizes[1]
	}
	start := 1 + slices.IndexFunc([]int{1, 2}, countsRest)
	if start == 0 || !strings.EqualFold(rows[0], "B") {
		in.fail(1, `expected "B", two counts, and the lines that those call for; the file may be cut short`)
		return
	}
	objects, attributes := in.count(1, rows[start]), in.count(1, rows[start+1])
	b, first := in.newBuilder(1, len(in.text), true), len(rows)-objects
	b.tails.addAll(rows[start+2:][:objects])
	b.heads.addAll(rows[first-attributes : first])
	if b.order() < objects+attributes {
		in.fail(lines[start], "the name of an object or of an attribute is used twice")
	}
	for i, row := range rows[first:] {
		if len(row) != attributes || strings.Trim(row, "Xx.") != "" {
			in.expected(lines[first+i], report.Count(attributes, `mark`)+` X or "."`, row)
		}
		for j, mark := range row {
			if mark != '.' {
				b.join(lines[first+i], i, j, false)
			}
		}
	}
	b.finish()
}
