package prelude_test

import (
	"cmp"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A grammar makes random terms. Each rule lists its alternatives between " # ", and %X
// stands for a term of rule X in parentheses. Terms start from rule T.
type grammar map[byte]string

func (g grammar) generate(r *rand.Rand, rule byte, depth int) string {
	alternatives := strings.Split(g[rule], " # ")
	choice := alternatives[r.IntN(len(alternatives))]
	for try := 0; depth <= 0 && try < 100 && strings.Contains(choice, "%"+string(rule)); try++ {
		choice = alternatives[r.IntN(len(alternatives))]
	}
	var out strings.Builder
	for i := 0; i < len(choice); i++ {
		switch {
		case choice[i] == '%' && choice[i+1] == '$':
			out.WriteString(randomString(r))
			i++
		case choice[i] == '%' && choice[i+1] != ' ':
			out.WriteString("(" + g.generate(r, choice[i+1], depth-1) + ")")
			i++
		default:
			out.WriteByte(choice[i])
		}
	}
	return out.String()
}

// randomString is what %$ stands for: a literal full of what numbers and tokens are made of.
func randomString(r *rand.Rand) string {
	pieces := strings.Split("0|1|7|a|B|e|.|-|/|:| |`|(|]|,|{|}|\\\"|\\\\|\\n|\\351", "|")
	s := `"`
	for range r.IntN(6) {
		s += pieces[r.IntN(len(pieces))]
	}
	return s + `"`
}

func infix(rule, operators string) string {
	return " # %" + rule + " " + strings.Join(strings.Fields(operators), " %"+rule+" # %"+rule+" ") + " %" + rule
}

func prefix(arguments, operators string) string {
	return " # " + strings.Join(strings.Fields(operators), "("+arguments+") # ") + "(" + arguments + ")"
}

const edgeIntegers = "0 # 1 # -1 # 2 # -6 # 62 # 64 # 3037000500 # 9223372036854775807 # -9223372036854775807 # " +
	"9223372036854775808 # -9223372036854775808 # -36893488147419103232"

var suites = map[string]struct {
	declarations string
	grammar      grammar
}{
	"truth": {"pr EXT-BOOL . ops p q r : -> Bool . op e : -> [Bool] .", grammar{
		'T': "true # false # p # q # r # not %T # e and %T" + infix("T", "and or xor implies and-then or-else"),
	}},
	"integers": {"pr INT . pr RANDOM . op x : -> Nat .", grammar{
		'I': edgeIntegers + " # x # s %I # - %I # ~ %I # abs(%I)" + infix("I", "+ - * quo rem xor & |") + prefix("%I, %I", "sd gcd lcm min max"),
		'E': "0 # 1 # -1 # 3 # 62 # 63 # 64 # 1000001 # 9223372036854775808",
		'T': "%I # %I # %I # %I ^ %E # %I << %E # %I >> %E # modExp(%I, %E, 97) # random(%I rem 3000)" + infix("I", "< <= > >= divides"),
	}},
	"rationals": {"pr CONVERSION .", grammar{
		'R': "0 # 1 # -3 # 6 # 1/2 # -7/3 # 5/6 # 1/36893488147419103232 # %R ^ 2" + infix("R", "+ - * / quo rem") +
			prefix("%R, %R", "gcd lcm min max") + prefix("%R", "abs trunc frac floor ceiling"),
		'T': "%R # %R # float(%R) # string(%R, 7) # rat(string(%R, 36), 36)" + infix("R", "< <= > >= divides"),
	}},
	"floats": {"pr CONVERSION .", grammar{
		'C': "0.0 # 1.0 # -1.0 # 0.5 # -0.5 # 2.0 # 3.0 # -8.0 # 10.0 # 0.1 # 123.456 # 1.0e-10 # 1.0e+300 # pi # Infinity # -Infinity",
		'A': "0.0 # 1.0 # -1.0 # 0.5 # -0.3 # 2.0 # 100.0 # pi # pi / 2.0 # pi / 6.0 # 1.0e-10 # Infinity",
		'F': "%C # %C # - %F" + infix("F", "+ - * / rem") + prefix("%F", "abs floor ceiling sqrt") + prefix("%F, %F", "min max"),
		'T': "%F # %C ^ %C # atan(%C, %C) # %F < %F # %F >= %F # %C =[0.6] %C # rat(%F) # string(%F) # float(string(%F)) # " +
			"decFloat(%F, 0) # decFloat(%F, 3) # decFloat(%C, 1000)" + prefix("%A", "exp log sin cos tan asin acos atan"),
	}},
	"strings": {"pr CONVERSION . pr LEXICAL .", grammar{
		'N': "0 # 1 # 2 # 3 # 9 # 200 # 256 # -1 # 36893488147419103232",
		'S': "%$ # %$ # %$ # %$ + %$ + %$ # char(%N) # substr(%$, %N, %N)" + prefix("%$", "upperCase lowerCase"),
		'T': "%S # length(%S) # ascii(%S) # rat(%S, 12) # float(%S) # qid(%S) # string(qid(%S)) # tokenize(%S) # " +
			"printTokens(tokenize(%S))" + prefix("%S, %S, %N", "find rfind") + infix("S", "< <= > >="),
	}},
	"lists and sets": {"pr SORTABLE-LIST-AND-SET{Nat<} . op x : -> Nat . op l : -> List{Nat<} . op t : -> NeSet{Nat<} .", grammar{
		'E': "1 # 2 # 3 # 4 # x # | %S |" + prefix("%L", "head last size"),
		'L': "nil # 3 1 2 # 2 2 4 1 # 1 l # %E %L # makeList(%S)" + prefix("%L", "tail front reverse sort") +
			prefix("%L, %L", "append merge") + prefix("%L, %S", "filter filterOut"),
		'S': "empty # 1, 2 # 2, 3, 4 # 1, t # %S \\ %S # makeSet(%L)" + prefix("%E, %S", "insert delete") + prefix("%S, %S", "union intersection"),
		'T': "%E # %L # %S # occurs(%E, %L) # %E in %S" + infix("S", "subset psubset"),
	}},
	"maps": {"pr MAP{Nat, Nat} . op e : -> [Nat] . op m : -> Map{Nat, Nat} .", grammar{
		'E': "0 # 1 # 2 # 1 # e",
		'M': "empty # m # 1 |-> 2 # %E |-> %E # %M, %M # insert(%E, %E, %M)",
		'T': "%M # %M[%E]",
	}},
	"arrays": {"pr ARRAY{Nat, Nat0} .", grammar{
		'E': "0 # 1 # 2",
		'M': "empty # %E |-> %E # %M ; %M # insert(%E, %E, %M)",
		'T': "%M # %M[%E]",
	}},
	"nested lists": {"pr LIST*{Nat} . op p : -> PreList{Nat} .", grammar{
		'E': "1 # 2 # [] # [1]",
		'L': "[] # [1 p] # [%E] # [%E %E 3] # append(%L, %L)" + prefix("%L", "tail front reverse"),
		'T': "%L # occurs(%E, %L)" + prefix("%L", "head last size"),
	}},
	"nested sets": {"pr SET*{Nat} .", grammar{
		'E': "1 # 2 # {} # {1}",
		'C': "{} # {%E} # {%E, %E, 3}",
		'S': "%C # 2^ %C # %S \\ %S" + prefix("%E, %S", "insert delete") + prefix("%S, %S", "union intersection"),
		'T': "%S # %S # | %S | # %E in %S" + infix("S", "subset psubset"),
	}},
	"temporal logic": {"inc LTL-SIMPLIFIER . ops p q r : -> Formula .", grammar{
		'T': "p # q # r # True # False # ~ %T # O %T # [] %T # <> %T" + infix("T", "/\\ \\/ U R W -> <-> |-> => <=>"),
	}},
	"machine integers": {"pr MACHINE-INT{32-BIT} .", grammar{
		'T': "0 # 1 # -5 # 33 # maxMachineInt # minMachineInt # - %T" + infix("T", "+ - * / % ^ >> << &"),
	}},
	"reflection": {`pr META-LEVEL . pr CONVERSION . sort A{B} . op a b : -> A{B} . op k : -> [A{B}] . op f : A{B} -> A{B} [iter] .
		op _&_ : A{B} A{B} -> A{B} [assoc comm] . op <_,_> : Rat String -> A{B} . op g : Float Qid -> A{B} .`, grammar{
		'A': "a b # k # X:A{B} # Y:[A{B}] # f(%A) # f^3(%A) # %A & %A # < -3/4, %$ > # < 0, %$ > # g(0.1, 'x.Y) # g(-Infinity, 'a`,)",
		'T': "upTerm(%A) # downTerm(upTerm(%A), k) # downTerm(upTerm(%A), 0) # downTerm('f[upTerm(%A), 'k.A`{B`}], k)",
	}},
}

// TestAgreesWithMaude reduces random terms here, and on Maude with its own prelude.
// PRELUDE_TERMS sets how many there are of each suite.
func TestAgreesWithMaude(t *testing.T) {
	if _, err := exec.LookPath("maude"); err != nil {
		t.Skip("Maude is not installed")
	}
	count, err := strconv.Atoi(cmp.Or(os.Getenv("PRELUDE_TERMS"), "200"))
	require.NoError(t, err)
	for name, suite := range suites {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 2))
			terms := make([]string, count)
			for i := range terms {
				terms[i] = suite.grammar.generate(r, 'T', 1+i%3)
			}
			maude := exec.CommandContext(t.Context(), "maude", "-no-banner", "-no-advise", "-no-wrap", "-no-ansi-color", "-batch")
			maude.Stdin = strings.NewReader(libraries + "fmod TEST is " + suite.declarations + " endfm\nred " + strings.Join(terms, " .\nred ") + " .\n")
			out, err := maude.Output()
			require.NoError(t, err)
			results := strings.Split(string(out), "\nresult ")[1:]
			require.Len(t, results, count)
			m := load(t, suite.declarations)
			for i, text := range terms {
				want, _, _ := strings.Cut(results[i], "\n")
				assert.Equal(t, want, reduce(t, m, text), text)
			}
		})
	}
}
