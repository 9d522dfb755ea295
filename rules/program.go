package rules

import (
	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A program is a statement made ready to run: analysed for the plain path, then compiled.
type program struct {
	*Statement
	order    int // among the module's statements, from 1
	scope    match.Scope
	lhs      *match.Pattern
	patterns []*match.Pattern // of each fragment that has one
	extend   bool             // the left side may match a portion of its subject
	// collapsed marks a statement's second program, for the lists, multisets and towers of other operators.
	collapsed bool

	guard  guard      // of an equation that is passed its arguments
	match  step       // matches, and solves the condition; for a rule, it also hands on each result
	rhs    evaluation // of an equation: in tail position
	places []place    // by variable
	size   int        // of its frame
}

// analyse prepares a statement whose given variables will be bound beforehand.
func (mod *Module) analyse(s *Statement, given []term.Term, extend bool) *program {
	p := &program{Statement: s, extend: extend, patterns: make([]*match.Pattern, len(s.Condition))}
	p.scope = match.Scope{Variables: append([]term.Term(nil), given...), Constrained: mod.constrains, Occurrences: s.occurrences}
	p.lhs = p.scope.Pattern(s.LHS, extend && (s.LHS.Op().Assoc || s.LHS.Op().Iter))
	for i, f := range s.Condition {
		if _, pattern := f.sides(); !pattern.IsNil() {
			p.patterns[i] = p.scope.Pattern(pattern, false)
		}
	}
	return p
}

// blank returns a copy of p that is yet to be compiled.
func (p *program) blank() *program {
	fresh := *p
	fresh.guard, fresh.match, fresh.rhs, fresh.places, fresh.size = guard{}, nil, nil, nil, 0
	return &fresh
}

// occurrences counts those of a variable in the left side and the condition.
func (s *Statement) occurrences(variable term.Term) int {
	n := occurrences(variable, s.LHS)
	for _, f := range s.Condition {
		n += occurrences(variable, f.LHS) + occurrences(variable, f.RHS)
	}
	return n
}

func occurrences(variable, t term.Term) (n int) {
	switch {
	case t.IsNil():
		return 0
	case t.IsVar() && t.Equal(variable):
		return 1
	}
	for _, sub := range t.Subterms() {
		n += occurrences(variable, sub)
	}
	return n
}

// substitution pairs the variables with their values.
func (p *program) substitution(values []term.Term) Substitution {
	s := make(Substitution, len(values))
	for i, value := range values {
		s[i] = Binding{p.scope.Variables[i], value}
	}
	return s
}

// instance returns t under a substitution, not reduced.
func (p *program) instance(t term.Term, values []term.Term) term.Term {
	return t.Substitute(func(variable term.Term) term.Term { return values[p.scope.Slot(variable)] })
}

// values reads the variables out of a frame in which they are all bound.
func (p *program) values(m *Machine, f frame) []term.Term {
	values := make([]term.Term, len(p.places))
	for i := range values {
		values[i] = p.places[i].get(m, f)
	}
	return values
}
