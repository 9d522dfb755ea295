package axiomatic

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// call gives the parameters and the locals of a procedure new variables, demands the
// precondition, forgets what the body may change, assumes the postcondition, and
// stores the results.
func (f *frame) call(c *syntax.Call) {
	r := c.Routine
	values, locations := make([]*logic.Term, len(r.Parameters)), make([]location, len(r.Parameters))
	for i, v := range r.Parameters {
		if v.Mode == syntax.In {
			values[i] = f.term(c.Arguments[i])
			continue
		}
		l := f.locate(c.Arguments[i])
		values[i], locations[i] = l.in(l.variable.Term()), l
		if v.Mode == syntax.Out {
			values[i] = zero(v.Type)
		}
	}
	f.settle()

	callee, entered := f.newFrame(), hoare.Call{Callee: title(r)}
	for i, v := range r.Parameters {
		if measured(v) {
			entered.Arguments = append(entered.Arguments, values[i])
		}
		b := callee.introduce(v)
		callee.emit(hoare.Set(b.variable, values[i]))
		for j, declared := range b.sizes {
			fits := logic.Make(logic.AtMost, declared, f.sizes(c.Arguments[i])[j])
			if declared.Op != logic.Numeral {
				fits = logic.And(logic.Make(logic.AtMost, logic.Number(0), declared), fits)
			}
			callee.require(fits, fmt.Sprintf("the array has the size that %s declares", r.Name), c.Arguments[i].Where())
		}
	}
	apart := callee.separate(c, locations)
	callee.preamble(r)
	callee.precondition(c)
	callee.emit(entered)
	callee.postcondition(c, apart)
	f.code = append(f.code, callee.code...)
	f.results(r, callee, locations)
}

const overlapping = "the ref arguments of a call may overlap, and the contract is proved only for separate ones"

// separate demands that no ref argument that is changed shares a cell with another, and returns that formula.
func (f *frame) separate(c *syntax.Call, locations []location) *logic.Term {
	var all []*logic.Term
	for i, p := range c.Routine.Parameters {
		for j, q := range c.Routine.Parameters[:i] {
			a, b := locations[j], locations[i]
			if p.Mode != syntax.Ref || q.Mode != syntax.Ref || a.variable != b.variable || !f.changed[p] && !f.changed[q] {
				continue
			}
			var differ []*logic.Term
			for k := range min(len(a.indices), len(b.indices)) {
				differ = append(differ, logic.Make(logic.Unequal, a.indices[k], b.indices[k]))
			}
			all = append(all, logic.Or(differ...))
		}
	}
	if all != nil {
		f.emit(hoare.Assert{Formula: logic.And(all...), Purpose: "the ref arguments do not overlap", Span: c.Span, Doubt: overlapping, Aside: true})
	}
	return logic.And(all...)
}

// precondition demands apart the conjuncts that speak of what has just been read, as no caller can meet them.
func (f *frame) precondition(c *syntax.Call) {
	r := c.Routine
	purpose := fmt.Sprintf("the precondition of %s holds", r.Name)
	var plain []*logic.Term
	settle := func() {
		if plain != nil {
			f.require(logic.And(plain...), purpose, c.Span)
		}
		plain = nil
	}
	for _, conjunct := range conjuncts(r.Pre.Expr) {
		if r.Read == nil || !slices.ContainsFunc(r.Read.Targets, func(n *syntax.Name) bool { return syntax.Mentions(conjunct, n.Variable) }) {
			plain = append(plain, f.termIf(logic.And(plain...), conjunct))
			continue
		}
		settle()
		formula, defined := f.known(conjunct)
		if formula = logic.And(defined, formula); f.TrustInput {
			f.emit(hoare.Assume{Formula: formula, Why: "input", Span: r.Read.Span})
		} else {
			f.emit(hoare.Assert{
				Formula: formula, Purpose: fmt.Sprintf("the input meets the precondition of %s", r.Name), Span: c.Span,
				Doubt: "it depends on what is typed; --trust-input assumes it",
			})
		}
	}
	settle()
}

func conjuncts(e syntax.Expr) []syntax.Expr {
	if b, ok := e.(*syntax.Binary); ok && b.Op == `/\` {
		return append(conjuncts(b.Left), conjuncts(b.Right)...)
	}
	return []syntax.Expr{e}
}

// postcondition assumes nothing of a call whose arguments are not apart, and marks its path as doubtful.
func (f *frame) postcondition(c *syntax.Call, apart *logic.Term) {
	r := c.Routine
	var forgotten hoare.Havoc
	for _, v := range slices.Concat(r.Parameters, syntax.Declared(r.Locals)) {
		if f.changed[v] {
			forgotten.Targets = append(forgotten.Targets, f.bindings[v].variable)
		}
	}
	if apart != logic.True {
		doubt := &logic.Var{Name: "overlap", Sort: logic.Sort{Basic: logic.Bool}, Doubt: overlapping}
		f.emit(hoare.Havoc{Targets: []*logic.Var{doubt}})
		f.emit(hoare.Assume{Formula: logic.Or(apart, doubt.Term())})
	}
	f.emit(forgotten)
	post, defined := f.known(r.Post.Expr)
	f.emit(hoare.Assume{Formula: logic.Implies(apart, defined)})
	f.emit(hoare.Assume{Formula: logic.Implies(apart, post), Why: "postcondition of " + r.Name, Span: c.Span})
}

// results stores what ref parameters came to, and then copies back from the last parameter to the first.
func (f *frame) results(r *syntax.Routine, callee *frame, locations []location) {
	var targets []location
	var values []*logic.Term
	for _, copied := range []bool{false, true} {
		for i, v := range slices.Backward(r.Parameters) {
			if copied && (v.Mode == syntax.Out || v.Mode == syntax.InOut) || !copied && v.Mode == syntax.Ref && f.changed[v] {
				targets, values = append(targets, locations[i]), append(values, callee.bindings[v].value)
			}
		}
	}
	f.store(targets, values)
}
