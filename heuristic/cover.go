package heuristic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"bcverify/graph"
)

// maxEntries bounds the total size of the bicliques in the making: 2 GB.
const maxEntries = 1 << 28

var errTooLarge = errors.New("the bicliques would list more than 2^28 vertices in all")

// validate checks a cover before it leaves the package. A large one is checked
// on the side, so that the caller need not wait for it once ctx has ended.
func validate(ctx context.Context, g *graph.Graph, cover graph.Cover) error {
	check := func() error {
		if err := cover.Validate(g); err != nil {
			return fmt.Errorf("internal error: the heuristic made a bad cover: %w", err)
		}
		return nil
	}
	if g.M() < 1<<20 {
		return check()
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- check() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func sortSides(cover graph.Cover) {
	for _, b := range cover {
		slices.Sort(b.Left)
		slices.Sort(b.Right)
	}
}
