package language

import (
	"context"
	"io"
	"iter"

	"github.com/rewrite/rewrite/strategy"
)

// Run yields the steps that s takes, with input, which may be nil, as standard
// input. If the run aborts or sticks, an error that says so comes last.
func (p *Program) Run(ctx context.Context, input io.Reader, s strategy.Strategy) iter.Seq2[strategy.Step, error] {
	return func(yield func(strategy.Step, error) bool) {
		w := &World{Machine: p.NewMachine(ctx)}
		if input != nil {
			w = w.NewWorld(input)
		}
		defer w.Close()
		if err := w.run(s, yield); err != nil {
			yield(strategy.Step{}, err)
		}
	}
}

func (w *World) run(s strategy.Strategy, yield func(strategy.Step, error) bool) error {
	start, err := w.Reduce(w.Program.Start)
	if err != nil {
		return err
	}
	runner := strategy.NewRunner(w.ctx, w, start, s)
	for {
		step, err := runner.Next()
		if err != nil || step != nil && !yield(*step, nil) {
			return err
		}
		if step == nil {
			break
		}
	}
	status, ended, err := w.End(runner.State())
	if d := status.Diagnostic(); ended && d != nil {
		return d
	}
	return err
}
