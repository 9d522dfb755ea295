//go:build !linux

package arena

func newWords(n int) []word { return make([]word, n) }
