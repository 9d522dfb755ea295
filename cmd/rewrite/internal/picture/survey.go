package picture

import (
	"slices"

	"github.com/rewrite/rewrite/explore"
)

// A survey is the edges of a graph near some runs. The graph works an edge out each time
// that it is asked, and may have millions, so a survey ends once it has too much to draw.
type survey struct {
	*Subject
	full   bool
	places map[int]*place
	starts int // they are the first states

	surveyed, certain int  // states, and those of them that cannot be folded
	exhausted         bool // no explored move leads to a state that it lacks
}

// A place is what is known of a state.
type place struct {
	moves    []explore.Edge
	looked   bool // moves is set
	open     bool // the search has not taken all its moves
	pinned   bool // it is never folded
	surveyed bool // its moves count among the entries of others
	entries  int
}

// mostSurveyed bounds the states that are looked at beside those of the witness.
const mostSurveyed = 200_000

func newSurvey(subject *Subject, full bool) *survey {
	s := &survey{Subject: subject, full: full, places: map[int]*place{}}
	for ; s.starts < s.Graph.Len(); s.starts++ {
		if _, reached := s.Graph.Parent(s.starts); reached {
			break
		}
	}
	for _, n := range s.Goals {
		s.place(n).pinned = true
	}
	if w := s.Witness; w != nil && len(w.Edges) > 0 {
		s.place(w.Edges[len(w.Edges)-1].To).pinned = true
	}
	return s
}

func (s *survey) place(n int) *place {
	if s.places[n] == nil {
		s.places[n] = &place{pinned: s.full || n < s.starts}
	}
	return s.places[n]
}

func (s *survey) look(n int) (p *place, err error) {
	if p = s.place(n); p.looked {
		return p, nil
	}
	if p.moves, err = s.Graph.Edges(n); err != nil {
		return nil, err
	}
	if s.Program == nil { // several matches of one rule that give one term are no choice
		p.moves = distinct(p.moves)
	}
	if p.looked = true; !s.Complete {
		explored, err := s.Graph.Explored(n)
		p.open = !explored
		return p, err
	}
	return p, nil
}

func distinct(edges []explore.Edge) []explore.Edge {
	seen := map[explore.Edge]bool{}
	return slices.DeleteFunc(edges, func(e explore.Edge) bool {
		e.Index = 0
		again := seen[e]
		seen[e] = true
		return again
	})
}

// add surveys a state, and returns its moves unless that was done before.
func (s *survey) add(n int) ([]explore.Edge, error) {
	p, err := s.look(n)
	if err != nil || p.surveyed {
		return nil, err
	}
	p.surveyed = true
	if s.surveyed++; p.pinned || len(p.moves) != 1 {
		s.certain++
	}
	for _, e := range p.moves {
		s.place(e.To).entries++
	}
	return p.moves, nil
}

// spread surveys the runs, then what is nearest to their ends, then the other starts.
func (s *survey) spread(runs []*explore.Witness) error {
	var waiting []explore.Edge
	for _, run := range runs {
		for _, n := range slices.Backward(statesOf(run)) {
			moves, err := s.add(n)
			if err != nil {
				return err
			}
			waiting = append(waiting, moves...)
		}
	}
	states, nodes := s.surveyed+mostSurveyed, s.certain+mostNodes
	for start := 0; s.surveyed < states && s.certain <= nodes; {
		n := start
		if len(waiting) > 0 {
			n, waiting = waiting[0].To, waiting[1:]
		} else if start++; n == s.starts {
			s.exhausted = true
			break
		}
		moves, err := s.add(n)
		for ; err == nil && len(moves) == 1 && !s.place(n).pinned && s.surveyed < states; moves, err = s.add(n) {
			n = moves[0].To // this will be one arc, so it is as near as one step
		}
		if err != nil {
			return err
		}
		waiting = append(waiting, moves...)
	}
	return nil
}

func statesOf(run *explore.Witness) []int {
	states := []int{run.Start}
	for _, e := range run.Edges {
		states = append(states, e.To)
	}
	return states
}

// folds reports whether a state has one way in and one way out, and nothing to show.
func (s *survey) folds(n int) bool {
	p := s.place(n)
	return p.surveyed && !p.pinned && !p.open && len(p.moves) == 1 && p.entries == 1
}

// A link is the steps from one state that is drawn to the next.
type link []explore.Edge

func (l link) from() int { return l[0].From }
func (l link) to() int   { return l[len(l)-1].To }

// follow returns the link that begins with an edge.
func (s *survey) follow(first explore.Edge) link {
	l := link{first}
	for s.folds(l.to()) {
		l = append(l, s.place(l.to()).moves[0])
	}
	return l
}

// split cuts a run after each state at which it is to stop, and the last is one.
func split(edges []explore.Edge, stop func(state int) bool) (links []link) {
	from := 0
	for i, e := range edges {
		if stop(e.To) || i == len(edges)-1 {
			links, from = append(links, edges[from:i+1]), i+1
		}
	}
	return links
}
