package graphio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"bcverify/graph"
	"bcverify/internal/lists"
)

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "inputs", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	fmt.Fprint(w, text)
	w.Close()
	return out.String()
}

func encoded(enc encoding.Encoding) func(string) string {
	return func(text string) string {
		out, _ := enc.NewEncoder().String(text)
		return out
	}
}

// Each readable case must give the same graph however it is saved, and however it trickles in.
func TestWaysOfSavingChangeNothing(t *testing.T) {
	utf16 := encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	for way, save := range map[string]func(string) string{
		"BOM":             func(text string) string { return "\ufeff" + text },
		"CR LF":           crlf,
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"UTF-16":          func(text string) string { return utf16(crlf(text)) },
		"UTF-16BE":        encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"gzip":            gzipped,
		"gzipped UTF-16":  func(text string) string { return gzipped(utf16(text)) },
		"empty lines":     func(text string) string { return "\n \n" + text + "\n\n  \n" },
		"trailing spaces": strings.NewReplacer("\\\n", "\\\n", "\n", "  \n").Replace,
	} {
		for i, c := range allCases() {
			if i%5 >= scaled(5) {
				continue
			}
			if c.refusal != "" || !utf8.ValidString(c.text) || strings.Contains(c.text, "\ufeff") || c.opts.skip > 0 {
				continue
			}
			records, _, err := readAll(iotest.OneByteReader(strings.NewReader(save(c.text))), c.name, c.opts)
			if first, _, _ := strings.Cut(c.want, " | "); err != nil || describe(records[0].Graph) != first {
				t.Errorf("%s, %s: got %d graphs and error %v, want %s", c.what, way, len(records), err, first)
			}
		}
	}
}

func TestDamagedGzipIsRefused(t *testing.T) {
	for _, text := range []string{"a b\nb c\n", "A_\nA?\n"} {
		packed := gzipped(text)
		for size := 2; size < len(packed); size++ {
			if _, _, err := readAll(strings.NewReader(packed[:size]), "x.gz", Options{}); err == nil ||
				!strings.Contains(err.Error(), "gzip") {
				t.Errorf("%q cut to %d bytes: error %v", text, size, err)
			}
		}
	}
}

func TestReadErrorsAreNotTheEnd(t *testing.T) {
	broken := errors.New("broken disk")
	for _, text := range []string{"", "a", "a b\n", "A_\n", "A_\nA_"} {
		_, _, err := readAll(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)), "x", Options{})
		if !errors.Is(err, broken) {
			t.Errorf("after %q: error %v", text, err)
		}
	}
}

func TestEmptyInputIsErrNoGraph(t *testing.T) {
	for _, format := range append(slices.Clone(readFormats), "") {
		r := NewReader(strings.NewReader("\n"), "x", as(format))
		if lines, _, err := r.NextLines(100); lines != nil {
			t.Errorf("format %q: NextLines gives %q, %v", format, lines, err)
		}
		if _, err := r.Next(); !errors.Is(err, ErrNoGraph) {
			t.Errorf("format %q: Next gives %v", format, err)
		}
	}
}

// oneLineAhead fails a reader that asks for more than it was offered, as a pipe would block it.
type oneLineAhead struct {
	t       *testing.T
	offered string
}

func (o *oneLineAhead) Read(p []byte) (int, error) {
	if o.offered == "" {
		o.t.Fatal("the reader waits for input that it does not need")
	}
	n := copy(p, o.offered)
	o.offered = o.offered[n:]
	return n, nil
}

func TestStreamsDeliverEachLineAtOnce(t *testing.T) {
	for _, first := range []string{"Bw\n", "ECr_\r\n", "ECr_\r", ":An\n", ">>graph6<<A_\n", "\ufeffA_\n"} {
		pipe := &oneLineAhead{t: t}
		r := NewReader(pipe, "pipe", Options{})
		for i, line := range []string{first, "A_\n", "?\n"} {
			pipe.offered = line
			if record, err := r.Next(); err != nil || !strings.Contains(line, record.Name) || record.Line != i+1 {
				t.Fatalf("%q gives %+v, %v", line, record, err)
			}
		}
	}
}

func TestNextLinesAreWholeAndNumbered(t *testing.T) {
	all := strings.Repeat("ECr_\n\n# a comment\nA_\n", 10000) + "Bw"
	for _, most := range []int{0, 3, 5, 6, 1000, 1 << 20} {
		r := NewReader(strings.NewReader(strings.ReplaceAll(all, "\n", "\r\n")), "x", Options{})
		want, graphs := strings.SplitAfter(all, "\n"), 0
		for lines, first, err := r.NextLines(most); !errors.Is(err, io.EOF); lines, first, err = r.NextLines(most) {
			got := slices.Collect(strings.Lines(string(lines)))
			if err != nil || !slices.Equal(got, want[first-1:][:len(got)]) || len(got) > 1 && len(lines) > most {
				t.Fatalf("up to %d bytes from line %d: got %q, %v", most, first, lines, err)
			}
			graphs += lists.Count(got, func(line string) bool { return line[0] > '#' })
		}
		if graphs != 20001 {
			t.Errorf("up to %d bytes at a time: %d graphs", most, graphs)
		}
	}

	r := NewReader(strings.NewReader("a b\n"), "x", Options{})
	if lines, _, err := r.NextLines(100); lines != nil || err != nil {
		t.Errorf("an edge list gives %q, %v", lines, err)
	}
	if record, err := r.Next(); err != nil || record.Name != "x" || record.Graph.M() != 1 {
		t.Errorf("then Next gives %+v, %v", record, err)
	}
}

func TestEndlessLineIsRefused(t *testing.T) {
	for _, start := range []string{"", "A_\n"} {
		_, _, err := readAll(io.MultiReader(strings.NewReader(start), &endless{text: strings.Repeat("w", 1<<16)}), "x", Options{})
		if want := fmt.Sprintf("line %d: the line is longer", 1+strings.Count(start, "\n")); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("after %q: error %v", start, err)
		}
	}
}

func TestGroupsPastTheEdgeLimitAreRefused(t *testing.T) {
	var a, b strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&a, " a%d", i)
		fmt.Fprintf(&b, " b%d", i)
	}
	readCase{text: "graph { {" + a.String() + "} -- {" + b.String() + "} }", refusal: "limit"}.check(t)
}

func TestVertexOrder(t *testing.T) {
	for text, want := range map[string]string{"10 9\n9 5000000000\n2 9\n": "2 9 10 5000000000", "b 1\n1 a\n": "b 1 a"} {
		if got := strings.Join(labelsOf(readOne(t, "x", text)), " "); got != want {
			t.Errorf("%q gives the order %s, want %s", text, got, want)
		}
	}
}

func written(t testing.TB, g *graph.Graph, format string) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, g, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWrittenGraphsReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range scaled(300) {
		g := randomGraph(rng, []int{0, 1, 2, 3, 4, 5, 8, 16, 62, 63, 64}[trial%11], rng.Float64()*rng.Float64())
		if trial%2 == 0 {
			g = g.Complement()
		}
		for _, format := range writtenFormats {
			text := written(t, g, format)
			records, notes, err := readAll(strings.NewReader(text), "x", Options{})
			if err != nil || len(notes) > 0 || !sameEdges(g, records[0].Graph) {
				t.Fatalf("error %v and notes %q, or another graph, from\n%s", err, notes, text)
			}
		}
	}
	large, _ := graph.New(300000, []graph.Edge{{U: 5, V: 299999}})
	if !sameEdges(large, readOne(t, "x", written(t, large, "sparse6"))) {
		t.Error("a graph whose order takes eight bytes does not read back")
	}
	if Write(io.Discard, large, "graph6") == nil || Write(io.Discard, large, "gml") == nil {
		t.Error("Write accepts what it cannot write")
	}
}

func TestCompactFormatIsNearlyTheShorter(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for _, n := range []int{0, 5, 62, 63, 200} {
		for _, density := range []float64{0, 0.05, 0.1, 0.15, 0.5, 1} {
			g := randomGraph(rng, n, density)
			format := CompactFormat(g)
			shortest := min(len(written(t, g, "graph6")), len(written(t, g, "sparse6")))
			if n <= 62 && format != "graph6" || n > 62 && len(written(t, g, format)) > shortest*11/10 {
				t.Errorf("%d vertices and %d edges go as %s", n, g.M(), format)
			}
		}
	}
}

func TestWrittenEdgeListsKeepAwkwardLabels(t *testing.T) {
	labels := []string{"source", "target", "#a", "a b", `"`, "x\ny", "-", "graph", "(", "1.0", "1"}
	g, _ := graph.NewLabeled(labels, []graph.Edge{{U: 0, V: 1}, {U: 2, V: 3}, {U: 4, V: 5}, {U: 4, V: 6}, {U: 9, V: 10}})
	if got := describe(readOne(t, "x", written(t, g, "edgelist"))); got != describe(g) {
		t.Errorf("got %q, want %q", got, describe(g))
	}
	g, _ = graph.NewBipartite([]string{"1"}, []string{"1"}, []graph.Edge{{}})
	if got := describe(readOne(t, "x", written(t, g, "edgelist"))); got != "1:1" {
		t.Errorf("a row and a column of one name give %q", got)
	}
}

// costly matches input that may announce a graph within the limits, but too large for a fuzzer.
var costly = regexp.MustCompile(`(^|\D)0*[1-9]\d{4,7}(\D|$)|:~`).MatchString

func checkWritable(t *testing.T, g *graph.Graph) {
	hasEmptyLabel := false
	for v := range g.N() {
		if hasEmptyLabel = hasEmptyLabel || g.Label(v) == ""; !utf8.ValidString(g.Label(v)) {
			t.Fatalf("the label %q is not UTF-8", g.Label(v))
		}
	}
	if back := readOne(t, "x", written(t, g, "sparse6")); !sameEdges(g, back) {
		t.Fatalf("%s reads back as %s", describe(g), describe(back))
	}
	if hasEmptyLabel {
		return
	}
	if back := readOne(t, "x", written(t, g, "edgelist")); back.N() != g.N() || back.M() != g.M() {
		t.Fatalf("%s reads back as %s", describe(g), describe(back))
	}
}

// plainGraph6 decodes small graphs a bit at a time, straight from the definition of the format.
func plainGraph6(line string) (*graph.Graph, bool) {
	var bits string
	for _, c := range []byte(line) {
		if c < 63 || c > 126 {
			return nil, false
		}
		bits += fmt.Sprintf("%06b", c-63)
	}
	n, at := int(line[0]-63), 6
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			if at++; at <= len(bits) && bits[at-1] == '1' {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	g, _ := graph.New(n, edges)
	return g, at <= len(bits) && len(bits) < at+6 && !strings.Contains(bits[at:], "1")
}

func FuzzParseGraph6(f *testing.F) {
	rng := rand.New(rand.NewPCG(5, 6))
	for n := range 20 {
		line := strings.TrimSpace(written(f, randomGraph(rng, n, 0.5), "graph6"))
		f.Add(line)
		f.Add(line + "?")
		f.Add(line[:len(line)-1] + "}")
	}
	f.Fuzz(func(t *testing.T, line string) {
		if line == "" || line[0] < '?' || line[0] >= '~' || strings.Contains(line, "\t") || strings.TrimSpace(line) != line {
			return
		}
		got, err := ParseGraph6([]byte(line))
		if want, ok := plainGraph6(line); ok != (err == nil) || ok && !sameEdges(got, want) {
			t.Fatalf("%q: error %v, but the plain decoder says %v", line, err, ok)
		}
	})
}
