package twosite

import (
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

func TestAnswersAreTrueOfTheRun(t *testing.T) {
	const quick = 6000
	for _, c := range []struct {
		e     *model.Experiment
		set   model.Values
		steps int
		want  string
	}{
		{&barsExperiment, nil, barsLength, "64 of 64 cells are tuned, and together they serve all angles alike"},
		{&barsExperiment, inhibitionGainParam.To(0), barsLength, "but the layer's activity differs"},
		{&barsExperiment, selfGainParam.To(0), quick, "No cell is tuned"},
		{&variationsExperiment, nil, 3000, "rarer learning events longer."},
		{&variationsExperiment, nil, 100, "has not become tuned"},
		{&teacherExperiment, nil, quick, "100% of the cells prefer"},
		{&teacherExperiment, teacherStrengthParam.To(-0.1), quick, "0% of the cells prefer"},
		{&teacherExperiment, oneSiteParam.To(true), quick, "With one site"},
		{&coherentExperiment, nil, coherentLength, "each other learnt the horizontal edge (100%). Alone, BCM learnt the vertical"},
		{&coherentExperiment, coherenceParam.To(0), coherentLength, "each other learnt neither edge"},
		{&coherentExperiment, selfGainParam.To(1), coherentLength, "each other learnt the vertical edge"},
		{&relevantExperiment, nil, relevantLength / 2, "keep the feature"},
		{&relevantExperiment, topCodeParam.To(positionCode), relevantLength / 2, "keep the position"},
		{&relevantExperiment, topCodeParam.To(randomCode), relevantLength / 2, "singled out neither"},
	} {
		sim := play(t, c.e, c.set, c.steps)
		// The space keeps "0%" from matching "100%".
		if answer := sim.(model.Answerer).Answer(sim.Measure()); !strings.Contains(" "+answer, " "+c.want) {
			t.Errorf("%s with %v answers %q", c.e.Name, c.set, answer)
		}
	}
}
