package graphio

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// Most cases spell a triangle with a tail, counted from 0 or from 1.
const paw, pawFrom1 = "0-1 0-2 1-2 2-3", "1-2 1-3 2-3 3-4"

var bracketCases = []readCase{
	{what: "Python", text: "[(0, 1), (0, 2), (1, 2), (2, 3)]\n", want: paw},
	{what: "Python on several lines", text: "# mine\nedges = [\n  (0, 1),  # first\n  (0, 2),\n  (1, 2), (2, 3),\n]\n", want: paw},
	{what: "tuple of tuples", text: "((0, 1), (0, 2), (1, 2), (2, 3))", want: paw},
	{what: "no outer brackets", text: "(0, 1), (0, 2),\n(1, 2), (2, 3)\n", want: paw},
	{what: "frozen sets", text: "{frozenset({0, 1}), frozenset({0, 2}), frozenset({1, 2}), frozenset({2, 3})}", want: paw},
	{what: "one pair", text: "[(0, 1)]", want: "0-1"},
	{what: "two pairs", text: "[[1, 2], [3, 4]]", want: "1-2 3-4"},
	{what: "strings", text: `[('a b', "c's"), ('\xe9\'', "\ud83d\ude00]")]`, refusal: `line 1: "😀]" is no name`, want: "a b-c's é'-😀]"},
	{what: "strings that spell entries", text: `[('x', 'no'), ('yes', 'x')]`, want: "no-x x-yes"},
	{what: "a copy of a terminal", text: ">>> G.edges()\nEdgeView([(0, 1), (0, 2), (1, 2), (2, 3)])\n", want: paw},
	{what: "edge data", text: "EdgeDataView([(0, 1, {}), (1, 2, {'weight': 0, 'c': [1]})])",
		refusal: `line 1: in column 3, "0" may say that there is no edge`, want: "0-1 1-2"},
	{what: "zero weight dropped", text: "[(0, 1, 0.5), (1, 2, 0.0)]", opts: with("--drop-zeros"), want: "0-1 2"},
	{what: "edge data on lines", text: "(0, 1, {})\n(1, 2, {'w': 2})\n", want: "0-1 1-2"},
	{what: "multigraph", text: "[(0, 1, 0, {}), (0, 1, 1, {})]", refusal: `line`},
	{what: "weights", text: "[(0, 1, 1), (0, 2, 7), (1, 2, 2), (2, 3, 1)]", want: paw},
	{what: "tuples as vertices", text: "[((0, 0), (0,1)), ((0, 1), (1, 1))]", want: "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
	{what: "tuples as vertices, on lines", text: "((0, 0), (0, 1))\n((0, 1), (1, 1))\n", want: "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
	{what: "numpy's integers", text: "[(np.int64(0), np.int64(1)), (np.int64(1), 2)]", want: "0-1 1-2"},
	{what: "a call", text: "G.add_edges_from([(0, 1), (0, 2), (1, 2), (2, 3)])", want: paw},
	{what: "two name spaces", text: "[(1, 1), (1, 2)]", opts: bipartite, want: "1:1 1:2"},
	{what: "vertices, then edges", text: "V = [0, 1, 2]\nE = [(0, 1)]\n", refusal: `line`},
	{what: "a number, then edges", text: "n = 3\nedges = [(0, 1)]\n", refusal: `line`},
	{what: "dictionary of lists", text: "{0: [1, 2], 1: [2], 2: [3], 4: []}", want: paw + " 4"},
	{what: "dictionary of sets", text: "{'a': {'b'}, 'b': {'a'}, 'c': set()}", want: "a-b c"},
	{what: "dictionary of dictionaries", text: "AdjacencyView({0: {1: {}}, 1: {0: {'weight': 2}}, 2: {}})",
		refusal: `do not look like two vertices`},
	{what: "pandas to_dict", text: "{'a': {'a': 0, 'b': 1}, 'b': {'a': 1, 'b': 0}}", refusal: `do not look like two vertices`},
	{what: "weights by edge", text: "{(0, 1): 3, (1, 2): 4}", refusal: `is no list of neighbours`},
	{what: "lists by position", text: "[[1, 2], [0, 2], [0, 1, 3], [2], []]", want: paw + " 4"},
	{what: "cubic lists by position", text: "[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]", want: "0-1 0-2 0-3 1-2 1-3 2-3"},
	{what: "a cycle's lists, or pairs", text: "[[1, 3], [0, 2], [1, 3], [0, 2]]", refusal: "--format adjlist"},
	{what: "settled as lists", text: "[[1, 3], [0, 2], [1, 3], [0, 2]]", opts: as("adjlist"), want: "0-1 0-3 1-2 2-3"},
	{what: "settled as pairs", text: "[[1, 3], [0, 2], [1, 3], [0, 2]]", opts: as("edgelist"), want: "0-2 1-3"},
	{what: "graph6 strings", text: "['Cx', 'A_']", want: paw + " | 0-1"},
	{what: "names that are graph6", text: "['Bo', 'Cy']", want: "0-1 0-2 | 0-1 0-2 1-2 1-3"},
	{what: "a graph on each line", text: "[(0, 1), (1, 2)]\n[(0, 1)]\n", want: "0-1 1-2 | 0-1"},

	{what: "Sage's edges", text: "sage: G.edges()\n[(0, 1, None), (0, 2, None), (1, 2, None), (2, 3, None)]", want: paw},
	{what: "Sage's Kneser graph", text: "[({1, 2}, {3, 4}, None)]", want: "{1, 2}-{3, 4}"},
	{what: "Sage's Graph", text: "G = Graph([[0, 1, 2], [(0, 1)]])", refusal: `line`},
	{what: "Sage's graph6", text: "Graph('A_')", refusal: `is not a list`},
	{what: "Sage's matrix", text: "matrix(GF(2), 2, 2, [[0, 1], [1, 0]])", refusal: `is not known as a graph`},
	{what: "Sage's printed matrix", text: "[0 1 1 0]\n[1 0 1 0]\n[1 1 0 1]\n[0 0 1 0]\n", want: paw},
	{what: "numpy", text: "array([[0., 1., 1., 0.],\n  [1., 0., 1., 0.],\n  [1., 1., 0., 1.],\n  [0., 0., 1., 0.]], dtype=float32)",
		want: paw},
	{what: "numpy wraps its rows", text: "[[False  True\n  False]\n [ True False\n  False]\n [False False\n  False]]", want: "0-1 2"},
	{what: "numpy's pairs", text: "[[0. 1.]\n [0. 2.]\n [1. 2.]\n [2. 3.]]", want: paw},
	{what: "numpy leaves out rows", text: "[[0 1 ... 0]\n ...\n [0 0 ... 0]]", refusal: "left out"},
	{what: "rectangle", text: "[[1, 1, 0], [0, 1, 1]]", want: "0:0 0:1 1:1 1:2"},
	{what: "not symmetric", text: "[[0, 1, 0], [0, 0, 1], [1, 0, 0]]", refusal: "--bipartite"},
	{what: "square as two sides", text: "[[1, 1, 0], [0, 0, 1], [0, 1, 0]]", opts: bipartite, want: "0:0 0:1 1:2 2:1"},
	{what: "matrix of weights", text: "[[0, 2, 0], [2, 0, 3], [0, 3, 0]]", want: "0-1 1-2"},
	{what: "two columns of bits", text: "[[0, 1], [1, 1], [1, 0]]", want: "0:1 1:0 1:1 2:0"},
	{what: "scipy", text: "  (0, 1)\t1.0\n  (1, 0)\t1.0\n  (1, 2)\t0.0\n", want: "0-1 2"},
	{what: "newer scipy", text: "<Compressed Sparse Row sparse array of dtype 'int64'\n\twith 2 stored elements and shape (2, " +
		"2)>\n  Coords\tValues\n  (0, 1)\t1\n  (1, 0)\t1\n", want: "0-1"},
	{what: "scipy's shape", text: "<with 2 stored elements and shape (3, 3)>\n  (0, 1)\t1\n  (1, 0)\t1\n", want: "0-1 2"},
	{what: "scipy's rectangle", text: "<with 2 stored elements and shape (2, 3)>\n  (0, 1)\t1\n  (1, 0)\t1\n",
		refusal: "2 rows and 3 columns", want: "0:1 1:0 2"},
	{what: "scipy cut short", text: "<with 4 stored elements and shape (3, 3)>\n  (0, 1)\t1\n  (1, 0)\t1\n", refusal: "cut short"},
	{what: "scipy leaves out entries", text: "  (0, 1)\t1\n  :\t:\n  (9, 8)\t1\n", refusal: `line 2: a loop at ":"`},
	{what: "edges joined to their ends", text: "(0, 1) 0\n(0, 1) 1\n",
		refusal: "line 2: the matrix is square and not symmetric: the arc from"},

	{what: "Mathematica", text: "Out[3]= {1 <-> 2, 1<->3, 2 \\[UndirectedEdge] 3, 3 \uf3d4 4}", want: pawFrom1},
	{what: "Mathematica's rules", text: "{1 -> 2, 2 -> 3}", want: "1-2 2-3"},
	{what: "Mathematica's Graph", text: `Graph[{1, 2, 3}, {UndirectedEdge[1, 2]}, VertexLabels -> "Name"]`,
		refusal: `is not known as a graph`},
	{what: "Mathematica's edges on lines", text: "UndirectedEdge[a, b]\nUndirectedEdge[b, c]\n", want: "a-b b-c"},
	{what: "Mathematica's FullForm", text: "List[List[1, 2], List[2, 3]]", refusal: `is not known as a graph`},
	{what: "Mathematica's indexed vertices", text: "{v[1] <-> v[2]}", want: "v[1]-v[2]"},
	{what: "Mathematica's AdjacencyGraph", text: "AdjacencyGraph[{{0,1},{1,0}}];", want: "0-1"},
	{what: "Maple", text: "E := {{1,2},{1,3},{2,3},{3,4}}:", want: pawFrom1},
	{what: "Maple's Graph", text: "G := Graph(5, {{1,2},{1,3},{2,3},{3,4}});", want: pawFrom1 + " 5"},
	{what: "Maple's Matrix", text: "Matrix(3, 3, [[0,1,0],[1,0,0],[0,0,0]])", refusal: `is not known as a graph`},
	{what: "sets on lines", text: "{1, 2}\n{2, 3}\n", want: "1-2 2-3"},
	{what: "GAP", text: "gap> UndirectedEdges(g);\n[ [ 1, 2 ], [ 1, 3 ],\n  [ 2, 3 ], [ 3, 4 ] ];;\n", want: pawFrom1},
	{what: "GAP's neighbours", text: "[ [ 2, 3 ], [ 1, 3 ], [ 1, 2, 4 ], [ 3 ] ]", want: pawFrom1},
	{what: "MATLAB", text: "A = [0 1 1 0; 1 0 1 0; 1 1 0 1; 0 0 1 0];", want: paw},
	{what: "MATLAB on lines", text: "A = [\n0, 1, 0\n1, 0, 1;\n0, 1, 0];", want: "0-1 1-2"},
	{what: "MATLAB's pairs", text: "[1 2; 1 3; 2 3; 3 4]", want: pawFrom1},
	{what: "MATLAB's display", text: "A =\n\n     0     1     0\n     1     0     1\n     0     1     0\n", want: "0-1 1-2"},
	{what: "MATLAB's sparse", text: "A =\n\n   (2,1)        1\n   (1,2)        1\n", want: "1-2"},
	{what: "R's matrix", text: "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0\n", want: "0-1 1-2"},
	{what: "R's pairs", text: "     [,1] [,2]\n[1,] \"a\"  \"b\"\n[2,] \"b\"  \"c\"\n", want: "a-b b-c"},
	{what: "R's rbind", text: "e <- rbind(c(1, 2), c(2, 3))", refusal: `is not known as a graph`},
	{what: "LaTeX", text: "$$A = \\begin{pmatrix}\n0 & 1 & 0 \\\\\n1 & 0 & 1 \\\\\n0 & 1 & 0\n\\end{pmatrix}$$\n", want: "0-1 1-2"},
	{what: "LaTeX from Sage", text: "\\left(\\begin{array}{rrr}\n0&1&0\\\\ 1&0&1\\\\ \\hline 0&1&0\\\\\n\\end{array}\\right)\n",
		want: "0-1 1-2"},
	{what: "LaTeX's rows alone", text: "0 & 1 & 0 \\\\\n1 & 0 & 1 \\\\\n0 & 1 & 0 \\\\\n", want: "0-1 1-2"},
	{what: "LaTeX's sets", text: "$E = \\{\\{1,2\\}, \\{2,3\\}\\}$", want: "1-2 2-3"},
	{what: "Prolog", text: "edge(a, b).\nedge(b, c).\n", refusal: `line`},

	{what: "node-link", text: `{"directed": false, "graph": {"name": "x"}, ` +
		`"nodes": [{"id": "a"}, {"w": 1, "id": 2}, {"id": [0, 1]}], "links": [{"source": "a", "target": 2}]}`, want: "2-a [0, 1]"},
	{what: "node-link on lines", text: "{\n \"directed\": true,\n \"nodes\": [\n {\"id\": 0},\n {\"id\": 1}\n ],\n" +
		" \"edges\": [\n {\"target\": 1, \"source\": 0}\n ]\n}\n", want: "0-1"},
	{what: "node-link with no edge", text: `{"nodes": [{"id": 0}], "links": []}`, want: "0"},
	{what: "D3", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}`, want: "0-1"},
	{what: "plain JSON", text: `{"n": 3, "edges": [[0, 1]]}`, want: "0-1 2"},
	{what: "records", text: `[{"from": "a", "to": "b"}, {"from": "b", "to": "c", "weight": 2}]`, want: "a-b b-c",
		refusal: `in the column "weight"`},
	{what: "records on lines", text: "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}\n", want: "1-2 2-3"},
	{what: "an end that is no node", text: "{\"nodes\": [{\"id\": 0}],\n\"links\": [{\"source\": 0, \"target\": 1}]}",
		refusal: "line 2: an edge ends at \"1\""},
	{what: "a node twice", text: `{"nodes": [{"id": 0}, {"id": 0}], "links": []}`, refusal: "twice"},
	{what: "networkx's adjacency data", text: `{"nodes": [{"id": 0}], "adjacency": [[]]}`, refusal: "node_link_data"},
	{what: "columns in JSON", text: `{"source": [0, 1], "target": [1, 2]}`, refusal: "JSON"},
	{what: "other JSON", text: `{"name": "x", "items": [1, 2]}`, refusal: "JSON"},
	{what: "a matrix under a key", text: `{"matrix": [[0, 1], [1, 0]]}`, refusal: "two vertices"},
	{what: "attributes of nodes", text: "{0: {'size': 3}, 1: {'size': 4}}", refusal: `do not look like two vertices`},
	{what: "rows of a matrix by name", text: "{'a': [0, 1, 0], 'b': [1, 0, 0], 'c': [0, 0, 0]}", refusal: "twice"},

	{what: "cut short", text: "[(0, 1),\n (1, 2),\n", refusal: `the file may be cut short`},
	{what: "the wrong bracket", text: "[(0, 1),\n (1, 2]]", refusal: "line 2"},
	{what: "an unknown function", text: "LineGraph[{{1, 2}, {2, 3}}]", refusal: "not known"},
	{what: "a method after it", text: "Graph([(0, 1), (1, 2)]).complement()", refusal: "complement"},
	{what: "an unknown argument", text: "Graph(matrix([[1, 1], [0, 1]]), format='incidence_matrix')",
		refusal: `is not known as a graph`},
	{what: "sets of three", text: "{{1, 2, 3}, {2, 3, 4}, {3, 4, 5}, {1, 4, 5}}", refusal: "line 1: column 3 seems to hold vertices too"},
	{what: "sets of any size", text: "[[1, 2], [2, 3, 4], [5]]", refusal: `line 1: in column 3, "" may say that there is no edge`},
	{what: "sources above targets", text: "tensor([[0, 1, 1, 2], [1, 0, 2, 1]])", refusal: `is not known as a graph`},
	{what: "three sources above their targets", text: "[[1, 3, 2], [2, 1, 3]]", refusal: "line 1: column 3 seems to hold vertices too"},
	{what: "a flat list", text: "[0, 1, 1, 2]", refusal: `line 1: "0,1,1,2" is no edge with a weight`},
	{what: "a list of matrices", text: "[[[0, 1], [1, 0]], [[0, 1], [1, 0]]]", refusal: "each graph a line"},
	{what: "a list of graphs", text: "[[(0, 1), (1, 2)], [(0, 2), (2, 3)]]", refusal: "each graph a line"},
	{what: "an edge and its weight", text: "{[{1, 2}, 5], [{2, 3}, 7]}", refusal: "line 1"},
	{what: "ArrayRules", text: "{{1, 2} -> 1, {2, 1} -> 1, {_, _} -> 0}", refusal: "two vertices"},
	{what: "neighbours with weights", text: "{0: [(1, 2.5)], 1: [(0, 2.5)]}", refusal: "two vertices"},
	{what: "names with spaces", text: "[(New York, Boston)]", refusal: "quotes"},
	{what: "a chain", text: "{1 <-> 2 <-> 3, {4, 5}}", refusal: "line 1"},
	{what: "a loop", text: "[(0, 1),\n(2, 2)]", refusal: "line 2: a loop"},
	{what: "deep", text: strings.Repeat("[ ", 2000), refusal: "limit"},
	{what: "nested tuples in a table", text: "((0, 0), 1) ((0, 1), 1)\n", want: "((0, 0), 1)-((0, 1), 1)"},
	{what: "functions in a table", text: "f(x),g(x)\ng(x),h(x)\n", want: "f(x)-g(x) g(x)-h(x)"},
}

func TestBrackets(t *testing.T) { checkCases(t, bracketCases) }

// Brackets show where they end, so a part of them must never give a graph.
func TestBracketsCutShortAreRefused(t *testing.T) {
	for _, name := range []string{"maple-set.txt", "sage-edges.txt", "mathematica-matrix.txt", "numpy-print.txt"} {
		text := strings.TrimSpace(sample(t, name))
		for size := 1; size < len(text); size++ {
			if records, _, err := readAll(strings.NewReader(text[:size]), name, Options{}); err == nil {
				t.Errorf("%q gives %s", text[:size], describe(records[0].Graph))
			}
		}
	}
}

func TestRandomGraphsInAnyBrackets(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for range scaled(500) {
		g := randomGraph(rng, 2+rng.IntN(8), rng.Float64())
		comma := []string{",", ", ", " ", ",\n "}[rng.IntN(4)]
		enclose := func(bracket byte, items []string) string {
			return string(bracket) + strings.Join(items, comma) + string(")]}"[strings.IndexByte("([{", bracket)])
		}
		outer, inner := "[{"[rng.IntN(2)], "([{"[rng.IntN(3)]
		var pairs, rows, vertices []string
		for e := range g.Edges() {
			pairs = append(pairs, enclose(inner, []string{g.Label(e.U), g.Label(e.V)}))
		}
		for u := range g.N() {
			entries := make([]string, g.N())
			for v := range entries {
				entries[v] = map[bool]string{true: "1", false: "0"}[g.HasEdge(u, v)]
			}
			rows, vertices = append(rows, enclose(inner, entries)), append(vertices, g.Label(u))
		}
		for _, text := range []string{enclose(outer, rows), "Graph(" + enclose(outer, vertices) + ", " + enclose(outer, pairs) + ")"} {
			if got := readOne(t, "x", text+" \n"); !sameEdges(got, g) {
				t.Fatalf("%s gives %s", text, describe(got))
			}
		}
	}
}

// FuzzBrackets reaches deeper into the parser than FuzzRead, most of whose inputs are tables.
func FuzzBrackets(f *testing.F) {
	for _, c := range bracketCases {
		f.Add(c.text[:min(len(c.text), 300)], uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		if costly(text) {
			return
		}
		format := []string{"brackets", "edgelist", "adjlist", "matrix", "transactions", "sets"}[flags>>2%6]
		records, _, _ := readAll(strings.NewReader(text), "fuzz", Options{Format: format, Bipartite: flags&1 != 0, dropLoops: flags&2 != 0})
		for _, record := range records {
			checkWritable(t, record.Graph)
		}
	})
}
