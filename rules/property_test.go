package rules_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A generator writes random terms over operators with every mix of axioms.
type generator struct {
	*rand.Rand
	binary []string // the operators in use
}

const theories = `
  sorts Elt Some All . subsorts Elt < Some < All .
  ops a b c : -> Elt . op e : -> All . op wrap : All -> Elt . op pair : Elt All -> Elt . op tall : All -> All [iter] .
  op free : All All -> All . op C : All All -> All [comm] . op U : All All -> All [id: e] . op CUI : All All -> All [comm idem id: e] .
  op A : All All -> All [assoc] . op AC : All All -> All [assoc comm] .
  op AU : All All -> All [assoc id: e] . op AU : Some All -> Some [ditto] . op AU : All Some -> Some [ditto] .
  op ACU : All All -> All [assoc comm id: e] . op ACU : Some All -> Some [ditto] .
  sort Top . op top : All All -> Top . op fun : All All -> Top . op done : Nat All -> Top .
  vars E F : Elt . var S : Some . vars X Y Z : All .
`

func newGenerator(seed uint64) generator {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	all := []string{"free", "C", "U", "CUI", "A", "AC", "AU", "ACU", "AU", "ACU"}
	g.binary = []string{g.pick(all), g.pick(all)}
	return g
}

func (g generator) pick(from []string) string { return from[g.IntN(len(from))] }

var (
	constants = []string{"a", "b", "c", "a", "b", "e"}
	variables = []string{"E", "F", "S", "X", "Y", "Z", "E", "X", "a", "b"}
)

func (g generator) term(depth int, leaves []string) string {
	switch n := g.IntN(12); {
	case depth == 0 || n < 3:
		return g.pick(leaves)
	case n == 3:
		return "wrap(" + g.term(depth-1, leaves) + ")"
	case n == 4:
		return "pair(" + g.pick([]string{"a", "b", strings.ReplaceAll(leaves[0], "e", "a")}) + ", " + g.term(depth-1, leaves) + ")"
	case n == 5 && g.IntN(2) == 0:
		return "tall(" + g.term(depth-1, leaves) + ")"
	}
	op := g.pick(g.binary)
	t := op + "(" + g.term(depth-1, leaves) + ", " + g.term(depth-1, leaves) + ")"
	if op[0] == 'A' && g.IntN(2) == 0 {
		t = op + "(" + t + ", " + g.term(depth-1, leaves) + ")"
	}
	return t
}

// instance returns a pattern's text with random values for its variables, of the right sorts.
func (g generator) instance(f fixture, pattern term.Term) (term.Term, rules.Substitution) {
	var s rules.Substitution
	for _, v := range pattern.Vars() {
		value := f.term(g.term(1, constants))
		for !value.Sort().Leq(v.Sort()) {
			value = f.term(g.term(1, constants))
		}
		s = append(s, rules.Binding{Variable: v, Value: value})
	}
	return pattern.Substitute(s.Value), s
}

func size(t term.Term) int {
	n := 1
	for _, sub := range t.Subterms() {
		n += size(sub)
	}
	return n
}

func show(s rules.Substitution) string {
	var lines []string
	for _, b := range s {
		lines = append(lines, b.Variable.VarName()+"="+b.Value.String())
	}
	slices.Sort(lines)
	return strings.Join(lines, " ")
}

func TestMatchingIsSoundCompleteAndTheSameOnBothPaths(t *testing.T) {
	f := load(t, "mod M is protecting NAT ."+theories+"endm")
	machines, solutions := f.machines(), 0
	for seed := range uint64(3000) {
		g := newGenerator(seed)
		pattern := f.term("top(" + g.term(2, variables) + ", " + g.term(1, variables) + ")")
		subject, planted := g.instance(f, pattern)
		if seed%4 == 0 {
			subject, planted = subject.Replace(1, f.term(g.term(2, constants))), nil
		}
		if size(subject) > 16 {
			continue
		}
		p, found := f.module.Rules().NewPattern(pattern, nil, rules.AtTop), map[string][]string{}
		for path, m := range machines {
			require.NoError(t, m.Match(p, subject, nil, func(match rules.Match) bool {
				require.True(t, subject.Equal(pattern.Substitute(match.Substitution.Value)), "%s: %v <=? %v: %s", path, pattern, subject, show(match.Substitution))
				found[path] = append(found[path], show(match.Substitution))
				return true
			}))
		}
		require.ElementsMatch(t, found["plain"], found["compiled"], "%v <=? %v", pattern, subject)
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(found["plain"]))), len(found["plain"]), "%v <=? %v", pattern, subject)
		if planted != nil {
			require.Contains(t, found["plain"], show(planted), "%v <=? %v", pattern, subject)
		}
		solutions += len(found["plain"])
	}
	require.Greater(t, solutions, 3000)
}

// statement returns a left side, and a condition and a term over its variables.
func (g generator) statement(f fixture, lhs string) (condition, value string) {
	leaves := []string{"a", "e"}
	for _, v := range f.term(lhs).Vars() {
		leaves = append(leaves, v.VarName())
	}
	switch g.IntN(6) {
	case 0:
		condition = " if " + g.pick(leaves) + " =/= " + g.pick(leaves)
	case 1:
		condition = " if " + g.pick(leaves) + " : Some"
	case 2:
		condition = " if " + g.pick(g.binary) + "(G:Elt, W:All) := " + g.term(1, leaves)
		leaves = append(leaves, "G:Elt", "W:All")
	}
	return condition, g.term(2, leaves)
}

func keyword(word, condition string) string {
	if condition != "" {
		return "c" + word
	}
	return word
}

func TestRulesGiveTheSameStepsOnBothPaths(t *testing.T) {
	signature := load(t, "mod M is protecting NAT ."+theories+"endm")
	steps := 0
	for seed := range uint64(160) {
		g := newGenerator(seed)
		text, patterns := "", []string{}
		for i := range 4 + 8*int(seed%2) {
			lhs := g.term(2, variables)
			switch seed % 4 { // enough rules over one soup for a sieve
			case 1:
				lhs = "ACU(wrap(" + g.term(1, variables) + "), " + g.term(1, variables) + ")"
			case 3:
				lhs = "wrap(ACU(" + g.term(1, variables) + ", X))"
			}
			if signature.term(lhs).IsVar() {
				continue
			}
			condition, rhs := g.statement(signature, lhs)
			text += fmt.Sprintf("%s [r%d] : %s => %s%s .\n", keyword("rl", condition), i, lhs, rhs, condition)
			patterns = append(patterns, lhs)
		}
		f := load(t, "mod M is protecting NAT ."+theories+text+"endm")
		for _, pattern := range patterns {
			redex, _ := g.instance(f, f.term(g.pick(g.binary)+"("+pattern+", "+g.pick(constants)+")"))
			subject, err := f.machine().Reduce(redex)
			require.NoError(t, err)
			want := f.successors(f.machine().UsePlainPath(), subject)
			if size(subject) <= 12 && len(want) < 300 {
				require.ElementsMatch(t, want, f.successors(f.machine(), subject), "%s\n%v", text, subject)
				steps += len(want)
			}
		}
	}
	require.Greater(t, steps, 1000)
}

func TestEquationsChooseTheSameOnBothPaths(t *testing.T) {
	signature := load(t, "mod M is protecting NAT ."+theories+"endm")
	rewritten := 0
	for seed := range uint64(160) {
		g := newGenerator(seed)
		text, patterns := "", []string{}
		for i := range 6 {
			lhs := "fun(" + g.term(2, variables) + ", " + g.term(1, variables) + ")"
			condition, rhs := g.statement(signature, lhs)
			text += fmt.Sprintf("%s %s = done(%d, %s)%s %s .\n", keyword("eq", condition), lhs, i, rhs, condition, g.pick([]string{"", "", "[owise]"}))
			patterns = append(patterns, lhs)
		}
		f := load(t, "mod M is protecting NAT ."+theories+text+"endm")
		for _, pattern := range patterns {
			subject, _ := g.instance(f, f.term(pattern))
			if size(subject) > 16 {
				continue
			}
			want, err := f.machine().UsePlainPath().Reduce(subject)
			require.NoError(t, err)
			got, err := f.machine().Reduce(subject)
			require.NoError(t, err)
			require.Equal(t, want.String(), got.String(), "%s\n%v", text, subject)
			if got.Op().Name == "done" {
				rewritten++
			}
		}
	}
	require.Greater(t, rewritten, 300)
}

func TestKeyedLookUpIsTheSameOnBothPaths(t *testing.T) {
	f := load(t, `mod M is protecting NAT .
	  sorts Key Cell Cells State . subsort Nat < Key . subsort Cell < Cells .
	  op k : Key Nat -> Key . ops cell other : Key Nat -> Cell . op none : -> Cells . op __ : Cells Cells -> Cells [assoc comm id: none] .
	  op twice : Key Key Nat -> Cell . op <_|_|_> : Key Nat Cells -> State .
	  var K : Key . vars V W : Nat . var M : Cells .
	  rl [put] : < K | W | cell(K, V) M > => < K | V | cell(K, W) M > .
	  rl [add] : < K | W | M > => < K | W | cell(K, W) M > .
	  rl [pairs] : < k(K, W) | V | twice(k(K, V), k(K, W), X:Nat) M > => < K | X:Nat | M > .
	  rl [mark] : < k(K, W) | V | M > => < K | V | twice(k(K, V), k(K, W), V) twice(k(K, W), k(K, V), W) M > .
	  rl [drop] : < K | W | cell(K, V) M > => < K | W | other(K, V) M > .
	endm`)
	g, machines, longest, used := newGenerator(1), f.machines(), 0, map[string]bool{}
	state := f.reduce(f.machine(), "< 0 | 0 | none >")
	for range 600 {
		key := g.pick([]string{"%d", "k(0, %d)", "k(k(1, 2), %d)"})
		state = state.Replace(0, f.term(fmt.Sprintf(key, g.IntN(25)))).Replace(1, f.term(fmt.Sprint(g.IntN(3))))
		state, _ = f.machine().Reduce(state)
		results := map[string][]term.Term{}
		for path, m := range machines {
			require.NoError(t, m.Successors(state, func(s rules.Step) bool {
				results[path], used[s.Rule.Label] = append(results[path], s.Result), true
				return true
			}))
		}
		require.True(t, slices.EqualFunc(results["plain"], results["compiled"], term.Term.Equal), "%v", state)
		if state = results["compiled"][0]; g.IntN(4) == 0 {
			state = results["compiled"][g.IntN(len(results["compiled"]))]
		}
		require.True(t, slices.IsSortedFunc(state.Arg(2).Op().Elements(state.Arg(2)), term.Term.Compare) || state.Arg(2).Op().Name != "__", "%v", state)
		longest = max(longest, state.Arg(2).Len())
	}
	require.Greater(t, longest, 100)
	require.Len(t, used, 5)
}
