// Package cnf builds the formulas that say that k bicliques cover a graph: one by
// its edges and one by its vertices. docs/spec/encoding.md specifies them and proves
// them sound. Stored proofs refute exactly these clauses, so they never change.
package cnf

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"bcverify/graph"
)

// Lit is a literal as in DIMACS: a variable counted from 1, or its negation.
type Lit int32

// Question asks whether at most K bicliques can cover some edges.
type Question struct {
	// Edges are distinct edges of the graph. Their order does not change the answer, but steers the symmetry breaking.
	Edges []graph.Edge
	K     int
	// Pinned counts leading edges of which no two fit one biclique. Naming them
	// shortens the formula, since each must lead a biclique of its own.
	Pinned int
	// Partition asks that each of the edges be covered exactly once.
	Partition bool
	// Matrix says that each edge goes from a row to a column. Rows then stay on
	// the left and, in a cover, each biclique is maximal, which halves the search.
	Matrix bool
	// MaxLiterals bounds the length of the formula. Zero means about 2^30.
	MaxLiterals int
}

// Formula is a conjunction of clauses.
type Formula struct {
	Variables, Clauses int
	// Literals holds the clauses one after another, each ended by 0.
	Literals []Lit
	// Sides has the left and then the right side of each biclique in turn. A side
	// maps each vertex that may be on it to the literal that is true when it is.
	Sides []map[int]Lit
}

// WriteDIMACS writes the formula in the DIMACS CNF format.
func (f *Formula) WriteDIMACS(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "p cnf %d %d\n", f.Variables, f.Clauses)
	for _, l := range f.Literals {
		end := byte(' ')
		if l == 0 {
			end = '\n'
		}
		if _, err := out.Write(append(strconv.AppendInt(out.AvailableBuffer(), int64(l), 10), end)); err != nil {
			return err
		}
	}
	return out.Flush()
}

// Decode returns the bicliques of a model, in which model[i] is the value of
// variable i+1. It is an error if the model does not satisfy the formula.
func (f *Formula) Decode(model []bool) (graph.Cover, error) {
	if len(model) < f.Variables {
		return nil, fmt.Errorf("the model has %d of the %d variables", len(model), f.Variables)
	}
	holds := func(l Lit) bool { return model[max(l, -l)-1] == (l > 0) }
	clause, satisfied := 1, false
	for _, l := range f.Literals {
		switch {
		case l != 0:
			satisfied = satisfied || holds(l)
		case satisfied:
			clause, satisfied = clause+1, false
		default:
			return nil, fmt.Errorf("the model falsifies clause %d", clause)
		}
	}
	chosen := func(side map[int]Lit) []int {
		return slices.DeleteFunc(slices.Sorted(maps.Keys(side)), func(v int) bool { return !holds(side[v]) })
	}
	var cover graph.Cover
	for sides := range slices.Chunk(f.Sides, 2) {
		if left, right := chosen(sides[0]), chosen(sides[1]); len(left) > 0 && len(right) > 0 {
			cover = append(cover, graph.Biclique{Left: left, Right: right})
		}
	}
	return cover, nil
}
