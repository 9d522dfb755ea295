package main

import (
	"context"
	"errors"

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
		s.printf("rewrite %s. Commands end with a space and a period; Tab completes; quit or Ctrl-D leaves.\n", version())
	}
	s.survive(func(ctx context.Context) error { return runFiles(ctx, top, files) })
	for interrupted := true; interrupted; {
		interrupted = s.converse(top, editor)
	}
	return nil
}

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
