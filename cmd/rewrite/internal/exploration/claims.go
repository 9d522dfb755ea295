package exploration

import (
	"errors"
	"sync/atomic"

	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

type (
	test     = explore.Test[*system]
	property = explore.Property[*system]
)

// An expression is part of a claim.
type expression struct {
	text    string
	defined atomic.Bool // in some state where it was tried
}

// properties checks the claims, and reports the errors of them all.
func (r *shared) properties() ([]property, error) {
	var properties []property
	var diagnostics source.Diagnostics
	for _, claim := range r.Claims {
		if (claim.Kind == Reach || claim.Kind == LTL) && len(r.Claims) > 1 {
			return nil, source.Errorf(source.Span{}, "--%s cannot be checked together with another property", claim.Kind).
				Hintf("explore once for each; only --invariant and --final go together")
		}
		p, err := r.property(claim)
		if ds, ok := errors.AsType[source.Diagnostics](err); ok {
			diagnostics = append(diagnostics, ds...)
		} else if err != nil {
			return nil, err
		}
		properties = append(properties, p)
	}
	if len(diagnostics) > 0 {
		return nil, diagnostics
	}
	return properties, nil
}

func (r *shared) property(claim Claim) (property, error) {
	file := source.New("--"+string(claim.Kind), claim.Text)
	if claim.Kind == LTL {
		return r.temporal(file)
	}
	holds, err := r.test(file.Span(0, len(file.Text)))
	switch claim.Kind {
	case Invariant:
		return explore.Invariant(holds), err
	case Reach:
		return explore.Reach(holds), err
	}
	return explore.Final(func(s *system, state explore.State) (bool, bool, error) {
		if status, err := s.ending(state); err != nil || status.Kind != language.Done {
			return false, false, err
		}
		return holds(s, state)
	}), err
}

// failedAtom is no expression of any language.
const failedAtom = "{\x00}"

func (r *shared) temporal(file *source.File) (property, error) {
	formula, err := explore.ParseFormula(file.Name, file.Text)
	if err != nil {
		return property{}, err
	}
	var atoms []test
	for _, atom := range formula.Atoms() {
		holds, err := r.test(file.Span(atom.Offset, atom.Offset+len(atom.Text)))
		if err != nil {
			return property{}, err
		}
		atoms = append(atoms, holds)
	}
	if r.Strategy != nil {
		// What leads to a failure of the strategy is no run, so it is no counterexample.
		formula, err = explore.ParseFormula(file.Name, "("+file.Text+`) \/ <> `+failedAtom)
		atoms = append(atoms, (*system).fails)
	}
	return explore.Temporal(formula, atoms, r.Fair), err
}

// test compiles the expression at span. Its errors, now and later, point into the whole flag.
func (r *shared) test(span source.Span) (test, error) {
	p, err := r.Program.Property(span.Text())
	if err == nil && len(p.Warnings) > 0 && r.Warn != nil {
		_ = relocate(p.Warnings, span) // they are moved in place
		r.Warn(p.Warnings...)
	}
	e := &expression{text: span.Text()}
	r.expressions = append(r.expressions, e)
	return func(s *system, state explore.State) (holds, defined bool, err error) {
		if holds, defined, err = s.Holds(p, state.Term); err != nil {
			err = relocate(err, span)
		}
		if defined && !e.defined.Load() {
			e.defined.Store(true)
		}
		return holds, defined, err
	}, relocate(err, span)
}

func relocate(err error, to source.Span) error {
	diagnostics, _ := errors.AsType[source.Diagnostics](err)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		diagnostics = append(diagnostics, d)
	}
	for _, d := range diagnostics {
		if d.Span.File != nil && d.Span.File.Text == to.Text() {
			d.Span = to.File.Span(to.Start+d.Span.Start, to.Start+d.Span.End)
		}
	}
	return err
}
