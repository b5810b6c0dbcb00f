package setcover

import (
	"cmp"
	"math"
	"slices"

	"bcverify/internal/search/kernel"
	"bcverify/internal/search/tuning"
	"bcverify/internal/search/work"
	"bcverify/internal/trusted/bitset"
)

// maxDemand is well inside what the checker's arithmetic allows.
const maxDemand = 1 << 12

// A cut is a sum of multiples of earlier rows, divided and rounded up, after
// Chvátal (1973), doi:10.1016/0012-365X(73)90167-2, and Gomory.
type cut struct {
	divisor int32
	terms   []entry
}

func (pr *Problem) isCut(row rowID) bool { return int(row) >= len(pr.wanted) }

// scoredCut is a cut with its row worked out.
type scoredCut struct {
	cut
	row      []cell
	demand   int32
	norm     float64
	efficacy float64 // the distance by which it cuts off the current solution
}

// tighten adds rounds of cuts to the solved root until they stop paying. It
// returns the new root, or nil if there is nothing more to do.
func (pr *Problem) tighten(root *program) *program {
	spare := new(program)
	var history []float64
	for {
		now := root.objective()
		history = append(history, now)
		stalled := len(history) > tuning.StallRounds &&
			now-history[len(history)-1-tuning.StallRounds] < tuning.StallShare*min(pr.cutoff()-now, 1)
		var added []rowID
		if !stalled && int64(len(root.matrix))*bytesPerEntry < pr.memory {
			added = pr.addBest(pr.separate(root))
		}
		pr.meter.Spend(spare.derive(root, pr.columns, pr.demand, pr.isCut, added))
		root, spare = spare, root
		pr.forgetCutsNotIn(root)
		if !pr.resolve(root) {
			return nil
		} else if len(added) == 0 {
			return root
		}
	}
}

// forgetCutsNotIn drops the coefficients of spent cuts. Their derivations stay, for later cuts' sake.
func (pr *Problem) forgetCutsNotIn(l *program) {
	inUse := make([]int32, len(pr.demand))
	for _, row := range l.rows {
		inUse[row] = 1
	}
	for row, used := range inUse {
		if used == 0 {
			pr.rows[row] = nil
		}
	}
	for j, column := range pr.columns {
		edges := len(pr.edges[j])
		pr.columns[j] = column[:edges+len(slices.DeleteFunc(column[edges:], func(e entry) bool { return inUse[e.row] == 0 }))]
	}
}

// separate returns cuts that the root's solution violates.
func (pr *Problem) separate(root *program) []scoredCut {
	x := root.solution()
	var scored []scoredCut
	for _, c := range slices.Concat(pr.triangles(root, x), halves(root, x, pr.meter), tableauCuts(root)) {
		s, effort := pr.score(c, x)
		if s.efficacy > 0 {
			scored = append(scored, s)
		}
		if !pr.meter.Spend(effort) {
			return nil
		}
	}
	return scored
}

// score works out a cut's row. The root's columns are the problem's.
func (pr *Problem) score(c cut, x []float64) (s scoredCut, effort int) {
	s.cut = c
	sums, total := make([]int32, len(pr.columns)), int32(0)
	for _, term := range c.terms {
		total += term.value * pr.demand[term.row]
		for _, e := range pr.rows[term.row] {
			sums[e.column] += term.value * e.value
		}
		effort += 2 * len(pr.rows[term.row])
	}
	s.demand = (total + c.divisor - 1) / c.divisor
	violation := float64(s.demand)
	for j, sum := range sums {
		if sum > 0 {
			value := min((sum+c.divisor-1)/c.divisor, s.demand)
			s.row = append(s.row, cell{columnID(j), value})
			violation -= float64(value) * x[j]
			s.norm += float64(value) * float64(value)
		}
	}
	s.norm = math.Sqrt(s.norm)
	if violation > tuning.LeastViolation && s.demand <= maxDemand {
		s.efficacy = violation / s.norm
	}
	return s, effort + len(sums) + 10*len(s.row)
}

// addBest adds the deepest cuts that are not nearly parallel, and returns their rows.
func (pr *Problem) addBest(cuts []scoredCut) (added []rowID) {
	slices.SortStableFunc(cuts, func(a, b scoredCut) int { return cmp.Compare(b.efficacy, a.efficacy) })
	var chosen []scoredCut
	for _, c := range cuts {
		if len(chosen) == tuning.CutsPerRound || !pr.meter.Spend(len(chosen)*len(c.row)) {
			break
		}
		dense := make([]int32, len(pr.columns))
		for _, e := range c.row {
			dense[e.column] = e.value
		}
		if slices.ContainsFunc(chosen, func(other scoredCut) bool {
			product := 0
			for _, e := range other.row {
				product += int(e.value) * int(dense[e.column])
			}
			return float64(product) > tuning.MaxCosine*c.norm*other.norm
		}) {
			continue
		}
		row := rowID(len(pr.demand))
		for _, e := range c.row {
			pr.columns[e.column] = append(pr.columns[e.column], entry{row: row, value: e.value})
		}
		pr.cuts, pr.rows, pr.demand = append(pr.cuts, c.cut), append(pr.rows, c.row), append(pr.demand, c.demand)
		chosen, added = append(chosen, c), append(added, row)
	}
	return added
}

// triangles returns, for the triangles that the solution nearly fails to cover,
// the cut that says a triangle takes two bicliques. The root's first rows are the edges.
func (pr *Problem) triangles(root *program, x []float64) (cuts []cut) {
	surplus := x[len(root.columns):]
	once := func(edge int32) entry { return entry{row: rowID(edge), value: 1} }
	if pr.compact == nil {
		pr.compact = kernel.NewCompact(pr.g, pr.wanted)
	}
	for id, ends := range pr.compact.Ends {
		u, v, a := min(ends[0], ends[1]), max(ends[0], ends[1]), int32(id)
		for _, b := range pr.compact.Arcs(v) {
			c := pr.compact.Edge(u, b.To)
			if b.To > v && c != kernel.None && surplus[a]+surplus[b.Edge]+surplus[c] < 1-tuning.LeastViolation {
				cuts = append(cuts, cut{2, []entry{once(a), once(b.Edge), once(c)}})
			}
		}
	}
	return cuts
}

// paritySum is a sum of rows modulo 2.
type paritySum struct {
	rows      bitset.Set
	odd       bitset.Set // among the columns that the solution uses
	oddDemand bool
}

// halves looks for sets of rows whose demands have an odd sum and whose
// coefficients have even sums where the solution is large, by elimination
// modulo 2. Half of such a sum, rounded up, is violated.
// These are the cuts of Caprara and Fischetti (1996), doi:10.1007/BF02592196. For the
// elimination, see Koster, Zymolka and Kutschka, doi:10.1007/s00453-008-9218-7.
func halves(root *program, x []float64, meter *work.Meter) (cuts []cut) {
	n, m := len(root.columns), len(root.rows)
	// A surplus counts as a column that is odd in its own row.
	var used []int
	for j, value := range x {
		if value > tolerance {
			used = append(used, j)
		}
	}
	slices.SortStableFunc(used, func(a, b int) int { return cmp.Compare(x[b], x[a]) })
	sums := make([]paritySum, m)
	for i := range sums {
		sums[i] = paritySum{bitset.New(m), bitset.New(len(used)), int(root.rhs[i])%2 == 1}
		sums[i].rows.Add(i)
	}
	for at, j := range used {
		if j >= n {
			sums[j-n].odd.Add(at)
			continue
		}
		for _, c := range root.coefficients(variable(j)) {
			if int(c.value)%2 == 1 {
				sums[c.place].odd.Add(at)
			}
		}
	}
	violated := func(s paritySum) bool {
		loss := 0.0
		for at := range s.odd.All() {
			loss += x[used[at]]
			if loss > 1-2*tuning.LeastViolation {
				return false
			}
		}
		return s.oddDemand
	}
	for at := 0; at < len(used) && meter.Spend(20*m); at++ {
		pivot, fewest := -1, m+1
		for i, s := range sums {
			if s.odd.Has(at) && s.rows.Count() < fewest {
				pivot, fewest = i, s.rows.Count()
			}
		}
		if pivot < 0 {
			continue
		}
		by := sums[pivot]
		sums = slices.Delete(sums, pivot, pivot+1)
		for i := range sums {
			if s := &sums[i]; s.odd.Has(at) {
				s.rows.Xor(s.rows, by.rows)
				s.odd.Xor(s.odd, by.odd)
				s.oddDemand = s.oddDemand != by.oddDemand
				if len(cuts) < 20*tuning.CutsPerRound && s.rows.Count() <= tuning.HalvedRows && violated(*s) {
					c := cut{divisor: 2}
					for row := range s.rows.All() {
						c.terms = append(c.terms, entry{row: root.rows[row], value: 1})
					}
					cuts = append(cuts, c)
				}
			}
		}
	}
	return cuts
}

// tableauCuts returns Gomory's cuts from the rows of the inverse that have small denominators.
// See Gomory (1958), doi:10.1090/S0002-9904-1958-10224-4.
func tableauCuts(root *program) (cuts []cut) {
	for at, value := range root.value {
		if isWhole(value) {
			continue
		}
		rho := root.wholeRow(position(at))
		for d := 2; d <= tuning.MaxDivisor; d++ {
			if slices.ContainsFunc(rho, func(a float64) bool { return !isWhole(a * float64(d)) }) {
				continue
			}
			for _, sign := range []int{1, -1}[:min(d-1, 2)] {
				c := cut{divisor: int32(d)}
				for i, a := range rho {
					if multiple := (sign*int(math.Round(a*float64(d)))%d + d) % d; multiple != 0 {
						c.terms = append(c.terms, entry{row: root.rows[i], value: int32(multiple)})
					}
				}
				cuts = append(cuts, c)
			}
			break
		}
	}
	return cuts
}

func isWhole(x float64) bool { return math.Abs(x-math.Round(x)) < 1e-5 }
