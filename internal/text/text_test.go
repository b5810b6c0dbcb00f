package text

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWindowsTextBecomesUTF8(t *testing.T) {
	for _, stored := range []string{"aé", "\ufeffaé", "\xff\xfea\x00\xe9\x00", "\xfe\xff\x00a\x00\xe9"} {
		for _, r := range []io.Reader{strings.NewReader(stored), bytes.NewReader(gzipped(t, stored))} {
			if got, err := Read(r, ""); string(got) != "aé" {
				t.Errorf("%q from a %T: got %q, %v", stored, r, got, err)
			}
		}
	}
}

func gzipped(t *testing.T, text string) []byte {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, text); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestGzipThatIsCutShortIsRefused(t *testing.T) {
	packed := gzipped(t, strings.Repeat("a line\n", 2000))
	for size := 2; size < len(packed); size++ {
		if _, err := Read(bytes.NewReader(packed[:size]), ""); err == nil || !strings.Contains(err.Error(), "gzip") {
			t.Errorf("%d of %d bytes: error %v", size, len(packed), err)
		}
	}
}

func TestZerosAreRefusedUnread(t *testing.T) {
	zeros := bytes.NewReader(make([]byte, 1<<20))
	if _, err := Read(zeros, ""); !errors.Is(err, ErrNotText) || zeros.Len() < 1<<19 {
		t.Errorf("error %v, with %d bytes left", err, zeros.Len())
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
		for _, r := range []io.Reader{strings.NewReader(text), file, bytes.NewReader(gzipped(t, text))} {
			memory := int64(2 * limit)
			if r == io.Reader(file) && size > 0 {
				memory = limit
			}
			got, err := ReadIn(r, "file", "", memory)
			if errors.Is(err, ErrTooLarge) != (size > limit) || size <= limit && string(got) != text {
				t.Errorf("%d bytes from a %T: got %d and %v", size, r, len(got), err)
			}
		}
		file.Close()
	}
}

func TestEncodingsAreNamedAndNeverGuessed(t *testing.T) {
	for _, c := range []struct{ stored, encoding, want, refusal string }{
		{stored: "a\n\xa3\xf3d\x9f", refusal: "line 2: this is not text in UTF-8; name its encoding"},
		{stored: "\xa3\xf3d\x9f", encoding: "windows-1250", want: "Łódź"},
		{stored: "\xa3\xf3d\x9f", encoding: "cp1250", want: "Łódź"},
		{stored: "Łódź", encoding: "windows-1250", want: "Łódź"},
		{stored: "\x80\xe9", encoding: "iso-8859-1", want: "\u0080é"},
		{stored: "\x80\xe9", encoding: "ISO8859-1", want: "\u0080é"},
		{stored: "\x80\xe9", encoding: "windows-1252", want: "€é"},
		{stored: "a\x00b\x00", refusal: "--encoding utf-16le"},
		{stored: "a\x00b\x00", encoding: "utf-16le", want: "ab"},
		{stored: "\xff\xfea\x00\n\x00b", refusal: "line 2: this is not text in its encoding"},
		{stored: "a\xe9", encoding: "utf-8", refusal: "another --encoding"},
		{stored: "a\xe9", encoding: "klingon", refusal: "unknown encoding"},
	} {
		got, err := ReadIn(strings.NewReader(c.stored), "file", c.encoding, 1<<20)
		if (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) ||
			err == nil && string(got) != c.want {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}
