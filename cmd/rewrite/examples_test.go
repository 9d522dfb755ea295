package main

import (
	"os/exec"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/examples"
)

// An example checks with no message and runs to its end, with NAME.in as its input.
// It prints NAME.out, if there is one. Only an example whose text says "abort" or
// "never ends" may do that.
func TestEveryExampleRuns(t *testing.T) {
	require.NotEmpty(t, examples.Names())
	for _, name := range examples.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			assert.NotEmpty(t, examples.Summary(name), "an example starts with a comment")
			text, _ := examples.Text(name)
			stem, file := strings.TrimSuffix(name, path.Ext(name)), "../../examples/"+name
			messages, err := exec.Command("rewrite", "check", file).CombinedOutput()
			require.NoError(t, err, "%s", messages)
			assert.Empty(t, string(messages))

			allowed, args := []int{0}, []string{"--timeout", "2m", file}
			if strings.Contains(text, "abort") {
				allowed = append(allowed, 1)
			}
			if strings.Contains(text, "never ends") && path.Ext(name) != ".maude" {
				allowed, args = append(allowed, 3), append(args, "--max-steps", "100000")
			}
			input, _ := examples.Text(stem + ".in")
			var output, complaints strings.Builder
			command := exec.Command("rewrite", args...)
			command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &output, &complaints
			err = command.Run()
			assert.Contains(t, allowed, command.ProcessState.ExitCode(), "%v\n%s", err, &complaints)
			if want, ok := examples.Text(stem + ".out"); ok {
				assert.Equal(t, want, output.String())
			}
		})
	}
}
