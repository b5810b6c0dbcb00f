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
type unions struct {
	g            *graph.Graph
	nonNeighbors [][]int // nil if g is sparse
	members      []union
}

type union struct {
	roles       []role // by vertex
	left, right []int  // kept only if the graph is sparse
	sizes       [2]int
}

func newUnions(g *graph.Graph) *unions {
	u := &unions{g: g}
	if isDense(g) {
		u.nonNeighbors = neighborLists(g.Complement())
	}
	return u
}

func isDense(g *graph.Graph) bool { return g.Complement().M() <= g.M() }

func neighborLists(g *graph.Graph) [][]int {
	lists := make([][]int, g.N())
	for v := range lists {
		lists[v] = g.Neighbors(v)
	}
	return lists
}

func (u *unions) len() int { return len(u.members) }

// start adds b as a new union.
func (u *unions) start(b graph.Biclique) error {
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
	if u.nonNeighbors != nil {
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
			if !u.g.HasEdge(v, w) {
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
		if u.nonNeighbors == nil {
			*list = append(*list, v)
			continue
		}
		for _, w := range u.nonNeighbors[v] {
			roles[w] |= bar
		}
	}
	return added
}

// drainInto appends the unions to cover, with ascending sides, and empties the list.
func (u *unions) drainInto(cover graph.Cover) graph.Cover {
	for i := range u.members {
		m := &u.members[i]
		block := make([]int, m.sizes[0]+m.sizes[1])
		left, right := block[:0:m.sizes[0]], block[m.sizes[0]:m.sizes[0]]
		for v, r := range m.roles {
			if r&onLeft != 0 {
				left = append(left, v)
			} else if r&onRight != 0 {
				right = append(right, v)
			}
		}
		cover = append(cover, graph.Biclique{Left: left, Right: right})
		clear(m.roles)
		*m = union{roles: m.roles, left: m.left[:0], right: m.right[:0]}
	}
	u.members = u.members[:0]
	return cover
}
