package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
)

func brief(nodes ...*Node) string {
	parts := make([]string, len(nodes))
	for i, n := range nodes {
		if parts[i] = n.Text; n.Text == "" {
			parts[i] = string(n.Form)
		}
		if len(n.Children) > 0 {
			parts[i] += "(" + brief(n.Children...) + ")"
		}
	}
	return strings.Join(parts, " ")
}

var trees = map[string]string{
	`('a='b sum 2 mult 3 less -1);`:                 "Assign(a less(sum(b mult(2 3)) -1))",
	`if('a lt 1 || 'b eq 2 && ('c) gt 3){}`:         "If(||(lt(a 1) &&(eq(b 2) gt(c 3))) Block)",
	`('v<'w<0>> = 'm < 1 > < 'j >);`:                "Assign(Index(v Index(w 0)) Index(Index(m 1) j))",
	`('v = [1 'a -2]); ('e = []); ('n = size('v));`: "AssignArray(v 1 a -2) AssignArray(e) AssignSize(n v)",
	`print(['m<1><2>]); scanf('a, "\101\t\"");`:     "Print(MatrixCell(Index(Index(m 1) 2))) Scanf(a A\t\")",
	`do{}while(1 eq 1); if(1 eq 1){} else {}`:       "Do(Block DoCondition(eq(1 1))) If(eq(1 1) Block Block)",
	`function 'main(){ ('r='main()); # return 1;}`:  "main(Block(AssignCall(r main)) Return(1))",

	"//('a = 1); ('b = 2);":                         "Comment(Assign(a 1)) Assign(b 2)",
	"// while(1 eq 1) {\n print(1);\n}":             "Comment(While(eq(1 1) Block(Print(1))))",
	"// if it's \"odd\n('a = 1); // don't\n//\n":    "Assign(a 1)",
	"// ('a = 1); was the old value\nprint(1);":     "Print(1)",
	"//\nprint(1);":                                 "Print(1)",
	"if(1 eq 1){} // no\nelse {}":                   "If(eq(1 1) Block Block)",
	"if(1 eq 1){}\n// print(1);":                    "If(eq(1 1) Block) Comment(Print(1))",
	"print( // what\n1);":                           "Print(1)",
	"do {\n// if(1 eq 1) {\n// }\n} while(0 eq 1);": "Do(Block DoCondition(eq(0 1)))",
}

func TestTrees(t *testing.T) {
	for text, want := range trees {
		program, problems := Parse(source.New("p", text))
		assert.Empty(t, problems, text)
		assert.Equal(t, want, brief(program.Children...), text)
	}
}

// Each problem is given by its line, its column and a piece of its text.
var mistakes = map[string][]string{
	"('a = 1)\n('b = 2)\nprint('b);":          {"1:9 expected ';'", "2:9 expected ';'"},
	"('a = 'b + 1);\nprint(b);\nprnt(1);":     {"1:10 imp writes sum", "2:7 starts with a quote", "3:1 did you mean print"},
	"while('a < 3) {\n('a = );\n}\nprint(;":   {"1:10 imp compares with", "2:7 a number or a name", "4:7 a number or a name"},
	"if('a = 1) { print(1); } else { print }": {"1:7 imp compares with", "1:39 expected '('"},
	"if('a) {}\nprint(1 lt 2);":               {"1:4 expected a condition", "2:7 expected an integer"},
	"while(1 eq 1) {\nprint(1);":              {"1:15 never closed"},
	"print(1); }":                             {"1:11 out of place"},
	"print(\"a);\n'x = 1;":                    {"1:7 not closed", "2:1 stands in brackets"},
	"('v = [1, 2]);\n(3 = 4);":                {"1:9 spaces separate", "2:2 expected a variable"},
	"('i = 'i+1);":                            {"1:7 read as one name"},
	"print(\u00a0“a”); (‘x = –1);":            {"1:7 a space", "1:8 warning", "1:10 warning", "1:15 warning", "1:20 warning"},
	"print(\"a”);":                            {"1:7 right double quotation mark"},
	"function 'f(){ 'g(); ('x = 'f()); }":     {"1:1 no function 'main", "1:16 no function 'g", "1:28 returns nothing"},
	"if(1 eq 1){} else if(1 eq 2){}":          {"1:19 write else { if"},
	"function 'main( {\n'g(); print(;\n('x = 'f()); }\nfunction 'f(){ # return ; }\nfunction 'f(){}": {
		"1:17 no parameters", "2:1 no function 'g", "2:13 a number or a name", "4:25 a number or a name", "5:1 defined twice"},
	"function main(){ 'f(); }\nfuncion 'f(){}\nfunction 'g(){ 'f(); 'h(); }": {"1:10 starts with a quote", "2:1 did you mean function", "3:22 no function 'h"},
	"function 'main(){}\nfunction 'main(){}\nprint(1);":                      {"2:1 defined twice", "3:1 outside every function"},
}

func TestEveryIndependentMistakeIsReported(t *testing.T) {
	for text, want := range mistakes {
		_, problems := Parse(source.New("p", text))
		if !assert.Len(t, problems, len(want), "%s\n%v", text, problems) {
			continue
		}
		for i, d := range problems {
			where, says, _ := strings.Cut(want[i], " ")
			assert.Equal(t, "p:"+where, d.Span.String(), text)
			assert.Contains(t, d.Render(), says, text)
		}
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	const n = 3 * maxNesting
	for _, text := range []string{
		"print(" + strings.Repeat("(", n),
		"print(" + strings.Repeat("'v<", n),
		"print('v" + strings.Repeat("<1>", n) + ");",
		strings.Repeat("if(1 eq 1){", n),
		strings.Repeat("if(?){", n),
		strings.Repeat("// if(1 eq 1){\n", n) + strings.Repeat("}", n),
		"print(1" + strings.Repeat(" sum 1", 2*maxHeight) + ");",
	} {
		_, problems := Parse(source.New("p", text))
		assert.Contains(t, problems.Error(), "limit", text[:20])
	}
}

func TestUnclosedBlocksInCommentsAreTriedOnce(t *testing.T) {
	program, problems := Parse(source.New("p", strings.Repeat("// if(1 eq 1){\n", 200)+"print(1);"))
	assert.Empty(t, problems)
	assert.Equal(t, "Print(1)", brief(program.Children...))
}

func FuzzParse(f *testing.F) {
	for text := range trees {
		f.Add(text)
	}
	for text := range mistakes {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.New("p", text)
		_, problems := Parse(file)
		_, more := ParseCondition(file)
		for _, d := range append(problems, more...) {
			require.Contains(t, d.Render(), fmt.Sprintf("p:%d:", d.Span.Line()))
		}
	})
}
