package graphio

import (
	"runtime"
	"strings"
	"testing"

	"bcverify/internal/nauty"
)

const networkx = "#x.py\n# GMT Sun Jan  4 00:00:00 2026\n# \n"

var implausibleCases = []readCase{
	{what: "a title above brackets", text: "My graph\n{{1, 2}, {1, 3}}\n", want: "1-2 1-3"},
	{what: "two pairs a line", text: "(1,2),(2,3)\n(3,4),(4,5)\n", refusal: "bracket"},
	{what: "an unknown function", text: "Arc[1, 2]\nArc[2, 3]\n", refusal: `is not known as a graph`},
	{what: "a bracket that is meant", text: "a) b\nb c\n", opts: as("edgelist"), want: "a)-b b-c"},
	{what: "a bracket in quotes", text: "\"a)\",b\nb,\"a)\"\n",
		refusal: `line 1: "a)" has punctuation that is hardly part of a name`, want: "a)-b"},
	{what: "half-open intervals", text: "[0,1)\t[1,2)\n[1,2)\t[2,3)\n", want: "[0,1)-[1,2) [1,2)-[2,3)"},
	{what: "rows of a LaTeX table", text: "a & b \\\\\nb & c \\\\\n", refusal: "line 1"},
	{what: "a sign between the ends", text: "1 = 2\n1 = 3\n2 = 3\n", refusal: `line 1: "=" is no name`},
	{what: "two edges a line", text: "1 <-> 2, 2 <-> 3\n", refusal: `line 1: "1 <-> 2" has punctuation that is hardly part of a`},
	{what: "igraph's summary", text: "0--1 0--2\n1--2 2--3\n", refusal: `line 1: "0--1" has punctuation that is hardly part of a name`},
	{what: "multiline lists", text: "0 2\n1 {}\n2 {}\n1 0\n2 0\n", refusal: `line 2: "{}" is no name`},
	{what: "multiline lists with no edge", text: networkx + "a 0\nb 0\n", want: "0-a 0-b"},
	{what: "lists in a cell", text: "1\t2,3\n2\t1,3\n3\t1,2\n", refusal: "line 1: \"2,3\""},
	{what: "lists in a quoted cell", text: "1,\"[2, 3]\"\n2,\"[1, 3]\"\n3,\"[1, 2]\"\n",
		refusal: `line 1: "[2, 3]" could be one name or several`},
	{what: "lists after a comma", text: "a,b c\nb,c d\nc,d\nd,a\n", refusal: `line 1: "b c" could be one name or several`},
	{what: "lists of other numbers", text: "1;4,5\n2;5,6\n3;4,6\n", refusal: `line 1: "4,5" could be one name or several`},
	{what: "lists of permissions", text: "user,permissions\nann,read;write\nbob,write;run\n", opts: bipartite,
		refusal: `line 2: "read;write" could be one name or several`},
	{what: "neighbours with weights", text: "0 1:5 2:7\n1 0:5 2:7\n2 0:7 1:7 3:1\n3 2:1\n",
		refusal: `line 1: "1:5" could be one name or several`},
	{what: "lists with an unusual mark", text: "user,rights\nann,read~write\nbob,write~run\n",
		refusal: `"read~write" could be one name or several`, want: "ann-read ann-write bob-run bob-write"},
	{what: "lists with wide commas", text: "user,rights\nann,read，write\nbob,write，run\n", refusal: "could be one name or several"},
	{what: "a table above a gap is no title", text: "ann,read\nann,write\nbob,read\n\n1,2\n2,3\n",
		want: "1-2 2-3 ann-read ann-write bob-read"},
	{what: "a count in the last row", text: "user,role\nann,ops\nann,dev\nCount,2\n", refusal: "row of totals", want: "ann-dev ann-ops"},
	{what: "pandas' missing date", text: "user,day\nann,mon\nbob,NaT\n", opts: bipartite, refusal: "missing value", want: "ann:mon bob"},
	{what: "contacts after their times", text: "20 1 2\n40 2 3\n60 3 4\n60 1 3\n",
		refusal: "column 3 seems to hold vertices too", want: "1-2 1-3 2-3 3-4"},
	{what: "edges with hyphens, two a row", text: "1-2,2-3\n3-4,4-1\n", refusal: `"1-2" could be one name or several`},
	{what: "two tables", text: "Created,Monday\nUpdated,Monday\n\nsource,target\nann,bob\n",
		refusal: `line 4: "source" could be a vertex or head another table`, want: "ann-bob"},
	{what: "lists of tuples", text: "(0, 0)\t(0, 1) (1, 0)\n(0, 1)\t(0, 0)\n(1, 0)\t(0, 0)\n",
		refusal: `line 1: "(0, 1) (1, 0)" could be one name or several`},
	{what: "pairs with spaces between them", text: "0,1 0,2\n1,2 2,3\n3,4 1,4\n0,3 1,3\n",
		refusal: `line 1: "1 0" could be one name or several`},
	{what: "sets with spaces between them", text: "{1,2} {1,3} {2,3}\n", refusal: `line 1: in column 3, "{2,3}" is no weight`},
	{what: "two edges in a row", text: "1 2; 2 3\n", refusal: `line 1: "1 2" could be one name or several`},
	{what: "lists of words after a comma", text: "ann,read write\nbob,write run\n", opts: bipartite,
		refusal: `line 1: "ann,read write" could be a header or data`},
	{what: "printed lists", text: "0 [1]\n1 [0]\n", refusal: `line 1: "[1]" could be one name or several`},
	{what: "a second separator", text: "ann: read; write\nbob: write\n", want: "ann-read ann-write bob-write"},
	{what: "graph6 and values in brackets", text: "[('EyKG', 3), ('EhEG', 3)]",
		want: "0-1 0-2 1-2 1-3 2-4 3-4 4-5 | 0-1 0-5 1-2 2-3 3-4 4-5"},
	{what: "graph6 as bytes", text: `[b'>>graph6<<A_\n']`, refusal: `is not a pair`},
	{what: "angle brackets", text: "<1, 2>\n<2, 3>\n", refusal: `line 1: "<1" has punctuation that is hardly part of a name`},
	{what: "R's rows under names", text: "     a b c\n[1,] 0 1 1\n[2,] 1 0 0\n[3,] 1 0 0\n", want: "a-b a-c"},
	{what: "one known plural", text: "authors,papers\nann,read\nbob,write\n", want: "ann-read bob-write"},
	{what: "unknown plurals", text: "genes,drugs\nann,read\nbob,write\n", refusal: "--header"},
	{what: "a title above a sparse matrix", text: "My matrix\n\n(0, 1)\t1\n(1, 0)\t1\n(1, 2)\t1\n",
		refusal: "line 5: the matrix is square and not symmetric: the arc from"},
	{what: "lists that are names", text: "1\t2,3\n2\t1,3\n", opts: with("--separator=tab"),
		refusal: `line 1: "2,3" could be one name or several`, want: "1,3-2 1-2,3"},
	{what: "coordinates", text: "0,0\t0,1\n0,1\t1,1\n", refusal: `line 1: "0,0" could be one name or several`, want: "0,0-0,1 0,1-1,1"},
	{what: "towns", text: "bob\tParis, France\nbob\tLyon, France\nann\tParis\n",
		refusal: `line 1: "Paris, France" could be one name or several`, want: "Lyon, France-bob Paris, France-bob Paris-ann"},
	{what: "names and their parts", text: "ann lee,ann\nann lee,lee\n",
		refusal: `line 1: "ann lee" could be one name or several`, want: "ann lee-lee ann-ann lee"},
	{what: "rows with no edge", text: networkx + "a/b/c\nb/c\nc\n", refusal: `line 4: expected the two ends of an edge, found "a/b/c"`},
	{what: "no edge is meant", text: networkx + "a-1\n(0, 1)\n-2.5\n", refusal: `line 4: expected the two ends of an edge, found "a-1"`},
	{what: "a tab after the header of graph6", text: ">>graph6<<\tA_\nA?\n", want: "0-1 | 0 1"},
	{what: "graph6 and values", text: "EyKG 3\nEhEG 3\n", want: "0-1 0-2 1-2 1-3 2-4 3-4 4-5 | 0-1 0-5 1-2 2-3 3-4 4-5"},
	{what: "graph6 after an index", text: "n,graph\n1,D?{\n2,DQc\n", want: "0-4 1-4 2-4 3-4 | 0-2 0-4 1-3 3-4"},
	{what: "graph6 that could be a word", name: "x.g6", text: "Bw 2\nCF 1\n", want: "0-1 0-2 1-2 | 0-3 1-3 2-3"},
	{what: "graph6 with names, or labels", text: "Bw\ttriangle\nCF\tstar\n", refusal: "could be a label or a graph",
		want: "0-1 0-2 1-2 | 0-3 1-3 2-3"},
	{what: "words that could be graph6", text: "Fargo Bo\nBo Cy\nFargo Cy\n", want: "Bo-Cy Bo-Fargo Cy-Fargo"},

	{what: "lists with commas", text: networkx + "a,b,c\nb\nc\n", want: "a-b a-c"},
	{what: "lists with tabs", text: networkx + "Ann Lee\tread mail\nread mail\nBo Park\n", want: "Ann Lee-read mail Bo Park"},
	{what: "lists with colons", text: networkx + "0:1:2\n1:2\n2\n",
		refusal: `line 4: expected the two ends of an edge, found "0:1:2"`, want: "0-1 0-2 1-2"},
	{what: "lists with a tab and spaces", text: "a\tb c\nb\tc\nc\n",
		refusal: `line 1: "a\tb c" could be a header or data`, want: "a-b a-c b-c"},
	{what: "a header in the plural", text: "Users,Roles\nann,ops\nbob,dev\n", want: "ann-ops bob-dev"},
	{what: "ends in the plural", text: "sources targets\nann bob\n", want: "ann-bob"},
}

var severalCases = []readCase{
	{what: "lists", text: "1: 2 3\n2: 1\n3: 1\n\n1: 2\n2: 1\n3:\n", want: "1-2 1-3 | 1-2 3"},
	{what: "lists with no gap", text: "1 2 3\n2 1 3\n3 1 2\n1 2 3\n2 1\n3 1\n",
		refusal: `line 5: in column 3, "" may say that there is no edge`},
	{what: "joined files of networkx", text: networkx + "0 1\n1\n" + networkx + "1 2\n2\n", refusal: `line 9: "1" has a row already`},
	{what: "lists under titles", text: "Graph 1:\n1: 2 3\n2: 1\n3: 1\n\nGraph 2:\n1: 2\n2: 1\n", want: "1-2 1-3 | 1-2"},
	{what: "a fault in the second", text: "1: 2 3\n2: 1\n3: 1\n\n1: 2\n2: 1: 3\n3:\n", refusal: `line 5: "1" has a row already`},
	{what: "lists that are not whole", text: "1: 2 3\n2: 4\n\n1: 3\n2: 3\n", refusal: "line 4: \"1\" has a row already"},
	{what: "the same, with no gap", text: "1 2 3\n2 4\n1 3\n2 3\n", opts: as("adjlist"), want: "1-2 1-3 2-3 2-4"},
	{what: "a list that goes on", text: "a: b c\na: d\nb: c\n", want: "a-b a-c a-d b-c"},
	{what: "edges with colons", text: "0:1\n1:2\n\n0:2\n1:3\n",
		refusal: `line 1: expected the two ends of an edge, found "0:1"`, want: "0-1 0-2 1-2 1-3"},
	{what: "edges in groups", text: "0 1\n1 0\n\n0 2\n2 0\n", want: "0-1 0-2"},
	{what: "matrices", text: "0 1 0\n1 0 1\n0 1 0\n\n0 1\n1 0\n", want: "0-1 1-2 | 0-1"},
	{what: "matrices with no gap", text: "010\n101\n010\n011\n100\n100\n", opts: as("matrix"),
		refusal: "line 1: the table starts like an adjacency matrix, but its"},
	{what: "matrices under comments", text: "# 1\n[0 1 0]\n[1 0 0]\n[0 0 0]\n# 2\n[0 0 1]\n[0 0 0]\n[1 0 0]\n", want: "0-1 2 | 0-2 1"},
	{what: "the second matrix is cut short", text: "0 1 0\n1 0 1\n0 1 0\n\n0 1 1\n",
		refusal: "line 1: the table starts like an adjacency matrix, but its"},
	{what: "rectangles", text: "1 1 0\n0 1 1\n\n1 0 0\n0 0 1\n", refusal: "line 4: the empty row above may be a row of the matrix, or"},
	{what: "an empty line in a matrix", text: "0 1 1 0\n1 0 1 0\n\n1 1 0 1\n0 0 1 0\n", want: paw},
	{what: "a header and groups of rows", text: "user,p,q\n\nann,1,0\nbob,0,1\n\ncy,1,1\ndi,0,1\n", opts: bipartite,
		want: "ann:p bob:q cy:p cy:q di:q"},
	{what: "double spacing", text: "1 1 0\n\n0 1 1\n", want: "0:0 0:1 1:1 1:2"},
}

var announcedCases = []readCase{
	{what: "KONECT", text: "% sym positive\n% 2 4 4\n1 2 3 1000\n2 3 1 1001\n", want: "1-2 2-3 4"},
	{what: "KONECT's two sides", text: "% bip unweighted\n% 1 2 3\n1 3\n", want: "1 1:3 2 2"},
	{what: "KONECT's first edge is no size", text: "% sym unweighted\n% 3 3 3\n3 2\n1 2\n1 3\n", want: "1-2 1-3 2-3"},
	{what: "KONECT cut short", text: "% asym unweighted\n% 3 3 3\n1 2\n", refusal: "line 2: 3 edges announced, 1 found"},
	{what: "KONECT's size ignored", text: "% sym unweighted\n% 3 3 3\n1 2\n", opts: noCounts, want: "1-2"},
	{what: "KONECT past the limit", text: "% sym unweighted\n% 1 999999999 999999999\n1 2\n", refusal: "limit"},
	{what: "SNAP", text: "# Nodes: 4 Edges: 1\n# FromNodeId\tToNodeId\n1\t2\n", want: "0 1-2 3"},
	{what: "SNAP in a code fence", text: "```\n# Nodes: 3 Edges: 1\n0\t1\n```\n", want: "0-1 2"},
	{what: "SNAP from 1", text: "# Nodes: 3 Edges: 1\n2\t3\n", want: "1 2-3"},
	{what: "SNAP with gaps, both ways", text: "# Nodes: 2 Edges: 1\n10\t20\n20\t10\n", want: "10-20"},
	{what: "SNAP miscounts", text: "# Nodes: 2 Edges: 2\n1\t2\n2\t3\n", want: "1-2 2-3"},
	{what: "SNAP cut short", text: "# Undirected graph\n# Nodes: 3 Edges: 2\n0\t1\n", refusal: "line 2: 2 edges announced"},
	{what: "names and millions of vertices", text: "20000000 1\na b\n", refusal: "limit"},
}

var transactionCases = []readCase{
	{what: "numbers", text: "1 2 \n\n2\n", opts: as("transactions"), want: "1:1 1:2 2:2"},
	{what: "a first row like counts", text: "3 2\n1 2\n2 3\n", opts: as("transactions"),
		refusal: `line 1: "3 2" could be a row of data, or count those below it`, want: "1:2 1:3 2:1 2:2 3:2 3:3"},
	{what: "baskets", text: "whole milk\nrye bread\nsoda\nsoda,whole milk\n", opts: as("transactions"),
		want: "1:whole milk 2:rye bread 3:soda 4:soda 4:whole milk"},
	{what: "in brackets", text: "[['a', 'b'], ['b']]", opts: as("transactions"), want: "1:a 1:b 2:b"},
	{what: "rows of numbers", text: "0 2 3 12 18\n0 2 3 6 12 20\n5 9 11\n",
		refusal: "line 1: column 3 seems to hold vertices too"},
}

func TestImplausibleGuesses(t *testing.T) { checkCases(t, implausibleCases) }
func TestSeveralInOneFile(t *testing.T)   { checkCases(t, severalCases) }
func TestAnnouncedSizes(t *testing.T)     { checkCases(t, announcedCases) }
func TestTransactions(t *testing.T)       { checkCases(t, transactionCases) }

func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestAnnouncedVerticesCostNoLabels(t *testing.T) {
	const n = 2_000_000
	for _, text := range []string{
		"p edge 2000000 1\ne 1 2\n", "2000000 1\n2\n1\n", "% sym unweighted\n% 1 2000000 2000000\n1 2\n",
		market + "coordinate pattern symmetric\n2000000 2000000 1\n2 1\n", "Graph(2000000, {{1, 2}})",
	} {
		name := "x"
		if strings.Count(text, "\n") == 3 && text[0] == '2' {
			name = "x.metis"
		}
		used := allocated(func() {
			if g := readOne(t, name, text); g.N() != n || g.Label(n-1) != "2000000" || !g.HasEdge(0, 1) {
				t.Errorf("%q gives %d vertices, the last of them %s", text, g.N(), g.Label(g.N()-1))
			}
		})
		if used > 10*n {
			t.Errorf("%q takes %d bytes a vertex", text, used/n)
		}
	}
}

func TestStreamOfHugeEmptyGraphsIsRefused(t *testing.T) {
	const fiveMillion = ":~~??RCl?\n"
	r := NewReader(&endless{text: fiveMillion}, "x", Options{})
	for range nauty.MaxVertices / 5_000_000 {
		if record, err := r.Next(); err != nil || record.Graph.N() != 5_000_000 {
			t.Fatalf("got %v", err)
		}
	}
	if _, err := r.Next(); err == nil || !strings.Contains(err.Error(), "line 5: 25000000 vertices in all the graphs together") {
		t.Errorf("got %v", err)
	}
}
