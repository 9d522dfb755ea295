package llvm

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
)

// A value is an operand: a register or a constant. It prints with its type.
type value struct{ typ, name string }

func (v value) String() string { return v.typ + " " + v.name }

func integer(typ string, n int64) value { return value{typ, strconv.FormatInt(n, 10)} }

func double(x float64) value { return value{"double", fmt.Sprintf("0x%016X", math.Float64bits(x))} }

func constant(b syntax.Basic, code int64) value {
	switch b {
	case syntax.Double:
		return double(float64(code))
	case syntax.Char:
		return integer("i8", int64(int8(code)))
	case syntax.Boolean:
		return value{"i1", strconv.FormatBool(code != 0)}
	}
	return integer("i32", code)
}

// A place is where a variable, a cell or a row is kept.
type place struct {
	address value
	sizes   []value // of an array, outermost first
}

// A function is being written, a block at a time.
type function struct {
	*module
	slots, body strings.Builder
	names       int
	places      map[*syntax.Variable]place
}

var (
	depth = value{"i32", "%depth"}
	null  = value{"i8*", "null"}
)

func (m *module) newFunction() *function {
	return &function{module: m, places: map[*syntax.Variable]place{}}
}

func (f *function) finish(result, name string, parameters []value) {
	fmt.Fprintf(&f.code, "define internal %s %s(%s) nounwind {\n%s%s}\n\n",
		result, name, join(append([]value{depth}, parameters...)), &f.slots, &f.body)
}

func join(values []value) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.String()
	}
	return strings.Join(texts, ", ")
}

func (f *function) fresh(prefix string) string {
	f.names++
	return prefix + "t" + strconv.Itoa(f.names)
}

func (f *function) emit(format string, args ...any) {
	fmt.Fprintf(&f.body, "  "+format+"\n", args...)
}

// compute emits an instruction that gives a value of the given type.
func (f *function) compute(typ, format string, args ...any) value {
	v := value{typ, f.fresh("%")}
	f.emit("%s = %s", v.name, fmt.Sprintf(format, args...))
	return v
}

func (f *function) operate(instruction string, a, b value) value {
	return f.compute(a.typ, "%s %s, %s", instruction, a, b.name)
}

func (f *function) compare(predicate string, a, b value) value {
	if a.typ == "double" {
		return f.compute("i1", "fcmp %s %s, %s", predicate, a, b.name)
	}
	return f.compute("i1", "icmp %s %s, %s", predicate, a, b.name)
}

func (f *function) convert(instruction string, v value, typ string) value {
	return f.compute(typ, "%s %s to %s", instruction, v, typ)
}

// code64 returns the code of an int, a char or a boolean in 64 bits.
func (f *function) code64(v value) value {
	if v.typ == "i32" {
		return f.convert("sext", v, "i64")
	}
	return f.convert("zext", v, "i64")
}

func (f *function) choose(condition, a, b value) value {
	return f.compute(a.typ, "select %s, %s, %s", condition, a, b)
}

func (f *function) not(v value) value { return f.operate("xor", v, constant(syntax.Boolean, 1)) }

func (f *function) call(result, name string, args ...value) value {
	if result == "void" {
		f.emit("call void %s(%s)", name, join(args))
		return value{}
	}
	return f.compute(result, "call %s %s(%s)", result, name, join(args))
}

// slot returns the address of a new stack slot.
func (f *function) slot(typ string) value {
	address := value{typ + "*", f.fresh("%")}
	fmt.Fprintf(&f.slots, "  %s = alloca %s\n", address.name, typ)
	return address
}

// holding returns a new slot that holds v.
func (f *function) holding(v value) value {
	address := f.slot(v.typ)
	f.store(v, address)
	return address
}

func (f *function) declare(v *syntax.Variable, initial value) {
	f.places[v] = place{address: f.holding(initial)}
}

func (f *function) load(address value) value {
	typ := strings.TrimSuffix(address.typ, "*")
	return f.compute(typ, "load %s, %s", typ, address)
}

func (f *function) store(v, address value) { f.emit("store %s, %s", v, address) }

// A label names a block.
type label string

func (f *function) newLabel() label { return label(f.fresh("")) }

func (f *function) begin(l label) { f.body.WriteString(string(l) + ":\n") }

func (f *function) jump(l label) { f.emit("br label %%%s", l) }

// enter goes on into the block l.
func (f *function) enter(l label) {
	f.jump(l)
	f.begin(l)
}

// proceed goes on if condition holds, and otherwise jumps away.
func (f *function) proceed(condition value, away label) {
	onward := f.newLabel()
	f.emit("br %s, label %%%s, label %%%s", condition, onward, away)
	f.begin(onward)
}

// when runs the code that then emits only if condition holds.
func (f *function) when(condition value, then func()) {
	after := f.newLabel()
	f.proceed(condition, after)
	then()
	f.enter(after)
}
