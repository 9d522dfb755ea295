package language

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// A Tree is a term before it meets a signature: operator names and literals. A
// front end bounds how deeply its trees nest.
type Tree struct {
	form  form
	text  string // an operator's name, a string, or a quoted identifier
	args  []*Tree
	small int64
	large *big.Int
	float float64
	span  source.Span
}

type form uint8

const (
	application form = iota
	smallInteger
	largeInteger
	floating
	text
	quoted
	place
)

// Op applies the operator that the rule file declares under name, spelt as in the
// declaration: "{_|_|_}", "while(_){_}". Overloading is resolved by the kinds of
// the arguments and of the context. An associative operator takes two or more.
func Op(name string, args ...*Tree) *Tree { return &Tree{text: name, args: args} }

// List joins items with an associative operator whose identity is the constant empty.
func List(operator, empty string, items ...*Tree) *Tree {
	switch len(items) {
	case 0:
		return Op(empty)
	case 1:
		return items[0]
	}
	return Op(operator, items...)
}

// Int returns an integer.
func Int(n int64) *Tree { return &Tree{form: smallInteger, small: n} }

// Big returns an integer of any size.
func Big(n *big.Int) *Tree {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return &Tree{form: largeInteger, large: n}
}

// Bool returns true or false.
func Bool(b bool) *Tree { return Op(strconv.FormatBool(b)) }

// Float returns a finite floating-point number.
func Float(x float64) *Tree { return &Tree{form: floating, float: x} }

// String returns a string of bytes.
func String(s string) *Tree { return &Tree{form: text, text: s} }

// Qid returns the quoted identifier 'name. The name holds no blank, backquote or
// double quote.
func Qid(name string) *Tree { return &Tree{form: quoted, text: name} }

// At returns at(line, column) for the start of span. A trace shows the text of the
// span, so give a compound statement the span of its head. Where several spans
// start together, a trace shows the longest and an abort underlines the shortest.
func At(span source.Span) *Tree { return &Tree{form: place, span: span} }

// String returns the tree in Maude's prefix syntax, which no grammar makes ambiguous.
func (t *Tree) String() string {
	var b strings.Builder
	t.write(&b, 1)
	return b.String()
}

func (t *Tree) write(b *strings.Builder, indent int) {
	switch t.form {
	case smallInteger:
		b.WriteString(strconv.FormatInt(t.small, 10))
	case largeInteger:
		b.WriteString(t.large.String())
	case floating:
		b.WriteString(strconv.FormatFloat(t.float, 'e', 17, 64))
	case text:
		writeString(b, t.text)
	case quoted:
		b.WriteString("'" + oneToken(t.text))
	case place:
		fmt.Fprintf(b, "at(%d, %d)", t.span.Line(), t.span.Column())
	case application:
		t.writeApplication(b, indent)
	}
}

// writeApplication starts a line for each item of a list of statements.
func (t *Tree) writeApplication(b *strings.Builder, indent int) {
	b.WriteString(oneToken(t.text))
	if len(t.args) == 0 {
		return
	}
	b.WriteByte('(')
	for i, arg := range t.args {
		if i > 0 {
			b.WriteByte(',')
		}
		switch {
		case arg.hasPlace():
			b.WriteString("\n" + strings.Repeat("  ", min(indent, 20)))
			arg.write(b, indent+1)
		case i > 0:
			b.WriteByte(' ')
			fallthrough
		default:
			arg.write(b, indent)
		}
	}
	b.WriteByte(')')
}

func (t *Tree) hasPlace() bool {
	for _, arg := range t.args {
		if arg.form == place {
			return true
		}
	}
	return false
}

// oneToken spells a name as Maude does, with a backquote before each bracket or
// comma and in place of each blank that matters.
func oneToken(name string) string {
	const special = "()[]{},"
	var b strings.Builder
	for i, word := range strings.Fields(strings.ReplaceAll(name, "`", " ")) {
		if i > 0 && !strings.ContainsAny(b.String()[b.Len()-1:]+word[:1], special+"_") {
			b.WriteByte('`')
		}
		for _, c := range []byte(word) {
			if strings.IndexByte(special, c) >= 0 {
				b.WriteByte('`')
			}
			b.WriteByte(c)
		}
	}
	return b.String()
}

func writeString(b *strings.Builder, s string) {
	b.WriteByte('"')
	for _, c := range []byte(s) {
		switch {
		case c == '"' || c == '\\':
			b.WriteByte('\\')
			b.WriteByte(c)
		case c == '\n':
			b.WriteString(`\n`)
		case c < ' ' || c > '~':
			fmt.Fprintf(b, `\%03o`, c)
		default:
			b.WriteByte(c)
		}
	}
	b.WriteByte('"')
}
