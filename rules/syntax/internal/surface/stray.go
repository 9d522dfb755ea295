package surface

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

func (r *Reader) skipFullMaude(first token.Token) {
	var opening token.Token
	for depth := 1; depth > 0; {
		t, ok := r.next()
		if !ok {
			r.report(source.Errorf(first.Span, "this parenthesis is never closed"))
			return
		}
		if opening.Text == "" {
			opening = t
		}
		switch t.Text {
		case "(":
			depth++
		case ")":
			depth--
		}
	}
	d := r.report(source.Errorf(first.Span, "text in parentheses is input for Full Maude or loop mode, which are not supported"))
	if shapeOf(opening.Text) != stray && opening.Text != "omod" {
		d.Hintf("if this %s is Core Maude, remove the parentheses around it", opening.Text)
	}
}

// reservedWords are known to Maude between commands, and begin none.
const reservedWords = ". [ ] ) { } norm normalize variants on off verbose clear protect extend include exclude deselect " +
	"cond condition subst substitution whole graph mixfix flat attr attribute newline with paren parens parentheses " +
	"alias aliases gc time stats timing cmd command breakdown path label labels module modules views all sort sorts " +
	"op ops var vars mb mbs eq eqs rl rls rule rules strat strats sd sds summary kinds components advise advisory " +
	"advisories compile count profile number rat color format conceal reveal body builtin memo desugared constants const"

func isReserved(word string) bool {
	return strings.Trim(word, "0123456789") == "" || strings.Contains(" "+reservedWords+" ", " "+word+" ")
}

// needsSecondWord reports whether word is a command only together with another keyword or a number.
func needsSecondWord(word string) bool {
	return shapeOf(word) == setting || slices.Contains([]string{"show", "trace", "print", "break", "get", "variant"}, word)
}

// skipToPeriod returns the first period from t on, or the last token of the input.
func (r *Reader) skipToPeriod(t token.Token) token.Token {
	for t.Text != "." {
		next, ok := r.next()
		if !ok {
			break
		}
		t = next
	}
	return t
}

// skipStray skips a line that is neither a definition nor a command. As in Maude, it
// stops at a word that begins one, and a reserved word takes along all up to the next period.
func (r *Reader) skipStray(first token.Token) {
	if word := strings.TrimSuffix(first.Text, "."); shapeOf(word) == alone {
		r.pending = []token.Token{{Text: word, Span: first.Span}}
		return
	}
	line := r.lexer.Line()
	last, culprit := first, token.Token{}
	for {
		if isReserved(last.Text) || needsSecondWord(last.Text) {
			culprit, last = last, r.skipToPeriod(last)
			break
		}
		if r.lexer.AtLineEnd() {
			break
		}
		t, ok := r.next()
		if !ok {
			break
		}
		if shapeOf(t.Text) != stray && (!needsSecondWord(t.Text) || strings.HasSuffix(line, " .")) {
			r.pending = []token.Token{t}
			break
		}
		last = t
	}
	d := r.report(strayFault(first, line))
	if d.Span = first.Span.To(last.Span); strings.Contains(d.Span.Text(), "\n") {
		d.Severity = source.Error
		d.Hintf("after the word %s, all up to the next period is skipped too", culprit.Text)
	}
}

func strayFault(first token.Token, line string) *source.Diagnostic {
	switch {
	case strings.HasPrefix(line, "---") || strings.HasPrefix(line, "***"):
		return source.Warningf(first.Span, "this is not part of the comment, and is skipped").
			Hintf("a comment that starts with ( ends at the matching ), not at the end of the line")
	case first.Text == ".":
		return source.Warningf(first.Span, "this period ends nothing, and is skipped")
	case isEnd(first.Text):
		return source.Warningf(first.Span, "this %s closes nothing, and is skipped", first.Text)
	case startsDeclaration(first.Text):
		return source.Errorf(first.Span, "this %s stands outside any module, and is skipped", first.Text).
			Hintf("move it between fmod … is and endfm")
	}
	d := source.Errorf(first.Span, "%s begins neither a module nor a command, and is skipped", first.Text)
	common := strings.Fields("fmod mod smod fth view red reduce rew rewrite frew search match show load set select parse quit")
	if near, ok := source.Nearest(first.Text, common); ok {
		return d.Hintf("did you mean %s?", near)
	}
	return d.Hintf("a comment starts with *** or ---")
}
