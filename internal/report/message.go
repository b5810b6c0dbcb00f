package report

import (
	"context"
	"fmt"
	"strings"
	"unicode"
)

// plainWords rewrites the errors of Go's library that reach users.
var plainWords = strings.NewReplacer(
	context.DeadlineExceeded.Error(), "out of time",
	context.Canceled.Error(), "interrupted",
	"unexpected EOF", "the text stops before it is complete",
	"executable file not found in $PATH", "there is no such program",
	"executable file not found in %PATH%", "there is no such program",
	" looking for beginning of value", ", so this is not JSON",
	"fork/exec ", "", `exec: "`, `"`,
).Replace

// Reason returns the text of an error for a result or a field of JSON. [Message] does the same for standard error.
func Reason(err error) string { return plainWords(err.Error()) }

// ShellWord quotes a word of a suggested command for a POSIX shell, if it needs that.
func ShellWord(word string) string {
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-+.,:/@%", r)
	}
	if word != "" && !strings.ContainsFunc(word, isSpecial) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// Quote shows a piece of the input in a message: short, and without control characters.
func Quote(s string) string {
	const most = 48
	if len(s) > most {
		return fmt.Sprintf("%q...", strings.ToValidUTF8(s[:most], ""))
	}
	return fmt.Sprintf("%q", s)
}
