package syntax_test

import (
	"flag"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

var mutants = flag.Int("mutants", 20, "how many damaged copies of each example to read")

// Damage to whole tokens reaches further into the module algebra than damage to bytes does.
func TestDamagedModulesGetErrors(t *testing.T) {
	paths, err := filepath.Glob("testdata/*/*.maude")
	require.NoError(t, err)
	for _, path := range paths {
		file, err := source.Read(path)
		require.NoError(t, err)
		tokens, _ := syntax.Scan(file)
		for seed := range *mutants {
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			damaged := slices.Clone(tokens)
			for range 1 + random.IntN(8) {
				i, j := random.IntN(len(damaged)), random.IntN(len(damaged))
				near := min(i+random.IntN(20), len(damaged)-1)
				switch random.IntN(4) {
				case 0:
					damaged = slices.Delete(damaged, i, i+1)
				case 1:
					damaged = slices.Insert(damaged, i, damaged[j])
				case 2:
					damaged[i] = damaged[j]
				default:
					damaged[i] = damaged[near]
				}
			}
			text := strings.ReplaceAll(spell(damaged), " . ", " .\n")
			require.NotPanics(t, func() {
				db := syntax.NewDatabase()
				_, _ = define(db, source.New("t", text))
				for _, name := range db.ModuleNames()[len(syntax.NewDatabase().ModuleNames()):] {
					m, diagnostics := db.Module(name, source.Span{})
					require.True(t, m != nil || diagnostics.HasErrors())
				}
			}, "%s, seed %d", path, seed)
		}
	}
}
