package logic

import (
	"fmt"
	"strings"
)

// A Printer writes terms as the languages write expressions. It names variables as
// it meets them, with primes for a name that is taken.
type Printer struct {
	names map[*Var]string
	uses  map[string]int
	text  strings.Builder
}

// NewPrinter returns a printer that has named nothing.
func NewPrinter() *Printer { return &Printer{names: map[*Var]string{}, uses: map[string]int{}} }

// Knows reports whether v has been printed.
func (p *Printer) Knows(v *Var) bool { return p.names[v] != "" }

// Name returns what v is called.
func (p *Printer) Name(v *Var) string {
	if p.names[v] == "" {
		n := p.uses[v.Name]
		p.uses[v.Name]++
		if p.names[v] = v.Name + strings.Repeat("'", min(n, 2)); n > 2 {
			p.names[v] = fmt.Sprintf("%s'%d", v.Name, n)
		}
	}
	return p.names[v]
}

// String returns the text of t. It has brackets wherever a reader could doubt the grouping.
func (p *Printer) String(t *Term) string {
	for _, v := range Free(t) {
		p.Name(v) // before any bound variable takes the name
	}
	p.text.Reset()
	p.term(t)
	return p.text.String()
}

const tightest = 9

func level(op Op) int {
	switch op {
	case Implication:
		return 1
	case Disjunction, Conjunction:
		return 2
	case Less, AtMost, Equal, Unequal, AtLeast, Greater:
		return 3
	case Plus, Minus:
		return 4
	case Times, Quotient, Remainder, FloorQuotient, Modulus, Max, Min:
		return 5
	case Power:
		return 6
	}
	return tightest
}

func (t *Term) level() int {
	switch {
	case t.Op == Opaque && len(t.Args) == 2:
		return level(Op(t.Name))
	case t.Op == Negative || t.Op == Numeral && t.Value.Sign() < 0:
		return level(Power)
	}
	return level(t.Op)
}

// write prints format with the next of terms for each underscore.
func (p *Printer) write(format string, terms ...*Term) {
	for _, t := range terms {
		before, after, _ := strings.Cut(format, "_")
		p.text.WriteString(before)
		p.term(t)
		format = after
	}
	p.text.WriteString(format)
}

func (p *Printer) operand(t *Term, bare bool) {
	if bare {
		p.term(t)
	} else {
		p.write("(_)", t)
	}
}

func (p *Printer) call(name string, args []*Term) {
	p.text.WriteString(name + "(")
	for i, arg := range args {
		if i > 0 {
			p.write(", ")
		}
		p.term(arg)
	}
	p.write(")")
}

func (p *Printer) term(t *Term) {
	switch t.Op {
	case Variable:
		p.text.WriteString(p.Name(t.Var))
	case Numeral:
		p.write(t.Value.String())
	case Truth, Falsity:
		p.write(string(t.Op))
	case Negative:
		p.write("-")
		p.operand(t.Args[0], t.Args[0].level() == tightest)
	case Negation:
		p.write("!")
		p.operand(t.Args[0], t.Args[0].level() == tightest)
	case Abs:
		p.write("abs(_)", t.Args...)
	case Conditional:
		p.write("(if _ then _ else _)", t.Args...)
	case Select:
		p.write("_[_]", t.Args...)
	case Store:
		p.write("_(_ : _)", t.Args...)
	case Fill:
		p.write("[_, …]", t.Args...)
	case Application:
		p.call(t.Function.Name, t.Args[:t.Function.Shown])
	case Opaque:
		p.opaque(t)
	case Forall, Exists, Sum, Product:
		p.binder(string(t.Op), t)
	case Greatest:
		p.binder("max", t)
	case Least:
		p.binder("min", t)
	default:
		p.infix(string(t.Op), t)
	}
}

func (p *Printer) opaque(t *Term) {
	switch {
	case len(t.Args) == 0:
		p.text.WriteString(t.Name)
	case t.level() < tightest:
		p.infix(t.Name, t)
	default:
		p.call(t.Name, t.Args)
	}
}

func (p *Printer) infix(spelling string, t *Term) {
	associative := t.Op == Plus || t.Op == Times || t.Op == Conjunction || t.Op == Disjunction
	for i, arg := range t.Args {
		if i > 0 {
			p.write(" " + spelling + " ")
		}
		p.operand(arg, arg.level() > t.level() || associative && arg.Op == t.Op)
	}
}

func (p *Printer) binder(word string, t *Term) {
	outer := p.names[t.Var]
	delete(p.names, t.Var)
	p.text.WriteString("(% " + word + " " + p.Name(t.Var) + " |")
	if t.Args[0] != True {
		p.write(" _", t.Args[0])
	}
	p.write(" | _ %)", t.Args[1])
	p.names[t.Var] = outer
	p.uses[t.Var.Name]--
}
