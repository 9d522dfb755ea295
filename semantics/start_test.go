package semantics

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkStart measures what comes before a program's first step: reading and compiling its rule file.
func BenchmarkStart(b *testing.B) {
	for _, program := range []struct{ language, text string }{
		{"imp", "println(1);"},
		{"gcl", "|[ print 1 ]|"},
		{"gusb", "|[ println 1 ]|"},
		{"graciela", "program p begin |[ writeln(1) ]| end"},
		{"cabs", "int main() { return 0; }"},
	} {
		b.Run(program.language, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				p, err := Loader{Language: program.language}.LoadText("one", program.text)
				require.NoError(b, err)
				p.NewMachine(b.Context())
			}
		})
	}
}
