package graphio

import (
	"slices"
	"strings"
)

// readContext reads a formal context in Burmeister's format: "B", a line for its name, the numbers of
// objects and attributes, their names a line each, and for each object a row of crosses and dots.
func readContext(in *input) error {
	var lines []row
	for s := (wordScanner{rest: in.text}); s.next(); {
		if len(s.words) > 0 {
			lines = push(lines, row{line: s.line, cells: []string{strings.TrimSpace(s.text)}})
		}
	}
	texts := column(lines, 0)
	start := 1
	if len(lines) > 3 && lines[1].line == lines[0].line+1 && (!isNatural(texts[1]) || lines[3].line == lines[0].line+3 && isNatural(texts[3]) && !fitsContext(texts, 1)) {
		start = 2 // after its name
	}
	if len(texts) < start+2 || !strings.EqualFold(texts[0], "B") {
		return in.errorf(1, "expected \"B\" and then the numbers of objects and attributes")
	}
	sizes, err := in.sizes(lines[start].line, texts[start:start+2])
	if err != nil {
		return err
	}
	objects, attributes := sizes[0], sizes[1]
	if !fitsContext(texts, start) {
		return in.errorf(lines[start].line, "%s and %s take %d lines, but %d follow; the file may be cut short",
			plural(objects, "object"), plural(attributes, "attribute"), 2*objects+attributes, len(texts)-start-2)
	}
	lines = lines[start+2:]
	b := in.newBuilder(1, len(in.text), true)
	for i, r := range lines[:objects+attributes] {
		ns := b.tails
		if i >= objects {
			ns = b.heads
		}
		if known := ns.size(); ns.add(r.cells[0]) != known {
			return in.errorf(r.line, "the name %s is used twice", quote(r.cells[0]))
		}
	}
	for i, r := range lines[objects+attributes:] {
		crosses := []byte(strings.ToUpper(r.cells[0]))
		if len(crosses) != attributes || slices.ContainsFunc(crosses, func(c byte) bool { return c != 'X' && c != '.' }) {
			return in.errorf(r.line, "expected %d of X and \".\", found %s", attributes, quote(r.cells[0]))
		}
		for j, cross := range crosses {
			if cross != 'X' {
				continue
			}
			if err := b.join(r.line, i, j, false); err != nil {
				return err
			}
		}
	}
	return b.finish()
}

// fitsContext reports whether the two numbers at start account for the lines after them.
func fitsContext(texts []string, start int) bool {
	objects, _ := natural(texts[start])
	attributes, _ := natural(texts[start+1])
	return len(texts) == start+2+2*objects+attributes
}
