// Package denote gives a GCL program its meaning as a relation on the state space
// with abort, by the equations of the specification and without the rewriting engine.
//
// [Translate] builds the relation from five forms: an assignment's comprehension, the
// identity, composition, the union of an if, and the loop's formula, with projection
// for a block. A for and a do with several guards are first rewritten into those. The
// same tree is then printed ([Relation.WriteText], [Relation.WriteLaTeX]) or
// evaluated at a state ([Evaluator.Image]).
package denote
