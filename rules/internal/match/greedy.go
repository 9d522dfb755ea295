package match

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// shareGreedily tries the sharing that Maude takes where any will do: an element for
// each variable, and all that is left for the last. It is undecided if that is no match.
func (s *multisetMatch) shareGreedily(rows []Part) (stop, decided bool) {
	if slices.ContainsFunc(rows, func(row Part) bool { return row.Shape != Variable || !s.value(row.Pattern).IsNil() }) {
		return false, false
	}
	if len(rows) == 2 && rows[0].ofPair && !rows[0].Empty && !rows[1].Empty && rows[0].Many && rows[0].Times == 1 && rows[0].Slot < rows[1].Slot {
		rows = []Part{rows[1], rows[0]} // in X Y alone, it is X that takes the rest
	}
	left := slices.Clone(s.left)
	values := make([]term.Term, len(rows))
	for r, row := range rows {
		var taken []term.Term
		for i, element := range s.elements {
			n := left[i] / row.Times
			if r < len(rows)-1 || !row.Many {
				if n = min(n, 1-len(taken)); !element.Sort().Leq(row.Term.Sort()) {
					continue
				}
			}
			for left[i] -= n * row.Times; n > 0; n-- {
				taken = append(taken, element)
			}
		}
		if len(taken) == 0 && !row.Empty {
			return false, false
		}
		if values[r] = s.op.Make(taken...); !values[r].Sort().Leq(row.Term.Sort()) {
			return false, false
		}
	}
	var outside []term.Term
	for i, n := range left {
		outside = append(outside, slices.Repeat(s.elements[i:i+1], n)...)
	}
	if len(outside) > max(s.spare, 0) {
		return false, false
	}
	var e Extension
	if len(outside) > 0 {
		e = Around(s.op, term.Term{}, s.op.Make(outside...))
	}
	for r, row := range rows {
		s.Values[row.Slot] = values[r]
	}
	if s.next(e) {
		return true, true
	}
	for _, row := range rows {
		s.Values[row.Slot] = term.Term{}
	}
	return false, true
}
