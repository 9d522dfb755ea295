package axiomatic

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A binding is what a variable of the program stands for.
type binding struct {
	variable *logic.Var
	value    *logic.Term
	sizes    []*logic.Term // an array has at least these
}

// A frame translates the text of one routine, or its contract at one call.
type frame struct {
	*translator
	bindings map[*syntax.Variable]binding
	code     []hoare.Command
	checks   []hoare.Assert // under which the expressions translated lately have a value
}

func (t *translator) newFrame() *frame {
	return &frame{translator: t, bindings: map[*syntax.Variable]binding{}}
}

var (
	ints  = logic.Range{Least: syntax.MinInt, Greatest: syntax.MaxInt}
	chars = logic.Range{Greatest: syntax.MaxChar}
)

func sortOf(t syntax.Type) logic.Sort {
	return logic.Sort{Basic: [...]logic.Basic{syntax.Double: logic.Double, syntax.Boolean: logic.Bool}[t.Basic], Rank: t.Rank}
}

func zero(t syntax.Type) *logic.Term {
	switch {
	case t.Rank > 0:
		return logic.Make(logic.Fill, zero(syntax.Type{Basic: t.Basic, Rank: t.Rank - 1}))
	case t.Basic == syntax.Double:
		return logic.Unknown("0.0", logic.Double)
	case t.Basic == syntax.Boolean:
		return logic.False
	}
	return logic.Number(0)
}

func (t *translator) newVar(name string, typ syntax.Type) *logic.Var {
	v := &logic.Var{Name: name, Sort: sortOf(typ), IsChar: typ.Basic == syntax.Char}
	if v.IsChar {
		v.Range = &chars
	} else if typ.Basic == syntax.Int && t.Overflow {
		v.Range = &ints
	}
	return v
}

// introduce binds v to a new variable, and emits what fixes the sizes of an array.
func (f *frame) introduce(v *syntax.Variable) binding {
	b := binding{variable: f.newVar(v.Name, v.Type)}
	for _, e := range v.Sizes {
		size := f.term(e)
		if f.changed[syntax.Root(e)] {
			size = f.keep("size("+v.Name+")", size)
		}
		b.sizes = append(b.sizes, size)
		b.variable.Shape = append(b.variable.Shape, logic.Extent{Size: size})
	}
	b.value = b.variable.Term()
	f.bindings[v] = b
	return b
}

// keep returns a new variable that holds the present value of t.
func (f *frame) keep(name string, t *logic.Term) *logic.Term {
	if t.Op == logic.Numeral {
		return t
	}
	v := &logic.Var{Name: name, Sort: t.Sort}
	f.emit(hoare.Set(v, t))
	return v.Term()
}

func (f *frame) emit(c hoare.Command) { f.code = append(f.code, c) }

// codeOf returns what translate emits, in place of keeping it.
func (f *frame) codeOf(translate func()) []hoare.Command {
	outer := f.code
	f.code = nil
	translate()
	inner := f.code
	f.code = outer
	return inner
}

func (f *frame) check(formula *logic.Term, purpose string, at source.Span) {
	f.checks = append(f.checks, hoare.Assert{Formula: formula, Purpose: purpose, Span: at})
}

// checksOf returns the checks that translate makes, in place of keeping them.
func (f *frame) checksOf(translate func()) []hoare.Assert {
	outer := f.checks
	f.checks = nil
	translate()
	inner := f.checks
	f.checks = outer
	return inner
}

// checksUnder keeps the checks that translate makes, each as wrap makes it.
func (f *frame) checksUnder(wrap func(*logic.Term) *logic.Term, translate func()) {
	for _, c := range f.checksOf(translate) {
		if c.Formula = wrap(c.Formula); c.Formula != logic.True {
			f.checks = append(f.checks, c)
		}
	}
}

// termIf translates an expression that is evaluated only if condition holds.
func (f *frame) termIf(condition *logic.Term, e syntax.Expr) (t *logic.Term) {
	f.checksUnder(func(c *logic.Term) *logic.Term { return logic.Implies(condition, c) }, func() { t = f.term(e) })
	return t
}

func (f *frame) demand(checks []hoare.Assert) {
	for _, c := range checks {
		f.emit(c)
	}
}

// settle demands the checks made so far.
func (f *frame) settle() {
	f.demand(f.checks)
	f.checks = nil
}

func (f *frame) require(formula *logic.Term, purpose string, at source.Span) {
	f.check(formula, purpose, at)
	f.settle()
}

func (f *frame) assert(a *syntax.Annotation, purpose string) {
	f.require(f.term(a.Expr), purpose, a.Span)
}

// known translates an expression that has been shown to have a value, and returns that fact too.
func (f *frame) known(e syntax.Expr) (t, defined *logic.Term) {
	defined = conjoin(f.checksOf(func() { t = f.term(e) }))
	return t, defined
}

func conjoin(checks []hoare.Assert) *logic.Term {
	formulas := make([]*logic.Term, len(checks))
	for i, c := range checks {
		formulas[i] = c.Formula
	}
	return logic.And(formulas...)
}

func (f *frame) assume(a *syntax.Annotation, why string) {
	formula, defined := f.known(a.Expr)
	f.emit(hoare.Assume{Formula: defined})
	f.emit(hoare.Assume{Formula: formula, Why: why, Span: a.Span})
}
