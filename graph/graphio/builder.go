package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph"
	"bcverify/internal/lists"
)

// builder collects one graph, and applies the options on loops, directions and name spaces.
type builder struct {
	in           *input
	line         int    // where the graph starts
	tails, heads *names // the name spaces of the two ends, often one and the same
	edges        []graph.Edge
	arcs         []arc
	loops        int
	loopLine     int // of the first loop
	zeros        int // edges of weight 0
	zeroLine     int

	couldBeBipartite bool // the format can have two name spaces, so messages offer them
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

// newListBuilder starts a graph whose edges are listed by their labels.
func (in *input) newListBuilder(line int, bipartite bool) *builder {
	b := in.newBuilder(line, max(len(in.text), 1<<16), bipartite)
	b.couldBeBipartite = true
	if in.opts.IgnoreCase {
		b.tails.spellings, b.heads.spellings = map[string]string{}, map[string]string{}
	}
	return b
}

// advice offers --bipartite where it would apply.
func (b *builder) advice() string {
	if b.couldBeBipartite {
		return "--bipartite reads the two ends as different name spaces, and "
	}
	return ""
}

func (b *builder) bipartite() bool { return b.tails != b.heads }

func (b *builder) order() int {
	if b.bipartite() {
		return b.tails.size() + b.heads.size()
	}
	return b.tails.size()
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

// withinSpelling refuses far more labels or edges than the text could spell out.
func (in *input) withinSpelling(line, count, limit int, things string) error {
	if count > limit+len(in.text) {
		return in.errorf(line, "%d %s are more than the limit of %d for a file that does not list them", count, things, limit)
	}
	return nil
}

// announce accounts for vertices that a few bytes call for. A file of many graphs shares one limit.
func (in *input) announce(line, vertices int) error {
	in.vertices += vertices
	if in.vertices > maxVertices+len(in.text) {
		return in.errorf(line, "the graphs together have more vertices than the limit of %d", maxVertices)
	}
	return nil
}

// fillTo gives a list isolated vertices until it has n. They take the unused numbers, from first if the others allow.
func (b *builder) fillTo(ns *names, n, first int) error {
	if n <= ns.size() {
		return nil
	}
	if err := cmp.Or(b.in.withinLimits(b.line, n, 0), b.in.announce(b.line, n)); err != nil {
		return err
	}
	if _, found := ns.find("0"); found {
		first = 0
	}
	inRange := func(label string) bool {
		value, ok := plainNatural(label)
		return ok && first <= value && value < first+n
	}
	for ; first <= 1; first++ {
		if lists.All(ns.labels, inRange) {
			ns.first, ns.count = first, n
			return nil
		}
	}
	if err := b.in.withinSpelling(b.line, n, maxUnspelledLabels, "labels"); err != nil {
		return err
	}
	for value := 1; len(ns.labels) < n; value++ {
		ns.add(strconv.Itoa(value))
	}
	return nil
}

// dropsZero counts an edge of weight 0, and reports whether just its ends are kept.
func (b *builder) dropsZero(line int, tail, head string) bool {
	b.zeros, b.zeroLine = b.zeros+1, cmp.Or(b.zeroLine, line)
	if b.in.opts.DropZeros {
		b.tails.add(tail)
		b.heads.add(head)
	}
	return b.in.opts.DropZeros
}

// join adds an edge, or an arc, from the tail u to the head v.
func (b *builder) join(line, u, v int, directed bool) error {
	switch {
	case u == v && !b.bipartite():
		if !b.in.opts.DropLoops {
			return b.in.errorf(line, "a loop at %s; %s--drop-loops discards loops", quote(b.tails.label(u)), b.advice())
		}
		b.loops++
		if b.loops == 1 {
			b.loopLine = line
		}
	case directed && !b.bipartite():
		b.arcs = push(b.arcs, arc{int32(u), int32(v), int32(line)})
	default:
		b.edges = push(b.edges, graph.Edge{U: u, V: v})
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
			oneWay++
			if oneWay == 1 || a.line < first.line {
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
			quote(b.tails.label(int(first.from))), quote(b.tails.label(int(first.to))))
	case b.in.opts.Directed == GuessDirection:
		b.in.notef(int(first.line), "directions ignored (%s without a reverse); %s--directed=mutual or refuse overrules",
			plural(oneWay, "arc"), b.advice())
	}
	return nil
}

// finishList is finish, with the vertices of each name space ordered by value where all its labels are numbers.
func (b *builder) finishList() error {
	if b.zeros > 0 && !b.in.opts.DropZeros {
		b.in.notef(b.zeroLine, "kept %s of weight 0; --drop-zeros discards such edges", plural(b.zeros, "edge"))
	}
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
	return b.finish()
}

// finish adds the graph to those of the input.
func (b *builder) finish() error {
	err := cmp.Or(b.in.withinLimits(b.line, b.order(), 0), b.resolveArcs())
	if err != nil {
		return err
	}
	if b.loops > 0 {
		b.in.notef(b.loopLine, "dropped %s, as --drop-loops asks", plural(b.loops, "loop"))
	}
	var g *graph.Graph
	switch labels := b.tails.labels; {
	case b.bipartite():
		if err := b.in.withinSpelling(b.line, b.order(), maxUnspelledLabels, "rows and columns"); err != nil {
			return err
		}
		g, err = graph.NewBipartite(b.tails.spelled(), b.heads.spelled(), b.edges)
	case b.tails.count > 0:
		g, err = graph.NewNumbered(b.tails.first, b.tails.count, b.edges)
	case countFromZero(len(labels), func(v int) string { return labels[v] }):
		g, err = graph.New(len(labels), b.edges)
	default:
		g, err = graph.NewLabeled(detach(labels), b.edges)
	}
	if err != nil {
		return b.in.errorf(b.line, "%w", err)
	}
	b.in.add(b.line, g)
	return nil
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
