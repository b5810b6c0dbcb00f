package graphio

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"bcverify/internal/input/pattern"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// marks are the byte-order marks. That of UTF-32LE starts with that of UTF-16LE, so it comes first.
var marks = []struct {
	bytes    string
	encoding encoding.Encoding // nil for UTF-8
}{
	{byteOrderMark, nil},
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// containers are binary files that people take for graph files.
var containers = []struct{ magic, advice string }{
	{"PK\x03\x04", "this is a zip archive or a spreadsheet workbook; unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "this is an Excel workbook; save the sheet as CSV"},
	{"\xfd7zXZ\x00", "this is compressed with xz; pipe it through xzcat"},
	{"\x28\xb5\x2f\xfd", "this is compressed with zstd; pipe it through zstdcat"},
	{"BZh91AY&SY", "this is compressed with bzip2; pipe it through bzcat"},
}

// startsWith reports whether r starts with prefix. It waits for a byte only while the answer is open.
func startsWith(r *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		if head, _ := r.Peek(n); string(head) != prefix[:n] {
			return false
		}
	}
	return true
}

// openText undoes compression, a marked or named encoding, and foreign line ends.
func (in *input) openText(raw io.Reader) (io.Reader, error) {
	r := bufio.NewReader(&stickyError{r: raw})
	if startsWith(r, "\x1f\x8b") {
		unzipped, err := gzip.NewReader(r)
		if err != nil {
			return nil, gzipError(err)
		}
		r = bufio.NewReader(gzipReader{unzipped})
	}
	for _, c := range containers {
		if startsWith(r, c.magic) {
			return nil, errors.New(c.advice)
		}
	}
	var text io.Reader = r
	if enc := in.encodingOf(r); enc != nil {
		text, in.decoded = enc.NewDecoder().Reader(r), true
	}
	return &lineEnds{r: text}, nil
}

// encodingOf consumes any byte-order mark and returns the encoding, or nil to take the bytes as they are.
func (in *input) encodingOf(r *bufio.Reader) encoding.Encoding {
	for _, mark := range marks {
		if startsWith(r, mark.bytes) {
			_, _ = r.Discard(len(mark.bytes)) // they are buffered
			return mark.encoding
		}
	}
	if in.opts.Encoding != "" {
		enc, _ := encodingNamed(in.opts.Encoding) // validate has checked it
		return enc
	}
	// Unmarked UTF-16 shows by the zero half of its first character.
	switch head, _ := r.Peek(2); {
	case bytes.Count(head, []byte{0}) != 1 || len(head) < 2:
		return nil
	case head[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

func encodingNamed(name string) (encoding.Encoding, error) {
	if enc, err := htmlindex.Get(name); err == nil && enc != encoding.Replacement {
		return enc, nil
	}
	if enc, err := ianaindex.IANA.Encoding(name); err == nil && enc != nil {
		return enc, nil
	}
	return nil, fmt.Errorf("unknown encoding %s; names look like utf-8, windows-1250, cp850, macintosh or shift_jis", quote(name))
}

// stickyError repeats the first error of r, which bufio's Peek reports only once.
type stickyError struct {
	r   io.Reader
	err error
}

func (s *stickyError) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

// gzipReader says in its errors that the fault lies in the compression.
type gzipReader struct{ r io.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	return fmt.Errorf("the gzip data is damaged or cut short: %w", err)
}

var declaredEncoding = pattern.New(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// clean returns the whole input as valid UTF-8.
func (in *input) clean(text string) (string, error) {
	lineAt := func(offset int) int { return strings.Count(text[:offset], "\n") + 1 }
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", in.errorf(lineAt(i), "a zero byte: this is not text, or it needs --encoding")
	}
	valid := utf8.ValidString(text)
	if m := declaredEncoding().FindStringSubmatch(text[:min(len(text), 200)]); m != nil && !valid && !in.decoded {
		enc, err := encodingNamed(m[1])
		if err != nil {
			return "", in.errorf(1, "%w", err)
		}
		if name, _ := htmlindex.Name(enc); !strings.HasPrefix(name, "utf-") {
			if text, err = enc.NewDecoder().String(text); err != nil {
				return "", in.errorf(0, "%w", err)
			}
			valid, in.decoded = true, true
		}
	}
	if in.decoded {
		// Decoders put U+FFFD for all that they cannot read, which could merge two labels.
		if i := strings.Index(text, "\ufffd"); i >= 0 {
			return "", in.errorf(lineAt(i), "bytes that are not valid in the encoding: the input is damaged, or needs another --encoding")
		}
	}
	if !valid {
		var first int
		text, first = fromWindows1252(text)
		in.notef(lineAt(first), "not UTF-8, so read as Windows-1252; --encoding names another")
	}
	// Joined files carry marks in the middle, and DOS ended a file with Ctrl-Z.
	return strings.TrimSuffix(strings.ReplaceAll(text, byteOrderMark, ""), "\x1a"), nil
}

// fromWindows1252 decodes the bytes that are not UTF-8, and returns the offset of the first.
// What is valid stays, since files grow by lines from different editors.
func fromWindows1252(text string) (decoded string, first int) {
	var out strings.Builder
	first = -1
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 {
			if first < 0 {
				first = i
			}
			r = charmap.Windows1252.DecodeByte(text[i])
			if r == utf8.RuneError {
				r = rune(text[i]) // five bytes are unassigned, and must stay distinct
			}
		}
		out.WriteRune(r)
		i += size
	}
	return out.String(), first
}
