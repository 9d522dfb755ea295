package maude_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// realMaude returns what Maude prints for text. It skips the test where there is no Maude.
func realMaude(t *testing.T, text string) string {
	t.Helper()
	if _, err := exec.LookPath("maude"); err != nil {
		t.Skip("maude is not installed")
	}
	cmd := exec.CommandContext(t.Context(), "maude", "-no-banner", "-no-advise", "-no-wrap", "-no-ansi-color", "-batch")
	cmd.Dir, _ = os.Getwd() // this sets PWD, by which Maude finds files
	cmd.Stdin = strings.NewReader(text)
	out, err := cmd.Output()
	require.NoError(t, err)
	return strings.TrimSuffix(strings.NewReplacer("Maude> ", "", "\n> ", "\n").Replace(string(out)), "Bye.\n")
}

// Every rule makes a term smaller, so every strategy over them ends.
const playground = `
set show stats off .
mod PLAYGROUND is
  protecting NAT .
  sort T .
  ops a b c d e : -> T [ctor] .
  op f : T -> T [ctor] .
  op p : T T -> T [ctor] .
  op ice : T T -> T [ctor frozen (1)] .
  op _&_ : T T -> T [ctor assoc comm] .
  op __ : T T -> T [ctor assoc] .
  vars X Y : T .
  rl [ab] : a => b .
  rl [down] : a => c .
  rl [down] : b => c .
  rl [down] : b => d .
  rl [cd] : c => d .
  rl [peel] : f(X) => X .
  rl [join] : b & c => e .
  crl [pick] : p(X, Y) => X if X =/= b .
  crl [pick] : p(X, Y) => Y if f(Z:T) := X .
  crl [inner] : f(X) => Y if X => Y [nonexec] .
endm
smod GAMES is
  protecting PLAYGROUND .
  var N : Nat . vars X Y : T .
  strats twice deep both @ T .
  strat times : Nat @ T .
  strat only : T @ T .
  sd twice := down ; try(cd) .
  sd deep := all ? deep : idle .
  sd both := ab .
  sd both := down | idle .
  sd times(0) := idle .
  sd times(s N) := all ; times(N) .
  csd only(X) := peel[X <- X] if X =/= c .
  sd only(X) := match X .
endsm
`

func randomTerm(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "a", "b", "c"}[r.IntN(4)]
	}
	shape := []string{"f(%s)", "p(%s, %s)", "ice(%s, %s)", "(%s & %s)", "(%s %s)"}[r.IntN(5)]
	return fill(shape, func() string { return randomTerm(r, r.IntN(depth)) })
}

func randomStrategy(r *rand.Rand, depth int) string {
	if depth == 0 {
		leaves := strings.Split("idle,fail,all,all,all,ab,down,down,cd,peel,join,pick,top(all),top(pick),twice,deep,both,"+
			"times(2),only(a),only(b),match f(U:T),amatch b,xmatch a & V:T,amatch p(U:T; V:T) s.t. U:T =/= V:T", ",")
		return "(" + strings.ReplaceAll(leaves[r.IntN(len(leaves))], ";", ",") + ")"
	}
	x, y := fmt.Sprintf("X%d:T", depth), fmt.Sprintf("Y%d:T", depth)
	shapes := []string{"%s ; %s", "%s ; %s", "%s | %s", "%s | %s | %s", "%s *", "%s +", "(all ; %s) !", "%s ? %s : %s",
		"%s or-else %s", "try(%s)", "one(%s)", "not(%s)", "test(%s)", "inner{%s}",
		"matchrew " + x + " by " + x + " using %s",
		"amatchrew f(" + x + ") by " + x + " using %s",
		"amatchrew p(" + x + ", " + y + ") by " + x + " using %s, " + y + " using %s",
		"matchrew " + x + " " + y + " s.t. " + x + " =/= c by " + y + " using %s, " + x + " using %s"}
	return "(" + fill(shapes[r.IntN(len(shapes))], func() string { return randomStrategy(r, r.IntN(depth)) }) + ")"
}

func fill(shape string, part func() string) string {
	for strings.Contains(shape, "%s") {
		shape = strings.Replace(shape, "%s", part(), 1)
	}
	return shape
}

func TestStrategiesGiveMaudesSolutionsInMaudesOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var commands []string
	for range 400 {
		rest := fmt.Sprintf(" %s using %s .\n", randomTerm(r, 2), randomStrategy(r, 3))
		commands = append(commands, "srew"+rest, "dsrew"+rest)
	}
	agree(t, playground, commands)
}

// agree runs commands here and on Maude, and compares all that each prints after its echo.
func agree(t *testing.T, modules string, commands []string) {
	text := modules + strings.Join(commands, "")
	echo := regexp.MustCompile(`(?m)^=+\n.*\n`)
	theirs := echo.Split(realMaude(t, text), -1)[1:]
	out, diagnostics := run(t, text)
	require.Empty(t, diagnostics)
	ours := echo.Split(out, -1)[1:]
	require.Len(t, theirs, len(commands))
	require.Len(t, ours, len(commands))
	for i, command := range commands {
		assert.Equal(t, theirs[i], ours[i], command)
	}
}

const market = `
set show stats off .
mod MARKET is
  protecting NAT .
  including CONFIGURATION .
  sort T .
  ops a b c d : -> T [ctor] .
  op f : T -> T [ctor] .
  op p : T T -> T [ctor] .
  op ice : T T -> T [ctor frozen (1)] .
  op _&_ : T T -> T [ctor assoc comm] .
  op __ : T T -> T [ctor assoc] .
  vars X Y : T . vars N M : Nat . vars O P : Oid .
  eq f(f(X)) = X .
  rl a => b & c .
  rl a => f(b) .
  rl b => c c .
  rl c & c => d .
  rl c d => a .
  rl f(c) => p(a, d) .
  crl p(X, Y) => Y if X =/= a .

  ops ann bob cy : -> Oid .
  op Till : -> Cid .
  op cash:_ : Nat -> Attribute [gather (&)] .
  ops pay take : Oid Nat -> Msg [msg] .
  op ping : Oid Oid -> Msg [msg] .
  op move : Oid Oid -> Msg .
  rl < O : Till | cash: N > pay(O, M) => < O : Till | cash: N + M > .
  crl < O : Till | cash: N > take(O, M) => < O : Till | cash: sd(N, M) > if M <= N .
  rl < O : Till | cash: s N > ping(O, P) => < O : Till | cash: N > ping(P, O) pay(P, 1) .
  rl < O : Till | cash: N > ping(O, O) => < O : Till | cash: N + 10 > .
  rl < O : Till | cash: N > < P : Till | cash: M > move(O, P) => < O : Till | cash: 0 > < P : Till | cash: N + M > .
  rl < O : Till | cash: 7 > => < O : Till | cash: 2 > take(O, 1) .
endm
`

func randomConfiguration(r *rand.Rand) string {
	name := func() string { return []string{"ann", "bob", "cy"}[r.IntN(3)] }
	text := fmt.Sprintf("< ann : Till | cash: %d > < bob : Till | cash: %d >", r.IntN(8), r.IntN(8))
	for range 1 + r.IntN(5) {
		if message := r.IntN(4); message < 2 {
			text += fmt.Sprintf(" %s(%s, %d)", []string{"pay", "take"}[message], name(), r.IntN(6))
		} else {
			text += fmt.Sprintf(" %s(%s, %s)", []string{"ping", "move"}[message-2], name(), name())
		}
	}
	return text
}

func TestBoundedRewritingStopsWhereMaudeDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var commands []string
	for range 100 {
		for _, subject := range []string{randomTerm(r, 3), randomConfiguration(r)} {
			rest := fmt.Sprintf("] %s .\ncont %d .\n", subject, 1+r.IntN(3))
			steps, gas := 1+r.IntN(6), 1+r.IntN(2)
			commands = append(commands, fmt.Sprint("rew [", steps, rest),
				fmt.Sprint("frew [", steps, ", ", gas, rest), fmt.Sprint("erew [", steps, ", ", gas, rest))
		}
	}
	agree(t, market, commands)
}
