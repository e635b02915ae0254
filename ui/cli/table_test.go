package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func writeCells(t *testing.T) {
	t.Chdir(t.TempDir())
	content := "rownames,outcome,tau,kind,genotype\n"
	for i := range 24 {
		content += fmt.Sprintf("%d,%s,%d.5,%s,%s\n", 3*i, []string{"hit", "miss"}[i/2%2], i*7%11, []string{"pv", "sst", "vip"}[i%3], []string{"WT", "KO"}[i%2])
	}
	writeFile(t, "cells.csv", content)
}

func TestWhatWasAssumedIsSaid(t *testing.T) {
	writeCells(t)
	out, errs, _ := apical("run", "cells.csv", "--steps", "50", "--json")
	if !strings.Contains(strings.Join(strings.Fields(out), ""), `"data":{"label":"genotype","positive":"WT","classes":["KO","WT"]}`) ||
		!strings.Contains(errs, "consider --label outcome") || !strings.Contains(errs, "positive class is taken to be WT") {
		t.Errorf("got %s%s", errs, out)
	}
	wantOutput(t, "The label is genotype, and the positive class is WT", "run", "cells.csv", "--steps", "50")
	wantOutput(t, "genotype = WT", "run", "cells.csv", "--steps", "50", "--screen", "80x24")
	wantOutput(t, `"positive": null`, "run", "cells.csv", "--steps", "50", "--label", "kind", "--json")
	if _, errs, code := apical("run", "bayes-onset", "--data", "cells.csv"); code != exitBadInput || !strings.Contains(errs, "dlr-table") {
		t.Errorf("exit %d: %s", code, errs)
	}
}

func TestASlipAboutATableIsCorrected(t *testing.T) {
	writeCells(t)
	writeFile(t, "more.csv", "a,y\n")
	for line, want := range map[string]string{
		"run dlr-table cells.csv":         "write --data cells.csv",
		"run --data cells.csv":            "apical run dlr-table --data FILE",
		"run cells.csv more.csv":          "one table",
		"run cells.csv --data more.csv":   "one table",
		"run cells.csv --positive pv sst": "as in --positive sst",
		"run cells.csv --drop tau kind":   "as in --drop kind",
		"run cells.csv --positive":        "--positive '>6'",
	} {
		if _, errs, code := apical(strings.Fields(line)...); code != exitBadInput || !strings.Contains(errs, want) {
			t.Errorf("apical %s: exit %d\n%s", line, code, errs)
		}
	}
}

func TestTableChoicesAreSavedAndExported(t *testing.T) {
	writeCells(t)
	wantOutput(t, "positive class is pv, sst", strings.Fields("run cells.csv --steps 50 --label kind --positive pv --positive sst --drop tau --set branches=2 --out out")...)
	wantOutput(t, "The replay matches", "run", "out/replay.toml")
	predictions, err := os.ReadFile("out/predictions.csv")
	must(t, err)
	if !strings.HasPrefix(string(predictions), "row,line,label,held_out,predicted,probability,lr_predicted,lr_probability\n1,2,\"pv, sst\",") {
		t.Errorf("got %s", predictions)
	}
}

func TestARunOfTheFirstReleaseKeepsItsFeatures(t *testing.T) {
	writeCells(t)
	writeFile(t, "old.toml", "format = 1\nbase = 'dlr-table'\nsteps = 5\n[data]\nfile = 'cells.csv'\nsha256 = '0'\n")
	wantOutput(t, `"features": 6`, "run", "old.toml", "--json", "--save", "again.toml")
	wantOutput(t, `"features": 6`, "run", "again.toml", "--json")
	wantOutput(t, `"features": 5`, "run", "cells.csv", "--steps", "5", "--json")
}
