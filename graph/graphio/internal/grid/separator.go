package grid

import (
	"slices"
	"strings"

	"bcverify/internal/lists"
	"bcverify/internal/text"
)

var (
	spacedKey = text.Pattern(`^(\([^:]*\) *|[^:\t,;{]+):([ \t\[{(]|$)`)
	gluedKey  = text.Pattern(`^[^:\s,;"]+:[^:/\\]+$`)
)

// Complete fills in how a text is cut, judging by its first lines. The separator is the one of the
// candidates that gives the most rows one width, or else white space. The earlier wins a tie.
func (s Syntax) Complete(source, candidates string) Syntax {
	var sample []string
	for line := range strings.Lines(source) {
		if t := trim(line); t != "" && !isRule(t) && (s.NoComments || !IsComment(t)) {
			sample = append(sample, strings.TrimSuffix(line[:min(len(line), 1<<12)], "\n"))
		}
		if len(sample) == 200 {
			break
		}
	}
	most := func(match func(string) bool) bool { return 2*lists.Count(sample, match) > len(sample) }
	// Without a space after the colon, as in "a:b,c", no key may come twice.
	keys := lists.Map(sample, func(line string) string { return line[:strings.IndexByte(line, ':')+1] })
	s.Keyed = s.Separator != ':' && most(func(line string) bool { return strings.Contains(line, ":") }) &&
		(most(spacedKey().MatchString) || lists.All(sample, gluedKey().MatchString) && lists.AreDistinct(keys))
	s.Wrapped = most(func(line string) bool {
		_, isWrapped := Unwrap(line)
		return isWrapped
	})
	if s.Separator != 0 {
		return s
	}
	spaced := s.survey(sample, ' ')
	best := spaced
	for _, candidate := range []byte(candidates) {
		next := s.survey(sample, candidate)
		// In lists of neighbours, a cell may be a line by itself.
		hasLoneCell := slices.ContainsFunc(next.cells, func(cell string) bool {
			return slices.ContainsFunc(sample, func(line string) bool { return trim(line) == cell })
		})
		switch {
		case next.cut == 0:
		case 2*next.cut < len(sample) && next.cut < spaced.cut && !hasLoneCell: // it cuts just a title
		case candidate == '\t' && spaced.even == len(sample) && next.even < len(sample): // tabs only align
		case candidate == ',' && len(spaced.cells) > 2*next.cut && lists.All(spaced.cells, hasNoCommaButDecimal):
		case candidate == '|' && spaced.even >= len(sample)-1 && len(spaced.cells) > 2*len(next.cells): // it sets off names
		case best.Separator == ' ' || next.cut+next.even > best.cut+best.even:
			best = next
		}
	}
	return best.Syntax
}

func hasNoCommaButDecimal(cell string) bool { return !strings.Contains(cell, ",") || IsNumber(cell) }

// A survey is what one separator makes of some lines.
type survey struct {
	Syntax
	cut   int      // rows with several cells
	even  int      // the most of them that have one width
	cells []string // their first few
}

func (s Syntax) survey(lines []string, separator byte) survey {
	s.Separator = separator
	v, widths := survey{Syntax: s}, map[int]int{}
	for _, line := range lines {
		cells := s.Cut(line + strings.Repeat(`"`, strings.Count(line, `"`)%2)) // a cell may go on in the next line
		if s.Keyed && cells != nil {
			cells = cells[1:]
		}
		// The mark at the end of "1 2," separates nothing.
		if len(cells) > 2 || len(cells) == 2 && (cells[1] != "" || !strings.ContainsAny(cells[0], " \t")) {
			widths[len(cells)]++
			v.cut++
			v.even = max(v.even, widths[len(cells)])
			v.cells = append(v.cells, cells[:min(len(cells), 8)]...)
		}
	}
	return v
}
