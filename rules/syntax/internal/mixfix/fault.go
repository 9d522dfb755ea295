package mixfix

import (
	"slices"
	"strconv"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

// A faultClass is a way in which well-bracketed tokens can fail to be a term.
// They are in order of likelihood, which decides between readings with as many faults.
type faultClass int

const (
	looseArgument faultClass = iota // its precedence is too high for its place
	wrongArity
	wrongKind // of the whole term
	unlikeSides
	notBoolean
	wrongSort // after :, :: or a period
	wrongArgument
	bareName // an operator that takes arguments, with none
)

// A fault is a mistake in the tokens of its extent.
type fault struct {
	class faultClass
	extent
	want, found *term.Sort // sorts of the kind wanted and the kind found
	op          *term.Op
	index       int      // the argument of op; for wrongArity, how many are given
	inner       *term.Op // for looseArgument, the operator on top of the argument
	bound       int
	other       extent // for unlikeSides, the left side
}

// cost blames a later argument sooner than an earlier one, which is then taken as meant.
func (f fault) cost() int {
	cost := 1000 + 20*int(f.class)
	if f.class == wrongArgument {
		cost -= min(f.index, 10)
	}
	return cost
}

func (e *explainer) describeFault(f fault) *source.Diagnostic {
	span, text := e.span(f.start, f.end), e.quote(f.start, f.end)
	switch f.class {
	case wrongArity, bareName:
		return e.describeArity(f)
	case looseArgument:
		return source.Errorf(span, "%s needs parentheses here", text).
			Hintf("%s has precedence %d, and %s takes at most %d", nameOf(f.inner), f.inner.Syntax().Prec, argumentOf(f.op, f.index), f.bound).
			Hintf("write (%s), or change the prec or gather of the operators", text)
	}
	found := e.sortOf(f.extent, f.found)
	switch f.class {
	case unlikeSides:
		want := e.sortOf(f.other, f.want)
		d := source.Errorf(span, "the two sides of %s are of different kinds: the left has sort %s, and the right has sort %s", e.text(f.other.end), want, found)
		return e.hintSubsort(d, found, want)
	case notBoolean:
		if f.want == nil {
			return source.Errorf(span, "a term alone cannot be a condition, since this module has no Booleans").Hintf("write it as an equality, t = u")
		}
		return source.Errorf(span, "a condition must be Boolean, but %s has sort %s", text, found).Hintf("compare it with something, using = or ==")
	case wrongSort:
		return e.hintSubsort(source.Errorf(span, "%s cannot have sort %s: it has sort %s, which is of another kind", text, f.want, found), found, f.want)
	case wrongKind:
		return e.hintSubsort(source.Errorf(span, "expected a term of kind %s, but %s has sort %s", f.want.Kind, text, found), found, f.want)
	}
	if slices.Contains(f.op.Poly, f.index+1) {
		parts := "arguments"
		if hookOf(f.op) == "BranchSymbol" {
			parts = "branches"
		}
		return source.Errorf(span, "the %s of %s must be of one kind, but %s has sort %s and the other is of kind %s", parts, nameOf(f.op), text, found, f.want.Kind)
	}
	for _, d := range f.op.Decls {
		if sort := d.Domain[f.index]; f.want.Leq(sort) {
			f.want = sort
		}
	}
	d := source.Errorf(span, "%s must have sort %s, but %s has sort %s, which is of another kind", argumentOf(f.op, f.index), f.want, text, found)
	others := slices.DeleteFunc(slices.Clone(e.sig.OpsNamed(f.op.Name)), func(op *term.Op) bool { return op == f.op })
	return e.hintSubsort(hintDeclarations(d, append([]*term.Op{f.op}, others...)), found, f.want)
}

func argumentOf(op *term.Op, index int) string {
	if op.Arity() == 1 {
		return "the argument of " + nameOf(op)
	}
	return "argument " + strconv.Itoa(index+1) + " of " + nameOf(op)
}

func (e *explainer) describeArity(f fault) *source.Diagnostic {
	name := e.text(f.start)
	if f.op.Arity() == 0 && f.index == 0 {
		return e.errorAt(f.start, "%s is a constant, and takes no parentheses", name).Hintf("write %s alone", name)
	}
	ops := e.sig.OpsNamed(f.op.Name)
	var arities []int
	for _, op := range ops {
		arities = append(arities, op.Arity())
	}
	slices.Sort(arities)
	arities = slices.Compact(arities)
	takes := count(arities[len(arities)-1], "argument")
	for _, n := range slices.Backward(arities[:len(arities)-1]) {
		takes = strconv.Itoa(n) + " or " + takes
	}
	if f.op.Assoc && len(arities) == 1 {
		takes = "2 or more arguments"
	}
	given := "none"
	if f.index > 0 {
		given = strconv.Itoa(f.index)
	}
	return hintDeclarations(e.errorAt(f.start, "%s takes %s, but is given %s", name, takes, given), ops)
}

// sortOf returns the least sort of some tokens, or the given sort of their kind if they have faults.
func (e *explainer) sortOf(x extent, given *term.Sort) *term.Sort {
	if given == nil {
		return nil
	}
	s := e.newSentence(e.tokens[x.start:x.end], form{root: nonterminal(given.Kind, termRole)})
	if tree, err := s.derive(); err == nil {
		if sort := s.build(tree).LHS.Sort(); !sort.IsKind() {
			return sort
		}
	}
	return given
}

// hintSubsort suggests joining two kinds, unless the wanted one is built in or the found one is Boolean.
func (e *explainer) hintSubsort(d *source.Diagnostic, found, want *term.Sort) *source.Diagnostic {
	if found.IsKind() || want.IsKind() || standardModule(want.Name) != "" || found.Name == "Bool" {
		return d
	}
	if numbers := e.sig.Numbers(); numbers != nil && e.sig.Sort("Nat") != nil && found.Leq(e.sig.Sort("Nat")) {
		found = e.sig.Sort("Nat")
	}
	return d.Hintf("if every %s is meant to be of sort %s, declare `subsort %s < %s .`", found, want, found, want)
}
