package term_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/term"
)

// containers is a signature with a list and a multiset of numbers and cells.
type containers struct {
	numbers         *term.Numbers
	list, bag, cell *term.Op
	twin, text      *term.Op
}

func newContainers(t testing.TB) containers {
	s := term.NewSignature()
	zero, positive, nat, item, some, all := s.AddSort("Zero"), s.AddSort("NzNat"), s.AddSort("Nat"), s.AddSort("Item"), s.AddSort("Nats"), s.AddSort("All")
	for _, pair := range [][2]*term.Sort{{zero, nat}, {positive, nat}, {nat, item}, {nat, some}, {item, all}, {some, all}} {
		s.AddSubsort(pair[0], pair[1])
	}
	require.NoError(t, s.CloseSorts())
	declare := func(name string, a term.Attributes, result *term.Sort, domain ...*term.Sort) *term.Op {
		op, err := s.Declare(name, domain, result, a)
		require.NoError(t, err)
		return op
	}
	listAxioms := term.Attributes{Assoc: true, LeftID: true, RightID: true}
	bagAxioms := term.Attributes{Assoc: true, Comm: true, LeftID: true, RightID: true}
	nought, succ := declare("0", term.Attributes{}, zero), declare("s_", term.Attributes{Iter: true}, positive, nat)
	none := declare("none", term.Attributes{}, some)
	c := containers{
		list: declare("list", listAxioms, all, all, all), bag: declare("bag", bagAxioms, all, all, all),
		cell: declare("cell", term.Attributes{}, item, nat, nat), twin: declare("twin", term.Attributes{}, all, all, all),
		text: declare("<Strings>", term.Attributes{}, item),
	}
	declare("list", listAxioms, some, some, some)
	declare("bag", bagAxioms, some, some, some)
	s.CloseOps()
	s.SetHook(succ, &term.Hook{Name: "SuccSymbol", Terms: map[string]term.Term{"zeroTerm": nought.Make()}})
	s.SetHook(c.text, &term.Hook{Name: "StringSymbol"})
	for _, op := range s.Ops() {
		op.Mark(term.Normal, term.Normal)
	}
	s.SetIdentity(c.list, none.Make())
	s.SetIdentity(c.bag, none.Make())
	c.numbers = s.Numbers()
	return c
}

func (c containers) int(n int) term.Term { return c.numbers.Int(int64(n)) }

func (c containers) elements(r *rand.Rand, most int) []term.Term {
	items := make([]term.Term, r.IntN(most+1))
	for i := range items {
		if items[i] = c.int(r.IntN(300)); r.IntN(60) == 0 {
			items[i] = c.cell.Make(c.int(r.IntN(5)), items[i])
		}
	}
	return items
}

// requireHolds checks all that can be seen of got against the same elements, put together afresh.
func requireHolds(t *testing.T, op *term.Op, got term.Term, want []term.Term) {
	t.Helper()
	require.True(t, slices.EqualFunc(want, op.Elements(got), term.Term.Equal), "%v is not %v", got, want)
	fresh := op.Make(want...)
	require.True(t, got.Equal(fresh))
	require.Zero(t, got.Compare(fresh))
	require.Same(t, fresh.Sort(), got.Sort())
	if len(want) > 1 {
		hasCell := slices.ContainsFunc(want, func(t term.Term) bool { return t.Op().Name == "cell" })
		require.Equal(t, hasCell, got.Sort().Name == "All")
	}
}

func TestListsBehaveAsSlices(t *testing.T) {
	c := newContainers(t)
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 2))
		list, model := c.list.Identity, []term.Term{}
		for range 200 {
			more := c.elements(r, []int{1, 3, 50}[r.IntN(3)])
			from := r.IntN(len(model) + 1)
			to := from + r.IntN(len(model)-from+1)
			switch choice := r.IntN(8); {
			case choice < 2 || len(model) < 2:
				list, model = c.list.Make(append(slices.Clone(more), list)...), slices.Concat(more, model)
			case choice == 2:
				list, model = c.list.Make(list, c.list.Make(more...)), slices.Concat(model, more)
			case choice == 3:
				list, model = c.list.Splice(list, from, to, c.list.Make(more...)), slices.Concat(model[:from], more, model[to:])
			case choice == 4 && r.IntN(4) == 0:
				list, model = list.Slice(from, to), model[from:to]
			default:
				list, model = list.Slice(1, len(model)), model[1:]
			}
			requireHolds(t, c.list, list, model)
		}
	}
}

func TestMultisetsBehaveAsSortedSlices(t *testing.T) {
	c := newContainers(t)
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 3))
		bag, model := c.bag.Identity, []term.Term{}
		for range 200 {
			more, drop := c.elements(r, []int{1, 1, 2, 40}[r.IntN(4)]), r.Perm(len(model))
			drop = drop[:min(len(drop), r.IntN([]int{2, 3, 4, 40}[r.IntN(4)]))]
			slices.Sort(drop)
			bag = c.bag.Edit(bag, drop, []term.Term{c.bag.Make(more...)})
			for _, i := range slices.Backward(drop) {
				model = slices.Delete(model, i, i+1)
			}
			model = append(model, more...)
			slices.SortFunc(model, term.Term.Compare)
			requireHolds(t, c.bag, bag, model)
			if len(model) < 2 {
				continue
			}
			i := r.IntN(len(model))
			require.Equal(t, slices.IndexFunc(model, model[i].Equal), bag.Find(model[i]))
			require.Equal(t, -1, bag.Find(c.int(1000)))
			repeats, next := 1, -1
			for i+repeats < len(model) && model[i+repeats].Equal(model[i]) {
				repeats++
			}
			for j := len(model) - 2; j >= i; j-- {
				if model[j].Equal(model[j+1]) {
					next = j
				}
			}
			require.Equal(t, repeats, bag.Repeats(i))
			require.Equal(t, next, bag.NextRepeat(i))
			key := c.int(r.IntN(5))
			want, _ := slices.BinarySearchFunc(model, c.cell.Make(key, c.int(0)), term.Term.Compare)
			got, _ := bag.Seek(c.cell, []term.Term{key})
			require.Equal(t, want, got)
		}
	}
}

func TestAMemoryWhoseFirstCellsChangeMostBehavesAsASortedSlice(t *testing.T) {
	c, r := newContainers(t), rand.New(rand.NewPCG(1, 4))
	var model []term.Term
	for key := range 300 {
		model = append(model, c.cell.Make(c.int(10*key), c.int(0)))
	}
	memory := c.bag.Make(model...)
	for range 3000 {
		i := r.IntN([]int{4, 20, len(model)}[r.IntN(3)])
		switch r.IntN(12) {
		case 0:
			memory, model = c.bag.Edit(memory, []int{i}, nil), slices.Delete(model, i, i+1)
		case 1:
			cell := c.cell.Make(c.int(r.IntN(10*i+1)), c.int(0))
			memory, model = c.bag.Make(memory, cell), append(model, cell)
		case 2:
			requireHolds(t, c.bag, memory.Slice(1, len(model)), model[1:])
		default:
			model[i] = c.cell.Make(model[i].Arg(0), c.int(r.IntN(9)))
			memory = memory.Replace(i, model[i])
		}
		slices.SortFunc(model, term.Term.Compare)
		requireHolds(t, c.bag, memory, model)
	}
}

func TestChangingAMemorysFirstCellAllocatesTheSameAtAnySize(t *testing.T) {
	c := newContainers(t)
	allocations := func(size int) float64 {
		cells := make([]term.Term, size)
		for key := range cells {
			cells[key] = c.cell.Make(c.int(key), c.int(0))
		}
		memory := c.bag.Make(cells...)
		return testing.AllocsPerRun(100, func() { memory = memory.Replace(0, cells[0]) })
	}
	require.Equal(t, allocations(1000), allocations(100_000))
}

func TestTakingAListsHeadAllocatesTheSameAtAnyLength(t *testing.T) {
	c := newContainers(t)
	items := make([]term.Term, 100_000)
	for i := range items {
		items[i] = c.int(i)
	}
	list := c.list.Make(items...)
	list = list.Slice(1, list.Len())
	require.LessOrEqual(t, testing.AllocsPerRun(100, func() {
		list = c.list.Make(items[0], list.Slice(1, list.Len()))
	}), 4.0)
}

func TestDeepAndSharedTermsCompare(t *testing.T) {
	c := newContainers(t)
	build := func(levels, leaf int, shared bool) term.Term {
		t := c.int(leaf)
		for range levels {
			if shared {
				t = c.twin.Make(t, t)
			} else {
				t = c.twin.Make(t, c.int(0))
			}
		}
		return t
	}
	require.True(t, build(1_000_000, 1, false).Equal(build(1_000_000, 1, false)))
	require.Negative(t, build(1_000_000, 1, false).Compare(build(1_000_000, 2, false)))
	require.True(t, build(500, 1, true).Equal(build(500, 1, true)))
	require.Positive(t, build(500, 2, true).Compare(build(500, 1, true)))
	require.Empty(t, build(500, 1, true).Vars())
}

func TestStringsOrderBySignedBytesWhateverTheirLength(t *testing.T) {
	c := newContainers(t)
	sorted := []string{"", "\x80", "\xff", "\x00", "a", "a\x80", "a\x00", "abcdefg", "abcdefg\xe9", "abcdefgh", "abcdefgi", "b"}
	for i, a := range sorted {
		text, _ := c.text.Text(a).Text()
		require.Equal(t, a, text)
		for _, b := range sorted[i+1:] {
			require.Negative(t, c.text.Text(a).Compare(c.text.Text(b)), "%q, %q", a, b)
		}
	}
}
