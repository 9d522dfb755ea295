package rules

// UsePlainPath makes m interpret statements, as it does for a Tracer.
func (m *Machine) UsePlainPath() *Machine {
	m.plain = true
	return m
}
