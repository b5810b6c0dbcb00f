package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"bcverify/cert"
	"bcverify/cmd/bcverify/internal/output"
	"bcverify/cmd/bcverify/internal/outside"
	"bcverify/corpus"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/graph/graphio"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/bounds"
	"bcverify/internal/task"
	"bcverify/verify"
	"bcverify/verify/htmlreport"
)

var verifyCommand = &command{
	name:    "verify",
	args:    "[FILE...]",
	summary: "Compare a heuristic with the minimum, and give a verdict on each claim of the paper",
	details: `With no FILE it checks the built-in corpus. One graph gets a report; many get a table, with
totals on standard error. The built-in heuristics, best and paper, are graded beside yours.

A claim holds, is violated, is not-applicable, stays undecided, or is assumed: the numbers agree
with it, but the lower bound on bc that it needs rests on the claim itself, on Theorem 1 or
on the volume bound.

Each graph gets a fixed budget of work, the same on any machine, which takes some tens of seconds
if it is used up. Then its bounds are reported. --effort multiplies the budget. --timeout puts a
time limit in place of the budget for bc, and --timeout 0 searches until bc is known.

The status is 1 for a violated claim, an invalid cover, a change for the worse or a missing graph.
It is 3 if bc, a claim of the paper or a flag stays undecided, or if no cover was graded. With
--no-claims and --baseline together, bc comes from the baseline, and the status from the covers alone.`,
	examples: []string{
		"bcverify verify",
		"bcverify gen counterexample | bcverify verify -",
		"bcverify verify --covers mine.jsonl --html report.html graphs.g6",
		"bcverify verify --no-claims --heuristic 'old=python3 old.py' --heuristic new=./new --as csv graphs.g6",
		"bcverify verify --no-claims --heuristic ./mine --json graphs.g6 > old.jsonl",
		"bcverify verify --no-claims --heuristic ./mine --baseline old.jsonl graphs.g6",
	},
	setup: setupVerify,
}

// bcBudget is the work for the bc of one graph at effort 1, in the units of [exact.Options]. Tests lower it.
var bcBudget int64 = 20_000_000_000

// verifyRun is one run of the command.
type verifyRun struct {
	subset                         bool
	baselineFile, coversFile, html string
	commands                       []string // of --heuristic
	jobs                           *int
	input                          *inputFlags

	*console
	opts     verify.Options // those that all graphs share
	programs *outside.Group
	covers   *verify.Covers
	baseline *verify.Baseline
	page     *htmlreport.Page
	pageFile *output.File
	printer  verifyPrinter
	board    boundsBoard

	totals           verify.Totals
	changes          verifyChanges
	undecided        map[string]int // graphs, by the limit that left them so
	known, confirmed int            // values of bc in the corpus
	isGraded         bool
	hasFailed        bool
}

var htmlReport = output.Kind{Name: "a report of bcverify", Is: func(start string) bool {
	return strings.HasPrefix(start, "<!DOCTYPE html>") && strings.Contains(start, "<title>bcverify: ")
}}

func setupVerify(fs *pflag.FlagSet) action {
	v := &verifyRun{printer: verifyPrinter{json: addJSONFlag(fs)}, undecided: map[string]int{}}
	fs.StringVar(&v.baselineFile, "baseline", "", "list what got better and worse since the 'verify --json' output in `FILE`")
	fs.StringVar(&v.coversFile, "covers", "", "grade the covers in `FILE`, as from 'heuristic --json' or '--as csv'")
	fs.BoolVar(&v.subset, "subset", false, "the run is meant to lack some graphs or heuristics of --baseline or --covers")
	fs.StringVar(&v.html, "html", "", "also write a self-contained page to `FILE`")
	fs.IntVar(&v.opts.Effort, "effort", 1, "multiply by `N` the budgets of work after which bc or a claim is left undecided or assumed")
	timeout := addTimeoutFlag(fs)
	fs.Lookup("timeout").Usage = "time limit for each graph, such as 30s or 10m, in place of the budget for bc; 0 for no limit"
	fs.StringArrayVar(&v.commands, "heuristic", nil, "grade `[NAME=]COMMAND`, which prints a line of cover JSON "+
		"for each graph6 line on its input, within --timeout or else 10s; may be repeated")
	fs.BoolVar(&v.opts.NoClaims, "no-claims", false, "only grade the heuristics against bc, and skip the paper's claims and invariants")
	fs.BoolVar(&v.opts.Times, "times", false, "add the seconds that each heuristic took")
	fs.Var(choice(&v.printer.form, tableForms), "as", "print the table as text, or as CSV with a column for each heuristic")
	solving := addSolverFlags(fs)
	v.jobs, v.input = addJobsFlag(fs), addInputFlags(fs)
	return func(ctx context.Context, c *console, paths []string) (status, error) {
		v.console, v.printer.out = c, c.stdout
		if err := v.prepare(ctx, paths); err != nil {
			return statusDone, err
		}
		solving.Jobs = *v.jobs
		if !fs.Changed("timeout") && int64(v.opts.Effort) <= math.MaxInt/bcBudget {
			solving.MaxWork = v.opts.Effort * int(bcBudget)
		}
		v.opts.Exact, v.opts.Timeout = *solving, time.Duration(*timeout)
		v.opts.Solver = new(exact.Solver)
		defer v.opts.Solver.Close()
		v.programs, ctx = outside.NewGroup(ctx, answerLimit(fs, timeout))
		defer v.programs.Close() //nolint:errcheck // covers are validated, so a line left over does no harm
		for i, command := range v.commands {
			name, command := nameHeuristic(command, i)
			program, err := v.programs.Start(strings.TrimSuffix("the heuristic "+name, " heuristic"), command)
			if err != nil {
				return statusBadInput, err
			}
			v.opts.Add(name, program.Cover)
		}
		return v.run(ctx, paths)
	}
}

// answerLimit is how long an outside program may take over a graph. It is finite by default, so that a hang cannot stall a run.
func answerLimit(fs *pflag.FlagSet, timeout *timeLimit) time.Duration {
	if fs.Changed("timeout") {
		return time.Duration(*timeout)
	}
	return 10 * time.Second
}

// nameHeuristic splits the value of the i-th --heuristic. Without names they are heuristic, heuristic2, and so on.
func nameHeuristic(value string, i int) (name, command string) {
	if name, command, ok := strings.Cut(value, "="); ok && !strings.ContainsAny(name, ` /\'"`) {
		return name, command
	} else if i > 0 {
		return fmt.Sprint("heuristic", i+1), value
	}
	return "heuristic", value
}

// prepare meets all errors that it can before the work starts.
func (v *verifyRun) prepare(ctx context.Context, paths []string) error {
	switch {
	case v.opts.Effort < 1:
		return usagef("--effort must be at least 1")
	case len(paths) == 0 && (v.input.complement || v.input.options.Bipartite || v.input.options.Format != ""):
		return usagef("flags for reading graphs need a FILE, or - for standard input")
	case v.coversFile != "" && v.commands != nil:
		return usagef("give --covers or --heuristic, not both")
	case *v.printer.json && v.printer.isCSV():
		return usagef("give either --as or --json")
	case v.html == "-":
		return usagef("--html needs a file, as standard output has the results")
	}
	err := cmp.Or(refuseStdinTwice(paths, v.baselineFile, v.coversFile), refuseOtherFormat(v.html, "HTML"))
	if err == nil && v.html != "" {
		v.page = htmlreport.New()
		v.pageFile, err = v.outputs.Prepare(htmlReport, v.html, slices.Concat(paths, []string{v.baselineFile, v.coversFile})...)
	}
	if err == nil && v.baselineFile != "" {
		v.baseline, err = readWhole(ctx, v.console, v.baselineFile, decoding(v.input, verify.ReadBaseline))
	}
	if err == nil && v.coversFile != "" {
		if v.covers, err = readWhole(ctx, v.console, v.coversFile, decoding(v.input, verify.ReadCovers)); err == nil {
			v.covers.IgnoreCase = v.input.ignoresCase()
		}
	}
	return err
}

// verifyItem is a graph on its way through the run.
type verifyItem struct {
	graphio.Record
	known      *corpus.Entry // nil outside the corpus
	opts       verify.Options
	report     *verify.Report
	isCutShort bool
}

// items returns the graphs of the files or, if there are none, of the corpus. Stored records are matched with them in order.
func (v *verifyRun) items(ctx context.Context, paths []string) task.Source[verifyItem] {
	graphs, known := v.input.graphs(ctx, v.console, paths), map[*graph.Graph]*corpus.Entry{}
	if len(paths) == 0 {
		v.note("Checking the built-in corpus. For other graphs give a FILE, or - for standard input.")
		graphs = task.Items(lists.Map(corpus.Default(), func(entry corpus.Entry) graphio.Record {
			known[entry.Graph], paths = &entry, append(paths, entry.Name)
			return graphio.Record{Name: entry.Name, Graph: entry.Graph}
		})...)
	}
	for _, name := range paths {
		v.printer.makeRoomFor(name)
	}
	return func(use func(verifyItem) error) error {
		return graphs(func(record graphio.Record) error {
			item := verifyItem{Record: record, known: known[record.Graph], opts: v.opts}
			if v.covers != nil {
				item.opts.Heuristic = v.covers.Take(record.Name)
			}
			if v.baseline != nil {
				v.baseline.Take(record.Name, &item.opts)
			}
			return use(item)
		})
	}
}

func (v *verifyRun) run(ctx context.Context, paths []string) (status, error) {
	stop := v.progress.Show(v.board.status)
	err := mapGraphs(ctx, v.console, *v.jobs, v.items(ctx, paths), verifyItem.Title, v.check, v.emit)
	stop()
	_, unwritten := io.WriteString(v.stdout, v.printer.single)
	err = errors.Join(cmp.Or(err, ctx.Err()), unwritten) // an interrupt may have cut only the last graph short
	if unusable := v.programs.Err(); unusable != nil {
		return statusBadInput, unusable
	} else if err != nil && !errors.Is(err, context.Canceled) && !errors.Is(err, task.ErrPanic) {
		return statusBadInput, err
	}
	if err := v.conclude(err == nil); err != nil {
		return statusBadInput, err
	}
	switch {
	case v.hasFailed:
		return statusFailed, err
	case len(v.undecided) > 0:
		return statusUndecided, err
	case err == nil && !v.isGraded:
		v.note("No heuristic under test gave a cover of any graph, so nothing was graded.")
		return statusUndecided, nil
	}
	return statusDone, err
}

func (v *verifyRun) check(ctx context.Context, item verifyItem) (_ verifyItem, err error) {
	update, finish := v.board.start(item.Title())
	defer finish()
	item.opts.Exact.Progress = update
	item.report, err = verify.Check(ctx, item.Graph, item.opts)
	item.isCutShort = ctx.Err() != nil
	return item, cmp.Or(v.programs.Err(), err)
}

func (v *verifyRun) emit(item verifyItem) error {
	r := item.report
	r.Name = item.Title()
	v.totals.Add(r)
	v.hasFailed = v.hasFailed || r.Failed()
	if limit := r.Undecided(); limit != nil && !item.isCutShort {
		v.undecided[adviceOn(limit)]++
	}
	for name, err := range r.Heuristics() {
		v.isGraded = v.isGraded || name != "best" && name != "paper" && r.Value(name).Exact()
		if err != nil && v.printer.isCSV() { // which has no room for the cause
			v.note("invalid: %s: %s: %v", report.Name(r.Name), name, err)
		}
	}
	if item.known != nil && item.known.BC >= 0 {
		v.confirm(item.known, r.BC)
	}
	if v.baseline != nil && !item.isCutShort {
		v.changes.add(r, v.subset)
	}
	if v.page != nil {
		v.page.Add(item.Graph, r)
	}
	return v.printer.add(r, item.Record)
}

// adviceOn says which flag raises the limit that left a graph undecided.
func adviceOn(limit error) string {
	switch {
	case errors.Is(limit, context.DeadlineExceeded):
		return "The time ran out, and a longer --timeout buys more"
	case errors.Is(limit, exact.ErrWork):
		return "The budget for bc ran out. A larger --effort buys more, and --timeout 0 sets no limit"
	case errors.Is(limit, cert.ErrTooLarge):
		return "The memory ran out, and --memory raises its limit"
	}
	return "A larger --effort may help what stayed " + report.Reason(limit)
}

func (v *verifyRun) confirm(entry *corpus.Entry, bc bounds.Interval) {
	v.known++
	if bc == bounds.Exactly(entry.BC) {
		v.confirmed++
	} else if entry.BC < bc.Lower || bc.Upper < entry.BC {
		v.hasFailed = true
		v.note("%s: bc is %v, against the known value %d (%s)", entry.Name, bc, entry.BC, entry.Source)
	}
}

// conclude writes all that comes after the last graph.
func (v *verifyRun) conclude(isComplete bool) error {
	if v.totals.Graphs != 1 { // whose report says it all
		fmt.Fprintf(v.stderr, "\n%v", &v.totals)
	}
	if v.known > 0 {
		v.note("known bc:   confirmed on %d of %d", v.confirmed, v.known)
	}
	for _, advice := range slices.Sorted(maps.Keys(v.undecided)) {
		v.note("Undecided on %s: %s.", report.Count(v.undecided[advice], "graph"), advice)
	}
	if v.page != nil {
		if !isComplete {
			v.page.Interrupted()
		}
		if err := v.pageFile.Write(v.page.Write); err != nil {
			return err
		}
	}
	if v.covers != nil && isComplete {
		v.requireUsed(v.coversFile, v.covers.Unused())
	}
	if v.baseline == nil {
		return nil
	}
	if isComplete && v.changes.compared == 0 {
		return fmt.Errorf("%s has nothing on any graph of this run, so nothing was compared; give the same graphs as then", v.baselineFile)
	}
	v.hasFailed = v.hasFailed || v.changes.worse != nil
	err := v.changes.write(v.console, v.baselineFile, *v.printer.json || v.printer.isCSV())
	if isComplete {
		v.requireUsed(v.baselineFile, v.baseline.Unused())
	}
	return err
}

// requireUsed fails a run that lacks graphs of a stored file, as it has tested less than it seems to.
func (v *verifyRun) requireUsed(file string, unused []string) {
	noteLeftOver(v.console, unused, "Graphs of "+file+" that this run lacks")
	if unused != nil && !v.subset {
		v.hasFailed = true
		v.note("That fails the run. If a subset is meant, give --subset.")
	}
}
