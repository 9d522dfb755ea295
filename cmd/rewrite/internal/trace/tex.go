package trace

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Users' text is written for pdflatex's default fonts, which every installation has,
// and in ASCII. A character that those fonts lack is shown by its number.

// texCode returns text as it is to stand in a typewriter face.
func texCode(text string) string { return `\code{` + escapeTeX(text, true) + `}` }

// texWords returns text as it is to stand in a sentence.
func texWords(text string) string { return escapeTeX(text, false) }

// longWord is how many characters may follow one another before a line may break anywhere.
const longWord = 24

func escapeTeX(text string, code bool) string {
	var b strings.Builder
	word, lineStart := 0, 0
	for i, c := range text {
		if b.Len()-lineStart > 200 { // TeX reads lines of a bounded length
			b.WriteString("%\n{}")
			lineStart = b.Len()
		}
		if c == ' ' || c == '\t' {
			if word == 0 && (code || i == 0) {
				b.WriteByte('\\')
			}
			b.WriteByte(' ')
			word = 0
			continue
		}
		if word++; word > longWord && word%4 == 0 {
			b.WriteString(`\cut{}`)
		}
		switch typed := typewriter(c); {
		case typed != "" && code:
			b.WriteString(typed)
		case typed != "":
			b.WriteString(`\code{` + typed + `}`)
		case c == '-' && !code:
			b.WriteString("-{}") // two would make a dash
		case ' ' < c && c < 0x7f:
			b.WriteRune(c)
		default:
			b.WriteString(beyondASCII(c))
		}
	}
	return b.String()
}

// typewriter returns, for the characters that TeX or a text font would take for
// something else, what gives them inside \code.
func typewriter(c rune) string {
	switch c {
	case '_', '{', '}', '$', '%', '&', '#':
		return `\` + string(c)
	case '<', '>', '|', '"':
		return string(c)
	case '\\', '^', '~':
		return fmt.Sprintf(`\symbol{%d}`, c)
	case '\'':
		return `{\apos}`
	case '`':
		return `\symbol{18}`
	case '¡':
		return `\symbol{14}`
	case '¿':
		return `\symbol{15}`
	}
	return ""
}

// accents lists TeX's accent, the letters that have it, and the same without it.
var accents = [...][3]string{
	{`\'`, "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"},
	{"\\`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"},
	{`\^`, "âêîôûÂÊÎÔÛ", "aeiouAEIOU"},
	{`\"`, "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"},
	{`\~`, "ãñõÃÑÕ", "anoANO"},
	{`\c`, "çşÇŞ", "csCS"},
	{`\v`, "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"},
	{`\r`, "åůÅŮ", "auAU"},
}

// These list a character and then its command, in text and in formulas.
const (
	textSymbols = ` ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ı\i …\dots –\textrm{--} —\textrm{---} ‘\textrm{\lq} ’\textrm{\rq}` +
		` “\textrm{\lq\lq} ”\textrm{\rq\rq} º\textsuperscript{o} ª\textsuperscript{a} ¹\textsuperscript{1} ²\textsuperscript{2}` +
		` ³\textsuperscript{3} ´\'{} ` + "\u00a0~ "
	mathSymbols = ` ¬\neg ×\times ÷\div ±\pm ·\cdot °^\circ −- √\surd ∞\infty ∀\forall ∃\exists ∑\Sigma ∏\Pi ∧\wedge ∨\vee` +
		` ≠\neq ≡\equiv ≢\not\equiv ≤\leq ≥\geq ≈\approx ∈\in ∉\notin ∪\cup ∩\cap ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∅\emptyset` +
		` →\rightarrow ←\leftarrow ↔\leftrightarrow ↦\mapsto ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ⟨\langle ⟩\rangle «\ll »\gg` +
		` ⊤\top ⊥\bot ⊢\vdash ⊨\models □\square ◇\lozenge •\bullet ′\prime ✓\checkmark §\mathsection ℕ\mathbb{N} ℤ\mathbb{Z} ℝ\mathbb{R}` +
		` α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi π\pi ρ\rho` +
		` σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega `
)

func beyondASCII(c rune) string {
	for _, accent := range accents {
		if before, _, found := strings.Cut(accent[1], string(c)); found {
			letter := string(accent[2][utf8.RuneCountInString(before)])
			return accent[0] + "{" + strings.Replace(letter, "i", `\i`, 1) + "}"
		}
	}
	if command, found := commandFor(c, textSymbols); found {
		return "{" + command + "}"
	}
	if command, found := commandFor(c, mathSymbols); found {
		return `\ensuremath{{` + command + "}}"
	}
	return fmt.Sprintf(`\unicode{%04X}`, c)
}

func commandFor(c rune, symbols string) (command string, found bool) {
	_, rest, found := strings.Cut(symbols, " "+string(c))
	command, _, _ = strings.Cut(rest, " ")
	return command, found
}
