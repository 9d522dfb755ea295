package wp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func verdicts(t *testing.T, routines string) string {
	var all []string
	for _, d := range unproved(t, routines) {
		_, verdict, _ := strings.Cut(d.Message, " is ")
		all = append(all, verdict)
	}
	return strings.Join(all, "|")
}

func TestRecursionMustEnd(t *testing.T) {
	const ends, endless = "", "undecided: the recursion ends"
	procedure := func(name, parameters, body string) string {
		return "proc " + name + " : (" + parameters + ") begin {pre true} |[ " + body + " ]| {post true} end "
	}
	one := func(body string) string { return procedure("p", "in a : int", body) }
	two := func(body string) string { return procedure("p", "in a : int, in b : int", body) }
	for routines, want := range map[string]string{
		one(`if a < 10 -> p(a + 1) [] a >= 10 -> skip fi`):                                    ends,
		two(`if b != 0 -> p(b, a mod b) [] b == 0 -> skip fi`):                                ends,
		two(`if a < b -> |[ p(a + 1, b); p(a, b - 1) ]| [] true -> skip fi`):                  ends,
		two(`if a > 0 -> p(a - 1, b * b) [] b > 0 -> p(a, b - 1) [] true -> skip fi`):         ends,
		one(`q(a)`) + procedure("q", "in b : int", `if b > 0 -> p(b - 1) [] true -> skip fi`): ends,

		one(`if a != 0 -> p(a - 1) [] a == 0 -> skip fi`):                                                                                       endless,
		one(`if a > 0 -> |[ a := a + 1; p(a - 1) ]| [] true -> skip fi`):                                                                        endless,
		two(`if a > 0 -> p(a - 1, b + 1) [] b > 0 -> p(a + 1, b - 1) [] true -> skip fi`):                                                       endless,
		one(`{inv true} {bound abs(a)} do a > 0 -> |[ p(a); a := 0 ]| od`):                                                                      endless,
		one(`q(a + 1)`) + procedure("q", "in b : int", `if b > 0 -> p(b - 1) [] true -> skip fi`):                                               endless,
		procedure("o", "", `p(1); q()`) + one(`if a > 0 -> p(a - 1) [] true -> q() fi`) + procedure("q", "", `r()`) + procedure("r", "", `q()`): endless,
		`proc p : () begin {pre true} |[ p() ]| {post false} end`:                                                                               endless,
		`proc p : (in a : int) begin read(a); {pre true} |[ if a > 0 -> p(a - 1) [] true -> skip fi ]| {post true} end`:                         endless,
	} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			assert.Equal(t, want, verdicts(t, routines), routines)
		})
	}
}
