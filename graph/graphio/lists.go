package graphio

import "strings"

// readLists reads edge and adjacency lists whose cells are separated by white space.
func readLists(in *input) ([]Record, error) {
	b := in.newBuilder(1, len(in.text), in.opts.Bipartite)
	b.loopAdvice = bipartiteAdvice
	adjacency := in.extension() == ".rmp" || in.extension() == ".adjlist" || in.opts.Format == "adjlist"
	var rows [][]string
	var numbers []int
	for i, line := range strings.Split(in.text, "\n") {
		if cells := strings.Fields(line); len(cells) > 0 && cells[0][0] != '#' {
			rows, numbers = append(rows, cells), append(numbers, i+1)
		}
	}
	for i, cells := range rows {
		if i == 0 && len(cells) == 2 && !in.opts.Bipartite {
			n, _ := natural(cells[0])
			if m, ok := natural(cells[1]); ok && m == len(rows)-1 && n*(n-1)/2 >= m {
				in.notef(numbers[0], "taken as the numbers of vertices and edges")
				continue
			}
		}
		if len(cells) > 2 && !adjacency {
			return nil, in.errorf(numbers[i], "expected two vertices, found %d fields", len(cells))
		}
		b.tails.add(cells[0])
		for _, head := range cells[1:] {
			if err := b.link(numbers[i], cells[0], head, false); err != nil {
				return nil, err
			}
		}
	}
	if err := b.sortNumbers(); err != nil {
		return nil, err
	}
	return b.finish("")
}
