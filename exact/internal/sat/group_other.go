//go:build !unix

package sat

import "os/exec"

// Without process groups, a worker ends itself and its solver when its input closes.

func isolate(*exec.Cmd) {}

func killGroup(int) {}
