package syntax

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
)

// MaxNesting is how deeply statements and expressions may nest. Each operator of a
// chain is a level, since operators group to the right.
const MaxNesting = 2000

// MaxRank is how many indices an array may have.
const MaxRank = 32

type parser struct {
	tokens  []Token
	at      int
	depth   int
	quiet   int  // no syntax error is reported before this token, as it would follow from the last
	tooDeep bool // the rest of the file was given up
	found   source.Diagnostics
}

// A retreat is the panic that carries the parser from a syntax error to the nearest attempt.
type retreat struct{}

func (p *parser) token() Token { return p.tokens[p.at] }

func (p *parser) sees(kinds ...Kind) bool { return slices.Contains(kinds, p.token().Kind) }

func (p *parser) peek() Kind { return p.tokens[min(p.at+1, len(p.tokens)-1)].Kind }

func (p *parser) take() Token {
	t := p.token()
	if t.Kind != endOfFile {
		p.at++
	}
	return t
}

func (p *parser) accept(kind Kind) bool {
	if !p.sees(kind) {
		return false
	}
	p.take()
	return true
}

// since returns the span from the start of first to the last token taken.
func (p *parser) since(first source.Span) source.Span {
	if p.at == 0 || p.tokens[p.at-1].Span.End < first.End {
		return first
	}
	return first.To(p.tokens[p.at-1].Span)
}

// complain reports that the next token is not what was wanted.
func (p *parser) complain(wanted string, hints ...string) {
	t := p.token()
	if p.at >= p.quiet && t.Kind != illegal && !p.tooDeep {
		what := "'" + t.Span.Text() + "'"
		switch t.Kind {
		case endOfFile:
			what = "the end of the text"
		case StringToken, CharToken:
			what = "a " + string(t.Kind)
		}
		p.found.Add(source.Errorf(t.Span, "expected %s, found %s", wanted, what)).Hints = hints
	}
	p.quiet = p.at + 2
}

func (p *parser) fail(wanted string, hints ...string) {
	p.complain(wanted, hints...)
	panic(retreat{})
}

func (p *parser) expect(kind Kind, hints ...string) Token {
	if !p.sees(kind) {
		p.fail("'"+string(kind)+"'", hints...)
	}
	return p.take()
}

// supply carries on as if a missing token had been there.
func (p *parser) supply(kind Kind, hints ...string) {
	if !p.accept(kind) {
		p.complain("'"+string(kind)+"'", hints...)
	}
}

func (p *parser) identifier() Token {
	if kind := string(p.token().Kind); slices.Contains(keywords, kind) {
		p.fail("a name", kind+" is a reserved word")
	}
	if !p.sees(Identifier) {
		p.fail("a name")
	}
	return p.take()
}

// attempt runs parse. After a syntax error in it, it skips to one of the stops and reports false.
func (p *parser) attempt(parse func(), stops ...Kind) (ok bool) {
	depth := p.depth
	defer func() {
		if ok {
			return
		}
		if problem := recover(); problem != (retreat{}) {
			panic(problem)
		}
		p.depth = depth
		p.skipTo(stops...)
	}()
	parse()
	return true
}

// skipTo passes over tokens, and over whole compound statements, up to one of the
// stops or to the end of the construct that the parser is in.
func (p *parser) skipTo(stops ...Kind) {
	for open := 0; !p.sees(endOfFile, "end", "proc", "func") && (open > 0 || !p.sees(stops...)); p.take() {
		switch {
		case p.sees("|[", "if", "do"):
			open++
		case p.sees("]|", "fi", "od") && open > 0:
			open--
		case p.sees("]|", "fi", "od"):
			p.quiet = p.at + 1
			return
		}
	}
	p.quiet = max(p.quiet, p.at+1)
}

// descend counts a level of nesting, which the caller takes off again.
func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		if !p.tooDeep {
			p.found.Add(source.Errorf(p.token().Span, "the program nests more than %d levels deep here", MaxNesting)).
				Hintf("each operator of a chain counts as a level; name a part of it")
		}
		p.tooDeep, p.at = true, len(p.tokens)-1
		panic(retreat{})
	}
}

func (p *parser) program() *Program {
	program := &Program{Main: &Block{}}
	p.attempt(func() {
		p.expect("program", "a program is: program NAME begin … |[ … ]| end")
		program.Name = p.identifier()
		p.expect("begin")
	}, "begin", "|[", "var")
	p.accept("begin")
	for !p.sees("|[", endOfFile) {
		switch {
		case p.sees("proc", "func"):
			if r := p.routine(); r.Name != "" {
				program.Routines = append(program.Routines, r)
			}
		case p.sees("var", "const"):
			p.complain("'proc', 'func' or '|['", "there are no global variables: declare them inside the block")
			program.Main.Declarations = append(program.Main.Declarations, p.declarations()...)
		default:
			p.complain("'proc', 'func' or '|['", "the main program is a block: |[ … ]|")
			p.take()
			p.skipTo("|[")
		}
	}
	strays := program.Main.Declarations
	p.attempt(func() { program.Main = p.block() })
	program.Main.Declarations = append(strays, program.Main.Declarations...)
	switch {
	case p.sees("proc", "func"):
		p.complain("'end'", "functions and procedures come before the main block")
	case !p.accept("end"):
		p.complain("'end'")
	case !p.sees(endOfFile):
		p.complain("nothing after the program's 'end'")
	}
	for !p.sees(endOfFile) { // so that calls of misplaced routines are no errors
		if !p.sees("proc", "func") {
			p.take()
		} else if r := p.routine(); r.Name != "" {
			program.Routines = append(program.Routines, r)
		}
	}
	return program
}

func (p *parser) routine() *Routine {
	r := &Routine{IsFunction: p.take().Kind == "func"}
	r.unsure = !p.attempt(func() { p.heading(r) }, "begin", "var", "{pre", "|[")
	p.supply("begin")
	if r.IsFunction {
		r.Value = &hole{}
		p.attempt(func() { r.Value = p.functionBody() })
	} else {
		p.procedureBody(r)
	}
	if r.End = p.token().Span; !p.accept("end") {
		p.complain("'end'", "it closes "+r.Name)
		if !p.sees("|[") {
			for !p.sees(endOfFile, "end", "proc", "func") {
				p.take()
			}
			p.quiet = p.at + 1
			p.accept("end")
		}
	}
	return r
}

func (p *parser) heading(r *Routine) {
	name := p.identifier()
	r.Name, r.Span = name.Text, name.Span
	p.supply(":", "a colon follows the name: "+r.Name+" : ( … )")
	p.expect("(")
	for more := !p.sees(")"); more; more = p.accept(",") {
		mode := Argument
		switch hasMode := p.sees("in", "out", "inout", "ref"); {
		case hasMode && r.IsFunction:
			p.complain("a name", "the parameters of a function have no mode")
			p.take()
		case hasMode:
			mode = Mode(p.take().Kind)
		case !r.IsFunction:
			p.fail("'in', 'out', 'inout' or 'ref'")
		}
		v := p.variable(mode)
		r.Parameters = append(r.Parameters, v)
		p.expect(":", "each parameter has its own type")
		v.Type, v.Sizes = p.typ()
	}
	p.expect(")")
	if r.IsFunction {
		p.expect("->", "the type of the result follows the parameters")
		r.Result, _ = p.typ()
	}
}

func (p *parser) variable(mode Mode) *Variable {
	name := p.identifier()
	return &Variable{Name: name.Text, Span: name.Span, Mode: mode}
}

func (p *parser) typ() (Type, []Expr) {
	var sizes []Expr
	for p.accept("array") {
		for more := true; more; more = p.sees("[") {
			if len(sizes) == MaxRank {
				p.fail("a basic type", "an array has at most 32 indices")
			}
			p.expect("[", "an array is written array [size] of type")
			const hint = "the size of an array is one number or one name"
			switch {
			case p.sees(IntToken):
				sizes = append(sizes, p.integer(p.token().Span, ""))
			case p.sees(Identifier):
				sizes = append(sizes, p.name())
			default:
				p.fail("a size", hint)
			}
			p.expect("]", hint)
		}
		p.expect("of")
	}
	for basic := Int; basic <= Boolean; basic++ {
		if p.accept(Kind(basic.String())) {
			return Type{basic, len(sizes)}, sizes
		}
	}
	p.fail("a type", "the types are int, double, char, boolean and array [size] of type")
	return Type{}, nil
}

func (p *parser) functionBody() Expr {
	if !p.sees("if") {
		return p.expression()
	}
	p.descend()
	s := &Select{Keyword: p.take().Span}
	s.Guards = p.guards("fi", func(g *Guard) {
		g.Value = &hole{}
		p.attempt(func() { g.Value = p.functionBody() }, "[]")
	})
	s.Span = p.since(s.Keyword)
	p.depth--
	return s
}

func (p *parser) procedureBody(r *Routine) {
	r.Locals = p.declarations()
	if p.sees("read") {
		p.attempt(func() { r.Read = p.read() }, ";", "{pre", "|[")
		p.supply(";")
	}
	r.Pre = p.annotation("pre", "a procedure is: declarations, at most one read, {pre …}, a block, {post …}")
	r.Body = &Block{}
	p.attempt(func() { r.Body = p.block() }, "{post")
	r.Post = p.annotation("post", "a postcondition follows the block of a procedure")
}

func (p *parser) read() *Read {
	start := p.take().Span
	read := &Read{}
	p.expect("(")
	for more := true; more; more = p.accept(",") {
		read.Targets = append(read.Targets, p.name())
	}
	p.expect(")", "read takes the names of variables")
	if p.accept("with") {
		if !p.sees(StringToken) || p.token().Text == "" {
			p.fail("the name of a file, in double quotes")
		}
		read.File = p.take().Text
	}
	read.Span = p.since(start)
	return read
}

// annotation reads {name … name}. It never retreats: what is missing becomes a hole.
func (p *parser) annotation(name, hint string) *Annotation {
	a := &Annotation{Span: p.token().Span, Expr: &hole{}}
	opener, closer := Kind("{"+name), Kind(name+"}")
	if !p.sees(opener) {
		p.complain("'"+string(opener)+"'", hint)
		if p.skipTo(opener, "|[", "do", "{bound", "{post"); !p.sees(opener) {
			return a
		}
	}
	p.take()
	ok := p.attempt(func() {
		e := p.expression()
		if name != "a" && p.sees("}") {
			closer = "}"
		}
		p.expect(closer)
		a.Expr = e
	}, closer, "}", ";", "|[", "do", "{bound")
	if !ok && p.sees(closer, "}") {
		p.take()
	}
	a.Span = p.since(a.Span)
	return a
}
