package verify

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"bcverify/internal/search/bounds"
	"bcverify/internal/text"
)

// Baseline holds the reports of an earlier run, to compare new ones with. It is not safe for concurrent use.
type Baseline struct{ reports byName[stored] }

// stored is one report of a baseline.
type stored struct {
	numbers    map[string]bounds.Interval
	claims     map[string]Verdict
	heuristics []string
	checksum   string
}

// ReadBaseline reads reports in JSON, as "bcverify verify --json" prints them. Any field but
// "format", "version" and "name" may be left out. The name given here is the file's, for messages.
func ReadBaseline(r io.Reader, name string) (*Baseline, error) {
	data, err := text.Read(r, name)
	if err != nil {
		return nil, err
	}
	b := new(Baseline)
	return b, text.EachObject(data, name, func(_ int, object []byte) error { return b.add(object) })
}

func (b *Baseline) add(object []byte) error {
	var head struct {
		Format     string
		Version    int
		Name       *string
		Bounds     map[string]jsonBounds
		Claims     map[string]Verdict
		Heuristics []string
		Checksum   string
	}
	var fields map[string]json.RawMessage
	switch err := errors.Join(json.Unmarshal(object, &head), json.Unmarshal(object, &fields)); {
	case head.Format != formatName:
		return fmt.Errorf(`not a report of "bcverify verify --json": it lacks "format": %q`, formatName)
	case head.Version != formatVersion:
		return fmt.Errorf("the report has version %d, and this program reads version %d", head.Version, formatVersion)
	case err != nil:
		return err
	case head.Name == nil:
		return errors.New(`the report has no "name"`)
	}
	for name, verdict := range head.Claims {
		if strength(verdict) < 0 {
			return fmt.Errorf("claim %q has the unknown verdict %q", name, verdict)
		}
	}
	record := &stored{map[string]bounds.Interval{}, head.Claims, head.Heuristics, head.Checksum}
	for _, name := range slices.Concat(numberNames, head.Heuristics) {
		data, present := fields[name]
		if !present {
			continue
		}
		value, err := strconv.Atoi(string(data))
		switch open, isOpen := head.Bounds[name]; {
		case err == nil && value >= 0:
			record.numbers[name] = bounds.Exactly(value)
		case string(data) != "null":
			return fmt.Errorf("%q must be a whole number or null", name)
		case isOpen && open.Upper != nil:
			record.numbers[name] = bounds.Between(open.Lower, *open.Upper)
		case isOpen:
			record.numbers[name] = bounds.Between(open.Lower, bounds.Unbounded)
		default:
			record.numbers[name] = bounds.None
		}
	}
	if len(record.numbers)+len(record.claims) == 0 {
		return errors.New("the report has no number or claim to compare")
	}
	b.reports.add(*head.Name, record)
	return nil
}

// Take has a check with opts compared with the next report on the graph of that name: see [Report.Changes].
func (b *Baseline) Take(name string, opts *Options) {
	opts.baseline = cmp.Or(b.reports.take(name), new(stored))
}

// Unused returns the names of the reports that were not taken.
func (b *Baseline) Unused() []string { return b.reports.left() }

// sizeChange says how n or m differs from the stored one, if it does.
func (s *stored) sizeChange(r *Report) string {
	for _, now := range r.numbers() {
		if was, isStored := s.numbers[now.name]; isStored && now.role == size && equal(was, now.value) == violated {
			return fmt.Sprintf("%s %v → %v", now.name, was, now.value)
		}
	}
	return ""
}

// bcOf returns the stored bounds on bc, if there are any and they are about the graph of r.
func (s *stored) bcOf(r *Report) (bounds.Interval, bool) {
	if s == nil {
		return bounds.None, false
	}
	bc, isStored := s.numbers["bc"]
	isSameGraph := s.sizeChange(r) == "" && (s.checksum == "" || s.checksum == r.checksum())
	return bc, isStored && bc != bounds.None && isSameGraph
}

// Changes lists the changes since a [Baseline], as in "heuristic 3 → 4", and reports whether that had anything to compare.
//
// Worse are a larger cover or rank, a lost value of bc, mc, load, minrank or a cover, a weaker verdict, and any value
// that contradicts the old one. A graph whose n or m has changed cannot be compared, and that alone is reported, as worse.
func (r *Report) Changes() (better, worse []string, compared bool) {
	note := func(name string, was, now any, isWorse bool) {
		list := &better
		if isWorse {
			list = &worse
		}
		*list = append(*list, fmt.Sprintf("%s %v → %v", name, was, now))
	}
	old := cmp.Or(r.baseline, new(stored))
	if change := old.sizeChange(r); change != "" {
		return nil, []string{change}, true
	}
	// Heuristics are matched by name. Only a first one whose name is new is taken for the old first one.
	hasMoved := slices.Index(old.heuristics, r.grades[0].name) > 0
	for _, now := range r.numbers() {
		was, isStored := old.numbers[now.name]
		if !isStored || now.role == derived || now.role == size || now.name == firstName && hasMoved {
			continue
		}
		compared = compared || now.role == score || !r.noClaims
		if changed, isWorse := now.role.compare(was, now.value); changed {
			note(now.name, was, now.value, isWorse)
		}
	}
	for i, name := range old.heuristics {
		was, isStored := old.numbers[name]
		isGraded := slices.ContainsFunc(r.grades, func(g grade) bool { return g.name == name })
		if isStored && !isGraded && name != bestName && name != paperName && (i > 0 || hasMoved) {
			note(name, was, "missing", true)
		}
	}
	for _, now := range r.Claims {
		was, isStored := old.claims[now.Name]
		compared = compared || isStored
		if isStored && was != now.Verdict {
			// Whether a claim applies is a fact about the graph, so only an open one may change.
			contradicts := was == notApplicable || now.Verdict == notApplicable && was != undecided
			note(now.Name, was, now.Verdict, contradicts || strength(now.Verdict) < strength(was))
		}
	}
	return better, worse, compared
}

func (r role) compare(was, now bounds.Interval) (changed, worse bool) {
	switch {
	case r == score && was.Exact() && now.Exact():
		return was != now, now.Lower > was.Lower
	case equal(was, now) == violated:
		return true, true
	}
	return r != optional && was.Exact() != now.Exact(), was.Exact()
}

func strength(v Verdict) int {
	return slices.Index([]Verdict{violated, undecided, assumed, Holds, notApplicable}, v)
}
