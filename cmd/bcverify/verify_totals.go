package main

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"bcverify/internal/report"
	"bcverify/verify"
)

// verifyTotals counts what the reports of a run say.
type verifyTotals struct {
	graphs, coChordal, failed, undecided int
	known, confirmed                     int // values of bc from the corpus
	claims                               []string
	verdicts                             map[[2]string]int // by claim and verdict
	flags, soleBest                      map[string]int
	heuristicGaps, paperGaps             map[int]int // graphs by bicliques over the minimum
}

func (t *verifyTotals) add(r *verify.Report) {
	if t.graphs++; t.graphs == 1 {
		t.verdicts, t.flags, t.soleBest = map[[2]string]int{}, map[string]int{}, map[string]int{}
		t.heuristicGaps, t.paperGaps = map[int]int{}, map[int]int{}
		for _, claim := range r.Claims {
			t.claims = append(t.claims, claim.Name)
		}
	}
	for _, claim := range r.Claims {
		t.verdicts[[2]string{claim.Name, string(claim.Verdict)}]++
	}
	for _, flag := range r.Flags {
		t.flags[string(flag)]++
	}
	if len(r.BestBounds) == 1 {
		t.soleBest[r.BestBounds[0]]++
	}
	if gap := r.Gap(); gap.Known() {
		t.heuristicGaps[gap.Lower]++
	}
	if r.BC.Known() && r.Paper.Known() {
		t.paperGaps[r.Paper.Lower-r.BC.Lower]++
	}
	if r.CoChordal {
		t.coChordal++
	}
	if r.Failed() {
		t.failed++
	}
	if r.Undecided() {
		t.undecided++
	}
}

// addKnown reports whether r agrees with a known value of bc.
func (t *verifyTotals) addKnown(r *verify.Report, bc int) bool {
	agrees := r.BC.Lower <= bc && bc <= r.BC.Upper
	t.known++
	if agrees && r.BC.Known() {
		t.confirmed++
	}
	if !agrees && !r.Failed() {
		t.failed++
	}
	return agrees
}

func (t *verifyTotals) write(w io.Writer) {
	if t.graphs == 1 {
		return // its report says it all
	}
	var text bytes.Buffer
	fmt.Fprintf(&text, "\n%d graphs, %d co-chordal: %d failed a check, %d undecided\n", t.graphs, t.coChordal, t.failed, t.undecided)
	if t.graphs > 0 {
		verdicts := []verify.Verdict{verify.Holds, verify.Violated, verify.Assumed, verify.Undecided, verify.NotApplicable}
		fmt.Fprintf(&text, "\n%-16s", "claim")
		for _, verdict := range verdicts {
			fmt.Fprintf(&text, "  %7s", verdict)
		}
		for _, claim := range t.claims {
			fmt.Fprintf(&text, "\n%-16s", claim)
			for _, verdict := range verdicts {
				fmt.Fprintf(&text, "  %*d", max(len(verdict), 7), t.verdicts[[2]string{claim, string(verdict)}])
			}
		}
		fmt.Fprintf(&text, "\n\nheuristic:  %s\npaper:      %s\n", describeGaps(t.heuristicGaps), describeGaps(t.paperGaps))
		fmt.Fprintf(&text, "flags:      %s\nbest bound: %s\n", describeCounts(t.flags, " on "), describeCounts(t.soleBest, " alone on "))
	}
	if t.known > 0 {
		fmt.Fprintf(&text, "known bc:   confirmed on %d of %d\n", t.confirmed, t.known)
	}
	fmt.Fprint(w, text.String())
}

func describeGaps(gaps map[int]int) string {
	total, over := 0, ""
	for _, gap := range slices.Sorted(maps.Keys(gaps)) {
		if total += gaps[gap]; gap > 0 {
			over += fmt.Sprintf(", %d over on %d", gap, gaps[gap])
		}
	}
	if total == 0 {
		return "no cover to grade"
	}
	// Rounded down, so that 100% means all.
	return fmt.Sprintf("optimal on %d of %d (%.1f%%)%s", gaps[0], total, float64(1000*gaps[0]/total)/10, over)
}

func describeCounts(counts map[string]int, link string) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprint(name, link, counts[name]))
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ", ")
}

// verifyComparison collects the changes since a baseline.
type verifyComparison struct {
	file          string
	baseline      *verify.Baseline
	compared      int
	better, worse []string // a line for each graph
	fresh         []string // graphs that the baseline lacks
}

func (c *verifyComparison) add(r *verify.Report) {
	changes, found := c.baseline.Compare(r)
	if !found {
		c.fresh = append(c.fresh, r.Name)
		return
	}
	c.compared++
	byWorse := map[bool][]string{}
	for _, change := range changes {
		byWorse[change.Worse] = append(byWorse[change.Worse], fmt.Sprintf("%s %s → %s", change.Field, change.Old, change.New))
	}
	if list := byWorse[false]; list != nil {
		c.better = append(c.better, fmt.Sprintf("better  %s: %s\n", shortName(r.Name), strings.Join(list, ", ")))
	}
	if list := byWorse[true]; list != nil {
		c.worse = append(c.worse, fmt.Sprintf("worse   %s: %s\n", shortName(r.Name), strings.Join(list, ", ")))
	}
}

// write lists the changes among the results, unless those are JSON.
func (c *verifyComparison) write(console *console, json, complete bool) error {
	out := console.stdout
	if json {
		out = console.stderr
	}
	if lines := slices.Concat(c.better, c.worse); len(lines) > 0 {
		if _, err := io.WriteString(out, "\n"+strings.Join(lines, "")); err != nil {
			return err
		}
	}
	console.note("")
	noteLeftOver(console, c.fresh, "Graphs that "+c.file+" lacks")
	if complete {
		noteLeftOver(console, c.baseline.Unused(), "Graphs of "+c.file+" that this run lacks")
		if c.compared == 0 {
			return fmt.Errorf("no graph of this run is in %s, so nothing was compared; give the same graphs as then", c.file)
		}
	}
	console.note("Against %s: %s compared, %d better, %d worse", c.file, report.Count(c.compared, "graph", "graphs"), len(c.better), len(c.worse))
	return nil
}

func noteLeftOver(c *console, names []string, what string) {
	if len(names) > 0 {
		c.note("%s: %d, the first being %q", what, len(names), shortName(names[0]))
	}
}
