package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"bcverify/exact"
	"bcverify/internal/search/work"
	"bcverify/internal/task"
	"bcverify/internal/text"
	"bcverify/verify/hunt"
)

// version is set by the linker in a release.
var version = ""

// status is an exit status.
type status int

const (
	statusDone      status = 0
	statusFailed    status = 1 // a theorem violated, a bad cover or certificate, a regression
	statusBadInput  status = 2
	statusUndecided status = 3
)

// A command is one entry of the table that dispatch and help are made from.
type command struct {
	name     string
	args     string // as the usage line shows them
	summary  string // one line
	details  string // optional paragraphs for the command's own help
	examples []string
	// setup registers the command's flags and returns what runs once they are parsed.
	setup func(fs *pflag.FlagSet) action
}

// An action that returns an error exits with statusBadInput, unless the error is a failed
// check, a limit or a cancellation, or the action names another status than statusDone.
type action func(ctx context.Context, c *console, args []string) (status, error)

// usageError is a mistake on the command line, for which help is pointed to.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) status {
	c := newConsole(stdin, stdout, stderr)
	if len(args) == 0 {
		fmt.Fprint(stderr, overview())
		return statusBadInput
	}
	named := slices.IndexFunc(commands, func(cmd *command) bool { return cmd.name == args[0] })
	switch {
	case named >= 0:
		return commands[named].run(ctx, c, args[1:])
	case args[0] == "version" || args[0] == "--version":
		fmt.Fprintln(stdout, "bcverify", versionName())
	case !slices.Contains([]string{"help", "--help", "-h"}, args[0]):
		c.note("bcverify: unknown command %q; 'bcverify --help' lists the commands", args[0])
		return statusBadInput
	case len(args) == 1 || strings.HasPrefix(args[1], "-"):
		fmt.Fprint(stdout, overview())
	case args[1] == "reading":
		fmt.Fprint(stdout, readingIntroduction, "\n\nFlags:\n", readingFlags().FlagUsagesWrapped(helpWidth))
	default:
		return run(ctx, []string{args[1], "--help"}, stdin, stdout, stderr)
	}
	return statusDone
}

func (cmd *command) run(ctx context.Context, c *console, args []string) status {
	fs := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	fs.SortFlags = false
	fs.SetOutput(c.stderr) // for warnings of the solver
	act := cmd.setup(fs)
	help := fs.BoolP("help", "h", false, "show this help")

	result, err := statusDone, parseFlags(fs, args)
	switch {
	case err != nil:
		err = usageError{err}
	case *help:
		_, err = io.WriteString(c.stdout, cmd.help(fs))
	default:
		c.flags = fs
		if fs.Lookup("memory") != nil {
			heapLimit.Store(c.memoryLimit())
		}
		result, err = task.GuardValue(func() (status, error) { return act(ctx, c, fs.Args()) })
	}
	if err == nil {
		return result
	}
	c.noteLines(fmt.Sprintf("bcverify %s: %v", cmd.name, err))
	if _, ok := errors.AsType[usageError](err); ok {
		c.note("Run 'bcverify %s --help' for usage.", cmd.name)
	}
	switch {
	case result == statusFailed || errors.Is(err, exact.ErrBadStart) || errors.Is(err, hunt.ErrDisagreement):
		return statusFailed
	case isLimit(err):
		return statusUndecided
	case result == statusDone || errors.Is(err, task.ErrPanic):
		return statusBadInput
	}
	return result
}

// isLimit reports whether err says only that time or memory ran out, or that the user stopped the run.
func isLimit(err error) bool { return work.IsLimit(err) || errors.Is(err, text.ErrTooLarge) }

func (cmd *command) help(fs *pflag.FlagSet) string {
	about := strings.TrimSpace(cmd.summary + ".\n\n" + strings.TrimSpace(cmd.details))
	pointer := ""
	if fs.Lookup("bipartite") != nil {
		// Hiding fails for a flag that the command lacks.
		readingFlags().VisitAll(func(flag *pflag.Flag) { _ = fs.MarkHidden(flag.Name) })
		pointer = "\n'bcverify help reading' lists the flags for reading graphs, such as --format and --complement.\n"
	}
	return fmt.Sprintf("Usage: bcverify %s [flags] %s\n\n%s\n\nFlags:\n%s%s\nExamples:\n  %s\n", cmd.name, cmd.args, about,
		fs.FlagUsagesWrapped(helpWidth), pointer, strings.Join(cmd.examples, "\n  "))
}

const helpWidth = 100

// readingFlags returns the flags that every command which reads graphs has.
func readingFlags() *pflag.FlagSet {
	fs := new(pflag.FlagSet)
	addInputFlags(fs)
	return fs
}

func overview() string {
	var summaries, examples string
	for _, cmd := range commands {
		summaries += fmt.Sprintf("  %-10s %s\n", cmd.name, cmd.summary)
		examples += "  " + cmd.examples[0] + "\n"
	}
	return `bcverify finds the fewest bicliques (complete bipartite subgraphs) that cover a graph's edges,
and proves that fewer cannot. It also tests heuristics and the theorems of Lyu and Hicks, and
hunts for counterexamples. docs/manual/glossary.md defines the terms.

Usage: bcverify COMMAND [flags] [ARG...]

Commands:
` + summaries + "\nExamples:\n" + examples + `
The file - is standard input. 'bcverify COMMAND --help' lists a command's flags,
'bcverify help reading' those for reading graphs, and 'bcverify --version' prints the version.

Exit status: 0 done, 1 a check failed, 2 bad usage or input, 3 something stayed undecided.
`
}

func versionName() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return cmp.Or(version, info.Main.Version)
	}
	return cmp.Or(version, "devel")
}
