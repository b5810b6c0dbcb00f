package main

import (
	"context"
	"errors"
	"fmt"

	"bcverify/internal/report"
	"bcverify/internal/task"
)

// mapGraphs is [task.MapOrdered], except that errors of work name their graph, and a graph on
// which it panics is reported and passed over. The error in the end then matches [task.ErrPanic].
func mapGraphs[In, Out any](ctx context.Context, c *console, jobs int, source task.Source[In], name func(In) string,
	work func(context.Context, In) (Out, error), emit func(Out) error,
) error {
	crashes := 0
	// Each attempt returns the step that reports it.
	try := func(ctx context.Context, item In) (func() error, error) {
		result, err := task.GuardValue(func() (Out, error) { return work(ctx, item) })
		return func() error {
			if err == nil {
				return emit(result)
			} else if err = fmt.Errorf("%s: %w", report.Name(name(item)), err); !errors.Is(err, task.ErrPanic) {
				return err
			}
			crashes++
			c.noteLines(err.Error())
			return nil
		}, nil
	}
	err := task.MapOrdered(ctx, jobs, source, try, func(step func() error) error { return step() })
	if crashes > 0 {
		return errors.Join(err, fmt.Errorf("%w: the results lack %s", task.ErrPanic, report.Count(crashes, "graph")))
	}
	return err
}
