// Package text turns the bytes of any file that is read into UTF-8, and has the steps on text that several packages share.
//
// A file may be gzipped. It is in UTF-8, or in UTF-16 with its byte-order mark, or in an encoding that the user names.
package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var (
	// ErrTooLarge is matched by the error for input that passes its limit.
	ErrTooLarge = errors.New("the input is larger than the limit")
	// ErrNotText is matched by the error for bytes that are not valid in their encoding.
	ErrNotText = errors.New("this is not text")
)

// Reader gives the text of a file, without a byte-order mark. Only [Reader.Rest] checks that it is valid.
type Reader struct {
	io.Reader
	size    int64 // of a plain file that is not gzipped, and otherwise 0
	decoded bool  // the bytes were in another encoding than UTF-8
}

// Open undoes gzip and the encoding, whose name is empty for UTF-8. A byte-order mark overrules the name.
func Open(raw io.Reader, encodingName string) (*Reader, error) {
	enc, err := Encoding(encodingName)
	if err != nil {
		return nil, err
	}
	const bufferSize = 64 << 10
	r, size := bufio.NewReaderSize(raw, bufferSize), fileSize(raw)
	start, err := r.Peek(2)
	if string(start) == "\x1f\x8b" {
		var unzipped *gzip.Reader
		if unzipped, err = gzip.NewReader(r); err != nil {
			return nil, gzipError(err)
		}
		r, size = bufio.NewReaderSize(gzipReader{unzipped}, bufferSize), 0
		start, err = r.Peek(2)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	isUTF16 := string(start) == "\xff\xfe" || string(start) == "\xfe\xff"
	return &Reader{transform.NewReader(r, unicode.BOMOverride(enc.NewDecoder())), size, isUTF16 || encodingName != ""}, nil
}

// Encoding knows the names that IANA and HTML give. The empty name leaves the bytes as they are.
func Encoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return encoding.Nop, nil
	}
	if enc, _ := ianaindex.IANA.Encoding(name); enc != nil {
		return enc, nil
	}
	switch enc, _ := htmlindex.Get(name); {
	case enc == charmap.Windows1252 && strings.Contains(name, "8859"): // HTML takes Latin-1 for its Windows cousin
		return charmap.ISO8859_1, nil
	case enc != nil && enc != encoding.Replacement:
		return enc, nil
	}
	return nil, fmt.Errorf("unknown encoding %q; names look like windows-1250, iso-8859-1, utf-16le or shift_jis", name)
}

// Rest returns start, which is what the caller has read so far, and all that follows it, within so many bytes of memory.
// A pipe or a gzipped file takes twice its size.
func (r *Reader) Rest(start []byte, limit int64) ([]byte, error) {
	if r.size == 0 {
		limit /= 2
	}
	text, err := readAll(io.MultiReader(bytes.NewReader(start), r), r.size, limit)
	if err != nil {
		return nil, err
	}
	return text, r.check(text)
}

// check finds the first line that is not text.
func (r *Reader) check(text []byte) error {
	if at := bytes.IndexByte(text, 0); at >= 0 {
		return fmt.Errorf("line %d: %w, since it has a zero byte; save a workbook as CSV, unpack an archive, "+
			"or give --encoding utf-16le for UTF-16 without its mark", 1+bytes.Count(text[:at], []byte("\n")), ErrNotText)
	}
	// A decoder puts U+FFFD for all that it cannot read, which could merge two labels.
	isValid := func(text []byte) bool {
		return utf8.Valid(text) && (!r.decoded || !bytes.Contains(text, []byte("\ufffd")))
	}
	if isValid(text) {
		return nil
	}
	number := 0
	for line := range bytes.Lines(text) {
		if number++; !isValid(line) {
			break
		}
	}
	if r.decoded {
		return fmt.Errorf("line %d: %w in its encoding; the file is damaged, or needs another --encoding", number, ErrNotText)
	}
	return fmt.Errorf("line %d: %w in UTF-8; name its encoding, as in --encoding windows-1252", number, ErrNotText)
}

// Read returns a stored file whole, such as a baseline or covers. Errors start with its name.
// A plain file may have any size, and other input 512 MiB.
func Read(raw io.Reader, name string) ([]byte, error) {
	return ReadIn(raw, name, "", max(1<<30, fileSize(raw)))
}

// ReadIn is [Read] with the limit of [Reader.Rest]. This program writes its files in
// UTF-8 whatever the encoding of their graph, so the encoding applies only to other text.
func ReadIn(raw io.Reader, name, encodingName string, limit int64) (text []byte, err error) {
	r, err := Open(raw, "")
	if err == nil {
		text, err = r.Rest(nil, limit)
	}
	if errors.Is(err, ErrNotText) && !r.decoded && encodingName != "" {
		if r, err = Open(bytes.NewReader(text), encodingName); err == nil {
			text, err = r.Rest(nil, limit)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return text, nil
}

// readAll differs from io.ReadAll in copying neither a text of the expected size nor one that is too large.
// It stops early at a run of zeros, which no encoding makes and [Reader.check] refuses.
func readAll(r io.Reader, expected, limit int64) ([]byte, error) {
	const leastBlock, largestBlock = 4 << 10, 4 << 20
	tooLarge := fmt.Errorf("%w of %d MiB", ErrTooLarge, limit>>20)
	if expected > limit {
		return nil, tooLarge
	}
	var blocks [][]byte
	for total, size := int64(0), expected+leastBlock; ; size = min(total, largestBlock) {
		block := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		n, err := block.ReadFrom(io.LimitReader(r, size))
		blocks, total = append(blocks, block.Bytes()), total+n
		switch {
		case err != nil:
			return nil, err
		case total > limit:
			return nil, tooLarge
		case n < size && len(blocks) == 1:
			return blocks[0], nil
		case n < size || bytes.Contains(block.Bytes(), make([]byte, 4)):
			return bytes.Join(blocks, nil), nil
		}
	}
}

// fileSize returns the size of r if it is a plain file, and otherwise 0.
func fileSize(r io.Reader) int64 {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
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

// Pattern returns a regular expression that is compiled at its first use. To compile all
// of them at the start would add some milliseconds to every run, however small its graph.
func Pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
