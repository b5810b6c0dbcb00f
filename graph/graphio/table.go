package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// A table is read in three steps. Its text is cut into a grid. Each reading then gives a graph, or refuses
// at the first cell that it cannot account for. If the readings that fit agree, that is the graph.

// A layout is the name of a reading, as --format takes it.
type layout string

const (
	anyLayout      layout = ""
	edgeList       layout = "edgelist"
	neighbourLists layout = "adjlist"
	matrix         layout = "matrix"
	allowedSets    layout = "sets"
	transactions   layout = "transactions"
)

var readings = []struct {
	layout    layout
	read      func(*table)
	needsFlag bool // since most tables would fit
}{
	{edgeList, readEdges, false},
	{neighbourLists, readLists, false},
	{matrix, readMatrix, false},
	{allowedSets, readAllowedSets, true},
	{transactions, readTransactions, true},
}

var layoutFlags = strings.Fields("--format=edgelist --format=adjlist --format=matrix --format=sets --format=transactions")

// The conventions that count as certain, and that a result names.
const (
	symmetricMatrix = "symmetric matrix as adjacency matrix"
	sharedLabels    = "shared labels as one vertex"
	twoKinds        = "two kinds in the header as two sides"
	firstRowHeader  = "first row as header"
)

// A table is the rows that are yet to be accounted for, and what is known from those above them.
// Each reading has its own copy.
type table struct {
	input
	grid.Grid
	layout    layout   // that the user, or the name of the file, asks for
	names     []string // of the columns, if there is a header
	size      *size
	preface   Record // the line, notes and conventions so far
	isLiteral bool   // the rows come from brackets, and so are all data
}

// tableOf returns the reader of text in rows, for a layout.
func tableOf(l layout) func(*input) {
	return func(in *input) {
		t := table{input: *in, layout: l}
		if source := t.readOtherNotation(); source != "" {
			t.cut(source)
			t.read()
		}
		in.records, in.err = t.records, t.err
	}
}

// separatorLine matches the first line by which Excel names the separator.
var separatorLine = text.Pattern(`^"?sep=([\t!#-~])"?[,; ]*\n`)

func (t *table) cut(source string) {
	syntax := grid.Syntax{Separator: t.separator, NoComments: t.comments == no}
	if m := separatorLine().FindStringSubmatch(head(source)); m != nil {
		syntax.Separator, source = cmp.Or(t.separator, m[1][0]), source[len(m[0])-1:]
	}
	candidates := cmp.Or(map[string]string{"csv": ",;\t|"}[t.Format], "\t;|,")
	if t.split != 0 && !strings.Contains(source, `"`) {
		candidates = strings.ReplaceAll(candidates, string(t.split), "")
	}
	syntax = syntax.Complete(source, candidates)
	if syntax.Separator == ' ' {
		source = strings.ReplaceAll(source, "\u00a0", " ")
	}
	g, line, err := syntax.Split(norm.NFC.String(source))
	if err != nil {
		t.fail(line, "%w", err)
	} else if len(g.Rows) > 0 {
		t.Grid = g
		t.checkComments(syntax)
	}
}

// read takes the graphs of the whole table.
func (t *table) read() {
	if t.err != nil || len(t.Rows) == 0 || t.readMETIS() {
		return
	}
	t.dropTitles()
	if !t.readGraph6Column() && !t.readSeveral() {
		t.choose()
	}
}

// choose tries each reading, with the first row as data and as the counts, and becomes the one that fits.
func (t *table) choose() {
	var fits []table
	furthest := &refusal{reach: -1}
	for _, variant := range t.withAndWithoutCounts() {
		for _, reading := range readings {
			if t.layout != reading.layout && (t.layout != anyLayout || reading.needsFlag) {
				continue
			}
			trial := variant
			reading.read(&trial)
			trial.layout = reading.layout
			if trial.err == nil {
				fits = append(fits, trial)
			} else if trial.err.reach > furthest.reach {
				furthest = trial.err
			}
		}
	}
	if fits == nil {
		t.err, furthest.isOfTable = furthest, true
		return
	}
	other := 1 + slices.IndexFunc(fits[1:], func(fit table) bool { return !sameRecords(fit.records, fits[0].records) })
	switch a, b := string(fits[0].layout), string(fits[other].layout); {
	case other == 0:
		*t = fits[len(fits)-1]
	case fits[other].size != fits[0].size:
		t.doubt(t.Line(0), "%s could be a row of data, or count those below it", t.show(0)).try("--counts=no", "--counts")
	default:
		t.doubt(t.Line(0), "the table fits both the formats %s and %s", a, b).try("--format="+a, "--format="+b)
	}
}

// newBuilder starts the graph of a reading, with the vertices that brackets list before their edges.
func (t *table) newBuilder(bipartite bool) *builder {
	const valuesPerRow = 16
	b := t.newListBuilder(0, min(len(t.text), valuesPerRow*len(t.Rows))+1<<10, bipartite)
	b.record, t.records = t.preface, nil
	if t.size != nil && !bipartite {
		b.tails.addAll(t.size.vertices)
	}
	return b
}

// below returns a view of the table from row i on.
func (t *table) below(i int) *table {
	view := *t
	view.Rows = t.Rows[min(i, len(t.Rows)):]
	return &view
}

// tops returns the cells at the top of some columns.
func (t *table) tops(columns ...int) []string { return slices.Concat(lists.Map(columns, t.Top)...) }

// isNumeric reports whether the top of column j has numbers, and nothing else.
func (t *table) isNumeric(j int) bool {
	cells := filled(t.Top(j))
	return len(cells) > 0 && lists.All(cells, grid.IsNumber)
}

// isAnswers reports whether the top of column j has only yes and no.
func (t *table) isAnswers(j int) bool { return lists.All(t.Top(j), grid.IsAnswer) }

// isDistinct reports whether no two rows have the same cell in column j.
func (t *table) isDistinct(j int) bool {
	seen := names{}
	return t.All(j, func(cell string) bool { return seen.size() == seen.add(cell) })
}

// find returns the first row that has one of the cells, or -1. A copy of the header does not count.
func (t *table) find(cells ...string) int {
	if !t.ignoreCase && !slices.ContainsFunc(cells, t.MayHave) {
		return -1
	}
	for i, row := range t.Rows {
		for j := range int(row.Width) {
			cell := t.Cell(i, j)
			isLike := func(other string) bool { return other == cell || t.ignoreCase && strings.EqualFold(other, cell) }
			if slices.ContainsFunc(cells, isLike) && !t.isHeader(i) {
				return i
			}
		}
	}
	return -1
}

// isHeader reports whether row i repeats the header, as in joined files.
func (t *table) isHeader(i int) bool {
	return len(t.names) > 1 && t.Cell(i, 1) == t.names[1] && slices.Equal(t.Cells(i), t.names)
}

// show quotes row i for a message.
func (t *table) show(i int) string {
	return report.Quote(strings.Join(t.Cells(i), string(cmp.Or(t.Separator, ' '))))
}

// columnName calls a column by its name, or else by its number.
func (t *table) columnName(j int) string {
	if at(t.names, j) != "" {
		return "the column " + report.Quote(t.names[j])
	}
	return "column " + strconv.Itoa(j+1)
}

// at returns cell j, or "" if there is none.
func at(cells []string, j int) string {
	if j < len(cells) {
		return cells[j]
	}
	return ""
}

// head returns enough of a text to tell its notation.
func head(source string) string { return source[:min(len(source), 1<<12)] }

func filled(cells []string) []string {
	return lists.Filter(cells, func(cell string) bool { return cell != "" })
}

// naturals returns nil unless all cells are natural numbers.
func naturals(cells ...string) (values []int) {
	for _, cell := range cells {
		n, ok := grid.Natural(cell)
		if !ok {
			return nil
		}
		values = append(values, n)
	}
	return values
}
