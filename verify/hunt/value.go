package hunt

import (
	"iter"
	"math"
	"math/bits"
	"strconv"

	"bcverify/internal/invariant/measure"
	"bcverify/internal/search/bounds"
)

// value is what is known of a number or a truth: it lies from lo to hi. False
// is 0 and true is 1, so 0 to 1 is the third truth, "not known yet".
type value struct {
	lo, hi float64      // both NaN if the value does not apply
	wants  invariantSet // those that more work on could narrow it
	shaky  bool         // it may yet turn out not to apply
}

// invariantSet holds entry i of a lexicon as bit i.
type invariantSet uint64

const maxInvariants = 64

func (set invariantSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := set; rest != 0 && yield(bits.TrailingZeros64(uint64(rest))); {
			rest &= rest - 1
		}
	}
}

func (set invariantSet) has(name string) bool { return set>>measure.Table.Place(name)&1 == 1 }

var (
	missing  = value{lo: math.NaN(), hi: math.NaN()}
	anything = value{lo: math.Inf(-1), hi: math.Inf(1), shaky: true}
	maybe    = value{lo: 0, hi: 1}
	anyCount = value{lo: 0, hi: math.Inf(1)}
)

func number(n int) value { return value{lo: float64(n), hi: float64(n)} }

func between(lower, upper int) value {
	if upper == bounds.Unbounded {
		return value{lo: float64(lower), hi: math.Inf(1)}
	}
	return value{lo: float64(lower), hi: float64(upper)}
}

func truth(b bool) value {
	if b {
		return number(1)
	}
	return number(0)
}

func (v value) isMissing() bool { return math.IsNaN(v.lo) }
func (v value) isPoint() bool   { return v.lo == v.hi }
func (v value) settled() bool   { return v.isPoint() && !v.shaky || v.isMissing() }
func (v value) isTrue() bool    { return v.lo == 1 }

func (v *value) hasFraction() bool { return !isWhole(v.lo) || !isWhole(v.hi) }

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

const exactUpTo = 1 << 53

// span returns the least interval around the given results. Past 2^53 floating
// point drops units, so there it leaves room for the error, and a comparison
// that hangs on it stays undecided.
func span(a, b, c, d float64) value {
	const slack = 0x1p-40
	lo, hi := min(a, b, c, d), max(a, b, c, d)
	if math.IsNaN(lo) {
		return anything
	}
	if math.Abs(lo) >= exactUpTo {
		lo = min(lo, math.MaxFloat64)
		lo -= math.Abs(lo) * slack
	}
	if math.Abs(hi) >= exactUpTo {
		hi = max(hi, -math.MaxFloat64)
		hi += math.Abs(hi) * slack
	}
	return value{lo: lo, hi: hi}
}

func ends(lo, hi float64) value { return span(lo, lo, hi, hi) }

// arithmetic holds the operators on numbers that apply.
var arithmetic = map[string]func(a, b value) value{
	"+": func(a, b value) value { return ends(a.lo+b.lo, a.hi+b.hi) },
	"-": func(a, b value) value { return ends(a.lo-b.hi, a.hi-b.lo) },
	"*": func(a, b value) value {
		return span(times(a.lo, b.lo), times(a.lo, b.hi), times(a.hi, b.lo), times(a.hi, b.hi))
	},
	"/":  divide,
	"%":  remainder,
	"^":  power,
	"**": power,
}

func separation(a, b value) value {
	return ends(max(a.lo-b.hi, b.lo-a.hi, 0), max(a.hi-b.lo, b.hi-a.lo))
}

// times takes an infinite end for what it is, a finite number with no known bound.
func times(a, b float64) float64 {
	if a == 0 || b == 0 {
		return 0
	}
	return a * b
}

func divide(a, b value) value {
	switch {
	case b.lo == 0 && b.hi == 0:
		return missing
	case b.lo <= 0 && 0 <= b.hi:
		return anything
	}
	return span(a.lo/b.lo, a.lo/b.hi, a.hi/b.lo, a.hi/b.hi)
}

func remainder(a, b value) value {
	switch {
	case b.lo == 0 && b.hi == 0:
		return missing
	case !a.isPoint() || !b.isPoint():
		return anything
	}
	r := math.Mod(a.lo, b.lo)
	return ends(r, r)
}

func power(a, b value) value {
	switch {
	case a.isPoint() && b.isPoint():
		p := pow(a.lo, b.lo)
		if math.IsNaN(p) || a.lo == 0 && b.lo < 0 {
			return missing
		}
		return ends(p, p)
	case a.lo > 0 || a.lo == 0 && b.lo > 0: // monotone in each operand
		return span(pow(a.lo, b.lo), pow(a.lo, b.hi), pow(a.hi, b.lo), pow(a.hi, b.hi))
	}
	return anything
}

// function is one entry of the table of functions. One of one argument ignores b.
type function struct {
	name  string
	arity int
	apply func(a, b value) value
}

var functions = []function{
	{"log2", 1, func(a, _ value) value {
		switch {
		case a.hi <= 0:
			return missing
		case a.lo <= 0:
			return anything
		}
		return ends(log2(a.lo), log2(a.hi))
	}},
	{"ceil", 1, func(a, _ value) value { return ends(math.Ceil(a.lo), math.Ceil(a.hi)) }},
	{"floor", 1, func(a, _ value) value { return ends(math.Floor(a.lo), math.Floor(a.hi)) }},
	{"abs", 1, func(a, _ value) value { return ends(max(a.lo, -a.hi, 0), max(a.hi, -a.lo)) }},
	{"min", 2, func(a, b value) value { return ends(min(a.lo, b.lo), min(a.hi, b.hi)) }},
	{"max", 2, func(a, b value) value { return ends(max(a.lo, b.lo), max(a.hi, b.hi)) }},
}

// calculate applies an operator or function, and passes on what its operands lack.
func calculate(apply func(a, b value) value, a, b value) value {
	if a.isMissing() || b.isMissing() {
		return missing
	}
	v := apply(a, b)
	if v.hasFraction() && (a.hasFraction() || b.hasFraction()) {
		v.lo, v.hi = v.lo-doubt(v.lo), v.hi+doubt(v.hi)
	}
	v.shaky = v.shaky || a.shaky || b.shaky
	return v.wanting(a.wants | b.wants)
}

func (v value) wanting(wants invariantSet) value {
	v.wants = wants
	if v.settled() {
		v.wants = 0
	}
	return v
}

// comparisons says of two intervals whether a relation holds for all their
// points, and whether it holds for none.
var comparisons = map[string]func(a, b value) (always, never bool){
	"<":  func(a, b value) (bool, bool) { return a.hi < b.lo, a.lo >= b.hi },
	"<=": func(a, b value) (bool, bool) { return a.hi <= b.lo, a.lo > b.hi },
	">":  func(a, b value) (bool, bool) { return a.lo > b.hi, a.hi <= b.lo },
	">=": func(a, b value) (bool, bool) { return a.lo >= b.hi, a.hi < b.lo },
	"==": func(a, b value) (bool, bool) { return a.lo == b.hi && a.hi == b.lo, a.hi < b.lo || b.hi < a.lo },
	"!=": func(a, b value) (bool, bool) { return a.hi < b.lo || b.hi < a.lo, a.lo == b.hi && a.hi == b.lo },
}

// compare is false where an operand does not apply, so it cannot be true while one might not.
func compare(relation func(a, b value) (always, never bool), a, b value) value {
	if a.isMissing() || b.isMissing() {
		return truth(false)
	}
	always, never := relation(a, b)
	if never || always && !a.shaky && !b.shaky {
		return truth(always)
	}
	return maybe.wanting(a.wants | b.wants)
}
