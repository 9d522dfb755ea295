package detect_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
)

// Each token of each example is dropped in turn, to see that the parser finds its way back.
func TestOneSlipGivesFewMessages(t *testing.T) {
	slips, cascades := map[string]int{}, map[string]int{}
	eachExample(t, func(name, path, text string) {
		lang, err := all.Named(name)
		require.NoError(t, err)
		tokens, _ := lang.Tokens(source.New(path, text))
		for _, token := range tokens {
			_, messages := lang.Check(source.New(path, text[:token.Span.Start]+" "+text[token.Span.End:]))
			if slips[name]++; len(messages) > 2 {
				cascades[name]++
			}
		}
	})
	for name, n := range slips {
		assert.Less(t, cascades[name], n/10, "%s: slips with more than two messages, of %d", name, n)
	}
}
