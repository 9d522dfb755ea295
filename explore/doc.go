// Package explore takes every step: it builds the graph of the states that a
// system can reach, and checks properties of it.
//
// [Explore] visits the states of any [System] breadth first, and says how runs end,
// what they print, whether one goes on for ever, and whether a [Property] holds,
// with a shortest witness. [Search] is Maude's search command, and [ModelCheck] and
// [SatSolve] give Maude's modelCheck and satSolve their meaning.
//
// States are compared exactly and kept in a compact table. They are expanded on all
// cores but numbered as one core would number them, so no answer depends on timing.
// The package knows no programming language.
package explore
