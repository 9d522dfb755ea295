package graciela

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

type tree = language.Tree

func op(name string, args ...*tree) *tree { return language.Op(name, args...) }

func name(v *syntax.Variable) *tree { return language.Qid(v.Name) }

// list chains what lower makes of each item with _;_.
func list[T any](items []T, lower func(T) *tree) *tree {
	rest := op("nil")
	for _, item := range slices.Backward(items) {
		rest = op("_;_", lower(item), rest)
	}
	return rest
}

func sequence(code []*tree) *tree { return language.List("__", "end", code...) }

type lowering struct {
	choice *tree
	preset map[*syntax.Variable]*tree // starting values from --set
}

func (p program) Lower(options language.Options) (*tree, error) {
	preset, err := p.settings(options.Set)
	if err != nil {
		return nil, err
	}
	l := lowering{choice: op(string(options.Guards)), preset: preset}
	routines := []*tree{op("[_,_]", language.Qid("program"), list(p.Outermost(), name))}
	for _, r := range p.Routines {
		routines = append(routines, op("[_,_]", language.Qid(r.Name), l.routine(r)))
	}
	memory := op("mem", op("empty"), language.Int(0), op("empty"), language.List("__", "empty", routines...))
	return op("{_|_|_}", sequence(l.inside(nil, p.Main)), memory, op("quiet")), nil
}

func (p program) Property(file *source.File) (*tree, source.Diagnostics) {
	e, found := p.Condition(file)
	if found.HasErrors() {
		return nil, found
	}
	return op("_;_", list(syntax.Free(e), func(n *syntax.Name) *tree { return name(n.Variable) }), expression(e)), found
}

func (l lowering) routine(r *syntax.Routine) *tree {
	if r.IsFunction {
		return op("func", list(r.Parameters, name), expression(r.Value))
	}
	parameters := op("noParameters")
	for _, v := range slices.Backward(r.Parameters) {
		switch v.Mode {
		case syntax.In:
			parameters = op("byValue", name(v), parameters)
		case syntax.Out:
			parameters = op("byResult", name(v), initial(v), parameters)
		case syntax.InOut:
			parameters = op("byCopy", name(v), parameters)
		default:
			parameters = op("byReference", name(v), parameters)
		}
	}
	code := l.declarations(nil, r.Locals)
	if r.Read != nil {
		channel := op("stdin")
		if r.Read.File != "" {
			channel = op("file", language.String(r.Read.File))
		}
		for _, target := range r.Read.Targets {
			code = append(code, op("read", language.At(r.Read.Span), channel, op(target.Type().String()), location(target)))
		}
	}
	contract := op("contract", claim(r.Pre), sequence(l.statement(nil, r.Body)), claim(r.Post))
	return op("proc", parameters, sequence(append(code, contract, op("return", language.At(r.End)))))
}

func claim(a *syntax.Annotation) *tree {
	shown := op("noMore")
	for _, n := range slices.Backward(syntax.Free(a.Expr)) {
		shown = op("show", name(n.Variable), expression(n), shown)
	}
	return op("claim", language.At(a.Span), expression(a.Expr), shown)
}

func (l lowering) declarations(code []*tree, all []*syntax.Declaration) []*tree {
	for _, d := range all {
		values := op("nil")
		for i, v := range slices.Backward(d.Variables) {
			value := l.preset[v]
			switch {
			case value != nil:
			case d.Values != nil:
				value = expression(d.Values[i])
			default:
				value = initial(v)
			}
			values = op("_;_", value, values)
		}
		code = append(code, op("declare", language.At(d.Span), list(d.Variables, name), values))
	}
	return code
}

// initial returns what a variable holds if it is given no value.
func initial(v *syntax.Variable) *tree {
	value := constant(v.Type.Basic, 0)
	for _, size := range slices.Backward(v.Sizes) {
		value = op("binary", language.At(size.Where()), op("arrayOf"), expression(size), value)
	}
	return value
}

func (l lowering) inside(code []*tree, b *syntax.Block) []*tree {
	code = l.declarations(code, b.Declarations)
	for _, s := range b.Statements {
		code = l.statement(code, s)
	}
	return code
}

// statement appends the code of s.
func (l lowering) statement(code []*tree, s syntax.Statement) []*tree {
	switch s := s.(type) {
	case *syntax.Block:
		if code = l.inside(code, s); s.Declarations == nil {
			return code
		}
		return append(code, op("leave", language.At(s.End), list(syntax.Declared(s.Declarations), name)))
	case *syntax.Asserted:
		return l.statement(append(code, op("assert", claim(s.Assertion))), s.Statement)
	case *syntax.If:
		return append(code, op("select", language.At(s.Keyword), l.choice, l.guards(s.Guards)))
	case *syntax.Do:
		loop := op("loop", claim(s.Invariant), claim(s.Bound), language.At(s.Keyword), l.choice, l.guards(s.Guards))
		return append(code, op("invariant", loop, language.Int(syntax.MaxInt+1)))
	}
	return append(code, simple(s))
}

func (l lowering) guards(guards []*syntax.Guard) *tree {
	rest := op("noGuards")
	for _, g := range slices.Backward(guards) {
		rest = op("guard", language.At(g.Condition.Where()), expression(g.Condition), sequence(l.statement(nil, g.Statement)), rest)
	}
	return rest
}

func simple(s syntax.Statement) *tree {
	at := language.At(s.Where())
	switch s := s.(type) {
	case *syntax.Abort:
		return op("abort", at)
	case *syntax.Assign:
		if n, ok := s.Targets[0].(*syntax.Name); ok && len(s.Targets) == 1 && n.Variable.Mode != syntax.Ref {
			return op("set", at, name(n.Variable), expression(s.Values[0]))
		}
		if len(s.Targets) == 1 {
			return op("assign", at, location(s.Targets[0]), expression(s.Values[0]))
		}
		return op("assign", at, list(s.Targets, location), list(s.Values, expression))
	case *syntax.Random:
		return op("random", at, op(s.Target.Type().String()), location(s.Target))
	case *syntax.Write:
		text := s.Text
		if s.Newline {
			text += "\n"
		}
		if s.Value == nil {
			return op("print", at, language.String(text))
		}
		return op("write", at, expression(s.Value), language.String(text))
	case *syntax.Call:
		arguments := op("nil")
		for i, argument := range slices.Backward(s.Arguments) {
			lower := location
			if s.Routine.Parameters[i].Mode == syntax.In {
				lower = expression
			}
			arguments = op("_;_", lower(argument), arguments)
		}
		return op("call", at, language.Qid(s.Name), arguments)
	}
	return op("skip", at)
}
