package term

import (
	"errors"
	"sync/atomic"

	"github.com/rewrite/rewrite/internal/source"
)

// Attributes are what stands in brackets after an operator's declaration.
type Attributes struct {
	Assoc, Comm, LeftID, RightID, Idem, Iter bool
	Ctor, Memo, Object, Message, Config      bool

	Prec     int
	HasPrec  bool
	Gather   string // of e, E and &, a letter an argument
	Format   []string
	Strategy []int
	Frozen   []int // arguments, from 1
	Poly     []int // arguments from 1, and 0 for the result
	Metadata string
}

// repair drops the axioms that make no sense for d, and says why.
func (a *Attributes) repair(d Decl) (err error) {
	drop := func(wrong bool, reason string, attributes ...*bool) {
		for _, attribute := range attributes {
			if wrong && *attribute {
				*attribute, err = false, errors.New(reason)
			}
		}
	}
	drop(len(d.Domain) != 1 || d.Domain[0].Kind != d.Result.Kind, "iter needs one argument, of the result's kind", &a.Iter)
	drop(len(d.Domain) != 2, "assoc, comm, id: and idem need two arguments", &a.Assoc, &a.Comm, &a.LeftID, &a.RightID, &a.Idem)
	if len(d.Domain) != 2 {
		return err
	}
	left, right, result := d.Domain[0].Kind, d.Domain[1].Kind, d.Result.Kind
	drop(left != result || right != result, "assoc and idem need both arguments to be of the result's kind", &a.Assoc, &a.Idem)
	drop(left != right, "comm needs both arguments to be of one kind", &a.Comm)
	drop(a.LeftID && a.RightID && (left != result || right != result), "id: needs both arguments to be of the result's kind", &a.LeftID, &a.RightID)
	drop(right != result, "a left identity needs the second argument to be of the result's kind", &a.LeftID)
	drop(left != result, "a right identity needs the first argument to be of the result's kind", &a.RightID)
	drop(a.Assoc, "idem cannot be combined with assoc: write it as an equation", &a.Idem)
	if a.Comm && (a.LeftID || a.RightID) {
		a.LeftID, a.RightID = true, true
	}
	return err
}

func (a *Attributes) sameAxioms(b *Attributes) bool {
	return a.Assoc == b.Assoc && a.Comm == b.Comm && a.LeftID == b.LeftID && a.RightID == b.RightID &&
		a.Idem == b.Idem && a.Iter == b.Iter
}

// A Decl is one declaration of an operator.
type Decl struct {
	Domain []*Sort
	Result *Sort
	Ctor   bool
	Span   source.Span
}

// A Hook is a special attribute: the name of a built-in meaning, and what that needs.
type Hook struct {
	Name  string
	Data  []string
	Ops   map[string]*Op
	Terms map[string]Term
	// Sort is the result sort of the declaration that carries the hook. Only
	// quoted identifiers need it: each of their declarations has a hook of its own.
	Sort *Sort
}

// An Op is an operator: all the declarations that share a name and kinds.
type Op struct {
	// Index is the operator's place in its signature. That of a variable is -1.
	Index int

	order  int // as Maude orders operators: by arity, then by declaration
	seed   uint64
	marks  Marks // those that a term can have for the sake of its top operator
	sorts  sortTable
	leaves []node // shared nodes of constants and literals: for each sort, one as marked and one normal

	Attributes
	// Name is one token, as Maude spells it: _+_, `[_`,_`].
	Name     string
	Decls    []Decl
	Domain   []*Kind
	Result   *Kind
	Identity Term
	Hook     *Hook

	numbers  *Numbers
	literals *literalSorts
	sig      *Signature
	printing atomic.Pointer[printing]
}

func (s *Signature) newOp(name string, d Decl, a Attributes, index int) *Op {
	op := &Op{Name: name, Attributes: a, Decls: []Decl{d}, Result: d.Result.Kind, Index: index, sig: s}
	op.order = len(d.Domain)<<24 | index
	op.seed = mix(hashText(name), uint64(index))
	op.Domain = make([]*Kind, len(d.Domain))
	for i, s := range d.Domain {
		op.Domain[i] = s.Kind
	}
	return op
}

func (op *Op) close() {
	op.sorts = newSortTable(op)
	if op.Arity() == 0 {
		op.makeLeaves(formFree, 0)
	}
	if op.Assoc && !op.Comm {
		op.Result.lists = append(op.Result.lists, op)
	}
}

// Arity returns the number of arguments that the operator was declared with.
func (op *Op) Arity() int { return len(op.Domain) }

// IsFree reports whether the operator has no axioms.
func (op *Op) IsFree() bool {
	return !op.Assoc && !op.Comm && !op.LeftID && !op.RightID && !op.Idem && !op.Iter
}

// Compare orders operators as the terms that they head are ordered.
func (op *Op) Compare(other *Op) int { return op.order - other.order }

func (op *Op) String() string { return op.Name }

func (op *Op) makeLeaves(f form, arity uint32) {
	op.leaves = make([]node, 2*len(op.Result.Sorts))
	for i := range op.leaves {
		op.leaves[i] = node{op: op, sort: uint16(i / 2), marks: Marks(i%2) * Normal, form: f, len: arity}
	}
}

func (op *Op) leaf(sort uint16) *node { return &op.leaves[2*int(sort)] }
