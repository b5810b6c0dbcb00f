package graphio

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"bcverify/graph/graphio/internal/grid"
	"bcverify/internal/lists"
	"bcverify/internal/report"
	"bcverify/internal/text"
)

// graphMLParser follows the elements of a GraphML document. Nested graphs join their outermost one.
type graphMLParser struct {
	in        *input
	line      int
	open      []openElement
	labelKeys map[string]bool // those that can name a node
	graph     *declared
}

type openElement struct {
	name     string // "" for an element that does not shape the graph
	directed bool   // the default for edges inside
	inData   bool   // it is an application's own, whatever its name
	node     int    // the node around it, or -1
	isLabel  bool   // of that node
}

// xmlDeclaration is blanked, since the text is decoded already and encoding/xml refuses version 1.1.
var xmlDeclaration = text.Pattern(`^\s*<\?xml\s[^>]*\?>`)

func readGraphML(in *input) {
	declaration := xmlDeclaration().FindString(head(in.text))
	for tag := range strings.SplitSeq(in.text, "<") { // encoding/xml takes hundreds of bytes for each attribute
		in.limit(0, strings.IndexByte(tag, '>'), 1<<20, "bytes in one tag")
	}
	decoder := xml.NewDecoder(strings.NewReader(blankOut(in.text, declaration)))
	p := graphMLParser{in: in, labelKeys: map[string]bool{}, open: []openElement{{node: -1}}}
	for in.err == nil {
		p.line, _ = decoder.InputPos()
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			p.start(token)
		case xml.EndElement:
			p.end()
		case xml.CharData:
			if element := p.open[len(p.open)-1]; element.isLabel {
				p.graph.nodes[element.node].label += strings.TrimSpace(string(token))
			}
		}
		if errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			in.fail(p.line, "%w; the file may be cut short", err)
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && (a.Name.Space == "" || a.Name.Space == e.Name.Space) {
			return a.Value
		}
	}
	return ""
}

func (p *graphMLParser) start(e xml.StartElement) {
	p.in.limit(p.line, len(p.open), maxNesting, "levels of nesting")
	parent := p.open[len(p.open)-1]
	element := openElement{name: strings.ToLower(e.Name.Local), directed: parent.directed, node: parent.node}
	element.inData = parent.inData || element.name == "data"
	switch parent.name + "/" + element.name {
	case "/graphml":
		if len(p.open) > 1 {
			element.name = ""
		}
	case "graphml/key":
		name := strings.ToLower(attribute(e, "attr.name"))
		p.labelKeys[attribute(e, "id")] = name == "label" || name == "name"
	case "graphml/graph":
		p.graph = &declared{line: p.line}
		fallthrough
	case "node/graph", "edge/graph":
		element.directed = strings.EqualFold(attribute(e, "edgedefault"), "directed")
	case "graph/node":
		if attribute(e, "id") == "" {
			p.in.fail(p.line, "a node has no id")
		}
		element.node = len(p.graph.nodes)
		p.graph.nodes = push(p.graph.nodes, declaredNode{id: attribute(e, "id"), line: p.line})
	case "graph/edge":
		edge := declaredEdge{attribute(e, "source"), attribute(e, "target"), p.line, parent.directed}
		if directed := attribute(e, "directed"); directed != "" {
			edge.directed = directed == "1" || strings.EqualFold(directed, "true")
		}
		p.graph.edges, element.node = push(p.graph.edges, edge), -1
	case "graph/hyperedge", "graph/locator", "node/locator":
		p.in.fail(p.line, "hyperedges, and graphs in other documents, are not supported")
	case "node/data":
		element.isLabel = p.labelKeys[attribute(e, "key")]
	default:
		if len(p.open) == 1 {
			p.in.fail(p.line, "the XML document is %s, not GraphML", report.Quote(e.Name.Local))
		}
		if misplaced := element.name == "node" || element.name == "edge"; misplaced && !parent.inData {
			p.in.fail(p.line, "<%s> belongs directly inside <graph>", element.name)
		}
		element.isLabel = element.name == "nodelabel" && element.node >= 0 // of yEd
		element.name = ""
	}
	element.isLabel = element.isLabel && p.graph.nodes[element.node].label == "" // the first counts
	p.open = append(p.open, element)
}

func (p *graphMLParser) end() {
	element := p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
	if element.name != "graph" || len(p.open) > 2 {
		return
	}
	// Ids that somebody chose are the names. Those that a program counted out give way to labels.
	isCounter := func(n declaredNode) bool {
		return grid.IsNatural(strings.TrimLeft(n.id[strings.LastIndexByte(n.id, ':')+1:], "n"))
	}
	if !lists.All(p.graph.nodes, isCounter) {
		for i := range p.graph.nodes {
			p.graph.nodes[i].label = ""
		}
	}
	p.graph.build(p.in)
}
