package explain

import (
	"cmp"
	"slices"

	"bcverify/internal/lists"
	"bcverify/internal/search/proofs"
	"bcverify/internal/trusted/argument"
)

// A difficulty says how much a kind of proof asks of its reader.
type difficulty int

const (
	foolingSet      difficulty = iota
	counting                   // so many edges, and at most so many to a biclique
	oneWitness                 // a theorem about one set of vertices, or one matrix
	independentSets            // Theorem 1 of Lyu and Hicks, arXiv:2302.12775
	smallWeights               // counting, with weights that one can add up by hand
	faces                      // the volume bound
	largeWeights
	computer
)

const maxSmallWeight = 12

func difficultyOf(part argument.Part) difficulty {
	weights := proofs.Weights(part)
	switch {
	case isSingle(part):
		return foolingSet
	case countSearches(part) > 0:
		return computer
	case len(part.Lemmas) > 0:
		return faces
	case part.Argument == argument.ByIndependentSets, part.Argument == argument.ByVolume:
		return independentSets
	case weights == nil:
		return oneWitness
	case slices.Max(weights) == 1:
		return counting
	case slices.Max(weights) <= maxSmallWeight:
		return smallWeights
	}
	return largeWeights
}

// isSingle reports whether any one edge of a part proves its bound.
func isSingle(part argument.Part) bool { return part.Bound == 1 && len(part.Edges) > 0 }

// isSearch reports whether only a computer can replay a part, its lemmas aside.
func isSearch(part argument.Part) bool {
	searches := []argument.Kind{argument.ByRefutation, argument.BySplit, argument.ByDimensions, argument.ByBranchAndCut}
	return slices.Contains(searches, part.Argument) && proofs.Weights(part) == nil
}

// countSearches counts such parts, with those in lemmas.
func countSearches(parts ...argument.Part) (count int) {
	for _, part := range parts {
		count += lists.Count(append(slices.Concat(part.Lemmas...), part), isSearch)
	}
	return count
}

// assess returns the difficulty of the hardest part, and the number of parts that are more than an edge.
func assess(proof []argument.Part) (hardest difficulty, groups int) {
	for _, part := range proof {
		d := difficultyOf(part)
		hardest = max(hardest, d)
		if d > foolingSet {
			groups++
		}
	}
	return hardest, groups
}

// isBetter reports whether a proof has a higher bound than another, or the same and is simpler.
func isBetter(proof, other []argument.Part) bool {
	hardest, groups := assess(proof)
	otherHardest, otherGroups := assess(other)
	return cmp.Or(proofs.Bound(other)-proofs.Bound(proof), int(hardest-otherHardest), groups-otherGroups) < 0
}

// reaches reports whether a proof has the target as its bound, and at most the given difficulty.
func reaches(proof []argument.Part, target int, d difficulty) bool {
	return proofs.Bound(proof) >= target && lists.All(proof, func(part argument.Part) bool {
		return difficultyOf(part) <= d
	})
}
