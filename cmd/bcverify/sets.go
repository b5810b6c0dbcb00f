package main

import (
	"context"
	"fmt"

	"bcverify/graph/graphio"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/work"
)

// checkSets asks whether a cover of the conflict graph formulates the allowed sets, if the record has such.
// If not, a model would be wrong, and so is refused. All other results are about the graph itself, and get a note.
func (in *inputFlags) checkSets(ctx context.Context, c *console, record graphio.Record) error {
	if !in.readsSets() {
		return nil
	}
	wantsModel := in.flagValue("as") == "lp"
	if wantsModel && in.complement {
		return usagef("--as lp with --complement would forbid just the pairs that the sets allow")
	}
	limit, _ := parseTimeLimit(in.flagValue("timeout")) // without the flag there is none
	ctx, cancel := limit.apply(ctx)
	defer cancel()
	conflicts, meter := record.Graph, work.Budget(ctx, work.Unlimited)
	if in.complement {
		conflicts = conflicts.Complement()
	}
	var err error
	switch name, wrong := report.Name(record.Title()), classic.UnlistedSet(meter, conflicts, record.Sets); {
	case wrong != nil:
		err = fmt.Errorf("%s: pairs do not decide this constraint: a model would wrongly allow the items %s together",
			name, report.List(lists.Map(wrong, record.Graph.Label)))
	case meter.Stopped():
		err = fmt.Errorf("%s: it is undecided whether pairs decide this constraint: %w", name, ctx.Err())
	default:
		return nil
	}
	if wantsModel {
		return fmt.Errorf("%w; without --as lp you get the cover of the conflict graph", err)
	}
	c.note("note: %s; the results are about the conflict graph alone", err)
	return nil
}
