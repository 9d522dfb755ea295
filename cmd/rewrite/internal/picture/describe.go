package picture

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

// A node is a state that is drawn.
type node struct {
	number  int
	kind    kind
	witness bool // the witness comes through it
	open    bool // it has moves that are not drawn
	ending  *page.Ending
	lines   []line
	box
}

// A kind decides a node's shape and colour.
type kind string

const (
	plain   kind = "plain"
	start   kind = "start"
	done    kind = "done"
	abort   kind = "abort"   // or stuck
	stopped kind = "stopped" // by a strategy
	goal    kind = "goal"
)

// An arc is all the links from one node to another.
type arc struct {
	from, to *node
	witness  bool
	leaps    bool // over states that are left out
	lines    []line

	returns bool // it runs against the flow
	label   box
	curve   []point // cubic Bézier segments, which end where the arrowhead begins
}

// A line is some text, and the class that gives it its style.
type line struct{ class, text string }

// Limits on text, in columns and lines.
const (
	nodeColumns, arcColumns = 40, 30
	mostThreads, mostLines  = 4, 5
	mostLabels              = 3 // on one arc
	mostRead                = 100
)

func describe(part *part) (*Picture, error) {
	p := &Picture{Subject: part.Subject}
	nodes := map[int]*node{}
	var contents []Contents
	for _, n := range slices.Sorted(maps.Keys(part.drawn)) {
		nodes[n] = &node{number: n}
		p.nodes, contents = append(p.nodes, nodes[n]), append(contents, p.Contents(n))
	}
	if p.Witness != nil {
		nodes[p.Witness.Start].witness = true
	}
	varying := varyingNames(contents)
	// A search may have been stopped for a state whose next step takes for ever.
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	for i, n := range p.nodes {
		if place := part.place(n.number); place.open && len(place.moves) == 0 {
			place.open = !p.Halts(ctx, n.number)
		}
		if err := n.describe(part, contents[i].lines(varying)); err != nil {
			return nil, err
		}
	}

	arcs, labels := map[[2]int]*arc{}, map[*arc][][]line{}
	for i, l := range slices.Concat(part.links, part.leaps) {
		a := arcs[[2]int{l.from(), l.to()}]
		if a == nil {
			a = &arc{from: nodes[l.from()], to: nodes[l.to()]}
			arcs[[2]int{l.from(), l.to()}], p.arcs = a, append(p.arcs, a)
		}
		label, err := p.label(l, len(part.place(l.from()).moves) > 1)
		if err != nil {
			return nil, err
		}
		if i >= len(part.links) {
			a.leaps, label = true, append(label, line{"aside", "states left out"})
		} else if len(l) > 1 {
			p.folded = true
		}
		at := len(labels[a])
		if part.witnessed[moveOf(l[0])] {
			a.witness, a.to.witness, at = true, true, 0
			for i := range label {
				label[i].class += " taken"
			}
		}
		labels[a] = slices.Insert(labels[a], at, label)
	}
	for _, a := range p.arcs {
		a.lines = alternatives(labels[a])
	}
	p.LeftOut = part.leftOut()
	return p, nil
}

func (n *node) describe(part *part, body []line) (err error) {
	place := part.place(n.number)
	n.kind = plain
	var words []string
	if n.number < part.starts {
		n.kind, words = start, append(words, "start")
	}
	if len(place.moves) == 0 && !place.open {
		if n.ending, err = part.Ending(n.number); err != nil {
			return err
		}
		n.kind, words = kindOf(n.ending), append(words, n.ending.Text)
	}
	if slices.Contains(part.Goals, n.number) {
		if words = append(words, part.Goal); n.kind != abort {
			n.kind = goal
		}
		ending := *cmp.Or(n.ending, &page.Ending{})
		ending.Kind, ending.Text = string(n.kind), strings.Join(words, ", ")
		n.ending = &ending
	}
	heading := "state " + strconv.Itoa(n.number)
	if len(words) == 0 {
		n.lines = []line{{"number", heading}}
	} else {
		n.lines = wrap("heading", strings.Fields(heading+": "+strings.Join(words, ", ")))
	}
	n.lines = append(n.lines, body...)
	if hidden := part.hidden(n.number); hidden > 0 {
		n.open, n.lines = true, append(n.lines, line{"aside", source.Count(hidden, "move") + " not drawn"})
	} else if place.open && len(place.moves) > 0 {
		n.open, n.lines = true, append(n.lines, line{"aside", "explored in part"})
	} else if place.open {
		n.open, n.lines = true, append(n.lines, line{"aside", "not explored further"})
	}
	return nil
}

func kindOf(ending *page.Ending) kind {
	switch language.StatusKind(ending.Kind) {
	case language.Done:
		return done
	case language.Aborted, language.Stuck:
		return abort
	}
	return stopped
}

// varyingNames returns the variables that do not have one value in all the states.
func varyingNames(contents []Contents) map[string]bool {
	first, varying := map[string]string{}, map[string]bool{}
	for _, c := range contents {
		for _, e := range c.Memory {
			if varying[e.Name] {
				continue
			}
			if value, seen := first[e.Name]; !seen {
				first[e.Name] = e.Value.String()
			} else if value != e.Value.String() {
				varying[e.Name] = true
			}
		}
	}
	return varying
}

// lines returns the text of a state. If the memory is too long, what varies comes first.
func (c Contents) lines(varying map[string]bool) (lines []line) {
	for i, statement := range c.Next {
		if i == mostThreads-1 && len(c.Next) > mostThreads {
			lines = append(lines, line{"aside", fmt.Sprintf("and %d more threads", len(c.Next)-i)})
			break
		}
		number := strconv.Itoa(statement.Line()) + ": "
		lines = append(lines, line{"statement", number + trace.OneLine(statement, nodeColumns-len(number))})
	}
	if c.Term != "" {
		return wrap("memory", strings.Split(c.Term, " "))
	}
	memory := wrapMemory(c.Memory)
	if len(memory) == mostLines && strings.HasSuffix(memory[mostLines-1].text, "…") {
		constant := func(e language.Entry) bool { return !varying[e.Name] }
		varies := func(e language.Entry) bool { return varying[e.Name] }
		memory = wrapMemory(append(slices.DeleteFunc(slices.Clone(c.Memory), constant), slices.DeleteFunc(c.Memory, varies)...))
	}
	return append(lines, memory...)
}

func wrapMemory(memory []language.Entry) []line {
	var words []string
	for i, e := range memory[:min(len(memory), mostLines*nodeColumns)] {
		text := source.Abridge(e.String(), 2*nodeColumns-4)
		if i < len(memory)-1 {
			text += ","
		}
		if source.Width(text) > nodeColumns {
			words = append(words, strings.Split(text, " ")...)
		} else {
			words = append(words, text)
		}
	}
	return wrap("memory", words)
}

// wrap fills a node's lines with words.
func wrap(class string, words []string) (lines []line) {
	for _, text := range fill(words, nodeColumns, mostLines) {
		lines = append(lines, line{class, text})
	}
	return lines
}

// fill breaks words into at most so many lines. A word that no line can hold is broken too.
func fill(words []string, columns, most int) (lines []string) {
	for _, word := range words {
		word = source.Visible(word)
		if last := len(lines) - 1; last >= 0 && source.Width(lines[last])+1+source.Width(word) <= columns {
			lines[last] += " " + word
			continue
		}
		for ; word != ""; word = word[len(lines[len(lines)-1]):] {
			if len(lines) == most {
				lines[most-1] = source.Abridge(lines[most-1]+" "+word, columns)
				return lines
			}
			if source.Width(word) <= columns {
				lines = append(lines, word)
			} else {
				lines = append(lines, strings.TrimSuffix(source.Abridge(word, columns), "…"))
			}
		}
	}
	return lines
}

// label says who takes the steps of a link, by which rules, and what they read and print.
// If the first step is a choice that neither a thread nor the input explains, it gives the guard.
func (p *Picture) label(l link, choice bool) ([]line, error) {
	var rules, threads, input []string
	var output strings.Builder
	var guard string
	for i, e := range l {
		if e.Rule != nil {
			rules = append(rules, p.Label(e.Rule))
		}
		if thread := strconv.Itoa(e.Thread); e.Thread >= 0 && !slices.Contains(threads, thread) {
			threads = append(threads, thread)
		}
		if output.Len() < 4*arcColumns {
			output.WriteString(e.Output[:min(len(e.Output), 8*arcColumns)])
		}
		if i < mostRead && p.Program != nil {
			step, err := p.Step(e)
			if err != nil {
				return nil, err
			}
			if i == 0 && choice && e.Thread < 0 && len(step.Input) == 0 && step.Statement.File != nil {
				guard = trace.OneLine(step.Statement, arcColumns)
			}
			for _, text := range step.Input {
				input = append(input, strconv.Quote(text))
			}
		}
	}
	var lines []line
	add := func(class, text string) {
		lines = append(lines, line{class, source.Abridge(source.Visible(text), arcColumns)})
	}
	if guard != "" {
		add("chooser", guard)
	}
	switch len(threads) {
	case 0:
	case 1:
		add("chooser", "thread "+threads[0])
	default:
		add("chooser", "threads "+strings.Join(threads, ", "))
	}
	switch all := strings.Join(rules[:min(len(rules), arcColumns)], ", "); {
	case len(rules) == 0:
		add("aside", "input ends the run")
	case len(rules) == 1 || source.Width(all) <= arcColumns:
		add("rule", all)
	default:
		add("rule", rules[0]+" … "+rules[len(rules)-1])
		add("aside", source.Count(len(rules), "step"))
	}
	if len(input) > 0 {
		add("effect", "reads "+strings.Join(input, ", "))
	}
	if output.Len() > 0 {
		add("effect", "prints "+strconv.Quote(output.String()))
	}
	return lines, nil
}

// alternatives joins the labels of links that have the same ends.
func alternatives(labels [][]line) (lines []line) {
	sameText := func(a, b line) bool { return a.text == b.text }
	var different [][]line
	for _, label := range labels {
		if !slices.ContainsFunc(different, func(other []line) bool { return slices.EqualFunc(label, other, sameText) }) {
			different = append(different, label)
		}
	}
	for i, label := range different {
		if i == mostLabels-1 && len(different) > mostLabels {
			return append(lines, line{"aside", fmt.Sprintf("or %d other ways", len(different)-i)})
		}
		if i > 0 {
			label[0].text = "or " + label[0].text
		}
		lines = append(lines, label...)
	}
	return lines
}

func (p *part) leftOut() string {
	if p.whole {
		return ""
	}
	around := "the states nearest to the start"
	switch {
	case p.Witness != nil:
		around = "the witness and the states around it"
	case p.sights == 1:
		around = "a shortest run to an end and the states around it"
	case p.sights > 1:
		around = fmt.Sprintf("shortest runs to %d ends and the states around them", p.sights)
	}
	left := "some transitions are"
	if shown := p.shown(); shown < p.Graph.Len() {
		left = fmt.Sprintf("%d of the %d states are", p.Graph.Len()-shown, p.Graph.Len())
	}
	return fmt.Sprintf("the graph is too large to draw whole: this is %s, and %s left out", around, left)
}

// remarks are the sentences under the title.
func (p *Picture) remarks() (remarks []string) {
	if p.folded {
		remarks = append(remarks, "Steps without a choice are folded into one arrow.")
	}
	if p.LeftOut != "" {
		remarks = append(remarks, strings.ToUpper(p.LeftOut[:1])+p.LeftOut[1:]+".")
	}
	return remarks
}
