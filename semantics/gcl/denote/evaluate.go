package denote

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// ErrUndecided says that a loop kept reaching new states until the limit, so that it
// is not known whether it ends.
var ErrUndecided = errors.New("the limit was reached before the image was known")

// An Evaluator finds the images of states under a relation. It remembers what loops
// have given, and is for one goroutine.
type Evaluator struct {
	// MaxStates bounds the states that one image may pass through. A large state
	// counts as one more for each 64 bytes.
	MaxStates int

	relation *Relation
	ctx      context.Context
	known    map[*iteration]map[string]*stateSet
	spent    int
	err      error // once set, every image is abandoned
}

// An Image is all that a state is related to.
type Image struct {
	From  []language.Entry   // every outermost variable; those not given are unset
	To    [][]language.Entry // in ascending order
	Abort bool
}

// Evaluator returns an evaluator that stops when ctx is done.
func (r *Relation) Evaluator(ctx context.Context, maxStates int) *Evaluator {
	return &Evaluator{MaxStates: maxStates, relation: r, ctx: ctx, known: map[*iteration]map[string]*stateSet{}}
}

// Image evaluates the relation at a start. The error is that of a wrong setting, the
// context's cause, or ErrUndecided, with which only From is known.
func (e *Evaluator) Image(start []language.Entry) (Image, error) {
	given, err := e.relation.program.Settings(start)
	if err != nil {
		return Image{}, err
	}
	var from state
	for _, v := range e.relation.program.Block.Variables {
		from = append(from, fromLanguage(given[v]))
	}
	var to stateSet
	e.spent, e.err = 0, context.Cause(e.ctx)
	e.relation.root.image(e, from, &to)
	image := Image{From: e.entries(from)}
	if e.err != nil {
		return image, e.err
	}
	slices.SortFunc(to.states, func(a, b state) int { return slices.CompareFunc(a, b, value.compare) })
	for _, s := range to.states {
		image.To = append(image.To, e.entries(s))
	}
	image.Abort = to.abort
	return image, nil
}

func (e *Evaluator) entries(s state) []language.Entry {
	entries := make([]language.Entry, len(s))
	for i, v := range e.relation.program.Block.Variables {
		entries[i] = language.Entry{Name: v.Name, Value: s[i].toLanguage(v.Type)}
	}
	return entries
}

// spend counts states against the limit, and reports whether to go on.
func (e *Evaluator) spend(states int) bool {
	const checkEvery = 256
	before := e.spent
	e.spent += states
	switch {
	case e.err != nil:
	case e.spent > e.MaxStates:
		e.err = ErrUndecided
	case e.spent/checkEvery != before/checkEvery:
		e.err = context.Cause(e.ctx)
	}
	return e.err == nil
}

// Each image method adds to a set what one state is related to.

func (r *identity) image(e *Evaluator, from state, to *stateSet) {
	if slices.ContainsFunc(r.items, func(item syntax.Expr) bool { return !e.value(item, from).defined() }) {
		to.abort = true
		return
	}
	to.add(from)
}

func (r *assignment) image(e *Evaluator, from state, to *stateSet) {
	var v value
	for _, item := range r.values {
		element := e.value(item, from)
		switch {
		case !element.defined():
			to.abort = true
			return
		case r.isList:
			v.cells = append(v.cells, element.n)
		default:
			v = element
		}
	}
	next := slices.Clone(from)
	next[r.target.Position] = v
	to.add(next)
}

func (r *composition) image(e *Evaluator, from state, to *stateSet) {
	reached := stateSet{states: []state{from}}
	for _, step := range r.steps {
		next := stateSet{abort: reached.abort}
		for _, s := range reached.states {
			if step.image(e, s, &next); e.err != nil {
				return
			}
		}
		// Choices multiply states even without a loop.
		e.spend(max(0, len(next.states)-1))
		reached = next
	}
	to.addAll(&reached)
}

func (r *selection) image(e *Evaluator, from state, to *stateSet) {
	covered := false
	for i, condition := range r.conditions {
		switch v := e.value(condition, from); {
		case !v.defined():
			to.abort = true
		case v.isTrue():
			covered = true
			r.bodies[i].image(e, from, to)
		}
	}
	to.abort = to.abort || !covered
}

func (r *projection) image(e *Evaluator, from state, to *stateSet) {
	var inner stateSet
	r.body.image(e, slices.Concat(from, make(state, len(r.body.origin().space.own))), &inner)
	to.abort = to.abort || inner.abort
	for _, s := range inner.states {
		to.add(s[:len(from)])
	}
}

// maxProduct bounds the bits of a product, which squaring doubles in one round.
const maxProduct = 1 << 22

// value evaluates an expression. Every operator needs all its operands.
func (e *Evaluator) value(x syntax.Expr, s state) value {
	switch x := x.(type) {
	case *syntax.Number:
		return value{n: x.Value}
	case *syntax.Boolean:
		return truth(x.Value)
	case *syntax.String: // printed, and never looked at
		return truth(true)
	case *syntax.Name:
		return s[x.Variable.Position]
	case *syntax.Unary:
		if v := e.value(x.X, s); v.defined() && x.Op == syntax.Not {
			return truth(!v.isTrue())
		} else if v.defined() {
			return value{n: new(big.Int).Neg(v.n)}
		}
	case *syntax.Binary:
		if v, w := e.value(x.X, s), e.value(x.Y, s); v.defined() && w.defined() {
			return e.apply(x.Op, v.n, w.n)
		}
	case *syntax.Index:
		if cells, i, ok := e.element(x.Array, x.At, s); ok {
			return value{n: cells[i]}
		}
	case *syntax.Update:
		cells, i, ok := e.element(x.Array, x.At, s)
		if v := e.value(x.Value, s); ok && v.defined() {
			cells = slices.Clone(cells)
			cells[i] = v.n
			return value{cells: cells}
		}
	}
	return value{}
}

func (e *Evaluator) element(array, at syntax.Expr, s state) (cells []*big.Int, i int64, ok bool) {
	cells, n, t := e.value(array, s).cells, e.value(at, s).n, array.Type()
	if cells == nil || n == nil || !n.IsInt64() || n.Int64() < t.Low || n.Int64() > t.High {
		return nil, 0, false
	}
	return cells, n.Int64() - t.Low, true
}

func (e *Evaluator) apply(op syntax.Kind, m, n *big.Int) value {
	switch op {
	case syntax.Plus:
		return value{n: new(big.Int).Add(m, n)}
	case syntax.Minus:
		return value{n: new(big.Int).Sub(m, n)}
	case syntax.Times:
		if m.BitLen()+n.BitLen() > maxProduct {
			e.err = ErrUndecided
			return value{}
		}
		return value{n: new(big.Int).Mul(m, n)}
	case syntax.And:
		return truth(m.Sign() != 0 && n.Sign() != 0)
	case syntax.Or:
		return truth(m.Sign() != 0 || n.Sign() != 0)
	case syntax.Equal:
		return truth(m.Cmp(n) == 0)
	case syntax.NotEqual:
		return truth(m.Cmp(n) != 0)
	case syntax.Less:
		return truth(m.Cmp(n) < 0)
	case syntax.LessEqual:
		return truth(m.Cmp(n) <= 0)
	case syntax.Greater:
		return truth(m.Cmp(n) > 0)
	}
	return truth(m.Cmp(n) >= 0)
}
