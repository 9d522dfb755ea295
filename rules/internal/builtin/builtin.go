// Package builtin computes the operators that carry a special (id-hook …) attribute:
// arithmetic, strings, quoted identifiers, conversions, random, upTerm and downTerm.
//
// Each is a pure function of reduced arguments. Outside its domain it does not apply,
// and the term stays as it is, for equations to deal with. The domains and results are
// Maude's, so 1 quo 0 and sqrt(-1.0) stay, and so does 2 ^ n for n above a million.
//
// Machine integers, floats and strings of up to 7 bytes are computed without allocating.
package builtin

import (
	"errors"

	"github.com/rewrite/rewrite/term"
)

// A Func computes an operator from its reduced arguments, which are flattened for an
// associative one. It returns no term if it does not apply. The result may need further
// reduction. An error means that a limit was reached. A Func is safe for many goroutines.
type Func func(args []term.Term) (term.Term, error)

// One operation cannot be interrupted, so results are limited to sizes that take seconds.
const (
	maxIntegerBits = 1 << 26
	maxStringBytes = 1 << 28
)

var (
	errIntegerSize = errors.New("an integer would have more than 2^26 bits (20 million digits)")
	errStringSize  = errors.New("a string would have more than 2^28 bytes (256 MB)")
)

// none is the result of a function that does not apply.
var none term.Term

// Bind returns the function that op's hook names. It returns nil if the hook is not one
// of this package's, or lacks something that the function needs.
func Bind(op *term.Op) Func {
	if op.Hook == nil {
		return nil
	}
	h := newHook(op)
	switch op.Hook.Name {
	case "MinusSymbol":
		return h.minus()
	case "DivisionSymbol":
		return h.lowestTerms()
	case "ACU_NumberOpSymbol":
		return h.fold()
	case "NumberOpSymbol", "CUI_NumberOpSymbol":
		return h.integerOp()
	case "RandomOpSymbol":
		return h.random()
	case "FloatOpSymbol":
		return h.floatOp()
	case "StringOpSymbol":
		return h.stringOp()
	case "QuotedIdentifierOpSymbol":
		return h.qidOp()
	case "MetaLevelOpSymbol":
		return h.metaOp()
	}
	return nil
}

// A hook is an operator's special attribute, with the parts that many functions use looked up.
type hook struct {
	op       *term.Op
	name     string // of the function
	numbers  *term.Numbers
	division *term.Op
	floats   *term.Op
	strings  *term.Op
	yes, no  term.Term
}

func newHook(op *term.Op) *hook {
	h := &hook{op: op, yes: op.Hook.Terms["trueTerm"], no: op.Hook.Terms["falseTerm"]}
	if len(op.Hook.Data) > 0 {
		h.name = op.Hook.Data[0]
	}
	if succ := op.Hook.Ops["succSymbol"]; succ != nil {
		h.numbers = succ.Numbers()
	}
	h.division = h.operator("divisionSymbol", 2)
	if d := h.division; d != nil && (!h.isNumbers(d.Domain[0]) || !h.isNumbers(d.Domain[1]) || !h.isNumbers(d.Result)) {
		h.division = nil
	}
	h.floats = h.operator("floatSymbol", 0)
	h.strings = h.operator("stringSymbol", 0)
	return h
}

// operator returns the operator hooked under a name, if it has the right arity.
func (h *hook) operator(name string, arity int) *term.Op {
	if op := h.op.Hook.Ops[name]; op != nil && op.Arity() == arity {
		return op
	}
	return nil
}

// Users write hooks too, and a term of the wrong kind must never be built. So a function
// is bound only if the operator has its arity, and the kind of what the function returns.

func (h *hook) isNumbers(k *term.Kind) bool { return h.numbers != nil && h.numbers.Succ.Result == k }

func (h *hook) givesNumber(arity int, f Func) Func {
	return h.bindIf(h.isNumbers(h.op.Result), arity, f)
}

func (h *hook) givesLiteral(literals *term.Op, arity int, f Func) Func {
	return h.bindIf(literals != nil && literals.Result == h.op.Result, arity, f)
}

func (h *hook) givesTruth(f Func) Func {
	return h.bindIf(h.isResult(h.yes) && h.isResult(h.no), 2, f)
}

func (h *hook) isResult(t term.Term) bool { return !t.IsNil() && t.Op().Result == h.op.Result }

func (h *hook) bindIf(fits bool, arity int, f Func) Func {
	if !fits || h.op.Arity() != arity {
		return nil
	}
	return f
}

func (h *hook) truth(b bool) term.Term {
	if b {
		return h.yes
	}
	return h.no
}

// comparison binds < <= > >= over the literals that compare accepts, and is nil for other names.
func (h *hook) comparison(compare func(a, b term.Term) (order int, ok bool)) Func {
	var holds [3]bool // for less, equal, greater
	switch h.name {
	case "<":
		holds = [3]bool{true, false, false}
	case "<=":
		holds = [3]bool{true, true, false}
	case ">":
		holds = [3]bool{false, false, true}
	case ">=":
		holds = [3]bool{false, true, true}
	default:
		return nil
	}
	return h.givesTruth(func(args []term.Term) (term.Term, error) {
		order, ok := compare(args[0], args[1])
		if !ok {
			return none, nil
		}
		return h.truth(holds[order+1]), nil
	})
}
