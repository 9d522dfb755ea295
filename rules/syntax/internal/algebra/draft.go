package algebra

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// Most modules are only imported, and their statements use a few of the hundreds of
// operators in scope. So a module is first given a draft signature, without the operators
// that its text cannot mention. What parses there parses alike in the whole signature,
// which is made only to run the module or to explain a mistake.

// A vocabulary holds the words of a module's terms, and the names of operators that it needs.
type vocabulary map[string]bool

// vocabularyOf returns the words of a module, or nil if it needs its whole signature.
// The result is valid until the next call.
func (db *Database) vocabularyOf(m *Module, written *surface.Module) vocabulary {
	if len(written.StrategyDefinitions) > 0 {
		return nil
	}
	if db.words == nil {
		db.words = make(vocabulary, 200)
	}
	v := db.words
	clear(v)
	for _, s := range written.Statements {
		v.add(s.Body)
	}
	for _, op := range written.Ops {
		if v.add(op.Identity); op.Special == nil {
			continue
		}
		for _, h := range op.Special.Terms {
			v.add(h.Body)
		}
		for _, h := range op.Special.Ops {
			v[surface.HookedName(h)] = true
		}
	}
	for i := range m.ops {
		v[m.ops[i].name] = true
	}
	return v
}

func (v vocabulary) add(tokens []token.Token) {
	for _, t := range tokens {
		v[t.Text] = true
		if caret := strings.LastIndexByte(t.Text, '^'); caret > 0 {
			v[t.Text[:caret]] = true
		}
	}
}

// spells reports whether the words can make up an operator's name, in prefix or in mixfix form.
func (v vocabulary) spells(name string) bool {
	if v[name] || strings.Contains(name, `"`) {
		return true
	}
	start := 0
	for i := range len(name) + 1 {
		if i < len(name) && name[i] != '_' && name[i] != '`' && !token.IsSpecial(name[i]) {
			continue
		}
		if start < i && !v[name[start:i]] || i < len(name) && token.IsSpecial(name[i]) && !v[name[i:i+1]] {
			return false
		}
		start = i + 1
	}
	return true
}

// isSyntactic reports whether a hook gives literals, or the truth values of conditions.
func isSyntactic(hook string) bool {
	switch hook {
	case "SuccSymbol", "MinusSymbol", "DivisionSymbol", "FloatSymbol", "StringSymbol", "QuotedIdentifierSymbol", "SystemTrue", "SystemFalse":
		return true
	}
	return false
}

// complete adds the operators that have literals, and all that the attributes of the spelt
// operators mention. It reports false if a view maps one of those to a term.
func (v vocabulary) complete(m *Module) bool {
	for size, ok := -1, true; size < len(v); {
		size = len(v)
		for _, piece := range m.pieces() {
			chain := translator{chain: piece.chain}
			need := func(op *term.Op) {
				p, to := chain.follow(profileOf(op), func(m *mapping) images { return m.ops })
				v[p.name], ok = true, ok && to.template == nil
			}
			for i := range piece.ops {
				switch o := &piece.ops[i]; {
				case o.meaning == nil:
				case o.meaning.hook != nil && isSyntactic(o.meaning.hook.Name):
					v[o.name] = true
					for _, op := range o.meaning.hook.Ops {
						need(op)
					}
					for _, t := range o.meaning.hook.Terms {
						eachOp(t, need)
					}
					fallthrough
				case v.spells(o.name):
					eachOp(o.meaning.identity, need)
				}
			}
		}
		if !ok {
			return false
		}
	}
	return true
}

func eachOp(t term.Term, visit func(*term.Op)) {
	if t.IsNil() {
		return
	}
	for todo := []term.Term{t}; len(todo) > 0; {
		t, todo = todo[len(todo)-1], todo[:len(todo)-1]
		visit(t.Op())
		todo = append(todo, t.Subterms()...)
	}
}

// widen gives m its whole signature, and reports whether it has it.
func (b *builder) widen(m *Module) bool {
	if !m.draft {
		return true
	}
	drafted := m.written
	defer func() { // a misfit leaves the draft, so that it is reported whenever m is run
		if m.draft {
			m.written = drafted
		}
	}()
	if !b.flatten(m, nil, nil) {
		return false
	}
	drafted.statements = m.parsedStatements()
	own := m.translator(m)
	for name, sort := range drafted.aliases {
		m.aliases[name] = own.sort(sort)
	}
	m.grammar, m.statements = m.grammar.With(m.aliases), slices.Clone(m.statements)
	for i, s := range m.statements {
		m.statements[i] = own.statement(s)
	}
	m.draft = false
	return true
}
