package cover

import (
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/compact"
	"bcverify/internal/trusted/subgraph"
)

// Stars partitions some distinct edges of g into stars, in about linear time. It
// spares a vertex with the fewest edges left, whose neighbours become centres.
func Stars(g *graph.Graph, edges []graph.Edge) (stars graph.Cover) {
	c := compact.New(g, edges)
	q := newVertexQueue(c, lists.UpTo(int32(len(edges))))
	isOpen := func(arc subgraph.Arc) bool { return q.open[arc.To] > 0 }
	for left := len(edges); left > 0; {
		for _, toCentre := range lists.Filter(c.Arcs(q.least()), isOpen) {
			centre := toCentre.To
			tips := lists.Map(lists.Filter(c.Arcs(centre), isOpen), func(arc subgraph.Arc) int32 { return arc.To })
			for _, v := range tips {
				q.open[v]--
				q.push(v)
			}
			q.open[centre], left = 0, left-len(tips)
			stars = append(stars, graph.Biclique{Left: []int{c.Vertices[centre]}, Right: c.Original(tips)})
		}
	}
	return stars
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

func newVertexQueue(c *compact.Graph, uncovered []int32) *vertexQueue {
	q := &vertexQueue{open: make([]int32, c.N()), filed: make([]int32, c.N()), first: make([]int32, c.N())}
	for _, e := range uncovered {
		q.open[c.Ends[e][0]]++
		q.open[c.Ends[e][1]]++
	}
	for v := range int32(c.N()) {
		q.push(v)
	}
	return q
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
