package term

// Signature returns the signature that op belongs to.
func (op *Op) Signature() *Signature { return op.sig }
