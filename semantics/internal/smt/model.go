package smt

import (
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A Value is what a model gives a variable.
type Value struct {
	Var  *logic.Var
	Text string
}

// A model asks for the values of variables, and for the first cells of arrays.
type model struct {
	variables []*logic.Var
	asked     []*logic.Term
	small     []*logic.Term // bounds under which values are easy to read
	declared  []*logic.Term // truths that bring each size into the script
}

const smallInteger = 12

// cellsShown returns how many cells of each dimension are shown for an array of some rank.
func cellsShown(rank int) int64 {
	if rank > 3 {
		return 1
	}
	return [...]int64{1: smallInteger, 2: 4, 3: 2}[rank]
}

func newModel(variables []*logic.Var) *model {
	m := &model{variables: variables, small: []*logic.Term{logic.True}}
	for _, v := range variables {
		for _, extent := range v.Shape {
			m.asked = append(m.asked, extent.Size)
			m.declared = append(m.declared, logic.Make(logic.Equal, extent.Size, extent.Size))
		}
		m.ask(v, v.Term(), v.Shape)
	}
	return m
}

func (m *model) ask(v *logic.Var, t *logic.Term, shape []logic.Extent) {
	if len(shape) == 0 {
		if m.asked = append(m.asked, t); v.Sort.Basic == logic.Int && !v.IsChar {
			m.small = append(m.small, logic.Range{Least: -smallInteger, Greatest: smallInteger}.Has(t))
		}
		return
	}
	for i := range cellsShown(v.Sort.Rank) {
		m.ask(v, logic.Make(logic.Select, t, logic.Number(shape[0].First+i)), shape[1:])
	}
}

func (m *model) request(e *encoder) string {
	if len(m.asked) == 0 {
		return ""
	}
	var b strings.Builder
	for _, t := range m.asked {
		b.WriteString(" " + e.text(t))
	}
	return "(get-value (" + b.String()[1:] + "))\n"
}

// read takes the answers in the order asked.
func (m *model) read(answers []string) []Value {
	if len(answers) != len(m.asked) {
		return nil
	}
	next := func() string {
		first := answers[0]
		answers = answers[1:]
		return first
	}
	found := make([]Value, len(m.variables))
	for i, v := range m.variables {
		sizes := make([]int64, len(v.Shape))
		for j := range sizes {
			sizes[j], _ = strconv.ParseInt(next(), 10, 64) // a huge size reads as the largest
		}
		found[i] = Value{v, show(v, sizes, next)}
	}
	return found
}

func show(v *logic.Var, sizes []int64, next func() string) string {
	if len(sizes) == 0 {
		text := next()
		if code, err := strconv.ParseUint(text, 10, 8); err == nil && v.IsChar {
			return strconv.QuoteRune(rune(code))
		}
		return text
	}
	var cells []string
	shown := cellsShown(v.Sort.Rank)
	for i := range shown {
		if cell := show(v, sizes[1:], next); i < sizes[0] {
			cells = append(cells, cell)
		}
	}
	if sizes[0] > shown {
		cells = append(cells, "…")
	}
	return "[" + strings.Join(cells, ", ") + "]"
}
