// Package match analyses patterns, and is the plain matcher: complete modulo any
// mix of axioms, with extension and non-linear patterns, and written to be read.
// The compiled matchers of package rules fall back on it, and are tested against it.
//
// A matcher hands each solution to a continuation, which returns true to stop.
// Solutions come in the order in which Maude finds them. There is a file for each theory.
package match
