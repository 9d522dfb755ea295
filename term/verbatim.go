package term

// Verbatim returns op applied to args just as they stand: not flattened and not
// sorted. It is no canonical form, so it is good for printing alone.
// There must be at least one argument, and op must not be iter.
func (op *Op) Verbatim(args ...Term) Term {
	n := allocate(len(args))
	n.op, n.len = op, uint32(len(args))
	copy(n.inline(), args)
	sorts := make([]*Sort, len(args))
	for i, arg := range args {
		sorts[i] = arg.Sort()
	}
	for ; len(sorts) > op.Arity(); sorts = sorts[1:] { // a flattened list
		sorts[1] = op.LeastSort(sorts[:2]...)
	}
	n.sort = uint16(op.LeastSort(sorts...).Index)
	return Term{n, int64(op.seed)}
}
