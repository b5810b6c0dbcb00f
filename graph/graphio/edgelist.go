package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

// edgeColumns says where a row keeps the parts of its edge.
type edgeColumns struct {
	ends      [2]int
	fractions [2]bool // the column spells its whole numbers as 7.0
	weight    int     // or -1
	kind      int     // Gephi's column of "Directed" and "Undirected", or -1
	lists     bool    // the second column is named like a list of neighbours
	width     int
}

func (t *table) edgeColumns() (edgeColumns, error) {
	names := t.headerNames()
	ends, err := t.chooseColumns(names)
	words := columnWords(names)
	c := edgeColumns{ends: ends, weight: firstOf(words, weightNames), kind: slices.Index(words, "type"), width: t.header.width}
	if err != nil || len(t.sample) == 0 {
		return c, err
	}
	if t.layout == anyLayout && t.hasBitsFor(ends) {
		return c, t.errorf(t.sample[0].line, "the columns of vertices hold just 0 and 1; a matrix needs its names in the first column and entries in all others, and %s", assumesEdges)
	}
	if names == nil {
		c.width = t.sample[0].width
		if ends == [2]int{0, 1} {
			c.weight = 2
		}
	}
	if slices.Contains(ends[:], c.weight) {
		c.weight = -1
	}
	c.lists = ends[1] < len(words) && slices.Contains(listNames, words[ends[1]])
	for i, end := range ends {
		c.fractions[i] = lists.All(column(t.sample, end), func(cell string) bool {
			_, ok := wholeNumber(cell)
			return ok
		})
	}
	return c, nil
}

// hasBitsFor reports whether the columns look like part of a matrix that spotMatrix did not accept.
func (t *table) hasBitsFor(ends [2]int) bool {
	cells := append(column(t.sample, ends[0]), column(t.sample, ends[1])...)
	others, width := len(cells)-lists.Count(cells, isBit), len(t.sample[0].cells)
	return len(t.sample) > 2 && (others == 0 && width > 2 || others == 1 && width > 3 && t.header.cells == nil)
}

// readEdges reads an edge from each row.
func (t *table) readEdges() error {
	c, err := t.edgeColumns()
	if err != nil {
		return err
	}
	if len(t.sample) == 0 && t.announced == nil {
		return t.body.after(1).err
	}
	b := t.newBuilder()
	b.edges = slices.Grow(b.edges, min(strings.Count(t.body.rest, "\n")+1, len(t.body.rest)/4+1, maxEdges))
	s, rows := t.body, 0
	for ; s.next(); rows++ {
		if t.header.cells != nil && slices.Equal(s.cells, t.header.cells) {
			continue // joined files repeat their header
		}
		if max(c.ends[0], c.ends[1]) < t.header.width && s.cell(c.ends[0]) == "" && s.cell(c.ends[1]) == "" {
			continue // units or a remark, in other columns
		}
		if err := t.checkEdgeRow(&s, &c); err != nil {
			return err
		}
		ends := [2]string{s.cells[c.ends[0]], s.cells[c.ends[1]]}
		for i := range ends {
			if c.fractions[i] {
				ends[i], _ = wholeNumber(ends[i])
			}
		}
		if c.weight >= 0 && isZero(s.cell(c.weight)) && b.dropsZero(s.line, ends[0], ends[1]) {
			continue
		}
		directed := t.directed || s.isArc() || c.kind >= 0 && strings.EqualFold(s.cell(c.kind), "directed")
		if err := b.link(s.line, ends[0], ends[1], directed); err != nil {
			return err
		}
	}
	if c := t.announced; c != nil && c.inComment && rows < c.rows && s.err == nil {
		return t.errorf(c.line, "%s announced, %d found; the file may be cut short, or --counts=no ignores the number", plural(c.rows, "edge"), rows)
	}
	return t.finish(b, s)
}

func (r *row) isArc() bool { return r.arrow == "->" || r.arrow == "-->" || r.arrow == "→" }

var zeroWeight = pattern.New(`'weight': -?0(\.0)?[,}]`)

func isZero(weight string) bool {
	if strings.HasPrefix(weight, "{") {
		return (strings.Contains(weight, ": 0") || strings.Contains(weight, ": -0")) && zeroWeight().MatchString(weight)
	}
	if digits := strings.TrimLeft(weight, "-0.,"); digits != "" && digits[0]-'1' < 9 {
		return false // spares most weights the parsing
	}
	value, ok := entry(weight)
	return ok && value == 0 && weight != ""
}

// checkEdgeRow refuses a row that lacks an end, or does not line up with the others.
func (t *table) checkEdgeRow(s *rowScanner, c *edgeColumns) error {
	if s.cell(c.ends[0]) == "" || s.cell(c.ends[1]) == "" {
		return t.errorf(s.line, "%s does not have the two ends of an edge; the file may be cut short, or need --separator; %s, so that a lone name is isolated", t.show(s.row), assumesLists)
	}
	if c.lists && strings.ContainsAny(s.cells[c.ends[1]], ",; ") {
		return t.errorf(s.line, "the cell %s holds several neighbours; give each a cell of its own, and use --format adjlist", quote(s.cells[c.ends[1]]))
	}
	if s.width == c.width {
		return nil
	}
	hasHeader := t.header.cells != nil
	chosen := t.layout == edgeRows && !hasHeader && (len(t.opts.Columns) > 0 || len(s.cells) < 3 || !isText(s.cells[2]))
	padded := len(s.cells) <= c.width && s.width > c.width || !hasHeader && len(s.cells) == len(t.sample[0].cells)
	dictionary := len(s.cells) == 3 && strings.HasPrefix(s.cells[2], "{") || len(s.cells) == 2 && strings.HasPrefix(t.sample[0].cell(2), "{")
	cut := s.rest == "" && !strings.HasSuffix(t.body.rest, "\n")
	if chosen || padded || dictionary && !cut || hasHeader && s.width < c.width && !cut {
		return nil
	}
	if hasHeader {
		return t.errorf(s.line, "%s has %s where the header has %d; the file may be cut short, a name may need quotes, or %s", t.show(s.row), plural(s.width, "cell"), c.width, assumesLists)
	}
	return t.errorf(s.line, "%s has %s where line %d has %d; --columns 1,2 assumes an edge in the first two and ignores the rest, %s, and %s",
		t.show(s.row), plural(s.width, "cell"), t.sample[0].line, c.width, assumesLists, assumesItems)
}

var writtenBanner = pattern.New(`^\s*# edge list: (\d{1,18}) vertices, (\d{1,18}) edges *\n`)

// readWritten reads an edge list that opens with the banner of [Write], and so needs no guesses.
func (t *table) readWritten(banner []string) error {
	b := t.newBuilder()
	s := rowScanner{in: t.input, rest: t.text, sep: ' '}
	for s.next() {
		b.tails.add(s.cells[0])
		if len(s.cells) > 2 {
			return t.errorf(s.line, "expected one or two vertices, found %s", plural(len(s.cells), "cell"))
		}
		if len(s.cells) == 2 {
			if err := b.link(s.line, s.cells[0], s.cells[1], false); err != nil {
				return err
			}
		}
	}
	n, _ := natural(banner[1])
	if m, _ := natural(banner[2]); s.err == nil && (n != b.order() || m != len(b.edges)) {
		return t.errorf(1, "%s and %s announced, %d and %d found; the file is cut short, or was edited and should lose this line",
			plural(n, "vertex"), plural(m, "edge"), b.order(), len(b.edges))
	}
	if s.err != nil {
		return s.err
	}
	return b.finishList()
}
