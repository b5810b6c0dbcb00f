package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"bcverify/cmd/bcverify/internal/output"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
	"bcverify/verify/hunt"
)

const summaryKind = "bcverify hunt summary "

// Each version only adds fields to the one before, so one type reads them all.
var summaryVersions = []string{"1", "2", "3", "4"}

// summary is the stored record of a hunt over one whole shard.
type summary struct {
	Format string `json:"format"`
	// Superseded says that a later hunt began to replace this summary, and so the finds that went with it.
	Superseded bool         `json:"superseded,omitempty"`
	Query      summaryQuery `json:"query"`
	Source     string       `json:"source"` // names the stream, in the same words for all its shards
	Shard      shard        `json:"shard"`
	hunt.Summary
}

// summaryQuery adds the commands of the user's programs to a query.
type summaryQuery struct {
	hunt.Query
	Heuristic  string            `json:"heuristic,omitempty"`
	Invariants map[string]string `json:"invariants,omitempty"`
}

// summaryFile is the output of --summary. Without that flag it is the zero value, which writes nothing.
type summaryFile struct {
	path string
	file *output.File
}

func (c *console) prepareSummary(path string, inputs []string) (f summaryFile, err error) {
	isSummary := func(start string) bool {
		return strings.HasPrefix(start, "{") && strings.Contains(start, `"`+summaryKind)
	}
	if path == "-" {
		return f, usagef("--summary needs a file, as standard output has the results")
	} else if path != "" {
		f.path = path
		f.file, err = c.outputs.Prepare(output.Kind{Name: "a summary of a hunt", Is: isSummary}, path, inputs...)
	}
	return f, err
}

// supersede marks an earlier summary when a hunt begins. If the hunt then fails, the old counts are not lost, but merge refuses them.
func (f summaryFile) supersede(ctx context.Context, c *console) error {
	if f.file == nil || !f.file.Replaces() {
		return nil
	}
	earlier, err := readWhole(ctx, c, f.path, readSummary)
	if err != nil {
		return fmt.Errorf("--summary will not replace %w", err)
	}
	earlier.Superseded = true
	return f.write(earlier)
}

func (f summaryFile) write(s summary) error {
	if f.file == nil {
		return nil
	}
	s.Format = summaryKind + slices.Max(summaryVersions)
	return f.file.Write(func(w io.Writer) error { return report.WriteJSON(w, s) })
}

// readSummary reads a summary of any version, and checks that its counts add up.
func readSummary(r io.Reader, name string) (s summary, err error) {
	content, err := text.Read(r, name)
	if err != nil {
		return s, err
	}
	if err := s.decode(content); err != nil {
		return s, fmt.Errorf("%s: %w", name, err)
	}
	return s, nil
}

func (s *summary) decode(content []byte) error {
	s.Graphs, s.Matches, s.Undecided = -1, -1, -1 // which stay, and are refused, if a field is absent
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(s)
	version, isSummary := strings.CutPrefix(s.Format, summaryKind)
	counts := []int64{s.Matches, s.Undecided, s.Failed, s.Graded, s.Declined}
	switch _, end := decoder.Token(); {
	case !isSummary:
		return errors.New("not a whole hunt summary")
	case !slices.Contains(summaryVersions, version):
		return fmt.Errorf("the format is %q, and this version reads up to %s", s.Format, slices.Max(summaryVersions))
	case err != nil:
		return fmt.Errorf("damaged summary: %w", err)
	case !errors.Is(end, io.EOF):
		return errors.New("more follows the summary; keep one to a file")
	case !s.Shard.valid() || s.Query.Expr == "":
		return errors.New("damaged summary: it lacks a query or a valid shard")
	case slices.Min(counts) < 0 || slices.Max(counts) > s.Graphs || !s.rowsAddUp():
		return errors.New("damaged summary: its counts or rows are missing, or do not add up")
	}
	return nil
}

// rowValue matches the one way to write each value, so that equal values share a row.
var rowValue = text.Pattern(`^(-|true|false|0|-?[1-9]\d*|-?(0|[1-9]\d*)\.\d*[1-9])$`)

func (s *summary) rowsAddUp() bool {
	left, columns := s.Matches, len(s.Query.Count)
	for _, row := range s.Rows {
		hasValues := len(row.Values) == columns && lists.All(row.Values, rowValue().MatchString)
		if !hasValues || row.Count < 1 || row.Count > left {
			return false
		}
		left -= row.Count
	}
	return columns > 0 && left == 0 || columns == 0 && len(s.Rows) == 0
}
