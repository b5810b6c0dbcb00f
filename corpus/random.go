package corpus

import (
	"math"
	"math/rand/v2"
	"slices"

	"bcverify/graph"
)

// independentEdges returns a graph of the model G(n, p).
func independentEdges(r *rand.Rand, n int, p float64) *graph.Graph {
	const tossUpTo = 1000 // vertices; past them, draw the gaps between edges
	if n > tossUpTo && p > 0.5 {
		return independentEdges(r, n, 1-p).Complement()
	}
	gap := func() int {
		if n > tossUpTo {
			return int(min(r.ExpFloat64()/math.Abs(math.Log1p(-p)), float64(n)*float64(n)))
		}
		misses := 0
		for r.Float64() >= p && misses < n*n {
			misses++
		}
		return misses
	}
	edges := make([]graph.Edge, 0, int(p*float64(n)*float64(n)*0.55))
	for u, v := gap(), 1; v < n; {
		if u < v {
			edges = append(edges, graph.Edge{U: u, V: v})
			u += 1 + gap()
		} else {
			u, v = u-v, v+1
		}
	}
	return mustGraph(n, edges)
}

// maxClique keeps the edges of a random chordal graph linear in its vertices.
const maxClique = 40

func chordalSize(a arguments) (float64, float64) {
	perVertex := maxClique - 1.0
	if len(a) > 1 {
		perVertex = min(perVertex, a[1]/2)
	}
	return a[0], a[0] * perVertex
}

// chordal returns a random chordal graph in which no vertex is in more than
// maxLoad maximal cliques or has more than maxDegree neighbours. Each new vertex
// joins all or part of a maximal clique. Every such graph with cliques of at
// most maxClique vertices can come out, but not with equal chances.
func chordal(r *rand.Rand, n, maxLoad, maxDegree int) *graph.Graph {
	// The rates vary between graphs, so that a stream has thin and thick ones.
	// They are whole numbers so that no processor rounds them in its own way.
	growRate, keepRate := 5+r.IntN(35), 50+r.IntN(50)
	name := r.Perm(n) // hides the order of construction, which is an elimination order
	load, degree := make([]int, n), make([]int, n)
	full := func(u int) bool { return degree[u] >= maxDegree }
	cliques := [][]int{{0}}
	load[0] = 1
	var edges []graph.Edge
	for v := 1; v < n; v++ {
		// Recent cliques are the likelier hosts, or the trees would all be shallow.
		at := len(cliques) - 1 - r.IntN(1+r.IntN(len(cliques)))
		host, joined := cliques[at], []int(nil)
		if r.IntN(100) < growRate && len(host) < maxClique && !slices.ContainsFunc(host, full) {
			joined = host
		} else {
			for _, u := range host {
				if r.IntN(100) < keepRate && load[u] < maxLoad && !full(u) && len(joined) < maxClique-1 {
					joined = append(joined, u)
				}
			}
			if len(joined) == len(host) && len(host) > 1 {
				drop := r.IntN(len(joined))
				joined = slices.Delete(joined, drop, drop+1)
			}
		}
		for _, u := range joined {
			edges = append(edges, graph.Edge{U: name[u], V: name[v]})
			degree[u]++
			if len(joined) < len(host) {
				load[u]++
			}
		}
		load[v], degree[v] = 1, len(joined)
		if len(joined) == len(host) {
			cliques[at] = append(cliques[at], v)
		} else {
			cliques = append(cliques, append(joined, v))
		}
	}
	return mustGraph(n, edges)
}
