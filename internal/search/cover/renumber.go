package cover

import (
	"slices"

	"bcverify/graph"
	"bcverify/internal/lists"
)

// Renumber returns a copy of a cover with each vertex v turned into names[v], or left as it is if names is nil.
func Renumber(cover graph.Cover, names []int) graph.Cover {
	cover = slices.Clone(cover)
	for i, b := range cover {
		cover[i] = graph.Biclique{Left: lists.Rename(names, b.Left), Right: lists.Rename(names, b.Right)}
	}
	return cover
}
