package rules

import (
	"slices"
	"sync"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A Module is a signature and its statements, with all imports flattened. It must not
// change, and is safe to share between goroutines.
type Module struct {
	Name                          string
	Signature                     *term.Signature
	Equations, Memberships, Rules []*Statement

	once        sync.Once
	arena       arenaCache
	functions   []function // by operator, after one for all variables
	programs    map[*Statement]*program
	constrained []bool       // by kind: it has memberships
	sorted      bool         // every membership has been given to its operators
	numberSorts []*term.Sort // those of numbers
	varying     int          // how many rules may get variants
	frameSize   int          // the most slots that any statement uses
}

// NewModule returns a module of statements, whose order decides which applies first.
// No other module may use the signature. The module is compiled when first used.
func NewModule(name string, signature *term.Signature, statements []*Statement) *Module {
	mod := &Module{Name: name, Signature: signature}
	for _, s := range statements {
		list := [...]*[]*Statement{Equation: &mod.Equations, Membership: &mod.Memberships, Rule: &mod.Rules}[s.Kind]
		*list = append(*list, s)
	}
	return mod
}

func (mod *Module) function(op *term.Op) *function { return &mod.functions[op.Index+1] }

func (mod *Module) compile() {
	mod.once.Do(func() {
		ops := mod.Signature.Ops()
		mod.functions = make([]function, len(ops)+1)
		mod.functions[0].packed = true
		mod.constrained = make([]bool, len(mod.Signature.Kinds()))
		for _, s := range mod.Memberships {
			mod.constrained[s.Sort.Kind.Index] = true
		}
		for _, op := range ops {
			mod.function(op).declare(op)
			mod.frameSize = max(mod.frameSize, op.Arity()+2)
			mod.numberSorts = append(mod.numberSorts, numberSorts(op)...)
		}
		programs := mod.distribute()
		for _, op := range ops {
			mod.function(op).classify()
		}
		for _, op := range ops {
			mod.function(op).mark(mod)
		}
		var trees sync.WaitGroup // they need only the patterns, so another core can grow them
		trees.Go(func() {
			for _, op := range ops {
				mod.function(op).growTrees()
			}
		})
		for _, p := range programs {
			mod.compileProgram(p)
			mod.frameSize = max(mod.frameSize, p.size)
		}
		trees.Wait()
		for _, op := range ops {
			mod.function(op).buildIndices()
		}
	})
}

// distribute gives each statement that can run to the operators whose terms it may match.
func (mod *Module) distribute() (programs []*program) {
	mod.programs = map[*Statement]*program{}
	memberships := slices.Clone(mod.Memberships)
	slices.SortStableFunc(memberships, func(a, b *Statement) int { return b.Sort.Index - a.Sort.Index }) // least sorts first
	var ordinary, otherwise []*Statement
	for _, s := range mod.Equations {
		if s.Owise {
			otherwise = append(otherwise, s)
		} else {
			ordinary = append(ordinary, s)
		}
	}
	for _, s := range slices.Concat(memberships, ordinary, otherwise, mod.Rules) {
		if _, unbound := s.Unbound(); unbound || s.Nonexec {
			continue
		}
		mod.sorted = s.Kind != Membership
		p := mod.analyse(s, nil, s.Kind != Membership)
		p.order = len(programs) + 1
		programs, mod.programs[s] = append(programs, p), p
		var collapsed *program
		for _, op := range mod.tops(&p.scope, p.lhs) {
			fn, version := mod.function(op), p
			if p.extend && p.lhs.CollapsesUnder(op) {
				if collapsed == nil {
					collapsed = mod.analyse(s, nil, true)
					collapsed.order, collapsed.collapsed, programs = p.order, true, append(programs, collapsed)
				}
				version = collapsed
			}
			index := [...]*index{Equation: &fn.equations, Membership: &fn.memberships, Rule: &fn.rules}[s.Kind]
			index.all = append(index.all, version)
			fn.packed = fn.packed || s.Kind == Equation && !p.lhs.Stable()
		}
	}
	mod.sorted = true
	return programs
}

func (mod *Module) tops(scope *match.Scope, p *match.Pattern) (ops []*term.Op) {
	if p.Stable() {
		return []*term.Op{p.Op}
	}
	for _, op := range mod.Signature.Ops() {
		if scope.MayHave(p, op) {
			ops = append(ops, op)
		}
	}
	return ops
}

// constrains reports whether a membership may apply to a term with op on top.
// While memberships are still being distributed it goes by the kind.
func (mod *Module) constrains(op *term.Op) bool {
	if op.Index < 0 || !mod.constrained[op.Result.Index] {
		return false
	}
	return len(mod.function(op).memberships.all) > 0 || !mod.sorted
}
