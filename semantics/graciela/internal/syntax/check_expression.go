package syntax

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// expect checks e, which is what the message calls it, and holds it to a type.
func (c *checker) expect(e Expr, want Basic, what string) {
	c.expression(e)
	c.conform(e, Type{Basic: want}, what)
}

func (c *checker) conform(e Expr, want Type, what string) {
	if t := e.Type(); !t.fits(want) {
		d := c.errorf(e.Where(), "%s must be %s, but this is %s", what, want.withArticle(), t.withArticle())
		hintConversion(d, t, want)
	}
}

func hintConversion(d *source.Diagnostic, from, to Type) {
	if from.Rank == 0 && to.Rank == 0 && from.Basic != Boolean && to.Basic != Boolean {
		name := to.String()
		d.Hintf("nothing converts by itself: use to%s%s", strings.ToUpper(name[:1]), name[1:])
	}
}

func (c *checker) expression(e Expr) Type {
	t := e.Type()
	switch e := e.(type) {
	case *Name:
		t = c.name(e)
	case *Index:
		t = c.expression(e.Array)
		c.expect(e.Index, Int, "an index")
		if t.Rank == 0 && t.Basic != Invalid {
			_ = c.errorf(e.At, "%s is %s, not an array", e.Array.Where().Text(), t.withArticle())
		}
		if t.Rank--; t.Rank < 0 {
			t = Type{}
		}
	case *Unary:
		t = c.unary(e)
	case *Binary:
		t = c.binary(e)
	case *Call:
		t = c.call(e, true)
	case *Quantifier:
		t = c.quantifier(e)
	}
	e.base().typ = t
	return t
}

func (c *checker) name(e *Name) Type {
	if e.Variable = c.scope[e.Name]; e.Variable != nil {
		return e.Variable.Type
	}
	switch {
	case c.unsure:
	case c.routines[e.Name] != nil:
		c.errorf(e.Span, "%s is not a variable", e.Name).Hintf("call it with its arguments in brackets")
	default:
		suggest(c, c.errorf(e.Span, "%s is not declared", e.Name), e.Name, c.scope, "true", "false", "MIN_INT", "MAX_INT")
	}
	return Type{}
}

// oneOf reports whether t is among the types that an operator takes, and reports an error if it is another.
func (c *checker) oneOf(t Type, at source.Span, what string, takes ...Basic) bool {
	if t.Basic == Invalid {
		return false
	}
	if t.Rank == 0 && slices.Contains(takes, t.Basic) {
		return true
	}
	names := make([]string, len(takes))
	for i, b := range takes {
		names[i] = Type{Basic: b}.withArticle()
	}
	_ = c.errorf(at, "%s must be %s, but is %s", what, strings.Join(names, " or "), t.withArticle())
	return false
}

func (c *checker) unary(e *Unary) Type {
	t := c.expression(e.Operand)
	takes, gives := []Basic{Int, Double}, t.Basic
	switch e.Op {
	case "!":
		takes = []Basic{Boolean}
	case "sqrt":
		gives = Double
	case "toInt":
		takes, gives = []Basic{Double, Char}, Int
	case "toDouble":
		takes, gives = []Basic{Int, Char}, Double
	case "toChar":
		gives = Char
	}
	if !c.oneOf(t, e.At, "the operand of "+e.At.Text(), takes...) {
		return Type{}
	}
	return Type{Basic: gives}
}

func (c *checker) binary(e *Binary) Type {
	left, right := c.expression(e.Left), c.expression(e.Right)
	if left.Basic == Invalid || right.Basic == Invalid {
		return Type{}
	}
	takes, gives, fit := "two ints or two doubles", left, left.Is(Int) || left.Is(Double)
	switch {
	case e.Op.IsConnective():
		takes, fit = "two booleans", left.Is(Boolean)
	case e.Op.IsComparison():
		takes, gives, fit = "two values of one basic type", Type{Basic: Boolean}, left.Rank == 0
	}
	if fit && left == right {
		c.grouping(e)
		return gives
	}
	d := c.errorf(e.At, "%s takes %s, but is given %s and %s", e.At.Text(), takes, left.withArticle(), right.withArticle())
	if next := chained(e); next != nil && e.Op.IsComparison() {
		d.Hintf(`comparisons do not chain: write a %s b /\ b %s c`, e.Op, next.Op)
	} else if left != right && !e.Op.IsConnective() {
		if right.Is(Double) || left.Is(Char) {
			left, right = right, left
		}
		hintConversion(d, right, left)
	}
	return Type{}
}

// chained returns the operation of the same level that follows e's with no brackets, or nil.
func chained(e *Binary) *Binary {
	if next, ok := e.Right.(*Binary); ok && !next.bracketed && next.Op.Level() == e.Op.Level() {
		return next
	}
	return nil
}

// grouping warns where grouping to the right gives another value than a reader expects.
func (c *checker) grouping(e *Binary) {
	next := chained(e)
	if next == nil {
		return
	}
	switch e.Op {
	case "+", "^", `/\`, `\/`, "==", "!=":
		return
	case "*", "max", "min", "==>":
		if next.Op == e.Op || e.Op == "*" && next.Op == "/" && e.Left.Type().Is(Double) {
			return
		}
	}
	c.found.Add(source.Warningf(e.At, "operators group to the right: this is a %s (b %s c)", e.Op, next.Op)).
		Hintf("write (a %s b) %s c to group to the left, or add the brackets above to keep the meaning", e.Op, next.Op)
}

func (c *checker) quantifier(q *Quantifier) Type {
	outer := len(c.entered)
	defer c.leave(outer)
	v := q.Variable
	if !c.oneOf(v.Type, v.Span, "a quantified variable", Int, Char, Boolean) {
		v.Type = Type{}
	}
	c.enter(v)
	if q.Range != nil {
		c.expect(q.Range, Boolean, "a range")
		if q.Range.Type().Is(Boolean) {
			c.occurs(v, q.Range)
		}
	}
	q.Domain = domain(v, q.Range)
	if q.size = q.expanded(); q.size > maxExpanded+maxProduct*(q.Span.End-q.Span.Start) {
		c.errorf(q.Span, "the range of this quantifier holds too many others").Hintf("put an inner one in a function")
		q.size = 0
	}
	what := "the body of " + string(q.Op)
	if q.Op == "forall" || q.Op == "exist" {
		c.expect(q.Body, Boolean, what)
		return Type{Basic: Boolean}
	}
	if t := c.expression(q.Body); c.oneOf(t, q.Body.Where(), what, Int, Double) {
		return t
	}
	return Type{}
}

func (c *checker) occurs(v *Variable, part Expr) {
	if b, ok := part.(*Binary); ok && (b.Op == `/\` || b.Op == `\/`) {
		c.occurs(v, b.Left)
		c.occurs(v, b.Right)
	} else if !Mentions(part, v) {
		c.errorf(part.Where(), "%s does not occur in this part of its range", v.Name).
			Hintf("every part of a range must say something of the quantified variable")
	}
}
