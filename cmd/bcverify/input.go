package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"bcverify/graph/graphio"
	"bcverify/internal/report"
	"bcverify/internal/task"
	"bcverify/internal/text"
	"bcverify/verify"
)

// inputFlags say how to read graphs.
type inputFlags struct {
	options    graphio.Options
	complement bool
	others     *pflag.FlagSet // all flags of the command
}

func addInputFlags(fs *pflag.FlagSet) *inputFlags {
	in := &inputFlags{others: fs}
	fs.BoolVar(&in.complement, "complement", false, "the file holds the complement of the graph meant")
	addReadFlags(fs, &in.options)
	return in
}

func (in *inputFlags) readsSets() bool { return strings.EqualFold(in.options.Format, "sets") }

func (in *inputFlags) ignoresCase() bool {
	value := strings.ToLower(in.flagValue("ignore-case"))
	return value == "true" || value == "yes"
}

// withNotes returns the options for a command that reads by itself, and so does not check allowed sets.
func (in *inputFlags) withNotes(c *console) graphio.Options {
	if in.readsSets() {
		c.note("note: the results are about the conflict graph alone; solve tells whether pairs decide the constraint")
	}
	return in.noting(c)
}

// noting returns the options, with notes going to standard error.
func (in *inputFlags) noting(c *console) graphio.Options {
	options := in.options
	options.Note = func(text string) { c.note("note: %s", text) }
	return options
}

// graphs returns the graphs of the files.
func (in *inputFlags) graphs(ctx context.Context, c *console, paths []string) task.Source[graphio.Record] {
	return func(use func(graphio.Record) error) error {
		return task.Items(paths...)(func(path string) error {
			return c.read(ctx, path, func(file io.Reader, name string) error {
				return in.each(graphio.NewReader(file, name, in.noting(c)), func(record graphio.Record) error {
					if err := in.checkSets(ctx, c, record); err != nil {
						return err
					}
					return use(record)
				})
			})
		})
	}
}

// each passes on the graphs of a reader, after --complement.
func (in *inputFlags) each(reader *graphio.Reader, use func(graphio.Record) error) error {
	for {
		record, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case in.complement && record.Graph.Rows() > 0:
			return fmt.Errorf("%s: --complement is ambiguous for rows against columns, as it would join rows to rows; "+
				"flip the matrix's entries instead", report.Name(record.Title()))
		case in.complement:
			record.Graph = record.Graph.Complement()
		}
		if err := use(record); err != nil {
			return err
		}
	}
}

// single reads a file that must hold exactly one graph. The reader refuses one that holds none.
func (in *inputFlags) single(ctx context.Context, c *console, path string) (graphio.Record, error) {
	return interruptible(ctx, func() (only graphio.Record, _ error) {
		err := in.graphs(ctx, c, []string{path})(func(record graphio.Record) error {
			if only.Graph != nil {
				return fmt.Errorf("%s: line %d: a second graph, where one is needed", path, record.Line)
			}
			only = record
			return nil
		})
		return only, err
	})
}

// oneOrAll is graphs or, where only one will do, single for the first path.
func (in *inputFlags) oneOrAll(ctx context.Context, c *console, paths []string, onlyOne bool) (task.Source[graphio.Record], error) {
	if !onlyOne {
		return in.graphs(ctx, c, paths), nil
	}
	record, err := in.single(ctx, c, paths[0])
	return task.Items(record), err
}

// conventions ends a result's line with those by which its graph was read.
func conventions(used []string) string {
	if len(used) == 0 {
		return ""
	}
	return " [" + strings.Join(used, "; ") + "]"
}

// decoding returns a parser of stored files, such as covers or a baseline, that heeds --encoding.
func decoding[T any](in *inputFlags, parse func(io.Reader, string) (T, error)) func(io.Reader, string) (T, error) {
	encoding := in.flagValue("encoding")
	if encoding == "" {
		return parse
	}
	return func(r io.Reader, name string) (none T, _ error) {
		data, err := text.ReadIn(r, name, encoding, 1<<30)
		if err != nil {
			return none, err
		}
		return parse(bytes.NewReader(data), name)
	}
}

func (in *inputFlags) readCovers(r io.Reader, name string) (*verify.Covers, error) {
	return decoding(in, verify.ReadCovers)(r, name)
}

// flagValue returns the value of another flag of the command, or "" if the command has no such flag.
func (in *inputFlags) flagValue(name string) string {
	if flag := in.others.Lookup(name); flag != nil {
		return flag.Value.String()
	}
	return ""
}
