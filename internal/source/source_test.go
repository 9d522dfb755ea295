package source

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const clean = "print(\"año\");\n\t¿qué?\n\nend"

func savedForms(t *testing.T) map[string]string {
	forms := map[string]string{}
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":            unicode.UTF8,
		"UTF-8 with mark":  unicode.UTF8BOM,
		"UTF-16LE":         unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":         unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE no mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE no mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32":           utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows-1252":     charmap.Windows1252,
		"Latin-1":          charmap.ISO8859_1,
	} {
		for ending, lineBreak := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(clean, "\n", lineBreak))
			require.NoError(t, err)
			forms[name+", "+ending] = saved
		}
	}
	return forms
}

func allLines(t *testing.T, r io.Reader) (all []string) {
	for lines := NewLines("input", r); ; {
		line, err := lines.Next()
		if err == io.EOF {
			return all
		}
		require.NoError(t, err)
		all = append(all, line)
	}
}

func TestEverySavedFormReadsAsTheCleanFile(t *testing.T) {
	for name, saved := range savedForms(t) {
		file, err := ReadAll("f", strings.NewReader(saved))
		require.NoError(t, err, name)
		assert.Equal(t, clean, file.Text, name)
		assert.Equal(t, strings.Split(clean, "\n"), allLines(t, strings.NewReader(saved)), name)
	}
}

func TestOneLineMayHoldTwoEncodings(t *testing.T) {
	for saved, want := range map[string]string{
		"a\xf1o café ≤":       "año café ≤",
		"\x93S\xcd\x94":       "“SÍ”",
		"\x93est\xe1\x85\x94": "“está…”",
	} {
		file, err := ReadAll("f", strings.NewReader(saved))
		require.NoError(t, err)
		assert.Equal(t, want, file.Text)
	}
}

func TestInputEndsAtTheMarkOfDOS(t *testing.T) {
	assert.Equal(t, []string{"7"}, allLines(t, strings.NewReader("7\r\n\x1a")))
}

func TestAMarkMayArriveInPieces(t *testing.T) {
	assert.Equal(t, []string{"7"}, allLines(t, iotest.OneByteReader(strings.NewReader("\xff\xfe7\x00\n\x00"))))
	assert.Equal(t, []string{"7"}, allLines(t, iotest.OneByteReader(strings.NewReader("\xef\xbb\xbf7\n"))))
}

func TestALineIsReturnedWithoutWaitingForTheNext(t *testing.T) {
	lines := NewLines("input", io.MultiReader(strings.NewReader("1\r"), iotest.ErrReader(os.ErrDeadlineExceeded)))
	line, err := lines.Next()
	require.NoError(t, err)
	assert.Equal(t, "1", line)
	_, err = lines.Next()
	assert.ErrorIs(t, err, os.ErrDeadlineExceeded)
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestWhatIsNoTextIsNamed(t *testing.T) {
	folder := t.TempDir()
	_, err := Read(folder)
	assert.ErrorContains(t, err, "is a folder")
	_, err = Read(filepath.Join(folder, "none"))
	assert.ErrorContains(t, err, "does not exist")
	assert.ErrorIs(t, err, os.ErrNotExist)
	for _, binary := range []string{"\x7fELF\x02\x01\x01\x00\x00", "\x89PNG\r\n\x1a\n\x00\x00", "%PDF-1.7\n", "PK\x03\x04\x14\x00"} {
		_, err = ReadAll("f", strings.NewReader(binary))
		assert.ErrorContains(t, err, "is a binary file", "%q", binary)
	}
	_, err = ReadAll("f", strings.NewReader(`{\rtf1\ansi print(1);}`))
	assert.ErrorContains(t, err, "save it as plain text")
	_, err = ReadAll("f", strings.NewReader("one\ntwo\x00\n"))
	assert.ErrorContains(t, err, "line 2 holds a NUL")
	_, err = NewLines("f", endless(0)).Next()
	assert.ErrorContains(t, err, "is a binary file")
	_, err = ReadAll("f", endless('x'))
	assert.ErrorContains(t, err, "larger than the limit")
}

func TestConfinement(t *testing.T) {
	top := t.TempDir()
	inside := filepath.Join(top, "inside")
	require.NoError(t, os.Mkdir(inside, 0o777))
	require.NoError(t, os.WriteFile(filepath.Join(inside, "a"), []byte("a"), 0o666))
	require.NoError(t, os.WriteFile(filepath.Join(top, "inside-not"), []byte("b"), 0o666))
	refused := []string{"../inside-not", filepath.Join(top, "inside-not"), "../missing"}
	if os.Symlink(top, filepath.Join(inside, "up")) == nil {
		refused = append(refused, "up/inside-not", "up/missing")
	}
	t.Chdir(inside)
	c, err := Confine(".")
	require.NoError(t, err)
	for _, path := range []string{"a", "../inside/a", filepath.Join(inside, "a")} {
		file, err := c.Read(path)
		require.NoError(t, err, path)
		assert.Equal(t, "a", file.Text)
	}
	for _, path := range refused {
		_, err := c.Read(path)
		assert.ErrorIs(t, err, ErrConfined, path)
	}
	_, err = c.Read("missing")
	assert.ErrorIs(t, err, os.ErrNotExist)
	_, err = Confine("a")
	assert.ErrorContains(t, err, "not a folder")
}

func at(text, word string) Span {
	start := strings.Index(text, word)
	return New("f", text).Span(start, start+len(word))
}

func TestColumnsCountCharactersAndTheCaretLinesUp(t *testing.T) {
	assert.Equal(t, "f:2:8: error: bad\n   ñ 日本  here\n           ^^^^\n  hint\n",
		Errorf(at("one\n\tñ 日本\t here\n", "here"), "bad").Hintf("hint").Render())
}

func TestALongLineIsCutAroundTheCaret(t *testing.T) {
	lines := strings.Split(Errorf(at(strings.Repeat("é", 5000)+"here"+strings.Repeat("é", 5000), "here"), "bad").Render(), "\n")
	assert.Equal(t, "f:1:5001: error: bad", lines[0])
	assert.Less(t, Width(lines[1]), 200)
	before, _, _ := strings.Cut(lines[1], "here")
	assert.Equal(t, strings.Repeat(" ", Width(before))+"^^^^", lines[2])
}

func TestASourceLineCannotCommandTheTerminal(t *testing.T) {
	assert.NotContains(t, Errorf(at("\x1b[2J here", "here"), "bad").Render(), "\x1b")
}

func TestPasted(t *testing.T) {
	for text, want := range map[string]byte{"\u00a0": ' ', "“": '"', "’": '\'', "–": '-', "é": 0, "x": 0} {
		meant, size, warning := New("f", text).Pasted(0)
		assert.Equal(t, want, meant, text)
		assert.Equal(t, want != 0, size == len(text) && warning != nil, text)
	}
	assert.Equal(t, "U+00A0 (no-break space)", Describe('\u00a0'))
}

func TestAnErrorIsNotLostAmongWarnings(t *testing.T) {
	ds := append(slices.Repeat(Diagnostics{Warningf(Span{}, "w")}, 2*MaxShown), Errorf(Span{}, "e"))
	assert.Equal(t, "rewrite: error: e\nrewrite: note: there are more messages than the limit of 1000", ds.Abridged().Error())
	assert.Len(t, ds[:2*MaxShown].Abridged(), MaxShown+1)
}

func TestAbridge(t *testing.T) {
	assert.Equal(t, "añadir", Abridge("añadir", 6))
	assert.Equal(t, "añad…", Abridge("añadir", 5))
}

func FuzzReadAndRender(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"), uint(0), uint(1))
	f.Add([]byte("a\xf1o\n\n"), uint(5), uint(9))
	f.Fuzz(func(t *testing.T, data []byte, start, length uint) {
		for lines := NewLines("f", strings.NewReader(string(data))); ; {
			line, err := lines.Next()
			if err != nil {
				break
			}
			require.True(t, utf8.ValidString(line))
			require.False(t, strings.ContainsAny(line, "\r\n"))
		}
		file, err := ReadAll("f", strings.NewReader(string(data)))
		if err != nil {
			return
		}
		require.True(t, utf8.ValidString(file.Text))
		require.NotContains(t, file.Text, "\r")
		from := int(start % uint(len(file.Text)+1))
		require.Contains(t, Errorf(file.Span(from, min(len(file.Text), from+int(length%999))), "bad").Render(), "^")
	})
}

func TestNearestLeavesAHugeNameAlone(t *testing.T) {
	near, _ := Nearest("totl", []string{"count", "total"})
	assert.Equal(t, "total", near)
	huge := strings.Repeat("a", 1<<20)
	_, found := Nearest(huge+"b", []string{huge + "c"})
	assert.False(t, found)
}

func TestAMessageAboutAHugeNameIsCut(t *testing.T) {
	huge := strings.Repeat("a", 1<<20)
	assert.Less(t, len(Errorf(at(huge, "a"), "%s", huge).Hintf("%s", huge).Render()), 3*longMessage)
}
