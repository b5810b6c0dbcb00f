package graphio

// declared is a graph of GML or GraphML, where nodes have ids and edges may come before their ends.
type declared struct {
	line  int
	nodes []declaredNode
	edges []declaredEdge
}

type declaredNode struct {
	id, label string
	line      int
}

type declaredEdge struct {
	source, target string
	line           int
	directed       bool
}

// build names the vertices by their labels if that keeps them apart, and otherwise by their ids.
func (d *declared) build(in *input) error {
	b := in.newBuilder(d.line, 16*len(d.nodes), false)
	labels := names{valueLimit: b.tails.valueLimit}
	var repeat *declaredNode
	for i, node := range d.nodes {
		if b.tails.add(node.id) != i {
			return in.errorf(node.line, "a second node has the id %s", quote(node.id))
		}
		label := node.label
		if label == "" {
			label = node.id
		}
		if repeat == nil && labels.add(label) != i {
			repeat = &declaredNode{label: label, line: node.line}
		}
	}
	ids := *b.tails
	if repeat != nil {
		in.notef(repeat.line, "two nodes are labelled %s, so vertices are named by their ids", quote(repeat.label))
	} else {
		*b.tails = labels
	}
	for _, e := range d.edges {
		var ends [2]int
		for i, id := range [2]string{e.source, e.target} {
			var ok bool
			ends[i], ok = ids.find(id)
			if !ok {
				return in.errorf(e.line, "an edge ends at %s, but no node has that id", quote(id))
			}
		}
		if err := b.join(e.line, ends[0], ends[1], e.directed); err != nil {
			return err
		}
	}
	return b.finish()
}
