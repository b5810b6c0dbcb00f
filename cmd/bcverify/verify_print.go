package main

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"bcverify/graph/graphio"
	"bcverify/internal/report"
	"bcverify/internal/search/bounds"
	"bcverify/verify"
)

// verifyPrinter prints JSON or CSV, or else a full report for one graph, or a table for many.
type verifyPrinter struct {
	out              io.Writer
	json             *bool
	form             int // in tableForms
	nameWidth        int
	count            int
	single, firstRow string // both forms of the first report, until it is known whether a second follows
}

var tableForms = []string{"text", "csv"}

func (p *verifyPrinter) isCSV() bool { return tableForms[p.form] == "csv" }

func (p *verifyPrinter) makeRoomFor(name string) {
	p.nameWidth = max(p.nameWidth, len("graph"), utf8.RuneCountInString(report.Name(name)))
}

// add takes the report on a record, and prints what it can.
func (p *verifyPrinter) add(r *verify.Report, record graphio.Record) error {
	p.count++
	if *p.json {
		return p.addJSON(*r, record)
	} else if p.isCSV() {
		return p.addCSV(r)
	}
	p.makeRoomFor(r.Name)
	headings, cells := r.Row()
	name, how := report.Name(r.Name), conventions(record.Conventions)
	row := p.line(name, headings, cells) + how + "\n"
	if p.count == 1 {
		p.single = name + ": " + strings.Replace(r.String(), "\n", how+"\n", 1)
		p.firstRow = p.line("graph", headings, headings) + "\n" + row
		return nil
	}
	_, err := io.WriteString(p.out, p.firstRow+row)
	p.single, p.firstRow = "", ""
	return err
}

// addJSON gives a report the full name, by which a baseline is matched.
func (p *verifyPrinter) addJSON(r verify.Report, record graphio.Record) error {
	r.Name = record.Name
	object, err := r.MarshalJSON()
	if err == nil && record.Conventions != nil {
		names, _ := json.Marshal(record.Conventions) // strings do not fail
		object = fmt.Appendf(object[:len(object)-1], `,"conventions":%s}`, names)
	}
	return cmp.Or(err, report.WriteJSON(p.out, json.RawMessage(object)))
}

// addCSV leaves a cell empty where there is no number.
func (p *verifyPrinter) addCSV(r *verify.Report) error {
	header := []string{"name", "n", "m", "bc_lower", "bc_upper"}
	row := []string{report.Safe(r.Name), r.Value("n").String(), r.Value("m").String(), strconv.Itoa(r.BC.Lower), ""}
	if r.BC.Upper != bounds.Unbounded {
		row[len(row)-1] = strconv.Itoa(r.BC.Upper)
	}
	for name, err := range r.Heuristics() {
		cell := ""
		if err != nil {
			cell = "invalid"
		} else if size := r.Value(name); size.Exact() {
			cell = size.String()
		}
		header, row = append(header, name), append(row, cell)
	}
	headings, cells := r.Row()
	for i, heading := range headings {
		if strings.HasSuffix(heading, "_seconds") {
			header, row = append(header, heading), append(row, cells[i])
		}
	}
	return csv.NewWriter(p.out).WriteAll([][]string{header, row}[min(p.count-1, 1):])
}

// line gives the columns fixed widths, so that rows can be printed as they come.
func (p *verifyPrinter) line(name string, headings, cells []string) string {
	line := fmt.Sprintf("%-*s", p.nameWidth, name)
	for i, heading := range headings {
		if heading == "claims" || heading == "flags" {
			line += fmt.Sprintf("  %-8s", cells[i])
		} else {
			line += fmt.Sprintf(" %*s", max(len(heading), 4), cells[i])
		}
	}
	return strings.TrimRight(line, " ")
}

// verifyChanges collects the changes since a baseline.
type verifyChanges struct {
	compared      int
	better, worse []string // a line for each graph
	fresh         []string // graphs that the baseline lacks
}

func (c *verifyChanges) add(r *verify.Report, isSubset bool) {
	better, worse, isCompared := r.Changes()
	if !isCompared {
		c.fresh = append(c.fresh, r.Name)
		return
	}
	c.compared++
	worse = slices.DeleteFunc(worse, func(change string) bool {
		return isSubset && strings.HasSuffix(change, " missing")
	})
	if len(better) > 0 {
		c.better = append(c.better, fmt.Sprintf("better  %s: %s\n", report.Name(r.Name), strings.Join(better, ", ")))
	}
	if len(worse) > 0 {
		c.worse = append(c.worse, fmt.Sprintf("worse   %s: %s\n", report.Name(r.Name), strings.Join(worse, ", ")))
	}
}

// write lists the changes among the results, unless those are for a program to read.
func (c *verifyChanges) write(console *console, file string, isForProgram bool) error {
	out := console.stdout
	if isForProgram {
		out = console.stderr
	}
	_, err := io.WriteString(out, "\n"+strings.Join(c.better, "")+strings.Join(c.worse, ""))
	noteLeftOver(console, c.fresh, "Graphs that "+file+" lacks")
	compared := report.Count(c.compared, "graph")
	console.note("Against %s: %s compared, %d better, %d worse", file, compared, len(c.better), len(c.worse))
	return err
}

func noteLeftOver(c *console, names []string, what string) {
	if len(names) > 0 {
		c.note("%s: %d, the first being %q", what, len(names), report.Name(names[0]))
	}
}
