package language

import (
	"encoding/json"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// An Entry is a variable and its value.
type Entry struct {
	Name  string
	Value Value
}

// String returns "name = value".
func (e Entry) String() string { return e.Name + " = " + e.Value.String() }

// A Value is what a variable holds: a Datum of the module DRIVER. The zero Value
// is unset.
type Value struct {
	Type     Type
	Int      *big.Int
	Bool     bool
	Double   float64
	Char     rune
	Elements []Value
}

// Type says which field of a Value counts.
type Type uint8

// The types of values.
const (
	Unset Type = iota
	Integer
	Boolean
	Double
	Character
	Array
)

// String returns the value as --memory prints it and --set takes it.
func (v Value) String() string { return string(v.appendTo(nil, false)) }

// Append appends what String returns.
func (v Value) Append(b []byte) []byte { return v.appendTo(b, false) }

// AppendJSON appends what MarshalJSON returns.
func (v Value) AppendJSON(b []byte) []byte { return v.appendTo(b, true) }

// MarshalJSON writes integers of any size as numbers, and an unset value as null.
func (v Value) MarshalJSON() ([]byte, error) { return v.appendTo(nil, true), nil }

func (v Value) appendTo(b []byte, asJSON bool) []byte {
	switch v.Type {
	case Integer:
		if v.Int.IsInt64() {
			return strconv.AppendInt(b, v.Int.Int64(), 10)
		}
		return v.Int.Append(b, 10)
	case Boolean:
		return strconv.AppendBool(b, v.Bool)
	case Double:
		return appendDouble(b, v.Double, asJSON)
	case Character:
		if asJSON {
			quoted, _ := json.Marshal(string(v.Char)) // a string always has a JSON form
			return append(b, quoted...)
		}
		return strconv.AppendQuoteRune(b, v.Char)
	case Array:
		b = append(b, '[')
		for i, element := range v.Elements {
			if i > 0 {
				b = append(b, ',')
				if !asJSON {
					b = append(b, ' ')
				}
			}
			b = element.appendTo(b, asJSON)
		}
		return append(b, ']')
	}
	if asJSON {
		return append(b, "null"...)
	}
	return append(b, "unset"...)
}

func appendDouble(b []byte, x float64, asJSON bool) []byte {
	digits := strconv.FormatFloat(x, 'g', -1, 64)
	switch {
	case math.IsInf(x, 0) || math.IsNaN(x):
		if asJSON {
			digits = strconv.Quote(digits)
		}
	case !strings.ContainsAny(digits, ".e"):
		digits += ".0"
	}
	return append(b, digits...)
}

// Printed returns the value as out(Datum) writes it: a double with six decimals,
// a character as itself.
func (v Value) Printed() string {
	switch v.Type {
	case Double:
		return strconv.FormatFloat(v.Double, 'f', 6, 64)
	case Character:
		return string(v.Char)
	}
	return v.String()
}
