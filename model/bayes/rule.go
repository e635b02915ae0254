package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

// weightRule is the way in which weights are kept positive.
type weightRule int

const (
	softplusWeights weightRule = iota
	clippedWeights
)

// couplingFactor is the leading factor a of the rule, which the paper gives in three forms.
type couplingFactor int

const (
	exactFactor   couplingFactor = iota // gsd/(gds + gd), from eq 8
	unitFactor                          // 1, as in eq 4
	printedFactor                       // gsd/(gds + gsd), as printed under eq 18
)

var (
	weightRuleParam = declare.Choice[weightRule]{
		Name: "weight_rule", Label: "weight rule",
		Choices:      []string{softplusWeights: "softplus", clippedWeights: "clip"},
		ChoiceLabels: []string{softplusWeights: "softplus", clippedWeights: "clip at 0"},
		Origin:       model.FromCode, Restarts: true,
		Help: "How weights stay positive: softplus, as the authors ran it, or the printed clip at 0, which needs a far smaller η.",
	}
	varianceTermParam = declare.Switch{
		Name: "variance_term", Label: "variance term", Default: declare.On, Origin: model.FromPaper,
		Help: "Whether the rule also matches the neuron's confidence to its errors, or only corrects its mean.",
	}
	couplingFactorParam = declare.Choice[couplingFactor]{
		Name: "coupling_factor", Label: "rule's factor", Origin: model.FromPaper,
		Choices:      []string{exactFactor: "eq8", unitFactor: "eq4", printedFactor: "eq18"},
		ChoiceLabels: []string{exactFactor: "as in eq 8", unitFactor: "as in eq 4", printedFactor: "as eq 18"},
		Help:         "The rule's leading factor: gsd/(gds + gd) from eq 8, which makes it the gradient; 1, as in eq 4; or gsd/(gds + gsd), as printed under eq 18.",
		Idle: func(v model.Values) string {
			if math.IsInf(toSomaParam.Of(v), 1) && math.IsInf(toDendriteParam.Of(v), 1) {
				return "the coupling is infinite"
			}
			return ""
		},
		Wake: func(model.Values) model.Values { return toSomaParam.To(10) },
	}
)

// newLearningRateParam declares a learning rate whose slider suits the default eta.
func newLearningRateParam(eta float64) declare.Real {
	return declare.Real{
		Name: "learning_rate", Symbol: "η", Label: "learn rate", Default: eta, Origin: model.FromPaper,
		Slider: declare.Span(eta/250, 2*eta), Limits: declare.Span(0, 1), Log: true,
		Help: "The size of a learning step.",
	}
}

// rule is the gradient rule, or one of the forms in which the paper prints it.
type rule struct {
	rules.Bayes
	factor float64 // replaces each dendrite's own factor a; 0 for the exact gradient
}

func newRule(v model.Values, cell *dendrite.ConductanceCell) rule {
	r := rule{Bayes: rules.Bayes{MeanOnly: !varianceTermParam.Of(v)}}
	// With infinite coupling, all three forms of the factor are 1.
	if math.IsInf(cell.ToSoma, 1) {
		return r
	}
	switch couplingFactorParam.Of(v) {
	case exactFactor:
	// Each dendrite keeps its own factor.
	case unitFactor:
		r.factor = 1
	case printedFactor:
		r.factor = cell.ToSoma / (cell.ToDendrite + cell.ToSoma)
	}
	return r
}

// withFactor returns d with the factor a that the chosen form of the rule uses.
func (r rule) withFactor(d dendrite.Opinion) dendrite.Opinion {
	if r.factor != 0 {
		d.Forward = r.factor
	}
	return d
}

func newWeights(v model.Values, start []float64) rules.PositiveWeights {
	if weightRuleParam.Of(v) == clippedWeights {
		return rules.NewClippedWeights(start)
	}
	return rules.NewSoftplusWeights(start)
}
