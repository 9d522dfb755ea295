// Package syntax reads Maude text into modules that the engine runs.
//
// [Load] does it all for a file of modules. A program that also runs commands
// takes items from a [Reader], gives the definitions to a [Database], and parses
// the terms of each command with the [Grammar] of a [Module].
//
// The work is done in stages, a package each under internal: token cuts the text
// into words, surface finds the declarations, algebra follows imports, views and
// renamings, and mixfix parses terms once their operators are known.
package syntax

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax/internal/algebra"
	"github.com/rewrite/rewrite/rules/syntax/internal/mixfix"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

type (
	// A Token is a word of Maude text, with its place.
	Token = token.Token
	// A Reader yields the definitions and commands of a text, one at a time.
	Reader = surface.Reader
	// An Item is a definition or a command.
	Item = surface.Item
	// A Definition is a module, a theory or a view as it was written.
	Definition = surface.Definition
	// A Database holds modules and views by name.
	Database = algebra.Database
	// A Module is a module or theory together with all that it imports.
	Module = algebra.Module
	// An Operator is one declaration of an operator.
	Operator = algebra.Operator
	// A StrategyDeclaration is one declaration of a strategy.
	StrategyDeclaration = algebra.StrategyDeclaration
	// A Grammar parses the terms of a module.
	Grammar = mixfix.Grammar
	// A Clause is one or two parsed terms and a condition.
	Clause = mixfix.Clause
)

// Scan returns the tokens of file.
func Scan(file *source.File) ([]Token, source.Diagnostics) { return token.Scan(file) }

// OperatorName returns the one token that names an operator written as several: `[_`] for [_].
func OperatorName(tokens []Token) string { return token.Name(tokens) }

// NewReader returns a reader of file.
func NewReader(file *source.File) *Reader { return surface.NewReader(file) }

// NewLineReader returns a reader that asks for a line only when it needs one.
// The argument of line says whether an item has begun and is not yet complete.
func NewLineReader(name string, line func(inside bool) (string, bool)) *Reader {
	return surface.NewLineReader(name, line)
}

// NewDatabase returns a database that holds the prelude.
func NewDatabase() *Database { return algebra.NewDatabase() }

// NewBareDatabase returns an empty database.
func NewBareDatabase() *Database { return algebra.NewBareDatabase() }

// Fragments returns a parsed condition as the engine takes it.
func Fragments(condition []mixfix.Fragment) []rules.Fragment { return algebra.Fragments(condition) }
