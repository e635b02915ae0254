package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/handout"
	"github.com/apical/apical/ui/internal/report"
)

const claimsHead = `# Claims

What each paper reports, beside what apical measures on seeds 1 to N. [Preset files](presets.md#claims) explains the standings and
how seeds are pooled. ` + "`apical verify`" + ` leaves out the claims marked slow. The page is made by

    go run . verify --full --json | go run ./ui/internal/manual claims > docs/claims.md

%d of %d claims hold: %d reproduced, %d fitted, %d that differ from the paper, and %d of our own.
`

type verdict struct {
	Preset, Claim string
	Measured      *float64
	Holds         bool
}

// claimRow is a claim's row up to what is measured.
func claimRow(c presets.Claim) []string {
	method := report.Method(c, c.Run.AllParams())
	if c.Slow {
		method += "; slow"
	}
	return []string{c.Says, method, c.Standing, report.Band(c), c.Paper}
}

// writeClaimsPage reads the JSON of a full verification.
func writeClaimsPage(w io.Writer, results io.Reader) error {
	var verdicts []verdict
	if err := json.NewDecoder(results).Decode(&verdicts); err != nil {
		return err
	}
	var tables strings.Builder
	total, held := len(verdicts), 0
	standings := map[string]int{}
	for _, p := range presets.All() {
		rows := [][]string{{"claim", "method", "standing", "band", "paper", "measured"}}
		for _, c := range p.Claims {
			if len(verdicts) == 0 || verdicts[0].Preset != p.Name || verdicts[0].Claim != c.Says {
				return fmt.Errorf("no result for %q of %s; give the output of verify --full --json", c.Says, p.Name)
			}
			v := verdicts[0]
			verdicts = verdicts[1:]
			measured := math.NaN() // which JSON writes as null
			if v.Measured != nil {
				measured = *v.Measured
			}
			if v.Holds {
				held++
				standings[c.Standing]++
			}
			rows = append(rows, append(claimRow(c), numeric.Digits(measured, 4)+" "+report.Tick(v.Holds)))
		}
		if len(rows) > 1 {
			fmt.Fprintf(&tables, "\n## %s\n\n%s.\n\n%s", p.Name, report.Source(p), handout.Table(rows))
		}
	}
	_, err := fmt.Fprintf(w, claimsHead+"%s", held, total,
		standings["reproduced"], standings["fitted"], standings["differs"], standings["ours"], tables.String())
	return err
}
