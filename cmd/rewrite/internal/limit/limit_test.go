package limit

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]Size{"500M": 500 << 20, "2gb": 2 << 30, "1.5GiB": 3 << 29, "2048 K": 2 << 20, "1048576": 1 << 20} {
		var size Size
		require.NoError(t, size.Set(text))
		assert.Equal(t, want, size, text)
	}
	for _, text := range []string{"", "G", "-1G", "500", "NaN", "1e30", "lots"} {
		assert.Error(t, new(Size).Set(text), text)
	}
}

func TestWorkThatIgnoresItsLimitIsAbandoned(t *testing.T) {
	abandoned := make(chan error, 1)
	w := Limits{Time: time.Millisecond}.Watch(t.Context(), func(cause error) {
		select {
		case abandoned <- cause:
		default:
		}
	})
	defer w.Stop()
	<-w.Context.Done()
	assert.Equal(t, context.Cause(w.Context), <-abandoned)
	assert.ErrorContains(t, context.Cause(w.Context), "time limit of 1ms")
}
