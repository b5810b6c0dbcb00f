package refute

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bcverify/cert"
	"bcverify/internal/task"
)

// Each file starts with magic, the version and the SHA-256 of the rest. That is one line of
// JSON, and then any text. docs/manual/refute.md describes them.
const magic, version = "bcverify work", "1"

// The faults of a file that is there, but is not to be believed.
var (
	errDamaged = errors.New("is damaged")
	errForeign = errors.New("belongs to another graph, k or split")
	errUnknown = errors.New("is not a file that refute wrote")
)

// A folder holds the work on one question. Any number of processes may use it at once, as
// a file appears whole or not at all, and each file is true whoever wrote it.
type folder struct {
	dir    string
	memory int64 // bounds a file that is read
}

func (d folder) path(name string) string { return filepath.Join(d.dir, name) }

func (d folder) fault(name string, kind error) error { return fmt.Errorf("%s %w", d.path(name), kind) }

// seal returns the content of a file, and its checksum.
func seal(head any, text []byte) (content []byte, sum string) {
	line, _ := json.Marshal(head) // which has only numbers, strings and lists
	rest := slices.Concat(line, []byte("\n"), text)
	sum = checksum(rest)
	return append(fmt.Appendf(nil, "%s %s %s\n", magic, version, sum), rest...), sum
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// write stores a file, and moves aside anything else that has its name.
// It waits for the disk only for the question, since a power cut then costs no more than a case.
func (d folder) write(name string, content []byte) (err error) {
	path := d.path(name)
	if errors.Is(d.inspect(name), errUnknown) {
		err = os.Rename(path, path+".kept-"+rand.Text())
	}
	if err == nil || errors.Is(err, fs.ErrNotExist) { // another process may have been first
		err = task.WriteFile(path, name == questionFile, func(w io.Writer) error {
			_, err := w.Write(content)
			return err
		})
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// inspect returns an error unless a file is plain, fits the memory, and starts as ours do as far as it goes.
func (d folder) inspect(name string) error {
	info, err := os.Stat(d.path(name))
	if err != nil {
		return err
	} else if !info.Mode().IsRegular() { // opening a pipe would block
		return d.fault(name, errUnknown)
	}
	file, err := os.Open(d.path(name))
	if err != nil {
		return err
	}
	defer file.Close()
	start, err := io.ReadAll(io.LimitReader(file, int64(len(magic))))
	if !strings.HasPrefix(magic, string(start)) {
		return d.fault(name, errUnknown)
	} else if info.Size() > d.memory {
		return fmt.Errorf("%s has %d bytes, so %w", d.path(name), info.Size(), cert.ErrTooLarge)
	}
	return err
}

// read is the reverse of seal and write. Even from a damaged file it fills head if it can.
func (d folder) read(ctx context.Context, name string, head any) (text []byte, sum string, err error) {
	if err := d.inspect(name); err != nil {
		return nil, "", err
	}
	data, err := task.Await(ctx, 0, func() ([]byte, error) { return os.ReadFile(d.path(name)) })
	if err != nil {
		return nil, "", err
	}
	first, rest, _ := bytes.Cut(data, []byte("\n"))
	found, sum, _ := strings.Cut(strings.TrimPrefix(string(first), magic+" "), " ")
	line, text, _ := bytes.Cut(rest, []byte("\n"))
	switch malformed := json.Unmarshal(line, head); {
	case sum != checksum(rest):
	case found != version:
		return nil, "", fmt.Errorf("%s has the version %.20q, and this program reads %s", d.path(name), found, version)
	case malformed == nil:
		return text, sum, nil
	}
	return nil, "", d.fault(name, errDamaged)
}

// caseFiles lists the files that are named like finished cases.
func (d folder) caseFiles() (names []string) {
	entries, _ := os.ReadDir(d.dir) // a folder that cannot be read shows in its single files
	for _, entry := range entries {
		if ending := filepath.Ext(entry.Name()); ending == refutedEnding || ending == hardEnding {
			names = append(names, entry.Name())
		}
	}
	return names
}

// mark makes an empty file, and reports false if it was there before. Any other failure shows once a case is written.
func (d folder) mark(name string) bool {
	file, err := os.OpenFile(d.path(name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		file.Close()
	}
	return !errors.Is(err, fs.ErrExist)
}

func (d folder) unmark(name string) {
	if info, _ := os.Lstat(d.path(name)); info != nil && info.Mode().IsRegular() && info.Size() == 0 {
		os.Remove(d.path(name))
	}
}
