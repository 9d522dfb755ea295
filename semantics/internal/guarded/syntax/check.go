package syntax

import (
	"maps"
	"math"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

type checker struct {
	dialect  Dialect
	visible  map[string][]*Variable // by name, the innermost last
	declared int                    // how many variables are in scope, hidden ones too
	unknown  map[string]bool        // the undeclared names reported so far
	errors   source.Diagnostics
}

func newChecker(dialect Dialect, errors source.Diagnostics) *checker {
	return &checker{dialect: dialect, visible: map[string][]*Variable{}, unknown: map[string]bool{}, errors: errors}
}

func (c *checker) errorf(span source.Span, format string, args ...any) *source.Diagnostic {
	return c.errors.Add(source.Errorf(span, format, args...))
}

// declare numbers the variables of one block or for, and brings them into scope.
func (c *checker) declare(variables []*Variable) {
	first := c.declared
	for i, v := range variables {
		same := c.visible[v.Name]
		v.Hides, v.Position = len(same), c.declared
		if len(same) > 0 && same[len(same)-1].Position >= first {
			earlier := same[len(same)-1]
			c.errorf(v.Span, "%s is declared twice in this block", v.Name).Hintf("it is also declared on line %d", earlier.Span.Line())
			if v.Type != earlier.Type {
				v.Type = Type{}
			}
		}
		c.enter(variables[i : i+1])
	}
}

func (c *checker) enter(variables []*Variable) {
	for _, v := range variables {
		c.visible[v.Name] = append(c.visible[v.Name], v)
		c.declared++
	}
}

func (c *checker) scope(variables []*Variable, body []Stmt) {
	c.declare(variables)
	c.sequence(body)
	for _, v := range variables {
		if same := c.visible[v.Name]; len(same) > 1 {
			c.visible[v.Name] = same[:len(same)-1]
		} else {
			delete(c.visible, v.Name)
		}
		c.declared--
	}
}

func (c *checker) sequence(body []Stmt) {
	for _, s := range body {
		c.statement(s)
	}
}

func (c *checker) statement(s Stmt) {
	switch s := s.(type) {
	case *Block:
		c.scope(s.Variables, s.Body)
	case *Assign:
		c.assignment(s)
	case *Read:
		c.target(s.Target)
	case *Print:
		for _, item := range s.Items {
			c.typeOf(item)
		}
	case *If:
		c.guards(s.Guards)
	case *Do:
		c.guards(s.Guards)
	case *For:
		c.require(s.From, Int, "the bound of a for")
		c.require(s.To, Int, "the bound of a for")
		c.scope([]*Variable{s.Counter}, s.Body)
	}
}

func (c *checker) guards(guards []Guard) {
	for _, g := range guards {
		c.require(g.Condition, Bool, "a guard")
		c.sequence(g.Body)
	}
}

func (c *checker) target(name *Name) Type {
	t := c.typeOf(name)
	if v := name.Variable; v != nil && v.ReadOnly {
		c.errorf(name.span, "%s cannot be changed: it is the counter of the for on line %d", v.Name, v.Span.Line())
	}
	return t
}

func (c *checker) assignment(s *Assign) {
	want, name := c.target(s.Target), s.Target.Name
	last := s.Values[len(s.Values)-1]
	all := s.Values[0].Span().To(last.Span())
	if len(s.Values) > 1 {
		for _, value := range s.Values {
			c.require(value, Int, "an element of an array")
		}
		_, cutShort := last.(*Bad)
		switch {
		case want.Kind == Invalid || cutShort:
		case want.Kind != Array:
			c.errorf(all, "%s is %s, but is given a list", name, want)
		case want.Len() != len(s.Values):
			c.errorf(all, "%s is %s and has %s, but is given %d", name, want, source.Count(want.Len(), "element"), len(s.Values))
		}
		return
	}
	got := c.typeOf(last)
	switch {
	case got == want || got.Kind == Invalid || want.Kind == Invalid:
	case want.Kind == Array && got.Kind == Int:
		if want.Len() > 1 {
			c.errorf(all, "%s is %s and has %d elements, but is given 1", name, want, want.Len())
		}
	default:
		c.errorf(all, "%s is %s, but is given a value of type %s", name, want, got)
	}
}

// require checks that e, which stands as role, is of the given kind, and returns
// its type if so.
func (c *checker) require(e Expr, kind TypeKind, role string) Type {
	t := c.typeOf(e)
	if t.Kind == kind || t.Kind == Invalid {
		return t
	}
	d := c.errorf(e.Span(), "%s must be %s, but this is %s", role, kind, t)
	if t.Kind == Text {
		d.Hintf("a string can only be an item of a print; items are joined by %s", c.dialect.concatenation())
	}
	return Type{}
}

func (c *checker) typeOf(e Expr) Type {
	t := c.infer(e)
	e.base().typ = t
	return t
}

func (c *checker) infer(e Expr) Type {
	switch e := e.(type) {
	case *Number:
		if !c.dialect.Holds(e.Value) {
			c.errorf(e.span, "this number does not fit in 32 bits").Hintf("an int lies in %d..%d", math.MinInt32, math.MaxInt32)
		}
		return Type{Kind: Int}
	case *Boolean:
		return Type{Kind: Bool}
	case *String:
		return Type{Kind: Text}
	case *Name:
		return c.resolve(e)
	case *Unary:
		kind := Int
		if e.Op == Not {
			kind = Bool
		}
		return c.require(e.X, kind, "the operand of "+e.Op.String())
	case *Binary:
		return c.binary(e)
	case *Index:
		c.require(e.Array, Array, "what is indexed")
		c.require(e.At, Int, "an index")
		return Type{Kind: Int}
	case *Update:
		t := c.require(e.Array, Array, "what is updated")
		c.require(e.At, Int, "an index")
		c.require(e.Value, Int, "an element of an array")
		return t
	case *Call:
		if t := c.require(e.Array, Array, "the argument of "+e.Func.String()); e.Func == Atoi && t.Len() > 1 {
			c.errorf(e.Array.Span(), "atoi takes an array of one element, but this is %s", t)
		}
		return Type{Kind: Int}
	}
	return Type{}
}

func (c *checker) binary(e *Binary) Type {
	operand, result := Int, Bool
	switch e.Op.Precedence() {
	case PrecOr, PrecAnd:
		operand = Bool
	case PrecSum, PrecProduct:
		result = Int
	case PrecEquality:
		x, y := c.typeOf(e.X), c.typeOf(e.Y)
		if x.Kind != Invalid && y.Kind != Invalid && (x != y || x.Kind != Int && x.Kind != Bool) {
			c.errorf(e.OpSpan, "%s compares two ints or two bools, but is given %s and %s", e.Op, x, y)
		}
		return Type{Kind: Bool}
	}
	role := "an operand of " + e.Op.String()
	x, y := c.require(e.X, operand, role), c.require(e.Y, operand, role)
	if x.Kind == Invalid || y.Kind == Invalid {
		return Type{}
	}
	return Type{Kind: result}
}

func (c *checker) resolve(e *Name) Type {
	if same := c.visible[e.Name]; len(same) > 0 {
		e.Variable = same[len(same)-1]
		return e.Variable.Type
	}
	if c.unknown[e.Name] {
		return Type{}
	}
	c.unknown[e.Name] = true
	descent.Suggest(c.errorf(e.span, "%s is not declared", e.Name), e.Name, maps.Keys(c.visible), len(c.errors))
	return Type{}
}
