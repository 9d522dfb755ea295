package builtin_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/internal/builtin"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

func load(t *testing.T, declarations string) *syntax.Module {
	t.Helper()
	m, diagnostics := syntax.Load(source.New("test", "fmod TEST is "+declarations+" endfm"))
	require.NotNil(t, m, diagnostics)
	return m
}

const everything = `pr CONVERSION . pr RANDOM . pr LEXICAL . pr META-LEVEL .
	sort A . op a : -> A . op f : A -> A . op g : A A -> A . op x : -> Nat . op wrong : -> [A] .`

func parse(t *testing.T, m *syntax.Module, text string) term.Term {
	t.Helper()
	subject, err := m.ParseTerm(text, nil)
	require.NoError(t, err, text)
	return subject
}

// apply runs the built-in at the top of a term, and nothing else.
func apply(t *testing.T, subject term.Term) (term.Term, error) {
	t.Helper()
	f := builtin.Bind(subject.Op())
	require.NotNil(t, f, subject.Op().Name)
	return f(subject.Args())
}

func TestValues(t *testing.T) {
	m := load(t, everything)
	const stays = ""
	for _, c := range [][2]string{
		{"9223372036854775807 + 1", "9223372036854775808"},
		{"-9223372036854775807 - 1", "-9223372036854775808"},
		{"x + 1 + 2", "x + 3"},
		{"x + 0", stays},
		{"gcd(x, -4, -6)", "gcd(x, 2)"},
		{"lcm(-4, 6)", "12"},
		{"-7 quo 2", "-3"},
		{"-7 rem 2", "-1"},
		{"1 quo 0", stays},
		{"sd(2, 7)", "5"},
		{"sd(-1, 3)", stays},
		{"0 ^ 0", "1"},
		{"2 ^ 64", "18446744073709551616"},
		{"-1 ^ 100000000000000000001", "-1"},
		{"2 ^ 1000001", stays},
		{"2 ^ -1", stays},
		{"-5 >> 100000000000000000001", "-1"},
		{"~ 9223372036854775807", "-9223372036854775808"},
		{"modExp(2, 100, 7)", "2"},
		{"modExp(2, 3, 0)", stays},
		{"0 divides 0", stays},
		{"- -3", "3"},
		{"-6 / 4", "-3/2"},
		{"6 / 3", "2"},
		{"random(1000)", "1333075495"},
		{"random(0)", "2357136044"},

		{"1.0 / 0.0", stays},
		{"sqrt(-1.0)", stays},
		{"-8.0 ^ 0.5", stays},
		{"10.0 ^ 15.0", "1.0e+15"},
		{"log(0.0)", "-Infinity"},
		{"exp(1.0)", "2.7182818284590451"},
		{"sin(3.141592653589793)", "1.2246467991473532e-16"},
		{"float(1/10)", "9.9999999999999992e-2"},
		{"rat(0.375)", "3/8"},
		{"string(0.1)", `"1.0000000000000001e-1"`},
		{`float("-.5E+2")`, "-5.0e+1"},
		{`float("1")`, stays},
		{"decFloat(999.9, 2)", `< 1,"10",4 >`},

		{`"counter" + "example"`, `"counterexample"`},
		{`substr("abc", 1, 100000000000000000000)`, `"bc"`},
		{`find("abc", "", 4)`, "notFound"},
		{`rfind("abcabc", "bc", 3)`, "1"},
		{`upperCase("\351a")`, `"\351A"`},
		{`"b" < "abcdefghi"`, "false"},
		{"char(256)", stays},
		{"string(-255/7, 36)", `"-73/7"`},
		{`rat("FF/a", 16)`, "51/2"},
		{`rat("007", 10)`, stays},
		{`qid(" a  b( c")`, "'a`b`(c"},
		{`qid("\"open")`, stays},
		{`tokenize("f(a, \"x y\")")`, "'f '`( 'a '`, '\"x y\" '`)"},
		{"printTokens('f '`( 'a '`, 'b '`) '\\n)", `"f(a, b)\n"`},

		{"upTerm(g(a, X:A))", "'g['a.A,'X:A]"},
		{"upTerm(-2)", "'-_['s_^2['0.Zero]]"},
		{"upTerm(wrong)", "'wrong.`[A`]"},
		{"downTerm('f['a.A], wrong)", "f(a)"},
		{"downTerm('f['a.A, 'a.A], wrong)", "wrong"},
		{`downTerm('"a\tb\001".String, "")`, `"a\tb\001"`},
	} {
		result, err := apply(t, parse(t, m, c[0]))
		require.NoError(t, err, c[0])
		got := stays
		if !result.IsNil() {
			got = result.String()
		}
		assert.Equal(t, c[1], got, c[0])
	}
}

func TestMachineIntegersAgreeWithExactOnes(t *testing.T) {
	m := load(t, "pr INT .")
	numbers, r := m.Signature().Numbers(), rand.New(rand.NewPCG(3, 4))
	nearAPower := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(int64(1-2*r.IntN(2))), []uint{2, 31, 32, 62, 63, 64}[r.IntN(6)])
		return n.Add(n, big.NewInt(int64(r.IntN(5)-2)))
	}
	for name, exact := range map[string]func(z, a, b *big.Int) *big.Int{
		"_+_": (*big.Int).Add, "_-_": (*big.Int).Sub, "_*_": (*big.Int).Mul, "_quo_": (*big.Int).Quo,
		"_rem_": (*big.Int).Rem, "_&_": (*big.Int).And, "_|_": (*big.Int).Or,
	} {
		for range 1000 {
			a, b := nearAPower(), nearAPower()
			result, err := apply(t, m.Signature().OpsNamed(name)[0].Make(numbers.Big(a), numbers.Big(b)))
			require.NoError(t, err)
			require.True(t, numbers.Big(exact(new(big.Int), a, b)).Equal(result), "%s(%v, %v) gave %v", name, a, b, result)
		}
	}
}

func TestRandomDoesNotDependOnTheOrderOfCalls(t *testing.T) {
	m := load(t, "pr RANDOM .")
	for _, c := range [][2]string{{"2000000", "2961620666"}, {"1", "2546248239"}, {"1300000", "4002961564"}, {"2000000", "2961620666"}, {"624", "341544762"}} {
		result, err := apply(t, parse(t, m, "random("+c[0]+")"))
		require.NoError(t, err)
		assert.Equal(t, c[1], result.String())
	}
}

func TestLimits(t *testing.T) {
	m := load(t, everything)
	sig := m.Signature()
	huge := sig.Numbers().Big(new(big.Int).Lsh(big.NewInt(1), 1<<25+1))
	for _, subject := range []term.Term{
		parse(t, m, "100000000000000000000000000 ^ 1000000"),
		parse(t, m, "x * x").Op().Make(huge, huge),
		parse(t, m, "random(10000000000)"),
	} {
		result, err := apply(t, subject)
		assert.Error(t, err, subject.Op().Name)
		assert.True(t, result.IsNil())
	}
}

func TestSmallCasesDoNotAllocate(t *testing.T) {
	m := load(t, everything)
	for _, text := range []string{"1 + 2 + 3", "x + 1", "7 quo x", "2 ^ 10", "gcd(4, 6)", "3 divides 6", "1.5 * 2.0", `"a" < "b"`, "1/2"} {
		subject := parse(t, m, text)
		f, args := builtin.Bind(subject.Op()), subject.Args()
		assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = f(args) }), text)
	}
}

func TestAHookThatDoesNotFitItsOperatorIsNotBound(t *testing.T) {
	const succ = " op-hook succSymbol (s_ : Nat ~> NzNat))] ."
	for _, declaration := range []string{
		"op h : Nat -> Nat [special (id-hook NumberOpSymbol (quo)" + succ,
		"op h : Nat Nat -> Bool [special (id-hook NumberOpSymbol (quo)" + succ,
		"op h : Nat Nat -> Bool [special (id-hook NumberOpSymbol (<)" + succ,
		"op h : Nat Nat -> Nat [special (id-hook NumberOpSymbol (unheard)" + succ,
		"op h : Nat Nat -> Nat [special (id-hook NumberOpSymbol (quo))] .",
		"op h : Nat Nat -> Nat [special (id-hook StringOpSymbol (+)" + succ,
		"op h : Nat -> Nat [special (id-hook MetaLevelOpSymbol (metaUpTerm)" + succ,
	} {
		assert.Nil(t, builtin.Bind(load(t, "pr NAT . "+declaration).Signature().OpsNamed("h")[0]), declaration)
	}
}

func TestReflectionOfDeepAndSharedTerms(t *testing.T) {
	m := load(t, everything)
	up, down := parse(t, m, "upTerm(a)").Op(), parse(t, m, "downTerm('a.A, a)").Op()
	a, f, g := parse(t, m, "a"), parse(t, m, "f(a)").Op(), parse(t, m, "g(a, a)").Op()
	subject := a
	for range 100_000 {
		subject = f.Make(subject)
	}
	for range 100 {
		subject = g.Make(subject, subject)
	}
	representation, err := apply(t, up.Make(subject))
	require.NoError(t, err)
	back, err := apply(t, down.Make(representation, a))
	require.NoError(t, err)
	assert.True(t, back.Equal(subject))
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{`"a\1`, "`[,`]", "1/0", "-.e", "a`(b \"c\\\"\""} {
		f.Add(seed)
	}
	m, _ := syntax.Load(source.New("test", "fmod TEST is "+everything+" endfm"))
	sig := m.Signature()
	f.Fuzz(func(t *testing.T, s string) {
		text, qids := sig.Hooked("StringSymbol").Text(s), sig.Hooked("QuotedIdentifierSymbol")
		for _, call := range []string{`qid("")`, `tokenize("")`, `float("")`, `rat("", 11)`} {
			_, err := apply(t, parse(t, m, call).Replace(0, text))
			require.NoError(t, err)
		}
		down := parse(t, m, `downTerm('a.A, "default")`)
		for _, token := range []string{s, s + ".String", "X:" + s} {
			result, _ := apply(t, down.Replace(0, qids.Text(token)))
			require.False(t, result.IsNil())
		}
		representation, _ := apply(t, parse(t, m, `upTerm("")`).Replace(0, text))
		back, _ := apply(t, down.Replace(0, representation))
		require.True(t, back.Equal(text), "%q", s)
	})
}
