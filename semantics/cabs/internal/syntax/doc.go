// Package syntax reads CABS into a typed tree.
//
// [Parse] reports lexical errors, then those of syntax, then those of scope and
// type. After a syntax error the parser skips to the next statement and leaves a
// [Bad] expression behind, about which the checker keeps quiet.
package syntax

import "github.com/rewrite/rewrite/internal/source"

// The limits on an array.
const (
	MaxArray      = 1_000_000 // elements, over all dimensions
	MaxDimensions = 32
)

// Parse reads and checks a program. The tree is complete only if there is no error.
func Parse(file *source.File) (*Program, source.Diagnostics) {
	p := newParser(file)
	program := p.program()
	if p.GaveUp {
		return program, p.Errors
	}
	c := newChecker(p.Errors)
	c.doubtful = p.Doubtful
	c.program(program)
	if !c.errors.HasErrors() && program.Main == nil {
		c.errorf(p.Token.Span, "this program has no function main").Hintf("a run starts in int main() { … return 0; }")
	}
	return program, c.errors
}

// Condition reads and checks a boolean expression over the program's globals.
func (program *Program) Condition(file *source.File) (Expr, source.Diagnostics) {
	p := newParser(file)
	e := p.expression()
	if p.Token.Kind != End {
		p.Expected("an operator")
	}
	if p.Errors.HasErrors() {
		return e, p.Errors
	}
	c := newChecker(p.Errors)
	c.inProperty = true
	for _, v := range program.Globals {
		c.visible[v.Name] = []*Variable{v}
	}
	c.require(e, Bool, "a condition")
	return e, c.errors
}
