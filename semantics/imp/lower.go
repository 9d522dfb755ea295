package imp

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/imp/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

var op = language.Op

func (p program) Lower(options language.Options) (*language.Tree, error) {
	memory, err := startingCells(options.Set)
	if err != nil {
		return nil, err
	}
	start := p.root
	for _, n := range p.root.Children {
		if n.Form != syntax.Function {
			continue
		}
		memory = append(memory, lower(n))
		if n.Text == syntax.Main {
			start, memory = n.Children[0], append(memory, op("depth", language.Int(0)))
		}
	}
	return op("{_|_|_}", lower(start), language.List("__", "none", memory...), op("quiet")), nil
}

// startingCells lowers --set x=3, --set 'v<0>=3' and --set v=[1,2,3].
func startingCells(settings []language.Entry) (pairs []*language.Tree, err error) {
	seen := map[string]bool{}
	var set func(name string, v language.Value) error
	set = func(name string, v language.Value) error {
		switch v.Type {
		case language.Array:
			for i, element := range v.Elements {
				if err := set(fmt.Sprintf("%s<%d>", name, i), element); err != nil {
					return err
				}
			}
			return nil
		case language.Integer:
			cell := parseCell(name)
			if cell == nil {
				return fmt.Errorf("--set %s: a cell is written x or v<2>", name)
			}
			if seen[cell.String()] {
				return fmt.Errorf("--set %s: this cell is set twice", name)
			}
			seen[cell.String()] = true
			pairs = append(pairs, op("[_,_]", cell, language.Big(v.Int)))
			return nil
		}
		return fmt.Errorf("--set %s: imp has only integers, not %s", name, v)
	}
	for _, setting := range settings {
		if err := set(setting.Name, setting.Value); err != nil {
			return nil, err
		}
	}
	return pairs, nil
}

func parseCell(name string) *language.Tree {
	condition, problems := syntax.ParseCondition(source.New("", "'"+strings.TrimPrefix(name, "'")+" eq 0"))
	if problems.HasErrors() || condition.Form != syntax.Comparison {
		return nil
	}
	n := condition.Children[0]
	for n.Form == syntax.Index && n.Children[1].Form == syntax.Number {
		n = n.Children[0]
	}
	if n.Form != syntax.Variable {
		return nil
	}
	return lower(condition.Children[0])
}

func lowerAll(nodes []*syntax.Node) []*language.Tree {
	trees := make([]*language.Tree, len(nodes))
	for i, n := range nodes {
		trees[i] = lower(n)
	}
	return trees
}

func lower(n *syntax.Node) *language.Tree {
	switch n.Form {
	case syntax.Program, syntax.Block:
		return language.List("__", "end", lowerAll(n.Children)...)
	case syntax.Function:
		result := op("nothing")
		if len(n.Children) > 1 {
			result = op("_return_", language.At(n.Children[1].Span), lower(n.Children[1].Children[0]))
		}
		return op("function_{_#_}", language.Qid(n.Text), lower(n.Children[0]), result)
	case syntax.Number:
		value, _ := new(big.Int).SetString(n.Text, 10) // the lexer took only digits
		return language.Big(value)
	case syntax.Text:
		return language.String(n.Text)
	case syntax.Variable:
		return language.Qid(n.Text)
	case syntax.Matrix:
		return lower(n.Children[0])
	case syntax.Index:
		return op("_<_>", lowerAll(n.Children)...)
	case syntax.Arithmetic, syntax.Comparison, syntax.Connective:
		return op("_"+n.Text+"_", lowerAll(n.Children)...)
	}
	return op("_:_", language.At(n.Span), lowerStatement(n))
}

func lowerStatement(n *syntax.Node) *language.Tree {
	switch n.Form {
	case syntax.Call:
		return op("call(_);", language.Qid(n.Text))
	case syntax.AssignCall:
		return op("_=call(_);", lower(n.Children[0]), language.Qid(n.Children[1].Text))
	case syntax.AssignArray:
		items := lowerAll(n.Children[1:])
		for i, item := range items {
			items[i] = op("item", item)
		}
		return op("_=[_];", lower(n.Children[0]), language.List("__", "arrayEmpty", items...))
	case syntax.Do:
		until := n.Children[1]
		return op("do{_}while(_:_);", lower(n.Children[0]), language.At(until.Span), lower(until.Children[0]))
	}
	return op(operatorOf(n), lowerAll(n.Children)...)
}

// operatorOf names the operator of a statement whose children are its arguments.
func operatorOf(n *syntax.Node) string {
	first := "_"
	if n.Children[0].Form == syntax.Matrix {
		first = "[_]"
	}
	switch n.Form {
	case syntax.Comment:
		return "//{_}"
	case syntax.Assign:
		return first + "=_;"
	case syntax.AssignSize:
		return "_=size(_);"
	case syntax.Print:
		return "print(" + first + ");"
	case syntax.Println:
		return "println(" + first + ");"
	case syntax.Scanf:
		return "scanf(" + first + ",_);"
	case syntax.While:
		return "while(_){_}"
	case syntax.For:
		return "for(_;_;_){_}"
	}
	if len(n.Children) == 3 {
		return "if(_){_}else{_}"
	}
	return "if(_){_}"
}
