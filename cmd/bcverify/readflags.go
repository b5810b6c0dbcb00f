package main

import (
	"strings"

	"github.com/spf13/pflag"

	"bcverify/graph/graphio"
)

func addReadFlags(fs *pflag.FlagSet, opts *graphio.Options) {
	fs.StringVar(&opts.Format, "format", "", "input format, if not to be recognised: "+strings.Join(graphio.Formats(), ", "))
	fs.BoolVar(&opts.Bipartite, "bipartite", false, "the columns, or the rows and columns, are two name spaces")
	fs.BoolVar(&opts.DropLoops, "drop-loops", false, "ignore edges from a vertex to itself")
}
