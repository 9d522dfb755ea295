package language

import (
	"fmt"
	"iter"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// A Program is a checked program and the rules that give it meaning. It is safe for
// many goroutines.
type Program struct {
	Language *Language
	File     *source.File
	Syntax   Syntax
	RuleFile *source.File   // one self-contained text
	Module   *syntax.Module // its last module
	Rules    *rules.Module
	Options  Options
	Start    term.Term          // not reduced
	Warnings source.Diagnostics // about the program and the rule file

	vocabulary      *vocabulary
	places          map[position]extent
	threads, guards bool // some rule binds Thread, or Guard
	edited          bool
}

// Link completes a program whose fields down to Options are set.
func (p *Program) Link() (err error) {
	if p.vocabulary, err = newVocabulary(p.Rules.Signature, p.RuleFile.Name); err != nil {
		return err
	}
	p.edited = p.RuleFile.Text != p.Language.RuleFile()
	for _, rule := range p.Rules.Rules {
		p.threads, p.guards = p.threads || binds(rule, "Thread"), p.guards || binds(rule, "Guard")
	}
	if p.Options, err = p.Language.complete(p.Options); err != nil {
		return err
	}
	p.places = map[position]extent{}
	p.Start, err = p.start(p.Options, p.places)
	return err
}

func binds(rule *rules.Statement, name string) bool {
	patterns := []term.Term{rule.LHS}
	for _, fragment := range rule.Condition {
		if patterns = append(patterns, fragment.LHS); !fragment.RHS.IsNil() {
			patterns = append(patterns, fragment.RHS)
		}
	}
	for _, pattern := range patterns {
		for _, variable := range pattern.Vars() {
			if variable.VarName() == name {
				return true
			}
		}
	}
	return false
}

// complete puts in the language's defaults.
func (l *Language) complete(options Options) (Options, error) {
	if options.Guards == "" {
		options.Guards = l.Guards
	} else if l.Guards == "" {
		return options, fmt.Errorf("--guards: %s has no guards", l.Title)
	}
	return options, nil
}

// StartWith returns the starting state, not reduced, for other options. Without
// Guards, they take the program's.
func (p *Program) StartWith(options Options) (term.Term, error) {
	if options.Guards == "" {
		options.Guards = p.Options.Guards
	}
	return p.start(options, nil)
}

func (p *Program) start(options Options, places map[position]extent) (term.Term, error) {
	tree, err := p.Syntax.Lower(options)
	if err != nil {
		return term.Term{}, err
	}
	return (&builder{vocabulary: p.vocabulary, places: places}).build(tree, p.vocabulary.state.Kind)
}

// A Property is a boolean expression over a program's memory.
type Property struct {
	Warnings source.Diagnostics

	text       *source.File
	observe    *term.Op
	expression term.Term
}

// Property checks an expression in the program's own syntax.
func (p *Program) Property(text string) (Property, error) {
	file := source.New("<property>", text)
	tree, diagnostics := p.Syntax.Property(file)
	if diagnostics.HasErrors() {
		return Property{}, diagnostics
	}
	b := &builder{vocabulary: p.vocabulary}
	err := b.missing("observe", nil)
	for _, op := range b.operators("observe") {
		if op.Arity() != 2 || op.Domain[1] != b.state.Kind {
			continue
		}
		var expression term.Term
		if expression, err = b.build(tree, op.Domain[0]); err == nil && expression.Sort().Kind == op.Domain[0] {
			return Property{diagnostics, file, op, expression}, nil
		}
	}
	if err == nil {
		err = b.missing("observe", nil)
	}
	return Property{}, err
}

// HasThreads reports whether some rule says which thread moves.
func (p *Program) HasThreads() bool { return p.threads }

// Statements returns, in no order, every span that a step can be at.
func (p *Program) Statements() iter.Seq[source.Span] {
	return func(yield func(source.Span) bool) {
		for _, e := range p.places {
			if !yield(e.longest) {
				return
			}
		}
	}
}

// Span returns the statement at a Place, or the zero Span.
func (p *Program) Span(place term.Term) source.Span { return p.extentOf(place).longest }

func (p *Program) extentOf(place term.Term) extent {
	if place.IsNil() || place.Op() != p.vocabulary.at {
		return extent{}
	}
	line, _ := place.Arg(0).Int64()
	column, _ := place.Arg(1).Int64()
	return p.places[position{line, column}]
}

// Warning words one of a step's warnings. If once is true, it is to be shown only
// the first time that its place warns.
func (p *Program) Warning(event term.Term) (warning *source.Diagnostic, once bool) {
	warning = source.Warningf(p.extentOf(event.Arg(0)).shortest, "%s", message(event.Arg(1)))
	entries, _ := p.vocabulary.entriesOf(event.Arg(2)) // the warning stands without them
	return withValues(warning, entries), event.Op() == p.vocabulary.warnOnce
}

// message keeps a rule's words, which may quote input, to one harmless line.
func message(t term.Term) string {
	text, ok := t.Text()
	if !ok {
		text = term.Printer{Limit: 400}.String(t)
	}
	return source.Visible(source.Abridge(strings.ToValidUTF8(text, "�"), 400))
}

func withValues(d *source.Diagnostic, entries []Entry) *source.Diagnostic {
	for _, e := range entries {
		d.Hintf("%s", source.Abridge(e.String(), 400))
	}
	return d
}
