package language

import (
	"fmt"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

// A builder makes terms of trees, against the signature of a rule file.
type builder struct {
	*vocabulary
	places map[position]extent // receives each At, unless it is nil
	near   source.Span         // the last place seen, for errors
	named  map[string][]*term.Op
}

type position struct{ line, column int64 }

// An extent is the shortest and the longest of the spans that start at a position.
type extent struct{ shortest, longest source.Span }

func (b *builder) operators(name string) []*term.Op {
	ops, known := b.named[name]
	if !known {
		if b.named == nil {
			b.named = map[string][]*term.Op{}
		}
		ops = b.byName[spelling(name)]
		b.named[name] = ops
	}
	return ops
}

// spelling leaves out of an operator's name what does not tell it from others.
func spelling(name string) string { return strings.ReplaceAll(oneToken(name), "`", "") }

// build returns the term for t. A constant that several kinds share takes the kind
// wanted; if that is nil, the result is no term and the caller asks again.
func (b *builder) build(t *Tree, wanted *term.Kind) (term.Term, error) {
	switch t.form {
	case smallInteger:
		return b.literal(b.numbers.Int(t.small), "negative numbers")
	case largeInteger:
		return b.literal(b.numbers.Big(t.large), "negative numbers")
	case floating:
		return b.floats.Float(t.float), nil
	case text:
		return b.strings.Text(t.text), nil
	case quoted:
		if b.qids == nil {
			return b.literal(term.Term{}, "quoted identifiers")
		}
		return b.qids.Text(t.text), nil
	case place:
		return b.place(t.span), nil
	}
	args := make([]term.Term, len(t.args))
	for i, arg := range t.args {
		var err error
		if args[i], err = b.build(arg, nil); err != nil {
			return term.Term{}, err
		}
	}
	return b.apply(t, args, wanted)
}

func (b *builder) apply(t *Tree, args []term.Term, wanted *term.Kind) (term.Term, error) {
	var op *term.Op
	for _, candidate := range b.operators(t.text) {
		if !takes(candidate, args) || wanted != nil && candidate.Result != wanted || !b.suits(candidate, t, args) {
			continue
		}
		if op != nil && wanted == nil {
			return term.Term{}, nil
		}
		op = candidate
	}
	if op == nil {
		return term.Term{}, b.missing(t.text, args)
	}
	for i, arg := range args {
		if !arg.IsNil() {
			continue
		}
		var err error
		if args[i], err = b.build(t.args[i], domain(op, i)); err != nil {
			return term.Term{}, err
		}
	}
	return op.Make(args...), nil
}

func domain(op *term.Op, i int) *term.Kind { return op.Domain[min(i, len(op.Domain)-1)] }

func takes(op *term.Op, args []term.Term) bool {
	if len(args) != op.Arity() && (!op.Assoc || len(args) < 2) {
		return false
	}
	for i, arg := range args {
		if !arg.IsNil() && arg.Sort().Kind != domain(op, i) {
			return false
		}
	}
	return true
}

// suits reports whether each argument that is still open can have the kind that op wants.
func (b *builder) suits(op *term.Op, t *Tree, args []term.Term) bool {
	for i, arg := range args {
		possible := !arg.IsNil()
		for _, inner := range b.operatorsIfOpen(t.args[i], arg) {
			possible = possible || inner.Result == domain(op, i)
		}
		if !possible {
			return false
		}
	}
	return true
}

func (b *builder) operatorsIfOpen(t *Tree, built term.Term) []*term.Op {
	if !built.IsNil() {
		return nil
	}
	return b.operators(t.text)
}

func (b *builder) literal(t term.Term, what string) (term.Term, error) {
	if t.IsNil() {
		return t, source.Errorf(b.near, "the rule file %s has no %s, which this program needs", b.ruleFile, what)
	}
	return t, nil
}

func (b *builder) missing(name string, args []term.Term) error {
	sorts := make([]string, min(len(args), 8))
	for i := range sorts {
		if sorts[i] = "?"; !args[i].IsNil() {
			sorts[i] = args[i].Sort().Name
		}
	}
	d := source.Errorf(b.near, "the rule file %s declares no operator %s", b.ruleFile, name)
	if len(args) > 0 {
		d.Message += fmt.Sprintf(" that takes %s", strings.Join(sorts, " "))
	}
	return d.Hintf("programs are built from the operators of the built-in rule file: keep their names and arguments")
}

func (b *builder) place(span source.Span) term.Term {
	b.near = span
	at := position{int64(span.Line()), int64(span.Column())}
	if b.places != nil {
		e, known := b.places[at]
		if !known || span.End < e.shortest.End {
			e.shortest = span
		}
		if !known || span.End > e.longest.End {
			e.longest = span
		}
		b.places[at] = e
	}
	return b.at.Make(b.numbers.Int(at.line), b.numbers.Int(at.column))
}
