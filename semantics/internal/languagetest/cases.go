// Package languagetest tests a language on programs that say, in their comments,
// what must become of them. Each file of a txtar archive is one program.
//
//	error: TEXT, warning: TEXT, abort: TEXT   a message about this line holds TEXT; there are no others
//	input: LINE                               a line of standard input
//	set: NAME=VALUE, guards: any              as the flags
//	output: "TEXT"                            all that the run prints
//	memory: x = 1; y = 2                      its final memory
//	rules: LABEL…                             its steps
//	outcome: x = 1, outcome: abort            every way in which some run ends
//
// Several remarks on one line are separated by " && ".
package languagetest

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/language"
)

// programs returns the programs of an archive.
func programs(t testing.TB, path string) []*source.File {
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	require.NotEmpty(t, archive.Files)
	var files []*source.File
	for _, f := range archive.Files {
		files = append(files, source.New(f.Name, string(f.Data)))
	}
	return files
}

// Cases checks each program of an archive, and runs those that have no error.
func Cases(t *testing.T, lang *language.Language, path string) {
	for _, file := range programs(t, path) {
		t.Run(file.Name, func(t *testing.T) {
			t.Parallel()
			want := readRemarks(file)
			_, messages := lang.Check(file)
			if !messages.HasErrors() {
				messages = append(messages, want.run(t, lang, file)...)
			}
			want.checkMessages(t, messages)
		})
	}
}

type remarks struct {
	messages []message
	values   map[string][]string
}

type message struct {
	line           int
	severity, text string
}

func readRemarks(file *source.File) remarks {
	r := remarks{values: map[string][]string{}}
	remark := regexp.MustCompile(`^(error|warning|abort|input|set|guards|output|memory|rules|outcome):(?: (.*))?$`)
	comment := regexp.MustCompile(`(?://|#) ([a-z]+:.*)`)
	for i, line := range strings.Split(file.Text, "\n") {
		found := comment.FindStringSubmatch(line)
		if found == nil {
			continue
		}
		for text := range strings.SplitSeq(found[1], " && ") {
			switch m := remark.FindStringSubmatch(text); {
			case m == nil:
				panic("unknown remark: " + text)
			case m[1] == "error" || m[1] == "warning" || m[1] == "abort":
				r.messages = append(r.messages, message{i + 1, m[1], m[2]})
			default:
				r.values[m[1]] = append(r.values[m[1]], m[2])
			}
		}
	}
	return r
}

func (r remarks) checkMessages(t *testing.T, got source.Diagnostics) {
	missing := slices.Clone(r.messages)
	for _, d := range got {
		text := d.Message + "\n" + strings.Join(d.Hints, "\n")
		i := slices.IndexFunc(missing, func(m message) bool {
			return m.line == d.Span.Line() && m.severity == string(d.Severity) && strings.Contains(text, m.text)
		})
		if assert.GreaterOrEqual(t, i, 0, "unexpected %s", d.Render()) {
			missing = slices.Delete(missing, i, i+1)
		}
	}
	assert.Empty(t, missing, "messages that did not come")
}

func (r remarks) run(t *testing.T, lang *language.Language, file *source.File) source.Diagnostics {
	set, err := language.ParseSettings(r.values["set"])
	require.NoError(t, err)
	options := language.Options{Set: set, Guards: language.Guards(strings.Join(r.values["guards"], ""))}
	program, err := semantics.Loader{Language: lang.Name, Options: options}.LoadText(file.Name, file.Text)
	require.NoError(t, err)

	if want, ok := r.values["outcome"]; ok {
		assert.ElementsMatch(t, want, Explore(t, program, program.Start).Outcomes)
		return nil
	}
	var input strings.Builder
	for _, line := range r.values["input"] {
		fmt.Fprintln(&input, line)
	}
	got := Run(t, program, input.String())
	var output string
	for _, quoted := range r.values["output"] {
		text, err := strconv.Unquote(quoted)
		require.NoError(t, err)
		output += text
	}
	assert.Equal(t, output, got.Output)
	if want, ok := r.values["memory"]; ok {
		assert.Equal(t, strings.Join(want, "; "), got.Memory)
	}
	if want, ok := r.values["rules"]; ok {
		assert.Equal(t, strings.Join(want, " "), strings.Join(got.Rules, " "))
	}
	return got.Messages
}
