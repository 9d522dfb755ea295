package rules_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A freeOp is an operator of a random program. Its sorts are named by letters.
type freeOp struct {
	name, domain string
	result       byte
}

// P is a subsort of N. Bool is B.
var freeConstructors = []freeOp{
	{"z", "", 'N'}, {"s", "N", 'P'}, {"s", "N", 'P'}, {"s", "N", 'P'}, {"t", "N", 'N'}, {"size", "L", 'N'},
	{"nil", "", 'L'}, {"cons", "NL", 'L'}, {"cons", "NL", 'L'}, {"node", "LEL", 'L'}, {"only", "P", 'L'},
	{"a", "", 'E'}, {"b", "", 'E'}, {"c", "", 'E'}, {"d", "", 'E'}, {"e", "E", 'E'},
	{"true", "", 'B'}, {"false", "", 'B'},
}

// A freeProgram writes random equations over free operators. They terminate, since an
// operator calls those before it, and itself only on a part of its first argument.
type freeProgram struct {
	*rand.Rand
	functions []freeOp
	variables []string // of the equation being written; a name starts with its sort
	smaller   []string // those inside the first argument
	written   []string // its subterms so far, each after the letter of its sort
}

func sortName(letter byte) string {
	if letter == 'B' {
		return "Bool"
	}
	return string(letter)
}

func fitsSort(sort, place byte) bool { return sort == place || sort == 'P' && place == 'N' }

func (g *freeProgram) choose(names []string, sort byte) (string, bool) {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !fitsSort(name[0], sort) })
	if len(names) == 0 {
		return "", false
	}
	return names[g.IntN(len(names))], true
}

func (g *freeProgram) apply(op freeOp, arg func(i int, sort byte) string) string {
	var args []string
	for i := range len(op.domain) {
		args = append(args, arg(i, op.domain[i]))
	}
	return strings.TrimSuffix(op.name+"("+strings.Join(args, ", ")+")", "()")
}

func (g *freeProgram) construct(sort byte, depth int, arg func(sort byte, depth int) string) string {
	for {
		if op := freeConstructors[g.IntN(len(freeConstructors))]; fitsSort(op.result, sort) && (depth > 0 || op.domain == "" || sort == 'P') {
			return g.apply(op, func(_ int, sort byte) string { return arg(sort, depth-1) })
		}
	}
}

func (g *freeProgram) fresh(sort byte) string {
	name := fmt.Sprintf("%c%d:%s", sort, len(g.variables), sortName(sort))
	g.variables = append(g.variables, name)
	return name
}

func (g *freeProgram) pattern(sort byte, depth int) string {
	again, ok := g.choose(g.variables, sort)
	switch n := g.IntN(16); {
	case n == 0 && ok:
		return again
	case n == 1 && sort == 'N':
		return g.fresh('P')
	case n < 4 && sort == 'N' && depth > 0:
		length := 1 + g.IntN(5)
		return strings.Repeat("s(", length) + g.pattern('N', 0) + strings.Repeat(")", length)
	case n < 10 && depth >= 0:
		return g.construct(sort, depth, g.pattern)
	}
	return g.fresh(sort)
}

func (g *freeProgram) value(sort byte, depth int) string {
	if sort == 'N' && g.IntN(2) == 0 {
		length := g.IntN(6)
		return strings.Repeat("s(", length) + "z" + strings.Repeat(")", length)
	}
	return g.construct(sort, depth, g.value)
}

func (g *freeProgram) expression(sort byte, depth int) string {
	if again, ok := g.choose(g.written, sort); ok && g.IntN(4) == 0 {
		return again[1:]
	}
	t := g.newExpression(sort, depth)
	g.written = append(g.written, string(sort)+t)
	return t
}

func (g *freeProgram) newExpression(sort byte, depth int) string {
	self := len(g.functions) - 1
	callee := g.IntN(len(g.functions))
	op := g.functions[callee]
	part, canRecur := g.choose(g.smaller, op.domain[0])
	variable, isBound := g.choose(g.variables, sort)
	switch n := g.IntN(12); {
	case depth > 0 && n < 7 && op.result == sort && (callee < self || canRecur):
		return g.apply(op, func(i int, sort byte) string {
			if i == 0 && callee == self {
				return part
			}
			return g.expression(sort, depth-1)
		})
	case depth > 0 && sort == 'B' && n < 5:
		compared := "NLE"[g.IntN(3)]
		return "(" + g.expression(compared, depth-1) + []string{" == ", " =/= "}[n%2] + g.expression(compared, depth-1) + ")"
	case depth > 0 && sort == 'B' && n < 8:
		return "(" + g.expression('B', depth-1) + []string{" and ", " or ", " implies "}[n%3] + g.expression('B', depth-1) + ")"
	case depth > 0 && n == 8:
		return g.choice(sort, depth)
	case isBound && (depth <= 0 || n > 8):
		return variable
	}
	return g.construct(sort, depth, g.expression)
}

func (g *freeProgram) choice(sort byte, depth int) string {
	return "if " + g.expression('B', depth-1) + " then " + g.expression(sort, depth-1) + " else " + g.expression(sort, depth-1) + " fi"
}

func (g *freeProgram) fragment() string {
	sort := "NLE"[g.IntN(3)]
	switch g.IntN(6) {
	case 0:
		return g.expression(sort, 2) + " = " + g.expression(sort, 1)
	case 1:
		subject := g.expression(sort, 2)
		return g.pattern(sort, 1) + " := " + subject
	case 2:
		return g.expression('N', 2) + " : P"
	}
	return g.expression('B', 3)
}

// countdown writes an equation that walks down runs, or one that just fails to.
func (g *freeProgram) countdown(op freeOp) string {
	var after []string
	left := g.apply(op, func(i int, sort byte) string {
		x := g.fresh(sort)
		wrapped := map[byte]string{'N': "s(" + x + ")", 'E': "e(" + x + ")"}[sort]
		switch n := g.IntN(3); {
		case wrapped != "" && (i == 0 || n == 0):
			after = append(after, x)
			return wrapped
		case wrapped != "" && n == 1:
			after = append(after, wrapped)
		default:
			after = append(after, x)
		}
		return x
	})
	right := g.apply(op, func(i int, _ byte) string { return after[i] })
	if op.result == 'N' && g.IntN(2) == 0 {
		right = "s(" + right + ")"
	}
	return "eq " + left + " = " + right + " .\n"
}

// equations writes one equation, or a few with the same left side and related conditions.
func (g *freeProgram) equations(op freeOp, depth int, attribute string) (text string) {
	g.smaller, g.written = nil, nil
	left := g.apply(op, func(i int, sort byte) string {
		pattern := g.pattern(sort, depth)
		if i == 0 && strings.HasSuffix(pattern, ")") {
			g.smaller = slices.Clone(g.variables)
		}
		return pattern
	})
	bound := len(g.variables)
	for depth >= 0 && g.IntN(5) < 2 {
		condition := g.fragment()
		if g.IntN(3) == 0 {
			condition += " /\\ " + g.fragment()
		}
		text += "ceq " + left + " = " + g.expression(op.result, 3) + " if " + condition + " .\n"
		if len(g.variables) > bound {
			g.variables, g.written = g.variables[:bound], nil
		}
	}
	if text == "" || g.IntN(2) == 0 {
		text += "eq " + left + " = " + g.expression(op.result, g.IntN(4)) + attribute + " .\n"
	}
	return text
}

func (g *freeProgram) declare(op freeOp) string {
	text := "op " + op.name + " :"
	for i := range len(op.domain) {
		text += " " + sortName(op.domain[i])
	}
	return text + " -> " + sortName(op.result) + " .\n"
}

func (g *freeProgram) module() string {
	text := "sorts N P L E . subsort P < N .\n"
	for _, op := range slices.Compact(slices.Clone(freeConstructors)) {
		if op.result != 'B' {
			text += g.declare(op)
		}
	}
	for i := range 6 {
		op := freeOp{fmt.Sprint("f", i), string("NNL"[g.IntN(3)]), "NNNLLEB"[g.IntN(7)]}
		for range []int{0, 0, 1, 1, 1, 2, 3, 4}[g.IntN(8)] {
			op.domain += string("NNLE"[g.IntN(4)])
		}
		g.functions, text = append(g.functions, op), text+g.declare(op)
		for range 1 + g.IntN(5) {
			if g.variables = nil; op.domain[0] == 'N' && g.IntN(5) == 0 {
				text += g.countdown(op)
			} else {
				text += g.equations(op, g.IntN(3), "")
			}
		}
		if g.variables = nil; op.result == 'B' || g.IntN(3) > 0 {
			text += g.equations(op, -1, " [owise]")
		}
	}
	return text
}

func TestArenaAgreesWithTheGeneralEngine(t *testing.T) {
	ran, subjects := 0, 0
	for seed := range uint64(120) {
		g := &freeProgram{Rand: rand.New(rand.NewPCG(seed, 0))}
		text := g.module()
		m := loadFree(t, text)
		for i := range 12 {
			subject := g.apply(g.functions[2+i%4], func(_ int, sort byte) string { return g.value(sort, 4) })
			subjects++
			if _, ok := reduceBothWays(t, m, subject, 4+i*i, fmt.Sprintf("seed %d\n%s", seed, text)); ok {
				ran++
			}
		}
	}
	require.Greater(t, ran, subjects*3/4, "too many were declined")
}
