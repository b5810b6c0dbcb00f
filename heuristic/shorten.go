package heuristic

import (
	"context"
	"math"
	"slices"
)

// bendable is the longest list on which most steps bend a biclique. A few large
// bicliques depend on one another too closely to be rebuilt from nothing.
const bendable = 16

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
		if s.size <= bendable && s.below(8) > 0 {
			s.bend(seed)
		} else {
			s.remove(s.leastMissed())
			s.begin(s.ends[seed][0], s.ends[seed][1])
		}
		s.regrow()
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

// regrow makes the biclique that was begun maximal. It takes the uncovered edges
// that fit, heaviest first.
func (s *search) regrow() {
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

// bend takes off the list the biclique that loses least by admitting the seed
// edge, and begins a new one from the seed and the vertices that can stay.
func (s *search) bend(seed int32) {
	bestAt, bestLoss, best := 0, math.MaxInt, s.ends[seed]
	for at, i := range s.live[:s.size] {
		b := &s.slots[i]
		for _, ends := range [2][2]int32{s.ends[seed], {s.ends[seed][1], s.ends[seed][0]}} {
			if loss := s.lossOfAdmitting(&b.sides, ends, bestLoss); loss < bestLoss {
				bestAt, bestLoss, best = at, loss, ends
			}
		}
	}
	old := &s.slots[s.live[bestAt]].sides
	s.remove(bestAt)
	s.begin(best[0], best[1])
	for side, vertices := range old {
		for _, v := range vertices {
			if s.isAble(side, v) {
				s.place(side, v)
			}
		}
	}
}

// lossOfAdmitting returns the weight that is uncovered if ends[0] joins the left
// of b and ends[1] the right, and their non-neighbours leave. It stops at limit.
func (s *search) lossOfAdmitting(b *sides, ends [2]int32, limit int) (loss int) {
	for side := range 2 {
		for _, v := range b[side] {
			if s.edge(v, ends[1-side]) >= 0 {
				continue
			}
			for _, w := range b[1-side] {
				if e := &s.edges[s.edge(v, w)]; e.count == 1 && (side == 0 || s.edge(w, ends[1]) >= 0) {
					loss += int(e.weight)
				}
			}
			if s.work += len(b[1-side]); loss >= limit {
				return loss
			}
		}
		s.work += len(b[side])
	}
	return loss
}
