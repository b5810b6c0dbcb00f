package refute

import (
	"cmp"
	"context"
	"slices"

	"bcverify/internal/lists"
	"bcverify/internal/search/tuning"
	"bcverify/internal/trusted/clauses"
	"bcverify/internal/trusted/cnf"
)

// A cube is the literals that a case assumes.
type cube []cnf.Lit

// A splitter grows a tree of decisions, each on whether a vertex is on one side of one biclique.
type splitter struct {
	ctx        context.Context
	db         *clauses.Set
	sides      []cnf.Lit // the variables to decide on, in the formula's order
	candidates int
}

// A node is a case of the tree.
type node struct {
	assumed  cube
	known    cube // what is assumed, and what looking ahead has found to follow
	assigned int  // the literals that propagation then makes true
}

// split divides a case into up to count cases, in depth-first order. It goes on with the case in which least is known.
func (q *question) split(ctx context.Context, assumed cube, count int) (cases []cube, err error) {
	db, err := clauses.Load(ctx, q.formula)
	if err != nil {
		return nil, err
	}
	s := &splitter{ctx, db, sideVariables(q.formula), tuning.LookAhead}
	if q.Encoding == cnf.VerticesName {
		s.candidates = 1
	}
	open := []*node{{assumed: assumed, known: assumed}} // the next one last
	for last := 0; last >= 0; last = len(open) - 1 {
		n, children := open[last], []*node(nil)
		if len(cases)+len(open) < count && !db.Refuted() {
			children = s.branch(n)
		}
		open = open[:last]
		if children == nil {
			cases = append(cases, n.assumed)
		}
		for _, child := range children {
			at, _ := slices.BinarySearchFunc(open, child, func(a, b *node) int {
				return cmp.Or(b.assigned-a.assigned, slices.Compare(b.assumed, a.assumed))
			})
			open = slices.Insert(open, at, child)
		}
	}
	slices.SortFunc(cases, func(a, b cube) int { return slices.Compare(b, a) }) // a variable comes before its negation
	return cases, ctx.Err()
}

func sideVariables(f *cnf.Formula) (variables []cnf.Lit) {
	for _, side := range f.Sides {
		for _, l := range side {
			variables = append(variables, max(l, -l))
		}
	}
	return lists.Distinct(variables)
}

func (s *splitter) assume(l cnf.Lit) bool { return s.db.Assume(clauses.FromDIMACS(int(l))) }

// gain returns how many literals follow from one, or 0 if a conflict does.
func (s *splitter) gain(l cnf.Lit) int {
	before := s.db.Assigned()
	defer s.db.Undo(before)
	if !s.assume(l) {
		return 0
	}
	return s.db.Assigned() - before
}

// branch returns two cases, of which propagation refutes neither, or nil if it refutes the node or leaves nothing free.
func (s *splitter) branch(n *node) []*node {
	defer s.db.Undo(s.db.Assigned())
	child := func(l cnf.Lit) *node {
		return &node{append(slices.Clip(n.assumed), l), append(slices.Clip(n.known), l), s.db.Assigned() + s.gain(l)}
	}
	for from := 0; s.ctx.Err() == nil && lists.All(n.known[from:], s.assume); from = len(n.known) - 1 {
		choice, isForced := s.lookAhead()
		if choice == 0 {
			break
		} else if !isForced {
			return []*node{child(choice), child(-choice)}
		}
		n.known = append(slices.Clip(n.known), choice)
	}
	return nil
}

// lookAhead returns a literal whose opposite leads to a conflict, or else the
// candidate from which most follows both ways. It returns 0 if no variable is free.
func (s *splitter) lookAhead() (choice cnf.Lit, isForced bool) {
	most, tried := 0, 0
	for _, v := range s.sides {
		if !s.db.IsFree(clauses.FromDIMACS(int(v))) {
			continue
		}
		switch ifTrue, ifFalse := s.gain(v), s.gain(-v); {
		case ifTrue == 0:
			return -v, true
		case ifFalse == 0:
			return v, true
		case ifTrue*ifFalse > most:
			choice, most = v, ifTrue*ifFalse
		}
		tried++
		if tried == s.candidates {
			break
		}
	}
	return choice, false
}

// isSplit reports whether some cases divide another, and leave nothing of it out.
func isSplit(f *cnf.Formula, assumed cube, cases []cube) bool {
	tree := clauses.NewTree(f.Variables)
	for _, inner := range cases {
		isInside := len(inner) >= len(assumed) && slices.Equal(inner[:len(assumed)], assumed)
		if !isInside || tree.Add(inner[len(assumed):]) != nil {
			return false
		}
	}
	return tree.Finish() == nil
}
