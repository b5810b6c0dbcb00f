package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

var (
	errLongLine = fmt.Errorf("the line is longer than the limit of %d MiB", maxLine>>20)
	errTooLarge = fmt.Errorf("the input is larger than the limit of %d GiB", maxBytes>>30)
)

// lineReader splits text into lines. Unlike bufio.Scanner it can look ahead,
// and hand over all that it has not yet delivered.
type lineReader struct {
	r            io.Reader
	buf          []byte
	pos          int // buf[pos:] is undelivered
	err          error
	number       int  // of the last line delivered
	unterminated bool // the input ended inside that line
}

func newLineReader(r io.Reader) *lineReader {
	return &lineReader{r: r, buf: make([]byte, 0, 64<<10)}
}

// peek returns the line that starts skip bytes past the delivered ones, with its line end.
// It waits for no input beyond that line.
func (l *lineReader) peek(skip int) ([]byte, error) {
	searched := 0
	for {
		rest := l.buf[l.pos+skip:]
		if i := bytes.IndexByte(rest[searched:], '\n'); i >= 0 && searched+i <= maxLine {
			return rest[:searched+i+1], nil
		}
		searched = len(rest)
		switch {
		case searched > maxLine:
			return nil, errLongLine
		case searched > 0 && errors.Is(l.err, io.EOF):
			return rest, nil
		case l.err != nil:
			return nil, l.err
		}
		l.fill()
	}
}

func (l *lineReader) fill() {
	if l.pos > 0 {
		l.buf, l.pos = l.buf[:copy(l.buf, l.buf[l.pos:])], 0
	}
	if len(l.buf) == cap(l.buf) {
		l.buf = append(make([]byte, 0, min(2*len(l.buf), len(l.buf)+maxLine/4)), l.buf...)
	}
	n, err := l.r.Read(l.buf[len(l.buf):cap(l.buf)])
	l.buf, l.err = l.buf[:len(l.buf)+n], err
}

func (l *lineReader) next() ([]byte, error) {
	line, err := l.peek(0)
	if err != nil {
		return nil, err
	}
	l.pos += len(line)
	l.number++
	l.unterminated = line[len(line)-1] != '\n'
	return line, nil
}

// all returns the input, of about size bytes if that is known, with the delivered lines emptied.
// After an error, number is the line at fault, or 0.
func (l *lineReader) all(size int64) (string, error) {
	delivered := l.number
	l.number = 0
	if size > maxBytes || delivered > maxBytes {
		return "", errTooLarge
	}
	// Blocks, since one buffer that grows would take several times the memory before it met the limit.
	var blocks []string
	var block strings.Builder
	block.Grow(int(size))
	block.WriteString(strings.Repeat("\n", delivered))
	length, lineStart, ended := delivered, delivered, delivered
	for {
		// Small pieces, so that a line past the limit cannot hide inside one.
		piece := l.buf[l.pos:min(len(l.buf), l.pos+maxLine)]
		l.pos += len(piece)
		end := bytes.IndexByte(piece, '\n')
		if end < 0 {
			end = len(piece)
		}
		if length+end-lineStart > maxLine {
			l.number = ended + 1
			return "", errLongLine
		}
		if end < len(piece) {
			lineStart, ended = length+bytes.LastIndexByte(piece, '\n')+1, ended+bytes.Count(piece, []byte{'\n'})
		}
		length += len(piece)
		if length > maxBytes {
			return "", errTooLarge
		}
		if block.Len()+len(piece) > block.Cap() {
			if block.Len() > 0 {
				blocks = append(blocks, block.String())
			}
			block = strings.Builder{}
			block.Grow(max(len(piece), min(length, maxLine)))
		}
		block.Write(piece)
		switch {
		case l.pos < len(l.buf):
		case errors.Is(l.err, io.EOF):
			return strings.Join(append(blocks, block.String()), ""), nil
		case l.err != nil:
			return "", l.err
		default:
			l.fill()
		}
	}
}

// lineEnds turns CR LF and lone CR into LF, without waiting to see what follows a CR.
type lineEnds struct {
	r       io.Reader
	afterCR bool
}

func (e *lineEnds) Read(p []byte) (int, error) {
	n, err := e.r.Read(p)
	if !e.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := 0
	for _, c := range p[:n] {
		switch {
		case c == '\r':
			p[kept] = '\n'
			kept++
		case c != '\n' || !e.afterCR:
			p[kept] = c
			kept++
		}
		e.afterCR = c == '\r'
	}
	return kept, err
}
