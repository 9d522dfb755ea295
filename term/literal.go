package term

import (
	"math"
	"strings"
	"unsafe"
)

type textNode struct {
	node
	text string
}

func (n *node) text() *textNode { return (*textNode)(unsafe.Pointer(n)) }

// literalSorts says which sorts the literals of an operator have.
type literalSorts struct {
	general uint16
	special uint16            // of a string of one character, or of a finite float
	byClass map[string]uint16 // of a quoted identifier that spells a sort, a variable …
	quoted  bool
}

func (op *Op) addLiterals(h *Hook) {
	if op.Arity() != 0 || op.numbers != nil {
		return
	}
	if op.literals == nil {
		op.literals = &literalSorts{general: maxSorts, quoted: h.Name == "QuotedIdentifierSymbol"}
		for _, d := range op.Decls {
			op.literals.general = min(op.literals.general, uint16(d.Result.Index))
			op.literals.special = max(op.literals.special, uint16(d.Result.Index))
		}
		if h.Name == "FloatSymbol" {
			op.makeLeaves(formFloat, 0)
		} else {
			op.makeLeaves(formShort, 0)
		}
	}
	if len(h.Data) > 0 && h.Sort != nil && h.Sort.Kind == op.Result {
		if op.literals.byClass == nil {
			op.literals.byClass = map[string]uint16{}
		}
		op.literals.byClass[h.Data[0]] = uint16(h.Sort.Index)
	}
}

// Text returns a string, or a quoted identifier (s lacks the quote). It returns no
// term if op has no hook for them.
func (op *Op) Text(s string) Term {
	ls := op.literals
	if ls == nil || op.leaves[0].form != formShort {
		return Term{}
	}
	sort := ls.general
	if !ls.quoted && len(s) == 1 {
		sort = ls.special
	} else if ls.byClass != nil {
		if narrower, ok := ls.byClass[quotedClass(s)]; ok {
			sort = narrower
		}
	}
	if len(s) <= 7 {
		return Term{op.leaf(sort), packShort(s)}
	}
	n := &textNode{*op.leaf(sort), s}
	n.form = formText
	return Term{&n.node, int64(hashText(s))}
}

// signBit is flipped in each byte, because Maude orders bytes as signed numbers.
const signBit = 0x80

func compareTexts(a, b string) int {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return int(a[i]^signBit) - int(b[i]^signBit)
		}
	}
	return len(a) - len(b)
}

// packShort packs up to 7 bytes and their count into a positive number that orders as they do.
func packShort(s string) int64 {
	v := int64(len(s))
	for i := range len(s) {
		v |= int64(s[i]^signBit) << (51 - 8*i)
	}
	return v
}

// AppendLiteral appends the text of a string or quoted identifier, and reports whether t is one.
func (t Term) AppendLiteral(b []byte) ([]byte, bool) {
	switch t.n.form {
	case formText:
		return append(b, t.n.text().text...), true
	case formShort:
		for i := range t.v & 7 {
			b = append(b, byte(t.v>>(51-8*i))^signBit)
		}
		return b, true
	}
	return b, false
}

// Text returns the text of a string, or of a quoted identifier without its quote.
func (t Term) Text() (string, bool) {
	if t.n.form == formText {
		return t.n.text().text, true
	}
	b, ok := t.AppendLiteral(make([]byte, 0, 8))
	return string(b), ok
}

// Float returns a float, or no term if op has no hook for them. As in Maude, there is no negative zero.
func (op *Op) Float(x float64) Term {
	switch {
	case op.literals == nil || op.leaves[0].form != formFloat:
		return Term{}
	case math.IsInf(x, 0):
		return Term{op.leaf(op.literals.general), int64(math.Float64bits(x))}
	case x == 0:
		x = 0
	}
	return Term{op.leaf(op.literals.special), int64(math.Float64bits(x))}
}

// Float returns the value of a float.
func (t Term) Float() (float64, bool) {
	return math.Float64frombits(uint64(t.v)), t.n.form == formFloat
}

// quotedClass says what a quoted identifier spells at the meta-level, by the name that hooks use.
func quotedClass(s string) string {
	class := func(s string) string {
		switch {
		case strings.HasPrefix(s, "`[") && strings.HasSuffix(s, "`]") && len(s) > 4 && !strings.ContainsAny(s, ".:"):
			return "kindQid"
		case s != "" && s[0] != '`' && s[0] != '"' && !strings.ContainsAny(s, ".:[]()") &&
			strings.Count(s, "{") == strings.Count(s, "}") && (strings.Contains(s, "{") || !strings.Contains(s, ",")):
			return "sortQid"
		}
		return ""
	}
	i := strings.LastIndexAny(s, ".:")
	switch {
	case i < 0:
		return class(s)
	case i == 0 || class(s[i+1:]) == "":
		return ""
	case s[i] == '.':
		return "constantQid"
	}
	return "variableQid"
}
