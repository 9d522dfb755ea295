package arena

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// A program is the code for one subject and everything that it can call.
type program struct {
	code []instruction
	// For each instruction: the equation it comes from, and the registers below 64 that are read later.
	origins []origin
	live    []uint64
	// lists holds the registers of instructions with many operands, and jump tables.
	lists []int32
	// static is the start of the heap: the ground terms of right sides.
	static      []word
	operators   []*operator // by symbol
	connectives []connective
	subject     []subjectNode
	frameSize   int // the largest
}

type origin struct {
	operator *operator
	equation int
}

// A role is how the machine treats an operator.
type role uint8

const (
	constructor role = iota
	function
	equality
	branch
	truthTable
)

type operator struct {
	*term.Op
	symbol    symbol
	role      role
	equations []Equation
	entry     label // 0 until its code is asked for
}

// A label is a place in the code that may not be known yet.
type label = int32

// Every program starts with these two instructions.
const (
	giveUp label = iota
	halt
)

// A decision tree can be exponentially larger than its equations. Compiling is given up
// when it has taken maxEffort steps, which is a fraction of a second.
const (
	maxEffort  = 1 << 22
	maxNesting = 1 << 14 // of a term in an equation
)

type compiler struct {
	program
	engine   Engine
	byOp     map[*term.Op]*operator
	queue    []*operator // whose code is still to be written
	labels   []int
	aliases  [][2]label
	switches []pendingSwitch
	grounds  map[string]word
	origin   origin
	effort   int
	nesting  int
}

// declined unwinds the compiler from wherever it meets something that does not fit.
type declined struct{}

func require(fits bool) {
	if !fits {
		panic(declined{})
	}
}

func compile(engine Engine, subject term.Term) (p *program, ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (declined{}) {
			panic(r)
		}
	}()
	c := &compiler{engine: engine, byOp: map[*term.Op]*operator{}, grounds: map[string]word{}}
	c.operators = make([]*operator, firstSymbol)
	c.static = make([]word, 1) // no term's cells are at 0
	for _, op := range []opcode{opGiveUp, opHalt} {
		c.place(c.newLabel())
		c.emit(instruction{op: op})
	}
	c.importSubject(subject)
	for i := 0; i < len(c.queue); i++ {
		c.function(c.queue[i])
	}
	c.link()
	return &c.program, true
}

func (c *compiler) spend(effort int) {
	c.effort += effort
	require(c.effort < maxEffort)
}

// operator returns what is known of the top of t, and declines if the machine cannot run it.
func (c *compiler) operator(t term.Term) *operator {
	op := t.Op()
	if o := c.byOp[op]; o != nil {
		return o
	}
	require(!t.IsVar() && !op.Memo && op.Numbers() == nil && len(c.operators) < maxSymbols)
	equations, ok := c.engine.Equations(op)
	require(ok)
	o := &operator{Op: op, symbol: symbol(len(c.operators)), equations: equations}
	hook := ""
	if op.Hook != nil {
		hook = op.Hook.Name
	}
	switch {
	case hook == "BranchSymbol":
		o.role = branch
		require(op.Arity() == 3 && len(equations) == 0)
	case hook == "EqualitySymbol":
		o.role = equality
		require(op.Arity() == 2 && len(equations) == 0 && len(op.Strategy) == 0)
	case hook != "" && hook != "SystemTrue" && hook != "SystemFalse" || len(op.Strategy) > 0:
		require(false)
	case !op.IsFree():
		o.role = truthTable
	case len(equations) > 0:
		o.role = function
		fallthrough
	default:
		require(len(op.Decls) == 1)
	}
	c.byOp[op] = o
	c.operators = append(c.operators, o)
	return o
}

// hooked returns a constant that the hook of a built-in operator names.
func (c *compiler) hooked(o *operator, name string) word {
	return c.constant(o.Hook.Terms[name])
}

func (c *compiler) constant(t term.Term) word {
	require(!t.IsNil() && t.Len() == 0 && c.operator(t).role == constructor)
	return word(c.operator(t).symbol)
}

// entry returns the label of the code that applies o to the registers of a new frame.
func (c *compiler) entry(o *operator) label {
	if o.entry == 0 {
		o.entry = c.newLabel()
		c.queue = append(c.queue, o)
	}
	return o.entry
}

func (c *compiler) function(o *operator) {
	c.place(o.entry)
	c.origin = origin{operator: o}
	var f frame
	args := make([]operand, o.Arity())
	for i := range args {
		args[i].register = c.allocate(&f, 1)
	}
	if o.role == equality {
		c.deliver(&f, c.equals(&f, o, args[0], args[1]), exit{})
		return
	}
	c.stride(&f, o)
	c.apply(f, o, args, exit{})
}

func (c *compiler) newLabel() label {
	c.labels = append(c.labels, -1)
	return label(len(c.labels) - 1)
}

func (c *compiler) place(l label) { c.labels[l] = len(c.code) }

// alias makes l another name for a label that is placed later.
func (c *compiler) alias(l, other label) { c.aliases = append(c.aliases, [2]label{l, other}) }

func (c *compiler) emit(in instruction) {
	c.spend(8)
	c.code = append(c.code, in)
	c.origins = append(c.origins, c.origin)
}

// withOperands returns in with its operands set, in its own fields if it has few enough.
func (c *compiler) withOperands(in instruction, registers []register) instruction {
	in.n = uint16(len(registers))
	if in.op.flow().listed {
		in.list = int32(len(c.lists))
		for _, r := range registers {
			c.lists = append(c.lists, int32(r))
		}
		return in
	}
	registers = slices.Concat(registers, []register{0, 0, 0, 0})
	in.a, in.b, in.c, in.d = registers[0], registers[1], registers[2], registers[3]
	return in
}
