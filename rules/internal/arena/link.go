package arena

// A pendingSwitch is a jump table that can be filled only when all symbols are known.
type pendingSwitch struct {
	at      int
	targets []label               // of an opSwitchRun
	target  func(*operator) label // of an opSwitch
}

// link turns labels into distances, and finds the registers that are live at each call.
func (c *compiler) link() {
	require(len(c.code) < maxCode)
	for _, pair := range c.aliases {
		c.labels[pair[0]] = c.labels[pair[1]]
	}
	for i := range c.subject {
		c.subject[i].entry = int32(c.labels[c.subject[i].entry])
	}
	successors := make([][]int, len(c.code))
	distance := func(from int, to label) int32 { return int32((c.labels[to] - from) * instructionSize) }
	for _, s := range c.switches {
		targets := s.targets
		if s.target != nil {
			targets = make([]label, len(c.operators))
			for i, o := range c.operators[firstSymbol:] {
				targets[int(firstSymbol)+i] = s.target(o)
			}
		}
		c.spend(1 + len(targets)/4)
		c.code[s.at].list = int32(len(c.lists))
		for _, to := range targets {
			c.lists = append(c.lists, distance(s.at, to))
			if n := len(successors[s.at]); n == 0 || successors[s.at][n-1] != c.labels[to] {
				successors[s.at] = append(successors[s.at], c.labels[to])
			}
		}
	}
	// Within a function all jumps go forwards, so one pass from the end is enough.
	c.live = make([]uint64, len(c.code)+1)
	for i := len(c.code) - 1; i >= 0; i-- {
		in := &c.code[i]
		flow := in.op.flow()
		if flow.branches {
			successors[i] = append(successors[i], c.labels[in.alt])
		}
		if !flow.ends {
			successors[i] = append(successors[i], i+1)
		}
		c.live[i] = c.reads(in)
		for _, next := range successors[i] {
			c.live[i] |= c.live[next]
		}
		if in.op.isCall() {
			in.k = returnWord(i+1, int(in.dst)+1)
		}
		in.alt = distance(i, in.alt)
	}
}

// reads returns the registers below 64 that an instruction reads.
func (c *compiler) reads(in *instruction) (set uint64) {
	flow := in.op.flow()
	for _, r := range []register{in.a, in.b, in.c, in.d}[:flow.reads] {
		set |= 1 << r
	}
	if flow.listed {
		for _, r := range c.lists[in.list:][:in.n] {
			set |= 1 << r
		}
	}
	return set
}
