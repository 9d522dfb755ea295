package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

type exportFlags struct {
	program programFlags
	search  bool
	seed    uint64
}

func exportCommand() *command {
	return &command{
		name: "export", arguments: "PROG",
		summary: "Print one Maude file that holds the rules, the program and its input",
		examples: `rewrite export --input prog.in prog.imp > prog.maude
			rewrite export --search race.cabs | maude`,
		setup: func(flags *pflag.FlagSet) action {
			f := new(exportFlags)
			f.declare(flags)
			return func(s *session, args []string) error {
				program, err := f.program.load(s, args)
				if err != nil {
					return err
				}
				text, err := f.export(s, program)
				s.printf("%s", text)
				return err
			}
		},
	}
}

func (f *exportFlags) declare(flags *pflag.FlagSet) {
	flags.BoolVar(&f.search, "search", false, "search for all final states, in place of one run")
	flags.Uint64Var(&f.seed, "seed", 0, "draw the program's random values from `N`")
	f.program.declare(flags)
}

// export returns the Maude file of a program.
func (f *exportFlags) export(s *session, program *language.Program) (string, error) {
	watch := s.watch()
	defer watch.Stop()
	reads, err := f.input(watch.Context, s)
	if err != nil {
		return "", err
	}
	if channels, ok := program.Syntax.(language.Channels); ok {
		if channels.UsesChance() {
			if reads, err = f.withChance(watch.Context, s, program, reads); err != nil {
				return "", err
			}
		}
		reads = withFiles(s, channels.Files(), reads)
	}
	return program.Export(language.Export{Reads: reads, Search: f.search})
}

func (f *exportFlags) input(ctx context.Context, s *session) ([]language.Read, error) {
	if f.program.input == "" {
		return nil, nil
	}
	next, closeInput, err := s.openInput(ctx, f.program.input)
	if err != nil {
		return nil, err
	}
	defer closeInput()
	return allLines(language.Channel{}, next)
}

func allLines(channel language.Channel, next func() (string, error)) (reads []language.Read, err error) {
	for {
		line, err := next()
		if errors.Is(err, io.EOF) {
			return reads, nil
		}
		if err != nil {
			return nil, err
		}
		reads = append(reads, language.Read{Channel: channel, Line: line})
	}
}

// withFiles adds the files that a program reads. As in a run, one that cannot be
// read is empty.
func withFiles(s *session, names []string, reads []language.Read) []language.Read {
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name] {
			continue
		}
		seen[name] = true
		var lines []language.Read
		file, err := s.confine.Open(name)
		if err == nil {
			lines, err = allLines(language.Channel{Kind: language.File, Name: name}, source.Input(name, file, s.report))
			_ = file.Close() // it was only read
		}
		if err != nil {
			s.report(source.Warningf(source.Span{}, "%v; the export takes it as empty", err))
		}
		reads = append(reads, lines...)
	}
	return reads
}

// chanceSteps bounds the run that finds out which random values a program draws.
const chanceSteps = 10_000_000

// withChance adds the random values that the first run draws.
func (f *exportFlags) withChance(ctx context.Context, s *session, program *language.Program, reads []language.Read) ([]language.Read, error) {
	unread := reads
	world := &language.World{Machine: program.NewMachine(ctx), Confine: s.confine, Seed: f.seed, Record: true}
	world.Input = func() (line string, err error) {
		if len(unread) == 0 {
			return "", io.EOF
		}
		line, unread = unread[0].Line, unread[1:]
		return line, nil
	}
	defer world.Close()
	start, err := world.Reduce(program.Start)
	if err != nil {
		return nil, err
	}
	for step, err := range strategy.Run(ctx, world, start, strategy.First()) {
		if err != nil {
			return nil, err
		}
		if step.Number == chanceSteps {
			return nil, &limit.Error{Reason: "an export holds the random values of one run, and this one has not ended after " + source.Count(chanceSteps, "step")}
		}
	}
	for _, r := range world.Tape() {
		if r.Channel.Kind == language.Chance {
			reads = append(reads, r)
		}
	}
	return reads, nil
}
