package hoare

import (
	"fmt"
	"maps"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// An Obligation is a formula that must follow from what is known at a point of the program.
type Obligation struct {
	Assert // its Formula is over the symbols of the outline
	known  *fact
}

// A fact is the last of a list, whose earlier part many obligations share.
type fact struct {
	formula *logic.Term
	shown   bool
	earlier *fact
}

// since returns the facts after start, oldest first.
func (f *fact) since(start *fact) (formulas []*logic.Term, shown int) {
	for ; f != start; f = f.earlier {
		if formulas = append(formulas, f.formula); f.shown {
			shown++
		}
	}
	slices.Reverse(formulas)
	return formulas, shown
}

// Hypotheses returns what is known, which includes the obligations on the way here.
func (o *Obligation) Hypotheses() []*logic.Term {
	formulas, _ := o.known.since(nil)
	return formulas
}

// A Descent is a call, over the symbols of the caller's outline.
type Descent struct {
	Caller, Callee string
	Before, After  []*logic.Term // the Integers of each, as it is entered
	known          *fact
}

// Hypotheses returns what is known at the call.
func (d *Descent) Hypotheses() []*logic.Term {
	formulas, _ := d.known.since(nil)
	return formulas
}

// A Line is one line of a proof outline: a fact, an obligation, or a case with lines
// of its own. A fact holds to the end of the case that it is in.
type Line struct {
	Given      *Assume
	Obligation *Obligation
	Case       string
	Lines      []Line
}

// maxInline is the size of the largest value that is written out wherever it is used.
const maxInline = 12

// A path is a run over symbols, so far.
type path struct {
	values map[*logic.Var]*logic.Term
	known  *fact
	lines  []Line
	calls  []*Descent
}

// Derive returns the obligations of a unit, as an outline, and its calls.
func Derive(u *Unit) ([]Line, []*Descent) {
	p := &path{values: map[*logic.Var]*logic.Term{}}
	p.run(u.Entry)
	before := p.evaluate(logic.Terms(u.Integers))
	p.run(u.Body)
	for _, d := range p.calls {
		d.Caller, d.Before = u.Title, before
	}
	return p.lines, p.calls
}

func (p *path) evaluate(terms []*logic.Term) []*logic.Term {
	values := make([]*logic.Term, len(terms))
	for i, t := range terms {
		values[i] = t.Substitute(p.values)
	}
	return values
}

func (p *path) know(formula *logic.Term, shown bool) {
	if formula != logic.True {
		p.known = &fact{formula, shown, p.known}
	}
}

func (p *path) given(formula *logic.Term, why string, at source.Span) {
	p.know(formula, why != "")
	if why != "" && formula != logic.True {
		p.lines = append(p.lines, Line{Given: &Assume{formula, why, at}})
	}
}

// symbol returns a new name for a value of v.
func (p *path) symbol(v *logic.Var) *logic.Var {
	s := *v
	s.Shape = nil
	for _, extent := range v.Shape {
		s.Shape = append(s.Shape, logic.Extent{First: extent.First, Size: extent.Size.Substitute(p.values)})
	}
	return &s
}

func (p *path) havoc(targets []*logic.Var) {
	for _, v := range targets {
		s := p.symbol(v)
		p.values[v] = s.Term()
		p.know(s.Typed(), false)
	}
}

func (p *path) run(commands []Command) {
	for _, c := range commands {
		switch c := c.(type) {
		case Assign:
			p.assign(c)
		case Havoc:
			p.havoc(c.Targets)
		case Assume:
			p.given(c.Formula.Substitute(p.values), c.Why, c.Span)
		case Assert:
			c.Formula = c.Formula.Substitute(p.values)
			p.lines = append(p.lines, Line{Obligation: &Obligation{c, p.known}})
			if !c.Aside {
				p.know(c.Formula.Fold(), false)
			}
		case If:
			p.selection(c)
		case Loop:
			p.loop(c)
		case Call:
			p.calls = append(p.calls, &Descent{Callee: c.Callee, After: p.evaluate(c.Arguments), known: p.known})
		}
	}
}

func (p *path) assign(a Assign) {
	values := make([]*logic.Term, len(a.Values))
	for i, value := range a.Values {
		if values[i] = value.Substitute(p.values).Fold(); values[i].Size > maxInline {
			name := p.symbol(a.Targets[i]).Term()
			p.given(logic.Make(logic.Equal, name, values[i]), "assignment", source.Span{})
			values[i] = name
		}
	}
	maps.Copy(p.values, logic.Pair(a.Targets, values))
}

// fork follows a branch, and adds it to the outline as a case.
func (p *path) fork(b Branch, title string) *path {
	q := &path{values: maps.Clone(p.values), known: p.known}
	q.given(b.Guard.Substitute(p.values), "guard", b.Span)
	q.run(b.Body)
	p.calls = append(p.calls, q.calls...)
	if slices.ContainsFunc(q.lines, func(l Line) bool { return l.Given == nil || l.Given.Why != "guard" }) {
		p.lines = append(p.lines, Line{Case: fmt.Sprintf(title, b.Span.Line()), Lines: q.lines})
	}
	return q
}

// live returns the variables that branches may change and that outlive them.
func (p *path) live(branches []Branch) []*logic.Var {
	return slices.DeleteFunc(Targets(branches), func(v *logic.Var) bool { return p.values[v] == nil })
}

// selection joins the branches by the fact that one of them was taken.
func (p *path) selection(s If) {
	changed := p.live(s.Branches)
	joined := make([]*logic.Term, len(changed))
	for i, v := range changed {
		joined[i] = p.symbol(v).Term()
	}
	var cases, summaries []*logic.Term
	for _, b := range s.Branches {
		q := p.fork(b, "in the guard of line %d")
		facts, shown := q.known.since(p.known)
		summary := []*logic.Term{b.Guard.Substitute(p.values)}
		if shown > 1 || shown == 1 && summary[0] == logic.True {
			summary = append(summary, logic.Unknown("…", logic.Bool))
		}
		for i, v := range changed {
			equation := logic.Make(logic.Equal, joined[i], q.values[v])
			facts, summary = append(facts, equation), append(summary, equation)
		}
		cases, summaries = append(cases, logic.And(facts...)), append(summaries, logic.And(summary...))
	}
	maps.Copy(p.values, logic.Pair(changed, joined))
	p.know(logic.Or(cases...), true)
	p.lines = append(p.lines, Line{Given: &Assume{logic.Or(summaries...), "end of the if", s.Span}})
}

func (p *path) loop(l Loop) {
	p.havoc(p.live(l.Branches))
	p.run(l.Head)
	for _, b := range l.Branches {
		p.fork(b, "in a turn by the guard of line %d")
	}
	p.given(logic.Not(logic.Or(Guards(l.Branches)...)).Substitute(p.values), "end of the loop", l.Span)
}
