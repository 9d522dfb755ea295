package term

import (
	"slices"
	"strings"
)

// Precedences that are not an operator's own. The lower, the tighter.
const (
	// MaxPrec is the highest precedence, and what gather & allows.
	MaxPrec = 127
	// ArgumentPrec is the highest precedence of an argument in prefix form, f(x, y).
	ArgumentPrec = 95

	unaryPrec, infixPrec = 15, 41
)

// Hole stands for an argument in [Syntax.Tokens].
const Hole = "_"

// Syntax is how an operator is written, with Maude's defaults filled in. It is read only.
type Syntax struct {
	// Tokens is the mixfix form. It is nil if there is only the prefix form.
	Tokens []string
	Prec   int
	// Gather has a letter for each argument of the mixfix form: e, E or &.
	Gather string
}

// Bound returns the highest precedence that argument i of the mixfix form may have.
func (s *Syntax) Bound(i int) int {
	switch s.Gather[i] {
	case 'e':
		return max(s.Prec-1, 0)
	case 'E':
		return s.Prec
	}
	return MaxPrec
}

// Syntax returns how op is written. The signature must be complete.
func (op *Op) Syntax() *Syntax { return &op.layout().Syntax }

// printing is what the printer works out once about an operator.
type printing struct {
	Syntax
	format              []string // nil unless it fits the tokens
	leftBare, rightBare bool     // the mixfix form begins, or ends, with an argument
	hook                string

	// An operator may share its name and arity with others, in other kinds.
	overloaded bool
	sameResult bool // with one that has its result kind, so the context does not tell them apart
	ambiguous  bool // with one that its arguments do not tell apart, or it looks like a literal
	rivals     bool // its literals can also be read in another kind
}

func (op *Op) layout() *printing {
	if p := op.printing.Load(); p != nil {
		return p
	}
	p := &printing{}
	if op.Hook != nil {
		p.hook = op.Hook.Name
	}
	if p.hook == "SortTestSymbol" && len(op.Hook.Data) > 0 && op.Arity() == 1 {
		p.Syntax = Syntax{Tokens: []string{Hole, "::", op.Hook.Data[0]}, Gather: "&"}
		if slices.Contains(op.Hook.Data[1:], "lazy") {
			p.Tokens[1] = ":::"
		}
		p.leftBare = true
	} else {
		p.setSyntax(op)
		p.setOverloading(op)
	}
	op.printing.Store(p)
	return p
}

func (p *printing) setSyntax(op *Op) {
	tokens := mixfixTokens(op.Name, op.Arity())
	if len(op.Format) == max(len(tokens), 1)+1 {
		p.format = op.Format
	}
	if tokens == nil {
		return
	}
	p.Tokens, p.leftBare, p.rightBare = tokens, tokens[0] == Hole, tokens[len(tokens)-1] == Hole
	switch {
	case op.HasPrec && op.Prec >= 0 && op.Prec <= MaxPrec:
		p.Prec = op.Prec
	case !p.leftBare && !p.rightBare:
	case op.Arity() == 1:
		p.Prec = unaryPrec
	default:
		p.Prec = infixPrec
	}
	if p.Gather = op.Gather; len(p.Gather) != op.Arity() {
		p.Gather = p.defaultGather(op)
	}
}

// defaultGather leaves free an argument that has a token on each side. An infix
// operator nests to the right if it is associative, or to the one side its sorts allow.
func (p *printing) defaultGather(op *Op) string {
	var gather []byte
	for i, token := range p.Tokens {
		switch {
		case token != Hole:
		case i == 0 || i == len(p.Tokens)-1 || p.Tokens[i-1] == Hole || p.Tokens[i+1] == Hole:
			gather = append(gather, 'E')
		default:
			gather = append(gather, '&')
		}
	}
	if last := op.Arity() - 1; p.leftBare && p.rightBare && p.Prec > 0 && op.Domain[0] == op.Result && op.Domain[last] == op.Result {
		switch left, right := op.nestsAt(0), op.nestsAt(last); {
		case op.Assoc, right && !left:
			gather[0] = 'e'
		case left && !right:
			gather[last] = 'e'
		}
	}
	return string(gather)
}

// nestsAt reports whether some result of op is of a sort that argument i takes.
func (op *Op) nestsAt(i int) bool {
	for _, inner := range op.Decls {
		for _, outer := range op.Decls {
			if inner.Result.Leq(outer.Domain[i]) {
				return true
			}
		}
	}
	return false
}

func (p *printing) setOverloading(op *Op) {
	if op.Index < 0 {
		return
	}
	for _, other := range op.sig.OpsNamed(op.Name) {
		if other != op && other.Arity() == op.Arity() {
			p.overloaded = true
			p.sameResult = p.sameResult || other.Result == op.Result
			p.ambiguous = p.ambiguous || slices.Equal(other.Domain, op.Domain)
		}
	}
	if len(op.Poly) > 0 {
		p.overloaded, p.sameResult = true, !slices.Contains(op.Poly, 0)
	}
	switch p.hook {
	case "SuccSymbol", "MinusSymbol", "DivisionSymbol", "FloatSymbol", "StringSymbol", "QuotedIdentifierSymbol":
		p.rivals = slices.ContainsFunc(op.sig.Ops(), func(o *Op) bool { return o != op && o.Hook != nil && o.Hook.Name == p.hook })
	default:
		if op.Arity() == 0 {
			hook := LiteralHook(op.Name)
			colon := strings.LastIndexByte(op.Name, ':')
			p.ambiguous = p.ambiguous || hook != "" && op.sig.Hooked(hook) != nil || colon > 0 && op.sig.Sort(op.Name[colon+1:]) != nil
		}
	}
}

func isSpecial(token string) bool { return len(token) == 1 && strings.Contains("()[]{},", token) }

// mixfixTokens cuts an operator's name at its underscores and backquotes.
// It returns nil if the name is one token, or has not a hole for each argument.
func mixfixTokens(name string, arity int) []string {
	if !strings.ContainsAny(name, "_`") {
		return nil
	}
	tokens := make([]string, 0, 8)
	holes, start, quoted := 0, 0, false
	for i := 0; i < len(name); i++ {
		switch c := name[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case !quoted && (c == '_' || c == '`' || isSpecial(name[i:i+1])):
			if start < i {
				tokens = append(tokens, name[start:i])
			}
			if start = i + 1; c != '`' {
				tokens = append(tokens, name[i:start])
			}
			if c == '_' {
				holes++
			}
		}
	}
	if start < len(name) {
		tokens = append(tokens, name[start:])
	}
	if holes != arity || len(tokens) == 0 || len(tokens) == 1 && !isSpecial(tokens[0]) {
		return nil
	}
	return slices.Clone(tokens)
}
