package term

import (
	"io"
	"slices"
	"strings"
)

// A Printer writes terms in Maude's layout, so that they read back as they were.
// The zero Printer has Maude's defaults; most fields mirror its `set print` options.
type Printer struct {
	NoMixfix    bool // _+_(a, b) for a + b
	NoFlat      bool // f(a, f(b, c)) for f(a, b, c), where f is associative
	Parentheses bool // around every mixfix term
	NoNumber    bool // s_^3(0) for 3
	NoRat       bool // 1 / 2 for 1/2
	NoFormat    bool // ignore format attributes
	Sorts       bool // (a).S for the constant a
	Color       bool // obey the colours in format attributes

	// Aliases are the declared variables, which are written without their sort.
	Aliases map[string]*Sort
	// Conceal names the operators whose arguments are left out.
	Conceal map[string]bool
	// Limit, if positive, cuts the text after about that many bytes and ends it with "…".
	// It does not apply to [Printer.Write].
	Limit int
}

// String returns t as the zero [Printer] writes it.
func (t Term) String() string { return Printer{}.String(t) }

// String returns the text of t.
func (p Printer) String(t Term) string { return string(p.Append(nil, t)) }

// Append appends the text of t to buf.
func (p Printer) Append(buf []byte, t Term) []byte {
	w := printer{Printer: p, buf: buf}
	w.print(t, place{bound: MaxPrec})
	return w.buf
}

// InKind returns the text of t for a place where its kind is known, so that
// it needs no sort after it, as in (nil).List, to be read back.
func (p Printer) InKind(t Term) string {
	w := printer{Printer: p}
	w.print(t, place{bound: MaxPrec, kindKnown: true})
	return string(w.buf)
}

// Write writes the text of t to out, a piece at a time.
func (p Printer) Write(out io.Writer, t Term) error {
	w := printer{Printer: p, out: out}
	w.print(t, place{bound: MaxPrec})
	w.flush()
	return w.err
}

// A neighbour is a mixfix operator that stands right beside a term. The term needs
// parentheses if its own outer argument could take that operator in.
type neighbour struct {
	kind *Kind // of the neighbour's argument; nil if there is no neighbour
	prec int
}

func (n neighbour) capturedBy(kind *Kind, bound int) bool { return n.kind == kind && n.prec <= bound }

// A place is what a term's surroundings ask of it.
type place struct {
	left, right neighbour
	bound       int // the highest precedence that needs no parentheses
	kindKnown   bool
}

// A frame is a term whose arguments are being written.
type frame struct {
	t           Term
	left, right neighbour
	next, count int32 // arguments
	at          int32 // position in the mixfix form
	shape       shape

	enclosed, qualified bool // it ends in ")", and in ").Sort"
	argumentsKnown      bool // the kinds of the arguments follow from what is written
}

type shape uint8

const (
	prefixShape shape = iota
	mixfixShape
	iteratedShape
)

// A printer keeps its own stack, so that a term may be of any depth.
type printer struct {
	Printer
	buf     []byte
	stack   []frame
	indent  int
	colored bool
	out     io.Writer
	err     error
}

const flushSize = 32 << 10

func (w *printer) flush() {
	if w.err == nil {
		_, w.err = w.out.Write(w.buf)
	}
	w.buf = w.buf[:0]
}

func (w *printer) print(t Term, where place) {
	if t.IsNil() {
		w.buf = append(w.buf, "<no term>"...)
		return
	}
	start := len(w.buf)
	w.open(t, where)
	for len(w.stack) > 0 && w.err == nil {
		if w.out != nil && len(w.buf) >= flushSize {
			w.flush()
		} else if w.out == nil && w.Limit > 0 && len(w.buf)-start > w.Limit {
			w.buf = append(w.buf, "…"...)
			break
		}
		switch f := &w.stack[len(w.stack)-1]; {
		case f.next == f.count:
			w.close(f)
			w.stack = w.stack[:len(w.stack)-1]
		case f.shape == mixfixShape:
			w.open(w.mixfixArgument(f))
		default:
			w.open(w.prefixArgument(f))
		}
	}
	if w.colored {
		w.buf = append(w.buf, "\x1b[0m"...)
	}
}

// open writes a literal whole, and of any other term what precedes its arguments.
func (w *printer) open(t Term, where place) {
	op := t.Op()
	p := op.layout()
	start := len(w.buf)
	var isLiteral bool
	if w.buf, isLiteral = w.appendLiteral(w.buf, t, p.hook); isLiteral {
		if w.Sorts && !t.IsVar() || !where.kindKnown && (p.rivals || namesConstant(op.sig, w.buf[start:])) {
			w.buf = slices.Insert(w.buf, start, '(')
			w.qualify(t)
		}
		return
	}

	f := frame{t: t, count: int32(t.Len()), qualified: p.ambiguous && !where.kindKnown || w.Sorts && op.Arity() == 0}
	f.argumentsKnown = !p.overloaded || !p.sameResult && (where.kindKnown || f.qualified)
	concealed := f.count > 0 && w.Conceal[op.Name]
	if op.Iter {
		if _, count := t.Iterated(); count.Cmp(one) > 0 {
			f.shape = iteratedShape
		}
	}
	if f.shape != iteratedShape && p.Tokens != nil && (!w.NoMixfix && !concealed || p.hook == "SortTestSymbol") {
		f.shape = mixfixShape
		last := op.Arity() - 1
		f.enclosed = !f.qualified && (w.Parentheses || p.Prec > where.bound ||
			p.leftBare && where.left.capturedBy(op.Domain[0], p.Bound(0)) ||
			p.rightBare && where.right.capturedBy(op.Domain[last], p.Bound(last)))
	}
	if f.enclosed || f.qualified {
		w.buf = append(w.buf, '(')
	} else {
		f.left, f.right = where.left, where.right
	}
	switch f.shape {
	case iteratedShape:
		_, count := t.Iterated()
		w.buf = count.Append(append(append(w.buf, op.Name...), '^'), 10)
	case prefixShape:
		if w.name(op, p); concealed {
			w.buf, f.count = append(w.buf, "(...)"...), 0
		}
	}
	w.stack = append(w.stack, f)
}

func namesConstant(sig *Signature, text []byte) bool {
	return sig != nil && slices.ContainsFunc(sig.opsByName[string(text)], func(op *Op) bool { return op.Arity() == 0 })
}

func (w *printer) prefixArgument(f *frame) (Term, place) {
	i := f.next
	f.next++
	if i == 0 {
		w.buf = append(w.buf, '(')
	} else {
		w.buf = append(w.buf, ", "...)
	}
	where := place{bound: ArgumentPrec, kindKnown: f.argumentsKnown}
	if f.shape == iteratedShape {
		base, _ := f.t.Iterated()
		return base, where
	}
	if op := f.t.Op(); w.NoFlat && op.Assoc && i > 0 && f.next < f.count {
		w.name(op, op.layout())
		w.buf = append(w.buf, '(')
	}
	return f.t.Arg(int(i)), where
}

// mixfixArgument writes up to the next argument. A flattened list is written as
// if it were nested to the right: all its elements but the last are first arguments.
func (w *printer) mixfixArgument(f *frame) (Term, place) {
	op := f.t.Op()
	p := op.layout()
	i, hole := int(f.next), int(f.next)
	f.next++
	isLast := f.next == f.count
	f.at = int32(w.words(p, int(f.at)))
	if op.Assoc && isLast {
		hole = 1
	} else if op.Assoc && i > 0 {
		if w.nestsInParentheses(p) {
			w.buf = append(w.buf, '(')
		}
		hole, f.at = 0, int32(w.words(p, 0))
	}
	where := place{bound: p.Bound(hole), kindKnown: f.argumentsKnown}
	if self := (neighbour{op.Domain[hole], p.Prec}); hole == 0 && p.leftBare {
		where.left, where.right = f.left, self
	} else if isLast && p.rightBare {
		where.left, where.right = self, f.right
	}
	return f.t.Arg(i), where
}

// nestsInParentheses reports whether a list would be misread if it were written without.
func (w *printer) nestsInParentheses(p *printing) bool {
	return w.Parentheses || p.Bound(1) < p.Prec || p.leftBare && p.rightBare && p.Prec <= p.Bound(0)
}

// close writes what follows the last argument.
func (w *printer) close(f *frame) {
	op := f.t.Op()
	nested := 0
	if op.Assoc {
		nested = max(int(f.count)-2, 0)
	}
	switch p := op.layout(); {
	case f.shape == mixfixShape:
		w.words(p, int(f.at))
		for range nested {
			if w.nestsInParentheses(p) {
				w.buf = append(w.buf, ')')
			}
			w.words(p, int(f.at))
		}
	case f.count > 0 && w.NoFlat:
		w.buf = append(w.buf, strings.Repeat(")", nested+1)...)
	case f.count > 0:
		w.buf = append(w.buf, ')')
	}
	if f.qualified {
		w.qualify(f.t)
	} else if f.enclosed {
		w.buf = append(w.buf, ')')
	}
}

// qualify ends (t).Sort. A term with no sort borrows the largest that its operator can have.
func (w *printer) qualify(t Term) {
	sort := t.Sort()
	if sort.IsKind() {
		for _, d := range t.Op().Decls {
			if sort.IsKind() || !d.Result.IsKind() && d.Result.Index < sort.Index {
				sort = d.Result
			}
		}
	}
	if sort.IsKind() {
		sort = sort.Kind.Sorts[1]
	}
	w.buf = append(append(w.buf, ")."...), sort.Name...)
}
