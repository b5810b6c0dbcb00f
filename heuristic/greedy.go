package heuristic

import (
	"context"

	"bcverify/graph"
)

// The three methods that fill an empty list all give up when ctx ends.

// adopt adds the bicliques of a cover of the graph, each grown until it is maximal.
func (s *search) adopt(ctx context.Context, cover graph.Cover) {
	for _, b := range cover {
		if ctx.Err() != nil {
			return
		}
		s.begin(s.renamed[b.Left[0]], s.renamed[b.Right[0]])
		for side, vertices := range [2][]int{b.Left, b.Right} {
			for _, v := range vertices {
				s.place(side, s.renamed[v])
			}
		}
		s.fillAtRandom()
		s.add(&s.able)
	}
}

// coverGreedily completes the cover. It takes a vertex u with the fewest
// uncovered edges and, at the far end of one, the vertex v with the most. Then it
// adds the biclique that finishes u or the one that finishes v, whichever covers
// more. Once the work is spent it adds plain stars, which take linear time.
func (s *search) coverGreedily(ctx context.Context, work int) {
	q := &s.queue
	q.reset(s.n())
	for _, e := range s.uncovered {
		q.open[s.ends[e][0]]++
		q.open[s.ends[e][1]]++
	}
	for v := range int32(s.n()) {
		q.push(v)
	}
	limit, poll := s.work+work, s.work
	for len(s.uncovered) > 0 {
		if s.work > poll {
			if poll = s.work + 1<<16; ctx.Err() != nil {
				return
			}
		}
		u, v := q.least(), int32(-1)
		for arc := s.start[u]; arc < s.start[u+1]; arc++ {
			if w := s.neighbor[arc]; s.edges[s.edgeOf[arc]].count == 0 && (v < 0 || q.open[w] > q.open[v]) {
				v = w
			}
		}
		s.chosen.set(&sides{{v}, s.neighbors(v)})
		if s.work < limit {
			gain := s.finish(v, u)
			s.chosen.set(&s.able)
			if s.finish(u, v) >= gain {
				s.chosen.set(&s.able)
			}
		}
		for _, a := range s.chosen[0] {
			for _, b := range s.chosen[1] {
				if s.edges[s.edge(a, b)].count == 0 {
					q.open[a]--
					q.open[b]--
				}
			}
		}
		s.add(&s.chosen)
		s.work += len(s.neighbors(u))
		for _, side := range s.chosen {
			for _, w := range side {
				q.push(w)
			}
		}
	}
}

// finish grows a biclique from the edge uv that holds every uncovered edge at u,
// and returns the number of uncovered edges in it.
func (s *search) finish(u, v int32) (gain int) {
	s.begin(u, v)
	for arc := s.start[u]; arc < s.start[u+1]; arc++ {
		if s.edges[s.edgeOf[arc]].count == 0 {
			s.place(1, s.neighbor[arc])
		}
	}
	for _, w := range s.able[0] {
		if s.queue.open[w] > 0 {
			s.place(0, w)
		}
	}
	s.fill(1)
	for _, a := range s.able[0] {
		for _, b := range s.able[1] {
			if s.edges[s.edge(a, b)].count == 0 {
				gain++
			}
		}
	}
	s.work += len(s.able[0]) * len(s.able[1])
	return gain
}

// coverByGain completes the cover with bicliques that each take many uncovered
// edges and need finish no vertex. That finds blocks which overlap too much for
// coverGreedily. It gives up if it runs out of work or reaches most bicliques.
func (s *search) coverByGain(ctx context.Context, most, work int) {
	for limit := s.work + work; len(s.uncovered) > 0; s.add(&s.chosen) {
		if s.size >= most {
			return
		}
		seed, best := s.ends[s.uncovered[s.below(len(s.uncovered))]], 0
		for side := range 2 {
			s.begin(seed[0], seed[1])
			for width := 0; width != len(s.able[1-side]); {
				width = len(s.able[1-side])
				if s.work+width*len(s.able[side]) > limit || ctx.Err() != nil {
					return
				}
				if gain := s.placeRichest(side); gain > best {
					best = gain
					s.chosen.set(&s.pending)
				}
			}
		}
	}
}

// placeRichest copies to pending the maximal biclique that has all able vertices
// of the other side, and returns the number of uncovered edges in it. Then it
// narrows that side by placing the vertex with the most uncovered edges to it.
func (s *search) placeRichest(side int) (gain int) {
	other := s.able[1-side]
	s.pending[side], s.pending[1-side] = s.pending[side][:0], append(s.pending[1-side][:0], other...)
	richest, most := int32(-1), 0
	for _, v := range s.able[side] {
		adjacent, open := 0, 0
		for _, w := range other {
			if e := s.edge(v, w); e >= 0 {
				adjacent++
				if s.edges[e].count == 0 {
					open++
				}
			}
		}
		if adjacent == len(other) {
			s.pending[side], gain = append(s.pending[side], v), gain+open
		} else if open > most {
			richest, most = v, open
		}
	}
	s.work += len(s.able[side]) * len(other)
	if richest >= 0 {
		s.place(side, richest)
	}
	return gain
}

// vertexQueue finds a vertex with the fewest uncovered edges, but at least one.
// A vertex is pushed anew when its count falls, and stale entries are skipped.
type vertexQueue struct {
	open    []int32 // by vertex: its uncovered edges
	filed   []int32 // by vertex: the count at its last push
	first   []int32 // by count: its newest entry, plus one
	entries []queueEntry
	low     int32 // no lower count has an entry
}

type queueEntry struct{ vertex, next int32 }

func (q *vertexQueue) reset(n int) {
	q.open, q.filed, q.first = zeroed(q.open, n), zeroed(q.filed, n), zeroed(q.first, n)
	q.entries, q.low = q.entries[:0], 0
}

func (q *vertexQueue) push(v int32) {
	if count := q.open[v]; count > 0 && count != q.filed[v] {
		q.entries = append(q.entries, queueEntry{v, q.first[count]})
		q.filed[v], q.first[count], q.low = count, int32(len(q.entries)), min(q.low, count)
	}
}

func (q *vertexQueue) least() int32 {
	for {
		if q.first[q.low] == 0 {
			q.low++
			continue
		}
		entry := q.entries[q.first[q.low]-1]
		if q.open[entry.vertex] == q.low {
			return entry.vertex
		}
		q.first[q.low] = entry.next
	}
}
