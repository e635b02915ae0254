package bayes

import (
	"github.com/apical/apical/model"
)

// orientation simulates two neurons that learn to tell whether a grating is tilted by more
// or less than 45°, from a noisy seen angle and a noisy felt one (Fig 7). It compares
// their answers with those of the ideal observer.
//
// One step is one training trial. The rule's gradient is computed in training.addGradient,
// and training.Step applies it at the end of each batch.
type orientation struct {
	training
	seed       uint64
	testTrials int
	lambda     float64 // the soma's noise in the plot of beliefs; the training has its own λ
}

func (o *orientation) Tune(v model.Values) {
	o.training.Tune(v)
	o.testTrials = testTrialsParam.Of(v)
	o.lambda = lambdaParam.Of(v)
}

func (o *orientation) Measure() model.Metrics {
	a := o.test(o.task, o.testTrials, model.Setup{Seed: o.seed})
	m := o.scores(a)
	m["centre_vt"], m["width_vt"] = a.fit(bothObserver)
	_, m["width_v"] = a.fit(sightObserver)
	_, m["width_t"] = a.fit(touchObserver)
	m["sharpening"] = m["width_v"] - m["width_vt"]
	return m
}

// Glance gives the live metrics from the expected answers, because a test is too slow for
// every frame.
func (o *orientation) Glance() model.Metrics { return o.scores(o.probe().expectedAnswers(o.task)) }

func (o *orientation) scores(a *answers) model.Metrics {
	m := model.Metrics{"cue_weight": o.probe().cueWeight(), "ideal_cue_weight": idealShare(o.task.VisualSD, o.task.TactileSD)}
	for observer, key := range observerKeys {
		m["accuracy_"+key] = a.accuracy(observer)
	}
	m["gap_to_map"] = m["accuracy_map"] - m["accuracy_vt"]
	m["gain_over_v"] = m["accuracy_vt"] - m["accuracy_v"]
	m["gain_over_average"] = m["accuracy_vt"] - m["accuracy_average"]
	return m
}
