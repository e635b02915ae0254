package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/handout"
	"github.com/apical/apical/ui/internal/report"
)

const scorecardHead = `# Scorecard

What each figure of the five papers found, and whether apical gives the same. %s

A finding rests on several checks, and **takes the verdict of the one that agrees least**. That check is the one shown, with our mean
and its range over seeds. "As printed" rows follow a paper's text where our default does not.

- **reproduced**: within 20%% of the paper's number or within its printed spread; where it gives no number, as its sentence says.
- **fitted**: it agrees, but we chose constants or readings to that end, so the match confirms nothing.
- **differs**: anything else, also where we do better. Each paper's page gives the reasons.

Add ` + "`--checks`" + ` to a command to see all its checks; [preset files](presets.md#claims) explains them. This page and the README's
count are generated. The command measures the presets that you name, or all if you name none, and keeps the other rows:

    go run . verify cal-rule --full --json | go run ./ui/internal/manual claims
`

const oursColumn = 4

var (
	scorecardColumns = []string{"figure", "finding", "check", "paper", "ours", "verdict", "command"}
	firstNumber      = regexp.MustCompile(`\d+`)
	tallySentence    = regexp.MustCompile(`Findings: \d+ reproduced[^.]*\.`)
)

// result is an entry of verify --json.
type result struct {
	Preset, Claim             string
	Measured, Lowest, Highest float64
	Holds                     bool
}

// updateScorecard rewrites the scorecard and the README's count from the JSON of a verification.
func updateScorecard(pagePath, readmePath string, verification io.Reader) error {
	var results []result
	if err := json.NewDecoder(verification).Decode(&results); err != nil {
		return fmt.Errorf("give the output of verify --json on standard input: %w", err)
	}
	oldPage, err := os.ReadFile(pagePath)
	if err != nil {
		return err
	}
	readme, err := os.ReadFile(readmePath)
	if err != nil {
		return err
	}
	page, err := scorecard(string(oldPage), results)
	if err != nil {
		return err
	}
	if err := os.WriteFile(pagePath, []byte(page), 0o600); err != nil {
		return err
	}
	return os.WriteFile(readmePath, tallySentence.ReplaceAll(readme, []byte(tallySentence.FindString(page))), 0o600)
}

// scorecard returns the page. A finding that is not among the results keeps its value from the old page.
func scorecard(oldPage string, results []result) (string, error) {
	for _, r := range results {
		if !r.Holds {
			return "", fmt.Errorf("%q of %s does not hold; mend the model or the claim's standing first", r.Claim, r.Preset)
		}
	}
	var (
		scores []report.Score
		papers []*model.Paper
	)
	rows := map[*model.Paper][][]string{}
	for _, p := range presets.All() {
		for _, s := range report.Scores(p, verdictsOf(p, results)) {
			row := scorecardRow(p, s)
			if s.Result == nil {
				row[oursColumn] = oldValue(oldPage, row)
			}
			if row[oursColumn] == "" {
				return "", fmt.Errorf("%s of %s has no measured value; give the output of verify %[2]s --full --json", s.Figure, p.Name)
			}
			if !slices.Contains(papers, p.Paper) {
				papers, rows[p.Paper] = append(papers, p.Paper), [][]string{scorecardColumns}
			}
			scores, rows[p.Paper] = append(scores, s), append(rows[p.Paper], row)
		}
	}
	page := fmt.Sprintf(scorecardHead, report.Tally(scores))
	for _, paper := range papers {
		slices.SortStableFunc(rows[paper][1:], byFigure)
		page += fmt.Sprintf("\n## [%s](papers/%s.md)\n\n%s", paper.Cite, paper.Key, handout.Table(rows[paper]))
	}
	return page + meansHead + handout.Table(meanRows()), nil
}

const meansHead = `
## The papers' averaged figures

Each command draws the [mean and spread over seeds](sweeps.md#the-mean-over-seeds), into the file that is named beside it.

`

func meanRows() [][]string {
	rows := [][]string{{"figure", "command", "picture"}}
	for _, p := range presets.All() {
		for _, f := range p.Findings {
			if f.Mean == nil {
				continue
			}
			command := "apical run " + p.Name
			for _, param := range p.Run.AllParams() {
				if value, ok := f.Mean.Set[param.Name]; ok {
					command += " --set " + param.Name + "=" + param.Format(value)
				}
			}
			command += fmt.Sprintf(" --seeds %d --out %s", f.Mean.Seeds, p.Name)
			rows = append(rows, []string{p.Paper.Cite + ", " + f.Mean.Figure, command, p.Name + "/" + f.Mean.Panel + ".png"})
		}
	}
	return rows
}

func verdictsOf(p presets.Preset, results []result) (verdicts []presets.Verdict) {
	for _, r := range results {
		i := slices.IndexFunc(p.Claims, func(c presets.Claim) bool { return c.Says == r.Claim })
		if r.Preset == p.Name && i >= 0 {
			verdicts = append(verdicts, presets.Verdict{Claim: p.Claims[i], Measured: r.Measured, Spread: model.Range{Min: r.Lowest, Max: r.Highest}, Holds: r.Holds})
		}
	}
	return verdicts
}

func scorecardRow(p presets.Preset, s report.Score) []string {
	ours, command := "", "apical verify "+p.Name
	if s.Result != nil {
		ours = report.Measured(*s.Result)
	}
	if s.IsSlow() {
		command += " --full"
	}
	return []string{s.Figure, s.Says, s.Headline.Says, report.PaperSays(s.Headline), ours, s.Summary(), command}
}

// oldValue returns our value from the page's row for the same figure, check and command, or "".
func oldValue(page string, row []string) string {
	const figure, check, command = 0, 2, 6
	written, _, _ := strings.Cut(handout.Table([][]string{row}), "\n") // escaped, as the page has it
	want := cellsOf(written)
	for line := range strings.Lines(page) {
		cells := cellsOf(line)
		if len(cells) == len(want) && cells[figure] == want[figure] && cells[check] == want[check] && cells[command] == want[command] {
			return cells[oursColumn]
		}
	}
	return ""
}

func cellsOf(line string) []string { return strings.Split(strings.Trim(line, "| \r\n"), " | ") }

// byFigure orders rows as a paper does: figures by number, then tables and the rest, then the supplement.
func byFigure(a, b []string) int {
	rank := func(figure string) int {
		switch {
		case strings.HasPrefix(figure, "Fig"):
			number, _ := strconv.Atoi(firstNumber.FindString(figure)) // 0 if it has none
			return number
		case strings.HasPrefix(figure, "Supplement"):
			return math.MaxInt
		}
		return math.MaxInt - 1
	}
	return cmp.Compare(rank(a[0]), rank(b[0]))
}
