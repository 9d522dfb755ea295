// Package earley parses with a context-free grammar whose rules have precedences.
//
// It is Earley's algorithm with three changes that keep real input linear.
// Predictions are never stored: a table for each call says which rules may begin
// where it is made. An item is made only if the next token can continue it. And
// a chain of rules that all end together (a list that nests to the right) is
// crossed in one step, as in Leo's parser, and unfolded when the tree is built.
//
// The chart keeps the first two derivations of each item, which is enough to
// give one tree and, for an ambiguous sentence, a second. Such a sentence is
// parsed once more, to find the tree that Maude would take (prefer.go).
package earley

// A Symbol is a word, or a call: a nonterminal with a bound on the precedence
// of the rule that derives it.
type Symbol int32

// NoWord stands for a token that no rule mentions.
const NoWord Symbol = -1

func (s Symbol) isWord() bool { return s < 0 }

// A Nonterminal is a number from 0.
type Nonterminal int32

// A Rule derives LHS from RHS, which is not empty. A precedence is from 0 to 127.
type Rule struct {
	LHS  Nonterminal
	Prec int8
	RHS  []Symbol
}

type bound struct {
	nonterminal Nonterminal
	prec        int8
}

type call struct {
	bound
	// reach holds, for each nonterminal that can begin this call, the highest
	// precedence with which it can, and -1 for the others. It is made on first use.
	reach   []int8
	earlier Symbol // one more than the call before it to the same nonterminal
}

// A Grammar is a list of rules. All are added before the first parse, and no
// nonterminal derives itself alone. A Grammar is for one goroutine at a time.
type Grammar struct {
	rules  []Rule
	words  map[string]Symbol
	calls  []call
	latest []Symbol // for each nonterminal, one more than its latest call

	byWord   [][]int32 // the rules that begin with a word
	byCorner [][]int32 // the rules that begin with a nonterminal
	cornered [][]int32 // for each nonterminal, its rules that begin with a call

	// The rules of byCorner again, parted so that a token finds those that it can continue.
	bySecondWord [][]int32 // by that word
	wordless     [][]int32 // by corner: those whose second symbol, if any, is a call

	hasRules []bool   // by nonterminal: it is not only for leaves
	symbols  []Symbol // room for the right sides of rules
}

// NewGrammar returns a grammar with room for some rules and words.
func NewGrammar(nonterminals, rules, words int) *Grammar {
	return &Grammar{
		rules:        make([]Rule, 0, rules),
		words:        make(map[string]Symbol, words),
		calls:        make([]call, 0, nonterminals+nonterminals/4),
		latest:       make([]Symbol, nonterminals),
		byWord:       make([][]int32, 1, words+1),
		byCorner:     make([][]int32, nonterminals),
		wordless:     make([][]int32, nonterminals),
		bySecondWord: make([][]int32, 1, words+1),
		hasRules:     make([]bool, nonterminals),
		cornered:     make([][]int32, nonterminals),
	}
}

// Word returns the symbol for text, which it adds to the vocabulary.
func (g *Grammar) Word(text string) Symbol {
	s, ok := g.words[text]
	if !ok {
		s = ^Symbol(len(g.byWord))
		g.words[text] = s
		g.byWord, g.bySecondWord = append(g.byWord, nil), append(g.bySecondWord, nil)
	}
	return s
}

// Lookup returns the symbol for text, or NoWord.
func (g *Grammar) Lookup(text string) Symbol {
	if s, ok := g.words[text]; ok {
		return s
	}
	return NoWord
}

// Call returns the symbol for what n derives by a rule of precedence at most prec.
func (g *Grammar) Call(n Nonterminal, prec int) Symbol {
	for s := g.latest[n] - 1; s >= 0; s = g.calls[s].earlier - 1 {
		if g.calls[s].prec == int8(prec) {
			return s
		}
	}
	g.calls = append(g.calls, call{bound: bound{n, int8(prec)}, earlier: g.latest[n]})
	g.latest[n] = Symbol(len(g.calls))
	return g.latest[n] - 1
}

// Add adds a rule. Rules are numbered from 0 in the order added.
func (g *Grammar) Add(lhs Nonterminal, prec int, rhs ...Symbol) {
	id := int32(len(g.rules))
	if len(g.symbols) < len(rhs) {
		g.symbols = make([]Symbol, max(len(rhs), 256))
	}
	n := copy(g.symbols, rhs)
	g.rules, g.symbols = append(g.rules, Rule{lhs, int8(prec), g.symbols[:n:n]}), g.symbols[n:]
	g.hasRules[lhs] = true
	if first := rhs[0]; first.isWord() {
		g.byWord[^first] = append(g.byWord[^first], id)
	} else {
		corner := g.calls[first].nonterminal
		g.byCorner[corner] = append(g.byCorner[corner], id)
		g.cornered[lhs] = append(g.cornered[lhs], id)
		if len(rhs) > 1 && rhs[1].isWord() {
			g.bySecondWord[^rhs[1]] = append(g.bySecondWord[^rhs[1]], id)
		} else {
			g.wordless[corner] = append(g.wordless[corner], id)
		}
	}
}

// accepts reports whether the call s takes what a rule with head b derives.
func (g *Grammar) accepts(s Symbol, b bound) bool {
	c := &g.calls[s]
	return c.nonterminal == b.nonterminal && b.prec <= c.prec
}

func (g *Grammar) reach(s Symbol) []int8 {
	if reach := g.calls[s].reach; reach != nil {
		return reach
	}
	reach := make([]int8, len(g.cornered))
	for i := range reach {
		reach[i] = -1
	}
	for todo := append(make([]bound, 0, 32), g.calls[s].bound); len(todo) > 0; {
		b := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if reach[b.nonterminal] >= b.prec {
			continue
		}
		reach[b.nonterminal] = b.prec
		for _, id := range g.cornered[b.nonterminal] {
			r := &g.rules[id]
			if first := g.calls[r.RHS[0]].bound; r.Prec <= b.prec && reach[first.nonterminal] < first.prec {
				todo = append(todo, first)
			}
		}
	}
	g.calls[s].reach = reach
	return reach
}
