package smt

import (
	"context"
	"maps"
	"strings"
	"time"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// The guesses at a measure are made from this many parameters, and each gets this long.
const (
	maxMeasured   = 4
	guessDuration = 500 * time.Millisecond
)

// induct returns, for each recursive function that formulas use, a domain on which it
// has a value. Unfolding alone would never show that for a symbolic argument.
func (p *Prover) induct(ctx context.Context, formulas []*logic.Term) (map[*logic.Function]*logic.Term, error) {
	e := newEncoder(nil)
	e.script(formulas)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, f := range e.finished {
		if !f.Defines || p.totals[f] != nil {
			continue
		}
		total, err := p.total(ctx, f)
		if err != nil {
			return nil, err
		}
		totals := map[*logic.Function]*logic.Term{f: total}
		maps.Copy(totals, p.totals)
		p.totals = totals
	}
	return p.totals, nil
}

// total returns the union of the domains of f that are closed under its recursive
// calls while some measure falls and is not negative.
func (p *Prover) total(ctx context.Context, f *logic.Function) (*logic.Term, error) {
	var guesses, failures []*logic.Term
	for _, domain := range f.Domains {
		for _, measure := range measures(f) {
			guess := &logic.Var{Name: "guess", Sort: logic.Sort{Basic: logic.Bool}}
			guesses = append(guesses, guess.Term())
			failures = append(failures, logic.Make(logic.Equal, guess.Term(), logic.And(domain, logic.Not(step(f, f.Body, domain, measure)))))
		}
	}
	e := newEncoder(p.totals)
	script := timeout(guessDuration) + e.script(failures)
	for _, guess := range guesses {
		script += "(push)(assert " + e.text(guess) + ")(check-sat)(pop)\n"
	}
	said, err := p.run(ctx, script, p.limit)
	if err != nil || strings.Contains(said, "error") {
		return logic.False, err
	}
	held := make([]*logic.Term, len(f.Domains))
	for i := range held {
		held[i] = logic.False
	}
	for i, word := range strings.Fields(said) {
		if d := i / len(measures(f)); word == "unsat" {
			held[d] = f.Domains[d]
		}
	}
	return logic.Or(held...), nil
}

// step replaces each recursive use of f in t by the hypothesis of the induction.
func step(f *logic.Function, t, domain, measure *logic.Term) *logic.Term {
	if t.Function != f {
		return t.Map(func(arg *logic.Term) *logic.Term { return step(f, arg, domain, measure) })
	}
	arguments := logic.Pair(f.Parameters, t.Args)
	return logic.And(domain.Substitute(arguments),
		logic.Make(logic.AtLeast, measure, logic.Number(0)), logic.Make(logic.Less, measure.Substitute(arguments), measure))
}

// measures returns the size of each integer parameter, their sum, and their differences.
func measures(f *logic.Function) []*logic.Term {
	var integers, all []*logic.Term
	sum := logic.Number(0)
	for _, v := range f.Parameters {
		if v.Sort == (logic.Sort{}) && len(integers) < maxMeasured {
			size := logic.Make(logic.Abs, v.Term())
			for _, other := range integers {
				all = append(all, logic.Make(logic.Minus, v.Term(), other), logic.Make(logic.Minus, other, v.Term()))
			}
			integers, all, sum = append(integers, v.Term()), append(all, size), logic.Make(logic.Plus, sum, size)
		}
	}
	return append(all, sum)
}
