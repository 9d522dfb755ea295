package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A long line is cut down to this many bytes on either side of the caret's start.
const (
	longLine    = 200
	keptBefore  = 60
	keptOnwards = 100
)

// longMessage is where a message or hint that quotes a huge name is cut.
const longMessage = 10_000

// Render returns the message, the source line, a caret and the hints.
func (d *Diagnostic) Render() string {
	return d.render(func(_, text string) string { return text })
}

// RenderInColour is Render for a terminal.
func (d *Diagnostic) RenderInColour() string {
	return d.render(func(style, text string) string { return "\x1b[" + style + "m" + text + "\x1b[0m" })
}

func (d *Diagnostic) render(paint func(style, text string) string) string {
	style := "1;31"
	switch d.Severity {
	case Warning:
		style = "1;33"
	case Note:
		style = "1;36"
	}
	var b strings.Builder
	b.WriteString(paint("1", d.Span.String()+":") + " " + paint(style, string(d.Severity)+":") + " " + Abridge(d.Message, longMessage) + "\n")
	if d.Span.File != nil {
		before, covered, after := d.Span.excerpt()
		b.WriteString("  " + before + covered + after + "\n")
		b.WriteString("  " + strings.Repeat(" ", Width(before)) + paint(style, strings.Repeat("^", max(1, Width(covered)))) + "\n")
	}
	for _, hint := range d.Hints {
		b.WriteString("  " + Abridge(hint, longMessage) + "\n")
	}
	return b.String()
}

// excerpt returns the span's first line in three parts, fit for a terminal.
func (s Span) excerpt() (before, covered, after string) {
	line := s.File.Line(s.Line())
	start := min(s.Start-s.File.lineStarts()[s.Line()-1], len(line))
	from, to := 0, len(line)
	if len(line) > longLine {
		from, to = characterStart(line, max(0, start-keptBefore)), characterStart(line, min(to, start+keptOnwards))
	}
	end := max(start, min(start+s.End-s.Start, to))
	before, covered, after = Visible(line[from:start]), Visible(line[start:end]), Visible(line[end:max(end, to)])
	if from > 0 {
		before = "…" + before
	}
	if to < len(line) {
		after += "…"
	}
	return before, covered, after
}

func characterStart(text string, offset int) int {
	for offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// Visible returns text with a space for each tab, and a mark for each character
// that would command a terminal.
func Visible(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == '\t':
			return ' '
		case unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c):
			return '�'
		}
		return c
	}, text)
}

// Width returns how many columns of a terminal text takes.
func Width(text string) int {
	columns := 0
	for _, c := range text {
		switch {
		case c < utf8.RuneSelf:
			columns++
		case unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf):
		case isWide(c):
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

func isWide(c rune) bool {
	kind := width.LookupRune(c).Kind()
	return kind == width.EastAsianWide || kind == width.EastAsianFullwidth
}

// Abridge cuts text down to at most columns, marking the cut.
func Abridge(text string, columns int) string {
	if len(text) <= columns {
		return text
	}
	used, cut := 0, 0
	for i, c := range text {
		if used < columns {
			cut = i
		}
		if used += Width(string(c)); used > columns {
			return text[:cut] + "…"
		}
	}
	return text
}
