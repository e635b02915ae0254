package bayes

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const reliabilityTrials = 110_000

var (
	studentLearningRateParam = newLearningRateParam(1.25e-3)

	visualRateNoiseParam = declare.Real{
		Name: "sigma_v", Symbol: "σV", Label: "sight noise", Unit: "1/s", Default: 0.01875, Origin: model.FromPaper,
		Slider: declare.Span(0, 0.6), Limits: declare.Span(0, 10),
		Help: "The standard deviation of the noise on the visual input.",
	}
	tactileRateNoiseParam = declare.Real{
		Name: "sigma_t", Symbol: "σT", Label: "touch noise", Unit: "1/s", Default: 0.3, Origin: model.FromPaper,
		Slider: declare.Span(0, 0.6), Limits: declare.Span(0, 10),
		Help: "The standard deviation of the noise on the tactile input.",
	}
	targetVarScaleParam = declare.Real{
		Name: "target_var_scale", Symbol: "k", Label: "target noise", Default: 1, Origin: model.Reconstructed,
		Slider: declare.Span(0.5, 2), Limits: declare.Span(0.01, 100), Log: true,
		Help: "A factor on the variance of the targets; the student should answer with 1/k of the teacher's conductance.",
	}
	rateMeanParam = declare.Real{
		Name: "rate_mean", Label: "mean rate", Unit: "1/s", Default: 1.2, Origin: model.FromPaper,
		Slider: declare.Span(0.5, 3), Limits: declare.Span(0.01, 100),
		Help: "The mean of the true input rate.",
	}
	rateSDParam = declare.Real{
		Name: "rate_sd", Label: "rate spread", Unit: "1/s", Default: 0.5, Origin: model.FromPaper,
		Slider: declare.Span(0, 1), Limits: declare.Span(0, 100),
		Help: "How much the true input rate varies from trial to trial.",
	}
	teacherExcParam = declare.Real{
		Name: "teacher_exc", Label: "teacher exc", Unit: "nS·s", Default: 0.25, Origin: model.FromCode,
		Slider: declare.Span(0.05, 1.07), Limits: declare.Span(0, 100), Log: true,
		Help: "The excitatory weight of the teacher, which makes the targets.",
	}
	teacherInhParam = declare.Real{
		Name: "teacher_inh", Label: "teacher inh", Unit: "nS·s", Default: 0.55, Origin: model.FromCode,
		Slider: declare.Span(0.1, 7), Limits: declare.Span(0, 100), Log: true,
		Help: "The inhibitory weight of the teacher.",
	}
	initExcParam = declare.Real{
		Name: "init_exc", Label: "start exc", Unit: "nS·s", Default: 0.009, Origin: model.FromCode, Restarts: true,
		Slider: declare.Span(0.001, 0.019), Limits: declare.Span(1e-6, 100), Log: true,
		Help: "The student's excitatory weights at the start.",
	}
	initInhParam = declare.Real{
		Name: "init_inh", Label: "start inh", Unit: "nS·s", Default: 0.087, Origin: model.FromCode, Restarts: true,
		Slider: declare.Span(0.01, 0.21), Limits: declare.Span(1e-6, 100), Log: true,
		Help: "The student's inhibitory weights at the start.",
	}
	silentTrialsParam = declare.Integer{
		Name: "silent_trials", Label: "silent trials", Default: 5500, Origin: model.FromCode, Restarts: true,
		Slider: declare.Span(0, 20_000), Limits: declare.Span(0, 1e7),
		Help: "The trials that pass before learning begins.",
	}
	rateMinParam = declare.Real{
		Name: "rate_min", Label: "rate floor", Unit: "1/s", Default: 0.001, Origin: model.FromPaper,
		Slider: declare.Span(1e-4, 0.1), Limits: declare.Span(0, 1), Log: true,
		Help: "What takes the place of a rate that was drawn at or below 0.",
	}
	compareParam = declare.Switch{
		Name: "compare", Label: "more students", Default: declare.On, Origin: model.Ours, Restarts: true,
		Help: "Also train four students with other visual noise levels, and draw their shares.",
	}
)

var reliabilityExperiment = model.Experiment{
	Name: "bayes-reliability",
	Params: declare.List(
		visualRateNoiseParam, tactileRateNoiseParam, studentLearningRateParam, weightRuleParam, varianceTermParam,
		targetVarScaleParam, rateMeanParam, rateSDParam, teacherExcParam, teacherInhParam,
		initExcParam, initInhParam, silentTrialsParam, rateMinParam, lambdaParam,
		compareParam, toSomaParam, toDendriteParam, couplingFactorParam,
		somaLeakParam.With(0.25, model.FromPaper), dendriteLeakParam.With(0.025, model.FromPaper),
		excReversalParam, inhReversalParam, leakReversalParam,
	),
	Metrics: []model.Metric{
		{Name: "drive_share", Label: "sight's pull", Form: model.AsPercent, Help: "The visual dendrite's share of the pull on the soma per unit of input; like all averages here, over the last 2/11 of the trials."},
		{Name: "rms_error", Label: "voltage error", Unit: "mV", Help: "The root mean square of the student's mean voltage minus the teacher's, in mV."},
		{Name: "weight_share", Label: "sight's share of the weight", Form: model.AsPercent, Help: "The visual dendrite's share of all synaptic weight."},
		{Name: "reliability", Label: "ideal for sight", Form: model.AsPercent, Help: "The share that an ideal observer gives to sight, σT²/(σV² + σT²)."},
		{Name: "mean_error", Label: "voltage bias", Unit: "mV", Help: "The average of the student's mean voltage minus the teacher's, in mV."},
		{Name: "conductance_ratio", Label: "conductance over teacher's", Form: model.AsPercent, Help: "The student's average conductance over the teacher's."},
		{Name: "variance_match", Label: "match of the variance", Form: model.AsPercent, Help: "The variance of the targets over the student's, as k times the ratio of their conductances."},
		{Name: "e_ratio_v", Label: "excitation in sight's weight", Form: model.AsPercent, Help: "The excitatory share of the visual dendrite's weight."},
		{Name: "e_ratio_t", Label: "excitation in touch's weight", Form: model.AsPercent, Help: "The excitatory share of the tactile dendrite's weight."},
		{Name: "exc_weight", Label: "exciting weight", Unit: "nS·s", Help: "The sum of both excitatory weights now, in nS·s."},
		{Name: "inh_weight", Label: "inhibiting weight", Unit: "nS·s", Help: "The sum of both inhibitory weights now, in nS·s."},
	},
	Length: func(model.Values) int { return reliabilityTrials },
	Memory: func(model.Setup) float64 { return 1 << 20 },
	New:    newReliability,
	Sites:  studentSites,
}
