// Package volume computes the volume bound: for independent sets with an edge
// between each two, 2^bc(G) ≥ Σ 2^bc(G − N(I)). docs/spec/certificates.md has the proof.
// It extends Theorem 1 of Lyu and Hicks, arXiv:2302.12775. For covers as subcubes,
// see Pinto (2014), arXiv:1307.6363.
//
// A cover by k bicliques maps each independent set to a face of the k-cube, and sets with an
// edge between them to disjoint faces. Only intersections of maximal independent sets matter,
// and two of those have an edge between them just when no maximal set holds both. So each
// intersection is known by its holders, the maximal sets that hold it, and the best family is
// a packing of holders. The bound for G − N(I) is the same problem on the holders of I, so each
// is solved once, the fewest holders first.
package volume

import (
	"encoding/binary"
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/subgraph"
)

// Faces holds the intersections of a graph's maximal independent sets that have been found.
type Faces struct {
	g         *graph.Graph
	whole     *graph.Graph // the caller's, of which g is an induced subgraph
	names     []int        // the caller's number for each vertex; nil if they are the same
	maximal   [][]int      // the maximal independent sets, each ascending
	cochordal bool         // each maximal set comes after its parent in a clique tree
	complete  bool         // no maximal set and no intersection is missing

	forgotten bool // the dimensions come only from outside
	exact     bool // no family gives more than the root has
	root      *face
	faces     []*face // with two holders or more; root is the last
}

// A face is an independent set I, with a bound on G − N(I), the subgraph of its holders.
type face struct {
	holders []int32 // ascending
	set     []int

	dimension int             // the bound
	packing   []*face         // the family, but for the maximal sets
	given     []argument.Part // a proof from outside, in place of the family
}

func newFace(holders []int32) *face {
	return &face{holders: holders, dimension: bounds.CeilLog2(len(holders))}
}

// New lists the maximal independent sets of g. Its bound is that of Theorem 1 of
// Lyu and Hicks until [Faces.Deepen] is called.
func New(meter *work.Meter, g *graph.Graph) *Faces {
	fs := &Faces{g: g, whole: g}
	fs.listMaximal(meter)
	fs.root = newFace(lists.UpTo(int32(len(fs.maximal))))
	fs.exact = fs.complete && len(fs.maximal) <= 2
	return fs
}

// Among is [New] for the subgraph that some ascending vertices induce. Results are in the numbers of g.
func Among(meter *work.Meter, g *graph.Graph, vertices []int) *Faces {
	if len(vertices) == g.N() {
		return New(meter, g)
	}
	fs := New(meter, g.Induced(vertices))
	fs.whole, fs.names = g, vertices
	return fs
}

// Of returns the invariant volume. If the meter stops, or the sets are too many, it is only a lower bound.
func Of(meter *work.Meter, g *graph.Graph) bounds.Interval {
	fs := New(meter, g)
	fs.Deepen(meter, tuning.FacesWork)
	return fs.Bound()
}

// Bound returns what is known of the volume. Its lower end bounds bc.
func (fs *Faces) Bound() bounds.Interval {
	if fs.exact {
		return bounds.Exactly(fs.root.dimension)
	}
	return bounds.Between(fs.root.dimension, bounds.Unbounded)
}

// Deepen finds intersections, those with many holders first, for up to the given work
// or half of what the meter has left. Then it finds the best families among them.
func (fs *Faces) Deepen(meter *work.Meter, effort int) {
	if fs.complete && len(fs.maximal) > 2 && fs.faces == nil {
		fs.intersect(meter.Within(min(effort, meter.Left()/2)))
		fs.evaluate(meter)
	}
}

// Forget sets each dimension to zero, and keeps the volume bound from raising any
// again. What is left serves [Faces.Sets] for a proof that may not rest on that bound.
func (fs *Faces) Forget() {
	fs.forgotten, fs.exact, fs.root.dimension = true, false, 0
	for _, f := range fs.faces {
		f.dimension, f.packing = 0, nil
	}
}

// intersect adds to each face each other vertex in turn, which keeps the holders that have that vertex.
func (fs *Faces) intersect(meter *work.Meter) {
	fs.faces = []*face{fs.root}
	known, holdersOf := map[string]bool{}, make([][]int32, fs.g.N())
	var vertices []int
	var key []byte
	for next := 0; next < len(fs.faces); next++ {
		f, effort := fs.faces[next], 0
		for _, a := range f.holders {
			for _, v := range fs.maximal[a] {
				if len(holdersOf[v]) == 0 {
					vertices = append(vertices, v)
				}
				holdersOf[v] = append(holdersOf[v], a)
			}
			effort += tuning.EntryWork * len(fs.maximal[a])
		}
		for _, v := range vertices {
			holders := holdersOf[v]
			holdersOf[v] = holders[:0]
			if len(holders) == len(f.holders) {
				f.set = append(f.set, v)
			} else if len(holders) > 1 {
				key, _ = binary.Append(key[:0], binary.NativeEndian, holders)
				effort += tuning.LookUpWork
				if !known[string(key)] {
					known[string(key)], fs.faces = true, append(fs.faces, newFace(slices.Clone(holders)))
					effort += tuning.NewFaceWork
				}
			}
		}
		slices.Sort(f.set)
		vertices = vertices[:0]
		if !meter.Spend(effort) && next+1 < len(fs.faces) {
			fs.faces, fs.complete = fs.faces[:next+1], false
		}
	}
	slices.SortStableFunc(fs.faces, func(f, g *face) int { return len(f.holders) - len(g.holders) })
}

// inner returns the vertices that are neither in the face's set nor adjacent to it, ascending.
func (fs *Faces) inner(f *face) []int {
	if f == fs.root { // quicker, and its set may not be known yet
		return lists.Rename(fs.names, classic.NonIsolated(fs.g))
	}
	var inner []int
	for _, a := range f.holders {
		inner = append(inner, without(fs.maximal[a], f.set)...)
	}
	return lists.Rename(fs.names, lists.Distinct(inner))
}

func without(set, others []int) []int {
	return lists.Filter(set, func(v int) bool { return !lists.Has(others, v) })
}

// listMaximal lists the maximal independent sets, as far as the meter and the room for them allow.
func (fs *Faces) listMaximal(meter *work.Meter) {
	n, nonEdges := fs.g.N(), fs.g.Complement()
	listed, _ := classic.Sparser(fs.g)
	room := tuning.MaxEntries + tuning.EntriesPerPair*(n+listed.M())
	if !meter.Spend(tuning.EntryWork * (n + listed.M())) {
		return
	}
	// A clique tree takes linear time, but on a large sparse graph it is huge.
	if min(nonEdges.M(), n*(1+listed.M())) <= room {
		if search, isChordal := classic.SearchByCardinality(nonEdges); isChordal {
			fs.maximal, fs.cochordal, fs.complete = cliquesOf(search), true, true
			return
		}
	}
	add := func(set []int) bool {
		slices.Sort(set)
		fs.maximal, room = append(fs.maximal, set), room-len(set)
		return room > 0 && meter.Spend(tuning.NewFaceWork/4+tuning.EntryWork*len(set))
	}
	if n <= tuning.MaxMatrix {
		fs.complete = classic.EachIndependentSet(meter, subgraph.Adjacency(fs.g), func(set []int) bool { return add(slices.Clone(set)) })
	} else if listed != fs.g {
		fs.complete = eachLocally(meter, fs.g, add)
	}
}

// cliquesOf returns the maximal cliques of a chordal graph, each after its parent in a clique tree.
func cliquesOf(search *classic.CardinalitySearch) (cliques [][]int) {
	for i, v := range search.Visits {
		if i+1 == len(search.Visits) || search.Visits[i+1].Card <= v.Card { // the clique grows no further
			clique := search.AppendEarlier(append(make([]int, 0, v.Card+1), int(v.Vertex)), int32(i))
			slices.Sort(clique)
			cliques = append(cliques, clique)
		}
	}
	return cliques
}

// eachLocally lists the maximal independent sets of a huge dense graph. It finds
// each among the non-neighbours of its first vertex of the highest degree.
func eachLocally(meter *work.Meter, g *graph.Graph, add func(set []int) bool) (complete bool) {
	complete = true
	for v := range g.N() {
		around := append(slices.Clip(g.Complement().Neighbors(v)), v)
		if len(around) > tuning.MaxMatrix {
			complete = false
			continue
		}
		before := func(u int) bool { return g.Degree(u) > g.Degree(v) || g.Degree(u) == g.Degree(v) && u < v }
		goOn := meter.Spend(tuning.NewFaceWork+tuning.EntryWork*len(around)*len(around)) &&
			classic.EachIndependentSet(meter, subgraph.Adjacency(g.Induced(around)), func(members []int) bool {
				set := lists.Pick(around, members)
				return slices.ContainsFunc(set, before) || add(set)
			})
		if !goOn {
			return false
		}
	}
	return complete
}
