package small

import "math/bits"

const (
	eachField = 0x0001_0001_0001_0001
	topBits   = eachField << 15
)

// extendsTo reports whether a listed cover extends to a new vertex with the
// given neighbours. A side can be cut down to them only if they include its
// pinned vertices, and such sides have to reach them all: a test on whole
// words that rules out most covers that fail.
func (p *parentCovers) extendsTo(neighbors set) bool {
	strangers := uint64(^neighbors) * eachField
	for i := range p.covers {
		c := &p.covers[i]
		usable := func(word int) uint64 {
			free := (topBits - c.pinned[word]&strangers) & topBits // the fields with no pinned stranger
			return c.sides[word] & (free - free>>15)
		}
		w0, w1, w2, w3 := usable(0), usable(1), usable(2), usable(3)
		reached := w0 | w1 | w2 | w3
		reached |= reached >> 32
		if neighbors&^set(reached|reached>>16) != 0 {
			continue
		}
		e := &p.extension
		e.cover, e.usable, e.strangers = c, [...]uint64{w0, w1, w2, w3}, ^neighbors
		if neighbors == 0 || p.reach(neighbors, 0, 0) {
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
	cover     *parentCover
	usable    [maxParentCover / 2]uint64 // the sides that can be cut down
	strangers set                        // not adjacent to the new vertex
	lost      [maxParentCover]edgeSet    // by each biclique that was cut down
}

// reach joins the new vertex to the neighbours in todo by cutting down more
// sides. Bit 16*field+word of taken marks both sides of each biclique already cut,
// and risked holds the edges that these lost.
func (p *parentCovers) reach(todo set, taken uint64, risked edgeSet) bool {
	e, v := &p.extension, todo.first()&15
	through := e.usable[0]>>v&eachField | e.usable[1]>>v&eachField<<1 | e.usable[2]>>v&eachField<<2 | e.usable[3]>>v&eachField<<3
	for through &^= taken; through != 0; through &= through - 1 {
		at := uint(bits.TrailingZeros64(through)) & 63
		word, shift := at%4, at&48
		side, i := set(e.usable[word]>>shift), 2*word+shift/32
		lost := e.cover.edges[i] & p.touching(side&e.strangers)
		e.lost[i] = lost
		// A usable side loses no edge that it alone holds, so only a second loss can hurt.
		isCover, rest := lost&risked == 0 || p.stillCovered(), todo&^side
		found := isCover && (rest == 0 || p.reach(rest, taken|1<<at|1<<(at^16), risked|lost))
		e.lost[i] = 0
		if found {
			return true
		}
	}
	return false
}

func (p *parentCovers) stillCovered() bool {
	var held edgeSet
	for i, edges := range p.extension.cover.edges[:p.k] {
		held |= edges &^ p.extension.lost[i]
	}
	return held == p.all
}
