package mixfix

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// A randomSyntax is a signature with clashing notations, and its text as a Maude module.
type randomSyntax struct {
	*rand.Rand
	sig  *term.Signature
	text string
}

var notations = []string{
	"_+_", "_*_", "_;_", "__", "_`,_", "-_", "_!", "~_", "<_>", "_`[_`]", "`{_`}_", "_?_:_", "if_then_", "if_then_else_",
	"`[_;_`]", "do__", "_is`not_", "_-_",
}

func newRandomSyntax(seed uint64) *randomSyntax {
	r := &randomSyntax{Rand: rand.New(rand.NewPCG(seed, 1)), sig: term.NewSignature()}
	sorts := []*term.Sort{r.sig.AddSort("A"), r.sig.AddSort("A0"), r.sig.AddSort("B")}
	r.sig.AddSubsort(sorts[1], sorts[0])
	if err := r.sig.CloseSorts(); err != nil {
		panic(err)
	}
	r.text = "fmod T is sorts A A0 B . subsort A0 < A .\n"
	if seed%2 == 0 {
		sorts = sorts[:2]
	}
	for _, constant := range []struct{ name, sort string }{{"a", "A0"}, {"b", "B"}, {"c", "A"}, {"n", "A"}, {"n", "B"}} {
		r.declare(constant.name, nil, r.sig.Sort(constant.sort))
	}
	declared := map[string]bool{}
	for range 3 + r.IntN(5) {
		name := notations[r.IntN(len(notations))]
		arity := strings.Count(name, "_")
		if r.IntN(6) == 0 {
			name, arity = "f", 1+r.IntN(2)
		}
		profile, key := make([]*term.Sort, arity+1), name
		for i := range profile {
			if profile[i] = sorts[r.IntN(len(sorts))]; i < arity {
				key += profile[i].Kind.String()
			}
		}
		if !declared[key] {
			declared[key] = true
			r.declare(name, profile[:arity], profile[arity])
		}
	}
	r.sig.CloseOps()
	r.text += "endfm\n"
	return r
}

func (r *randomSyntax) declare(name string, domain []*term.Sort, result *term.Sort) {
	var a term.Attributes
	attributes := "ctor"
	if len(domain) == 2 && domain[0].Kind == result.Kind && domain[1].Kind == result.Kind && r.IntN(3) == 0 {
		a.Assoc, attributes = true, "assoc"
		domain = []*term.Sort{result, result}
	}
	if strings.Contains(name, "_") {
		if r.IntN(2) == 0 {
			a.HasPrec, a.Prec = true, []int{0, 15, 30, 41, 100}[r.IntN(5)]
			attributes += fmt.Sprint(" prec ", a.Prec)
		}
		if r.IntN(4) == 0 {
			for range domain {
				a.Gather += string("eE&"[r.IntN(3)])
			}
			attributes += " gather (" + strings.Join(strings.Split(a.Gather, ""), " ") + ")"
		}
	}
	if _, err := r.sig.Declare(name, domain, result, a); err != nil {
		panic(err)
	}
	r.text += fmt.Sprintf("op %s : %s -> %s [%s] .\n", name, strings.Trim(fmt.Sprint(domain), "[]"), result, attributes)
}

func (r *randomSyntax) kind() *term.Kind { return r.sig.Ops()[len(r.sig.Ops())-1-r.IntN(2)].Result }

// term returns a random term, and its tokens with none of the parentheses that it may need.
func (r *randomSyntax) term(kind *term.Kind, depth int) (term.Term, string) {
	var op *term.Op
	for try := 0; op == nil || op.Result != kind || depth == 0 && op.Arity() > 0 || depth > 0 && op.Arity() == 0 && try < 3; try++ {
		op = r.sig.Ops()[r.IntN(len(r.sig.Ops()))]
	}
	args, texts := make([]term.Term, op.Arity()), make([]string, op.Arity())
	for i := range args {
		args[i], texts[i] = r.term(op.Domain[i], r.IntN(depth))
	}
	var words []string
	for _, word := range op.Syntax().Tokens {
		if word == term.Hole {
			word, texts = texts[0], texts[1:]
		}
		words = append(words, word)
	}
	switch {
	case op.Arity() == 0:
		return op.Make(), op.Name
	case words == nil:
		return op.Make(args...), op.Name + "(" + strings.Join(texts, ", ") + ")"
	}
	return op.Make(args...), strings.Join(words, " ")
}

func scan(text string) []token.Token {
	tokens, _ := token.Scan(source.New("test", text))
	return tokens
}
