package hunt

import (
	"iter"
	"slices"

	"bcverify/internal/lists"
)

// shrink deletes vertices, the last first, until no single deletion leaves a
// match. It leaves the result as the subject, and returns its line.
func (s *subject) shrink(line []byte) []byte {
	g := s.Graph()
	original := g
	// The expression need not be monotone, so a vertex that had to stay is tried again after a deletion.
	for v, kept := g.N()-1, 0; kept < g.N() && g.N() > 1; v = (v + g.N() - 1) % g.N() {
		if s.outOfTime() {
			s.leaveOpen("time ran out while it was shrunk")
			break
		}
		s.setGraph(g.Induced(slices.Delete(lists.UpTo(g.N()), v, v+1)))
		verdict := s.decide(s.filter.eval)
		if s.err != nil {
			return nil
		}
		if kept++; verdict.isTrue() {
			g, kept, s.doubt = s.Graph(), 0, ""
		} else if !verdict.settled() {
			s.leaveOpen("so may a smaller graph, where %s", s.unsettled())
		}
	}
	if s.setGraph(g); g == original {
		return line
	}
	line, s.err = encodeLine(s.flipped(g), "")
	return line
}

// isMinimal reports whether the subject is known to have no smaller induced subgraph that matches.
func (s *subject) isMinimal() bool {
	g, earlier := s.Graph(), s.doubt
	for vertices := range properSubsets(g.N()) {
		if s.outOfTime() {
			s.leaveOpen("time ran out before all its subgraphs were tried")
			return false
		}
		s.setGraph(g.Induced(vertices))
		verdict := s.decide(s.filter.eval)
		if s.err != nil || verdict.isTrue() {
			s.doubt = earlier
			return false
		}
		if !verdict.settled() {
			s.leaveOpen("so may a smaller graph, where %s", s.unsettled())
		}
	}
	s.setGraph(g)
	return s.doubt == ""
}

// properSubsets yields the sets of 1 to n-1 of n vertices, ascending and each valid until
// the next. The sizes go n-1, 1, n-2, 2, ..., so that those with few sets come first.
func properSubsets(n int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var extend func(set []int, from, size int) bool
		extend = func(set []int, from, size int) bool {
			if len(set) == size {
				return yield(set)
			}
			for v := from; v+size-len(set) <= n; v++ {
				if !extend(append(set, v), v+1, size) {
					return false
				}
			}
			return true
		}
		set := make([]int, 0, n)
		for few, many := 1, n-1; few <= many; few, many = few+1, many-1 {
			if !extend(set, 0, many) || few < many && !extend(set, 0, few) {
				return
			}
		}
	}
}
