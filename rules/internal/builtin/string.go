package builtin

import (
	"cmp"
	"strings"

	"github.com/rewrite/rewrite/term"
)

// Strings are sequences of bytes, whatever their encoding.

// text returns a string's text. Quoted identifiers, which may share its kind, have none.
func (h *hook) text(t term.Term) (string, bool) {
	if t.Op() != h.strings {
		return "", false
	}
	return t.Text()
}

func (h *hook) stringOp() Func {
	switch h.name {
	case "+":
		if h.op.Assoc {
			return nil
		}
		return h.givesLiteral(h.strings, 2, h.concatenate)
	case "length":
		return h.givesNumber(1, h.length)
	case "ascii":
		return h.givesNumber(1, h.ascii)
	case "char":
		return h.givesLiteral(h.strings, 1, h.char)
	case "substr":
		return h.givesLiteral(h.strings, 3, h.substring)
	case "find":
		return h.search(findFrom)
	case "rfind":
		return h.search(findBackFrom)
	case "upperCase":
		return h.changeCase('a', 'A')
	case "lowerCase":
		return h.changeCase('A', 'a')
	case "string":
		if h.op.Arity() == 1 {
			return h.givesLiteral(h.strings, 1, h.floatToString)
		}
		return h.givesLiteral(h.strings, 2, h.rationalToString)
	case "rat":
		return h.givesNumber(2, h.stringToRational)
	case "float":
		return h.givesLiteral(h.floats, 1, h.stringToFloat)
	case "decFloat":
		return h.decFloat()
	}
	return h.comparison(h.compareStrings)
}

// compareStrings takes bytes as signed, as Maude does: those outside ASCII come first.
func (h *hook) compareStrings(x, y term.Term) (int, bool) {
	if x.Op() != h.strings || y.Op() != h.strings {
		return 0, false
	}
	a, _ := x.Text()
	b, _ := y.Text()
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return cmp.Compare(int8(a[i]), int8(b[i])), true
		}
	}
	return cmp.Compare(len(a), len(b)), true
}

func (h *hook) concatenate(args []term.Term) (term.Term, error) {
	a, okA := h.text(args[0])
	b, okB := h.text(args[1])
	switch {
	case !okA || !okB:
		return none, nil
	case len(a)+len(b) > maxStringBytes:
		return none, errStringSize
	}
	return h.strings.Text(a + b), nil
}

func (h *hook) length(args []term.Term) (term.Term, error) {
	if s, ok := h.text(args[0]); ok {
		return h.numbers.Int(int64(len(s))), nil
	}
	return none, nil
}

func (h *hook) ascii(args []term.Term) (term.Term, error) {
	if s, ok := h.text(args[0]); ok && len(s) == 1 {
		return h.numbers.Int(int64(s[0])), nil
	}
	return none, nil
}

func (h *hook) char(args []term.Term) (term.Term, error) {
	if code, ok := natural(args[0]); ok && code <= 255 {
		return h.strings.Text(string([]byte{byte(code)})), nil
	}
	return none, nil
}

func (h *hook) substring(args []term.Term) (term.Term, error) {
	s, isString := h.text(args[0])
	start, okStart := natural(args[1])
	length, okLength := natural(args[2])
	if !isString || !okStart || !okLength {
		return none, nil
	}
	s = s[min(start, len(s)):]
	return h.strings.Text(s[:min(length, len(s))]), nil
}

// findFrom returns the first place of sought from start on, or -1.
func findFrom(s, sought string, start int) int {
	if start > len(s) {
		return -1
	}
	if i := strings.Index(s[start:], sought); i >= 0 {
		return start + i
	}
	return -1
}

// findBackFrom returns the last place of sought up to start, or -1.
func findBackFrom(s, sought string, start int) int {
	return strings.LastIndex(s[:min(min(start, len(s))+len(sought), len(s))], sought)
}

func (h *hook) search(find func(s, sought string, start int) int) Func {
	notFound := h.op.Hook.Terms["notFoundTerm"]
	if !h.isResult(notFound) {
		return nil
	}
	return h.givesNumber(3, func(args []term.Term) (term.Term, error) {
		s, isString := h.text(args[0])
		sought, okSought := h.text(args[1])
		start, okStart := natural(args[2])
		if !isString || !okSought || !okStart {
			return none, nil
		}
		if i := find(s, sought, start); i >= 0 {
			return h.numbers.Int(int64(i)), nil
		}
		return notFound, nil
	})
}

// changeCase maps the 26 letters that start at from to those that start at to.
func (h *hook) changeCase(from, to byte) Func {
	return h.givesLiteral(h.strings, 1, func(args []term.Term) (term.Term, error) {
		s, ok := h.text(args[0])
		if !ok {
			return none, nil
		}
		changed := []byte(s)
		for i, c := range changed {
			if c-from < 26 {
				changed[i] = c - from + to
			}
		}
		return h.strings.Text(string(changed)), nil
	})
}
