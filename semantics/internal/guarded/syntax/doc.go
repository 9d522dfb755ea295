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

import (
	"maps"
	"math"
	"math/big"

	"github.com/rewrite/rewrite/internal/source"
)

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

// Sister returns the other dialect.
func (d Dialect) Sister() Dialect { return GCL + GuardedUSB - d }

// Holds reports whether n is an int of the dialect.
func (d Dialect) Holds(n *big.Int) bool {
	return d == GCL || n.IsInt64() && math.MinInt32 <= n.Int64() && n.Int64() <= math.MaxInt32
}

// MaxArray is the limit on the length of an array.
const MaxArray = 1_000_000

// Parse reads and checks a program. The tree is complete only if there is no error.
func Parse(file *source.File, dialect Dialect) (*Program, source.Diagnostics) {
	p := newParser(file, dialect)
	program := &Program{Dialect: dialect, File: file, Block: p.program()}
	if p.GaveUp {
		return program, p.Errors
	}
	c := newChecker(dialect, p.Errors)
	maps.Copy(c.unknown, p.Doubtful)
	c.statement(program.Block)
	return program, c.errors
}

// Condition reads and checks a boolean expression over the variables of the
// program's outermost block.
func (program *Program) Condition(file *source.File) (Expr, source.Diagnostics) {
	p := newParser(file, program.Dialect)
	e := p.expression()
	if p.Token.Kind != End {
		p.Expected("an operator")
	}
	if p.Errors.HasErrors() {
		return e, p.Errors
	}
	c := newChecker(program.Dialect, p.Errors)
	c.enter(program.Block.Variables)
	c.require(e, Bool, "a condition")
	return e, c.errors
}
