// Package userpath reads paths as people type and paste them, and writes them for a shell.
package userpath

import (
	"fmt"
	"os"
	"os/user"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// Expand puts the home folder in place of a leading ~. Shells leave that undone in
// --out=~/figs and within quotes.
func Expand(path string) (string, error) {
	rest, found := strings.CutPrefix(path, "~")
	if !found {
		return path, nil
	}
	if name, _, isFolder := strings.Cut(filepath.ToSlash(rest), "/"); name != "" {
		if other, err := user.Lookup(name); err == nil && isFolder {
			return other.HomeDir + rest[len(name):], nil
		}
		return path, nil // a name that merely begins with ~
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("cannot find the home folder for %s: %w; write the path out in full", path, err)
	}
	return home + rest, nil
}

var escaped = regexp.MustCompile(`\\([^\w])`)

// Pasted reads a path from a prompt. File managers and terminals paste one in quotes, or
// with a backslash before each space.
func Pasted(text string) (string, error) {
	for _, quotes := range [][2]string{{`'`, `'`}, {`"`, `"`}, {"‘", "’"}, {"“", "”"}} {
		inner, opened := strings.CutPrefix(text, quotes[0])
		if inner, closed := strings.CutSuffix(inner, quotes[1]); opened && closed {
			if inner == "" {
				return "", fmt.Errorf("there is no name between the quotes of %s; type one", text)
			}
			return Expand(strings.ReplaceAll(inner, `'\''`, `'`))
		}
	}
	if runtime.GOOS != "windows" {
		text = escaped.ReplaceAllString(text, "$1")
	}
	return Expand(text)
}

var plainWord = regexp.MustCompile(`^[\pL\pN_./:+=-]+$`)

// Quote writes a word so that a shell passes it on unchanged.
func Quote(word string) string {
	switch {
	case plainWord.MatchString(filepath.ToSlash(word)):
		return word
	case runtime.GOOS == "windows":
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// Argument is Quote for a file, which must not be taken for a flag, a command or a preset.
func Argument(path string) string {
	if strings.HasPrefix(path, "-") || strings.HasPrefix(path, "~") || !strings.ContainsAny(path, `./\`) {
		path = "." + string(filepath.Separator) + path
	}
	return Quote(path)
}
