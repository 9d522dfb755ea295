// Package logic has the formulas of proof obligations: first-order arithmetic over
// unbounded integers, with arrays, sums and defined functions.
//
// Terms are immutable and may share parts. Variables are told apart by identity, not
// by name, so a substitution captures nothing; names are chosen only for printing.
// Constructors drop a true or a false that cannot matter and simplify nothing else,
// so that a formula still shows how it was made.
package logic

import "math/big"

// A Basic is a sort that is not an array.
type Basic uint8

// The basic sorts. Nothing is known of a Double, or of any operation on one.
const (
	Int Basic = iota
	Bool
	Double
)

// A Sort is a basic sort under Rank levels of array. Arrays are total maps from integers.
type Sort struct {
	Basic Basic
	Rank  int
}

// A Var is a variable of a program, one of its values, or a bound variable.
type Var struct {
	Name   string
	Sort   Sort
	Range  *Range   // of an integer or of each cell, if its type is bounded
	Shape  []Extent // of an array, for showing its value
	IsChar bool
	Doubt  string // a boolean that is false wherever the encoding is exact; this says what it misses
}

// A Range is the integers from Least to Greatest.
type Range struct{ Least, Greatest int64 }

// Has returns the formula that says that t is in r.
func (r Range) Has(t *Term) *Term {
	return And(Make(AtMost, Number(r.Least), t), Make(AtMost, t, Number(r.Greatest)))
}

// An Extent is the indices of one dimension of an array.
type Extent struct {
	First int64
	Size  *Term
}

// A Function is defined by an equation, which some total function must satisfy.
type Function struct {
	Name       string
	Parameters []*Var
	Result     Sort
	Body       *Term
	Shown      int // how many of its arguments are printed

	// Defines marks the predicate that says where a recursive function has a value.
	// Its Body uses it only positively. Domains are guesses, over the parameters, of
	// where it holds, for a prover to try by induction.
	Defines bool
	Domains []*Term
}

// An Op is the top symbol of a term. That of an infix operator is its spelling.
type Op string

// The operators.
const (
	Variable Op = "variable"
	Numeral  Op = "numeral"
	Truth    Op = "true"
	Falsity  Op = "false"

	Plus          Op = "+"
	Minus         Op = "-"
	Times         Op = "*"
	Quotient      Op = "/" // towards zero
	Remainder     Op = "mod"
	FloorQuotient Op = "div"
	Modulus       Op = "%" // with the sign of the divisor
	Power         Op = "^"
	Max           Op = "max"
	Min           Op = "min"
	Negative      Op = "negative"
	Abs           Op = "abs"

	Less    Op = "<"
	AtMost  Op = "<="
	Equal   Op = "=="
	Unequal Op = "!="
	AtLeast Op = ">="
	Greater Op = ">"

	Conjunction Op = `/\`
	Disjunction Op = `\/`
	Implication Op = "==>"
	Negation    Op = "!"
	Conditional Op = "if" // condition, then, else

	Select Op = "select" // array, index
	Store  Op = "store"  // array, index, value
	Fill   Op = "fill"   // the array that has one value everywhere

	// A binder has a Var, a range and a body. Sum and Product have three more
	// arguments: two limits that hold the range, and what it asks of a value between them.
	Forall   Op = "forall"
	Exists   Op = "exist"
	Greatest Op = "greatest"
	Least    Op = "least"
	Sum      Op = "sigma"
	Product  Op = "pi"

	Application Op = "application" // of a Function
	Opaque      Op = "opaque"      // an unknown function, the same for the same Name and sorts
)

// A Term is a formula or an expression.
type Term struct {
	Op       Op
	Args     []*Term
	Sort     Sort
	Var      *Var
	Value    *big.Int
	Function *Function
	Name     string
	Size     int // of the term as a tree, up to MaxSize
}

// MaxSize is the size past which terms are not counted.
const MaxSize = 1 << 30

// The truth values.
var (
	True  = &Term{Op: Truth, Sort: Sort{Basic: Bool}, Size: 1}
	False = &Term{Op: Falsity, Sort: Sort{Basic: Bool}, Size: 1}
)

func sized(t Term) *Term {
	t.Size = 1
	for _, arg := range t.Args {
		t.Size += min(arg.Size, MaxSize-t.Size)
	}
	return &t
}

// Term returns v as a term.
func (v *Var) Term() *Term { return sized(Term{Op: Variable, Var: v, Sort: v.Sort}) }

// Number returns a numeral.
func Number(n int64) *Term { return Big(big.NewInt(n)) }

// Big returns a numeral of any size.
func Big(n *big.Int) *Term { return sized(Term{Op: Numeral, Value: n}) }

// Boolean returns True or False.
func Boolean(b bool) *Term {
	if b {
		return True
	}
	return False
}

// Make applies an arithmetic operator, a comparison, Conditional or an operator on arrays.
func Make(op Op, args ...*Term) *Term {
	t := Term{Op: op, Args: args}
	switch op {
	case Less, AtMost, Equal, Unequal, AtLeast, Greater:
		t.Sort.Basic = Bool
	case Conditional:
		t.Sort = args[1].Sort
	case Select:
		t.Sort = Sort{args[0].Sort.Basic, args[0].Sort.Rank - 1}
	case Store:
		t.Sort = args[0].Sort
	case Fill:
		t.Sort = Sort{args[0].Sort.Basic, args[0].Sort.Rank + 1}
	}
	return sized(t)
}

// And returns the conjunction of terms.
func And(terms ...*Term) *Term { return junction(Conjunction, True, False, terms) }

// Or returns the disjunction of terms.
func Or(terms ...*Term) *Term { return junction(Disjunction, False, True, terms) }

func junction(op Op, unit, zero *Term, terms []*Term) *Term {
	var kept []*Term
	for _, t := range terms {
		if t == zero {
			return zero
		}
		if t != unit {
			kept = append(kept, t)
		}
	}
	switch len(kept) {
	case 0:
		return unit
	case 1:
		return kept[0]
	}
	return sized(Term{Op: op, Args: kept, Sort: unit.Sort})
}

// Not returns the negation of t.
func Not(t *Term) *Term {
	if t == True || t == False {
		return Boolean(t == False)
	}
	return sized(Term{Op: Negation, Args: []*Term{t}, Sort: t.Sort})
}

// Implies returns "if a then b".
func Implies(a, b *Term) *Term {
	switch {
	case a == True || b == True:
		return b
	case a == False || b == False:
		return Not(a)
	case b.Op == Implication:
		return Implies(And(a, b.Args[0]), b.Args[1])
	}
	return sized(Term{Op: Implication, Args: []*Term{a, b}, Sort: a.Sort})
}

// Bind applies a binder.
func Bind(op Op, v *Var, args ...*Term) *Term {
	if op == Forall && args[1] == True {
		return True
	}
	return sized(Term{Op: op, Var: v, Args: args, Sort: args[1].Sort})
}

// Apply applies a defined function.
func (f *Function) Apply(args ...*Term) *Term {
	return sized(Term{Op: Application, Function: f, Args: args, Sort: f.Result})
}

// Unknown applies an opaque function.
func Unknown(name string, result Basic, args ...*Term) *Term {
	return sized(Term{Op: Opaque, Name: name, Args: args, Sort: Sort{Basic: result}})
}

// Binds reports whether t is a binder.
func (t *Term) Binds() bool { return t.Var != nil && t.Op != Variable }

// Typed returns the formula that says that v, or each of its cells, is in its Range.
func (v *Var) Typed() *Term {
	if v.Range == nil {
		return True
	}
	return everywhere(v.Term(), *v.Range)
}

func everywhere(t *Term, r Range) *Term {
	if t.Sort.Rank == 0 {
		return r.Has(t)
	}
	k := &Var{Name: "k"}
	return Bind(Forall, k, True, everywhere(Make(Select, t, k.Term()), r))
}
