package cli

import (
	"bytes"
	"encoding/json"
	"image/gif"
	"image/png"
	"os"
	"strings"
	"testing"

	"github.com/apical/apical/internal/version"
)

func contentOf(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestACaptionNamesAllThatDiffers(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "run.toml", head+"[[change]]\nstep = 160\nset = { kappa = 0.5 }\nterms = { clustering = '0' }")
	wantOutput(t, "after Baronig & Legenstein 2024, Fig 3A", "run", "cal-patterns")
	wantOutput(t, "recall", strings.Fields("run run.toml --set lambda=1.5 --term leak=-k*w --knob k=0.01 --style plain --size 3x2in --panels loss --out a")...)
	want := "cal-patterns, seed 1, step 400 · k=0.01, kappa=0.5 from step 160, lambda=1.5, term clustering=0 from step 160, term leak=-k*w" +
		" · model of Baronig & Legenstein 2024 · apical " + version.String()
	for _, name := range []string{"picture-caption.txt", "loss.png", "loss.pdf", "loss.svg"} {
		if content := strings.ReplaceAll(string(contentOf(t, "a/"+name)), "&amp;", "&"); !strings.Contains(content, want) {
			t.Errorf("%s lacks the caption; the text file has %s", name, contentOf(t, "a/picture-caption.txt"))
		}
	}
	if picture, err := png.Decode(bytes.NewReader(contentOf(t, "a/loss.png"))); err != nil || picture.Bounds().Dx() != 900 || picture.Bounds().Dy() != 600 {
		t.Errorf("3 by 2 inches at 300 dots an inch: %v", err)
	}
	if _, err := os.Stat("a/tuning.png"); err == nil {
		t.Error("a panel was exported that was not asked for")
	}
}

func TestMovies(t *testing.T) {
	t.Chdir(t.TempDir())
	wantOutput(t, "recall", strings.Fields("run cal-patterns --seconds 0.5 --size 4x3in --movie a.gif")...)
	movie, err := gif.DecodeAll(bytes.NewReader(contentOf(t, "a.gif")))
	if err != nil || len(movie.Image) != 6 || movie.Config.Width != 512 {
		t.Fatalf("the GIF: %v, %+v", err, movie.Config)
	}

	wantOutput(t, "recall", strings.Fields("run cal-patterns --seconds 1 --screen 80x24 --movie a.cast")...)
	lines := strings.Split(strings.TrimSpace(string(contentOf(t, "a.cast"))), "\n")
	for _, line := range lines {
		if !json.Valid([]byte(line)) {
			t.Fatalf("not JSON: %s", line)
		}
	}
	if len(lines) != 13 || !strings.Contains(lines[0], `"width":80`) || !strings.Contains(lines[6], "200/400") || !strings.Contains(lines[11], "Answer") {
		t.Errorf("%d lines, of which the first is %s", len(lines), lines[0])
	}
}

func TestPictureFlagsAreCheckedFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, want := range map[string]string{
		"--movie a.mp4":              ".gif",
		"--movie a.gif --seeds 2":    "one run",
		"--movie a.gif --seconds 0":  "--seconds",
		"--out a --panels tunign":    "did you mean tuning?",
		"--out a --size 85x60":       "as in 85x60mm",
		"--out a --size 9000x9000cm": "from 30 to 500 mm",
		"--out a --style plane":      "plain",
	} {
		if out, errs, code := apical(strings.Fields("run cal-patterns " + flags)...); code != exitBadInput || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s: exit %d\n%s", flags, code, errs)
		}
	}
}
