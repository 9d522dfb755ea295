package llvm

import (
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
)

const (
	intOverflow = "overflow: the result does not fit in an int"
	zeroDivisor = "division by zero"
	notReal     = "the result is not a real number"
)

// expression evaluates an expression of a basic type.
func (f *function) expression(e syntax.Expr) value {
	switch e := e.(type) {
	case *syntax.Literal:
		if e.Type().Is(syntax.Double) {
			return double(e.Double)
		}
		return constant(e.Type().Basic, e.Code)
	case *syntax.Unary:
		return f.unary(e.At, e.Op, f.expression(e.Operand))
	case *syntax.Binary:
		if e.Op.IsConnective() {
			return f.connective(e)
		}
		left := f.expression(e.Left)
		return f.binary(e.At, e.Op, left, f.expression(e.Right))
	case *syntax.Call:
		return f.invoke(e)
	case *syntax.Select:
		result := f.slot(typeOf(e.Type().Basic))
		f.selection(e.Keyword, e.Guards, func(g *syntax.Guard) { f.store(f.expression(g.Value), result) })
		return f.load(result)
	case *syntax.Quantifier:
		return f.quantifier(e)
	}
	return f.load(f.locate(e).address)
}

// locate finds a variable, a row or a cell, checking each index.
func (f *function) locate(e syntax.Expr) place {
	cell, ok := e.(*syntax.Index)
	if !ok {
		return f.places[syntax.Root(e)]
	}
	array := f.locate(cell.Array)
	size := array.sizes[0]
	outside := func(index value) report {
		return fault(cell.At, "index %d is outside an array of size %d", index, size)
	}
	index, ok := f.sumBelow(cell.Index, size, outside)
	if !ok {
		index = f.expression(cell.Index)
		f.require(f.compare("ult", index, size), outside(index))
	}
	offset := f.convert("zext", index, "i64")
	for _, inner := range array.sizes[1:] {
		offset = f.operate("mul", offset, f.convert("zext", inner, "i64"))
	}
	typ := array.address.typ
	return place{f.compute(typ, "getelementptr inbounds %s, %s, %s", strings.TrimSuffix(typ, "*"), array.address, offset), array.sizes[1:]}
}

// sumBelow evaluates e if it is a sum or a difference, which must be from 0 up to limit.
// One comparison in 64 bits shows that and rules out an overflow. Where it fails, the
// overflow is reported first, and otherwise what refuse makes of the value.
func (f *function) sumBelow(e syntax.Expr, limit value, refuse func(value) report) (_ value, ok bool) {
	sum, ok := e.(*syntax.Binary)
	if !ok || sum.Op != "+" && sum.Op != "-" {
		return value{}, false
	}
	instruction := map[syntax.Kind]string{"+": "add nsw", "-": "sub nsw"}[sum.Op]
	a := f.expression(sum.Left)
	b := f.expression(sum.Right)
	wide := f.operate(instruction, f.code64(a), f.code64(b))
	f.unless(f.compare("ult", wide, f.convert("zext", limit, "i64")), func() { f.abort(refuse(f.binary(sum.At, sum.Op, a, b))) })
	return f.operate(instruction, a, b), true
}

func (f *function) connective(e *syntax.Binary) value {
	undecided := f.expression(e.Left)
	if e.Op == `\/` || e.Op == "<==" {
		undecided = f.not(undecided)
	}
	result := f.holding(constant(syntax.Boolean, 1))
	if e.Op == `/\` {
		f.store(constant(syntax.Boolean, 0), result)
	}
	f.when(undecided, func() {
		right := f.expression(e.Right)
		if e.Op == "<==" {
			right = f.not(right)
		}
		f.store(right, result)
	})
	return f.load(result)
}

func (f *function) unary(at source.Span, op syntax.Kind, v value) value {
	isDouble := v.typ == "double"
	switch op {
	case "!":
		return f.not(v)
	case "-":
		return f.binary(at, "-", zeroLike(v), v)
	case "abs":
		return f.binary(at, "max", v, f.unary(at, "-", v))
	case "sqrt":
		if !isDouble {
			v = f.unary(at, "toDouble", v)
		}
		f.require(f.compare("oge", v, double(0)), fault(at, notReal))
		return f.call("double", "@llvm.sqrt.f64", v)
	case "toDouble":
		return f.convert("sitofp", f.code64(v), "double")
	case "toInt":
		if !isDouble {
			return f.convert("zext", v, "i32")
		}
		return f.truncate(v, syntax.Int, fault(at, intOverflow))
	}
	if !isDouble {
		v = f.unary(at, "toDouble", v)
	}
	return f.convert("trunc", f.truncate(v, syntax.Char, fault(at, "overflow: the result does not fit in a char")), "i8")
}

func zeroLike(v value) value {
	if v.typ == "double" {
		return double(0)
	}
	return integer(v.typ, 0)
}

// truncate returns the whole part of a double, which must be a code of the given type.
func (f *function) truncate(v value, to syntax.Basic, otherwise report) value {
	least, greatest := to.Ends()
	f.require(f.operate("and", f.compare("ogt", v, double(float64(least-1))), f.compare("olt", v, double(float64(greatest+1)))), otherwise)
	return f.convert("fptosi", v, "i32")
}

// predicate returns LLVM's name for a comparison of two values of a type.
func predicate(op syntax.Kind, typ string) string {
	name := map[syntax.Kind]string{"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "==": "eq", "!=": "ne"}[op]
	switch {
	case typ == "double":
		return "o" + name
	case op == "==" || op == "!=":
		return name
	case typ == "i32":
		return "s" + name
	}
	return "u" + name
}

// extreme returns a if it stands in the given relation to b, and else b.
func (f *function) extreme(predicate string, a, b value) value {
	return f.choose(f.compare(predicate, a, b), a, b)
}

func (f *function) binary(at source.Span, op syntax.Kind, a, b value) value {
	switch {
	case op.IsComparison():
		return f.compare(predicate(op, a.typ), a, b)
	case op == "max":
		return f.extreme(predicate(">", a.typ), a, b)
	case op == "min":
		return f.extreme(predicate("<", a.typ), a, b)
	case op == "/" || op == "mod":
		f.require(f.compare(predicate("!=", b.typ), b, zeroLike(b)), fault(at, zeroDivisor))
	}
	if a.typ != "double" {
		return f.onInts(at, op, a, b)
	}
	result := f.onDoubles(at, op, a, b)
	f.require(f.compare("ole", f.call("double", "@llvm.fabs.f64", result), double(syntax.MaxDouble)),
		fault(at, "overflow: the result does not fit in a double"))
	return result
}

func (f *function) onInts(at source.Span, op syntax.Kind, a, b value) value {
	switch op {
	case "/":
		f.require(f.operate("or", f.compare("ne", a, integer("i32", syntax.MinInt)), f.compare("ne", b, integer("i32", -1))), fault(at, intOverflow))
		return f.operate("sdiv", a, b)
	case "mod": // the machine traps on MinInt mod -1, which is 0
		return f.operate("srem", a, f.choose(f.compare("eq", b, integer("i32", -1)), integer("i32", 1), b))
	case "^":
		f.require(f.operate("or", f.compare("ne", a, zeroLike(a)), f.compare("sge", b, zeroLike(b))), fault(at, zeroDivisor))
		wide := f.call("i64", "@power", a, b)
		result := f.convert("trunc", wide, "i32")
		f.require(f.compare("eq", wide, f.code64(result)), fault(at, intOverflow))
		return result
	}
	name := map[syntax.Kind]string{"+": "sadd", "-": "ssub", "*": "smul"}[op]
	pair := f.call("{i32, i1}", "@llvm."+name+".with.overflow.i32", a, b)
	f.require(f.not(f.compute("i1", "extractvalue %s, 1", pair)), fault(at, intOverflow))
	return f.compute("i32", "extractvalue %s, 0", pair)
}

func (f *function) onDoubles(at source.Span, op syntax.Kind, a, b value) value {
	if op != "^" {
		return f.operate(map[syntax.Kind]string{"+": "fadd", "-": "fsub", "*": "fmul", "/": "fdiv", "mod": "frem"}[op], a, b)
	}
	zero := double(0)
	f.require(f.operate("or", f.compare("one", a, zero), f.compare("oge", b, zero)), fault(at, zeroDivisor))
	f.require(f.operate("or", f.compare("oge", a, zero), f.compare("oeq", f.call("double", "@llvm.floor.f64", b), b)), fault(at, notReal))
	return f.call("double", "@pow", a, b)
}
