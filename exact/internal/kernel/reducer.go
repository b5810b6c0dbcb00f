package kernel

import (
	"context"
	"slices"

	"bcverify/graph"
)

// patience returns how many arcs a reduction may look at without finding
// anything. It cuts the work short on a large dense graph with no structure.
func patience(edges int) int { return 30_000_000 + 50*edges }

type arc struct{ to, edge int32 }

// reducer tracks the edges that a cover still has to be told to hold.
type reducer struct {
	edges  []graph.Edge // U has the lower degree
	arcs   [][]arc
	wanted []bool
	order  []int32 // the wanted edges, grouped by V
	idle   int     // arcs looked at since the last success

	nearV    []int32 // nearV[x] == v+1 marks x as a neighbour of v
	markedV  int
	inLeft   []bool
	adjacent []int32 // for a vertex of left, its neighbours in right
	left     []int
	right    []int
}

func newReducer(n int, edges []graph.Edge) *reducer {
	r := &reducer{
		edges: edges, arcs: make([][]arc, n), wanted: make([]bool, len(edges)), order: make([]int32, len(edges)),
		nearV: make([]int32, n), markedV: -1, inLeft: make([]bool, n), adjacent: make([]int32, n),
	}
	degree := make([]int, n)
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
	}
	block := make([]arc, 2*len(edges))
	for v, d := range degree {
		r.arcs[v], block = block[:0:d], block[d:]
	}
	for id, e := range edges {
		r.arcs[e.U] = append(r.arcs[e.U], arc{int32(e.V), int32(id)})
		r.arcs[e.V] = append(r.arcs[e.V], arc{int32(e.U), int32(id)})
		if degree[e.U] > degree[e.V] {
			edges[id] = graph.Edge{U: e.V, V: e.U}
		}
		r.wanted[id] = true
	}
	// Edges at low degrees go first: they are cheap and take many others with them.
	byDegree := make([]int, n)
	for v := range byDegree {
		byDegree[v] = degree[v]*n + v
	}
	slices.Sort(byDegree)
	next, total := make([]int, n), 0 // where each V's edges go
	for _, e := range edges {
		next[e.V]++
	}
	for _, key := range byDegree {
		next[key%n], total = total, total+next[key%n]
	}
	for _, key := range byDegree {
		for _, a := range r.arcs[key%n] {
			if v := edges[a.edge].V; v == int(a.to) {
				r.order[next[v]] = a.edge
				next[v]++
			}
		}
	}
	return r
}

// pass tries each wanted edge once, and reports whether another pass may help.
func (r *reducer) pass(ctx context.Context, k *Kernel) bool {
	before := len(k.steps)
	for _, id := range r.order {
		if !r.wanted[id] {
			continue
		}
		if r.idle > patience(len(r.edges)) || ctx.Err() != nil {
			return false
		}
		if s, ok := r.reduceAt(id); ok {
			r.idle = 0
			k.steps = append(k.steps, s)
			if s.forced {
				k.Forced = append(k.Forced, s.edge)
			}
		}
	}
	r.order = slices.DeleteFunc(r.order, func(id int32) bool { return !r.wanted[id] })
	return len(k.steps) > before
}

// span sets left and right to the ends of the wanted edges that fit with e.
// Any biclique through e can be cut down to them at no loss.
func (r *reducer) span(e graph.Edge) {
	if r.markedV != e.V {
		r.markedV = e.V
		for _, a := range r.arcs[e.V] {
			r.nearV[a.to] = int32(e.V + 1)
		}
	}
	for _, x := range r.left {
		r.inLeft[x], r.adjacent[x] = false, 0
	}
	r.left, r.right = r.left[:0], r.right[:0]
	for _, y := range r.arcs[e.U] {
		useful := false
		for _, a := range r.arcs[y.to] {
			if r.wanted[a.edge] && r.nearV[a.to] == int32(e.V+1) {
				useful = true
				if !r.inLeft[a.to] {
					r.inLeft[a.to], r.left = true, append(r.left, int(a.to))
				}
			}
		}
		if useful {
			r.right = append(r.right, int(y.to))
		}
		r.idle += len(r.arcs[y.to])
	}
}

// reduceAt finds the core of an edge: the vertices of its span that are
// adjacent to all of the other side, and so can join any biclique through it.
func (r *reducer) reduceAt(id int32) (step, bool) {
	s := step{edge: r.edges[id]}
	r.span(s.edge)
	for _, y := range r.right {
		count := 0
		for _, a := range r.arcs[y] {
			if r.inLeft[a.to] {
				count++
				r.adjacent[a.to]++
			}
		}
		if count == len(r.left) {
			s.core.Right = append(s.core.Right, y)
		}
	}
	for _, x := range r.left {
		if int(r.adjacent[x]) == len(r.right) {
			s.core.Left = append(s.core.Left, x)
		}
	}
	s.forced = len(s.core.Left) == len(r.left)
	dropped := false
	for _, y := range s.core.Right {
		for _, a := range r.arcs[y] {
			if r.wanted[a.edge] && int(r.adjacent[a.to]) == len(r.right) && (s.forced || a.edge != id) {
				r.wanted[a.edge], dropped = false, true
			}
		}
	}
	return s, dropped
}

// split groups the wanted edges so that edges which fit together stay together.
func (r *reducer) split(ctx context.Context) [][]graph.Edge {
	var wanted []graph.Edge
	for _, id := range r.order {
		if r.wanted[id] {
			wanted = append(wanted, r.edges[id])
		}
	}
	groups := newUnionFind(len(r.arcs))
	remaining := groups.joinEnds(wanted)
	for _, e := range wanted {
		if remaining <= 1 {
			break
		}
		if ctx.Err() != nil {
			return [][]graph.Edge{wanted}
		}
		r.span(e)
		for _, x := range r.left {
			if groups.join(e.U, x) {
				remaining--
			}
		}
	}
	return groups.sort(wanted)
}
