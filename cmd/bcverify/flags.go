package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/pflag"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/internal/report"
	"bcverify/internal/task"
)

// parsedFlag is a flag whose text a function reads.
type parsedFlag[T any] struct {
	value      *T
	kind, text string // as help shows them
	parse      func(string) (T, error)
}

// parsed returns a flag that is set to its default, which must parse.
func parsed[T any](value *T, kind, byDefault string, parse func(string) (T, error)) pflag.Value {
	*value, _ = parse(byDefault)
	return &parsedFlag[T]{value, kind, byDefault, parse}
}

func (f *parsedFlag[T]) Type() string   { return f.kind }
func (f *parsedFlag[T]) String() string { return f.text }

func (f *parsedFlag[T]) Set(text string) (err error) {
	f.text = text
	*f.value, err = f.parse(text)
	return err
}

// choice returns a flag for constants, each named at its index. The first is the default.
func choice[T ~int](value *T, names []string) pflag.Value {
	return parsed(value, strings.Join(names, "|"), names[0], func(name string) (T, error) {
		if at := slices.Index(names, name); at >= 0 {
			return T(at), nil
		}
		return 0, fmt.Errorf("want one of %s", strings.Join(names, ", "))
	})
}

// timeLimit is the --timeout flag. Zero means no limit.
type timeLimit time.Duration

func addTimeoutFlag(fs *pflag.FlagSet) *timeLimit {
	limit := new(timeLimit)
	fs.Var(parsed(limit, "duration", "0", parseTimeLimit), "timeout", "time limit for each graph, such as 30s or 10m (default none)")
	return limit
}

func parseTimeLimit(text string) (timeLimit, error) {
	if _, err := parseDecimal(text); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return 0, errors.New("want a duration such as 500ms, 30s or 10m")
	}
	return timeLimit(limit), nil
}

// apply returns ctx with the limit running from now.
func (t *timeLimit) apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if *t == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, time.Duration(*t))
}

// between returns a flag for a whole number within limits.
func between(value *int, byDefault, least, most int) pflag.Value {
	return parsed(value, "int", strconv.Itoa(byDefault), func(text string) (int, error) {
		if number, err := strconv.Atoi(text); err == nil && least <= number && number <= most {
			return number, nil
		}
		return 0, fmt.Errorf("want a whole number from %d to %d", least, most)
	})
}

func addJobsFlag(fs *pflag.FlagSet) *int {
	jobs := new(int)
	fs.VarP(between(jobs, runtime.GOMAXPROCS(0), 1, math.MaxInt16), "jobs", "j", "cores to use")
	return jobs
}

func addJSONFlag(fs *pflag.FlagSet) *bool {
	return fs.Bool("json", false, "print one JSON object for each graph")
}

// addSolverFlags registers --engine, --solver and --memory.
func addSolverFlags(fs *pflag.FlagSet) *exact.Options {
	var once sync.Once
	opts := &exact.Options{Warn: func(err error) {
		once.Do(func() { fmt.Fprintln(fs.Output(), report.Message(err.Error())) })
	}}
	engines := []string{exact.Auto: "auto", exact.SAT: "sat", exact.Search: "search"}
	fs.Var(choice(&opts.Engine, engines), "engine", "the method for lower bounds")
	addProgramFlag(fs, &opts.Solver)
	addMemoryFlag(fs, &opts.MemoryLimit)
	return opts
}

func addProgramFlag(fs *pflag.FlagSet, solver *string) {
	fs.Var(parsed(solver, "program", "", func(line string) (string, error) {
		_, err := task.FindSolver(line)
		return line, err
	}), "solver", "run this in place of the SAT solver gophersat, such as kissat or 'cadical -q'")
}

func addMemoryFlag(fs *pflag.FlagSet, limit *int64) {
	byDefault := fmt.Sprintf("%dG", cert.DefaultMemoryLimit>>30)
	const usage = "limit on the formulas, proofs and tables for each graph, such as 500M or 8G"
	fs.Var(parsed(limit, "size", byDefault, parseSize), "memory", usage)
}

// memoryLimit returns --memory, or the default if the command has no such flag.
func (c *console) memoryLimit() int64 {
	if flag := c.flags.Lookup("memory"); flag != nil {
		return *flag.Value.(*parsedFlag[int64]).value
	}
	return cert.DefaultMemoryLimit
}

// heapLimit is --memory, once a command that has this flag runs.
var heapLimit atomic.Int64

// paceGarbage steers Go's collector after each collection. Left alone, that lets a large heap grow to twice what
// is in use, whatever --memory says, and spends much of the time on a small one. Large graphs may rightly take
// more than the limit, and the collector would then run without pause, so the limit stays clear of what is in use.
func paceGarbage(limit *atomic.Int64) {
	const least = 24 << 20
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := int64(sample[0].Value.Uint64())
	debug.SetMemoryLimit(max(cmp.Or(limit.Load(), math.MaxInt64), least+live+live/4))
	debug.SetGCPercent(int(100 + 100*least/max(live, least/3)))
	runtime.AddCleanup(new(*int), paceGarbage, limit) // the next collection frees this object
}

func parseSize(text string) (int64, error) {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	if last := len(text) - 1; last > 0 {
		unit := strings.IndexByte("KMGT", text[last])
		if amount, err := parseDecimal(text[:last]); err == nil && unit >= 0 {
			if size := amount * float64(int64(1024)<<(10*unit)); size >= 1 && size < 1<<60 {
				return int64(size), nil
			}
		}
	}
	return 0, errors.New("want a size with its unit, such as 500M or 8G")
}
