package cert

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"
	"unicode/utf16"
)

// lines reads text in which a line is an optional word and then integers.
type lines struct {
	text    []byte // what is left
	line    int    // the number of the last one read
	numbers []int  // its integers, until the next is read
}

func (l *lines) more() bool { return len(l.text) > 0 }

// nextText returns the next line without its end and its trailing spaces.
func (l *lines) nextText() []byte {
	var line []byte
	line, l.text, _ = bytes.Cut(l.text, []byte("\n"))
	l.line++
	return bytes.TrimRight(line, " \t\r")
}

// next reads a line into numbers, and returns the word that it starts with, if any.
func (l *lines) next() (word string, err error) {
	l.numbers = l.numbers[:0]
	if !l.more() {
		return "", errors.New("the text stops before it is complete")
	}
	for field := range bytes.FieldsSeq(l.nextText()) {
		if word == "" && len(l.numbers) == 0 && 'a' <= field[0] && field[0] <= 'z' {
			word = string(field)
			continue
		}
		number, err := strconv.Atoi(string(field))
		if err != nil {
			return "", fmt.Errorf("%.20q is not a whole number in range", field)
		}
		l.numbers = append(l.numbers, number)
	}
	return word, nil
}

// expect reads a line that starts with word and has count integers, or any number of them if count is negative.
func (l *lines) expect(word string, count int) error {
	found, err := l.next()
	if err == nil && found != word {
		return fmt.Errorf("found %.20q where %q belongs", found, word)
	} else if err == nil && count >= 0 && len(l.numbers) != count {
		return fmt.Errorf("%q has %d numbers in place of %d", word, len(l.numbers), count)
	}
	return err
}

// startsWith reports whether the next line does, after any spaces.
func (l *lines) startsWith(prefix string) bool {
	return bytes.HasPrefix(bytes.TrimLeft(l.text, " \t"), []byte(prefix))
}

// asUTF8 undoes what Windows tools do to text: it drops a byte-order mark, and
// converts UTF-16, which it knows by the mark or by the zero beside the first letter.
func asUTF8(text []byte) []byte {
	var order binary.ByteOrder
	switch start := string(text[:min(len(text), 2)]); start {
	case "\xff\xfe", magic[:1] + "\x00":
		order = binary.LittleEndian
	case "\xfe\xff", "\x00" + magic[:1]:
		order = binary.BigEndian
	}
	if order != nil && len(text)%2 == 0 {
		units := make([]uint16, len(text)/2)
		for i := range units {
			units[i] = order.Uint16(text[2*i:])
		}
		text = []byte(string(utf16.Decode(units)))
	}
	return bytes.TrimPrefix(text, []byte("\ufeff"))
}
