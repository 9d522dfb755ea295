package cabs

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/cabs/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// Lower returns start(globals, functions, quiet), which the rule file reduces to
// the state whose one thread is at the top of main.
func (p program) Lower(options language.Options) (*language.Tree, error) {
	globals, err := p.globals(options.Set)
	if err != nil {
		return nil, err
	}
	definitions := []*language.Tree{language.Op("globals", names(p.Globals))}
	for _, f := range p.Functions {
		definitions = append(definitions, function(f))
	}
	return language.Op("start", globals, language.List("__", "noDefinitions", definitions...), language.Op("quiet")), nil
}

// Property lowers a condition on the globals.
func (p program) Property(file *source.File) (*language.Tree, source.Diagnostics) {
	e, errors := p.Condition(file)
	if errors.HasErrors() {
		return nil, errors
	}
	return expression(language.At(e.Span()), e), errors
}

func names(variables []*syntax.Variable) *language.Tree {
	var list []*language.Tree
	for _, v := range variables {
		list = append(list, language.Qid(v.Unique()))
	}
	return language.List("__", "noNames", list...)
}

func function(f *syntax.Function) *language.Tree {
	result := language.Op("nil")
	if f.Return != nil {
		result = expression(language.At(f.Return.Span()), f.Return.Value)
	}
	parameters := slices.Clone(f.Parameters)
	slices.Reverse(parameters)
	return language.Op("function", language.Qid(f.Name), names(parameters), block(f.Body), result, language.At(f.End))
}

func block(body []syntax.Stmt) *language.Tree {
	var list []*language.Tree
	for _, s := range body {
		list = append(list, statement(s))
	}
	return language.List("__", "nil", list...)
}

func statement(s syntax.Stmt) *language.Tree {
	at := language.At(s.Span())
	switch s := s.(type) {
	case *syntax.Declare:
		operator := "declInt"
		if s.Variable.Type.Base == syntax.Bool {
			operator = "declBool"
		}
		return language.Op(operator, at, language.Qid(s.Variable.Unique()), shape(s.Variable.Type))
	case *syntax.Assign:
		return language.Op("assign", append(access(at, s.Target), expression(at, s.Value))...)
	case *syntax.Invoke:
		name, arguments := language.Qid(s.Call.Name), expressions(at, s.Call.Arguments)
		switch {
		case s.Thread:
			return language.Op("thread", at, name, arguments)
		case s.Call.Type().Base == syntax.Void:
			return expression(at, s.Call)
		}
		return language.Op("call", at, name, arguments, language.Op("discard"))
	case *syntax.If:
		return language.Op("if", at, expression(at, s.Condition), block(s.Then), block(s.Else))
	case *syntax.While:
		return language.Op("while", at, expression(at, s.Condition), block(s.Body))
	}
	panic("cabs: a program with errors is being lowered")
}

// access returns the arguments that say, to a read or an assignment, what it touches.
func access(at *language.Tree, a *syntax.Access) []*language.Tree {
	scope := "local"
	if a.Variable.Global {
		scope = "global"
	}
	args := []*language.Tree{at, language.Op(scope, language.Qid(a.Variable.Unique()))}
	if len(a.Indices) == 0 {
		return args
	}
	return append(args, expressions(at, a.Indices), language.Int(int64(len(a.Indices))), language.At(a.Brackets))
}

func expressions(at *language.Tree, list []syntax.Expr) *language.Tree {
	var code []*language.Tree
	for _, e := range list {
		code = append(code, expression(at, e))
	}
	return language.List("__", "nil", code...)
}

// binaries names the operators as the rules do.
var binaries = [...]string{
	syntax.Equal: "equal", syntax.NotEqual: "unequal", syntax.Less: "less", syntax.LessEqual: "atMost",
	syntax.Greater: "greater", syntax.GreaterEqual: "atLeast", syntax.Plus: "plus", syntax.Minus: "minus",
	syntax.Or: "disjunction", syntax.Times: "times", syntax.Divide: "quotient", syntax.Modulo: "remainder", syntax.And: "conjunction",
}

// expression lowers a part of the statement that is at the given place.
func expression(at *language.Tree, e syntax.Expr) *language.Tree {
	switch e := e.(type) {
	case *syntax.Number:
		return language.Op("num", at, language.Big(e.Value))
	case *syntax.Boolean:
		return language.Op("num", at, truth(e.Value))
	case *syntax.Access:
		if len(e.Indices) == 0 {
			return language.Op("read", access(at, e)...)
		}
		return language.Op("element", access(at, e)...)
	case *syntax.Unary:
		operator := "negative"
		if e.Op == syntax.Not {
			operator = "negation"
		}
		return language.Op("unary", at, language.Op(operator), expression(at, e.X))
	case *syntax.Binary:
		operator := language.Op(binaries[e.Op])
		if e.Op == syntax.Divide || e.Op == syntax.Modulo {
			operator = language.Op(binaries[e.Op], language.At(e.OpSpan))
		}
		return language.Op("binary", at, operator, expression(at, e.X), expression(at, e.Y))
	case *syntax.Call:
		return language.Op("call", at, language.Qid(e.Name), expressions(at, e.Arguments), language.Op("keep"))
	}
	panic("cabs: a program with errors is being lowered")
}
