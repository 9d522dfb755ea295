package mixfix

import (
	"errors"
	"strings"
	"sync"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/earley"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// MaxTokens is the most tokens in one statement or command.
const MaxTokens = 4_000_000

// A Grammar parses the terms of one signature. It is safe for many goroutines.
//
// Its methods take the tokens of a statement without the keyword, label, attributes
// and period, and a span to blame if there are none. They return a result unless the
// diagnostics hold an error. An ambiguity is a warning.
type Grammar struct {
	*tables
	variables map[string]*term.Sort
	quiet     bool
	verbatim  bool
}

// New returns the grammar of a complete signature. The work is done on first use.
func New(sig *term.Signature) *Grammar { return &Grammar{tables: &tables{sig: sig}} }

// With returns a view of g in which the variables are declared. It keeps the map.
func (g *Grammar) With(variables map[string]*term.Sort) *Grammar {
	return &Grammar{tables: g.tables, variables: variables, quiet: g.quiet}
}

// Quiet returns a view of g that spends no time on the cause of an error.
func (g *Grammar) Quiet() *Grammar {
	return &Grammar{tables: g.tables, variables: g.variables, quiet: true}
}

// Verbatim returns a quiet view of g whose terms keep the order and nesting in which they
// were written. They are good for printing alone: see [term.Op.Verbatim].
func (g *Grammar) Verbatim() *Grammar {
	return &Grammar{tables: g.tables, variables: g.variables, quiet: true, verbatim: true}
}

// HasToken reports whether word can be part of a term.
func (g *Grammar) HasToken(word string) bool {
	s := g.ready().sig
	if g.variables[word] != nil || s.Sort(word) != nil || len(g.newSentence([]token.Token{{Text: word}}, form{}).Leaves) > 0 {
		return true
	}
	switch word {
	case "=", ":", ":=", `/\`: // the grammar has these for conditions
		return g.isOperatorToken(word)
	}
	return g.rules.Lookup(word) != earley.NoWord
}

func (g *Grammar) isOperatorToken(word string) bool { return len(g.opsWithToken(word)) > 0 }

// opsWithToken returns the operators that are called word or have it in their mixfix form.
func (g *Grammar) opsWithToken(word string) (ops []*term.Op) {
	for _, op := range g.sig.Ops() {
		has := op.Name == word
		for _, token := range op.Syntax().Tokens {
			has = has || token == word && word != term.Hole
		}
		if has {
			ops = append(ops, op)
		}
	}
	return ops
}

// A FragmentKind is one of the forms that a part of a condition takes.
type FragmentKind uint8

// The kinds of fragment.
const (
	Equality   FragmentKind = iota // LHS = RHS; a Boolean term b is read as b = true
	SortTest                       // LHS : Sort
	Assignment                     // LHS := RHS
	Transition                     // LHS => RHS
)

// A Fragment is one conjunct of a condition.
type Fragment struct {
	Kind     FragmentKind
	LHS, RHS term.Term
	Sort     *term.Sort
	Span     source.Span
}

// A Clause is the body of a statement or command. Parts that it does not have are zero.
type Clause struct {
	LHS, RHS         term.Term
	Sort             *term.Sort
	Separator        string
	Condition        []Fragment
	LHSSpan, RHSSpan source.Span
}

// A guard says how a form's condition begins.
type guard uint8

const (
	unguarded guard = iota
	afterIf
	afterSuchThat // and the condition is optional
)

// A form is the shape that the tokens should have.
type form struct {
	root        earley.Nonterminal
	kind        *term.Kind // of a lone term, if it is given
	separators  []string
	guard       guard
	transitions bool   // the condition may hold t => u
	keyword     string // of a statement without a condition
}

// Term parses a term, of the given kind unless that is nil.
func (g *Grammar) Term(tokens []token.Token, kind *term.Kind, at source.Span) (term.Term, source.Diagnostics) {
	f := form{root: anyTerm, kind: kind}
	if kind != nil {
		f.root = nonterminal(kind, termRole)
	}
	clause, diagnostics := g.parse(tokens, f, at)
	return clause.LHS, diagnostics
}

// Condition parses fragments joined by /\.
func (g *Grammar) Condition(tokens []token.Token, at source.Span) ([]Fragment, source.Diagnostics) {
	clause, diagnostics := g.parse(tokens, form{root: condition, transitions: true}, at)
	return clause.Condition, diagnostics
}

// Equation parses lhs = rhs, followed by a condition if it is conditional.
// It is for the caller to refuse a Transition.
func (g *Grammar) Equation(tokens []token.Token, conditional bool, at source.Span) (Clause, source.Diagnostics) {
	return g.parse(tokens, statementForm("eq", conditional), at)
}

// Rule parses lhs => rhs, followed by a condition if it is conditional.
func (g *Grammar) Rule(tokens []token.Token, conditional bool, at source.Span) (Clause, source.Diagnostics) {
	return g.parse(tokens, statementForm("rl", conditional), at)
}

// Membership parses t : Sort, followed by a condition if it is conditional.
// It is for the caller to refuse a Transition.
func (g *Grammar) Membership(tokens []token.Token, conditional bool, at source.Span) (Clause, source.Diagnostics) {
	return g.parse(tokens, statementForm("mb", conditional), at)
}

var equationSign, ruleSign = []string{"="}, []string{"=>"}

func statementForm(keyword string, conditional bool) form {
	f, guarded := form{root: pair, keyword: keyword, separators: equationSign}, guardedPair
	switch keyword {
	case "rl":
		f.separators, f.transitions = ruleSign, conditional
	case "mb":
		f.root, f.separators, guarded = membership, nil, guardedMembership
	}
	if conditional {
		f.root, f.guard = guarded, afterIf
	}
	return f
}

// Pair parses two terms of one kind around one of the separators, and
// then, if it is there, "such that" or "s.t." and a condition.
func (g *Grammar) Pair(tokens []token.Token, separators []string, at source.Span) (Clause, source.Diagnostics) {
	return g.parse(tokens, form{root: pairOrGuarded, separators: separators, guard: afterSuchThat}, at)
}

// Pattern parses a term and then, if it is there, "such that" or "s.t." and a condition.
func (g *Grammar) Pattern(tokens []token.Token, at source.Span) (Clause, source.Diagnostics) {
	return g.parse(tokens, form{root: termOrGuarded, guard: afterSuchThat}, at)
}

// A workspace is the memory of one parse, which the next takes over.
type workspace struct {
	sentence sentence
	chart    earley.Chart
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func (g *Grammar) parse(tokens []token.Token, f form, at source.Span) (Clause, source.Diagnostics) {
	switch {
	case len(tokens) == 0:
		return Clause{}, source.Diagnostics{source.Errorf(at, "a term is missing here")}
	case len(tokens) > MaxTokens:
		return Clause{}, source.Diagnostics{source.Errorf(tokens[0].Span, "this is %d tokens long, and the limit is %d", len(tokens), MaxTokens)}
	}
	g.ready().parsing.Lock()
	defer g.parsing.Unlock()
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	g.chart = &w.chart
	s := w.sentence.fill(g, tokens, f)
	tree, err := s.derive()
	var syntaxError *earley.SyntaxError
	if errors.As(err, &syntaxError) && f.guard != unguarded && !f.transitions && s.has("=>") {
		// Only a rule's condition may rewrite. The caller says so better than "no parse" would.
		f.transitions = true
		s = g.newSentence(tokens, f)
		tree, err = s.derive()
	}
	switch {
	case errors.As(err, &syntaxError) && g.quiet:
		return Clause{}, source.Diagnostics{source.Errorf(tokens[min(syntaxError.Position, len(tokens)-1)].Span, "this does not parse")}
	case errors.As(err, &syntaxError):
		return Clause{}, s.explain(syntaxError.Position)
	case err != nil:
		return Clause{}, source.Diagnostics{source.Errorf(token.Span(tokens), "this term can be read in too many ways to try them all").
			Hintf("add parentheses, or give its operators a prec and a gather that say how they group")}
	case tree.Other != nil:
		return s.build(tree), source.Diagnostics{s.ambiguity(tree)}
	}
	return s.build(tree), nil
}

func (s *sentence) derive() (*earley.Tree, error) {
	return s.chart.Parse(s.rules, s.call(s.form.root), s.Sentence)
}

func (s *sentence) has(text string) bool {
	for _, t := range s.tokens {
		if t.Text == text {
			return true
		}
	}
	return false
}

// Terms parses one term of each of the kinds, with commas between them.
func (g *Grammar) Terms(tokens []token.Token, kinds []*term.Kind, at source.Span) ([]term.Term, source.Diagnostics) {
	var ends []int // where a term may end
	depth := 0
	for i, t := range tokens {
		if t.IsSpecial() {
			if depth += strings.Count("([{", t.Text) - strings.Count(")]}", t.Text); t.Text == "," && depth == 0 {
				ends = append(ends, i)
			}
		}
	}
	if len(tokens) > 0 {
		ends, at = append(ends, len(tokens)), token.Span(tokens)
	}
	miscount := source.Diagnostics{source.Errorf(at, "expected %s, but there %s", count(len(kinds), "argument"), thereAre(len(ends)))}
	if len(ends) < len(kinds) || len(kinds) == 0 && len(ends) > 0 {
		return nil, miscount
	}
	// With commas to spare, some belong to operators: each term is the shortest that lets the rest parse.
	parser, spare := g, len(ends)-len(kinds)
	if spare > 0 && len(kinds) > 1 {
		parser = g.Quiet()
	}
	terms, failed := make([]term.Term, len(kinds)), map[[2]int]bool{}
	var from func(k, first int) source.Diagnostics
	from = func(k, first int) (diagnostics source.Diagnostics) {
		if k == len(kinds) {
			return nil
		}
		start, last := 0, first
		if first > 0 {
			start = ends[first-1] + 1
		}
		if k == len(kinds)-1 {
			last = len(ends) - 1
		}
		for diagnostics = miscount; last <= k+spare && !failed[[2]int{k, first}]; last++ {
			if terms[k], diagnostics = parser.Term(tokens[start:ends[last]], kinds[k], at); !diagnostics.HasErrors() {
				if diagnostics = append(diagnostics, from(k+1, last+1)...); !diagnostics.HasErrors() {
					return diagnostics
				}
			}
		}
		failed[[2]int{k, first}] = true
		return diagnostics
	}
	switch diagnostics := from(0, 0); {
	case !diagnostics.HasErrors():
		return terms, diagnostics
	case parser != g:
		return nil, miscount
	default:
		return nil, diagnostics
	}
}
