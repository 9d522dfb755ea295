package syntax

import (
	"maps"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
)

// Main is the function in which a program of functions starts.
const Main = "main"

// function reads as much of a function as it can. Without a name, its Text is empty.
func (p *parser) function() *Node {
	problems := len(p.problems)
	f := &Node{Form: Function, Span: p.advance().Span, Children: []*Node{{Form: Block}}}
	if t := p.peek(); t.Kind == Name {
		f.Text = t.Text
	}
	broken := p.report(p.attempt(func() { p.call() })) != nil
	if broken {
		p.skipTo("{")
	}
	f.Span = p.since(f.Span)
	if !broken || p.peek().is("{") {
		if p.report(p.attempt(func() { p.body(f) })) != nil {
			p.skipTo("function")
		}
	}
	f.garbled = p.problems[problems:].HasErrors()
	return f
}

// skipTo passes tokens up to text, or to the next function.
func (p *parser) skipTo(text string) {
	for t := p.peek(); t.Kind != End && !t.is(text) && !t.is("function"); t = p.peek() {
		p.advance()
	}
}

func (p *parser) body(f *Node) {
	p.expect("{")
	f.Children[0].Span = p.last()
	f.Children[0].Children = p.statements()
	if t := p.peek(); t.is("#") || t.is("return") {
		if !p.accept("#") {
			p.report(source.Errorf(t.Span, "expected '#' before return")).Hintf("a function ends with: # return 'x ;")
		}
		p.expect("return")
		value := p.integer()
		p.semicolon()
		f.Children = append(f.Children, &Node{Form: Return, Span: p.since(t.Span), Children: []*Node{value}})
	}
	p.expect("}")
}

// A linker checks that each call can be made.
type linker struct {
	functions map[string]*Node
	meant     map[string]bool // the names that stand as if in a function's head, however garbled
	problems  *source.Diagnostics
}

// checkFunctions checks that a program is all statements or all functions, and that
// each call can be made. It keeps quiet about what a syntax error may have caused.
func (p *parser) checkFunctions(program *Node) {
	wellFormed := !p.problems.HasErrors()
	l := linker{map[string]*Node{}, p.heads(), &p.problems}
	for _, n := range program.Children {
		if n.Form != Function {
			continue
		}
		if earlier := l.functions[n.Text]; earlier != nil {
			l.problems.Add(source.Errorf(n.Span, "function '%s is defined twice", n.Text)).Hintf("first on line %d", earlier.Span.Line())
			continue
		}
		l.functions[n.Text] = n
	}
	for _, n := range program.Children {
		if wellFormed && len(l.functions) > 0 && n.Form != Function && n.Form != Comment {
			l.problems.Add(source.Errorf(n.Span, "this statement is outside every function")).Hintf("move it into function '%s", Main)
		}
	}
	if len(l.functions) > 0 && l.functions[Main] == nil && !l.meant[Main] {
		l.problems.Add(source.Errorf(program.Children[0].Span, "there is no function '%s to start in", Main))
	}
	l.checkCalls(program)
}

// heads returns the names that follow "function" or a misspelling, or come before "(){".
func (p *parser) heads() map[string]bool {
	names := map[string]bool{}
	token := func(i int) *Token { return &p.tokens[p.taken[min(i, len(p.taken)-1)]] }
	for i := range p.taken {
		if token(i).is("function") || token(i).Kind == Word {
			names[token(i+1).Text] = true
		} else if token(i).Kind == Name && token(i+2).is(")") && token(i+3).is("{") && token(i+1).is("(") {
			names[token(i).Text] = true
		}
	}
	return names
}

// Looking for the nearest name costs a pass over the functions, so only the first
// errors get one.
const maxSuggestions = 20

func (l linker) checkCalls(n *Node) {
	switch {
	case n.Form == Comment, n.Type() != "":
		return
	case n.Form == Call && l.functions[n.Text] == nil && !l.meant[n.Text]:
		d := l.problems.Add(source.Errorf(n.Span, "there is no function '%s", n.Text))
		if len(*l.problems) > maxSuggestions {
			return
		}
		if near, ok := source.Nearest(n.Text, slices.Sorted(maps.Keys(l.functions))); ok {
			d.Hintf("did you mean '%s?", near)
		}
	case n.Form == AssignCall:
		call := n.Children[1]
		if f := l.functions[call.Text]; f != nil && len(f.Children) == 1 && !f.garbled {
			l.problems.Add(source.Errorf(call.Span, "function '%s returns nothing", call.Text)).Hintf("end it with: # return 'x ;")
		}
	}
	for _, child := range n.Children {
		l.checkCalls(child)
	}
}
