package small

import (
	"math/bits"

	"bcverify/internal/search/bounds"
)

// partitionSearch builds a partition one vertex at a time. Each new vertex
// splits its earlier neighbours into sides of the bicliques so far, which it
// joins from the other side, and new stars. Every partition arises in exactly one way.
type partitionSearch struct {
	g         Graph
	bicliques [MaxVertices]biclique
	limit     int
	size      int // of the partition found
}

// PartitionNumber returns bp(g), and leaves in s.best the best partition of the core of g that it finds.
func (s *Searcher) PartitionNumber(g *Graph) bounds.Interval {
	s.begin()
	p, core := &s.partition, g.core()
	p.g = g.within(core)
	s.best = p.g.appendStars(s.best[:0])
	b := bounds.Between(s.lowerBound(&p.g), len(s.best))
	for !b.Exact() && (s.Enough == nil || !s.Enough(b)) {
		p.limit = b.Upper - 1
		switch {
		case s.place(core, 0):
			s.best, b.Upper = append(s.best[:0], p.bicliques[:p.size]...), p.size
		case s.stopped:
			return b
		default:
			b.Lower = b.Upper
		}
	}
	return b
}

// PartitionBounds returns bounds on bp(g) that take no search.
func (s *Searcher) PartitionBounds(g *Graph) bounds.Interval {
	var stars [MaxVertices]biclique
	return bounds.Between(s.lowerBound(g), len(g.appendStars(stars[:0])))
}

func (s *Searcher) lowerBound(g *Graph) int {
	if s.NoRank {
		return min(g.M(), 1)
	}
	return g.halfRank()
}

// halfRank is a lower bound on bp: the adjacency matrix is the sum of those of
// the bicliques, and each of those has rank 2 over GF(2).
func (g *Graph) halfRank() int {
	rows, rank := g.adj, 0
	for v := range g.n {
		if rows[v] == 0 {
			continue
		}
		rank++
		for u := v + 1; u < g.n; u++ {
			if rows[u]&rows[v]&-rows[v] != 0 {
				rows[u] ^= rows[v]
			}
		}
	}
	return (rank + 1) / 2
}

// place extends a partition into used bicliques to the whole graph, by adding the vertices in rest.
// It takes the last first, as geng gives that one the greatest degree.
func (s *Searcher) place(rest set, used int) bool {
	p := &s.partition
	if rest == 0 {
		p.size = used
		return true
	}
	if !s.spend(16) {
		return false
	}
	if used == p.limit && !p.allSplit(rest) {
		return false
	}
	v := bits.Len16(uint16(rest)) - 1
	return s.join(only(v), rest&^only(v), p.g.adj[v]&^rest, 0, used)
}

// allSplit reports whether each vertex in rest can join the bicliques so far. Most often one has a
// neighbour in no side that it could join, which shows without a search.
func (p *partitionSearch) allSplit(rest set) bool {
	for later := rest; later != 0; later &= later - 1 {
		todo, reached := p.g.adj[later.first()]&^rest, set(0)
		for _, b := range p.bicliques[:p.limit] {
			reached |= b.left.ifWithin(todo) | b.right.ifWithin(todo)
		}
		if reached != todo {
			return false
		}
	}
	for later := rest; later != 0; later &= later - 1 {
		if !p.splits(p.g.adj[later.first()]&^rest, 0) {
			return false
		}
	}
	return true
}

// ifWithin returns s if it is a subset of other, and else nothing. It does not branch.
func (s set) ifWithin(other set) set { return s & set((uint32(s&^other)-1)>>16) }

// splits reports whether todo is a disjoint union of sides, at most one from
// each biclique and none from those in taken.
func (p *partitionSearch) splits(todo, taken set) bool {
	if todo == 0 {
		return true
	}
	for j, b := range p.bicliques[:p.limit] {
		side := b.left
		if side&todo&-todo == 0 {
			side = b.right
		}
		if side&todo&-todo != 0 && side&^todo == 0 && !taken.has(j) && p.splits(todo&^side, taken|only(j)) {
			return true
		}
	}
	return false
}

// join decides, for biclique j and those after it, whether the vertex v enters it.
// The earlier neighbours that it has yet to reach are in todo.
func (s *Searcher) join(v, rest, todo set, j, used int) bool {
	p := &s.partition
	if !s.spend(4) {
		return false
	}
	for ; j < used && todo != 0; j++ {
		b := p.bicliques[j]
		if b.left&^todo == 0 {
			p.bicliques[j].right |= v
			if s.join(v, rest, todo&^b.left, j+1, used) {
				return true
			}
			p.bicliques[j] = b
		}
		if b.right&^todo == 0 {
			p.bicliques[j].left |= v
			if s.join(v, rest, todo&^b.right, j+1, used) {
				return true
			}
			p.bicliques[j] = b
		}
	}
	return s.open(v, rest, todo, used)
}

// open splits todo into new stars around the vertex v.
func (s *Searcher) open(v, rest, todo set, used int) bool {
	p := &s.partition
	if todo == 0 {
		return s.place(rest, used)
	}
	if used == p.limit {
		return false
	}
	others := todo & (todo - 1)
	for spared := set(0); ; spared = (spared - others) & others {
		p.bicliques[used] = biclique{v, todo &^ spared}
		if s.open(v, rest, spared, used+1) {
			return true
		}
		if spared == others || used+1 == p.limit || !s.spend(2) {
			return false
		}
	}
}
