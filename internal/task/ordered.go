package task

import (
	"cmp"
	"context"
	"errors"
	"sync"
)

// lookahead is how many results a job may have waiting behind a slow one.
const lookahead = 16

// A Source passes its items to use in turn. It stops at the first error, its own or that of use, and returns it.
type Source[T any] func(use func(T) error) error

// Items returns the source of some items.
func Items[T any](items ...T) Source[T] {
	return func(use func(T) error) (err error) {
		for i := 0; i < len(items) && err == nil; i++ {
			err = use(items[i])
		}
		return err
	}
}

var errEnd = errors.New("the source has ended")

// MapOrdered passes each item of a source to work on up to jobs goroutines, and passes
// the results to emit in the order of the items. It holds a bounded number of items,
// and returns the first error in that order. A panic in any of the three is such an error.
//
// When ctx ends, work under way is still emitted, no more is started, and MapOrdered
// returns ctx.Err(). All calls of work have returned when it does, but a source
// that blocks on its input is left behind.
func MapOrdered[In, Out any](
	ctx context.Context, jobs int, source Source[In], work func(context.Context, In) (Out, error), emit func(Out) error,
) error {
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	// The first call of a step does its work, and any other waits for the result.
	type step func() (Out, error)
	toDo, inOrder := make(chan step, max(jobs, 1)), make(chan step, max(jobs, 1)*lookahead)
	send := func(queue chan step, next step) {
		select {
		case queue <- next:
		case <-ctx.Done():
		}
	}
	for range max(jobs, 1) { // they last, as growing a stack for each item shows in a hunt
		workers.Go(func() {
			for ctx.Err() == nil {
				select {
				case next := <-toDo:
					_, _ = next()
				case <-ctx.Done():
				}
			}
		})
	}
	submit := func(item In) error {
		next := sync.OnceValues(func() (none Out, _ error) {
			if err := ctx.Err(); err != nil {
				return none, err
			}
			return GuardValue(func() (Out, error) { return work(ctx, item) })
		})
		send(inOrder, next)
		send(toDo, next)
		return ctx.Err()
	}
	go func() {
		err := cmp.Or(Guard(func() error { return source(submit) }), errEnd)
		send(inOrder, func() (none Out, _ error) { return none, err })
	}()

	for ctx.Err() == nil || len(inOrder) > 0 {
		select {
		case next := <-inOrder:
			result, err := next()
			if errors.Is(err, errEnd) {
				return nil
			} else if err == nil {
				err = Guard(func() error { return emit(result) })
			}
			if err != nil {
				return err
			}
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}
