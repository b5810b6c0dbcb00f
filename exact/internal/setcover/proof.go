package setcover

import "strconv"

// proof writes the lines of a "cases" argument.
type proof struct {
	text   []byte
	number []int32 // of each row in the proof, which leaves out the cuts it does not need
}

// newProof starts a proof with the cuts that the root's rows rest on.
func (pr *Problem) newProof(root *lp) *proof {
	edges := len(pr.p.Edges)
	needed := make([]bool, len(pr.demand))
	for _, row := range root.rows {
		needed[row] = true
	}
	for row := len(needed) - 1; row >= edges; row-- {
		for _, term := range pr.cuts[row-edges].terms {
			needed[term.at] = needed[term.at] || needed[row]
		}
	}
	p, count := &proof{number: make([]int32, len(needed))}, int32(0)
	for row := range needed {
		if p.number[row] = count; needed[row] {
			count++
			if row >= edges {
				c := pr.cuts[row-edges]
				p.write("cut "+strconv.Itoa(int(c.divisor)), c.terms)
			}
		}
	}
	return p
}

func (p *proof) write(rule string, terms []entry) {
	p.text = append(p.text, rule...)
	for _, term := range terms {
		p.add(p.number[term.at])
		p.add(term.value)
	}
	p.text = append(p.text, '\n')
}

func (p *proof) take(edges []int32) {
	p.text = append(p.text, "take"...)
	for _, e := range edges {
		p.add(e)
	}
	p.text = append(p.text, '\n')
}

func (p *proof) add(number int32) { p.text = strconv.AppendInt(append(p.text, ' '), int64(number), 10) }
