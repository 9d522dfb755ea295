package language

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// Memory returns the outermost variables.
func (m *Machine) Memory(state term.Term) ([]Entry, error) {
	t, err := m.Engine.Reduce(m.memory.Make(state))
	if err != nil {
		return nil, err
	}
	entries, err := m.entriesOf(t)
	if m.Program.Language.SortsMemory {
		slices.SortFunc(entries, func(a, b Entry) int { return compareNames(a.Name, b.Name) })
	}
	return entries, err
}

// compareNames puts v<2> before v<10>.
func compareNames(a, b string) int {
	for {
		partA, restA, moreA := strings.Cut(a, "<")
		partB, restB, moreB := strings.Cut(b, "<")
		switch {
		case partA != partB && strings.HasSuffix(partA, ">"):
			indexA, _ := strconv.ParseInt(strings.TrimSuffix(partA, ">"), 10, 64) // ties go by the text
			indexB, _ := strconv.ParseInt(strings.TrimSuffix(partB, ">"), 10, 64)
			return cmp.Or(cmp.Compare(indexA, indexB), strings.Compare(partA, partB))
		case partA != partB || !moreA || !moreB:
			return cmp.Or(strings.Compare(partA, partB), cmp.Compare(len(a), len(b)))
		}
		a, b = restA, restB
	}
}

// Changes returns what a step from the state before wrote. Under the built-in rule
// file, its cost does not depend on the size of the memory.
func (m *Machine) Changes(before term.Term, step strategy.Step) ([]Entry, error) {
	t, err := m.Engine.Reduce(m.changes.Make(before, step.Result, m.numbers.Int(int64(max(0, step.Thread)))))
	if err != nil {
		return nil, err
	}
	var changes []Entry
	if t.Op() != m.changes {
		changes, err = m.entriesOf(t)
	}
	if m.Program.edited {
		changes, err = m.addUnforeseen(changes, before, step.Result)
	}
	if _, unreduced := errors.AsType[*UnreducedError](err); unreduced {
		return changes, nil // the state is stuck, which the end of the run will say
	}
	return changes, err
}

// addUnforeseen compares whole memories, since an edited rule may write what the
// equations for changes know nothing of.
func (m *Machine) addUnforeseen(changes []Entry, before, after term.Term) ([]Entry, error) {
	var memories [2]term.Term
	for i, state := range []term.Term{before, after} {
		var err error
		if memories[i], err = m.memoryTerm(state); err != nil {
			return nil, err
		}
	}
	if memories[0].Equal(memories[1]) {
		return changes, nil
	}
	old := map[uint64]term.Term{}
	for _, entry := range m.entries.Elements(memories[0]) {
		old[entry.Hash()] = entry
	}
	for _, entry := range m.entries.Elements(memories[1]) {
		if same, ok := old[entry.Hash()]; ok && same.Equal(entry) {
			continue
		}
		changed, err := m.entriesOf(entry)
		if err != nil {
			return changes, err
		}
		if !slices.ContainsFunc(changes, func(e Entry) bool { return e.Belongs(changed[0].Name) }) && changed[0].Value.Type != Unset {
			changes = append(changes, changed[0])
		}
	}
	return changes, nil
}

// memoryTerm remembers its last answer, as one step's end is the next one's start.
func (m *Machine) memoryTerm(state term.Term) (memory term.Term, err error) {
	if state != m.remembered.state {
		if memory, err = m.Engine.Reduce(m.memory.Make(state)); err != nil {
			return memory, err
		}
		m.remembered.state, m.remembered.memory = state, memory
	}
	return m.remembered.memory, nil
}

// Belongs reports whether e is the variable called name, or a cell of it.
func (e Entry) Belongs(name string) bool {
	rest, ok := strings.CutPrefix(e.Name, name)
	return ok && (rest == "" || rest[0] == '[' || rest[0] == '<')
}
