package hunt

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"time"

	"bcverify/graph"
	"bcverify/graph/graphio"
	"bcverify/internal/nauty"
	"bcverify/internal/search/tuning"
	"bcverify/internal/task"
)

// Run sifts the graphs of one input, read as by [graphio.NewReader], and adds
// them to the totals. Input without a graph is no error, since a generator or
// an earlier hunt may have had nothing to print. When Run returns an error, be
// it that of ctx, the totals and the output cover the graphs before some point.
//
// A graph on which a bug causes a panic is undecided, with the stack for its
// reason. Run goes on to the end of the input, and then returns an error.
func (h *Hunt) Run(ctx context.Context, r io.Reader, name string, format graphio.Options) error {
	return h.siftAll(ctx, name, func(use func(entry) error) (err error) {
		for reader := graphio.NewReader(r, name, format); err == nil; {
			var batch entry
			if batch, err = h.nextBatch(reader, name); err == nil {
				err = use(batch)
			}
		}
		if errors.Is(err, graphio.ErrNoGraph) && format.Note != nil {
			format.Note(err.Error())
		}
		if errors.Is(err, graphio.ErrNoGraph) || errors.Is(err, io.EOF) {
			return nil
		}
		return err
	})
}

// RunGraphs is [Hunt.Run] for graphs that the program holds or makes, each with
// its name. A graph without a name goes by its graph6 or sparse6 line. The
// iterator runs on another goroutine, and has returned when RunGraphs does.
func (h *Hunt) RunGraphs(ctx context.Context, graphs iter.Seq2[string, *graph.Graph]) error {
	returned := make(chan struct{})
	defer func() { <-returned }()
	return h.siftAll(ctx, "the iterator", func(use func(entry) error) error {
		defer close(returned)
		count := 0
		for name, g := range graphs {
			count++
			if g == nil {
				return fmt.Errorf("graph %d is nil", count)
			}
			if err := use(entry{line: count, graph: g, name: name}); err != nil {
				return err
			}
		}
		return nil
	})
}

// nextBatch returns consecutive lines of a graph6 or sparse6 stream, or one graph of another format.
// It takes only lines that have arrived, so a slow generator holds back no find.
func (h *Hunt) nextBatch(reader *graphio.Reader, file string) (entry, error) {
	lines, first, err := reader.NextLines(int(h.batchBytes.Load()))
	if lines != nil || err != nil {
		return entry{text: bytes.Clone(lines), file: file, line: first}, err
	}
	record, err := reader.Next()
	return entry{graph: record.Graph, name: record.Name, title: record.Title(), file: file, line: record.Line}, err
}

func (h *Hunt) siftAll(ctx context.Context, name string, batches task.Source[entry]) error {
	panics := 0
	err := task.MapOrdered(ctx, h.options.Jobs, batches, h.sift, func(r *result) error {
		panics += r.panics
		return h.emit(r)
	})
	if err == nil && panics > 0 {
		return fmt.Errorf("%s: %w on %d of its graphs", name, task.ErrPanic, panics)
	}
	return err
}

// sift examines the graphs of a batch, and sizes the next by how long they took.
func (h *Hunt) sift(ctx context.Context, e entry) (*result, error) {
	s := h.subjects.Get().(*subject)
	defer h.subjects.Put(s)
	defer s.resetClock()
	if e.graph != nil {
		e.text = lineOf(e.graph)
	}
	start, rest, size := time.Now(), e.text, int64(len(e.text))
	out := &result{input: make([]byte, 0, size+1)}
	s.run, s.out = ctx, out
	e.line--
	examineRest := func() (err error) {
		for len(rest) > 0 && err == nil {
			if (out.Graphs%16 == 0 || !s.IsSmall) && ctx.Err() != nil {
				return ctx.Err()
			}
			end := cmp.Or(1+bytes.IndexByte(rest, '\n'), len(rest))
			e.text, e.line, rest = nauty.Text(rest[:end]), e.line+1, rest[end:]
			if len(e.text) > 0 {
				out.input = append(append(out.input, e.text...), '\n')
				err = s.examine(&e)
			}
		}
		return err
	}
	for out.err = task.Guard(examineRest); errors.Is(out.err, task.ErrPanic); out.err = task.Guard(examineRest) {
		out.Graphs++
		out.panics++
		s.doubt = out.err.Error()
		s.addDoubts(out, &e)
		s.reset() // what the searcher keeps for the next graph may be half made
	}
	if out.err != nil && ctx.Err() == nil {
		place := "graph"
		if e.file != "" {
			place = e.file + ": line"
		}
		out.err = fmt.Errorf("%s %d: %w", place, e.line, out.err)
	}
	fit := size * int64(tuning.BatchTime) / max(int64(time.Since(start)), 1)
	h.batchBytes.Store(min(fit, 4*max(size, h.batchBytes.Load()), tuning.BatchBytes))
	return out, nil
}

// lineOf returns g in graph6 or sparse6, whichever is shorter, without a line end.
func lineOf(g *graph.Graph) []byte { return lineIn(g, graphio.CompactFormat(g)) }

func lineIn(g *graph.Graph, format string) []byte {
	var buffer bytes.Buffer
	if err := graphio.Write(&buffer, g, format); err != nil {
		panic(err) // a buffer takes anything, and no caller has a graph that is too large for the format
	}
	return bytes.TrimSpace(buffer.Bytes())
}
