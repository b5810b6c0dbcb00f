package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"bcverify/internal/lists"
)

// Sources of a summary that name no generator.
const (
	sourceFiles = "files"
	sourcePipe  = "a pipe, taken on trust"
)

// generatorGrace is how long a generator gets to end by itself once its output is closed.
const generatorGrace = 200 * time.Millisecond

// pipeline is the programs of --generator, each with its arguments.
type pipeline [][]string

// parsePipeline splits a command at | and at spaces. No shell is involved, so
// that the exit status of every program can be checked.
func parsePipeline(command string) (pipeline, error) {
	if at := strings.IndexAny(command, "\"'`$;&<>()"); at >= 0 {
		return nil, usagef("--generator takes plain words and |, not the shell's %c; put anything more in a script", command[at])
	}
	var stages pipeline
	for stage := range strings.SplitSeq(command, "|") {
		words := strings.Fields(stage)
		if len(words) == 0 {
			return nil, usagef("--generator %q lacks a program", command)
		}
		stages = append(stages, words)
	}
	return stages, nil
}

func (p pipeline) String() string {
	return strings.Join(lists.Map(p, func(words []string) string { return strings.Join(words, " ") }), " | ")
}

// generator is the output of a running pipeline.
type generator struct {
	*os.File
	stages []*exec.Cmd
	kill   context.CancelFunc
}

func (p pipeline) start(ctx context.Context, stderr io.Writer) (*generator, error) {
	ctx, kill := context.WithCancel(ctx)
	g := &generator{kill: kill}
	for _, words := range p {
		output, input, err := os.Pipe()
		if err != nil {
			return nil, g.finish(err)
		}
		stage := exec.CommandContext(ctx, words[0], words[1:]...)
		stage.Stdout, stage.Stderr, stage.WaitDelay = input, stderr, generatorGrace
		if g.File != nil {
			stage.Stdin = g.File
		}
		err = stage.Start()
		input.Close()
		g.Close()
		g.File = output
		if err != nil {
			return nil, g.finish(fmt.Errorf("cannot run the generator: %w", err))
		}
		g.stages = append(g.stages, stage)
	}
	return g, nil
}

// finish waits for the programs, given the outcome of reading their output.
// It returns nil only if that was read to its end and each of them succeeded.
func (g *generator) finish(reading error) error {
	defer g.kill()
	g.Close()
	if reading != nil {
		defer time.AfterFunc(generatorGrace, g.kill).Stop()
	}
	var failures []error
	for _, stage := range g.stages {
		if err := stage.Wait(); err != nil {
			failures = append(failures, fmt.Errorf("the generator did not finish: %s: %w", strings.Join(stage.Args, " "), err))
		}
	}
	if errors.Is(reading, context.Canceled) {
		return reading
	}
	return errors.Join(reading, errors.Join(failures...))
}

// isRegular reports whether a path, or standard input for "-", is a plain file.
// The end of anything else does not show whether its writer finished.
func (c *console) isRegular(path string) bool {
	if path == "-" {
		return c.outputs.Stdin != nil && c.outputs.Stdin.Mode().IsRegular()
	}
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular() // a missing file gets its own error
}
