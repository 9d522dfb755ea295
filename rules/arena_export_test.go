package rules

import (
	"github.com/rewrite/rewrite/rules/internal/arena"
	"github.com/rewrite/rewrite/term"
)

// ReduceInArena reduces t on the arena machine alone, collecting after at most so many words.
func (m *Machine) ReduceInArena(t term.Term, nursery int) (result term.Term, ok bool, err error) {
	defer m.recover(m.registers, &err)
	result, ok = m.runArena(t, arena.Limits{Depth: m.Limits.depth(), Chain: m.Limits.chain(), Nursery: nursery})
	return result, ok, nil
}

// ReduceWithoutArena reduces t with the general engine alone.
func (m *Machine) ReduceWithoutArena(t term.Term) (result term.Term, err error) {
	defer m.recover(m.registers, &err)
	return m.reduce(t), nil
}
