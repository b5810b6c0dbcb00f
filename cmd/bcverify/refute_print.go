package main

import (
	"fmt"

	"bcverify/exact/refute"
	"bcverify/graph/graphio"
	"bcverify/internal/report"
)

// refuted is the JSON of refute, but for the cover.
type refuted struct {
	coverResult
	Partition bool   `json:"partition"`
	K         int    `json:"k"`
	Shard     string `json:"shard,omitempty"`
	// Suffice is null if the run was stopped, or has refuted only a shard.
	Suffice *bool `json:"suffice"`
	Refuted int   `json:"refuted"`
	Open    int   `json:"open"`
	// These are for one core. Nothing is estimated before the first case is done.
	SecondsSpent float64  `json:"seconds_spent"`
	SecondsLeft  *float64 `json:"seconds_left"`
}

func (r *refuteRun) fields(record graphio.Record, result refute.Result, stopped error) refuted {
	out := refuted{
		coverResult: resultFor(record), Partition: r.partition, K: r.k, Shard: r.shard,
		Refuted: result.Refuted, Open: result.Open, SecondsSpent: result.Spent,
	}
	out.cover, out.certificate = result.Cover, result.Certificate
	verdict, more := r.describe(result, stopped)
	out.summary = out.title + ": " + verdict + conventions(out.Conventions) + "\n" + more
	if result.Cover != nil || result.Certificate != nil {
		out.Suffice = new(result.Cover != nil)
	}
	if stopped == nil {
		out.SecondsLeft = new(0.0)
	} else if result.Left > 0 {
		out.SecondsLeft = &result.Left
	}
	return out
}

// describe returns the line with the verdict, and the lines below it.
func (r *refuteRun) describe(result refute.Result, stopped error) (verdict, more string) {
	number, cases := numberName(r.partition), report.Count(result.Refuted+result.Open, "case")
	if r.opts.Shards > 1 {
		cases += " of shard " + r.shard
	}
	switch took := "which took " + describeSeconds(result.Spent) + " on one core"; {
	case result.Cover != nil:
		return fmt.Sprintf("%s ≤ %d, by these bicliques", number, len(result.Cover)), ""
	case result.Certificate != nil:
		return fmt.Sprintf("%s ≥ %d: refuted k = %d in %s, %s", number, r.k+1, r.k, cases, took), ""
	case stopped == nil:
		return fmt.Sprintf("refuted the %s for k = %d, %s", cases, r.k, took), ""
	}
	verdict = "undecided: " + whyStopped(stopped)
	if result.Open == 0 {
		return verdict, ""
	}
	more = fmt.Sprintf("  Refuted so far: %d of %s.\n", result.Refuted, cases)
	more += "  Time left: " + describeLeft(result.Progress, 1) + " on one core"
	if *r.jobs > 1 && result.Left > 0 {
		more += fmt.Sprintf(", or %s on %d", describeLeft(result.Progress, *r.jobs), *r.jobs)
	}
	return verdict, more + ". The same command goes on from here.\n"
}

func describeLeft(p refute.Progress, cores int) string {
	switch {
	case p.Left == 0:
		return "unknown"
	case p.AtLeast:
		return "at least " + describeSeconds(p.Left/float64(cores))
	}
	return "about " + describeSeconds(p.Left/float64(cores))
}

// describeSeconds uses the largest unit of which there are two or more.
func describeSeconds(seconds float64) string {
	amount, name := seconds, "seconds"
	for i, size := range []float64{60, 60, 24, 365} {
		if amount < 2*size {
			break
		}
		amount, name = amount/size, []string{"minutes", "hours", "days", "years"}[i]
	}
	if amount < 10 {
		return fmt.Sprintf("%.1f %s", amount, name)
	}
	return fmt.Sprintf("%.0f %s", amount, name)
}
