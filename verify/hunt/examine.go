package hunt

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/graph/graphio"
)

// examine decides the subject and adds it to out. After an error, the graph is not in out.
func (s *subject) examine(e *entry, out *sifted) error {
	s.resetClock()
	s.doubt, s.key = "", s.key[:0]
	verdict := s.decide(s.filter.eval)
	if !verdict.settled() {
		s.doubt = s.unsettled()
	}
	found, line := verdict.isTrue(), e.line
	if found && s.query.Shrink {
		line = s.shrink(line)
	}
	found = found && s.classify()
	var find *Find
	if found && s.options.Found != nil {
		find = s.describe(e.String())
	}
	if s.err != nil {
		return s.err
	}
	if s.doubt != "" {
		if err := s.run.Err(); err != nil { // it is open because the hunt ended
			return err
		}
		out.undecided++
		out.open = append(out.open, openGraph{e.String(), s.doubt})
	}
	if out.graphs++; !found {
		return nil
	}
	if out.matches++; len(s.key) > 0 {
		out.count(s.key, 1)
	}
	if s.options.Output != nil {
		out.output = append(append(out.output, line...), '\n')
	}
	if find != nil {
		out.finds = append(out.finds, find)
	}
	return nil
}

// leaveOpen records the first reason why a find counts as undecided.
func (s *subject) leaveOpen(format string, args ...any) {
	if s.doubt == "" {
		s.doubt = "it matches, but " + fmt.Sprintf(format, args...)
	}
}

// classify sets the key of the subject's row, and reports whether that is known.
func (s *subject) classify() bool {
	for i := range s.columns {
		v := s.decide(s.columns[i].eval)
		if v.isMissing() {
			v = missing // NaNs differ in their bits
		} else if !v.settled() {
			s.leaveOpen("%s", s.unsettled())
			return false
		}
		s.key = binary.LittleEndian.AppendUint64(s.key, math.Float64bits(v.lo))
	}
	return true
}

// shrink deletes vertices, the last first, until no single deletion leaves a
// match. It leaves the result as the subject, and returns its line.
func (s *subject) shrink(line []byte) []byte {
	g := s.graph()
	original := g
	// The expression need not be monotone, so a vertex that had to stay is tried again after a deletion.
	for v, kept := g.N()-1, 0; kept < g.N() && g.N() > 1; v = (v + g.N() - 1) % g.N() {
		if s.outOfTime() {
			s.leaveOpen("time ran out while it was shrunk")
			break
		}
		s.setGraph(without(g, v))
		verdict := s.decide(s.filter.eval)
		if s.err != nil {
			return nil
		}
		if kept++; verdict.isTrue() {
			g, kept, s.doubt = s.graph(), 0, ""
		} else if !verdict.settled() {
			s.leaveOpen("so may a smaller graph, where %s", s.unsettled())
		}
	}
	if s.setGraph(g); g == original {
		return line
	}
	line, s.err = encodeLine(s.flipped(g))
	return line
}

func without(g *graph.Graph, v int) *graph.Graph {
	others := make([]int, 0, g.N())
	for u := range g.N() {
		if u != v {
			others = append(others, u)
		}
	}
	return g.Induced(others)
}

// describe makes the subject a Find.
func (s *subject) describe(name string) *Find {
	find := &Find{Name: name, Graph: s.graph(), Values: map[string]any{}}
	for id := range s.names.all() {
		inv := &invariants[id]
		switch v := s.decide(func(s *subject) value { return s.known[id] }); {
		case v.isMissing():
			find.Values[inv.name] = nil
		case !v.settled():
			find.Values[inv.name] = nil
			s.leaveOpen("%s", s.unsettled())
		case inv.isTruth:
			find.Values[inv.name] = v.isTrue()
		default:
			find.Values[inv.name] = int(v.lo)
		}
	}
	if !s.options.Certify || s.err != nil {
		return find
	}
	var numbered *graph.Graph
	if numbered, s.err = withoutLabels(find.Graph); s.err != nil {
		return find
	}
	find.Cover = s.certify(numbered, "bc", find.Values["bc"])
	if s.names.has("bp") {
		find.Partition = s.certify(numbered, "bp", find.Values["bp"])
	}
	return find
}

// withoutLabels returns g as a reader of its line would have it.
func withoutLabels(g *graph.Graph) (*graph.Graph, error) {
	line, err := encodeLine(g)
	if err != nil {
		return nil, err
	}
	return graphio.ParseGraph6(line)
}

// certify proves bc or bp, and holds the result against the value that the hunt used, if any.
func (s *subject) certify(g *graph.Graph, name string, used any) *cert.Certificate {
	opts := s.solverOptions(name == "bp")
	if g.N() <= searchAlone {
		opts.Engine = exact.SAT
	}
	result, err := s.solver.Solve(s.context(), g, opts)
	if err != nil && !errors.Is(err, exact.ErrUndecided) {
		s.err = err
		return nil
	}
	if k, ok := used.(int); ok && (k < result.Lower || k > result.Upper) {
		s.err = fmt.Errorf("%w: the hunt found %s = %d, and the certificate has %d to %d", ErrDisagreement, name, k, result.Lower, result.Upper)
	}
	if !result.Optimal() {
		s.leaveOpen("its certificate shows only that %s is %d to %d", name, result.Lower, result.Upper)
	}
	return result.Certificate
}
