package language

import (
	"encoding/json"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
)

func TestValuesReadBackAndBecomeJSON(t *testing.T) {
	for text, asJSON := range map[string]string{
		"-123456789012345678901234567890": "-123456789012345678901234567890",
		"true":                            "true",
		"2.0":                             "2.0",
		"1e+30":                           "1e+30",
		"','":                             `","`,
		"[[1, 2], [], ['ñ']]":             `[[1,2],[],["ñ"]]`,
	} {
		value, err := ParseValue(text)
		require.NoError(t, err)
		assert.Equal(t, text, value.String())
		got, err := json.Marshal(value)
		require.NoError(t, err)
		assert.Equal(t, asJSON, string(got))
	}
	for _, text := range []string{"", "x", "[1", "1]", "1,", "'ab'", "'", "NaN", "1 2"} {
		_, err := ParseValue(text)
		assert.Error(t, err, text)
	}
}

func FuzzParseValue(f *testing.F) {
	f.Add("[1, -2.5e3, 'c', [true]]")
	f.Fuzz(func(t *testing.T, text string) {
		if value, err := ParseValue(text); err == nil {
			assert.True(t, json.Valid(value.AppendJSON(nil)))
		}
	})
}

func TestTheLastSettingOfANameCounts(t *testing.T) {
	entries, err := ParseSettings([]string{"x=1", "'v = 1,2", "x=2"})
	require.NoError(t, err)
	require.Len(t, entries, 2)
	assert.Equal(t, "v = [1, 2]; x = 2", entries[0].String()+"; "+entries[1].String())
}

func TestATreePrintsAsMaudeText(t *testing.T) {
	tree := Op("{_|_}", Op("end if"), List("__", "nil", Qid("a"), String("\"ñ\n"), Big(new(big.Int).Lsh(big.NewInt(-1), 64))),
		List("__", "nil"), At(source.New("f", "a\n b").Span(3, 4)))
	assert.Equal(t, "`{_|_`}(end`if, __('a, \"\\\"\\303\\261\\n\", -18446744073709551616), nil, at(2, 2))", tree.String())
}

func TestSpliceTakesEachPartOnce(t *testing.T) {
	l := &Language{Parts: map[string]string{"a.maude": "load b.maude\nA\n", "b.maude": "B\n"}}
	assert.Equal(t, "B\nA\nload model-checker\nC\n", l.Splice("load ../x/a.maude\nload b.maude\nload model-checker\nC\n"))
}

func TestCellsSortByIndex(t *testing.T) {
	want := []string{"m<1><2>", "m<1><10>", "m<2><0>", "v", "v<-1>", "v<2>", "v<10>", "v2", "w"}
	names := slices.Clone(want)
	slices.Reverse(names)
	slices.SortFunc(names, compareNames)
	assert.Equal(t, want, names)
}
