package denote

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
)

// WriteText prints the relation in Unicode, with a name for each part.
func (r *Relation) WriteText(w io.Writer) error { return r.write(w, unicodeText{}) }

// WriteLaTeX prints the relation as a LaTeX document.
func (r *Relation) WriteLaTeX(w io.Writer) error { return r.write(w, latex{}) }

// A printer defines the parts of a relation in the order of the program's text. It
// writes formulas in Unicode, with the names in them already in its notation.
type printer struct {
	notation
	out       *bufio.Writer
	spaces    map[*space]int
	relations map[relation]int
	sets      int
	projects  bool // π has been used
}

func (r *Relation) write(w io.Writer, n notation) error {
	p := &printer{notation: n, out: bufio.NewWriter(w), spaces: map[*space]int{}, relations: map[relation]int{}}
	p.number(r.root)
	p.put(n.opening())
	p.put(n.heading("State spaces"))
	p.defineSpaces(r.root)
	p.put(n.heading("Relations"))
	p.equation(n.word("sem")+"⟦"+n.word("program")+"⟧", p.name(r.root))
	p.defineAll(r.root)
	p.put(n.heading("Notation"))
	p.put(n.legend("R ∘ S", "applies S first"))
	p.put(n.legend("Tᶜ", "is the complement of T in the space with abort"))
	if p.projects {
		p.put(n.legend("π", "drops the last coordinate of a state, and keeps abort"))
	}
	p.put(n.closing())
	return p.out.Flush()
}

// put leaves a failure for Flush to report.
func (p *printer) put(text string) { _, _ = p.out.WriteString(text) }

func (p *printer) equation(left string, right ...string) { p.put(p.lines(left, right)) }

func parts(r relation) []relation {
	switch r := r.(type) {
	case *composition:
		return r.steps
	case *selection:
		return r.bodies
	case *iteration:
		return []relation{r.body}
	case *projection:
		return []relation{r.body}
	}
	return nil
}

func (p *printer) number(r relation) {
	p.relations[r] = len(p.relations) + 1
	for _, inner := range parts(r) {
		p.number(inner)
	}
}

func (p *printer) defineSpaces(r relation) {
	if s := r.origin().space; p.spaces[s] == 0 {
		p.spaces[s] = len(p.spaces) + 1
		var factors []string
		for _, v := range s.variables() {
			factors = append(factors, p.set(v.Type))
		}
		if factors == nil {
			factors = []string{p.braces("()")}
		}
		p.put(p.comment(s.line, "states", p.tuple(s)))
		p.equation(p.space(s), strings.Join(factors, " × "))
		p.equation(p.extended(s), p.space(s)+" ∪ "+p.braces(p.word("abort")))
	}
	for _, inner := range parts(r) {
		p.defineSpaces(inner)
	}
}

func (p *printer) defineAll(r relation) {
	p.put(p.comment(r.origin().line, r.origin().what, ""))
	r.define(p)
	for _, inner := range parts(r) {
		p.defineAll(inner)
	}
}

func (p *printer) name(r relation) string   { return p.indexed("R", p.relations[r]) }
func (p *printer) space(s *space) string    { return p.indexed("Esp", p.spaces[s]) }
func (p *printer) extended(s *space) string { return p.indexed("Esp′", p.spaces[s]) }
func (p *printer) identity(set string) string {
	return p.word("id") + p.subscript(set)
}

func (p *printer) set(t syntax.Type) string {
	switch t.Kind {
	case syntax.Int:
		return "ℤ"
	case syntax.Bool:
		return "𝔹"
	}
	return "ℤ" + p.superscript(fmt.Sprintf("[%d..%d]", t.Low, t.High))
}

func (p *printer) coordinates(s *space) []string {
	var names []string
	for _, v := range s.variables() {
		names = append(names, p.variable(v))
	}
	return names
}

func (p *printer) tuple(s *space) string { return "(" + strings.Join(p.coordinates(s), ", ") + ")" }

// subset defines a new name for the states in which all the conditions hold.
func (p *printer) subset(s *space, conditions []string) string {
	p.sets++
	name := p.indexed("T", p.sets)
	p.equation(name, p.braces(p.tuple(s)+" ∈ "+p.space(s)+" | "+strings.Join(conditions, " ∧ ")))
	return name
}

// satisfying is subset for the states in which e has a value and is true.
func (p *printer) satisfying(s *space, e syntax.Expr) string {
	if inBounds := p.inBounds(e); inBounds != nil {
		return p.subset(s, append(inBounds, p.expression(e, syntax.PrecAnd)))
	}
	return p.subset(s, []string{p.expression(e, syntax.PrecOr)})
}

// aborting returns the pairs that take all states outside the sets to abort.
func (p *printer) aborting(sets ...string) string {
	union := strings.Join(sets, " ∪ ")
	if len(sets) > 1 {
		union = "(" + union + ")"
	}
	return "(" + union + "ᶜ × " + p.braces(p.word("abort")) + ")"
}

func (p *printer) abortPair() string {
	return p.braces("⟨" + p.word("abort") + ", " + p.word("abort") + "⟩")
}

func (r *identity) define(p *printer) {
	inBounds := p.inBounds(r.items...)
	if inBounds == nil {
		p.equation(p.name(r), p.identity(p.extended(r.space)))
		return
	}
	domain := p.subset(r.space, inBounds)
	p.equation(p.name(r), p.identity(domain)+" ∪ "+p.aborting(domain))
}

func (r *assignment) define(p *printer) {
	domain, rest := p.space(r.space), p.abortPair()
	if inBounds := p.inBounds(r.values...); inBounds != nil {
		domain = p.subset(r.space, inBounds)
		rest = p.aborting(domain)
	}
	var values []string
	for i, e := range r.values {
		v := p.expression(e, syntax.PrecOr)
		if r.isList {
			v = fmt.Sprintf("⟨%d, %s⟩", r.target.Type.Low+int64(i), v)
		}
		values = append(values, v)
	}
	before, after := p.tuple(r.space), p.coordinates(r.space)
	if after[r.target.Position] = values[0]; r.isList {
		after[r.target.Position] = p.braces(strings.Join(values, ", "))
	}
	p.equation(p.name(r), p.braces("⟨"+before+", ("+strings.Join(after, ", ")+")⟩ | "+before+" ∈ "+domain)+" ∪ "+rest)
}

func (r *composition) define(p *printer) {
	var names []string
	for _, step := range slices.Backward(r.steps) {
		names = append(names, p.name(step))
	}
	p.equation(p.name(r), strings.Join(names, " ∘ "))
}

func (r *selection) define(p *printer) {
	var sets, terms []string
	for i, condition := range r.conditions {
		sets = append(sets, p.satisfying(r.space, condition))
		terms = append(terms, "("+p.name(r.bodies[i])+" ∘ "+p.identity(sets[i])+")")
	}
	terms = append(terms, p.aborting(sets...))
	if inBounds := p.inBounds(r.conditions...); inBounds != nil && len(sets) > 1 {
		terms = append(terms, p.aborting(p.subset(r.space, inBounds)))
	}
	p.equation(p.name(r), strings.Join(terms, " ∪ "))
}

func (r *iteration) define(p *printer) {
	guard := r.conditions[0]
	for _, condition := range r.conditions[1:] {
		guard = &syntax.Binary{Op: syntax.Or, X: guard, Y: condition}
	}
	holds, fails := p.satisfying(r.space, guard), p.satisfying(r.space, &syntax.Unary{Op: syntax.Not, X: guard})
	do, round := p.indexed("Do", p.relations[r]), p.indexed("If", p.relations[r])
	p.equation(do, p.identity(fails)+" ∪ "+p.aborting(fails))
	p.equation(round, "("+p.name(r.body)+" ∘ "+p.identity(holds)+") ∪ "+p.identity(fails)+" ∪ "+p.aborting(holds, fails))

	pairs, abort := p.extended(r.space)+" × "+p.extended(r.space), p.word("abort")
	open, shut, _ := strings.Cut(p.braces("…"), "…")
	safe := p.braces("x ∈ " + p.space(r.space) + " | " + abort + " ∉ D(i)(" + p.braces("x") + ")")
	p.equation(p.name(r),
		open+"z ∈ "+pairs+" | (∃y | y = ⋃"+open+"C ∈ 𝒫("+pairs+") |",
		"(∃i | i ≥ 0 : (∃D | D ∈ 𝒫("+pairs+")"+p.superscript("[0..i]")+" :",
		"(∀m | 0 ≤ m ∧ m ≤ i : (m = 0 ∧ D(m) = "+do+") ∨ (m > 0 ∧ D(m) = D(m - 1) ∘ "+round+"))",
		"∧ C = D(i) ∘ ("+p.identity(safe)+" ∪ "+p.abortPair()+")))"+shut,
		": z ∈ y ∪ "+p.aborting(p.word("Dom")+"(y)")+")"+shut)
}

// define follows the specification, π ∘ … ∘ π ∘ sem[[S]], and then enters the larger
// space by the inverses, so that both ends of the relation are on the outer one.
func (r *projection) define(p *printer) {
	added := len(r.body.origin().space.own)
	p.projects = true
	p.equation(p.name(r), strings.Repeat("π ∘ ", added)+p.name(r.body)+strings.Repeat(" ∘ π⁻¹", added))
}
