package graciela

import (
	"slices"

	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// The rule file's names for operators.
var (
	unaryNames = map[syntax.Kind]string{
		"-": "negative", "!": "negation", "abs": "absolute", "sqrt": "root",
		"toInt": "toInt", "toDouble": "toDouble", "toChar": "toChar",
	}
	binaryNames = map[syntax.Kind]string{
		"+": "plus", "-": "minus", "*": "times", "/": "over", "mod": "modulo", "^": "power",
		"max": "maximum", "min": "minimum",
		"<": "less", "<=": "atMost", "==": "equal", "!=": "unequal", ">=": "atLeast", ">": "greater",
		`/\`: "conjunction", `\/`: "disjunction", "==>": "implication", "<==": "consequence",
		"sigma": "plus", "pi": "times", "forall": "forall", "exist": "exist",
	}
)

// constant returns the value of a basic type that has the given code.
func constant(basic syntax.Basic, code int64) *tree {
	switch basic {
	case syntax.Double:
		return double(float64(code))
	case syntax.Char:
		return op("letter", language.Int(code))
	case syntax.Boolean:
		return op("truth", language.Bool(code != 0))
	}
	return language.Int(code)
}

func double(x float64) *tree { return op("real", language.Float(x)) }

func expression(e syntax.Expr) *tree {
	switch e := e.(type) {
	case *syntax.Literal:
		if e.Type().Is(syntax.Double) {
			return double(e.Double)
		}
		return constant(e.Type().Basic, e.Code)
	case *syntax.Name:
		if e.Variable.Mode == syntax.Ref {
			return op("through", name(e.Variable))
		}
		return name(e.Variable)
	case *syntax.Index:
		return op("binary", language.At(e.At), op("index"), expression(e.Array), expression(e.Index))
	case *syntax.Unary:
		return op("unary", language.At(e.At), op(unaryNames[e.Op]), expression(e.Operand))
	case *syntax.Binary:
		if e.Op.IsConnective() {
			return op(binaryNames[e.Op], expression(e.Left), expression(e.Right))
		}
		return op("binary", language.At(e.At), op(binaryNames[e.Op]), expression(e.Left), expression(e.Right))
	case *syntax.Call:
		return op("function", language.At(e.At), language.Qid(e.Name), list(e.Arguments, expression))
	case *syntax.Select:
		rest := op("noGuard", language.At(e.Keyword))
		for _, g := range slices.Backward(e.Guards) {
			rest = op("when", expression(g.Condition), expression(g.Value), rest)
		}
		return rest
	}
	return quantifier(e.(*syntax.Quantifier))
}

// location returns an expression for where a variable or a cell is.
func location(e syntax.Expr) *tree {
	if cell, ok := e.(*syntax.Index); ok {
		return op("within", language.At(cell.At), location(cell.Array), expression(cell.Index))
	}
	v := syntax.Root(e)
	if v.Mode == syntax.Ref {
		return name(v) // it holds a location
	}
	return op("address", name(v))
}

func quantifier(q *syntax.Quantifier) *tree {
	at, basic := language.At(q.Span), q.Variable.Type.Basic
	body := expression(q.Body)
	if q.Domain.Filtered {
		body = op("when", expression(q.Range), body, op("nothing"))
	}
	unit := op("nothing")
	switch q.Op {
	case "forall", "pi":
		unit = constant(q.Type().Basic, 1)
	case "exist", "sigma":
		unit = constant(q.Type().Basic, 0)
	}
	least, greatest := basic.Ends()
	var spans *tree
	for _, piece := range slices.Backward(q.Domain.Pieces) {
		span := op("span", language.Int(least), language.Int(greatest), op("noSpan"))
		for _, limit := range piece {
			span = op("limit", span, op(binaryNames[limit.Op]), expression(limit.Value))
		}
		if spans != nil {
			span = op("binary", at, op("union"), span, spans)
		}
		spans = span
	}
	if q.Domain.Open {
		spans = op("open", spans)
	}
	return op("quantify", op("quantifier", at, op(binaryNames[q.Op]), name(q.Variable), op(basic.String()), body, unit), spans)
}
