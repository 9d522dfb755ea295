package mixfix

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/earley"
	"github.com/rewrite/rewrite/term"
)

// maxUnknown is the most unknown tokens that are reported for one statement.
const maxUnknown = 5

// unknownTokens reports the tokens that have no meaning in the module, each once.
func (e *explainer) unknownTokens() (found source.Diagnostics) {
	covered := make([]bool, len(e.tokens))
	for _, l := range e.Leaves {
		for i := l.Start; i < l.End; i++ {
			covered[i] = true
		}
	}
	seen := map[string]bool{}
	for i := 0; i < len(e.tokens) && len(found) < maxUnknown; i++ {
		word := e.text(i)
		if covered[i] || e.Words[i] != earley.NoWord || slices.Contains([]string{"if", "such", "that"}, word) && e.form.guard != unguarded && i != e.position {
			continue
		}
		d, end := e.unknownSort(i)
		if d == nil && !seen[word] {
			d, end = e.unknownToken(i), i+1
		}
		if d != nil && !seen[word] {
			found.Add(d)
		}
		if seen[word] = true; e.partner[i] > i {
			seen[e.text(e.partner[i])] = true
		}
		i = max(i, end-1)
	}
	return found
}

// unknownSort explains token i if it is where a sort should be: X:Srt, (t).Srt, t : Srt.
// It returns the position after the name.
func (e *explainer) unknownSort(i int) (d *source.Diagnostic, end int) {
	word, before := e.text(i), e.text(i-1)
	var name string
	switch colon := strings.LastIndexByte(word, ':'); {
	case colon > 0 && colon == len(word)-1 && e.text(i+1) == "[" && e.partner[i+1] > 0:
		end = e.next(i + 1)
		return source.Errorf(e.span(i+1, end), "%s is not a kind", e.quote(i+1, end)).
			Hintf("a kind is written with one of its sorts, which must be declared, as in X:[Nat]"), end
	case colon > 0 && isName(word[colon+1:]) && isName(word[:colon]) && (!e.isOperatorToken(":") || e.split(word, true) == nil):
		name = word[colon+1:]
	case before == ")" && word[0] == '.' && isName(word[1:]) && e.split(word, true) == nil:
		name = word[1:]
	case isName(word) && (before == "::" || before == ":" && !e.isOperatorToken(":") && e.isKnown(e.text(i-2))):
		name = word
	default:
		return nil, 0
	}
	for end = i + 1; e.text(end) == "{" && e.partner[end] > 0; {
		end = e.next(end)
	}
	name += strings.ReplaceAll(e.quote(i+1, end), " ", "")
	d = source.Errorf(e.span(i, end), "there is no sort %s", name)
	var sorts, instances []string
	for _, sort := range e.sig.Sorts() {
		if sorts = append(sorts, sort.Name); strings.HasPrefix(sort.Name, name+"{") {
			instances = append(instances, sort.Name)
		}
	}
	near, ok := source.Nearest(name, sorts)
	switch {
	case len(instances) > 0:
		d.Hintf("did you mean %s?", alternatives(instances))
	case standardModule(name) != "":
		d = hintImport(d, standardModule(name))
	case ok:
		d.Hintf("did you mean %s?", near)
	default:
		d.Hintf("declare it with `sort %s .`, or import the module that does", name)
	}
	return d, end
}

func isName(word string) bool {
	r, _ := utf8.DecodeRuneInString(word)
	return word != "" && unicode.IsLetter(r) && !strings.ContainsAny(word, ":.")
}

func (e *explainer) unknownToken(i int) *source.Diagnostic {
	word := e.text(i)
	if d := e.unknownLiteral(i); d != nil {
		return d
	}
	if name, sort, ok := e.spacedVariable(i); ok {
		return e.errorAt(i, "%s is not declared", name).Hintf("a variable and its sort are one token, with no space: write %s:%s", name, sort)
	}
	if e.tokens[i].IsSpecial() {
		return e.errorAt(i, "no operator of this module is written with %s", word).Hintf("to group a term, use ( and )")
	}
	if slices.Contains([]string{"=>*", "=>+", "=>!", "=>1"}, word) && !slices.Contains(e.form.separators, word) {
		return e.errorAt(i, "%s cannot be used here", word).Hintf("it belongs to the search command: search START %s PATTERN .", word)
	}
	if word == "_" {
		return e.errorAt(i, "_ is not a term").Hintf("Maude has no wildcard: give the argument a variable of its own")
	}
	near, isNear := e.nearest(i)
	pieces := e.split(word, true)
	switch {
	case pieces != nil && (!isNear || !e.mends(i, i+1, near) || e.mends(i, i+1, pieces...)):
		return e.touching(i, pieces)
	case pieces == nil:
		pieces = e.split(word, false)
		if pieces != nil && e.mends(i, i+1, pieces...) && (!isNear || slices.Contains(pieces, near) || !e.mends(i, i+1, near)) {
			return e.touching(i, pieces)
		}
	}

	var d *source.Diagnostic
	applied := e.text(i+1) == "(" && !e.apart(i+1)
	first, _ := utf8.DecodeRuneInString(word)
	switch {
	case e.sig.Sort(word) != nil && !applied:
		return e.errorAt(i, "%s is a sort, and a term is needed here", word).Hintf("for any term of that sort, use a variable, as in X:%s", word)
	case word == ".":
		return e.errorAt(i, "this period is inside a term").Hintf("a period ends a statement or a command: is a bracket before it still open, or is it one too many?")
	case applied || !unicode.IsLetter(first) || standardModule(word) != "":
		d = e.errorAt(i, "there is no operator %s", word)
	case unicode.IsUpper(first):
		d = e.errorAt(i, "there is no variable or constant %s", word)
	default:
		d = e.errorAt(i, "there is no operator or variable %s", word)
	}
	module := standardModule(word)
	switch {
	case isNear && (module == "" || unicode.IsLetter(first) && e.mends(i, i+1, near)):
		return d.Hintf("did you mean %s?", near)
	case word == "-" && e.sig.Numbers() != nil:
		return d.Hintf("natural numbers have no subtraction: use sd(m, n), the distance between them, or add `protecting INT .`")
	case module != "":
		return hintImport(d, module)
	case applied || !unicode.IsLetter(first):
		if pieces := runs(word); !applied && len(pieces) > 1 || slices.ContainsFunc(pieces[1:], e.isOperatorToken) && !strings.Contains(word, "-") {
			d.Hintf("tokens need space between them: did you mean %s?", strings.Join(pieces, " "))
		}
		return d.Hintf("declare it with op, or import the module that does")
	}
	if pieces := runs(word); len(pieces) > 1 && !slices.ContainsFunc(pieces, func(p string) bool { return isWordByte(p[0]) && !e.isKnown(p) }) {
		return d.Hintf("tokens need space between them: did you mean %s?", strings.Join(pieces, " "))
	} else if len(pieces) > 1 && slices.ContainsFunc(pieces, e.isOperatorToken) {
		d.Hintf("tokens need space between them: did you mean %s?", strings.Join(pieces, " "))
	}
	sort := e.sortThatFits(i)
	if unicode.IsUpper(first) {
		return d.Hintf("declare it with `var %s : %s .`, or write %s:%s; a module does not import variables", word, sort, word, sort)
	}
	return d.Hintf("declare it with `op %s : -> %s .` or `var %s : %s .`, or import the module that does", word, sort, word, sort)
}

// spacedVariable sees X : Sort, X: Sort and X :Sort, written for X:Sort.
func (e *explainer) spacedVariable(i int) (name, sort string, ok bool) {
	joined := e.text(i)
	for end := i + 2; end <= min(i+3, len(e.tokens)); end++ {
		joined += e.text(end - 1)
		if name, sort, _ = strings.Cut(joined, ":"); isName(name) && e.sig.Sort(sort) != nil && e.reaches(e.edited(i, end, joined), e.form) > i {
			return name, sort, e.form.keyword != "mb" || end < len(e.tokens) && e.text(end) != "if"
		}
	}
	return "", "", false
}

// sortThatFits names a sort that a variable at position i could have.
func (e *explainer) sortThatFits(i int) string {
	best, furthest, ties := "", i, 0
	for _, kind := range e.sig.Kinds() {
		name := kind.Sorts[1].Name
		switch reach := e.reaches(e.edited(i, i+1, "X:"+name), e.form); {
		case reach > furthest:
			best, furthest, ties = name, reach, 0
		case reach == furthest:
			ties++
		}
	}
	if best == "" || ties > 0 {
		return "SORT"
	}
	return best
}

func (e *explainer) unknownLiteral(i int) *source.Diagnostic {
	word := e.text(i)
	hook := term.LiteralHook(word)
	if word == "0" {
		hook = "SuccSymbol"
	}
	what, known := literalModules[hook]
	switch {
	case !known:
		return nil
	case strings.HasSuffix(word, ".") && hook == "FloatSymbol" && e.isKnown(word[:len(word)-1]):
		return e.errorAt(i, "the period touches %s, so %s is read as one token", word[:len(word)-1], word).Hintf("put a space before the period")
	case hook == "SuccSymbol" && len(e.sig.OpsNamed("0")) > 0:
		return e.errorAt(i, "%s is not a term here: this module has a 0, but not the built-in numerals", word).
			Hintf("write it with the module's own constructors, or use the numerals of NAT with `protecting NAT .`")
	}
	d := hintImport(e.errorAt(i, "%s is %s, and this module has none", shorten(word, 60), what.noun), what.module)
	if pieces := e.split(word, true); pieces != nil && e.mends(i, i+1, pieces...) {
		d.Hintf("or, if it is meant as several tokens, put space between them: %s", strings.Join(pieces, " "))
	}
	return d
}

// nearest returns the name that token i is likeliest to be a misspelling of:
// of the few nearest, the first with which the parse gets past it.
func (e *explainer) nearest(i int) (string, bool) {
	names := slices.Sorted(maps.Keys(e.variables))
	for _, op := range e.sig.Ops() {
		if tokens := op.Syntax().Tokens; tokens == nil || strings.Contains(e.text(i), "_") {
			names = append(names, op.Name)
		} else if hookOf(op) != "SortTestSymbol" {
			names = append(names, tokens...)
		}
	}
	word, best, furthest := e.text(i), "", -1
	names = slices.DeleteFunc(names, func(name string) bool { return name == term.Hole || isName(name) != isName(word) })
	for range 4 {
		name, ok := source.Nearest(word, names)
		if !ok {
			break
		}
		if reach := e.reaches(e.edited(i, i+1, name), e.form); reach > furthest {
			best, furthest = name, reach
		}
		names = slices.DeleteFunc(names, func(other string) bool { return other == name })
	}
	// L2 is near L, and N' near N, but whoever writes them means another variable.
	if e.variables[best] != nil && strings.TrimRight(word, "0123456789'") == strings.TrimRight(best, "0123456789'") {
		return "", false
	}
	return best, best != ""
}

// isKnown reports whether word means something by itself.
func (e *explainer) isKnown(word string) bool {
	if e.rules.Lookup(word) != earley.NoWord || e.variables[word] != nil || slices.Contains(e.form.separators, word) {
		return true
	}
	colon := strings.LastIndexByte(word, ':')
	return len(e.literals[term.LiteralHook(word)]) > 0 || colon > 0 && isName(word[:colon]) && e.sig.Sort(word[colon+1:]) != nil
}

// split cuts word into the fewest known tokens, at least two, or returns nil.
// If plain, it does not cut between two letters or digits.
func (e *explainer) split(word string, plain bool) []string {
	const longest = 80
	if word == "" || len(word) > longest {
		return nil
	}
	inWord := func(i int) bool { return i < len(word) && isWordByte(word[i-1]) && isWordByte(word[i]) }
	rest := make([][]string, len(word)+1) // the best way to cut each suffix
	rest[len(word)] = []string{}
	for start := len(word) - 1; start >= 0; start-- {
		for end := len(word); end > start; end-- {
			piece := word[start:end]
			switch {
			case rest[end] == nil || piece == word || plain && inWord(end) || !e.isKnown(piece):
			case start > 0 && len(piece) > 1 && (piece[0] == '-' || piece[0] == '+') && isWordByte(word[start-1]) && e.isKnown(piece[:1]) && term.LiteralHook(piece) != "":
				// N-1 is N - 1, not N -1.
			case rest[start] == nil || len(rest[end])+1 < len(rest[start]):
				rest[start] = append([]string{piece}, rest[end]...)
			}
		}
	}
	return rest[0]
}

func isWordByte(c byte) bool {
	return c >= utf8.RuneSelf || c == '\'' || unicode.IsLetter(rune(c)) || unicode.IsDigit(rune(c))
}

// runs cuts word wherever letters and digits meet other characters.
func runs(word string) (pieces []string) {
	start := 0
	for i := 1; i <= len(word); i++ {
		if i == len(word) || isWordByte(word[i]) != isWordByte(word[i-1]) {
			pieces, start = append(pieces, word[start:i]), i
		}
	}
	return pieces
}

func (e *explainer) touching(i int, pieces []string) *source.Diagnostic {
	return e.errorAt(i, "%s is read as one token, because its parts touch", e.text(i)).
		Hintf("put a space between them: %s", strings.Join(pieces, " "))
}
