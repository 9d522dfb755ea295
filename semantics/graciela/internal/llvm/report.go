package llvm

import (
	"fmt"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
)

// A report is a message that the program may print. Each %d, %s or %.*s of the
// message stands for the next arguments.
type report struct {
	at        source.Span
	message   string
	arguments []value
	shown     syntax.Expr // the values of its variables follow, if it is not nil
}

func fault(at source.Span, message string, arguments ...value) report {
	return report{at: at, message: message, arguments: arguments}
}

// say prints r as the command line prints a diagnostic.
func (f *function) say(severity source.Severity, r report) {
	const mark = "\x00" // no file's name holds it, and an excerpt shows it otherwise
	rendered := (&source.Diagnostic{Severity: severity, Span: r.at, Message: mark}).Render()
	format := strings.Replace(strings.ReplaceAll(rendered, "%", "%%"), mark, r.message, 1)
	f.call("void", "@flush")
	f.emit("call i32 (i32, i8*, ...) @dprintf(%s)", join(append([]value{integer("i32", 2), f.text(format)}, r.arguments...)))
	if r.shown != nil {
		for _, n := range syntax.Free(r.shown) {
			f.show(n.Variable)
		}
	}
}

// show passes a copy of a basic variable, so that its own slot can stay in a register.
func (f *function) show(v *syntax.Variable) {
	p := f.places[v]
	if v.Type.Rank == 0 {
		p.address = f.holding(f.load(p.address))
	}
	sizes := f.slot(fmt.Sprintf("[%d x i32]", v.Type.Rank))
	first := f.convert("bitcast", sizes, "i32*")
	for i, size := range p.sizes {
		f.store(size, f.compute("i32*", "getelementptr i32, %s, i32 %d", first, i))
	}
	f.call("void", "@show", f.text(v.Name), integer("i32", int64(v.Type.Basic)),
		f.convert("bitcast", p.address, "i8*"), first, integer("i32", int64(v.Type.Rank)))
}

func (f *function) exit(status int64) {
	f.call("void", "@exit", integer("i32", status))
	f.emit("unreachable")
}

// abort ends the block.
func (f *function) abort(r report) {
	f.say(source.Abort, r)
	f.exit(1)
}

// unless runs the code that stop emits, which does not come back, if ok is false.
func (f *function) unless(ok value, stop func()) {
	onward, away := f.newLabel(), f.newLabel()
	f.emit("br %s, label %%%s, label %%%s, !prof !0", ok, onward, away)
	f.begin(away)
	stop()
	f.begin(onward)
}

// require aborts if ok is false.
func (f *function) require(ok value, r report) { f.unless(ok, func() { f.abort(r) }) }

// limit stops the program, as one that reached a limit, if ok is false.
func (f *function) limit(ok value, r report) {
	f.unless(ok, func() {
		f.say(source.Error, r)
		f.exit(3)
	})
}

// warnOnce prints r the first time that it is reached.
func (f *function) warnOnce(r report) {
	warned := f.warned(r.at)
	f.when(f.not(f.load(warned)), func() {
		f.store(constant(syntax.Boolean, 1), warned)
		f.say(source.Warning, r)
	})
}
