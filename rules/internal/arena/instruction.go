package arena

import "unsafe"

// A register is a place in the current frame. A frame starts with the arguments, and
// registers are taken in order, so all below an instruction's dst hold proper words.
type register = uint16

type opcode uint8

// In these descriptions a, b, c and d are registers, and "else" jumps to alt.
const (
	opGiveUp opcode = iota
	opHalt

	opIsConstant // count; a is k, else
	opIsUnary    // a is sym(x): dst = x, else
	opIsBinary   // a is sym(x, y): dst… = x, y, else
	opIsNode     // a is sym(…), with n arguments: dst… = those, else
	opSwitch     // jump by the symbol of a, through the table at list
	opSwitchRun  // a is sym^i(x), where i ≤ n and x has another top: dst = x, jump by i through the table at list, else
	opIsEqual    // count; a equals b, else
	opIsUnequal  // count; a differs from b, else
	opIsNot      // count; a is not the constant k, else

	opConstant   // dst = k
	opUnary      // dst = sym(a)
	opBinary     // dst = sym(a, b)
	opNode       // dst = sym(the n registers at list)
	opShorten    // dst = a, less k from its run
	opEquals     // count; dst = if a equals b then the constant sym else the constant other
	opEqualsK    // count; dst = if a is k then the constant sym else the constant other
	opConnective // dst = the row for the n registers at list, in truth table k
	opYield      // count; dst = a; jump to alt
	opYieldK     // count; dst = k; jump to alt

	opCall1 // dst = the function at alt, applied to a; k is the return word
	opCall2
	opCall3
	opCall  // … applied to the n registers at list
	opTail1 // count; the function at alt, applied to a, takes over the frame
	opTail2
	opTail3
	opTail4
	opTail

	opReturn       // count; return a
	opReturnK      // count; return k
	opReturnUnary  // count; return sym(a)
	opReturnBinary // count; return sym(a, b)

	opStride // take sym off a and other off b while both can; dst = how often; count that; if never, jump to alt
	opWrap   // a = sym^b(a)

	opStartCost // dst = the rewrites so far
	opEndCost   // a = the rewrites since a
	opCharge    // count a
)

// An instruction that counts adds its rewrites to the machine's.
type instruction struct {
	op              opcode
	rewrites        uint8
	n               uint16
	dst, a, b, c, d register
	sym             symbol
	other           symbol
	// alt is a label while compiling, and then a distance in bytes from this instruction.
	alt  int32
	list int32 // an index into the program's lists
	k    word
}

const instructionSize = int(unsafe.Sizeof(instruction{}))

func (in *instruction) jump(distance int32) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), distance))
}

func (in *instruction) next() *instruction { return in.jump(int32(instructionSize)) }

// A flow is what the analysis of live registers needs to know of an opcode.
type flow struct {
	reads    int  // how many of a, b, c and d
	listed   bool // whether it reads the registers at list
	branches bool // to alt, within the function
	ends     bool // whether the next instruction is never reached from it
}

func (op opcode) flow() flow {
	switch op {
	case opIsConstant, opIsUnary, opIsBinary, opIsNode, opIsNot:
		return flow{reads: 1, branches: true}
	case opIsEqual, opIsUnequal, opStride:
		return flow{reads: 2, branches: true}
	case opSwitchRun:
		return flow{reads: 1, branches: true, ends: true}
	case opUnary, opShorten, opEqualsK, opCall1, opEndCost, opCharge:
		return flow{reads: 1}
	case opBinary, opEquals, opCall2, opWrap:
		return flow{reads: 2}
	case opCall3:
		return flow{reads: 3}
	case opNode, opConnective, opCall:
		return flow{listed: true}
	case opYield:
		return flow{reads: 1, branches: true, ends: true}
	case opYieldK:
		return flow{branches: true, ends: true}
	case opSwitch, opReturn, opReturnUnary:
		return flow{reads: 1, ends: true}
	case opReturnBinary:
		return flow{reads: 2, ends: true}
	case opTail1, opTail2, opTail3, opTail4:
		return flow{reads: int(op-opTail1) + 1, ends: true}
	case opTail:
		return flow{listed: true, ends: true}
	case opGiveUp, opHalt, opReturnK:
		return flow{ends: true}
	}
	return flow{}
}

func (op opcode) isCall() bool { return opCall1 <= op && op <= opCall }
