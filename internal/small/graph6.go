package small

import "math/bits"

// ParseGraph6 sets g from one line of plain graph6, without its line end. It
// reports false for anything else, a larger graph included, and leaves the
// diagnosis to the general reader.
func (g *Graph) ParseGraph6(line []byte) bool {
	if len(line) == 0 {
		return false
	}
	n := int(line[0] - '?')
	if n > MaxVertices || len(line) != 1+(n*(n-1)/2+5)/6 {
		return false
	}
	// The lower triangle, four rows of 16 bits to a word.
	var rows [4]uint64
	var pending uint64
	var invalid byte
	have, next := 0, 1
	for v := 1; v < n; v++ {
		for ; have < v; have += 6 {
			c := line[next] - '?'
			next++
			invalid |= c
			pending |= uint64(bits.Reverse8(c)>>2) << (have & 63)
		}
		rows[v/4&3] |= pending & (1<<(v&63) - 1) << (v % 4 * 16 & 63)
		pending >>= v & 63
		have -= v
	}
	if invalid >= 64 || pending != 0 {
		return false
	}
	g.n = n
	for i, columns := range transposed(rows) {
		word := rows[i] | columns
		g.adj[4*i], g.adj[4*i+1], g.adj[4*i+2], g.adj[4*i+3] = set(word), set(word>>16), set(word>>32), set(word>>48)
	}
	return true
}

// transposed mirrors a 16 by 16 bit matrix by swapping blocks of side 8, 4, 2 and 1.
func transposed(m [4]uint64) [4]uint64 {
	across := func(a, b uint64, shift uint, mask uint64) (uint64, uint64) {
		t := (a>>shift ^ b) & mask
		return a ^ t<<shift, b ^ t
	}
	inside := func(w uint64) uint64 {
		t := (w ^ w>>30) & 0x0000_0000_cccc_cccc
		w ^= t | t<<30
		t = (w ^ w>>15) & 0x0000_aaaa_0000_aaaa
		return w ^ (t | t<<15)
	}
	a, c := across(m[0], m[2], 8, 0x00ff_00ff_00ff_00ff)
	b, d := across(m[1], m[3], 8, 0x00ff_00ff_00ff_00ff)
	a, b = across(a, b, 4, 0x0f0f_0f0f_0f0f_0f0f)
	c, d = across(c, d, 4, 0x0f0f_0f0f_0f0f_0f0f)
	return [4]uint64{inside(a), inside(b), inside(c), inside(d)}
}
