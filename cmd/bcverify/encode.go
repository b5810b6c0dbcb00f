package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"bcverify/cert"
	"bcverify/encode"
	"bcverify/graph"
	"bcverify/internal/report"
	"bcverify/internal/trusted/cnf"
)

// The memory that encode needs for an edge, and for a literal as its list grows.
const encodeBytesPerEdge, encodeBytesPerLiteral = 160, 12

// questionFlags are the flags with which encode and refute ask whether K bicliques suffice.
type questionFlags struct {
	k         int
	partition bool
	encoding  string // empty for auto
}

// addQuestionFlags takes the choices of --by, the default first.
func addQuestionFlags(fs *pflag.FlagSet, choices ...string) *questionFlags {
	encodings := map[string]string{"edges": cnf.LeadersName, "vertices": cnf.VerticesName}
	q := &questionFlags{encoding: encodings[choices[0]]}
	fs.IntVarP(&q.k, "bicliques", "k", 0, "the most bicliques that the cover may have (required)")
	fs.BoolVar(&q.partition, "partition", false, "cover each edge exactly once")
	fs.Var(parsed(&q.encoding, "name", choices[0], func(name string) (string, error) {
		return encodings[name], choice(new(int), choices).Set(name)
	}), "by", "the `name` of the encoding: "+strings.Join(choices, ", ")+"; vertices suits a dense graph")
	return q
}

func (q *questionFlags) validate(c *console, paths []string) error {
	if !c.flags.Changed("bicliques") || q.k < 0 || len(paths) != 1 {
		return usagef("give -k with a number from 0 up, and one file")
	} else if q.partition && q.encoding == cnf.VerticesName {
		return usagef("--by vertices cannot state a partition")
	}
	return nil
}

var encodeCommand = &command{
	name:    "encode",
	args:    "-k K FILE",
	summary: "Write \"K bicliques cover the graph\" as DIMACS CNF",
	examples: []string{
		"bcverify encode -k 12 graph.gml > formula.cnf",
		"bcverify gen complete 5 | bcverify encode -k 2 - | cadical -q",
		"bcverify gen cochordal 60 | bcverify encode -k 7 --by vertices - > formula.cnf",
	},
	setup: func(fs *pflag.FlagSet) action {
		q, input := addQuestionFlags(fs, "edges", "vertices"), addInputFlags(fs)
		addMemoryFlag(fs, new(int64))
		return func(ctx context.Context, c *console, paths []string) (status, error) {
			if err := q.validate(c, paths); err != nil {
				return statusDone, err
			}
			record, err := input.single(ctx, c, paths[0])
			if err != nil {
				return statusDone, err
			}
			formula, err := q.formula(ctx, record.Graph, c.memoryLimit())
			if err != nil {
				return statusDone, err
			}
			fmt.Fprintf(c.stdout, "c satisfiable just when %s has %s <= %d (encoding %s)\n",
				report.Name(record.Title()), numberName(q.partition), q.k, q.encoding)
			_, err = interruptible(ctx, func() (any, error) { return nil, formula.WriteDIMACS(c.stdout) })
			return statusDone, err
		}
	},
}

func (q *questionFlags) formula(ctx context.Context, g *graph.Graph, memory int64) (*cnf.Formula, error) {
	if q.encoding == cnf.VerticesName {
		return encode.ByVertices(ctx, g, q.k, memory)
	} else if int64(g.M()) > memory/encodeBytesPerEdge {
		return nil, cert.ErrTooLarge
	}
	whole := encode.Whole(ctx, g, q.k)
	whole.Partition, whole.MaxLiterals = q.partition, int(memory/encodeBytesPerLiteral)+1
	return encode.New(ctx, g, whole)
}
