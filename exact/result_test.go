package exact

import (
	"testing"

	"bcverify/cert"
	"bcverify/graph"
)

// A heuristic that is stopped early may leave a valid cover of more than N-1 bicliques.
func TestAPoorFirstCoverIsStillAResult(t *testing.T) {
	triangle, _ := graph.New(3, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2}})
	r := &run{ctx: t.Context(), g: triangle}
	for e := range triangle.Edges() {
		r.wholeCover = append(r.wholeCover, graph.Biclique{Left: []int{e.U}, Right: []int{e.V}})
	}
	result, err := r.result()
	if err != nil || result.Lower != 1 || result.Upper != 3 {
		t.Fatalf("bounds %d to %d, error %v", result.Lower, result.Upper, err)
	}
	if err := result.Certificate.Check(t.Context(), triangle, cert.Options{}); err != nil {
		t.Error(err)
	}
}
