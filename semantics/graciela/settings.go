package graciela

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// settings returns the values that replace the starting ones of outermost variables.
func (p program) settings(set []language.Entry) (map[*syntax.Variable]*tree, error) {
	if len(set) == 0 {
		return nil, nil
	}
	given := map[string]language.Value{}
	for _, entry := range set {
		given[entry.Name] = entry.Value
	}
	preset := map[*syntax.Variable]*tree{}
	known := knownInts{}
	var names []string
	for _, d := range p.Main.Declarations {
		for i, v := range d.Variables {
			names = append(names, v.Name)
			value, isSet := given[v.Name]
			switch {
			case isSet:
				t, err := known.lower(value, v.Type.Basic, v.Sizes)
				if err != nil {
					return nil, fmt.Errorf("%s cannot start as %s: %w", v.Name, value, err)
				}
				if preset[v] = t; v.Type.Is(syntax.Int) {
					known[v] = value.Int.Int64()
				}
			case d.Values == nil:
				known[v] = 0
			default:
				if n, ok := known.value(d.Values[i]); ok {
					known[v] = n
				}
			}
		}
	}
	for _, entry := range set {
		if !slices.Contains(names, entry.Name) {
			message := entry.Name + " is not a variable of the main block"
			if nearest, ok := source.Nearest(entry.Name, names); ok {
				message += "; did you mean " + nearest + "?"
			}
			return nil, errors.New(message)
		}
	}
	return preset, nil
}

// knownInts holds the starting values that can be read off the declarations, for the sizes of arrays.
type knownInts map[*syntax.Variable]int64

func (known knownInts) value(e syntax.Expr) (int64, bool) {
	switch e := e.(type) {
	case *syntax.Literal:
		return e.Code, true
	case *syntax.Name:
		n, ok := known[e.Variable]
		return n, ok
	}
	return 0, false
}

func (known knownInts) lower(v language.Value, basic syntax.Basic, sizes []syntax.Expr) (*tree, error) {
	if len(sizes) == 0 {
		return basicValue(v, basic)
	}
	size, ok := known.value(sizes[0])
	if !ok {
		return nil, fmt.Errorf("its size %s is computed, so set that too", sizes[0].Where().Text())
	}
	if v.Type != language.Array || int64(len(v.Elements)) != size {
		return nil, fmt.Errorf("%s is not an array of size %d", v, size)
	}
	blank := constant(basic, 0)
	for _, inner := range slices.Backward(sizes[1:]) {
		n, _ := known.value(inner)
		blank = op("row", language.Int(max(n, 0)), blank, op("empty"))
	}
	cells := make([]*tree, size)
	for i, element := range v.Elements {
		t, err := known.lower(element, basic, sizes[1:])
		if err != nil {
			return nil, err
		}
		cells[i] = op("[_,_]", language.Int(int64(i)), t)
	}
	return op("row", language.Int(size), blank, language.List("__", "empty", cells...)), nil
}

func basicValue(v language.Value, basic syntax.Basic) (*tree, error) {
	isInt := v.Type == language.Integer && v.Int.IsInt64() && v.Int.Int64() == int64(int32(v.Int.Int64()))
	switch {
	case isInt && (basic == syntax.Int || basic == syntax.Double):
		return constant(basic, v.Int.Int64()), nil
	case v.Type == language.Double && basic == syntax.Double && math.Abs(v.Double) <= syntax.MaxDouble:
		return double(v.Double + 0), nil
	case v.Type == language.Character && basic == syntax.Char && v.Char <= syntax.MaxChar:
		return constant(basic, int64(v.Char)), nil
	case v.Type == language.Boolean && basic == syntax.Boolean:
		return op("truth", language.Bool(v.Bool)), nil
	}
	return nil, fmt.Errorf("%s is not a value of type %s", v, basic)
}
