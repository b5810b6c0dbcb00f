package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Natural parses a number of up to 18 digits.
func Natural(s string) (int, bool) {
	if len(s) == 0 || len(s) > 18 {
		return 0, false
	}
	n := 0
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + int(digit)
	}
	return n, true
}

// PlainNatural is like [Natural] but refuses leading zeros, so that the number stands for the label.
func PlainNatural(s string) (int, bool) {
	n, ok := Natural(s)
	return n, ok && (s[0] != '0' || len(s) == 1)
}

// IsNatural reports whether [Natural] parses the cell.
func IsNatural(cell string) bool {
	_, ok := Natural(cell)
	return ok
}

// IsInteger reports whether a cell is digits, however many, perhaps after a minus sign.
func IsInteger(cell string) bool {
	digits := strings.TrimPrefix(cell, "-")
	return IsNatural(digits) || len(digits) > 18 && strings.Trim(digits, "0123456789") == ""
}

// IsPositiveDecimal reports whether a cell is digits, not all of them 0, with at most one point.
func IsPositiveDecimal(cell string) bool {
	points, isPositive := 0, false
	for _, c := range []byte(cell) {
		if c == '.' {
			points++
		} else if c-'0' > 9 {
			return false
		}
		isPositive = isPositive || c > '0'
	}
	return isPositive && points < 2
}

// Number parses a finite decimal number, with a point or a comma, or a fraction such as 2/3.
func Number(cell string) (float64, bool) {
	if n, ok := Natural(cell); ok {
		return float64(n), true
	}
	if cell == "" || cell[0] > '9' || cell[0] < '+' || strings.HasSuffix(cell, ",") {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err == nil {
		return value, !math.IsInf(value, 0) && !strings.ContainsAny(cell, "_xX")
	}
	top, bottom, _ := strings.Cut(cell, "/")
	p, err := strconv.Atoi(top)
	q, _ := Natural(bottom)
	return float64(p) / float64(q), err == nil && q > 0
}

// IsNumber reports whether [Number] parses the cell.
func IsNumber(cell string) bool {
	_, ok := Number(cell)
	return ok
}

// Whole respells 7.0 and 7e+00 as 7. It leaves other cells as they are.
func Whole(cell string) string {
	if strings.Contains(cell, ".") || strings.Contains(cell, "+") {
		if value, ok := Number(cell); ok && value == math.Trunc(value) && math.Abs(value) < 1<<53 {
			return strconv.Itoa(int(value))
		}
	}
	return cell
}

// IsText reports whether a cell has a letter and is no number.
func IsText(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) && !IsNumber(cell) }

// IsWord reports whether a cell is text of some length without a digit, unlike the labels v, ab and v12.
func IsWord(cell string) bool {
	return len(cell) > 2 && IsText(cell) && !strings.ContainsFunc(cell, unicode.IsDigit)
}

// IsLetter reports whether a cell is a single letter.
func IsLetter(cell string) bool { return utf8.RuneCountInString(cell) == 1 && IsText(cell) }

// Shape is the same for labels of one style: ann and bob, v1 and w22, or A and B.
func Shape(cell string) string {
	shape := []rune(Whole(cell))
	for i, r := range shape {
		switch {
		case unicode.IsDigit(r):
			shape[i] = '0'
		case unicode.IsUpper(r):
			shape[i] = 'A'
		case unicode.IsLetter(r):
			shape[i] = 'a'
		}
	}
	return string(slices.Compact(shape)) + strconv.FormatBool(IsLetter(cell))
}

// IsCounter reports whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
func IsCounter(cells []string) bool {
	for i, cell := range cells {
		if n, ok := Natural(cell); !ok || n != i+len(strings.TrimLeft(cells[0], "0")) {
			return false
		}
	}
	return len(cells) > 1
}
