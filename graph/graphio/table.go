package graphio

import (
	"cmp"
	"slices"
	"strings"

	"bcverify/internal/input/pattern"

	"golang.org/x/text/unicode/norm"
)

const (
	sampleSize = 64 // rows that most guesses go by
	mostTitles = 20
)

// layout is how the rows of a table make a graph.
type layout int

const (
	anyLayout layout = iota
	edgeRows         // an edge a row
	listRows         // a vertex and its neighbours a row
	matrixRows
	transactionRows // the items of a row, which has no name
)

var layoutNames = []string{anyLayout: "edgelist", edgeRows: "edgelist", listRows: "adjlist", matrixRows: "matrix"}

// A hint at a layout says what it assumes, since the wrong one gives some graph too.
const (
	assumesEdges  = "--format edgelist assumes an edge a row and ignores further cells"
	assumesLists  = "--format adjlist assumes a vertex and then its neighbours"
	assumesItems  = "--format transactions assumes rows of items with no row name"
	assumesMatrix = "--format matrix assumes that each number but 0 is an edge"
	matrixOrEdges = "the rows could be a matrix or a list of edges; " + assumesMatrix + ", and " + assumesEdges
)

// table is text in rows and columns. Its methods strip what stands around the
// data, work out the layout, and read it.
type table struct {
	*input
	layout    layout
	bipartite bool
	directed  bool
	comments  string     // those at the top
	body      rowScanner // at the first row not yet accounted for
	sample    []row      // the first rows of body
	header    row        // of no cells if there is none
	announced *counts
}

func (in *input) newTable(l layout) *table {
	return &table{input: in, layout: l, bipartite: in.opts.Bipartite || l == transactionRows, directed: in.opts.wantsArcs()}
}

// readRoleMining reads RMPlib's lists, a user and that user's permissions a row.
func readRoleMining(in *input) error {
	t := &table{input: in, layout: listRows, bipartite: true}
	return t.read(0)
}

func (t *table) read(separator byte) error {
	t.comments = leadingComments().FindString(t.text[:min(len(t.text), 8192)])
	if t.comments != "" {
		if banner := writtenBanner().FindStringSubmatch(t.comments); banner != nil && t.layout != matrixRows && !t.bipartite {
			return t.readWritten(banner)
		}
		t.applyComments()
	}
	if t.layout == anyLayout && len(t.opts.Columns) > 0 {
		t.layout = edgeRows
	}
	lines := t.open(separator)
	if t.layout == transactionRows {
		if t.opts.Header == Yes {
			t.advance(1)
		}
		return t.readLists()
	}
	if t.layout != edgeRows && t.layout != matrixRows && t.opts.Separator == "" && areColonLists(lines) {
		return t.readColonLists(lines)
	}
	t.skipTitles()
	t.skipTotals()
	if len(t.sample) == 0 {
		if end := t.body.after(1); end.err != nil {
			return end.err
		}
		t.noteDoubtfulComments(t.body.after(1))
		return nil
	}
	if t.layout == anyLayout {
		if err := t.spotMatrix(); err != nil {
			return err
		}
	}
	if t.layout == matrixRows {
		return t.readMatrix()
	}
	if err := t.takeHeader(); err != nil {
		return err
	}
	if t.header.cells == nil && t.announced == nil {
		if t.layout == anyLayout && t.opts.Counts != No && !t.bipartite && t.couldBeMETIS() {
			t.notef(t.sample[0].line, "read as METIS, where line i lists the neighbours of vertex i; %s, and %s", assumesEdges, assumesLists)
			return readMETIS(t.input)
		}
		if err := t.studyRows(); err != nil {
			return err
		}
	}
	if t.layout == listRows {
		return t.readLists()
	}
	return t.readEdges()
}

var (
	leadingComments = pattern.New("^(\\s*([#%]|```).*\\n)*")
	separatorLine   = pattern.New(`^"?(?i:sep)=([\x01-\x09\x21\x23-\x7e])"?\n`)
	// Comments by which KONECT, SNAP and networkx describe their files.
	saysBipartite = pattern.New("^(```.*)?\\s*% ?bip\\b")
	saysDirected  = pattern.New(`^\s*(% asym|# Directed graph)\b`)
	saysLists     = pattern.New(`(?m)^# GMT \w+ \w+ +\d+ `)
)

func (t *table) applyComments() {
	t.bipartite = t.bipartite || saysBipartite().MatchString(t.comments)
	t.directed = t.directed || saysDirected().MatchString(t.comments)
	if t.opts.Counts == Guess && t.layout <= edgeRows {
		t.announced = sizeInComments(t.comments)
	}
	if t.layout == anyLayout && t.announced != nil && t.announced.first == 1 {
		t.layout = edgeRows
	}
	if t.layout == anyLayout && len(t.opts.Columns) == 0 && saysLists().MatchString(t.comments) {
		t.layout = listRows
	}
}

// open settles the separator and the margin, and returns a sample of the lines.
func (t *table) open(preferred byte) []string {
	// Typed and pasted names differ in how they compose accents.
	t.body = rowScanner{in: t.input, rest: unwrap(norm.NFC.String(t.text))}
	for strings.HasPrefix(t.body.rest, "\n") {
		t.body.skipLine()
	}
	if m := separatorLine().FindStringSubmatch(t.body.rest[:min(len(t.body.rest), 16)]); m != nil {
		t.body.sep = m[1][0]
		t.body.skipLine()
	}
	lines := t.body.sampleLines()
	if sep, ok := separatorNamed(t.opts.Separator); ok {
		t.body.sep = sep
	} else if t.body.sep == 0 {
		t.body.sep = guessSeparator(lines, preferred, t.layout == transactionRows)
	}
	if t.opts.Separator == "" && areTerminated(lines, t.body.sep) {
		t.body.rest = terminator().ReplaceAllString(t.body.rest, "")
	}
	if t.body.sep == ' ' {
		t.body.rest = strings.ReplaceAll(t.body.rest, "\u00a0", " ") // as pasted from a web page
	}
	t.advance(0)
	return lines
}

// advance accounts for n rows.
func (t *table) advance(n int) {
	t.body = t.body.after(n)
	t.sample = t.body.peek(sampleSize)
}

// trimMargin drops columns at the left that are empty all through the sample.
func (t *table) trimMargin() {
	if len(t.sample) == 0 || len(t.opts.Columns) > 0 {
		return
	}
	margin := maxCells
	for _, r := range t.sample {
		margin = min(margin, slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }))
	}
	if margin > 0 {
		t.body.margin += margin
		t.advance(0)
	}
}

// recurs reports whether any of the labels is a cell of a row after row i of
// the sample. Copies of that row do not count: joined files repeat their header.
func (t *table) recurs(i int, labels ...string) bool {
	labels = slices.DeleteFunc(slices.Clone(labels[:min(len(labels), 16)]), func(label string) bool { return label == "" })
	s := t.body.after(i + 1)
	// A search of the text is many times faster than splitting it, and settles most cases.
	if !slices.ContainsFunc(labels, func(label string) bool { return strings.Contains(label, `"`) || strings.Contains(s.rest, label) }) {
		return false
	}
	for s.next() {
		for _, cell := range s.cells {
			if slices.Contains(labels, cell) && !slices.Equal(s.cells, t.sample[i].cells) {
				return true
			}
		}
	}
	return false
}

// blendsIn reports whether a label has a definite shape that the rows after row i have too.
func (t *table) blendsIn(i int, label string) bool {
	want := shape(label)
	return want != wordShape && slices.ContainsFunc(t.sample[i+1:], func(r row) bool {
		return slices.ContainsFunc(r.cells[:min(len(r.cells), 3)], func(cell string) bool { return shape(cell) == want })
	})
}

// show quotes a row for a message.
func (t *table) show(r row) string {
	return quote(strings.Join(r.cells[:min(len(r.cells), 50)], string(t.body.sep)))
}

// newBuilder starts the graph of the table.
func (t *table) newBuilder() *builder {
	line := t.body.consumed + 1
	if len(t.sample) > 0 {
		line = t.sample[0].line
	}
	return t.newListBuilder(line, t.bipartite)
}

// finish completes a list of edges or of neighbours that end has scanned.
func (t *table) finish(b *builder, end rowScanner) error {
	if end.err != nil {
		return end.err
	}
	t.noteDoubtfulComments(end)
	labels := b.tails.labels
	t.noteOddLabels(b.tails)
	if b.bipartite() {
		labels = slices.Concat(b.heads.labels, labels)
		t.noteOddLabels(b.heads)
	}
	if err := cmp.Or(b.resolveArcs(), t.checkGuess(labels, b)); err != nil {
		return err
	}
	if t.announced != nil {
		if err := t.announced.addIsolated(t, b); err != nil {
			return err
		}
	}
	return b.finishList()
}

func (t *table) noteDoubtfulComments(end rowScanner) {
	if end.doubtful > 0 && t.opts.Comments == Guess {
		t.notef(end.doubtfulLine, "passed over %s that could be data; --comments=no reads such lines", plural(end.doubtful, "comment"))
	}
}
