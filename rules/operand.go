package rules

import "github.com/rewrite/rewrite/term"

// An operand is an evaluation, or else a cell to read.
type operand struct {
	evaluate evaluation
	cell
	constant term.Term  // what evaluate returns, if that is known
	sort     *term.Sort // one that the value is known to have, if any
}

func (o *operand) isConstant() bool { return !o.constant.IsNil() }

func constant(t term.Term) operand {
	return operand{evaluate: func(*Machine, frame) term.Term { return t }, constant: t}
}

func (o *operand) get(m *Machine, f frame) term.Term {
	if o.evaluate == nil {
		return o.read(f)
	}
	return o.evaluate(m, f)
}

//go:noinline
func (o operand) evaluation() evaluation {
	if at := o.cell; o.evaluate == nil {
		return func(_ *Machine, f frame) term.Term { return at.read(f) }
	}
	return o.evaluate
}

// load evaluates operands into the slots from top on, and returns the frame that starts there.
func load(m *Machine, f frame, operands []operand, top int) frame {
	g := f.plus(top)
	for i := range operands {
		switch o := &operands[i]; {
		case o.evaluate == nil:
			*g.at(i) = o.read(f)
		case o.isConstant():
			*g.at(i) = o.constant
		default:
			*g.at(i) = o.evaluate(m, f)
		}
	}
	return g
}
