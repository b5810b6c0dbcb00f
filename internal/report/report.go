// Package report turns covers and labels into text and JSON.
package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bcverify/graph"
	"bcverify/internal/lists"
)

// Head is the fields that open the JSON of a graph.
type Head struct {
	Name string `json:"name"`
	N    int    `json:"n"`
	M    int    `json:"m"`
}

// NewHead describes g.
func NewHead(name string, g *graph.Graph) Head { return Head{name, g.N(), g.M()} }

// Size returns "5 vertices, 6 edges".
func Size(n, m int) string { return Count(n, "vertex|vertices") + ", " + Count(m, "edge") }

// Set is List in braces.
func Set(labels []string) string { return "{" + List(labels) + "}" }

// List shows labels between commas.
func List(labels []string) string { return strings.Join(lists.Map(labels, textLabel), ", ") }

// textLabel quotes a label that could be misread.
func textLabel(label string) string {
	if label == "" || strings.ContainsAny(label, `,{}"`) || strings.ContainsFunc(label, isUnsafe) {
		return strconv.Quote(label)
	}
	return label
}

// isUnsafe reports whether a terminal might act on r in place of showing it.
func isUnsafe(r rune) bool {
	return unicode.IsControl(r) || r == utf8.RuneError || r > unicode.MaxASCII && unicode.Is(unicode.Bidi_Control, r)
}

// Safe returns text with its control characters written as escapes.
func Safe(text string) string {
	if !strings.ContainsFunc(text, isUnsafe) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if isUnsafe(r) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// Name makes a name fit to show: that of a large graph6 graph is its whole text.
func Name(name string) string {
	const longest = 72
	if utf8.RuneCountInString(name) > longest {
		end := strings.ToValidUTF8(name[len(name)-32:], "") // which is what tells paths apart
		name = fmt.Sprintf("%.12s…%s", name, end)
	}
	return Safe(name)
}

// Message makes one line of a message fit to show, whatever names and labels it quotes.
// It cuts the middle out of a line that is too long.
func Message(line string) string {
	const longest = 2000
	line = plainWords(line)
	if len(line) > longest {
		line = strings.ToValidUTF8(line[:longest/4]+"…"+line[len(line)-longest/4:], "")
	}
	return Safe(line)
}

// WriteJSON writes value as one line of JSON, free of control characters.
func WriteJSON(w io.Writer, value any) error {
	text, err := asJSON(value)
	if err == nil {
		_, err = io.WriteString(w, text+"\n")
	}
	return err
}

func asJSON(value any) (string, error) {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return Safe(strings.TrimSuffix(text.String(), "\n")), err // the encoder lets DEL and the C1 controls through
}

// Percent returns a share rounded down, so that 100.0 means all.
func Percent(count, whole int) string { return fmt.Sprintf("%.1f", float64(1000*count/whole)/10) }

// Count returns "1 edge" or "2 edges". A noun with another plural comes with that, as in "vertex|vertices".
func Count(n int, noun string) string {
	singular, plural, _ := strings.Cut(noun, "|")
	if n == 1 {
		return "1 " + singular
	}
	return strconv.Itoa(n) + " " + cmp.Or(plural, noun+"s")
}

// Tally lists counts by name, as in "a on 2, b on 1" for the link " on ".
func Tally[Name ~string](counts map[Name]int, link string) string {
	item := func(name Name) string { return fmt.Sprintf("%s%s%d", name, link, counts[name]) }
	return strings.Join(lists.Map(slices.Sorted(maps.Keys(counts)), item), ", ")
}

// SortByLabel returns the vertices in the order of [CompareLabels].
func SortByLabel(g *graph.Graph, vertices []int) []int {
	return slices.SortedFunc(slices.Values(vertices), func(u, v int) int { return CompareLabels(g, u, v) })
}

// CompareLabels orders two vertices as a reader expects, with "v9" before "v10".
func CompareLabels(g *graph.Graph, u, v int) int {
	a, b := g.Label(u), g.Label(v)
	const digits = "0123456789"
	return cmp.Or(
		cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)),
		cmp.Compare(len(a), len(b)), cmp.Compare(a, b), cmp.Compare(u, v))
}
