// Package tally counts what the reports of a verify run say, for the terminal and for the HTML page.
package tally

import (
	"fmt"

	"bcverify/verify"
)

// Verdicts is the order in which totals show them.
var Verdicts = []verify.Verdict{verify.Holds, verify.Violated, verify.Assumed, verify.Undecided, verify.NotApplicable}

// Totals counts graphs. The zero value has seen none.
type Totals struct {
	Graphs, CoChordal, Failed, Undecided int
	Claims                               []Claim
	Flags                                map[string]int
	SoleBest                             map[string]int // by the lower bound that beat all others
	Heuristic, Paper                     Gaps
}

// Claim counts the verdicts on one claim.
type Claim struct {
	Name, Statement string
	Counts          map[verify.Verdict]int
}

// Gaps counts covers by how many bicliques they have over the minimum.
type Gaps map[int]int

// Add counts a report.
func (t *Totals) Add(r *verify.Report) {
	if t.Graphs++; t.Graphs == 1 {
		t.Flags, t.SoleBest, t.Heuristic, t.Paper = map[string]int{}, map[string]int{}, Gaps{}, Gaps{}
		for _, claim := range r.Claims {
			t.Claims = append(t.Claims, Claim{claim.Name, claim.Statement, map[verify.Verdict]int{}})
		}
	}
	for i, claim := range r.Claims {
		t.Claims[i].Counts[claim.Verdict]++
	}
	for _, flag := range r.Flags {
		t.Flags[string(flag)]++
	}
	if len(r.BestBounds) == 1 {
		t.SoleBest[r.BestBounds[0]]++
	}
	t.Heuristic.add(r.Heuristic, r.BC)
	t.Paper.add(r.Paper, r.BC)
	if r.CoChordal {
		t.CoChordal++
	}
	if r.Failed() {
		t.Failed++
	}
	if r.Undecided() {
		t.Undecided++
	}
}

func (g Gaps) add(size, bc verify.Value) {
	if size.Known() && bc.Known() {
		g[size.Lower-bc.Lower]++
	}
}

// Total returns the number of covers.
func (g Gaps) Total() (total int) {
	for _, count := range g {
		total += count
	}
	return total
}

// Percent returns the share of covers with the gap, rounded down so that 100.0 means all.
func (g Gaps) Percent(gap int) string {
	return fmt.Sprintf("%.1f", float64(1000*g[gap]/g.Total())/10)
}
