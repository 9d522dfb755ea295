// Package compare holds our answers to a file's commands against Maude's.
//
// Both sides are text in Maude's layout, and one reader cuts both into answers
// (transcript.go). The answers are paired by their commands, since either side may
// have skipped some (align.go). Each pair is then compared as terms, parsed in the
// module that our command ran in, so that axioms, spacing and notation do not
// count (answer.go, difference.go).
package compare
