package refute

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"bcverify/cert"
	"bcverify/encode"
	"bcverify/exact"
	"bcverify/exact/internal/sat"
	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/volume"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/argument"
	"bcverify/internal/trusted/cnf"
	"bcverify/internal/trusted/subgraph"
)

// A question is a formula with its first split. It is stored, so that all who share a folder work on the same one.
type question struct {
	questionHead
	id string // the checksum of its file
	// frame is the certificate but for its cases: a cover, and one part whose proof stops before its first clause.
	frame   *cert.Certificate
	g       *graph.Graph // with the vertex numbers of frame
	formula *cnf.Formula
}

// questionHead is the JSON of the file, whose text is the frame.
type questionHead struct {
	Encoding string `json:"encoding"`
	Wanted   int    `json:"wanted"` // the number of cases that was asked for
	Cases    []cube `json:"cases"`
}

// openQuestion reads the folder's question, or else makes it. It returns a cover in its place if a short solve finds one.
func (r *run) openQuestion(ctx context.Context, k int) (graph.Cover, error) {
	for _, name := range []string{questionFile, coverFile} {
		if err := r.folder.inspect(name); errors.Is(err, errUnknown) {
			return nil, fmt.Errorf("%w; move it away, or name another folder", err)
		}
	}
	stored := new(question)
	damage := r.readQuestion(ctx, stored, k)
	if !errors.Is(damage, errDamaged) && !errors.Is(damage, fs.ErrNotExist) {
		r.question = stored
		return nil, damage
	}
	// The choice of solver and memory must not bear on the question.
	brief := exact.Options{Partition: r.opts.Exact.Partition, Jobs: r.opts.Exact.Jobs, MaxWork: tuning.ShortSolveWork}
	short, err := exact.Solve(ctx, r.g, brief)
	switch {
	case err != nil && !errors.Is(err, exact.ErrUndecided):
		return nil, err
	case short.Upper <= k && len(short.Cover) == short.Upper:
		return append(graph.Cover{}, short.Cover...), nil
	case ctx.Err() != nil || short.Certificate == nil:
		return nil, cmp.Or(ctx.Err(), cert.ErrTooLarge)
	}
	// A damaged file may still say how the question was made.
	if !canState(stored.Encoding, r.opts.Exact.Partition) || stored.Wanted < 0 || stored.Wanted > tuning.MaxCases {
		stored = new(question)
	}
	r.Encoding = cmp.Or(r.opts.Encoding, stored.Encoding, suitableEncoding(r.g, r.opts.Exact.Partition))
	r.Wanted = cmp.Or(r.opts.Cases, stored.Wanted, tuning.FirstCases)
	r.frame = short.Certificate
	if err = r.makeQuestion(ctx, k); err == nil && errors.Is(damage, errDamaged) {
		r.note(damage.Error() + ", so it was made again")
	}
	return nil, err
}

func canState(name string, partition bool) bool {
	return name == cnf.LeadersName || name == cnf.VerticesName && !partition
}

// makeQuestion gives a new question its formula and its cases, and stores it.
func (r *run) makeQuestion(ctx context.Context, k int) error {
	claim, err := r.makeClaim(ctx, k)
	if err != nil {
		return err
	}
	r.frame.Lower, r.frame.Parts = k+1, []argument.Part{claim}
	limit := cert.Options{MemoryLimit: r.opts.Exact.MemoryLimit}
	if r.formula, _, err = r.frame.Refutation(ctx, r.g, claim, limit); err != nil {
		return err
	}
	if len(claim.Lemmas) > 0 {
		claim.Bound = 1 // which needs no clauses, so that this checks just the lemmas
		lemmas := cert.Certificate{Lower: 1, Parts: []argument.Part{claim}}
		if err := lemmas.CheckLower(ctx, r.g, limit); err != nil {
			return fmt.Errorf("checking the dimensions: %w", err)
		}
	}
	var text bytes.Buffer
	r.Cases, err = r.split(ctx, nil, r.Wanted)
	if err = cmp.Or(err, r.frame.Write(&text), os.MkdirAll(r.folder.dir, 0o777)); err != nil {
		return err
	}
	content, id := seal(r.questionHead, text.Bytes())
	r.id = id
	if r.wouldStrandCases(ctx) {
		return cmp.Or(ctx.Err(), fmt.Errorf("%s is lost or damaged, and this run would not fit the cases beside it; "+
			"restore it, repeat the first run's graph, k, encoding and number of cases, or name another folder",
			r.folder.path(questionFile)))
	}
	return r.folder.write(questionFile, content)
}

// wouldStrandCases reports whether the folder has finished cases, and none of them belongs to the question.
func (r *run) wouldStrandCases(ctx context.Context) (stranded bool) {
	for _, name := range r.folder.caseFiles() {
		_, _, err := r.readRecord(ctx, name)
		if err == nil {
			return false
		}
		stranded = stranded || errors.Is(err, errForeign) || ctx.Err() != nil
	}
	return stranded
}

// readQuestion reads the folder's question, and returns an error if that is not the one asked.
func (r *run) readQuestion(ctx context.Context, q *question, k int) error {
	text, id, err := r.folder.read(ctx, questionFile, &q.questionHead)
	if err != nil {
		return err
	}
	q.id = id
	q.frame, err = cert.Parse(text)
	isOneClaim := err == nil && len(q.frame.Parts) == 1 && q.frame.Parts[0].Bound == q.frame.Lower
	if !isOneClaim || !canState(q.Encoding, false) {
		return r.folder.fault(questionFile, errDamaged)
	}
	other := func(what ...any) error {
		return cmp.Or(ctx.Err(), fmt.Errorf("%s holds the work on %s; name another folder", r.folder.dir, fmt.Sprint(what...)))
	}
	// Only one graph on these vertices has this cover.
	q.g, err = subgraph.Aligned(r.g, q.frame.Labels, q.frame.Rows)
	switch {
	case err != nil || len(q.frame.Labels) != r.g.N() || q.frame.Cover.ValidateContext(ctx, q.g, false) != nil:
		return other("another graph")
	case q.frame.Partition != r.opts.Exact.Partition:
		return other(map[bool]string{false: "covers", true: "partitions"}[q.frame.Partition])
	case q.frame.Lower-1 != k:
		return other("k = ", q.frame.Lower-1)
	case r.opts.Encoding != "" && r.opts.Encoding != q.Encoding:
		return other("the encoding ", q.Encoding)
	case r.opts.Cases != 0 && r.opts.Cases != q.Wanted:
		return other("a split into ", q.Wanted, " cases")
	}
	q.formula, _, err = q.frame.Refutation(ctx, q.g, q.frame.Parts[0], cert.Options{MemoryLimit: r.opts.Exact.MemoryLimit})
	if err == nil && !isSplit(q.formula, nil, q.Cases) {
		return r.folder.fault(questionFile, errDamaged)
	}
	return err
}

// makeClaim returns the claim that k bicliques are too few, up to where its clauses belong.
// By vertices, it gives each dimension a short solve.
func (r *run) makeClaim(ctx context.Context, k int) (argument.Part, error) {
	if r.Encoding == cnf.LeadersName {
		q := encode.Whole(ctx, r.g, k)
		q.Matrix = true
		return sat.ClaimByEdges(r.g, q), nil
	}
	sets, failure := volume.SetsOf(ctx, r.g)
	if failure != nil {
		return argument.Part{}, failure
	}
	solver, meter := new(exact.Solver), work.Budget(ctx, tuning.AllLemmasWork)
	defer solver.Close()
	sets.Refine(meter, func(inner *graph.Graph, known int) ([]argument.Part, bool) {
		result, err := solver.Solve(ctx, inner, exact.Options{Jobs: r.opts.Exact.Jobs, MaxWork: tuning.LemmaWork})
		if errors.Is(err, exact.ErrUndecided) {
			meter.Spend(tuning.LemmaWork)
		} else if err != nil {
			failure = err
			meter.Stop()
		}
		if result.Certificate == nil || result.Lower <= known {
			return nil, true
		}
		return result.Certificate.Parts, true
	})
	return sets.Questions().Claim(k, false), failure
}

// suitableEncoding takes edges where fewer than a third of the pairs are edges, as a fooling set then pins
// most bicliques. In a bipartite graph only the pairs across count.
func suitableEncoding(g *graph.Graph, partition bool) string {
	ends := classic.NonIsolated(g)
	pairs := len(ends) * (len(ends) - 1) / 2
	if isColumn, ok := classic.Bipartite(g); ok {
		columns := lists.Count(ends, func(v int) bool { return isColumn[v] })
		pairs = columns * (len(ends) - columns)
	}
	if partition || g.M() < pairs/3 || len(ends) > tuning.MaxSetVertices {
		return cnf.LeadersName
	}
	return cnf.VerticesName
}
