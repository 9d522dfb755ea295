package rules

import "github.com/rewrite/rewrite/term"

// reduceInArena reduces t on the arena machine, if all that it can call is free.
func (m *Machine) reduceInArena(t term.Term) (result term.Term, ok bool) { return t, false }

type arenaCache struct{}
