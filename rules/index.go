package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// An index is a decision tree over the statements of one operator. It looks at the
// operators in a term and leaves, in order, the few statements that may match it.
// A list is known by its first element, so programs are told apart by their next statement.
type index struct {
	all  []*program
	root decision
}

// A decision is a leaf if it has no branches.
type decision struct {
	others   *decision
	at       cell          // where the path leads, unless it is indirect
	indirect bool          // the path is long, or it meets lists
	lists    bool          // it may end at a list
	below    int           // if not 0, the path leads to this argument of the term that the last decision saw
	base     int           // the index of the operator of the first branch
	branches []*decision   // by operator; nil means otherwise
	values   []valueBranch // or by literal, in order of hash
	path     path
	op       *term.Op // whose branch this is

	candidates []*program
	attempts   []attempt  // the same, for equations that are passed their arguments
	sieve      *sieve     // nil if none is worth its cost
	mask       programSet // in the tree of a sieve: its candidates
}

type valueBranch struct {
	hash uint64
	next *decision
}

// A path leads from a slot down through the arguments of free operators.
type path struct {
	slot     int
	args     []int
	viaLists bool // it may pass through the first element of a list
}

func (p path) down(i int) path { return path{p.slot, append(slices.Clip(p.args), i), p.viaLists} }

func head(t term.Term) term.Term {
	for op := t.Op(); op.Assoc && !op.Comm; op = t.Op() {
		t = t.First()
	}
	return t
}

func (d *decision) leaf(f frame) *decision {
	var t term.Term
	for d.others != nil {
		switch {
		case d.below > 0:
			t = t.InlineArg(d.below - 1)
		case d.indirect:
			t = *f.at(d.path.slot)
			for _, i := range d.path.args { // the tree has checked the operators on the way
				t = head(t).InlineArg(i)
			}
		default:
			t = d.at.read(f)
		}
		if d.lists {
			t = head(t)
		}
		if d.values == nil {
			d = d.byOp(t.Op())
		} else {
			d = d.byHash(t.Hash())
		}
	}
	return d
}

func (d *decision) byOp(op *term.Op) *decision {
	if i := uint(op.Index - d.base); i < uint(len(d.branches)) && d.branches[i] != nil {
		return d.branches[i]
	}
	return d.others
}

// byHash is a binary search, written out so that leaf calls nothing and keeps all in registers.
func (d *decision) byHash(hash uint64) *decision {
	for values := d.values; len(values) > 0; {
		switch middle := len(values) / 2; {
		case values[middle].hash == hash:
			return values[middle].next
		case values[middle].hash < hash:
			values = values[middle+1:]
		default:
			values = values[:middle]
		}
	}
	return d.others
}

// candidates returns the statements that may match what is in f, as far as the set possible allows.
func (x *index) candidates(f frame) (candidates []*program, possible programSet) {
	d := x.root.leaf(f)
	if d.sieve == nil {
		return d.candidates, everyProgram
	}
	return d.candidates, d.sieve.sift(f)
}

// A row is a statement, with what it demands at each path that is still to be looked at: nil for nothing.
type row struct {
	program *program
	demands []*match.Pattern
}

// demand returns the part of p that fixes the operator at the head of all that it matches, or nil.
// A variable fixes none, but is returned all the same, since its sort rules some out.
func demand(p *match.Pattern) *match.Pattern {
	switch {
	case p.Shape == match.Variable:
		return p
	case p.Shape == match.Ground:
		return &match.Pattern{Term: head(p.Term), Op: head(p.Term).Op()}
	case p.Shape == match.List && p.Parts[0].Rigid():
		return demand(p.Parts[0].Pattern)
	case p.Shape == match.List || !p.Stable():
		return nil
	}
	return p
}

func fixes(demand *match.Pattern) bool { return demand != nil && demand.Shape != match.Variable }

// rulesOut reports whether a row's demand is a variable that matches nothing with op at its head.
func (r row) rulesOut(column int, op *term.Op) bool {
	p, scope := r.demands[column], &r.program.scope
	return p != nil && p.Shape == match.Variable && !scope.MayHave(p, op) &&
		!slices.ContainsFunc(op.Result.Lists(), func(list *term.Op) bool { return scope.MayHave(p, list) })
}

// opens reports whether the tree may look at the arguments of op.
func opens(op *term.Op) bool { return op.IsFree() && op.Numbers() == nil }

// demandsBelow returns what p, which is nil or has op on top, demands of op's arguments.
func demandsBelow(p *match.Pattern, op *term.Op) []*match.Pattern {
	if !opens(op) {
		return nil
	}
	demands := make([]*match.Pattern, op.Arity())
	for i := range demands {
		switch {
		case !fixes(p):
		case p.Shape == match.Ground:
			demands[i] = demand(&match.Pattern{Term: p.Term.Arg(i)})
		default:
			demands[i] = demand(p.Args[i])
		}
	}
	return demands
}

func (x *index) grow(op *term.Op, packed bool) {
	if x.root.candidates = x.all; len(x.all) > 1 && opens(op) {
		x.root = *x.tree(op, packed)
	}
}

// build completes the leaves of the tree, once their programs are compiled.
func (x *index) build(op *term.Op, packed bool) {
	if !packed {
		x.root.setAttempts(make([]*term.Op, op.Arity()))
	}
	x.root.eachLeaf(func(d *decision) { d.sieve = newSieve(d.candidates, op, packed) })
}

func (d *decision) eachLeaf(visit func(*decision)) {
	if d == nil {
		return
	}
	if d.others == nil {
		visit(d)
	}
	for _, next := range d.branches {
		next.eachLeaf(visit)
	}
	for _, branch := range d.values {
		branch.next.eachLeaf(visit)
	}
	d.others.eachLeaf(visit)
}

func (x *index) tree(op *term.Op, packed bool) *decision {
	paths := make([]path, op.Arity())
	for i := range paths {
		if paths[i].slot = i; packed {
			paths[i] = path{}.down(i)
		}
	}
	rows := make([]row, len(x.all))
	for i, p := range x.all {
		lhs := p.lhs
		if lhs.Op != op || !lhs.Stable() {
			lhs = nil
		}
		rows[i] = row{p, demandsBelow(lhs, op)}
	}
	budget := 64 + 32*len(rows)
	return decide(rows, paths, &budget)
}

// maxCopies bounds the rows that one split may copy into its branches.
const maxCopies = 1 << 16

// decide splits rows at the path where most of them demand something. Rows that demand
// nothing there are copied into every branch; the budget keeps that from exploding.
func decide(rows []row, paths []path, budget *int) *decision {
	*budget -= len(rows)
	column, most := -1, 0
	for c := range paths {
		n := 0
		for _, r := range rows {
			if fixes(r.demands[c]) {
				n++
			}
		}
		if n > most {
			column, most = c, n
		}
	}
	d := new(decision)
	var s *splitting
	if len(rows) > 1 && column >= 0 && *budget >= 0 && len(paths[column].args) <= 12 {
		s = split(rows, column)
	}
	if s == nil || len(s.keys)*len(s.rest) > maxCopies {
		for _, r := range rows {
			d.candidates = append(d.candidates, r.program)
		}
		return d
	}
	d.look(paths[column], rows[slices.IndexFunc(rows, func(r row) bool { return fixes(r.demands[column]) })].demands[column].Op)
	rest := slices.Delete(slices.Clone(paths), column, column+1)
	d.others = decide(s.narrow(nil, nil), rest, budget)
	if s.byValue {
		for _, key := range slices.Sorted(slices.Values(s.keys)) {
			d.values = append(d.values, valueBranch{key, decide(s.narrow(s.members[key], nil), rest, budget)})
		}
		return d
	}
	d.base = int(slices.Min(s.keys))
	d.branches = make([]*decision, int(slices.Max(s.keys))-d.base+1)
	for _, key := range s.keys {
		op, below := rows[s.members[key][0]].demands[column].Op, slices.Clip(rest)
		for i := 0; opens(op) && i < op.Arity(); i++ {
			below = append(below, d.path.down(i))
		}
		next := decide(s.narrow(s.members[key], op), below, budget)
		d.branches[op.Index-d.base], next.op = next, op
		if args := next.path.args; d.indirect && len(args) > 0 && next.path.slot == d.path.slot && slices.Equal(args[:len(args)-1], d.path.args) {
			next.below = args[len(args)-1] + 1
		}
	}
	return d
}

// look makes d branch on a path that leads to a term of op's kind.
func (d *decision) look(p path, op *term.Op) {
	d.lists = len(op.Result.Lists()) > 0
	p.viaLists = p.viaLists || d.lists
	d.path, d.at, d.indirect = p, cell{slot: p.slot}, p.viaLists || len(p.args) > 1
	if !d.indirect && len(p.args) == 1 {
		d.at.arg = p.args[0] + 1
	}
}

// A splitting groups rows by the operator, or the literal, that they demand in one column.
type splitting struct {
	rows    []row
	column  int
	byValue bool
	keys    []uint64
	members map[uint64][]int
	rest    []int // the rows that go into every branch
}

func split(rows []row, column int) *splitting {
	s := &splitting{rows: rows, column: column, members: map[uint64][]int{}}
	isLiteral := func(p *match.Pattern) bool { return p != nil && p.Shape == match.Ground && p.Op.Hook != nil }
	literals := 0
	for _, r := range rows {
		if isLiteral(r.demands[column]) {
			literals++
		}
	}
	s.byValue = literals > 5 && 2*literals > len(rows)
	for i, r := range rows {
		p := r.demands[column]
		if !fixes(p) || s.byValue && p.Shape != match.Ground {
			s.rest = append(s.rest, i)
			continue
		}
		key := uint64(p.Op.Index)
		if s.byValue {
			key = p.Term.Hash()
		}
		if s.members[key] == nil {
			s.keys = append(s.keys, key)
		}
		s.members[key] = append(s.members[key], i)
	}
	return s
}

// narrow returns the rows of a branch, without the column and with the arguments of op, if there is one.
func (s *splitting) narrow(members []int, op *term.Op) (rows []row) {
	for _, i := range slices.Sorted(slices.Values(slices.Concat(members, s.rest))) {
		r := s.rows[i]
		if op != nil && r.rulesOut(s.column, op) {
			continue
		}
		demands := slices.Delete(slices.Clone(r.demands), s.column, s.column+1)
		if op != nil {
			demands = append(demands, demandsBelow(r.demands[s.column], op)...)
		}
		rows = append(rows, row{r.program, demands})
	}
	return rows
}
