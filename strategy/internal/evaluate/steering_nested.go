package evaluate

import (
	"cmp"
	"slices"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// matchrew rewrites the subterms one after another, from the left.
func (w *walk) matchrew(t term.Term, top *frame) error {
	n := top.node
	if top.note != nil {
		return w.enterPart(n, top.env, top.note.index+1, w.fill(top, t), top.rest)
	}
	matches := solutions{goals: n.goals, subjects: []term.Term{t}, bindings: top.env.substitution()}
	for {
		bindings, found, err := matches.next(w.machine)
		if !found {
			return err
		}
		others := slices.DeleteFunc(slices.Clone(bindings), func(b rules.Binding) bool {
			return slices.ContainsFunc(n.Variables, b.Variable.Equal)
		})
		context := matches.first.Replace(instantiate(n.Pattern, others))
		if context.IsVar() {
			// The subterm is the whole term, so there is nothing to put back.
			w.then(t, w.environment(bindings), top.rest, n.operands[0])
		} else if err := w.enterPart(n, w.environment(bindings), 0, context, top.rest); err != nil {
			return err
		}
	}
}

// enterPart goes on with the index-th subterm, or with the whole once all are done.
func (w *walk) enterPart(n *node, env *environment, index int, context term.Term, rest *frame) error {
	next, nodes := context, n.operands[index:min(index+1, len(n.operands))]
	if len(nodes) > 0 {
		next, rest = lookup(env.substitution(), n.Variables[index]), w.pushNote(n, env, note{index: index}, context, rest)
	}
	next, err := w.machine.Reduce(next)
	w.then(next, env, rest, nodes...)
	return err
}

// fill puts t in the place of the subterm that the matchrew of f is rewriting.
func (w *walk) fill(f *frame, t term.Term) term.Term {
	return instantiate(w.term(f.note.context), rules.Substitution{{Variable: f.node.Variables[f.note.index], Value: t}})
}

// one looks ahead for a way through its operand, and then allows only that way.
func (w *walk) one(t term.Term, top *frame) error {
	if top.note != nil {
		var failure error
		_, err := w.nth(t, top.note.inner, top.note.index, func(step rules.Step, _ Control) { failure = w.take(step, top.rest) })
		return cmp.Or(err, failure)
	}
	rewrites := w.machine.Rewrites
	path, err := w.firstPath(t, w.number(w.push(top.node.operands[0], top.env, nil), term.Term{}))
	w.machine.Rewrites = rewrites
	if len(path) > 0 {
		rest := top.rest
		for _, fork := range slices.Backward(path[:len(path)-1]) {
			rest = w.pushNote(top.node, nil, note{index: fork.taken - 1, inner: fork.control}, term.Term{}, rest)
		}
		w.then(t, nil, rest)
	}
	return err
}

// nth calls use with the index-th step from t, if there is one.
func (w *walk) nth(t term.Term, c Control, index int, use func(rules.Step, Control)) (mayEnd bool, err error) {
	return w.Next(w.machine, t, c, func(step rules.Step, next Control) bool {
		if index == 0 {
			use(step, next)
		}
		index--
		return index >= 0
	})
}

// A fork is a state on a path, and how many of its steps have been tried.
type fork struct {
	subject term.Term
	control Control
	taken   int
	steps   []fork
}

// firstPath searches depth first for a state where the strategy may end.
// The path includes that state; it is empty if there is none.
func (w *walk) firstPath(t term.Term, c Control) ([]fork, error) {
	type state struct {
		subject termID
		control Control
	}
	var terms termTable
	seen := map[state]bool{{terms.id(t), c}: true}
	path := []fork{{subject: t, control: c}}
	for len(path) > 0 {
		here := &path[len(path)-1]
		if here.taken == 0 {
			mayEnd, err := w.Next(w.machine, here.subject, here.control, func(step rules.Step, next Control) bool {
				here.steps = append(here.steps, fork{subject: step.Result, control: next})
				return true
			})
			if err != nil {
				return nil, err
			}
			if mayEnd {
				return path, nil
			}
		}
		if here.taken == len(here.steps) {
			path = path[:len(path)-1]
			continue
		}
		next := here.steps[here.taken]
		here.taken++
		if key := (state{terms.id(next.subject), next.control}); !seen[key] {
			seen[key] = true
			path = append(path, next)
		}
	}
	return nil, nil
}
