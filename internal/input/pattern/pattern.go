// Package pattern compiles regular expressions at their first use. To compile all
// of them at the start would add some milliseconds to every run, however small its graph.
package pattern

import (
	"regexp"
	"sync"
)

// Lazy returns a regular expression.
type Lazy func() *regexp.Regexp

// New takes an expression that must be valid.
func New(expr string) Lazy {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
