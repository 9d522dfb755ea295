package mixfix

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/rules/syntax/internal/earley"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// A leafClass says what a leaf is.
type leafClass uint8

const (
	keywordLeaf leafClass = iota
	variableLeaf
	literalLeaf
	sortLeaf
	exponentLeaf // f^3
)

// A leaf holds what is needed to build a leaf's value, should it be part of the tree.
type leaf struct {
	class leafClass
	text  string // a variable's name, a literal, or an exponent
	sort  *term.Sort
	op    *term.Op
}

// A sentence is tokens made ready for the parser.
type sentence struct {
	*Grammar
	form   form
	tokens []token.Token
	earley.Sentence
	values []leaf      // for each of Leaves
	stack  []term.Term // for the builder
}

func (g *Grammar) newSentence(tokens []token.Token, f form) *sentence {
	return new(sentence).fill(g, tokens, f)
}

// fill makes s the sentence of tokens, in the memory that it has.
func (s *sentence) fill(g *Grammar, tokens []token.Token, f form) *sentence {
	s.Grammar, s.form, s.tokens = g, f, tokens
	s.Words, s.Leaves, s.values = slices.Grow(s.Words[:0], len(tokens))[:len(tokens)], s.Leaves[:0], s.values[:0]
	for i, t := range tokens {
		s.Words[i] = g.rules.Lookup(t.Text)
		if !t.IsSpecial() || t.Text == "[" {
			s.findKeywords(i)
			s.findLiterals(i)
			s.findVariables(i)
			s.findSorts(i)
		}
	}
	return s
}

// text returns token i, or "" if there is none.
func (s *sentence) text(i int) string {
	if i < 0 || i >= len(s.tokens) {
		return ""
	}
	return s.tokens[i].Text
}

func (s *sentence) addLeaf(n earley.Nonterminal, start, end int, value leaf) {
	shy := value.class == literalLeaf && s.Words[start] != earley.NoWord
	s.Leaves = append(s.Leaves, earley.Leaf{Nonterminal: n, Start: int32(start), End: int32(end), Shy: shy})
	s.values = append(s.values, value)
}

func (s *sentence) findKeywords(i int) {
	text := s.text(i)
	if slices.Contains(s.form.separators, text) {
		s.addLeaf(separator, i, i+1, leaf{text: text})
	}
	switch {
	case text == "=>" && s.form.transitions:
		s.addLeaf(arrow, i, i+1, leaf{})
	case text == "if" && s.form.guard == afterIf, text == "s.t." && s.form.guard == afterSuchThat:
		s.addLeaf(introducer, i, i+1, leaf{})
	case text == "such" && s.text(i+1) == "that" && s.form.guard == afterSuchThat:
		s.addLeaf(introducer, i, i+2, leaf{})
	}
}

func (s *sentence) findLiterals(i int) {
	text := s.text(i)
	if hook := term.LiteralHook(text); hook != "" {
		for _, op := range s.literals[hook] {
			if hook != "DivisionSymbol" || text[0] != '-' || numbersOf(op).Minus != nil {
				s.addLeaf(nonterminal(op.Result, termRole), i, i+1, leaf{class: literalLeaf, text: text, op: op})
			}
		}
	}
	if caret := strings.LastIndexByte(text, '^'); caret > 0 && term.LiteralHook(text[caret+1:]) == "SuccSymbol" && text[caret+1] != '0' {
		for _, op := range s.sig.OpsNamed(text[:caret]) {
			if op.Iter {
				s.addLeaf(s.iterated[op], i, i+1, leaf{class: exponentLeaf, text: text[caret+1:], op: op})
			}
		}
	}
}

func (s *sentence) findVariables(i int) {
	text := s.text(i)
	variable := func(name string, sort *term.Sort, end int) {
		s.addLeaf(nonterminal(sort.Kind, termRole), i, end, leaf{class: variableLeaf, text: name, sort: sort})
	}
	if sort := s.variables[text]; sort != nil {
		variable(text, sort, i+1)
	}
	switch colon := strings.LastIndexByte(text, ':'); {
	case colon <= 0:
	case colon < len(text)-1:
		s.sortsFrom(text[colon+1:], i+1, func(sort *term.Sort, end int) { variable(text[:colon], sort, end) })
	default:
		if kind, end := s.kindAt(i + 1); kind != nil {
			variable(text[:colon], kind.Top(), end)
		}
	}
}

func (s *sentence) findSorts(i int) {
	text, before := s.text(i), s.text(i-1)
	as := func(r role) func(*term.Sort, int) {
		return func(sort *term.Sort, end int) {
			if r == qualifierRole || before == ":" || s.sortTests[sortTest{sort, before}] != nil {
				s.addLeaf(nonterminal(sort.Kind, r), i, end, leaf{class: sortLeaf, sort: sort})
			}
		}
	}
	switch {
	case before == ":" || before == "::" || before == ":::":
		s.sortsFrom(text, i+1, as(sortRole))
	case before != ")" || !strings.HasPrefix(text, "."):
	case text != ".":
		s.sortsFrom(text[1:], i+1, as(qualifierRole))
	case s.text(i+1) == "[":
		if kind, end := s.kindAt(i + 1); kind != nil {
			as(qualifierRole)(kind.Top(), end)
		}
	default:
		s.sortsFrom(s.text(i+1), i+2, as(qualifierRole))
	}
}

// sortsFrom finds the sorts whose name is base, with any groups in braces from token next on.
func (s *sentence) sortsFrom(base string, next int, found func(sort *term.Sort, end int)) {
	name, depth := strings.ReplaceAll(base, "`", ""), 0
	for ; len(name) <= s.longestSort; next++ {
		if depth == 0 {
			if sort := s.sig.Sort(name); sort != nil {
				found(sort, next)
			} else if sort := s.sig.Sort(base); sort != nil && name == strings.ReplaceAll(base, "`", "") {
				found(sort, next)
			}
		}
		switch text := s.text(next); {
		case text == "{":
			depth++
		case depth == 0 || text == "":
			return
		case text == "}":
			depth--
		}
		name += s.text(next)
	}
}

// kindAt reads [Sort, …] from token i. It returns nil unless all are sorts of one kind.
func (s *sentence) kindAt(i int) (kind *term.Kind, end int) {
	for opener := "["; s.text(i) == opener; opener = "," {
		var sort *term.Sort
		s.sortsFrom(s.text(i+1), i+2, func(found *term.Sort, end int) { sort, i = found, end })
		if sort == nil || kind != nil && sort.Kind != kind {
			return nil, 0
		}
		kind = sort.Kind
	}
	if s.text(i) != "]" {
		return nil, 0
	}
	return kind, i + 1
}
