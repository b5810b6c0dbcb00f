package cert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"bcverify/graph"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/clauses"
	"bcverify/internal/trusted/cnf"
	"bcverify/internal/trusted/subgraph"
)

// entriesPerVariable is the cost of a variable's two lists of watches.
const entriesPerVariable = 4

// encodings has, for each encoding, the version of the format that brought it.
var encodings = map[string]int{cnf.LeadersName: 1, cnf.MatrixName: 2, cnf.VerticesName: 3}

// encodingOf returns the name that a refutation starts with, which may be unknown.
func encodingOf(p argument.Part) string {
	if p.Argument != argument.ByRefutation && p.Argument != argument.BySplit {
		return ""
	}
	proof := lines{text: p.Proof}
	name, _ := proof.next() // a fault in the line shows once the formula is built
	return name
}

// formula reads the lines that say which formula the rest of the proof must refute, and builds it.
func (c *claim) formula() (f *cnf.Formula, err error) {
	name := encodingOf(c.Part)
	if err := c.expect(name, 1); err != nil || encodings[name] == 0 {
		return nil, errors.New(`want an encoding and a number, such as "leaders-1 0"`)
	}
	if name == cnf.VerticesName {
		f, err = c.formulaByVertices()
	} else {
		f, err = cnf.ByEdges(c.ctx, c.g, cnf.Question{
			Edges: c.Edges, K: c.Bound - 1, Pinned: c.numbers[0], Partition: c.partition, MaxLiterals: c.maxEntries,
			Matrix: name == cnf.MatrixName,
		})
	}
	return f, err
}

// formulaByVertices reads the sets, each of which has the bound of its lemma as its dimension.
func (c *claim) formulaByVertices() (*cnf.Formula, error) {
	q := cnf.VertexQuestion{Vertices: c.Vertices, K: c.Bound - 1, Ordered: c.numbers[0], MaxLiterals: c.maxEntries}
	for c.startsWith("face") {
		set, dimension, err := c.face()
		if err != nil {
			return nil, err
		}
		q.Sets = append(q.Sets, cnf.Set{Vertices: set, Dimension: dimension})
	}
	return cnf.ByVertices(c.ctx, c.g, q)
}

func checkRefutation(c *claim) error {
	f, err := c.formula()
	if err != nil {
		return err
	}
	return c.replay(f, nil)
}

// replay follows a DRAT proof that a formula has no model in which some literals are true,
// from the next line to the contradiction (Wetzler, Heule and Hunt, doi:10.1007/978-3-319-09284-3_31).
func (c *claim) replay(f *cnf.Formula, assumed []cnf.Lit) error {
	db, err := clauses.Load(c.ctx, f)
	if err != nil {
		return err
	}
	for _, l := range assumed {
		db.Add([]clauses.Literal{clauses.FromDIMACS(int(l))})
	}
	var clause []clauses.Literal
	fresh := map[int]int{} // renumbers the proof's own variables, which may be far apart
	for c.more() && !db.Refuted() {
		word, err := c.next()
		if err != nil {
			return err
		}
		if last := len(c.numbers) - 1; word != "" && word != "d" || last < 0 || slices.Index(c.numbers, 0) != last {
			return errors.New("want literals and then 0")
		}
		clause = clause[:0]
		for _, l := range c.numbers[:len(c.numbers)-1] {
			variable := max(l, -l)
			if variable < 0 {
				return fmt.Errorf("literal %d is out of range", l)
			}
			if variable > f.Variables {
				if next := f.Variables + len(fresh) + 1; fresh[variable] == 0 {
					fresh[variable] = next
				}
				variable = fresh[variable]
			}
			if variable > c.maxEntries/entriesPerVariable {
				return ErrTooLarge
			}
			db.Reserve(variable)
			clause = append(clause, clauses.FromDIMACS(variable*cmp.Compare(l, 0)))
		}
		switch {
		case word == "d":
			db.Remove(clause)
		case db.Implied(clause) || db.Redundant(clause, c.ctx.Err):
			db.Add(clause)
		case c.ctx.Err() == nil:
			return errors.New("the clause does not follow from those before it")
		}
		if db.Size() > min(c.maxEntries, clauses.MaxSize) {
			return ErrTooLarge
		} else if err := c.ctx.Err(); err != nil {
			return err
		}
	}
	if !db.Refuted() {
		return errors.New("the proof stops without a contradiction")
	}
	return nil
}

// Refutation returns the formula and the DRAT proof of a part, for other checkers to read.
// Of a [argument.BySplit], it returns the formula alone. Any lemmas of the part are taken as they are
// stated, since only [Certificate.Check] proves them. Without Labels, the vertex numbers are those of g.
func (c *Certificate) Refutation(ctx context.Context, g *graph.Graph, part argument.Part, opts Options) (*cnf.Formula, []byte, error) {
	g, err := subgraph.Aligned(g, c.Labels, c.Rows)
	if err != nil {
		return nil, nil, err
	}
	cl := &claim{setting: c.setting(ctx, g, opts), Part: part, lines: lines{text: part.Proof}}
	if err := cl.checkShape(part); err != nil {
		return nil, nil, err
	}
	for _, parts := range cl.Lemmas {
		cl.proved = append(cl.proved, statement(parts))
	}
	f, err := cl.formula()
	return f, cl.text, err
}
