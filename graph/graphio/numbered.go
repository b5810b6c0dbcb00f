package graphio

import (
	"iter"
	"slices"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/nauty"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// This file holds the formats that announce n and number their vertices: DIMACS, PACE, METIS and listg.

// unstated stands for a number that the input does not give.
const unstated = -1

// lines gives the number and the words of each line, empty ones included, until the input is refused.
func (in *input) lines() iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		const mostWords = 4_000_000 // no format has such a line, so its reader will refuse it
		number, words := 0, []string{}
		for line := range strings.Lines(in.text) {
			number, words = number+1, words[:0]
			for word := range strings.FieldsSeq(line) {
				words = append(words, word)
				if len(words) > mostWords {
					break
				}
			}
			if in.err != nil || !yield(number, words) {
				return
			}
		}
	}
}

func (in *input) expected(line int, what string, words ...string) {
	in.fail(line, "expected %s, found %s", what, report.Quote(strings.Join(words, " ")))
}

// count parses a number of a header.
func (in *input) count(line int, word string) int {
	n, ok := grid.Natural(word)
	if !ok {
		in.expected(line, "a count within the limits", word)
	}
	return n
}

// index parses the number of one of the vertices, and counts it from 0.
func (in *input) index(line int, word string, ns *names) int {
	v, ok := grid.Natural(word)
	if !ok || v < ns.first || v >= ns.first+ns.count {
		in.fail(line, "expected a number from %d to %d, found %s", ns.first, ns.first+ns.count-1, report.Quote(word))
	}
	return v - ns.first
}

// cutShort refuses a file that has another number of things than it announces.
func (in *input) cutShort(line, announced int, thing string, found int) *refusal {
	return in.doubt(line, "%s announced, %d found; the file may be cut short", report.Count(announced, thing), found).try("--counts=no")
}

// numbered starts a graph on the vertices 1 to n. With columns, n counts the rows.
func (in *input) numbered(line, n, columns, m int) *builder {
	in.announce(line, n+max(columns, 0))
	in.limit(line, m, nauty.MaxEdges, "edges")
	b := in.newBuilder(line, 0, columns != unstated)
	*b.heads = names{first: 1, count: columns}
	*b.tails = names{first: 1, count: n}
	return b
}

// joinNumbers is [builder.join] for two words.
func (b *builder) joinNumbers(line int, tail, head string, directed bool) {
	b.join(line, b.index(line, tail, b.tails), b.index(line, head, b.heads), directed)
}

// readDIMACS reads DIMACS graphs, and those of PACE, whose edges lack the "e".
func readDIMACS(in *input) {
	var b *builder
	announced, found := 0, 0
	// Files in use count an edge that they list both ways either once or twice, and some count each edge twice
	// and list it once. A file cut at exactly half looks like the last kind, so that one is refused too.
	complete := func() {
		if b != nil {
			b.finish()
			b.checkEdges(b.record.Line, announced, found)
		}
	}
	for line, words := range in.lines() {
		if len(words) == 0 || strings.ContainsRune("cC#%", rune(words[0][0])) {
			continue
		}
		switch kind := strings.ToLower(words[0]); {
		case kind == "p":
			complete()
			b, announced = problemLine(in, line, words)
			found = 0
		case b == nil:
			in.expected(line, `a line such as "p edge 6 7"`, words...)
		case (kind == "e" || kind == "a") && len(words) >= 3 && lists.All(words[3:], grid.IsNumber):
			found++
			b.joinNumbers(line, words[1], words[2], kind == "a")
		case len(words) == 2 && grid.IsNatural(kind):
			found++
			b.joinNumbers(line, words[0], words[1], false)
		case !slices.Contains([]string{"n", "d", "v", "x"}, kind): // these describe vertices and geometry
			in.expected(line, "an edge", words...)
		}
	}
	complete()
}

// checkEdges compares the announced edges of a finished graph with those that were listed, perhaps each both ways.
func (b *builder) checkEdges(line, announced, listed int) {
	if b.err == nil && b.counts != no && announced != listed && (listed < announced || announced != b.record.Graph.M()) {
		b.cutShort(line, announced, "edge", listed)
	}
}

func problemLine(in *input, line int, words []string) (_ *builder, m int) {
	problem, sizes := strings.ToLower(at(words, 1)), words[min(len(words), 2):]
	if grid.IsNatural(problem) {
		sizes = words[1:]
	}
	n := 0
	switch {
	case problem == "cnf" || problem == "wcnf" || problem == "hs":
		in.fail(line, `"p %s" opens a formula or a hypergraph, not a graph`, problem)
	case problem == "ocr" && len(sizes) == 3: // PACE 2024 gives the two sides apart
		n, m = in.count(line, sizes[0])+in.count(line, sizes[1]), in.count(line, sizes[2])
	case len(sizes) == 2:
		n, m = in.count(line, sizes[0]), in.count(line, sizes[1])
	default:
		in.expected(line, `"p", a word and the numbers of vertices and edges`, words...)
	}
	return in.numbered(line, n, unstated, m), m
}

// readMETIS reads "n m [format [weights]]" and then a line of neighbours for each vertex.
func readMETIS(in *input) {
	var b *builder
	var m, u, skip, step int
	for line, words := range in.lines() {
		switch {
		case len(words) > 0 && words[0][0] == '%', len(words) == 0 && (b == nil || u >= b.order()):
		case b == nil:
			sizes := append(naturals(words...), 0, 0)
			if len(sizes) < 4 || len(sizes) > 6 || strings.Trim(at(words, 2), "01") != "" {
				in.expected(line, "the numbers of vertices and edges, and perhaps a format such as 011", words...)
				return
			}
			b, m = in.numbered(line, sizes[0], unstated, sizes[1]), sizes[1]
			skip = sizes[2]/100%10 + sizes[2]/10%10*max(sizes[3], 1) // the weights of a vertex
			step = 1 + sizes[2]%10                                   // and of an edge
		case u >= b.order() || len(words) < skip || (len(words)-skip)%step != 0:
			in.fail(line, "the line does not fit the header, which announces %s", report.Count(b.order(), "vertex|vertices"))
		default:
			for i := skip; i < len(words); i += step {
				b.join(line, u, in.index(line, words[i], b.tails), true)
			}
			u++
		}
	}
	if b == nil {
		return
	} else if len(b.arcs) != 2*m {
		in.fail(b.record.Line, "%s announced, but %d neighbours found; the file may be cut short",
			report.Count(m, "edge"), len(b.arcs))
	}
	b.finish()
	if in.err == nil && b.record.Graph.M() != m {
		in.fail(0, "METIS lists each edge once from each end, and this file does not")
	}
}

var listgTitle = text.Pattern(`(?m)^\s*Graph \d+, order (\d+)\.[ \t]*$`)

// readListg reads what nauty's listg and showg print: lists of neighbours, edges (-e) or a matrix (-a, -A).
func readListg(in *input) {
	for line, rest := 1, in.text; rest != "" && in.err == nil; {
		title := listgTitle().FindStringSubmatch(rest)
		if title == nil || !strings.HasPrefix(rest, title[0]) {
			in.expected(line, `a line such as "Graph 1, order 6."`, rest)
			return
		}
		line, rest = line+strings.Count(title[0], "\n"), rest[len(title[0]):]
		body, _, _ := strings.Cut(rest, "\nGraph")
		b := in.numbered(line, in.count(line, title[1]), unstated, 0)
		b.tails.first = 0
		if in.err == nil && !listgGraph(b, line, body) {
			in.fail(line, "what follows is not a whole graph as listg prints it, with no option but -e, -a or -A")
		}
		b.finish()
		line, rest = line+strings.Count(body, "\n"), rest[len(body):]
	}
}

func listgGraph(b *builder, line int, body string) (isWhole bool) {
	n, words := b.order(), strings.Fields(body)
	entries := strings.Join(words, "")
	if len(entries) == n*n && strings.Trim(entries, "01") == "" && !strings.HasPrefix(entries, "1") {
		for i, entry := range entries {
			if entry == '1' {
				b.join(line, i/n, i%n, true)
			}
		}
		return true
	}
	if strings.Contains(body, ":") {
		for list := range strings.SplitSeq(body, ";") {
			vertex, neighbours, _ := strings.Cut(list, ":")
			for neighbour := range strings.FieldsSeq(neighbours) {
				b.joinNumbers(line, strings.TrimSpace(vertex), neighbour, false)
			}
		}
		return strings.Count(body, ";") == n && strings.HasSuffix(strings.TrimSpace(body), ";")
	}
	for i := 2; i+1 < len(words); i += 2 {
		b.joinNumbers(line, words[i], words[i+1], false)
	}
	sizes := naturals(at(words, 0), at(words, 1))
	return sizes != nil && sizes[0] == n && len(words) == 2+2*sizes[1]
}
