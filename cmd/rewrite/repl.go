package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/prompt"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/semantics/maude"
)

func replCommand() *command {
	return &command{
		name: "repl", arguments: "[FILE...]",
		summary: "Load Maude files and type commands at a prompt",
		examples: `rewrite repl
			rewrite repl hw3.maude`,
		setup: func(flags *pflag.FlagSet) action {
			f := new(maudeFlags)
			f.declare(flags)
			return f.repl
		},
	}
}

func (f *maudeFlags) repl(s *session, paths []string) error {
	if !s.stdinIsTerminal {
		return f.run(s, paths, nil)
	}
	files, err := f.read(s, paths, nil)
	if err != nil {
		return err
	}
	// Between a command and the next prompt, nothing else keeps Ctrl-C from ending the program.
	stray := make(chan os.Signal, 1)
	signal.Notify(stray, os.Interrupt)
	defer signal.Stop(stray)
	editor := prompt.Open(s.stdout)
	defer editor.Close()
	options := f.options(s)
	options.Stdout = editor
	options.ReadLine = func(text string) (string, error) {
		line, err := editor.Ask(text)
		if errors.Is(err, prompt.ErrInterrupted) {
			err = &limit.Error{Reason: "interrupted"}
		}
		return line, err
	}
	top := maude.NewSession(options)
	editor.Complete(top.Completions)
	if s.stdoutIsTerminal {
		s.printf("rewrite %s\nCommands end with a space and a period. help lists them; quit leaves.\n", version())
	}
	s.survive(func(ctx context.Context) error { return runFiles(ctx, top, files) })
	for interrupted := true; interrupted; {
		interrupted = s.converse(top, editor)
	}
	return nil
}

const promptHelp = `  load FILE                   read modules and run commands
  select MODULE .             change the current module
  red TERM .                  apply equations
  rew [10] TERM .             apply rules; frew is fair, and cont 5 . goes on
  search TERM =>! PATTERN .   find final states; then show path 3 .
  srew TERM using STRATEGY .  find the results of a strategy
  match PATTERN <=? TERM .    list matches
  parse TERM .                show how a term is read
  show module .               also sorts, ops, eqs, rls and modules
  set trace on .              show each step
Tab completes, Up recalls, Ctrl-C stops a command, and quit or Ctrl-D leaves.
`

// converse runs what is typed until the input ends, or until Ctrl-C throws away
// an unfinished item.
func (s *session) converse(top *maude.Session, editor *prompt.Editor) (interrupted bool) {
	reader := syntax.NewLineReader("<prompt>", func(inside bool) (string, bool) {
		text := "Maude> "
		if inside {
			text = "> "
		}
		line, err := editor.Command(text)
		interrupted = errors.Is(err, prompt.ErrInterrupted)
		switch word := strings.TrimRight(strings.TrimSpace(line), " ."); {
		case inside:
		case word == "help", word == "?":
			s.printf("%s", promptHelp)
			line = ""
		case word == "exit":
			line = "quit"
		}
		return line, err == nil
	})
	for !top.Done() && s.writable.Err() == nil {
		item, diagnostics, ok := reader.Next()
		if interrupted {
			return true
		}
		if s.report(diagnostics...); !ok {
			break
		}
		s.survive(func(ctx context.Context) error { return top.Enter(ctx, item) })
	}
	return false
}

// survive does work under the limits, and reports what stops it.
func (s *session) survive(work func(context.Context) error) {
	watch := s.watch()
	defer watch.Stop()
	watch.BePatient()
	_, diagnostics := explain(work(watch.Context))
	s.report(diagnostics...)
}
