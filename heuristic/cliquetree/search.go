package cliquetree

import (
	"slices"

	"bcverify/graph"
)

// search is a maximum cardinality search: it visits next a vertex with the most
// visited neighbours. On a dense graph it reads the lists of non-neighbours, and
// takes a vertex with the fewest of those visited.
type search struct {
	g      *graph.Graph
	listed *graph.Graph // g, or its complement if g is dense
	dense  bool

	visits  []visit
	earlier []int32 // see earlierListed
	// Unvisited vertices lie in circular lists by count. Node N+c heads the list for count c.
	nodes []node
}

// node is kept small, since a search jumps about among millions of them.
type node struct {
	next, previous int32
	count          int32 // of its listed neighbours that were visited before it
	position       int32 // in visits, or -1
}

type visit struct {
	vertex int32
	card   int32 // how many of its neighbours came before it
	latest int32 // the position of the last of those, or -1
	end    int   // of its part of search.earlier
}

func newSearch(g *graph.Graph) *search {
	n := int32(g.N())
	s := &search{g: g, visits: make([]visit, 0, n), nodes: make([]node, n+1, 2*n+1)}
	s.listed, s.dense = sparser(g)
	s.earlier = make([]int32, 0, s.listed.M())
	s.nodes[n] = node{next: n, previous: n}
	for v := n - 1; v >= 0; v-- {
		s.nodes[v].position = -1
		s.link(v, n)
	}
	return s
}

func (s *search) link(v, head int32) {
	if int(head) == len(s.nodes) {
		s.nodes = append(s.nodes, node{next: head, previous: head})
	}
	first := s.nodes[head].next
	s.nodes[v].next, s.nodes[v].previous = first, head
	s.nodes[first].previous, s.nodes[head].next = v, v
}

func (s *search) unlink(v int32) {
	next, previous := s.nodes[v].next, s.nodes[v].previous
	s.nodes[previous].next, s.nodes[next].previous = next, previous
}

// earlierListed returns the positions of the listed neighbours that came before
// the vertex at position i, ascending.
func (s *search) earlierListed(i int32) []int32 {
	if i == 0 {
		return nil
	}
	return s.earlier[s.visits[i-1].end:s.visits[i].end]
}

// run visits every vertex and returns nil, or stops at the first vertex whose
// earlier neighbours are no clique and returns a chordless cycle through it.
func (s *search) run() (cycle []int) {
	n := int32(s.g.N())
	head := n
	for i := range n {
		step := int32(1)
		if !s.dense {
			head, step = min(head+1, int32(len(s.nodes)-1)), -1
		}
		for s.nodes[head].next == head {
			head += step
		}
		v := s.nodes[head].next
		s.unlink(v)
		s.nodes[v].position = i
		from := len(s.earlier)
		for _, w := range s.listed.Neighbors(int(v)) {
			if u := &s.nodes[w]; u.position >= 0 {
				s.earlier = append(s.earlier, u.position)
			} else {
				s.unlink(int32(w))
				u.count++
				s.link(int32(w), n+u.count)
			}
		}
		s.record(v, s.earlier[from:])
		if stray := s.strayNeighbor(i); stray >= 0 {
			return s.cycleThrough(s.visits[i].latest, i, stray)
		}
	}
	return nil
}

// record appends the visit to v, given the positions of its earlier listed neighbours.
func (s *search) record(v int32, listed []int32) {
	slices.Sort(listed)
	i, count := int32(len(s.visits)), int32(len(listed))
	next := visit{vertex: v, card: count, latest: -1, end: len(s.earlier)}
	if s.dense {
		next.card, next.latest = i-count, i-1
		for ; count > 0 && listed[count-1] == next.latest; count-- {
			next.latest--
		}
	} else if count > 0 {
		next.latest = listed[count-1]
	}
	s.visits = append(s.visits, next)
}

// adjacent reports whether the vertices at two positions are adjacent.
func (s *search) adjacent(i, j int32) bool {
	_, found := slices.BinarySearch(s.earlierListed(max(i, j)), min(i, j))
	return found != s.dense
}

// strayNeighbor returns the position of an earlier neighbour of the vertex at i
// that is not adjacent to the latest one, or -1. If there is none, the earlier
// neighbours form a clique, by induction.
func (s *search) strayNeighbor(i int32) int32 {
	latest := s.visits[i].latest
	if latest < 0 {
		return -1
	}
	suspects := s.earlierListed(i)
	if s.dense {
		suspects = s.earlierListed(latest)
	}
	for _, j := range suspects {
		if j < latest && s.adjacent(i, j) && !s.adjacent(latest, j) {
			return j
		}
	}
	return -1
}

// cycleThrough closes the induced path through the positions u, v and w by a
// shortest path from u to w over earlier vertices that are not adjacent to v.
// The last vertex of a maximum cardinality search has such a path between any
// two of its neighbours.
func (s *search) cycleThrough(u, v, w int32) []int {
	const barred, open = -2, -1
	block := make([]int32, 3*v)
	from, unreached, queue := block[:v], block[v:v], block[2*v:2*v]
	queue = append(queue, u)
	for x := range v {
		if from[x] = barred; x == w || !s.adjacent(v, x) {
			from[x], unreached = open, append(unreached, x)
		}
	}
	for from[u] = v; from[w] == open; queue = queue[1:] {
		x := queue[0]
		if !s.dense {
			for _, vertex := range s.listed.Neighbors(int(s.visits[x].vertex)) {
				if y := s.nodes[vertex].position; y >= 0 && y < v && from[y] == open {
					from[y], queue = x, append(queue, y)
				}
			}
			continue
		}
		left := unreached[:0]
		for _, y := range unreached {
			if s.adjacent(x, y) {
				from[y], queue = x, append(queue, y)
			} else {
				left = append(left, y)
			}
		}
		unreached = left
	}
	cycle := append(make([]int, 0, 6), int(s.visits[v].vertex))
	for x := w; x != v; x = from[x] {
		cycle = append(cycle, int(s.visits[x].vertex))
	}
	return cycle
}

// measureCliques returns the number of maximal cliques and their total size.
func (s *search) measureCliques() (count, entries int) {
	previousCard := int32(0)
	for _, v := range s.visits {
		if v.card <= previousCard {
			count++
			entries += int(v.card)
		}
		previousCard = v.card
	}
	return count, entries + len(s.visits)
}

// appendEarlier appends the neighbours visited before position i, in that order.
func (s *search) appendEarlier(to []int, i int32) []int {
	listed := s.earlierListed(i)
	if !s.dense {
		for _, j := range listed {
			to = append(to, int(s.visits[j].vertex))
		}
		return to
	}
	for j := range i {
		if len(listed) > 0 && listed[0] == j {
			listed = listed[1:]
		} else {
			to = append(to, int(s.visits[j].vertex))
		}
	}
	return to
}
