// Command bcverify computes minimum biclique covers with certificates, and
// checks the heuristic and the theorems of Lyu and Hicks against them.
// Run "bcverify --help" for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"bcverify/internal/task"
)

// commands is in the order of the help text.
var commands = []*command{
	verifyCommand, solveCommand, refuteCommand, heuristicCommand, checkCommand,
	huntCommand, mergeCommand, climbCommand,
	encodeCommand, genCommand, convertCommand, drawCommand,
}

func main() {
	if os.Getenv("GOMEMLIMIT") == "" && os.Getenv("GOGC") == "" {
		paceGarbage(&heapLimit)
	}
	result := run(untilSignal(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	task.AbandonFiles() // a step that was given up may still be writing
	os.Exit(int(result))
}

// untilSignal returns a context that ends with the first Ctrl-C or the like, so that
// the command reports what it has. A second signal ends the process at once.
func untilSignal() context.Context {
	ends := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		ends = append(ends, syscall.SIGHUP)
	}
	first, second := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(first, ends...)
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-first
		cancel()
		time.Sleep(100 * time.Millisecond) // programs such as timeout(1) send their signal twice
		signal.Notify(second, ends...)
		<-second
		task.AbandonFiles()
		os.Exit(int(statusUndecided))
	}()
	return ctx
}
