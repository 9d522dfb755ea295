// Package wp finds a program's weakest precondition and proof obligations, and has z3
// decide them. It takes GraCieLa, and GCL and GuardedUSB without loops.
//
// If every obligation is proved, every run ends without an abort and meets every contract,
// under the provisos that the report states. What cannot be encoded is undecided, never proved.
package wp

import (
	"errors"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/guarded"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/smt"
	"github.com/rewrite/rewrite/semantics/language"
)

// Options say what is to be proved.
type Options struct {
	Pre, Post  string // of the main block, in the program's language; "" for none
	Overflow   bool   // prove too that integers fit their type
	FirstGuard bool   // only the first true guard is taken, not any
	TrustInput bool   // assume what a precondition says of the values just read
}

var (
	// ErrLanguage is the error of [Derive] for a language that has no axiomatic semantics here.
	ErrLanguage = errors.New("wp takes GraCieLa, GCL and GuardedUSB")

	// ErrNoZ3 is the error of [Proof.Decide] where z3 is not installed.
	ErrNoZ3 = smt.ErrNoZ3
)

// A Proof is the obligations of a program and, after Decide, what became of each.
type Proof struct {
	options     Options
	program     *hoare.Program
	outlines    [][]hoare.Line // of each unit
	obligations []*hoare.Obligation
	recursions  map[*hoare.Obligation]*recursion // these are decided by a search, not by their formula
	results     []smt.Result
}

// maxObligation is the size of the largest formula that is printed or sent to z3.
const maxObligation = 1_000_000

// Derive returns the proof obligations of a checked program.
func Derive(syntax language.Syntax, options Options) (*Proof, error) {
	program, err := translate(syntax, hoare.Options{
		Pre: optional("--pre", options.Pre), Post: optional("--post", options.Post),
		Overflow: options.Overflow, FirstGuard: options.FirstGuard, TrustInput: options.TrustInput,
	})
	if err != nil {
		return nil, err
	}
	p := &Proof{options: options, program: program}
	var calls []*hoare.Descent
	for _, unit := range program.Units {
		if hoare.Largest(unit) > maxObligation {
			return nil, source.Errorf(unit.Span, "a formula of the %s has more than %d parts", unit.Title, maxObligation).
				Hintf("split its largest statement or expression")
		}
		outline, made := hoare.Derive(unit)
		p.outlines, calls = append(p.outlines, outline), append(calls, made...)
	}
	p.addRecursions(calls)
	for _, outline := range p.outlines {
		p.collect(outline)
	}
	return p, nil
}

func optional(name, text string) *source.File {
	if text == "" {
		return nil
	}
	return source.New(name, text)
}

func translate(syntax language.Syntax, options hoare.Options) (*hoare.Program, error) {
	switch p := syntax.(type) {
	case hoare.Annotator:
		return p.Annotated(options)
	case guarded.Program:
		return translateGuarded(p.Program, options)
	}
	return nil, ErrLanguage
}

func (p *Proof) collect(lines []hoare.Line) {
	for _, line := range lines {
		if line.Obligation != nil {
			p.obligations = append(p.obligations, line.Obligation)
		}
		p.collect(line.Lines)
	}
}

// Count returns how many obligations were refuted, and how many are neither that nor proved.
func (p *Proof) Count() (refuted, undecided int) {
	undecided = len(p.obligations)
	for _, result := range p.results {
		if result.Verdict != smt.Undecided {
			undecided--
		}
		if result.Verdict == smt.Refuted {
			refuted++
		}
	}
	return refuted, undecided
}
