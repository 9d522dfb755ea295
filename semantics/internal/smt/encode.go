// Package smt decides proof obligations with z3.
//
// An obligation becomes one SMT-LIB script: the hypotheses, the negated goal, and the
// definitions that they need. A sum or a product becomes a recursive function of its
// limits and of the parts of its body that do not vary, so that the sums in an
// invariant and in a postcondition are one function. What has no encoding becomes a
// function about which nothing is said. That can lose a proof but not make one, and
// a model that rests on it is no refutation.
package smt

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A definition is a function of the script.
type definition struct {
	name, signature, body string
	declaration           string // for a script that leaves it undefined
	recursive             bool   // it reaches a recursion
}

type encoder struct {
	number    int                             // of the script
	totals    map[*logic.Function]*logic.Term // where each recursive function is known to have a value
	unfolding *unfolding                      // nil to define the recursive functions

	names        map[*logic.Var]string
	functions    map[*logic.Function]*definition
	undefined    map[string]string // their names, by what they stand for
	folds        map[string]*fold
	described    map[string]bool // the extremes that have their lemma
	declarations []string
	definitions  []*definition     // each after those that it uses, recursion apart
	finished     []*logic.Function // in the same order
	lemmas       []string

	defining   []*definition
	bound      []*logic.Var
	opaque     bool // something has no encoding
	arithmetic map[logic.Op]bool
}

func newEncoder(totals map[*logic.Function]*logic.Term) *encoder {
	return &encoder{
		totals: totals, names: map[*logic.Var]string{}, functions: map[*logic.Function]*definition{},
		undefined: map[string]string{}, folds: map[string]*fold{}, described: map[string]bool{},
		arithmetic: map[logic.Op]bool{},
	}
}

// symbol makes a name that is no word of SMT-LIB and holds nothing that it could misread.
func symbol(name string, number int) string {
	plain := strings.Map(func(c rune) rune {
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' {
			return c
		}
		return '_'
	}, name)
	if plain[0] <= '9' {
		plain = "_" + plain
	}
	return fmt.Sprintf("%s.%d", plain, number)
}

func (e *encoder) name(v *logic.Var) string {
	if e.names[v] == "" {
		e.names[v] = symbol(v.Name, len(e.names))
	}
	return e.names[v]
}

func sortName(s logic.Sort) string {
	basic := [...]string{logic.Int: "Int", logic.Bool: "Bool", logic.Double: "Double"}[s.Basic]
	return strings.Repeat("(Array Int ", s.Rank) + basic + strings.Repeat(")", s.Rank)
}

func (e *encoder) sorted(variables ...*logic.Var) string {
	pairs := make([]string, len(variables))
	for i, v := range variables {
		pairs[i] = "(" + e.name(v) + " " + sortName(v.Sort) + ")"
	}
	return "(" + strings.Join(pairs, " ") + ")"
}

// The operators that SMT-LIB lacks. Its div and mod never give a negative remainder.
var arithmetic = []struct {
	op         logic.Op
	name, body string
}{
	{logic.Quotient, "quotient", "(ite (>= a 0) (div a b) (- (div (- a) b)))"},
	{logic.Remainder, "remainder", "(ite (>= a 0) (mod a b) (- (mod (- a) b)))"},
	{logic.FloorQuotient, "floor-quotient", "(ite (> b 0) (div a b) (div (- a) (- b)))"},
	{logic.Modulus, "floor-remainder", "(ite (> b 0) (mod a b) (- (mod (- a) (- b))))"},
	{logic.Max, "greater-of", "(ite (>= a b) a b)"},
	{logic.Min, "lesser-of", "(ite (<= a b) a b)"},
}

var spellings = map[logic.Op]string{
	logic.Negative: "-", logic.Equal: "=", logic.Unequal: "distinct", logic.Conjunction: "and",
	logic.Disjunction: "or", logic.Implication: "=>", logic.Negation: "not", logic.Conditional: "ite",
}

func (e *encoder) text(t *logic.Term) string {
	var b strings.Builder
	e.write(&b, t)
	return b.String()
}

func (e *encoder) apply(b *strings.Builder, name string, args ...*logic.Term) {
	if len(args) == 0 {
		b.WriteString(name)
		return
	}
	b.WriteString("(" + name)
	for _, arg := range args {
		b.WriteByte(' ')
		e.write(b, arg)
	}
	b.WriteByte(')')
}

func (e *encoder) write(b *strings.Builder, t *logic.Term) {
	switch t.Op {
	case logic.Variable:
		b.WriteString(e.name(t.Var))
	case logic.Numeral:
		if digits, negative := strings.CutPrefix(t.Value.String(), "-"); negative {
			b.WriteString("(- " + digits + ")")
		} else {
			b.WriteString(digits)
		}
	case logic.Fill:
		e.apply(b, "(as const "+sortName(t.Sort)+")", t.Args...)
	case logic.Forall:
		e.quantified(b, "forall", t.Var, logic.Implies(t.Args[0], t.Args[1]))
	case logic.Exists:
		e.quantified(b, "exists", t.Var, logic.And(t.Args...))
	case logic.Sum, logic.Product:
		e.accumulation(b, t)
	case logic.Greatest, logic.Least:
		e.extreme(b, t)
	case logic.Power:
		e.power(b, t)
	case logic.Application:
		start := b.Len()
		e.apply(b, e.function(t.Function), t.Args...)
		e.meet(t, b.String()[start:])
	case logic.Opaque:
		e.opaque = true
		e.apply(b, e.declare("unknown "+t.Name, "unknown", t.Args, t.Sort), t.Args...)
	default:
		e.apply(b, e.spell(t), t.Args...)
	}
}

func (e *encoder) operator(op logic.Op) string {
	for _, a := range arithmetic {
		if a.op == op {
			e.arithmetic[op] = true
			return a.name
		}
	}
	if spelling := spellings[op]; spelling != "" {
		return spelling
	}
	return string(op)
}

func (e *encoder) quantified(b *strings.Builder, word string, v *logic.Var, body *logic.Term) {
	e.bound = append(e.bound, v)
	e.apply(b, word+" "+e.sorted(v), body)
	e.bound = e.bound[:len(e.bound)-1]
}

// signature returns the sorts of a function as a declaration gives them.
func signature(args []*logic.Term, result logic.Sort) string {
	sorts := make([]string, len(args))
	for i, arg := range args {
		sorts[i] = sortName(arg.Sort)
	}
	return "(" + strings.Join(sorts, " ") + ") " + sortName(result)
}

// declare returns the undefined function that stands for key.
func (e *encoder) declare(key, name string, args []*logic.Term, result logic.Sort) string {
	signature := signature(args, result)
	key += signature
	if e.undefined[key] == "" {
		e.undefined[key] = "$" + symbol(name, len(e.undefined))
		e.declarations = append(e.declarations, "(declare-fun "+e.undefined[key]+" "+signature+")")
	}
	return e.undefined[key]
}

// function returns the name of f, which it defines the first time.
func (e *encoder) function(f *logic.Function) string {
	d := e.functions[f]
	if d == nil {
		d = &definition{name: fmt.Sprintf("%%%s.%d", symbol(f.Name, len(e.functions)), e.number), signature: e.sorted(f.Parameters...) + " " + sortName(f.Result)}
		e.functions[f] = d
		d.declaration = "(declare-fun " + d.name + " " + signature(logic.Terms(f.Parameters), f.Result) + ")"
		outer := len(e.bound)
		e.defining, e.bound = append(e.defining, d), append(e.bound, f.Parameters...)
		d.body = e.text(e.body(f))
		e.defining, e.bound = e.defining[:len(e.defining)-1], e.bound[:outer]
		e.definitions, e.finished = append(e.definitions, d), append(e.finished, f)
	}
	if d.recursive || d.body == "" {
		for _, user := range e.defining {
			user.recursive = true
		}
	}
	return d.name
}

func (e *encoder) body(f *logic.Function) *logic.Term {
	if total := e.totals[f]; total != nil {
		return logic.Make(logic.Conditional, total, logic.True, f.Body)
	}
	return f.Body
}

// script returns the commands that declare everything and assert formulas.
func (e *encoder) script(formulas []*logic.Term) string {
	assertions := make([]string, len(formulas))
	for i, formula := range formulas {
		assertions[i] = e.text(formula)
	}
	if e.unfolding != nil {
		e.unfold()
	}
	lines := []string{"(declare-sort Double 0)"}
	for _, v := range logic.Free(formulas...) {
		lines = append(lines, "(declare-const "+e.name(v)+" "+sortName(v.Sort)+")")
	}
	lines = append(lines, e.declarations...)
	for _, a := range arithmetic {
		if e.arithmetic[a.op] {
			lines = append(lines, "(define-fun "+a.name+" ((a Int) (b Int)) Int "+a.body+")")
		}
	}
	var heads, bodies []string
	for _, d := range e.definitions {
		switch {
		case !d.recursive:
			lines = append(lines, "(define-fun "+d.name+" "+d.signature+" "+d.body+")")
		case e.unfolding != nil:
			lines = append(lines, d.declaration)
		default:
			heads, bodies = append(heads, "("+d.name+" "+d.signature+")"), append(bodies, d.body)
		}
	}
	if heads != nil {
		lines = append(lines, "(define-funs-rec ("+strings.Join(heads, "\n  ")+")\n  ("+strings.Join(bodies, "\n  ")+"))")
	}
	for _, assertion := range slices.Concat(e.lemmas, assertions) {
		lines = append(lines, "(assert "+assertion+")")
	}
	if !slices.ContainsFunc(lines[1:], func(line string) bool { return strings.Contains(line, "Double") }) {
		lines = lines[1:]
	}
	return strings.Join(lines, "\n") + "\n"
}
