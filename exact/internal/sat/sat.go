// Package sat puts questions to SAT solvers in worker processes. gophersat
// cannot be stopped, and two solves in one process corrupt each other, so each
// solve has a process to itself that can be killed. A worker is the running
// program started again, which this package's init function diverts.
//
// An answer from here is only what a solver said. Callers must check it.
package sat

import (
	"context"
	"sync"

	"bcverify/encode"
)

// Verdict is a solver's answer.
type Verdict int

// The verdicts.
const (
	OutOfConflicts Verdict = iota
	OutOfMemory
	Satisfiable
	Unsatisfiable
)

// Request is one formula to solve.
type Request struct {
	Formula *encode.Formula
	// Program follows the conventions of CaDiCaL and kissat. Empty means gophersat.
	Program string
	// MaxConflicts stops the solver, at the same point on any machine. Zero means no limit.
	MaxConflicts int
	// MaxProof bounds the proof in bytes, and with it the clauses that the solver learns.
	MaxProof int
}

// Answer is a verdict with its unchecked evidence.
type Answer struct {
	Verdict Verdict
	Model   []bool // by variable, from 1
	Proof   []byte // DRAT, as text
}

// Pool keeps idle workers for later requests. The zero value is ready, and safe
// for concurrent use: each request under way has a worker of its own.
type Pool struct {
	mu   sync.Mutex
	idle []*process
}

// Solve answers a request. When ctx ends, the worker is gone before Solve returns ctx.Err().
func (p *Pool) Solve(ctx context.Context, request Request) (Answer, error) {
	if err := ctx.Err(); err != nil {
		return Answer{}, err
	}
	worker, err := p.take()
	if err != nil {
		return Answer{}, err
	}
	answer, err := worker.ask(ctx, request)
	if err != nil || answer.Verdict < Satisfiable { // a solver that was cut short is still running
		worker.stop()
		return answer, err
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, worker)
	return answer, nil
}

func (p *Pool) take() (*process, error) {
	p.mu.Lock()
	if last := len(p.idle) - 1; last >= 0 {
		defer p.mu.Unlock()
		worker := p.idle[last]
		p.idle = p.idle[:last]
		return worker, nil
	}
	p.mu.Unlock()
	return startProcess()
}

// Close ends the idle workers.
func (p *Pool) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, worker := range p.idle {
		worker.stop()
	}
	p.idle = nil
}
