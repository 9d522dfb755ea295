package denote

import (
	"errors"
	"math/big"
	"slices"

	"github.com/rewrite/rewrite/semantics/internal/guarded"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// A Relation is the meaning of a GCL program.
type Relation struct {
	program guarded.Program
	root    relation
}

// ErrNotGCL is the error of translating a program of another language.
var ErrNotGCL = errors.New("only a GCL program has a relation")

// Translate returns the relation of a program that has been checked.
func Translate(checked language.Syntax) (*Relation, error) {
	program, ok := checked.(guarded.Program)
	if !ok || program.Dialect != syntax.GCL {
		return nil, ErrNotGCL
	}
	outermost := &space{own: program.Block.Variables, line: program.Block.Span().Line()}
	return &Relation{program, sequence(outermost, program.Block.Body)}, nil
}

// A space is the product of the types of the variables in scope, hidden ones too.
type space struct {
	outer *space
	own   []*syntax.Variable
	line  int
}

func (s *space) variables() []*syntax.Variable {
	if s.outer == nil {
		return slices.Clone(s.own)
	}
	return append(s.outer.variables(), s.own...)
}

// A relation is total on a space with abort, and relates abort to itself alone.
type relation interface {
	origin() part
	image(e *Evaluator, from state, to *stateSet)
	define(p *printer)
}

// A part says which space a relation is on, and what it stands for in the program.
type part struct {
	space *space
	line  int
	what  string
}

func (p part) origin() part { return p }

type (
	// identity is skip or print. It relates a state to abort if an item has no value there.
	identity struct {
		part
		items []syntax.Expr
	}
	// assignment changes one coordinate.
	assignment struct {
		part
		target *syntax.Variable
		values []syntax.Expr
		isList bool
	}
	// composition applies its steps in order.
	composition struct {
		part
		steps []relation
	}
	// selection is the union of its bodies, each restricted to the states of its
	// condition, and relates all other states to abort.
	selection struct {
		part
		conditions []syntax.Expr
		bodies     []relation
	}
	// iteration is the loop on the disjunction of its conditions.
	iteration struct {
		part
		conditions []syntax.Expr
		body       relation
	}
	// projection is its body, which is on a larger space, without the added coordinates.
	projection struct {
		part
		body relation
	}
)

func sequence(in *space, body []syntax.Stmt) relation {
	steps := make([]relation, len(body))
	for i, s := range body {
		steps[i] = translate(in, s)
	}
	if len(steps) == 1 {
		return steps[0]
	}
	return &composition{part{in, steps[0].origin().line, "sequence"}, steps}
}

func translate(in *space, s syntax.Stmt) relation {
	line := s.Span().Line()
	switch s := s.(type) {
	case *syntax.Assign:
		return &assignment{part{in, line, "assignment"}, s.Target.Variable, s.Values, s.IsList()}
	case *syntax.Print:
		return &identity{part{in, line, "print"}, s.Items}
	case *syntax.If:
		return guards(part{in, line, "if"}, s.Guards)
	case *syntax.Do:
		choice := guards(part{in, line, "the guards of the do, as an if"}, s.Guards)
		if len(s.Guards) == 1 {
			return &iteration{part{in, line, "do"}, choice.conditions, choice.bodies[0]}
		}
		return &iteration{part{in, line, "do"}, choice.conditions, choice}
	case *syntax.Block:
		if len(s.Variables) == 0 {
			return sequence(in, s.Body)
		}
		return &projection{part{in, line, "block"}, sequence(&space{in, s.Variables, line}, s.Body)}
	case *syntax.For:
		return counted(in, s)
	}
	return &identity{part: part{in, line, "skip"}}
}

func guards(origin part, list []syntax.Guard) *selection {
	s := &selection{part: origin}
	for _, g := range list {
		s.conditions = append(s.conditions, g.Condition)
		s.bodies = append(s.bodies, sequence(origin.space, g.Body))
	}
	return s
}

// counted translates a for as |[ declare i : int  i := From; do i <= To --> Body; i := i + 1 od ]|.
func counted(in *space, s *syntax.For) relation {
	line := s.Span().Line()
	inner := &space{in, []*syntax.Variable{s.Counter}, line}
	at := func(what string) part { return part{inner, line, what} }
	counter := &syntax.Name{Variable: s.Counter}
	following := &syntax.Binary{Op: syntax.Plus, X: counter, Y: &syntax.Number{Value: big.NewInt(1)}}

	start := &assignment{part: at("the for sets its counter"), target: s.Counter, values: []syntax.Expr{s.From}}
	step := &assignment{part: at("the for steps its counter"), target: s.Counter, values: []syntax.Expr{following}}
	round := &composition{at("a round of the for"), []relation{sequence(inner, s.Body), step}}
	loop := &iteration{at("the do of the for"), []syntax.Expr{&syntax.Binary{Op: syntax.LessEqual, X: counter, Y: s.To}}, round}
	return &projection{part{in, line, "for, as a block around a do"}, &composition{at("the block of the for"), []relation{start, loop}}}
}
