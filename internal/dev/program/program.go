// Package program runs other programs for the developers' tools.
package program

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Output runs a command in a folder, with more variables in its environment, and returns what it printed.
func Output(ctx context.Context, folder string, env []string, command ...string) (string, error) {
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = folder, append(os.Environ(), env...), &stderr
	stdout, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, stderr.String())
	}
	return strings.TrimSpace(string(stdout)), nil
}

// Build compiles bcverify into a folder, and returns its path.
func Build(ctx context.Context, folder string, env []string, flags ...string) (string, error) {
	path := filepath.Join(folder, "bcverify.exe") // Windows needs the ending, and others do not mind it
	_, err := Output(ctx, ".", env, slices.Concat([]string{"go", "build", "-o", path}, flags, []string{"bcverify/cmd/bcverify"})...)
	return path, err
}
