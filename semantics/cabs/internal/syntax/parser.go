package syntax

import (
	"slices"
	"strconv"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

type parser struct {
	*descent.Parser[Kind]
	calls  int // read so far
	losses int // how many statements have been skipped, whole or in part
}

func newParser(file *source.File) *parser { return &parser{Parser: descent.NewParser(Tokens(file))} }

func (p *parser) atFunction() bool {
	return p.Token.Kind.IsType() && p.Peek(1) == Identifier && p.Peek(2) == OpenParen
}

func (p *parser) program() *Program {
	program := &Program{Span: p.Token.Span}
	for p.Token.Kind != End {
		switch {
		case p.atFunction():
			program.Functions = append(program.Functions, p.function())
		case p.atGarbledHead():
			program.Functions = append(program.Functions, p.garbledFunction())
		case p.Token.Kind.IsType():
			if v := p.declaration(); v != nil {
				v.Global = true
				program.Globals = append(program.Globals, v)
			}
		default:
			p.Expected("a global or a function").Hintf("each starts with int, bool or void; statements go inside a function")
			if p.Token.Kind == OpenBrace {
				p.block()
				p.Lost = true
			} else {
				p.Next()
			}
		}
	}
	return program
}

func (p *parser) baseType() Base { return Int + Base(p.Next().Kind-kwInt) }

// variable reads a type, a name and its sizes. It returns nil if there is no name.
func (p *parser) variable() *Variable {
	p.Lost = false
	first := p.Token
	base := p.baseType()
	name := p.Token
	if first.Kind == kwVoid {
		p.Errorf(first.Span, "a variable cannot be void")
		base = Invalid
	}
	if p.Token.Kind == OpenBracket {
		p.Expected("a name").Hintf("the size follows the name: int a[3]")
	}
	if !p.Expect(Identifier) {
		return nil
	}
	sizes, valid := p.sizes()
	v := &Variable{Name: name.Span.Text(), Span: name.Span}
	if valid && base != Invalid {
		v.Type = Type{base, sizes}
	}
	return v
}

func (p *parser) sizes() (sizes []int, valid bool) {
	first, elements := p.Token.Span, 1
	for !p.Lost && p.Accept(OpenBracket) {
		if p.Token.Kind != Numeral {
			p.Expected("a number").Hintf("the size of an array is a literal, in a parameter too")
			break
		}
		size, err := strconv.Atoi(p.Next().Span.Text())
		if err != nil || size > MaxArray {
			size = MaxArray + 1
		}
		sizes, elements = append(sizes, size), min(elements*size, MaxArray+1)
		p.Expect(CloseBracket)
	}
	switch {
	case elements == 0:
		p.Errorf(p.Since(first), "an array needs at least one element")
	case elements > MaxArray:
		p.Errorf(p.Since(first), "this array has more than %d elements, which is the limit", MaxArray)
	case len(sizes) > MaxDimensions:
		p.Errorf(p.Since(first), "this array has more than %d dimensions, which is the limit", MaxDimensions)
	default:
		return sizes, !p.Lost
	}
	return nil, false
}

func (p *parser) declaration() *Variable {
	first, losses := p.Token.Span, p.losses
	v := p.variable()
	whole := slices.Contains([]Kind{Semicolon, Becomes, Comma}, p.Token.Kind)
	switch p.Token.Kind {
	case Becomes:
		p.Expected(";").Hintf("a variable starts as 0 or false; assign it in a statement of its own")
	case Comma:
		p.Expected(";").Hintf("each variable has a declaration of its own")
	}
	if p.endStatement(); p.losses > losses {
		p.Doubt(first)
		if v != nil && !whole {
			v.Type = Type{}
		}
	}
	return v
}

// endStatement reads a semicolon, or skips what is left of a garbled statement.
func (p *parser) endStatement() {
	if last := p.Previous().Span; !p.Lost && p.Token.Kind != Semicolon && p.Token.Span.Line() > last.Line() {
		p.Errorf(last, "missing ; after %s", last.Text())
		return
	}
	if p.Lost || !p.Expect(Semicolon) {
		p.skip(Semicolon)
		p.Accept(Semicolon)
	}
	p.Lost = false
}

// skip drops tokens up to one of kind, a brace or a keyword that starts a statement.
func (p *parser) skip(kind Kind) {
	p.losses++
	for k := p.Token.Kind; k != kind && k != End && k != OpenBrace && k != CloseBrace && k < kwIf && !k.IsType(); k = p.Token.Kind {
		p.Next()
	}
}

func (p *parser) function() *Function {
	p.Lost = false
	losses := p.losses
	f := &Function{Result: Type{Base: p.baseType()}, Span: p.Next().Span}
	f.Name = f.Span.Text()
	p.Next()
	for more := p.Token.Kind != CloseParen; more; more = p.Accept(Comma) {
		if v := p.parameter(); v != nil {
			f.Parameters = append(f.Parameters, v)
		} else {
			p.losses++
		}
	}
	if p.Lost || !p.Expect(CloseParen) {
		for p.skip(Semicolon); p.Token.Kind.IsType() && !p.atFunction(); p.skip(Semicolon) {
			p.Next()
		}
		p.Doubt(f.Span)
		if n := len(f.Parameters); n > 0 {
			f.Parameters[n-1].Type = Type{}
		}
	}
	if p.Token.Kind == Semicolon {
		p.Expected("{").Hintf("a function needs no prototype: it can be called before its definition")
	}
	return p.body(f, losses)
}

// atGarbledHead reports whether what is no proper head leads to ") {" all the same.
func (p *parser) atGarbledHead() bool {
	const longest = 100
	for i := range longest {
		switch k := p.Peek(i); {
		case k == CloseParen && p.Peek(i+1) == OpenBrace:
			return true
		case k == End, k == Semicolon, k == OpenBrace, k == CloseBrace, k == kwIf, k == kwWhile,
			k.IsType() && p.Peek(i+1) == Identifier && p.Peek(i+2) == OpenParen:
			return false
		}
	}
	return false
}

// garbledFunction blames the head once, and reads the body of a function with no name or type.
func (p *parser) garbledFunction() *Function {
	first, losses := p.Token.Span, p.losses
	p.Lost = p.Lost && p.Token.Kind == OpenParen // as after a stray while
	if !p.Token.Kind.IsType() {
		p.Expected("int, bool or void").Hintf("a function starts with the type of its result")
	} else if p.Next(); p.Expect(Identifier) {
		p.Expect(OpenParen)
	}
	for p.Token.Kind != OpenBrace && p.Token.Kind != End {
		p.Next()
	}
	p.Doubt(first)
	p.losses++
	return p.body(&Function{Span: first}, losses)
}

// body completes f. losses is their number before its head.
func (p *parser) body(f *Function, losses int) *Function {
	f.Body = p.block()
	f.End, f.garbled = p.Previous().Span, p.losses > losses
	if n := len(f.Body); n > 0 {
		if r, ok := f.Body[n-1].(*Return); ok {
			f.Body, f.Return = f.Body[:n-1], r
		}
	}
	return f
}

// parameter declares a name that has no type all the same, so that its uses are not blamed too.
func (p *parser) parameter() *Variable {
	if p.Token.Kind.IsType() {
		return p.variable()
	}
	p.Expected("the type of a parameter")
	var v *Variable
	for p.Token.Kind == Identifier {
		name := p.Next().Span
		v = &Variable{Name: name.Text(), Span: name}
	}
	return v
}

func (p *parser) block() []Stmt {
	p.Descend()
	defer p.Ascend()
	open := p.Token.Span
	if !p.Accept(OpenBrace) {
		d := p.Expected("{")
		p.losses++
		if p.Token.Kind == kwIf {
			d.Hintf("write else { if (…) { … } }")
		} else {
			d.Hintf("a body needs its braces, even for one statement")
		}
		return nil
	}
	p.Lost = false
	var body []Stmt
	for !p.Accept(CloseBrace) {
		if p.Token.Kind == End || p.atFunction() {
			p.Expected("}").Hintf("the { on line %d is still open", open.Line())
			p.losses++
			return body
		}
		if s := p.statement(); s != nil {
			body = append(body, s)
		}
	}
	p.Lost = false
	return body
}

// statement reads at least one token, and returns nil if they make no statement.
func (p *parser) statement() Stmt {
	first := p.Token
	switch first.Kind {
	case kwInt, kwBool, kwVoid:
		if v := p.declaration(); v != nil {
			return &Declare{stmt{p.Since(first.Span)}, v}
		}
	case kwIf:
		condition := p.condition()
		s := &If{stmt: stmt{p.Since(first.Span)}, Condition: condition}
		if s.Then = p.block(); p.Accept(kwElse) {
			s.Else = p.block()
		}
		return s
	case kwWhile:
		condition := p.condition()
		head := p.Since(first.Span)
		return &While{stmt{head}, condition, p.block()}
	case kwReturn:
		p.Lost = false
		p.Next()
		calls := p.calls
		value := p.lastExpression()
		return &Return{stmt{p.Since(first.Span)}, value, p.calls > calls}
	case kwThread:
		p.Lost = false
		p.Next()
		return p.invoke(first)
	case Identifier:
		if p.skipLoopOfC() {
			return nil
		}
		if p.Peek(1) == OpenParen {
			return p.invoke(first)
		}
		return p.assignment()
	case OpenBrace:
		p.Expected("a statement")
		p.block()
	default:
		p.Expected("a statement")
		p.Next()
		p.losses++
	}
	return nil
}

// skipLoopOfC blames a for or a do once, and not each of its parts. The words are
// free to be names.
func (p *parser) skipLoopOfC() bool {
	word, length := p.Token.Span.Text(), 1
	if word == "for" && p.Peek(1) == OpenParen {
		for length = 2; !slices.Contains([]Kind{End, OpenBrace, CloseBrace, CloseParen, Semicolon}, p.Peek(length)); {
			length++
		}
	}
	if (word != "for" || p.Peek(length) != Semicolon) && (word != "do" || p.Peek(1) != OpenBrace) {
		return false
	}
	p.Lost = false
	p.Errorf(p.Token.Span, "CABS has no %s", word).Hintf("its one loop is while (…) { … }")
	for p.Token.Kind != End && p.Token.Kind != OpenBrace && p.Token.Kind != CloseBrace {
		p.Next()
	}
	if p.losses++; p.Token.Kind == OpenBrace {
		p.block()
	}
	if word == "do" && p.Token.Kind == kwWhile {
		p.condition()
		p.Accept(Semicolon)
	}
	return true
}

func (p *parser) condition() Expr {
	p.Lost = false
	p.Next()
	p.Expect(OpenParen)
	e := p.expression()
	if p.Token.Kind == Becomes {
		p.Expected(")").Hintf("compare with ==")
	}
	if p.Lost || !p.Expect(CloseParen) {
		p.skip(Semicolon)
		return &Bad{expr{span: e.Span()}}
	}
	return e
}

// lastExpression reads an expression and the end of its statement.
func (p *parser) lastExpression() Expr {
	e, losses := p.expression(), p.losses
	if p.endStatement(); p.losses > losses {
		return &Bad{expr{span: e.Span()}}
	}
	return e
}

func (p *parser) invoke(first Token) Stmt {
	p.Operators = 0
	if p.Token.Kind != Identifier || p.Peek(1) != OpenParen {
		p.Expected("a call").Hintf("a thread runs a function: thread f(1);")
		p.endStatement()
		return nil
	}
	call := p.call()
	whole := !p.Lost
	if p.endStatement(); !whole {
		return nil
	}
	return &Invoke{stmt{p.Since(first.Span)}, call, first.Kind == kwThread}
}

func (p *parser) assignment() Stmt {
	p.Operators = 0
	target := p.access()
	if p.Lost || !p.Accept(Becomes) {
		d := p.Expected("=")
		if op := p.Token.Kind; op >= Plus && op <= And {
			d.Hintf("there is no ++ or +=: write %[1]s = %[1]s %[2]s …", target.span.Text(), op)
		} else if op == Identifier {
			d.Hintf("the types are int and bool")
		}
		p.endStatement()
		return nil
	}
	value := p.lastExpression()
	return &Assign{stmt{p.Since(target.span)}, target, value}
}
