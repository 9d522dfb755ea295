package syntax

import (
	"math"
	"strings"
)

// The ranges of the basic types.
const (
	MinInt    = math.MinInt32
	MaxInt    = math.MaxInt32
	MaxChar   = 255
	MaxDouble = 1.7782794100389228e308 // 10^308.25
)

// A Basic is a type that is not an array.
type Basic uint8

// The basic types. Invalid is the type of what has been reported as an error.
const (
	Invalid Basic = iota
	Int
	Double
	Char
	Boolean
)

func (b Basic) String() string { return [...]string{"error", "int", "double", "char", "boolean"}[b] }

// Ends returns the least and the greatest code of an int, a char or a boolean.
func (b Basic) Ends() (least, greatest int64) {
	switch b {
	case Char:
		return 0, MaxChar
	case Boolean:
		return 0, 1
	}
	return MinInt, MaxInt
}

// A Type is a basic type under Rank levels of array. Sizes are no part of it.
type Type struct {
	Basic Basic
	Rank  int
}

func (t Type) String() string { return strings.Repeat("array of ", t.Rank) + t.Basic.String() }

// Is reports whether t is b, and no array.
func (t Type) Is(b Basic) bool { return t == Type{Basic: b} }

// fits reports whether no error need be reported for t where want is expected.
func (t Type) fits(want Type) bool { return t == want || t.Basic == Invalid || want.Basic == Invalid }

// withArticle returns "an int", "a char".
func (t Type) withArticle() string {
	if t.Rank > 0 || t.Basic == Int {
		return "an " + t.String()
	}
	return "a " + t.String()
}
