package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"bcverify/graph"
	"bcverify/graph/graphio"
	"bcverify/heuristic"
	"bcverify/heuristic/cliquetree"
	"bcverify/heuristic/edgerank"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/classic"
)

var heuristicCommand = &command{
	name:    "heuristic",
	args:    "FILE...",
	summary: "Find a small biclique cover in polynomial time",
	details: `
The method best takes any graph. The method paper is Algorithm 3 of Lyu and Hicks and needs a
co-chordal graph; for any other it prints a chordless cycle of the complement, and the status is 2.
Every cover is validated. Give a huge dense graph by its non-edges, with --complement.`,
	examples: []string{
		"bcverify heuristic graph.gml",
		"bcverify gen path 1000000 | bcverify heuristic --complement --json - > cover.json",
		"bcverify heuristic --as csv --bipartite users-permissions.txt > roles.csv",
		"bcverify gen copath 9 | bcverify heuristic --method paper --show-tree -",
	},
	setup: func(fs *pflag.FlagSet) action {
		h := new(heuristicRun)
		fs.Var(choice(&h.method, methods), "method", "the heuristic")
		fs.BoolVar(&h.showTree, "show-tree", false, "with --method paper, also print the ranked clique tree")
		fs.StringVar(&h.treePath, "tree", "",
			"with --method paper, use the clique tree in this JSON `file`, as --show-tree --json prints it")
		return h.setup(fs, h.run)
	},
}

var methods = []string{"best", "paper"}

type heuristicRun struct {
	coverRun
	method   int
	showTree bool
	treePath string
	tree     *cliquetree.Labeled // from treePath
}

// heuristicResult is what one graph came to. Its exported fields and the cover are the JSON of heuristic.
type heuristicResult struct {
	coverResult
	Method         string              `json:"method"`
	Size           *int                `json:"size"`
	Stopped        *string             `json:"stopped"`
	Rank           *int                `json:"rank"`
	FirstFit       *bool               `json:"first_fit"`
	ChordlessCycle []string            `json:"chordless_cycle"`
	Tree           *cliquetree.Labeled `json:"tree"`
}

func (h *heuristicRun) run(ctx context.Context, paths []string) error {
	if methods[h.method] != "paper" && (h.showTree || h.treePath != "") {
		return usagef("--tree and --show-tree need --method paper")
	}
	err := refuseStdinTwice(paths, h.treePath)
	if err == nil && h.treePath != "" {
		h.tree, err = readWhole(ctx, h.console, h.treePath, decoding(h.input, cliquetree.ReadLabeled))
	}
	if err != nil {
		return err
	}
	graphs, err := h.graphs(ctx, paths, false)
	if err != nil {
		return err
	}
	var refusal error
	err = mapGraphs(ctx, h.console, *h.jobs, graphs, graphio.Record.Title, h.cover, func(r heuristicResult) error {
		if r.ChordlessCycle != nil {
			refusal = errors.New("a graph is not co-chordal; --method best takes any graph")
		} else if r.Stopped != nil {
			h.outcome = statusUndecided
		}
		return h.print(ctx, r.coverResult, r)
	})
	return cmp.Or(err, refusal)
}

func (h *heuristicRun) cover(ctx context.Context, record graphio.Record) (r heuristicResult, err error) {
	ctx, cancel := h.timeout.apply(ctx)
	defer cancel()
	r = heuristicResult{coverResult: resultFor(record), Method: methods[h.method]}
	var origin, remarks string
	if r.Method == "best" {
		r.cover, err = heuristic.Best(ctx, r.g)
	} else {
		origin, remarks, err = h.paper(ctx, &r)
	}
	if err == nil || r.cover != nil {
		r.cover, r.Size = append(graph.Cover{}, r.cover...), new(len(r.cover))
	}
	verdict := report.Count(len(r.cover), "biclique")
	switch witness, refused := errors.AsType[*classic.NotChordalError](err); {
	case err == nil:
		verdict += origin
	case refused:
		r.ChordlessCycle, verdict = lists.Map(witness.Cycle, r.g.Label), "not co-chordal"
		remarks = "  The complement has the chordless cycle " + report.List(r.ChordlessCycle) + ".\n"
	case !errors.Is(err, cliquetree.ErrTooLarge) && !errors.Is(err, ctx.Err()):
		return r, err
	default:
		r.Stopped = new(whyStopped(err))
		verdict += " so far, " + *r.Stopped
		if r.cover == nil {
			verdict = "no cover, " + *r.Stopped
		}
	}
	r.summary = r.line(verdict) + remarks
	return r, nil
}

// paper fills in what Algorithm 3 gives. It returns the end of the verdict, and the lines below that.
func (h *heuristicRun) paper(ctx context.Context, r *heuristicResult) (origin, remarks string, err error) {
	var tree *cliquetree.Tree
	if labeled := h.tree; labeled != nil {
		if h.input.ignoresCase() {
			labeled = respeltTree(labeled, r.g)
		}
		if tree, err = labeled.Resolve(r.g); err != nil {
			return "", "", fmt.Errorf("%s: %w", h.treePath, err)
		}
	}
	found, err := heuristic.Paper(ctx, r.g, tree)
	r.cover, tree = found.Cover, found.Tree
	if tree == nil {
		return "", "", err
	}
	r.Rank, r.FirstFit = new(found.Rank), new(found.FirstFit)
	if found.FirstFit {
		remarks = "  On a tree this large, Algorithm 4 adds each biclique to the first union that it fits, not to all.\n"
	}
	if h.showTree {
		r.Tree = tree.Labeled(r.g)
		r.Tree.Ranks, _, _ = edgerank.Optimal(len(tree.Cliques), tree.Edges) // Paper has done this without error
		r.appendix = describeTree(r.Tree)
	}
	cliques := report.Count(len(tree.Cliques), "clique")
	return fmt.Sprintf(" from a tree of %s and rank %d", cliques, found.Rank), remarks, err
}

func describeTree(t *cliquetree.Labeled) string {
	cliques, text := lists.Map(t.Cliques, report.Set), []byte("  Clique tree of the complement:\n")
	if len(cliques) == 1 {
		text = fmt.Appendf(text, "    %s\n", cliques[0])
	}
	for i, e := range t.Edges {
		text = fmt.Appendf(text, "    rank %d  %s - %s\n", t.Ranks[i], cliques[e[0]], cliques[e[1]])
	}
	return string(text)
}
