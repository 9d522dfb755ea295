package trace

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestASpoolKeepsMoreThanItsMemoryAsJSONText(t *testing.T) {
	var s Spool
	defer s.Close()
	piece := strings.Repeat("ñ\"\\\x01\u2028</script>\n", 1000)
	for range 2 * spoolMemory / len(piece) {
		require.NoError(t, s.Add(piece))
	}
	assert.Less(t, len(s.recent), spoolMemory)
	s.Truncate(int64(3 * len(piece)))
	require.NoError(t, s.Add("end"))
	var escaped strings.Builder
	require.NoError(t, copyEscaped(&escaped, s.Reader()))
	var got string
	require.NoError(t, json.Unmarshal([]byte(`"`+escaped.String()+`"`), &got))
	assert.Equal(t, strings.Repeat(piece, 3)+"end", got)
}
