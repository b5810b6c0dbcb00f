// Package textfile reads a stored file whole: a certificate, a baseline, covers,
// a tree or a summary. It undoes what Windows tools do to text, and gives up on endless input.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/encoding/unicode"
)

// ErrTooLarge is matched by the error for input that passes its limit.
var ErrTooLarge = errors.New("the input is larger than the limit")

const streamLimit = 512 << 20

// Read is [ReadUpTo] for a plain file of any size, or up to 512 MiB of anything else.
func Read(r io.Reader) ([]byte, error) { return ReadUpTo(r, max(Size(r), streamLimit)) }

// ReadUpTo returns the text of r, which may have up to limit bytes, as UTF-8
// without a byte-order mark. Unless r is a plain file, that takes twice its size in memory.
func ReadUpTo(r io.Reader, limit int64) ([]byte, error) {
	text, err := readBytes(r, limit)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(text, []byte("\xff\xfe")) || bytes.HasPrefix(text, []byte("\xfe\xff")) { // as from PowerShell's >
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(text)
	}
	return bytes.TrimPrefix(text, []byte("\ufeff")), nil
}

// readBytes differs from io.ReadAll in not copying a plain file, nor reading one that is too large.
func readBytes(r io.Reader, limit int64) (text []byte, err error) {
	size := Size(r)
	if size > 0 && size <= limit {
		whole := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = whole.ReadFrom(io.LimitReader(r, limit+1))
		text = whole.Bytes()
	} else if size == 0 {
		text, err = io.ReadAll(io.LimitReader(r, limit+1))
	}
	if err == nil && max(size, int64(len(text))) > limit {
		return nil, fmt.Errorf("%w of %d MiB", ErrTooLarge, limit>>20)
	}
	return text, err
}

// Size returns the size of r if it is a plain file, and otherwise 0.
func Size(r io.Reader) int64 {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}
