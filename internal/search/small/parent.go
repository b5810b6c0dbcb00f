package small

import "bcverify/internal/search/bounds"

// Generators such as geng write each graph's children together: dozens of
// graphs in a row that differ only in the edges of their last vertex. Call the
// graph without that vertex the parent, and let k be its cover number. A child
// needs k bicliques or, with a star at the new vertex, k+1.
//
// Take a cover of the child by k bicliques, delete the new vertex, and grow each
// biclique to a maximal one: that is a minimum cover of the parent. So the child
// needs only k if and only if some minimum cover of the parent by maximal
// bicliques extends to it, where each biclique stays as it is, or takes the new
// vertex on one side and cuts the other down to that vertex's neighbours.
// Listing those covers once makes each child a short scan.

const (
	maxParentCover  = 8    // bicliques in a listed cover
	maxParentCovers = 1024 // covers in the list
	worthListing    = 2    // a longer run of children repays the list
)

// parentCover is one minimum cover of the parent. Its sides sit in fields of 16
// bits, those of biclique i in fields 2i and 2i+1. A parent has at most 15
// vertices, so the top bit of each field is spare.
type parentCover struct {
	sides  [maxParentCover / 2]uint64
	pinned [maxParentCover / 2]uint64 // the vertices of each side on edges that no other biclique holds
	edges  [maxParentCover]edgeSet
}

type parentCovers struct {
	index
	graph     Graph
	siblings  int // children seen in a row
	usualRun  int // a moving average of siblings
	listAfter int // children to solve on their own first
	k         int // bc of graph, or unknown
	covers    []parentCover
	complete  bool // covers holds them all
	path      [maxParentCover]int16
	banned    []bool
	extension extension
}

const unknown = -1

// CoverNumber returns bc(g). It is fastest on runs of graphs that differ only
// in their last vertex, and its answer does not depend on earlier calls.
func (s *Searcher) CoverNumber(g *Graph) bounds.Interval {
	if g.n < 2 {
		return bounds.Exactly(0)
	}
	p, last := &s.parent, g.n-1
	if !p.isParentOf(g) {
		p.usualRun += (p.siblings - p.usualRun) / 2
		p.graph, p.siblings, p.k = g.within(only(last)-1), 0, unknown
		p.graph.n = last
		p.listAfter = worthListing
		if p.usualRun > worthListing {
			p.listAfter = 0
		}
	}
	if p.siblings == p.listAfter {
		s.listParentCovers()
	}
	p.siblings++
	switch {
	case p.k == unknown:
		return s.minimumCover(g)
	case p.extendsTo(g.adj[last]):
		return bounds.Exactly(p.k)
	case p.complete:
		return bounds.Exactly(p.k + 1)
	}
	s.begin()
	return s.improveCover(g, bounds.Between(p.k, p.k+1))
}

func (p *parentCovers) isParentOf(g *Graph) bool {
	var differ set
	for v, row := range p.graph.adj[:p.graph.n] {
		differ |= row ^ g.adj[v]
	}
	return p.graph.n == g.n-1 && differ&^only(g.n-1) == 0
}

func (s *Searcher) listParentCovers() {
	p := &s.parent
	if p.graph.M() > WordEdges {
		return
	}
	b := s.minimumCover(&p.graph)
	if b.Lower < b.Upper || b.Upper == 0 || b.Upper > maxParentCover {
		return
	}
	p.listMaximal(&p.graph)
	p.number(&p.graph)
	p.k, p.covers, s.cover.stack = b.Upper, p.covers[:0], s.cover.stack[:0]
	p.banned = append(p.banned[:0], make([]bool, len(p.maximal))...)
	p.complete = s.listCovers(p.all, p.k)
}

// listCovers lists each way to cover need with k more bicliques, and reports
// whether it got to the end. As p.k is least, need is never empty.
func (s *Searcher) listCovers(need edgeSet, k int) bool {
	p := &s.parent
	holders := p.holding(need.first())
	if !s.spend(4 * len(holders)) {
		return false
	}
	if k == 1 {
		for i := range holders {
			h := &holders[i]
			if need&^h.edges == 0 && !p.banned[h.id] {
				if len(p.covers) == maxParentCovers {
					return false
				}
				p.path[0] = int16(h.id)
				p.record()
			}
		}
		return true
	}
	// A biclique is banned once every cover with it is listed, so none is listed twice.
	base := len(s.cover.stack)
	for _, h := range holders {
		rest := need &^ h.edges
		if p.banned[h.id] || !s.NoFooling && p.fooling(rest) >= k {
			continue
		}
		p.path[k-1] = int16(h.id)
		if !s.listCovers(rest, k-1) {
			return false
		}
		p.banned[h.id] = true
		s.cover.stack = append(s.cover.stack, h)
	}
	for _, h := range s.cover.stack[base:] {
		p.banned[h.id] = false
	}
	s.cover.stack = s.cover.stack[:base]
	return true
}

func (p *parentCovers) record() {
	var once, twice edgeSet
	for _, id := range p.path[:p.k] {
		twice |= once & p.maximal[id].edges
		once |= p.maximal[id].edges
	}
	p.covers = append(p.covers, parentCover{})
	cover := &p.covers[len(p.covers)-1]
	for i, id := range p.path[:p.k] {
		b := &p.maximal[id]
		cover.edges[i] = b.edges
		var pinned set
		for own := b.edges &^ twice; own != 0; own &= own - 1 {
			pinned |= p.ends[own.first()].left | p.ends[own.first()].right
		}
		cover.sides[i/2] |= (uint64(b.left) | uint64(b.right)<<16) << (i % 2 * 32)
		cover.pinned[i/2] |= (uint64(b.left&pinned) | uint64(b.right&pinned)<<16) << (i % 2 * 32)
	}
}
