package cliquetree

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/text"
)

// Labeled is a clique tree in the labels of its graph. As JSON it is what
// "bcverify heuristic" prints for --show-tree and reads for --tree.
type Labeled struct {
	Cliques [][]string `json:"cliques"`
	Edges   [][]int    `json:"edges"` // pairs of indexes into Cliques
	Ranks   []int      `json:"ranks"` // of the edges; optional, and ignored by Resolve
}

// Labeled returns t in the labels of g, without ranks.
func (t *Tree) Labeled(g *graph.Graph) *Labeled {
	return &Labeled{
		Cliques: lists.Map(t.Cliques, func(clique []int) []string { return lists.Map(clique, g.Label) }),
		Edges:   lists.Map(t.Edges, func(e graph.Edge) []int { return []int{e.U, e.V} }),
	}
}

// ReadLabeled reads a tree in JSON, bare or as the field "tree" of an object.
// The name is the file's, for messages.
func ReadLabeled(r io.Reader, name string) (*Labeled, error) {
	data, err := text.Read(r, name)
	if err != nil {
		return nil, err
	}
	var file struct {
		Labeled
		Tree *Labeled `json:"tree"`
	}
	const shape = `{"cliques": [["a","b"], ["b","c"]], "edges": [[0,1]]}`
	err = json.Unmarshal(data, &file)
	lineAt := func(offset int64) int { return 1 + bytes.Count(data[:max(offset-1, 0)], []byte("\n")) }
	if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("%s:%d: %w", name, lineAt(bad.Offset), err)
	} else if bad, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("%s:%d: unexpected %s; want a tree like %s", name, lineAt(bad.Offset), bad.Value, shape)
	}
	if t := cmp.Or(file.Tree, &file.Labeled); err == nil && t.Cliques != nil {
		return t, nil
	}
	return nil, fmt.Errorf("%s: no cliques; want a tree like %s", name, shape)
}

// Resolve turns the labels into vertices of g. [Tree.Validate] tells whether the result is a clique tree.
func (l *Labeled) Resolve(g *graph.Graph) (*Tree, error) {
	vertex := make(map[string]int, g.N())
	for v := range g.N() {
		vertex[g.Label(v)] = v
		if len(vertex) == v {
			return nil, fmt.Errorf("the label %q would be ambiguous, as it names both a row and a column", g.Label(v))
		}
	}
	tree := &Tree{Cliques: make([][]int, len(l.Cliques))}
	for i, clique := range l.Cliques {
		for _, label := range clique {
			v, found := vertex[label]
			if !found {
				return nil, fmt.Errorf("clique %d has vertex %q, which the graph lacks", i, label)
			}
			tree.Cliques[i] = append(tree.Cliques[i], v)
		}
	}
	for _, e := range l.Edges {
		if len(e) != 2 {
			return nil, fmt.Errorf("the tree edge %v is not a pair", e)
		}
		tree.Edges = append(tree.Edges, graph.Edge{U: e[0], V: e[1]})
	}
	return tree, nil
}
