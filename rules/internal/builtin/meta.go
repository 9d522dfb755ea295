package builtin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/rewrite/rewrite/internal/deep"
	"github.com/rewrite/rewrite/term"
)

// A reflection turns terms into their representations in META-TERM and back:
// f(a, X:S) is 'f['a.A, 'X:S].
type reflection struct {
	qids, apply, comma *term.Op
	// names holds, by operator, its latest representation. All calls of a hook share it.
	names []atomic.Pointer[quotedName]
	// seen maps the compound terms already converted, so that shared subterms stay shared.
	// Most terms are small, so it begins only after some work.
	seen map[term.Term]term.Term
	work int
}

// A quotedName is 'f for an operator, or 'a.A for a constant while it has that sort.
type quotedName struct {
	qid  term.Term
	sort *term.Sort
}

const worthRemembering = 256

func (h *hook) metaOp() Func {
	if shared := h.op.Hook.Ops["shareWith"]; shared != nil && shared.Hook != nil {
		return h.reflect(newHook(shared))
	}
	return h.reflect(h)
}

func (h *hook) reflect(parts *hook) Func {
	qids, apply, comma := parts.operator("qidSymbol", 0), parts.operator("metaTermSymbol", 2), parts.operator("metaArgSymbol", 2)
	if qids == nil || apply == nil || comma == nil || !comma.Assoc || qids.Text("").IsNil() ||
		slices.ContainsFunc([]*term.Kind{apply.Domain[0], apply.Domain[1], apply.Result, comma.Result},
			func(k *term.Kind) bool { return k != qids.Result }) {
		return nil
	}
	names := make([]atomic.Pointer[quotedName], len(qids.Signature().Ops()))
	start := func() *reflection { return &reflection{qids: qids, apply: apply, comma: comma, names: names} }
	switch h.name {
	case "metaUpTerm":
		return h.givesLiteral(qids, 1, func(args []term.Term) (term.Term, error) {
			r := start()
			return r.convert((*reflection).up, args[0], 0), nil
		})
	case "metaDownTerm":
		return h.bindIf(h.op.Arity() == 2 && h.op.Domain[1] == h.op.Result, 2, func(args []term.Term) (term.Term, error) {
			r := start()
			if t := r.convert((*reflection).down, args[0], 0); h.isResult(t) {
				return t, nil
			}
			return args[1], nil
		})
	}
	return nil
}

// A conversion is up or down.
type conversion func(r *reflection, t term.Term, depth int) term.Term

// convert calls up or down, once for each shared subterm and at any depth.
func (r *reflection) convert(step conversion, t term.Term, depth int) term.Term {
	if r.work++; r.work < worthRemembering && !deep.Due(depth) {
		return step(r, t, depth+1)
	}
	return r.convertOnce(step, t, depth)
}

func (r *reflection) convertOnce(step conversion, t term.Term, depth int) term.Term {
	result, ok := r.seen[t]
	switch {
	case ok:
		return result
	case deep.Due(depth):
		deep.Continue(func() { result = step(r, t, depth+1) })
	default:
		result = step(r, t, depth+1)
	}
	if r.seen == nil {
		r.seen = map[term.Term]term.Term{}
	}
	r.seen[t] = result
	return result
}

func (r *reflection) up(t term.Term, depth int) term.Term {
	var name term.Term
	args := t.Args()
	switch {
	case t.IsVar():
		return r.qids.Text(t.VarName() + ":" + sortToken(t.Sort()))
	case len(args) == 0 && t.Op().Hook == nil:
		return r.nameOf(t.Op(), t.Sort())
	case len(args) == 0:
		return r.qids.Text(constantToken(t) + "." + sortToken(t.Sort()))
	case t.Op().Iter:
		base, count := t.Iterated()
		if args = []term.Term{base}; count.BitLen() > 1 {
			name = r.qids.Text(t.Op().Name + "^" + count.String())
		}
	}
	if name.IsNil() {
		name = r.nameOf(t.Op(), nil)
	}
	converted := make([]term.Term, 0, 4)
	for _, arg := range args {
		converted = append(converted, r.convert((*reflection).up, arg, depth))
	}
	return r.apply.Make(name, r.comma.Make(converted...))
}

// nameOf represents op, with the sort that it has if it is a constant.
func (r *reflection) nameOf(op *term.Op, sort *term.Sort) term.Term {
	if known := r.names[op.Index].Load(); known != nil && known.sort == sort {
		return known.qid
	}
	text := op.Name
	if sort != nil {
		text += "." + sortToken(sort)
	}
	name := &quotedName{r.qids.Text(text), sort}
	r.names[op.Index].Store(name)
	return name.qid
}

func sortToken(s *term.Sort) string {
	if !strings.ContainsAny(s.Name, "[{") {
		return s.Name
	}
	token, _ := oneToken(s.Name)
	return cmp.Or(token, s.Name)
}

func constantToken(t term.Term) string {
	if x, ok := t.Float(); ok {
		return formatFloat(x)
	}
	s, ok := t.Text()
	switch {
	case !ok:
		return t.Op().Name
	case t.Op().Hook.Name == "StringSymbol":
		return quote(s)
	}
	return "'" + s
}

// down returns no term for a representation of nothing in the signature.
func (r *reflection) down(t term.Term, depth int) term.Term {
	if token, ok := t.Text(); ok && t.Op() == r.qids {
		return r.downLeaf(token)
	}
	if t.Op() != r.apply || t.Arg(0).Op() != r.qids {
		return none
	}
	name, _ := t.Arg(0).Text()
	args := append(make([]term.Term, 0, 4), r.comma.Elements(t.Arg(1))...)
	for i, arg := range args {
		if args[i] = r.convert((*reflection).down, arg, depth); args[i].IsNil() {
			return none
		}
	}
	if op := r.operatorFor(name, args); op != nil {
		return op.Make(args...)
	}
	if i := strings.LastIndexByte(name, '^'); i > 0 {
		if op, count := r.operatorFor(name[:i], args), positive(name[i+1:], 10); op != nil && op.Iter && count != nil {
			return op.Iterate(args[0], count)
		}
	}
	return none
}

func (r *reflection) operatorFor(name string, args []term.Term) *term.Op {
next:
	for _, op := range r.qids.Signature().OpsNamed(name) {
		if len(args) == 0 || len(args) != op.Arity() && (!op.Assoc || len(args) < 2) {
			continue
		}
		for i, arg := range args {
			if arg.Op().Result != op.Domain[min(i, op.Arity()-1)] {
				continue next
			}
		}
		return op
	}
	return nil
}

func (r *reflection) downLeaf(token string) term.Term {
	sig := r.qids.Signature()
	i := max(strings.LastIndexByte(token, '.'), strings.LastIndexByte(token, ':'))
	if i <= 0 {
		return none
	}
	name, sort := token[:i], sortNamed(sig, token[i+1:])
	switch {
	case sort == nil:
		return none
	case token[i] == ':':
		return sig.Var(name, sort)
	}
	for _, op := range sig.OpsNamed(name) {
		if op.Arity() == 0 && op.Result == sort.Kind {
			return op.Make()
		}
	}
	for _, op := range sig.Ops() {
		if op.Hook != nil && op.Result == sort.Kind {
			if t := literal(op, name); !t.IsNil() {
				return t
			}
		}
	}
	return none
}

// literal returns the literal of op that token spells, or no term.
func literal(op *term.Op, token string) term.Term {
	switch op.Hook.Name {
	case "FloatSymbol":
		if x, ok := parseFloat(token); ok {
			return op.Float(x)
		}
	case "StringSymbol":
		if s, ok := unquote(token); ok {
			return op.Text(s)
		}
	case "QuotedIdentifierSymbol":
		if s, ok := strings.CutPrefix(token, "'"); ok {
			return op.Text(s)
		}
	}
	return none
}

// sortNamed finds a sort, or a kind, which any of its sorts in brackets names.
func sortNamed(sig *term.Signature, token string) *term.Sort {
	if sort := sig.Sort(token); sort != nil {
		return sort
	}
	name := strings.ReplaceAll(token, "`", "")
	inside, isKind := strings.CutPrefix(name, "[")
	if !isKind {
		return sig.Sort(name)
	}
	for i := range len(inside) {
		if inside[i] == ',' || inside[i] == ']' {
			if sort := sig.Sort(inside[:i]); sort != nil {
				return sort.Kind.Top()
			}
		}
	}
	return nil
}

// The bytes that a string literal writes as a backslash and a letter, and those letters.
const escapedBytes, escapeLetters = "\a\b\t\n\v\f\r\"\\", `abtnvfr"\`

func quote(s string) string {
	out := []byte{'"'}
	for _, c := range []byte(s) {
		switch i := strings.IndexByte(escapedBytes, c); {
		case i >= 0:
			out = append(out, '\\', escapeLetters[i])
		case isVisible(c) || c == ' ':
			out = append(out, c)
		default:
			out = append(out, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		}
	}
	return string(append(out, '"'))
}

func unquote(token string) (string, bool) {
	if token[0] != '"' || quotedLength(token) != len(token) {
		return "", false
	}
	var out []byte
	for s := token[1 : len(token)-1]; s != ""; {
		c, size := s[0], 1
		if c == '\\' {
			octal := s[1:min(4, len(s))]
			octal = octal[:len(octal)-len(strings.TrimLeft(octal, "01234567"))]
			if code, err := strconv.ParseUint(octal, 8, 16); err == nil {
				c, size = byte(code), 1+len(octal)
			} else if i := strings.IndexByte(escapeLetters, s[1]); i >= 0 {
				c, size = escapedBytes[i], 2
			} else {
				c, size = s[1], 2
			}
		}
		out, s = append(out, c), s[size:]
	}
	return string(out), true
}
