package textfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWindowsTextBecomesUTF8(t *testing.T) {
	for _, stored := range []string{"aé", "\ufeffaé", "\xff\xfea\x00\xe9\x00", "\xfe\xff\x00a\x00\xe9"} {
		if got, err := Read(strings.NewReader(stored)); string(got) != "aé" {
			t.Errorf("%q: got %q, %v", stored, got, err)
		}
	}
}

func TestTheLimitIsExact(t *testing.T) {
	const limit = 2 << 20
	for _, size := range []int{0, 1, limit - 1, limit, limit + 1} {
		text, path := strings.Repeat("1234567", size)[:size], filepath.Join(t.TempDir(), "file")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		file, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range []io.Reader{strings.NewReader(text), file} {
			got, err := ReadUpTo(r, limit)
			if errors.Is(err, ErrTooLarge) != (size > limit) || size <= limit && string(got) != text {
				t.Errorf("%d bytes from a %T: got %d and %v", size, r, len(got), err)
			}
		}
		file.Close()
	}
}
