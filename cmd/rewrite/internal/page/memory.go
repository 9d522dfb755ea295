package page

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/term"
)

// A write gives a value to a variable, or to the cell of it at a path of positions.
type write struct {
	name  string
	path  []int
	value *language.Value // nil if the variable is gone
}

// MarshalJSON returns [name, value, position...], where a value is a text or a list of values.
func (w write) MarshalJSON() ([]byte, error) {
	name, err := json.Marshal(w.name)
	b := append(append([]byte("["), name...), ',')
	if w.value == nil {
		b = append(b, "null"...)
	} else {
		b = appendValue(b, w.value)
	}
	for _, position := range w.path {
		b = strconv.AppendInt(append(b, ','), int64(position), 10)
	}
	return append(b, ']'), err
}

func appendValue(b []byte, v *language.Value) []byte {
	switch v.Type {
	case language.Array:
		b = append(b, '[')
		for i := range v.Elements {
			if i > 0 {
				b = append(b, ',')
			}
			b = appendValue(b, &v.Elements[i])
		}
		return append(b, ']')
	case language.Character:
		text, _ := json.Marshal(v.String()) // a string always has a JSON form
		return append(b, text...)
	}
	return append(v.Append(append(b, '"')), '"')
}

// A follower works out what each step does to the outermost variables.
//
// Reading them from every state is right, but costs steps times cells. A step's
// changes are cheap, but may name a local that hides an outermost variable, or count
// cells from another bound than 0. So a long run goes by the changes, once a reading
// has shown what they mean at that statement, and is checked against a reading at the
// end of each stretch. Where the two differ, it is taken again in halves.
type follower struct {
	read    func(term.Term) []language.Entry
	partial bool // the changes are incomplete
	budget  int  // how many more cells are read without trying the changes

	memory []language.Entry
	cells  int
	local  map[site]bool
	lowest map[string]int // the first index of an array
}

// A site is a statement that writes a variable.
type site struct {
	statement source.Span
	variable  string
}

func newFollower(read func(term.Term) []language.Entry, partial bool) *follower {
	return &follower{read: read, partial: partial, budget: 500_000, local: map[site]bool{}, lowest: map[string]int{}}
}

func (f *follower) moveTo(state term.Term) { f.set(f.read(state)) }

func (f *follower) set(memory []language.Entry) {
	f.memory, f.cells = memory, Cells(memory)
	f.budget -= f.cells
}

func (f *follower) snapshot() []write { return difference(nil, f.memory) }

// follow returns the writes of each frame.
func (f *follower) follow(frames []Frame) [][]write {
	if len(frames) == 1 {
		return [][]write{f.take(&frames[0])}
	}
	if f.budget < 0 && !f.partial {
		if writes, ok := f.predict(frames); ok {
			return writes
		}
	}
	half := len(frames) / 2
	first := f.follow(frames[:half])
	return append(first, f.follow(frames[half:])...)
}

// take reads the frame's state, and learns from it what the changes mean.
func (f *follower) take(frame *Frame) []write {
	before := f.memory
	f.moveTo(frame.Result)
	writes := difference(before, f.memory)
	if len(frame.Changes) == 1 && len(writes) == 1 {
		if name, path := split(frame.Changes[0].Name); name == writes[0].name && len(path) > 0 && len(path) == len(writes[0].path) {
			f.lowest[name] = path[0] - writes[0].path[0]
		}
	}
	if f.budget >= 0 || f.partial {
		return writes
	}
	now := variablesOf(f.memory)
	for i := range frame.Changes {
		w := f.writeOf(&frame.Changes[i])
		if cell := now.cell(w); cell == nil || !same(cell, w.value) {
			f.local[site{frame.Statement, stem(w.name)}] = true
		} else if slices.ContainsFunc(writes, func(other write) bool { return other.name == w.name }) {
			f.local[site{frame.Statement, stem(w.name)}] = false
		}
	}
	return writes
}

// predict goes by the changes, and reports whether they lead to the last frame's memory.
func (f *follower) predict(frames []Frame) (writes [][]write, ok bool) {
	now := variables{}
	for _, e := range f.memory {
		now[e.Name] = clone(&e.Value)
	}
	writes = make([][]write, len(frames))
	for i := range frames {
		for j := range frames[i].Changes {
			w := f.writeOf(&frames[i].Changes[j])
			local, known := f.local[site{frames[i].Statement, stem(w.name)}]
			cell := now.cell(w)
			switch {
			case local || cell != nil && same(cell, w.value):
			case !known || cell == nil && len(w.path) > 0:
				return nil, false
			case cell == nil:
				now[w.name], writes[i] = clone(w.value), append(writes[i], w)
			default:
				writes[i] = compare(writes[i], w.name, w.path, cell, w.value)
				*cell = *clone(w.value)
			}
		}
	}
	actual := f.read(frames[len(frames)-1].Result)
	if len(actual) != len(now) || slices.ContainsFunc(actual, func(e language.Entry) bool { return now[e.Name] == nil || !same(now[e.Name], &e.Value) }) {
		return nil, false
	}
	f.set(actual)
	return writes, true
}

func (f *follower) writeOf(change *language.Entry) write {
	name, path := split(change.Name)
	if len(path) > 0 {
		path[0] -= f.lowest[name]
	}
	return write{name, path, &change.Value}
}

// split takes a[1][2] and a[1, 2] apart.
func split(cell string) (name string, path []int) {
	name, indices, _ := strings.Cut(cell, "[")
	for index := range strings.FieldsFuncSeq(indices, func(c rune) bool { return strings.ContainsRune("[], ", c) }) {
		n, err := strconv.Atoi(index)
		if err != nil {
			return cell, nil
		}
		path = append(path, n)
	}
	return name, path
}

// stem returns v for imp's cell v<3>, which is a variable of its own.
func stem(name string) string {
	name, _, _ = strings.Cut(name, "<")
	return name
}

type variables map[string]*language.Value

func variablesOf(memory []language.Entry) variables {
	all := make(variables, len(memory))
	for i := range memory {
		all[memory[i].Name] = &memory[i].Value
	}
	return all
}

// cell returns what w would overwrite, or nil.
func (all variables) cell(w write) *language.Value {
	v := all[w.name]
	for _, position := range w.path {
		if v == nil || position < 0 || position >= len(v.Elements) {
			return nil
		}
		v = &v.Elements[position]
	}
	return v
}

func clone(v *language.Value) *language.Value {
	copied := *v
	copied.Elements = slices.Clone(v.Elements)
	for i := range copied.Elements {
		if v.Elements[i].Type == language.Array {
			copied.Elements[i] = *clone(&v.Elements[i])
		}
	}
	return &copied
}

func same(a, b *language.Value) bool {
	if a.Type != b.Type || len(a.Elements) != len(b.Elements) {
		return false
	}
	for i := range a.Elements {
		if !same(&a.Elements[i], &b.Elements[i]) {
			return false
		}
	}
	return a.Bool == b.Bool && a.Char == b.Char && math.Float64bits(a.Double) == math.Float64bits(b.Double) &&
		(a.Type != language.Integer || a.Int.Cmp(b.Int) == 0)
}

// difference returns the writes that make one memory into another.
func difference(before, after []language.Entry) []write {
	writes, old := []write{}, variablesOf(before)
	for i := range after {
		writes = compare(writes, after[i].Name, nil, old[after[i].Name], &after[i].Value)
		delete(old, after[i].Name)
	}
	for _, e := range before {
		if old[e.Name] != nil {
			writes = append(writes, write{name: e.Name})
		}
	}
	return writes
}

func compare(writes []write, name string, path []int, before, after *language.Value) []write {
	switch {
	case before != nil && same(before, after):
		return writes
	case before == nil || len(before.Elements) != len(after.Elements) || len(after.Elements) == 0:
		return append(writes, write{name, slices.Clone(path), after})
	}
	path = append(slices.Clip(path), 0)
	for i := range after.Elements {
		path[len(path)-1] = i
		writes = compare(writes, name, path, &before.Elements[i], &after.Elements[i])
	}
	return writes
}

// Cells counts the values in a memory that are no arrays.
func Cells(memory []language.Entry) (n int) {
	for i := range memory {
		n += cellsOf(&memory[i].Value)
	}
	return n
}

func cellsOf(v *language.Value) (n int) {
	for i := range v.Elements {
		n += cellsOf(&v.Elements[i])
	}
	return max(n, 1)
}
