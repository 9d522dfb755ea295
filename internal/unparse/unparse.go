// Package unparse writes statements and conditions as Maude shows them.
package unparse

import (
	"strings"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// Statement returns s from its keyword to its period.
func Statement(p *term.Printer, s *rules.Statement) string {
	var keyword, body string
	switch s.Kind {
	case rules.Equation:
		keyword, body = "eq ", p.String(s.LHS)+" = "+p.String(s.RHS)
	case rules.Membership:
		keyword, body = "mb ", p.String(s.LHS)+" : "+s.Sort.Name
	case rules.Rule:
		keyword, body = "rl ", p.String(s.LHS)+" => "+p.String(s.RHS)
	}
	if len(s.Condition) > 0 {
		keyword, body = "c"+keyword, body+" if "+Condition(p, s.Condition)
	}
	return keyword + body + Attributes(p, s) + " ."
}

// Attributes returns the attributes of s in brackets after a space, or "" if it has none.
func Attributes(p *term.Printer, s *rules.Statement) string {
	var words []string
	if s.Nonexec {
		words = append(words, "nonexec")
	}
	if s.Owise {
		words = append(words, "owise")
	}
	if s.Label != "" {
		words = append(words, "label", s.Label)
	}
	if s.Metadata != "" {
		words = append(words, "metadata", Quote(s.Metadata))
	}
	if len(s.Print) > 0 {
		words = append(words, "print")
	}
	for _, item := range s.Print {
		if item.Variable.IsNil() {
			words = append(words, Quote(item.Text))
		} else {
			words = append(words, p.String(item.Variable))
		}
	}
	if len(words) == 0 {
		return ""
	}
	return " [" + strings.Join(words, " ") + "]"
}

// Quote returns text as a string literal.
func Quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`, "\r", `\r`).Replace(text) + `"`
}

// Condition returns the fragments joined by /\.
func Condition(p *term.Printer, condition []rules.Fragment) string {
	parts := make([]string, len(condition))
	for i, f := range condition {
		parts[i] = Fragment(p, f)
	}
	return strings.Join(parts, ` /\ `)
}

// Fragment returns one part of a condition.
func Fragment(p *term.Printer, f rules.Fragment) string {
	switch f.Kind {
	case rules.SortTest:
		return p.String(f.LHS) + " : " + f.Sort.Name
	case rules.Assignment:
		return p.String(f.LHS) + " := " + p.String(f.RHS)
	case rules.Transition:
		return p.String(f.LHS) + " => " + p.String(f.RHS)
	default:
		return p.String(f.LHS) + " = " + p.String(f.RHS)
	}
}
