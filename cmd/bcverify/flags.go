package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strconv"
	"time"

	"github.com/spf13/pflag"
)

// timeLimit is the --timeout flag. Zero means no limit.
type timeLimit time.Duration

func addTimeoutFlag(fs *pflag.FlagSet) *timeLimit {
	limit := new(timeLimit)
	fs.Var(limit, "timeout", "time limit for each graph, such as 30s or 10m (default none)")
	return limit
}

func (t *timeLimit) Type() string { return "duration" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return errors.New("want a duration such as 500ms, 30s or 10m")
	}
	*t = timeLimit(limit)
	return nil
}

// apply returns ctx with the limit running from now.
func (t *timeLimit) apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if *t == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(*t))
}

// jobCount is the --jobs flag.
type jobCount int

const maxJobs = math.MaxInt16

func addJobsFlag(fs *pflag.FlagSet) *int {
	jobs := runtime.GOMAXPROCS(0)
	fs.VarP((*jobCount)(&jobs), "jobs", "j", "graphs to work on at once")
	return &jobs
}

func (j *jobCount) Type() string   { return "int" }
func (j *jobCount) String() string { return strconv.Itoa(int(*j)) }

func (j *jobCount) Set(text string) error {
	jobs, err := strconv.Atoi(text)
	if err != nil || jobs < 1 || jobs > maxJobs {
		return fmt.Errorf("want a whole number from 1 to %d", maxJobs)
	}
	*j = jobCount(jobs)
	return nil
}

func addJSONFlag(fs *pflag.FlagSet) *bool {
	return fs.Bool("json", false, "print one JSON object a graph")
}
