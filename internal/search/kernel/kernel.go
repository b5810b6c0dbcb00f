// Package kernel shrinks a covering problem without listing any bicliques. It merges
// twins, and then drops edges that any cover of the other, wanted edges can be made to
// hold. What remains falls into subproblems, which searches hold in [Compact] form.
// Ene et al. reduce role mining in a like way (doi:10.1145/1377836.1377838).
//
// Nothing here is trusted: covers are validated, and the checker tests for
// itself that their bounds add up.
package kernel

import (
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/bitset"
)

// Kernel is what remains of a graph. A minimum cover of the graph has one
// biclique for each forced edge and a minimum cover of each subproblem.
type Kernel struct {
	Forced      []graph.Edge   // none fits a biclique with another, or with an edge of a subproblem
	Subproblems [][]graph.Edge // no edge of one fits a biclique with an edge of another

	twins TwinClasses
	c     *Compact     // without twins; the rest is in its numbers
	rows  []bitset.Set // nil if it is very sparse
	steps []step
}

// A step records that any biclique through an edge could be made to hold core,
// whose other edges then stopped being wanted. End i of the edge is on side i.
type step struct {
	edge   [2]int32
	core   [2][]int32
	forced bool // the core held every wanted edge that fits with the edge
}

// Bytes estimates the most that [Reduce] holds on a graph with n vertices and m edges.
// A fifth of that stays with the kernel.
func Bytes(n, m int) int64 {
	const perVertex, perEdge = 300, 90
	return perVertex*int64(n) + perEdge*int64(m) + 2*RowsBytes(n, m)
}

// Reduce returns the kernel of g. If the meter stops first, the kernel is correct
// but larger, and what remains is one subproblem.
func Reduce(meter *work.Meter, g *graph.Graph) *Kernel {
	edges, classes := MergeTwins(g)
	k := &Kernel{twins: classes, c: NewCompact(g, edges)}
	k.rows = k.c.Rows()
	if len(edges) > 0 && !meter.Spend(0) {
		k.Subproblems = [][]graph.Edge{edges}
	} else {
		r := newReducer(k, meter, k.undominated(meter))
		for r.pass() {
		}
		k.Subproblems = r.split(edges[:0])
	}
	if k.rows != nil { // lifting then needs none of the lists
		k.c = &Compact{Vertices: k.c.Vertices}
	}
	return k
}

func (k *Kernel) adjacent(u, v int32) bool {
	if k.rows != nil {
		return k.rows[u].Has(int(v))
	}
	return k.c.Edge(u, v) != None
}

func (k *Kernel) original(ends [2]int32) graph.Edge {
	return graph.Edge{U: k.c.Vertices[ends[0]], V: k.c.Vertices[ends[1]]}
}

// undominated returns whether each edge is still wanted after this rule: if w is
// adjacent to all neighbours of u, it is in each maximal biclique that u is in, so
// its edges to those neighbours come for free. Without twins, that has no cycles.
func (k *Kernel) undominated(meter *work.Meter) (wanted []bool) {
	wanted = make([]bool, len(k.c.Ends))
	free, dominators := bitset.Matrix(len(k.rows), len(k.rows)), bitset.New(len(k.rows))
	for u, row := range k.rows {
		// The vertices adjacent to all neighbours of u soon come down to few.
		neighbors := k.c.Neighbors(int32(u))
		copy(dominators, k.rows[neighbors[0]])
		dominators.Remove(u)
		looked := 1
		for ; looked < len(neighbors) && !dominators.Empty(); looked++ {
			dominators.And(dominators, k.rows[neighbors[looked]])
		}
		for w := range dominators.All() {
			if len(neighbors) < len(row) { // as for the many short rows of a table of attributes
				for _, v := range neighbors {
					free[w].Add(int(v))
				}
			} else {
				free[w].Or(free[w], row)
			}
			looked++
		}
		if !meter.Spend(looked * len(row)) {
			break
		}
	}
	for id, ends := range k.c.Ends {
		u, v := int(ends[0]), int(ends[1])
		wanted[id] = k.rows == nil || !free[u].Has(v) && !free[v].Has(u)
	}
	return wanted
}

// Lift turns a cover of the subproblems into a cover of the graph.
func (k *Kernel) Lift(kernelCover graph.Cover) graph.Cover {
	l := lifter{Kernel: k, halves: make([][]int32, k.c.N())}
	for _, b := range kernelCover {
		l.add([2][]int32{k.c.Local(b.Left), k.c.Local(b.Right)})
	}
	for _, s := range slices.Backward(k.steps) {
		if s.forced {
			l.add(s.core)
		} else {
			l.widen(s)
		}
	}
	cover := make(graph.Cover, len(l.sides)/2)
	for i := range cover {
		left, right := l.sides[2*i], l.sides[2*i+1]
		if k.rows != nil { // the rule of domination counts on maximal bicliques
			left = members(Common(k.rows, right))
			right = members(Common(k.rows, left))
		}
		cover[i] = graph.Biclique{Left: k.c.Original(left), Right: k.c.Original(right)}
	}
	return k.twins.Lift(cover)
}

func members(set bitset.Set) []int32 {
	return lists.Map(set.Members(), func(v int) int32 { return int32(v) })
}

// lifter undoes the steps of a kernel. Biclique i has the halves 2i and 2i+1.
type lifter struct {
	*Kernel
	sides  [][]int32 // by half
	halves [][]int32 // by vertex, ascending
}

func (l *lifter) add(b [2][]int32) {
	for _, side := range b {
		for _, v := range side {
			l.halves[v] = append(l.halves[v], int32(len(l.sides)))
		}
		l.sides = append(l.sides, slices.Clone(side))
	}
}

// widen puts a step's core into a biclique that holds its edge.
func (l *lifter) widen(s step) {
	for _, half := range l.halves[s.edge[0]] {
		if lists.Has(l.halves[s.edge[1]], half^1) {
			for side, vertices := range s.core {
				for _, v := range vertices {
					l.join(v, half^int32(side))
				}
			}
			return
		}
	}
}

// join puts v in a half, and drops the vertices that bar it. They were on no edge wanted at the time.
func (l *lifter) join(v, half int32) {
	if lists.Has(l.halves[v], half) {
		return
	}
	l.sides[half^1] = slices.DeleteFunc(l.sides[half^1], func(w int32) bool {
		barred := !l.adjacent(v, w)
		if barred {
			at, _ := slices.BinarySearch(l.halves[w], half^1)
			l.halves[w] = slices.Delete(l.halves[w], at, at+1)
		}
		return barred
	})
	at, _ := slices.BinarySearch(l.halves[v], half)
	l.halves[v], l.sides[half] = slices.Insert(l.halves[v], at, half), append(l.sides[half], v)
}
