package match

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// NoExtension tells [Matcher.Multiset] that every element must be matched.
const NoExtension = -1

// A multisetMatch takes an element for each rigid part, and shares the rest out among the others.
type multisetMatch struct {
	*Matcher
	op       *term.Op
	elements []term.Term // each once
	left     []int       // how many of each are still to be matched
	total    int         // the sum of left
	spare    int         // the most that an extension may take, or NoExtension
	outside  term.Term   // what it took
	next     func(Extension) bool

	// Where only private variables share, every sharing fails if one does.
	private, hopeless bool
}

// Multiset matches parts against the elements of t, which may be no term for none.
// With an extension, at least the given number of elements must be matched.
func (m *Matcher) Multiset(op *term.Op, parts []Part, t term.Term, atLeast int, next func(Extension) bool) bool {
	s := &multisetMatch{Matcher: m, op: op, spare: NoExtension, next: next}
	switch {
	case t.IsNil():
	case t.Op() == op:
		for i := 0; i < t.Len(); i += s.left[len(s.left)-1] {
			s.elements, s.left = append(s.elements, t.Arg(i)), append(s.left, t.Repeats(i))
		}
		s.total = t.Len()
	case op.Count(t) == 1:
		s.elements, s.left, s.total = []term.Term{t}, []int{1}, 1
	}
	if atLeast != NoExtension {
		s.spare = max(s.total-atLeast, 0)
	}
	return s.takeRigid(parts, nil)
}

func (s *multisetMatch) use(i, times int) { s.left[i], s.total = s.left[i]-times, s.total-times }

// takeRigid matches the rigid parts and the bound variables, and keeps the others as rows.
func (s *multisetMatch) takeRigid(parts, rows []Part) bool {
	if len(parts) == 0 {
		return s.share(rows)
	}
	part := parts[0]
	rest := func() bool { return s.takeRigid(parts[1:], rows) }
	if value := s.value(part.Pattern); !value.IsNil() {
		return s.remove(s.op.Elements(value), part.Times, rest)
	}
	if !part.Rigid() {
		return s.takeRigid(parts[1:], append(slices.Clip(rows), part))
	}
	for i, element := range s.elements {
		if s.left[i] >= part.Times {
			s.tick()
			s.use(i, part.Times)
			if s.Match(part.Pattern, element, rest) {
				return true
			}
			s.use(i, -part.Times)
		}
	}
	return false
}

// remove takes out some known elements for as long as next runs.
func (s *multisetMatch) remove(elements []term.Term, times int, next func() bool) bool {
	var taken []int
	for _, element := range elements {
		i, found := slices.BinarySearchFunc(s.elements, element, term.Term.Compare)
		if !found || s.left[i] < times {
			break
		}
		s.use(i, times)
		taken = append(taken, i)
	}
	if len(taken) == len(elements) && next() {
		return true
	}
	for _, i := range taken {
		s.use(i, -times)
	}
	return false
}

// share gives the extension its place among the rows: before the first that may take more than it.
func (s *multisetMatch) share(rows []Part) bool {
	s.private, s.hopeless = !slices.ContainsFunc(rows, func(row Part) bool { return !row.Private }), false
	greedy := s.Greedy && len(rows) > 0 && rows[0].Greedy
	if greedy {
		if stop, decided := s.shareGreedily(rows); decided {
			return stop
		}
	}
	if s.spare != NoExtension {
		outside := Part{Times: 1, Empty: true, Many: true}
		first := greedy || s.spare < s.total
		at := slices.IndexFunc(rows, func(row Part) bool { return first && compareRows(outside, row) <= 0 })
		if at < 0 {
			at = len(rows)
		}
		rows = slices.Insert(slices.Clone(rows), at, outside)
	}
	return s.fillRows(rows)
}

// fillRows gives the first row each selection in turn, the smallest first. The last row takes what is left.
func (s *multisetMatch) fillRows(rows []Part) bool {
	if len(rows) == 0 {
		return s.total == 0 && s.finish()
	}
	row := rows[0]
	rest := func() bool { return s.fillRows(rows[1:]) }
	if row.Pattern != nil && !s.value(row.Pattern).IsNil() {
		return s.remove(s.op.Elements(s.value(row.Pattern)), row.Times, rest)
	}
	leastAfter, mostAfter := 0, 0
	for _, other := range rows[1:] {
		least, most := s.sizes(other)
		leastAfter, mostAfter = leastAfter+least*other.Times, mostAfter+most*other.Times
	}
	least, most := s.sizes(row)
	least, most = max(least, (s.total-mostAfter+row.Times-1)/row.Times), min(most, (s.total-leastAfter)/row.Times)
	for size := least; size <= most && !s.hopeless; size++ {
		if s.choose(row, len(s.elements), make([]term.Term, size), size, rest) {
			return true
		}
	}
	return false
}

func (s *multisetMatch) sizes(row Part) (least, most int) {
	switch {
	case row.Pattern == nil:
		return 0, s.spare
	case !s.value(row.Pattern).IsNil():
		n := s.op.Count(s.value(row.Pattern))
		return n, n
	case !row.Empty:
		least = 1
	}
	if row.Many {
		return least, unlimited
	}
	return least, 1
}

// choose fills chosen[:missing] from the elements below a limit, those that end lowest first.
func (s *multisetMatch) choose(row Part, limit int, chosen []term.Term, missing int, next func() bool) bool {
	s.tick()
	available := 0
	for i := 0; i < limit && missing > 0 && !s.hopeless; i++ {
		below, here := available, s.left[i]/row.Times
		available += here
		if here > 0 && available == missing {
			if s.chooseAll(row, i+1, chosen, next) {
				return true
			}
			continue
		}
		for n := max(1, missing-below); n <= min(here, missing); n++ {
			for j := missing - n; j < missing; j++ {
				chosen[j] = s.elements[i]
			}
			s.use(i, n*row.Times)
			if s.choose(row, i, chosen, missing-n, next) {
				return true
			}
			s.use(i, -n*row.Times)
		}
	}
	return missing == 0 && s.assign(row, chosen, next)
}

// chooseAll is choose where there is no choice, in linear time.
func (s *multisetMatch) chooseAll(row Part, limit int, chosen []term.Term, next func() bool) bool {
	left, total, j := slices.Clone(s.left[:limit]), s.total, 0
	for i, element := range s.elements[:limit] {
		for s.left[i] >= row.Times {
			s.use(i, row.Times)
			chosen[j], j = element, j+1
		}
	}
	if s.assign(row, chosen, next) {
		return true
	}
	copy(s.left, left)
	s.total = total
	return false
}

func (s *multisetMatch) assign(row Part, chosen []term.Term, next func() bool) bool {
	if row.Pattern != nil {
		return s.Match(row.Pattern, s.op.Make(chosen...), next)
	}
	if s.outside = (term.Term{}); len(chosen) > 0 {
		s.outside = s.op.Make(chosen...)
	}
	return next()
}

func (s *multisetMatch) finish() bool {
	before := s.Engine.Solutions()
	stop := s.next(Around(s.op, term.Term{}, s.outside))
	s.hopeless = s.private && s.Engine.Solutions() == before
	return stop
}
