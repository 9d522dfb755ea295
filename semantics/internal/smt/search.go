package smt

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A search looks for a proof and for a refutation of one question.
type search struct {
	prover *Prover
	totals map[*logic.Function]*logic.Term
	denial []*logic.Term
	open   [][]*logic.Term // the cases of the denial that no tactic has closed

	opaque  bool // the denial has something with no encoding, so its models mean nothing
	model   *model
	certain []*logic.Term // what values must satisfy too, to refute the goal beyond doubt
	doubt   string        // why z3's answers may decide nothing
}

func (p *Prover) newSearch(ctx context.Context, q Question) (s *search, err error) {
	s = &search{prover: p, denial: q.denial()}
	if compute(q.Goal) == logic.False { // all that is left to find is a way to come here
		s.denial = slices.DeleteFunc(q.Hypotheses(), func(h *logic.Term) bool { return compute(h) == logic.True })
	}
	e := newEncoder(nil)
	if e.script(s.denial); e.opaque {
		s.opaque, s.doubt = true, noDoubles
	}

	var shown []*logic.Var
	for _, v := range logic.Free(s.denial...) {
		if v.Doubt != "" {
			s.certain, s.doubt = append(s.certain, logic.Not(v.Term())), cmp.Or(s.doubt, v.Doubt)
		} else if v.Sort.Basic != logic.Double {
			shown = append(shown, v)
		}
	}
	s.model = newModel(shown)

	hypotheses := q.Hypotheses()
	for i, h := range hypotheses {
		hypotheses[i] = chained(h)
	}
	for _, denial := range denials(q.Goal) {
		s.open = append(s.open, slices.Concat(hypotheses, denial))
	}
	s.totals, err = p.induct(ctx, s.denial)
	return s, err
}

// tries starts with small values, as most faults show there and those are easy to read.
func (s *search) tries() []try {
	tries := []try{func(ctx context.Context, patience time.Duration) (Result, error) {
		return s.refute(ctx, s.model.small, patience)
	}}
	for _, t := range tactics {
		tries = append(tries, func(ctx context.Context, patience time.Duration) (Result, error) { return s.apply(ctx, t, patience) })
	}
	return append(tries, s.whole)
}

func (s *search) undecided(reason string) Result {
	return Result{Verdict: Undecided, Reason: cmp.Or(s.doubt, reason)}
}

// apply tries a tactic on each open case.
func (s *search) apply(ctx context.Context, t tactic, patience time.Duration) (Result, error) {
	closed, err := s.prover.unsatisfiable(ctx, t, s.open, patience)
	if err != nil {
		return Result{}, err
	}
	var left [][]*logic.Term
	for i, formulas := range s.open {
		if !closed[i] {
			left = append(left, formulas)
		}
	}
	if s.open = left; left == nil {
		return Result{Verdict: Proved}, nil
	}
	return Result{}, nil
}

// whole gives z3 the question as it stands, with its recursive definitions.
func (s *search) whole(ctx context.Context, patience time.Duration) (Result, error) {
	said, err := s.prover.run(ctx, timeout(patience)+newEncoder(s.totals).script(s.denial)+checkSat, patience)
	switch first, _ := answer(said); {
	case first == "unsat":
		return Result{Verdict: Proved}, nil
	case first == "sat":
		// Small values may exist though the first try was too short to find them.
		if result, err := s.refute(ctx, s.model.small, patience); err != nil || result.Verdict != "" {
			return result, err
		}
		return s.refute(ctx, nil, patience)
	case strings.HasPrefix(first, "(error"):
		s.doubt = "z3 failed: " + first
	}
	return Result{}, err
}

// refute looks for values within bounds that satisfy the denial.
func (s *search) refute(ctx context.Context, bounds []*logic.Term, patience time.Duration) (Result, error) {
	if s.opaque {
		return Result{}, nil
	}
	e := newEncoder(s.totals)
	script := e.script(slices.Concat(s.denial, s.certain, bounds, s.model.declared))
	said, err := s.prover.run(ctx, timeout(patience)+script+checkSat+s.model.request(e), patience)
	if first, rest := answer(said); first == "sat" {
		return Result{Verdict: Refuted, Values: s.model.read(values(rest))}, nil
	}
	return Result{}, err
}
