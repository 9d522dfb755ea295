// Package rules gives meaning to a module: it reduces terms with equations,
// rewrites them with rules, and matches patterns, all modulo axioms.
//
// A [Module] is compiled once and shared. The work is done by a [Machine], one for
// each goroutine.
//
// There are two paths through this package, which give the same answers. The compiled
// one is what runs. The statements under an operator become one decision tree
// (index.go). Each statement becomes a chain of closures over a frame of numbered
// slots (compile.go): a stage that has several solutions calls the next stage with
// each, so backtracking is returning, and a failed match allocates nothing. A right
// side evaluates its arguments into the frame of the operator that it calls, so a
// term is built only if no equation takes it (compile_term.go, reduce.go). What is
// left of a list or multiset is remembered as indices, and built only if it is used.
// A rule that often meets the same statement of a program is compiled again for it (variant.go).
//
// The plain path (plain.go, with the matcher in internal/match) interprets
// statements as they are written. It serves a [Tracer], and is the tests' reference.
package rules
