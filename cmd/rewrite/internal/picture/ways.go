package picture

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/strategy"
)

// ways writes the steps of a shortest way to each node, and those of the witness. The ways
// form a tree, which is cut into legs at the nodes and at its forks, so no step is written twice.
type ways struct {
	*Picture
	page    *page.Page
	graph   page.Graph
	stops   map[int]bool
	endings map[int]*page.Ending
	arrival map[int]int // the leg to a stop
	links   []link      // of each leg
}

func (p *Picture) writePage(out io.Writer) error {
	var svg strings.Builder
	if err := p.writeSVG(&svg); err != nil {
		return err
	}
	w := &ways{Picture: p, page: page.New(out, p.Subject.Subject), graph: page.Graph{SVG: svg.String()},
		stops: map[int]bool{}, endings: map[int]*page.Ending{}, arrival: map[int]int{}}
	w.findStops()
	for _, n := range p.nodes {
		leg, err := w.wayTo(n.number)
		if err != nil {
			return err
		}
		w.graph.States = append(w.graph.States, page.Stop{Number: n.number, Leg: leg, Exits: p.exits(n)})
	}
	if p.Witness != nil {
		w.graph.Witness = []int{w.arrival[p.Witness.Start]}
		for _, l := range split(p.Witness.Edges, func(n int) bool { return w.stops[n] }) {
			leg, err := w.leg(l)
			if err != nil {
				return err
			}
			w.graph.Witness = append(w.graph.Witness, leg)
		}
	}
	w.page.Close(&w.graph)
	return nil
}

func (p *Picture) exits(n *node) (exits []page.Exit) {
	for _, a := range p.arcs {
		if a.from == n {
			var words []string
			for _, l := range a.lines {
				words = append(words, l.text)
			}
			exits = append(exits, page.Exit{To: a.to.number, Label: strings.Join(words, " ")})
		}
	}
	return exits
}

func (w *ways) findStops() {
	passed := map[int]bool{}
	for _, n := range w.nodes {
		w.stops[n.number], w.endings[n.number] = true, n.ending
		at, reached := n.number, true
		for ; reached && !passed[at]; at, reached = w.Graph.Parent(at) {
			passed[at] = true
		}
		if reached {
			w.stops[at] = true
		}
	}
}

// wayTo returns the last leg of a shortest way to a stop.
func (w *ways) wayTo(n int) (leg int, err error) {
	if leg, known := w.arrival[n]; known {
		return leg, nil
	}
	var l link
	for at := n; at == n || !w.stops[at]; {
		parent, reached := w.Graph.Parent(at)
		if !reached {
			break
		}
		edges, err := w.Graph.Edges(parent)
		i := slices.IndexFunc(edges, func(e explore.Edge) bool { return e.To == at })
		if i < 0 {
			return 0, cmp.Or(err, errors.New("a state has other moves than it had when it was explored"))
		}
		l, at = append(l, edges[i]), parent
	}
	if slices.Reverse(l); len(l) == 0 {
		w.page.Resume(w.Graph.State(n))
		w.page.Add(page.Frame{Step: strategy.Step{Result: w.Graph.State(n), Thread: strategy.NoThread}, Ending: w.endings[n]})
		w.arrival[n] = w.cut(-1, n, nil)
		return w.arrival[n], nil
	}
	before, err := w.wayTo(l.from())
	if err == nil {
		leg, err = w.leg(l)
	}
	if err == nil {
		w.arrival[n], w.graph.Legs[leg].Before = leg, before
	}
	return leg, err
}

// leg writes the steps of a link, unless they have been written.
func (w *ways) leg(l link) (int, error) {
	if leg := slices.IndexFunc(w.links, func(other link) bool { return slices.Equal(l, other) }); leg >= 0 {
		return leg, nil
	}
	w.page.Resume(w.Graph.State(l.from()))
	for _, e := range l {
		frame, err := w.Step(e)
		if err != nil {
			return 0, err
		}
		frame.Printed, frame.Ending = frame.Output, w.endings[e.To]
		w.page.Add(frame)
	}
	return w.cut(l.from(), l.to(), l), nil
}

func (w *ways) cut(from, to int, l link) int {
	w.links = append(w.links, l)
	w.graph.Legs = append(w.graph.Legs, page.Leg{From: from, To: to, Before: -1, Chunks: w.page.Cut()})
	return len(w.graph.Legs) - 1
}
