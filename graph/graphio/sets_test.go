package graphio

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bcverify/internal/search/classic"
	"bcverify/internal/search/work"
)

var setCases = func() (cases []readCase) {
	for _, text := range []string{
		"1 2 3\n3 4\n5\n", "1,2,3\n3,4,\n5,,\n", "1; 2; 3\n3; 4\n5\n", "1\t2\t3\n3\t4\n5\n", "1|2|3\n3|4\n5\n",
		"# sets\n1 2 3\n\n4 3\n5\n3 2\n",
		"{1, 2, 3}\n{3, 4}\n{5}\n", "(1, 2, 3),\n(3, 4),\n(5,)\n", "[1 2 3]\n[3 4]\n[5]\n", "{{1, 2, 3}, {3, 4}, {5}}",
		"{1,2,3} {3,4} {5}\n",
		"(1,2,3) (3,4) (5)\n", "{1,2,3}, {3,4}\n{5}\n", "S = [['1', '2', '3'], ['3', '4'], ['5'], []]",
		"A = {1, 2, 3}\nB = {3, 4}\nC = {5}\n",
		"[frozenset({1, 2, 3}), frozenset({3, 4}), frozenset({5})]", "[1 2 3; 3 4; 5]",
	} {
		cases = append(cases, readCase{what: text, text: text, opts: as("sets"), want: "1-4 1-5 2-4 2-5 3-5 4-5"})
	}
	for _, c := range []readCase{
		{what: "one set", text: "{a, b, c}\n", want: "a b c"},
		{what: "pairs", text: "a b\nb c\n", want: "a-c b"},
		{what: "a first row like counts", text: "3 2\n1 2\n2 3\n", want: "1-3 2"},
		{what: "from R", text: "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",5,6,7\n\"2\",7,8,NA\n",
			refusal: `line 3: "NA" is no name`, want: "5-8 6-8 7"},
		{what: "from pandas", text: "p,q,r\n1,2,3.0\n3e+00,4,\n", want: "1-4 2-4 3"},
		{what: "named sets", text: "S1: a b\nS2: b c\n", want: "a-c b"},
		{what: "points", text: "(0,0) (0,1)\n(0,1) (1,1)\n", want: "(0,0)-(1,1) (0,1)"},
		{what: "points in brackets", text: "[(0, 0), (0, 1)]\n[(0, 1), (1, 1)]\n", want: "(0, 0)-(1, 1) (0, 1)"},
		{what: "names with spaces", text: "red wine, fish\nfish, white bread\n", want: "fish red wine-white bread"},
		{what: "two separators", text: "1,2,3\n3 4\n", refusal: `line 2: "3 4" could be one name or several`},
		{what: "a matrix", text: "1 1 0\n0 1 1\n", refusal: "line 1: the set \"1 1 0\" has an item twice"},
		{what: "cut short", text: "{{1, 2}, {2, 3", refusal: "cut short"},
		{what: "no item", text: "[[], []]", refusal: "no graph"},
	} {
		c.opts = as("sets")
		cases = append(cases, c)
	}
	return cases
}()

func TestSets(t *testing.T) { checkCases(t, setCases) }

func readSets(t *testing.T, text string) Record {
	t.Helper()
	record, err := NewReader(strings.NewReader(text), "x", as("sets")).Next()
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return record
}

func TestUnlistedSetAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	failures := 0
	trials := scaled(500)
	for range trials {
		n := 3 + rng.IntN(6)
		var sets []uint
		var text strings.Builder
		for i := range n + rng.IntN(3) {
			set := rng.UintN(1<<n)&rng.UintN(1<<n) | 1<<(i%n)
			sets = append(sets, set)
			for v := range n {
				if set>>v&1 == 1 {
					fmt.Fprint(&text, v, " ")
				}
			}
			text.WriteString("\n")
		}
		allowed := func(items uint) bool {
			return slices.ContainsFunc(sets, func(set uint) bool { return items&^set == 0 })
		}
		var minimalSets []uint // those of more than two items are what pairs miss
		record := readSets(t, text.String())
		for items := uint(1); items < 1<<n; items++ {
			isMinimal := !allowed(items)
			for v := range n {
				isMinimal = isMinimal && (items>>v&1 == 0 || allowed(items&^(1<<v)))
			}
			u, v := bits.TrailingZeros(items), bits.Len(items)-1
			if size := bits.OnesCount(items); size == 2 && record.Graph.HasEdge(u, v) != isMinimal {
				t.Fatalf("the pair %d, %d is misjudged in\n%s", u, v, text.String())
			} else if size > 2 && isMinimal {
				minimalSets = append(minimalSets, items)
			}
		}
		wrong := classic.UnlistedSet(work.Budget(t.Context(), work.Unlimited), record.Graph, record.Sets)
		var items uint
		for _, v := range wrong {
			items |= 1 << v
		}
		if (wrong == nil) != (minimalSets == nil) || wrong != nil && !slices.Contains(minimalSets, items) {
			t.Fatalf("got %v, want one of %b for\n%s", wrong, minimalSets, text.String())
		}
		failures += min(len(wrong), 1)
	}
	if failures < trials/10 || failures > trials*9/10 {
		t.Errorf("pairs fail for %d of %d families, so one answer is hardly tested", failures, trials)
	}
}

func TestUnlistedSetHeedsItsContext(t *testing.T) {
	var cycle strings.Builder
	for v := range 5 {
		cycle.WriteString(strconv.Itoa(v) + " " + strconv.Itoa((v+1)%5) + "\n")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	record, meter := readSets(t, cycle.String()), work.Budget(ctx, work.Unlimited)
	if wrong := classic.UnlistedSet(meter, record.Graph, record.Sets); wrong != nil || !meter.Stopped() {
		t.Errorf("got %v, and the meter goes on", wrong)
	}
}
