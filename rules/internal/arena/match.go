package arena

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// The left sides of an operator become one decision tree, which looks at each position of
// the subject at most once. The equations are rows; a test of one register's top operator
// splits them, keeping their order, until the first has no test left.

// A row is an equation, and how far its left side has been matched.
type row struct {
	*Equation
	index     int
	tests     []test
	variables []occurrence
}

// A test is a part of a left side that is not a variable, and the register to hold it against.
type test struct {
	pattern  term.Term
	register register
}

type occurrence struct {
	variable term.Term
	subject  operand
	sorted   bool // whether the subject is known to have the variable's sort
}

// with returns r with more to match: a pattern at a place where terms have the given sort.
func (r row) with(pattern term.Term, at register, sort *term.Sort) row {
	if pattern.IsVar() {
		r.variables = append(slices.Clip(r.variables), occurrence{pattern, operand{register: at}, sort.Leq(pattern.Sort())})
	} else {
		r.tests = append(slices.Clip(r.tests), test{pattern, at})
	}
	return r
}

// take returns r without its test of a register, and that test's pattern if it has one.
func (r row) take(at register) (row, term.Term) {
	for i, t := range r.tests {
		if t.register == at {
			r.tests = slices.Concat(r.tests[:i], r.tests[i+1:])
			return r, t.pattern
		}
	}
	return r, term.Term{}
}

func (r row) pattern(at register) term.Term {
	for _, t := range r.tests {
		if t.register == at {
			return t.pattern
		}
	}
	return term.Term{}
}

// An application is a call whose equations are being compiled.
type application struct {
	*compiler
	operator *operator
	args     []operand
	exit     exit
	stuck    label // where the call becomes a term, because no equation applies
}

// apply compiles the equations of o, applied to args.
func (c *compiler) apply(f frame, o *operator, args []operand, e exit) {
	outer := c.origin
	defer func() { c.origin = outer }()
	registers := c.load(&f, args...)
	for i, r := range registers {
		// Rows tell positions apart by their registers, so f(X, X) needs a copy.
		if slices.Contains(registers[:i], r) {
			registers[i] = c.allocate(&f, 1)
			c.emit(instruction{op: opShorten, dst: registers[i], a: r})
		}
	}
	rows := make([]row, len(o.equations))
	for i := range rows {
		eq := &o.equations[i]
		require(c.alwaysHas(eq.RHS, o.Decls[0].Result))
		rows[i] = row{Equation: eq, index: i}
		for j, pattern := range eq.LHS.Args() {
			rows[i] = rows[i].with(pattern, registers[j], o.Decls[0].Domain[j])
		}
	}
	a := application{c, o, args, e, c.newLabel()}
	a.decide(f, rows, true)
	c.place(a.stuck)
	c.finishNode(f, o, args, e)
}

// decide compiles rows. Every path ends in the exit or at a.stuck, which comes next if there are no rows.
func (a *application) decide(f frame, rows []row, byRuns bool) {
	a.enter()
	defer a.leave()
	for len(rows) > 0 && len(rows[0].tests) == 0 {
		fail := a.try(f, rows[0], rows[1:])
		if rows = rows[1:]; !fail.used {
			return
		}
		f = fail.frame
		if len(rows) == 0 {
			a.alias(fail.label, a.stuck)
			return
		}
		a.place(fail.label)
	}
	if len(rows) > 0 {
		a.split(f, rows, mostNeeded(rows), byRuns)
	}
}

// try compiles a row whose operators have all been matched.
func (a *application) try(f frame, r row, others []row) fallback {
	a.origin = origin{a.operator, r.index}
	f.variables = nil
	f.begin(others)
	a.spend(4 * len(r.variables))
	var fail fallback
	for _, v := range r.variables {
		a.bindVariable(&f, v, &fail)
	}
	for _, g := range r.Condition {
		a.fragment(&f, g, &fail)
	}
	f.attempt.others = nil
	e := a.exit
	e.rewrites++
	a.finish(f, r.RHS, e)
	return fail
}

func (c *compiler) bindVariable(f *frame, v occurrence, fail *fallback) {
	if earlier, bound := f.lookUp(v.variable); bound {
		c.testEquality(f, earlier, v.subject, true, 0, c.failure(f, fail))
		return
	}
	if !v.sorted {
		c.testSort(f, v.subject, v.variable.Sort(), c.failure(f, fail))
	}
	f.bind(v.variable, v.subject)
}

// mostNeeded returns the register that the first row tests, and most rows after it without a gap.
func mostNeeded(rows []row) register {
	best, most := register(0), 0
	for _, t := range rows[0].tests {
		n := 1
		for n < len(rows) && !rows[n].pattern(t.register).IsNil() {
			n++
		}
		if n > most {
			best, most = t.register, n
		}
	}
	return best
}

// With more alternatives than this, a jump table is faster than testing each.
const maxChained = 3

func (a *application) split(f frame, rows []row, at register, byRuns bool) {
	var tops []*operator
	var rest []row
	for _, r := range rows {
		a.spend(4 + len(r.tests) + len(r.variables))
		if pattern := r.pattern(at); pattern.IsNil() {
			rest = append(rest, r)
		} else if o := a.patternOperator(pattern); !slices.Contains(tops, o) {
			tops = append(tops, o)
		}
	}
	a.spend(len(rows) * len(tops) / 8)
	// Recursion meets a constant once, and the other alternatives many times.
	slices.SortStableFunc(tops, func(x, y *operator) int { return min(y.Arity(), 1) - min(x.Arity(), 1) })
	if byRuns && a.splitByRun(f, rows, at, tops[0]) {
		byRuns = false
	}
	otherwise := a.stuck
	if len(rest) > 0 {
		otherwise = a.newLabel()
	}
	starts := make(map[*operator]label, len(tops))
	for _, o := range tops {
		starts[o] = a.newLabel()
	}
	if len(tops) > maxChained {
		a.emitSwitch(at, func(o *operator) label {
			if start, ok := starts[o]; ok {
				return start
			}
			return otherwise
		})
	}
	for i, o := range tops {
		a.place(starts[o])
		branch, next := f, otherwise
		if i+1 < len(tops) {
			next = starts[tops[i+1]]
		}
		var args []operand
		if len(tops) <= maxChained || o.Arity() > 0 {
			args = a.unpack(&branch, o, at, next)
		}
		a.decide(branch, specialise(rows, at, o, args), byRuns)
	}
	if len(rest) > 0 {
		a.place(otherwise)
		a.decide(f, rest, byRuns)
	}
}

// specialise returns the rows that can match when a register holds o(args).
func specialise(rows []row, at register, o *operator, args []operand) []row {
	var kept []row
	for _, r := range rows {
		if pattern := r.pattern(at); !pattern.IsNil() {
			if pattern.Op() != o.Op {
				continue
			}
			r, _ = r.take(at)
			for i, arg := range args {
				r = r.with(pattern.Arg(i), arg.register, o.Decls[0].Domain[i])
			}
		}
		kept = append(kept, r)
	}
	return kept
}

func (c *compiler) patternOperator(pattern term.Term) *operator {
	o := c.operator(pattern)
	require(o.role == constructor || o.role == function)
	return o
}

// unpack goes on if a register has o on top, with its arguments in new registers.
// A right side that repeats this part of the left then finds it already built.
func (c *compiler) unpack(f *frame, o *operator, at register, otherwise label) []operand {
	args := make([]operand, o.Arity())
	first := c.allocate(f, len(args))
	for i := range args {
		args[i].register = first + register(i)
	}
	c.emit(instruction{
		op: opIsConstant + opcode(min(len(args), 3)), a: at, dst: first,
		sym: o.symbol, k: word(o.symbol), n: uint16(len(args)), alt: otherwise,
	})
	if len(args) > 0 {
		f.remember(value{symbol: o.symbol, args: args, result: operand{register: at}})
	}
	return args
}
