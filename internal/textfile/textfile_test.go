package textfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestDecodeReadsEveryEncoding(t *testing.T) {
	const text = "€ Größe;b\r\n1;2\r\n"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":                  unicode.UTF8,
		"UTF-8 with a mark":      unicode.UTF8BOM,
		"UTF-16LE":               unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":               unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE without a BOM": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE without a BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":               utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":               utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":           charmap.Windows1252,
	} {
		content, err := enc.NewEncoder().Bytes([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Decode(content); err != nil || string(got) != text {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeReadsMixedEncodings(t *testing.T) {
	if got, err := Decode([]byte("\ufeffcafé\ncaf\xe9\n")); err != nil || string(got) != "café\ncafé\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDecodeRefusesWhatIsNotText(t *testing.T) {
	for _, content := range []string{"\x7fELF\x02\x01\x01\x00\x00\x00", "a,b\n1,2\n\x00", "\xff\xfea\x00b"} {
		if _, err := Decode([]byte(content)); err == nil || !strings.Contains(err.Error(), "save it as UTF-8") {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func TestPlain(t *testing.T) {
	for text, want := range map[string]string{
		"Größe τ":         "Größe τ",
		"a\tb\r\nc\u2028": "a b  c ",
		"\x1b[2J\a":       "?[2J?",
		"\u009b31m":       "?31m",
		"\x9b31m":         "\ufffd31m",
		"a\u202eb":        "a?b",
	} {
		if got := Plain(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
