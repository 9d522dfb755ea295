package denote

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
)

// A notation is what differs between plain text and LaTeX. Of a user's text, only
// the names of variables reach it.
type notation interface {
	// These make parts of a formula.
	word(string) string
	variable(*syntax.Variable) string
	indexed(name string, n int) string
	subscript(string) string
	superscript(string) string
	braces(string) string

	// These make whole lines.
	opening() string
	heading(string) string
	comment(line int, words, formula string) string
	lines(left string, right []string) string
	legend(formula, words string) string
	closing() string
}

type unicodeText struct{}

func (unicodeText) word(w string) string               { return w }
func (unicodeText) variable(v *syntax.Variable) string { return v.Unique() }
func (unicodeText) subscript(s string) string          { return "_" + s }
func (unicodeText) superscript(s string) string        { return "^" + s }
func (unicodeText) braces(s string) string             { return "{" + s + "}" }
func (unicodeText) opening() string                    { return "The relation of the program\n" }
func (unicodeText) heading(title string) string        { return "\n" + title + "\n" }
func (unicodeText) closing() string                    { return "" }

func (unicodeText) indexed(name string, n int) string {
	return name + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n))
}

func (unicodeText) comment(line int, words, formula string) string {
	return strings.TrimRight(fmt.Sprintf("  line %d: %s %s", line, words, formula), " ") + "\n"
}

func (unicodeText) lines(left string, right []string) string {
	indent := strings.Repeat(" ", utf8.RuneCountInString(left)+len("     =  "))
	return "    " + left + " = " + strings.Join(right, "\n"+indent) + "\n"
}

func (unicodeText) legend(formula, words string) string { return "  " + formula + " " + words + "\n" }

// latex needs only the packages that every installation has. Formulas are set in
// line, where TeX can break them.
type latex struct{}

func (latex) word(w string) string        { return `\mathrm{` + w + `}` }
func (latex) subscript(s string) string   { return `_{` + s + `}` }
func (latex) superscript(s string) string { return `^{` + s + `}` }
func (latex) braces(s string) string      { return `\{` + s + `\}` }
func (latex) heading(title string) string { return "\n\\subsection*{" + title + "}\n" }
func (latex) closing() string             { return "\n\\end{document}\n" }

func (latex) variable(v *syntax.Variable) string {
	name := `\mathit{` + strings.ReplaceAll(v.Name, "_", `\_`) + `}`
	switch v.Hides {
	case 0:
		return name
	case 1:
		return name + "'"
	}
	return fmt.Sprintf(`%s^{\prime %d}`, name, v.Hides)
}

func (latex) indexed(name string, n int) string {
	if stem, primed := strings.CutSuffix(name, "′"); primed {
		return fmt.Sprintf(`\mathit{%s}'_{%d}`, stem, n)
	}
	return fmt.Sprintf(`\mathit{%s}_{%d}`, name, n)
}

func (latex) opening() string {
	return `\documentclass{article}
\usepackage{amsmath,amssymb}
\usepackage[margin=2.5cm]{geometry}
\setlength{\parindent}{0pt}
\newcommand{\origin}[1]{\par\medskip{\small #1}\par\nopagebreak}
\newcommand{\formula}{\par\smallskip\hangindent=4em\hspace*{1em}}
\begin{document}
\raggedright
\section*{The relation of the program}
`
}

func (l latex) comment(line int, words, formula string) string {
	if formula != "" {
		words += " " + l.math(formula)
	}
	return fmt.Sprintf("\\origin{Line %d: %s}\n", line, words)
}

func (l latex) lines(left string, right []string) string {
	text := `\formula ` + l.math(left+" = "+right[0])
	for _, line := range right[1:] {
		text += "\\newline\n  " + l.math(line)
	}
	return text + "\n"
}

func (l latex) legend(formula, words string) string {
	return `\formula ` + l.math(formula) + " " + words + ".\n"
}

var commands = map[rune]string{
	'ℤ': `\mathbb{Z}`, '𝔹': `\mathbb{B}`, '𝒫': `\mathcal{P}`, 'π': `\pi `, '⁻': `^{-`, '¹': `1}`, 'ᶜ': `^{c}`,
	'×': `\times`, '∪': `\cup`, '⋃': `\bigcup`, '∘': `\circ`, '∈': `\in`, '∉': `\notin`, '|': `\mid`,
	'∧': `\land`, '∨': `\lor`, '¬': `\lnot `, '∃': `\exists `, '∀': `\forall `, '↦': `\mapsto`, '·': `\cdot`,
	'≤': `\le`, '≥': `\ge`, '≠': `\ne`, '⟨': `\langle `, '⟩': `\rangle`, '⟦': `[\![`, '⟧': `]\!]`, ',': `,\allowbreak`,
}

// math turns a formula's symbols into commands. TeX refuses very long lines of
// input, so a blank becomes a line break now and then.
func (latex) math(formula string) string {
	const width = 100
	var b strings.Builder
	lineStart := 0
	for _, c := range formula {
		switch {
		case commands[c] != "":
			b.WriteString(commands[c])
		case c == ' ' && b.Len()-lineStart > width:
			b.WriteString("\n    ")
			lineStart = b.Len()
		default:
			b.WriteRune(c)
		}
	}
	return "$" + b.String() + "$"
}
