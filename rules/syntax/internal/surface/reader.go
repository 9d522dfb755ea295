package surface

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

// An Item is a definition or a command. Both are empty for text that was reported and skipped.
type Item struct {
	Definition *Definition
	// Command starts with its keyword and lacks the final period. After load, sload,
	// in, cd, pushd, ls and ll comes one token: the rest of the line.
	Command []token.Token
	Span    source.Span
}

// A Reader yields the items of a text, reading no further than each one needs.
type Reader struct {
	lexer   token.Lexer
	pending []token.Token // at most one token, read and put back
	inside  bool          // an item has begun
	renew   func()        // called between items
}

// NewReader returns a reader of file.
func NewReader(file *source.File) *Reader { return &Reader{lexer: token.Lexer{File: file}} }

// NewLineReader returns a reader that asks for a line whenever it needs one.
// The argument of line says whether an item has begun and is not complete.
func NewLineReader(name string, line func(inside bool) (string, bool)) *Reader {
	r := NewReader(source.New(name, ""))
	var text strings.Builder
	ended := false
	r.lexer.More = func() bool {
		if ended {
			return false
		}
		next, ok := line(r.inside)
		if ended = !ok; ok {
			text.WriteString(strings.TrimRight(next, "\r\n"))
			text.WriteByte('\n')
			r.lexer.File.Text = text.String()
		}
		return ok
	}
	// A file may grow only until somebody asks for a line number, so each item gets its own.
	r.renew = func() { r.lexer.File = source.New(name, text.String()) }
	return r
}

// ReadAt returns the definition that span covers.
func ReadAt(span source.Span) (*Definition, source.Diagnostics) {
	r := NewReader(span.File)
	r.lexer.Offset = span.Start
	item, diagnostics, _ := r.Next()
	return item.Definition, diagnostics
}

// Next returns the next item, or false at the end of the input. There may be diagnostics even then.
func (r *Reader) Next() (Item, source.Diagnostics, bool) {
	if r.renew != nil && len(r.pending) == 0 {
		r.renew()
	}
	r.inside = false
	first, ok := r.next()
	r.inside = true
	var item Item
	if ok {
		item = r.item(first)
	}
	diagnostics := r.lexer.Diagnostics
	r.lexer.Diagnostics = nil
	return item, diagnostics, ok
}

func (r *Reader) next() (token.Token, bool) {
	if len(r.pending) > 0 {
		t := r.pending[0]
		r.pending = nil
		return t, true
	}
	return r.lexer.Next()
}

func (r *Reader) report(d *source.Diagnostic) *source.Diagnostic { return r.lexer.Diagnostics.Add(d) }

// shape says how the item that a word begins comes to its end.
type shape int

const (
	stray      shape = iota
	definition       // at endfm and the like
	alone            // at once
	line             // at the end of the line
	setting          // at the first period
	command          // at a period that ends a line
	fullMaude        // at the matching parenthesis
)

func shapeOf(word string) shape {
	switch word {
	case "fmod", "mod", "smod", "omod", "obj", "fth", "th", "sth", "oth", "view":
		return definition
	case "quit", "q", "eof", "pwd", "popd":
		return alone
	case "load", "sload", "in", "cd", "pushd", "ls", "ll":
		return line
	case "set", "do", "cont", "continue", "resume", "abort", "step", "where":
		return setting
	case "red", "reduce", "rew", "rewrite", "frew", "frewrite", "erew", "erewrite", "srew", "srewrite",
		"dsrew", "dsrewrite", "search", "match", "xmatch", "parse", "show", "select", "trace", "break",
		"print", "debug", "loop", "cred", "creduce", "sred", "sreduce", "unify", "irred", "irredundant",
		"variant", "filtered", "get", "narrow", "xg-narrow", "vu-narrow", "fvu-narrow", "smt-search",
		"check", "dump", "test", "nar":
		return command
	case "(":
		return fullMaude
	}
	return stray
}

func (r *Reader) item(first token.Token) Item {
	item := Item{Span: first.Span}
	switch kind := shapeOf(first.Text); kind {
	case definition:
		if tokens, ok := r.definition(first); ok {
			item.Span = token.Span(tokens)
			item.Definition = parseDefinition(tokens, &r.lexer.Diagnostics)
		}
	case alone:
		item.Command = []token.Token{first}
	case line:
		item.Command = []token.Token{first, r.lexer.RestOfLine()}
	case setting, command:
		if item.Command = r.command(first, kind == setting); item.Command != nil {
			item.Span = token.Span(item.Command)
		}
	case fullMaude:
		r.skipFullMaude(first)
	default:
		r.skipStray(first)
	}
	return item
}

func isEnd(word string) bool {
	switch word {
	case "endfm", "endm", "endsm", "endom", "endo", "jbo", "endfth", "endth", "endsth", "endoth", "endv":
		return true
	}
	return false
}

// endOf returns the word that closes a definition opened by keyword.
func endOf(keyword string) string {
	switch keyword {
	case "view", "obj":
		return "end" + keyword[:1]
	case "fmod", "mod", "smod", "omod":
		return "end" + strings.TrimSuffix(keyword, "od")
	}
	return "end" + keyword
}

func (r *Reader) definition(first token.Token) ([]token.Token, bool) {
	tokens := append(make([]token.Token, 0, r.lexer.Forecast(endOf(first.Text))), first)
	end := endOf(first.Text)
	// A term may represent a module, end word and all. Quoted says that this statement may hold one.
	depth, inStatement, quoted := 0, false, false
	for t, ok := r.next(); ok; t, ok = r.next() {
		before := tokens[len(tokens)-1].Text
		afterPeriod := depth == 0 && (strings.HasSuffix(before, ".") || before == "is" && !inStatement)
		if len(tokens) == cap(tokens) { // append alone would copy a long module many times over
			tokens = slices.Grow(tokens, len(tokens))
		}
		switch tokens = append(tokens, t); {
		case t.Text == "(":
			depth++
		case t.Text == ")":
			depth = max(0, depth-1)
		case afterPeriod && startsDeclaration(t.Text):
			inStatement, quoted = isStatement(t.Text), false
		case shapeOf(t.Text) == definition:
			quoted = true
		case first.Text == "view" && len(tokens) == 3 && t.Text != "from" && t.Text != "{":
			last := r.skipToPeriod(t)
			r.report(source.Errorf(first.Span.To(last.Span), "expected: view NAME from THEORY to MODULE is"))
			return nil, false
		case isEnd(t.Text) && len(tokens) > 2 && (!inStatement || afterPeriod || t.Text == end && !quoted):
			return tokens, true
		}
	}
	d := r.report(source.Errorf(token.Span(tokens[:min(2, len(tokens))]), "this %s is never closed: %s is missing", first.Text, end))
	for _, t := range tokens {
		if t.Text == end+"." {
			d.Hintf("no period follows %s, at %s", end, t.Span)
			break
		}
	}
	return nil, false
}

// command reads up to the period. Within a line a period may be an operator, unless anywhere is set.
func (r *Reader) command(first token.Token, anywhere bool) []token.Token {
	tokens := []token.Token{first}
	var open []token.Token
	var swallowed *source.Diagnostic
	for t, ok := r.next(); ok; t, ok = r.next() {
		if before := tokens[len(tokens)-1]; len(open) > 0 && swallowed == nil && before.Text == "." && isUsualCommand(t.Text) {
			swallowed = source.Errorf(open[0].Span, "this parenthesis is still open at the period, so the %s that follows is read as more of this command", t.Text)
		}
		switch {
		case t.Text == "(":
			open = append(open, t)
		case t.Text == ")" && len(open) > 0:
			open = open[:len(open)-1]
		case len(open) == 0 && strings.HasSuffix(t.Text, ".") && (anywhere || r.lexer.AtLineEnd()):
			if swallowed != nil {
				r.report(swallowed)
				return nil
			}
			if t.Text != "." {
				tokens = append(tokens, detachPeriod(t, &r.lexer.Diagnostics))
			}
			return tokens
		}
		tokens = append(tokens, t)
	}
	if len(open) > 0 {
		r.report(source.Errorf(open[0].Span, "this parenthesis is never closed, so the %s command takes in the rest of the input", first.Text))
	} else {
		r.report(source.Errorf(tokens[len(tokens)-1].Span, "missing period at the end of the %s command", first.Text)).
			Hintf("a command ends with a space and a period")
	}
	return nil
}

func isUsualCommand(word string) bool {
	return slices.Contains([]string{"red", "reduce", "rew", "rewrite", "frew", "frewrite", "search"}, word)
}

// detachPeriod returns t without its final period, and warns of the missing space.
func detachPeriod(t token.Token, diagnostics *source.Diagnostics) token.Token {
	word := strings.TrimSuffix(t.Text, ".")
	diagnostics.Add(source.Warningf(t.Span, "missing space between %s and the period", word)).Hintf("read as: %s .", word)
	t.Text = word
	t.Span.End--
	return t
}
