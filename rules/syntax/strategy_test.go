package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// The terms of this module use the tokens that join strategies.
const lookalikes = `
smod LOOKALIKES is
  protecting NAT .
  sort T .
  ops a b : -> T .
  op _;_ : T T -> T [assoc] .
  op _,_ : T T -> T [assoc comm] .
  op <_|_> : T T -> T .
  op _?_:_ : T T T -> T .
  vars X Y : T . var N : Nat .
  rl [ab] : a => b .
  rl [both] : a => b .
  crl [in] : < X | Y > => Y if X => Y .
  strats both go @ T .
  strat go : Nat T @ T .
  strat one : Nat @ T .
endsm`

func strategyParser(t testing.TB) func(text string) (*strategic.Expr, *term.Printer, source.Diagnostics) {
	module, diagnostics := syntax.Load(source.New("lookalikes", lookalikes))
	require.Empty(t, diagnostics)
	return func(text string) (*strategic.Expr, *term.Printer, source.Diagnostics) {
		file := source.New("strategy", text)
		tokens, _ := syntax.Scan(file)
		e, diagnostics := module.ParseStrategy(tokens, file.Span(0, 0))
		return e, &term.Printer{Aliases: module.Aliases()}, diagnostics
	}
}

func TestStrategyExpressionsParse(t *testing.T) {
	parse := strategyParser(t)
	for _, c := range []struct {
		text, printed string
		top           strategic.Kind
	}{
		{"(ab ; (ab)) | idle", "ab ; ab | idle", strategic.Union},
		{"ab ; (ab | fail) * !", "ab ; (ab | fail)* !", strategic.Sequence},
		{"ab | ab or-else all ? top(all) : ab ? idle : fail", "", strategic.Conditional},
		{"(ab ? idle : fail) ? idle : fail", "", strategic.Conditional},
		{"match a ; b", "", strategic.Match},
		{"match a ; b ; ab", "", strategic.Sequence},
		{"match X ? a : b ? ab : idle", "", strategic.Conditional},
		{"amatch < X | Y > s.t. X = a /\\ Y : T | ab", "amatch < X | Y > such that X = a /\\ Y : T | ab", strategic.Union},
		{"matchrew X ; Y by X using ab !, Y using go(1, X) ; ab", "", strategic.Sequence},
		{"in[X <- a, b, Y <- a]{matchrew X by X using ab}", "in[X <- (a,b), Y <- a]{matchrew X by X using ab}", strategic.Apply},
		{"both", "", strategic.Apply},
		{"both()", "both", strategic.Call},
		{"go(1 + 1, (a,b))", "", strategic.Call},
		{"one(3)", "", strategic.Call},
		{"one(ab)", "", strategic.One},
	} {
		e, printer, diagnostics := parse(c.text)
		if assert.Empty(t, diagnostics, c.text) {
			if c.printed == "" {
				c.printed = c.text
			}
			assert.Equal(t, c.top, e.Kind, c.text)
			assert.Equal(t, c.printed, e.Format(printer))
		}
	}
}

func TestStrategyErrorsSayWhatToFix(t *testing.T) {
	parse := strategyParser(t)
	for text, says := range map[string]string{
		"":                                     "expected a strategy",
		"ab ;":                                 "the strategy ends here",
		"ab ab":                                "complete before ab",
		"ab*":                                  "space on each side of *",
		"bothh":                                "did you mean both?",
		"ab(a)":                                "ab is a rule label",
		"go(1)":                                "but is given 1",
		"ab ? idle":                            "expected :",
		"(ab":                                  "expected )",
		"ab[X <- a":                            "never closed",
		"ab[a <- a]":                           "a is not one",
		"ab[X <- Y]":                           "Y is used before it is bound",
		"match X s.t. X = Y":                   "Y is used before it is bound",
		"match X s.t. X => a":                  "rewrite",
		"matchrew X using ab":                  "expected by",
		"matchrew X by Y using ab":             "Y is not a variable of the pattern",
		"matchrew X by X using ab, X using ab": "twice",
		strings.Repeat("try(", 100_000):        "nested more than 1000 deep",
		"ab" + strings.Repeat(" *", 100_000):   "nested more than 1000 deep",
	} {
		e, _, diagnostics := parse(text)
		assert.Nil(t, e, says)
		if assert.Len(t, diagnostics, 1, says) {
			assert.Contains(t, diagnostics[0].Render(), says)
		}
	}
}

func FuzzStrategy(f *testing.F) {
	for _, seed := range []string{"ab ; (ab | fail) * !", "match a ; b ? top(ab) : go(1, a) or-else not(all)",
		"xmatchrew X, Y s.t. N := 1 by X using in[X <- a]{ab +}, Y using one(N)"} {
		f.Add(seed)
	}
	parse := strategyParser(f)
	f.Fuzz(func(t *testing.T, text string) {
		e, printer, diagnostics := parse(text)
		require.Equal(t, e == nil, diagnostics.HasErrors())
		for _, d := range diagnostics {
			require.NotEmpty(t, d.Render())
		}
		if e != nil {
			require.NotEmpty(t, e.Format(printer))
		}
	})
}
