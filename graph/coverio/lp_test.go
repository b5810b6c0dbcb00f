package coverio_test

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"bcverify/corpus"
	"bcverify/graph"
	"bcverify/graph/coverio"
	"bcverify/graph/graphio"
	"bcverify/heuristic"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/search/classic"
	"bcverify/internal/search/work"
	"bcverify/internal/testenv"
)

func asLP(t *testing.T, g *graph.Graph) string {
	t.Helper()
	var text strings.Builder
	if err := coverio.WriteLP(&text, g, must(heuristic.Best(t.Context(), g))); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// feasible asks GLPK whether the program has a solution with just that support.
func feasible(t *testing.T, program string, support []int) bool {
	t.Helper()
	rows := "Subject To\n"
	for _, v := range support {
		rows += fmt.Sprintf(" x%d >= 0.01\n", v)
	}
	for _, v := range support {
		rows += fmt.Sprintf(" + x%d", v)
	}
	file := filepath.Join(t.TempDir(), "support.lp")
	if err := os.WriteFile(file, []byte(strings.Replace(program, "\nSubject To\n", "\n"+rows+" = 1\n", 1)), 0o666); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), testenv.Tool(t, "glpsol"), "--lp", file).CombinedOutput()
	solved, refuted := strings.Contains(string(out), "SOLUTION FOUND"), strings.Contains(string(out), "HAS NO ")
	if err != nil || !solved && !refuted {
		t.Fatalf("%v: %s", err, out)
	}
	return !refuted
}

func TestJustTheIndependentSetsAreFeasibleSupports(t *testing.T) {
	odd := []string{"a\nEnd", strings.Repeat("長", 300), "\x00"}
	for name, g := range map[string]*graph.Graph{
		"SOS2":     must(corpus.New("copath", 9)).Graph,
		"cycle":    must(corpus.New("cycle", 5)).Graph,
		"edgeless": must(corpus.New("edgeless", 2)).Graph,
		"matrix":   must(graph.NewBipartite(odd, odd[:2], []graph.Edge{{U: 0, V: 0}, {U: 0, V: 1}, {U: 1, V: 1}})),
	} {
		program := asLP(t, g)
		if name == "SOS2" && !strings.HasSuffix(program, "Binary\n z1\n z2\n z3\nEnd\n") {
			t.Errorf("want 3 binaries in:\n%s", program)
		}
		for set := 1; set < 1<<g.N(); set++ {
			var support []int
			independent := true
			for v := range g.N() {
				if set>>v&1 == 1 {
					independent = independent && !slices.ContainsFunc(support, func(u int) bool { return g.HasEdge(u, v) })
					support = append(support, v)
				}
			}
			if (len(support) <= 3 || !testing.Short()) && feasible(t, program, support) != independent {
				t.Fatalf("%s: the support %v is independent: %v, but GLPK disagrees on\n%s", name, support, independent, program)
			}
		}
	}
}

// triangulatedGrid returns the triangles of a grid of points, whose squares are cut along one diagonal or along both in turn.
func triangulatedGrid(rows, columns int, alternate bool) (sets [][]int) {
	for i := range rows - 1 {
		for j := range columns - 1 {
			top, bottom := i*columns+j, (i+1)*columns+j
			if alternate && (i+j)%2 == 1 {
				sets = append(sets, []int{top, top + 1, bottom}, []int{top + 1, bottom, bottom + 1})
			} else {
				sets = append(sets, []int{top, top + 1, bottom + 1}, []int{top, bottom, bottom + 1})
			}
		}
	}
	return sets
}

// A subset of a feasible support is feasible too. So GLPK is asked about the allowed supports, and the minimal other ones.
func TestJustTheSubsetsOfAllowedSetsAreFeasibleSupports(t *testing.T) {
	for name, sets := range map[string][][]int{
		"SOS3":       {{0, 1, 2}, {1, 2, 3}, {2, 3, 4}, {3, 4, 5}, {4, 5, 6}},
		"grid":       triangulatedGrid(3, 3, false),
		"Union Jack": triangulatedGrid(3, 4, true),
	} {
		record := must(graphio.NewReader(strings.NewReader(fmt.Sprint(sets)), name, graphio.Options{Format: "sets"}).Next())
		if wrong := classic.UnlistedSet(work.Budget(t.Context(), work.Unlimited), record.Graph, record.Sets); wrong != nil {
			t.Fatalf("%s: %v is said to be wrongly allowed", name, wrong)
		}
		allowed := func(support []int) bool {
			return slices.ContainsFunc(sets, func(set []int) bool { return lists.Includes(set, support) })
		}
		program := asLP(t, record.Graph)
		for size := 1; size <= 4; size++ {
			for support := range lists.Subsets(lists.UpTo(record.Graph.N()), size) {
				isAsked := true
				for smaller := range lists.Subsets(support, size-1) {
					isAsked = isAsked && allowed(smaller)
				}
				if isAsked && feasible(t, program, support) != allowed(support) {
					t.Fatalf("%s: the support %v is allowed: %v, but GLPK disagrees on\n%s", name, support, allowed(support), program)
				}
			}
		}
	}
}

func TestLongSumsAreBrokenIntoLines(t *testing.T) {
	program := asLP(t, must(corpus.New("copath", 300)).Graph)
	for line := range strings.Lines(program) {
		if len(line) > 255 {
			t.Fatalf("a line of %d bytes", len(line))
		}
	}
	if !feasible(t, program, []int{298, 299}) || feasible(t, program, []int{297, 299}) {
		t.Error("the program is not SOS2")
	}
}

func TestNoProgramFromAFalseCover(t *testing.T) {
	g, _ := path()
	if err := coverio.WriteLP(io.Discard, g, edge); !strings.Contains(fmt.Sprint(err), "is in no biclique") {
		t.Errorf("got %v", err)
	}
	if err := coverio.WriteLP(io.Discard, must(graph.New(0, nil)), nil); err == nil {
		t.Error("a program without variables")
	}
}

func TestCBCReadsAProgramWithManyLabels(t *testing.T) {
	cbc, program := testenv.Tool(t, "cbc"), asLP(t, must(corpus.New("edgeless", 150_000)).Graph)
	if labels := strings.Count(program, " is vertex "); labels != 150_000 {
		t.Errorf("the program has %d labels", labels)
	}
	file := filepath.Join(t.TempDir(), "large.lp")
	if err := os.WriteFile(file, []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), cbc, file, "-stat",
		"-quit").CombinedOutput(); !strings.Contains(string(out), "150000") {
		t.Errorf("%v: %s", err, out)
	}
}

// Each of two copies of a cycle may have one positive variable, or two that are not adjacent. Merged names would lose columns.
func TestTwoNamedProgramsFitIntoOneModel(t *testing.T) {
	long := strings.Repeat("長", 300)
	labels := []string{"", "0", "10", "z1", ".z1", "a b", "a%20b", "a_b", "A_B", "a\nEnd", "e1", "-", "\xff", `\`, long, long + "x"}
	var cycle, cells []graph.Edge
	for v := range labels {
		cycle, cells = append(cycle, graph.Edge{U: v, V: (v + 1) % len(labels)}), append(cells, graph.Edge{U: v, V: v})
	}
	var rows, binaries string
	columns := 0
	for prefix, g := range map[string]*graph.Graph{
		"c1": must(graph.NewLabeled(labels, cycle)), "c11_": must(graph.NewLabeled(labels, cycle)),
		strings.Repeat("e", 32): must(graph.NewBipartite(labels, labels, cells)),
	} {
		var program strings.Builder
		cover := must(heuristic.Best(t.Context(), g))
		if err := report.WriteLP(&program, g, cover, must(report.ParsePrefix(prefix))); err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(program.String()) {
			if len(line) > 255 {
				t.Errorf("a line of %d bytes: %s", len(line), line)
			}
		}
		head, rest, _ := strings.Cut(program.String(), "\nSubject To\n")
		constraints, integers, _ := strings.Cut(strings.TrimSuffix(rest, "End\n"), "Binary\n")
		comments, _, _ := strings.Cut(head, "Minimize\n")
		rows, binaries, columns = rows+comments+constraints, binaries+integers, columns+g.N()+len(cover)
	}
	file := filepath.Join(t.TempDir(), "model.lp")
	model := "Maximize\n obj: c1_a_b + 2 c1_A_B + 4 c11_10\nSubject To\n" + rows + "Binary\n" + binaries + "End\n"
	if err := os.WriteFile(file, []byte(model), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, solver := range []struct{ command, size, optimum string }{
		{"glpsol --lp " + file, fmt.Sprintf(" rows, %d columns", columns), "6.000000000e+00"},
		{"cbc " + file + " -presolve off -stat -solve", fmt.Sprintf(" rows, %d columns", columns), " 6.00000000\n"},
	} {
		words := strings.Fields(solver.command)
		out, err := exec.CommandContext(t.Context(), testenv.Tool(t, words[0]), words[1:]...).CombinedOutput()
		report := string(out)
		if err != nil || !strings.Contains(report, solver.size) || !strings.Contains(report, solver.optimum) ||
			strings.Contains(report, "###") {
			t.Errorf("%v; want %q and %q in\n%s", err, solver.size, solver.optimum, out)
		}
	}
}
