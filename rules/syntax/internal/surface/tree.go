// Package surface reads the fixed part of Maude's syntax: it cuts a text into
// modules, views and commands, and a module into declarations.
//
// Terms cannot be read until a module's operators are known, so they stay runs
// of tokens here. Where a run ends follows Maude, mistakes included, so that a
// faulty file keeps and loses the same statements on both.
package surface

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// A Definition is a module, a theory or a view as it was written.
type Definition struct {
	Keyword      string // fmod, mod, smod, fth, th, sth or view
	Name         string
	Span         source.Span     // of the name
	Header       []token.Token   // from the keyword up to "is"
	Declarations [][]token.Token // each from its keyword up to its period

	module *Module
	view   *View
}

// IsView reports whether d defines a view.
func (d *Definition) IsView() bool { return d.view != nil }

// ModuleOf returns the declarations of a module or theory.
func ModuleOf(d *Definition) *Module { return d.module }

// ViewOf returns the mappings of a view.
func ViewOf(d *Definition) *View { return d.view }

// A Name is a name that may have been written as several tokens, such as List{Nat}.
type Name = token.Token

// A Module holds the declarations of a module or theory, sorted by kind.
type Module struct {
	Parameters          []Parameter
	Imports             []Import
	Sorts               []Name
	Subsorts            [][][]Name // chains of groups: A B < C < D
	Ops                 []*Op
	Variables           []Variable
	Statements          []Statement
	Strategies          []Strategy
	StrategyDefinitions []Statement
	// Lost holds the words of declarations that were dropped with an error.
	// What fails for want of them needs no error of its own.
	Lost map[string]bool
	// Broken is set when an import or the header could not be read.
	Broken bool
}

// A Parameter is X :: THEORY.
type Parameter struct {
	Name   Name
	Theory *Expression
}

// An Import is a protecting, extending or including declaration.
type Import struct {
	Mode   Name
	Module *Expression
}

// A Type is a sort, or the kind of one or more sorts.
type Type struct {
	Sorts []Name
	Kind  bool
}

// A Profile is the domain and result of an operator, or the arguments and subject of a strategy.
type Profile struct {
	Domain []Type
	Result Type
}

// An Op declares one or more operators.
type Op struct {
	Names []Name
	Profile
	Attributes
}

// Attributes is what stands between the brackets of an operator declaration.
type Attributes struct {
	term.Attributes
	Identity []token.Token
	Ditto    bool
	Special  *Special
}

// Special ties an operator to built-in behaviour.
type Special struct {
	Name  string
	Data  []string
	Ops   []Hook
	Terms []Hook
}

// A Hook is an op-hook or a term-hook.
type Hook struct {
	Purpose Name
	Body    []token.Token
}

// A Variable is one name of a var declaration.
type Variable struct {
	Name Name
	Type Type
}

// A Statement is an equation, a membership, a rule or a strategy definition.
type Statement struct {
	Keyword token.Token
	Body    []token.Token // without the period
}

// A Strategy declares one or more strategies.
type Strategy struct {
	Names []Name
	Profile
	Metadata string
}

// An Expression denotes a module, or as an argument a view or a parameter.
// It is a Name, a Sum, or a Base with Arguments or a Renaming.
type Expression struct {
	Span      source.Span
	Name      string
	Sum       []*Expression
	Base      *Expression
	Arguments []*Expression
	Renaming  []Mapping
}

// A Mapping is one item of a renaming or a view.
type Mapping struct {
	Keyword  string // sort, op, label or strat
	From, To Name
	Profile  *Profile        // nil: every operator or strategy of that name
	Syntax   term.Attributes // prec, gather and format of a renamed operator
	// Pattern and Image stand for From and To in "op … to term …" and "strat … to expr …".
	Pattern, Image []token.Token
}

// A View holds the declarations of a view.
type View struct {
	Parameters []Parameter
	From, To   *Expression // nil if the header could not be read
	Variables  []Variable
	Mappings   []Mapping
}
