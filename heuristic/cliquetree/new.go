package cliquetree

import (
	"errors"
	"fmt"
	"slices"

	"bcverify/graph"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/kernel"
)

// maxEntries bounds the total size of the cliques beyond that of the graph: 2 GB.
const maxEntries = 1 << 28

// maxUniversal is about as many vertices as a tree, and the search for it, can hold in 2 GB.
const maxUniversal = 1 << 23

// ErrTooLarge matches the error for a result that would take more than 2 GB, here
// and in package heuristic. Only a huge graph that is stored sparsely has one.
var ErrTooLarge = errors.New("too large")

// New is Algorithm 5 of Lyu and Hicks, after Blair and Peyton
// (doi:10.1007/978-1-4613-8369-7_1): it builds a clique tree during a maximum
// cardinality search. Each clique is in ascending order. For a graph that is not
// chordal the error names a chordless cycle.
//
// Unlike the printed algorithm it stores no empty first clique, keeps the last
// one, and hangs each new component on the clique before it. Also, cliques that
// enter with the same middle set form a chain and not a star, so that a
// windmill gets the path which the paper's last remark asks for.
//
// The time is about linear in the size of the result plus the number of edges
// or of non-edges, whichever is less.
func New(chordal *graph.Graph) (*Tree, error) {
	// Such vertices cost nothing to announce in a file, but each is in every clique.
	if n := chordal.N(); n-2*chordal.Complement().M() > maxUniversal {
		return nil, fmt.Errorf("%w: more than %d vertices are adjacent to all others", ErrTooLarge, maxUniversal)
	}
	s, isChordal := classic.SearchByCardinality(chordal)
	if !isChordal {
		return nil, &classic.NotChordalError{Cycle: s.Cycle(chordal), Label: chordal.Label}
	}
	count, entries := s.MeasureCliques()
	if _, dense := classic.Sparser(chordal); dense && entries > maxEntries {
		return nil, fmt.Errorf("%w: the %d maximal cliques would list %d vertices in all", ErrTooLarge, count, entries)
	}

	t := &Tree{Cliques: make([][]int, 0, count), Edges: make([]graph.Edge, 0, max(count-1, 0))}
	block := make([]int, 0, entries)
	clique := make([]int32, chordal.N()) // by position: the clique in which the vertex entered
	repeats := make(chains, chordal.N()+count)
	previousCard := int32(0)
	for i, v := range s.Visits {
		if v.Card <= previousCard {
			block = s.AppendEarlier(block[len(block):], int32(i))
			current := len(t.Cliques)
			if v.Card > 0 {
				parent := repeats.extend(t.Cliques, block, v.Latest, clique[v.Latest])
				t.Edges = append(t.Edges, graph.Edge{U: int(parent), V: current})
			} else if current > 0 {
				t.Edges = append(t.Edges, graph.Edge{U: current - 1, V: current})
			}
			t.Cliques = append(t.Cliques, nil)
		}
		clique[i] = int32(len(t.Cliques) - 1)
		block = append(block, int(v.Vertex))
		t.Cliques[clique[i]] = slices.Clip(block)
		previousCard = v.Card
	}
	for _, c := range t.Cliques {
		slices.Sort(c)
	}
	return t, nil
}

// chains is a hash table of the last clique that entered with each middle set.
type chains []chainEnd

// chainEnd is a clique whose first size vertices are its middle set.
type chainEnd struct{ clique, size int32 }

// extend makes the clique that is about to be appended the end of the chain of
// its middle set. It returns the former end, or start if the middle set is new.
func (c chains) extend(cliques [][]int, middle []int, latest, start int32) int32 {
	slot := uint64(latest) // which tells most sets apart, and is likely to be in the cache
	for hash := kernel.Hash(middle); c[slot].size > 0; slot, hash = hash%uint64(len(c)), hash+1 {
		if end := c[slot]; slices.Equal(cliques[end.clique][:end.size], middle) {
			start = end.clique
			break
		}
	}
	c[slot] = chainEnd{int32(len(cliques)), int32(len(middle))}
	return start
}
