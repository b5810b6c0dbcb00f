package graphio

import (
	"slices"
	"strings"

	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

var (
	enclosed     = pattern.New(`"[^"]*"|\(([^()]|\([^()]*\))*\)|\{.*\}|\s#\s.*`)
	decimalComma = pattern.New(`^\S+\s+\S+(\s+[-+]?\d+(,\d+)?)+$`)
	proseComma   = pattern.New(`\d,\d|, `)
	twoNumbers   = pattern.New(`(^|\t)\d+ +\d+(\t|$)`)
	twoWords     = pattern.New(`^\S+\s+\S+$`)
)

// sampleLines returns up to sampleSize lines ahead, without comments and what is in quotes or brackets.
func (s rowScanner) sampleLines() []string {
	var lines []string
	for s.sep = ' '; s.rest != "" && len(lines) < sampleSize; {
		line := s.rest[:min(lineLength(s.rest), 4096)]
		if s.skipComment() {
			continue
		}
		s.skipLine()
		if strings.TrimSpace(line) != "" {
			lines = append(lines, strings.Trim(strings.TrimRight(enclosed().ReplaceAllString(line, "_"), " \t"), " "))
		}
	}
	return lines
}

// guessSeparator returns the separator that the most lines have, if enough have it.
// The preferred one, which the name of the file suggests, needs fewer, and so does any among ragged lines.
func guessSeparator(lines []string, preferred byte, ragged bool) byte {
	if sep := listSeparator(lines); sep != 0 {
		return sep
	}
	best, holding := byte(' '), []string(nil)
	for _, sep := range []byte{'\t', ',', ';', '|'} {
		with := lists.Filter(lines, func(line string) bool { return separates(sep, line) })
		if len(with) > len(holding) {
			best, holding = sep, with
		}
	}
	// Titles lack the separator, but the last lines are not titles.
	toTheEnd := len(lines) > 2 && lists.All(lines[len(lines)-2:], func(line string) bool { return separates(best, line) })
	switch {
	case 2*len(holding) <= len(lines) && best != preferred && !toTheEnd && !ragged:
		return ' '
	case best == ',' && best != preferred && !ragged && lists.All(holding, decimalComma().MatchString):
		return ' '
	case best == '\t' && (slices.ContainsFunc(lines, twoNumbers().MatchString) || lists.All(lines, twoWords().MatchString)):
		return ' ' // tabs that only line things up
	}
	return best
}

// listSeparator returns the separator of lists in which some neighbour has a line to itself, or 0.
// Most of their lines may have no separator, so it goes by how many neighbours turn out to have a line.
func listSeparator(lines []string) (best byte) {
	bestScore := 0
	for _, sep := range []byte("\t,;|: ") {
		var heads, neighbours []string
		for _, line := range lines {
			cells := lists.Map(strings.FieldsFunc(line, func(r rune) bool { return r == rune(sep) || sep == ' ' && r == '\t' }), strings.TrimSpace)
			heads, neighbours = append(heads, cells[:min(len(cells), 1)]...), append(neighbours, cells[min(len(cells), 1):]...)
		}
		neighbours = slices.DeleteFunc(neighbours, func(cell string) bool { return cell == "_" || !slices.Contains(heads, cell) })
		if len(neighbours) > bestScore && slices.ContainsFunc(neighbours, func(cell string) bool { return slices.Contains(lines, cell) }) {
			best, bestScore = sep, len(neighbours)
		}
	}
	return best
}

// separates reports whether sep stands between two cells of the line.
func separates(sep byte, line string) bool {
	if sep == ',' && strings.ContainsAny(strings.TrimRight(line, "; \t"), ";\t") {
		line = proseComma().ReplaceAllString(line, "")
	}
	return strings.IndexByte(strings.Trim(line, " \t"+string(sep)), sep) >= 0
}

var (
	wrappedLine = pattern.New(`(?m)^[ \t]*(?:[\[({]([^\[\](){}\n]*)[\])}]|[<⟨]([^<>⟨⟩\n]*,[^<>⟨⟩\n]*)[>⟩])[ \t,;]*$`)
	terminator  = pattern.New(`(?m)[,;]+[ \t]*$`)
)

// unwrap strips the brackets from lines such as "(1, 2)," if most lines have them.
func unwrap(text string) string {
	head := text[:min(len(text), 4096)]
	if strings.ContainsAny(head, opens+"<⟨") && 2*len(wrappedLine().FindAllStringIndex(head, -1)) > lists.Count(strings.Split(head, "\n"), func(line string) bool { return strings.TrimSpace(line) != "" }) {
		return wrappedLine().ReplaceAllString(text, "$1$2")
	}
	return text
}

// areTerminated reports whether lines end in a comma or semicolon that is not their separator, as in "1 2;".
func areTerminated(lines []string, sep byte) bool {
	return slices.ContainsFunc(lines, func(line string) bool {
		return line != "" && line[len(line)-1] != sep && (line[len(line)-1] == ',' || line[len(line)-1] == ';')
	}) && (sep == ' ' || 2*lists.Count(lines, terminator().MatchString) >= len(lines))
}
