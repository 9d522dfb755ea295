package term

import (
	"fmt"
	"strings"
)

type printing struct{}

// String returns t in prefix notation.
func (t Term) String() string {
	if t.IsNil() {
		return "<nil>"
	}
	if t.IsVar() {
		return t.VarName() + ":" + t.Sort().Name
	}
	if v, ok := t.Big(); ok {
		return v.String()
	}
	if s, ok := t.Text(); ok {
		return fmt.Sprintf("%q", s)
	}
	if t.Len() == 0 {
		return t.Op().Name
	}
	var args []string
	for arg := range t.All() {
		args = append(args, arg.String())
	}
	return t.Op().Name + "(" + strings.Join(args, ", ") + ")"
}
