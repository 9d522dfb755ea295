package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	terminal "golang.org/x/term"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/output"
	"github.com/rewrite/rewrite/internal/source"
)

// A session is what a command has of the outside world.
type session struct {
	command *command

	// Reading stdin or writing stderr first flushes stdout, so things appear in
	// order. Writes to stdout need no check: a failure cancels the work.
	stdin  io.Reader
	stdout *output.Stream
	stderr io.Writer

	stdinIsTerminal, stdoutIsTerminal, stderrIsTerminal bool

	limits   limit.Limits
	guarding *limit.Watch       // until the first watch
	confine  source.Confinement // for the files that a source opens by itself

	writable context.Context // until stdout fails
}

func newSession(stdin, stdout, stderr *os.File) *session {
	isTerminal := func(f *os.File) bool { return terminal.IsTerminal(int(f.Fd())) }
	writable, cancel := context.WithCancelCause(context.Background())
	failed := func(err error) { cancel(&writeError{err}) }
	out := output.NewStream(stdout, failed)
	messages := afterFlush{stdout: out, file: stderr}
	if isSameFile(stdout, stderr) { // with 2>&1, a run that only warns must see the pipe close too
		messages.failed = failed
	}
	return &session{
		stdin:            afterFlush{stdout: out, file: stdin},
		stdout:           out,
		stderr:           messages,
		stdinIsTerminal:  isTerminal(stdin),
		stdoutIsTerminal: isTerminal(stdout),
		stderrIsTerminal: isTerminal(stderr),
		writable:         writable,
	}
}

func isSameFile(a, b *os.File) bool {
	first, err := a.Stat()
	if err != nil {
		return false
	}
	second, err := b.Stat()
	return err == nil && os.SameFile(first, second)
}

// afterFlush uses a file only once standard output is up to date.
type afterFlush struct {
	stdout *output.Stream
	file   *os.File
	failed func(error) // is told of a failed write, unless it is nil
}

func (a afterFlush) Read(p []byte) (int, error) {
	_ = a.stdout.Flush() // conclude reports it
	return a.file.Read(p)
}

func (a afterFlush) Write(p []byte) (int, error) {
	_ = a.stdout.Flush() // conclude reports it
	n, err := a.file.Write(p)
	if err != nil && a.failed != nil {
		a.failed(err)
	}
	return n, err
}

func (s *session) printf(format string, args ...any) { _, _ = fmt.Fprintf(s.stdout, format, args...) }

// remarkf writes to standard error, where there is nobody to tell of a failure.
func (s *session) remarkf(format string, args ...any) { _, _ = fmt.Fprintf(s.stderr, format, args...) }

// report writes diagnostics to standard error.
func (s *session) report(diagnostics ...*source.Diagnostic) {
	var b strings.Builder
	colour := s.stderrIsTerminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	for _, d := range source.Diagnostics(diagnostics).Abridged() {
		if colour {
			b.WriteString(d.RenderInColour())
		} else {
			b.WriteString(d.Render())
		}
	}
	if b.Len() == 0 {
		return
	}
	if s.stderrIsTerminal && s.stdoutIsTerminal && s.stdout.MidLine() {
		s.printf("\n")
	}
	s.remarkf("%s", b.String())
}

// readSource reads a file named on the command line; "-" is standard input.
func (s *session) readSource(path string) (file *source.File, err error) {
	if path == "-" {
		file, err = source.ReadAll("<stdin>", s.stdin)
	} else {
		file, err = source.Read(path)
	}
	if err == nil && file.IsBlank() {
		return nil, &source.FileError{Path: file.Name, Problem: "is empty"}
	}
	return file, err
}

// oneSource reads the command's only argument.
func (s *session) oneSource(args []string) (*source.File, error) {
	path, err := s.oneArgument(args)
	if err != nil {
		return nil, err
	}
	return s.readSource(path)
}

// oneArgument returns the command's only argument.
func (s *session) oneArgument(args []string) (string, error) {
	if len(args) == 1 {
		return args[0], nil
	}
	c := s.command
	d := usageError("%s takes one argument, but is given %d", c.name, len(args))
	return "", d.Hintf("usage: rewrite %s %s [flags]", c.name, c.arguments)
}
