package mixfix

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

func count(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return source.Count(n, noun)
}

func thereAre(n int) string {
	if n == 1 {
		return "is 1"
	}
	return fmt.Sprintf("are %d", n)
}

// shorten leaves out the middle of a text of more than limit bytes.
func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	head, tail := limit/2, len(text)-limit/3
	for head > 0 && !utf8.RuneStart(text[head]) {
		head--
	}
	for tail < len(text) && !utf8.RuneStart(text[tail]) {
		tail++
	}
	return text[:head] + " … " + text[tail:]
}

// nameOf returns an operator's name as it is usually declared: [_,_] for `[_`,_`].
func nameOf(op *term.Op) string {
	var b strings.Builder
	for i := 0; i < len(op.Name); i++ {
		switch {
		case op.Name[i] != '`':
			b.WriteByte(op.Name[i])
		case i+1 < len(op.Name) && !strings.Contains("()[]{},", op.Name[i+1:i+2]):
			b.WriteByte(' ')
		}
	}
	return b.String()
}

func declaration(op *term.Op, d term.Decl) string {
	text := "op " + nameOf(op) + " :"
	for _, sort := range d.Domain {
		text += " " + sort.Name
	}
	return text + " -> " + d.Result.Name
}

// hintDeclarations shows where the first few of some operators were declared.
func hintDeclarations(d *source.Diagnostic, ops []*term.Op) *source.Diagnostic {
	for _, op := range ops[:min(len(ops), 3)] {
		if len(op.Poly) > 0 || hookOf(op) == "SortTestSymbol" {
			return d.Hintf("it is a part of %s", strings.Join(op.Syntax().Tokens, " "))
		}
		widest := op.Decls[0]
		for _, decl := range op.Decls {
			if decl.Result.Index < widest.Result.Index {
				widest = decl
			}
		}
		if file := widest.Span.File; file != nil {
			d.Hintf("declared at %s:%d: %s", file.Name, widest.Span.Line(), declaration(op, widest))
		} else {
			d.Hintf("declared as %s", declaration(op, widest))
		}
		if words := op.Syntax().Tokens; len(words) > 1 && isName(words[0]) && isName(words[len(words)-1]) && !strings.Contains(op.Name, "_") {
			d.Hintf("that is one operator, with a name of several words: ops declares several")
		}
	}
	return d
}

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// spelt returns a token as it reads best inside a sentence.
func spelt(word string) string {
	if word == "," {
		return "a comma"
	}
	return shorten(word, 60)
}

// alternatives lists the first few of some words.
func alternatives(words []string) string {
	const most = 8
	list := make([]string, min(len(words), most))
	for i := range list {
		list[i] = spelt(words[i])
	}
	switch {
	case len(words) == 1:
		return list[0]
	case len(words) > most:
		return strings.Join(list, "  ") + "  and others"
	}
	return strings.Join(list[:len(list)-1], "  ") + "  or  " + list[len(list)-1]
}
