package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"bcverify/exact"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/work"
)

// SAT has no hope beyond so many bicliques, or beyond so many pairs of an edge and a biclique.
const mostRefutedBicliques, mostRefutedPairs = 30, 500_000

// suggestRefute prints the command that would raise the lower bound of a graph, if there is hope for that.
func (s *solveRun) suggestRefute(r solved, paths []string) (hasPrinted bool) {
	isHopeful := r.Upper <= mostRefutedBicliques && r.M*r.Lower <= mostRefutedPairs
	if r.Lower == r.Upper || !isHopeful || s.opts.Engine == exact.Search {
		return false
	}
	file := paths[0]
	if file == "-" || len(paths) > 1 {
		file = "GRAPH"
	} else if strings.HasPrefix(file, "-") { // which would look like a flag
		file = "./" + file
	}
	k, shared := r.Lower, readingFlags()
	command := fmt.Sprintf("bcverify refute -k %d --work cases-%[1]d --cert refuted-%[1]d.cert", k)
	s.flags.VisitAll(func(flag *pflag.Flag) { // those that say what the question and the solver are
		if flag.Changed && (shared.Lookup(flag.Name) != nil || flag.Name == "partition" || flag.Name == "solver") {
			command += " --" + flag.Name
			if value := flag.Value.String(); value != flag.NoOptDefVal {
				command += "=" + report.ShellWord(value)
			}
		}
	})
	s.note("%s: with that graph alone in its file, this decides whether %s:",
		r.title, report.Count(k, "biclique suffices|bicliques suffice"))
	s.note("  %s %s", command, report.ShellWord(file))
	return true
}

// probe returns what applies --without and --trace to one solve.
func (s *solveRun) probe(title string) *work.Probe {
	probe, began := &work.Probe{Without: s.without}, time.Now()
	if s.trace {
		probe.Moved = func(search string, lower, upper int) {
			s.note("%7.3fs  %-9s  %-16s  %s", time.Since(began).Seconds(), fmt.Sprint(lower, "..", upper), search, title)
		}
	}
	return probe
}

// printTotals gives each search's share of the work, the largest first.
func (s *solveRun) printTotals(title string, totals []work.Total) {
	if len(totals) == 0 {
		return
	}
	all, table := 1.0, title+": where the work went\n    work  seconds  moves  search"
	for _, t := range totals {
		all += float64(t.Work)
	}
	for _, t := range lists.SortedBy(totals, func(t work.Total) int { return -t.Work }) {
		table += fmt.Sprintf("\n%7.1f%% %8.3f %6d  %s", 100*float64(t.Work)/all, t.Time.Seconds(), t.Moves, t.Search)
	}
	s.noteLines(table)
}
