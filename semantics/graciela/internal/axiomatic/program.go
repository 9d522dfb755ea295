// Package axiomatic translates a checked GraCieLa program to the commands of package hoare.
//
// Each procedure is proved by itself, from its precondition, and a call knows only
// the contract and which parameters the procedure can change. What is demanded is what
// graciela.maude checks, on every path that any true guard opens, and two things more
// that make a contract mean something: an array is at least as large as its parameter
// declares, and ref arguments that are changed do not overlap.
package axiomatic

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

type translator struct {
	hoare.Options
	changed   map[*syntax.Variable]bool
	functions map[*syntax.Routine]*function
	opaque    int // how many quantifiers over doubles have been met
}

// Translate returns the units of a program. The error is about the options.
func Translate(program *syntax.Program, options hoare.Options) (*hoare.Program, error) {
	if options.Pre != nil {
		return nil, source.Errorf(source.Span{}, "--pre has no meaning in GraCieLa, whose variables start with known values").
			Hintf("give a procedure the precondition")
	}
	t := &translator{Options: options, changed: changedVariables(program)}
	t.defineFunctions(program.Routines)
	result := &hoare.Program{}
	reads := false
	for _, r := range program.Routines {
		if !r.IsFunction {
			result.Units = append(result.Units, t.procedure(r))
			reads = reads || r.Read != nil
		}
	}
	main, err := t.main(program)
	result.Units = append(result.Units, main)
	if reads && options.TrustInput {
		result.Provisos = append(result.Provisos, "The input is taken to be well formed, and to meet the precondition that follows each read.")
	} else if reads {
		result.Provisos = append(result.Provisos, "The input is taken to be well formed.")
	}
	return result, err
}

func (t *translator) main(program *syntax.Program) (*hoare.Unit, error) {
	f := t.newFrame()
	f.statement(program.Main)
	if t.Post != nil {
		post, found := program.Condition(t.Post)
		if found.HasErrors() {
			return nil, found
		}
		f.assert(&syntax.Annotation{Span: post.Where(), Expr: post}, postPurpose(program.Main))
	}
	return &hoare.Unit{Title: "main block", Span: program.Main.Span, Body: f.code}, nil
}

func postPurpose(body syntax.Statement) string {
	purpose := "the postcondition holds"
	syntax.Walk(body, func(s syntax.Statement) {
		if _, loops := s.(*syntax.Do); loops {
			purpose = "the invariant gives the postcondition"
		}
	})
	return purpose
}

func (t *translator) procedure(r *syntax.Routine) *hoare.Unit {
	f := t.newFrame()
	var integers []*logic.Var
	for _, v := range r.Parameters {
		b := f.introduce(v)
		if measured(v) {
			integers = append(integers, b.variable)
		}
		if v.Mode == syntax.Out {
			f.emit(hoare.Set(b.variable, zero(v.Type)))
		} else {
			f.emit(hoare.Havoc{Targets: []*logic.Var{b.variable}})
		}
		for _, size := range b.sizes {
			if size.Op != logic.Numeral {
				f.emit(hoare.Assume{Formula: logic.Make(logic.AtLeast, size, logic.Number(0)), Why: "size of " + v.Name, Span: v.Span})
			}
		}
	}
	// The callers prove the precondition whatever a faulty initial value would come
	// to, so the precondition may be used to show that there is no fault.
	checks := f.preamble(r)
	f.assume(r.Pre, "precondition")
	entry := f.code
	f.code = nil
	f.demand(checks)
	f.statement(r.Body)
	f.assert(r.Post, postPurpose(r.Body))
	return &hoare.Unit{Title: title(r), Span: r.Span, Entry: entry, Body: f.code, Integers: integers}
}

func title(r *syntax.Routine) string { return "procedure " + r.Name }

// measured reports whether a parameter can show that a recursion ends.
func measured(v *syntax.Variable) bool { return v.Mode != syntax.Out && sortOf(v.Type) == logic.Sort{} }

// preamble emits the declarations and the read of a procedure, and returns their checks.
// A variable that is read into is a new one from then on, so the checks keep their meaning.
func (f *frame) preamble(r *syntax.Routine) []hoare.Assert {
	var checks []hoare.Assert
	for _, d := range r.Locals {
		checks = append(checks, f.checksOf(func() { f.declare(d) })...)
	}
	if r.Read != nil {
		for _, target := range r.Read.Targets {
			f.emit(hoare.Havoc{Targets: []*logic.Var{f.introduce(target.Variable).variable}})
		}
	}
	return checks
}
