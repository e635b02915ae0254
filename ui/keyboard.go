package ui

import (
	"slices"
	"unicode"

	tea "charm.land/bubbletea/v2"
)

// The same keys, in the Russian layout and in the American one.
var (
	russianKeys  = []rune("йцукенгшщзхъфывапролджэячсмитьбюЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮ")
	americanKeys = []rune(`qwertyuiop[]asdfghjkl;'zxcvbnm,.QWERTYUIOP{}ASDFGHJKL:"ZXCVBNM<>`)
)

// keyName returns the name by which a key is bound, such as "q" or "shift+tab".
// A key of the Russian layout counts as the Latin key in its place.
func keyName(k tea.KeyPressMsg) string {
	name := []rune(k.String())
	for i, r := range name {
		if place := slices.Index(russianKeys, r); place >= 0 {
			name[i] = americanKeys[place]
		}
	}
	return string(name)
}

// isForeignLetter reports whether a key's name is a letter of another script than the Latin one.
func isForeignLetter(name string) bool {
	letters := []rune(name)
	return len(letters) == 1 && unicode.IsLetter(letters[0]) && !unicode.Is(unicode.Latin, letters[0])
}
