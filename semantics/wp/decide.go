package wp

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/smt"
)

const (
	maxProvers = 4  // at a time
	batch      = 32 // obligations are screened together
)

func question(o *hoare.Obligation) smt.Question {
	return smt.Question{Hypotheses: o.Hypotheses, Goal: o.Formula}
}

// Decide asks z3 about each obligation, for at most limit a question. If it fails or
// ctx ends, the obligations that were not reached are undecided.
func (p *Proof) Decide(ctx context.Context, limit time.Duration) error {
	prover, err := smt.NewProver(limit)
	if err != nil {
		return err
	}
	questions := make([]smt.Question, len(p.obligations))
	for i, o := range p.obligations {
		questions[i] = question(o)
	}
	p.results = make([]smt.Result, len(questions))
	err = together(ctx, (len(questions)+batch-1)/batch, func(ctx context.Context, i int) error {
		results, err := prover.Screen(ctx, questions[i*batch:min((i+1)*batch, len(questions))])
		for j, result := range results {
			if at := i*batch + j; p.recursions[p.obligations[at]] == nil {
				p.results[at] = result
			}
		}
		return err
	})
	if err == nil {
		err = together(ctx, len(questions), func(ctx context.Context, i int) (err error) {
			if r := p.recursions[p.obligations[i]]; r != nil {
				p.results[i], err = r.decide(ctx, prover, limit)
			} else if p.results[i].Verdict == "" {
				p.results[i], err = prover.Decide(ctx, questions[i])
			}
			return err
		})
	}
	for i, o := range p.obligations {
		switch result := &p.results[i]; {
		case result.Verdict == "":
			result.Verdict, result.Reason = smt.Undecided, "the work was stopped"
		case result.Verdict != smt.Proved && o.Doubt != "":
			result.Verdict, result.Reason = smt.Undecided, o.Doubt
		}
	}
	return err
}

// together does n jobs on a few cores, until one fails.
func together(ctx context.Context, n int, job func(context.Context, int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), maxProvers) {
		workers.Go(func() {
			for i := int(taken.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
				if err := job(ctx, i); err != nil {
					stop(err)
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
