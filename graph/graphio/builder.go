package graphio

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"bcverify/graph"
	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/nauty"
	"bcverify/internal/report"
)

// A few bytes can call for labels and edges that they do not spell out, so those have lower limits than a graph.
const maxUnspelledLabels, maxUnspelledEdges = 4_000_000, 20_000_000

// input is what the reader of a format works from, and where it leaves its graphs or its refusal.
type input struct {
	Options
	name      string
	text      string // valid UTF-8, with "\n" as the only line end
	records   []Record
	err       *refusal
	announced int   // vertices, by the graphs so far
	cross     entry // what one says in this table
}

// limit refuses more things than the most.
func (in *input) limit(line, count, most int, things string) {
	if count > most && in.err == nil {
		in.doubt(line, "%d %s are more than the limit of %d", count, things, most)
	}
}

// announce accounts for vertices that a few bytes call for. A file of many graphs shares one limit.
func (in *input) announce(line, vertices int) {
	in.announced += vertices
	in.limit(line, vertices, nauty.MaxVertices, "vertices")
	in.limit(line, in.announced, nauty.MaxVertices+len(in.text), "vertices in all the graphs together")
}

// A builder collects one graph, and applies the options on loops, directions and sides.
type builder struct {
	*input
	record       Record
	tails, heads *names // of the two ends of an edge; one and the same unless there are two sides
	edges        []graph.Edge
	arcs         []arc
	sides        []string // the remedy --bipartite, if the format can have two
	isMatrix     bool     // so an arc without its reverse may be a cell of rows against columns
}

type arc struct{ from, to, line int32 }

// newBuilder starts a graph. Labels that are numbers below size are found fastest, and take memory for all below them.
func (in *input) newBuilder(line, size int, bipartite bool) *builder {
	b := &builder{input: in, record: Record{Line: line}, tails: &names{valueLimit: size}}
	b.heads = b.tails
	if bipartite {
		b.heads = &names{valueLimit: size}
	}
	return b
}

// newListBuilder starts a graph whose edges are listed by their labels.
func (in *input) newListBuilder(line, size int, bipartite bool) *builder {
	b := in.newBuilder(line, size, bipartite)
	b.sides = []string{"--bipartite"}
	if in.ignoreCase {
		b.tails.spellings, b.heads.spellings = map[string]string{}, map[string]string{}
	}
	return b
}

func (b *builder) hasSides() bool { return b.tails != b.heads }

func (b *builder) order() int {
	if b.hasSides() {
		return b.tails.size() + b.heads.size()
	}
	return b.tails.size()
}

func (r *Record) note(line int, format string, args ...any) {
	r.notes = append(slices.Clip(r.notes), fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
}

func (r *Record) follow(convention string) {
	r.Conventions = append(slices.Clip(r.Conventions), convention)
}

// fillTo gives a list isolated vertices until it has n. They take the unused numbers, from first if the others allow.
func (b *builder) fillTo(ns *names, n, first int) {
	b.announce(b.record.Line, n)
	if n <= ns.size() || b.err != nil {
		return
	}
	for _, first := range []int{first, 1 - first} {
		if ns.areWithin(first, n) {
			ns.first, ns.count = first, n
			return
		}
	}
	b.limit(b.record.Line, n, maxUnspelledLabels+len(b.text), "vertices that the file does not list")
	for value := 1; len(ns.labels) < n && b.err == nil; value++ {
		ns.add(strconv.Itoa(value))
	}
}

// join adds an edge, or an arc, from the tail u to the head v.
func (b *builder) join(line, u, v int, directed bool) {
	switch {
	case b.err != nil, u == v && !b.hasSides() && b.dropLoops:
	case u == v && !b.hasSides():
		b.doubt(line, "a loop at %s", report.Quote(b.tails.label(u))).try(b.sides...).try("--drop-loops")
	case directed && !b.hasSides():
		b.arcs = push(b.arcs, arc{int32(u), int32(v), int32(line)})
	default:
		b.edges = push(b.edges, graph.Edge{U: u, V: v})
	}
	b.limit(line, len(b.edges)+len(b.arcs), nauty.MaxEdges, "edges")
	b.limit(line, b.order(), nauty.MaxVertices, "vertices")
}

// linkAll joins each tail to each head. If they make no edge, they are vertices all the same.
func (b *builder) linkAll(line int, tails, heads []string, isEdge, directed bool) {
	for _, tail := range tails {
		u := b.tails.add(tail)
		for i := 0; i < len(heads) && isEdge; i++ {
			b.join(line, u, b.heads.add(heads[i]), directed)
		}
	}
	if !isEdge || len(tails) == 0 {
		b.heads.addAll(heads)
	}
}

// sharedLabel returns a label that is at the start of one edge and the end of another, or "".
func (b *builder) sharedLabel() string {
	isTail := make([]bool, b.order())
	for _, e := range b.edges {
		isTail[e.U] = true
	}
	if i := slices.IndexFunc(b.edges, func(e graph.Edge) bool { return isTail[e.V] }); i >= 0 && !b.hasSides() {
		return b.tails.label(b.edges[i].V)
	}
	return ""
}

// push is append that doubles the memory. Growing by a quarter copies a long slice five times over.
func push[T any](s []T, item T) []T {
	if len(s) == cap(s) {
		s = slices.Grow(s, len(s)+1)
	}
	return append(s, item)
}

// resolveArcs turns the arcs into edges. Without --directed, all edges must be written alike: as two arcs, or as one.
func (b *builder) resolveArcs() {
	ends := func(a arc) int64 { return int64(min(a.from, a.to))<<32 | int64(max(a.from, a.to)) }
	slices.SortFunc(b.arcs, func(x, y arc) int { return cmp.Compare(ends(x), ends(y)) })
	var lone *arc // the first without its reverse
	anyMutual := false
	for rest := b.arcs; len(rest) > 0; {
		a, mutual := &rest[0], false
		for ; len(rest) > 0 && ends(rest[0]) == ends(*a); rest = rest[1:] {
			mutual = mutual || rest[0].from != a.from
		}
		anyMutual = anyMutual || mutual
		if !mutual && (lone == nil || a.line < lone.line) {
			lone = a
		}
		if mutual || b.directed != mutualOnly {
			b.edges = push(b.edges, graph.Edge{U: int(a.from), V: int(a.to)})
		}
	}
	b.arcs = nil
	switch {
	case lone == nil || b.directed == ignoreDirection || b.directed == mutualOnly:
	case b.directed == "" && !b.isMatrix && !anyMutual:
		b.record.follow("arcs as edges")
	default:
		cause := "the graph is directed"
		if b.isMatrix {
			cause = "the matrix is square and not symmetric"
		}
		from, to := report.Quote(b.tails.label(int(lone.from))), report.Quote(b.tails.label(int(lone.to)))
		b.doubt(int(lone.line), "%s: the arc from %s to %s has no reverse", cause, from, to).
			try(b.sides...).try("--directed=ignore", "--directed=mutual")
	}
}

// finishList is [builder.finish], with each side in the order of its values if all its labels are numbers.
func (b *builder) finishList() {
	b.resolveArcs()
	tails := b.tails.sortByValue()
	heads := tails
	if b.hasSides() {
		heads = b.heads.sortByValue()
	}
	for i, e := range b.edges {
		b.edges[i] = graph.Edge{U: tails[e.U], V: heads[e.V]}
	}
	b.finish()
}

// finish adds the graph to those of the input.
func (b *builder) finish() {
	var err error
	b.resolveArcs()
	if b.hasSides() {
		b.limit(b.record.Line, b.order(), maxUnspelledLabels+len(b.text), "rows and columns that the file does not list")
	}
	switch ns := b.tails; {
	case b.err != nil:
		return
	case b.hasSides():
		b.record.Graph, err = graph.NewBipartite(ns.all(), b.heads.all(), b.edges)
	case ns.count > 0 || countFrom(0, ns.size(), ns.label):
		b.record.Graph, err = graph.NewNumbered(ns.first, ns.size(), b.edges)
	case countFrom(1, ns.size(), ns.label):
		b.record.Graph, err = graph.NewNumbered(1, ns.size(), b.edges)
	default:
		b.record.Graph, err = graph.NewLabeled(ns.all(), b.edges)
	}
	b.records = append(b.records, b.record)
	if err != nil {
		b.doubt(b.record.Line, "%w", err)
	}
}

// countFrom reports whether the labels of n vertices are the numbers from first on.
func countFrom(first, n int, label func(int) string) bool {
	for v := range n {
		if value, ok := grid.PlainNatural(label(v)); !ok || value != first+v {
			return false
		}
	}
	return true
}
