package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/cli"
	"github.com/apical/apical/ui/internal/handout"
)

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

func TestParametersPageIsFresh(t *testing.T) {
	if read(t, "../../../docs/parameters.md") != parametersPage() {
		t.Error("it is stale; run: go run ./ui/internal/manual parameters > docs/parameters.md")
	}
}

func TestClaimsPageHasEveryClaim(t *testing.T) {
	page := read(t, "../../../docs/claims.md")
	for _, p := range presets.All() {
		for _, c := range p.Claims {
			if row, _, _ := strings.Cut(handout.Table([][]string{claimRow(c)}), "\n"); !strings.Contains(page, row) {
				t.Fatalf("make it again, as its head says; it lacks %s", row)
			}
		}
	}
}

func TestManPages(t *testing.T) {
	dir := t.TempDir()
	if err := write([]string{"man", dir}); err != nil {
		t.Fatal(err)
	}
	if page := read(t, filepath.Join(dir, "apical-sweep.1")); !strings.Contains(page, "--vary") {
		t.Errorf("no --vary in\n%s", page)
	}
}

var (
	commandLine = regexp.MustCompile("(?m)(?:^|`)apical ([^`#>|\\\\\n]*)")
	link        = regexp.MustCompile(`\]\(([^):#]+)[^):]*\)`)
	presetName  = regexp.MustCompile(`^[a-z]+-[a-z-]+$`)
)

// The docs name only commands, flags, presets and pages that exist.
func TestDocsPointAtWhatExists(t *testing.T) {
	pages, _ := filepath.Glob("../../../docs/*.md")
	papers, _ := filepath.Glob("../../../docs/papers/*.md")
	for _, path := range append(append(pages, papers...), "../../../README.md") {
		page := read(t, path)
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
		for _, match := range commandLine.FindAllStringSubmatch(page, -1) {
			if err := checkCommand(strings.Fields(match[1])); err != nil {
				t.Errorf("%s: apical %s: %v", path, match[1], err)
			}
		}
	}
}

func checkCommand(words []string) error {
	root := cli.Commands()
	root.InitDefaultCompletionCmd()
	cmd, rest, err := root.Find(words)
	if err != nil {
		return err
	}
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	if err := cmd.ParseFlags(rest); err != nil {
		return err
	}
	for _, arg := range cmd.Flags().Args() {
		if _, err := presets.Open(arg); err != nil && presetName.MatchString(arg) {
			return err
		}
	}
	return nil
}
