package term

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// LiteralHook returns the name of the hook whose literals include token, or "":
// SuccSymbol for 12, MinusSymbol for -12, DivisionSymbol for 1/2, FloatSymbol,
// StringSymbol or QuotedIdentifierSymbol. Zero is no literal but a constant.
func LiteralHook(token string) string {
	if token == "" {
		return ""
	}
	switch c := token[0]; {
	case c == '\'':
		return "QuotedIdentifierSymbol"
	case c == '"':
		if isString(token) {
			return "StringSymbol"
		}
		return ""
	case c != 'I' && (c < '+' || c > '9'):
		return ""
	}
	magnitude, negative := strings.CutPrefix(token, "-")
	numerator, denominator, _ := strings.Cut(magnitude, "/")
	switch {
	case isDigits(magnitude) && strings.Trim(magnitude, "0") == "":
		return ""
	case isDigits(magnitude) && negative:
		return "MinusSymbol"
	case isDigits(magnitude):
		return "SuccSymbol"
	case isDigits(numerator) && isDigits(denominator) && denominator[0] != '0' && (numerator[0] != '0' || numerator == "0" && !negative):
		return "DivisionSymbol"
	case isFloat(token):
		return "FloatSymbol"
	}
	return ""
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func isString(token string) bool {
	for i := 1; i < len(token); i++ {
		switch token[i] {
		case '\\':
			i++
		case '"':
			return i == len(token)-1
		}
	}
	return false
}

func isFloat(token string) bool {
	unsigned := func(s string) string {
		if s != "" && (s[0] == '+' || s[0] == '-') {
			return s[1:]
		}
		return s
	}
	token = unsigned(token)
	e := strings.IndexAny(token, "eE")
	if e >= 0 {
		if !isDigits(unsigned(token[e+1:])) {
			return false
		}
		token = token[:e]
	}
	whole, fraction, point := strings.Cut(token, ".")
	return token == "Infinity" && e < 0 || (point || e >= 0) && isDigits(whole+fraction)
}

// appendFloat writes 17 significant digits, less the zeros at their end.
func appendFloat(b []byte, x float64) []byte {
	switch {
	case math.IsInf(x, 1):
		return append(b, "Infinity"...)
	case math.IsInf(x, -1):
		return append(b, "-Infinity"...)
	case math.IsNaN(x):
		return append(b, "NaN"...)
	}
	mantissa, exponent, _ := bytes.Cut(strconv.AppendFloat(make([]byte, 0, 32), x, 'e', 16, 64), []byte("e"))
	if b = append(b, bytes.TrimRight(mantissa, "0")...); b[len(b)-1] == '.' {
		b = append(b, '0')
	}
	if digits := bytes.TrimLeft(exponent[1:], "0"); len(digits) > 0 {
		b = append(append(b, 'e', exponent[0]), digits...)
	}
	return b
}

// appendQuoted writes a string literal. Maude's strings are bytes: all but ASCII is in octal.
func appendQuoted(b []byte, s string) []byte {
	const escaped, letters = "\a\b\f\n\r\t\v\"\\", `abfnrtv"\`
	b = append(b, '"')
	for i := range len(s) {
		c := s[i]
		switch at := strings.IndexByte(escaped, c); {
		case at >= 0:
			b = append(b, '\\', letters[at])
		case c < ' ' || c > '~':
			b = append(b, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		default:
			b = append(b, c)
		}
	}
	return append(b, '"')
}

// appendInteger writes t if it is a numeral.
func appendInteger(b []byte, t Term) ([]byte, bool) {
	if v, ok := t.Int64(); ok {
		return strconv.AppendInt(b, v, 10), true
	}
	if v, ok := t.Big(); ok {
		return v.Append(b, 10), true
	}
	return b, false
}

// appendLiteral writes t if it is a variable, or a literal that the options show as one.
func (p *Printer) appendLiteral(b []byte, t Term, hook string) ([]byte, bool) {
	if t.IsVar() {
		if b = append(b, t.VarName()...); p.Aliases[t.VarName()] == t.Sort() {
			return b, true
		}
		return append(append(b, ':'), t.Sort().Name...), true
	}
	switch hook {
	case "SuccSymbol", "MinusSymbol":
		if !p.NoNumber {
			return appendInteger(b, t)
		}
	case "DivisionSymbol":
		if !p.NoRat && t.Len() == 2 && isNonzero(t.Arg(0)) && isNonzero(t.Arg(1)) && t.Arg(1).Op() == t.Arg(1).Op().numbers.Succ {
			b, _ = appendInteger(b, t.Arg(0))
			return appendInteger(append(b, '/'), t.Arg(1))
		}
	case "FloatSymbol":
		if x, ok := t.Float(); ok {
			return appendFloat(b, x), true
		}
	case "StringSymbol":
		if s, ok := t.Text(); ok {
			return appendQuoted(b, s), true
		}
	case "QuotedIdentifierSymbol":
		if quoted, ok := t.AppendLiteral(append(b, '\'')); ok {
			return quoted, true
		}
	}
	return b, false
}

func isNonzero(t Term) bool {
	v, ok := t.Big()
	return ok && v.Sign() != 0
}
