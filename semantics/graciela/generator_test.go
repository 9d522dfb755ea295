package graciela_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
)

var rounds = flag.Int("rounds", 1, "how many times as many random programs to try")

// functions are those that generated expressions call. Each faults somewhere.
const functions = `
	func sign : (n : int) -> int begin if n < 0 -> -1 [] n > 0 -> 1 fi end
	func triangle : (n : int) -> int begin if n == 0 -> 0 [] n > 0 /\ n < 50 -> n + triangle(n - 1) fi end`

// A generator writes expressions and statements over the ints x and y and an array a of three.
type generator struct {
	*rand.Rand
	extremes bool // use the ends of int, and doubles
	nesting  int
	bound    []string // the quantified variables in scope
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) integer(depth int) string {
	if depth == 0 || g.IntN(6) == 0 {
		if g.extremes && g.IntN(20) == 0 {
			return g.pick("MAX_INT", "MIN_INT", "65536")
		}
		return g.pick(slices.Concat([]string{"x", "y", "x", "y", "0", "1", "2", "-1", "a[0]", "a[1]"}, g.bound, g.bound)...)
	}
	switch g.IntN(14) {
	case 0:
		return fmt.Sprintf("a[%s]", g.integer(depth-1))
	case 1:
		return fmt.Sprintf("%s(%s)", g.pick("-", "abs", "abs", "sign", "triangle"), g.integer(depth-1))
	case 2, 3:
		return g.quantifier(g.pick("sigma", "sigma", "pi", "max", "min"), depth-1, generator.integer)
	case 4:
		return fmt.Sprintf("(%s ^ %s)", g.integer(depth-1), g.integer(0))
	case 5:
		if g.extremes {
			return fmt.Sprintf("toInt(toDouble(%s) %s sqrt(abs(%s)))", g.integer(depth-1), g.pick("+", "*", "/", "mod", "max"), g.integer(depth-1))
		}
	}
	return fmt.Sprintf("(%s %s %s)", g.integer(depth-1), g.pick("+", "+", "-", "-", "*", "/", "mod", "max", "min"), g.integer(depth-1))
}

func (g generator) comparison() string { return g.pick("<", "<=", "==", "!=", ">=", ">") }

func (g generator) boolean(depth int) string {
	switch choice := g.IntN(8); {
	case depth == 0 || choice < 3:
		return fmt.Sprintf("(%s %s %s)", g.integer(depth), g.comparison(), g.integer(depth))
	case choice == 3:
		return "!" + g.boolean(depth-1)
	case choice == 4:
		return g.quantifier(g.pick("forall", "exist"), depth-1, generator.boolean)
	}
	return fmt.Sprintf("(%s %s %s)", g.boolean(depth-1), g.pick(`/\`, `\/`, "==>", "<==", "==", "<"), g.boolean(depth-1))
}

func (g generator) quantifier(op string, depth int, body func(generator, int) string) string {
	i := fmt.Sprint("i", g.nesting)
	g.nesting++
	piece := func() string {
		text := fmt.Sprintf(`%s %s %s /\ %[3]s <= 3 /\ %[3]s %s %s`, g.pick("0", "-2"), g.pick("<", "<="), i, g.comparison(), g.integer(min(depth, 1)))
		return g.pick(text, text, i+" == "+g.integer(0), fmt.Sprintf(`a[%s] != y /\ %s`, i, text))
	}
	limits := piece()
	if g.IntN(4) == 0 {
		limits += ` \/ ` + piece()
	}
	g.bound = append(slices.Clip(g.bound), i)
	return fmt.Sprintf("(%% %s %s : int | %s | %s %%)", op, i, limits, body(g, depth))
}

// statement has no loop and no call.
func (g generator) statement(depth int) string {
	switch choice := g.IntN(6); {
	case depth > 0 && choice < 2:
		first := g.boolean(0)
		return fmt.Sprintf("if %s -> %s [] %s -> %s fi", first, g.statement(depth-1), g.pick("true", "!"+first, g.boolean(1)), g.statement(depth-1))
	case depth > 0 && choice == 2:
		return fmt.Sprintf("|[ %s; %s ]|", g.statement(depth-1), g.statement(depth-1))
	}
	target := func() string { return g.pick("x", "y", "a[0]", "a[1]", "a[abs(x) mod 3]") }
	return fmt.Sprintf("%s, %s := %s, %s", target(), target(), g.integer(g.IntN(3)), g.integer(0))
}

// claim is true more often than not, so that runs get past it.
func (g generator) claim() string {
	atom := func() string { return fmt.Sprintf("%s %s %s", g.integer(g.IntN(2)), g.comparison(), g.integer(0)) }
	return g.pick("true", atom()+` \/ `+atom(), atom()+` \/ `+atom()+` \/ `+atom(), g.pick("x", "y", "a[0]")+" >= 0")
}

// compound has loops, and calls of the procedures with the given modes. Each check has its own line.
func (g generator) compound(depth int, modes [][2]string) string {
	switch choice := g.IntN(7); {
	case depth > 0 && choice < 3:
		return fmt.Sprintf("|[ %s;\n%s ]|", g.compound(depth-1, modes), g.compound(depth-1, modes))
	case depth > 0 && choice == 3:
		return fmt.Sprintf("|[ var n%d : int;\n{inv %s}\n{bound %s - n%[1]d}\ndo n%[1]d < 2 -> |[ n%[1]d := n%[1]d + 1;\n%[4]s ]| od ]|",
			depth, g.claim(), g.pick("2", "2", "2 + abs(x)"), g.compound(depth-1, modes))
	case modes != nil && choice%2 == 0:
		callee := g.IntN(len(modes))
		argument := func(mode string) string {
			if mode == "in" {
				return g.integer(1)
			}
			return g.pick("x", "y", "x", "y", "a[0]", "a[abs(y) mod 3]")
		}
		return fmt.Sprintf("q%d(%s, %s, a)", callee, argument(modes[callee][0]), argument(modes[callee][1]))
	case choice == 5:
		return fmt.Sprintf("{a %s a}\nskip", g.claim())
	}
	return fmt.Sprintf("%s := %s", g.pick("x", "y", "a[0]", "a[1]"), g.integer(g.IntN(2)))
}

// program has two procedures, and a main block in which x and y are random.
func (g generator) program() string {
	text := "program p begin " + functions
	var modes [][2]string
	for i := range 2 {
		m := [2]string{g.pick("in", "out", "inout", "ref"), g.pick("in", "out", "inout", "ref")}
		text += fmt.Sprintf("\nproc q%d : (%s x : int, %s y : int, ref a : array [3] of int) begin\n{pre %s}\n|[ %s ]|\n{post %s} end",
			i, m[0], m[1], g.pick("true", g.claim()), g.compound(2, modes), g.claim())
		modes = append(modes, m)
	}
	return text + fmt.Sprintf(`
		|[ var x, y : int; var a : array [3] of int; random(x); random(y); x, y := x mod 3, y mod 3; a[1] := y;
		%s;
		%s;
		writeln(x); writeln(y); writeln(a[0]); writeln(a[1]); writeln(a[2]) ]| end`, g.compound(2, modes), g.compound(2, modes))
}
