package wp

import (
	"fmt"
	"maps"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A translator takes a program of GCL or GuardedUSB that has no loop. The outermost
// variables start with any values, as a weakest precondition is a condition on those.
// An inner variable starts unset, and has a boolean that says whether it still is.
type translator struct {
	hoare.Options
	dialect   syntax.Dialect
	variables map[*syntax.Variable]*logic.Var
	isSet     map[*syntax.Variable]*logic.Var
	assigned  map[*syntax.Variable]bool // on every path to here
	inputs    map[*syntax.Variable]bool // outermost, and used before they are assigned
	reached   *logic.Term               // the expression at hand is evaluated
	code      []hoare.Command
	loops     source.Diagnostics
}

var int32s = logic.Range{Least: -1 << 31, Greatest: 1<<31 - 1}

func translateGuarded(program *syntax.Program, options hoare.Options) (*hoare.Program, error) {
	g := &translator{
		Options: options, dialect: program.Dialect, reached: logic.True,
		variables: map[*syntax.Variable]*logic.Var{}, isSet: map[*syntax.Variable]*logic.Var{},
		assigned: map[*syntax.Variable]bool{}, inputs: map[*syntax.Variable]bool{},
	}
	g.Overflow = g.Overflow && g.dialect == syntax.GuardedUSB
	unit := &hoare.Unit{Title: "main block", Span: program.Block.Span()}
	g.declare(program.Block.Variables)
	if options.Pre != nil {
		pre, found := program.Condition(options.Pre)
		if found.HasErrors() {
			return nil, found
		}
		checks := g.codeOf(func() { g.emit(hoare.Assume{Formula: g.term(pre), Why: "--pre"}) })
		for _, c := range checks {
			if check, ok := c.(hoare.Assert); ok {
				c = hoare.Assume{Formula: check.Formula}
			}
			g.emit(c)
		}
	}
	unit.Entry, g.code = g.code, nil
	g.statements(program.Block.Body)
	if options.Post != nil {
		post, found := program.Condition(options.Post)
		if found.HasErrors() {
			return nil, found
		}
		g.check(g.term(post), "the postcondition holds", post.Span())
	}
	if g.loops != nil {
		return nil, g.loops
	}
	unit.Body = g.code
	return &hoare.Program{Units: []*hoare.Unit{unit}, Provisos: g.provisos(program.Block), Unbounded: g.dialect == syntax.GCL}, nil
}

func (g *translator) provisos(outermost *syntax.Block) []string {
	var names []string
	for _, v := range outermost.Variables {
		if g.inputs[v] {
			names = append(names, v.Name)
		}
	}
	if names == nil {
		return nil
	}
	return []string{fmt.Sprintf("Any starting value is allowed for %s; a run needs one from --set.", strings.Join(names, ", "))}
}

func (g *translator) emit(c hoare.Command) { g.code = append(g.code, c) }

func (g *translator) codeOf(translate func()) []hoare.Command {
	outer := g.code
	g.code = nil
	translate()
	g.code, outer = outer, g.code
	return outer
}

func (g *translator) check(formula *logic.Term, purpose string, at source.Span) {
	g.emit(hoare.Assert{Formula: logic.Implies(g.reached, formula), Purpose: purpose, Span: at})
}

func (g *translator) declare(variables []*syntax.Variable) {
	for _, v := range variables {
		x := &logic.Var{Name: v.Name}
		switch {
		case v.Type.Kind == syntax.Bool:
			x.Sort.Basic = logic.Bool
		case g.Overflow:
			x.Range = &int32s
		}
		if v.Type.Kind == syntax.Array {
			x.Sort.Rank, x.Shape = 1, []logic.Extent{{First: v.Type.Low, Size: logic.Number(int64(v.Type.Len()))}}
		}
		g.variables[v] = x
		g.emit(hoare.Havoc{Targets: []*logic.Var{x}})
	}
}

func (g *translator) statements(body []syntax.Stmt) {
	for _, s := range body {
		g.statement(s)
	}
}

func (g *translator) statement(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Block:
		g.declare(s.Variables)
		for _, v := range s.Variables {
			g.isSet[v] = &logic.Var{Name: "set(" + v.Name + ")", Sort: logic.Sort{Basic: logic.Bool}}
			g.emit(hoare.Set(g.isSet[v], logic.False))
		}
		g.statements(s.Body)
	case *syntax.Assign:
		g.emit(hoare.Set(g.variables[s.Target.Variable], g.value(s)))
		g.markSet(s.Target.Variable)
	case *syntax.Read:
		g.emit(hoare.Havoc{Targets: []*logic.Var{g.variables[s.Target.Variable]}})
		g.markSet(s.Target.Variable)
	case *syntax.Print:
		for _, item := range s.Items {
			if item.Type().Kind != syntax.Text {
				g.term(item)
			}
		}
	case *syntax.If:
		g.selection(s)
	case *syntax.Do, *syntax.For:
		g.loops.Add(source.Errorf(s.Span(), "wp takes no loop in this language, as it has no way to state an invariant")).
			Hintf("write the program in GraCieLa, or try starting values with: rewrite explore --range … --final …")
	}
}

func (g *translator) markSet(v *syntax.Variable) {
	if !g.assigned[v] && g.isSet[v] != nil {
		g.emit(hoare.Set(g.isSet[v], logic.True))
	}
	g.assigned[v] = true
}

func (g *translator) value(a *syntax.Assign) *logic.Term {
	if !a.IsList() {
		return g.term(a.Values[0])
	}
	array := logic.Make(logic.Fill, g.term(a.Values[0]))
	for i, e := range a.Values[1:] {
		array = logic.Make(logic.Store, array, logic.Number(a.Target.Type().Low+1+int64(i)), g.term(e))
	}
	return array
}

func (g *translator) selection(s *syntax.If) {
	var conditions []*logic.Term
	branches := make([]hoare.Branch, len(s.Guards))
	for i, guard := range s.Guards {
		if g.FirstGuard {
			g.reached = logic.Not(logic.Or(conditions...))
		}
		conditions = append(conditions, g.term(guard.Condition))
		branches[i] = hoare.Branch{Guard: logic.And(g.reached, conditions[i]), Span: guard.Condition.Span()}
	}
	g.reached = logic.True

	before := g.assigned
	var after map[*syntax.Variable]bool
	for i, guard := range s.Guards {
		g.assigned = maps.Clone(before)
		branches[i].Body = g.codeOf(func() { g.statements(guard.Body) })
		if i == 0 {
			after = g.assigned
		}
		maps.DeleteFunc(after, func(v *syntax.Variable, _ bool) bool { return !g.assigned[v] })
	}
	if g.assigned = after; g.dialect == syntax.GCL {
		g.check(logic.Or(conditions...), "some guard is true", s.Span())
	} else {
		g.assigned, branches = before, append(branches, hoare.Branch{Guard: logic.Not(logic.Or(conditions...)), Span: s.Span()})
	}
	g.emit(hoare.If{Branches: branches, Span: s.Span()})
}
