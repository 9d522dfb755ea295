package term

import (
	"math"
	"slices"
	"strings"
)

// A Sort is a type of terms.
type Sort struct {
	Name string
	Kind *Kind
	// Index is the sort's place in Kind.Sorts, where it comes after its supersorts.
	Index int
	// Subsorts and Supersorts are the neighbours that were declared.
	Subsorts, Supersorts []*Sort

	below []bool
}

// Leq reports whether s is t or one of its subsorts.
func (s *Sort) Leq(t *Sort) bool { return s.Kind == t.Kind && t.below[s.Index] }

// Below says, by index, which sorts of the kind are s or its subsorts. It is read only.
func (s *Sort) Below() []bool { return s.below }

// IsKind reports whether s is the sort that a term has when it has only a kind.
func (s *Sort) IsKind() bool { return s.Index == 0 }

func (s *Sort) String() string { return s.Name }

// A Kind is a set of sorts connected by subsort declarations.
type Kind struct {
	// Sorts starts with the kind's own sort, which is above all others.
	Sorts []*Sort
	Index int

	maximal int
	lists   []*Op
}

// Top returns the sort of the terms that have this kind and no more.
func (k *Kind) Top() *Sort { return k.Sorts[0] }

// Lists returns the operators of the kind that are associative and not commutative.
func (k *Kind) Lists() []*Op { return k.lists }

func (k *Kind) String() string { return k.Top().Name }

// A CycleError says that a sort was declared below itself.
type CycleError struct{ Sort *Sort }

func (e *CycleError) Error() string { return "the subsorts of " + e.Sort.Name + " form a cycle" }

// maxSorts is the most sorts in a kind: a node has 16 bits for its own.
const maxSorts = math.MaxUint16 - 1

// newKind gathers the sorts connected to first, and numbers them as Maude does.
func newKind(first *Sort, index int) (*Kind, error) {
	k := &Kind{Index: index}
	k.Sorts = []*Sort{{Kind: k}}
	waiting := map[*Sort]int{} // supersorts not yet numbered
	var members []*Sort
	var visit func(*Sort)
	visit = func(s *Sort) {
		if s.Kind != nil {
			return
		}
		s.Kind, waiting[s] = k, len(s.Supersorts)
		members = append(members, s)
		for _, sub := range s.Subsorts {
			visit(sub)
		}
		if len(s.Supersorts) == 0 {
			k.Sorts = append(k.Sorts, s)
		}
		for _, super := range s.Supersorts {
			visit(super)
		}
	}
	visit(first)
	k.maximal = len(k.Sorts) - 1
	for i := 1; i < len(k.Sorts); i++ {
		k.Sorts[i].Index = i
		for _, sub := range k.Sorts[i].Subsorts {
			if waiting[sub]--; waiting[sub] == 0 {
				k.Sorts = append(k.Sorts, sub)
			}
		}
	}
	if i := slices.IndexFunc(members, func(s *Sort) bool { return s.Index == 0 }); i >= 0 {
		return nil, &CycleError{onCycle(members[i], len(members))}
	}
	if len(k.Sorts) > maxSorts {
		return nil, errTooManySorts
	}
	k.closeOrder()
	return k, nil
}

// onCycle climbs from a sort that could not be numbered until it must be on a cycle.
func onCycle(s *Sort, steps int) *Sort {
	for range steps {
		s = s.Supersorts[slices.IndexFunc(s.Supersorts, func(t *Sort) bool { return t.Index == 0 })]
	}
	return s
}

func (k *Kind) closeOrder() {
	names := make([]string, k.maximal)
	for i, s := range k.Sorts[1 : 1+k.maximal] {
		names[i] = s.Name
	}
	k.Top().Name = "[" + strings.Join(names, ",") + "]"
	for i, s := range slices.Backward(k.Sorts) {
		s.below = make([]bool, len(k.Sorts))
		for j := i; j < len(k.Sorts); j++ {
			s.below[j] = i == 0 || i == j || slices.ContainsFunc(s.Subsorts, func(sub *Sort) bool { return sub.below[j] })
		}
	}
}
