package explain

import (
	"bytes"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/proofs"
	"bcverify/internal/trusted/argument"
)

// part words one argument.
func (w *writer) part(part argument.Part) explanation {
	if part.Argument == argument.ByEdge {
		return w.fooling(part)
	} else if weights := proofs.Weights(part); weights != nil {
		return w.counting(part, weights)
	}
	summary, body := w.theorem(part)
	if len(part.Lemmas) > 0 {
		body = append(body, fmt.Sprintf("The bounds on smaller subgraphs that it uses are proved in %s.%s",
			report.Count(len(part.Lemmas), "lemma"), byComputer(slices.Concat(part.Lemmas...))))
	}
	return explanation{bound: part.Bound, summary: summary, body: append(w.scope(part), body...)}
}

// fooling takes a part that has been put together from those of single edges.
func (w *writer) fooling(part argument.Part) explanation {
	summary, sentence := "an edge", "The edge "+w.edges(part.Edges)+" needs a biclique."
	if part.Bound > 1 {
		summary = fmt.Sprintf("%d edges, of which no two fit one biclique", part.Bound)
		sentence = fmt.Sprintf("No biclique holds two of these %d edges: %s.", part.Bound, w.edges(part.Edges))
	}
	return explanation{bound: part.Bound, summary: summary, body: []string{sentence}, edges: part.Edges}
}

// counting words a proof that the edges weigh more than Bound-1 bicliques can hold.
func (w *writer) counting(part argument.Part, weights []int) explanation {
	var counted []graph.Edge
	byWeight, total := map[int][]graph.Edge{}, 0
	for i, weight := range weights {
		if weight > 0 {
			counted = append(counted, part.Edges[i])
			byWeight[weight] = append(byWeight[weight], part.Edges[i])
			total += weight
		}
	}
	fewer := part.Bound - 1
	most, complete := proofs.Heaviest(w.meter, w.g, part.Edges, weights)
	if !complete {
		most = (total - 1) / fewer // which follows from the check
	}
	e := explanation{bound: part.Bound, summary: fmt.Sprintf("%d edges, at most %d to a biclique", total, most)}
	if len(counted) < w.g.M() {
		e.edges = counted
	}
	switch {
	case total > len(counted):
		e.summary = fmt.Sprintf("edges of total weight %d, at most %d to a biclique", total, most)
		const sentence = "With these weights, and 0 for any other edge, no biclique holds more than %d of the total of %d:"
		heaviestFirst := lists.SortedBy(slices.Collect(maps.Keys(byWeight)), func(weight int) int { return -weight })
		e.body = append([]string{fmt.Sprintf(sentence, most, total)}, inColumn(heaviestFirst, func(weight int) string {
			return fmt.Sprintf("Weight %d: %s", weight, w.edges(byWeight[weight]))
		})...)
	case total < w.g.M():
		e.body = []string{fmt.Sprintf("No biclique holds more than %d of these %d edges: %s.", most, total, w.edges(counted))}
	default:
		e.body = []string{fmt.Sprintf("The graph has %d edges, and no biclique holds more than %d of them.", total, most)}
	}
	cover := report.Count(fewer, "biclique covers|bicliques cover")
	e.body = append(e.body, fmt.Sprintf("So %s at most %d of the %d.", cover, fewer*most, total))
	return e
}

// theorem words the arguments that do not count edges.
func (w *writer) theorem(part argument.Part) (summary string, body []string) {
	sets, fewer := lists.Map(proofs.Lines(part, "set"), lists.Distinct), part.Bound-1
	switch part.Argument {
	case argument.ByVolume:
		return w.volume(part)
	case argument.ByIndependentSets:
		return w.codes(sets, fewer)
	case argument.ByAntichain:
		return w.antichain(sets[0], fewer)
	case argument.ByChains:
		return w.chains(sets[0], sets[1], fewer)
	case argument.ByRank:
		return w.rank(sets[0], part.Bound)
	case argument.ByInertia:
		return inertia(part.Bound)
	}
	return w.search(part)
}

// search words a proof that only a computer can replay. It takes nothing from the proof but its
// length, since a refutation may hold any lines after its contradiction, which the checker ignores.
func (w *writer) search(part argument.Part) (summary string, body []string) {
	kind, length := "a computer search", report.Count(bytes.Count(part.Proof, []byte("\n")), "step")
	if part.Argument == argument.ByRefutation || part.Argument == argument.BySplit {
		kind = "a computer refutation"
	}
	if part.Cases != nil {
		count := 0
		for _, err := range part.Cases {
			if err != nil { // the file has changed since it was checked
				break
			}
			count++
		}
		length = report.Count(count, "case")
	}
	claim := tooFew(part.Bound)
	if w.partition { // fewer may well do for a cover
		claim += " for a partition"
	}
	return kind + ", with a proof of " + length, []string{"The checker has replayed this proof that " + claim + "."}
}

// codes words Theorem 1 of Lyu and Hicks, by the argument that proves it.
func (w *writer) codes(sets [][]int, fewer int) (summary string, body []string) {
	sets = slices.SortedFunc(slices.Values(lists.Map(sets, lists.Distinct)), slices.Compare)
	return fmt.Sprintf("%d independent sets, with an edge between each two", len(sets)), []string{
		fmt.Sprintf("An edge joins each two of these %d independent sets: %s.", len(sets), inRow(sets, w.set)),
		"An independent set meets a biclique on at most one side, so each biclique gives it one bit: left or not.",
		"The biclique that covers an edge between two sets gives them different bits.",
		fmt.Sprintf("But %s only %s, which is less than %d (Theorem 1 of Lyu and Hicks).",
			report.Count(fewer, "bit tells apart|bits tell apart"), power(fewer, "set"), len(sets)),
	}
}

func (w *writer) antichain(set []int, fewer int) (summary string, body []string) {
	most := new(big.Int).Binomial(int64(fewer), int64(fewer/2))
	return fmt.Sprintf("%d vertices whose sets of bicliques form an antichain", len(set)), []string{
		fmt.Sprintf("Take these %d vertices, no two of which are adjacent: %s.", len(set), w.set(set)),
		"For any two of them, each has a neighbour that the other lacks, and so lies in a biclique without the other.",
		"So the sets of bicliques through them form an antichain.",
		fmt.Sprintf("By Sperner's theorem, %s one of at most C(%d, %d) = %v.",
			report.Count(fewer, "biclique allows|bicliques allow"), fewer, fewer/2, most),
	}
}

func (w *writer) chains(rows, columns []int, fewer int) (summary string, body []string) {
	zeros := len(rows)*len(columns) - w.g.Induced(slices.Concat(rows, columns)).M()
	return fmt.Sprintf("a matrix of %d rows and %d columns with only %d zeros", len(rows), len(columns), zeros), []string{
		fmt.Sprintf("Take as rows these %d vertices, no two of which are adjacent: %s.", len(rows), w.set(rows)),
		fmt.Sprintf("Take as columns these %d, likewise: %s.", len(columns), w.set(columns)),
		"A zero is a row and a column that are not adjacent. No row has all the zeros of another, nor does any column.",
		"Give each row the set of bicliques that hold it, and each column the set of those that miss it.",
		"One of these sets lies inside another only at a zero, where the row's lies inside the column's.",
		"So a random maximal chain of sets of bicliques meets at most one set of each kind, and both only at a zero.",
		"With " + bicliques(fewer) + ", inclusion and exclusion put the chance that it meets one above 1 (the chain bound).",
	}
}

func inertia(bound int) (summary string, body []string) {
	return fmt.Sprintf("%d eigenvalues of one sign", bound), []string{
		fmt.Sprintf("The adjacency matrix has at least %d eigenvalues of one sign, positive or negative.", bound),
		"In a partition, it is the sum of the matrices of the bicliques, each of which has one eigenvalue of each sign.",
		"So " + tooFew(bound) + " (the Graham-Pollak theorem).",
	}
}

func (w *writer) rank(rows []int, bound int) (summary string, body []string) {
	return fmt.Sprintf("a matrix of rank %d or more", bound), []string{
		"Take the rows of the adjacency matrix for these vertices, no two of which are adjacent: " + w.set(rows) + ".",
		fmt.Sprintf("They have rank %d or more.", bound),
		"In a partition, each biclique adds a matrix of rank at most 1 to them, so " + tooFew(bound) + ".",
	}
}

// byComputer returns a space and a sentence on those parts that nobody can check by hand, if there are any.
func byComputer(parts []argument.Part) string {
	count := countSearches(parts...)
	if count == 0 {
		return ""
	}
	return " That takes " + report.Count(count, "computer search or refutation|computer searches or refutations") + "."
}
