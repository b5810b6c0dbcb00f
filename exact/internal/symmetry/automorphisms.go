package symmetry

import (
	"math/rand/v2"
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
)

// A permutation has the image of each vertex.
type permutation []int

// cycles returns the cycles of p, each in the order of its images.
func (p permutation) cycles() (cycles [][]int) {
	seen := make([]bool, len(p))
	for first := range p {
		var cycle []int
		for v := first; !seen[v]; v = p[v] {
			seen[v], cycle = true, append(cycle, v)
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	return cycles
}

func lcm(a, b int) int {
	multiple := a
	for multiple%b != 0 {
		multiple += a
	}
	return multiple
}

func (p permutation) power(exponent int) permutation {
	power := make(permutation, len(p))
	for _, cycle := range p.cycles() {
		for i, v := range cycle {
			power[v] = cycle[(i+exponent)%len(cycle)]
		}
	}
	return power
}

// fixesMost reports whether most of n vertices are alone in their classes. A symmetry then saves little.
func fixesMost(classes [][]int, n int) bool {
	return 2*lists.Count(classes, func(class []int) bool { return len(class) == 1 }) > n
}

// A colouring has a hash for each vertex, which does not depend on how the vertices are numbered.
type colouring []uint64

func mix(x uint64) uint64 {
	x = (x ^ x>>31 + 1) * 0x9e3779b97f4a7c15
	return (x ^ x>>29) * 0xbf58476d1ce4e5b9
}

// classes returns the vertices of each colour, by rising colours.
func (c colouring) classes() (classes [][]int) {
	order := lists.SortedBy(lists.UpTo(len(c)), func(v int) int { return int(c[v] >> 1) })
	for i, v := range order {
		if i == 0 || c[v] != c[order[i-1]] {
			classes = append(classes, nil)
		}
		classes[len(classes)-1] = append(classes[len(classes)-1], v)
	}
	return classes
}

// A finder draws automorphisms by individualisation and refinement.
type finder struct {
	meter  *work.Meter
	g      *graph.Graph
	random *rand.Rand
}

// refine gives some vertices a new colour, and then splits the colours by those of the neighbours until that changes nothing.
func (f *finder) refine(c colouring, marked ...int) colouring {
	c = slices.Clone(c)
	for _, v := range marked {
		c[v] = mix(c[v])
	}
	for before, count := -1, 0; count > before && f.meter.Spend(4*f.g.M()+100*len(c)); {
		next := make(colouring, len(c))
		for v := range next {
			sum := mix(c[v])
			for _, u := range f.g.Neighbors(v) {
				sum += c[u]
			}
			next[v] = mix(sum)
		}
		c, before, count = next, count, len(lists.Distinct(next))
	}
	return c
}

// match returns a random automorphism that takes each vertex to one with its colour in another colouring, or nil.
// It fixes a vertex only if it must, and so returns the identity only if there is no other.
func (f *finder) match(from, to colouring) permutation {
	sources, targets := from.classes(), to.classes()
	isAlike := func(a, b []int) bool { return len(a) == len(b) && from[a[0]] == to[b[0]] }
	if !slices.EqualFunc(sources, targets, isAlike) || f.meter.Stopped() {
		return nil
	}
	at := slices.IndexFunc(sources, func(class []int) bool { return len(class) > 1 })
	if at < 0 {
		p := make(permutation, len(from))
		for i, class := range sources {
			p[class[0]] = targets[i][0]
		}
		f.meter.Spend(20 * f.g.M())
		for e := range f.g.Edges() { // equal hashes prove nothing
			if !f.g.HasEdge(p[e.U], p[e.V]) {
				return nil
			}
		}
		return p
	}
	v, images := sources[at][0], targets[at]
	f.random.Shuffle(len(images), func(i, j int) { images[i], images[j] = images[j], images[i] })
	if i := slices.Index(images, v); i >= 0 {
		images = append(slices.Delete(images, i, i+1), v)
	}
	from = f.refine(from, v)
	for _, image := range images {
		if p := f.match(from, f.refine(to, image)); p != nil || f.meter.Stopped() {
			return p
		}
	}
	return nil
}

// generators returns random automorphisms, which most likely generate them all, or none if only few vertices can move.
func generators(meter *work.Meter, g *graph.Graph, random *rand.Rand) (found []permutation) {
	listed, _ := classic.Sparser(g)
	f := &finder{meter, listed, random}
	start := f.refine(slices.Repeat(colouring{1}, g.N()))
	for len(found) < tuning.Generators && !fixesMost(start.classes(), g.N()) {
		p := f.match(start, start)
		if slices.IsSorted(p) { // it is nil or the identity
			break
		}
		found = append(found, p)
	}
	return found
}
