package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"bcverify/cert"
	"bcverify/exact"
)

// addSolverFlags registers --engine, --solver and --memory.
func addSolverFlags(fs *pflag.FlagSet) *exact.Options {
	opts := new(exact.Options)
	fs.Var((*engineFlag)(&opts.Engine), "engine", "how to find lower bounds: "+strings.Join(engineNames, ", "))
	fs.StringVar(&opts.Solver, "solver", "", "SAT `program` to run in place of gophersat, such as cadical or kissat")
	addMemoryFlag(fs, &opts.MemoryLimit)
	return opts
}

var engineNames = []string{exact.Auto: "auto", exact.SAT: "sat", exact.Search: "search"}

type engineFlag exact.Engine

func (e *engineFlag) Type() string   { return "name" }
func (e *engineFlag) String() string { return engineNames[*e] }

func (e *engineFlag) Set(name string) error {
	engine := slices.Index(engineNames, name)
	if engine < 0 {
		return fmt.Errorf("want one of %s", strings.Join(engineNames, ", "))
	}
	*e = engineFlag(engine)
	return nil
}

func addMemoryFlag(fs *pflag.FlagSet, limit *int64) {
	*limit = cert.DefaultMemoryLimit
	fs.Var((*byteSize)(limit), "memory", "limit on the formulas, proofs and tables for each graph, such as 500M or 8G")
}

type byteSize int64

func (b *byteSize) Type() string { return "size" }

func (b *byteSize) String() string {
	if *b%(1<<30) == 0 {
		return fmt.Sprintf("%dG", *b>>30)
	}
	return fmt.Sprintf("%dK", *b>>10)
}

func (b *byteSize) Set(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	if last := len(text) - 1; last > 0 {
		unit := strings.IndexByte("KMGT", text[last])
		if amount, err := strconv.ParseFloat(text[:last], 64); err == nil && unit >= 0 {
			if size := amount * float64(int64(1024)<<(10*unit)); size >= 1 && size < 1<<60 {
				*b = byteSize(size)
				return nil
			}
		}
	}
	return errors.New("want a size with its unit, such as 500M or 8G")
}
