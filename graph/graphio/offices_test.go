package graphio

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var dropZeros = with("--drop-zeros")

// rights is the graph of most matrices below.
const rights = "ann:read ann:write bob:run bob:write cy:read"

func matrixOf(yes, no string) string {
	return strings.NewReplacer("1", yes, "0", no).Replace("user,read,write,run\nann,1,1,0\nbob,0,1,1\ncy,1,0,0\n")
}

var lostColumnCases = []readCase{
	{what: "roles in columns", text: "user,role1,role2\nann,read,write\nbob,read,run\n", want: "ann-read ann-write bob-read bob-run"},
	{what: "roles beside a department", text: "login,team,Role 1,Role 2\nann,hr,a,b\nbob,hr,b,\n",
		refusal: `line 2: in the column "Role 2", "b" is no weight`},
	{what: "roles picked", text: "login,team,Role 1,Role 2\nann,hr,read,run\nbob,hr,run,\n",
		opts: with("--format=adjlist --header=yes --columns=1,3-4"), want: "ann-read ann-run bob-run"},
	{what: "roles from R", text: `"","login","role1","role2"` + "\n" + `"1","ann","read",NA` + "\n",
		opts: as("adjlist"), refusal: `line 2: "NA" is no name`, want: "ann-read"},
	{what: "roles by an unnamed index", text: ",role1,role2\nann,read,write\nbob,read,run\n",
		refusal: `line 2: in the column "role1", the entry "read" says neither`},
	{what: "roles by their values", text: "user,role,other\nann,read,write\nann,write,run\nbob,run,read\n",
		refusal: `line 2: in the column "other", "write" is no weight`},
	{what: "numbered edges", text: "id,gene1,gene2\n7,a,b\n9,b,c\n", want: "a-b b-c"},
	{what: "a kind of edge", text: "from,to,kind\na,b,friend\nb,c,work\n",
		refusal: `line 2: in the column "kind", "friend" is no weight`, want: "a-b b-c"},
	{what: "triangles", text: "1 2 4\n2 4 5\n2 3 5\n3 5 6\n", refusal: "--format sets"},
	{what: "triangles in any order", text: "i,j,k\n4,1,2\n2,5,4\n5,3,2\n6,5,3\n", refusal: "--format sets"},
	{what: "triangles in brackets", text: "[(4, 1, 2), (2, 5, 4), (5, 3, 2), (6, 5, 3)]", refusal: "--format sets"},
	{what: "small weights", text: "1 2 3\n1 3 1\n2 3 2\n", want: "1-2 1-3 2-3"},
	{what: "small weights from R", text: "V1,V2,V3\n1,2,3\n1,3,1\n2,3,2\n",
		refusal: `line 1: the column "V3" seems to hold vertices too`, want: "1-2 1-3 2-3"},
	{what: "roles with letters", text: "user,role_a,role_b\nann,read,mail\nbob,run,pay\n", want: "ann-mail ann-read bob-pay bob-run"},
	{what: "roles under unknown names", text: "name;main;spare\nann;read;run\nbob;run;-\n", opts: as("adjlist"),
		refusal: `line 3: "-" is no name`, want: "ann-read ann-run bob-run"},
	{what: "the same, without the flag", text: "name;main;spare\nann;read;mail\nbob;run;pay\n", refusal: "--format adjlist"},
	{what: "two triangles", text: "0 1 2\n1 3 2\n", want: "0-1 1-3"},
	{what: "weights that would repeat a triangle", text: "1 2 4\n2 3 1\n3 4 2\n4 1 3\n1 3 2\n",
		refusal: "line 1: column 3 seems to hold vertices too", want: "1-2 1-3 1-4 2-3 3-4"},
	{what: "two edges of one weight", text: "1 2 5\n2 3 5\n", want: "1-2 2-3"},
	{what: "triangles from numpy", text: "1.0e+00 2.0e+00 3.0e+00\n2.0e+00 3.0e+00 4.0e+00\n", refusal: "--format sets"},
	{what: "triangles with names", text: "face,v1,v2,v3\nT1,1,2,3\nT2,2,3,4\n", opts: as("sets"), want: "1-4 2 3"},
	{what: "triangles with dashes", text: "1-2-3\n2-3-4\n", opts: as("sets"), refusal: "--separator"},
	{what: "triangles under a key", text: `{"sets": [[1, 2, 3], [2, 3, 4]]}`, opts: as("sets"),
		refusal: `do not look like two vertices`},
	{what: "triangles in R", text: "list(c(1, 2, 3), c(2, 3, 4))", opts: as("sets"), refusal: `is not known as a graph`},
	{what: "no such column", text: "p,q,r\na,b,c\n", opts: with("--format=sets --columns=p,4"),
		refusal: `--columns: there is no further column "4"`},
}

var denialCases = []readCase{
	{what: "counts", text: "Var1,Var2,Freq\na,p,3\nb,p,0\na,q,2\n", refusal: `line 3: in the column "Freq", "0" may say that there is no`},
	{what: "counts dropped", text: "Var1,Var2,Freq\na,p,3\nb,p,0\na,q,2\n", opts: dropZeros, want: "a-p a-q b"},
	{what: "a melted matrix", text: "user,variable,value\na,p,2.5\nb,p,\na,q,4\nb,q,3\n", refusal: "--drop-zeros"},
	{what: "no header", text: "a p True\nb p False\na q True\n", refusal: "line 2"},
	{what: "far down", text: "from,to,ok\n" + strings.Repeat("a,b,yes\n", 5000) + "a,c,no\n", refusal: "line 5002"},
	{what: "between the ends", text: "who,active,team\nann,Y,hr\nann,N,it\nbob,Y,it\n", opts: with("--header=yes --drop-zeros"),
		refusal: `line 2: in the column "team", the entry "hr" says neither`},
	{what: "ticks and crosses", text: "from,to,ok\na,b,✓\na,c,✗\n", opts: dropZeros, want: "a-b c"},
	{what: "crosses and empty cells", text: "from,to,ok\na,b,x\na,c,\n", opts: dropZeros, want: "a-b c"},
	{what: "crosses beside yes", text: "from,to,ok\na,b,yes\na,c,x\n", opts: dropZeros, refusal: `"x" is no weight`},
	{what: "kept on request", text: "from,to,ok\na,b,Yes\na,c,No\n", opts: columns("from", "to"), want: "a-b a-c"},
	{what: "two that say no", text: "from,to,p,q\na,b,1,0\na,c,0,1\na,d,1,1\n", opts: dropZeros,
		refusal: `line 2: the column "q" says that there is no edge, but another`},
	{what: "one of them picked", text: "from,to,p,q\na,b,1,0\na,c,0,1\na,d,1,1\n",
		opts: with("--drop-zeros --columns=from,to,q"), want: "a-c a-d b"},
	{what: "small weights", text: "1 2 1\n2 3 0\n3 4 2\n", refusal: `line 2: in column 3, "0"`, want: "1-2 2-3 3-4"},
	{what: "small numbers under a question", text: "from,to,is_in\na,b,1\nb,c,0\nc,d,9\n", refusal: "--drop-zeros"},
	{what: "no in every row", text: "from,to,revoked\na,b,no\nb,c,no\n",
		refusal: `line 2: in the column "revoked", "no" may say that there is`, want: "a-b b-c"},
	{what: "an unknown yes", text: "from,to,ok\na,b,O\nb,c,N\nc,d,O\n", refusal: `line 2: in the column "ok", "O" is no weight`},
	{what: "two unknown words", text: "from,to,ok\na,p,ndiyo\na,q,hapana\nb,p,ndiyo\nb,q,ndiyo\n", refusal: "--no-edge"},
	{what: "the same, under a question", text: "from,to,paid?\na,b,ndiyo\nb,c,hapana\n",
		refusal: `line 2: in the column "paid?", "ndiyo" is no weight`},
	{what: "words named", text: "from,to,ok\na,b,paid\nb,c,Lapsed\nc,d,due\n", opts: with("--no-edge=lapsed,due"),
		want: "a-b c d"},
	{what: "F for female", text: "from,to,sex\na,b,F\na,c,F\nb,c,M\n",
		refusal: `line 2: in the column "sex", "F" may say that there is no edge`, want: "a-b a-c b-c"},
	{what: "margins made long", text: "Var1,Var2,Freq\na,p,1\nb,p,2\nSum,p,3\na,Sum,1\nb,Sum,2\nSum,Sum,3\n",
		refusal: `line 7: a loop at "Sum"`, want: "a-p b-p"},
}

var officeMatrixCases = []readCase{
	{what: "crosses beside ticks", text: matrixOf("✔", "x"), want: rights},
	{what: "crosses alone", text: matrixOf("✗", ""), want: rights},
	{what: "nothing but yes", text: "user,p,q\na,Y,y\nb,Yes,Y\n", want: "a:p a:q b:p b:q"},
	{what: "words", text: matrixOf("RW", "") + "di,R,,\n", refusal: "line"},
	{what: "words settled", text: matrixOf("RW", "") + "di,R,,\n", opts: as("matrix"), want: rights + " di:read"},
	{what: "nothing but words", text: "user,p,q\nann,read,run\nbob,run,mail\n", opts: as("matrix"),
		refusal: `line 2: in the column "p", the entry "read" says neither yes`},
	{what: "totals of 1", text: "user,p,q,All\na,1,0,1\nb,0,1,1\n",
		refusal: `line 1: "All" could be a vertex or hold totals`, want: "a:p b:q"},
	{what: "totals first", text: "user,n,p,q\nsumma,4,2,2\na,2,1,1\nb,1,1,0\nc,1,0,1\n",
		refusal: `line 2: in the column "n", the entry "4" is neither 0 nor 1`},
	{what: "maxima", text: "user,p,q,All\na,1,1,1\nb,0,1,1\nAll,1,1,1\n",
		refusal: `line 4: "All" could be a vertex or hold totals`, want: "a:p a:q b:q"},
	{what: "a role named All", text: "role,p,q\na,1,1\nb,0,1\nAll,1,1\n",
		refusal: `line 4: "All" could be a vertex or hold totals`, want: "All:p All:q a:p a:q b:q"},
	{what: "totals overruled", text: "user,p,q,All\na,1,0,1\nb,0,1,1\n", opts: with("--titles=no"), want: "a:All a:p b:All b:q"},
	{what: "Excel's pivot table", text: "Count of x,Column Labels,,\nRow Labels,p,q,Grand Total\na,1,1,2\nb,,1,1\nGrand Total,1,2,3\n",
		want: "a:p a:q b:q"},
	{what: "an empty column, and a comment below totals", text: "user,p,,q\na,1,,1\nb,0,,1\nAll,1,,2\n# end\n",
		want: "a:p a:q b:q", refusal: `in column 3`},
	{what: "teams and totals", text: "user,team,p,q,Total\na,hr,Y,Y,2\nb,it,N,Y,1\n",
		refusal: `line 2: in the column "team", the entry "hr" says neither yes`, want: "a:p a:q b:q"},
	{what: "a team first", text: "team,user,p,q\nhr,ann,1,0\nhr,bob,1,1\n",
		refusal: `line 2: in the column "team", the entry "hr" says neither yes`, want: "ann:p bob:p bob:q"},
	{what: "a column of bosses", text: "user,boss,p,q\nann,bob,1,0\nbob,cy,1,1\ncy,bob,0,1\n",
		refusal: `line 2: in the column "boss", the entry "bob" says neither`},
	{what: "a column with an F", text: "user,sex,p,q\nann,F,1,0\nbob,M,0,1\n",
		refusal: `line 3: in the column "sex", the entry "M" says neither yes`},
	{what: "an unknown yes", text: matrixOf("O", "N"), want: rights},
	{what: "two unknown words", text: matrixOf("○", "×"), opts: as("matrix"), refusal: "--no-edge"},
	{what: "one of them named", text: matrixOf("○", "×"), opts: with("--no-edge=×"), want: rights},
	{what: "totals without a name", text: "user,p,q,r,\na,1,1,0,2\nb,0,1,1,2\nc,1,0,0,1\n",
		refusal: `line 2: in column 5, the entry "2" is neither 0 nor 1`, want: "a:p a:q b:q b:r c:p"},
	{what: "printed by pandas", text: "perm  p  q  All\nuser\na     1  1  2\nb     0  1  1\nAll   1  2  3\n", refusal: `line`},
	{what: "two levels of pandas", text: ",n,n\nperm,p,q\nuser,,\na,1.0,1.0\nb,,1.0\n", refusal: `says neither yes nor no`},
	{what: "a first row without marks", text: "user,p,q\na,,\nb,x,x\nc,,x\n", want: "a b:p b:q c:q"},
	{what: "ages", text: "user,age,p,q\nann,31,1,0\nbob,45,0,1\n",
		refusal: `line 2: in the column "age", the entry "31" is neither 0 nor 1`},
	{what: "counts", text: "user,p,q\nann,2,0\nbob,0,3\n", refusal: "neither 0 nor 1"},
	{what: "R respells numbers", text: ",X20,X10\n10,1,0\n20,0,1\n", want: "10-20"},
	{what: "empty rows and no names", text: ",x,,x\nx,,,x\n,,,\nx,x,,\n",
		refusal: "line 4: the empty row above may be a row of the matrix, or"},
}

var specificationCases = []readCase{
	{what: "a comment that counts the lines", text: market + "coordinate integer symmetric\n% 9 9 3\n3 3 2\n2 1 1\n3 2 1\n",
		want: "1-2 2-3"},
	{what: "the same, cut short", text: market + "coordinate integer symmetric\n% 9 9 2\n3 3 2\n2 1 1\n", refusal: "cut short"},
	{what: "METIS of a matching", text: "% c\n4 2\n3\n4\n1\n2\n", want: "1-3 2-4"},
	{what: "METIS of a weighted matching", text: "4 2 1\n2 7\n1 7\n4 5\n3 5\n", want: "1-2 3-4"},
	{what: "LGL", text: "# ann\nbob\ncy\n# bob\ncy\n# di\n", want: "ann-bob ann-cy bob-cy di"},
	{what: "LGL of numbers", text: "# 1\n2 0.5\n3 2\n# 2\n3 1\n", want: "1-2 1-3 2-3"},
	{what: "LGL with whole weights", text: "# a\nb 1\nc 2\n# b\nc 1\n",
		refusal: "line 1: the lines with # could be comments or name vertices", want: "a-b a-c b-c"},
	{what: "LGL or comments", text: "# a\np 1\n# b\nq 2\n", refusal: "--format lgl"},
	{what: "LGL by name", name: "x.lgl", text: "# a\np 1\n# b\nq 2\n", want: "a-p b-q"},
	{what: "edges under comments", text: "# 1\n1 2\n1 3\n# 2\n2 3\n", want: "1-2 1-3 2-3"},
	{what: "networkx 1", text: `{"nodes": [{"id": "a"}, {"id": "b"}, {"id": 7}], "links": [{"source": 0, "target": 2}]}`,
		want: "7-a b"},
	{what: "networkx 1 with numbers in another order", text: `{"multigraph": false, "nodes": [{"id": 2}, {"id": 0}, {"id": 3}, {"id": 1}],
		"links": [{"source": 0, "target": 3}, {"source": 1, "target": 2}, {"source": 2, "target": 3}]}`, want: "0-3 1-2 1-3"},
	{what: "networkx 1 by its list of attributes", text: `{"multigraph": false, "graph": [], "nodes": [{"id": 2}, {"id": 0}, {"id": 1}],
		"links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}`, want: "0-1 0-2"},
	{what: "networkx 2 with the same", text: `{"multigraph": false, "nodes": [{"id": 2}, {"id": 0}, {"id": 3}, {"id": 1}],
		"links": [{"source": 2, "target": 1}, {"source": 0, "target": 3}, {"source": 3, "target": 1}]}`, want: "0-3 1-2 1-3"},
	{what: "comments of nauty", text: ">C 1 graphs with 1 edges\nA_\n>C more\nA?\n", want: "0-1 | 0 1"},
}

func TestLostColumns(t *testing.T)    { checkCases(t, lostColumnCases) }
func TestRowsThatSayNo(t *testing.T)  { checkCases(t, denialCases) }
func TestOfficeMatrices(t *testing.T) { checkCases(t, officeMatrixCases) }
func TestSpecifications(t *testing.T) { checkCases(t, specificationCases) }

// relation is who may do what. Each user has some right, each right has some user, and somebody lacks one.
type relation struct {
	users, rights []string
	has           [][]bool
	graph         []string // its edges, as describe has them
}

func randomRelation(rng *rand.Rand) relation {
	r := relation{users: strings.Fields("ann bob cy di ed flo gus")[:4+rng.IntN(4)],
		rights: strings.Fields("read run mail pay")[:3+rng.IntN(2)]}
	for i, user := range r.users {
		r.has = append(r.has, make([]bool, len(r.rights)))
		for j, right := range r.rights {
			r.has[i][j] = j == i%len(r.rights) || j != (i+1)%len(r.rights) && rng.IntN(2) == 0
			if r.has[i][j] {
				r.graph = append(r.graph, min(user, right)+"-"+max(user, right))
			}
		}
	}
	slices.Sort(r.graph)
	return r
}

func (r relation) wide() [][]string {
	rows := [][]string{{"user", "role1", "role2", "role3"}}
	for i, user := range r.users {
		row := []string{user}
		for j, right := range r.rights {
			if r.has[i][j] {
				row = append(row, right)
			}
		}
		rows = append(rows, append(row, "", "")[:4])
	}
	return rows
}

func (r relation) long(marks map[bool]string) [][]string {
	rows := [][]string{{"account", "group", "is_member"}}
	for i, user := range r.users {
		for j, right := range r.rights {
			rows = append(rows, []string{user, right, marks[r.has[i][j]]})
		}
	}
	return rows
}

func (r relation) matrix(marks map[bool]string, teams bool) [][]string {
	rows := [][]string{append([]string{"user"}, r.rights...)}
	for i, user := range r.users {
		rows = append(rows, []string{user})
		for _, has := range r.has[i] {
			rows[i+1] = append(rows[i+1], marks[has])
		}
	}
	for i := 0; teams && i < len(rows); i++ {
		rows[i] = slices.Insert(rows[i], 1, []string{"team", "legal", "sales"}[min(i, 1+i%2)])
	}
	return rows
}

func withMargins(rows [][]string, name string) [][]string {
	sums := make([]int, len(rows[0])+1)
	for i, row := range rows[1:] {
		rows[i+1] = append(row, strconv.Itoa(strings.Count(strings.Join(row, ""), "1")))
		for j, cell := range rows[i+1] {
			value, _ := strconv.Atoi(cell)
			sums[j] += value
		}
	}
	rows[0] = append(rows[0], name)
	return append(rows, append([]string{name}, strings.Fields(strings.Trim(fmt.Sprint(sums[1:]), "[]"))...))
}

// savedBy spells a table as some program does.
func savedBy(program string, rows [][]string) string {
	var text strings.Builder
	for i, row := range rows {
		index := strconv.Itoa(i)
		if i == 0 {
			index = ""
		}
		switch program {
		case "pandas":
			text.WriteString(index + "," + strings.Join(row, ",") + "\n")
		case "R":
			text.WriteString(`"` + index + `","` + strings.Join(row, `","`) + "\"\n")
		default:
			text.WriteString(strings.Join(row, ";") + "\r\n")
		}
	}
	return text.String()
}

// A table gives its own graph, at once or with flags that its refusal names.
func TestOfficeTablesGiveTheirGraph(t *testing.T) {
	spellings := [][2]string{
		{"1", "0"}, {"Y", "N"}, {"Yes", "No"}, {"TRUE", "FALSE"}, {"T", "F"}, {"ja", "nein"},
		{"✓", "✗"}, {"✓", ""}, {"x", ""}, {"ok", ""},
		{"1.0", "nan"}, {"1", "NA"}, {"X", "-"},
	}
	rng := rand.New(rand.NewPCG(11, 12))
	for trial := range scaled(500) {
		r, spelling := randomRelation(rng), spellings[rng.IntN(len(spellings))]
		marks := map[bool]string{true: spelling[0], false: spelling[1]}
		rows := [][][]string{
			r.wide(), r.long(marks), r.matrix(marks, false), r.matrix(marks, true),
			withMargins(r.matrix(map[bool]string{true: "1", false: "0"}, false), []string{"All", "Total", "Sum"}[rng.IntN(3)]),
		}[trial%5]
		text := savedBy([]string{"pandas", "R", "Excel"}[rng.IntN(3)], rows)
		records, _, err := readAll(strings.NewReader(text), "table", Options{})
		var graphs []string
		if err != nil {
			graphs = offers(t, err, "table", text, Options{})
		} else {
			graphs = []string{describe(records[0].Graph)}
		}
		if !slices.ContainsFunc(graphs, func(got string) bool { return withoutSides(got) == strings.Join(r.graph, " ") }) {
			t.Errorf("read as %q, with the error %v:\n%s", graphs, err, text)
		}
	}
}

// withoutSides respells "row:column" as an edge.
func withoutSides(described string) string {
	edges := strings.Fields(described)
	for i, edge := range edges {
		if u, v, hasSides := strings.Cut(edge, ":"); hasSides {
			edges[i] = min(u, v) + "-" + max(u, v)
		}
	}
	slices.Sort(edges)
	return strings.Join(edges, " ")
}
