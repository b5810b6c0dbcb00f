package graphio

import (
	"cmp"
	"fmt"
	"strings"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

const unstated = -1

// counts is a first line with the size of the graph: "n m", "rows columns m" or "n".
type counts struct {
	line                    int
	vertices, columns, rows int // unstated where the line lacks them; rows counts edges
	first                   int // the number of the first vertex, unless one is called 0
	inComment               bool
}

var (
	konectSize = pattern.New(`(?m)^% ?(?:a?sym|bip)\b.*\n% *(\d{1,18}) +(\d{1,18}) +(\d{1,18}) *\n`)
	snapSize   = pattern.New(`(?im)^#\s*Nodes:\s*(\d{1,18}),?\s+Edges:\s*(\d{1,18})\s*$`)
)

// sizeInComments returns what KONECT or SNAP announces, or nil.
func sizeInComments(comments string) *counts {
	value := func(digits string) int {
		n, _ := natural(digits)
		return n
	}
	line := func(match string) int {
		before, _, _ := strings.Cut(comments, match)
		return strings.Count(before+strings.TrimRight(match, " \t\n"), "\n") + 1
	}
	if m := konectSize().FindStringSubmatch(comments); m != nil {
		return &counts{line: line(m[0]), rows: value(m[1]), vertices: value(m[2]), columns: value(m[3]), first: 1, inComment: true}
	}
	if m := snapSize().FindStringSubmatch(comments); m != nil {
		return &counts{line: line(m[0]), vertices: value(m[1]), rows: value(m[2]), columns: unstated, inComment: true}
	}
	return nil
}

// survey sums up some rows in one pass.
type survey struct {
	rows              int
	narrowest, widest int
	largest           [2]int // among the numbers in each of the first two columns
	fromZero          bool   // 0 is one of them
	numeric           bool   // those columns hold nothing else
	textual           bool   // they hold no number at all
}

func newSurvey() survey { return survey{narrowest: maxCells, numeric: true, textual: true} }

func (v *survey) add(r *row) {
	v.rows++
	v.narrowest, v.widest = min(v.narrowest, len(r.cells)), max(v.widest, len(r.cells))
	for i, cell := range r.cells[:min(len(r.cells), 2)] {
		value, ok := natural(cell)
		v.largest[i], v.fromZero = max(v.largest[i], value), v.fromZero || cell == "0"
		v.numeric, v.textual = v.numeric && ok, v.textual && !ok
	}
}

// span returns the number of vertices that the numbers in the first two columns call for.
func (v *survey) span() int {
	if v.fromZero {
		return max(v.largest[0], v.largest[1]) + 1
	}
	return max(v.largest[0], v.largest[1])
}

// studyRows settles the counts and the layout of a list that has no header.
func (t *table) studyRows() error {
	stated, used := t.leadingNumbers()
	if t.plainlyEdges(stated, used) {
		return nil
	}
	v := newSurvey()
	s := t.body.after(used)
	for s.next() {
		v.add(&s.row)
	}
	if s.err != nil {
		return s.err
	}
	if used == 0 && t.opts.Counts == Yes {
		return t.errorf(t.sample[0].line, "--counts: %s is not the numbers of vertices and edges", t.show(t.sample[0]))
	}
	if used > 0 {
		isCounts, err := t.judgeCounts(stated, used, v)
		if err != nil {
			return err
		}
		if isCounts {
			if err := t.withinLimits(stated.line, stated.vertices+max(stated.columns, 0), stated.rows); err != nil {
				return fmt.Errorf("%w; --counts=no reads the line as data", err)
			}
			if t.opts.Counts == Guess {
				t.notef(stated.line, "%s taken as the size of the graph; --counts=no reads it as data", t.show(t.sample[0]))
			}
			t.announced = &stated
			t.advance(used)
			if stated.rows == v.rows && v.narrowest == v.widest && v.widest > 1 {
				return nil // an edge a row
			}
		} else {
			for i := range used {
				v.add(&t.sample[i])
			}
		}
	}
	if t.layout == anyLayout && v.rows > 0 && (v.narrowest != 2 || v.widest != 2) {
		return t.spotLists(v)
	}
	return nil
}

// plainlyEdges reports whether the sample alone rules out counts and lists of neighbours, which saves a pass.
func (t *table) plainlyEdges(c counts, used int) bool {
	v := newSurvey()
	for i := range t.sample {
		v.add(&t.sample[i])
	}
	tooSmall := v.numeric && 2*c.rows < v.rows-1 && !roughlyHolds(c.vertices, v.span())
	return v.narrowest == 2 && v.widest == 2 && t.layout != listRows && t.opts.Counts != Yes &&
		(used == 0 || tooSmall) && !areDistinct(column(t.sample, 0))
}

// leadingNumbers reads the top of the table as counts, and says how many rows that takes.
func (t *table) leadingNumbers() (c counts, used int) {
	cells, used := t.sample[0].cells, 1
	if len(t.sample) > 2 && len(cells) == 1 && len(t.sample[1].cells) == 1 && len(t.sample[2].cells) > 1 {
		cells, used = []string{cells[0], t.sample[1].cells[0]}, 2
	}
	if t.opts.Counts == No || len(cells) > 3 || !lists.All(cells, isNatural) || t.sample[0].arrow != "" {
		return c, 0
	}
	c = counts{line: t.sample[0].line, columns: unstated, rows: unstated, first: 1}
	c.vertices, _ = natural(cells[0])
	if len(cells) == 3 || used == 2 && t.bipartite { // the HP Labs files give users, then permissions
		c.columns, _ = natural(cells[1])
	}
	if len(cells) == 3 || len(cells) == 2 && c.columns == unstated {
		c.rows, _ = natural(cells[len(cells)-1])
	}
	return c, used
}

// judgeCounts reports whether the numbers c describe the rows v that follow them.
func (t *table) judgeCounts(c counts, used int, v survey) (bool, error) {
	first := t.sample[0]
	// A row that cannot be an edge like the others needs no further evidence.
	narrower := t.layout != listRows && v.narrowest == v.widest && len(first.cells) < min(v.widest, 3)
	certain := t.opts.Counts == Yes || v.rows > 0 && (v.textual || narrower)
	switch {
	case c.rows == unstated:
		holdsAll := c.vertices+max(c.columns, 0) >= max(v.largest[0], v.largest[1])
		return t.opts.Counts == Yes || certain && holdsAll, nil
	case c.columns != unstated:
		fits := c.rows == v.rows && v.numeric && c.vertices >= v.largest[0] && c.columns >= v.largest[1] && v.rows > 0
		if fits && c.vertices != c.columns && !t.bipartite {
			return false, t.errorf(c.line, "%s could be the numbers of rows, columns and entries, or data; --bipartite assumes the first, and --counts=no the second", t.show(first))
		}
		if !fits && certain {
			return false, t.errorf(c.line, "%s does not match the %s below as numbers of rows, columns and entries", t.show(first), plural(v.rows, "row"))
		}
		return fits, nil
	case v.rows == 0 && !certain:
		if c.rows == 0 && c.vertices > 0 {
			t.notef(c.line, "%s taken as an edge; --counts reads it as a graph with no edges", t.show(first))
		}
		return false, nil
	case t.countsMatch(c, used, v, certain):
		return true, nil
	}
	return false, t.doubtCounts(c, v, certain)
}

// doubtCounts deals with "n m" where m is wrong: the first line is an edge, or the file is cut short.
func (t *table) doubtCounts(c counts, v survey, certain bool) error {
	mismatch := fmt.Sprintf("%s announces %s, but %s found", t.show(t.sample[0]), plural(c.rows, "edge"), plural(v.rows, "row"))
	largest := max(v.largest[0], v.largest[1])
	if certain {
		return t.errorf(c.line, "%s; the file may be cut short, or --counts=no reads the line as data", mismatch)
	}
	if !v.numeric || !roughlyHolds(c.vertices, v.span()) || t.bipartite && c.vertices <= largest {
		return nil
	}
	if c.vertices > maxVertices {
		if c.vertices/1000 > largest {
			return t.errorf(c.line, "as counts, %s is past the limit of %d vertices; --counts=no reads the line as an edge", t.show(t.sample[0]), maxVertices)
		}
		return nil
	}
	// As an edge, the line would bring in a number beyond the others, and not just the next one.
	beyond := c.rows > largest+1 || c.rows > largest && c.vertices > largest
	gapped := largest > 4*v.rows+16
	switch {
	case c.rows > c.vertices*(c.vertices-1)/2:
	case beyond && !gapped:
		return t.errorf(c.line, "as counts, %s, so the file may be cut short; --counts=no reads the line as an edge", mismatch)
	case c.rows > v.rows && c.vertices >= largest:
		t.notef(c.line, "taken as an edge, for as counts %s; --counts makes that an error", mismatch)
	}
	return nil
}

// roughlyHolds reports whether an announced number of vertices is near enough, since published files miscount.
func roughlyHolds(announced, found int) bool { return announced >= found-found/10 }

// countsMatch reports whether "n m" has the right m and, unless any will do, an n to go with it.
func (t *table) countsMatch(c counts, used int, v survey, anyN bool) bool {
	if t.layout != listRows && v.narrowest > 1 && c.rows <= v.rows {
		// m counts the rows, or half of them, or the distinct edges among them.
		perRow, inRange := c.rows == v.rows, v.numeric && roughlyHolds(c.vertices, v.span())
		if perRow && anyN {
			return true
		}
		if perRow || anyN || 2*c.rows == v.rows || 2*c.rows > v.rows && inRange {
			vertices, edges := t.measure(used, 2)
			inRange = inRange && roughlyHolds(c.vertices, vertices) && (perRow || 2*edges == v.rows)
			if (perRow || c.rows == edges) && (anyN || inRange || c.vertices == vertices) {
				return true
			}
		}
	}
	couldBeLists := t.layout == listRows || t.layout == anyLayout && (v.widest != 2 || v.narrowest != 2)
	if couldBeLists && (anyN || c.vertices >= v.rows) {
		vertices, edges := t.measure(used, maxCells)
		return (c.vertices == vertices || anyN) && c.rows == edges
	}
	return false
}

// measure counts distinct vertices and edges, joining the first cell of each row to the others up to width.
func (t *table) measure(skip, width int) (vertices, edges int) {
	b := t.newBuilder()
	var pairs arcList
	for s := t.body.after(skip); s.next(); {
		u := b.tails.add(s.cells[0])
		for _, cell := range s.cells[1:min(len(s.cells), width)] {
			v := b.heads.add(cell)
			if t.bipartite {
				pairs.add(u, v)
			} else {
				pairs.add(min(u, v), max(u, v))
			}
		}
	}
	return b.order(), pairs.distinct()
}

// addIsolated creates the announced vertices that no edge has.
func (c *counts) addIsolated(t *table, b *builder) error {
	switch {
	case c.columns != unstated && t.bipartite:
		return cmp.Or(b.fillTo(b.tails, c.vertices, c.first), b.fillTo(b.heads, c.columns, c.first))
	case c.vertices < b.order():
		if !roughlyHolds(c.vertices, b.order()) && !c.inComment {
			return t.errorf(c.line, "%s announced, but %d found; --skip passes over a wrong line", plural(c.vertices, "vertex"), b.order())
		}
		t.notef(c.line, "%s announced, but %d found; all are kept", plural(c.vertices, "vertex"), b.order())
	case !t.bipartite && (c.rows != unstated || c.vertices != len(b.edges)): // a lone number may count the edges
		return b.fillTo(b.tails, c.vertices, c.first)
	}
	return nil
}
