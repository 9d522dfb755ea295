package llvm

import (
	"fmt"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// pastedTable returns, for as_meant, each character that a run reads as a space or a
// dash: its spelling, what is meant, and the words of its warning. A null ends it.
func (m *module) pastedTable() string {
	var rows []string
	for c := range rune(1 << 16) {
		if meant := source.Plain(c); meant == ' ' || meant == '-' {
			rows = append(rows, fmt.Sprintf("%%pasted { %s, i8 %d, %s }", m.text(string(c)), meant, m.text(source.ReadAs(c, meant))))
		}
	}
	rows = append(rows, "%pasted zeroinitializer")
	array := fmt.Sprintf("[%d x %%pasted]", len(rows))
	return fmt.Sprintf("%%pasted = type { i8*, i8, i8* }\n@pasted.rows = private constant %s [%s]\n"+
		"@pasted = private constant %%pasted* bitcast (%s* @pasted.rows to %%pasted*)\n", array, strings.Join(rows, ",\n  "), array)
}
