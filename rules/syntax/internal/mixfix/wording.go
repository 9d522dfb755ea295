package mixfix

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rewrite/rewrite/term"
)

func count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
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
