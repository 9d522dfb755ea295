package algebra

import (
	"sync"
	"sync/atomic"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
)

// A module's statements matter to nobody until it is run, and parsing them touches only
// its own draft signature. So a database in haste has other goroutines parse them while it
// goes on to the next module. It does not explain their faults, which takes the whole
// database: it only notes that there was one, and the caller starts again without haste.

// A haste is the parsing that goes on in the background.
type haste struct {
	sync.WaitGroup
	faulty atomic.Bool
}

// Hasten puts db in haste. The function returned waits for the work in the
// background, and reports whether there was nothing to say about any statement.
func Hasten(db *Database) (flawless func() bool) {
	db.haste = new(haste)
	return func() bool {
		db.haste.Wait()
		return !db.haste.faulty.Load()
	}
}

// statements adds the statements to m, now or in the background.
func (b *builder) statements(m *Module, written []surface.Statement) {
	add := func(b *builder, m *Module) {
		for _, s := range written {
			b.statement(m, s)
		}
	}
	h := b.db.haste
	if h == nil || !m.draft || len(written) == 0 {
		add(b, m)
		return
	}
	double, parsed := *m, make(chan []*rules.Statement, 1) // m itself may be widened meanwhile
	m.parsing = parsed
	h.Go(func() {
		alone := &builder{hasty: true}
		if add(alone, &double); len(alone.diagnostics) > 0 {
			h.faulty.Store(true)
		}
		parsed <- double.statements
	})
}

// parsedStatements returns the statements that stand in m, once they are all there.
func (m *Module) parsedStatements() []*rules.Statement {
	if m.parsing != nil {
		m.statements, m.parsing = <-m.parsing, nil
	}
	return m.statements
}
