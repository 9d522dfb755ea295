// Package syntax turns the text of a GraCieLa program into a typed tree.
//
// [Scan] makes tokens, the parser makes a tree of them, and the checker resolves
// names and gives each expression its type; [Check] does all three. No stage stops
// at an error. The parser gives up only the statement, declaration or annotation
// that it is in and leaves a hole there, and a hole or an [Invalid] type silences
// the errors that would follow from it.
//
// The rule file, the compiler and the proof obligations all start from this tree,
// and take from it whatever they must agree on: the place that a fault is blamed
// on, and the limits that a quantifier's range puts on its variable.
package syntax
