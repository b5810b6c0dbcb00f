package refute

import (
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"bcverify/cert"
	"bcverify/exact"
	"bcverify/internal/testenv"
	"bcverify/internal/trusted/cnf"
)

func TestAWrongSolverFailsEvenIfNoneIsNeeded(t *testing.T) {
	for _, k := range []int{5, 9} {
		if _, err := Run(t.Context(), petersen, k, storedFolder(t), Options{Exact: exact.Options{Solver: "no-such-solver"}}); err == nil {
			t.Errorf("k = %d is answered", k)
		}
	}
}

func TestAnotherFileWithOneOfOurNamesIsRefused(t *testing.T) {
	for _, name := range []string{questionFile, coverFile} {
		dir := t.TempDir()
		must(0, os.WriteFile(filepath.Join(dir, name), []byte("0 1\n"), 0o666))
		_, err := Run(t.Context(), petersen, 5, dir, Options{})
		if !errors.Is(err, errUnknown) || !maps.Equal(contents(dir), map[string]string{name: "0 1\n"}) {
			t.Errorf("error %v, files %v", err, contents(dir))
		}
	}
}

func TestADamagedQuestionNeverStrandsItsCases(t *testing.T) {
	dir, first := t.TempDir(), Options{Cases: 5, Encoding: cnf.LeadersName}
	refuted(t, petersen, 5, dir, first)
	whole, path := contents(dir), filepath.Join(dir, questionFile)
	text := whole[questionFile]
	for _, test := range []struct {
		left     string
		opts     Options
		isMended bool
	}{{text[:len(text)-9], Options{}, true}, {text[:9], Options{}, false}, {"", Options{}, false}, {"", first, true}} {
		must(0, os.WriteFile(path, []byte(test.left), 0o666))
		want := contents(dir)
		if test.isMended {
			want = whole
		}
		_, err := Run(t.Context(), petersen, 5, dir, test.opts)
		if (err == nil) != test.isMended || !maps.Equal(contents(dir), want) {
			t.Errorf("with %d bytes left and %+v: error %v, %d files", len(test.left), test.opts, err, len(contents(dir)))
		}
	}
}

func TestWhatStandsInPlaceOfACaseIsKeptAndNotRead(t *testing.T) {
	for name, create := range map[string]func(t *testing.T, path string) error{
		"folder": func(_ *testing.T, path string) error { return os.Mkdir(path, 0o777) },
		"text":   func(_ *testing.T, path string) error { return os.WriteFile(path, []byte("notes"), 0o666) },
		"pipe":   func(t *testing.T, path string) error { return exec.Command(testenv.Tool(t, "mkfifo"), path).Run() },
	} {
		t.Run(name, func(t *testing.T) {
			dir := storedFolder(t)
			path := must(filepath.Glob(filepath.Join(dir, "*"+refutedEnding)))[0]
			must(0, os.Remove(path))
			must(0, create(t, path))
			_, notes := refuted(t, petersen, 5, dir, Options{})
			if kept := must(filepath.Glob(path + ".kept-*")); len(notes) != 1 || len(kept) != 1 {
				t.Errorf("notes %q, kept %q", notes, kept)
			}
		})
	}
}

func TestACaseLargerThanTheMemoryIsNotRead(t *testing.T) {
	dir := storedFolder(t)
	path := must(filepath.Glob(filepath.Join(dir, "*"+refutedEnding)))[0]
	must(0, os.Truncate(path, 2<<20))
	_, err := Run(t.Context(), petersen, 5, dir, Options{Exact: exact.Options{MemoryLimit: 1 << 20}})
	if !errors.Is(err, cert.ErrTooLarge) || !strings.Contains(err.Error(), path) {
		t.Errorf("error %v", err)
	}
}
