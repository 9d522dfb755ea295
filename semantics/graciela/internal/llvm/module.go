// Package llvm translates a checked GraCieLa program to the text of one LLVM module,
// which needs nothing but a POSIX C library.
//
// It states the meaning of graciela.maude a second time, down to the order in which
// operands are evaluated and the words of each message; the tests of package graciela
// hold the two together. Every variable is a stack slot, for LLVM to promote. An
// array is a pointer to zeroed cells, row after row, and its sizes. Each check
// branches to a cold block that prints a message rendered here and exits. Routines
// take their depth of call as a first argument.
//
// Pointers are typed, which LLVM 14 demands and later versions still read.
package llvm

import (
	_ "embed" // the run-time library
	"fmt"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
)

// The run-time library.
var (
	//go:embed runtime.ll
	runtimeLibrary string
	//go:embed read.ll
	readLibrary string
	//go:embed show.ll
	showLibrary string
)

// The limits of graciela.maude.
const (
	maxDepth      = 100_000
	maxCells      = 1 << 28
	maxOpenValues = 1_000_000
)

type module struct {
	code, data strings.Builder
	texts      map[string]string // a constant for each string
	channels   map[string]string // a global for each file
	warnings   map[source.Span]string
}

// Translate returns the module for a program.
func Translate(program *syntax.Program) string {
	m := &module{texts: map[string]string{}, channels: map[string]string{}, warnings: map[source.Span]string{}}
	for _, r := range program.Routines {
		m.routine(r)
	}
	main := m.newFunction()
	main.statement(program.Main)
	main.emit("ret void")
	main.finish("void", "@program", nil)
	library := m.pastedTable() + m.withTexts(runtimeLibrary+"\n"+readLibrary+"\n"+showLibrary)
	return fmt.Sprintf("; The GraCieLa program %s.\n\n%s\n\n%s%s%s\n%s",
		program.Name.Text, channelType, &m.code, &m.data, charSpellings(), library)
}

// withTexts replaces each $"text" of the library, a string as Go writes it, by a constant.
func (m *module) withTexts(library string) string {
	var b strings.Builder
	for {
		before, _, found := strings.Cut(library, `$"`)
		b.WriteString(before)
		if !found {
			return b.String()
		}
		library = library[len(before)+1:]
		quoted, _ := strconv.QuotedPrefix(library) // clang refuses the module if one is malformed
		text, _ := strconv.Unquote(quoted)
		b.WriteString(m.text(text).name)
		library = library[len(quoted):]
	}
}

// charSpellings returns the table of how a message shows each char.
func charSpellings() string {
	var table []byte
	for c := range rune(syntax.MaxChar + 1) {
		var entry [12]byte
		copy(entry[:], strconv.QuoteRune(c))
		table = append(table, entry[:]...)
	}
	return fmt.Sprintf("@spellings = private constant [%d x i8] c%s\n", len(table), quote(string(table)))
}

func quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, c := range []byte(s) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			fmt.Fprintf(&b, `\%02X`, c)
		} else {
			b.WriteByte(c)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// text returns a pointer to a constant C string.
func (m *module) text(s string) value {
	if m.texts[s] == "" {
		name, array := fmt.Sprintf("@text.%d", len(m.texts)), fmt.Sprintf("[%d x i8]", len(s)+1)
		fmt.Fprintf(&m.data, "%s = private unnamed_addr constant %s c%s\n", name, array, quote(s+"\x00"))
		m.texts[s] = fmt.Sprintf("bitcast (%s* %s to i8*)", array, name)
	}
	return value{"i8*", m.texts[s]}
}

// A channel holds its path ("" for standard input), its FILE, the line, the room for
// the line, the rest of the line, whether it has been opened, its order of bytes
// (0: not UTF-16; 255: little end first; 254: big end first), the number of the line,
// and a bit for each pasted character that has had its warning.
const channelType = "%channel = type { i8*, i8*, i8*, i64, i8*, i32, i32, i32, i64 }"

// channel returns the state of reading a file, or standard input for "".
func (m *module) channel(file string) value {
	if m.channels[file] == "" {
		m.channels[file] = fmt.Sprintf("@channel.%d", len(m.channels))
		path := m.text(file)
		fmt.Fprintf(&m.data, "%s = internal global %%channel { %s, i8* null, i8* null, i64 0, i8* null, i32 0, i32 0, i32 0, i64 0 }\n",
			m.channels[file], path)
	}
	return value{"%channel*", m.channels[file]}
}

// warned returns the global boolean that says whether a place has had its warning. A
// place may be translated more than once.
func (m *module) warned(at source.Span) value {
	if m.warnings[at] == "" {
		m.warnings[at] = fmt.Sprintf("@warned.%d", len(m.warnings))
		fmt.Fprintf(&m.data, "%s = internal global i1 false\n", m.warnings[at])
	}
	return value{"i1*", m.warnings[at]}
}

func routineName(r *syntax.Routine) string { return "@" + quote("user."+r.Name) }

func typeOf(b syntax.Basic) string {
	return [...]string{syntax.Int: "i32", syntax.Double: "double", syntax.Char: "i8", syntax.Boolean: "i1"}[b]
}

func (m *module) routine(r *syntax.Routine) {
	f := m.newFunction()
	var parameters []value
	parameter := func(typ string) value {
		parameters = append(parameters, value{typ, f.fresh("%")})
		return parameters[len(parameters)-1]
	}
	results := make([]value, len(r.Parameters)) // where out and inout parameters are copied to
	for i, v := range r.Parameters {
		typ := typeOf(v.Type.Basic)
		switch {
		case v.Mode == syntax.Ref || v.Type.Rank > 0:
			p := place{address: parameter(typ + "*")}
			for range v.Type.Rank {
				p.sizes = append(p.sizes, parameter("i32"))
			}
			f.places[v] = p
		case v.Mode == syntax.Out:
			results[i] = parameter(typ + "*")
			f.declare(v, constant(v.Type.Basic, 0))
		case v.Mode == syntax.InOut:
			results[i] = parameter(typ + "*")
			f.declare(v, f.load(results[i]))
		default:
			f.declare(v, parameter(typ))
		}
	}
	if r.IsFunction {
		f.emit("ret %s", f.expression(r.Value))
		f.finish(typeOf(r.Result.Basic), routineName(r), parameters)
		return
	}
	f.procedure(r)
	for i := len(results) - 1; i >= 0; i-- {
		if results[i] != (value{}) {
			f.store(f.load(f.places[r.Parameters[i]].address), results[i])
		}
	}
	f.emit("ret void")
	f.finish("void", routineName(r), parameters)
}
