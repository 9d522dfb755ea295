package maude

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// A command is one command while it is parsed and run.
type command struct {
	Command
	*Session
	rest   []syntax.Token // not yet read
	bounds []int64        // as in [3, 10]; 0 is no bound
}

// An action is what a command does once it is parsed. A command that has only
// changed the session, or has an error, has none.
type action func(ctx context.Context) error

// fullName expands an abbreviated keyword.
func fullName(keyword string) string {
	switch keyword {
	case "red":
		return "reduce"
	case "rew", "frew", "erew", "srew", "dsrew":
		return keyword + "rite"
	case "cont":
		return "continue"
	case "q":
		return "quit"
	}
	return keyword
}

func (s *Session) command(ctx context.Context, item syntax.Item) error {
	c := &command{Session: s, rest: item.Command[1:], Command: Command{Name: fullName(item.Command[0].Text), Span: item.Span}}
	switch c.Name {
	case "load", "sload", "in":
		return c.load(ctx)
	}
	if s.OnCommand != nil {
		var output strings.Builder
		s.out = io.MultiWriter(s.options.Stdout, &output)
		defer func() {
			s.out, c.Output = s.options.Stdout, output.String()
			s.OnCommand(c.Command)
		}()
	}
	act := c.parse()
	if act == nil || s.options.CheckOnly {
		return nil
	}
	if c.Err = act(ctx); c.Err == nil {
		return nil
	}
	s.work = nil
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	c.explain(c.Err)
	return nil
}

func (c *command) parse() action {
	switch c.Name {
	case "reduce":
		return c.reduce()
	case "rewrite":
		return c.rewrite(rules.RuleFair, 1)
	case "frewrite":
		return c.rewrite(rules.PositionFair, 2)
	case "erewrite":
		return c.rewrite(rules.ObjectFair, 2)
	case "srewrite", "dsrewrite":
		return c.strategicRewrite()
	case "search":
		return c.search()
	case "match", "xmatch":
		return c.match()
	case "continue":
		return c.resume()
	case "parse":
		return c.parseOnly()
	case "show":
		return c.show()
	case "select":
		c.chooseModule()
	case "set":
		c.set()
	case "trace", "print":
		c.selectNames()
	case "do":
		c.clearMemo()
	case "cd", "pushd", "popd", "pwd":
		c.navigate()
	case "eof":
		c.files.ended = true
	case "quit":
		c.print("Bye.\n")
		c.quit = true
	default:
		c.refuse()
	}
	return nil
}

// refuse names a command that is not offered.
func (c *command) refuse() {
	d := source.Errorf(c.Span, "the %s command is not supported", c.Name)
	switch c.Name {
	case "unify", "irred", "irredundant", "variant", "filtered", "get":
		d.Hintf("unification and variants are not offered; match and xmatch are")
	case "narrow", "xg-narrow", "vu-narrow", "fvu-narrow":
		d.Hintf("narrowing is not offered; search finds what a ground term reaches")
	case "debug", "resume", "abort", "step", "where", "break":
		d.Hintf("there is no debugger; set trace on . shows each step")
	case "loop":
		d.Hintf("loop mode is not offered; erewrite with STD-STREAM reads and writes lines")
	case "check", "smt-search":
		d.Hintf("SMT solving is not offered")
	case "cred", "creduce", "sred", "sreduce":
		d.Hintf("use reduce")
	}
	c.ok(d)
}

// explain reports what stopped a command that was running.
func (c *command) explain(err error) {
	d, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	if !isDiagnostic {
		d = source.Errorf(c.Span, "%v", err)
	}
	if limit, ok := errors.AsType[*rules.LimitError](err); ok {
		c.limited = true
		d = source.Errorf(c.Span, "%s", limit.Reason)
		if limit.Statement != nil {
			d.Span = limit.Statement.Span
			d.Hintf("while running the %s command at %s", c.Name, c.Span)
		}
	}
	c.report(d)
}

// ok reports diagnostics, and says whether the command can go on.
func (c *command) ok(diagnostics ...*source.Diagnostic) bool {
	if c.report(diagnostics...) {
		return true
	}
	c.Err = source.Diagnostics(diagnostics)
	return false
}

func (c *command) peek(i int) string {
	if i >= len(c.rest) {
		return ""
	}
	return c.rest[i].Text
}

// here returns where the next token is, or the whole command if none is left.
func (c *command) here() source.Span {
	if len(c.rest) == 0 {
		return c.Span
	}
	return c.rest[0].Span
}

// accept takes the next token if it is one of words.
func (c *command) accept(words ...string) bool {
	if !slices.Contains(words, c.peek(0)) {
		return false
	}
	c.rest = c.rest[1:]
	return true
}

// finished makes sure that the whole command has been read.
func (c *command) finished() bool {
	return len(c.rest) == 0 || c.ok(source.Errorf(c.here(), "the %s command is complete before %s", c.Name, c.peek(0)).
		Hintf("is a period missing?"))
}

// readBounds takes [n], and where two bounds are allowed [n, m] and [, m].
// As in Maude, anything else in brackets is the start of the term.
func (c *command) readBounds(allowed int) {
	end := slices.IndexFunc(c.rest[:min(5, len(c.rest))], func(t syntax.Token) bool { return t.Text == "]" })
	if c.peek(0) != "[" || end < 2 || end == len(c.rest)-1 {
		return
	}
	bounds := []int64{0}
	for _, t := range c.rest[1:end] {
		last := &bounds[len(bounds)-1]
		if n, err := strconv.ParseUint(t.Text, 10, 63); err == nil && n > 0 && *last == 0 {
			*last = int64(n)
		} else if t.Text == "," && len(bounds) < allowed {
			bounds = append(bounds, 0)
		} else {
			return
		}
	}
	if bounds[len(bounds)-1] > 0 {
		c.bounds, c.rest = bounds, c.rest[end+1:]
	}
}

// bound returns the i-th bound, or otherwise if there is none.
func (c *command) bound(i int, otherwise int64) int64 {
	if i < len(c.bounds) && c.bounds[i] > 0 {
		return c.bounds[i]
	}
	return otherwise
}

// readModule takes "in NAME :", if it is there, and finds the module to work in.
func (c *command) readModule() bool {
	name, at := c.current, c.Span
	colon := slices.IndexFunc(c.rest, func(t syntax.Token) bool { return t.Text == ":" })
	switch {
	case c.peek(0) != "in":
	case colon == 2 || colon > 2 && c.peek(2) == "{":
		name, at, c.rest = joined(c.rest[1:colon]), c.rest[1].Span, c.rest[colon+1:]
	case strings.HasSuffix(c.peek(1), ":") && slices.Contains(c.database.ModuleNames(), strings.TrimSuffix(c.peek(1), ":")):
		return c.ok(source.Errorf(c.rest[1].Span, "missing space between the module's name and the colon"))
	case slices.Contains(c.database.ModuleNames(), c.peek(1)):
		return c.ok(source.Errorf(c.rest[1].Span, "missing colon after in %s", c.peek(1)))
	}
	return c.useModule(name, at)
}

// useModule makes the named module the current one, and the command's.
func (c *command) useModule(name string, at source.Span) bool {
	if name == "" {
		return c.ok(source.Errorf(at, "there is no module to run the %s command in", c.Name))
	}
	module, diagnostics := c.database.Module(name, at)
	if module == nil {
		c.ok(diagnostics...)
		return false
	}
	c.report(diagnostics...) // it may have lost a statement, and still runs
	if name != c.current {
		c.work = nil
	}
	c.current, c.Module = name, module
	return true
}

// chooseModule takes the rest of the command as a module's name; none means the current one.
func (c *command) chooseModule() bool {
	if len(c.rest) == 0 {
		return c.useModule(c.current, c.Span)
	}
	return c.useModule(joined(c.rest), c.here())
}

func joined(tokens []syntax.Token) string {
	var name strings.Builder
	for i, t := range tokens {
		if i > 0 && !t.IsSpecial() && !tokens[i-1].IsSpecial() {
			name.WriteByte(' ')
		}
		name.WriteString(t.Text)
	}
	return name.String()
}

// readSubject takes the module and the term that make up the rest of the command.
func (c *command) readSubject() bool {
	if !c.readModule() {
		return false
	}
	subject, diagnostics := c.Module.Grammar().Term(c.rest, nil, c.Span)
	c.Subject = subject
	return c.ok(diagnostics...)
}

func (c *command) clearMemo() {
	if !c.accept("clear") || !c.accept("memo") {
		c.ok(source.Errorf(c.Span, "the only do command is do clear memo"))
		return
	}
	c.chooseModule() // each command starts with an empty memo table, so nothing is left to clear
}

func (c *command) printer() *term.Printer { return c.settings.printer(c.Module) }
