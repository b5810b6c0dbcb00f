package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bcverify/internal/atomicfile"
)

func TestAFailedWriteLeavesOnlyTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path, full := filepath.Join(folder, "out"), errors.New("full")
	for _, step := range []struct {
		text string
		err  error
	}{{"old", nil}, {"new", full}} {
		err := atomicfile.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, step.text)
			return errors.Join(err, step.err)
		})
		content, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(folder); !errors.Is(err, step.err) || string(content) != "old" || len(files) != 1 {
			t.Errorf("after writing %q: error %v, content %q, files %v", step.text, err, content, files)
		}
	}
}

func TestProbeNamesThePathAskedFor(t *testing.T) {
	folder := t.TempDir()
	for _, path := range []string{folder, filepath.Join(folder, "missing", "out")} {
		if err := atomicfile.Probe(path); err == nil || !strings.Contains(err.Error(), path+":") {
			t.Errorf("Probe(%s) = %v", path, err)
		}
	}
}
