package hunt

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/graph/graphio"
	"bcverify/internal/report"
	"bcverify/internal/search/tuning"
	"bcverify/verify/internal/measure"
)

// entry is one graph of the input, or a step of a climb. A batch is an entry whose text has several lines.
type entry struct {
	text        []byte       // graph6 or sparse6 of the graph as the input holds it, and perhaps a tab and a name
	graph       *graph.Graph // nil where text has yet to be parsed
	name, title string       // of graph, in data and in messages; empty to take them from text
	file        string
	line        int
}

// names returns the name of an entry in data and in messages, where a long line goes by its place.
func (e *entry) names() (name, title string) {
	const longest = 72
	encoded, label, _ := bytes.Cut(e.text, []byte("\t"))
	name = cmp.Or(e.name, string(bytes.TrimSpace(label)))
	if name == "" && len(encoded) > longest && e.file != "" {
		return string(encoded), fmt.Sprintf("%s:%d", e.file, e.line)
	}
	name = cmp.Or(name, string(encoded))
	return name, cmp.Or(e.title, name)
}

// examine decides a graph and adds it to the result. After an error, the graph is not counted.
func (s *subject) examine(e *entry) error {
	if err := s.load(e); err != nil {
		return err
	}
	s.begin()
	verdict, order := s.decide(s.filter), s.N()
	if !verdict.settled() {
		s.doubt = s.unsettled()
	}
	matches, line := verdict.isTrue, e.text
	if matches && s.query.Shrink && s.shrink() {
		line = lineOf(s.flipped(s.Graph()))
	}
	matches = matches && s.err == nil && (!s.query.Minimal || s.isMinimal()) && s.classify()
	var find *Find
	if matches && s.options.Found != nil {
		name, _ := e.names()
		find = s.describe(name)
	}
	if s.err == nil && s.doubt != "" {
		s.err = s.run.Err() // it may be open only because the hunt ended
	}
	if s.err != nil {
		return s.err
	}
	if s.failure != nil && s.failure.graph.N() == order {
		_, s.failure.name = e.names()
	}
	s.countGraph()
	if matches {
		s.addFind(s.out, line, find)
	}
	s.addDoubts(s.out, e)
	return nil
}

// load makes an entry the subject.
func (s *subject) load(e *entry) (err error) {
	g := e.graph
	switch {
	case g != nil:
	case s.Small.ParseGraph6(e.text) || s.Small.ParseGraph6(withoutName(e.text)):
		if s.query.Complement {
			s.Small = s.Small.Complement()
		}
		s.setGraph(nil)
		return nil
	default:
		if g, err = graphio.ParseGraph6(e.text); err != nil {
			return err
		}
	}
	if s.query.Complement && g.Rows() > 0 {
		return errors.New("the complement of rows against columns is ambiguous; flip the matrix's entries instead")
	}
	if !measure.Fits(g, s.options.Exact.MemoryLimit) {
		return fmt.Errorf("%d vertices: %w", g.N(), cert.ErrTooLarge)
	}
	s.setGraph(s.flipped(g))
	return nil
}

func withoutName(line []byte) []byte {
	encoded, _, _ := bytes.Cut(line, []byte("\t"))
	return encoded
}

// flipped converts between a graph as the input holds it and the graph meant.
func (s *subject) flipped(g *graph.Graph) *graph.Graph {
	if s.query.Complement {
		return g.Complement()
	}
	return g
}

// addFind adds the subject to a result as a match. The find is nil if no callback wants it.
func (s *subject) addFind(out *result, line []byte, find *Find) {
	out.Matches++
	if len(s.key) > 0 {
		out.count(s.key, 1)
	}
	if s.options.Output != nil {
		out.output = append(append(out.output, line...), '\n')
	}
	if found := s.options.Found; found != nil {
		out.calls = append(out.calls, func() error { return found(*find) })
	}
	if s.failure != nil && s.asksInvalid { // such a query says itself which failures matter, by matching them
		s.addFailure(out)
	}
}

// addDoubts adds to a result what the answer for the subject rests on, and what it leaves open.
func (s *subject) addDoubts(out *result, e *entry) {
	if s.theorems != nil {
		out.Theorems = united(out.Theorems, s.theorems)
	}
	if s.doubt == "" {
		return
	}
	out.Undecided++
	if tell, reason := s.options.Undecided, s.doubt; tell != nil {
		_, name := e.names()
		out.calls = append(out.calls, func() error {
			tell(name, reason)
			return nil
		})
	}
}

// leaveOpen records the first reason why a find counts as undecided.
func (s *subject) leaveOpen(reason string) {
	if s.doubt == "" {
		s.doubt = "it matches, but " + reason
	}
}

// classify sets the key of the subject's row, and reports whether that is known.
func (s *subject) classify() bool {
	s.key = s.key[:0]
	for _, column := range s.columns {
		o := s.decide(column)
		if !o.settled() {
			s.leaveOpen(s.unsettled())
			return false
		}
		s.key = append(append(s.key, o.text...), ' ')
	}
	return true
}

// describe makes the subject a Find.
func (s *subject) describe(name string) *Find {
	find := &Find{Name: name, Graph: s.Graph(), Values: map[string]any{}}
	for id, v := range s.variables {
		find.Values[v.Name] = nil
		switch o := s.decide(v.expression); {
		case o.undefined:
		case v.Measure == nil && s.known[id].settled():
			find.Values[v.Name] = s.known[id].answer.plain
		case !o.settled():
			s.leaveOpen(s.unsettled())
		case v.IsTruth:
			find.Values[v.Name] = o.isTrue
		default:
			find.Values[v.Name] = s.known[id].Lower
		}
	}
	if s.failure != nil && s.failure.graph == find.Graph {
		find.Values["heuristic_error"] = report.Reason(s.failure.cause)
	}
	if s.options.Certify && s.err == nil {
		find.Certificates = map[string]*cert.Certificate{"bc": s.certify("bc", find.Values["bc"])}
		if s.mentions("bp") {
			find.Certificates["bp"] = s.certify("bp", find.Values["bp"])
		}
	}
	return find
}

// certify proves bc or bp, and holds the result against the value that the hunt used, if any.
func (s *subject) certify(name string, used any) *cert.Certificate {
	opts := s.solverOptions(name == "bp")
	if s.N() <= tuning.SearchAlone && s.theorems == nil {
		opts.Engine = exact.SAT
	}
	result := s.solve(s.context(), numbered(s.Graph(), s.N()), opts)
	if k, ok := used.(int); ok && s.err == nil && (k < result.Lower || k > result.Upper) {
		s.err = fmt.Errorf("%w: the hunt found %s = %d, and the certificate has %d to %d",
			ErrDisagreement, name, k, result.Lower, result.Upper)
	}
	if !result.Optimal() {
		s.leaveOpen(fmt.Sprintf("its certificate shows only that %s is %d to %d%s", name, result.Lower, result.Upper, s.theoremsOff))
	}
	return result.Certificate
}

// numbered returns g without its labels, as a reader of its line would have it, and with isolated vertices up to n.
func numbered(g *graph.Graph, n int) *graph.Graph {
	plain, _ := graph.New(n, slices.Collect(g.Edges())) // the edges are those of a graph
	return plain
}
