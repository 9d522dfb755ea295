package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestManual runs each ```console block of the README and the docs in a shell. The
// blocks of a page share a folder that holds a copy of the examples. What follows a
// "$ command" is its output and messages together, where "…" stands for any text,
// and a line of "…" alone for any lines. "echo $?" gives the last exit status.
func TestManual(t *testing.T) {
	shell, err := exec.LookPath("bash")
	if err != nil {
		t.Skip("no bash")
	}
	for _, page := range manualPages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			require.NoError(t, err)
			folder := t.TempDir()
			require.NoError(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("../../examples")))
			for _, block := range consoleBlocks(string(text)) {
				runBlock(t, shell, folder, block)
			}
		})
	}
}

type exchange struct {
	line            int
	command, output string
}

func consoleBlocks(page string) (blocks [][]exchange) {
	hereDocument := regexp.MustCompile(`<<-?\s*'?(\w+)'?`)
	inside, closer := false, ""
	for i, line := range strings.Split(page, "\n") {
		if closer == "" && strings.HasPrefix(line, "```") {
			if inside = strings.TrimSpace(line) == "```console"; inside {
				blocks = append(blocks, nil)
			}
			continue
		}
		if !inside {
			continue
		}
		block := &blocks[len(blocks)-1]
		if command, ok := strings.CutPrefix(line, "$ "); ok && closer == "" || len(*block) == 0 {
			*block = append(*block, exchange{line: i + 1, command: command})
			if found := hereDocument.FindStringSubmatch(command); found != nil {
				closer = found[1]
			}
			continue
		}
		last := &(*block)[len(*block)-1]
		if closer == "" && !strings.HasSuffix(last.command, `\`) {
			last.output += line + "\n"
			continue
		}
		if last.command += "\n" + line; line == closer {
			closer = ""
		}
	}
	return blocks
}

// lacking returns a tool that command needs and the machine does not have.
func lacking(command string) string {
	for tool, use := range map[string]string{
		"maude":    `rewrite compare |(^|\| )maude\b`,
		"z3":       `--prove|(^|\| )z3\b`,
		"clang":    `rewrite compile .*-o `,
		"dot":      `(^|\| )dot\b`,
		"pdflatex": `^pdflatex\b`,
	} {
		if _, err := exec.LookPath(tool); err != nil && regexp.MustCompile(use).MatchString(command) {
			return tool
		}
	}
	return ""
}

func runBlock(t *testing.T, shell, folder string, block []exchange) {
	status := "0"
	for _, e := range block {
		if tool := lacking(e.command); tool != "" {
			t.Logf("line %d: skipped, for want of %s", e.line, tool)
			return
		}
		if first, _, _ := strings.Cut(e.command, " "); first == "go" || first == "git" || strings.HasPrefix(first, ".ci/") {
			continue // these build and test the project itself
		}
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
		command := exec.CommandContext(ctx, shell, "-c", "(exit "+status+")\n"+e.command)
		command.Dir, command.WaitDelay = folder, time.Second
		got, err := command.CombinedOutput()
		cancel()
		if status = "0"; err != nil {
			status = strings.TrimPrefix(err.Error(), "exit status ")
			assert.NotEmpty(t, got, "line %d: %s: %v", e.line, e.command, err)
		}
		if !shows(e.output, string(got)) {
			assert.Equal(t, e.output, string(got), "line %d: %s", e.line, e.command)
		}
	}
}

func shows(expected, got string) bool {
	var pattern, trimmed strings.Builder
	for line := range strings.Lines(strings.TrimRight(expected, " \n")) {
		if line = strings.TrimRight(line, " \n"); strings.TrimSpace(line) == "…" {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + `\n`)
		}
	}
	for line := range strings.Lines(strings.TrimRight(got, " \n")) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(trimmed.String())
}

func TestManualNoticesADifference(t *testing.T) {
	assert.True(t, shows("a\n…\nd (… ms)\n", "a\nb\nc\nd (3 ms)"))
	assert.False(t, shows("a\n…\nd\n", "a\nb\nd\ne\n"))
	assert.False(t, shows("", "a\n"))
	assert.Equal(t, [][]exchange{{{2, "cat <<E\n$ x\nE", "$x\n"}, {6, "true", ""}}},
		consoleBlocks("```console\n$ cat <<E\n$ x\nE\n$x\n$ true\n```\n```\n$ false\n```\n"))
}

func TestManualLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]+\.\w+)(#[\w-]+)?\)`)
	for _, page := range manualPages(t) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, found := range link.FindAllStringSubmatch(string(text), -1) {
			assert.FileExists(t, filepath.Join(filepath.Dir(page), found[1]), page)
		}
	}
}

func manualPages(t *testing.T) []string {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	require.NotEmpty(t, pages)
	readme, err := filepath.Glob("../../README.md")
	require.NoError(t, err)
	return append(readme, pages...)
}
