package live

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apical/apical/presets"
)

func TestAForkExportsAAgainstB(t *testing.T) {
	p, err := presets.Open("cal-cell")
	must(t, err)
	s, err := New(p)
	must(t, err)
	must(t, s.Fork())
	must(t, s.Set("clustered", 6))
	s.Seek(20)
	dir := t.TempDir()
	must(t, s.Export(dir, false))
	for name, want := range map[string]string{
		"circuit.svg":   "A: the preset · B: clustered=6",
		"replay_A.toml": "steps = 20",
		"replay_B.toml": "clustered = 6",
		"circuit_B.csv": "weight",
	} {
		if content, err := os.ReadFile(filepath.Join(dir, name)); !strings.Contains(string(content), want) {
			t.Errorf("%s lacks %q: %v", name, want, err)
		}
	}
}
