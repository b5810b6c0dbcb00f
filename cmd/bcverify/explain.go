package main

import (
	"context"
	"time"

	"bcverify/cert"
	"bcverify/cert/explain"
	"bcverify/exact"
	"bcverify/graph"
)

// explainResult returns the lines of the simplest argument for a result's lower bound. The result's certificate and
// theorems become those of that argument, unless the engine promises another kind of proof.
func explainResult(ctx context.Context, g *graph.Graph, result *exact.Result, opts exact.Options) ([]string, error) {
	known := cert.Certificate{Partition: opts.Partition, Lower: result.Lower}
	if result.Certificate != nil {
		known = *result.Certificate
	}
	proof, err := explain.SimplestProof(ctx, g, known, opts.MemoryLimit)
	if err != nil {
		return nil, err
	}
	if proof.Lower == result.Lower && result.Certificate != nil && opts.Engine == exact.Auto {
		result.Certificate, result.Theorems = &proof, proof.Theorems()
	}
	proof.Lower = result.Lower
	lines, _, err := explain.Of(g, &proof)
	return lines, err
}

// describeExplanation sets the lines of an argument below a verdict.
func describeExplanation(lines []string) (text string) {
	for _, line := range lines {
		text += "  " + line + "\n"
	}
	return text
}

// timeToExplain returns ctx with the deadline of a solve, put off so that bounds which are open at that time still get their reason.
func timeToExplain(ctx, solve context.Context) (context.Context, context.CancelFunc) {
	const grace = time.Second
	if deadline, ok := solve.Deadline(); ok {
		return context.WithDeadline(ctx, deadline.Add(grace))
	}
	return context.WithCancel(ctx)
}
