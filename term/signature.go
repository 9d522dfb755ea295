package term

import (
	"errors"
	"slices"
	"sync"
)

var errTooManySorts = errors.New("a kind has more than 65,000 sorts")

// A Signature is the sorts and operators of one module. It is built in this order:
// AddSort and AddSubsort, CloseSorts, Declare, CloseOps, SetHook, SetIdentity.
// The order of declarations decides the order of terms, as it does in Maude.
// Terms of different signatures never mix.
type Signature struct {
	sorts      []*Sort
	sortByName map[string]*Sort
	kinds      []*Kind
	ops        []*Op
	opsByName  map[string][]*Op
	numbers    *Numbers

	variables struct {
		sync.Mutex // commands name new variables while other goroutines work
		ops        map[*Sort]*Op
		terms      map[variableKey]Term
		order      *NameOrder
	}
}

// NewSignature returns an empty signature.
func NewSignature() *Signature {
	return &Signature{sortByName: map[string]*Sort{}}
}

// AddSort returns the sort called name, adding it if it is new.
func (s *Signature) AddSort(name string) *Sort {
	sort := s.sortByName[name]
	if sort == nil {
		sort = &Sort{Name: name}
		s.sortByName[name] = sort
		s.sorts = append(s.sorts, sort)
	}
	return sort
}

// AddSubsort puts sub below super.
func (s *Signature) AddSubsort(sub, super *Sort) {
	if !slices.Contains(sub.Supersorts, super) {
		sub.Supersorts = append(sub.Supersorts, super)
		super.Subsorts = append(super.Subsorts, sub)
	}
}

// CloseSorts computes the kinds. After an error, such as a [*CycleError], the signature is of no use.
func (s *Signature) CloseSorts() error {
	s.opsByName = make(map[string][]*Op, 2*len(s.sorts)) // a guess that spares most of its growth
	for _, sort := range s.sorts {
		if sort.Kind == nil {
			kind, err := newKind(sort, len(s.kinds))
			if err != nil {
				return err
			}
			s.kinds = append(s.kinds, kind)
		}
	}
	return nil
}

// Declare adds a declaration. Those with the same name and kinds share one operator,
// which takes its attributes from the first. On an error the operator is still
// usable: it lacks the attributes that were at fault.
func (s *Signature) Declare(name string, domain []*Sort, result *Sort, a Attributes) (*Op, error) {
	decl := Decl{Domain: slices.Clone(domain), Result: result, Ctor: a.Ctor}
	err := a.repair(decl)
	for _, op := range s.opsByName[name] {
		if (op.Poly == nil) == (a.Poly == nil) && op.Result == result.Kind && slices.EqualFunc(op.Domain, domain, func(k *Kind, s *Sort) bool { return k == s.Kind }) {
			op.Decls = append(op.Decls, decl)
			if err == nil && !op.sameAxioms(&a) {
				err = errors.New("its attributes differ from those of an earlier declaration in the same kinds")
			}
			return op, err
		}
	}
	op := s.newOp(name, decl, a, len(s.ops))
	s.ops = append(s.ops, op)
	s.opsByName[name] = append(s.opsByName[name], op)
	return op, err
}

// CloseOps ends the declarations. Terms can be built from here on.
func (s *Signature) CloseOps() {
	for _, op := range s.ops {
		op.close()
	}
}

// SetHook attaches a built-in meaning to op. A numeral built before the hooks of
// its operators are set is not valid afterwards.
func (s *Signature) SetHook(op *Op, h *Hook) {
	if op.Hook == nil {
		op.Hook = h
	}
	switch h.Name {
	case "SuccSymbol":
		if numbers := newNumbers(op, h); s.numbers == nil {
			s.numbers = numbers
		}
	case "MinusSymbol":
		if succ := h.Ops["succSymbol"]; succ != nil && succ.numbers != nil {
			succ.numbers.setMinus(op)
		}
	case "StringSymbol", "QuotedIdentifierSymbol", "FloatSymbol":
		op.addLiterals(h)
	}
}

// SetIdentity gives op the element that its LeftID and RightID attributes speak of.
func (s *Signature) SetIdentity(op *Op, identity Term) { op.Identity = identity }

// Sort returns the sort called name, or nil.
func (s *Signature) Sort(name string) *Sort { return s.sortByName[name] }

// Sorts returns the sorts in order of declaration.
func (s *Signature) Sorts() []*Sort { return s.sorts }

// Kinds returns the kinds in order of their first sort.
func (s *Signature) Kinds() []*Kind { return s.kinds }

// Ops returns the operators in order of declaration.
func (s *Signature) Ops() []*Op { return s.ops }

// OpsNamed returns the operators called name, of any arity and kinds.
func (s *Signature) OpsNamed(name string) []*Op { return s.opsByName[name] }

// Numbers returns the first family of numerals, or nil.
func (s *Signature) Numbers() *Numbers { return s.numbers }

// Hooked returns the first operator whose hook is called name, or nil.
func (s *Signature) Hooked(name string) *Op {
	for _, op := range s.ops {
		if op.Hook != nil && op.Hook.Name == name {
			return op
		}
	}
	return nil
}
