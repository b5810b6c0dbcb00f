package heuristic

import (
	"slices"

	"bcverify/graph"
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
	original []int   // the graph's number for each of the caller's
	renamed  []int32 // the reverse
	members  []union

	// The non-neighbours of v are listed[start[v]:start[v+1]]. Both are nil if g is sparse.
	start, listed []int32
}

type union struct {
	roles       []role // by vertex
	left, right []int  // kept only if the graph is sparse
	sizes       [2]int
}

func newUnions(g *graph.Graph, original []int) *unions {
	u := &unions{g: g, original: original, renamed: make([]int32, g.N())}
	for v, name := range original {
		u.renamed[name] = int32(v)
	}
	if isDense(g) {
		complement := g.Complement()
		u.start, u.listed = make([]int32, g.N()+1), make([]int32, 0, 2*complement.M())
		for v, name := range original {
			for _, w := range complement.Neighbors(name) {
				u.listed = append(u.listed, u.renamed[w])
			}
			u.start[v+1] = int32(len(u.listed))
		}
	}
	return u
}

func isDense(g *graph.Graph) bool { return g.Complement().M() <= g.M() }

func (u *unions) nonNeighbors(v int) []int32 { return u.listed[u.start[v]:u.start[v+1]] }

func (u *unions) len() int { return len(u.members) }

// add joins b to every union with which it forms a biclique, either way round,
// or with firstFit to the first such union. If there is none, b opens a new one.
func (u *unions) add(b graph.Biclique, firstFit bool) error {
	alone := true
	for i := range u.members {
		if u.join(i, b.Left, b.Right) || u.join(i, b.Right, b.Left) {
			if alone = false; firstFit {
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
	if i*u.g.N() > 8*maxEntries {
		return errTooLarge
	}
	u.members = slices.Grow(u.members, 1)[:i+1]
	if u.members[i].roles == nil {
		u.members[i].roles = make([]role, u.g.N())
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

func (u *unions) complete(a, b []int) bool {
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
	m.sizes[0] += u.place(m.roles, left, onLeft, barredRight, &m.left)
	m.sizes[1] += u.place(m.roles, right, onRight, barredLeft, &m.right)
}

// place puts vertices on one side, and returns how many were new to it.
func (u *unions) place(roles []role, vertices []int, side, bar role, list *[]int) (added int) {
	for _, v := range vertices {
		if roles[v]&side != 0 {
			continue
		}
		roles[v] |= side | bar
		added++
		if u.start == nil {
			*list = append(*list, v)
			continue
		}
		for _, w := range u.nonNeighbors(v) {
			roles[w] |= bar
		}
	}
	return added
}

// drainInto appends the unions to cover, with ascending sides, and empties the list.
func (u *unions) drainInto(cover graph.Cover) graph.Cover {
	for i := range u.members {
		m := &u.members[i]
		// Each side has a spare cell, so that the loop needs no branch.
		block := make([]int, m.sizes[0]+m.sizes[1]+2)
		left, right := block[:m.sizes[0]+1], block[m.sizes[0]+1:]
		l, r := 0, 0
		for name, v := range u.renamed {
			left[l], right[r] = name, name
			l += int(m.roles[v] & onLeft / onLeft)
			r += int(m.roles[v] & onRight / onRight)
		}
		cover = append(cover, graph.Biclique{Left: left[:l:l], Right: right[:r:r]})
		clear(m.roles)
		*m = union{roles: m.roles, left: m.left[:0], right: m.right[:0]}
	}
	u.members = u.members[:0]
	return cover
}
