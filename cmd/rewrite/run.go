package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/exploration"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

type runFlags struct {
	program  programFlags
	strategy strategyFlags
	maude    maudeFlags
	trace    string
	format   string
	filter   trace.Filter
	memory   bool
	stats    bool
	maxSteps int64 // negative for none
	replay   string
	witness  *exploration.Replay // that replay names
	kept     *trace.Spool        // the output of the run, once that has begun
}

func runCommand() *command {
	return &command{
		name: "run", arguments: "FILE",
		summary: "Run a program, or the commands of Maude files",
		examples: `rewrite --trace examples/imp/bubble-sort.imp
			rewrite --set n=10 --memory prog.gcl
			rewrite --trace --watch x --steps 1..50 prog.imp
			rewrite --strategy random --seed 7 race.cabs
			rewrite homework.maude`,
		setup: func(flags *pflag.FlagSet) action {
			f := new(runFlags)
			f.declare(flags)
			return f.run
		},
	}
}

func (f *runFlags) declare(flags *pflag.FlagSet) {
	choiceFlag(flags, &f.trace, "trace", "show each step; --trace=rules only its label, --trace=full the state too",
		string(trace.Steps), string(trace.Labels), string(trace.Full))
	flags.Lookup("trace").NoOptDefVal = string(trace.Steps)
	var formats []string
	for _, maker := range trace.Formats() {
		formats = append(formats, maker.Name)
	}
	f.format = formats[0]
	choiceFlag(flags, &f.format, "format", "write the trace as "+oneOf(formats), formats...)
	flags.StringSliceVar(&f.filter.Only, "only", nil, "trace only the rules with these `LABELS`")
	flags.StringSliceVar(&f.filter.Watch, "watch", nil, "trace only the steps that change these `VARS`")
	flags.Var(&f.filter.Steps, "steps", "trace only these steps")
	flags.BoolVar(&f.memory, "memory", false, "print the final memory")
	flags.BoolVar(&f.stats, "stats", false, "print the time and the uses of each rule on standard error")
	f.strategy.declare(flags)
	flags.StringVar(&f.replay, "replay", "", "take the steps of the witness in `FILE`, a report of \"rewrite explore --format json\"")
	f.program.declare(flags)
	f.maude.declare(flags)
	f.maude.graph.declare(flags, "a Maude file's last search")
	countFlag(flags, &f.maxSteps, "max-steps", "stop after `N` steps")
}

func (f *runFlags) run(s *session, args []string) error {
	if len(args) > 1 && slices.Contains([]string{string(trace.Labels), string(trace.Full)}, args[0]) && f.trace != "" {
		return usageError("--trace takes its value after an equals sign").Hintf("write --trace=%s", args[0])
	}
	if err := cmp.Or(f.maude.graph.check(), f.readReplay(s)); err != nil {
		return err
	}
	if len(args) == 0 && f.maude.given() {
		return f.maude.run(s, nil, nil)
	}
	if len(args) == 0 {
		_, err := s.oneArgument(args)
		return err
	}
	file, err := s.readSource(withMaudeExtension(args[0]))
	if err != nil {
		return err
	}
	if f.program.isMaude(file) {
		return f.maude.run(s, args, file)
	}
	if _, err := s.oneArgument(args); err != nil {
		return err
	}
	if f.maude.graph.given() {
		return usageError("--graph draws all the runs of a program, and this is one").Hintf("use rewrite explore --graph FILE; --format html gives a page of one run")
	}
	if f.maude.given() {
		return usageError("-e and Maude's flags are for Maude files, and %s is a program", file.Name)
	}
	program, err := f.program.loadFile(s, file)
	if err != nil {
		return err
	}
	return f.runProgram(s, program)
}

func (f *runFlags) runProgram(s *session, program *language.Program) error {
	if err := f.filter.Check(program); err != nil {
		return err
	}
	watch := s.watch()
	defer watch.Stop()
	r, err := f.newRun(watch.Context, s, program)
	if err != nil {
		return err
	}
	defer r.close()
	f.kept = r.printed
	return r.finish(r.takeSteps())
}

// detail returns what is traced. A flag that shapes a trace asks for one, but JSON
// alone gives just the end of the run.
func (f *runFlags) detail() trace.Detail {
	if f.trace == "" && (f.filter.IsSet() || f.format != "text" && f.format != "json") {
		return trace.Steps
	}
	return trace.Detail(f.trace)
}

// remark says which of a program's runs this is, so that a reader can repeat it.
func (f *runFlags) remark() string {
	var flags []string
	for _, setting := range f.program.set {
		flags = append(flags, "--set "+source.Abridge(setting, 60))
	}
	if f.program.guards != "" {
		flags = append(flags, "--guards "+f.program.guards)
	}
	if f.program.semantics != "" {
		flags = append(flags, "--semantics "+filepath.Base(f.program.semantics))
	}
	if f.replay != "" {
		flags = append(flags, "--replay "+filepath.Base(f.replay))
	}
	if f.strategy.name != "first" {
		flags = append(flags, "--strategy "+source.Abridge(f.strategy.name, 200))
	}
	if f.strategy.name == "random" || f.strategy.announced {
		flags = append(flags, fmt.Sprint("--seed ", f.strategy.seed()))
	}
	return strings.Join(flags, " ")
}

// newFormat returns nil if standard output is the program's own.
func (f *runFlags) newFormat(s *session, m *language.Machine) trace.Format {
	if f.detail() == trace.None && f.format == "text" {
		return nil
	}
	return trace.New(f.format, trace.Options{
		Out: s.stdout, Machine: m, Detail: f.detail(), Terminal: s.stdoutIsTerminal,
		Filter: f.filter, Remark: f.remark(), Undoable: f.strategy.name == "interactive", Printed: func() *trace.Spool { return f.kept },
	})
}
