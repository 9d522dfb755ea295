// Package examples embeds the programs and specifications of this folder, so that
// an installed binary has them. A folder holds the examples of one language. The
// first comment of an example says what it teaches, and NAME.in is its input.
package examples

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
)

//go:embed */*
var files embed.FS

// Names returns the examples in order, each as FOLDER/FILE.
func Names() []string {
	names, _ := fs.Glob(files, "*/*") // the pattern is well formed
	return slices.DeleteFunc(names, func(name string) bool {
		return slices.Contains([]string{"", ".in", ".out", ".md", ".txt", ".svg"}, path.Ext(name))
	})
}

// Text returns an example, or a file beside one.
func Text(name string) (text string, ok bool) {
	data, err := files.ReadFile(name)
	return string(data), err == nil
}

// Summary returns the first sentence of an example's opening comment.
func Summary(name string) string {
	text, _ := Text(name)
	var words []string
	for line := range strings.Lines(text) {
		comment := strings.TrimLeft(line, "/#*-")
		if comment == line {
			break
		}
		for word := range strings.FieldsSeq(comment) {
			if words = append(words, word); strings.HasSuffix(word, ".") {
				return strings.Join(words, " ")
			}
		}
	}
	return strings.Join(words, " ")
}
