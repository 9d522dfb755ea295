package term

// Verbatim returns op applied to args just as they stand: not flattened, not sorted,
// and with only a kind. It is no canonical form, so it is good for printing alone.
// There must be at least one argument, and op must not be iter.
func (op *Op) Verbatim(args ...Term) Term {
	n := allocate(len(args))
	n.op, n.len = op, uint32(len(args))
	copy(n.inline(), args)
	return Term{n, int64(op.seed)}
}
