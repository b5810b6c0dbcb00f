// Package graphio reads and writes graphs in the formats that people have:
// graph6 and sparse6 streams, edge and adjacency lists, CSV, 0/1 matrices,
// transactions, allowed sets, formal contexts, nested brackets and JSON, DIMACS, PACE,
// METIS, Matrix Market, GML, GraphML, TGF, LGL and DOT, gzipped or not.
//
// A [Reader] takes a file only where one reading fits. Otherwise its error gives the line, the cause, and flags that work.
package graphio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unsafe"

	"bcverify/graph"
	"bcverify/internal/nauty"
	"bcverify/internal/text"
)

// ErrNoGraph is wrapped by the error for input that holds no graph at all.
// A generator that had nothing to print leaves such input, and so does one that failed.
var ErrNoGraph = errors.New("no graph in the input")

// maxBytes limits the text of all formats but graph6 and sparse6, which are read a line at a time.
const maxBytes = 1 << 30

// Record is one graph of the input.
type Record struct {
	// Name is the text of a line of graph6 or sparse6, or the name after its tab. In other
	// formats it is the name of the input, with "#1", "#2", ... if that holds several graphs.
	Name  string
	Line  int // where the graph starts, counted from 1
	Graph *graph.Graph
	// Conventions names those by which a table was read, such as "first row as header", to be shown with a result.
	Conventions []string
	// Sets are those of the format "sets", each ascending. The graph joins two items that share none.
	Sets [][]int

	place string // the file and line of a graph whose name is a long line of graph6 or sparse6
	notes []string
}

// Title returns the name to show in text. That of a large graph without a name is its file and line, as in "big.g6:3".
func (r Record) Title() string { return cmp.Or(r.place, r.Name) }

// Reader reads the graphs of one input in order. A graph6 or sparse6 stream is
// read a line at a time; any other format is read whole, and an error anywhere
// in it comes before its first graph.
type Reader struct {
	in        input
	raw       io.Reader // nil once the format is known
	stream    *lines    // nil unless the input is graph6 or sparse6
	delivered int       // graphs
	err       error     // once set, it is the answer to every call
}

// NewReader returns a reader of r. The name appears in messages, and its extension hints at the format.
func NewReader(r io.Reader, name string, opts Options) *Reader {
	return &Reader{in: input{name: cmp.Or(name, "input"), Options: opts}, raw: r}
}

// Next returns the next graph, or [io.EOF] after the last. Other errors start
// with the name of the input and, where there is one, the line.
func (r *Reader) Next() (record Record, err error) {
	r.start()
	switch {
	case r.stream != nil:
		line, err := r.scan(0)
		if err != nil {
			return Record{}, err
		}
		record = r.in.parseLine(r.stream.number, nauty.Text(line))
		if r.in.err != nil {
			return Record{}, r.fail(r.in.err.asError())
		}
	case r.delivered < len(r.in.records):
		record = r.in.records[r.delivered]
		r.in.records[r.delivered] = Record{} // so that its memory can go
		r.delivered++
		if record.Name == "" && len(r.in.records) > 1 {
			record.Name = r.in.name + "#" + strconv.Itoa(r.delivered)
		}
		record.Name = cmp.Or(record.Name, r.in.name)
	default:
		return Record{}, r.err
	}
	for _, note := range record.notes {
		r.note(note)
	}
	return record, nil
}

// NextLines returns whole lines of a graph6 or sparse6 stream, and the number of the first, for callers that
// decode in parallel with [ParseGraph6]. They are at least one, and as many more as have arrived and fit the given
// bytes. They are unchecked, and last until the next call. If they are nil and so is the error, the input has
// another format or the options have to be applied to it: nothing was consumed, so use [Reader.Next].
func (r *Reader) NextLines(most int) (lines []byte, first int, err error) {
	r.start()
	if r.stream == nil || r.in.dropLoops {
		return nil, 0, nil
	}
	lines, err = r.scan(most)
	return lines, r.stream.number, err
}

func (r *Reader) fail(err error) error {
	r.err = fmt.Errorf("%s: %w", r.in.name, err)
	return r.err
}

func (r *Reader) note(note string) {
	if r.in.Note != nil {
		r.in.Note(r.in.name + ": " + note)
	}
}

// start settles the format on the first call, and reads all that is not a stream.
func (r *Reader) start() {
	if r.raw == nil {
		return
	}
	raw := r.raw
	r.raw = nil
	r.err = r.in.validate()
	if r.err != nil {
		return
	}
	switch err := r.open(raw); {
	case errors.Is(err, text.ErrTooLarge): // for a graph this is bad input, and no flag raises the limit
		r.in.records, r.err = nil, r.fail(errors.New(err.Error()))
	case err != nil:
		r.in.records, r.err = nil, r.fail(err)
	case r.stream == nil:
		r.err = io.EOF
	}
	if r.in.Bipartite && (r.stream != nil || len(r.in.records) > 0 && r.in.records[0].Graph.Rows() == 0) {
		r.note("--bipartite has no effect, since this format has no sides")
	}
}

func (r *Reader) open(raw io.Reader) error {
	source, err := text.Open(raw, r.in.encoding)
	if err != nil {
		return err
	}
	source.Reader = &lineFeeds{source: source.Reader}
	var seen bytes.Buffer
	top := newLines(io.TeeReader(source, &seen))
	if r.in.opensStream(top) {
		r.stream = newLines(io.MultiReader(&seen, source))
		return nil
	} else if top.Err() != nil {
		return top.failure()
	}
	data, err := source.Rest(seen.Bytes(), maxBytes)
	if err != nil {
		return err
	}
	whole := unsafe.String(unsafe.SliceData(data), len(data)) // nothing else holds the bytes, which may be many
	opts := r.in.Options
	r.in.read(whole)
	if r.in.err == nil {
		return nil
	}
	offers := advise(r.in.name, whole, trial{opts: opts, remedies: r.in.err.remedies})
	if offers == "" && r.in.err.isOfTable { // other layouts are the last resort
		offers = advise(r.in.name, whole, trial{opts: opts, remedies: layoutFlags})
	}
	return fmt.Errorf("%w%s", r.in.err.asError(), offers)
}

// scan returns the next lines of a stream. Up to the first graph it goes line by line.
func (r *Reader) scan(most int) ([]byte, error) {
	r.stream.most = most * min(r.delivered, 1)
	for r.err == nil && r.stream.Scan() {
		raw, number := r.stream.Bytes(), r.stream.number
		if r.stream.most == 0 && (len(nauty.Text(raw)) == 0 || number <= r.in.skip) {
			continue
		}
		if raw[len(raw)-1] != '\n' && bytes.HasPrefix(nauty.Text(raw), []byte(":")) {
			r.note(fmt.Sprintf("line %d: the last line has no line end; sparse6 cannot show whether it is complete", number))
		}
		r.delivered++
		return raw, nil
	}
	switch {
	case r.err != nil:
	case r.stream.Err() != nil:
		return nil, r.fail(r.stream.failure())
	case r.delivered == 0:
		return nil, r.fail(ErrNoGraph)
	default:
		r.err = io.EOF
	}
	return nil, r.err
}
