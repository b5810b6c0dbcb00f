package hunt

import (
	"cmp"
	"hash/crc32"
	"math/big"
	"slices"
	"strings"

	"bcverify/internal/lists"
)

// Totals are the counts of a hunt.
type Totals struct {
	Graphs  int64 `json:"graphs"`
	Matches int64 `json:"matches"`
	// Undecided counts the graphs with anything left open. One that matched but
	// was not shrunk, described or certified to the end is in Matches as well.
	Undecided int64 `json:"undecided"`
	// Rows splits Matches by the values of [Query.Count], in ascending order.
	Rows []Row `json:"rows"`
	// Theorems lists, sorted, those that any bound on bc or bp rested on.
	Theorems []string `json:"theorems,omitempty"`
	// Failed counts the graphs on which the heuristic failed, if the query does not mention invalid.
	// They may hide finds, as a comparison with the size of a cover that is missing is false.
	Failed int64 `json:"failed,omitempty"`
}

// Row is the number of finds with given values. A value is a decimal number, "true", "false", or "-"
// where it does not apply. A whole number has all its digits, and any other is rounded to those of a float64.
type Row struct {
	Values []string `json:"values"`
	Count  int64    `json:"count"`
}

// Summary is the totals of a hunt, with what shows how much it has tested.
type Summary struct {
	// Checksum is the CRC-32C of the graphs that were read, taken as lines.
	Checksum uint32 `json:"checksum"`
	Totals
	// Graded and Declined count the graphs that the heuristic under test did and did not take on.
	// It is asked only where the answer hangs on it.
	Graded   int64 `json:"graded,omitempty"`
	Declined int64 `json:"declined,omitempty"`
	// Hint ends a message about slow progress. It is empty unless the names in the query switched the theorems off.
	Hint string `json:"-"`
}

// Totals returns the counts so far. It may be called while the hunt runs.
func (h *Hunt) Totals() Totals { return h.Summary().Totals }

// Summary is [Hunt.Totals] in full.
func (h *Hunt) Summary() Summary {
	h.mu.Lock()
	defer h.mu.Unlock()
	s := h.tally.summary()
	s.Hint = h.theoremsOff
	return s
}

// Merge adds up the counts of hunts with one query.
func Merge(summaries ...Summary) Summary {
	var sum tally
	for _, s := range summaries {
		sum.add(s)
		for _, row := range s.Rows {
			sum.count([]byte(strings.Join(row.Values, " ")), row.Count)
		}
	}
	return sum.summary()
}

// tally is a Summary in the form that is quick to add to.
type tally struct {
	Summary                 // but for its rows
	rows    map[string]*row // by the values, with spaces between them
	last    *row            // which the next graph of a generator is likely to have too
}

type row struct {
	key   string
	finds int64
}

// add leaves out the rows.
func (t *tally) add(other Summary) {
	t.Graphs += other.Graphs
	t.Matches += other.Matches
	t.Undecided += other.Undecided
	t.Failed += other.Failed
	t.Graded += other.Graded
	t.Declined += other.Declined
	t.Theorems = united(t.Theorems, other.Theorems)
}

func (t *tally) count(key []byte, finds int64) {
	if t.last == nil || t.last.key != string(key) {
		t.last = t.rows[string(key)]
	}
	if t.rows == nil {
		t.rows = map[string]*row{}
	}
	if t.last == nil {
		t.last = &row{key: string(key)}
		t.rows[t.last.key] = t.last
	}
	t.last.finds += finds
}

func (t *tally) summary() Summary {
	s := t.Summary
	s.Rows = []Row{}
	for key, row := range t.rows {
		s.Rows = append(s.Rows, Row{strings.Fields(key), row.finds})
	}
	slices.SortFunc(s.Rows, func(a, b Row) int { return slices.CompareFunc(a.Values, b.Values, compareValues) })
	return s
}

// result is what a job made of some graphs, up to the one that met err.
type result struct {
	tally
	input, output []byte
	calls         []func() error // of the callbacks, which wait until all earlier graphs have had theirs
	panics        int
	err           error
}

// emit adds a result to the totals, and passes it on to the caller.
func (h *Hunt) emit(r *result) error {
	h.mu.Lock()
	h.tally.add(r.Summary)
	for key, row := range r.rows {
		h.tally.count([]byte(key), row.finds)
	}
	h.tally.Checksum = crc32.Update(h.tally.Checksum, crc32.MakeTable(crc32.Castagnoli), r.input)
	h.mu.Unlock()
	if len(r.output) > 0 {
		if _, err := h.options.Output.Write(r.output); err != nil {
			return err
		}
	}
	for _, call := range r.calls {
		if err := call(); err != nil {
			return err
		}
	}
	return r.err
}

// united returns the theorems of both lists, sorted, or nil if there are none.
func united(a, b []string) []string { return lists.Distinct(slices.Concat(a, b)) }

// compareValues gives the order "-", the numbers, "false", "true".
func compareValues(a, b string) int {
	x, isNumber := new(big.Rat).SetString(a)
	y, isOtherNumber := new(big.Rat).SetString(b)
	if isNumber && isOtherNumber {
		return x.Cmp(y)
	}
	return cmp.Compare(a, b)
}
