package guarded

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// Settings checks starting values against the outermost variables.
func (p Program) Settings(settings []language.Entry) (map[*syntax.Variable]language.Value, error) {
	given := map[*syntax.Variable]language.Value{}
	for _, setting := range settings {
		i := slices.IndexFunc(p.Block.Variables, func(v *syntax.Variable) bool { return v.Name == setting.Name })
		if i < 0 {
			return nil, p.unknown(setting.Name)
		}
		v, value := p.Block.Variables[i], setting.Value
		if v.Type.Kind == syntax.Array && value.Type == language.Integer {
			value = language.Value{Type: language.Array, Elements: []language.Value{value}}
		}
		if !p.fits(value, v.Type) {
			return nil, fmt.Errorf("%s is %s, and cannot start as %s", v.Name, p.describe(v.Type), setting.Value)
		}
		given[v] = value
	}
	return given, nil
}

func (p Program) unknown(name string) error {
	var known []string
	for _, v := range p.Block.Variables {
		known = append(known, v.Name)
	}
	if near, ok := source.Nearest(name, known); ok {
		return fmt.Errorf("the outermost block declares no variable %s; did you mean %s?", name, near)
	}
	return fmt.Errorf("the outermost block declares no variable %s", name)
}

func (p Program) fits(v language.Value, t syntax.Type) bool {
	switch t.Kind {
	case syntax.Int:
		return v.Type == language.Integer && p.Dialect.Holds(v.Int)
	case syntax.Bool:
		return v.Type == language.Boolean
	}
	return v.Type == language.Array && len(v.Elements) == t.Len() &&
		!slices.ContainsFunc(v.Elements, func(e language.Value) bool { return !p.fits(e, syntax.Type{Kind: syntax.Int}) })
}

func (p Program) describe(t syntax.Type) string {
	if p.Dialect == syntax.GuardedUSB && t.Kind != syntax.Bool {
		return t.String() + " (32 bits)"
	}
	return t.String()
}
