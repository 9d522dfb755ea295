package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/compare"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/internal/detect"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/maude"
)

type compareFlags struct {
	exportFlags
	maude, against string
	commands       []string
	noPrelude      bool
}

func compareCommand() *command {
	return &command{
		name: "compare", arguments: "FILE",
		summary: "Hold our answers against Maude's, for a Maude file or a program",
		examples: `rewrite compare hw3.maude
			rewrite compare list.maude -e 'red size(1 ; 2) .'
			rewrite compare --against saved.txt hw3.maude
			rewrite compare --search race.cabs`,
		setup: func(flags *pflag.FlagSet) action {
			f := new(compareFlags)
			flags.StringVar(&f.maude, "maude", "", "run the Maude at `PATH` (default: maude, from PATH)")
			flags.StringVar(&f.against, "against", "", "read Maude's answers from `FILE`, and do not run it")
			flags.StringArrayVarP(&f.commands, "execute", "e", nil, "run a Maude `COMMAND` after the file (repeatable)")
			flags.BoolVar(&f.noPrelude, "no-prelude", false, "start both without Maude's standard modules")
			f.declare(flags)
			return f.run
		},
	}
}

func (f *compareFlags) run(s *session, args []string) error {
	path, err := s.oneArgument(args)
	if err != nil {
		return err
	}
	file, err := s.readSource(withMaudeExtension(path))
	if err != nil {
		return err
	}
	job, err := f.job(s, file)
	if err != nil {
		return err
	}
	var saved *source.File
	switch {
	case f.against != "" && f.maude != "":
		return usageError("--against reads a transcript and --maude runs Maude: give only one")
	case f.against != "":
		saved, err = s.readSource(f.against)
	default:
		job.Maude, err = f.findMaude(s)
	}
	if err != nil {
		return err
	}

	watch := s.watch()
	defer watch.Stop()
	verdicts, err := compareJob(watch.Context, s, job, file, saved)
	if errors.Is(err, compare.ErrTooLong) {
		err = &limit.Error{Reason: err.Error()}
	}
	if err != nil {
		return err
	}
	return reportVerdicts(s, verdicts, file, !f.program.isMaude(file))
}

// job returns what both sides run: the file itself, or the export of a program.
func (f *compareFlags) job(s *session, file *source.File) (job compare.Job, err error) {
	job.NoPrelude = f.noPrelude
	for _, text := range f.commands {
		job.Commands += withPeriod(text) + "\n"
	}
	if !f.program.isMaude(file) {
		program, err := f.program.loadFile(s, file)
		if err == nil {
			job.Text, err = f.export(s, program)
		}
		return job, err
	}
	if p := f.program; f.search || len(p.set) > 0 || p.semantics != "" || p.guards != "" {
		return job, usageError("--search, --set, --semantics and --guards are for programs, and %s is a Maude file", file.Name)
	}
	if f.program.input != "" {
		input, err := source.Open(f.program.input)
		if err != nil {
			return job, err
		}
		defer func() { _ = input.Close() }() // it was only read
		if job.Input, err = io.ReadAll(io.LimitReader(input, compare.MaxTranscript)); err != nil {
			return job, err
		}
	}
	if d := languages.Mistaken(file, detect.Maude); d != nil {
		return job, d
	}
	job.Path, job.Text = file.Name, file.Text
	return job, nil
}

func (f *compareFlags) findMaude(s *session) (string, error) {
	const orSaved = "or compare with a saved transcript: rewrite compare --against SAVED FILE"
	if s.confine != (source.Confinement{}) {
		return "", usageError("--confine cannot hold Maude, which reads any file that a source names").Hintf("leave it out, %s", orSaved)
	}
	name := f.maude
	if name == "" {
		name = "maude"
	}
	path, err := exec.LookPath(name)
	if errors.Is(err, exec.ErrDot) && f.maude != "" {
		err = nil
	}
	switch {
	case err == nil:
		return filepath.Abs(path)
	case f.maude != "":
		return "", usageError("%s is not a program that can be run", f.maude).Hintf("give the path of Maude's executable, %s", orSaved)
	}
	return "", usageError("there is no maude on PATH to compare with").
		Hintf("install it with `sudo apt install maude`, or download it from https://github.com/maude-lang/Maude/releases").
		Hintf("name one that is elsewhere with --maude PATH,").Hintf(orSaved)
}

// compareJob runs the job here, and on Maude unless there is a saved transcript.
func compareJob(ctx context.Context, s *session, job compare.Job, file, saved *source.File) ([]compare.Verdict, error) {
	if job.Path == "" {
		file = source.New(file.Name+" (exported)", job.Text)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var commands []compare.Command
	top := maude.NewSession(maude.Options{
		Stdin: bytes.NewReader(job.Input), Stdout: &meter{full: func() { stop(compare.ErrTooLong) }},
		Report: s.report, Confine: s.confine, NoPrelude: job.NoPrelude,
	})
	top.OnCommand = func(c maude.Command) { commands = append(commands, c) }
	if err := runFiles(ctx, top, []*source.File{file, source.New("-e", job.Commands)}); err != nil {
		return nil, err
	}
	if saved != nil {
		return compare.Compare(ctx, commands, compare.Transcript{Text: saved.Text})
	}
	if top.Limited() {
		return nil, &limit.Error{Reason: "a limit stopped a command here, so nothing was compared", Hint: "Maude was not run, since it may never end"}
	}
	run, err := job.Run(ctx)
	if err != nil {
		return nil, err
	}
	verdicts, err := compare.Compare(ctx, commands, compare.Transcript{Text: run.Output, Pure: true})
	if run.Failure != nil {
		s.report(source.Warningf(source.Span{}, "Maude did not end well: %v", run.Failure))
	}
	if tally := countOutcomes(verdicts); run.Warnings != "" && (tally[compare.Differ] > 0 || tally[compare.Agree] == 0) {
		const most = 12
		d := &source.Diagnostic{Severity: source.Note, Message: "Maude's own messages begin:"}
		lines := strings.Split(strings.TrimSpace(run.Warnings), "\n")
		for _, line := range lines[:min(len(lines), most)] {
			d.Hintf("%.200s", source.Visible(line))
		}
		s.report(d)
	}
	return verdicts, err
}

// A meter discards what is written to it, and says when that is too much to compare.
type meter struct {
	written int
	full    func()
}

func (m *meter) Write(p []byte) (int, error) {
	if m.written += len(p); m.written > compare.MaxTranscript {
		m.full()
	}
	return len(p), nil
}

func countOutcomes(verdicts []compare.Verdict) map[compare.Outcome]int64 {
	tally := map[compare.Outcome]int64{}
	for _, v := range verdicts {
		tally[v.Outcome]++
	}
	return tally
}

func reportVerdicts(s *session, verdicts []compare.Verdict, file *source.File, exported bool) error {
	labels := map[compare.Outcome]string{compare.Agree: "agree", compare.Differ: "DIFFER", compare.Skipped: "skip"}
	for _, v := range verdicts {
		line := v.Command
		if v.Span.File != nil && exported && v.Span.File.Name != "-e" {
			line = file.Name + ": " + line
		} else if v.Span.File != nil {
			line = fmt.Sprintf("%s:%d: %s", v.Span.File.Name, v.Span.Line(), line)
		}
		if v.Remark != "" {
			line += "  (" + v.Remark + ")"
		}
		s.printf("%-7s %s\n", labels[v.Outcome], line)
		for _, detail := range v.Details {
			s.printf("          %s\n", detail)
		}
	}
	tally := countOutcomes(verdicts)
	compared := source.Count(tally[compare.Agree]+tally[compare.Differ], "command")
	switch {
	case tally[compare.Differ] > 0:
		s.printf("%s compared: %d different\n", compared, tally[compare.Differ])
		return failure
	case tally[compare.Agree] == 0:
		return usageError("nothing was compared: no command of %s has an answer", file.Name).
			Hintf("add a command to the file, or give one with -e 'red TERM .'")
	}
	s.printf("%s compared: the answers are Maude's\n", compared)
	return nil
}
