package picture

import (
	"slices"

	"github.com/rewrite/rewrite/explore"
)

const (
	// A graph that folds to no more than this is drawn whole.
	mostNodes, mostLinks = 300, 900

	// Of a larger one, this much is drawn: a part must be read without the whole.
	partNodes, partLinks, partRadius = 70, 200, 12

	// Of a run that is too long for that, so many states at each end.
	runHead, runTail = 5, 12

	mostSights = 8
)

// A part is the states and links that are drawn.
type part struct {
	*survey
	whole     bool
	drawn     map[int]bool
	links     []link
	taken     map[move]bool // the first moves of the links and leaps
	witnessed map[move]bool // those of them that the witness takes
	leaps     []link        // over the middle of a long run
	sights    int           // how many runs to the Goals and Sights it has
}

// A move names an edge.
type move struct{ from, index int }

func moveOf(e explore.Edge) move { return move{e.From, e.Index} }

func choose(subject *Subject, full bool) (*part, error) {
	s := newSurvey(subject, full)
	runs, err := s.runs()
	if err == nil {
		err = s.spread(runs)
	}
	if err != nil {
		return nil, err
	}
	if s.exhausted {
		p := s.newPart()
		if s.Witness != nil {
			for _, e := range s.Witness.Edges {
				p.witnessed[moveOf(e)] = true
			}
		}
		if err := p.grow(nil, mostNodes, mostLinks, mostNodes); err != nil || p.whole {
			return p, err
		}
	}
	p := s.newPart()
	var spine []int
	for i, run := range runs {
		if i > 0 && len(p.drawn) > partNodes*3/4 {
			break
		}
		spine, p.sights = append(spine, p.addRun(run)...), i+1
	}
	err = p.grow(spine, max(partNodes, len(p.drawn)), len(p.links)+partLinks, partRadius)
	p.whole = false
	return p, err
}

func (s *survey) newPart() *part {
	return &part{survey: s, drawn: map[int]bool{}, taken: map[move]bool{}, witnessed: map[move]bool{}}
}

// runs returns what a part is drawn around: the witness, and shortest ways to a few other states.
func (s *survey) runs() (runs []*explore.Witness, err error) {
	targets := s.Sights
	if s.Witness != nil {
		runs, targets = append(runs, s.Witness), s.Goals[min(1, len(s.Goals)):]
	}
	room := mostSurveyed
	for _, n := range targets[:min(len(targets), mostSights)] {
		for at, reached := s.Graph.Parent(n); reached && room >= 0; at, reached = s.Graph.Parent(at) {
			room--
		}
		if room < 0 {
			break
		}
		run, err := s.Graph.WitnessTo(n)
		if err != nil {
			return nil, err
		}
		runs, s.place(n).pinned = append(runs, run), true
	}
	return runs, nil
}

// addRun draws a run, and returns its states from the last to the first.
func (p *part) addRun(run *explore.Witness) []int {
	links := split(run.Edges, func(n int) bool { return !p.folds(n) })
	states := []int{run.Start}
	var leap link
	for i, l := range links {
		middle := len(links) >= partNodes && i >= runHead && i < len(links)-runTail
		switch leap = append(leap, l...); {
		case middle && l.to() != links[len(links)-1].to(): // a lasso needs the state that it comes back to
			continue
		case len(leap) > len(l):
			p.leaps, p.taken[moveOf(leap[0])] = append(p.leaps, leap), true
		default:
			p.addLink(l)
		}
		if run == p.Witness {
			p.witnessed[moveOf(leap[0])] = true
		}
		states, leap = append(states, l.to()), nil
	}
	for _, n := range states {
		p.drawn[n] = true
	}
	slices.Reverse(states)
	return states
}

func (p *part) addLink(l link) {
	if first := moveOf(l[0]); !p.taken[first] {
		p.taken[first], p.links = true, append(p.links, l)
	}
}

// grow adds what is nearest to some states that are drawn, and then the other starts.
func (p *part) grow(waiting []int, nodes, links, radius int) error {
	p.whole = true
	distance := map[int]int{}
	for start := 0; len(waiting) > 0 || start < p.starts; {
		if len(waiting) == 0 {
			if start++; p.drawn[start-1] {
				continue
			}
			if len(p.drawn) >= nodes {
				p.whole = false
				break
			}
			p.drawn[start-1], waiting = true, append(waiting, start-1)
		}
		place, err := p.look(waiting[0])
		if err != nil {
			return err
		}
		further := distance[waiting[0]] + 1
		waiting = waiting[1:]
		for _, e := range place.moves {
			if p.taken[moveOf(e)] {
				continue
			}
			l := p.follow(e)
			if len(p.links) >= links || !p.drawn[l.to()] && (len(p.drawn) >= nodes || further > radius || !place.surveyed) {
				p.whole = false
				continue
			}
			if p.addLink(l); !p.drawn[l.to()] {
				p.drawn[l.to()], distance[l.to()], waiting = true, further, append(waiting, l.to())
			}
		}
	}
	return nil
}

// hidden counts the moves of a state that are not drawn.
func (p *part) hidden(n int) (count int) {
	for _, e := range p.place(n).moves {
		if !p.taken[moveOf(e)] {
			count++
		}
	}
	return count
}

// shown counts the states that are drawn or folded into an arc.
func (p *part) shown() int {
	folded := map[int]bool{}
	for _, l := range p.links {
		for _, e := range l[1:] {
			folded[e.From] = true
		}
	}
	return len(p.drawn) + len(folded)
}
