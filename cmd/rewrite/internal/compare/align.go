package compare

import (
	"hash/maphash"
	"slices"
	"strings"
)

// A pairing is the two answers to one command. Either is nil if that side has none.
type pairing struct{ ours, theirs *answer }

// maxTable bounds the table with which two transcripts are aligned.
const maxTable = 25_000_000

// align pairs the answers in order, so that as many as can be are for the same command.
func align(ours, theirs []*answer) []pairing {
	seed := maphash.MakeSeed()
	prints := map[*answer]uint64{}
	for _, a := range slices.Concat(ours, theirs) {
		prints[a] = fingerprint(seed, a.echo.String())
	}
	const same = 3
	likeness := func(a, b *answer) int32 {
		switch {
		case a.command == b.command && prints[a] == prints[b]:
			return same
		case a.command == b.command:
			return 2
		case (a.command == "" || b.command == "") && (a.several == b.several || a.isEmpty()):
			return 1
		}
		return 0
	}
	var pairs []pairing
	for len(ours) > 0 && len(theirs) > 0 && (likeness(ours[0], theirs[0]) == same || len(ours)*len(theirs) > maxTable) {
		pairs, ours, theirs = append(pairs, pairing{ours[0], theirs[0]}), ours[1:], theirs[1:]
	}

	// best[i][j] is the greatest total likeness of ours[i:] and theirs[j:].
	best := make([][]int32, len(ours)+1)
	best[len(ours)] = make([]int32, len(theirs)+1)
	for i, a := range slices.Backward(ours) {
		best[i] = make([]int32, len(theirs)+1)
		for j, b := range slices.Backward(theirs) {
			best[i][j] = max(best[i+1][j], best[i][j+1], best[i+1][j+1]+likeness(a, b))
		}
	}
	for i, j := 0, 0; i < len(ours) || j < len(theirs); {
		switch {
		case i < len(ours) && j < len(theirs) && likeness(ours[i], theirs[j]) > 0 && best[i][j] == best[i+1][j+1]+likeness(ours[i], theirs[j]):
			pairs, i, j = append(pairs, pairing{ours[i], theirs[j]}), i+1, j+1
		case j == len(theirs) || i < len(ours) && best[i][j] == best[i+1][j]:
			pairs, i = append(pairs, pairing{ours: ours[i]}), i+1
		default:
			pairs, j = append(pairs, pairing{theirs: theirs[j]}), j+1
		}
	}
	return pairs
}

// fingerprint hashes the words of a command, whatever their order and grouping, and
// whether or not variables show their sorts.
func fingerprint(seed maphash.Seed, echo string) (sum uint64) {
	for word := range strings.FieldsFuncSeq(echo, func(c rune) bool { return c <= ' ' || strings.ContainsRune("()[]{},", c) }) {
		name, _, _ := strings.Cut(word, ":")
		sum += maphash.String(seed, name)
	}
	return sum
}
