package main

import (
	"context"
	"errors"
	"fmt"

	"bcverify/internal/render/report"
	"bcverify/internal/task/guard"
	"bcverify/internal/task/ordered"
)

// graphStream is a command's work on each graph of its input.
type graphStream[In, Out any] struct {
	source ordered.Source[In]
	name   func(In) string
	work   func(context.Context, In) (Out, error)
	emit   func(Out) error
}

// run is [ordered.Map], except that a graph on which work panics is reported
// and passed over. The error in the end then matches [guard.ErrPanic].
func (s graphStream[In, Out]) run(ctx context.Context, c *console, jobs int) error {
	type attempt struct {
		result Out
		crash  error
	}
	try := func(ctx context.Context, item In) (attempt, error) {
		result, err := guard.Value(func() (Out, error) { return s.work(ctx, item) })
		if err != nil {
			err = fmt.Errorf("%s: %w", report.Name(s.name(item)), err)
		}
		if errors.Is(err, guard.ErrPanic) {
			return attempt{crash: err}, nil
		}
		return attempt{result: result}, err
	}
	crashes := 0
	err := ordered.Map(ctx, jobs, s.source, try, func(a attempt) error {
		if a.crash == nil {
			return s.emit(a.result)
		}
		crashes++
		c.noteLines(a.crash.Error())
		return nil
	})
	if crashes > 0 {
		return errors.Join(err, fmt.Errorf("%w: the results lack %s", guard.ErrPanic, report.Count(crashes, "graph", "graphs")))
	}
	return err
}
