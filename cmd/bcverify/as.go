package main

import (
	"io"

	"github.com/spf13/pflag"

	"bcverify/graph"
	"bcverify/graph/coverio"
)

// coverForm is the --as flag. With any form but text, standard output has the
// cover alone, and what is said about it goes to standard error.
type coverForm int

const (
	asText coverForm = iota
	asCSV
	asLP
)

func addAsFlag(fs *pflag.FlagSet) *coverForm {
	form := new(coverForm)
	fs.Var(choice(form, []string{asText: "text", asCSV: "csv", asLP: "lp"}), "as",
		"print the cover as text, as rows of biclique,side,vertex, or as a linear program with a binary for each biclique")
	return form
}

func (f coverForm) validate(json bool, paths []string) error {
	switch {
	case f != asText && json:
		return usagef("give either --as or --json")
	case f == asLP && len(paths) > 1:
		return usagef("--as lp takes one graph, not %d files", len(paths))
	}
	return nil
}

// write prints a cover, which is nil if there is none. Its table then has
// only a header, so that the tables of a stream stay in step with the graphs.
func (f coverForm) write(w io.Writer, g *graph.Graph, cover graph.Cover) error {
	switch {
	case f == asCSV:
		return coverio.WriteCSV(w, g, cover)
	case f == asLP && cover != nil:
		return coverio.WriteLP(w, g, cover)
	}
	return nil
}
