package presets

import (
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

func TestAVariantHasItsOwnOrigins(t *testing.T) {
	for name, want := range map[string]model.Origin{"cal-cdfa-paper": model.FromPaper, "cal-cdfa": model.Ours} {
		p, err := Open(name)
		if err != nil {
			t.Fatal(err)
		}
		if rate, _ := p.Run.Experiment.Params.Find("learning_rate"); p.Origin(rate) != want {
			t.Errorf("%s: the learning rate's origin is %q, want %q", name, p.Origin(rate), want)
		}
	}
	for origins, want := range map[string]string{"{ kappa = 'papr' }": "unknown origin", "{ kapa = 'paper' }": "kappa", "{ kappa = 1 }": "line 3"} {
		_, err := parse(source{path: "x.toml"}, []byte("format = 2\nbase = 'cal-patterns'\norigins = "+origins))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", origins, err, want)
		}
	}
}
