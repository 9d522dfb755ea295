package smt

import (
	"context"
	"errors"
	"os/exec"
	"slices"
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
	if q.Goal.Fold() == logic.True || compute(q.Goal) == logic.True {
		return Result{Verdict: Proved}
	}
	return Result{}
}

// glance is how long z3 first gets for a script.
const glance = 250 * time.Millisecond

// Screen decides the easy questions with one z3, as starting it takes longer than most
// answers. It gives the others no verdict.
func (p *Prover) Screen(ctx context.Context, questions []Question) ([]Result, error) {
	results := make([]Result, len(questions))
	var asked []*Result
	var lists [][]*logic.Term
	for i, q := range questions {
		if results[i] = q.plain(); results[i].Verdict == "" {
			asked, lists = append(asked, &results[i]), append(lists, q.denial())
		}
	}
	if asked == nil {
		return results, nil
	}
	proved, err := p.unsatisfiable(ctx, tactics[0], lists, glance)
	for i := range proved {
		if proved[i] {
			asked[i].Verdict = Proved
		}
	}
	return results, err
}

// Follow reports which goals follow from those of their hypotheses that have no
// quantifier. Without those z3 is as quick to say no as to say yes.
func (p *Prover) Follow(ctx context.Context, questions []Question) ([]bool, error) {
	lists := make([][]*logic.Term, len(questions))
	for i, q := range questions {
		lists[i] = []*logic.Term{unquantified(logic.And(q.Hypotheses()...)), logic.Not(q.Goal)}
	}
	return p.unsatisfiable(ctx, tactics[0], lists, max(glance, p.limit/10))
}

// unquantified returns a consequence of t that has no binder.
func unquantified(t *logic.Term) *logic.Term {
	switch {
	case t.Op == logic.Conjunction || t.Op == logic.Disjunction:
		return t.Map(unquantified)
	case hasBinder(t):
		return logic.True
	}
	return t
}

func hasBinder(t *logic.Term) bool { return t.Binds() || slices.ContainsFunc(t.Args, hasBinder) }

// A try gives z3 some time for each of its scripts, and may come to no verdict.
type try func(ctx context.Context, patience time.Duration) (Result, error)

var errTimeUp = errors.New("the time for one question is up")

// Decide answers a question within the prover's limit. One try often ends at once where
// another would never end, so they take turns, and those that ran out of time get more.
func (p *Prover) Decide(ctx context.Context, q Question) (Result, error) {
	if result := q.plain(); result.Verdict != "" {
		return result, nil
	}
	s, err := p.newSearch(ctx, q)
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, p.limit, errTimeUp)
	defer cancel()
	for tries, patience := s.tries(), glance; tries != nil; patience *= 3 {
		var unfinished []try
		for _, try := range tries {
			start := time.Now()
			switch result, err := try(ctx, patience); {
			case errors.Is(err, errTimeUp):
				return s.undecided("z3 found no answer in " + p.limit.String()), nil
			case err != nil || result.Verdict != "":
				return result, err
			case time.Since(start) >= patience:
				unfinished = append(unfinished, try)
			}
		}
		tries = unfinished
	}
	return s.undecided("z3 gave up"), nil
}
