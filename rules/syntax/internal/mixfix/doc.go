// Package mixfix parses terms, conditions and the bodies of statements in the
// syntax that a signature declares.
//
// A signature becomes a context-free grammar with a nonterminal for each kind and
// a rule or two for each operator (grammar.go). The shapes of statements are rules
// of the same grammar, because = and if may be a user's tokens too. What no finite
// grammar can list (numerals, strings, variables, names of sorts) is found first, and
// given to the parser as leaves (leaves.go). Package earley finds a tree, and the tree
// becomes terms (build.go).
//
// None of that knows about mistakes. When there is no tree, explain.go looks for the
// cause: first in the tokens, then by finding the reading with the fewest faults of
// kind, arity and precedence (repair.go).
package mixfix
