// Package syntax reads GCL and GuardedUSB, two dialects of Dijkstra's guarded
// commands, into one typed tree.
//
// [Parse] makes three passes, and reports their errors in that order. The lexer
// turns what it cannot read into an [Illegal] token, about which the parser keeps
// quiet. The parser descends recursively; after an error it skips to the next
// statement and leaves a [Bad] expression behind, about which the checker keeps
// quiet. The checker resolves every [Name] to its [Variable] and gives every
// expression its [Type].
package syntax

import "github.com/rewrite/rewrite/internal/source"

// A Dialect is one of the two languages.
type Dialect int

// The dialects.
const (
	GCL Dialect = iota
	GuardedUSB
)

func (d Dialect) String() string {
	if d == GCL {
		return "GCL"
	}
	return "GuardedUSB"
}

// The limits on a program. The first two bound the recursion of every walk over a tree.
const (
	MaxNesting   = 1000      // statements, brackets and prefix operators inside one another
	MaxOperators = 100_000   // in one expression
	MaxArray     = 1_000_000 // elements of an array
	MaxDigits    = 100_000   // of a numeral
)

// Parse reads and checks a program. The tree is complete only if there is no error.
func Parse(file *source.File, dialect Dialect) (*Program, source.Diagnostics) {
	p := newParser(file, dialect)
	program := &Program{Dialect: dialect, File: file, Block: p.program()}
	if p.gaveUp {
		return program, p.errors
	}
	c := newChecker(dialect, p.errors)
	c.statement(program.Block)
	return program, c.errors
}

// Condition reads and checks a boolean expression over the variables of the
// program's outermost block.
func (program *Program) Condition(file *source.File) (Expr, source.Diagnostics) {
	p := newParser(file, program.Dialect)
	e := p.expression()
	if p.token.Kind != End {
		p.expected("an operator")
	}
	if p.errors.HasErrors() {
		return e, p.errors
	}
	c := newChecker(program.Dialect, p.errors)
	c.enter(program.Block.Variables)
	c.require(e, Bool, "a condition")
	return e, c.errors
}
