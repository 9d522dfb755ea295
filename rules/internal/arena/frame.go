package arena

import (
	"encoding/binary"
	"slices"

	"github.com/rewrite/rewrite/term"
)

// An operand is a ground term that is known while compiling, or else a register.
type operand struct {
	ground   word
	register register
}

// A frame is what the compiler knows of the registers at one place in the code.
// Code that branches gives a copy to each branch.
type frame struct {
	top       register // the first free one
	variables *binding
	values    *value
	// attempt identifies the equation being tried, and the values that it has paid for.
	attempt *attempt
	paid    *payment
}

type binding struct {
	variable term.Term
	operand  operand
	earlier  *binding
}

// A value says that an operator's result on some operands has been computed.
type value struct {
	symbol  symbol
	args    []operand
	choice  term.Term // instead of those two, an if_then_else_fi as its equation has it
	result  operand
	earlier *value

	// Maude shares equal subterms within one equation only. For another equation to use
	// the value and still report Maude's count, the rewrites that it took must be known.
	owner    *attempt // nil if it took none
	measured bool
	cost     register
}

type attempt struct {
	// others are the equations to try if this one's first test fails, until that test is written.
	others []row
}

type payment struct {
	value   *value
	earlier *payment
}

func (c *compiler) allocate(f *frame, registers int) register {
	first := f.top
	require(int(first)+registers < maxFrame)
	f.top += register(registers)
	c.frameSize = max(c.frameSize, int(f.top))
	return first
}

func (f *frame) bind(variable term.Term, o operand) { f.variables = &binding{variable, o, f.variables} }

func (f *frame) lookUp(variable term.Term) (operand, bool) {
	for b := f.variables; b != nil; b = b.earlier {
		if b.variable.Equal(variable) {
			return b.operand, true
		}
	}
	return operand{}, false
}

func (f *frame) remember(v value) {
	v.earlier = f.values
	f.values = &v
}

// recall returns o(args) if that has been computed, and charges for it where Maude would compute it again.
func (c *compiler) recall(f *frame, o *operator, args []operand) (operand, bool) {
	for v := f.values; v != nil; v = v.earlier {
		c.spend(1)
		if v.symbol != o.symbol || !slices.Equal(v.args, args) {
			continue
		}
		if v.owner == nil || v.owner == f.attempt || f.hasPaid(v) {
			return v.result, true
		}
		if v.measured {
			c.emit(instruction{op: opCharge, a: v.cost})
			f.paid = &payment{v, f.paid}
			return v.result, true
		}
	}
	return operand{}, false
}

func (f *frame) recallChoice(t term.Term) (operand, bool) {
	for v := f.values; v != nil; v = v.earlier {
		if v.owner == f.attempt && v.choice.Equal(t) {
			return v.result, true
		}
	}
	return operand{}, false
}

func (f *frame) hasPaid(v *value) bool {
	for p := f.paid; p != nil; p = p.earlier {
		if p.value == v {
			return true
		}
	}
	return false
}

// begin starts an attempt, which shares no rewrites with those before it.
func (f *frame) begin(others []row) { f.attempt, f.paid = &attempt{others}, nil }

// load puts operands into registers.
func (c *compiler) load(f *frame, operands ...operand) []register {
	registers := make([]register, len(operands))
	for i, o := range operands {
		if registers[i] = o.register; o.ground != 0 {
			registers[i] = c.allocate(f, 1)
			c.emit(instruction{op: opConstant, dst: registers[i], k: o.ground})
		}
	}
	return registers
}

// ground returns o(args), built once in the static part of the heap, if all of args are ground.
func (c *compiler) ground(o *operator, args []operand) (operand, bool) {
	key := binary.LittleEndian.AppendUint16(nil, uint16(o.symbol))
	for _, arg := range args {
		if arg.ground == 0 {
			return operand{}, false
		}
		key = binary.LittleEndian.AppendUint64(key, uint64(arg.ground))
	}
	switch {
	case len(args) == 0:
		return operand{ground: word(o.symbol)}, true
	case len(args) == 1 && args[0].ground.extendsTo(o.symbol):
		return operand{ground: args[0].ground + oneMore}, true
	}
	w, ok := c.grounds[string(key)]
	if !ok {
		w = makeWord(o.symbol, len(c.static))
		for _, arg := range args {
			c.static = append(c.static, arg.ground)
		}
		c.grounds[string(key)] = w
	}
	return operand{ground: w}, true
}

// isConstant reports whether o is known to be a term without arguments.
func (o operand) isConstant() bool { return o.ground != 0 && o.ground.cells() == 0 }
