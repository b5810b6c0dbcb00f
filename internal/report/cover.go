package report

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"bcverify/graph"
)

// WriteCover writes one indented line for each biclique.
func WriteCover(ctx context.Context, w io.Writer, g *graph.Graph, cover graph.Cover) error {
	width := len(strconv.Itoa(len(cover)))
	appendLabel := func(to []byte, label string) []byte { return append(to, textLabel(label)...) }
	return eachBiclique(ctx, g, cover, appendLabel, ", ", func(i int, left, right []byte) error {
		_, err := fmt.Fprintf(w, "  %*d  {%s} × {%s}\n", width, i+1, left, right)
		return err
	})
}

// WriteJSONWithCover is [WriteJSON] for a struct, to which it adds the field
// "cover": a list of objects with "left" and "right", or null for nil. It never holds the whole text.
func WriteJSONWithCover(ctx context.Context, w io.Writer, fields any, g *graph.Graph, cover graph.Cover) error {
	object, err := asJSON(fields)
	if err != nil {
		return err
	}
	opening, closing := "[", "]"
	if cover == nil {
		opening, closing = "null", ""
	}
	out, lead := bufio.NewWriter(w), `{"left":[`
	fmt.Fprintf(out, `%s,"cover":%s`, strings.TrimSuffix(object, "}"), opening)
	err = eachBiclique(ctx, g, cover, appendJSONLabel, ",", func(_ int, left, right []byte) error {
		text := append(append(out.AvailableBuffer(), lead...), left...)
		text = append(append(text, `],"right":[`...), right...)
		_, err := out.Write(append(text, "]}"...))
		lead = `,{"left":[`
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprintln(out, closing+"}")
	return out.Flush()
}

func appendJSONLabel(to []byte, label string) []byte {
	isSpecial := func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }
	if !strings.ContainsFunc(label, isSpecial) { // most need no encoder
		return append(append(append(to, '"'), label...), '"')
	}
	text, _ := asJSON(label) // a string always encodes
	return append(to, text...)
}

// eachBiclique passes each biclique to write as two lists of labels, with any
// rows on the left. A large cover names each vertex many times, so each label is
// encoded only once. The end of ctx cuts short only a cover that is slow to print.
func eachBiclique(ctx context.Context, g *graph.Graph, cover graph.Cover,
	encode func([]byte, string) []byte, separator string, write func(i int, left, right []byte) error,
) error {
	const quickBytes = 1 << 25
	labels, start := make([]byte, 0, 256), make([]int, g.N()+1)
	for v := range g.N() {
		if g.Degree(v) > 0 { // the others may be millions, and are in no biclique
			labels = append(encode(labels, g.Label(v)), separator...)
		}
		start[v+1] = len(labels)
	}
	written := 0
	texts := [2][]byte{make([]byte, 0, 64), make([]byte, 0, 64)}
	for i, b := range cover {
		if written > quickBytes && ctx.Err() != nil {
			return ctx.Err()
		}
		for side, vertices := range Sides(g, b) {
			list := texts[side][:0]
			for _, v := range vertices {
				list = append(list, labels[start[v]:start[v+1]]...)
			}
			texts[side], written = bytes.TrimSuffix(list, []byte(separator)), written+len(list)
		}
		if err := write(i, texts[0], texts[1]); err != nil {
			return err
		}
	}
	return nil
}

// Sides returns the left and the right side, with any rows on the left.
func Sides(g *graph.Graph, b graph.Biclique) [2][]int {
	if len(b.Right) > 0 && b.Right[0] < g.Rows() {
		return [2][]int{b.Right, b.Left}
	}
	return [2][]int{b.Left, b.Right}
}

// CheckVertices returns an error unless the cover, which need not be valid, can be written in the labels of g.
func CheckVertices(g *graph.Graph, cover graph.Cover) error {
	for i, b := range cover {
		if slices.ContainsFunc(slices.Concat(b.Left, b.Right), func(v int) bool { return v < 0 || v >= g.N() }) {
			return fmt.Errorf("biclique %d has a vertex that the graph lacks", i+1)
		}
	}
	return nil
}
