package sat

import (
	"bufio"
	"context"
	"crypto/rand"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"
)

// process is the parent's side of a worker.
type process struct {
	requests *gob.Encoder
	stdout   *bufio.Reader
	replies  *gob.Decoder // nil until the worker has greeted
	stderr   strings.Builder
	stop     func() // returns once the worker and its files are gone
	cmd      *exec.Cmd
}

// executable returns a path to the running program, whose file may since have been replaced.
func executable() (string, error) {
	const link = "/proc/self/exe"
	if _, err := os.Stat(link); err == nil && runtime.GOOS == "linux" {
		return link, nil
	}
	now, err := os.Stat(startPath)
	if err != nil || !os.SameFile(now, startFile) {
		return "", fmt.Errorf("the file of the running program, %q, was removed or replaced", startPath)
	}
	return startPath, nil
}

// The program's file as it was at the start. If either is missing, executable says so.
var (
	startPath, _ = os.Executable()
	startFile, _ = os.Stat(startPath)
)

func startProcess() (*process, error) {
	self, err := executable()
	if err != nil {
		return nil, fmt.Errorf("cannot start a SAT worker: %w", err)
	}
	// The worker makes this folder if it needs one. Whichever side outlives the other removes it.
	folder := filepath.Join(os.TempDir(), "bcverify-"+rand.Text())
	// The worker gets no arguments, since another package may parse them before it is diverted.
	p := &process{cmd: &exec.Cmd{Path: self, Args: []string{workerName}}}
	p.cmd.Env = append(os.Environ(), workerVariable+"="+folder)
	p.cmd.Stderr, p.cmd.WaitDelay = &p.stderr, 200*time.Millisecond
	isolate(p.cmd)
	stdin, inErr := p.cmd.StdinPipe()
	stdout, outErr := p.cmd.StdoutPipe()
	err = errors.Join(inErr, outErr)
	if err == nil {
		err = p.cmd.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot start a SAT worker: %w", err)
	}
	p.requests, p.stdout = gob.NewEncoder(stdin), bufio.NewReader(stdout)
	p.stop = sync.OnceFunc(func() {
		stdin.Close()
		killGroup(p.cmd.Process.Pid)
		_ = p.cmd.Wait() // ask reports an end that was not wanted
		os.RemoveAll(folder)
	})
	return p, nil
}

func (p *process) ask(ctx context.Context, o order) (Answer, error) {
	keep := context.AfterFunc(ctx, p.stop)
	var r reply
	err := p.requests.Encode(o)
	if err == nil {
		err = p.receive(&r)
	}
	switch {
	case !keep():
		return Answer{}, ctx.Err()
	case err != nil:
		p.stop()
		cause, _, _ := strings.Cut(p.stderr.String(), "\n")
		return Answer{}, fmt.Errorf("the SAT worker crashed (%v) %s", p.cmd.ProcessState, cause)
	case r.Error != "":
		return Answer{}, errors.New(r.Error)
	}
	return r.Answer, nil
}

func (p *process) receive(r *reply) error {
	// Other packages of the program may print as they start, ahead of the greeting.
	for p.replies == nil {
		line, err := p.stdout.ReadString('\n')
		if err != nil {
			return io.ErrUnexpectedEOF
		} else if strings.HasSuffix(line, greeting) {
			p.replies = gob.NewDecoder(p.stdout)
		}
	}
	return p.replies.Decode(r)
}
