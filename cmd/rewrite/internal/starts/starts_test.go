package starts

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/language"
)

func TestAll(t *testing.T) {
	set, err := language.ParseSettings([]string{"k=2.5"})
	require.NoError(t, err)
	for want, ranges := range map[string][]string{
		"[[k = 2.5]]": nil,
		"[[k = 2.5 x = -1 b = false] [k = 2.5 x = -1 b = true] [k = 2.5 x = 0 b = false] [k = 2.5 x = 0 b = true]]": {"x=-1..0", "b=false..true"},
		"[[k = 2.5 a = [0, 5]] [k = 2.5 a = [0, 6]] [k = 2.5 a = [1, 5]] [k = 2.5 a = [1, 6]]]":                     {"a=[0,5]..[1,6]"},
	} {
		box, err := Parse(set, ranges)
		require.NoError(t, err)
		var all [][]language.Entry
		for start := range box.All() {
			all = append(all, start)
		}
		assert.Equal(t, want, fmt.Sprint(all))
		assert.EqualValues(t, len(all), box.Len().Int64())
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"x": "write NAME=LOW..HIGH", "x=3": "write NAME=LOW..HIGH", "=1..2": "write NAME=LOW..HIGH",
		"x=0..true": "write NAME=LOW..HIGH", "x=0.5..2.5": "write NAME=LOW..HIGH", "a=[0]..[1,1]": "write NAME=LOW..HIGH",
		"x=5..0": "is empty", "b=true..false": "is empty", "a=[0,1]..[1,0]": "is empty", "y=0..1": "already has",
	} {
		_, err := Parse(nil, []string{"y=1..2", text})
		assert.ErrorContains(t, err, want, text)
	}
}
