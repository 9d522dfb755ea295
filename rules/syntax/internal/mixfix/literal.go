package mixfix

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/term"
)

// literal returns the term that text spells under op. [term.LiteralHook] has checked text.
func literal(op *term.Op, text string) term.Term {
	switch op.Hook.Name {
	case "DivisionSymbol":
		numerator, denominator, _ := strings.Cut(text, "/")
		return op.Make(numeral(numbersOf(op), numerator), numeral(numbersOf(op), denominator))
	case "FloatSymbol":
		x, _ := strconv.ParseFloat(text, 64) // out of range gives an infinity, as in Maude
		return op.Float(x)
	case "StringSymbol":
		return op.Text(unquote(text))
	case "QuotedIdentifierSymbol":
		return op.Text(text[1:])
	}
	return numeral(op.Numbers(), text)
}

func numeral(numbers *term.Numbers, text string) term.Term {
	if v, err := strconv.ParseInt(text, 10, 64); err == nil {
		return numbers.Int(v)
	}
	if digits, negative := strings.CutPrefix(text, "-"); negative {
		v := decimal(digits)
		return numbers.Big(v.Neg(v))
	}
	return numbers.Big(decimal(text))
}

// decimal converts long numerals by halves, since math/big alone takes quadratic time.
func decimal(digits string) *big.Int {
	if len(digits) <= 2000 {
		v, _ := new(big.Int).SetString(digits, 10)
		return v
	}
	low := len(digits) / 2
	v := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil)
	return v.Add(v.Mul(v, decimal(digits[:len(digits)-low])), decimal(digits[len(digits)-low:]))
}

// unquote returns the bytes of a string literal. An unknown escape stands for its character.
func unquote(quoted string) string {
	s := quoted[1 : len(quoted)-1]
	if !strings.Contains(s, `\`) {
		return s
	}
	const letters, escaped = "abfnrtv", "\a\b\f\n\r\t\v"
	isOctal := func(i int) bool { return i < len(s) && '0' <= s[i] && s[i] <= '7' }
	text := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c == '\\' {
			i++
			switch c = s[i]; {
			case c == '\n':
				continue
			case isOctal(i):
				c -= '0'
				for last := i + 2; i < last && isOctal(i+1); i++ {
					c = c<<3 | (s[i+1] - '0')
				}
			case strings.IndexByte(letters, c) >= 0:
				c = escaped[strings.IndexByte(letters, c)]
			}
		}
		text = append(text, c)
	}
	return string(text)
}
