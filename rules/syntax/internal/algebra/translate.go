package algebra

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// maxUnfolded bounds n where a view maps the operator of f^n(x) to something without iter.
const maxUnfolded = 1 << 16

// A translator carries terms along a chain of mappings into a signature.
// It panics with a misfit if the signature lacks what a term needs.
type translator struct {
	chain  []*mapping
	target *term.Signature
	ops    map[*term.Op]target
	terms  map[term.Term]term.Term // the variables
}

// A target is what an operator becomes: another, or a template with the translator of its body.
type target struct {
	op       *term.Op
	template *template
	rest     *translator
}

// A misfit says why a module cannot be put together.
type misfit string

func newTranslator(chain []*mapping, to *term.Signature) *translator {
	return &translator{chain: chain, target: to, ops: map[*term.Op]target{}, terms: map[term.Term]term.Term{}}
}

// translator returns the translator from the home of one of m's pieces into m.
func (m *Module) translator(piece *Module) *translator {
	t := m.translators[piece]
	if t == nil {
		t = newTranslator(piece.chain, m.signature)
		m.translators[piece] = t
	}
	return t
}

func nameOf(s *term.Sort) typeName {
	if s.IsKind() {
		return typeName{s.Kind.Sorts[1].Name, true}
	}
	return typeName{sort: s.Name}
}

func profileOf(op *term.Op) profile {
	p := profile{name: op.Name, result: nameOf(op.Result.Top()), poly: op.Poly != nil}
	for _, kind := range op.Domain {
		p.domain = append(p.domain, nameOf(kind.Top()))
	}
	return p
}

// sortOf finds t in sig. A polymorphic position takes universal.
func sortOf(sig *term.Signature, t typeName, universal *term.Sort) *term.Sort {
	sort := sig.Sort(t.sort)
	switch {
	case t.sort == "":
		return universal
	case sort == nil:
		panic(misfit("it needs a sort " + t.sort + " that it does not have"))
	case t.kind:
		return sort.Kind.Top()
	}
	return sort
}

func sortsOf(sig *term.Signature, p profile, universal *term.Sort) (domain []*term.Sort, result *term.Sort) {
	domain = make([]*term.Sort, len(p.domain))
	for i, t := range p.domain {
		domain[i] = sortOf(sig, t, universal)
	}
	return domain, sortOf(sig, p.result, universal)
}

// findOp returns the operator of sig that has the name and the kinds of p, or nil.
func findOp(sig *term.Signature, p profile) *term.Op {
	fits := func(kind *term.Kind, t typeName) bool {
		sort := sig.Sort(t.sort)
		return t.sort == "" || sort != nil && sort.Kind == kind
	}
	for _, op := range sig.OpsNamed(p.name) {
		if p.poly == (op.Poly != nil) && fits(op.Result, p.result) && slices.EqualFunc(op.Domain, p.domain, fits) {
			return op
		}
	}
	return nil
}

func (t *translator) sort(s *term.Sort) *term.Sort {
	name := nameOf(s)
	for _, m := range t.chain {
		name.sort = m.sort(name.sort)
	}
	return sortOf(t.target, name, nil)
}

func (t *translator) label(label string) string {
	for _, m := range t.chain {
		label = m.label(label)
	}
	return label
}

// follow takes an operator or a strategy along the chain, to its last name or to a template.
func (t *translator) follow(p profile, among func(*mapping) images) (profile, target) {
	for n, m := range t.chain {
		i := m.find(among(m), p)
		switch p = m.retype(p); {
		case i == nil:
		case i.template != nil:
			return p, target{template: i.template, rest: newTranslator(slices.Concat(i.template.chain, t.chain[n+1:]), t.target)}
		default:
			p.name = i.name
		}
	}
	return p, target{}
}

func (t *translator) op(op *term.Op) target {
	if to, ok := t.ops[op]; ok {
		return to
	}
	p, to := t.follow(profileOf(op), func(m *mapping) images { return m.ops })
	if op.Hook != nil && op.Hook.Name == sortTestHook {
		p.name = sortTestName(t.sort(op.Hook.Sort).Name)
	}
	if to.template == nil {
		if to.op = findOp(t.target, p); to.op == nil {
			panic(misfit(fmt.Sprintf("it needs an operator %s that it does not have", p)))
		}
	}
	t.ops[op] = to
	return to
}

func (t *translator) term(x term.Term) term.Term {
	if x.IsNil() {
		return x
	}
	if x.IsVar() {
		if _, ok := t.terms[x]; !ok {
			t.terms[x] = t.target.Var(x.VarName(), t.sort(x.Sort()))
		}
		return t.terms[x]
	}
	to := t.op(x.Op())
	if literal := to.literal(x); !literal.IsNil() {
		return literal
	}
	if base, count := x.Iterated(); count.Sign() > 0 {
		if base = t.term(base); to.op != nil && to.op.Iter {
			return to.op.Iterate(base, count)
		}
		if !count.IsInt64() || count.Int64() > maxUnfolded {
			panic(misfit(fmt.Sprintf("%s is iterated more than %d times, and a view takes away its iter", x.Op().Name, maxUnfolded)))
		}
		for range count.Int64() {
			base = to.make(base)
		}
		return base
	}
	args := make([]term.Term, 0, 8)
	for _, arg := range x.Args() {
		args = append(args, t.term(arg))
	}
	// A view may take an associative operator to something that is not.
	for n := len(args); n > 2 && x.Op().Assoc && (to.op == nil || !to.op.Assoc); n-- {
		args = append(args[:n-2], to.make(args[n-2], args[n-1]))
	}
	return to.make(args...)
}

// literal returns the image of x if that is a number, a string or a quoted identifier.
func (to target) literal(x term.Term) term.Term {
	if to.op == nil {
		return term.Term{}
	}
	if n, ok := x.Big(); ok && to.op.Numbers() != nil {
		return to.op.Numbers().Big(n)
	}
	if text, ok := x.Text(); ok {
		return to.op.Text(text)
	}
	if f, ok := x.Float(); ok {
		return to.op.Float(f)
	}
	return term.Term{}
}

func (to target) make(args ...term.Term) term.Term {
	if to.op != nil {
		return to.op.Make(args...)
	}
	return to.rest.term(to.template.body).Substitute(func(variable term.Term) term.Term {
		return args[slices.Index(to.template.variables, variable.VarName())]
	})
}

func (t *translator) hook(h *term.Hook) *term.Hook {
	result := &term.Hook{Name: h.Name, Data: h.Data}
	if len(h.Ops) > 0 {
		result.Ops = make(map[string]*term.Op, len(h.Ops))
	}
	if len(h.Terms) > 0 {
		result.Terms = make(map[string]term.Term, len(h.Terms))
	}
	for purpose, op := range h.Ops {
		if result.Ops[purpose] = t.op(op).op; result.Ops[purpose] == nil {
			panic(misfit("a view maps " + op.Name + ", which a special attribute names, to a term"))
		}
	}
	for purpose, x := range h.Terms {
		result.Terms[purpose] = t.term(x)
	}
	return result
}

func (t *translator) statement(s *rules.Statement) *rules.Statement {
	result := *s
	result.Label, result.LHS, result.RHS = t.label(s.Label), t.term(s.LHS), t.term(s.RHS)
	if s.Sort != nil {
		result.Sort = t.sort(s.Sort)
	}
	result.Condition = slices.Clone(s.Condition)
	for i := range result.Condition {
		f := &result.Condition[i]
		f.LHS, f.RHS = t.term(f.LHS), t.term(f.RHS)
		if f.Sort != nil {
			f.Sort = t.sort(f.Sort)
		}
	}
	result.Print = slices.Clone(s.Print)
	for i := range result.Print {
		result.Print[i].Variable = t.term(result.Print[i].Variable)
	}
	return &result
}
