package mixfix

import (
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// literalModules says, by hook, which standard module brings each class of literal.
var literalModules = map[string]struct{ noun, module string }{
	"SuccSymbol":             {"a natural number", "NAT"},
	"MinusSymbol":            {"a negative number", "INT"},
	"DivisionSymbol":         {"a rational number", "RAT"},
	"FloatSymbol":            {"a floating-point number", "FLOAT"},
	"StringSymbol":           {"a string", "STRING"},
	"QuotedIdentifierSymbol": {"a quoted identifier", "QID"},
}

// standardWords are the sorts and operator tokens that give away a forgotten import.
// Words that people often declare for themselves (size, nil, empty) are left out.
var standardWords = []struct{ module, words string }{
	{"BOOL", "Bool true false and or xor not implies == =/="},
	{"EXT-BOOL", "and-then or-else"},
	{"NAT", "Nat NzNat + * ^ < <= > >= sd quo rem gcd lcm min max divides modExp"},
	{"INT", "Int NzInt - abs"},
	{"RAT", "Rat PosRat NzRat / floor ceiling trunc frac"},
	{"FLOAT", "Float FiniteFloat sqrt exp log sin cos tan"},
	{"STRING", "String Char substr rfind ascii upperCase lowerCase notFound"},
	{"QID", "Qid qid"},
	{"CONVERSION", "float rat decFloat"},
	{"RANDOM", "random"},
	{"CONFIGURATION", "Oid Cid Object Msg Configuration AttributeSet"},
	{"MODEL-CHECKER", "modelCheck"},
	{"META-LEVEL", "upTerm downTerm"},
}

// standardModule returns the standard module that declares word, or "".
func standardModule(word string) string {
	for _, entry := range standardWords {
		if strings.Contains(" "+entry.words+" ", " "+word+" ") {
			return entry.module
		}
	}
	return ""
}

func hintImport(d *source.Diagnostic, module string) *source.Diagnostic {
	if module == "MODEL-CHECKER" {
		return d.Hintf("it comes with MODEL-CHECKER: add `load model-checker` before the module, and `including MODEL-CHECKER .` in it")
	}
	return d.Hintf("is an import missing? It comes with %s: add `protecting %s .` to the module", module, module)
}
