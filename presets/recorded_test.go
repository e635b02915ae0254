package presets_test

import (
	"flag"
	"os"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
)

const recordFile = "testdata/recorded.toml"

var record = flag.Bool("record", false, "write "+recordFile+" anew")

// TestRecordedMetrics holds each preset, shortened if it is heavy, to metrics that
// were recorded on amd64. .ci/run repeats it with other arithmetic.
func TestRecordedMetrics(t *testing.T) {
	recorded := map[string]presets.Result{}
	content, err := os.ReadFile(recordFile)
	if err == nil {
		err = toml.Unmarshal(content, &recorded)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range testrun.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			want, known := recorded[p.Name]
			if *record && !known {
				want.Step = testrun.Short(t, p)
			}
			metrics := testsim.At(t, p.Run, want.Step).Metrics()
			if *record {
				recorded[p.Name] = presets.Result{Step: want.Step, Metrics: metrics}
				return
			}
			if !known {
				t.Error("nothing is recorded; run this test with -record")
			}
			for _, name := range want.Differences(metrics) {
				t.Errorf("%s is %v, and was recorded as %v", name, metrics[name], want.Metrics[name])
			}
		})
	}
	if *record {
		if content, err = toml.Marshal(recorded); err == nil {
			err = os.WriteFile(recordFile, content, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}
