package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/lists"
)

// This file holds the formats that announce n and number their vertices: DIMACS, PACE and METIS.

// wordScanner gives the words of each line, empty lines included.
type wordScanner struct {
	rest  string
	line  int
	text  string
	words []string
}

func (s *wordScanner) next() bool {
	if s.rest == "" {
		return false
	}
	s.text, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line, s.words = s.line+1, s.words[:0]
	for word := range strings.FieldsSeq(s.text) {
		s.words = append(s.words, word)
		if len(s.words) > maxCells {
			break // no format has such a line, so its reader will refuse it
		}
	}
	return true
}

// sizes parses the numbers of a header.
func (in *input) sizes(line int, words []string) ([]int, error) {
	values := make([]int, len(words))
	for i, word := range words {
		var ok bool
		values[i], ok = natural(word)
		if !ok {
			if strings.Trim(word, "0123456789") == "" {
				return nil, in.errorf(line, "%s is past the limits of %d vertices and %d edges", quote(word), maxVertices, maxEdges)
			}
			return nil, in.errorf(line, "expected a count, found %s", quote(word))
		}
	}
	return values, nil
}

// numbered starts a graph on the vertices 1 to n. With columns, n counts the rows.
func (in *input) numbered(line, n, columns, m int) (*builder, error) {
	if err := in.withinLimits(line, n+max(columns, 0), m); err != nil {
		return nil, err
	}
	if err := in.announce(line, n+max(columns, 0)); err != nil {
		return nil, err
	}
	b := in.newBuilder(line, 0, columns != unstated)
	*b.tails = names{first: 1, count: n}
	if b.bipartite() {
		*b.heads = names{first: 1, count: columns}
	}
	return b, nil
}

// index parses the number of a vertex from 1 to n, and counts it from 0.
func (in *input) index(line int, word string, n int) (int, error) {
	v, ok := natural(word)
	if !ok || v < 1 || v > n {
		return 0, in.errorf(line, "expected a number from 1 to %d, found %s", n, quote(word))
	}
	return v - 1, nil
}

// joinNumbers is join for two words that count from 1.
func (b *builder) joinNumbers(line int, tail, head string, directed bool) error {
	u, err := b.in.index(line, tail, b.tails.size())
	if err != nil {
		return err
	}
	v, err := b.in.index(line, head, b.heads.size())
	if err != nil {
		return err
	}
	return b.join(line, u, v, directed)
}

// dimacsGraph is a graph under way, from its "p" line to the next.
type dimacsGraph struct {
	*builder
	announced, found int
}

// readDIMACS reads DIMACS graphs, and those of PACE, whose edges lack the "e".
func readDIMACS(in *input) error {
	var g *dimacsGraph
	for s := (wordScanner{rest: in.text}); s.next(); {
		if len(s.words) == 0 || strings.ContainsRune("cC#%", rune(s.words[0][0])) {
			continue
		}
		var err error
		switch kind := strings.ToLower(s.words[0]); {
		case kind == "p":
			err = g.complete()
			if err == nil {
				g, err = in.problemLine(&s)
			}
		case g == nil:
			err = in.errorf(s.line, "expected a line such as \"p edge 6 7\" before %s", quote(s.text))
		case (kind == "e" || kind == "a") && (len(s.words) == 3 || len(s.words) > 3 && lists.All(s.words[3:], isNumber)):
			g.found++
			err = g.joinNumbers(s.line, s.words[1], s.words[2], kind == "a")
		case len(s.words) == 2 && isNatural(kind):
			g.found++
			err = g.joinNumbers(s.line, s.words[0], s.words[1], false)
		case !slices.Contains([]string{"n", "d", "v", "x"}, kind): // these describe vertices and geometry
			err = in.errorf(s.line, "expected an edge, found %s", quote(s.text))
		}
		if err != nil {
			return err
		}
	}
	return g.complete()
}

func (in *input) problemLine(s *wordScanner) (*dimacsGraph, error) {
	if len(s.words) == 3 && isNatural(s.words[1]) {
		s.words = slices.Insert(s.words, 1, "edge")
	}
	if len(s.words) < 4 {
		return nil, in.errorf(s.line, "expected \"p\", a word and the numbers of vertices and edges, found %s", quote(s.text))
	}
	problem := strings.ToLower(s.words[1])
	if slices.Contains([]string{"cnf", "wcnf", "hs"}, problem) {
		return nil, in.errorf(s.line, "\"p %s\" opens a formula or a hypergraph, not a graph", problem)
	}
	sizes, err := in.sizes(s.line, s.words[2:])
	if err != nil {
		return nil, err
	}
	n, m := sizes[0], sizes[1]
	if problem == "ocr" && len(sizes) == 3 { // PACE 2024 gives the two sides apart
		n, m = sizes[0]+sizes[1], sizes[2]
	} else if len(sizes) > 2 {
		return nil, in.errorf(s.line, "expected just the numbers of vertices and edges, found %s", quote(s.text))
	}
	b, err := in.numbered(s.line, n, unstated, m)
	return &dimacsGraph{builder: b, announced: m}, err
}

// complete finishes the graph, if there is one.
func (g *dimacsGraph) complete() error {
	if g == nil {
		return nil
	}
	if err := g.finish(); err != nil {
		return err
	}
	// Files in use count an edge that they list both ways either once or twice, and some count each edge twice
	// and list it once. A file cut at exactly half looks like the last kind, so that one is refused too.
	m := g.in.records[len(g.in.records)-1].Graph.M()
	if g.found != g.announced && (g.found < g.announced || m != g.announced) && g.in.opts.Counts != No {
		return g.in.errorf(g.line, "%s announced, %d found; the file may be cut short, or --counts=no ignores the number", plural(g.announced, "edge"), g.found)
	}
	return nil
}

// couldBeMETIS reports whether the table has the first line, the length and the symmetry of a METIS file.
func (t *table) couldBeMETIS() bool {
	first := t.sample[0]
	n, _ := natural(first.cells[0])
	m, _ := natural(first.cell(1))
	if len(first.cells) > 4 || !lists.All(first.cells, isNatural) || m == 0 || n > len(t.text) || len(t.sample) < 3 {
		return false
	}
	quiet := input{text: t.text}
	_, err := quiet.scanMETIS(false)
	return err == nil && readMETIS(&quiet) == nil
}

// readMETIS reads "n m [format [weights]]" and then a line of neighbours for each vertex.
func readMETIS(in *input) error {
	b, err := in.scanMETIS(true)
	if err != nil || b == nil {
		return err
	}
	arcs := len(b.arcs)
	if err := b.resolveArcs(); err != nil {
		return err
	}
	if 2*len(b.edges) != arcs {
		return in.errorf(0, "METIS lists each edge once from each end, and this file does not")
	}
	return b.finish()
}

// scanMETIS checks the counts, and collects the arcs if asked to.
func (in *input) scanMETIS(collect bool) (b *builder, err error) {
	s := wordScanner{rest: in.text}
	for len(s.words) == 0 || s.words[0][0] == '%' {
		if !s.next() {
			return nil, in.errorf(0, "%w", ErrNoGraph)
		}
	}
	if len(s.words) < 2 || len(s.words) > 4 || len(s.words) > 2 && strings.Trim(s.words[2], "01") != "" {
		return nil, in.errorf(s.line, "expected the numbers of vertices and edges, and perhaps a format such as 011, found %s", quote(s.text))
	}
	sizes, err := in.sizes(s.line, s.words)
	if err != nil {
		return nil, err
	}
	sizes = append(sizes, 0, 0)
	n, m, flags, headerLine := sizes[0], sizes[1], sizes[2], s.line
	skip, step := flags/100%10+flags/10%10*max(sizes[3], 1), 1+flags%10 // past the weights of vertices, and of edges
	if collect {
		if b, err = in.numbered(s.line, n, unstated, m); err != nil {
			return nil, err
		}
	}
	u, arcs := 0, 0
	for s.next() {
		if len(s.words) > 0 && s.words[0][0] == '%' || len(s.words) == 0 && u >= n {
			continue
		}
		if u >= n || len(s.words) < skip || (len(s.words)-skip)%step != 0 {
			return nil, in.errorf(s.line, "the line does not fit the header, which announces %s", plural(n, "vertex"))
		}
		for i := skip; i < len(s.words); i += step {
			v, err := in.index(s.line, s.words[i], n)
			arcs++
			if err == nil && collect {
				err = b.join(s.line, u, v, true)
			}
			if err != nil {
				return nil, err
			}
		}
		u++
	}
	if arcs != 2*m {
		return nil, in.errorf(headerLine, "%s announced, so %d neighbours, but %d found; the file may be cut short", plural(m, "edge"), 2*m, arcs)
	}
	return b, nil
}
