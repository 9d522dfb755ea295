package builtin

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/term"
)

// A float operation says that it is undefined by returning NaN, which is never a term.

func unaryFloat(name string) func(float64) float64 {
	switch name {
	case "-":
		return func(x float64) float64 { return -x }
	case "abs":
		return math.Abs
	case "floor":
		return math.Floor
	case "ceiling":
		return math.Ceil
	case "sqrt":
		return math.Sqrt
	case "exp":
		return exp
	case "log":
		return log
	case "sin":
		return sin
	case "cos":
		return cos
	case "tan":
		return tan
	case "asin":
		return asin
	case "acos":
		return acos
	case "atan":
		return func(x float64) float64 { return atan2(x, 1) }
	}
	return nil
}

func binaryFloat(name string) func(x, y float64) float64 {
	switch name {
	case "+":
		return func(x, y float64) float64 { return x + y }
	case "-":
		return func(x, y float64) float64 { return x - y }
	case "*":
		return func(x, y float64) float64 { return x * y }
	case "/":
		return divide
	case "rem":
		return math.Mod
	case "^":
		return floatPower
	case "min":
		return math.Min
	case "max":
		return math.Max
	case "atan":
		return atan2
	}
	return nil
}

func divide(x, y float64) float64 {
	if y == 0 {
		return math.NaN()
	}
	return x / y
}

// floatPower is undefined where the sign of a result that is not zero would need the parity
// of a fraction, or of a number too large for a machine integer.
func floatPower(x, y float64) float64 {
	z := pow(x, y)
	if x == 0 && y < 0 || x < 0 && z != 0 && (math.Abs(y) >= 1<<63 || y != math.Trunc(y)) {
		return math.NaN()
	}
	return z
}

func (h *hook) floatOp() Func {
	switch h.name {
	case "float":
		return h.givesLiteral(h.floats, 1, h.rationalToFloat)
	case "rat":
		return h.givesNumber(1, h.floatToRational)
	}
	if f := unaryFloat(h.name); f != nil && h.op.Arity() == 1 {
		return h.givesLiteral(h.floats, 1, func(args []term.Term) (term.Term, error) {
			if x, ok := args[0].Float(); ok {
				return h.fromFloat(f(x)), nil
			}
			return none, nil
		})
	}
	if f := binaryFloat(h.name); f != nil && !h.op.Assoc {
		return h.givesLiteral(h.floats, 2, func(args []term.Term) (term.Term, error) {
			if x, y, ok := floats(args[0], args[1]); ok {
				return h.fromFloat(f(x, y)), nil
			}
			return none, nil
		})
	}
	return h.comparison(func(a, b term.Term) (int, bool) {
		x, y, ok := floats(a, b)
		return cmp.Compare(x, y), ok
	})
}

func floats(a, b term.Term) (x, y float64, ok bool) {
	x, okX := a.Float()
	y, okY := b.Float()
	return x, y, okX && okY
}

func (h *hook) fromFloat(x float64) term.Term {
	if math.IsNaN(x) {
		return none
	}
	return h.floats.Float(x)
}

// decimal returns the first digits of |x| rounded, and e such that |x| is 0.digits × 10^e.
func decimal(x float64, count int) (digits string, e int) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', count-1, 64), "e")
	if e, _ = strconv.Atoi(exponent); x != 0 {
		e++
	}
	return strings.Replace(mantissa, ".", "", 1), e
}

// formatFloat spells x as Maude does, with up to 17 digits.
func formatFloat(x float64) string {
	switch {
	case x < 0:
		return "-" + formatFloat(-x)
	case x == 0:
		return "0.0"
	case math.IsInf(x, 0):
		return "Infinity"
	}
	digits, e := decimal(x, 17)
	s := digits[:1] + "." + cmp.Or(strings.TrimRight(digits[1:], "0"), "0")
	switch {
	case e > 1:
		return s + "e+" + strconv.Itoa(e-1)
	case e < 1:
		return s + "e" + strconv.Itoa(e-1)
	}
	return s
}

// parseFloat reads a decimal number that has a point or an exponent, or Infinity.
func parseFloat(s string) (float64, bool) {
	unsigned := strings.TrimLeft(s, "+-")
	if unsigned != "Infinity" && (strings.Trim(unsigned, "0123456789.eE+-") != "" || !strings.ContainsAny(unsigned, ".eE")) {
		return 0, false
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil || math.IsInf(x, 0)
}

func (h *hook) floatToString(args []term.Term) (term.Term, error) {
	if x, ok := args[0].Float(); ok {
		return h.strings.Text(formatFloat(x)), nil
	}
	return none, nil
}

func (h *hook) stringToFloat(args []term.Term) (term.Term, error) {
	if s, ok := h.text(args[0]); ok {
		if x, ok := parseFloat(s); ok {
			return h.floats.Float(x), nil
		}
	}
	return none, nil
}

// maxFloatDigits is the most digits that decFloat gives: enough to write any float exactly.
const maxFloatDigits = 1074

func (h *hook) decFloat() Func {
	triple := h.operator("decFloatSymbol", 3)
	fits := triple != nil && triple.Result == h.op.Result && h.strings != nil && triple.Domain[1] == h.strings.Result &&
		h.isNumbers(triple.Domain[0]) && h.isNumbers(triple.Domain[2]) && h.numbers.Minus != nil
	return h.bindIf(fits, 2, func(args []term.Term) (term.Term, error) {
		x, isFloat := args[0].Float()
		count, ok := natural(args[1])
		if !isFloat || !ok {
			return none, nil
		}
		digits, e := "Infinity", 0
		switch {
		case math.IsInf(x, 0):
		case count == 0:
			digits, e = decimal(x, maxFloatDigits)
			digits = strings.TrimRight(digits, "0")
		default:
			digits, e = decimal(x, min(count, maxFloatDigits))
		}
		text := h.strings.Text(digits)
		if text.IsNil() {
			return none, nil
		}
		return triple.Make(h.numbers.Int(int64(cmp.Compare(x, 0))), text, h.numbers.Int(int64(e))), nil
	})
}
