package encode_test

import (
	"errors"
	"testing"

	"bcverify/cert"
	"bcverify/encode"
	"bcverify/graph"
	"bcverify/internal/testenv"
)

// A rule that lost the last minimum cover, or a dimension that is too high, would show at k = bc.
func TestByVerticesIsSatisfiableFromTheOptimumOn(t *testing.T) {
	for i, row := range testenv.Census() {
		if testing.Short() && i%50 != 0 {
			continue
		}
		g := row.Graph()
		for k := max(row.BC-1, 0); k <= row.BC; k++ {
			f, err := encode.ByVertices(t.Context(), g, k, 0)
			if err != nil {
				t.Fatalf("%s, k = %d: %v", row.Graph6, k, err)
			}
			cover, ok := testenv.Satisfy(t, f)
			if ok != (k == row.BC) || ok && (len(cover) != k || cover.Validate(g) != nil) {
				t.Fatalf("%s has bc = %d, but k = %d gives %v, %v", row.Graph6, row.BC, k, cover, ok)
			}
		}
	}
}

func TestByVerticesAtItsLimits(t *testing.T) {
	edgeless, _ := graph.New(9, nil)
	k9 := edgeless.Complement()
	f, err := encode.ByVertices(t.Context(), k9, 1000, 0)
	if err != nil {
		t.Fatal(err)
	}
	if cover, ok := testenv.Satisfy(t, f); !ok || cover.Validate(k9) != nil {
		t.Errorf("more bicliques than vertices give %v, %v", cover, ok)
	}
	if _, err := encode.ByVertices(t.Context(), k9, 4, 1000); !errors.Is(err, cert.ErrTooLarge) {
		t.Errorf("1000 bytes give the error %v", err)
	}
	if _, err := encode.ByVertices(t.Context(), k9, -1, 0); err == nil {
		t.Error("k = -1 is accepted")
	}
}
