package builtin

import (
	"strings"

	"github.com/rewrite/rewrite/term"
)

// A quoted identifier is one token. In its text a backquote stands for a blank, and comes
// before each character that would otherwise end the token.

func isDelimiter(c byte) bool { return strings.IndexByte("()[]{},", c) >= 0 }
func isBlank(c byte) bool     { return c == ' ' || '\t' <= c && c <= '\r' }
func isVisible(c byte) bool   { return ' ' < c && c < 0x7f }

// isPrinting also takes the bytes outside ASCII, which may stand in a token but which qid refuses.
func isPrinting(c byte) bool { return isVisible(c) || c >= 0x80 }

func (h *hook) qidOp() Func {
	qids := h.operator("quotedIdentifierSymbol", 0)
	if qids == nil || qids.Text("").IsNil() {
		return nil
	}
	switch h.name {
	case "string":
		return h.givesLiteral(h.strings, 1, func(args []term.Term) (term.Term, error) {
			if s, ok := args[0].Text(); ok && args[0].Op() == qids {
				return h.strings.Text(s), nil
			}
			return none, nil
		})
	case "qid":
		return h.givesLiteral(qids, 1, func(args []term.Term) (term.Term, error) {
			if s, ok := h.text(args[0]); ok && !strings.ContainsFunc(s, func(r rune) bool { return r >= 0x80 }) {
				if name, ok := oneToken(s); ok {
					return qids.Text(name), nil
				}
			}
			return none, nil
		})
	}
	list := h.operator("qidListSymbol", 2)
	if list == nil || !list.Assoc || list.Identity.IsNil() || list.Result != qids.Result {
		return nil
	}
	switch h.name {
	case "tokenize":
		return h.givesLiteral(qids, 1, func(args []term.Term) (term.Term, error) {
			s, ok := h.text(args[0])
			if !ok {
				return none, nil
			}
			var tokens []term.Term
			for _, token := range tokenize(s) {
				tokens = append(tokens, qids.Text(token))
			}
			return list.Make(tokens...), nil
		})
	case "printTokens":
		return h.givesLiteral(h.strings, 1, func(args []term.Term) (term.Term, error) {
			var tokens []string
			for _, element := range list.Elements(args[0]) {
				token, ok := element.Text()
				if !ok || element.Op() != qids {
					return none, nil
				}
				tokens = append(tokens, token)
			}
			return h.strings.Text(printTokens(tokens)), nil
		})
	}
	return nil
}

// quotedLength returns the length of the string literal that s starts with, or 0 if it is not closed.
func quotedLength(s string) int {
	for i, escaped := 1, false; i < len(s) && (isPrinting(s[i]) || s[i] == ' '); i++ {
		if s[i] == '"' && !escaped {
			return i + 1
		}
		escaped = s[i] == '\\' && !escaped
	}
	return 0
}

// oneToken spells s as a single token, if that can be done.
func oneToken(s string) (string, bool) {
	var token []byte
	inWord, gap := false, false
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case isBlank(c) || c == '`':
			gap = inWord
		case isDelimiter(c):
			token, inWord, gap = append(token, '`', c), false, false
		case !isPrinting(c):
			return "", false
		default:
			if gap && c != '_' && token[len(token)-1] != '_' {
				token = append(token, '`')
			}
			size := 1
			if c == '"' {
				if size = quotedLength(s[i:]); size == 0 {
					return "", false
				}
			}
			token, inWord, gap = append(token, s[i:i+size]...), true, false
			i += size - 1
		}
	}
	return string(token), true
}

// tokenize splits s into tokens, and drops the characters that fit in none.
func tokenize(s string) []string {
	var tokens []string
	for len(s) > 0 {
		size := wordLength(s)
		if size > 0 {
			tokens = append(tokens, s[:size])
		} else if isDelimiter(s[0]) {
			tokens = append(tokens, "`"+s[:1])
		}
		s = s[max(size, 1):]
	}
	return tokens
}

// wordLength measures the token at the start of s, unless that is a bare delimiter.
func wordLength(s string) int {
	plain := func(i int) int {
		switch {
		case i >= len(s) || !isPrinting(s[i]) || isDelimiter(s[i]) || s[i] == '`':
			return 0
		case s[i] == '"':
			return quotedLength(s[i:])
		}
		return 1
	}
	for i, inWord := 0, false; ; {
		backquote := i+1 < len(s) && s[i] == '`'
		switch size := plain(i); {
		case size > 0:
			i, inWord = i+size, true
		case backquote && isDelimiter(s[i+1]):
			i, inWord = i+2, false
		case backquote && inWord && plain(i+1) > 0:
			i++
		default:
			return i
		}
	}
}

// printTokens joins tokens with blanks, but for none next to layout and few next to delimiters.
func printTokens(tokens []string) string {
	var out strings.Builder
	blank := false
	for _, token := range tokens {
		if len(token) == 2 && token[0] == '`' && isDelimiter(token[1]) {
			out.WriteByte(token[1])
			blank = strings.IndexByte("([{", token[1]) < 0
			continue
		}
		if len(token) == 2 && token[0] == '\\' {
			if i := strings.IndexByte("nts", token[1]); i >= 0 {
				out.WriteByte("\n\t "[i])
				blank = false
				continue
			}
			if strings.IndexByte("!?ufxhpgrybmcwPRGYBMCWo", token[1]) >= 0 { // colours and styles
				continue
			}
			if token[1] == '\\' {
				token = `\`
			}
		}
		if blank {
			out.WriteByte(' ')
		}
		out.WriteString(token)
		blank = true
	}
	return out.String()
}
