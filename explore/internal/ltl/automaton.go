package ltl

import (
	"context"
	"encoding/binary"
	"slices"
)

// An Automaton accepts the runs on which a formula holds. It is a generalised
// Büchi automaton with acceptance on its transitions. A state is a set of
// formulas still to be made true; a transition lists the U formulas that it
// puts off; a run is accepted if it puts off none of them for ever.
//
// Transitions are worked out for the letters that a system really shows, so
// atoms are constants and most of the tableau is never built.
type Automaton struct {
	logic   *Logic
	start   int
	states  [][]Formula
	numbers map[string]int
}

// Satisfied is the state with nothing left to make true: it accepts every run.
const Satisfied = 0

// A Transition is a way to read one letter.
type Transition struct {
	To        int
	Postponed []Formula // sorted
	Assumed   []Literal // only from [Automaton.Guess]
}

// A Literal gives an atom a value.
type Literal struct {
	Atom  int
	Value bool
}

// Automaton returns the automaton of f.
func (l *Logic) Automaton(f Formula) *Automaton {
	a := &Automaton{logic: l, numbers: map[string]int{}}
	a.state(nil)
	if f != True {
		a.start = a.state([]Formula{f})
	}
	return a
}

// Start returns the initial state.
func (a *Automaton) Start() int { return a.start }

func (a *Automaton) state(formulas []Formula) int {
	// x R y demands y at once, so y beside it adds nothing. This keeps a
	// conjunction of n formulas []<> p to one state instead of 2^n.
	var implied []Formula
	for _, f := range formulas {
		if n := a.logic.nodes[f]; n.connective == release {
			implied = append(implied, n.right)
		}
	}
	formulas = slices.DeleteFunc(formulas, func(f Formula) bool { return slices.Contains(implied, f) })
	var key []byte
	for _, f := range formulas {
		key = binary.AppendUvarint(key, uint64(f))
	}
	number, ok := a.numbers[string(key)]
	if !ok {
		number = len(a.states)
		a.states, a.numbers[string(key)] = append(a.states, formulas), number
	}
	return number
}

// Read returns the transitions from state on letter.
func (a *Automaton) Read(ctx context.Context, state int, letter Letter) ([]Transition, error) {
	return a.transitions(&tableau{ctx: ctx, letter: letter}, state)
}

// Guess returns the transitions from state on any letter, each with what it assumes of the letter.
func (a *Automaton) Guess(ctx context.Context, state int) ([]Transition, error) {
	return a.transitions(&tableau{ctx: ctx, guess: true}, state)
}

func (a *Automaton) transitions(t *tableau, state int) ([]Transition, error) {
	t.logic, t.done = a.logic, map[Formula][]cover{}
	covers := []cover{nil}
	for _, f := range a.states[state] {
		covers = t.both(covers, t.expand(f))
	}
	if t.ctx.Err() != nil {
		return nil, context.Cause(t.ctx)
	}
	transitions := make([]Transition, len(covers))
	for i, c := range covers {
		var later []Formula
		for _, d := range c {
			switch f := Formula(d >> dutyBits); d & (1<<dutyBits - 1) {
			case doNext:
				later = append(later, f)
			case postpone:
				transitions[i].Postponed = append(transitions[i].Postponed, f)
			case assume:
				n := a.logic.nodes[f]
				transitions[i].Assumed = append(transitions[i].Assumed, Literal{int(n.left), n.connective == atom})
			}
		}
		transitions[i].To = a.state(later)
	}
	return transitions, nil
}

// A duty is a formula and what is to be done about it.
type duty int64

const (
	doNext duty = iota
	postpone
	assume
	dutyBits = 2
)

func (d duty) of(f Formula) duty { return duty(f)<<dutyBits | d }

// A cover is one way to make a formula true: a sorted set of duties.
type cover []duty

func (c cover) within(other cover) bool {
	for _, d := range other {
		if len(c) > 0 && c[0] == d {
			c = c[1:]
		}
	}
	return len(c) == 0
}

func (c cover) contradictory() bool {
	for i := 1; i < len(c); i++ {
		if f := Formula(c[i] >> dutyBits); c[i] == assume.of(f) && c[i-1] == assume.of(f.Not()) {
			return true
		}
	}
	return false
}

// A tableau unfolds formulas by one step.
type tableau struct {
	ctx    context.Context
	logic  *Logic
	letter Letter
	guess  bool
	done   map[Formula][]cover
}

// expand returns the ways to make f true, none of which asks more than another.
func (t *tableau) expand(f Formula) []cover {
	covers, ok := t.done[f]
	if ok {
		return covers
	}
	switch n := t.logic.nodes[f]; n.connective {
	case truth:
		covers = []cover{nil}
	case atom, negatedAtom:
		if t.guess {
			covers = []cover{{assume.of(f)}}
		} else if t.letter.Has(int(n.left)) == (n.connective == atom) {
			covers = []cover{nil}
		}
	case and:
		covers = t.both(t.expand(n.left), t.expand(n.right))
	case or:
		covers = t.either(t.expand(n.left), t.expand(n.right))
	case next:
		covers = []cover{{doNext.of(n.left)}}
	case until:
		covers = t.either(t.expand(n.right), t.both(t.expand(n.left), []cover{{doNext.of(f), postpone.of(f)}}))
	case release:
		covers = t.both(t.expand(n.right), t.either(t.expand(n.left), []cover{{doNext.of(f)}}))
	}
	t.done[f] = covers
	return covers
}

func (t *tableau) either(a, b []cover) []cover {
	covers := slices.Clone(a)
	for _, c := range b {
		covers = t.offer(covers, c)
	}
	return covers
}

func (t *tableau) both(a, b []cover) []cover {
	var covers []cover
	for _, x := range a {
		if t.ctx.Err() != nil {
			return nil
		}
		for _, y := range b {
			c := slices.Concat(x, y)
			slices.Sort(c)
			if c = slices.Compact(c); !c.contradictory() {
				covers = t.offer(covers, c)
			}
		}
	}
	return covers
}

// offer adds c unless one of covers asks less, and drops those that ask more.
func (t *tableau) offer(covers []cover, c cover) []cover {
	if t.ctx.Err() != nil || slices.ContainsFunc(covers, func(old cover) bool { return old.within(c) }) {
		return covers
	}
	return append(slices.DeleteFunc(covers, c.within), c)
}
