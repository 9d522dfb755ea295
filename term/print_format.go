package term

import "strings"

// gap writes the i-th word of a format attribute, and reports whether that made white space.
func (w *printer) gap(p *printing, i int) (spaced bool) {
	if p.format == nil || w.NoFormat {
		return false
	}
	for _, c := range []byte(p.format[i]) {
		before := len(w.buf)
		switch c {
		case '+':
			w.indent++
		case '-':
			w.indent = max(w.indent-1, 0)
		case 'n':
			w.buf = append(w.buf, '\n')
		case 't':
			w.buf = append(w.buf, '\t')
		case 's':
			w.buf = append(w.buf, ' ')
		case 'i':
			w.buf = append(w.buf, strings.Repeat(" ", w.indent)...)
		default:
			if code := attributeCode(c); w.Color && code != "" {
				w.buf = append(append(append(w.buf, "\x1b["...), code...), 'm')
				w.colored = c != 'o'
			}
			continue
		}
		spaced = spaced || len(w.buf) > before
	}
	return spaced
}

// attributeCode returns the ANSI code for a letter of a format attribute, or "".
func attributeCode(letter byte) string {
	const colors, styles, styleCodes = "prgybmcw", "o!?ufxh", "0124578"
	if i := strings.IndexByte(colors, letter); i >= 0 {
		return string([]byte{'3', '0' + byte(i)})
	}
	if i := strings.IndexByte(strings.ToUpper(colors), letter); i >= 0 {
		return string([]byte{'4', '0' + byte(i)})
	}
	if i := strings.IndexByte(styles, letter); i >= 0 {
		return styleCodes[i : i+1]
	}
	return ""
}

// words writes the tokens of a mixfix form from position at up to the next hole, with
// the space before that hole, or up to the end. It returns the position after the hole.
// By default a space parts any two items, unless one is a bracket or a comma.
func (w *printer) words(p *printing, at int) int {
	tight := at == 0
	for ; at < len(p.Tokens); at++ {
		token := p.Tokens[at]
		special := isSpecial(token)
		if !w.gap(p, at) && !tight && !special {
			w.buf = append(w.buf, ' ')
		}
		if token == Hole {
			return at + 1
		}
		w.buf, tight = append(w.buf, token...), special
	}
	w.gap(p, at)
	return at
}

// name writes the start of a prefix form.
func (w *printer) name(op *Op, p *printing) {
	if len(p.format) != 2 {
		w.buf = append(w.buf, op.Name...)
		return
	}
	w.gap(p, 0)
	w.buf = append(w.buf, op.Name...)
	w.gap(p, 1)
}
