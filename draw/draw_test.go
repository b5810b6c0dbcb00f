package draw

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bcverify/cert"
	"bcverify/corpus"
	"bcverify/exact"
	"bcverify/graph"
	"bcverify/heuristic"
	"bcverify/internal/search/small"
	"bcverify/internal/testenv"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func family(name string, args ...float64) *graph.Graph { return must(corpus.New(name, args...)).Graph }

// explained returns the picture of a heuristic cover.
func explained(t testing.TB, g *graph.Graph) Picture {
	t.Helper()
	p := must(New(t.Context(), g, Auto))
	p.Cover = must(heuristic.Best(t.Context(), g))
	return *p
}

func (p *Picture) svg(view string) ([]byte, error) {
	p.matrix = must(drawsMatrix(p.g, view))
	var svg bytes.Buffer
	err := p.WriteSVG(&svg)
	return svg.Bytes(), err
}

// texts parses a picture as strict XML and returns what its elements of the given name say.
func texts(t testing.TB, svg []byte, element string) (found []string) {
	t.Helper()
	decoder := xml.NewDecoder(bytes.NewReader(svg))
	for inside := false; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok && inside {
			found = append(found, string(data))
		}
		start, ok := token.(xml.StartElement)
		inside = ok && start.Name.Local == element
	}
}

func TestTitlesAgreeWithTheCensus(t *testing.T) {
	rows, stride := testenv.Census(), 61
	if testing.Short() {
		stride = 307
	}
	for i := 0; i < len(rows); i += 1 + min(i/20, stride) {
		row := rows[i]
		p := must(New(t.Context(), row.Graph(), Auto))
		p.Lower, p.Cover = row.BC, leastCover(p.g)
		svg := must(p.svg(Auto))
		text := strings.Join(texts(t, svg, "text"), " ")
		title, tree := fmt.Sprintf("bc = %d", row.BC), fmt.Sprintf("complement, with %d rank", row.MinRank)
		switch {
		case row.MinRank == testenv.None:
			tree = "has no clique tree"
		case row.BC == 0:
			tree = "no edge to cover"
		case row.BC > row.MinRank:
			title += fmt.Sprintf(", yet a clique tree needs only %d ranks", row.MinRank)
		}
		got := texts(t, svg, "title")[0]
		if got != title || !strings.Contains(text, tree) || strings.Contains(text, "may ") {
			t.Fatalf("%s: want %q and %q in: %s", row.Graph6, title, tree, text)
		}
	}
}

func TestOpenBoundsAreSaidToBeOpen(t *testing.T) {
	p := explained(t, family("complete", 5))
	p.Lower, p.tree.isLeast, p.reason = 2, false, reason{}
	text := strings.Join(texts(t, must(p.svg(Auto)), "text"), " ")
	for _, want := range []string{"2 ≤ bc ≤ 3 (cover not proved optimal)", "Fewer may suffice", "Another clique tree may need fewer"} {
		if !strings.Contains(text, want) {
			t.Errorf("want %q in: %s", want, text)
		}
	}
}

func (p *Picture) text(t *testing.T) string {
	t.Helper()
	return strings.Join(texts(t, must(p.svg(Auto)), "text"), " ")
}

func TestTheSimplestArgumentIsShown(t *testing.T) {
	for _, c := range []struct {
		g        *graph.Graph
		want, no string
	}{
		{family("counterexample"), "No biclique holds two of the 3 bold edges.", "corners"},
		{family("cycle", 19), "(c) Why 10 bicliques are needed: 19 edges, at most 2 to a biclique", "bold"},
		{family("DTw"), "Panel (c) says why the bold edges need them.", "corners"},
		{family("complete", 33), "33 independent sets, with an edge between each two", "corners"},
		{family("cochordal", 45), "need 36 corners, but the cube of 5 bicliques has only 32", "bold"},
	} {
		p := explained(t, c.g)
		text := p.text(t)
		if !strings.Contains(text, c.want) || strings.Contains(text, c.no) {
			t.Errorf("want %q and no %q in: %s", c.want, c.no, text)
		}
	}
	volumes, rows := testenv.CensusVolumes(), testenv.Census()
	for i := len(rows) - len(volumes); i < len(rows); i += 211 {
		row := rows[i]
		bound := explained(t, row.Graph()).reason.bound
		if bound < volumes[row.Graph6] || bound > row.BC {
			t.Errorf("%s with bc %d and volume %d: the argument gives %d", row.Graph6, row.BC, volumes[row.Graph6], bound)
		}
	}
}

func TestACertificateIsCheckedBeforeItIsShown(t *testing.T) {
	p := explained(t, family("petersen"))
	result := must(exact.Solve(t.Context(), p.g, exact.Options{Engine: exact.SAT}))
	p.Lower, p.Cover = result.Lower, result.Cover
	damaged := *result.Certificate
	damaged.Parts = slices.Clone(damaged.Parts)
	damaged.Parts[0].Proof = damaged.Parts[0].Proof[:bytes.IndexByte(damaged.Parts[0].Proof, '\n')+1]
	if err := p.Explain(t.Context(), &damaged, cert.Options{}); err == nil || !strings.Contains(p.text(t), "The solver proves that 5") {
		t.Errorf("a proof without steps gives the error %v and: %s", err, p.text(t))
	}
	err := p.Explain(t.Context(), result.Certificate, cert.Options{})
	if err != nil || !strings.Contains(p.text(t), "a computer refutation") {
		t.Errorf("got the error %v and: %s", err, p.text(t))
	}
}

func TestDrawingLeavesTheBoundsThatItShows(t *testing.T) {
	p := explained(t, family("counterexample"))
	var wasteful graph.Cover
	for e := range p.g.Edges() {
		wasteful = append(wasteful, graph.Biclique{Left: []int{e.V}, Right: []int{e.U}})
	}
	given := slices.Clone(wasteful)
	p.Cover = given
	first := must(p.svg(Auto))
	if p.Lower != 3 || len(p.Cover) != 3 || !reflect.DeepEqual(given, wasteful) {
		t.Errorf("the bounds are %d to %d, and the caller's cover is now %v", p.Lower, len(p.Cover), given)
	}
	if !bytes.Equal(first, must(p.svg(Auto))) {
		t.Error("a second drawing differs")
	}
}

func TestABarePictureHasOnlyLabelsAndSets(t *testing.T) {
	for _, view := range []string{"graph", "matrix"} {
		p := must(NewBare(family("counterexample"), view))
		p.Cover = must(heuristic.Best(t.Context(), p.g))
		shown := texts(t, must(p.svg(view)), "text")
		sets := slices.DeleteFunc(shown, func(text string) bool { return len(text) == 1 })
		want := []string{"{a} × {d, e, f}", "{a, b} × {e, f}", "{a, b, c} × {f}"}
		if !slices.Equal(sets, want) {
			t.Errorf("got %q", sets)
		}
	}
}

func TestFalsePicturesAreRefused(t *testing.T) {
	for want, damage := range map[string]func(*Picture){
		"is in no biclique":         func(p *Picture) { p.Cover = p.Cover[1:] },
		"the lower bound 4 exceeds": func(p *Picture) { p.Lower = 4 },
	} {
		p := explained(t, family("counterexample"))
		damage(&p)
		if _, err := p.svg(Auto); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestGrownCoversStayCovers(t *testing.T) {
	for _, g := range []*graph.Graph{family("random", 15), family("grid", 4, 5), family("cochordal", 20), family("crown", 6)} {
		p := must(NewBare(g, Auto))
		for e := range g.Edges() {
			p.Cover = append(p.Cover, graph.Biclique{Left: []int{e.V}, Right: []int{e.U}})
		}
		p.tidy()
		grown := p.Cover
		if err := grown.Validate(g); err != nil || len(grown) >= g.M() {
			t.Errorf("%d bicliques for %d edges: %v", len(grown), g.M(), err)
		}
	}
}

func TestResolve(t *testing.T) {
	table := must(graph.NewBipartite([]string{"1"}, []string{"1"}, []graph.Edge{{}}))
	for i, c := range []struct {
		g          *graph.Graph
		asked, got string
		err        string
	}{
		{g: family("path", 5), asked: Auto, got: "graph"},
		{g: family("path", 5), asked: "matrix", got: "matrix"},
		{g: table, asked: Auto, got: "matrix"},
		{g: table, asked: "graph", got: "graph"},
		{g: family("crown", 100), asked: Auto, got: "matrix"},
		{g: family("crown", 100), asked: "graph", err: "too large"},
		{g: table, asked: "round", err: "no view"},
		{g: family("cycle", 5), asked: "matrix", err: "not bipartite"},
		{g: family("cycle", 201), asked: Auto, err: "too large"},
		{g: family("path", 501), asked: "matrix", err: "too large"},
		{g: family("copath", 100000), asked: Auto, err: "too large"},
	} {
		got, err := drawsMatrix(c.g, c.asked)
		if c.err == "" && (err != nil || got != (c.got == "matrix")) || c.err != "" && !strings.Contains(fmt.Sprint(err), c.err) {
			t.Errorf("case %d: got %v, %v", i, got, err)
		}
	}
}

func TestRectanglesAreTheirBicliques(t *testing.T) {
	p := explained(t, family("grid", 4, 5))
	p.tidy()
	m := newMatrix(p.g, p.sides, p.Cover)
	for _, b := range p.Cover {
		cells := 0
		for piece := range strings.SplitSeq(strings.TrimSuffix(m.pieces(b.Left, b.Right, point{1, 1}), "Z"), "Z") {
			var left, top, right, bottom int
			must(fmt.Sscanf(piece, "M%d %dH%dV%d", &left, &top, &right, &bottom))
			for _, row := range m.rows[top:bottom] {
				for _, column := range m.columns[left:right] {
					if cells++; !slices.Contains(b.Left, row) || !slices.Contains(b.Right, column) {
						t.Fatalf("the rectangle of %v holds the cell %d, %d", b, row, column)
					}
				}
			}
		}
		if cells != len(b.Left)*len(b.Right) {
			t.Errorf("the rectangle of %v has %d cells", b, cells)
		}
	}
}

func TestVerticesNeverOverlapAndPicturesRepeat(t *testing.T) {
	for _, g := range []*graph.Graph{
		family("random", 12, 0.2), family("random", 40, 0.03), family("random", 60, 0.1), family("complete", 30), family("edgeless", 1),
		family("edgeless", 40), family("windmill", 30, 2), family("crown", 8), must(graph.New(0, nil)), longLabels(family("petersen")),
	} {
		sides, _ := sidesOf(g)
		n := newNetwork(g, sides)
		size := n.extent.length()
		if math.IsNaN(size) || size > 3*pageWidth {
			t.Errorf("%d vertices take up %v", g.N(), n.extent)
		}
		for v := range g.N() {
			for u := range v {
				gap, reach := n.at[u].minus(n.at[v]), n.size[u].plus(n.size[v]).times(0.5)
				if math.Abs(gap.x) < reach.x+1 && math.Abs(gap.y) < reach.y+1 {
					t.Errorf("%d vertices: %d and %d overlap", g.N(), u, v)
				}
			}
		}
		p := explained(t, g)
		svg := must(p.svg(Auto))
		if len(texts(t, svg, "text")) < g.N() || !bytes.Equal(svg, must(p.svg(Auto))) {
			t.Errorf("%d vertices: a label is missing, or a second drawing differs", g.N())
		}
	}
}

func longLabels(g *graph.Graph) *graph.Graph {
	samples := []string{"Marie-Émilie Wawrzyniak ", `<b>&"`, "WWWW", "Ωμέγα", "x"}
	labels := make([]string, g.N())
	for v := range labels {
		labels[v] = fmt.Sprint(samples[v%len(samples)], v)
	}
	return must(graph.NewLabeled(labels, slices.Collect(g.Edges())))
}

// No two cliques may share a slot, and no two edges may cross.
func TestTreeSlotsKeepEdgesClear(t *testing.T) {
	drawn := 0
	for entry := range must(corpus.Stream(1, "cochordal", 24)) {
		p := must(New(t.Context(), entry.Graph, Auto))
		slots, _ := p.tree.slots()
		parents := map[slot]slot{}
		for _, e := range p.tree.Edges {
			from, to := slots[e.U], slots[e.V]
			if from.step > to.step {
				from, to = to, from
			}
			for child, parent := range parents {
				crosses := child.step == to.step && (child.track-to.track)*(parent.track-from.track) < 0
				if to.step != from.step+1 || child == to || crosses {
					t.Fatalf("the edge from %v to %v meets that from %v to %v", from, to, parent, child)
				}
			}
			parents[to] = from
		}
		if drawn++; drawn == 15 {
			return
		}
	}
}

func FuzzLabelsStayText(f *testing.F) {
	for _, label := range []string{`<b>&"`, "]]><!--", "\x00\x1b[2J\r", "\xff\ufffe\uffff", "", " ", strings.Repeat("長", 300), "%s%!"} {
		f.Add(label)
	}
	f.Fuzz(func(t *testing.T, label string) {
		p := explained(t, must(graph.NewBipartite([]string{label}, []string{label}, []graph.Edge{{}})))
		p.Name = label
		for _, view := range []string{"graph", "matrix"} {
			shown := texts(t, must(p.svg(view)), "text")
			if label == `<b>&"` && !slices.Contains(shown, label) {
				t.Errorf("the label is not among %q", shown)
			}
		}
	})
}

func leastCover(g *graph.Graph) graph.Cover {
	cover, _, err := new(small.Searcher).Minimum(g, false)
	return must(cover, err)
}
