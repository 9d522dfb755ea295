package syntax

import (
	"iter"
	"maps"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

type checker struct {
	visible    map[string][]*Variable // by name, the innermost last
	functions  map[string]*Function
	unknown    map[string]bool // the undeclared names reported so far in this function
	doubtful   map[string]bool // as the parser says
	block      int             // how many blocks are open
	inProperty bool
	returned   bool // the function has a return that is out of place
	errors     source.Diagnostics
}

func newChecker(errors source.Diagnostics) *checker {
	return &checker{visible: map[string][]*Variable{}, functions: map[string]*Function{}, unknown: map[string]bool{}, errors: errors}
}

func (c *checker) errorf(span source.Span, format string, args ...any) *source.Diagnostic {
	return c.errors.Add(source.Errorf(span, format, args...))
}

func (c *checker) program(program *Program) {
	first := len(c.errors)
	for _, v := range program.Globals {
		c.declare(v)
	}
	for _, f := range program.Functions {
		if earlier := c.functions[f.Name]; earlier != nil && !earlier.garbled {
			c.errorf(f.Span, "the function %s is defined twice", f.Name).Hintf("it is also defined on line %d", earlier.Span.Line())
		} else {
			c.functions[f.Name] = f
		}
	}
	if program.Main = c.functions["main"]; program.Main != nil && len(program.Main.Parameters) > 0 {
		c.errorf(program.Main.Parameters[0].Span, "main takes no parameters")
	}
	for _, f := range program.Functions {
		c.function(f)
	}
	slices.SortStableFunc(c.errors[first:], func(a, b *source.Diagnostic) int { return a.Span.Start - b.Span.Start })
}

func (c *checker) declare(v *Variable) {
	v.block = c.block
	if same := c.visible[v.Name]; len(same) > 0 {
		earlier := same[len(same)-1]
		if earlier.block == c.block {
			c.errorf(v.Span, "%s is declared twice", v.Name).Hintf("it is also declared on line %d", earlier.Span.Line())
			if !v.Type.Equal(earlier.Type) {
				v.Type = Type{}
			}
		}
		if !earlier.Global {
			v.Hides = earlier.Hides + 1
		}
	}
	c.visible[v.Name] = append(c.visible[v.Name], v)
}

// scope checks a block in which variables are already declared, and then calls last.
func (c *checker) scope(variables []*Variable, body []Stmt, last func()) {
	c.block++
	variables = slices.Clip(variables)
	for _, v := range variables {
		c.declare(v)
	}
	for _, s := range body {
		if d, ok := s.(*Declare); ok {
			variables = append(variables, d.Variable)
		}
		c.statement(s)
	}
	if last != nil {
		last()
	}
	for _, v := range variables {
		if same := c.visible[v.Name]; len(same) > 1 {
			c.visible[v.Name] = same[:len(same)-1]
		} else {
			delete(c.visible, v.Name)
		}
	}
	c.block--
}

func (c *checker) function(f *Function) {
	clear(c.unknown)
	c.returned = false
	c.scope(f.Parameters, f.Body, func() {
		switch {
		case f.Return != nil && f.Result.Base == Void:
			c.errorf(f.Return.span, "%s is void, so it has no return", f.Name)
		case f.Return != nil && f.Result.Base == Invalid:
			c.typeOf(f.Return.Value)
		case f.Return != nil:
			c.require(f.Return.Value, f.Result.Base, "the result of "+f.Name)
		case f.Result.Base != Void && !f.garbled && !c.returned:
			c.errorf(f.End, "%s is %s, so it must end with a return", f.Name, f.Result)
		}
	})
}

func (c *checker) statement(s Stmt) {
	switch s := s.(type) {
	case *Declare:
		c.declare(s.Variable)
	case *Assign:
		want, got := c.typeOf(s.Target), c.typeOf(s.Value)
		if want.IsArray() {
			c.errorf(s.Target.span, "an array cannot be assigned as a whole").Hintf("assign its elements one at a time")
		} else if want.Base != Invalid && got.Base != Invalid && !want.Equal(got) {
			c.errorf(s.Value.Span(), "%s is %s, but is given a value of type %s", s.Target.span.Text(), want, got)
		}
	case *Invoke:
		s.Call.typ = c.call(s.Call)
		if f := s.Call.Function; s.Thread && f != nil && f.Return != nil && f.Return.Calls {
			c.errors.Add(source.Warningf(s.span, "a thread does not evaluate the return of %s, so the call in it is not made", f.Name))
		}
	case *If:
		c.require(s.Condition, Bool, "a condition")
		c.scope(nil, s.Then, nil)
		c.scope(nil, s.Else, nil)
	case *While:
		c.require(s.Condition, Bool, "a condition")
		c.scope(nil, s.Body, nil)
	case *Return:
		c.returned = true
		c.errorf(s.span, "a return can only be the last statement of a function").Hintf("keep the result in a variable until then")
		c.typeOf(s.Value)
	}
}

// require reports whether e, which stands as role, is of the given type.
func (c *checker) require(e Expr, base Base, role string) bool {
	t := c.typeOf(e)
	if t.Base != Invalid && !t.Equal(Type{Base: base}) {
		c.errorf(e.Span(), "%s must be %s, but this is %s", role, base, t)
		return false
	}
	return t.Base != Invalid
}

func (c *checker) typeOf(e Expr) Type {
	t := c.infer(e)
	e.base().typ = t
	return t
}

func (c *checker) infer(e Expr) Type {
	switch e := e.(type) {
	case *Number:
		return Type{Base: Int}
	case *Boolean:
		return Type{Base: Bool}
	case *Access:
		return c.access(e)
	case *Unary:
		base := Int
		if e.Op == Not {
			base = Bool
		}
		if c.require(e.X, base, "the operand of "+e.Op.String()) {
			return Type{Base: base}
		}
	case *Binary:
		return c.binary(e)
	case *Call:
		if t := c.call(e); t.Base != Void {
			return t
		}
		c.errorf(e.span, "%s is void, so it gives no value", e.Name)
	}
	return Type{}
}

func (c *checker) binary(e *Binary) Type {
	operand, result := Int, Int
	switch {
	case e.Op == And || e.Op == Or:
		operand, result = Bool, Bool
	case e.Op.precedence() == comparison:
		result = Bool
	}
	first, valid := len(c.errors), true
	if e.Op == Equal || e.Op == NotEqual {
		x, y := c.typeOf(e.X), c.typeOf(e.Y)
		if x.Base != Invalid && y.Base != Invalid && (!x.Equal(y) || x.IsArray()) {
			c.errorf(e.OpSpan, "%s compares two ints or two bools, but is given %s and %s", e.Op, x, y)
		}
	} else {
		role := "an operand of " + e.Op.String()
		x, y := c.require(e.X, operand, role), c.require(e.Y, operand, role)
		valid = x && y
	}
	if len(c.errors) > first && e.Op.precedence() == comparison && (isConnective(e.X) || isConnective(e.Y)) {
		d := c.errors[first]
		d.Message += "; the comparison needs brackets"
		d.Hintf(needsBrackets)
	}
	if !valid {
		return Type{}
	}
	return Type{Base: result}
}

// isConnective reports whether e holds an && or an || outside all brackets.
func isConnective(e Expr) bool {
	b, ok := e.(*Binary)
	return ok && !b.bracketed && (b.Op == And || b.Op == Or || isConnective(b.X) || isConnective(b.Y))
}

func (c *checker) access(e *Access) Type {
	same := c.visible[e.Name]
	if len(same) == 0 {
		c.undeclared(e.span, e.Name, "", maps.Keys(c.visible))
	}
	for _, index := range e.Indices {
		c.require(index, Int, "an index")
	}
	if len(same) == 0 {
		return Type{}
	}
	e.Variable = same[len(same)-1]
	t := e.Variable.Type
	if len(e.Indices) > len(t.Sizes) {
		if t.Base != Invalid {
			c.errorf(e.Brackets, "%s is %s, and has %s, not %d", e.Name, t, source.Count(len(t.Sizes), "dimension"), len(e.Indices))
		}
		return Type{}
	}
	return Type{t.Base, t.Sizes[len(e.Indices):]}
}

func (c *checker) call(e *Call) Type {
	f := c.functions[e.Name]
	switch {
	case c.inProperty:
		c.errorf(e.span, "a property cannot call a function")
	case f == nil:
		c.undeclared(e.span, e.Name, "the function ", maps.Keys(c.functions))
	case len(e.Arguments) != len(f.Parameters) && !f.garbled:
		c.errorf(e.span, "%s takes %s, but is given %d", e.Name, source.Count(len(f.Parameters), "argument"), len(e.Arguments)).
			Hintf("it is defined on line %d", f.Span.Line())
	}
	for i, argument := range e.Arguments {
		got := c.typeOf(argument)
		if f == nil || len(e.Arguments) != len(f.Parameters) {
			continue
		}
		if p := f.Parameters[i]; got.Base != Invalid && p.Type.Base != Invalid && !got.Equal(p.Type) {
			c.errorf(argument.Span(), "the parameter %s of %s is %s, but this is %s", p.Name, f.Name, p.Type, got)
		}
	}
	if e.Function = f; f == nil {
		return Type{}
	}
	return f.Result
}

func (c *checker) undeclared(span source.Span, name, what string, known iter.Seq[string]) {
	if !c.unknown[what+name] && !c.doubtful[name] {
		c.unknown[what+name] = true
		descent.Suggest(c.errorf(span, "%s%s is not declared", what, name), name, known, len(c.errors))
	}
}
