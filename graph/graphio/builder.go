package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph"
)

// natural parses a number of up to 18 digits.
func natural(s string) (int, bool) {
	if len(s) == 0 || len(s) > 18 {
		return 0, false
	}
	n := 0
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + int(digit)
	}
	return n, true
}

// plainNatural is like natural but refuses leading zeros, so that the number stands for the label.
func plainNatural(s string) (int, bool) {
	n, ok := natural(s)
	return n, ok && (s[0] != '0' || len(s) == 1)
}

// names numbers labels in the order of their first use.
type names struct {
	labels []string
	byText map[string]int
	// byValue holds 1 + the vertex of each label that is a number below
	// valueLimit. It is several times faster than the map.
	byValue    []int32
	valueLimit int
}

func (ns *names) find(label string) (int, bool) {
	if value, ok := plainNatural(label); ok && value < ns.valueLimit {
		if value >= len(ns.byValue) {
			return 0, false
		}
		return int(ns.byValue[value]) - 1, ns.byValue[value] != 0
	}
	v, ok := ns.byText[label]
	return v, ok
}

// add returns the vertex with the label, which it creates if need be.
func (ns *names) add(label string) int {
	if v, ok := ns.find(label); ok {
		return v
	}
	v := len(ns.labels)
	ns.labels = append(ns.labels, label)
	if value, ok := plainNatural(label); ok && value < ns.valueLimit {
		if value >= len(ns.byValue) {
			ns.byValue = append(ns.byValue, make([]int32, value+1-len(ns.byValue))...)
		}
		ns.byValue[value] = int32(v + 1)
		return v
	}
	if ns.byText == nil {
		ns.byText = map[string]int{}
	}
	ns.byText[label] = v
	return v
}

// addRange creates the labels first, first+1, ... until there are n in all.
func (ns *names) addRange(first, n int) {
	ns.valueLimit = max(ns.valueLimit, min(first+n+1, maxVertices))
	for value := first; len(ns.labels) < n; value++ {
		ns.add(strconv.Itoa(value))
	}
}

// sortByValue orders the labels by value if all are numbers, and returns the
// new vertex of each old one, or nil if nothing changed. Lookups end with it.
func (ns *names) sortByValue() []int32 {
	type entry struct{ value, vertex int }
	var large []entry
	for label, v := range ns.byText {
		value, ok := plainNatural(label)
		if !ok {
			return nil
		}
		large = append(large, entry{value, v})
	}
	slices.SortFunc(large, func(a, b entry) int { return cmp.Compare(a.value, b.value) })
	moved, labels := make([]int32, len(ns.labels)), make([]string, 0, len(ns.labels))
	place := func(v int) {
		moved[v] = int32(len(labels))
		labels = append(labels, ns.labels[v])
	}
	for _, v := range ns.byValue {
		if v != 0 {
			place(int(v) - 1)
		}
	}
	for _, e := range large {
		place(e.vertex)
	}
	*ns = names{labels: labels}
	return moved
}

// builder collects one graph, and applies the options on loops, directions and name spaces.
type builder struct {
	in           *input
	line         int    // where the graph starts
	tails, heads *names // the name spaces of the two ends, often one and the same
	edges        []graph.Edge
	arcs         []arc
	loops        int
	loopLine     int    // of the first loop
	loopAdvice   string // a further way out, for the error about a loop
}

type arc struct{ from, to, line int32 }

// newBuilder starts a graph. The size of its text bounds the memory spent on numeric labels.
func (in *input) newBuilder(line, size int, bipartite bool) *builder {
	b := &builder{in: in, line: line, tails: &names{valueLimit: size}}
	b.heads = b.tails
	if bipartite {
		b.heads = &names{valueLimit: size}
	}
	return b
}

const bipartiteAdvice = "--bipartite reads the two ends as different name spaces, and "

func (b *builder) bipartite() bool { return b.tails != b.heads }

func (b *builder) order() int {
	if b.bipartite() {
		return len(b.tails.labels) + len(b.heads.labels)
	}
	return len(b.tails.labels)
}

// withinLimits refuses a graph that has, or announces, too many vertices or edges.
func (in *input) withinLimits(line, vertices, edges int) error {
	if vertices > maxVertices {
		return in.errorf(line, "%d vertices are more than the limit of %d", vertices, maxVertices)
	}
	if edges > maxEdges {
		return in.errorf(line, "%d edges are more than the limit of %d", edges, maxEdges)
	}
	return nil
}

// join adds an edge, or an arc, from the tail u to the head v.
func (b *builder) join(line, u, v int, directed bool) error {
	switch {
	case u == v && !b.bipartite():
		if !b.in.opts.DropLoops {
			return b.in.errorf(line, "a loop at %s; %s--drop-loops discards loops", quote(b.tails.labels[u]), b.loopAdvice)
		}
		if b.loops++; b.loops == 1 {
			b.loopLine = line
		}
	case directed && !b.bipartite():
		b.arcs = append(b.arcs, arc{int32(u), int32(v), int32(line)})
	default:
		b.edges = append(b.edges, graph.Edge{U: u, V: v})
	}
	return b.in.withinLimits(line, b.order(), len(b.edges)+len(b.arcs))
}

// link is join by labels.
func (b *builder) link(line int, tail, head string, directed bool) error {
	u := b.tails.add(tail)
	return b.join(line, u, b.heads.add(head), directed)
}

// resolveArcs turns the arcs into edges.
func (b *builder) resolveArcs() error {
	ends := func(a arc) int64 { return int64(min(a.from, a.to))<<32 | int64(max(a.from, a.to)) }
	slices.SortFunc(b.arcs, func(x, y arc) int { return cmp.Compare(ends(x), ends(y)) })
	oneWay, first := 0, arc{}
	for rest := b.arcs; len(rest) > 0; {
		a, mutual := rest[0], false
		for ; len(rest) > 0 && ends(rest[0]) == ends(a); rest = rest[1:] {
			mutual = mutual || rest[0].from != a.from
		}
		if !mutual {
			if oneWay++; oneWay == 1 || a.line < first.line {
				first = a
			}
		}
		if mutual || b.in.opts.Directed != MutualOnly {
			b.edges = append(b.edges, graph.Edge{U: int(a.from), V: int(a.to)})
		}
	}
	b.arcs = nil
	switch {
	case oneWay == 0:
	case b.in.opts.Directed == RefuseDirected:
		return b.in.errorf(int(first.line), "the arc from %s to %s has no reverse, and --directed is refuse",
			quote(b.tails.labels[first.from]), quote(b.tails.labels[first.to]))
	case b.in.opts.Directed == GuessDirection:
		b.in.notef(int(first.line), "directions ignored (%s without a reverse); --directed=mutual drops such arcs and --directed=refuse stops at them",
			plural(oneWay, "arc"))
	}
	return nil
}

// sortNumbers orders the vertices of each name space by value, where all its labels are numbers.
func (b *builder) sortNumbers() error {
	if err := b.resolveArcs(); err != nil {
		return err
	}
	tails := b.tails.sortByValue()
	heads := tails
	if b.bipartite() {
		heads = b.heads.sortByValue()
	}
	for i := range b.edges {
		e := &b.edges[i]
		if tails != nil {
			e.U = int(tails[e.U])
		}
		if heads != nil {
			e.V = int(heads[e.V])
		}
	}
	return nil
}

// finish returns the graph as the only record.
func (b *builder) finish(name string) ([]Record, error) {
	err := cmp.Or(b.in.withinLimits(b.line, b.order(), 0), b.resolveArcs())
	if err != nil {
		return nil, err
	}
	if b.loops > 0 {
		b.in.notef(b.loopLine, "dropped %s, as --drop-loops asks", plural(b.loops, "loop"))
	}
	var g *graph.Graph
	switch labels := b.tails.labels; {
	case b.bipartite():
		g, err = graph.NewBipartite(detach(labels), detach(b.heads.labels), b.edges)
	case countFromZero(len(labels), func(v int) string { return labels[v] }):
		g, err = graph.New(len(labels), b.edges)
	default:
		g, err = graph.NewLabeled(detach(labels), b.edges)
	}
	if err != nil {
		return nil, b.in.errorf(b.line, "%w", err)
	}
	return []Record{{Name: strings.Clone(name), Line: b.line, Graph: g}}, nil
}

func countFromZero(n int, label func(int) string) bool {
	for v := range n {
		if value, ok := plainNatural(label(v)); !ok || value != v {
			return false
		}
	}
	return true
}

// detach moves labels out of the text of the input, which the graph would otherwise keep alive.
func detach(labels []string) []string {
	block := strings.Clone(strings.Join(labels, ""))
	for i, label := range labels {
		labels[i], block = block[:len(label)], block[len(label):]
	}
	return labels
}
