package guarded

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// Lower returns the state in which the outermost block has been entered. That block
// is never left, so its variables are the final memory.
func (p Program) Lower(options language.Options) (*language.Tree, error) {
	given, err := p.Settings(options.Set)
	if err != nil {
		return nil, err
	}
	memory := []*language.Tree{language.Op("outermost", names(p.Block.Variables))}
	for _, v := range p.Block.Variables {
		memory = append(memory, language.Op("[_,_]", name(v), content(v.Type, given[v])))
	}
	body := lowering{options.Guards}.sequence(p.Block.Body)
	return language.Op("{_|_|_}", body, language.List("__", "empty", memory...), language.Op("quiet")), nil
}

// Property lowers a condition on the outermost variables.
func (p Program) Property(file *source.File) (*language.Tree, source.Diagnostics) {
	e, errors := p.Condition(file)
	if errors.HasErrors() {
		return nil, errors
	}
	return expression(e), errors
}

func name(v *syntax.Variable) *language.Tree { return language.Qid(v.Unique()) }

func names(variables []*syntax.Variable) *language.Tree {
	list := make([]*language.Tree, len(variables))
	for i, v := range variables {
		list[i] = name(v)
	}
	return language.List("__", "noNames", list...)
}

func truth(b bool) *language.Tree {
	if b {
		return language.Op("tt")
	}
	return language.Op("ff")
}

func content(t syntax.Type, v language.Value) *language.Tree {
	switch v.Type {
	case language.Integer:
		return language.Big(v.Int)
	case language.Boolean:
		return truth(v.Bool)
	case language.Array:
		cells := make([]*language.Tree, len(v.Elements))
		for i, element := range v.Elements {
			cells[i] = language.Op("cell", language.Int(t.Low+int64(i)), language.Big(element.Int))
		}
		return language.Op("array", language.Int(t.Low), language.Int(t.High), language.List("__", "noCells", cells...))
	}
	return language.Op("unset")
}

type lowering struct{ choice language.Guards }

func (l lowering) sequence(body []syntax.Stmt) *language.Tree {
	return language.List("__", "nil", l.appendAll(nil, body)...)
}

// appendAll drops the brackets of blocks that declare nothing, which only group.
func (l lowering) appendAll(list []*language.Tree, body []syntax.Stmt) []*language.Tree {
	for _, s := range body {
		if block, ok := s.(*syntax.Block); ok && len(block.Variables) == 0 {
			list = l.appendAll(list, block.Body)
		} else {
			list = append(list, l.statement(s))
		}
	}
	return list
}

func (l lowering) statement(s syntax.Stmt) *language.Tree {
	span := s.Span()
	at := language.At(span)
	switch s := s.(type) {
	case *syntax.Block:
		opener := language.At(span.File.Span(span.Start, span.Start+len("|[")))
		closer := language.At(span.File.Span(span.End-len("]|"), span.End))
		return language.Op("block", opener, names(s.Variables), l.sequence(s.Body), closer)
	case *syntax.Assign:
		if s.IsList() {
			list := language.Op("list", language.Int(s.Target.Type().Low), expressions(s.Values))
			return language.Op("assign", at, name(s.Target.Variable), list)
		}
		return language.Op("assign", at, name(s.Target.Variable), expression(s.Values[0]))
	case *syntax.Print:
		if s.Newline {
			return language.Op("print", at, expressions(s.Items, language.Op("text", language.String("\n"))))
		}
		return language.Op("print", at, expressions(s.Items))
	case *syntax.Read:
		return language.Op("read", at, name(s.Target.Variable), typeTree(s.Target.Type()))
	case *syntax.If:
		return language.Op("if", language.At(span.To(s.Guards[0].Head)), l.guards(s.Guards))
	case *syntax.Do:
		return language.Op("do", language.At(span.To(s.Guards[0].Head)), l.guards(s.Guards))
	case *syntax.For:
		head := language.At(span.To(s.To.Span()))
		return language.Op("for", head, name(s.Counter), expression(s.From), expression(s.To), l.sequence(s.Body))
	}
	return language.Op("skip", at)
}

func (l lowering) guards(guards []syntax.Guard) *language.Tree {
	list := make([]*language.Tree, len(guards))
	for i, g := range guards {
		list[i] = language.Op("guard", language.At(g.Head), expression(g.Condition), l.sequence(g.Body))
	}
	return language.Op(string(l.choice), language.List("__", "noGuards", list...))
}

func typeTree(t syntax.Type) *language.Tree {
	if t.Kind == syntax.Array {
		return language.Op("arrayType", language.Int(t.Low), language.Int(t.High))
	}
	return language.Op(t.String() + "Type")
}

// operators names the binary operators and the functions as the rules do.
var operators = [...]string{
	syntax.Or: "disjunction", syntax.And: "conjunction", syntax.Equal: "equal", syntax.NotEqual: "unequal",
	syntax.Less: "less", syntax.LessEqual: "atMost", syntax.Greater: "greater", syntax.GreaterEqual: "atLeast",
	syntax.Plus: "plus", syntax.Minus: "minus", syntax.Times: "times", syntax.Divide: "quotient", syntax.Modulo: "remainder",
	syntax.Atoi: "atoi", syntax.Size: "length", syntax.Min: "lowest", syntax.Max: "highest",
}

func expressions(items []syntax.Expr, after ...*language.Tree) *language.Tree {
	list := make([]*language.Tree, len(items))
	for i, e := range items {
		list[i] = expression(e)
	}
	return language.List("__", "noExpressions", append(list, after...)...)
}

func expression(e syntax.Expr) *language.Tree {
	switch e := e.(type) {
	case *syntax.Number:
		return language.Op("literal", language.Big(e.Value))
	case *syntax.Boolean:
		return language.Op("literal", truth(e.Value))
	case *syntax.String:
		return language.Op("text", language.String(e.Value))
	case *syntax.Name:
		return language.Op("variable", language.At(e.Span()), name(e.Variable))
	case *syntax.Unary:
		operator := "negative"
		if e.Op == syntax.Not {
			operator = "negation"
		}
		return language.Op("unary", language.At(e.Span()), language.Op(operator), expression(e.X))
	case *syntax.Call:
		return language.Op("unary", language.At(e.Span()), language.Op(operators[e.Func]), expression(e.Array))
	case *syntax.Binary:
		return language.Op("binary", language.At(e.OpSpan), language.Op(operators[e.Op]), expression(e.X), expression(e.Y))
	case *syntax.Index:
		return language.Op("index", language.At(e.Brackets), expression(e.Array), expression(e.At))
	case *syntax.Update:
		return language.Op("update", language.At(e.Brackets), expression(e.Array), expression(e.At), expression(e.Value))
	}
	panic("guarded: a program with errors is being lowered")
}
