package heuristic

import (
	"slices"

	"bcverify/graph"
)

// search holds a list of bicliques that need not cover every edge, and shortens
// it by local search with edge weights. Whenever the list is a cover, it loses a
// biclique. Each step then swaps one biclique for another that holds an uncovered
// edge, and edges that stay uncovered gain weight.
type search struct {
	grower
	edges     []edgeState
	uncovered []int32
	slots     []slot
	live      []int32 // the slots in use come first, then the free ones
	size      int     // how many are in use
	clock     int     // counts the bicliques ever added

	// The last complete cover is the live bicliques added by savedAt and the
	// retired ones. So saving it costs nothing, however long it is.
	savedAt int
	retired []sides

	wanted []uint64 // scratch for regrow
	chosen sides    // and for coverGreedily
	queue  vertexQueue
}

type edgeState struct {
	count  int32 // of the bicliques that hold the edge
	owners int32 // the exclusive or of their slots, which names a sole owner
	weight int32
	at     int32 // the place in uncovered
}

type slot struct {
	sides
	loss  int // the weight of the edges that no other biclique holds
	added int
}

// load makes s an empty list on g. It reuses the space that s has.
func (s *search) load(g *graph.Graph) {
	s.reduced.load(g)
	s.empty()
}

func (s *search) empty() {
	s.state, s.able = zeroed(s.state, s.n()), sides{s.able[0][:0], s.able[1][:0]}
	s.random, s.work = 1, 0
	s.edges, s.uncovered = zeroed(s.edges, len(s.ends)), zeroed(s.uncovered, len(s.ends))
	for e := range int32(len(s.ends)) {
		s.edges[e], s.uncovered[e] = edgeState{weight: 1, at: e}, e
	}
	s.slots, s.live, s.retired = s.slots[:0], s.live[:0], s.retired[:0]
	s.size, s.clock, s.savedAt = 0, 0, 0
}

// add puts a copy of b on the list.
func (s *search) add(b *sides) {
	if s.size == len(s.live) {
		s.live = append(s.live, int32(len(s.slots)))
		s.slots = slices.Grow(s.slots, 1)[:len(s.slots)+1]
	}
	i := s.live[s.size]
	s.size++
	s.clock++
	loss := 0
	for _, u := range b[0] {
		for _, v := range b[1] {
			e := &s.edges[s.edge(u, v)]
			switch e.count {
			case 0:
				loss += int(e.weight)
				last := s.uncovered[len(s.uncovered)-1]
				s.uncovered[e.at], s.edges[last].at = last, e.at
				s.uncovered = s.uncovered[:len(s.uncovered)-1]
			case 1:
				s.slots[e.owners].loss -= int(e.weight)
			}
			e.count++
			e.owners ^= i
		}
	}
	s.slots[i].set(b)
	s.slots[i].loss, s.slots[i].added = loss, s.clock
	s.work += len(b[0]) * len(b[1])
}

// remove takes the biclique in live[at] off the list.
func (s *search) remove(at int) {
	i := s.live[at]
	s.size--
	s.live[at], s.live[s.size] = s.live[s.size], i
	b := &s.slots[i].sides
	for _, u := range b[0] {
		for _, v := range b[1] {
			id := s.edge(u, v)
			e := &s.edges[id]
			e.count--
			e.owners ^= i
			switch e.count {
			case 0:
				e.at, s.uncovered = int32(len(s.uncovered)), append(s.uncovered, id)
			case 1:
				s.slots[e.owners].loss += int(e.weight)
			}
		}
	}
	s.work += len(b[0]) * len(b[1])
	if s.slots[i].added <= s.savedAt {
		s.retired = slices.Grow(s.retired, 1)[:len(s.retired)+1]
		s.retired[len(s.retired)-1].set(b)
	}
}

// save records the list, which must be a cover.
func (s *search) save() {
	s.savedAt, s.retired = s.clock, s.retired[:0]
}

// settle reports whether the list is a cover. If so it drops the redundant
// bicliques and saves the rest.
func (s *search) settle() bool {
	if len(s.uncovered) > 0 {
		return false
	}
	for at := s.size - 1; at >= 0; at-- {
		if s.slots[s.live[at]].loss == 0 {
			s.remove(at)
		}
	}
	s.save()
	return true
}

// saved returns the last complete cover, in the vertices of the graph.
func (s *search) saved() graph.Cover {
	cover := make(graph.Cover, 0, s.size+1)
	keep := func(b *sides) {
		cover = append(cover, graph.Biclique{Left: s.restore(b[0]), Right: s.restore(b[1])})
	}
	for _, i := range s.live[:s.size] {
		if s.slots[i].added <= s.savedAt {
			keep(&s.slots[i].sides)
		}
	}
	for i := range s.retired {
		keep(&s.retired[i])
	}
	return cover
}
