// Package hoare finds the weakest precondition and the proof obligations of guarded commands.
//
// A language translates its programs to the commands here, in which every fault
// of an expression has become an [Assert], and every call an assertion of the
// precondition and an assumption of the postcondition. [Weakest] then works backwards
// by substitution, as the textbooks do. Its formulas can double at each selection, so
// [Derive] finds the obligations by running forwards over symbols, which names each
// value where paths join and stays linear in the program.
package hoare

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// Options say what is to be proved.
type Options struct {
	Pre, Post  *source.File // of the main block, in the program's language; either may be nil
	Overflow   bool         // prove too that integers fit their type
	FirstGuard bool         // only the first true guard is taken, not any
	TrustInput bool         // assume what a precondition says of the values just read
}

// An Annotator is the Syntax of a language that translates its own programs.
type Annotator interface {
	Annotated(Options) (*Program, error)
}

// A Program is what a language makes of one of its programs.
type Program struct {
	Units     []*Unit
	Provisos  []string // sentences on what a proof takes for granted
	Unbounded bool     // the language has no overflow
}

// A Unit is a procedure or a main block, which is proved by itself.
type Unit struct {
	Title string
	Span  source.Span
	Entry []Command // gives every free variable a value, and assumes the precondition
	Body  []Command // ends by asserting the postcondition

	Integers []*logic.Var // the parameters by which a recursion may be measured; Entry gives them their arguments
}

// A Command is an Assign, a Havoc, an Assume, an Assert, an If, a Loop or a Call.
type Command interface{ isCommand() }

type (
	// Assign gives variables their values all at once.
	Assign struct {
		Targets []*logic.Var
		Values  []*logic.Term
	}

	// Havoc gives variables any values of their types.
	Havoc struct{ Targets []*logic.Var }

	// Assume keeps only the runs in which a formula holds.
	Assume struct {
		Formula *logic.Term
		Why     string // "" for what is too plain to be shown
		Span    source.Span
	}

	// Assert demands a formula, which is assumed from then on.
	Assert struct {
		Formula *logic.Term
		Purpose string
		Span    source.Span

		// Doubt says why values that make the formula false show no fault of the program.
		Doubt string
		// Aside marks a formula that is not assumed afterwards.
		Aside bool
	}

	// If takes any branch whose guard holds. That some guard holds is asserted before it.
	If struct {
		Branches []Branch
		Span     source.Span
	}

	// Loop stands for any turn of a loop, and then for its end. The invariant is asserted
	// before it, assumed in Head, and asserted again at the end of each branch.
	Loop struct {
		Head     []Command
		Branches []Branch
		Span     source.Span
	}

	// Call only marks where a procedure is entered, for the proof that recursion ends.
	Call struct {
		Callee    string        // the Title of its unit
		Arguments []*logic.Term // for its Integers
	}
)

// A Branch is a guarded command.
type Branch struct {
	Guard *logic.Term
	Body  []Command
	Span  source.Span
}

func (Assign) isCommand() {}
func (Havoc) isCommand()  {}
func (Assume) isCommand() {}
func (Assert) isCommand() {}
func (If) isCommand()     {}
func (Loop) isCommand()   {}
func (Call) isCommand()   {}

// Set returns the assignment of one value.
func Set(v *logic.Var, value *logic.Term) Assign {
	return Assign{[]*logic.Var{v}, []*logic.Term{value}}
}

// Guards returns the guard of each branch.
func Guards(branches []Branch) []*logic.Term {
	guards := make([]*logic.Term, len(branches))
	for i, b := range branches {
		guards[i] = b.Guard
	}
	return guards
}

// Targets returns the variables that branches may change, in the order of the text.
func Targets(branches []Branch) []*logic.Var {
	var targets []*logic.Var
	seen := map[*logic.Var]bool{}
	var visit func([]Branch)
	visit = func(branches []Branch) {
		for _, b := range branches {
			for _, c := range b.Body {
				var changed []*logic.Var
				switch c := c.(type) {
				case Assign:
					changed = c.Targets
				case Havoc:
					changed = c.Targets
				case If:
					visit(c.Branches)
				case Loop:
					visit([]Branch{{Body: c.Head}})
					visit(c.Branches)
				}
				for _, v := range changed {
					if !seen[v] {
						seen[v] = true
						targets = append(targets, v)
					}
				}
			}
		}
	}
	visit(branches)
	return targets
}

// Largest returns the size of the largest formula of a unit.
func Largest(u *Unit) int { return max(largest(u.Entry), largest(u.Body)) }

func largest(commands []Command) int {
	size := 0
	for _, c := range commands {
		var branches []Branch
		switch c := c.(type) {
		case Assign:
			for _, value := range c.Values {
				size = max(size, value.Size)
			}
		case Assume:
			size = max(size, c.Formula.Size)
		case Assert:
			size = max(size, c.Formula.Size)
		case If:
			branches = c.Branches
		case Loop:
			size, branches = max(size, largest(c.Head)), c.Branches
		}
		for _, b := range branches {
			size = max(size, b.Guard.Size, largest(b.Body))
		}
	}
	return size
}
