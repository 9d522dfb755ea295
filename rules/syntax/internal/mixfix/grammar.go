package mixfix

import (
	"sync"

	"github.com/rewrite/rewrite/rules/syntax/internal/earley"
	"github.com/rewrite/rewrite/term"
)

// The nonterminals that every grammar has. Those of kinds and iter operators follow.
const (
	anyTerm earley.Nonterminal = iota
	pair                       // two terms of one kind, around a separator
	membership
	guardedPair
	guardedMembership
	pairOrGuarded
	termOrGuarded
	condition
	fragment
	separator // these three are leaves, since they depend on the statement
	introducer
	arrow
	fixedNonterminals
)

// A role is one of the nonterminals of a kind.
type role int

const (
	termRole      role = iota
	argumentsRole      // of an associative operator in prefix form
	qualifierRole      // .Sort
	sortRole
	roles
)

func nonterminal(k *term.Kind, r role) earley.Nonterminal {
	return fixedNonterminals + earley.Nonterminal(k.Index*int(roles)+int(r))
}

// An action says what a rule builds.
type action uint8

const (
	passOn action = iota // whatever its children build
	enclose
	qualify
	applyPrefix
	applyMixfix
	iterate
	testSort
	makeFragment
	makeTruth // a Boolean term as a fragment
)

// A meaning goes with each rule.
type meaning struct {
	op       *term.Op
	action   action
	fragment FragmentKind
}

type sortTest struct {
	sort  *term.Sort
	token string
}

// tables is what is derived from a signature, on first use.
type tables struct {
	sig  *term.Signature
	once sync.Once

	parsing  sync.Mutex    // rules fills in its tables as it is used
	chart    *earley.Chart // of the parse that holds the lock
	rules    *earley.Grammar
	meanings []meaning

	literals    map[string][]*term.Op // by hook
	iterated    map[*term.Op]earley.Nonterminal
	sortTests   map[sortTest]*term.Op
	truth       term.Term
	longestSort int
}

func (t *tables) ready() *tables {
	t.once.Do(t.build)
	return t
}

func (t *tables) build() {
	t.literals, t.iterated, t.sortTests = map[string][]*term.Op{}, map[*term.Op]earley.Nonterminal{}, map[sortTest]*term.Op{}
	count := int(fixedNonterminals) + len(t.sig.Kinds())*int(roles)
	for _, op := range t.sig.Ops() {
		if op.Iter {
			t.iterated[op] = earley.Nonterminal(count)
			count++
		}
	}
	for _, sort := range t.sig.Sorts() {
		t.longestSort = max(t.longestSort, len(sort.Name))
	}
	if op := t.sig.Hooked("SystemTrue"); op != nil && op.Arity() == 0 {
		t.truth = op.Make()
	}
	size := 16 + 12*len(t.sig.Kinds())
	for _, op := range t.sig.Ops() {
		if hookOf(op) != "SortTestSymbol" {
			size += 1 + min(len(op.Syntax().Tokens), 1)
		}
	}
	t.rules, t.meanings = earley.NewGrammar(count, size, len(t.sig.Ops())+8), make([]meaning, 0, size)
	t.addStatements()
	for _, kind := range t.sig.Kinds() {
		t.addKind(kind)
	}
	lists, tests := map[*term.Kind]bool{}, map[sortTest]bool{}
	for _, op := range t.sig.Ops() {
		switch {
		case t.addLiteral(op):
		case hookOf(op) == "SortTestSymbol":
			t.addSortTest(op, tests)
		default:
			t.addPrefix(op, lists)
			t.addMixfix(op)
		}
	}
}

func hookOf(op *term.Op) string {
	if op.Hook == nil {
		return ""
	}
	return op.Hook.Name
}

func (t *tables) add(m meaning, lhs earley.Nonterminal, prec int, rhs ...earley.Symbol) {
	t.meanings = append(t.meanings, m)
	t.rules.Add(lhs, prec, rhs...)
}

func (t *tables) call(n earley.Nonterminal) earley.Symbol { return t.rules.Call(n, term.MaxPrec) }

func (t *tables) term(k *term.Kind, bound int) earley.Symbol {
	return t.rules.Call(nonterminal(k, termRole), bound)
}

func (t *tables) addStatements() {
	guard := func(lhs, head earley.Nonterminal) {
		t.add(meaning{}, lhs, 0, t.call(head), t.call(introducer), t.call(condition))
	}
	guard(guardedPair, pair)
	guard(guardedMembership, membership)
	t.add(meaning{}, pairOrGuarded, 0, t.call(pair))
	guard(pairOrGuarded, pair)
	t.add(meaning{}, termOrGuarded, 0, t.call(anyTerm))
	guard(termOrGuarded, anyTerm)
	t.add(meaning{}, condition, 0, t.call(fragment))
	t.add(meaning{}, condition, 0, t.call(fragment), t.rules.Word(`/\`), t.call(condition))
	if !t.truth.IsNil() {
		t.add(meaning{action: makeTruth}, fragment, 0, t.term(t.truth.Sort().Kind, term.MaxPrec))
	}
}

func (t *tables) addKind(k *term.Kind) {
	word, self := t.rules.Word, nonterminal(k, termRole)
	whole, sort := t.term(k, term.MaxPrec), t.call(nonterminal(k, sortRole))
	t.add(meaning{action: enclose}, self, 0, word("("), whole, word(")"))
	t.add(meaning{action: qualify}, self, 0, word("("), whole, word(")"), t.call(nonterminal(k, qualifierRole)))
	t.add(meaning{}, anyTerm, 0, whole)
	t.add(meaning{}, pair, 0, whole, t.call(separator), whole)
	t.add(meaning{}, membership, 0, whole, word(":"), sort)
	t.add(meaning{action: makeFragment, fragment: Equality}, fragment, 0, whole, word("="), whole)
	t.add(meaning{action: makeFragment, fragment: SortTest}, fragment, 0, whole, word(":"), sort)
	t.add(meaning{action: makeFragment, fragment: Assignment}, fragment, 0, whole, word(":="), whole)
	t.add(meaning{action: makeFragment, fragment: Transition}, fragment, 0, whole, t.call(arrow), whole)
}

// addLiteral records an operator that has literals, and reports whether it has no other syntax.
func (t *tables) addLiteral(op *term.Op) bool {
	hook := hookOf(op)
	switch {
	case hook == "SuccSymbol" && op.Numbers() != nil, hook == "MinusSymbol" && op.Numbers() != nil,
		hook == "DivisionSymbol" && numbersOf(op) != nil:
		t.literals[hook] = append(t.literals[hook], op)
	case hook == "FloatSymbol" && !op.Float(0).IsNil(), (hook == "StringSymbol" || hook == "QuotedIdentifierSymbol") && !op.Text("").IsNil():
		t.literals[hook] = append(t.literals[hook], op)
		return true
	}
	return false
}

// numbersOf returns the numerals that a division operator divides, or nil.
func numbersOf(division *term.Op) *term.Numbers {
	succ := division.Hook.Ops["succSymbol"]
	if succ == nil || division.Arity() != 2 || division.Domain[0] != succ.Result || division.Domain[1] != succ.Result {
		return nil
	}
	return succ.Numbers()
}

// addSortTest adds one rule for all the tests of a kind, which it records under the kind's own sort.
func (t *tables) addSortTest(op *term.Op, added map[sortTest]bool) {
	tokens := op.Syntax().Tokens
	if len(tokens) != 3 || t.sig.Sort(tokens[2]) == nil {
		return
	}
	t.sortTests[sortTest{t.sig.Sort(tokens[2]), tokens[1]}] = op
	kind := op.Domain[0]
	if key := (sortTest{kind.Top(), tokens[1]}); !added[key] {
		added[key] = true
		t.add(meaning{op: op, action: testSort}, nonterminal(op.Result, termRole), 0,
			t.term(kind, term.MaxPrec), t.rules.Word(tokens[1]), t.call(nonterminal(kind, sortRole)))
	}
}

func (t *tables) addPrefix(op *term.Op, lists map[*term.Kind]bool) {
	word, self, apply := t.rules.Word, nonterminal(op.Result, termRole), meaning{op: op, action: applyPrefix}
	rhs := append(make([]earley.Symbol, 0, 16), word(op.Name))
	switch {
	case op.Arity() == 0:
		t.add(apply, self, 0, rhs...)
		return
	case op.Assoc:
		list, element := nonterminal(op.Result, argumentsRole), t.term(op.Result, term.ArgumentPrec)
		if !lists[op.Result] {
			lists[op.Result] = true
			t.add(meaning{}, list, 0, element)
			t.add(meaning{}, list, 0, t.call(list), word(","), element)
		}
		t.add(apply, self, 0, append(rhs, word("("), t.call(list), word(","), element, word(")"))...)
		return
	}
	before := word("(")
	for _, kind := range op.Domain {
		rhs, before = append(rhs, before, t.term(kind, term.ArgumentPrec)), word(",")
	}
	t.add(apply, self, 0, append(rhs, word(")"))...)
	if op.Iter {
		t.add(meaning{op: op, action: iterate}, self, 0, t.call(t.iterated[op]), word("("), rhs[2], word(")"))
	}
}

func (t *tables) addMixfix(op *term.Op) {
	syntax := op.Syntax()
	if syntax.Tokens == nil {
		return
	}
	rhs, hole := make([]earley.Symbol, 0, 16), 0
	for _, token := range syntax.Tokens {
		if token == term.Hole {
			rhs = append(rhs, t.term(op.Domain[hole], syntax.Bound(hole)))
			hole++
		} else {
			rhs = append(rhs, t.rules.Word(token))
		}
	}
	t.add(meaning{op: op, action: applyMixfix}, nonterminal(op.Result, termRole), syntax.Prec, rhs...)
}
