package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/cli"
	"github.com/apical/apical/ui/internal/seeds"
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

func TestScorecardAndItsCountAreFresh(t *testing.T) {
	page := read(t, "../../../docs/claims.md")
	if fresh, err := scorecard(page, nil); err != nil || fresh != page {
		t.Errorf("docs/claims.md is stale; make it again, as its head says (%v)", err)
	}
	want := tallySentence.FindString(page)
	if got := tallySentence.FindString(read(t, "../../../README.md")); got != want || want == "" {
		t.Errorf("the README says %q, and the scorecard %q", got, want)
	}
}

func TestScorecardTakesOnlyResultsThatHold(t *testing.T) {
	page := read(t, "../../../docs/claims.md")
	p, _ := presets.Open(presets.Default)
	measured := result{Preset: p.Name, Claim: p.Findings[0].Headline().Says, Measured: 0.625, Lowest: 0.25, Highest: 1, Holds: true}
	if got, err := scorecard(page, []result{measured}); err != nil || !strings.Contains(got, "0.625 (0.25 to 1, ") {
		t.Errorf("the new value is missing (%v):\n%s", err, got)
	}
	if _, err := scorecard("", []result{measured}); err == nil {
		t.Error("findings that were never measured got a row")
	}
	measured.Holds = false
	if _, err := scorecard(page, []result{measured}); err == nil {
		t.Error("a claim that fails got a row")
	}
}

func TestAveragedFiguresAreAveraged(t *testing.T) {
	for _, p := range presets.All() {
		for _, f := range p.Findings {
			if f.Mean == nil {
				continue
			}
			run := p.Run.With(f.Mean.Set).With(model.Values{model.StepsName: 20})
			mean, err := seeds.Play(t.Context(), run, seeds.Range{First: 1, Count: 2}, func(*seeds.Average) {})
			if panel, _ := (model.View{Panels: mean.Panels}).Panel(f.Mean.Panel); err != nil || !strings.HasPrefix(panel.Title, "2 seeds") {
				t.Errorf("%s of %s is %q (%v)", f.Mean.Panel, p.Name, panel.Title, err)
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
