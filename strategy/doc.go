// Package strategy decides which step of a run comes next.
//
// A [System] offers the steps that a state can take, a [Strategy] picks one, and
// [Run] repeats that until none is picked. The stock strategies are [First],
// [Random], [Fair] and [Interactive]. One of your own is a type with a Choose
// method, or a [Func].
//
// The package knows no language. All that it knows of threads and guards is what a
// [Step] says.
package strategy
