package descent

import (
	"fmt"
	"iter"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
)

// Primed returns the name that rules and traces use for a variable that hides
// others of its name: x, then x', x'2, x'3 and so on.
func Primed(name string, hides int) string {
	switch hides {
	case 0:
		return name
	case 1:
		return name + "'"
	}
	return fmt.Sprintf("%s'%d", name, hides)
}

// Suggest adds to d the known name that name may be a misspelling of. That costs a
// pass over them all, so it is left out once a file has had many errors.
func Suggest(d *source.Diagnostic, name string, known iter.Seq[string], errors int) {
	if errors > 20 {
		return
	}
	if near, ok := source.Nearest(name, append(slices.Sorted(known), "true", "false")); ok {
		d.Hintf("did you mean %s?", near)
	}
}
