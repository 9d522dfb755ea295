package main

import (
	"cmp"
	"context"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/internal/detect"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/maude"
)

// maudeFlags are the flags for running Maude files. Most are Maude's own, so that
// a course's scripts keep working.
type maudeFlags struct {
	all                                              *pflag.FlagSet // of the command
	own                                              *pflag.FlagSet
	graph                                            graphFlags
	commands                                         []string
	noPrelude, noMixfix, color, noColor, printStderr bool
}

func (f *maudeFlags) declare(all *pflag.FlagSet) {
	flags := pflag.NewFlagSet("maude", pflag.ContinueOnError)
	f.all, f.own = all, flags
	defer all.AddFlagSet(flags)
	flags.StringArrayVarP(&f.commands, "execute", "e", nil, "run a Maude `COMMAND` after the files (repeatable)")
	flags.BoolVar(&f.noPrelude, "no-prelude", false, "start without Maude's standard modules")
	for name, setting := range map[string]*bool{
		"no-mixfix": &f.noMixfix, "ansi-color": &f.color, "no-ansi-color": &f.noColor, "print-to-stderr": &f.printStderr,
		// What these ask for is always so, or changes no answer.
		"no-banner": new(bool), "no-advise": new(bool), "always-advise": new(bool), "no-wrap": new(bool),
		"batch": new(bool), "interactive": new(bool), "tecla": new(bool), "no-tecla": new(bool),
	} {
		flags.BoolVar(setting, name, false, "as in Maude")
		flags.Lookup(name).Hidden = true
	}
}

// given reports whether any of these flags is on the command line.
func (f *maudeFlags) given() (given bool) {
	f.own.VisitAll(func(flag *pflag.Flag) { given = given || flag.Changed })
	return given
}

// refuseOthers returns an error for a flag that means something only for a program.
func (f *maudeFlags) refuseOthers() (err error) {
	f.all.Visit(func(flag *pflag.Flag) {
		if f.own.Lookup(flag.Name) == nil && !slices.Contains([]string{"trace", "lang", "timeout", "max-memory", "confine", "graph", "graph-full"}, flag.Name) {
			err = usageError("--%s is for programs, not for Maude files", flag.Name).Hintf("a Maude file's own commands say what to do; -e adds one")
		}
	})
	return err
}

func (f *maudeFlags) options(s *session) maude.Options {
	return maude.Options{
		Stdout: s.stdout, Stderr: s.stderr, Report: s.report, Confine: s.confine, Vet: vetLoaded,
		NoPrelude: f.noPrelude, NoMixfix: f.noMixfix, PrintToStderr: f.printStderr,
		Color: (f.color || s.stdoutIsTerminal && os.Getenv("NO_COLOR") == "") && !f.noColor,
	}
}

// vetLoaded returns an error for a program that a Maude file loads.
func vetLoaded(file *source.File) *source.Diagnostic {
	mistake := languages.Mistaken(file, detect.Maude)
	if mistake == nil {
		return nil
	}
	return source.Errorf(mistake.Span, "%s, and load takes a Maude file", mistake.Message)
}

// run runs the files, then the -e commands, then whatever is piped in.
// The first file, if there is one, has been read already.
func (f *maudeFlags) run(s *session, paths []string, first *source.File) error {
	files, err := f.read(s, paths, first)
	if err = cmp.Or(f.refuseOthers(), err); err != nil {
		return err
	}
	watch := s.watch()
	defer watch.Stop()
	options := f.options(s)
	options.Stdin = interruptible(watch.Context, s.stdin)
	top := maude.NewSession(options)
	if err = runFiles(watch.Context, top, files); err == nil && !top.Done() && !s.stdinIsTerminal {
		err = top.RunInput(watch.Context)
	}
	if err == nil || top.LastSearch() != nil { // a search that was stopped is drawn as far as it got
		watch.BePatient()
		err = cmp.Or(f.graph.drawSearch(s, top.LastSearch()), err)
	}
	if err != nil {
		return err
	}
	return maudeStatus(top)
}

// read returns the files, and after them each -e command as a file.
func (f *maudeFlags) read(s *session, paths []string, first *source.File) ([]*source.File, error) {
	var files []*source.File
	if f.all.Changed("trace") {
		files = append(files, source.New("--trace", "set trace on .\n"))
	}
	for i, path := range paths {
		file, err := first, error(nil)
		if i > 0 || first == nil {
			file, err = s.readSource(withMaudeExtension(path))
		}
		if err != nil {
			return nil, err
		}
		if mistake := languages.Mistaken(file, detect.Maude); mistake != nil {
			return nil, mistake
		}
		files = append(files, file)
	}
	for _, text := range f.commands {
		files = append(files, source.New("-e", withPeriod(text)+"\n"))
	}
	return files, nil
}

// withPeriod supplies the period that a command given as an argument may lack.
func withPeriod(command string) string {
	words := strings.Fields(command)
	if len(words) == 0 {
		return command
	}
	last := words[len(words)-1]
	if strings.HasSuffix(last, ".") || slices.Contains(strings.Fields("endfm endm endsm endfth endth endsth endv q quit eof pwd"), last) {
		return command
	}
	return command + " ."
}

// withMaudeExtension lets a Maude file be named without its extension, as Maude does.
func withMaudeExtension(path string) string {
	if _, err := os.Stat(path); err != nil {
		if _, err := os.Stat(path + ".maude"); err == nil {
			return path + ".maude"
		}
	}
	return path
}

func runFiles(ctx context.Context, top *maude.Session, files []*source.File) error {
	for _, file := range files {
		if err := top.Run(ctx, file); err != nil {
			return err
		}
	}
	return nil
}

func maudeStatus(top *maude.Session) exitStatus {
	switch {
	case top.Limited():
		return limitReached
	case top.Failed():
		return badInput
	}
	return success
}

// checkMaude reports the errors of file and of the files that it loads, and runs no command.
func checkMaude(s *session, file *source.File) error {
	if err := languages.Mistaken(file, detect.Maude); err != nil {
		return err
	}
	watch := s.watch()
	defer watch.Stop()
	top := maude.NewSession(maude.Options{Report: s.report, Confine: s.confine, Vet: vetLoaded, CheckOnly: true})
	if err := top.Run(watch.Context, file); err != nil {
		return err
	}
	return maudeStatus(top)
}
