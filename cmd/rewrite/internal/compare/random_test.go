package compare_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A randomModule is a small module with mixed axioms, and commands for it.
//
// Its equations end, and give one result whichever matcher is taken, so that a
// difference is a fault. For that, an equation on a constructor is one of a few
// confluent ones, and a function's right side uses only variables that every
// matcher binds alike. Its rules need not end, so every command on them is bounded.
type randomModule struct {
	*rand.Rand
	binary     []binaryOp
	functions  int // g0, g1 …; each calls only those before it
	lines      []string
	collectors int // the most variables of a rule that can take several elements
}

type binaryOp struct {
	name, axioms string
}

func (op binaryOp) has(axiom string) bool { return strings.Contains(op.axioms, axiom) }

var (
	theories = []string{
		"", "comm", "assoc", "assoc comm", "assoc id: e", "assoc comm id: e", "assoc", "assoc comm", "assoc id: e", "assoc comm id: e",
		"id: e", "left id: e", "right id: e", "comm id: e", "idem", "comm idem", "id: e idem", "comm id: e idem",
	}
	constants = []string{"a", "b", "c", "a", "b", "e"}
	variables = []string{"X", "Y", "Z", "X", "Y", "N", "E", "F", "S"}
)

func pick[T any](r *randomModule, list []T) T { return list[r.IntN(len(list))] }

func (r *randomModule) oneIn(n int) bool { return r.IntN(n) == 0 }

func (r *randomModule) addf(format string, args ...any) {
	r.lines = append(r.lines, "  "+fmt.Sprintf(format, args...)+" .")
}

func newRandomModule(seed uint64) *randomModule {
	r := &randomModule{Rand: rand.New(rand.NewPCG(seed, 3))}
	r.collectors = 1 + r.IntN(2)
	r.lines = []string{fmt.Sprintf("mod M%d is", seed)}
	r.addf("sorts Small Elt Ne T . subsorts Small < Elt < Ne < T")
	r.addf("op a : -> Small . ops b c : -> Elt . op e : -> T . op f : T -> Elt . op i : T -> T [iter]")
	r.addf("vars X Y Z : T . var N : Ne . vars E F : Elt . var S : Small")
	if r.oneIn(2) {
		r.addf("op i : Ne -> Elt [iter]")
	}
	if r.oneIn(3) {
		r.addf("op f : Small -> Small")
	}
	for _, name := range []string{"p", "q", "r"}[:1+r.IntN(3)] {
		r.addBinary(binaryOp{name, pick(r, theories)})
	}
	if r.oneIn(4) {
		r.addf("eq %s", pick(r, []string{"i(i(i(X))) = i(X)", "f(f(f(X))) = f(X)", "i(c) = b"}))
	}
	if r.oneIn(3) {
		lhs := "f(" + r.pattern(1) + ")"
		if used := variablesOf(lhs); len(used) > 0 && r.oneIn(2) {
			r.addf("cmb %s : Small if %s =/= %s", lhs, pick(r, used), r.ground(0))
		} else {
			r.addf("mb %s : Small", lhs)
		}
	}
	for range 1 + r.IntN(2) {
		r.addFunction()
	}
	for range 1 + r.IntN(3) {
		r.addRule()
	}
	r.lines = append(r.lines, "endm")
	return r
}

func (r *randomModule) addBinary(op binaryOp) {
	r.binary = append(r.binary, op)
	attributes := strings.TrimSpace("ctor " + op.axioms)
	r.addf("op %s : T T -> T [%s]", op.name, attributes)
	if r.oneIn(2) {
		r.addf("op %s : Ne Ne -> Ne [%s]", op.name, attributes)
	}
	if op.has("assoc") && r.oneIn(3) {
		equations := []string{"%[1]s(a, a) = a", "%[1]s(E, E) = E"}
		if !op.has("comm") {
			equations = append(equations, "%[1]s(b, a) = %[1]s(a, b)")
		}
		r.addf("eq "+pick(r, equations), op.name)
	}
}

func (r *randomModule) addFunction() {
	name := fmt.Sprint("g", r.functions)
	r.addf("op %s : T T -> T", name)
	for range 1 + r.IntN(3) {
		first, fixed := r.pattern(2), pick(r, []string{"X", "X", "N", "E", "f(X)"})
		lhs := fmt.Sprintf("%s(%s, %s)", name, first, fixed)
		rhs := r.term(1, append(variablesOf(fixed), "a", "c"), true)
		if r.oneIn(2) {
			r.addf("ceq %s = %s if %s", lhs, rhs, r.condition(variablesOf(lhs)))
		} else {
			r.addf("eq %s = %s", lhs, rhs)
		}
	}
	if !r.oneIn(3) {
		r.addf("eq %s(X, Y) = %s [owise]", name, r.term(1, []string{"X", "Y", "b"}, true))
	}
	r.functions++
}

func (r *randomModule) addRule() {
	lhs := r.pattern(2)
	// With no constant it may match the identity, everywhere; a large one has too many matches.
	for !strings.ContainsAny(lhs, "abcf") || r.isGroundList(lhs) || collectors(lhs) > r.collectors || strings.Count(lhs, ",") > 3 {
		lhs = r.pattern(2)
	}
	used := variablesOf(lhs)
	rhs := r.term(1, append(used, "b", "c"), r.oneIn(4))
	if len(used) > 0 && r.oneIn(3) {
		r.addf("crl %s => %s if %s", lhs, rhs, r.condition(used))
	} else {
		r.addf("rl %s => %s", lhs, rhs)
	}
}

func (r *randomModule) condition(bound []string) string {
	side := func() string { return r.term(r.IntN(2), append(bound, pick(r, constants)), r.oneIn(4)) }
	var fragment string
	switch v := pick(r, bound); r.IntN(5) {
	case 0:
		fragment = v + " = " + side()
	case 1:
		fragment = v + " : " + pick(r, []string{"Small", "Elt", "Ne"})
	case 2:
		fragment = r.term(1, []string{"U:T", "V:Elt", "a"}, false) + " := " + v
	default:
		fragment = v + " =/= " + side()
	}
	if r.oneIn(4) {
		return fragment + ` /\ ` + r.condition(bound)
	}
	return fragment
}

func variablesOf(text string) (used []string) {
	for _, v := range variables {
		if strings.Contains(text, v) && !slices.Contains(used, v) {
			used = append(used, v)
		}
	}
	return used
}

// term returns a term over some leaves, with an operator on top unless depth is 0.
func (r *randomModule) term(depth int, leaves []string, calls bool) string {
	if depth == 0 {
		return pick(r, leaves)
	}
	sub := func() string { return r.term(r.IntN(depth), leaves, calls) }
	switch choice := r.IntN(10); {
	case choice == 0:
		return "f(" + sub() + ")"
	case choice == 1:
		return pick(r, []string{"i(", "i^2("}) + sub() + ")"
	case choice < 4 && calls && r.functions > 0:
		return fmt.Sprintf("g%d(%s, %s)", r.IntN(r.functions), sub(), sub())
	}
	op := pick(r, r.binary)
	args := []string{sub(), sub()}
	for op.has("assoc") && len(args) < 4 && r.oneIn(2) {
		args = append(args, sub())
	}
	return op.name + "(" + strings.Join(args, ", ") + ")"
}

func (r *randomModule) ground(depth int) string { return r.term(depth, constants, false) }

func (r *randomModule) pattern(depth int) string {
	return r.term(depth, append([]string{"a", "b", "c"}, variables...), false)
}

// instance returns a pattern with ground terms for its variables, which it is likely to match.
func (r *randomModule) instance(pattern string) string {
	for _, v := range variablesOf(pattern) {
		value := map[string]string{"S": "a", "E": pick(r, []string{"b", "f(a)"}), "F": "c"}[v]
		if value == "" {
			value = r.ground(r.IntN(2))
		}
		pattern = strings.ReplaceAll(pattern, v, value)
	}
	return pattern
}

// redex returns a ground term to which a statement that begins with one of the keywords is likely to apply.
func (r *randomModule) redex(keywords ...string) string {
	var sides []string
	for _, line := range r.lines {
		if keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " "); slices.Contains(keywords, keyword) {
			lhs, _, _ := strings.Cut(rest, " =")
			sides = append(sides, lhs)
		}
	}
	instance := r.instance(pick(r, sides))
	if t := r.term(r.IntN(2), []string{instance, r.instance(pick(r, sides)), pick(r, constants)}, false); strings.Count(t, ",") < 8 {
		return t
	}
	return instance
}

// text returns the module and its commands.
func (r *randomModule) text() string {
	lines := slices.Clone(r.lines)
	addf := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)+" .") }
	for range 2 {
		addf("red %s", r.redex("eq", "ceq"))
		addf("red %s", r.term(3, constants, true))
		pattern := r.pattern(2)
		addf("match %s <=? %s", pattern, r.instance(pattern))
		pattern = r.pattern(1)
		subject := r.term(r.IntN(2), []string{r.instance(pattern), "a"}, false)
		if !r.isGroundList(pattern) && !r.collapsesIntoTower(pattern, subject) {
			addf("xmatch %s <=? %s", pattern, subject)
		}
	}
	pattern := r.pattern(1)
	if used := variablesOf(pattern); len(used) > 0 {
		addf("match %s <=? %s such that %s", pattern, r.instance(pattern), r.condition(used))
	}
	addf("search %s =>1 W:T", r.redex("rl", "crl"))
	addf("search [, %d] %s =>* %s", 3-r.collectors, r.redex("rl", "crl"), r.pattern(r.IntN(2)))
	if r.collectors == 1 { // with more, the order of matches is not always Maude's
		addf("search [3, 2] %s =>+ W:T", r.redex("rl", "crl"))
		addf("rew [%d] %s", 1+r.IntN(3), r.redex("rl", "crl"))
		addf("frew [%d] %s", 1+r.IntN(3), r.redex("rl", "crl"))
	}
	return strings.Join(lines, "\n") + "\n"
}

// top returns the binary operator that a term begins with, or one with no name and no axioms.
func (r *randomModule) top(text string) binaryOp {
	if i := slices.IndexFunc(r.binary, func(op binaryOp) bool { return strings.HasPrefix(text, op.name+"(") }); i >= 0 {
		return r.binary[i]
	}
	return binaryOp{}
}

// The next two recognise the patterns for which Maude 3.2 is wrong, as docs/maude-commands.md says.

// isGroundList: Maude finds only the first occurrence of a list without variables in a longer list.
func (r *randomModule) isGroundList(pattern string) bool {
	op := r.top(pattern)
	return op.has("assoc") && !op.has("comm") && len(variablesOf(pattern)) == 0
}

// collapsesIntoTower: where a pattern loses its top operator and meets a tower, Maude
// gives matches that are none, such as that of p(X, X) in i(a).
func (r *randomModule) collapsesIntoTower(pattern, subject string) bool {
	return r.top(pattern).has("id") && strings.Contains(subject, "i")
}

func collectors(pattern string) (n int) {
	for _, v := range "XYZN" {
		n += strings.Count(pattern, string(v))
	}
	return n
}
