package cliquetree

import "bcverify/graph"

// search is a maximum cardinality search: it visits next a vertex with the most
// visited neighbours. On a dense graph it reads the lists of non-neighbours, and
// takes a vertex with the fewest of those visited.
type search struct {
	g      *graph.Graph
	listed *graph.Graph // g, or its complement if g is dense
	dense  bool
	lists  [][]int // those of listed, for the visited vertices

	order    []int // the visited vertices
	position []int // in order; N for a vertex not yet visited
	card     []int // how many neighbours came before each visited vertex
	latest   []int // the last of those neighbours, or -1

	// Unvisited vertices lie in circular lists by count, the number of their
	// listed neighbours that were visited. Node N+c heads the list for count c.
	count, next, previous []int
}

func newSearch(g *graph.Graph) *search {
	n := g.N()
	block := make([]int, 9*n+2)
	take := func(size int) []int {
		part := block[:size:size]
		block = block[size:]
		return part
	}
	s := &search{
		g: g, lists: make([][]int, n),
		order: take(n)[:0], position: take(n), card: take(n), latest: take(n),
		count: take(n), next: take(2*n + 1), previous: take(2*n + 1),
	}
	s.listed, s.dense = sparser(g)
	for head := n; head <= 2*n; head++ {
		s.next[head], s.previous[head] = head, head
	}
	for v := n - 1; v >= 0; v-- {
		s.position[v] = n
		s.link(v)
	}
	return s
}

func (s *search) link(v int) {
	head := len(s.count) + s.count[v]
	s.next[v], s.previous[v] = s.next[head], head
	s.previous[s.next[head]], s.next[head] = v, v
}

func (s *search) unlink(v int) {
	s.next[s.previous[v]], s.previous[s.next[v]] = s.next[v], s.previous[v]
}

// run visits every vertex and returns nil, or stops at the first vertex whose
// earlier neighbours are no clique and returns a chordless cycle through it.
func (s *search) run() (cycle []int) {
	n := s.g.N()
	head := n
	for i := range n {
		if s.dense {
			for s.next[head] == head {
				head++
			}
		} else {
			for head++; s.next[head] == head; {
				head--
			}
		}
		v := s.next[head]
		s.unlink(v)
		s.lists[v] = s.listed.Neighbors(v)
		s.card[v], s.latest[v] = s.count[v], s.latestNeighbor(v)
		if s.dense {
			s.card[v] = i - s.count[v]
		}
		if w := s.strayNeighbor(v); w >= 0 {
			return s.cycleThrough(s.latest[v], v, w)
		}
		s.position[v], s.order = i, append(s.order, v)
		for _, u := range s.lists[v] {
			if s.position[u] == n {
				s.unlink(u)
				s.count[u]++
				s.link(u)
			}
		}
	}
	return nil
}

// latestNeighbor returns the neighbour of v that was visited last, or -1.
func (s *search) latestNeighbor(v int) int {
	at := len(s.order) - 1
	if s.dense {
		for at >= 0 && holds(s.lists[v], s.order[at]) {
			at--
		}
	} else {
		at = -1
		for _, u := range s.lists[v] {
			if s.position[u] < len(s.order) {
				at = max(at, s.position[u])
			}
		}
	}
	if at < 0 {
		return -1
	}
	return s.order[at]
}

// strayNeighbor returns a visited neighbour of v that is not adjacent to the
// latest one, or -1. If there is none they all form a clique, by induction.
func (s *search) strayNeighbor(v int) int {
	u := s.latest[v]
	if u < 0 {
		return -1
	}
	from, in := s.lists[v], s.lists[u]
	if s.dense {
		from, in = in, from
	}
	for _, w := range from {
		if s.position[w] < s.position[u] && !holds(in, w) {
			return w
		}
	}
	return -1
}

// cycleThrough closes the induced path u, v, w by a shortest path from u to w
// through visited vertices that are not adjacent to v. The last vertex of a
// maximum cardinality search has such a path between any two of its neighbours.
func (s *search) cycleThrough(u, v, w int) []int {
	const barred, open = -2, -1
	from := s.count // the search is over, so its arrays are free
	for x := range from {
		from[x] = barred
	}
	unreached := s.next[:0]
	for _, x := range s.order {
		if x == w || !s.g.HasEdge(v, x) {
			from[x], unreached = open, append(unreached, x)
		}
	}
	from[u] = v
	for queue := append(s.previous[:0], u); from[w] == open; queue = queue[1:] {
		x := queue[0]
		if !s.dense {
			for _, y := range s.lists[x] {
				if from[y] == open {
					from[y], queue = x, append(queue, y)
				}
			}
			continue
		}
		left := unreached[:0]
		for _, y := range unreached {
			if holds(s.lists[x], y) {
				left = append(left, y)
			} else {
				from[y], queue = x, append(queue, y)
			}
		}
		unreached = left
	}
	cycle := []int{v}
	for x := w; x != v; x = from[x] {
		cycle = append(cycle, x)
	}
	return cycle
}

// measureCliques returns the number of maximal cliques and their total size.
func (s *search) measureCliques() (count, entries int) {
	previousCard := 0
	for _, v := range s.order {
		if s.card[v] <= previousCard {
			count++
			entries += s.card[v]
		}
		previousCard = s.card[v]
	}
	return count, entries + len(s.order)
}

// appendEarlier appends the neighbours visited before v, in ascending order.
func (s *search) appendEarlier(to []int, v int) []int {
	if !s.dense {
		for _, u := range s.lists[v] {
			if s.position[u] < s.position[v] {
				to = append(to, u)
			}
		}
		return to
	}
	skip := s.lists[v]
	for u, position := range s.position {
		if len(skip) > 0 && skip[0] == u {
			skip = skip[1:]
		} else if position < s.position[v] {
			to = append(to, u)
		}
	}
	return to
}
