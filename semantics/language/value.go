package language

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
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

const maxArrayNesting = 100

// ParseValue reads 3, true, 2.5, 'c' or [1, 2]. The outermost brackets of an array
// of two or more elements may be left out.
func ParseValue(text string) (Value, error) {
	elements, rest, ok := parseElements(text, 0)
	switch {
	case !ok || rest != "" || len(elements) == 0:
		return Value{}, fmt.Errorf("%q is no value; write one like 3, true, 2.5, 'c' or [1, 2]", text)
	case len(elements) == 1:
		return elements[0], nil
	}
	return Value{Type: Array, Elements: elements}, nil
}

func parseElements(text string, depth int) (elements []Value, rest string, ok bool) {
	rest = strings.TrimSpace(text)
	for more := rest != "" && rest[0] != ']'; more; {
		var v Value
		if v, rest, ok = parseElement(strings.TrimSpace(rest), depth); !ok {
			return nil, "", false
		}
		elements = append(elements, v)
		rest, more = strings.CutPrefix(strings.TrimSpace(rest), ",")
	}
	return elements, rest, true
}

func parseElement(text string, depth int) (v Value, rest string, ok bool) {
	if inside, found := strings.CutPrefix(text, "["); found && depth < maxArrayNesting {
		elements, rest, ok := parseElements(inside, depth+1)
		rest, closed := strings.CutPrefix(rest, "]")
		return Value{Type: Array, Elements: elements}, rest, ok && closed
	}
	if inside, found := strings.CutPrefix(text, "'"); found {
		c, size := utf8.DecodeRuneInString(inside)
		rest, closed := strings.CutPrefix(inside[size:], "'")
		return Value{Type: Character, Char: c}, rest, closed
	}
	end := strings.IndexAny(text, ",] ")
	if end < 0 {
		end = len(text)
	}
	word, rest := text[:end], text[end:]
	if n, ok := new(big.Int).SetString(word, 10); ok {
		return Value{Type: Integer, Int: n}, rest, true
	}
	if word == "true" || word == "false" {
		return Value{Type: Boolean, Bool: word == "true"}, rest, true
	}
	x, err := strconv.ParseFloat(word, 64)
	return Value{Type: Double, Double: x}, rest, err == nil && !math.IsInf(x, 0) && !math.IsNaN(x)
}

// ParseSettings reads the arguments of --set, each NAME=VALUE. The last value of a
// name counts.
func ParseSettings(settings []string) ([]Entry, error) {
	var entries []Entry
	for _, setting := range settings {
		name, text, found := strings.Cut(setting, "=")
		if name = strings.TrimPrefix(strings.TrimSpace(name), "'"); !found || name == "" {
			return nil, fmt.Errorf("--set %s: write NAME=VALUE, such as x=3", setting)
		}
		value, err := ParseValue(text)
		if err != nil {
			return nil, fmt.Errorf("--set %s: %w", name, err)
		}
		entries = slices.DeleteFunc(entries, func(e Entry) bool { return e.Name == name })
		entries = append(entries, Entry{name, value})
	}
	return entries, nil
}
