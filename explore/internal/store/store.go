// Package store is a set of states, numbered in order of arrival, in a few tens of
// bytes each and out of the garbage collector's sight.
//
// A state is kept as a record of 16-bit words: its term in prefix order, in which
// a subterm that many states have is one word, its number in a dictionary. Whether
// a subterm is in the dictionary affects only the record's size. To find a term,
// its hash leads to candidates and each record is compared with the term itself,
// so the answer is exact and a term that is already there is never encoded.
//
// One goroutine adds states. Any number may find and read them meanwhile; what they
// find is right, though they may miss the newest.
package store

import (
	"errors"

	"github.com/rewrite/rewrite/explore/internal/paged"
	"github.com/rewrite/rewrite/term"
)

// A State is a term, and a number for whatever else decides what can happen next.
type State struct {
	Term    term.Term
	Control uint32
}

func (s State) hash() uint64 { return s.Term.Hash() + uint64(s.Control)*0x9e3779b97f4a7c15 }

// ErrFull says that a store can address no more states.
var ErrFull = errors.New("the table of states is full")

// A Store is a set of states. The zero Store is empty.
type Store struct {
	index      index // of addresses
	records    paged.Records[uint16]
	addresses  paged.Array[uint32]
	dictionary dictionary
	size       uint32
	record     []uint16
}

// Len returns the number of states. Only the writer may call it.
func (s *Store) Len() uint32 { return s.size }

// A record starts with the state's number and its control.
const headerWords = 4

func join(words []uint16) uint32 { return uint32(words[0]) | uint32(words[1])<<16 }

// Find returns the number of state.
func (s *Store) Find(state State) (uint32, bool) {
	p := s.index.probe(state.hash())
	for address := p.next(); address != 0; address = p.next() {
		record := s.records.Get(address)
		if join(record[2:]) == state.Control && s.dictionary.reader().equal(record[headerWords:], state.Term) {
			return join(record), true
		}
	}
	return 0, false
}

// Add adds a state that is not there yet, and returns its number.
func (s *Store) Add(state State) (uint32, error) {
	number := s.size
	s.record = append(s.record[:0], uint16(number), uint16(number>>16), uint16(state.Control), uint16(state.Control>>16))
	s.record = s.dictionary.encode(s.record, state.Term)
	address := s.records.Add(s.record)
	if address == 0 {
		return 0, ErrFull
	}
	*s.addresses.At(number) = address
	s.index.add(state.hash(), address)
	s.size++
	return number, nil
}

// State returns the state with a number.
func (s *Store) State(number uint32) State {
	record := s.records.Get(s.addresses.Get(number))
	return State{s.dictionary.reader().decode(record[headerWords:]), join(record[2:])}
}
