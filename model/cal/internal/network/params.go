package network

import (
	"fmt"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

// The choices of basal_rule.
const (
	adhoc = iota
	krotov
	krotovPlus
)

var (
	ruleNames  = []string{"adhoc", "krotov", "krotov_plus"}
	ruleLabels = []string{"ad hoc", "Krotov", "Krotov+"}
)

var basalRule = model.Param{
	Name: "basal_rule", Label: "basal rule", Kind: model.Choice, Choices: ruleNames, Default: krotovPlus,
	Origin: model.FromPaper, Restarts: true,
	Help: "How the basal weights come to detect feature values: set by hand (adhoc), or learnt by either Krotov rule.",
}

var classes = model.Param{
	Name: "classes", Label: "classes", Kind: model.Integer, Default: 100, Origin: model.FromPaper,
	Slider: declare.Span(10, datasets.CDFAMaxClasses), Limits: declare.Span(2, 1e6), Restarts: true,
	Help: "How many classes there are, 400 at most. Each needs a branch on three neurons.",
}

var (
	branches = within(tuft.Branches.With(10, model.FromPaper), declare.Span(1, 20), declare.Span(1, 100))
	kappa    = tuft.Kappa.With(0.3, model.FromCode)
)

func within(p model.Param, slider, limits model.Range) model.Param {
	p.Slider, p.Limits = slider, limits
	return p
}

var handThreshold = model.Param{
	Name: "hand_threshold", Label: "θ by hand", Unit: "Ca²⁺ spikes", Origin: model.Ours,
	Slider: declare.Span(0, 4), Limits: declare.Span(0, 7),
	Help: "Answer yes from this many Ca²⁺ spikes up, in place of the learnt threshold; 0 uses the learnt one.",
}

var samplesPerClass = model.Param{
	Name: "samples_per_class", Label: "samples/class", Kind: model.Integer, Default: 250, Origin: model.FromPaper,
	Slider: declare.Span(50, 500), Limits: declare.Span(5, 500), Restarts: true,
	Help: "Samples for each class, half of them members; 80% are for training and the rest for the test.",
}

// apicalParams are the remaining settings of the tufts and the readout.
var apicalParams = model.Params{
	tuft.Lambda.With(0.33, model.FromCode), tuft.LambdaReg.With(18, model.FromCode), tuft.Epsilon,
	{
		Name: "learning_rate", Symbol: "η", Label: "apical rate", Default: 1.6, Origin: model.Ours, Log: true,
		Slider: declare.Span(0.06, 5), Limits: declare.Span(0, 100),
		Help: "The apical learning rate. The paper has 0.06 for 120 epochs; 1.6 for 5 learns as much, far sooner.",
	}, {
		Name: "epochs", Label: "epochs", Kind: model.Integer, Default: 5, Origin: model.Ours, Log: true,
		Slider: declare.Span(1, 120), Limits: declare.Span(1, 1000), Restarts: true,
		Help: "Passes through the training samples. Rate times epochs must reach about 5 for the branches to tune.",
	}, {
		Name: "batch_size", Label: "batch size", Kind: model.Integer, Default: 64, Origin: model.FromPaper,
		Slider: declare.Span(16, 128), Limits: declare.Span(1, 256), Restarts: true,
		Help: "Samples whose apical weight changes are averaged into one.",
	},
	within(tuft.Alpha, declare.Span(0.25, 8), declare.Span(0.01, 100)), // thresholds are given in units of α
	{
		Name: "readout_rate", Label: "readout rate", Default: 0.1, Origin: model.FromCode, Log: true,
		Slider: declare.Span(0.01, 0.3), Limits: declare.Span(0, 10),
		Help: "Adam's learning rate for the threshold; 0 freezes it.",
	}, {
		Name: "theta_init", Symbol: "θ₀", Label: "first θ", Default: 20, Origin: model.FromCode,
		Slider: declare.Span(6, 20), Limits: declare.Span(0, 1000), Restarts: true,
		Help: "The threshold on the total activity before learning. The six winners alone give 6.",
	},
	tuft.InitMean.With(0.144, model.FromCode), tuft.InitSD.With(0.27, model.FromCode),
}

// basalParams are the settings of the basal stage, other than its rule.
var basalParams = model.Params{
	{
		Name: "basal_epochs", Label: "basal epochs", Kind: model.Integer, Default: 80, Origin: model.FromPaper,
		Slider: declare.Span(0, 160), Limits: declare.Span(0, 1000), Restarts: true, Idle: idleIfAdhoc,
		Help: "Passes through the basal objects, over which the basal rate falls linearly.",
	}, {
		Name: "basal_rate", Symbol: "η₀", Label: "basal rate", Default: 0.02, Origin: model.FromPaper, Log: true,
		Slider: declare.Span(0.005, 0.1), Limits: declare.Span(0, 10), Restarts: true, Idle: idleIfAdhoc,
		Help: "The largest change of a basal weight in a batch of the first epoch. The authors' code has 0.1.",
	}, {
		Name: "basal_init_sd", Label: "basal spread", Default: 1, Origin: model.FromCode, Log: true,
		Slider: declare.Span(0.01, 2), Limits: declare.Span(0.001, 100), Restarts: true, Idle: idleIfAdhoc,
		Help: "The standard deviation of the first basal weights. If it is small, a few neurons win everything.",
	}, {
		Name: "basal_samples", Label: "basal objects", Kind: model.Integer, Default: 1000, Origin: model.FromPaper,
		Slider: declare.Span(100, 2000), Limits: declare.Span(1, 10000), Restarts: true, Idle: idleIfAdhoc,
		Help: "Unlabelled objects from which the basal weights learn.",
	}, {
		Name: "basal_batch", Label: "basal batch", Kind: model.Integer, Default: 16, Origin: model.FromPaper,
		Slider: declare.Span(4, 64), Limits: declare.Span(1, 256), Restarts: true, Idle: idleIfAdhoc,
		Help: "Objects in a basal batch. Those left over at the end of an epoch are skipped.",
	},
}

func idleIfAdhoc(v model.Values) string {
	if rule, chosen := v[basalRule.Name]; chosen && rule == adhoc {
		return "basal_rule is adhoc"
	}
	return ""
}

func names(params ...model.Param) (list []string) {
	for _, p := range params {
		list = append(list, p.Name)
	}
	return list
}

func checkBasal(v model.Values) error {
	if batch, objects := v.Int("basal_batch"), v.Int("basal_samples"); batch > objects {
		return fmt.Errorf("%d basal_samples do not fill one basal_batch of %d; raise the first or lower the second", objects, batch)
	}
	return nil
}

// checkTask refuses a task of n classes that cannot be made; knob is what to lower.
func checkTask(v model.Values, n int, knob string) error {
	if n > datasets.CDFAMaxClasses {
		return fmt.Errorf("%d classes are too many: only about %d contexts of 9 inputs in 60 can be drawn that share at most 3; lower %s",
			n, datasets.CDFAMaxClasses, knob)
	}
	return checkBasal(v)
}
