package measure

import (
	"context"
	"fmt"

	"bcverify/graph"
	"bcverify/internal/search/bounds"
	"bcverify/internal/search/induced"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/bitset"
	"bcverify/internal/trusted/subgraph"
)

// These invariants are not in the table, as the caller supplies a part of each.

// Contains returns the truth that a graph has the pattern as an induced subgraph.
func Contains(name string, pattern *graph.Graph) (Invariant, error) {
	if pattern.N() > induced.MaxPattern {
		return Invariant{}, fmt.Errorf("it has %d vertices, and the limit is %d", pattern.N(), induced.MaxPattern)
	}
	p := induced.NewPattern(pattern)
	return Invariant{Name: name, IsTruth: true, Measure: func(s *Subject, budget int) (bounds.Interval, error) {
		if !s.IsSmall && s.general.N() > induced.MaxHost {
			return bounds.Between(0, 1), nil
		}
		meter := work.Budget(s.Context(), budget)
		switch {
		case s.patterns.Contains(meter, s.adjacency(), p):
			return bounds.Exactly(1), nil
		case meter.Stopped():
			return bounds.Between(0, 1), nil
		}
		return bounds.Exactly(0), nil
	}}, nil
}

func (s *Subject) adjacency() []bitset.Set {
	switch {
	case len(s.rows) > 0:
	case s.IsSmall:
		for v := range s.Small.N() {
			s.smallRows[v] = s.Small.Row(v)
			s.rows = append(s.rows, s.smallRows[v:v+1])
		}
	default:
		s.rows = subgraph.Adjacency(s.general)
	}
	return s.rows
}

// SizeOf returns the invariant "heuristic" for another heuristic than the best, whose covers it validates.
func SizeOf(find func(context.Context, *graph.Graph) (graph.Cover, error)) Invariant {
	inv := Table[Table.Place("heuristic")]
	inv.MayDecline = true
	inv.Measure = coverSize(func(ctx context.Context, g *graph.Graph) (graph.Cover, error) {
		cover, err := find(ctx, g)
		if err == nil {
			err = cover.Validate(g)
		}
		if err != nil {
			return nil, fmt.Errorf("the heuristic gave no valid cover: %w", err)
		}
		return cover, nil
	})
	return inv
}
