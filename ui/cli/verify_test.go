package cli

import (
	"strings"
	"testing"
)

func TestVerifyLeadsWithFindings(t *testing.T) {
	const check = "The first pattern survives"
	if out := wantOutput(t, "Findings: 1 reproduced, 0 fitted, 0 differing.", "verify", "cal-patterns"); strings.Contains(out, check) {
		t.Errorf("the single checks are listed unasked:\n%s", out)
	}
	wantOutput(t, check, "verify", "cal-patterns", "--checks")
}

func TestAReproducedNumberThatDriftsFails(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "drift.toml", `format = 2
base = "cal-patterns"
finding = [{ figure = "Fig 1", says = "It recalls half" }]
claim = [{ finding = "Fig 1", says = "Recall", metric = "recall", min = 0, paper_value = 0.5, standing = "reproduced" }]`)
	out, _, code := apical("verify", "drift.toml")
	if code != exitFailure || !strings.Contains(out, "Fig 1: fails") || !strings.Contains(out, "20%") {
		t.Errorf("exit %d:\n%s", code, out)
	}
}
