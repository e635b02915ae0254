// Package textfile makes users' text usable: decoded from whatever their editor
// saved, and harmless to print.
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
)

// Decode returns content as UTF-8 without a byte-order mark. It reads UTF-8,
// UTF-16 with or without a mark, and otherwise Windows-1252.
func Decode(content []byte) ([]byte, error) {
	if enc := detect(content); enc != nil {
		decoded, err := enc.NewDecoder().Bytes(content)
		if err != nil {
			return nil, err
		}
		content = decoded
	}
	if bytes.IndexByte(content, 0) >= 0 {
		return nil, errors.New("this is not a text file (it has NUL bytes); save it as UTF-8")
	}
	return bytes.TrimPrefix(content, []byte("\ufeff")), nil
}

func detect(b []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(b, []byte{0xFF, 0xFE}), len(b) > 1 && b[0] != 0 && b[1] == 0:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case bytes.HasPrefix(b, []byte{0xFE, 0xFF}), len(b) > 1 && b[0] == 0 && b[1] != 0:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	case utf8.Valid(b):
		return nil
	}
	return charmap.Windows1252
}

// Plain returns text as one line that cannot steer a terminal: white space
// becomes spaces, and control and direction characters become question marks.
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
