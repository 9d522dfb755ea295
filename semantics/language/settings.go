package language

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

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
