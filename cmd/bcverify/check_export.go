package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bcverify/cert"
	"bcverify/cmd/bcverify/internal/output"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/cnf"
)

var (
	exportedFormula = output.Starting("a formula", "p cnf ")
	exportedProof   = output.Kind{Name: "a DRAT proof", Is: func(start string) bool {
		// Each line ends in 0, which tells a proof from a list of edges.
		lines := strings.Split(start, "\n")
		isClause := func(line string) bool { return strings.HasSuffix(" "+strings.TrimSpace(line), " 0") }
		return strings.Trim(start, "+-0123456789d \t\r\n") == "" && lists.All(lines[:len(lines)-1], isClause)
	}}
)

// An exporter writes the refutations of a certificate into a folder, as formulas and their proofs.
type exporter struct {
	*console
	folder      string
	g           *graph.Graph
	certificate *cert.Certificate
	inputs      []string
	written     int // formulas
	others      int // parts that have none
}

func (e *exporter) run(ctx context.Context) error {
	for i, part := range e.certificate.Parts {
		if err := e.part(ctx, fmt.Sprint("part", i+1), part); err != nil {
			return err
		}
		for j, lemma := range part.Lemmas {
			for k, inner := range lemma {
				if inner.Vertices != nil {
					inner.Lemmas = part.Lemmas[:j] // its formula may have their bounds in it
				}
				if err := e.part(ctx, fmt.Sprintf("part%d-lemma%d-part%d", i+1, j+1, k+1), inner); err != nil {
					return err
				}
			}
		}
	}
	e.note("wrote %s to %s", report.Count(e.written, "formula with its proof|formulas with their proofs"), e.folder)
	if e.others > 0 {
		parts := report.Count(e.others, "part rests|parts rest")
		e.note("%s on other arguments; 'solve --engine sat' puts the whole bound into one refutation", parts)
	}
	return nil
}

// prepareExport refuses a folder in which any file that an export might replace is of another kind.
func (c *console) prepareExport(folder string, inputs []string) error {
	if err := output.Folder(folder); err != nil {
		return err
	}
	for pattern, kind := range map[string]output.Kind{"part[0-9]*.cnf": exportedFormula, "part[0-9]*.drat": exportedProof} {
		names, _ := fs.Glob(os.DirFS(folder), pattern) // only a bad pattern is an error
		for _, name := range names {
			if _, err := c.outputs.Prepare(kind, filepath.Join(folder, name), inputs...); err != nil {
				return err
			}
		}
	}
	return nil
}

// part writes the files for a part, if it is a refutation or a split.
func (e *exporter) part(ctx context.Context, name string, part argument.Part) error {
	if part.Argument != argument.ByRefutation && part.Argument != argument.BySplit {
		e.others++
		return nil
	}
	formula, proof, err := e.certificate.Refutation(ctx, e.g, part, cert.Options{MemoryLimit: e.memoryLimit()})
	if err != nil {
		return fmt.Errorf("cannot export %s: %w", name, err)
	} else if part.Cases != nil {
		return e.cases(ctx, name, formula, part.Cases)
	}
	return e.write(ctx, name, formula, proof)
}

// cases writes the formula of each case with its proof. One more formula denies
// each case, and its refutation shows that the cases leave nothing out.
func (e *exporter) cases(ctx context.Context, name string, f *cnf.Formula, cases iter.Seq2[argument.Case, error]) error {
	denials := &cnf.Formula{Variables: f.Variables}
	var proof []byte
	var last []cnf.Lit
	for one, err := range cases {
		denials.Clauses++
		if err == nil {
			err = e.write(ctx, fmt.Sprintf("%s-case%d", name, denials.Clauses), cnf.Assuming(f, one.Assumed), one.Proof)
		}
		if err != nil {
			return err
		}
		denied := lists.Map(one.Assumed, func(l cnf.Lit) cnf.Lit { return -l })
		denials.Literals = append(append(denials.Literals, denied...), 0)
		// The branches above the last case, as far as this one does not share them, are now done.
		for depth := len(last) - 1; depth > 0 && !slices.Equal(last[:depth], denied[:min(depth, len(denied))]); depth-- {
			for _, l := range last[:depth] {
				proof = fmt.Append(proof, l, " ")
			}
			proof = append(proof, "0\n"...)
		}
		last = denied
	}
	// Unit propagation goes down the branch of the last case by itself.
	return e.write(ctx, name+"-cases", denials, proof)
}

func (e *exporter) write(ctx context.Context, name string, formula *cnf.Formula, proof []byte) error {
	e.written++
	stem := filepath.Join(e.folder, name)
	writeFormula := func(w io.Writer) error { return formula.WriteDIMACS(timedWriter{ctx, w}) }
	if err := e.writeOutput(exportedFormula, stem+".cnf", writeFormula, e.inputs...); err != nil {
		return err
	}
	// The checker stops at the contradiction, which may come before the empty clause.
	return e.writeOutput(exportedProof, stem+".drat", func(w io.Writer) error {
		_, err := fmt.Fprintf(timedWriter{ctx, w}, "%s0\n", proof)
		return err
	}, e.inputs...)
}

// timedWriter fails once ctx has ended.
type timedWriter struct {
	ctx context.Context
	w   io.Writer
}

func (t timedWriter) Write(p []byte) (int, error) {
	if err := t.ctx.Err(); err != nil {
		return 0, err
	}
	return t.w.Write(p)
}
