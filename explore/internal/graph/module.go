package graph

import (
	"context"
	"runtime"
	"slices"

	"github.com/rewrite/rewrite/explore/internal/store"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// Rewriter returns a walker whose moves are m's one-step rewrites.
func Rewriter(m *rules.Machine) Walker {
	return Walker{Rewrites: &m.Rewrites, Moves: func(s store.State, yield func(Move) bool) error {
		return m.Successors(s.Term, func(step rules.Step) bool {
			return yield(Move{To: store.State{Term: step.Result}, Rule: step.Rule, Thread: -1})
		})
	}}
}

// Machines returns a source of untraced machines that are set up as m is now.
func Machines(m *rules.Machine) func(context.Context) *rules.Machine {
	module, hooks, limits := m.Module(), m.Hooks, m.Limits
	return func(ctx context.Context) *rules.Machine {
		fresh := module.NewMachine(ctx)
		fresh.Hooks, fresh.Limits = hooks, limits
		return fresh
	}
}

// Cores returns the number of jobs to run when a user asks for that many, 0 being all cores.
func Cores(jobs int) int {
	if jobs <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(jobs, 4*runtime.NumCPU())
}

// Jobs is Cores for work on m's behalf. A trace shows the order of the work, and so
// does the count of rewrites when results are remembered: then there is one job.
func Jobs(m *rules.Machine, jobs int) int {
	if m.Tracer != nil || slices.ContainsFunc(m.Module().Signature.Ops(), func(op *term.Op) bool { return op.Memo }) {
		return 1
	}
	return Cores(jobs)
}
