package mixfix

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// The bounds on a search for faults.
const (
	repairSteps  = 300_000
	repairTokens = 1500
	maxFaults    = 3
)

// An extent is the tokens from start up to end.
type extent struct{ start, end int }

// A repair is a way to read some tokens if its faults are overlooked. The cheapest is the likeliest.
type repair struct {
	cost   int
	faults []fault
}

var impossible = repair{cost: 1 << 20}

func (r repair) possible() bool { return r.cost < impossible.cost }

func (r repair) and(other repair) repair {
	switch {
	case !r.possible() || !other.possible() || len(r.faults)+len(other.faults) > maxFaults:
		return impossible
	case len(r.faults) == 0:
		return other
	case len(other.faults) == 0:
		return r
	}
	return repair{r.cost + other.cost, slices.Concat(r.faults, other.faults)}
}

func (r repair) or(other repair) repair {
	if other.cost < r.cost {
		return other
	}
	return r
}

func (r repair) with(f fault) repair { return r.and(repair{f.cost(), []fault{f}}) }

// A reading is a repair that makes some tokens a term.
type reading struct {
	repair
	sort *term.Sort // some sort of its kind
	prec int
	op   *term.Op // on top, if any
}

// A piece is a part of a pattern: a word, or else whatever read accepts.
type piece struct {
	word string
	read func(extent) repair
}

// A repairer reads every balanced run of tokens as a term, from the top down,
// allowing wrong kinds, arities and precedences at a cost.
type repairer struct {
	*explainer
	mixfix   []mixfixPattern
	leaves   map[extent][]int // indexes into Leaves
	readings map[extent][]reading
	guards   map[extent]repair
	steps    int
}

type mixfixPattern struct {
	op     *term.Op
	pieces []piece
}

// faults returns the faults of the likeliest reading, or none if there is no reading.
// For a sentence too long to search, it makes do with the tokens near where the parse stopped.
func (e *explainer) faults() []fault {
	if n := len(e.tokens); n <= repairTokens {
		r := e.newRepairer(extent{0, n})
		if best := r.statement(); r.steps < repairSteps {
			return best.faults
		}
	}
	const radius = 24
	near := extent{max(e.position-radius, 0), min(e.position+radius, len(e.tokens))}
	r := e.newRepairer(near)
	for width := near.end - near.start; width > 0; width-- {
		for start := near.start; start+width <= near.end; start++ {
			if x := (extent{start, start + width}); x.start <= e.position && e.position < x.end && r.balanced(x) {
				if best := r.anyTerm(x); len(best.faults) == 1 && best.faults[0].class != bareName {
					return best.faults
				}
			}
		}
	}
	return nil
}

func (e *explainer) newRepairer(within extent) *repairer {
	r := &repairer{explainer: e, leaves: map[extent][]int{}, readings: map[extent][]reading{}, guards: map[extent]repair{}}
	present := map[string]bool{term.Hole: true}
	for _, t := range e.tokens[within.start:within.end] {
		present[t.Text] = true
	}
	for i, l := range e.Leaves {
		if x := (extent{int(l.Start), int(l.End)}); within.start <= x.start && x.end <= within.end {
			r.leaves[x] = append(r.leaves[x], i)
		}
	}
	for _, op := range e.sig.Ops() {
		syntax := op.Syntax()
		if syntax.Tokens == nil || hookOf(op) == "SortTestSymbol" || slices.ContainsFunc(syntax.Tokens, func(word string) bool { return !present[word] }) {
			continue
		}
		pieces, hole := make([]piece, len(syntax.Tokens)), 0
		for i, word := range syntax.Tokens {
			if pieces[i].word = word; word == term.Hole {
				pieces[i] = r.argument(op, hole, syntax.Bound(hole))
				hole++
			}
		}
		r.mixfix = append(r.mixfix, mixfixPattern{op, pieces})
	}
	return r
}

func (r *repairer) balanced(x extent) bool {
	i := x.start
	for i < x.end && (r.partner[i] < 0 || r.partner[i] > i) {
		i = r.next(i)
	}
	return i == x.end
}

// ends calls try for each position up to x.end at which a balanced run from x.start ends.
func (r *repairer) ends(x extent, try func(end int)) {
	for i := x.start; i < x.end && (r.partner[i] < 0 || r.partner[i] > i) && r.next(i) <= x.end && r.steps < repairSteps; {
		i = r.next(i)
		r.steps++
		try(i)
	}
}

func (r *repairer) match(pattern []piece, x extent) repair {
	if len(pattern) == 0 && x.start == x.end {
		return repair{}
	}
	if len(pattern) == 0 || len(pattern) > x.end-x.start {
		return impossible
	}
	first, last := pattern[0], pattern[len(pattern)-1]
	switch {
	case first.read == nil && first.word != r.text(x.start), last.read == nil && last.word != r.text(x.end-1):
		return impossible
	case first.read == nil:
		return r.match(pattern[1:], extent{x.start + 1, x.end})
	case last.read == nil:
		return r.match(pattern[:len(pattern)-1], extent{x.start, x.end - 1})
	}
	best := impossible
	r.ends(extent{x.start, x.end - len(pattern) + 1}, func(end int) {
		if len(pattern) == 1 && end < x.end || len(pattern) > 1 && pattern[1].read == nil && pattern[1].word != r.text(end) {
			return
		}
		if head := first.read(extent{x.start, end}); head.cost < best.cost {
			best = best.or(head.and(r.match(pattern[1:], extent{end, x.end})))
		}
	})
	return best
}

// read returns the cheapest reading of x for each kind and precedence.
func (r *repairer) read(x extent) []reading {
	found, known := r.readings[x]
	if known || r.steps >= repairSteps {
		return found
	}
	add := func(next reading) {
		switch i := slices.IndexFunc(found, func(old reading) bool { return old.sort.Kind == next.sort.Kind && old.prec == next.prec }); {
		case !next.possible():
		case i < 0:
			found = append(found, next)
		case next.cost < found[i].cost:
			found[i] = next
		}
	}
	for _, i := range r.leaves[x] {
		switch value := r.values[i]; value.class {
		case variableLeaf:
			add(reading{sort: value.sort})
		case literalLeaf:
			add(reading{sort: value.op.Decls[0].Result})
		}
	}
	r.readPrefix(x, add)
	r.readEnclosed(x, add)
	for _, p := range r.mixfix {
		r.steps++
		add(reading{r.match(p.pieces, x), p.op.Decls[0].Result, p.op.Syntax().Prec, p.op})
	}
	if !r.truth.IsNil() {
		add(reading{repair: r.hasSort(x, "::"), sort: r.truth.Sort()})
	}
	r.readings[x] = found
	return found
}

func (r *repairer) readPrefix(x extent, add func(reading)) {
	ops := r.sig.OpsNamed(r.text(x.start))
	for _, i := range r.leaves[extent{x.start, x.start + 1}] {
		if r.values[i].class == exponentLeaf {
			ops = append(slices.Clip(ops), r.values[i].op)
		}
	}
	bare := x.end == x.start+1
	if len(ops) == 0 || !bare && (r.text(x.start+1) != "(" || r.partner[x.start+1] != x.end-1) {
		return
	}
	given, inside := 0, extent{min(x.start+2, x.end), x.end}
	if !bare {
		if inside.end--; inside.start < inside.end {
			given = r.commas(x.start+1) + 1
		}
	}
	arguments := func(n int, each func(i int) piece) repair {
		var pattern []piece
		for i := range n {
			pattern = append(pattern, piece{word: ","}, each(i))
		}
		return r.match(pattern[min(n, 1):], inside)
	}
	for _, op := range ops {
		own := func(i int) piece { return r.argument(op, min(i, op.Arity()-1), term.ArgumentPrec) }
		best := impossible
		if bare == (op.Arity() == 0) {
			best = arguments(op.Arity(), own)
		}
		switch {
		case op.Assoc && given > 2:
			best = best.or(arguments(given, own))
		case bare && op.Arity() > 0:
			best = repair{}.with(fault{class: bareName, extent: x, op: op})
		case !bare && (given == 0 || !slices.ContainsFunc(ops, func(other *term.Op) bool { return other.Arity() == given })):
			best = best.or(arguments(given, func(int) piece { return piece{read: r.anyTerm} }).with(fault{class: wrongArity, extent: x, op: op, index: given}))
		}
		add(reading{repair: best, sort: op.Decls[0].Result, op: op})
	}
}

// readEnclosed reads (t) and (t).Sort.
func (r *repairer) readEnclosed(x extent, add func(reading)) {
	closer := r.partner[x.start]
	if r.text(x.start) != "(" || closer <= x.start+1 {
		return
	}
	inner := extent{x.start + 1, closer}
	if closer == x.end-1 {
		for _, within := range r.read(inner) {
			within.prec = 0
			add(within)
		}
	} else if sort := r.sortAt(extent{closer + 1, x.end}); sort != nil {
		add(reading{repair: r.fit(fault{class: wrongSort, extent: inner, want: sort}, term.MaxPrec), sort: sort})
	}
}

func (r *repairer) sortAt(x extent) *term.Sort {
	for _, i := range r.leaves[x] {
		if r.values[i].class == sortLeaf {
			return r.values[i].sort
		}
	}
	return nil
}

// fit reads f.extent as a term of the kind of f.want. If it is of another, that is the fault f.
func (r *repairer) fit(f fault, bound int) repair {
	best := impossible
	for _, found := range r.read(f.extent) {
		mended := found.repair
		if f.found = found.sort; found.sort.Kind != f.want.Kind {
			mended = mended.with(f)
		}
		if found.prec > bound {
			mended = mended.with(fault{class: looseArgument, extent: f.extent, op: f.op, index: f.index, inner: found.op, bound: bound})
		}
		best = best.or(mended)
	}
	return best
}

func (r *repairer) argument(op *term.Op, index, bound int) piece {
	return piece{read: func(x extent) repair {
		return r.fit(fault{class: wrongArgument, extent: x, op: op, index: index, want: op.Decls[0].Domain[index]}, bound)
	}}
}

func (r *repairer) anyTerm(x extent) repair {
	best := impossible
	for _, found := range r.read(x) {
		best = best.or(found.repair)
	}
	return best
}

// hasSort reads a term, the word, and a sort.
func (r *repairer) hasSort(x extent, word string) repair {
	best := impossible
	r.ends(x, func(at int) {
		if r.text(at) != word {
			return
		}
		if sort := r.sortAt(extent{at + 1, x.end}); sort != nil {
			best = best.or(r.fit(fault{class: wrongSort, extent: extent{x.start, at}, want: sort}, term.MaxPrec))
		}
	})
	return best
}

// sides reads two terms around one of the separators.
func (r *repairer) sides(x extent, separators ...string) repair {
	best := impossible
	r.ends(x, func(at int) {
		if at+1 >= x.end || !slices.Contains(separators, r.text(at)) {
			return
		}
		left := extent{x.start, at}
		for _, found := range r.read(left) {
			best = best.or(found.and(r.fit(fault{class: unlikeSides, extent: extent{at + 1, x.end}, other: left, want: found.sort}, term.MaxPrec)))
		}
	})
	return best
}

func (r *repairer) condition(x extent) repair {
	best, known := r.guards[x]
	if !known {
		best = r.fragment(x).or(r.match([]piece{{read: r.fragment}, {word: `/\`}, {read: r.condition}}, x))
		r.guards[x] = best
	}
	return best
}

func (r *repairer) fragment(x extent) repair {
	best := r.sides(x, "=", ":=", "=>").or(r.hasSort(x, ":"))
	if r.truth.IsNil() {
		return best.or(r.anyTerm(x).with(fault{class: notBoolean, extent: x}))
	}
	return best.or(r.fit(fault{class: notBoolean, extent: x, want: r.truth.Sort()}, term.MaxPrec))
}

// statement reads the whole sentence in its form.
func (r *repairer) statement() repair {
	whole, head := extent{0, len(r.tokens)}, r.anyTerm
	switch {
	case r.form.root == condition:
		return r.condition(whole)
	case r.form.kind != nil:
		return r.fit(fault{class: wrongKind, extent: whole, want: r.form.kind.Sorts[1]}, term.MaxPrec)
	case r.form.keyword == "mb":
		head = func(x extent) repair { return r.hasSort(x, ":") }
	case len(r.form.separators) > 0:
		head = func(x extent) repair { return r.sides(x, r.form.separators...) }
	}
	best := impossible
	if r.form.guard != afterIf {
		best = head(whole)
	}
	for _, l := range r.Leaves {
		left, right := extent{0, int(l.Start)}, extent{int(l.End), whole.end}
		if l.Nonterminal == introducer && left.end > 0 && right.start < right.end && r.balanced(left) {
			best = best.or(head(left).and(r.condition(right)))
		}
	}
	return best
}
