package heuristic

import (
	"context"
	"slices"

	"bcverify/graph"
)

// search holds a list of bicliques that need not cover every edge, and shortens
// it by local search with edge weights. Whenever the list is a cover, it loses a
// biclique. Each step then swaps the biclique that is missed least for one grown
// from an uncovered edge, and edges that stay uncovered gain weight.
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

// blank returns an empty list on the graph of s.
func (s *search) blank() *search {
	other := &search{grower: grower{reduced: s.reduced}}
	other.empty()
	return other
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

// shorten searches from a complete cover until it is down to floor bicliques,
// or has done the given work, or the given steps since it last got shorter.
func (s *search) shorten(ctx context.Context, floor, patience, work int) {
	limit, poll := s.work+work, s.work
	for idle, nextProof := 0, 0; ; idle++ {
		for len(s.uncovered) == 0 {
			if s.save(); s.size <= floor {
				return
			}
			s.remove(s.leastMissed())
			idle, nextProof = 0, 2
		}
		if s.work > poll {
			if poll = s.work + 1<<16; ctx.Err() != nil {
				return
			}
		}
		if idle >= patience || s.work > limit {
			return
		}
		if idle == nextProof {
			nextProof *= 3
			if len(s.ends)*s.size < s.work && s.foolingSet() > s.size {
				return
			}
		}
		seed := s.uncovered[s.below(len(s.uncovered))]
		s.remove(s.leastMissed())
		s.regrow(seed)
		s.add(&s.able)
		for _, e := range s.uncovered {
			s.edges[e].weight++
		}
	}
}

// leastMissed returns the place in live of the biclique with the least loss, the
// oldest among equals. It spares the newest, and samples a long list.
func (s *search) leastMissed() int {
	const sample = 64
	best, bestSlot := 0, (*slot)(nil)
	for try := range min(s.size, sample) {
		at := try
		if s.size > sample {
			at = s.below(s.size)
		}
		b := &s.slots[s.live[at]]
		if b.added != s.clock && (bestSlot == nil || b.loss < bestSlot.loss || b.loss == bestSlot.loss && b.added < bestSlot.added) {
			best, bestSlot = at, b
		}
	}
	s.work += min(s.size, sample)
	return best
}

// regrow grows a maximal biclique from an edge. It takes the uncovered edges
// that fit, heaviest first.
func (s *search) regrow(seed int32) {
	s.begin(s.ends[seed][0], s.ends[seed][1])
	s.wanted = s.wanted[:0]
	for _, e := range s.uncovered {
		if u, v := s.ends[e][0], s.ends[e][1]; s.fits(u, v) || s.fits(v, u) {
			s.wanted = append(s.wanted, uint64(s.edges[e].weight)<<32|uint64(e))
		}
	}
	s.work += len(s.uncovered) + 4*len(s.wanted)
	slices.Sort(s.wanted)
	for _, key := range slices.Backward(s.wanted) {
		u, v := s.ends[uint32(key)][0], s.ends[uint32(key)][1]
		if s.fits(v, u) && (!s.fits(u, v) || s.below(2) == 0) {
			u, v = v, u
		}
		if s.fits(u, v) {
			s.place(0, u)
			s.place(1, v)
		}
	}
	s.fillAtRandom()
}

// foolingSet returns the size of a set of edges of which no two fit one
// biclique. No cover is shorter, so the search may stop there. The edges that
// have gained most weight are the likeliest members.
func (s *search) foolingSet() int {
	s.wanted = s.wanted[:0]
	for e, ends := range s.ends {
		if s.edges[e].count <= 1 {
			crowding := min(len(s.neighbors(ends[0]))+len(s.neighbors(ends[1])), 1023)
			merit := min(int(s.edges[e].weight), 1<<20)<<10 - crowding
			s.wanted = append(s.wanted, uint64(merit)<<32|uint64(e))
		}
	}
	slices.Sort(s.wanted)
	set := &s.chosen // member i is the edge from set[0][i] to set[1][i]
	set.set(&sides{})
next:
	for _, key := range slices.Backward(s.wanted) {
		u, v := s.ends[uint32(key)][0], s.ends[uint32(key)][1]
		for i, a := range set[0] {
			if b := set[1][i]; s.edge(u, b)|s.edge(a, v) >= 0 || s.edge(u, a)|s.edge(b, v) >= 0 {
				continue next
			}
		}
		set[0], set[1] = append(set[0], u), append(set[1], v)
	}
	s.work += len(s.wanted) * len(set[0]) / 2
	return len(set[0])
}
