package term

import "sync"

// A NameOrder ranks names by when they were first seen. Maude orders the variables of a
// sort that way, over a whole session, so the signatures of a session share one.
// The zero value is ready, and safe for many goroutines.
type NameOrder struct {
	mutex sync.Mutex
	ranks map[string]int
}

// Rank returns the place of name, which is the last if the name is new.
func (o *NameOrder) Rank(name string) int {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	rank, seen := o.ranks[name]
	if !seen {
		if o.ranks == nil {
			o.ranks = make(map[string]int, 400)
		}
		rank = len(o.ranks)
		o.ranks[name] = rank
	}
	return rank
}

// OrderVariables says how to order the variables, of which there must be none yet.
func (s *Signature) OrderVariables(order *NameOrder) { s.variables.order = order }
