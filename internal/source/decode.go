package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\uFEFF"
	dosEndOfFile  = "\x1a"
	binaryFile    = "is a binary file, not text"
)

// decode returns the text of a file as it was saved, or else what is wrong with it.
func decode(data []byte) (text, problem string) {
	wide := wideEncoding(data)
	if wide == nil {
		problem = notText(data)
	}
	if problem == "" && len(data) > MaxSize {
		problem = fmt.Sprintf("is larger than the limit of %d MB", MaxSize>>20)
	}
	if problem == "" && wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", binaryFile
		}
		problem = notText(data)
	}
	if problem != "" {
		return "", problem
	}
	text = strings.TrimLeft(decodeBytes(bytes.TrimPrefix(data, []byte(byteOrderMark))), byteOrderMark)
	text = strings.TrimSuffix(text, dosEndOfFile)
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, ""
}

// wideEncoding recognises UTF-16 and UTF-32 by their marks, and UTF-16 without one
// by the zero halves of its first characters.
func wideEncoding(start []byte) encoding.Encoding {
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe"), has("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(start) < 4:
		return nil
	case start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// documents are what is handed in by mistake for a source, by their first bytes.
var documents = []struct{ mark, problem string }{
	{`{\rtf`, "is rich text (RTF): save it as plain text"},
	{"%PDF-", "is a binary file (a PDF document), not text"},
	{"PK\x03\x04", "is a binary file (a zip archive or an office document), not text"},
	{"\x1f\x8b", "is a binary file (a gzip archive), not text"},
}

// notText says why a file that starts so is no plain text, or returns "".
func notText(start []byte) string {
	for _, d := range documents {
		if bytes.HasPrefix(start, []byte(d.mark)) {
			return d.problem
		}
	}
	sample := start[:min(len(start), 8192)]
	controls := 0
	for _, c := range sample {
		if c < ' ' && (c < '\t' || c > '\r') && c != '\x1b' && c != dosEndOfFile[0] {
			controls++
		}
	}
	if controls > 2 && controls*20 > len(sample) {
		return binaryFile
	}
	if before, _, found := bytes.Cut(sample, []byte{0}); found {
		return fmt.Sprintf("%s: line %d holds a NUL character", binaryFile, 1+bytes.Count(before, []byte("\n")))
	}
	return ""
}

// decodeBytes takes what is not UTF-8 as Windows-1252, which includes Latin-1. It
// goes line by line, as a file that two editors have saved can hold both.
func decodeBytes(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var b strings.Builder
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			b.Write(line)
			continue
		}
		for len(line) > 0 {
			c, size := utf8.DecodeRune(line)
			if !isMeantAsUTF8(c) {
				c, size = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			b.WriteRune(c)
			line = line[size:]
		}
	}
	return b.String()
}

// isMeantAsUTF8 judges a valid sequence in a line that is not valid. In Windows-1252,
// Í” is one by chance; but no word holds the bytes of a Western letter (Ã©) or of a
// mathematical sign (â‰¤).
func isMeantAsUTF8(c rune) bool {
	_, western := charmap.Windows1252.EncodeRune(c)
	return western || 0x2000 <= c && c < 0x2B00
}
