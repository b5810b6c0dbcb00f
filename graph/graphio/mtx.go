package graphio

import (
	"slices"
	"strconv"
	"strings"

	"bcverify/internal/lists"
)

// marketFile is a Matrix Market file under way.
type marketFile struct {
	*builder
	dense         bool // "array": every entry, column by column
	values        int  // numbers in one entry
	mirrored      bool // one triangle stands for both
	skew          bool // and the diagonal is left out
	rows, columns int
	entries       int
}

// readMatrixMarket reads a square matrix as an adjacency matrix, and any other as rows against columns.
func readMatrixMarket(in *input) error {
	s := wordScanner{rest: in.text}
	for s.next() && len(s.words) == 0 {
		continue
	}
	f, err := in.marketBanner(&s)
	if err != nil {
		return err
	}
	found, i, j := 0, 0, 0
	if f.skew {
		i = 1
	}
	for s = uncommentSize(s, f.dense); s.next(); {
		if len(s.words) == 0 || s.words[0][0] == '%' {
			continue
		}
		if f.builder == nil {
			if err := f.start(in, &s); err != nil {
				return err
			}
			continue
		}
		found++
		if found > f.entries {
			return in.errorf(s.line, "more than the %s announced", plural(f.entries, "entry"))
		}
		if err := f.add(&s, i, j); err != nil {
			return err
		}
		i++
		if i == f.rows { // on to the next column of a dense matrix
			i, j = 0, j+1
			if f.skew {
				i = j + 1
			} else if f.mirrored {
				i = j
			}
		}
	}
	if f.builder == nil {
		return in.errorf(s.line, "the size of the matrix is missing; the file may be cut short")
	}
	if found < f.entries {
		return in.errorf(f.line, "%s announced, %d found; the file may be cut short", plural(f.entries, "entry"), found)
	}
	return f.finish()
}

// uncommentSize moves s to the last comment above the entries, less its %, if
// that is the size of a coordinate matrix and counts all the lines that follow.
func uncommentSize(s wordScanner, dense bool) wordScanner {
	ahead, comment := wordScanner{rest: s.rest, line: s.line}, s
	var sizes []string
	for before := ahead; ahead.next() && (len(ahead.words) == 0 || ahead.words[0][0] == '%'); before = ahead {
		if words := strings.Fields(strings.TrimLeft(ahead.text, " \t%")); len(words) > 0 {
			comment, sizes = before, words
		}
	}
	if dense || len(sizes) != 3 || !lists.All(sizes, isNatural) || slices.Equal(sizes, ahead.words) {
		return s
	}
	entries := 0
	for more := true; more; more = ahead.next() {
		if len(ahead.words) > 0 && ahead.words[0][0] != '%' {
			entries++
		}
	}
	if strconv.Itoa(entries) != sizes[2] {
		return s
	}
	return wordScanner{rest: strings.TrimLeft(comment.rest, " \t%"), line: comment.line}
}

func (in *input) marketBanner(s *wordScanner) (*marketFile, error) {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(s.text, " \t%")))
	if len(words) == 5 && words[0] == "matrixmarket" && words[1] == "matrix" {
		values, known := map[string]int{"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}[words[3]]
		symmetry := slices.Index([]string{"general", "symmetric", "hermitian", "skew-symmetric"}, words[4])
		if known && symmetry >= 0 && (words[2] == "coordinate" || words[2] == "array" && values > 0) {
			return &marketFile{dense: words[2] == "array", values: values, mirrored: symmetry > 0, skew: symmetry == 3}, nil
		}
	}
	return nil, in.errorf(s.line, "expected a banner such as \"%%%%MatrixMarket matrix coordinate pattern symmetric\", found %s", quote(s.text))
}

// start reads the line of sizes.
func (f *marketFile) start(in *input, s *wordScanner) error {
	if f.dense && len(s.words) != 2 || !f.dense && len(s.words) != 3 {
		return in.errorf(s.line, "expected the size of the matrix, found %s", quote(s.text))
	}
	sizes, err := in.sizes(s.line, s.words)
	if err != nil {
		return err
	}
	f.rows, f.columns = sizes[0], sizes[1]
	if err := in.withinLimits(s.line, max(f.rows, f.columns), 0); err != nil {
		return err
	}
	switch {
	case f.mirrored && f.rows != f.columns:
		return in.errorf(s.line, "a symmetric matrix cannot be %d by %d", f.rows, f.columns)
	case !f.dense:
		f.entries = sizes[2]
	case f.skew:
		f.entries = f.rows * (f.rows - 1) / 2
	case f.mirrored:
		f.entries = f.rows * (f.rows + 1) / 2
	default:
		f.entries = f.rows * f.columns
	}
	columns := f.columns
	if f.rows == f.columns && !in.opts.Bipartite {
		columns = unstated
	}
	if f.builder, err = in.numbered(s.line, f.rows, columns, f.entries); err != nil {
		return err
	}
	f.couldBeBipartite = true
	if f.bipartite() && !in.opts.Bipartite {
		in.noteRectangle(s.line, f.rows, f.columns)
	}
	return nil
}

// add reads one entry, which is at (i, j) if the matrix is dense.
func (f *marketFile) add(s *wordScanner, i, j int) (err error) {
	values := s.words
	if !f.dense {
		if len(values) < 2 {
			return f.in.errorf(s.line, "expected a row and a column, found %s", quote(s.text))
		}
		if i, err = f.in.index(s.line, values[0], f.rows); err != nil {
			return err
		}
		if j, err = f.in.index(s.line, values[1], f.columns); err != nil {
			return err
		}
		values = values[2:]
	}
	if len(values) != f.values {
		return f.in.errorf(s.line, "the banner calls for %s in an entry, but %s has %d", plural(f.values, "value"), quote(s.text), len(values))
	}
	zero := f.values > 0
	for _, word := range values {
		value, ok := number(word)
		if !ok { // Fortran writes 1.0D+00
			value, ok = number(strings.NewReplacer("D", "e", "d", "e").Replace(word))
		}
		if !ok && !slices.Contains([]string{"inf", "infinity"}, strings.ToLower(strings.TrimLeft(word, "+-"))) {
			return f.in.errorf(s.line, "expected a number, found %s", quote(word))
		}
		zero = zero && ok && value == 0
	}
	if zero {
		return nil
	}
	if f.mirrored && f.bipartite() {
		if err := f.join(s.line, j, i, false); err != nil {
			return err
		}
	}
	return f.join(s.line, i, j, !f.mirrored)
}

func (in *input) noteRectangle(line, rows, columns int) {
	in.notef(line, "a %d by %d matrix, so rows and columns are the two sides of a bipartite graph, as with --bipartite", rows, columns)
}
