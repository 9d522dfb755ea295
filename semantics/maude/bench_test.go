package maude_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/maude"
)

func BenchmarkStrategies(b *testing.B) {
	const games = `smod GAMES is
		protecting NAT .
		sort Board . subsort Nat < Board .
		op __ : Board Board -> Board [assoc comm] .
		op count : Nat -> Board .
		vars M N : Nat .
		rl [mean] : M N => (M + N) quo 2 .
		rl [up] : count(N) => count(s N) .
		strat times : Nat @ Board .
		sd times(0) := idle .
		sd times(s N) := top(up) ; times(N) .
	endsm
	`
	for name, command := range map[string]string{
		"recursion": "srew count(0) using times(100000) .",
		"multiset":  "srew 64 49 36 25 16 9 4 using mean ! .",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				session := maude.NewSession(maude.Options{})
				require.NoError(b, session.Run(b.Context(), source.New("games.maude", games+command)))
				require.False(b, session.Failed())
			}
		})
	}
}
