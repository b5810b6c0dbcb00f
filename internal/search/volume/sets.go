package volume

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/proofs"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/bitset"
	"bcverify/internal/trusted/cnf"
	"bcverify/internal/trusted/subgraph"
)

// Sets are the independent sets of a graph for the encoding by vertices of
// docs/spec/encoding.md. Those that are among the [Faces] get their dimensions from there.
type Sets struct {
	faces     *Faces
	sets      []set
	sides     int     // the leading sets that are the two sides of a bipartite graph
	unsettled []*face // whose dimension another argument may still raise, the smallest first
}

type set struct {
	vertices  []int
	strangers bitset.Set // the vertices with no neighbour in the set
	face      *face      // nil if no face has these neighbours

	// These are set in [Questions].
	line      []byte
	dimension int
}

// SetsOf returns the sets for the whole of a graph.
func SetsOf(ctx context.Context, g *graph.Graph) (*Sets, error) {
	ends := classic.NonIsolated(g)
	if len(ends) > tuning.MaxSetVertices {
		return nil, subgraph.ErrTooLarge
	}
	meter := work.Budget(ctx, tuning.SetsWork)
	faces := Among(meter, g, ends)
	faces.Deepen(meter, tuning.SetsWork)
	return faces.Sets(), nil
}

// Sets returns a set for each vertex that has an edge, but one for all twins. It adds
// the other faces unless they outnumber the vertices, as they then slow a solver down.
func (fs *Faces) Sets() *Sets {
	s, n := &Sets{faces: fs}, fs.g.N()
	adjacent, byStrangers := subgraph.Adjacency(fs.g), map[string]int{}
	add := func(vertices []int, face *face) {
		strangers := bitset.Full(n)
		for _, v := range vertices {
			strangers.AndNot(strangers, adjacent[v])
		}
		if at, known := byStrangers[keyOf(strangers)]; known {
			s.sets[at].face = face
		} else if strangers.Count() < n {
			byStrangers[keyOf(strangers)], s.sets = len(s.sets), append(s.sets, set{vertices: vertices, strangers: strangers, face: face})
		}
	}
	// With its sides in front, a bipartite graph has all rows on the left of each biclique.
	if isColumn, ok := classic.Bipartite(fs.g); ok {
		add(lists.Filter(lists.UpTo(n), func(v int) bool { return !isColumn[v] }), nil)
		add(lists.Filter(lists.UpTo(n), func(v int) bool { return isColumn[v] }), nil)
		s.sides = len(s.sets)
	}
	for v := range n {
		add([]int{v}, nil)
	}
	withoutFaces := len(s.sets)
	for _, f := range fs.faces[:max(len(fs.faces)-1, 0)] { // all but the root
		add(f.set, f)
	}
	if len(s.sets) > withoutFaces+n {
		s.sets = slices.Clone(s.sets[:withoutFaces])
	}
	for _, set := range s.sets {
		if set.face != nil && (len(set.face.holders) > 2 || fs.forgotten) { // two holders span one biclique
			s.unsettled = append(s.unsettled, set.face)
		}
	}
	s.unsettled = lists.SortedBy(s.unsettled, func(f *face) int { return len(f.holders) })
	return s
}

// A Prover tries to show that a subgraph takes more than the known number of bicliques. It returns nil if it cannot,
// and reports whether more work would be in vain. The subgraph keeps all vertices, since a proof cannot be renumbered.
type Prover func(inner *graph.Graph, known int) (proof []argument.Part, settled bool)

// Refine gives the prover one try at each dimension that is not settled, while the meter
// lasts, and reports whether any rose. The bound of the faces takes up what is gained.
func (s *Sets) Refine(meter *work.Meter, prove Prover) (raised bool) {
	s.unsettled = slices.DeleteFunc(s.unsettled, func(f *face) bool {
		if meter.Stopped() {
			return false
		}
		inner, _ := graph.New(s.faces.whole.N(), slices.Collect(proofs.EdgesAmong(s.faces.whole, s.faces.inner(f))))
		proof, settled := prove(inner, f.dimension)
		if proof != nil {
			f.given, f.dimension = proof, proofs.Bound(proof)
			s.faces.evaluate(meter)
			raised = true
		}
		return settled
	})
	return raised
}

// Settled reports whether [Sets.Refine] has nothing left to try.
func (s *Sets) Settled() bool { return len(s.unsettled) == 0 }

// Questions are [Sets] with the dimensions and lemmas that they had at one moment. They
// never change, so any goroutine may use them.
type Questions struct {
	vertices  []int
	lemmas    [][]argument.Part
	sets      []set
	sides     int
	cochordal bool
}

// Questions writes down the lemma behind each dimension.
func (s *Sets) Questions() *Questions {
	fs, w := s.faces, s.faces.newWriter()
	q := &Questions{vertices: fs.inner(fs.root), sets: slices.Clone(s.sets), sides: s.sides, cochordal: fs.cochordal}
	for i, set := range q.sets {
		face := cmp.Or(set.face, &face{})
		q.sets[i].line, q.sets[i].dimension = appendFace(nil, w.lemma(face), fs.ownSet(set.vertices, nil)), face.dimension
	}
	q.lemmas = w.lemmas
	return q
}

// Claim returns the claim that k bicliques are too few, where k is less than the number
// of vertices with an edge. Its proof stops where the clauses of a refutation belong.
// The order of the sets can matter tenfold to a solver, so there is a second one to try.
func (q *Questions) Claim(k int, otherOrder bool) argument.Part {
	ordered := min(len(q.sets), tuning.OrderedSets)
	proof := proofs.AppendLine(nil, cnf.VerticesName, ordered)
	for _, f := range q.inOrder(ordered, otherOrder) {
		proof = append(proof, f.line...)
	}
	return argument.Part{Vertices: q.vertices, Lemmas: q.lemmas, Bound: k + 1, Argument: argument.ByRefutation, Proof: proof}
}

// inOrder puts the high dimensions first, as they leave the bicliques the least choice.
// Among equals, the next set is one whose strangers overlap most with those of the sets before it.
// A co-chordal graph mostly does better with the most strangers next, so it has that as its first
// order. On any other graph, the two orders only start at different sets.
func (q *Questions) inOrder(leading int, otherOrder bool) []set {
	sets, random := slices.Clone(q.sets), rand.New(rand.NewPCG(2, 1))
	rest := sets[q.sides:]
	// The order of a file tends to start at a rim of the graph, which is a poor place.
	shuffle := func() { random.Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] }) }
	shuffle()
	if otherOrder && !q.cochordal {
		shuffle()
	}
	byOverlap := otherOrder || !q.cochordal
	slices.SortStableFunc(rest, func(a, b set) int {
		return cmp.Or(b.dimension-a.dimension, b.strangers.Count()-a.strangers.Count())
	})
	for placed := 1; placed < leading-q.sides && byOverlap; placed++ {
		equals := lists.Count(rest[placed:], func(f set) bool { return f.dimension == rest[placed].dimension })
		overlaps := lists.Map(rest[placed:placed+equals], func(f set) (sum int) {
			for _, earlier := range rest[:placed] {
				shared := f.strangers.CountAnd(earlier.strangers)
				sum += shared * shared
			}
			return sum
		})
		best := placed + slices.Index(overlaps, slices.Max(overlaps))
		next := rest[best]
		copy(rest[placed+1:], rest[placed:best])
		rest[placed] = next
	}
	return sets
}
