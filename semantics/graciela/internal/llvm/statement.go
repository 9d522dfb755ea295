package llvm

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
)

func (f *function) procedure(r *syntax.Routine) {
	f.declarations(r.Locals)
	if r.Read != nil {
		for _, target := range r.Read.Targets {
			f.read(r.Read, target)
		}
	}
	promised := f.expression(r.Pre.Expr)
	f.when(f.not(promised), func() {
		f.warnOnce(failed(r.Pre, "the precondition is false, so the postcondition is not checked"))
	})
	f.statement(r.Body)
	f.when(promised, func() { f.assert(r.Post, "the postcondition") })
	f.release(r.Locals)
}

func failed(a *syntax.Annotation, message string, arguments ...value) report {
	return report{a.Span, message, arguments, a.Expr}
}

func (f *function) assert(a *syntax.Annotation, what string) {
	f.require(f.expression(a.Expr), failed(a, what+" is false"))
}

func (f *function) read(read *syntax.Read, target *syntax.Name) {
	channel, basic := f.channel(read.File), target.Type().Basic
	word := f.call("i8*", "@next_word", channel)
	f.unless(f.compare("ne", word, null), func() {
		ended := "end of input while reading a value of type " + basic.String()
		if read.File != "" {
			problem := f.call("i8*", "@problem", f.text(read.File))
			f.require(f.compare("eq", problem, null), fault(read.Span, ended+": %s%s", f.text(read.File), problem))
		}
		f.abort(fault(read.Span, ended))
	})
	result := f.slot(typeOf(basic))
	f.unless(f.call("i1", "@scan_"+basic.String(), channel, word, result), func() {
		f.abort(fault(read.Span, `the input "%.*s" is not a value of type `+basic.String(), f.call("i32", "@word_length", word), word))
	})
	f.store(f.load(result), f.locate(target).address)
}

func (f *function) declarations(all []*syntax.Declaration) {
	for _, d := range all {
		for i, v := range d.Variables {
			switch {
			case v.Type.Rank > 0:
				f.allocate(v)
			case d.Values != nil:
				f.declare(v, f.expression(d.Values[i]))
			default:
				f.declare(v, constant(v.Type.Basic, 0))
			}
		}
	}
}

func (f *function) allocate(v *syntax.Variable) {
	sizes := make([]value, len(v.Sizes))
	one := integer("i64", 1)
	room := one // an empty row counts as one cell
	for i, e := range slices.Backward(v.Sizes) {
		sizes[i] = f.expression(e)
		f.require(f.compare("sge", sizes[i], integer("i32", 0)), fault(e.Where(), "the size of an array is negative: %d", sizes[i]))
		n := f.code64(sizes[i])
		f.limit(f.compare("sle", f.operate("mul", n, room), integer("i64", maxCells)),
			fault(e.Where(), fmt.Sprintf("an array has more than %d cells", maxCells)))
		room = f.operate("mul", f.extreme("sgt", n, one), room)
	}
	cells := f.call("i8*", "@calloc", room, f.call("i64", "@width", integer("i32", int64(v.Type.Basic))))
	f.limit(f.compare("ne", cells, null), fault(v.Span, "there is no memory left for this array"))
	f.places[v] = place{f.convert("bitcast", cells, typeOf(v.Type.Basic)+"*"), sizes}
}

func (f *function) release(all []*syntax.Declaration) {
	for _, v := range syntax.Declared(all) {
		if v.Type.Rank > 0 {
			f.call("void", "@free", f.convert("bitcast", f.places[v].address, "i8*"))
		}
	}
}

func (f *function) statement(s syntax.Statement) {
	switch s := s.(type) {
	case *syntax.Abort:
		f.require(constant(syntax.Boolean, 0), fault(s.Span, "the program reached abort"))
	case *syntax.Block:
		f.declarations(s.Declarations)
		for _, inner := range s.Statements {
			f.statement(inner)
		}
		f.release(s.Declarations)
	case *syntax.Asserted:
		f.assert(s.Assertion, "the assertion")
		f.statement(s.Statement)
	case *syntax.Assign:
		f.assign(s)
	case *syntax.Random:
		basic := s.Target.Type().Basic
		f.store(f.call(typeOf(basic), "@random_"+basic.String()), f.locate(s.Target).address)
	case *syntax.Write:
		f.write(s)
	case *syntax.Call:
		f.invoke(s)
	case *syntax.If:
		f.selection(s.Keyword, s.Guards, func(g *syntax.Guard) { f.statement(g.Statement) })
	case *syntax.Do:
		f.loop(s)
	}
}

func (f *function) assign(a *syntax.Assign) {
	addresses, values := make([]value, len(a.Targets)), make([]value, len(a.Targets))
	for i, target := range a.Targets {
		addresses[i] = f.locate(target).address
	}
	for i, e := range a.Values {
		values[i] = f.expression(e)
	}
	for i, v := range values {
		f.store(v, addresses[i])
	}
}

func (f *function) write(w *syntax.Write) {
	if w.Value != nil {
		f.call("void", "@write_"+w.Value.Type().String(), f.expression(w.Value))
	}
	text := w.Text
	if w.Newline {
		text += "\n"
	}
	if text != "" {
		f.call("void", "@write_text", f.text(text), integer("i64", int64(len(text))))
	}
}

// guards takes the first true guard and then jumps to after. With none, it goes on.
func (f *function) guards(guards []*syntax.Guard, take func(*syntax.Guard), after label) {
	for _, g := range guards {
		next := f.newLabel()
		f.proceed(f.expression(g.Condition), next)
		take(g)
		f.jump(after)
		f.begin(next)
	}
}

func (f *function) selection(keyword source.Span, guards []*syntax.Guard, take func(*syntax.Guard)) {
	after := f.newLabel()
	f.guards(guards, take, after)
	f.abort(fault(keyword, "no guard is true"))
	f.begin(after)
}

// loop checks the contract once before the first turn and once after each, not at a
// common head. So LLVM sees the bound as a counter, and can often drop its checks.
func (f *function) loop(d *syntax.Do) {
	natural := func(bound value) value {
		f.require(f.compare("sge", bound, integer("i32", 0)), failed(d.Bound, "the bound is negative: %d", bound))
		return bound
	}
	f.assert(d.Invariant, "the invariant")
	last := f.holding(natural(f.expression(d.Bound.Expr)))
	head, turned, after := f.newLabel(), f.newLabel(), f.newLabel()
	f.enter(head)
	f.guards(d.Guards, func(g *syntax.Guard) { f.statement(g.Statement) }, turned)
	f.jump(after)

	f.begin(turned)
	f.assert(d.Invariant, "the invariant")
	before := f.load(last)
	stalled := func(bound value) report {
		return failed(d.Bound, "the bound does not decrease: it was %d and is %d", before, bound)
	}
	bound, ok := f.sumBelow(d.Bound.Expr, before, func(bound value) report { return stalled(natural(bound)) })
	if !ok {
		bound = natural(f.expression(d.Bound.Expr))
		f.require(f.compare("slt", bound, before), stalled(bound))
	}
	f.store(bound, last)
	f.jump(head)
	f.begin(after)
}

// invoke calls a function or a procedure.
func (f *function) invoke(c *syntax.Call) value {
	arguments := []value{f.operate("add", depth, integer("i32", 1))}
	for i, v := range c.Routine.Parameters {
		if (v.Mode == syntax.In || v.Mode == syntax.Argument) && v.Type.Rank == 0 {
			arguments = append(arguments, f.expression(c.Arguments[i]))
		} else {
			p := f.locate(c.Arguments[i])
			arguments = append(append(arguments, p.address), p.sizes...)
		}
	}
	result, at := "void", c.Span
	if c.Routine.IsFunction {
		result, at = typeOf(c.Routine.Result.Basic), c.At
	}
	f.limit(f.compare("slt", depth, integer("i32", maxDepth)), fault(at, fmt.Sprintf("calls nest more than %d deep", maxDepth)))
	return f.call(result, routineName(c.Routine), arguments...)
}
