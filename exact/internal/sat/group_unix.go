//go:build unix

package sat

import (
	"os/exec"
	"syscall"
)

// isolate gives a worker its own process group, so that one signal ends all it
// has started, and Ctrl-C reaches only the parent.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killGroup(leader int) {
	_ = syscall.Kill(-leader, syscall.SIGKILL) // fails only if all are gone
}
