package live

import (
	"strings"
	"testing"

	"github.com/apical/apical/presets"
)

func TestDerivedValuesFollowAfterResuming(t *testing.T) {
	dir := t.TempDir()
	must(t, paused(t, presets.Default, 100).Keep(dir))
	s, err := Resume(dir, 0)
	must(t, err)
	must(t, s.Set("patterns", 8))
	if steps := s.run().Steps(); steps != 640 {
		t.Errorf("eight patterns get %d steps", steps)
	}
}

func TestFormat1SaysWhatStaysFixed(t *testing.T) {
	s := paused(t, "../../../presets/testdata/format1-run.toml", 0)
	must(t, s.Set("patterns", 8))
	if note := s.Frame().Notice.Text; !strings.Contains(note, "steps stays at 400") {
		t.Errorf("the note is %q", note)
	}
}
