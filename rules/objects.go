package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// An External stands for the objects outside a configuration, such as standard input.
type External interface {
	// Handle reports whether message is for one of them. The reply, if there is one, is a
	// message whose first argument names the object that gets it in the next round.
	Handle(message term.Term) (reply term.Term, handled bool, err error)
}

// A mailbox is a name, the object that has it, and the messages for it.
type mailbox struct {
	name, object term.Term
	messages     []term.Term
}

// A round is one turn for each object of a configuration.
type round struct {
	*Rewriting
	op        *term.Op
	boxes     []*mailbox // by name
	others    []term.Term
	delivered bool
	applied   bool // a rule has, so more has happened than input and output
}

// deliver gives each object its messages, one after another, and then tries one of the
// rules that are not about one object and one message. It returns no term if nothing happened,
// and reports whether a rule applied.
func (r *Rewriting) deliver(op *term.Op, configuration term.Term) (next term.Term, applied bool) {
	d := &round{Rewriting: r, op: op}
	for _, t := range op.Elements(configuration) {
		d.sort(t)
	}
	r.replies = slices.DeleteFunc(r.replies, func(reply term.Term) bool {
		box := d.box(reply.Arg(0))
		if !box.object.IsNil() {
			box.messages, d.delivered = append(box.messages, reply), true
		}
		return !box.object.IsNil()
	})
	for _, box := range d.boxes {
		for _, message := range box.messages {
			if d.send(box, message) {
				d.delivered = true
			} else {
				d.others = append(d.others, message)
			}
		}
		if !box.object.IsNil() {
			d.others = append(d.others, box.object)
		}
	}
	if d.delivered {
		configuration = r.machine.reduce(d.op.Make(d.others...))
	}
	if next = d.try(configuration, d.op, func(p *program) bool { return messageOf(p) == nil }); next.IsNil() && d.delivered {
		next = configuration
	}
	// An object that is left alone is no configuration, so no later round would give it its reply.
	if !next.IsNil() && next.Op().Object && len(r.replies) > 0 {
		if later, applied := r.deliver(op, next); !later.IsNil() {
			return later, applied || d.applied
		}
	}
	return next, d.applied
}

func (d *round) box(name term.Term) *mailbox {
	i, found := slices.BinarySearchFunc(d.boxes, name, func(box *mailbox, name term.Term) int { return box.name.Compare(name) })
	if !found {
		d.boxes = slices.Insert(d.boxes, i, &mailbox{name: name})
	}
	return d.boxes[i]
}

func (d *round) sort(t term.Term) {
	switch op := t.Op(); {
	case op.Object && t.Len() > 0 && d.box(t.Arg(0)).object.IsNil():
		d.box(t.Arg(0)).object = t
	case op.Message && t.Len() > 0:
		box := d.box(t.Arg(0))
		box.messages = append(box.messages, t)
	default:
		d.others = append(d.others, t)
	}
}

// send reports whether a rule or an external object took the message.
func (d *round) send(box *mailbox, message term.Term) bool {
	if box.object.IsNil() {
		if d.External == nil {
			return false
		}
		reply, handled, err := d.External.Handle(message)
		if d.machine.must(reply, err); handled && !reply.IsNil() {
			d.replies = append(d.replies, d.machine.reduce(reply))
		}
		return handled
	}
	pair := d.op.Make(box.object, d.machine.reduce(message))
	result := d.try(pair, message.Op(), func(p *program) bool { return messageOf(p) == message.Op() })
	if result.IsNil() {
		return false
	}
	box.object = term.Term{}
	for _, t := range d.op.Elements(result) {
		if box.object.IsNil() && t.Op().Object && t.Len() > 0 && t.Arg(0).Equal(box.name) {
			box.object = t
		} else {
			d.others = append(d.others, t)
		}
	}
	return true
}

// try applies at the top of t one of the configuration's rules, which take turns under the name of an operator.
func (d *round) try(t term.Term, group *term.Op, wanted func(*program) bool) (result term.Term) {
	m := d.machine
	rules, fn := m.module.function(d.op).rules.all, m.module.function(group)
	first := d.fair.turn(fn, rules)
	for i := range rules {
		if p := rules[(first+i)%len(rules)]; wanted(p) {
			m.must(t, m.Apply(t, Application{Rule: p.Statement, Top: true}, func(s Step) bool {
				result = s.Result
				return false
			}))
			if !result.IsNil() {
				d.fair.took(fn, p)
				d.applied = true
				break
			}
		}
	}
	return result
}

// messageOf returns the message's operator, if p's left side is one object and one message for it.
func messageOf(p *program) *term.Op {
	if p.lhs.Shape != match.Multiset || p.LHS.Len() != 2 {
		return nil
	}
	object, message := p.LHS.Arg(0), p.LHS.Arg(1)
	if !object.Op().Object {
		object, message = message, object
	}
	if object.Op().Object && message.Op().Message && object.Len() > 0 && message.Len() > 0 && object.Arg(0).Equal(message.Arg(0)) {
		return message.Op()
	}
	return nil
}
