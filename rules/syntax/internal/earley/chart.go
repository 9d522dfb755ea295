package earley

import (
	"errors"
	"fmt"
	"slices"
)

// A Leaf is a reading of the tokens from Start up to End as a nonterminal, with
// precedence 0 and no rule: a numeral, a variable, the name of a sort.
type Leaf struct {
	Nonterminal Nonterminal
	Start, End  int32
	// Shy says that in an ambiguous sentence it gives way to any rule for the same word.
	Shy bool
}

// A Sentence is what is parsed: a word for each token, and the leaves in order of Start.
type Sentence struct {
	Words  []Symbol
	Leaves []Leaf
}

// A SyntaxError says that no sentence begins with the tokens up to and including
// the one at Position. At the end of the input, it says that more must follow.
type SyntaxError struct{ Position int }

func (e *SyntaxError) Error() string { return fmt.Sprintf("no parse at token %d", e.Position) }

// ErrTooAmbiguous says that the work on a sentence passed its bound.
var ErrTooAmbiguous = errors.New("too many ways to read the sentence")

// The bounds on a parse: a fixed allowance, and a share for each token.
const (
	baseSteps, stepsPerItem  = 20_000_000, 10
	baseItems, itemsPerToken = 1_000_000, 40
)

const none = -1

// A link is one derivation of an item: the item one symbol shorter, and the
// finished item for that symbol. Either is none where there is no such item.
type link struct {
	before, child int32
	leap          bool // before is the foot of a chain that leads up to this item
}

// An item says that the first dot symbols of a rule derive the tokens from
// origin to where the item was made. A leaf is a finished item with rule ^index.
type item struct {
	rule, dot, origin int32
	chain             int32 // for an item that waits for its last symbol: index in chains, 0 if not yet known
	first, second     link
	ambiguous         bool
}

type itemKey struct{ rule, dot, origin int32 }

// A column indexes what begins at one position.
type column struct{ waiters, calls, leaves int32 }

// A Chart is the memory of a parse. The zero Chart is ready, and one serves any grammars in turn.
type Chart struct {
	*Grammar
	Sentence
	root Symbol

	items   []item
	columns []column
	waiters []int32  // items whose next symbol is a call, by position
	called  []Symbol // the distinct calls, by position
	chains  []chain

	// These describe the position being filled.
	position int32
	fresh    int32             // its first item
	index    map[itemKey]int32 // its items, once there are too many to scan
	finished []int32
	scanning []int32

	spare []int32
	long  []int32 // leaves of several tokens that have begun
	steps int

	nodes []Node // of the tree
	tasks []task
}

// Parse returns a tree for the sentence as a derivation of root. Its error is a
// *SyntaxError or ErrTooAmbiguous. The tree is valid until the next parse.
func (c *Chart) Parse(g *Grammar, root Symbol, s Sentence) (*Tree, error) {
	if cap(c.items) > baseItems/16 {
		*c = Chart{}
	}
	*c = Chart{
		Grammar: g, Sentence: s, root: root,
		items: c.items[:0], columns: append(c.columns[:0], column{}), waiters: c.waiters[:0],
		called: append(c.called[:0], root), chains: append(c.chains[:0], chain{}),
		finished: c.finished[:0], scanning: c.scanning[:0], spare: c.spare, long: c.long[:0], nodes: c.nodes, tasks: c.tasks,
	}
	c.closeColumn()
	share := itemsPerToken + len(g.cornered)/2 // a parenthesis can begin a term of every kind
	maxSteps, maxItems := baseSteps+stepsPerItem*share*len(s.Words), baseItems+share*len(s.Words)
	for at := range s.Words {
		c.scan()
		if len(c.items) == int(c.fresh) && len(c.long) == 0 {
			return nil, &SyntaxError{at}
		}
		for i := 0; i < len(c.finished); i++ {
			c.complete(c.finished[i])
			if c.steps > maxSteps || len(c.items) > maxItems {
				return nil, ErrTooAmbiguous
			}
		}
		c.closeColumn()
	}
	var roots []int32
	for _, id := range c.finished {
		if c.items[id].origin == 0 && g.accepts(root, c.head(id)) {
			roots = append(roots, id)
		}
	}
	if len(roots) == 0 {
		return nil, &SyntaxError{len(s.Words)}
	}
	return c.tree(roots), nil
}

// closeColumn ends the current position and finds the leaves of the next.
func (c *Chart) closeColumn() {
	leaves := c.columns[c.position].leaves
	for int(leaves) < len(c.Leaves) && c.Leaves[leaves].Start == c.position {
		leaves++
	}
	c.columns = append(c.columns, column{int32(len(c.waiters)), int32(len(c.called)), leaves})
}

func (c *Chart) waitersAt(at int32) []int32 {
	return c.waiters[c.columns[at].waiters:c.columns[at+1].waiters]
}

// head returns the nonterminal and precedence of an item's rule.
func (c *Chart) head(id int32) bound { return c.headOf(c.items[id].rule, c.Leaves) }

// headOf returns what a rule derives. A negative one stands for a leaf.
func (g *Grammar) headOf(rule int32, leaves []Leaf) bound {
	if rule < 0 {
		return bound{leaves[^rule].Nonterminal, 0}
	}
	return bound{g.rules[rule].LHS, g.rules[rule].Prec}
}

// predicted reports whether a rule with head b may begin at a closed position.
func (c *Chart) predicted(at int32, b bound) bool {
	for _, s := range c.called[c.columns[at].calls:c.columns[at+1].calls] {
		if c.reach(s)[b.nonterminal] >= b.prec {
			return true
		}
	}
	return false
}

// begins reports whether s can begin with the token at the current position.
func (c *Chart) begins(s Symbol) bool {
	if int(c.position) == len(c.Words) {
		return false
	}
	word := c.Words[c.position]
	if s.isWord() {
		return s == word
	}
	reach := c.reach(s)
	for _, leaf := range c.Leaves[c.columns[c.position].leaves:] {
		if leaf.Start != c.position {
			break
		}
		if reach[leaf.Nonterminal] >= 0 {
			return true
		}
	}
	for _, id := range c.byWord[^word] {
		if r := &c.rules[id]; reach[r.LHS] >= r.Prec {
			return true
		}
	}
	return false
}

// scan moves over one token.
func (c *Chart) scan() {
	at, scanning := c.position, c.scanning
	c.position++
	c.fresh, c.index, c.finished, c.scanning, c.spare = int32(len(c.items)), nil, c.finished[:0], c.spare[:0], scanning

	for _, id := range scanning {
		it := &c.items[id]
		c.push(itemKey{it.rule, it.dot + 1, it.origin}, link{before: id, child: none})
	}
	for _, id := range slices.Backward(c.byWord[^c.Words[at]]) {
		if r := &c.rules[id]; c.predicted(at, bound{r.LHS, r.Prec}) {
			c.push(itemKey{id, 1, at}, link{before: none, child: none})
		}
	}
	for i := c.columns[at].leaves; i < c.columns[at+1].leaves; i++ {
		if c.predicted(at, bound{c.Leaves[i].Nonterminal, 0}) {
			c.long = append(c.long, i)
		}
	}
	open := c.long[:0]
	for _, i := range c.long {
		if c.Leaves[i].End > c.position {
			open = append(open, i)
			continue
		}
		c.finished = append(c.finished, int32(len(c.items)))
		c.items = append(c.items, item{rule: ^i, origin: c.Leaves[i].Start})
	}
	c.long = open
}

// push makes an item at the current position. One that the next token cannot
// continue is only recorded, to show that the parse came this far.
func (c *Chart) push(key itemKey, from link) {
	id := int32(len(c.items))
	c.items = append(c.items, item{rule: key.rule, dot: key.dot, origin: key.origin, first: from})
	if c.index != nil {
		c.index[key] = id
	}
	rhs := c.rules[key.rule].RHS
	if int(key.dot) == len(rhs) {
		c.finished = append(c.finished, id)
		return
	}
	switch next := rhs[key.dot]; {
	case !c.begins(next):
	case next.isWord():
		c.scanning = append(c.scanning, id)
	default:
		c.waiters = append(c.waiters, id)
		if !slices.Contains(c.called[c.columns[c.position].calls:], next) {
			c.called = append(c.called, next)
		}
	}
}

// derive records a derivation of an item at the current position.
func (c *Chart) derive(key itemKey, from link) {
	if rhs := c.rules[key.rule].RHS; int(key.dot) < len(rhs) && !c.begins(rhs[key.dot]) {
		return
	}
	if id := c.find(key); id == none {
		c.push(key, from)
	} else if it := &c.items[id]; !it.ambiguous {
		it.second, it.ambiguous = from, true
	}
}

func (c *Chart) find(key itemKey) int32 {
	const scanLimit = 24
	here := c.items[c.fresh:]
	if len(here) <= scanLimit {
		for i := range here {
			if it := &here[i]; key == (itemKey{it.rule, it.dot, it.origin}) {
				return c.fresh + int32(i)
			}
		}
		return none
	}
	if c.index == nil {
		c.index = make(map[itemKey]int32, 2*scanLimit)
		for i, it := range here {
			c.index[itemKey{it.rule, it.dot, it.origin}] = c.fresh + int32(i)
		}
	}
	if id, ok := c.index[key]; ok {
		return id
	}
	return none
}

// complete advances every item that waits for what the finished item derives.
func (c *Chart) complete(child int32) {
	origin, head := c.items[child].origin, c.head(child)
	some, others := c.wordless[head.nonterminal], []int32(nil)
	if int(c.position) < len(c.Words) {
		others = c.bySecondWord[^c.Words[c.position]]
	}
	for len(some)+len(others) > 0 { // both lists, in the order of the rules
		if len(some) == 0 || len(others) > 0 && others[0] < some[0] {
			some, others = others, some
		}
		id, r := some[0], &c.rules[some[0]]
		some = some[1:]
		if c.accepts(r.RHS[0], head) && (len(r.RHS) == 1 || c.begins(r.RHS[1])) && c.predicted(origin, bound{r.LHS, r.Prec}) {
			c.steps++
			c.derive(itemKey{id, 1, origin}, link{before: none, child: child})
		}
	}
	waiters := c.waitersAt(origin)
	c.steps += len(waiters) + 1
	for _, id := range waiters {
		it := &c.items[id]
		rhs := c.rules[it.rule].RHS
		if !c.accepts(rhs[it.dot], head) {
			continue
		}
		from := link{before: id, child: child}
		if int(it.dot) == len(rhs)-1 {
			if top := c.leap(id); top != id {
				it, from.leap = &c.items[top], true
			}
		}
		c.derive(itemKey{it.rule, it.dot + 1, it.origin}, from)
	}
}

// Steps measures the work of the last parse.
func (c *Chart) Steps() int { return c.steps }
