package term

import (
	"slices"
	"unsafe"

	"github.com/rewrite/rewrite/internal/deep"
)

type varNode struct {
	node
	name string
	rank int // Maude orders the variables of a sort by when it first saw their names
}

func (n *node) variable() *varNode { return (*varNode)(unsafe.Pointer(n)) }

type variableKey struct {
	name string
	sort *Sort
}

// Var returns the variable with a name and a sort.
func (s *Signature) Var(name string, sort *Sort) Term {
	vs := &s.variables
	vs.Lock()
	defer vs.Unlock()
	if t, ok := vs.terms[variableKey{name, sort}]; ok {
		return t
	}
	if vs.terms == nil {
		vs.ops, vs.terms = map[*Sort]*Op{}, map[variableKey]Term{}
	}
	if vs.order == nil {
		vs.order = new(NameOrder)
	}
	op := vs.ops[sort]
	if op == nil {
		op = s.newOp(sort.Name, Decl{Result: sort}, Attributes{}, len(s.ops)+len(vs.ops))
		op.Index, vs.ops[sort] = -1, op
	}
	n := &varNode{node{op: op, sort: uint16(sort.Index), marks: Normal, form: formVar}, name, vs.order.Rank(name)}
	t := Term{&n.node, int64(mix(hashText(sort.Name), hashText(name)))}
	vs.terms[variableKey{name, sort}] = t
	return t
}

// IsVar reports whether t is a variable.
func (t Term) IsVar() bool { return t.n.form == formVar }

// VarName returns a variable's name without its sort, or "" for any other term.
func (t Term) VarName() string {
	if !t.IsVar() {
		return ""
	}
	return t.n.variable().name
}

// Subterms returns the arguments, but that a literal has none and f^n(x) has x alone.
// It is what a walk over a term should descend into. The slice is read only.
func (t Term) Subterms() []Term {
	switch t.n.form {
	case formInt:
		return nil
	case formIter:
		return t.n.iter().base[:]
	}
	return t.Args()
}

// WithSubterms returns t with other terms in place of its [Term.Subterms].
func (t Term) WithSubterms(subterms []Term) Term {
	switch {
	case len(subterms) == 0:
		return t
	case t.n.form == formIter:
		return t.n.op.Iterate(subterms[0], t.n.iter().count)
	}
	return t.n.op.Make(subterms...)
}

// Vars returns the variables of t, each once, from left to right.
func (t Term) Vars() []Term {
	const few = 16 // so many variables are quicker to scan than to hash
	vars, stack := make([]Term, 0, few), append(make([]Term, 0, 32), t)
	var seen map[*node]bool
	for work := 0; len(stack) > 0; work++ {
		t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if t.IsVar() && slices.ContainsFunc(vars[:min(len(vars), few)], func(v Term) bool { return v.n == t.n }) {
			continue
		}
		if t.IsVar() && len(vars) >= few || work > worthRemembering && t.Len() > 1 {
			if seen[t.n] {
				continue
			}
			if seen == nil {
				seen = map[*node]bool{}
			}
			seen[t.n] = true
		}
		if t.IsVar() {
			vars = append(vars, t)
		}
		subterms := t.Subterms()
		for i := len(subterms) - 1; i >= 0; i-- {
			stack = append(stack, subterms[i])
		}
	}
	return append([]Term(nil), vars...)
}

// Substitute returns t with value(x) for each variable x. Where that is no term, x stays.
func (t Term) Substitute(value func(variable Term) Term) Term { return t.substitute(value, 0) }

func (t Term) substitute(value func(Term) Term, depth int) Term {
	if t.IsVar() {
		if v := value(t); !v.IsNil() {
			return v
		}
		return t
	}
	if deep.Due(depth) {
		var result Term
		deep.Continue(func() { result = t.substitute(value, depth+1) })
		return result
	}
	old := t.Subterms()
	var changed []Term
	for i, sub := range old {
		if next := sub.substitute(value, depth+1); next != sub {
			if changed == nil {
				changed = append(changed, old...)
			}
			changed[i] = next
		}
	}
	return t.WithSubterms(changed)
}
