package sat

import (
	"context"

	"github.com/crillab/gophersat/solver"
)

// runGophersat leaves the solver running unless it reached a verdict, so the
// process must then end. It uses plain clauses and a fresh solver, since
// Assume, AppendClause and package bf give wrong answers in v1.4.0.
func runGophersat(ctx context.Context, request Request) Answer {
	learned := make(chan string, 256)
	var answer Answer // complete once learned is closed
	go func() {
		defer close(learned)
		s := solver.New(solver.ParseSliceNb(clausesOf(request), request.Formula.Variables))
		s.Certified, s.CertChan = true, learned
		if answer.Verdict = Unsatisfiable; s.Solve() == solver.Sat {
			answer = Answer{Verdict: Satisfiable, Model: s.Model()}
		}
	}()
	var proof []byte
	for conflicts := 0; ; conflicts++ {
		select {
		case <-ctx.Done():
			return Answer{}
		case line, more := <-learned:
			switch {
			case !more && answer.Verdict == Satisfiable:
				return answer
			case !more:
				return Answer{Verdict: Unsatisfiable, Proof: proof}
			case request.MaxConflicts > 0 && conflicts >= request.MaxConflicts:
				return Answer{Verdict: OutOfConflicts}
			case len(proof) > request.MaxProof:
				return Answer{Verdict: OutOfMemory}
			}
			proof = append(append(proof, line...), '\n')
		}
	}
}

func clausesOf(request Request) [][]int {
	literals := make([]int, len(request.Formula.Literals))
	clauses := make([][]int, 0, request.Formula.Clauses)
	start := 0
	for i, l := range request.Formula.Literals {
		if literals[i] = int(l); l == 0 {
			clauses, start = append(clauses, literals[start:i]), i+1
		}
	}
	return clauses
}
