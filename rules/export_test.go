package rules

// UsePlainPath makes m interpret statements, as it does for a Tracer.
func (m *Machine) UsePlainPath() *Machine {
	m.plain = true
	return m
}

// UseVariantsAfter makes m compile a variant for each head that it has seen so many times.
func (m *Machine) UseVariantsAfter(sightings int) *Machine {
	m.hotAfter = sightings
	return m
}

// Variants counts those that m has compiled.
func (m *Machine) Variants() (n int) {
	for _, h := range m.heads {
		for _, v := range h.variants {
			if v.rest != nil {
				n++
			}
		}
	}
	return n
}

// HeadsKept counts those whose sightings m still remembers.
func (m *Machine) HeadsKept() (n int) {
	for _, h := range m.heads {
		n += len(h.variants)
	}
	return n
}
