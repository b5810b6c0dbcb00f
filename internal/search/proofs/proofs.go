// Package proofs writes and reads the parts of a certificate.
//
// Each function named By... looks for a bound on the wanted edges of a subgraph, by one
// argument. It returns a part that is not yet checked, with the bound 0 if it has found none.
package proofs

import (
	"bytes"
	"iter"
	"strconv"

	"bcverify/graph"
	"bcverify/internal/lists"
	"bcverify/internal/trusted/argument"
)

// AppendLine appends a line of a proof: a rule and its numbers.
func AppendLine[T ~int | ~int32](proof []byte, rule string, numbers ...T) []byte {
	proof = append(proof, rule...)
	for _, number := range numbers {
		proof = strconv.AppendInt(append(proof, ' '), int64(number), 10)
	}
	return append(proof, '\n')
}

// Lines returns the numbers on each line of an accepted part that starts with the given rule.
// A refutation gives none, since the checker may not have read all of it.
func Lines(part argument.Part, rule string) (lines [][]int) {
	if part.Argument == argument.ByRefutation || part.Argument == argument.BySplit {
		return nil
	}
	for line := range bytes.Lines(part.Proof) {
		if found, numbers := split(line); found == rule {
			lines = append(lines, numbers)
		}
	}
	return lines
}

// split undoes [AppendLine]. It leaves it to the checker to find fault with a line.
func split(line []byte) (rule string, numbers []int) {
	for word := range bytes.FieldsSeq(line) {
		if rule == "" {
			rule = string(word)
			continue
		}
		number, _ := strconv.Atoi(string(word))
		numbers = append(numbers, number)
	}
	return rule, numbers
}

// Singles returns a part for each edge of a fooling set.
func Singles(fooling []graph.Edge) []argument.Part {
	parts := make([]argument.Part, len(fooling))
	for i := range fooling {
		parts[i] = argument.Part{Edges: fooling[i : i+1 : i+1], Bound: 1, Argument: argument.ByEdge}
	}
	return parts
}

// Bound returns the sum of the bounds of some parts.
func Bound(parts []argument.Part) (sum int) {
	for _, part := range parts {
		sum += part.Bound
	}
	return sum
}

// EdgesAmong yields the edges that some ascending vertices induce.
func EdgesAmong(g *graph.Graph, vertices []int) iter.Seq[graph.Edge] {
	return func(yield func(graph.Edge) bool) {
		for e := range g.Induced(vertices).Edges() {
			if !yield(graph.Edge{U: vertices[e.U], V: vertices[e.V]}) {
				return
			}
		}
	}
}

// AppendLemma appends the sum of some parts to a list of lemmas. A lemma's parts
// may have no lemmas of their own, so those go into the list ahead of it.
func AppendLemma(lemmas [][]argument.Part, parts []argument.Part) [][]argument.Part {
	var sum []argument.Part
	for _, part := range parts {
		offset := len(lemmas)
		shift := func(part argument.Part) argument.Part { return shiftLemmas(part, offset) }
		for _, lemma := range part.Lemmas {
			lemmas = append(lemmas, lists.Map(lemma, shift))
		}
		part.Lemmas = nil
		sum = append(sum, shift(part))
	}
	return append(lemmas, sum)
}

// shiftLemmas adds to the number of each lemma that a part refers to.
func shiftLemmas(part argument.Part, offset int) argument.Part {
	if part.Vertices != nil {
		part.Proof = rewrite(part.Proof, func(rule string, numbers []int) {
			if rule == "face" && numbers[0] > 0 {
				numbers[0] += offset
			}
		})
	}
	return part
}

// Renumber returns a part with other numbers for its vertices, which must keep their order.
func Renumber(part argument.Part, number func(v int) int) argument.Part {
	if part.Vertices != nil {
		part.Vertices = lists.Map(part.Vertices, number)
	}
	part.Edges = lists.Map(part.Edges, func(e graph.Edge) graph.Edge { return graph.Edge{U: number(e.U), V: number(e.V)} })
	part.Lemmas = lists.Map(part.Lemmas, func(lemma []argument.Part) []argument.Part {
		return lists.Map(lemma, func(inner argument.Part) argument.Part { return Renumber(inner, number) })
	})
	part.Proof = rewrite(part.Proof, func(rule string, vertices []int) {
		if rule == "face" {
			vertices = vertices[1:]
		}
		copy(vertices, lists.Map(vertices, number))
	})
	return part
}

// rewrite returns a proof in which edit has changed the numbers of each line that lists a set of vertices.
func rewrite(proof []byte, edit func(rule string, numbers []int)) (edited []byte) {
	for line := range bytes.Lines(proof) {
		start := bytes.TrimSpace(line)
		if bytes.HasPrefix(start, []byte("face")) || bytes.HasPrefix(start, []byte("set")) {
			if rule, numbers := split(line); len(numbers) > 0 {
				edit(rule, numbers)
				line = AppendLine(nil, rule, numbers...)
			}
		}
		edited = append(edited, line...)
	}
	return edited
}
