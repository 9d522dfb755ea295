package wp

import (
	"fmt"
	"io"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/logic"
	"github.com/rewrite/rewrite/semantics/internal/smt"
)

type reporter struct {
	*Proof
	w        io.Writer
	err      error
	printer  *logic.Printer
	numbered int
	failures source.Diagnostics
}

// maxIndent keeps the report of a deeply nested program in step with its size.
const maxIndent = 20

func (r *reporter) printf(depth int, format string, args ...any) {
	if r.err == nil {
		_, r.err = fmt.Fprintf(r.w, "%s%s\n", strings.Repeat("  ", min(depth, maxIndent)), fmt.Sprintf(format, args...))
	}
}

// Report writes, for each procedure and the main block, the weakest precondition and
// an outline of the proof. After Decide it has the verdicts too, and returns a
// diagnostic for each obligation that is not proved.
func (p *Proof) Report(w io.Writer) (source.Diagnostics, error) {
	r := &reporter{Proof: p, w: w}
	for _, sentence := range p.provisos() {
		r.printf(0, "%s", sentence)
	}
	for i, unit := range p.program.Units {
		r.printf(0, "\n%s, line %d", unit.Title, unit.Span.Line())
		if weakest := hoare.Weakest(unit.Body, logic.True); weakest != nil {
			r.printf(1, "weakest precondition: %s", logic.NewPrinter().String(weakest))
		} else {
			r.printf(1, "weakest precondition: not shown, as it has more than %d parts", hoare.MaxWeakest)
		}
		r.printer = logic.NewPrinter()
		r.outline(p.outlines[i], 1)
	}
	total := fmt.Sprintf("%d obligations", len(p.obligations))
	if len(p.obligations) == 1 {
		total = "1 obligation"
	}
	if refuted, undecided := p.Count(); p.results != nil {
		r.printf(0, "\n%s: %d proved, %d refuted, %d undecided", total, len(p.obligations)-refuted-undecided, refuted, undecided)
	} else {
		r.printf(0, "\n%s; --prove asks z3", total)
	}
	return r.failures, r.err
}

func (p *Proof) provisos() []string {
	integers, guards := "Integers are mathematical: overflow is not checked (see --overflow).", "Any true guard may be taken."
	if p.program.Unbounded {
		integers = "Integers are mathematical, as in the language."
	} else if p.options.Overflow {
		integers = "Integers have 32 bits: overflow is checked."
	}
	if p.options.FirstGuard {
		guards = "The first true guard is taken."
	}
	return append([]string{integers, guards}, p.program.Provisos...)
}

// place returns "line 3", or the name of the flag that a formula came from.
func place(at source.Span) string {
	if strings.HasPrefix(at.File.Name, "--") {
		return at.File.Name
	}
	return fmt.Sprintf("line %d", at.Line())
}

func (r *reporter) outline(lines []hoare.Line, depth int) {
	for _, line := range lines {
		switch {
		case r.err != nil:
			return
		case line.Given != nil:
			why := line.Given.Why
			if line.Given.Span.File != nil {
				why += ", " + place(line.Given.Span)
			}
			r.printf(depth, "given (%s): %s", why, r.printer.String(line.Given.Formula))
		case line.Obligation != nil:
			r.obligation(line.Obligation, depth)
		default:
			r.printf(depth, "%s:", line.Case)
			r.outline(line.Lines, depth+1)
		}
	}
}

func (r *reporter) obligation(o *hoare.Obligation, depth int) {
	r.numbered++
	heading := fmt.Sprintf("[%d] %s: %s", r.numbered, place(o.Span), o.Purpose)
	var result smt.Result
	if r.results != nil {
		result = r.results[r.numbered-1]
		heading += " -- " + string(result.Verdict)
	}
	r.printf(depth, "%s", heading)
	if recursion := r.recursions[o]; recursion != nil {
		r.printf(depth+2, "%s", recursion.describe(r.printer))
	} else {
		r.printf(depth+2, "%s", r.printer.String(o.Formula))
	}
	if result.Verdict == "" || result.Verdict == smt.Proved {
		return
	}
	d := r.failures.Add(source.Errorf(o.Span, "obligation %d is %s: %s", r.numbered, result.Verdict, o.Purpose))
	if result.Verdict == smt.Undecided {
		d.Severity = source.Warning
		d.Hintf("%s", result.Reason)
	}
	var values []string
	for _, value := range result.Values {
		if r.printer.Knows(value.Var) {
			values = append(values, r.printer.Name(value.Var)+" = "+value.Text)
		}
	}
	if values != nil {
		d.Hintf("false for %s", strings.Join(values, ", "))
	}
	for _, hint := range d.Hints {
		r.printf(depth+2, "%s", hint)
	}
}

// WriteSMT writes one script of SMT-LIB, to which a solver answers unsat for each obligation that holds.
func (p *Proof) WriteSMT(w io.Writer) error {
	r := &reporter{w: w}
	for _, sentence := range p.provisos() {
		r.printf(0, "; %s", sentence)
	}
	for i, o := range p.obligations {
		if r.err != nil {
			break
		}
		if r.printf(0, "\n; [%d] %s: %s", i+1, place(o.Span), o.Purpose); p.recursions[o] != nil {
			r.printf(0, "; This is left out, as it takes a search for a measure.")
		} else {
			r.printf(0, "%s(reset)", question(o).Script(i+1))
		}
	}
	return r.err
}
