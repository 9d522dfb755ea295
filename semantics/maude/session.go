package maude

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/prelude"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// Options connect a session to the outside. Any of them may be left out.
type Options struct {
	Stdout, Stderr io.Writer
	// Stdin answers getLine messages, unless ReadLine is set.
	Stdin io.Reader
	// ReadLine shows a prompt and returns a line without its line break, or io.EOF.
	ReadLine func(prompt string) (string, error)
	// Report takes the errors, warnings and notes. They go to Stderr without it.
	Report func(...*source.Diagnostic)
	// Vet, if it is set, returns an error for a loaded file that is no Maude text, or nil.
	Vet func(*source.File) *source.Diagnostic

	Confine       source.Confinement // of load
	NoPrelude     bool
	NoMixfix      bool
	Color         bool // obey the colours of format attributes
	PrintToStderr bool // where print attributes write
	CheckOnly     bool // read and parse everything, but run and print nothing
}

// A Command is a command that has run.
type Command struct {
	Name    string // in full: "reduce", not "red"
	Span    source.Span
	Module  *syntax.Module // nil if it needs none
	Subject term.Term      // no term if it has none
	Output  string
	Err     error
}

// A Session is one run of Maude's top level.
type Session struct {
	// OnCommand, if set, is called after each command, except those that load files.
	OnCommand func(Command)

	options  Options
	out      io.Writer
	database *syntax.Database
	current  string // the name of the current module
	lastView string
	settings settings
	files    files

	work        *work // what continue and show path refer to
	lastSearch  *Search
	lastRewrite lastRewrite

	prompted bool // the item was typed at a prompt
	failed   bool
	limited  bool
	quit     bool
}

// NewSession returns a session that knows only the prelude.
func NewSession(options Options) *Session {
	if options.Stdout == nil || options.CheckOnly {
		options.Stdout = io.Discard
	}
	if options.Stderr == nil {
		options.Stderr = io.Discard
	}
	s := &Session{options: options, out: options.Stdout, settings: defaultSettings()}
	s.settings.printMixfix, s.settings.printColor = !options.NoMixfix, options.Color
	if options.ReadLine == nil {
		s.options.ReadLine = s.lineReader(options.Stdin)
	}
	if options.NoPrelude {
		s.database = syntax.NewBareDatabase()
	} else {
		s.database, s.current = syntax.NewDatabase(), prelude.Selected
	}
	return s
}

func (s *Session) lineReader(stdin io.Reader) func(prompt string) (string, error) {
	if stdin == nil {
		stdin = strings.NewReader("")
	}
	lines := source.NewLines("<stdin>", stdin)
	return func(prompt string) (string, error) {
		s.print(prompt)
		return lines.Next()
	}
}

// Run reads the modules of file and runs its commands. Their errors are reported
// and not returned: the only error is the cause of ctx, if that stops the run.
func (s *Session) Run(ctx context.Context, file *source.File) error {
	return s.include(ctx, file)
}

// RunInput is Run for the commands that the session's input holds. It reads a
// line only when it needs one, so the commands share the input with getLine.
func (s *Session) RunInput(ctx context.Context) error {
	var failure error
	reader := syntax.NewLineReader("<stdin>", func(bool) (string, bool) {
		line, err := s.options.ReadLine("")
		if err != nil && err != io.EOF {
			failure = err
		}
		return line, err == nil
	})
	err := s.read(ctx, reader)
	if failure != nil {
		s.report(source.Errorf(source.Span{}, "%v", failure))
	}
	return err
}

// Enter runs an item that was typed at a prompt.
func (s *Session) Enter(ctx context.Context, item syntax.Item) error {
	s.prompted = true
	defer func() { s.prompted, s.files.ended = false, false }()
	return s.item(ctx, item)
}

// Failed reports whether an error has been reported.
func (s *Session) Failed() bool { return s.failed }

// Limited reports whether a limit has stopped some command.
func (s *Session) Limited() bool { return s.limited }

// Done reports whether quit has been read.
func (s *Session) Done() bool { return s.quit }

// LastSearch returns what the latest search has found, or nil if there was none.
func (s *Session) LastSearch() *Search { return s.lastSearch }

func (s *Session) read(ctx context.Context, reader *syntax.Reader) error {
	defer func() { s.files.ended = false }()
	for !s.quit && !s.files.ended {
		item, diagnostics, ok := reader.Next()
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if item.Definition != nil {
			s.define(item.Definition, diagnostics)
			continue
		}
		if s.report(diagnostics...); !ok {
			break
		}
		if err := s.item(ctx, item); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) item(ctx context.Context, item syntax.Item) error {
	switch {
	case item.Definition != nil:
		s.define(item.Definition, nil)
	case len(item.Command) > 0:
		return s.command(ctx, item)
	}
	return nil
}

// define enters d, and reports its faults together with the reader's, in the order of the text.
func (s *Session) define(d *syntax.Definition, found source.Diagnostics) {
	if d.IsView() {
		s.lastView = d.Name
	} else {
		s.current, s.work = d.Name, nil
	}
	found = append(found, s.database.Define(d)...)
	if !slices.ContainsFunc(found, func(fault *source.Diagnostic) bool { return fault.Span.File != d.Span.File }) {
		slices.SortStableFunc(found, func(a, b *source.Diagnostic) int { return a.Span.Start - b.Span.Start })
	}
	s.report(found...)
}

// report passes diagnostics on, and says whether they are free of errors.
func (s *Session) report(diagnostics ...*source.Diagnostic) (ok bool) {
	ok = !source.Diagnostics(diagnostics).HasErrors()
	s.failed = s.failed || !ok
	if s.options.Report != nil && len(diagnostics) > 0 {
		s.options.Report(diagnostics...)
		return ok
	}
	for _, d := range diagnostics {
		fmt.Fprint(s.options.Stderr, d.Render())
	}
	return ok
}

// print ignores a failure to write: whoever owns the writer cancels the context.
func (s *Session) print(texts ...string) {
	for _, text := range texts {
		_, _ = io.WriteString(s.out, text)
	}
}

func (s *Session) printf(format string, args ...any) { fmt.Fprintf(s.out, format, args...) }
