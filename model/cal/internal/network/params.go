package network

import (
	"fmt"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// basalRuleKind says how the basal weights are obtained.
type basalRuleKind int

const (
	adhoc basalRuleKind = iota
	krotov
	krotovPlus
)

var (
	basalRules = []basalRuleKind{adhoc, krotov, krotovPlus}
	ruleNames  = []string{adhoc: "adhoc", krotov: "krotov", krotovPlus: "krotov_plus"}
	ruleLabels = []string{adhoc: "ad hoc", krotov: "Krotov", krotovPlus: "Krotov+"}
)

var basalRule = declare.Choice[basalRuleKind]{
	Name: "basal_rule", Label: "basal rule", Choices: ruleNames, ChoiceLabels: ruleLabels, Default: float64(krotovPlus),
	Origin: model.FromPaper, Restarts: true,
	Help: "How the basal weights come to detect feature values: set by hand (ad hoc), by the Krotov rule of Figs 6A and 7A, or by Krotov+, which does better but is less plausible biologically.",
}

// objectKind says whether the circuit's example object is in its class.
type objectKind int

const (
	memberObject objectKind = iota
	otherObject
)

var shownObject = declare.Choice[objectKind]{
	Name: "shown_object", Label: "object shown", Origin: model.Ours,
	Choices: []string{memberObject: "member", otherObject: "other"}, ChoiceLabels: []string{memberObject: "member", otherObject: "outsider"},
	Help: "Whether the example object in the circuit is a member of the class that is asked about. It changes nothing else.",
}

var classCount = declare.Integer{
	Name: "classes", Label: "classes", Default: 100, Origin: model.FromPaper,
	Slider: declare.Span(10, datasets.CDFAMaxClasses), Limits: declare.Span(2, 1e6), Restarts: true,
	Help: "How many classes there are, 400 at most. Each needs a branch on three neurons.",
}

var (
	branchCount = withRanges(tuft.Branches.With(10, model.FromPaper), declare.Span(1, 20), declare.Span(1, 100))
	kappa       = tuft.Kappa.With(0.3, model.FromCode)
)

// withRanges returns p with another slider and other limits.
func withRanges[P declare.Real | declare.Integer](p P, slider, limits model.Range) P {
	param := model.Param(p)
	param.Slider, param.Limits = slider, limits
	return P(param)
}

var handThreshold = declare.Real{
	Name: "hand_threshold", Label: "θ by hand", Unit: "Ca²⁺ spikes", Origin: model.Ours,
	Slider: declare.Span(0, 4), Limits: declare.Span(0, 7),
	Help: "Answer yes from this many Ca²⁺ spikes up, in place of the learnt threshold; 0 uses the learnt one.",
}

var samplesPerClass = declare.Integer{
	Name: "samples_per_class", Label: "samples/class", Default: 250, Origin: model.FromPaper,
	Slider: declare.Span(50, 500), Limits: declare.Span(5, 500), Restarts: true,
	Help: "Samples for each class, half of them members; 80% are for training and the rest for the test.",
}

// The parameters of the apical stage, the readout and the basal stage.
var (
	apicalRate = declare.Real{
		Name: tuft.LearningRate.Name, Symbol: "η", Label: "tuft rate", Default: 1.6, Origin: model.Ours, Log: true,
		Slider: declare.Span(0.06, 5), Limits: declare.Span(0, 100),
		Help: "The tufts' learning rate. The paper has 0.06 for 120 epochs; 1.6 for 5 learns as much, far sooner.",
	}
	epochCount = declare.Integer{
		Name: "epochs", Label: "epochs", Default: 5, Origin: model.Ours, Log: true,
		Slider: declare.Span(1, 120), Limits: declare.Span(1, 1000), Restarts: true,
		Help: "Passes through the training samples. Rate times epochs must reach about 5 for the branches to tune.",
	}
	batchSize = declare.Integer{
		Name: "batch_size", Label: "batch size", Default: 64, Origin: model.FromPaper,
		Slider: declare.Span(16, 128), Limits: declare.Span(1, 256), Restarts: true,
		Help: "Samples whose apical weight changes are averaged into one.",
	}
	readoutRate = declare.Real{
		Name: "readout_rate", Label: "readout rate", Default: 0.1, Origin: model.FromCode, Log: true,
		Slider: declare.Span(0.01, 0.3), Limits: declare.Span(0, 10),
		Help: "Adam's learning rate for the threshold; 0 freezes it.",
	}
	thetaInit = declare.Real{
		Name: "theta_init", Symbol: "θ₀", Label: "first θ", Default: 20, Origin: model.FromCode,
		Slider: declare.Span(6, 20), Limits: declare.Span(0, 1000), Restarts: true,
		Help: "The threshold on the total activity before learning. The six winners alone give 6.",
	}
	basalEpochs = declare.Integer{
		Name: "basal_epochs", Label: "basal epochs", Default: 80, Origin: model.FromPaper,
		Slider: declare.Span(0, 160), Limits: declare.Span(0, 1000), Restarts: true, Idle: idleIfAdhoc, Wake: chooseLearning,
		Help: "Passes through the basal objects, over which the basal rate falls linearly.",
	}
	basalRate = declare.Real{
		Name: "basal_rate", Symbol: "η₀", Label: "basal rate", Default: 0.02, Origin: model.FromPaper, Log: true,
		Slider: declare.Span(0.005, 0.1), Limits: declare.Span(0, 10), Restarts: true, Idle: idleUnlessLearning, Wake: wakeLearning,
		Help: "The largest change of a basal weight in a batch of the first epoch. The authors' code has 0.1.",
	}
	basalInitSD = declare.Real{
		Name: "basal_init_sd", Label: "basal spread", Default: 1, Origin: model.FromCode, Log: true,
		Slider: declare.Span(0.01, 2), Limits: declare.Span(0.001, 100), Restarts: true, Idle: idleIfAdhoc, Wake: chooseLearning,
		Help: "The standard deviation of the first basal weights. If it is small, a few neurons win everything.",
	}
	basalSamples = declare.Integer{
		Name: "basal_samples", Label: "basal objects", Default: 1000, Origin: model.FromPaper,
		Slider: declare.Span(100, 2000), Limits: declare.Span(1, 10000), Restarts: true, Idle: idleUnlessLearning, Wake: wakeLearning,
		Help: "Unlabelled objects from which the basal weights learn.",
	}
	basalBatch = declare.Integer{
		Name: "basal_batch", Label: "basal batch", Default: 16, Origin: model.FromPaper,
		Slider: declare.Span(4, 64), Limits: declare.Span(1, 256), Restarts: true, Idle: idleUnlessLearning, Wake: wakeLearning,
		Help: "Objects in a basal batch. Those left over at the end of an epoch are skipped.",
	}
)

// apicalParams are the remaining settings of the tufts and the readout.
var apicalParams = declare.List(
	tuft.Lambda.With(0.33, model.FromCode), tuft.LambdaReg.With(18, model.FromCode), tuft.Epsilon,
	apicalRate, epochCount, batchSize,
	// Thresholds are divided by α, so it must not be 0 here.
	withRanges(tuft.Alpha, declare.Span(0.25, 8), declare.Span(0.01, 100)),
	readoutRate, thetaInit, tuft.InitMean.With(0.144, model.FromCode), tuft.InitSD.With(0.27, model.FromCode),
)

// basalParams are the settings of the basal stage, other than its rule.
var basalParams = declare.List(basalEpochs, basalRate, basalInitSD, basalSamples, basalBatch)

func idleIfAdhoc(v model.Values) string {
	if basalRule.Of(v) == adhoc {
		return "the basal weights are set by hand"
	}
	return ""
}

func idleUnlessLearning(v model.Values) string {
	if basalRule.Of(v) != adhoc && basalEpochs.Of(v) == 0 {
		return "there are no basal epochs"
	}
	return idleIfAdhoc(v)
}

func chooseLearning(model.Values) model.Values { return basalRule.To(krotovPlus) }

func wakeLearning(v model.Values) model.Values {
	if basalRule.Of(v) == adhoc {
		return chooseLearning(v)
	}
	return basalEpochs.To(int(basalEpochs.Default))
}

func names(params ...model.Param) (list []string) {
	for _, p := range params {
		list = append(list, p.Name)
	}
	return list
}

func checkBasal(v model.Values) error {
	batch, objects := basalBatch.Of(v), basalSamples.Of(v)
	if batch > objects {
		return fmt.Errorf("%d basal_samples do not fill one basal_batch of %d; raise the first or lower the second", objects, batch)
	}
	return nil
}

// checkTask returns an error if a task of n classes cannot be made. The error tells
// the user to lower the parameter named by knob.
func checkTask(v model.Values, n int, knob string) error {
	if n > datasets.CDFAMaxClasses {
		return fmt.Errorf("%d classes are too many: only about %d contexts of 9 inputs in 60 can be drawn that share at most 3; lower %s",
			n, datasets.CDFAMaxClasses, knob)
	}
	return checkBasal(v)
}
