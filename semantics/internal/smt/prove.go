package smt

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A Verdict is what became of an obligation.
type Verdict string

// The verdicts.
const (
	Proved    Verdict = "proved"
	Refuted   Verdict = "refuted"
	Undecided Verdict = "undecided"
)

// A Result is a verdict and the evidence for it.
type Result struct {
	Verdict Verdict
	Reason  string  // why it is undecided
	Values  []Value // that make the hypotheses true and the goal false
}

// A Prover asks z3. It may be used by many goroutines.
type Prover struct {
	z3    string
	limit time.Duration

	mutex  sync.Mutex
	totals map[*logic.Function]*logic.Term // replaced, never changed; False where no guess held
}

// NewProver returns a prover that gives each question at most limit.
func NewProver(limit time.Duration) (*Prover, error) {
	z3, err := exec.LookPath("z3")
	if err != nil {
		return nil, ErrNoZ3
	}
	return &Prover{z3: z3, limit: limit}, nil
}

const checkSat = "(check-sat)\n"

// A Question asks whether a goal follows from hypotheses, which are fetched only if they are needed.
type Question struct {
	Hypotheses func() []*logic.Term
	Goal       *logic.Term
}

func (q Question) denial() []*logic.Term { return append(q.Hypotheses(), logic.Not(q.Goal)) }

// Script returns the SMT-LIB that is unsatisfiable if the answer is yes. Its functions
// bear the number, since a solver may keep a recursive one across a reset.
func (q Question) Script(number int) string {
	e := newEncoder(nil)
	e.number = number
	return e.script(q.denial()) + checkSat
}

const noDoubles = "doubles are not encoded"

// plain decides a question that needs no solver, or returns no verdict.
func (q Question) plain() Result {
	e := newEncoder(nil)
	if e.text(q.Goal); e.opaque {
		return Result{Verdict: Undecided, Reason: noDoubles}
	}
	if q.Goal.Fold() == logic.True {
		return Result{Verdict: Proved}
	}
	return Result{}
}

// glance is how many milliseconds Screen gives a question.
const glance = 250

// Screen decides the easy questions with one z3, as starting it takes longer than most
// answers. It gives the others no verdict.
func (p *Prover) Screen(ctx context.Context, questions []Question) ([]Result, error) {
	results := make([]Result, len(questions))
	var script strings.Builder
	for i, q := range questions {
		if results[i] = q.plain(); results[i].Verdict != "" {
			continue
		}
		e := newEncoder(nil)
		text := e.script(q.denial())
		if !slices.ContainsFunc(e.definitions, func(d *definition) bool { return d.recursive }) {
			fmt.Fprintf(&script, "(echo \"#%d\")(set-option :timeout %d)\n%s%s(reset)\n", i, glance, text, checkSat)
		}
	}
	if script.Len() == 0 {
		return results, nil
	}
	said, err := p.run(ctx, script.String(), p.limit)
	for i := range results {
		if strings.Contains(said, fmt.Sprintf("#%d\nunsat\n", i)) {
			results[i].Verdict = Proved
		}
	}
	return results, err
}

// Decide answers a question with a z3 of its own.
func (p *Prover) Decide(ctx context.Context, q Question) (Result, error) {
	if result := q.plain(); result.Verdict != "" {
		return result, nil
	}
	e, formulas := newEncoder(nil), q.denial()
	e.script(formulas)
	totals, err := p.induct(ctx, e)
	if err != nil {
		return Result{}, err
	}
	first, err := p.check(ctx, totals, formulas)
	switch {
	case err != nil:
		return Result{}, err
	case first == "unsat":
		return Result{Verdict: Proved}, nil
	case e.opaque:
		return Result{Verdict: Undecided, Reason: noDoubles}, nil
	}
	return p.refute(ctx, totals, formulas, first)
}

// check returns "sat", "unsat", or why z3 gave neither.
func (p *Prover) check(ctx context.Context, totals map[*logic.Function]*logic.Term, formulas []*logic.Term) (string, error) {
	said, err := p.run(ctx, newEncoder(totals).script(formulas)+checkSat, p.limit)
	first, _ := answer(said)
	return first, err
}

// refute looks for values that satisfy formulas with no doubt, small ones first.
// Those are worth a try even where z3 found no answer.
func (p *Prover) refute(ctx context.Context, totals map[*logic.Function]*logic.Term, formulas []*logic.Term, first string) (Result, error) {
	result := Result{Verdict: Undecided}
	switch first {
	case "timeout":
		result.Reason = "z3 found no answer in " + p.limit.String()
	case "unknown", "sat":
		result.Reason = "z3 gave up"
	default:
		result.Reason = "z3 failed: " + strings.TrimSpace(first)
	}
	var shown []*logic.Var
	for _, v := range logic.Free(formulas...) {
		if v.Doubt != "" {
			formulas, result.Reason = append(formulas, logic.Not(v.Term())), v.Doubt
		} else if v.Sort.Basic != logic.Double {
			shown = append(shown, v)
		}
	}
	m := newModel(shown)
	attempts := [][]*logic.Term{m.small}
	if first == "sat" {
		attempts = append(attempts, nil)
	}
	for _, bounds := range attempts {
		e, limit := newEncoder(totals), p.limit
		if bounds != nil {
			limit /= 2
		}
		script := e.script(slices.Concat(formulas, bounds, m.declared)) + checkSat + m.request(e)
		said, err := p.run(ctx, script, limit)
		if err != nil {
			return Result{}, err
		}
		if first, rest := answer(said); first == "sat" {
			return Result{Verdict: Refuted, Values: m.read(values(rest))}, nil
		}
	}
	return result, nil
}
