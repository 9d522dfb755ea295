package mixfix_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/rules/syntax/internal/mixfix"
	"github.com/rewrite/rewrite/term"
)

const lists = `fmod LISTS is
  protecting NAT .
  sorts List Set . subsort Nat < List .
  op nil : -> List . op _;_ : List List -> List [assoc id: nil] .
  op __ : List List -> List [assoc] .
  op _,_ : List List -> List [assoc prec 60] .
  op _++_ : List List -> List .
  op size : List -> Nat . op put : List Set -> Set . op none : -> Set .
  vars M N : Nat . var L : List .
endfm`

const everything = `fmod EVERYTHING is
  protecting CONVERSION . protecting QID . protecting MAP{Nat, Qid} .
  sorts A B C Box{A} . subsort C < A .
  ops a b : -> A . op b : -> B . op c : -> C . op box : -> Box{A} . op box : -> B .
  op _;_ : A A -> A [assoc] . op g : A A -> A [assoc] . op h : A -> A [iter] .
  op _=_ : A A -> Bool . op _if_ : A Bool -> A . op _/\_ : B B -> B . op _:_ : B B -> B . op _=>_ : A A -> A [prec 5] .
  op two words : -> A . op [_[ : A -> A .
  var V : A . var W : [A] .
endfm`

func load(t testing.TB, text string) *syntax.Module {
	t.Helper()
	m, diagnostics := syntax.Load(source.New("m.maude", text))
	require.Empty(t, diagnostics)
	return m
}

func scan(text string) []syntax.Token {
	tokens, _ := syntax.Scan(source.New("t", text))
	return tokens
}

func TestTerms(t *testing.T) {
	m := load(t, everything)
	for text, want := range map[string]string{
		"_;_(a, c, a)":                   "A: a ; c ; a",
		"g(a, g(c, a), c)":               "A: g(a, c, a, c)",
		"h^2(h(V))":                      "A: h^3(V:A)",
		"(b).A":                          "A: (b).A",
		"(b) . B":                        "B: (b).B",
		"(box).Box{A}":                   "Box{A}: (box).Box{A}",
		"(box).Box`{A`}":                 "Box{A}: (box).Box{A}",
		"X:Map{Nat,Qid}":                 "Map{Nat,Qid}: X:Map{Nat,Qid}",
		"X:[C]":                          "[A]: X:[A]",
		"X:[A, C]":                       "[A]: X:[A]",
		"X:Y:A":                          "A: X:Y:A",
		"W":                              "[A]: W:[A]",
		"a ; a :: C":                     "Bool: (a ; a) :: C",
		"box :: Box{A}":                  "Bool: box :: Box{A}",
		"if a == b then b else c fi":     "A: if a == (b).A then (b).A else c fi",
		"two words ; two`words":          "A: two words ; two words",
		"[ a [":                          "A: [a[",
		"007":                            "NzNat: 7",
		"s_^3(s 0)":                      "NzNat: 4",
		"s s N:Nat":                      "NzNat: s_^2(N:Nat)",
		"- 1":                            "NzInt: -1",
		"-9223372036854775808":           "NzInt: -9223372036854775808",
		"123456789012345678901234567890": "NzNat: 123456789012345678901234567890",
		"-2/4":                           "NzRat: -2/4",
		"0/2":                            "Rat: 0 / 2",
		"- 1/2":                          "NzRat: - 1/2",
		".5":                             "FiniteFloat: 5.0e-1",
		"1e3":                            "FiniteFloat: 1.0e+3",
		"0.1":                            "FiniteFloat: 1.0000000000000001e-1",
		"-1e400":                         "Float: -Infinity",
		`"a\n\q\101\1\\\"é"`:             `String: "a\nqA\001\\\"\303\251"`,
		"'a`(b":                          "Qid: 'a`(b",
		"1 + 2 * 3 ^ 4":                  "NzNat: 1 + 2 * 3 ^ 4",
		"(1 + 2) * 3":                    "NzNat: 3 * (1 + 2)",
		"1 - (2 - 3) - 4":                "Int: 1 - (2 - 3) - 4",
	} {
		parsed, diagnostics := m.Grammar().Term(scan(text), nil, source.Span{})
		if assert.Empty(t, diagnostics, text) {
			assert.Equal(t, want, parsed.Sort().Name+": "+parsed.String())
		}
	}
	for _, text := range []string{"h^0(a)", "h^03(a)", "-0", "00", "+7", "2/0", "2/02", "X:[A,B]", "a :: [A]", "g(a)", "1e", "a ;", "()"} {
		_, diagnostics := m.Grammar().Term(scan(text), nil, source.Span{})
		assert.True(t, diagnostics.HasErrors(), text)
	}
	digits := strings.Repeat("1234567", 2000)
	long, err := m.ParseTerm("-"+digits, nil)
	require.NoError(t, err)
	assert.Equal(t, "-"+digits, long.String())
}

func TestAGivenKindResolvesOverloading(t *testing.T) {
	m := load(t, everything)
	a, b := m.Signature().Sort("A").Kind, m.Signature().Sort("B").Kind
	terms, diagnostics := m.Grammar().Terms(scan("b, g(b, b), b"), []*term.Kind{b, a, a}, source.Span{})
	require.Empty(t, diagnostics)
	assert.Equal(t, "[(b).B g(b, b) (b).A]", fmt.Sprint(terms))

	m = load(t, lists)
	terms, diagnostics = m.Grammar().Terms(scan("1, 2, none"), []*term.Kind{m.Signature().Sort("List").Kind, m.Signature().Sort("Set").Kind}, source.Span{})
	require.Empty(t, diagnostics)
	assert.Equal(t, "[1,2 none]", fmt.Sprint(terms))
	_, diagnostics = m.Grammar().Terms(scan("1"), nil, source.Span{})
	assert.ErrorContains(t, diagnostics, "expected no arguments, but there is 1")
}

func show(c mixfix.Clause) string {
	text := fmt.Sprintf("%v | %s | %v | %v", c.LHS, c.Separator, c.RHS, c.Sort)
	for _, f := range c.Condition {
		text += fmt.Sprintf(" | %d(%v, %v, %v)", f.Kind, f.LHS, f.RHS, f.Sort)
	}
	return strings.NewReplacer("<no term>", "-", "<nil>", "-").Replace(text)
}

func TestStatementsShareTokensWithOperators(t *testing.T) {
	g, at := load(t, everything).Grammar(), source.Span{}
	expect := func(want string) func(mixfix.Clause, source.Diagnostics) {
		return func(c mixfix.Clause, diagnostics source.Diagnostics) {
			t.Helper()
			assert.Empty(t, diagnostics)
			assert.Equal(t, want, show(c))
		}
	}
	expect("a = c | = | false | -")(g.Equation(scan("a = c = false"), false, at))
	expect("a | = | c if true | -")(g.Equation(scan("a = c if true"), false, at))
	expect("a | = | c | - | 0(true, true, -)")(g.Equation(scan("a = c if true"), true, at))
	expect("a | = | c | - | 2(a => c, a, -)")(g.Equation(scan("a = c if a => c := a"), true, at))
	expect(`b : b |  | - | B`)(g.Membership(scan("b : b : B"), false, at))
	expect(`1 | => | 2 | - | 2(X:B, b /\ b, -) | 3(1, N:Nat, -) | 1(a, -, C)`)(
		g.Rule(scan(`1 => 2 if X:B := b /\ b /\ 1 => N:Nat /\ a : C`), true, at))
	expect("a | =>! | V:A | - | 0(V:A == c, true, -)")(g.Pair(scan("a =>! V such that V == c"), []string{"=>*", "=>!"}, at))
	expect("V:A |  | - | - | 1(V:A, -, C)")(g.Pattern(scan("V s.t. V : C"), at))
}

// longInputs are texts of about n tokens that a parser could easily take quadratic time on.
func longInputs(n int) map[string]string {
	return map[string]string{
		"list":          strings.Repeat("1 ; ", n/2) + "1",
		"juxtaposition": strings.Repeat("1 ", n),
		"commas":        "put(" + strings.Repeat("1, ", n/2) + "none)",
		"prefix list":   "_;_(" + strings.Repeat("size(1), ", n/5) + "1)",
		"successors":    strings.Repeat("s ", n) + "N",
		"parentheses":   strings.Repeat("(", n/2) + "N" + strings.Repeat(")", n/2),
		"applications":  strings.Repeat("size(", n/3) + "N" + strings.Repeat(")", n/3),
		"to the left":   strings.Repeat("1 quo ", n/2) + "1",
	}
}

// The bound on work grows only in step with the input, so passing it here shows that the work does too.
func TestLongTermsAreWithinTheBound(t *testing.T) {
	m := load(t, lists)
	for name, text := range longInputs(40_000) {
		if name == "prefix list" {
			m = load(t, strings.Replace(lists, "prec 60", "prec 121", 1))
		}
		parsed, diagnostics := m.Grammar().Term(scan(text), nil, source.Span{})
		if m = load(t, lists); assert.Empty(t, diagnostics, name) {
			back, err := m.ParseTerm(parsed.String(), nil)
			require.NoError(t, err, name)
			assert.Equal(t, parsed.String(), back.String(), name)
		}
	}
}

func TestEndlessAmbiguityIsRefused(t *testing.T) {
	m := load(t, lists)
	_, diagnostics := m.Grammar().Term(scan(strings.Repeat("1 ++ ", 100)+"1"), nil, source.Span{})
	require.Len(t, diagnostics, 1)
	assert.Equal(t, source.Warning, diagnostics[0].Severity)

	_, err := m.ParseTerm(strings.Repeat("1 ++ ", 5000)+"1", nil)
	assert.ErrorContains(t, err, "too many ways")
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"a ; c = h^2(V) if 1/2 < 3 /\\ X:[A] := (b).A", "(1 |-> 'a)[2] :: Qid => true", `g(a, "x", ) : Box{A} [owsie]`, "if a then 1 fi"} {
		f.Add(seed)
	}
	grammars := []*syntax.Grammar{load(f, everything).Grammar(), load(f, lists).Grammar()}
	f.Fuzz(func(t *testing.T, text string) {
		tokens, at := scan(text), source.Span{}
		for _, g := range grammars {
			parsed, diagnostics := g.Term(tokens, nil, at)
			require.Equal(t, parsed.IsNil(), diagnostics.HasErrors())
			if len(diagnostics) == 0 {
				_, again := g.Term(scan(parsed.String()), nil, at)
				require.False(t, again.HasErrors(), "%v: %v", parsed, again)
			}
			_, equation := g.Equation(tokens, false, at)
			_, rule := g.Rule(tokens, true, at)
			_, membership := g.Membership(tokens, true, at)
			_, search := g.Pair(tokens, []string{"=>*"}, at)
			for _, found := range []source.Diagnostics{diagnostics, equation, rule, membership, search} {
				for _, d := range found {
					require.NotContains(t, d.Render(), "%!s(")
				}
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	g := load(b, strings.Replace(lists, "prec 60", "prec 121", 1)).Grammar()
	for _, name := range []string{"list", "juxtaposition", "prefix list", "parentheses", "applications"} {
		for _, n := range []int{2_000, 20_000} {
			tokens := scan(longInputs(n)[name])
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					_, _ = g.Term(tokens, nil, source.Span{})
				}
			})
		}
	}
}
