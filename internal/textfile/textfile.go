// Package textfile decodes users' text files from whichever encoding their editor saved,
// and makes text safe to print in a terminal.
package textfile

import (
	"bytes"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary is the error for content that is text in no encoding.
var ErrBinary = errors.New("this is not a text file (it has NUL bytes); save it as UTF-8")

// Decode returns content as UTF-8 without a byte-order mark. It reads UTF-8, UTF-16 with
// or without a mark, and UTF-32 with one. Bytes that are not valid UTF-8 are read as
// Windows-1252, so a file that mixes those two encodings is read correctly too.
func Decode(content []byte) ([]byte, error) {
	if enc := wideEncoding(content); enc != nil {
		decoded, err := enc.NewDecoder().Bytes(content)
		if err != nil || len(content)%2 != 0 {
			return nil, errors.New("this is not a text file, or it is UTF-16 that was cut short; save it as UTF-8")
		}
		content = decoded
	}
	if bytes.IndexByte(content, 0) >= 0 {
		return nil, ErrBinary
	}
	if !utf8.Valid(content) {
		content = fromWindows1252(content)
	}
	return bytes.TrimPrefix(content, []byte("\ufeff")), nil
}

// IsLegacy reports whether Decode would read some of content as Windows-1252. That is only
// a guess, because a file does not declare this encoding.
func IsLegacy(content []byte) bool { return wideEncoding(content) == nil && !utf8.Valid(content) }

// wideEncoding returns the form of UTF-16 or UTF-32 that b is in, or nil if it is in
// neither.
func wideEncoding(b []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(b, []byte{0xFF, 0xFE, 0, 0}), bytes.HasPrefix(b, []byte{0, 0, 0xFE, 0xFF}):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case bytes.HasPrefix(b, []byte{0xFF, 0xFE}), bytes.HasPrefix(b, []byte{0xFE, 0xFF}):
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	}
	// Without a mark, UTF-16 is recognised by its zero bytes: each ASCII character has one.
	// They are at odd offsets in little-endian text, and at even ones in big-endian text.
	start := b[:min(len(b), 1024)]
	var zeros [2]int // at even and at odd offsets
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > 8*zeros[0]+len(start)/8:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case zeros[0] > 8*zeros[1]+len(start)/8:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	}
	return nil
}

// fromWindows1252 converts the bytes that are not part of valid UTF-8.
func fromWindows1252(b []byte) []byte {
	decoded := make([]byte, 0, len(b)+len(b)/16)
	for len(b) > 0 {
		r, size := utf8.DecodeRune(b)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(b[0])
		}
		decoded = utf8.AppendRune(decoded, r)
		b = b[size:]
	}
	return decoded
}

// Plain returns text as one line that is safe to print in a terminal. White space becomes
// spaces. Control characters, which could start an escape sequence, and characters that
// change the direction of writing become question marks.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return '?'
		}
		return r
	}, text)
}
