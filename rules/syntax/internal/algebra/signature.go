package algebra

import (
	"errors"
	"slices"

	"github.com/rewrite/rewrite/rules/syntax/internal/mixfix"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

const sortTestHook = "SortTestSymbol"

// A declaration is an operator's declaration on its way into a signature.
type declaration struct {
	*operator
	piece   *Module
	written *surface.Op // nil if it is imported
	ops     []*term.Op  // one, or one for each kind if it is polymorphic
	// namesake is the place, from 1, of the latest other operator of this name.
	namesake int32
}

// flatten gives m its signature and grammar, and reports whether m is usable. If the own
// operators of m are new, they came from origins. With words, the signature is a draft.
func (b *builder) flatten(m *Module, origins []*surface.Op, words vocabulary) bool {
	m.signature, m.translators, m.aliases = term.NewSignature(), map[*Module]*translator{}, map[string]*term.Sort{}
	m.signature.OrderVariables(&b.db.names)
	if !b.addSorts(m) {
		return false
	}
	declarations := b.db.declarations[:0]
	for _, piece := range m.pieces() {
		for i := range piece.ops {
			d := declaration{operator: &piece.ops[i], piece: piece}
			if piece == m && origins != nil {
				d.written = origins[i]
			}
			declarations = append(declarations, d)
		}
	}
	b.db.declarations = declarations
	sound := b.agree(m, declarations)
	if words != nil {
		declarations = slices.DeleteFunc(declarations, func(d declaration) bool { return !words.spells(d.name) })
	}
	// Maude makes the instances of polymorphic operators last, so they come last in the order of terms.
	for _, polymorphic := range []bool{false, true} {
		for i := range declarations {
			if d := &declarations[i]; d.poly == polymorphic {
				b.addOp(m.signature, d, words == nil)
			}
		}
	}
	if !sound {
		return false
	}
	setSortTests := func() {}
	if words == nil || words["::"] || words[":::"] {
		setSortTests = declareSortTests(m.signature, declarations)
	}
	m.signature.CloseOps()
	for _, d := range declarations {
		if words == nil || d.written != nil || isSyntactic(d.hookName()) {
			sound = b.setHook(m, d) && sound
		}
	}
	setSortTests()
	for _, d := range declarations {
		sound = sound && b.setIdentity(m, d)
	}
	settleIdentities(m.signature)
	m.grammar = mixfix.New(m.signature)
	return sound
}

// settleIdentities builds compound identities again, as they may hold operators whose own came later.
func settleIdentities(sig *term.Signature) {
	for settled := false; !settled; {
		settled = true
		for _, op := range sig.Ops() {
			if op.Identity.IsNil() || len(op.Identity.Subterms()) == 0 {
				continue
			}
			if rebuilt := newTranslator(nil, sig).term(op.Identity); !rebuilt.Equal(op.Identity) {
				sig.SetIdentity(op, rebuilt)
				settled = false
			}
		}
	}
}

func (b *builder) addSorts(m *Module) bool {
	sig, position := m.signature, map[string]int{}
	for _, name := range m.sortNames() {
		if sig.Sort(name) == nil {
			position[name] = len(position)
			sig.AddSort(name)
		}
	}
	for _, piece := range m.pieces() {
		subsorts := piece.subsorts
		if piece != m { // Maude imports them supersort by supersort, which decides the order within a kind.
			subsorts = slices.Clone(subsorts)
			slices.SortStableFunc(subsorts, func(x, y subsort) int { return position[x.super] - position[y.super] })
		}
		for _, s := range subsorts {
			sig.AddSubsort(sortOf(sig, typeName{sort: s.sub}, nil), sortOf(sig, typeName{sort: s.super}, nil))
		}
	}
	err := sig.CloseSorts()
	if err == nil {
		return true
	}
	d := b.errorf(b.entry.definition.Span, "%s cannot be used: %v", m.Name, err)
	if cycle := new(term.CycleError); errors.As(err, &cycle) {
		d.Hintf("subsort A < B says that every A is a B, so no chain of them may lead back to its start")
	}
	return false
}

func (d *declaration) hookName() string {
	switch {
	case d.meaning == nil:
	case d.written != nil && d.written.Special != nil:
		return d.written.Special.Name
	case d.meaning.hook != nil:
		return d.meaning.hook.Name
	}
	return ""
}

// agree reports whether the declarations of each operator have the same attributes.
func (b *builder) agree(m *Module, declarations []declaration) bool {
	if b.db.namesakes == nil {
		b.db.namesakes = make(map[string]int32, 200)
	}
	latest, sound := b.db.namesakes, true
	clear(latest)
	sameKind := func(x, y typeName) bool {
		return x.sort == y.sort || sortOf(m.signature, x, nil).Kind == sortOf(m.signature, y, nil).Kind
	}
	for i := range declarations {
		d := &declarations[i]
		if d.poly {
			continue
		}
		d.namesake = latest[d.name]
		var first *declaration
		for at := d.namesake; at > 0 && first == nil; at = declarations[at-1].namesake {
			if other := &declarations[at-1]; slices.EqualFunc(d.domain, other.domain, sameKind) && sameKind(d.result, other.result) {
				first = other
			}
		}
		if first == nil {
			latest[d.name] = int32(i + 1)
		} else if attribute, differs := d.disagreement(first); differs && !d.ditto && !first.ditto {
			b.clash(m, d, first, attribute)
			sound = false
		}
	}
	return sound
}

func (b *builder) addOp(sig *term.Signature, d *declaration, exactSorts bool) {
	if d.written != nil && d.ditto {
		b.ditto(sig, d)
	}
	declare := func(universal *term.Sort) *term.Op {
		domain := make([]*term.Sort, 0, 8) // Declare copies it
		for _, t := range d.domain {
			domain = append(domain, sortOf(sig, t, universal))
		}
		op, err := sig.Declare(d.name, domain, sortOf(sig, d.result, universal), d.attributes)
		op.Decls[len(op.Decls)-1].Span = d.span
		if err != nil && d.written != nil && d.ops == nil && len(op.Decls) == 1 {
			b.warnf(d.span, "operator %s: %v", d.name, err)
		}
		return op
	}
	if !d.poly {
		d.ops = []*term.Op{declare(nil)}
		return
	}
	for _, kind := range sig.Kinds() {
		d.ops = append(d.ops, declare(kind.Top()))
		if exactSorts && d.hookName() == "BranchSymbol" { // a conditional has the least sort of its branches
			for _, sort := range kind.Sorts[1:] {
				declare(sort)
			}
		}
	}
}

// disagreement returns an attribute that only one of two declarations of an operator has.
func (d *declaration) disagreement(other *declaration) (attribute string, found bool) {
	x, y := &d.attributes, &other.attributes
	for _, c := range [...]struct {
		attribute string
		differs   bool
	}{
		{"special", d.hookName() != other.hookName()},
		{"assoc", x.Assoc != y.Assoc}, {"comm", x.Comm != y.Comm}, {"id:", x.LeftID != y.LeftID || x.RightID != y.RightID},
		{"idem", x.Idem != y.Idem}, {"iter", x.Iter != y.Iter}, {"memo", x.Memo != y.Memo},
		{"prec", x.HasPrec != y.HasPrec}, {"gather", len(x.Gather) != len(y.Gather)}, {"format", (x.Format == nil) != (y.Format == nil)},
		{"strat", (x.Strategy == nil) != (y.Strategy == nil)}, {"frozen", (x.Frozen == nil) != (y.Frozen == nil)},
		{"object", x.Object != y.Object}, {"msg", x.Message != y.Message}, {"config", x.Config != y.Config},
	} {
		if c.differs {
			return c.attribute, true
		}
	}
	return "", false
}

func (b *builder) clash(m *Module, d, earlier *declaration, attribute string) {
	const message = "two declarations of %s have sorts in the same kinds, but only one has the attribute %s, so %s cannot be used"
	if d.written != nil {
		b.errorf(d.span, message, d.name, attribute, m.Name).
			Hintf("the other is in %s, at %s", earlier.piece.Name, earlier.span).
			Hintf("write [ditto] here to take over its attributes, or choose another name")
		return
	}
	b.errorf(b.entry.definition.Span, message, d.name, attribute, m.Name).
		Hintf("one is in %s, at %s", earlier.piece.Name, earlier.span).Hintf("the other is in %s, at %s", d.piece.Name, d.span).
		Hintf("rename one as you import it: MODULE * (op %s to …)", d.name)
}

// ditto gives d the attributes of the earlier declarations of its operator.
func (b *builder) ditto(sig *term.Signature, d *declaration) {
	earlier := findOp(sig, d.profile)
	if earlier == nil {
		b.warnf(d.span, "ditto repeats the attributes of an earlier %s in the same kinds, but there is none", d.name)
		return
	}
	own := d.attributes
	if attribute, extra := d.disagreement(&declaration{operator: &operator{}}); extra {
		b.warnf(d.span, "ditto stands for every attribute but ctor and metadata, so %s is ignored", attribute)
	}
	d.attributes = earlier.Attributes
	d.attributes.Ctor, d.attributes.Metadata = own.Ctor, own.Metadata
}

func sortTestName(sort string) string {
	name := []byte("_::`")
	for i := range len(sort) {
		if token.IsSpecial(sort[i]) {
			name = append(name, '`')
		}
		name = append(name, sort[i])
	}
	return string(name)
}

// declareSortTests declares t :: S for every sort, if there are truth
// values. It returns the function that sets their hooks.
func declareSortTests(sig *term.Signature, declarations []declaration) func() {
	var yes, no *term.Op
	for _, d := range declarations {
		if name := d.hookName(); name == "SystemTrue" && yes == nil && len(d.domain) == 0 && d.ops != nil {
			yes = d.ops[0]
		} else if name == "SystemFalse" && no == nil && len(d.domain) == 0 && d.ops != nil {
			no = d.ops[0]
		}
	}
	if yes == nil || no == nil || yes.Result != no.Result {
		return func() {}
	}
	var ops []*term.Op
	for _, sort := range sig.Sorts() {
		// There are no axioms to go wrong.
		op, _ := sig.Declare(sortTestName(sort.Name), []*term.Sort{sort.Kind.Top()}, yes.Decls[0].Result, term.Attributes{})
		ops = append(ops, op)
	}
	return func() {
		truth := map[string]term.Term{"trueTerm": yes.Make(), "falseTerm": no.Make()}
		for i, sort := range sig.Sorts() {
			sig.SetHook(ops[i], &term.Hook{Name: sortTestHook, Data: []string{sort.Name, "eager"}, Terms: truth, Sort: sort})
		}
	}
}

func (b *builder) setHook(m *Module, d declaration) bool {
	if d.hookName() == "" || d.ops == nil {
		return true
	}
	var hook *term.Hook
	if d.written == nil {
		hook = m.translator(d.piece).hook(d.meaning.hook)
	} else if hook = b.readHook(m.signature, d); hook == nil {
		return false
	} else {
		d.meaning.hook = hook
	}
	hook.Sort = sortOf(m.signature, d.result, nil)
	for _, op := range d.ops {
		m.signature.SetHook(op, hook)
	}
	return true
}

func (b *builder) readHook(sig *term.Signature, d declaration) *term.Hook {
	special := d.written.Special
	if special.Name == sortTestHook {
		b.errorf(d.span, "the hook %s cannot be declared: write t :: Sort", sortTestHook)
		return nil
	}
	hook := &term.Hook{Name: special.Name, Data: special.Data, Ops: map[string]*term.Op{}, Terms: map[string]term.Term{}}
	for _, h := range special.Ops {
		name, written, diagnostics := surface.OpHook(h)
		if b.diagnostics = append(b.diagnostics, diagnostics...); diagnostics.HasErrors() {
			return nil
		}
		p := writtenProfile(name.Text, written)
		if hook.Ops[h.Purpose.Text] = findOp(sig, p); hook.Ops[h.Purpose.Text] == nil {
			b.errorf(token.Span(h.Body), "there is no operator %s for the hook %s", p, h.Purpose.Text)
			return nil
		}
	}
	for _, h := range special.Terms {
		t := constant(sig, h.Body, d.ops[0].Result)
		if t.IsNil() {
			t = b.groundTerm(sig, h.Body, nil, h.Purpose)
		}
		if hook.Terms[h.Purpose.Text] = t; t.IsNil() {
			return nil
		}
	}
	return hook
}

// constant returns the constant of the given kind that tokens name, if they do. It spares most modules a grammar.
func constant(sig *term.Signature, tokens []token.Token, kind *term.Kind) term.Term {
	if len(tokens) == 1 {
		named := sig.OpsNamed(tokens[0].Text)
		for _, op := range named {
			if op.Arity() == 0 && (op.Result == kind || kind == nil && len(named) == 1) {
				return op.Make()
			}
		}
	}
	return term.Term{}
}

func (b *builder) groundTerm(sig *term.Signature, tokens []token.Token, kind *term.Kind, at token.Token) term.Term {
	if t := constant(sig, tokens, kind); !t.IsNil() {
		return t
	}
	t, diagnostics := mixfix.New(sig).Term(tokens, kind, at.Span)
	if b.diagnostics = append(b.diagnostics, diagnostics...); diagnostics.HasErrors() {
		return term.Term{}
	}
	if len(t.Vars()) > 0 {
		b.errorf(token.Span(tokens), "an attribute cannot hold variables")
		return term.Term{}
	}
	return t
}

func (b *builder) setIdentity(m *Module, d declaration) bool {
	for _, op := range d.ops {
		if d.meaning == nil || !op.LeftID && !op.RightID {
			continue
		}
		kind := op.Domain[1]
		if op.LeftID {
			kind = op.Domain[0]
		}
		var identity term.Term
		switch {
		case d.written == nil:
			identity = m.translator(d.piece).term(d.meaning.identity)
		case d.written.Identity != nil:
			if identity = b.groundTerm(m.signature, d.written.Identity, kind, d.written.Identity[0]); identity.IsNil() {
				b.diagnostics[len(b.diagnostics)-1].Hintf("without the identity of %s, %s cannot be used", d.name, m.Name)
				return false
			}
			d.meaning.identity = identity
		}
		if op.Identity.IsNil() && !identity.IsNil() {
			m.signature.SetIdentity(op, identity)
		} else if d.written != nil && !identity.IsNil() && !identity.Equal(op.Identity) {
			b.warnf(token.Span(d.written.Identity), "%s already has the identity %s, and keeps it", d.name, op.Identity)
		}
	}
	return true
}
