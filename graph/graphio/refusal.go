package graphio

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"bcverify/internal/lists"
	"bcverify/internal/report"
)

// A refusal says why the input is not read, and with which flags it might be.
type refusal struct {
	line      int // or 0 for the whole input
	cause     error
	remedies  []string // each is one or more flags, such as "--format=matrix --columns=1,3-5"
	reach     int      // how far a reading of a table got: a line, or all
	isOfTable bool     // so another layout may fit
}

// The reach of a reading that accounted for the layout of the whole table, and of one that is nearly as likely.
const all, nearlyAll = math.MaxInt, math.MaxInt - 1

// fail refuses the input, unless it is refused already. Readers go on after it, until a loop asks.
func (in *input) fail(line int, format string, args ...any) *refusal {
	r := &refusal{line: line, cause: fmt.Errorf(format, args...), reach: line}
	in.err = cmp.Or(in.err, r)
	return r
}

// doubt is [input.fail] for a reading that fits but for one question.
func (in *input) doubt(line int, format string, args ...any) *refusal {
	r := in.fail(line, format, args...)
	r.reach = all
	return r
}

func (r *refusal) try(remedies ...string) *refusal {
	r.remedies = append(r.remedies, remedies...)
	return r
}

// asError returns the cause, after its line.
func (r *refusal) asError() error {
	if r.line == 0 {
		return r.cause
	}
	return fmt.Errorf("line %d: %w", r.line, r.cause)
}

// A trial is flags that have been tried on a refused text, with the remedies to add to them.
type trial struct {
	opts            Options
	flags, remedies []string
}

// advise returns a line for each set of flags that reads a refused text, with the size of its graph. It tries
// each remedy, and then those of the refusal that follows, so it never offers flags that do not work.
func advise(name, source string, start trial) (offers string) {
	const mostTries, leastTries, mostBytes, mostFlags, mostOffers = 40, 4, 64 << 20, 4, 5
	var results [][]Record
	tries := min(mostTries, max(leastTries, mostBytes/(len(source)+1)))
	for queue := []trial{start}; len(queue) > 0 && len(queue[0].flags) < mostFlags; queue = queue[1:] {
		for _, remedy := range queue[0].remedies {
			opts, flags := queue[0].opts.with(remedy)
			if flags == nil || tries == 0 || len(results) == mostOffers {
				continue
			}
			tries--
			flags = slices.Concat(queue[0].flags, flags)
			in := input{Options: opts, name: name}
			in.read(source)
			isKnown := slices.ContainsFunc(results, func(known []Record) bool { return sameRecords(known, in.records) })
			if in.err != nil && in.err.reach >= nearlyAll {
				queue = append(queue, trial{opts, flags, in.err.remedies})
			} else if in.err == nil && !isKnown {
				results = append(results, in.records)
				offers += "\n\t" + strings.Join(flags, " ") + " gives " + describeRecords(in.records)
			}
		}
	}
	return offers
}

// with applies a remedy, and returns its new flags as they are typed. They are nil if it contradicts a flag that was given.
func (o Options) with(remedy string) (_ Options, flags []string) {
	for flag := range strings.SplitSeq(strings.TrimPrefix(remedy, "--"), " --") {
		name, value, hasValue := strings.Cut(flag, "=")
		value = cmp.Or(value, string(yes))
		isGiven := slices.ContainsFunc(o.given, func(given string) bool { return strings.HasPrefix(given, name+"=") })
		if slices.Contains(o.given, name+"="+value) || flag == "format="+o.Format || flag == "bipartite" && o.Bipartite {
			continue
		}
		if isGiven && name != "no-edge" || name == "format" && o.Format != "" {
			return o, nil
		}
		if err := o.Set(name, value); err != nil {
			return o, nil
		} else if !hasValue || value == string(no) {
			flags = append(flags, "--"+flag)
		} else {
			flags = append(flags, "--"+name+" "+report.ShellWord(value))
		}
	}
	return o, flags
}

func describeRecords(records []Record) string {
	size := report.Count(records[0].Graph.N(), "vertex|vertices") + " and " + report.Count(records[0].Graph.M(), "edge")
	if len(records) > 1 {
		return fmt.Sprintf("%d graphs, the first with %s", len(records), size)
	}
	return size
}

// sameRecords reports whether two readings give the same graphs, with the same labels.
func sameRecords(a, b []Record) bool {
	return slices.EqualFunc(a, b, func(x, y Record) bool {
		g, h := x.Graph, y.Graph
		if x.Sets != nil && y.Sets != nil { // the complements are the smaller
			g, h = g.Complement(), h.Complement()
		}
		isSame := func(v int) bool { return g.Label(v) == h.Label(v) && slices.Equal(g.Neighbors(v), h.Neighbors(v)) }
		return g.N() == h.N() && g.M() == h.M() && g.Rows() == h.Rows() && lists.All(lists.UpTo(g.N()), isSame)
	})
}
