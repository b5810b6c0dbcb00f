package heuristic

import (
	"slices"

	"bcverify/graph"
	"bcverify/internal/trusted/bitset"
)

// role says how a vertex stands to one biclique.
type role uint8

const (
	onLeft role = 1 << iota
	onRight
	barredLeft  // it is not adjacent to all of the right side
	barredRight // it is not adjacent to all of the left side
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
}

type union struct {
	roles       []role // by vertex
	left, right []int32
}

func newUnions(g *graph.Graph, original []int) *unions {
	u := &unions{g: g, original: original, members: make([]union, 0, 4), sorter: bitset.New(g.N())}
	if isDense(g) {
		complement, renamed := g.Complement(), make([]int32, g.N())
		for v, name := range original {
			renamed[name] = int32(v)
		}
		u.start, u.listed = make([]int32, g.N()+1), make([]int32, 0, 2*complement.M())
		for v, name := range original {
			for _, w := range complement.Neighbors(name) {
				u.listed = append(u.listed, renamed[w])
			}
			u.start[v+1] = int32(len(u.listed))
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
	if u.members[i].roles == nil {
		const room = 16 // all that a tiny graph needs
		block := make([]int32, 2*room)
		u.members[i] = union{make([]role, u.g.N()), block[:0:room], block[room:room]}
	}
	u.absorb(&u.members[i], b.Left, b.Right)
	return nil
}

// join adds the biclique {left, right} to union i, side by side, if the result
// is a biclique, and reports whether it is.
func (u *unions) join(i int, left, right []int) bool {
	m := &u.members[i]
	if u.start != nil {
		if m.anyHas(left, barredLeft) || m.anyHas(right, barredRight) {
			return false
		}
	} else if !u.complete(left, m.right) || !u.complete(right, m.left) {
		return false
	}
	u.absorb(m, left, right)
	return true
}

func (m *union) anyHas(vertices []int, r role) bool {
	for _, v := range vertices {
		if m.roles[v]&r != 0 {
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
	m.left = u.place(m.roles, m.left, left, onLeft, barredRight)
	m.right = u.place(m.roles, m.right, right, onRight, barredLeft)
}

// place appends to a side the vertices that it lacks.
func (u *unions) place(roles []role, side []int32, vertices []int, on, bar role) []int32 {
	for _, v := range vertices {
		if roles[v]&on != 0 {
			continue
		}
		roles[v] |= on | bar
		side = append(side, int32(v))
		if u.start != nil {
			for _, w := range u.nonNeighbors(v) {
				roles[w] |= bar
			}
		}
	}
	return side
}

// drainInto appends the unions to cover, with ascending sides, and empties the list.
func (u *unions) drainInto(cover graph.Cover) graph.Cover {
	for i := range u.members {
		m := &u.members[i]
		split := len(m.left)
		block := u.appendOriginals(make([]int, 0, split+len(m.right)), m.left)
		block = u.appendOriginals(block, m.right)
		cover = append(cover, graph.Biclique{Left: block[:split:split], Right: block[split:]})
		clear(m.roles)
		m.left, m.right = m.left[:0], m.right[:0]
	}
	u.members = u.members[:0]
	return cover
}

func (u *unions) appendOriginals(to []int, side []int32) []int {
	for _, v := range side {
		u.sorter.Add(u.original[v])
	}
	for v := range u.sorter.All() {
		to = append(to, v)
	}
	clear(u.sorter)
	return to
}
