package syntax

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
)

// Check parses and checks a file. The tree is fit to run only if there is no error.
func Check(file *source.File) (*Program, source.Diagnostics) {
	tokens, found := scan(file)
	p := &parser{tokens: tokens, found: found}
	program := p.program()
	c := newChecker(program, p.found)
	if !p.tooDeep {
		c.program(program)
	}
	return program, c.sorted()
}

// Condition parses and checks a boolean expression over the variables of the main block.
func (program *Program) Condition(file *source.File) (Expr, source.Diagnostics) {
	tokens, found := scan(file)
	p := &parser{tokens: tokens, found: found}
	var e Expr = &hole{}
	if p.attempt(func() { e = p.expression() }) && !p.sees(endOfFile) {
		p.complain("an operator")
	}
	c := newChecker(program, p.found)
	for _, v := range program.Outermost() {
		c.scope[v.Name] = v
	}
	c.expect(e, Boolean, "a property")
	return e, c.sorted()
}

// Outermost returns the variables and constants of the main block.
func (program *Program) Outermost() []*Variable { return Declared(program.Main.Declarations) }

// Declared returns the variables of declarations, in order.
func Declared(declarations []*Declaration) []*Variable {
	var all []*Variable
	for _, d := range declarations {
		all = append(all, d.Variables...)
	}
	return all
}

type checker struct {
	routines map[string]*Routine
	scope    map[string]*Variable // one table does, as no name hides another
	entered  []*Variable
	hidden   []*Variable // what each of those replaced in scope, by an error, or nil
	unsure   bool        // some parameters may be missing from scope
	guesses  int         // how many misspellings have been looked for
	found    source.Diagnostics
}

func newChecker(program *Program, found source.Diagnostics) *checker {
	c := &checker{routines: map[string]*Routine{}, scope: map[string]*Variable{}, found: found}
	for _, r := range program.Routines {
		if first := c.routines[r.Name]; first != nil {
			c.errorf(r.Span, "%s is already defined", r.Name).Hintf("the first is on line %d", first.Span.Line())
		} else {
			c.routines[r.Name] = r
		}
	}
	return c
}

func (c *checker) sorted() source.Diagnostics {
	slices.SortStableFunc(c.found, func(a, b *source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return c.found
}

func (c *checker) errorf(at source.Span, format string, args ...any) *source.Diagnostic {
	return c.found.Add(source.Errorf(at, format, args...))
}

// suggest hints at a misspelling, for the first few errors only, since each costs a pass over the names.
func suggest[T any](c *checker, d *source.Diagnostic, name string, known map[string]T, more ...string) {
	if c.guesses++; c.guesses > 50 {
		return
	}
	if nearest, ok := source.Nearest(name, append(slices.Sorted(maps.Keys(known)), more...)); ok {
		d.Hintf("did you mean %s?", nearest)
	}
}

func (c *checker) enter(v *Variable) {
	first := c.scope[v.Name]
	if first != nil {
		c.errorf(v.Span, "%s is already declared", v.Name).
			Hintf("the first is on line %d, and no name may hide another", first.Span.Line())
	}
	c.scope[v.Name] = v
	c.entered, c.hidden = append(c.entered, v), append(c.hidden, first)
}

// leave forgets all but the first n variables entered.
func (c *checker) leave(n int) {
	for i := len(c.entered) - 1; i >= n; i-- {
		if delete(c.scope, c.entered[i].Name); c.hidden[i] != nil {
			c.scope[c.entered[i].Name] = c.hidden[i]
		}
	}
	c.entered, c.hidden = c.entered[:n], c.hidden[:n]
}

func (c *checker) program(program *Program) {
	for _, r := range program.Routines {
		c.unsure = r.unsure
		c.routine(r)
		c.leave(0)
	}
	c.unsure = false
	c.statement(program.Main)
}

func (c *checker) routine(r *Routine) {
	for _, v := range r.Parameters {
		c.sizes(v)
		if v.Type.Rank > 0 && v.Mode != Ref && v.Mode != Argument {
			c.errorf(v.Span, "the array %s cannot be an %s parameter", v.Name, v.Mode).Hintf("arrays are passed by ref")
		}
		c.enter(v)
	}
	if r.IsFunction {
		if r.Result.Rank > 0 {
			c.errorf(r.Span, "the function %s cannot return an array", r.Name).Hintf("use a procedure with a ref parameter")
			r.Result = Type{}
		}
		c.result(r, r.Value)
		return
	}
	c.declarations(r.Locals)
	if r.Read != nil {
		for _, target := range r.Read.Targets {
			c.target(target, "read into")
		}
	}
	c.expect(r.Pre.Expr, Boolean, "a precondition")
	c.statement(r.Body)
	c.expect(r.Post.Expr, Boolean, "a postcondition")
}

func (c *checker) result(r *Routine, e Expr) {
	s, selects := e.(*Select)
	if !selects {
		c.expect(e, r.Result.Basic, "the result of "+r.Name)
		return
	}
	s.typ = r.Result
	for _, g := range s.Guards {
		c.expect(g.Condition, Boolean, "a guard")
		c.result(r, g.Value)
	}
}

func (c *checker) sizes(v *Variable) {
	for _, size := range v.Sizes {
		c.expect(size, Int, "the size of an array")
	}
}

func (c *checker) declarations(all []*Declaration) {
	for _, d := range all {
		if len(d.Variables) == 0 {
			continue
		}
		first := d.Variables[0]
		c.sizes(first)
		want := first.Type.Basic
		switch {
		case len(d.Values) > 0 && first.Type.Rank > 0:
			c.errorf(d.Values[0].Where(), "an array cannot be given a value as a whole").Hintf("assign its cells one by one")
			want = Invalid
		case len(d.Values) > 0 && len(d.Values) != len(d.Variables):
			c.mismatch(d.Span, len(d.Variables), len(d.Values))
		}
		for i, value := range d.Values {
			c.expect(value, want, "the value of "+d.Variables[min(i, len(d.Variables)-1)].Name)
		}
		for _, v := range d.Variables {
			c.enter(v)
		}
	}
}

func (c *checker) mismatch(at source.Span, variables, values int) {
	_ = c.errorf(at, "%s, but %s", source.Count(variables, "variable"), source.Count(values, "value"))
}

func (c *checker) statement(s Statement) {
	switch s := s.(type) {
	case *Block:
		outer := len(c.entered)
		c.declarations(s.Declarations)
		for _, inner := range s.Statements {
			c.statement(inner)
		}
		c.leave(outer)
	case *Asserted:
		c.expect(s.Assertion.Expr, Boolean, "an assertion")
		c.statement(s.Statement)
	case *Assign:
		c.assignment(s)
	case *Random:
		c.target(s.Target, "assign to")
	case *Write:
		if s.Value != nil && c.expression(s.Value).Rank > 0 {
			c.errorf(s.Value.Where(), "an array cannot be written as a whole").Hintf("write its cells in a loop")
		}
	case *Call:
		c.call(s, false)
	case *If:
		c.guards(s.Guards)
	case *Do:
		c.expect(s.Invariant.Expr, Boolean, "an invariant")
		c.expect(s.Bound.Expr, Int, "a bound")
		c.guards(s.Guards)
	}
}

func (c *checker) guards(guards []*Guard) {
	for _, g := range guards {
		c.expect(g.Condition, Boolean, "a guard")
		c.statement(g.Statement)
	}
}

func (c *checker) assignment(a *Assign) {
	paired := len(a.Targets) == len(a.Values)
	if !paired {
		c.mismatch(a.Span, len(a.Targets), len(a.Values))
	}
	wanted := make([]Basic, max(len(a.Targets), len(a.Values)))
	for i, target := range a.Targets {
		if t := c.target(target, "assign to"); paired {
			wanted[i] = t
		}
	}
	for i, value := range a.Values {
		c.expect(value, wanted[i], "the value of "+a.Targets[min(i, len(a.Targets)-1)].Where().Text())
	}
}

// target checks a place that is given one value, and returns its type.
func (c *checker) target(e Expr, verb string) Basic {
	t := c.expression(e)
	if t.Rank > 0 {
		c.errorf(e.Where(), "cannot %s the whole array %s", verb, e.Where().Text()).Hintf("take its cells one by one")
		return Invalid
	}
	if v := Root(e); v != nil && v.Mode == Const {
		c.errorf(e.Where(), "cannot %s the constant %s", verb, v.Name).Hintf("it is declared on line %d", v.Span.Line())
	}
	return t.Basic
}

func (c *checker) call(call *Call, wantsValue bool) Type {
	for _, argument := range call.Arguments {
		c.expression(argument)
	}
	r := c.routines[call.Name]
	switch {
	case r == nil && c.scope[call.Name] != nil:
		_ = c.errorf(call.At, "%s is a variable, and cannot be called", call.Name)
	case r == nil && wantsValue:
		suggest(c, c.errorf(call.At, "there is no function %s", call.Name), call.Name, c.routines, "abs", "sqrt", "toInt", "toDouble", "toChar")
	case r == nil:
		suggest(c, c.errorf(call.At, "there is no procedure %s", call.Name), call.Name, c.routines, "write", "writeln", "random")
	case r.IsFunction && !wantsValue:
		c.errorf(call.At, "the function %s is not a statement", r.Name).Hintf("assign its result, or write it")
	case !r.IsFunction && wantsValue:
		c.errorf(call.At, "the procedure %s has no value", r.Name).Hintf("call it as a statement, with an out parameter")
	case r.unsure:
	case len(call.Arguments) != len(r.Parameters):
		c.errorf(call.At, "%s takes %s, but is given %d", r.Name, source.Count(len(r.Parameters), "argument"), len(call.Arguments)).
			Hintf("it is defined on line %d", r.Span.Line())
	default:
		call.Routine = r
		for i, parameter := range r.Parameters {
			c.argument(call.Arguments[i], parameter, r)
		}
		if r.Result.Rank == 0 {
			return r.Result
		}
	}
	return Type{}
}

func (c *checker) argument(e Expr, parameter *Variable, r *Routine) {
	what := fmt.Sprintf("the argument for %s of %s", parameter.Name, r.Name)
	c.conform(e, parameter.Type, what)
	if parameter.Mode == In || parameter.Mode == Argument || e.Type().Basic == Invalid {
		return
	}
	const hint = "%s is declared %s, so the procedure may change it"
	switch v := Root(e); {
	case v == nil:
		c.errorf(e.Where(), "%s must be a variable or a cell of an array", what).Hintf(hint, parameter.Name, parameter.Mode)
	case v.Mode == Const:
		c.errorf(e.Where(), "%s cannot be the constant %s", what, v.Name).Hintf(hint, parameter.Name, parameter.Mode)
	}
}
