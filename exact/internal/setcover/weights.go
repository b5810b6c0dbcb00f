package setcover

// scales are tried in turn to round the dual values, since small weights make short proofs.
var scales = []float64{12, 1e3, 1e5, 1e7}

// maxWeight keeps the weights of a line inside what the checker's arithmetic allows.
const maxWeight = 1 << 29

// weighing is a level's dual solution in integers.
type weighing struct {
	terms    []entry
	byRow    []int64
	byColumn []int64
	total    int64 // of the demands
	heaviest int64 // of the live columns
}

func (s *prover) weigh(l *level, scale float64) *weighing {
	w, sum := &s.weighing, 0.0
	for i := range l.rows {
		sum += min(l.dual(i), 2)
	}
	scale = min(scale, maxWeight/sum)
	w.terms, w.total, w.heaviest = w.terms[:0], 0, 0
	w.byRow, w.byColumn = resize(w.byRow, len(l.rows)), resize(w.byColumn, len(l.columns))
	for i, row := range l.rows {
		w.byRow[i] = 0
		if weight := int32(min(l.dual(i), 2)*scale + 0.5); weight > 0 && l.demand[row] > 0 {
			w.byRow[i], w.terms = int64(weight), append(w.terms, entry{row, weight})
			w.total += int64(weight) * int64(l.demand[row])
		}
	}
	for j := range l.columns {
		if l.live(j) {
			var sum int64
			for _, c := range l.column(j) {
				sum += w.byRow[c.row] * int64(c.value)
			}
			w.byColumn[j], w.heaviest = sum, max(w.heaviest, sum)
		}
	}
	s.meter.Spend(len(l.matrix))
	return w
}

// tryClose ends a case if its demands weigh more than k bicliques can hold.
func (s *prover) tryClose(l *level, k int) bool {
	for _, scale := range scales {
		if w := s.weigh(l, scale); w.total > int64(k)*w.heaviest {
			s.proof.write("close", w.terms)
			return true
		}
	}
	return false
}

// dropShare is the reciprocal of the share of columns that is worth a line of proof to drop.
const dropShare = 40

// tryDrop retires the columns so light that k-1 others cannot make up the
// rest, if there are enough of them.
func (s *prover) tryDrop(l *level, k int) bool {
	gap, live, light := float64(k)-l.objective(), 0, 0
	for j := range l.columns {
		if l.live(j) {
			if live++; l.reduced[j] > gap+margin {
				light++
			}
		}
	}
	if light*dropShare < live {
		return false
	}
	w, dropped := s.weigh(l, 1e4), false
	for j := range l.columns {
		if l.live(j) && w.total-w.byColumn[j] > int64(k-1)*w.heaviest {
			l.retire(j)
			dropped = true
		}
	}
	if dropped {
		s.proof.write("drop", w.terms)
	}
	return dropped
}
