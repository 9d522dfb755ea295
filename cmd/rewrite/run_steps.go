package main

import (
	"context"
	"errors"
	"time"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// A run is one run of a program, with all that is reported of it.
type run struct {
	*runFlags
	session *session
	ctx     context.Context
	world   *language.World
	runner  *strategy.Runner
	began   time.Time

	answers    func() (string, error) // standard input, which a program and a person may share
	closeInput func()

	detail  trace.Detail
	report  trace.Format // nil if standard output is the program's
	printed *trace.Spool // nil unless the report keeps the output
	tally   trace.Tally  // nil without --stats
	warned  map[source.Span]bool
	shown   trace.Step

	replayed bool // the witness of --replay has been taken to its end
	undoable bool
	marks    []mark // one for each step, if they can be undone
	lost     error  // the spool's failure
}

func (f *runFlags) newRun(ctx context.Context, s *session, program *language.Program) (*run, error) {
	r := &run{runFlags: f, session: s, ctx: ctx, began: time.Now(), detail: f.detail(), warned: map[source.Span]bool{}}
	r.world = &language.World{Machine: program.NewMachine(ctx), Confine: s.confine, Seed: f.strategy.seed(), OnPasted: s.report}
	r.world.OnChance = func() { f.strategy.announceSeed(s) }
	r.world.OnOutput = func(step strategy.Step) { r.deliver(&step) }
	r.world.Brief = r.detail == trace.None || r.detail == trace.Labels && f.format == "text"
	r.report = f.newFormat(s, r.world.Machine)
	if _, keeps := r.report.(trace.Keeper); keeps {
		r.printed = new(trace.Spool)
	}
	if f.stats {
		r.tally = trace.Tally{}
	}
	if err := r.openInput(); err != nil {
		return nil, err
	}
	if err := r.begin(); err != nil {
		r.close()
		return nil, err
	}
	return r, nil
}

func (r *run) openInput() (err error) {
	r.world.Input, r.closeInput, err = r.session.openInput(r.ctx, r.program.input)
	if r.answers = r.world.Input; r.program.input != "" && r.program.input != "-" {
		r.answers = r.session.typedLines(r.ctx)
	}
	return err
}

func (r *run) begin() error {
	chosen, err := r.strategy.choose(r)
	if err != nil {
		return err
	}
	if r.witness != nil {
		chosen = r.replaying(chosen)
	}
	start, err := r.world.Reduce(r.world.Program.Start)
	if err != nil {
		return err
	}
	opening, err := r.world.Drain(start)
	if err != nil {
		return err
	}
	r.runner = strategy.NewRunner(r.ctx, r.world, opening.Result, chosen)
	if r.report != nil {
		err = r.report.Start(opening.Result)
	}
	r.deliver(&opening)
	return err
}

func (r *run) close() {
	r.closeInput()
	r.world.Close()
	if r.printed != nil {
		r.printed.Close()
	}
}

// takeSteps runs to the end, and returns the status there.
func (r *run) takeSteps() (language.Status, error) {
	plain := r.report == nil && r.tally == nil && !r.undoable
	for r.runner.Steps() != r.maxSteps {
		step, err := r.runner.Next()
		switch {
		case err != nil:
			return language.Status{}, err
		case step == nil:
			return r.ending("the strategy stopped the run after " + source.Count(r.runner.Steps(), "step"))
		case !plain:
			if err := r.record(step); err != nil {
				return language.Status{}, err
			}
		}
		if step.Output != "" || step.Warnings != nil {
			r.deliver(step)
		}
	}
	return r.ending("stopped at the limit of " + source.Count(r.maxSteps, "step"))
}

// ending returns the status of the state reached. If that could go on, the run was
// cut short, for the reason given.
func (r *run) ending(reason string) (language.Status, error) {
	status, ended, err := r.world.End(r.runner.State())
	if err == nil && !ended {
		err = &limit.Error{Reason: reason}
	}
	return status, err
}

func (r *run) record(step *strategy.Step) (err error) {
	if r.undoable {
		r.remember(step)
	}
	if r.tally != nil && !step.Undo {
		r.tally[step.Rule]++
	}
	if r.lost != nil || r.detail == trace.None || !r.filter.Admits(step) {
		return r.lost
	}
	if r.detail == trace.Labels && r.format == "text" && len(r.filter.Watch) == 0 {
		r.shown.Step = *step
	} else if r.shown, err = trace.Describe(r.world.Machine, *step); err != nil || !r.filter.Narrow(&r.shown) {
		return err
	}
	return r.report.Step(&r.shown)
}

// deliver passes on what a step printed, and its warnings.
func (r *run) deliver(step *strategy.Step) {
	if r.report == nil {
		_, _ = r.session.stdout.WriteString(step.Output) // a failure cancels the run
	} else if r.printed != nil && r.lost == nil {
		r.lost = r.printed.Add(step.Output)
	}
	for _, event := range step.Warnings {
		warning, once := r.world.Program.Warning(event)
		if !once || !r.warned[warning.Span] {
			r.session.report(warning)
		}
		r.warned[warning.Span] = r.warned[warning.Span] || once
	}
}

// finish writes the end of the trace, the memory and the counts, however the run
// ended, and returns the command's result.
func (r *run) finish(status language.Status, failed error) error {
	elapsed := time.Since(r.began)
	if _, broken := errors.AsType[*writeError](failed); broken {
		return failed
	}
	rewrites := r.world.Engine.Rewrites
	if r.ctx.Err() != nil {
		// What was reached is still to be read. The watch ends a reading that takes long.
		r.world.Engine = r.world.Program.Rules.NewMachine(context.WithoutCancel(r.ctx))
	}
	exit, diagnostics := r.verdict(&status, failed)
	if err := r.writeEnd(status, rewrites); err != nil && exit == success {
		exit, diagnostics = explain(err)
	}
	r.session.report(diagnostics...)
	if r.tally != nil {
		r.session.remarkf("%s, %s, %s\n%s", source.Count(r.runner.Steps(), "step"), source.Count(rewrites, "rewrite"),
			elapsed.Round(100*time.Microsecond), r.tally.Report(r.world.Program.Rules))
	}
	return exit
}

// verdict returns the exit status and what to say. It makes a status of an error.
func (r *run) verdict(status *language.Status, failed error) (exitStatus, source.Diagnostics) {
	if _, stopped := errors.AsType[*limit.Error](failed); stopped && r.replayed {
		return success, r.endOfWitness(status)
	}
	if failed == nil {
		switch status.Kind {
		case language.Done:
			return success, nil
		case language.Limited:
			return limitReached, source.Diagnostics{status.Diagnostic()}
		}
		return failure, source.Diagnostics{status.Diagnostic()}
	}
	exit, diagnostics := explain(failed)
	if *status = (language.Status{Kind: language.Stuck}); exit == limitReached {
		status.Kind = language.Limited
	}
	_, unreduced := errors.AsType[*language.UnreducedError](failed)
	if _, refused := errors.AsType[*strategy.FailedError](failed); unreduced || refused {
		exit = failure
		diagnostics[0].Message = "stuck: " + diagnostics[0].Message
	}
	if len(diagnostics) > 0 {
		d := diagnostics[0]
		if next, _ := r.world.Next(r.runner.State()); len(next) > 0 && d.Span.File == nil {
			d.Span = next[0]
		}
		if status.Reason = d.Message; d.Span.File == r.world.Program.File {
			status.Span = d.Span
		}
	}
	return exit, diagnostics
}

func (r *run) writeEnd(status language.Status, rewrites int64) error {
	state := r.runner.State()
	if r.report != nil {
		end := &trace.End{Status: status, State: state, Steps: r.runner.Steps(), Rewrites: rewrites, Output: r.printed}
		if err := r.report.End(end); err != nil || r.format != "text" {
			return err
		}
	}
	if !r.memory && (!r.world.Program.Language.ShowsMemory || r.detail == trace.Labels) {
		return nil
	}
	memory, err := r.world.Memory(state)
	if len(memory) > 0 && r.session.stdout.MidLine() {
		r.session.printf("\n")
	}
	for _, entry := range memory {
		r.session.printf("%s\n", entry)
	}
	return err
}
