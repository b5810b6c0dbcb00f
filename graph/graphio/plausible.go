package graphio

import (
	"slices"
	"strings"
	"sync"

	"bcverify/graph"
	"bcverify/internal/input/pattern"
	"bcverify/internal/lists"
)

// Any text can be split into cells and read as some graph. So the result of
// that guess is checked here, and refused if no person would mean it.

var (
	notation     = pattern.New(`^(&|\\\\|[|:=]|<?-+>|--|\\\[\w+\])$`)
	edgeData     = pattern.New(`(^|[ :|])\{('.*': .*)?\}$`)
	tuples       = pattern.New(`^\([^()]*,[^()]*\)([ ,;|\t]+\([^()]*\))+$`)
	wholeEdge    = pattern.New(`\S *(<?->|=>|--|[→↔\x{f3d4}\x{f3d5}]) *\S`)
	position     = pattern.New(`^[(（]\d+,\s*\d+[)）]$`)
	severalNames = pattern.New(`[\pL\pN]-*[^\pL\pM\pN_.-]+[\pL\pN]`)
	quotedCell   = pattern.New(`"([^"]|"")*"`)
)

const (
	mostSuspects = 1000 // labels or edges that show what a file is like
	strayGraph6  = "is a graph in graph6, which needs a line to itself"
)

// checkGuess refuses what the table gave, unless an option says how to read it. For a matrix, b is nil.
func (t *table) checkGuess(labels []string, b *builder) error {
	if t.opts.Format != "" || t.opts.Separator != "" {
		return nil
	}
	label, fault := t.scrap(labels)
	if b != nil {
		if code := b.graph6End(); code != "" {
			label, fault = code, strayGraph6
		} else if fault == "" {
			label, fault = b.compound(labels)
		}
	}
	if fault == "" {
		return nil
	}
	line := strings.Count(t.text[:max(0, strings.Index(t.text, label))], "\n") + 1
	return t.errorf(line, "%s %s; --format %s assumes that it is the name of a vertex", quote(label), fault, layoutNames[t.layout])
}

// scrap finds a label that is a piece of some notation. One in quotes is meant as it stands.
func (t *table) scrap(labels []string) (label, fault string) {
	quoted := sync.OnceValue(func() []string { return slices.Sorted(slices.Values(quotedCell().FindAllString(t.text, -1))) })
	for _, label := range labels {
		switch {
		case isPlainName(label):
			continue
		case countOf(label, opens) != countOf(label, closes):
			fault = "has a bracket without its partner"
		case strings.HasSuffix(label, "}") && edgeData().MatchString(label):
			fault = "is the data of an edge, as in networkx's multiline lists, which are not read"
		case strings.ContainsAny(label, `&\|:=<-`) && notation().MatchString(label) && strings.Contains(t.text, " "+label+" "):
			fault = "stands between names"
		case strings.HasSuffix(label, ",") || strings.HasSuffix(label, ";") && !strings.Contains(label, "&"):
			fault = "ends in a separator"
		default:
			continue
		}
		if !lists.Has(quoted(), quoteLabel(label)) {
			return label, fault
		}
	}
	return "", ""
}

// isPlainName spares most labels the closer look.
func isPlainName(label string) bool {
	for _, c := range []byte(label) {
		if c-'0' > 9 && c != ' ' && !isLetter(c) {
			return false
		}
	}
	return true
}

func countOf(text, characters string) int {
	return lists.Count([]byte(text), func(c byte) bool { return strings.IndexByte(characters, c) >= 0 })
}

// graph6End returns a label if each edge has a graph of its own at one end, or any has in a file named like graph6.
func (b *builder) graph6End() string {
	var codes []string
	edges := b.edges[:min(len(b.edges), mostSuspects)]
	for _, e := range edges {
		ends := []string{strings.Trim(b.tails.labels[e.U], "'"), strings.Trim(b.heads.labels[e.V], "'")}
		if i := slices.IndexFunc(ends, isGraph6); i >= 0 {
			codes = append(codes, ends[i])
		}
	}
	if len(codes) > 0 && b.in.namedLikeStream || len(codes) == len(edges) && lookLikeGraph6(codes) {
		return codes[0]
	}
	return ""
}

// compound finds a label that is a whole edge, a whole row or a list of neighbours.
func (b *builder) compound(labels []string) (label, fault string) {
	first := labels[:min(len(labels), mostSuspects)]
	if edges := lists.Filter(first, func(label string) bool { return !isPlainName(label) && wholeEdge().MatchString(label) }); 2*len(edges) > len(first) {
		return edges[0], "looks like a whole edge, and each needs a line to itself"
	}
	isEntry := func(e graph.Edge) bool {
		return position().MatchString(b.tails.labels[e.U]) && isNumber(b.heads.labels[e.V])
	}
	if edges := b.edges[:min(len(b.edges), mostSuspects)]; len(edges) > 0 && isEntry(edges[0]) && lists.All(edges, isEntry) && lists.Count(labels, position().MatchString) == len(b.edges) {
		return b.tails.labels[edges[0].U], "looks like a place in a sparse matrix, whose printout needs a file to itself"
	}
	isRow := func(label string) bool {
		_, endsInVertex := b.heads.find(label[strings.LastIndexByte(label, '-')+1:])
		return severalNames().MatchString(enclosed().ReplaceAllString(label, "")) || endsInVertex && strings.LastIndexByte(label, '-') > 0
	}
	if len(b.edges)+b.loops+b.zeros == 0 && b.in.opts.Directed != MutualOnly && slices.ContainsFunc(labels, isRow) {
		return labels[slices.IndexFunc(labels, isRow)], "looks like several names, and no row has an edge; --separator tells what stands between them"
	}
	for _, sep := range ",;|: \t[" {
		suspects := lists.Filter(first, func(label string) bool { return strings.ContainsRune(label, sep) })
		if len(suspects) > 0 && (slices.ContainsFunc(suspects, tuples().MatchString) || b.areLists(suspects, sep)) {
			return suspects[0], "looks like several values in one cell, and each neighbour needs a cell of its own"
		}
	}
	return "", ""
}

// areLists reports whether the labels, which all hold sep, are lists rather than names.
func (b *builder) areLists(labels []string, sep rune) bool {
	parts := func(label string) []string {
		parts := strings.FieldsFunc(label, func(r rune) bool { return r == sep || strings.ContainsRune(opens+closes+"'", r) })
		return slices.DeleteFunc(lists.Map(parts, strings.TrimSpace), func(part string) bool { return part == "" })
	}
	// Lists stand in the second column, one for each vertex. A name such as "1,2" may be joined to its own parts.
	keyed, tails := len(b.edges) > 0 && len(b.edges) <= b.tails.size(), map[int]bool{}
	toParts, toOthers := 0, 0
	for _, e := range b.edges[:min(len(b.edges), mostSuspects)] {
		tail, head := b.tails.labels[e.U], b.heads.labels[e.V]
		if !b.bipartite() && (slices.Contains(parts(tail), head) || slices.Contains(parts(head), tail)) {
			toParts++
		} else if strings.ContainsRune(tail+head, sep) {
			toOthers++
		}
		keyed = keyed && !tails[e.U] && (!strings.ContainsRune(tail, sep) || len(b.edges) == 1 && tail[0] != '(')
		tails[e.U] = true
	}
	if toParts > 3*toOthers {
		return false
	}
	isVertex := func(part string) bool {
		_, found := b.heads.find(part)
		return found
	}
	if sep == ':' { // a neighbour and a weight
		return !b.bipartite() && lists.All(labels, func(label string) bool { return isVertex(label[:strings.IndexRune(label, sep)]) })
	}
	hasVertex := false
	places, moves := map[string][2]int{}, false // a name keeps its parts in their places, and a list does not
	for _, label := range labels {
		names := parts(label)
		for i, name := range names {
			place, seen := places[name]
			moves = moves || seen && place != [2]int{i, len(names)} && (sep != ' ' || label == strings.ToLower(label))
			hasVertex = hasVertex || isVertex(name) && !strings.Contains(label, ", ")
			places[name] = [2]int{i, len(names)}
		}
	}
	madeOf := func(match func(string) bool) int {
		return lists.Count(labels, func(label string) bool { return len(parts(label)) > 0 && lists.All(parts(label), match) })
	}
	switch {
	case 2*madeOf(isVertex) > len(labels):
		return true
	case madeOf(isNatural) == len(labels):
		return keyed || hasVertex
	}
	return keyed && sep != '[' && (moves || hasVertex && sep != ' ')
}
