package graphio

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

// arcList is ordered pairs of vertices, by which to weigh a guess.
type arcList []uint64

func (arcs *arcList) add(u, v int) { *arcs = push(*arcs, uint64(u)<<32|uint64(v)) }

// isSymmetric reports whether each arc is there as often as its reverse.
func (arcs arcList) isSymmetric() bool {
	reversed := lists.Map(arcs, func(arc uint64) uint64 { return bits.RotateLeft64(arc, 32) })
	slices.Sort(arcs)
	slices.Sort(reversed)
	return slices.Equal(arcs, reversed)
}

func (arcs arcList) distinct() int { return len(slices.Compact(slices.Sorted(slices.Values(arcs)))) }

// listEvidence is what speaks for reading each row as a vertex and its neighbours.
type listEvidence struct {
	possible  bool // no vertex has two rows, lists itself, or lists another twice, and all labels are of a kind
	closed    bool // each neighbour has a row of its own
	symmetric bool // and lists the vertex in turn
	shared    bool // some cell past the second is also in one of the first two columns
	lengths   int  // different lengths of rows
}

func (t *table) weighLists() listEvidence {
	b := t.newBuilder()
	const ownRow, early, late = 1, 2, 4
	var marks, seenOn [2][]int32 // by name space and vertex
	heads := 0
	if t.bipartite {
		heads = 1
	}
	add := func(space int, ns *names, label string) int {
		v := ns.add(label)
		if v == len(marks[space]) {
			marks[space], seenOn[space] = append(marks[space], 0), append(seenOn[space], 0)
		}
		return v
	}
	var arcs arcList
	lengths := map[int]bool{}
	for s := t.body.after(0); s.next(); {
		u := add(0, b.tails, s.cells[0])
		if marks[0][u]&ownRow != 0 {
			return listEvidence{}
		}
		marks[0][u], seenOn[0][u], lengths[len(s.cells)] = marks[0][u]|ownRow, int32(s.line), true
		for i, cell := range s.cells[1:] {
			v := add(heads, b.heads, cell)
			if cell == "" || cell[0] == '{' || seenOn[heads][v] == int32(s.line) || isNumber(cell) && (!isNatural(cell) || !isNumber(s.cells[1])) {
				return listEvidence{}
			}
			seenOn[heads][v] = int32(s.line)
			marks[heads][v] |= early << min(i, 1)
			arcs.add(u, v)
		}
	}
	return listEvidence{
		possible:  true,
		closed:    !t.bipartite && lists.All(marks[0], func(m int32) bool { return m&ownRow != 0 }),
		symmetric: !t.bipartite && arcs.isSymmetric(),
		shared:    slices.ContainsFunc(marks[heads], func(m int32) bool { return m&late != 0 && m != late }),
		lengths:   len(lengths),
	}
}

// spotLists tells lists of neighbours from edges with further columns, in rows that do not all have two cells.
func (t *table) spotLists(v survey) error {
	e := t.weighLists()
	wide := t.sample[max(0, slices.IndexFunc(t.sample, func(r row) bool { return len(r.cells) > 2 }))]
	named := isText(wide.cell(2))
	switch {
	case !e.possible || v.widest == 1:
		return nil
	case v.widest == 2 && !e.closed:
		return nil // a lone name among edges is more likely damage
	case e.symmetric, e.lengths > 2, e.lengths == 2 && e.closed, named && t.namesAreNeighbours(e, wide):
		t.layout = listRows
		t.notef(t.sample[0].line, "each row read as a vertex and its neighbours; %s, and %s", assumesEdges, assumesItems)
	case !named && (e.shared && !t.isWalk() || e.lengths > 1):
		return t.errorf(wide.line, "%s has several readings; %s, %s, and --columns 1,2 (2,3 after an index) an edge with data", t.show(wide), assumesLists, assumesItems)
	}
	return nil
}

// namesAreNeighbours reports whether the names past the second cell are vertices, rather than data after an edge or an index.
func (t *table) namesAreNeighbours(e listEvidence, wide row) bool {
	if e.lengths > 1 {
		return e.shared || t.blendsIn(0, wide.cell(2))
	}
	return e.shared && !lists.All(column(t.sample, 0), isNatural)
}

// isWalk reports whether each row starts where the one above ended, as the edges of a path do.
func (t *table) isWalk() bool {
	return len(t.sample) > 2 && slices.Equal(column(t.sample[1:], 0), column(t.sample[:len(t.sample)-1], 1))
}

var statedUsers = pattern.New(`# Number of users: (\d+)`)

// readLists reads a vertex and its neighbours from each row, or the items of a row that its number names.
func (t *table) readLists() error {
	b := t.newBuilder()
	var seen rowsSeen
	s := t.body
	for s.next() {
		name, neighbours := s.cells[0], s.cells[1:]
		if t.layout == transactionRows {
			name, neighbours = strconv.Itoa(b.tails.size()+1), s.cells
		}
		if name == "" {
			return t.errorf(s.line, "the first cell, which names the vertex, is empty")
		}
		u := b.tails.add(name)
		if seen.startsOver(u, s.row) {
			return t.errorf(s.line, "%s has a row already, so another graph seems to start; give each graph a file, or each vertex one row", quote(name))
		}
		for _, cell := range neighbours {
			if strings.HasPrefix(cell, "{") || isArrow(cell) {
				return t.errorf(s.line, "%s is not a neighbour; edge data, chains and networkx's multiline lists are not lists of neighbours", quote(cell))
			}
			if cell == "" {
				continue
			}
			if err := b.join(s.line, u, b.heads.add(cell), t.directed || s.isArc()); err != nil {
				return err
			}
		}
	}
	if m := statedUsers().FindStringSubmatch(t.comments); m != nil && t.bipartite {
		if users, _ := natural(m[1]); users > len(b.tails.labels) {
			t.notef(0, "%s announced, but %d found; the file may be cut short", plural(users, "user"), len(b.tails.labels))
		}
	}
	if s.err == nil && saysLists().MatchString(t.comments) && t.opts.Format == "" && !t.bipartite && seen.vertices < b.order() {
		return t.errorf(0, "networkx gives each vertex a row, but %d of %d have one; the file may be cut short or need --separator, or %s",
			seen.vertices, b.order(), assumesLists)
	}
	return t.finish(b, s)
}

var colonList = pattern.New(`^\s*[^:,;\t]+:(\s|$)|^\w+:\w+$|^\d+:\d+([ ,]+\d+)*$`)

// areColonLists reports whether most lines, and the last, have the form "a: b c".
func areColonLists(lines []string) bool {
	return 2*lists.Count(lines, colonList().MatchString) > len(lines) && colonList().MatchString(lines[len(lines)-1])
}

// readColonLists reads lines such as "a: b c", "a: b, c" and "0 : [1, 2];".
func (t *table) readColonLists(lines []string) error {
	t.body.colons, t.body.sep = true, ' '
	if slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(strings.TrimRight(line, ", "), ",") }) {
		t.body.sep = ','
	}
	t.advance(0)
	if t.layout == anyLayout {
		t.notef(t.body.consumed+1, "each line read as a vertex, a colon and its neighbours; --separator reads a table instead")
	}
	t.layout = listRows
	return t.readLists()
}
