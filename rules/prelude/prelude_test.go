package prelude_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/prelude"
	"github.com/rewrite/rewrite/rules/syntax"
)

const libraries = "load model-checker\nload machine-int\n"

func load(t testing.TB, declarations string) *syntax.Module {
	t.Helper()
	m, diagnostics := syntax.Load(source.New("test", libraries+"fmod TEST is "+declarations+" endfm"))
	require.Empty(t, diagnostics)
	return m
}

// reduce returns the normal form of a term as Maude reports it, after its sort.
func reduce(t testing.TB, m *syntax.Module, text string) string {
	t.Helper()
	subject, err := m.ParseTerm(text, nil)
	require.NoError(t, err, text)
	result, err := m.Rules().NewMachine(t.Context()).Reduce(subject)
	require.NoError(t, err, text)
	return result.Sort().Name + ": " + result.String()
}

func TestEveryDefinitionIsFoundWhole(t *testing.T) {
	check := func(names []string, find func(string) (prelude.Unit, bool)) {
		seen := map[string]bool{}
		for _, name := range names {
			unit, ok := find(name)
			require.True(t, ok, name)
			words := strings.Fields(strings.Replace(unit.Text(), "{", " ", 1))
			closing := map[string]string{"fmod": "endfm", "mod": "endm", "fth": "endfth", "view": "endv"}[words[0]]
			assert.Equal(t, []string{name, closing}, []string{words[1], words[len(words)-1]})
			assert.False(t, seen[name], "%s is defined twice", name)
			seen[name] = true
		}
	}
	check(prelude.ModuleNames(), prelude.Module)
	check(prelude.ViewNames(), prelude.View)
	assert.Contains(t, prelude.ModuleNames(), prelude.Selected)
	_, ok := prelude.Module("Nat")
	assert.False(t, ok, "views have names of their own")
}

func TestLibrary(t *testing.T) {
	for _, name := range []string{"model-checker", "model-checker.maude"} {
		file, text, ok := prelude.Library(name)
		assert.True(t, ok)
		assert.Equal(t, "prelude/model-checker.maude", file)
		assert.Contains(t, text, "fmod MODEL-CHECKER is")
	}
	for _, name := range []string{"", "nothing", "../standard/truth", "./file"} {
		_, _, ok := prelude.Library(name)
		assert.False(t, ok, name)
	}
}

func TestEquations(t *testing.T) {
	for declarations, cases := range map[string][][2]string{
		"pr EXT-BOOL . ops p q : -> Bool .": {
			{"p or q", "Bool: p xor q xor p and q"},
			{"(p implies q) or p", "Bool: true"},
			{"not not p", "Bool: p"},
			{"false and-then p", "Bool: false"},
			{"p or-else not true", "Bool: p or-else not true"},
		},
		"pr RAT .": {
			{"1/2 + 1/3", "PosRat: 5/6"},
			{"1/2 - 3/2", "NzInt: -1"},
			{"(3/4) / (-9/2)", "NzRat: -1/6"},
			{"(7/2) rem (2/3)", "PosRat: 1/6"},
			{"gcd(3/4, 5/6)", "PosRat: 1/12"},
			{"floor(-7/2)", "NzInt: -4"},
			{"ceiling(-7/2)", "NzInt: -3"},
			{"1/2 / 0", "[Rat]: 1/2 / 0"},
		},
		"pr SORTABLE-LIST-AND-SET{Nat<} .": {
			{"sort(3 1 2 1)", "NeList{Nat<}: 1 1 2 3"},
			{"reverse(front(1 2 3))", "NeList{Nat<}: 2 1"},
			{"size(L:List{Nat<})", "Nat: $size(L:List{Nat<}, 0)"},
			{"makeList(intersection((1, 2, 3), (3, 2, 5)))", "NeList{Nat<}: 2 3"},
			{"| makeSet(1 2 1) |", "NzNat: 2"},
			{"filterOut(1 2 3 2, 2)", "NeList{Nat<}: 1 3"},
			{"(1, 2) psubset (1, 2)", "Bool: false"},
		},
		"pr MAP{Nat, Nat} .": {
			{"insert(1, 5, (1 |-> 2, 1 |-> 3, 2 |-> 4))", "Map{Nat,Nat}: 1 |-> 5, 2 |-> 4"},
			{"(1 |-> 2, 2 |-> 4)[2]", "NzNat: 4"},
			{"(1 |-> 2, 1 |-> 3)[1] == undefined", "Bool: true"},
		},
		"pr ARRAY{Nat, Nat0} .": {
			{"insert(1, 0, 1 |-> 2 ; 2 |-> 4)", "Entry{Nat,Nat0}: 2 |-> 4"},
			{"(1 |-> 2)[7]", "Zero: 0"},
		},
		"pr SET*{Nat} .":  {{"| 2^ {1, 2, {3}} |", "NzNat: 8"}, {"{1, {2, 2}} \\ {{2}}", "NeSet{Nat}: {1}"}},
		"pr LIST*{Nat} .": {{"reverse([1 [2 3] []])", "NeList{Nat}: [[] [2 3] 1]"}},
		"inc LTL-SIMPLIFIER . ops p q : -> Formula .": {
			{"~ [] (p -> O q)", "PE-Formula: True U p /\\ O ~ q"},
			{"<> <> p \\/ <> q", "PE-Formula: True U p \\/ q"},
			{"p /\\ ~ p", "FalseFormula: False"},
		},
		"pr MACHINE-INT{32-BIT} .": {{"maxMachineInt + 1", "NzMachineInt: -2147483648"}, {"1 << 33", "NzMachineNat: 2"}},
		"pr META-LEVEL .": {
			{"getName('a.b.Nat)", "Constant: 'a.b"},
			{"getType('X:Nat)", "Sort: 'Nat"},
			{"getImports(['NAT])", "Import: including 'NAT ."},
		},
	} {
		m := load(t, declarations)
		for _, c := range cases {
			assert.Equal(t, c[1], reduce(t, m, c[0]), c[0])
		}
	}
}

func BenchmarkContainers(b *testing.B) {
	m := load(b, `pr MAP{Nat, Nat} * (op _,_ to _;_, op empty to none) . pr SORTABLE-LIST-AND-SET{Nat<} .
		op down : Nat -> List{Nat<} .  op scatter : Nat -> List{Nat<} .  op table : Nat -> Map{Nat, Nat} .
		var N : Nat .
		eq down(0) = nil .     eq down(s N) = N down(N) .
		eq scatter(0) = nil .  eq scatter(s N) = ((N * N) rem 10007) scatter(N) .
		eq table(0) = none .   eq table(s N) = insert((N * N) rem 10007, N, table(N)) .`)
	for name, text := range map[string]string{
		"reverse": "size(reverse(down(10000)))",
		"sort":    "size(sort(scatter(10000)))",
		"set":     "| intersection(makeSet(scatter(10000)), makeSet(down(10000))) |",
		"map":     "table(10000)[4]",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				reduce(b, m, text)
			}
		})
	}
}
