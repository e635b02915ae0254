//go:build unix

package userpath

import (
	"os/exec"
	"strings"
	"testing"
)

func TestPasted(t *testing.T) {
	t.Setenv("HOME", "/home/ada")
	for text, want := range map[string]string{
		"figs": "figs", "~": "/home/ada", "~/figs": "/home/ada/figs", "~figs": "~figs", "a/~/b": "a/~/b",
		"'my dir'": "my dir", `"~/my dir"`: "/home/ada/my dir", "“my dir”": "my dir", `my\ dir\ \(2\)`: "my dir (2)",
		`'Ada'\''s'`: "Ada's", "Ada's": "Ada's", "'": "'", "''": "", "~no such user/figs": "~no such user/figs",
	} {
		if got, err := Pasted(text); got != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestAShellReadsAnArgumentBack(t *testing.T) {
	for path, want := range map[string]string{
		"my run.toml": "my run.toml", "Ada's (1).toml": "Ada's (1).toml", "$x*.toml": "$x*.toml", "a.toml": "a.toml",
		"run": "./run", "-a.toml": "./-a.toml",
	} {
		got, err := exec.Command("sh", "-c", "printf '%s\\n' "+Argument(path)).Output()
		if err != nil || strings.TrimSuffix(string(got), "\n") != want {
			t.Errorf("%s was written as %s, and read as %s: %v", path, Argument(path), got, err)
		}
	}
}
