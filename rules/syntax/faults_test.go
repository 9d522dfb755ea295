package syntax_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

// define enters the definitions of file in db, and returns the commands.
func define(db *syntax.Database, file *source.File) (commands [][]syntax.Token, all source.Diagnostics) {
	for reader := syntax.NewReader(file); ; {
		item, diagnostics, ok := reader.Next()
		switch all = append(all, diagnostics...); {
		case !ok:
			return commands, all
		case item.Definition != nil:
			all = append(all, db.Define(item.Definition)...)
		case item.Command != nil:
			commands = append(commands, item.Command)
		}
	}
}

func TestFaults(t *testing.T) {
	paths, err := filepath.Glob("testdata/faults/*.maude")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		file, err := source.Read(path)
		require.NoError(t, err)
		_, found := define(syntax.NewDatabase(), file)
		for n, line := range strings.Split(file.Text, "\n") {
			for _, comment := range strings.Split(line, " *** ")[1:] {
				severity, pattern, _ := strings.Cut(comment, ": ")
				i := slices.IndexFunc(found, func(d *source.Diagnostic) bool {
					text := d.Message + " " + strings.Join(d.Hints, " ")
					return d.Span.Line() == n+1 && string(d.Severity) == severity && regexp.MustCompile(pattern).MatchString(text)
				})
				if assert.GreaterOrEqual(t, i, 0, "%s:%d: no %s", path, n+1, comment) {
					found = slices.Delete(found, i, i+1)
				}
			}
		}
		for _, d := range found {
			t.Errorf("unexpected: %s", d.Render())
		}
	}
}

// Load parses statements in the background, and must still say all that Define says.
func TestLoadExplainsAsDefineDoes(t *testing.T) {
	file, err := source.Read("testdata/faults/statements.maude")
	require.NoError(t, err)
	_, want := define(syntax.NewDatabase(), file)
	require.True(t, want.HasErrors())
	_, got := syntax.Load(file)
	assert.Equal(t, want.Error(), got.Error())
}

func TestLimits(t *testing.T) {
	var doubling, branching, chain strings.Builder
	const views = `view P{X :: TRIV, Y :: TRIV} from TRIV to MAP{X, Y} is sort Elt to Map{X, Y} . endv
		view L{X :: TRIV} from TRIV to NAT is sort Elt to Nat . endv
		view R{X :: TRIV} from TRIV to NAT is sort Elt to Nat . endv
		fmod M0{X :: TRIV} is sort S{X} . endfm `
	for i := range 30 {
		r := strings.NewReplacer("NEW", moduleName(i+1), "OLD", moduleName(i))
		doubling.WriteString(r.Replace("fmod NEW{X :: TRIV} is pr OLD{P{X, X}} . endfm\n"))
		branching.WriteString(r.Replace("view NEW{X :: TRIV} from TRIV to OLD{L{X}} + OLD{R{X}} is sort Elt to Nat . endv fmod NEW{X :: TRIV} is pr M0{NEW{X}} . endfm\n"))
	}
	chain.WriteString("fth M0 is endfth\n")
	for i := range 1010 {
		chain.WriteString("fth " + moduleName(i+1) + " is inc " + moduleName(i) + " . endfth\n")
	}
	for _, c := range []struct{ text, want string }{
		{"fmod M is pr " + strings.Repeat("(", 100_000) + " . endfm", "nested more than 200 deep"},
		{"fmod M is pr NAT" + strings.Repeat("{A}", 100_000) + " . endfm", "nested more than 200 deep"},
		{"fmod M is sort " + strings.Repeat("A{", 100_000) + " . endfm", "nested more than 200 deep"},
		{views + doubling.String(), "whose name has more than"},
		{views + branching.String(), "renamed or instantiated modules"},
		{chain.String() + "fth M0 is sort S . endfth fth TOP is inc M1010 . endfth", "nested more than 1000 deep"},
	} {
		_, diagnostics := syntax.Load(source.New("t", c.text))
		assert.True(t, slices.ContainsFunc(diagnostics, func(d *source.Diagnostic) bool { return strings.Contains(d.Message, c.want) }), c.want)
	}
}

func FuzzLoad(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/*.maude")
	for _, path := range paths {
		file, err := source.Read(path)
		require.NoError(f, err)
		for part := range strings.SplitSeq(file.Text, "\n\n") {
			f.Add(part)
		}
	}
	f.Add(`fmod N is sort N . op 0 : -> N . op s_ : N -> N [iter special (id-hook SuccSymbol term-hook zeroTerm (0))] .
		op -_ : N -> N [special (id-hook MinusSymbol op-hook succSymbol (s_ : N ~> N))] .
		op f : U N -> U [poly (1 0) strat (1 0)] . eq f(3, -2) = 1 . endfm`)
	f.Fuzz(func(t *testing.T, text string) {
		m, diagnostics := syntax.Load(source.New("t", strings.ToValidUTF8(text, "?")))
		assert.True(t, m != nil || diagnostics.HasErrors(), "neither a module nor an error")
		for _, d := range diagnostics {
			assert.NotNil(t, d.Span.File, d.Render())
		}
	})
}
