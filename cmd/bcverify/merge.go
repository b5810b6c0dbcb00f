package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/verify/hunt"
)

var mergeCommand = &command{
	name:    "merge",
	args:    "SUMMARY...",
	summary: "Add up the summaries of a sharded hunt",
	details: "It prints what one hunt over all the shards would have counted. It refuses summaries of\n" +
		"different queries, programs or generators, and shards that are repeated, missing or unfinished.",
	examples: []string{"bcverify merge shards/*.json"},
	setup:    func(*pflag.FlagSet) action { return merge },
}

func merge(ctx context.Context, c *console, paths []string) (status, error) {
	if len(paths) == 0 {
		return statusBadInput, usagef("give the files that 'bcverify hunt --summary' wrote")
	}
	var shards shardSet
	for _, path := range paths {
		s, err := readWhole(ctx, c, path, readSummary)
		if err == nil && s.Superseded {
			c.note("note: %s does not count, as a later run of shard %v began and has not finished", path, s.Shard)
		} else if err == nil {
			err = shards.add(path, s)
		}
		if err != nil {
			return statusBadInput, err
		}
	}
	if err := shards.checkComplete(); err != nil {
		return statusBadInput, err
	}
	if shards.first.Source == sourcePipe {
		c.note("note: the shards were read with --trust-eof, so nothing here shows that their generators finished")
	}
	sum := hunt.Merge(shards.counts...)
	if err := printTotals(c, sum, report.Count(len(shards.counts), "shard")+": ", ""); err != nil {
		return statusBadInput, err
	}
	return searchStatus(c, sum, sum.Undecided == 0), nil
}

// shardSet is different shards of one hunt.
type shardSet struct {
	first     summary
	byIndex   map[int]string      // the files
	byContent map[[2]int64]string // and by their checksum and number of graphs
	counts    []hunt.Summary
	graphs    int64 // in all, which no other sum exceeds
}

func (set *shardSet) add(path string, s summary) error {
	if set.counts == nil {
		*set = shardSet{first: s, byIndex: map[int]string{}, byContent: map[[2]int64]string{}}
	}
	identity, wanted, content := s.identity(), set.first.identity(), [2]int64{int64(s.Checksum), s.Graphs}
	switch err := checkModulus(s.Source, s.Shard); {
	case err != nil:
		return fmt.Errorf("%s: %w", path, err)
	case identity != wanted:
		return fmt.Errorf("different hunts:\n  %s has %s\n  %s has %s", set.byIndex[set.first.Shard.Index], wanted, path, identity)
	case set.byIndex[s.Shard.Index] != "":
		return fmt.Errorf("shard %v is repeated, in %s and %s", s.Shard, set.byIndex[s.Shard.Index], path)
	case set.byContent[content] != "" && s.Graphs > 0:
		return fmt.Errorf("%s and %s have different shard numbers but the same graphs", set.byContent[content], path)
	case s.Graphs > math.MaxInt64-set.graphs:
		return fmt.Errorf("%s: the counts are too large to add", path)
	}
	set.graphs += s.Graphs
	set.byIndex[s.Shard.Index], set.byContent[content], set.counts = path, path, append(set.counts, s.Summary)
	return nil
}

// identity is all that has to agree between the shards of one hunt. It leaves out spaces, in which versions differ.
func (s summary) identity() string {
	s.Query.Expr, s.Query.Count = withoutSpaces(s.Query.Expr), lists.Map(s.Query.Count, withoutSpaces)
	var query strings.Builder
	_ = report.WriteJSON(&query, s.Query) // a builder takes anything
	return fmt.Sprintf("%s from %q in %d shards", strings.TrimSpace(query.String()), s.Source, s.Shard.Of)
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

func (set *shardSet) checkComplete() error {
	const mostListed = 20
	lacking := set.first.Shard.Of - len(set.counts)
	var absent []string
	for i := 0; len(absent) < min(lacking, mostListed); i++ {
		if set.byIndex[i] == "" {
			absent = append(absent, strconv.Itoa(i))
		}
	}
	switch {
	case len(set.counts) == 0:
		return errors.New("no shard is finished")
	case lacking > mostListed:
		absent = append(absent, "...")
	case lacking == 0:
		return nil
	}
	return fmt.Errorf("%d of %d shards missing: %s", lacking, set.first.Shard.Of, strings.Join(absent, ", "))
}
