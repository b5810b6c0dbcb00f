package heuristic

import (
	"slices"

	"bcverify/graph"
	"bcverify/internal/trusted/bitset"
)

// unions is a list of bicliques that grow by absorbing others.
//
// In a dense graph a vertex that joins a side bars its few non-neighbours from
// the other side, so testing a union takes one look at each new vertex. In a
// sparse graph bicliques are small, and their pairs are tested one by one.
//
// The bicliques that go in use a numbering of the caller's choice, and the ones
// that come out use that of the graph.
type unions struct {
	g        *graph.Graph
	original []int // the graph's number for each of the caller's
	members  []union
	sorter   bitset.Set // empty between calls

	// The non-neighbours of v are listed[start[v]:start[v+1]]. Both are nil if g is sparse.
	start, listed []int32
	rows          []bitset.Set // the same as bits, for the vertices that have many
}

// A union has its left side and its right.
type union [2]side

type side struct {
	vertices []int32
	has      bitset.Set
	barred   bitset.Set // the vertices that are not adjacent to all of the other side
}

func newUnions(g *graph.Graph, original []int) *unions {
	u := &unions{g: g, original: original, members: make([]union, 0, 4), sorter: bitset.New(g.N())}
	if isDense(g) {
		complement, renamed := g.Complement(), make([]int32, g.N())
		for v, name := range original {
			renamed[name] = int32(v)
		}
		u.rows = make([]bitset.Set, g.N())
		u.start, u.listed = make([]int32, g.N()+1), make([]int32, 0, 2*complement.M())
		for v, name := range original {
			for _, w := range complement.Neighbors(name) {
				u.listed = append(u.listed, renamed[w])
			}
			u.start[v+1] = int32(len(u.listed))
			if others := u.nonNeighbors(v); len(others) > 4+len(u.sorter) {
				u.rows[v] = bitset.Of(g.N(), others)
			}
		}
	}
	return u
}

// isDense reports whether listing the non-edges of g costs little more than listing its edges.
func isDense(g *graph.Graph) bool { return g.Complement().M() <= 2*g.M() }

func (u *unions) nonNeighbors(v int) []int32 { return u.listed[u.start[v]:u.start[v+1]] }

func (u *unions) len() int { return len(u.members) }

// add joins b to every union with which it forms a biclique, either way round,
// or with firstFit to the first such union. If there is none, b opens a new one.
func (u *unions) add(b graph.Biclique, firstFit bool) error {
	alone := true
	for i := range u.members {
		if u.join(i, b.Left, b.Right) || u.join(i, b.Right, b.Left) {
			alone = false
			if firstFit {
				break
			}
		}
	}
	if alone {
		return u.open(b)
	}
	return nil
}

// open adds b as a new union.
func (u *unions) open(b graph.Biclique) error {
	i := len(u.members)
	if i*u.g.N() > 2*maxEntries {
		return errTooLarge
	}
	u.members = slices.Grow(u.members, 1)[:i+1]
	if u.members[i][0].has == nil {
		sets := bitset.Matrix(4, u.g.N())
		u.members[i] = union{{has: sets[0], barred: sets[1]}, {has: sets[2], barred: sets[3]}}
	}
	u.absorb(&u.members[i], b.Left, b.Right)
	return nil
}

// join adds the biclique {left, right} to union i, side by side, if the result
// is a biclique, and reports whether it is.
func (u *unions) join(i int, left, right []int) bool {
	m := &u.members[i]
	if u.start != nil {
		if m[0].bars(left) || m[1].bars(right) {
			return false
		}
	} else if !u.complete(left, m[1].vertices) || !u.complete(right, m[0].vertices) {
		return false
	}
	u.absorb(m, left, right)
	return true
}

func (s *side) bars(vertices []int) bool {
	for _, v := range vertices {
		if s.barred.Has(v) {
			return true
		}
	}
	return false
}

func (u *unions) complete(a []int, b []int32) bool {
	for _, v := range a {
		for _, w := range b {
			if !u.g.HasEdge(u.original[v], u.original[w]) {
				return false
			}
		}
	}
	return true
}

func (u *unions) absorb(m *union, left, right []int) {
	u.place(&m[0], left, m[1].barred)
	u.place(&m[1], right, m[0].barred)
}

// place adds to a side the vertices that it lacks, and bars them and their non-neighbours from the other side.
func (u *unions) place(to *side, vertices []int, barred bitset.Set) {
	for _, v := range vertices {
		if to.has.Has(v) {
			continue
		}
		to.has.Add(v)
		to.vertices = append(to.vertices, int32(v))
		barred.Add(v)
		switch {
		case u.start == nil:
		case u.rows[v] != nil:
			barred.Or(barred, u.rows[v])
		default:
			for _, w := range u.nonNeighbors(v) {
				barred.Add(int(w))
			}
		}
	}
}

// drainInto appends the unions to cover, with ascending sides, and empties the list.
func (u *unions) drainInto(cover graph.Cover) graph.Cover {
	for i := range u.members {
		m := &u.members[i]
		split := len(m[0].vertices)
		block := u.drain(make([]int, 0, split+len(m[1].vertices)), &m[0])
		block = u.drain(block, &m[1])
		cover = append(cover, graph.Biclique{Left: block[:split:split], Right: block[split:]})
	}
	u.members = u.members[:0]
	return cover
}

// drain appends the vertices of a side in the graph's numbers, ascending, and empties it.
func (u *unions) drain(to []int, s *side) []int {
	for _, v := range s.vertices {
		u.sorter.Add(u.original[v])
	}
	for v := range u.sorter.All() {
		to = append(to, v)
	}
	clear(u.sorter)
	clear(s.has)
	clear(s.barred)
	s.vertices = s.vertices[:0]
	return to
}
