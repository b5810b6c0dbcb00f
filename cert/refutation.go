package cert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"bcverify/graph"
	"bcverify/internal/trusted/leaders"
)

// entriesPerVariable is the cost of a variable's two lists of watches.
const entriesPerVariable = 4

// formula reads the proof's first line, with the encoding and the number of pinned
// edges, and builds the formula that the rest must refute.
func (c *claim) formula() (*leaders.Formula, error) {
	name := leaders.Name
	if c.startsWith(leaders.MatrixName) {
		name = leaders.MatrixName
	}
	if err := c.expect(name, 1); err != nil {
		return nil, err
	}
	f, err := leaders.New(c.ctx, c.g, leaders.Question{
		Edges: c.Edges, K: c.Bound - 1, Pinned: c.numbers[0], Partition: c.partition, MaxLiterals: c.maxEntries,
		Matrix: name == leaders.MatrixName,
	})
	if errors.Is(err, leaders.ErrTooLarge) {
		return nil, ErrTooLarge
	}
	return f, err
}

// checkRefutation replays a DRAT proof, from its first line to the contradiction.
func checkRefutation(c *claim) error {
	f, err := c.formula()
	if err != nil {
		return err
	}
	db := newClauses(f.Variables)
	var clause []literal
	fresh := map[int]int{} // renumbers the proof's own variables, which may be far apart
	for _, l := range f.Literals {
		if l != 0 {
			clause = append(clause, toLiteral(int(l)))
			continue
		}
		db.add(clause)
		clause = clause[:0]
		if c.ctx.Err() != nil {
			return c.ctx.Err()
		}
	}
	for c.more() && !db.contradiction {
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
			db.reserve(variable)
			clause = append(clause, toLiteral(variable*cmp.Compare(l, 0)))
		}
		switch {
		case word == "d":
			db.remove(clause)
		case db.implied(clause) || db.redundant(clause, c.ctx.Err):
			db.add(clause)
		case c.ctx.Err() == nil:
			return errors.New("the clause does not follow from those before it")
		}
		if len(db.store) > min(c.maxEntries, maxStore) {
			return ErrTooLarge
		} else if err := c.ctx.Err(); err != nil {
			return err
		}
	}
	if !db.contradiction {
		return errors.New("the proof stops without a contradiction")
	}
	return nil
}

// Refutation returns, for part number i, counted from 0, which must rest on
// [ByRefutation], the formula, which is an encode.Formula, and the DRAT proof, for
// other checkers to read.
func (c *Certificate) Refutation(ctx context.Context, g *graph.Graph, i int, opts Options) (*leaders.Formula, []byte, error) {
	if i < 0 || i >= len(c.Parts) || c.Parts[i].Argument != ByRefutation {
		return nil, nil, fmt.Errorf("part %d has no refutation", i+1)
	}
	g, err := c.align(g)
	if err != nil {
		return nil, nil, err
	}
	cl := &claim{setting: c.setting(ctx, g, opts), Part: c.Parts[i], lines: lines{text: c.Parts[i].Proof}}
	f, err := cl.formula()
	return f, cl.text, err
}
