// Package test has the tests of the project as a whole: its layers, its installation and its release.
package test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// A layer is some packages, and what they may import besides one another and
// the standard library. As for the go command, a/... is a and all below it.
type layer struct{ packages, imports string }

const (
	trusted = "graph cert internal/trusted/... "
	public  = "graph/... cert/... encode/... heuristic/... exact/... draw/... verify/... corpus/... "
	outside = "outside" // stands for any other module
)

// The first layer that holds a package counts. The compiler guards each folder called internal.
var layers = []layer{
	{trusted, ""},
	{"internal/...", "graph " + outside},
	{public, trusted + outside + " internal/..."},
	{"cmd/... bench", trusted + public + outside + " internal/..."},
}

func matches(patterns, pkg string) bool {
	return slices.ContainsFunc(strings.Fields(patterns), func(pattern string) bool {
		prefix, isTree := strings.CutSuffix(pattern, "/...")
		return pkg == prefix || isTree && strings.HasPrefix(pkg, prefix+"/")
	})
}

func mayImport(pkg, importPath string) bool {
	at := slices.IndexFunc(layers, func(l layer) bool { return matches(l.packages, pkg) })
	if at < 0 {
		return false
	}
	imported, isOwn := strings.CutPrefix(importPath, "bcverify/")
	if !isOwn {
		host, _, _ := strings.Cut(importPath, "/")
		return !strings.Contains(host, ".") || matches(layers[at].imports, outside)
	}
	return matches(layers[at].packages, imported) || matches(layers[at].imports, imported)
}

// It reads the files itself, so as to see those for other systems too. Tests may import anything.
func TestImportsRunDownTheLayers(t *testing.T) {
	module, seen := os.DirFS(".."), 0
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			seen++
			if !mayImport(path.Dir(name), strings.Trim(spec.Path.Value, `"`)) {
				t.Errorf("%s may not import %s, or is in no layer", name, spec.Path.Value)
			}
		}
		return nil
	})
	if err != nil || seen == 0 {
		t.Errorf("%d imports seen, error %v", seen, err)
	}
}

func TestImportsUpTheLayersAreRefused(t *testing.T) {
	for _, pair := range [][2]string{
		{"internal/trusted/new", "bcverify/internal/search/work"},
		{"internal/trusted/new", "bcverify/graph/graphio"},
		{"internal/trusted/new", "gonum.org/v1/gonum/mat"},
		{"cert", "bcverify/internal/search/fooling"},
		{"graph", "bcverify/internal/lists"},
		{"internal/search/new", "bcverify/heuristic/cliquetree"},
		{"internal/report", "bcverify/draw"},
		{"internal/search/new", "bcverify/cert"},
		{"exact/internal/new", "bcverify/cmd/bcverify/internal/output"},
		{"stray", "fmt"},
	} {
		if mayImport(pair[0], pair[1]) {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}
