package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAStreamFlushesByItself(t *testing.T) {
	r, w := io.Pipe()
	s := NewStream(w, func(error) {})
	_, err := s.WriteString("prompt: ")
	require.NoError(t, err)
	got := make([]byte, 8)
	_, err = io.ReadFull(r, got)
	require.NoError(t, err)
	assert.Equal(t, "prompt: ", string(got))
	assert.True(t, s.MidLine())
}

func TestAStreamReportsItsFailureOnce(t *testing.T) {
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	failures := 0
	s := NewStream(w, func(error) { failures++ })
	for range 2 {
		_, _ = s.WriteString("text")
		assert.ErrorIs(t, s.Flush(), io.ErrClosedPipe)
	}
	assert.Equal(t, 1, failures)
}

func TestAFileIsWholeOrAsItWas(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "graph.dot")
	write := func(text string, outcome error) error {
		return WriteFile(path, 0o666, func(w io.Writer) error {
			_, _ = w.Write(append([]byte(text), make([]byte, 2*capacity)...))
			return outcome
		})
	}
	full := errors.New("full")
	require.NoError(t, write("old", nil))
	assert.ErrorIs(t, write("new", full), full)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "old", string(data[:3]))
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, left, 1)

	path = filepath.Join(folder, "none", "graph.dot")
	assert.ErrorContains(t, write("new", nil), "cannot write "+path)
}
