package token_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

func TestScan(t *testing.T) {
	for _, c := range []struct {
		text, want string
		warnings   int
	}{
		{"f(X:Nat,1;2) .", "f|(|X:Nat|,|1;2|)|.", 0},
		{"(0).Nat{X}", "(|0|)|.Nat|{|X|}", 0},
		{"`[_`,_`] a`b 'a`(b", "`[_`,_`]|a`b|'a`(b", 0},
		{`"a (b) \" --- c" x"y z"w`, `"a (b) \" --- c"|x"y z"w`, 0},
		{"\"ab\\\ncd\"", `"abcd"`, 0},
		{"a *** b\nc --- d\ne---f", "a|c|e---f", 0},
		{"a --- ( b\n (c) `) ) d ----( e\nf", "a|d|f", 0},
		{"a\u00a0b\u00a0’q x–>y “s – t” \"’\" ñ", `a|b|'q|x->y|"s – t"|"’"|ñ`, 4},
		{"a –—- b\nc “d", "a|c|d", 4},
		{"— a\nb — c . — d\n  — e", "b|-|c|.", 4},
		{"\"a\tb\"", `"a b"`, 1},
		{"a ***( b", "a", 1},
		{"a`_b \"c", "a|_b|c", 2},
	} {
		tokens, warnings := token.Scan(source.New("t", c.text))
		var words []string
		for _, word := range tokens {
			words = append(words, word.Text)
		}
		assert.Equal(t, c.want, strings.Join(words, "|"), c.text)
		assert.Len(t, warnings, c.warnings, c.text)
	}
}

func TestName(t *testing.T) {
	for text, want := range map[string]string{
		"[_,_]": "`[_`,_`]", "a b": "a`b", "_ + _": "_+_", "if _ then _": "if_then_", "f(_) x": "f`(_`)x",
	} {
		tokens, _ := token.Scan(source.New("t", text))
		assert.Equal(t, want, token.Name(tokens))
	}
}
