package verify

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"time"

	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/bounds"
)

// Totals counts the reports of a run. The zero value has seen none.
type Totals struct {
	Graphs int
	Claims []ClaimTotals // in the order of [Report.Claims]
	Flags  map[string]int
	// Heuristic has the gaps of the first heuristic.
	Heuristic Gaps

	heuristics []string
	shares     map[share]int
	took       map[string]time.Duration // by heuristic
	soleBest   map[string]int           // by the lower bound that beat all others

	coChordal, failed, undecided int
}

// ClaimTotals counts the verdicts on one claim.
type ClaimTotals struct {
	Name   string
	Counts map[Verdict]int
}

// Gaps counts graphs by how many bicliques a cover has over the minimum, and under -1 those without such a number.
type Gaps map[int]int

// Total returns the number of graphs.
func (g Gaps) Total() (total int) {
	for _, count := range g {
		total += count
	}
	return total
}

// share is the graphs on which one heuristic did alike.
type share struct {
	heuristic, outcome string
	gap                bounds.Interval
}

// Shares yields how many graphs had each outcome for a heuristic: "optimal" first, then as in
// "1 over", "1..3 over" and "unknown (0..2 over)", and last "invalid" and "declined".
func (t *Totals) Shares(heuristic string) iter.Seq2[string, int] {
	place := func(s share) int { return slices.Index([]string{optimal, over, unknown, invalid, declined}, s.outcome) }
	sorted := slices.SortedFunc(maps.Keys(t.shares), func(a, b share) int {
		return cmp.Or(place(a)-place(b), a.gap.Lower-b.gap.Lower, cmp.Compare(a.gap.Upper, b.gap.Upper))
	})
	return func(yield func(string, int) bool) {
		lists.All(sorted, func(s share) bool { return s.heuristic != heuristic || yield(s.label(), t.shares[s]) })
	}
}

func (s share) label() string {
	switch {
	case s.outcome == over:
		return s.gap.String() + " over"
	case s.outcome == unknown && s.gap != bounds.Unknown:
		return fmt.Sprintf("unknown (%v over)", s.gap)
	}
	return s.outcome
}

// Add counts a report.
func (t *Totals) Add(r *Report) {
	t.Graphs++
	if t.Graphs == 1 {
		t.Flags, t.soleBest, t.Heuristic = map[string]int{}, map[string]int{}, Gaps{}
		t.shares, t.took = map[share]int{}, map[string]time.Duration{}
	}
	for i, claim := range r.Claims {
		if i == len(t.Claims) {
			t.Claims = append(t.Claims, ClaimTotals{claim.Name, map[Verdict]int{}})
		}
		t.Claims[i].Counts[claim.Verdict]++
	}
	for _, g := range r.grades {
		if !slices.Contains(t.heuristics, g.name) {
			t.heuristics, t.shares[share{heuristic: g.name, outcome: optimal}] = append(t.heuristics, g.name), 0
		}
		t.shares[share{g.name, r.outcome(g), r.excess(g.size)}]++
		t.took[g.name] += g.took
	}
	for _, flag := range r.Flags {
		t.Flags[flag]++
	}
	if best := r.bestBounds(); len(best) == 1 {
		t.soleBest[best[0]]++
	}
	if gap := r.Gap(); gap.Exact() {
		t.Heuristic[gap.Lower]++
	} else {
		t.Heuristic[-1]++
	}
	if r.coChordal {
		t.coChordal++
	}
	if r.Failed() {
		t.failed++
	}
	if r.Undecided() != nil {
		t.undecided++
	}
}

// String returns the lines that "bcverify verify" prints after its table. The first sums them up.
func (t *Totals) String() string {
	text := fmt.Sprintf("%s, %d co-chordal: %d failed a check, %d undecided",
		report.Count(t.Graphs, "graph"), t.coChordal, t.failed, t.undecided)
	const row = "\n%-16s  %7v  %8v  %7v  %9v  %14v"
	if len(t.Claims) > 0 {
		text += fmt.Sprintf("\n"+row, "claim", Holds, violated, assumed, undecided, notApplicable)
	}
	for _, c := range t.Claims {
		on := c.Counts
		text += fmt.Sprintf(row, c.Name, on[Holds], on[violated], on[assumed], on[undecided], on[notApplicable])
	}
	text += "\n"
	for _, name := range t.heuristics {
		for label, count := range t.Shares(name) {
			if label == optimal {
				text += fmt.Sprintf("\n%-11s optimal on %d of %d (%s%%)", name+":", count, t.Graphs, report.Percent(count, t.Graphs))
			} else {
				text += fmt.Sprintf(", %s on %d", label, count)
			}
		}
		text += seconds(t.took[name])
	}
	text += "\nflags:      " + cmp.Or(report.Tally(t.Flags, " on "), "none")
	if len(t.Claims) > 0 {
		text += "\nbest bound: " + cmp.Or(report.Tally(t.soleBest, " alone on "), "no lower bound of the paper beat the others")
	}
	return text + "\n"
}
