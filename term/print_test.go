package term_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// The expected texts in this file are what Maude 3.2 prints.
const layouts = `fmod LAYOUTS is
  protecting RAT .
  sorts A B C . subsort C < A .
  ops a b : -> A . ops b 5 0 : -> B . op c : -> C . op f : A -> A . op h : A -> A [iter] . op h : B -> B [iter] .
  op _;_ : A A -> A [assoc] . op _,_ : A A -> A [assoc prec 121] . op <_;_> : A A -> A [assoc] .
  op _%_ : A A -> A . op _^_ : C A -> A . op _#_ : A C -> A . op ~_ : A -> A [prec 50] . op _! : A -> A .
  op {_|_} : A A -> A [format (r! o++ni d s --ni d)] . op p : A -> A [format (n s)] .
  var V : A .
endfm`

func loadLayouts(t testing.TB) (*syntax.Module, func(string) term.Term) {
	t.Helper()
	m, diagnostics := syntax.Load(source.New("layouts", layouts))
	require.Empty(t, diagnostics)
	return m, func(text string) term.Term {
		parsed, err := m.ParseTerm(text, nil)
		require.NoError(t, err)
		return parsed
	}
}

func TestPrinter(t *testing.T) {
	m, parse := loadLayouts(t)
	for _, c := range []struct {
		printer    term.Printer
		text, want string
	}{
		{text: "(a % a) % (a % a)", want: "(a % a) % (a % a)"},
		{text: "c ^ (c ^ a)", want: "c ^ c ^ a"},
		{text: "(~ a) ; (a !)", want: "(~ a) ; a !"},
		{text: "f((a, a, a))", want: "f((a,a,a))"},
		{text: "<_;_>(a, (b).A, c)", want: "< a ; < b ; c > >"},
		{text: "(0).Nat", want: "(0).Zero"},
		{text: "(5).Nat", want: "(5).NzNat"},
		{text: "(5).B", want: "(5).B"},
		{text: "h^2((b).A)", want: "h^2((b).A)"},
		{text: "f(h^2(b))", want: "f(h^2(b))"},
		{text: "{a | {a | p(a)}}", want: "{\n  a | {\n    a | \np (a)\n  }\n}"},
		{term.Printer{NoFormat: true}, "{a | p(a)}", "{a | p(a)}"},
		{term.Printer{Color: true}, "{a | a}", "\x1b[31m\x1b[1m{\x1b[0m\n  a | a\n}"},
		{term.Printer{NoMixfix: true}, "a ; a ; a !", "_;_(a, a, _!(a))"},
		{term.Printer{NoMixfix: true}, "a :: C", "a :: C"},
		{term.Printer{NoMixfix: true, NoFlat: true}, "a ; a ; a", "_;_(a, _;_(a, a))"},
		{term.Printer{Parentheses: true}, "a ; a ; a !", "(a ; (a ; (a !)))"},
		{term.Printer{NoNumber: true}, "-3 + 1", "s 0 + - s_^3(0)"},
		{term.Printer{NoRat: true}, "-1/2", "-1 / 2"},
		{term.Printer{Aliases: m.Aliases()}, "V ; V:C", "V ; V:C"},
		{term.Printer{Conceal: map[string]bool{"_;_": true, "a": true}}, "a % f(a ; a)", "a % f(_;_(...))"},
		{term.Printer{Limit: 6}, "f(f(f(f(f(f(a))))))", "f(f(f(f…"},
	} {
		assert.Equal(t, c.want, c.printer.String(parse(c.text)))
	}
	assert.Equal(t, "0", term.Printer{}.InKind(parse("(0).Nat")))
}

func TestDefaultSyntax(t *testing.T) {
	m, _ := loadLayouts(t)
	for name, want := range map[string]term.Syntax{
		"_%_":     {Tokens: []string{"_", "%", "_"}, Prec: 41, Gather: "EE"},
		"_;_":     {Tokens: []string{"_", ";", "_"}, Prec: 41, Gather: "eE"},
		"_#_":     {Tokens: []string{"_", "#", "_"}, Prec: 41, Gather: "Ee"},
		"_!":      {Tokens: []string{"_", "!"}, Prec: 15, Gather: "E"},
		"`{_|_`}": {Tokens: []string{"{", "_", "|", "_", "}"}, Gather: "&&"},
		"f":       {},
	} {
		assert.Equal(t, want, *m.Signature().OpsNamed(name)[0].Syntax(), name)
	}
}

func TestAMillionDeepOrWide(t *testing.T) {
	const n = 1_000_000
	_, parse := loadLayouts(t)
	a, f, list := parse("a"), parse("f(a)").Op(), parse("a ; a").Op()
	deep, elements := a, make([]term.Term, n)
	for i := range n {
		deep, elements[i] = f.Make(deep), a
	}
	assert.True(t, deep.String() == strings.Repeat("f(", n)+"a"+strings.Repeat(")", n))
	var wide strings.Builder
	require.NoError(t, term.Printer{}.Write(&wide, list.Make(elements...)))
	assert.True(t, wide.String() == strings.Repeat("a ; ", n-1)+"a")
}

type closedPipe struct{}

var errClosedPipe = errors.New("closed")

func (closedPipe) Write([]byte) (int, error) { return 0, errClosedPipe }

func TestPrintingStopsWhenWritingFails(t *testing.T) {
	_, parse := loadLayouts(t)
	huge, op := parse("a"), parse("a % a").Op()
	for range 100 { // shared, so its text has 2^100 leaves
		huge = op.Make(huge, huge)
	}
	assert.ErrorIs(t, term.Printer{}.Write(closedPipe{}, huge), errClosedPipe)
}
