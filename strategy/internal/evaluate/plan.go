package evaluate

import (
	"slices"

	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A Plan is a compiled strategy expression. It is safe for many goroutines.
type Plan struct{ root *node }

type node struct {
	*strategic.Expr
	operands []*node
	closed   bool // it uses no variable, so its frames need no environment

	test        matcher       // Match, with its condition
	goals       []goal        // Matchrew: the pattern, then the condition
	rules       []*rule       // Apply
	definitions []*definition // Call
	star        *node         // Plus: the same operand under *
}

// A matcher is a pattern, and those of its variables that are bound beforehand.
type matcher struct {
	pattern *rules.Pattern
	given   []term.Term
}

// A goal is a fragment of a condition. One that binds variables has a matcher.
type goal struct {
	rules.Fragment
	matcher
}

// A rule is a rule as one application uses it.
type rule struct {
	*rules.Statement
	lhs     matcher
	goals   []goal
	rigid   bool    // only a term with the same top operator can match
	solvers []*node // one for each rewrite in the condition
}

type definition struct {
	*strategic.Definition
	goals []goal // a pattern for each argument, then the condition
	body  *node
}

type compiler struct {
	module      *rules.Module
	definitions map[string][]*strategic.Definition
	compiled    map[*strategic.Definition]*definition
	waiting     []*definition // their bodies are compiled in a loop, however long a chain of calls is
	reachable   *node         // all *, which solves the rewrite conditions of all
}

// Compile prepares e to run in module, with the strategies that definitions give.
func Compile(module *rules.Module, definitions []*strategic.Definition, e *strategic.Expr) *Plan {
	c := &compiler{module: module, definitions: map[string][]*strategic.Definition{}, compiled: map[*strategic.Definition]*definition{}}
	for _, d := range definitions {
		if !d.Nonexec {
			c.definitions[d.Name] = append(c.definitions[d.Name], d)
		}
	}
	plan := &Plan{root: c.node(e, nil)}
	for i := 0; i < len(c.waiting); i++ {
		c.define(c.waiting[i])
	}
	return plan
}

func (c *compiler) node(e *strategic.Expr, bound strategic.Bound) *node {
	n := &node{Expr: e}
	used := strategic.Bound{}.With(e.Terms...)
	if !e.Pattern.IsNil() {
		used = withCondition(used.With(e.Pattern), e.Condition)
	}
	n.closed = !slices.ContainsFunc(used, bound.Has)
	inner := bound
	switch e.Kind {
	case strategic.Match:
		n.test = c.matcher(e.Pattern, e.Condition, e.Where, bound)
	case strategic.Matchrew:
		n.goals = []goal{c.match(e.Pattern, e.Where, bound)}
		n.goals, inner = c.goals(n.goals, e.Condition, bound.With(e.Pattern))
	case strategic.Call:
		n.definitions = c.callees(e)
	}
	for _, operand := range e.Operands {
		compiled := c.node(operand, inner)
		n.operands, n.closed = append(n.operands, compiled), n.closed && (compiled.closed || len(bound) == 0)
	}
	switch e.Kind {
	case strategic.Apply:
		n.rules = c.rules(n)
	case strategic.Plus:
		n.star = &node{Expr: &strategic.Expr{Kind: strategic.Star}, operands: n.operands, closed: n.closed}
	}
	return n
}

func withCondition(variables strategic.Bound, condition []rules.Fragment) strategic.Bound {
	for _, f := range condition {
		if variables = variables.With(f.LHS); !f.RHS.IsNil() {
			variables = variables.With(f.RHS)
		}
	}
	return variables
}

func (c *compiler) matcher(pattern term.Term, condition []rules.Fragment, where rules.Where, bound strategic.Bound) matcher {
	given := slices.DeleteFunc(withCondition(strategic.Bound{}.With(pattern), condition), func(v term.Term) bool { return !bound.Has(v) })
	return matcher{c.module.NewPattern(pattern, condition, where, given...), given}
}

func (c *compiler) match(pattern term.Term, where rules.Where, bound strategic.Bound) goal {
	return goal{rules.Fragment{Kind: rules.Assignment, LHS: pattern}, c.matcher(pattern, nil, where, bound)}
}

// goals appends the fragments of condition, and returns what is bound after them.
func (c *compiler) goals(goals []goal, condition []rules.Fragment, bound strategic.Bound) ([]goal, strategic.Bound) {
	for _, f := range condition {
		g := goal{Fragment: f}
		switch f.Kind {
		case rules.Assignment:
			g.matcher, bound = c.matcher(f.LHS, nil, rules.AtTop, bound), bound.With(f.LHS)
		case rules.Transition:
			g.matcher, bound = c.matcher(f.RHS, nil, rules.AtTop, bound), bound.With(f.RHS)
		}
		goals = append(goals, g)
	}
	return goals, bound
}

func (c *compiler) callees(call *strategic.Expr) []*definition {
	candidates := c.definitions[call.Name]
	if call.Inline != nil {
		candidates = []*strategic.Definition{call.Inline}
	}
	var callees []*definition
	for _, d := range candidates {
		if call.Inline == nil && !d.Answers(call) {
			continue
		}
		if c.compiled[d] == nil {
			c.compiled[d] = &definition{Definition: d}
			c.waiting = append(c.waiting, c.compiled[d])
		}
		callees = append(callees, c.compiled[d])
	}
	return callees
}

func (c *compiler) define(d *definition) {
	var bound strategic.Bound
	for _, pattern := range d.Patterns {
		d.goals, bound = append(d.goals, c.match(pattern, rules.AtTop, bound)), bound.With(pattern)
	}
	d.goals, bound = c.goals(d.goals, d.Condition, bound)
	d.body = c.node(d.Body, bound)
}

// rules returns the rules that the application n can use: those with its label,
// with a rewrite condition for each of its strategies, and with every variable bound.
func (c *compiler) rules(n *node) []*rule {
	var usable []*rule
	for _, statement := range c.module.Rules {
		if n.Name != "" && statement.Label != n.Name || n.Name == "" && statement.Nonexec {
			continue
		}
		bound, unbound := strategic.Bound(n.Variables).With(statement.LHS).Solving(statement.Condition)
		if _, missing := bound.Missing(statement.RHS); missing || !unbound.IsNil() {
			continue
		}
		r := &rule{Statement: statement, solvers: n.operands, rigid: rigid(statement.LHS)}
		rewrites := 0
		for _, f := range statement.Condition {
			if f.Kind == rules.Transition {
				rewrites++
			}
		}
		if n.Name == "" && rewrites > 0 {
			r.solvers = slices.Repeat([]*node{c.anyRewrites()}, rewrites)
		}
		if len(r.solvers) != rewrites {
			continue
		}
		where := rules.WithExtension
		if n.Top {
			where = rules.AtTop
		}
		r.lhs = c.matcher(statement.LHS, nil, where, n.Variables)
		r.goals, _ = c.goals(nil, statement.Condition, strategic.Bound(n.Variables).With(statement.LHS))
		usable = append(usable, r)
	}
	return usable
}

func (c *compiler) anyRewrites() *node {
	if c.reachable == nil {
		c.reachable = &node{Expr: &strategic.Expr{Kind: strategic.Star}, closed: true}
		c.reachable.operands = []*node{c.node(&strategic.Expr{Kind: strategic.Apply}, nil)}
	}
	return c.reachable
}

func rigid(pattern term.Term) bool {
	if pattern.IsVar() {
		return false
	}
	op := pattern.Op()
	return op.Identity.IsNil() && !op.Idem
}
