// Package graphio reads and writes graphs in the formats that people have:
// graph6 and sparse6 streams, edge and adjacency lists, CSV, 0/1 matrices,
// transactions, formal contexts, nested brackets and JSON, DIMACS, PACE, METIS,
// Matrix Market, GML, GraphML, TGF and DOT, gzipped or not.
//
// A [Reader] works out the format and the encoding. It reports each guess that
// shapes the graph, and refuses input that has two likely readings.
package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"bcverify/graph"
	"bcverify/internal/input/textfile"
)

// ErrNoGraph is wrapped by the error for input that holds no graph at all.
// A generator that had nothing to print leaves such input, and so does one that failed.
var ErrNoGraph = errors.New("no graph in the input")

// Limits on the input. They keep a wrong number in a header from exhausting memory.
const (
	maxVertices = 20_000_000
	maxEdges    = 100_000_000
	maxBytes    = 1 << 30 // after decompression; graph6 and sparse6 streams have no limit
	maxLine     = 64 << 20
	maxCells    = 4_000_000 // in one row of a table
	maxNesting  = 1000
	maxTerms    = 16_000_000 // values in brackets
	// A few bytes can call for labels and edges that they do not spell out.
	maxUnspelledLabels = 4_000_000
	maxUnspelledEdges  = 20_000_000
)

// Record is one graph of the input.
type Record struct {
	Name  string // the graph6 or sparse6 text, else the name of the input, with "#1", "#2", ... if it holds several
	Line  int    // where the graph starts, counted from 1
	Graph *graph.Graph
}

// Reader reads the graphs of one input in order. A graph6 or sparse6 stream is
// read a line at a time; any other format is read whole, and an error anywhere
// in it comes before its first graph.
type Reader struct {
	input
	raw    io.Reader // nil once the format is known
	stream *lineReader
	err    error // once set, it is the answer to every call
}

// NewReader returns a reader of r. The name appears in messages, and its extension hints at the format.
func NewReader(r io.Reader, name string, opts Options) *Reader {
	return &Reader{input: input{name: cmp.Or(name, "input"), opts: opts}, raw: r}
}

// Next returns the next graph, or [io.EOF] after the last. Other errors start
// with the name of the input and, where there is one, the line.
func (r *Reader) Next() (Record, error) {
	r.start()
	if r.stream == nil {
		if len(r.records) == 0 {
			return Record{}, r.err
		}
		next := r.records[0]
		r.records[0], r.records = Record{}, r.records[1:]
		return next, nil
	}
	line, err := r.streamLine()
	if err != nil {
		return Record{}, err
	}
	g, loops, err := parseNauty(line, r.opts.DropLoops)
	if err != nil {
		r.err = r.errorf(r.Line(), "%w", err)
		return Record{}, r.err
	}
	if g.N() > maxUnspelledLabels+len(line) { // callers hold several graphs of a stream at once
		r.err = r.announce(r.Line(), g.N())
		if r.err != nil {
			return Record{}, r.err
		}
	}
	if loops > 0 {
		r.notef(r.Line(), "dropped %s", plural(loops, "loop"))
	}
	return Record{Name: string(line), Line: r.Line(), Graph: g}, nil
}

// NextLine returns the next graph of a graph6 or sparse6 stream as text, for
// callers that decode in parallel with [ParseGraph6]. The text is unchecked,
// has no header or line end, and lasts until the next call. NextLine does not
// allocate. If ok is false and err is nil, the input has another format or the
// options have to be applied to it: nothing was consumed, so use [Reader.Next].
func (r *Reader) NextLine() (line []byte, ok bool, err error) {
	r.start()
	if r.stream == nil && len(r.records) == 0 {
		return nil, false, r.err
	}
	if r.stream == nil || r.opts.DropLoops {
		return nil, false, nil
	}
	line, err = r.streamLine()
	return line, err == nil, err
}

// Line returns the number of the line that [Reader.NextLine] returned last.
func (r *Reader) Line() int {
	if r.stream == nil {
		return 0
	}
	return r.stream.number
}

// start settles the format on the first call, and reads all that is not a stream.
func (r *Reader) start() {
	if r.raw != nil {
		r.err = r.open(r.raw)
		r.raw = nil
	}
}

func (r *Reader) open(raw io.Reader) error {
	if err := r.opts.validate(); err != nil {
		return err
	}
	text, err := r.openText(raw)
	if err != nil {
		return r.errorf(0, "%w", err)
	}
	lines := newLineReader(text)
	for lines.number < r.opts.Skip {
		if _, err := lines.next(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return r.errorf(lines.number+1, "%w", err)
		}
	}
	if r.isStream(lines) {
		r.stream = lines
		r.noteOneNameSpace()
		return nil
	}
	data, err := lines.all(textfile.Size(raw))
	if err != nil {
		return r.errorf(lines.number, "%w", err)
	}
	return cmp.Or(r.readWhole(data), io.EOF)
}

// readWhole fills r.records from the whole of the input.
func (r *Reader) readWhole(data string) (err error) {
	if r.text, err = r.clean(data); err != nil {
		return err
	}
	if strings.TrimSpace(r.text) == "" {
		return r.errorf(0, "%w", ErrNoGraph)
	}
	if err := r.readText(); err != nil {
		r.records = nil
		return err
	}
	if len(r.records) == 0 {
		return r.errorf(0, "%w", ErrNoGraph)
	}
	for i := 0; i < len(r.records) && len(r.records) > 1; i++ {
		r.records[i].Name += "#" + strconv.Itoa(i+1)
	}
	if g := r.records[0].Graph; g.Rows() == 0 && g.M() > 0 {
		r.noteOneNameSpace()
	}
	r.text = ""
	return nil
}

func (r *Reader) noteOneNameSpace() {
	if r.opts.Bipartite {
		r.notef(0, "--bipartite has no effect, since this format has one name space")
	}
}

func (r *Reader) streamLine() ([]byte, error) {
	for r.err == nil {
		text, err := r.stream.next()
		if err != nil {
			r.err = r.endOfStream(err)
		} else if line := nautyText(text); len(line) > 0 {
			if line[0] == ':' && r.stream.unterminated {
				r.notef(r.Line(), "the last line has no line end; sparse6 cannot show whether it is complete")
			}
			r.delivered = true
			return line, nil
		}
	}
	return nil, r.err
}

func (r *Reader) endOfStream(err error) error {
	switch {
	case !errors.Is(err, io.EOF):
		return r.errorf(r.Line()+1, "%w", err)
	case !r.delivered:
		return r.errorf(0, "%w", ErrNoGraph)
	}
	return io.EOF
}

// input is what the reader of a format works from.
type input struct {
	name      string
	records   []Record // the graphs read whole, and not yet delivered
	opts      Options
	text      string // valid UTF-8, with "\n" as the only line end
	skipped   int    // lines before text, if that is a part of the input
	decoded   bool   // a byte-order mark or an option settled the encoding
	vertices  int    // announced by the graphs so far
	delivered bool   // a stream has given a graph

	namedLikeStream bool // the extension is that of graph6 or sparse6
}

func (in *input) add(line int, g *graph.Graph) {
	in.records = push(in.records, Record{Name: in.name, Line: in.skipped + line, Graph: g})
}

func (in *input) where(line int) string {
	if line == 0 {
		return in.name + ": "
	}
	return fmt.Sprintf("%s: line %d: ", in.name, in.skipped+line)
}

// errorf returns an error about a line, or about the whole input if line is 0.
func (in *input) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s%w", in.where(line), fmt.Errorf(format, args...))
}

func (in *input) notef(line int, format string, args ...any) {
	if in.opts.Note != nil {
		in.opts.Note(in.where(line) + fmt.Sprintf(format, args...))
	}
}

// quote shows a piece of the input in a message: short, and without control characters.
func quote(s string) string {
	const most = 48
	if len(s) > most {
		return fmt.Sprintf("%q...", strings.ToValidUTF8(s[:most], ""))
	}
	return fmt.Sprintf("%q", s)
}

func plural(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case strings.HasSuffix(noun, "vertex"):
		return fmt.Sprintf("%d %sices", n, strings.TrimSuffix(noun, "ex"))
	case strings.HasSuffix(noun, "y"):
		return fmt.Sprintf("%d %sies", n, strings.TrimSuffix(noun, "y"))
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
