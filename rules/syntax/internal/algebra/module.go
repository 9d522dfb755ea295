package algebra

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax/internal/mixfix"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// A Module is a module or theory together with all that it imports.
type Module struct {
	Name    string
	Keyword string // fmod, mod, smod, fth, th or sth

	id         int // unique in the database
	rank       int // orders the summands of a sum
	parameters []parameter
	// bound names the parameters of an enclosing module that this one depends on, as LIST{X} does on X.
	bound   []string
	imports []*Module
	recipe  recipe

	// What the module itself declares.
	sorts      []string
	subsorts   []subsort
	ops        []operator
	strategies []operator
	home       *Module    // whose statements it has; nil for a sum
	chain      []*mapping // from the names of home to its own

	closure []*Module
	kinds   kinds
	parsing <-chan []*rules.Statement // its statements, while they are parsed in the background

	written // only where home is the module itself
}

// written is what a module has for having been written down.
type written struct {
	signature      *term.Signature
	draft          bool // the signature lacks operators that the module's text does not mention
	grammar        *mixfix.Grammar
	aliases        map[string]*term.Sort
	variables      []string
	statements     []*rules.Statement
	definitions    []*strategic.Definition
	allDefinitions []*strategic.Definition
	translators    map[*Module]*translator
	flat           *rules.Module
}

// A recipe says how a derived module was made, so that it can be made again with other arguments.
type recipe struct {
	base      *Module
	arguments []argument // an instance of base
	renaming  *mapping   // base renamed
	parameter string     // the copy of the theory base for this parameter
}

type parameter struct {
	name   string
	theory *Module
}

type subsort struct{ sub, super string }

// A typeName is a sort or its kind. The zero value stands for every kind, in a polymorphic operator.
type typeName struct {
	sort string
	kind bool
}

// A profile identifies an operator or a strategy by text, so apart from any signature.
type profile struct {
	name   string
	domain []typeName
	result typeName
	poly   bool
}

func (p profile) String() string {
	words := []string{p.name, ":"}
	for _, t := range p.domain {
		words = append(words, t.sort)
	}
	return strings.Join(append(words, "->", p.result.sort), " ")
}

// An operator is one declaration of an operator or a strategy.
type operator struct {
	profile
	attributes term.Attributes
	span       source.Span
	ditto      bool
	meaning    *meaning // nil without id: or special
}

// meaning is the part of a declaration that holds terms. They are those of its home.
type meaning struct {
	identity term.Term
	hook     *term.Hook
}

func (m *Module) isTheory() bool { return strings.HasSuffix(m.Keyword, "th") }

// level is 0 for a functional module or theory, 1 with rules, and 2 with strategies.
func (m *Module) level() int {
	switch m.Keyword[0] {
	case 'f':
		return 0
	case 's':
		return 2
	}
	return 1
}

// keywordFor returns the keyword that m would need to be of the given level.
func (m *Module) keywordFor(level int) string {
	if m.isTheory() {
		return []string{"fth", "th", "sth"}[level]
	}
	return []string{"fmod", "mod", "smod"}[level]
}

// raiseLevel gives a derived module the highest level among its imports.
func (m *Module) raiseLevel() {
	for _, imported := range m.imports {
		m.Keyword = m.keywordFor(max(m.level(), imported.level()))
	}
}

// pieces returns all that m imports, each after its own imports, and last m.
func (m *Module) pieces() []*Module {
	if m.closure == nil {
		seen := map[*Module]bool{}
		var visit func(*Module)
		visit = func(piece *Module) {
			if !seen[piece] {
				seen[piece] = true
				for _, imported := range piece.imports {
					visit(imported)
				}
				m.closure = append(m.closure, piece)
			}
		}
		visit(m)
	}
	return m.closure
}

func (m *Module) sortNames() []string {
	var names []string
	for _, piece := range m.pieces() {
		names = append(names, piece.sorts...)
	}
	return names
}

// Signature returns the sorts and operators, imported ones first.
func (m *Module) Signature() *term.Signature { return m.signature }

// Grammar returns the parser of the module's terms. It knows the module's variables.
func (m *Module) Grammar() *mixfix.Grammar { return m.grammar }

// Variables returns the variables that the module declares, in order.
func (m *Module) Variables() []term.Term {
	var variables []term.Term
	for _, name := range m.variables {
		variables = append(variables, m.signature.Var(name, m.aliases[name]))
	}
	return variables
}

// Aliases returns the sorts of the declared variables by name. The map is read only.
func (m *Module) Aliases() map[string]*term.Sort { return m.aliases }

// ParseTerm parses text as a term of the given kind, or of any if that is nil.
// The error is a source.Diagnostics.
func (m *Module) ParseTerm(text string, kind *term.Kind) (term.Term, error) {
	file := source.New("term", text)
	tokens, _ := token.Scan(file)
	t, diagnostics := m.grammar.Term(tokens, kind, file.Span(0, 0))
	if diagnostics.HasErrors() {
		return term.Term{}, diagnostics
	}
	return t, nil
}

// Rules returns the module for the engine. As in Maude, its own statements come before the imported ones.
func (m *Module) Rules() *rules.Module { return m.flat }

// link translates the imported statements. Only a module that is run needs them.
func (m *Module) link() {
	if m.flat != nil {
		return
	}
	all := slices.Clone(m.statements)
	for _, piece := range m.pieces() {
		if piece != m && piece.home != nil {
			for _, s := range piece.home.parsedStatements() {
				all = append(all, m.translator(piece).statement(s))
			}
		}
	}
	m.linkStrategies()
	m.flat = rules.NewModule(m.Name, m.signature, all)
}

// OwnsSort reports whether the module itself declares s.
func (m *Module) OwnsSort(s *term.Sort) bool { return slices.Contains(m.sorts, s.Name) }

// OwnsStatement reports whether s, one of the statements of Rules, stands in the module itself.
func (m *Module) OwnsStatement(s *rules.Statement) bool { return slices.Contains(m.statements, s) }

// An Operator is one declaration of an operator.
type Operator struct {
	Op         *term.Op     // of a polymorphic operator, one of its instances
	Domain     []*term.Sort // nil where it is polymorphic
	Result     *term.Sort   // likewise
	Attributes term.Attributes
	Own        bool
}

// Operators returns the declarations of operators, imported ones first.
func (m *Module) Operators() []Operator {
	var operators []Operator
	for _, piece := range m.pieces() {
		for _, o := range piece.ops {
			domain, result := sortsOf(m.signature, o.profile, nil)
			operators = append(operators, Operator{findOp(m.signature, o.profile), domain, result, o.attributes, piece == m})
		}
	}
	return operators
}

// A StrategyDeclaration says what a strategy takes, and what it applies to.
type StrategyDeclaration struct {
	Name     string
	Domain   []*term.Sort
	Subject  *term.Sort
	Metadata string
	Span     source.Span
	Own      bool
}

// Strategies returns the declarations of strategies, imported ones first.
func (m *Module) Strategies() []*StrategyDeclaration {
	var declarations []*StrategyDeclaration
	for _, piece := range m.pieces() {
		for _, s := range piece.strategies {
			domain, subject := sortsOf(m.signature, s.profile, nil)
			declarations = append(declarations, &StrategyDeclaration{s.name, domain, subject, s.attributes.Metadata, s.span, piece == m})
		}
	}
	return declarations
}
