package small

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
	siblingsToList  = 2    // children solved on their own before listing seems worth it
)

// parentCover is one minimum cover of the parent. Its sides sit in lanes of 16
// bits, those of biclique i in lanes 2i and 2i+1. A parent has at most 15
// vertices, so the top bit of each lane is spare.
type parentCover struct {
	sides   [maxParentCover / 2]uint64
	pinned  [maxParentCover / 2]uint64 // the vertices of each side on edges that no other biclique holds
	members [maxParentCover]int16      // places in index.maximal
}

type parentCovers struct {
	index
	graph    Graph
	siblings int // children seen in a row
	k        int // bc of graph, or unknown
	covers   []parentCover
	complete bool // covers holds them all
	path     [maxParentCover]int16
	banned   []bool
}

const unknown = -1

// CoverNumber returns bc(g). It is fastest on runs of graphs that differ only
// in their last vertex, and its answer does not depend on earlier calls.
func (s *Searcher) CoverNumber(g *Graph) Bounds {
	if g.n < 2 {
		return Bounds{}
	}
	p, last := &s.parent, g.n-1
	if !p.isParentOf(g) {
		p.graph, p.siblings, p.k = g.within(only(last)-1), 0, unknown
		p.graph.n = last
	}
	if p.siblings == siblingsToList {
		s.listParentCovers()
	}
	p.siblings++
	switch {
	case p.k == unknown:
		return s.minimumCover(g)
	case p.extendsTo(g.adj[last]):
		return Bounds{p.k, p.k}
	case p.complete:
		return Bounds{p.k + 1, p.k + 1}
	}
	s.begin()
	return s.improveCover(g, Bounds{p.k, p.k + 1})
}

func (p *parentCovers) isParentOf(g *Graph) bool {
	if p.graph.n != g.n-1 {
		return false
	}
	var differ set
	for v, neighbors := range p.graph.adj[:p.graph.n] {
		differ |= neighbors ^ g.adj[v]
	}
	return differ&^only(g.n-1) == 0
}

func (s *Searcher) listParentCovers() {
	p := &s.parent
	if p.graph.M() > maxIndexed {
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
	if s.spend(4 * len(holders)) {
		return false
	}
	if k == 1 {
		for i := range holders {
			if h := &holders[i]; need&^h.edges == 0 && !p.banned[h.id] {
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
	p.covers = append(p.covers, parentCover{members: p.path})
	cover := &p.covers[len(p.covers)-1]
	for i, id := range p.path[:p.k] {
		b := &p.maximal[id]
		var pinned set
		for own := b.edges &^ twice; own != 0; own &= own - 1 {
			pinned |= p.ends[own.first()].left | p.ends[own.first()].right
		}
		cover.sides[i/2] |= (uint64(b.left) | uint64(b.right)<<16) << (i % 2 * 32)
		cover.pinned[i/2] |= (uint64(b.left&pinned) | uint64(b.right&pinned)<<16) << (i % 2 * 32)
	}
}

// extendsTo reports whether a listed cover extends to a new vertex with the
// given neighbours. A side can be cut down to them only if they include its
// pinned vertices, and such sides have to reach them all: a test on whole
// words that rules out nearly every cover that fails.
func (p *parentCovers) extendsTo(neighbors set) bool {
	const eachLane, topBits = 0x0001_0001_0001_0001, 0x8000_8000_8000_8000
	strangers := uint64(^neighbors) * eachLane
	usable := func(pinned uint64) uint64 { // all ones, bar the top bit, in the lanes with no pinned stranger
		free := (topBits - pinned&strangers) & topBits
		return free - free>>15
	}
	for i := range p.covers {
		c := &p.covers[i]
		reach := c.sides[0]&usable(c.pinned[0]) | c.sides[1]&usable(c.pinned[1]) | c.sides[2]&usable(c.pinned[2])
		if p.k > 6 {
			reach |= c.sides[3] & usable(c.pinned[3])
		}
		reach |= reach >> 32
		if neighbors&^set(reach|reach>>16) == 0 && p.extends(c, neighbors) {
			if i > 0 { // the next sibling is likely to suit the same cover
				p.covers[i/4], p.covers[i] = p.covers[i], p.covers[i/4]
			}
			return true
		}
	}
	return false
}

// extension is an attempt to extend one cover.
type extension struct {
	*parentCovers
	cover     *parentCover
	neighbors set
	held      [maxParentCover]edgeSet // the parent's edges that each biclique still holds
}

func (p *parentCovers) extends(c *parentCover, neighbors set) bool {
	e := extension{parentCovers: p, cover: c, neighbors: neighbors}
	for i, id := range c.members[:p.k] {
		e.held[i] = p.maximal[id].edges
	}
	return e.reach(neighbors, 1<<p.k-1)
}

// reach joins the new vertex to the neighbours in todo through bicliques that are still free.
func (e *extension) reach(todo, free set) bool {
	if todo == 0 {
		return true
	}
	target := todo & -todo
	for rest := free; rest != 0; rest &= rest - 1 {
		i := rest.first() % maxParentCover
		b := &e.maximal[e.cover.members[i]]
		side := b.left
		if side&target == 0 {
			side = b.right
		}
		if side&target == 0 {
			continue
		}
		e.held[i] = b.edges &^ e.touching(side&^e.neighbors)
		h := &e.held
		if h[0]|h[1]|h[2]|h[3]|h[4]|h[5]|h[6]|h[7] == e.all && e.reach(todo&^side, free&^only(i)) {
			return true
		}
		e.held[i] = b.edges
	}
	return false
}
