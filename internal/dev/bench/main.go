// Command bench times bcverify on tables of graphs, beside other tools if asked,
// checks every answer, and prints the results in Markdown:
//
//	go run ./internal/dev/bench [flags] [TABLE or FOLDER...]
//
// With no argument it runs the tables in bench/, whose format is in docs/benchmarks.md.
// Each cover is validated, each certificate checked, and each tool's bounds must overlap
// the table's and the other tools'. A ratio is a rival's time over bcverify's, where a run
// that leaves its instance open counts as the limit. A loss is over 20% longer.
//
// The exit status is 1 if an answer is wrong or bcverify fails, and 2 if the tables could not be run.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"bcverify/internal/dev/program"
	"bcverify/internal/task/ordered"
)

type bench struct {
	bcverify, against, baseline, peer string // programs; all but the first may be empty
	heuristic, singles                bool
	tiers                             []string
	match                             string
	timeLimit                         time.Duration
	memoryLimit                       int64 // in MB
	shuffle, fresh                    uint64
	jobs                              int
}

// A tool is one way to bound an instance's value.
type tool struct {
	name string
	run  runner
}

type runner func(context.Context, input) result

// tools returns bcverify and then its rivals.
func (b *bench) tools() []tool {
	tools := []tool{{"bcverify", b.build(b.bcverify)}}
	if b.against != "" {
		tools = append(tools, tool{"other build", b.build(b.against)})
	}
	if b.baseline != "" {
		tools = append(tools, tool{"baseline", coversOnly(b.runBaseline)})
	}
	if b.peer != "" {
		tools = append(tools, tool{"peer", coversOnly(b.runPeer)})
	}
	if b.singles {
		for _, search := range singleSearches {
			tools = append(tools, tool{search, b.build(b.bcverify, "BCVERIFY_ONLY="+search)})
		}
	}
	return tools
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a closed output must be an error, so that the tools get killed
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	var b bench
	fs := pflag.NewFlagSet("go run ./internal/dev/bench [flags] [TABLE or FOLDER...]", pflag.ContinueOnError)
	fs.SortFlags = false
	fs.SetOutput(stderr)
	fs.StringSliceVar(&b.tiers, "tier", nil, "run only these tiers, such as must,reach")
	fs.StringVar(&b.match, "match", "", "run only the instances whose name matches this `regexp`")
	fs.StringVar(&b.against, "against", "", "`path` of another build of bcverify to compare with")
	fs.BoolVar(&b.heuristic, "heuristic", false, "grade the covers of heuristic, in place of timing solve")
	fs.BoolVar(&b.singles, "singles", false, "compare with the best of the solver's searches on its own")
	fs.StringVar(&b.baseline, "baseline", "", "compare with the textbook formula on this SAT `program`, such as cadical")
	fs.StringVar(&b.peer, "peer", "", "compare with BCCbySAT 0.13.3, of Oliver Kullmann's OKlibrary, at this `path`; it needs minisat")
	fs.Uint64Var(&b.shuffle, "shuffle", 0, "shuffle the vertices by this `seed`, from 1")
	fs.Uint64Var(&b.fresh, "fresh", 0, "run only the random kinds, drawn anew from this `seed`, from 1")
	fs.StringVar(&b.bcverify, "bcverify", "", "`path` of the program to time (default: built from this source)")
	fs.DurationVar(&b.timeLimit, "timeout", time.Minute, "time limit for each tool on each instance")
	fs.Int64Var(&b.memoryLimit, "memory", 8192, "on Linux, kill a tool that passes this many `MB`")
	fs.IntVarP(&b.jobs, "jobs", "j", 1, "instances to run at once")
	err := fs.Parse(args)
	faults := 0
	switch {
	case errors.Is(err, pflag.ErrHelp):
		return 0
	case err != nil:
	case b.timeLimit <= 0 || b.memoryLimit <= 0 || b.jobs <= 0:
		err = errors.New("--timeout, --memory and --jobs must be positive")
	case b.heuristic && (b.singles || b.baseline != "" || b.peer != ""):
		err = errors.New("--heuristic compares only with --against")
	default:
		faults, err = b.runTables(ctx, fs.Args(), stdout, stderr)
	}
	if err != nil {
		fmt.Fprintln(stderr, "bench:", err)
		return 2
	}
	return min(faults, 1)
}

func (b *bench) runTables(ctx context.Context, paths []string, stdout, stderr io.Writer) (faults int, err error) {
	instances, err := b.choose(paths)
	if err != nil {
		return 0, err
	}
	scratch, err := os.MkdirTemp("", "bcverify-bench-")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(scratch)
	if err := b.findPrograms(ctx, scratch); err != nil {
		return 0, err
	}
	work := func(ctx context.Context, inst instance) (row, error) { return b.runInstance(ctx, inst, scratch) }
	results := &table{limit: b.timeLimit, grades: b.heuristic, singles: b.singles}
	err = ordered.Map(ctx, b.jobs, ordered.Items(instances...), work, func(r row) error {
		for _, fault := range r.judge() {
			fmt.Fprintf(stderr, "bench: %s: %v\n", r.name, fault)
			faults++
		}
		_, err := io.WriteString(stdout, results.add(r))
		return err
	})
	if err == nil {
		_, err = io.WriteString(stdout, results.summary())
	}
	return faults, err
}

// findPrograms makes each path absolute, since the tools run in scratch folders.
func (b *bench) findPrograms(ctx context.Context, scratch string) (err error) {
	if b.bcverify == "" {
		b.bcverify, err = program.Build(ctx, scratch, nil)
	}
	for _, path := range []*string{&b.bcverify, &b.against, &b.baseline, &b.peer} {
		if *path != "" && err == nil {
			*path, err = exec.LookPath(*path)
		}
		if *path != "" && err == nil {
			*path, err = filepath.Abs(*path)
		}
	}
	return err
}

func (b *bench) runInstance(ctx context.Context, inst instance, scratch string) (row, error) {
	scratch, err := os.MkdirTemp(scratch, "")
	if err != nil {
		return row{}, err
	}
	defer os.RemoveAll(scratch)
	in, err := inst.prepare(scratch, b.shuffle)
	if err != nil {
		return row{}, err
	}
	r := row{instance: inst, n: in.graph.N(), m: in.graph.M()}
	for _, t := range b.tools() {
		res := t.run(ctx, in)
		res.tool = t.name
		r.results = append(r.results, res)
	}
	return r, ctx.Err()
}

func (b *bench) process(in input, args ...string) process {
	return process{args: args, dir: in.scratch, timeLimit: b.timeLimit, memoryLimit: b.memoryLimit << 20}
}
