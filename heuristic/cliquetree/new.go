package cliquetree

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"bcverify/graph"
)

// maxEntries bounds the total size of the cliques beyond that of the graph: 2 GB.
const maxEntries = 1 << 28

// ErrTooLarge matches the error for a result that would take more than 2 GB, here
// and in package heuristic. Only a huge graph that is stored sparsely has one.
var ErrTooLarge = errors.New("too large")

// NotChordalError proves that a graph is not chordal.
type NotChordalError struct {
	Cycle []int // four or more vertices, in order, of a cycle that has no chord

	graph *graph.Graph // for the labels
}

func (e *NotChordalError) Error() string {
	const shown = 12
	var names []string
	for _, v := range e.Cycle[:min(len(e.Cycle), shown)] {
		if e.graph == nil {
			names = append(names, fmt.Sprint(v))
		} else {
			names = append(names, fmt.Sprintf("%q", e.graph.Label(v)))
		}
	}
	if len(e.Cycle) > shown {
		names = append(names, fmt.Sprintf("and %d more", len(e.Cycle)-shown))
	}
	return "chordless cycle " + strings.Join(names, ", ")
}

// New is Algorithm 5 of Lyu and Hicks, after Blair and Peyton: it builds a clique
// tree during a maximum cardinality search. Each clique is in ascending order.
// For a graph that is not chordal it returns a [*NotChordalError].
//
// Unlike the printed algorithm it stores no empty first clique, keeps the last
// one, and hangs each new component on the clique before it. Also, cliques that
// enter with the same middle set form a chain and not a star, so that a
// windmill gets the path which the paper's last remark asks for.
//
// The time is about linear in the size of the result plus the number of edges
// or of non-edges, whichever is less.
func New(chordal *graph.Graph) (*Tree, error) {
	s := newSearch(chordal)
	if cycle := s.run(); cycle != nil {
		return nil, &NotChordalError{Cycle: cycle, graph: chordal}
	}
	count, entries := s.measureCliques()
	if s.dense && entries > maxEntries {
		return nil, fmt.Errorf("%w: the %d maximal cliques would list %d vertices in all", ErrTooLarge, count, entries)
	}

	t := &Tree{Cliques: make([][]int, 0, count), Edges: make([]graph.Edge, 0, max(count-1, 0))}
	block := make([]int, 0, entries)
	clique := make([]int, chordal.N()) // the clique in which each vertex entered
	chains := make(chainEnds, count)
	previousCard := 0
	for _, v := range s.order {
		if s.card[v] <= previousCard {
			block = s.appendEarlier(block[len(block):], v)
			current := len(t.Cliques)
			t.Cliques = append(t.Cliques, nil)
			if len(block) > 0 {
				parent := chains.extend(block, current, clique[s.latest[v]])
				t.Edges = append(t.Edges, graph.Edge{U: parent, V: current})
			} else if current > 0 {
				t.Edges = append(t.Edges, graph.Edge{U: current - 1, V: current})
			}
		}
		clique[v] = len(t.Cliques) - 1
		block = append(block, v)
		t.Cliques[clique[v]] = slices.Clip(block)
		previousCard = s.card[v]
	}
	for _, c := range t.Cliques {
		slices.Sort(c)
	}
	return t, nil
}

// chainEnds maps the hash of a middle set to the last clique that entered with it.
type chainEnds map[uint64]chainEnd

type chainEnd struct {
	middle []int
	clique int
}

// extend makes clique the end of the chain of its middle set. It returns the
// former end, or start if the middle set is new.
func (c chainEnds) extend(middle []int, clique, start int) int {
	var hash uint64
	for _, v := range middle {
		hash = (hash ^ hash>>29 + uint64(v) + 1) * 0x9e3779b97f4a7c15
	}
	end := c[hash]
	c[hash] = chainEnd{middle, clique}
	if slices.Equal(end.middle, middle) {
		return end.clique
	}
	return start
}
