// Package evaluate runs Maude's strategy language.
//
// A [Plan] is an expression with its patterns compiled and its calls linked.
// What remains to be done is a stack of frames, each a node of the plan with the
// values of its variables. Stacks are interned, so a term and a stack are a cheap
// key, and meeting a key again is what ends a cycle of iteration or recursion.
//
// A [Search] finds the results of a plan, for srewrite and dsrewrite. It keeps a
// list of processes, each of which does one small thing in its turn. Taking turns
// in a circle is fair; always running the newest is depth first. A construct that
// must know when its operand has no more results (?: ! one matchrew) runs the
// operand in a task of its own. The turns are as long as Maude's, so results
// come in Maude's order.
//
// A [Steering] reads the same plan one rule application at a time, for running
// and exploring programs.
package evaluate
