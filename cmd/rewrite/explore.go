package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/exploration"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/starts"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

// defaultMaxStates ends the search of an endless space while a person still waits for it.
const defaultMaxStates = 10_000_000

type exploreFlags struct {
	program  programFlags
	claims   []exploration.Claim
	fair     bool
	ranges   []string
	inputs   exploration.Values
	strategy string
	format   string
	replay   string
	stats    bool
	maude    maudeFlags // for its graph, and for a Maude file

	maxStates, maxDepth, jobs int64 // negative if not given
}

func exploreCommand() *command {
	return &command{
		name: "explore", arguments: "PROG",
		summary: "Take every run of a program: its outcomes, properties and a shortest witness",
		examples: `rewrite explore examples/explore/seats.cabs
			rewrite explore --invariant 'seats >= 0' examples/explore/seats.cabs
			rewrite explore --ltl '<> {sold == 1}' --fair examples/explore/seats-peterson.cabs
			rewrite explore --range n=0..20 --final 'r * r <= n' root.gcl
			rewrite explore --graph race.html examples/cabs/race.cabs
			rewrite explore --inputs 1..6 gcd.imp`,
		setup: func(flags *pflag.FlagSet) action {
			f := new(exploreFlags)
			f.declare(flags)
			return f.run
		},
	}
}

func (f *exploreFlags) declare(flags *pflag.FlagSet) {
	claim := func(kind exploration.ClaimKind, usage string) {
		flags.Func(string(kind), usage, func(text string) error {
			f.claims = append(f.claims, exploration.Claim{Kind: kind, Text: text})
			return nil
		})
	}
	claim(exploration.Invariant, "check that the expression `E` holds in every state")
	claim(exploration.Reach, "look for a state in which `E` holds")
	claim(exploration.Final, "check that `E` holds at every normal end")
	claim(exploration.LTL, "check the temporal formula `F`, such as '[] ({asked} -> <> {served})'")
	flags.BoolVar(&f.fair, "fair", false, "with --ltl: a thread that could always move does so in the end")
	flags.StringArrayVar(&f.ranges, "range", nil, "start with every value of `NAME=A..B` (repeatable)")
	flags.Func("inputs", "let every read choose among `A..B`, or among a list", func(text string) error {
		values, err := exploration.ParseValues(text)
		f.inputs = append(f.inputs, values...)
		return err
	})
	flags.StringVar(&f.strategy, "strategy", "", "take only the steps that `EXPR` allows, in Maude's strategy language")
	f.format = "text"
	choiceFlag(flags, &f.format, "format", "write the report as text or json", "text", "json")
	f.maude.all, f.maude.own = flags, pflag.NewFlagSet("maude", pflag.ContinueOnError)
	f.maude.graph.declare(flags, "the states")
	flags.StringVar(&f.replay, "replay", "", "trace the witness in the JSON report `FILE`, and explore nothing")
	flags.BoolVar(&f.stats, "stats", false, "print the time, the memory and the uses of each rule on standard error")
	f.program.declare(flags)
	countFlag(flags, &f.maxStates, "max-states", "stop at `N` states; 0 for no limit (default: 10000000)")
	countFlag(flags, &f.maxDepth, "max-depth", "follow no run for more than `N` steps")
	countFlag(flags, &f.maxDepth, "max-steps", "the same as --max-depth `N`")
	flags.Lookup("max-steps").Hidden = true
	countFlag(flags, &f.jobs, "jobs", "use `N` cores (default: all)")
}

func (f *exploreFlags) run(s *session, args []string) error {
	graph := &f.maude.graph
	if err := graph.check(); err != nil {
		return err
	}
	if f.replay != "" && graph.given() {
		return usageError("--replay explores nothing, so --graph has nothing to draw").Hintf("rewrite --replay FILE --format html PROG gives a page of the witness")
	}
	if f.replay != "" {
		replay := new(runFlags)
		replay.declare(pflag.NewFlagSet("run", pflag.ContinueOnError)) // for the defaults
		replay.program, replay.replay, replay.trace, replay.format, replay.stats = f.program, f.replay, "steps", f.format, f.stats
		return replay.run(s, args)
	}
	file, err := s.oneSource(args)
	if err != nil {
		return err
	}
	if graph.given() && f.program.isMaude(file) {
		return f.maude.run(s, args, file)
	}
	program, err := f.program.loadFile(s, file)
	if err != nil {
		return err
	}
	request, err := f.request(program)
	if err != nil {
		return err
	}
	watch := s.watch()
	defer watch.Stop()
	closeInput, err := f.openInput(watch.Context, s, request)
	if err != nil {
		return err
	}
	defer closeInput()

	began, progress := time.Now(), exploration.NewProgress(s.stderr)
	if s.stderrIsTerminal && os.Getenv("TERM") != "dumb" {
		request.Limits.Progress = progress.Update
	}
	request.Confine, request.Warn = s.confine, s.report
	e, err := exploration.Search(watch.Context, request)
	progress.Clear()
	if err != nil {
		return err
	}
	defer e.Close()
	watch.BePatient()
	elapsed := time.Since(began)
	report, err := e.Report(watch.Context)
	if err != nil {
		return err
	}
	if f.format == "json" {
		report.WriteJSON(s.stdout)
	} else {
		report.WriteText(s.stdout)
	}
	if f.stats {
		s.remarkf("%s, %s, %.0f states a second, depth %d, %d MB\n", source.Count(int64(e.Graph.Len()), "state"),
			elapsed.Round(100*time.Microsecond), float64(e.Graph.Len())/elapsed.Seconds(), e.Depth, exploration.Megabytes())
		if tally, whole := e.Tally(watch.Context); whole {
			s.remarkf("%s", tally.Report(program.Rules))
		}
	}
	status := concludeExploration(s, report)
	if graph.given() {
		return cmp.Or(graph.draw(s, report.Subject()), status)
	}
	return status
}

func (f *exploreFlags) request(program *language.Program) (*exploration.Request, error) {
	switch {
	case f.inputs != nil && f.program.input != "":
		return nil, usageError("--inputs and --input both say what the program reads").Hintf("--inputs tries many values; --input gives the lines of one input")
	case f.fair && len(f.claims) > 0 && f.claims[0].Kind != exploration.LTL, f.fair && len(f.claims) == 0:
		return nil, usageError("--fair goes with --ltl").Hintf("fairness changes neither the states nor the outcomes; to check that fair runs end, ask --ltl '<> {done}' --fair of a variable that is set last")
	case f.maxDepth == 0:
		return nil, usageError("--max-depth must be 1 or more")
	}
	r := &exploration.Request{Program: program, Inputs: f.inputs, Claims: f.claims, Fair: f.fair}
	if f.maxStates < 0 {
		f.maxStates = defaultMaxStates
	}
	bounded := func(n int64) int { return int(min(max(n, 0), math.MaxInt32)) }
	r.Limits = explore.Options{MaxStates: bounded(f.maxStates), MaxDepth: bounded(f.maxDepth), Jobs: bounded(f.jobs)}
	var err error
	if r.Starts, err = starts.Parse(program.Options.Set, f.ranges); err != nil {
		return nil, err
	}
	switch f.strategy {
	case "":
	case "first":
		r.First = true
	case "random", "fair", "interactive":
		return nil, usageError("--strategy %s picks the steps of one run, and explore takes them all", f.strategy).
			Hintf("use it with rewrite run; here a strategy is first, or an expression over the rule labels")
	default:
		r.Strategy, err = parseStrategy(program, f.strategy, "first")
	}
	return r, err
}

// openInput gives the program the lines of --input, or else those of a pipe. Nobody
// is asked to type, since a line serves many runs.
func (f *exploreFlags) openInput(ctx context.Context, s *session, r *exploration.Request) (closeInput func(), err error) {
	path := f.program.input
	if r.InputGiven, r.OnPasted = path != "", s.report; !r.InputGiven && s.stdinIsTerminal {
		return func() {}, nil
	}
	r.Input, closeInput, err = s.openInput(ctx, path)
	return closeInput, err
}

// concludeExploration says why a search is incomplete, and returns the exit status.
func concludeExploration(s *session, r *exploration.Report) error {
	stopped := r.Stopped
	switch {
	case errors.Is(stopped, explore.ErrMaxStates):
		stopped = &limit.Error{Reason: "stopped at the limit of " + source.Count(r.Request.Limits.MaxStates, "state"), Hint: "--max-states sets it"}
	case errors.Is(stopped, explore.ErrMaxDepth):
		stopped = &limit.Error{Reason: fmt.Sprintf("stopped at the limit of depth %d", r.Request.Limits.MaxDepth), Hint: "--max-depth sets it"}
	}
	_, diagnostics := explain(stopped)
	s.report(diagnostics...)
	switch {
	case r.Verdict == explore.Violated, r.Verdict == explore.Unreachable, r.Verdict == "" && r.Faulty:
		return failure
	case r.Verdict == explore.Unknown, r.Verdict == "" && !r.Complete:
		return limitReached
	}
	return nil
}
