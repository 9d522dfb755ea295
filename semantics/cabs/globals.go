package cabs

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/cabs/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// globals returns the memory in which a run starts.
func (p program) globals(settings []language.Entry) (*language.Tree, error) {
	given := map[string]language.Value{}
	for _, setting := range settings {
		i := slices.IndexFunc(p.Globals, func(v *syntax.Variable) bool { return v.Name == setting.Name })
		if i < 0 {
			return nil, p.unknown(setting.Name)
		}
		if t := p.Globals[i].Type; !fits(setting.Value, t) {
			return nil, fmt.Errorf("%s is %s, and cannot start as %s", setting.Name, t, setting.Value)
		}
		given[setting.Name] = setting.Value
	}
	var memory []*language.Tree
	for _, v := range p.Globals {
		name, start := language.Qid(v.Name), zero(v.Type.Base)
		value, set := given[v.Name]
		switch {
		case v.Type.IsArray():
			address := language.Op("static", name)
			// The global itself holds the array, for ever.
			memory = append(memory, language.Op("array", address, language.Int(1), shape(v.Type), start, cells(value)))
			start = language.Op("ref", address, language.Int(0), shape(v.Type))
		case set:
			start = scalar(value)
		}
		memory = append(memory, language.Op("[_,_]", name, start))
	}
	return language.List("__", "empty", memory...), nil
}

func (p program) unknown(name string) error {
	var known []string
	for _, v := range p.Globals {
		known = append(known, v.Name)
	}
	if near, ok := source.Nearest(name, known); ok {
		return fmt.Errorf("the program has no global %s; did you mean %s?", name, near)
	}
	return fmt.Errorf("the program has no global %s", name)
}

func fits(v language.Value, t syntax.Type) bool {
	if !t.IsArray() {
		return t.Base == syntax.Int && v.Type == language.Integer || t.Base == syntax.Bool && v.Type == language.Boolean
	}
	row := syntax.Type{Base: t.Base, Sizes: t.Sizes[1:]}
	return len(v.Elements) == t.Sizes[0] && !slices.ContainsFunc(v.Elements, func(e language.Value) bool { return !fits(e, row) })
}

// cells lists the elements of an array that differ from the default, numbered row by row.
func cells(array language.Value) *language.Tree {
	var list []*language.Tree
	var next int64
	var visit func(language.Value)
	visit = func(v language.Value) {
		for _, element := range v.Elements {
			visit(element)
		}
		if v.Bool || v.Type == language.Integer && v.Int.Sign() != 0 {
			list = append(list, language.Op("cell", language.Int(next), scalar(v)))
		}
		if v.Type != language.Array {
			next++
		}
	}
	visit(array)
	return language.List("__", "noCells", list...)
}

func scalar(v language.Value) *language.Tree {
	if v.Type == language.Boolean {
		return truth(v.Bool)
	}
	return language.Big(v.Int)
}

func truth(b bool) *language.Tree {
	if b {
		return language.Op("tt")
	}
	return language.Op("ff")
}

func zero(base syntax.Base) *language.Tree {
	if base == syntax.Bool {
		return truth(false)
	}
	return language.Int(0)
}

func shape(t syntax.Type) *language.Tree {
	tree := language.Op("scalar")
	for _, size := range slices.Backward(t.Sizes) {
		tree = language.Op("row", language.Int(int64(size)), tree)
	}
	return tree
}
