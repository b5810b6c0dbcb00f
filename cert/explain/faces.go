package explain

import (
	"fmt"
	"math/big"
	"slices"

	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/proofs"
	"bcverify/internal/trusted/argument"
)

// maxCounted is the highest exponent whose power of two is written out.
const maxCounted = 30

var aboutCubes = []string{
	"Let each biclique be one dimension of a cube, with its two sides at the two ends.",
	"An independent set meets a biclique on at most one side, so it lies on a face of the cube.",
	"That face keeps a dimension for each biclique that the set's non-neighbours need, since those bicliques miss the set.",
	"An edge joins each two of the following sets, so their faces share no corner.",
}

// A face is a line of a proof: an independent set, and the lemma on its non-neighbours, if it has one.
type face struct {
	set   []int
	lemma []argument.Part
}

func (f face) dimension() int { return proofs.Bound(f.lemma) }

func (w *writer) volume(part argument.Part) (summary string, body []string) {
	lemmas, fewer := append([][]argument.Part{nil}, part.Lemmas...), part.Bound-1
	faces := lists.Map(proofs.Lines(part, "face"), func(line []int) face { return face{line[1:], lemmas[line[0]]} })
	faces = lists.SortedBy(faces, func(f face) int { return -f.dimension() })
	if faces[0].lemma == nil {
		return w.codes(lists.Map(faces, func(f face) []int { return f.set }), fewer)
	}
	items := inColumn(faces, func(f face) string {
		item := w.set(f.set) + " needs " + power(f.dimension(), "corner")
		if f.lemma != nil {
			item += fmt.Sprintf(", as %s needed on %s", bicliquesAre(f.dimension()), w.set(verticesOf(f.lemma...)))
		}
		return item
	})
	need := need(lists.Map(faces, face.dimension))
	last := fmt.Sprintf("So %s, but the cube of %s has only %s.", need, bicliques(fewer), power(fewer, "corner"))
	return need + " of a cube", slices.Concat(aboutCubes, items, []string{last})
}

// power returns "1 corner", "4 corners" or "2^40 corners".
func power(exponent int, noun string) string {
	if exponent > maxCounted {
		return fmt.Sprintf("2^%d %ss", exponent, noun)
	}
	return report.Count(1<<exponent, noun)
}

// need returns "4 independent sets need 5 corners".
func need(dimensions []int) string {
	corners := new(big.Int)
	for _, d := range dimensions {
		corners.Add(corners, new(big.Int).Lsh(big.NewInt(1), uint(d)))
	}
	subject, exponent := report.Count(len(dimensions), "independent set needs |independent sets need "), corners.BitLen()-1
	switch {
	case int(corners.TrailingZeroBits()) == exponent:
		return subject + power(exponent, "corner")
	case exponent > maxCounted:
		return subject + "over " + power(exponent, "corner")
	}
	return subject + corners.String() + " corners"
}
