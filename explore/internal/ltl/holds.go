package ltl

// A Letter is the set of atoms that are true in a state, a bit for each.
type Letter string

// NewLetter returns the letter in which atom n has the value values[n].
func NewLetter(values []bool) Letter {
	var small [16]byte
	bits := small[:0]
	for n, value := range values {
		if n%8 == 0 {
			bits = append(bits, 0)
		}
		if value {
			bits[n/8] |= 1 << (n % 8)
		}
	}
	return Letter(bits)
}

// Has reports whether atom n is true.
func (l Letter) Has(n int) bool { return n/8 < len(l) && l[n/8]>>(n%8)&1 != 0 }

// Holds reports whether f is true of the run that reads word and then repeats
// word[loop:] for ever.
func (l *Logic) Holds(f Formula, word []Letter, loop int) bool {
	after := func(i int) int {
		if i+1 == len(word) {
			return loop
		}
		return i + 1
	}
	values := make([][]bool, f|1+1)
	for g := range values {
		n, value := l.nodes[g], make([]bool, len(word))
		values[g] = value
		// U is the least solution of its unfolding and R the greatest. The first
		// pass settles the start of the cycle, and the second all the rest.
		value[loop] = n.connective == release
		for range 2 {
			for i := len(word) - 1; i >= 0; i-- {
				switch n.connective {
				case truth, falsity:
					value[i] = n.connective == truth
				case atom, negatedAtom:
					value[i] = word[i].Has(int(n.left)) == (n.connective == atom)
				case and:
					value[i] = values[n.left][i] && values[n.right][i]
				case or:
					value[i] = values[n.left][i] || values[n.right][i]
				case next:
					value[i] = values[n.left][after(i)]
				case until:
					value[i] = values[n.right][i] || values[n.left][i] && value[after(i)]
				case release:
					value[i] = values[n.right][i] && (values[n.left][i] || value[after(i)])
				}
			}
		}
	}
	return values[f][0]
}
