package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/nauty"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

var (
	marketBanner = text.Pattern(`(?i)^\s*%+ ?MatrixMarket\s+matrix\s+(coordinate|array)\s+` +
		`(pattern|(?:unsigned-)?integer|real|double|complex)\s+(general|symmetric|hermitian|skew-symmetric)\s`)
	// commentedSize matches the size of a pattern behind a %, as some collections have it. Only a size has three numbers there.
	commentedSize = text.Pattern(`^(?:\s*%.*\n)+?(%+)[ \t]*\d+ +\d+ +\d+ *\n\d+ +\d+ *\n`)
)

// A marketFile is a Matrix Market file under way.
type marketFile struct {
	*builder
	dense          bool // "array": every entry, column by column
	values         int  // numbers in one entry
	mirrored, skew bool // one triangle stands for both, perhaps without the diagonal
	entries, found int
	i, j           int // the place of the next entry
}

// readMatrixMarket reads a symmetric matrix as an adjacency matrix, and one that is not square as rows against columns.
func readMatrixMarket(in *input) {
	banner := marketBanner().FindStringSubmatch(strings.ToLower(head(in.text)))
	if banner == nil || banner[1] == "array" && banner[2] == "pattern" {
		in.expected(1, `a banner such as "%%MatrixMarket matrix coordinate pattern symmetric"`, in.text)
		return
	}
	f := marketFile{dense: banner[1] == "array", mirrored: banner[3] != "general", skew: banner[3] == "skew-symmetric"}
	f.values = 1 + map[string]int{"pattern": -1, "complex": 1}[banner[2]]
	if at := commentedSize().FindStringSubmatchIndex(head(in.text)); at != nil && f.values == 0 {
		in.text = in.text[:at[2]] + in.text[at[3]:]
	}
	for line, words := range in.lines() {
		switch {
		case len(words) == 0 || words[0][0] == '%':
		case f.builder == nil:
			f.start(in, line, words)
		default:
			f.add(line, words)
		}
	}
	if f.builder == nil {
		in.fail(0, "the size of the matrix is missing; the file may be cut short")
		return
	} else if f.found != f.entries && (f.dense || in.counts != no) {
		in.cutShort(f.record.Line, f.entries, "entry|entries", f.found)
	}
	if !f.hasSides() && in.directed == "" {
		f.record.follow(symmetricMatrix)
	}
	f.finish()
}

func (f *marketFile) start(in *input, line int, words []string) {
	if f.dense != (len(words) == 2) || len(words) > 3 {
		in.expected(line, "the size of the matrix", words...)
	}
	rows, columns := in.count(line, words[0]), in.count(line, at(words, 1))
	in.limit(line, max(rows, columns), nauty.MaxVertices, "vertices")
	switch {
	case f.mirrored && rows != columns:
		in.fail(line, "a symmetric matrix cannot be %d by %d", rows, columns)
	case !f.dense:
		f.entries = in.count(line, at(words, 2))
	case f.skew:
		f.entries, f.i = rows*(rows-1)/2, 1
	case f.mirrored:
		f.entries = rows * (rows + 1) / 2
	default:
		f.entries = rows * columns
	}
	if rows == columns && !in.Bipartite {
		columns = unstated
	}
	f.builder = in.numbered(line, rows, columns, f.entries)
	f.sides, f.isMatrix = []string{"--bipartite"}, true
}

func (f *marketFile) add(line int, words []string) {
	values := words
	f.found++
	if !f.dense {
		f.i, f.j = f.index(line, words[0], f.tails), f.index(line, at(words, 1), f.heads)
		values = words[min(len(words), 2):]
	}
	if len(values) != f.values || f.dense && f.found > f.entries {
		f.expected(line, "one of the announced entries, with "+report.Count(f.values, "value"), words...)
	}
	if f.values == 0 || slices.ContainsFunc(values, func(word string) bool { return !f.isZero(line, word) }) {
		f.join(line, f.i, f.j, !f.mirrored)
		if f.mirrored && f.hasSides() {
			f.join(line, f.j, f.i, false)
		}
	}
	f.i++
	if f.i == f.tails.count { // on to the next column of a dense matrix
		f.j++
		f.i = f.top(f.j)
	}
}

// top returns the first row that a dense matrix lists in column j.
func (f *marketFile) top(j int) int {
	if f.skew {
		return j + 1
	} else if f.mirrored {
		return j
	}
	return 0
}

// fortranExponent respells 1.0D+00.
var fortranExponent = strings.NewReplacer("D", "e", "d", "e")

func (f *marketFile) isZero(line int, word string) bool {
	says := f.entryOf(word)
	if says == unknown {
		says = f.entryOf(fortranExponent.Replace(word))
	}
	isInfinite := says == unknown && strings.HasPrefix(strings.ToLower(strings.TrimLeft(word, "+-")), "inf")
	if says == tiny {
		f.doubt(line, "the entry %s may be a zero with a rounding error", word).try(noiseFlags...)
	} else if says == blank || says == unknown && !isInfinite {
		f.expected(line, "a number", word)
	}
	return says == zero || says == dropped
}
