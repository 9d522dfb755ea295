package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// A reading is a value parsed. What does not parse is compared as words.
type reading struct {
	name  string
	sort  *term.Sort // nil if none is printed, or the module has no such sort
	term  term.Term
	words string // if there is no term
	value *value
}

// A solution is readings in order of name.
type solution []reading

// wholeSubject is what xmatch prints when the matched portion is all there is.
const wholeSubject = "(whole)"

// readSolution parses values in m. If trailing, the last may have run into other output.
func readSolution(m *syntax.Module, values []*value, trailing bool) solution {
	s := make(solution, len(values))
	for i, v := range values {
		r := reading{name: v.name, value: v}
		var kind *term.Kind
		if variable := parseTerm(m, v.name, nil); !variable.IsNil() && variable.IsVar() && v.sort == "" && v.name != "result" {
			r.name, kind = variable.String(), variable.Sort().Kind
		}
		if variable := parseTerm(m, "X:"+strings.ReplaceAll(v.sort, "`", ""), nil); !variable.IsNil() {
			r.sort, kind = variable.Sort(), variable.Sort().Kind
		}
		text := v.String()
		if text != wholeSubject {
			r.term = parseTerm(m, text, kind)
		}
		for trailing && i == len(values)-1 && r.term.IsNil() && strings.Contains(text, "\n") {
			text = beforeError(m, text, kind)
			r.term = parseTerm(m, text, kind)
		}
		if r.term.IsNil() {
			r.words = strings.Join(words(text), " ")
		}
		s[i] = r
	}
	slices.SortStableFunc(s, func(a, b reading) int { return cmp.Compare(a.name, b.name) })
	return s
}

func scan(text string) []syntax.Token {
	tokens, _ := syntax.Scan(source.New("transcript", text))
	return tokens
}

func words(text string) []string {
	var list []string
	for _, t := range scan(text) {
		list = append(list, t.Text)
	}
	return list
}

// parseTerm returns no term if text is none.
func parseTerm(m *syntax.Module, text string, kind *term.Kind) term.Term {
	t, _ := m.Grammar().Quiet().Term(scan(text), kind, source.Span{})
	return t
}

// beforeError returns fewer lines of text: at most those before the one where it stops being a term.
func beforeError(m *syntax.Module, text string, kind *term.Kind) string {
	end := strings.LastIndexByte(text, '\n')
	if _, diagnostics := m.Grammar().Quiet().Term(scan(text), kind, source.Span{}); len(diagnostics) > 0 {
		if at := strings.LastIndexByte(text[:diagnostics[0].Span.Start], '\n'); at >= 0 {
			return text[:at]
		}
		end = strings.IndexByte(text, '\n')
	}
	return text[:end]
}

func (r reading) sameTerm(other reading) bool {
	if r.term.IsNil() || other.term.IsNil() {
		return r.term.IsNil() == other.term.IsNil() && r.words == other.words
	}
	return r.term.Equal(other.term)
}

// sameSort holds too if either has no sort printed, as after a bounded frewrite.
func (r reading) sameSort(other reading) bool {
	if r.sort == nil || other.sort == nil {
		return r.value.sort == "" || other.value.sort == "" || r.value.sort == other.value.sort
	}
	return r.sort == other.sort
}

func (r reading) equal(other reading) bool {
	return r.name == other.name && r.sameSort(other) && r.sameTerm(other)
}

func (s solution) equal(other solution) bool { return slices.EqualFunc(s, other, reading.equal) }

func (s solution) hash() (sum uint64) {
	for _, r := range s {
		if sum *= 31; !r.term.IsNil() {
			sum += r.term.Hash()
		}
	}
	return sum
}

// shownBytes is about the most of a term that a report shows.
const shownBytes = 400

func show(t term.Term) string {
	if t.IsNil() {
		return "(nothing)"
	}
	return cut(term.Printer{NoFormat: true, Limit: shownBytes}.InKind(t), 2*shownBytes)
}

// cut returns at most about limit bytes of text, on one line.
func cut(text string, limit int) string {
	if len(text) > limit {
		text = strings.ToValidUTF8(text[:limit], "") + "…"
	}
	return source.Visible(strings.ReplaceAll(text, "\n", " "))
}

func (r reading) String() string {
	text := cut(r.words, shownBytes) + "   (not a term of the module)"
	if r.words == "( whole )" {
		text = wholeSubject
	} else if !r.term.IsNil() {
		text = show(r.term)
	}
	if r.value.sort != "" {
		return fmt.Sprintf("%s %s: %s", r.name, cut(r.value.sort, shownBytes), text)
	}
	if r.name == "result" {
		return "result: " + text
	}
	return cut(r.name, shownBytes) + " --> " + text
}

func (s solution) String() string {
	if len(s) == 0 {
		return "empty substitution"
	}
	parts := make([]string, len(s))
	for i, r := range s {
		parts[i] = r.String()
	}
	return cut(strings.Join(parts, ", "), 4*shownBytes)
}

// unshared returns the solutions of each side that the other lacks, counting repeats.
func unshared(ours, theirs []solution) (left, right []solution) {
	byHash := map[uint64][]int{}
	for i, s := range theirs {
		byHash[s.hash()] = append(byHash[s.hash()], i)
	}
	matched := make([]bool, len(theirs))
	for _, s := range ours {
		bucket := byHash[s.hash()]
		at := slices.IndexFunc(bucket, func(i int) bool { return theirs[i].equal(s) })
		if at < 0 {
			left = append(left, s)
			continue
		}
		matched[bucket[at]], bucket[at] = true, bucket[0]
		byHash[s.hash()] = bucket[1:]
	}
	for i, s := range theirs {
		if !matched[i] {
			right = append(right, s)
		}
	}
	return left, right
}
