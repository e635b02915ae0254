package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

func ruleParams(eta float64) model.Params {
	return model.Params{
		{
			Name: "learning_rate", Symbol: "η", Label: "learn rate", Default: eta, Origin: model.FromPaper,
			Slider: declare.Span(eta/250, 2*eta), Limits: declare.Span(0, 1), Log: true,
			Help: "The size of a learning step.",
		}, {
			Name: "weight_rule", Label: "weight rule", Kind: model.Choice, Choices: []string{"softplus", "clip"},
			Origin: model.FromCode, Restarts: true,
			Help: "How weights stay positive: softplus, as the authors ran it, or the printed clip at 0, which needs a far smaller η.",
		}, {
			Name: "variance_term", Label: "variance term", Kind: model.Switch, Default: 1, Origin: model.FromPaper,
			Help: "Whether the rule also matches the neuron's confidence to its errors, or only corrects its mean.",
		},
	}
}

var couplingFactorParam = model.Param{
	Name: "coupling_factor", Label: "factor a", Kind: model.Choice, Choices: []string{"eq8", "eq4", "eq18"}, Origin: model.FromPaper,
	Help: "The rule's leading factor: gsd/(gds + gd) from eq 8, which makes it the gradient; 1, as in eq 4; or gsd/(gds + gsd), as printed under eq 18.",
	Idle: func(v model.Values) string {
		if math.IsInf(min(v.Float("coupling_sd"), v.Float("coupling_ds")), 1) {
			return "the coupling is infinite"
		}
		return ""
	},
}

// rule is the gradient rule, or one of the forms in which the paper prints it.
type rule struct {
	rules.Bayes
	factor float64 // if not 0, it takes the place of a
}

func newRule(v model.Values, cell *dendrite.ConductanceCell) rule {
	r := rule{Bayes: rules.Bayes{MeanOnly: !v.Bool("variance_term")}}
	if !math.IsInf(cell.ToSoma, 1) {
		r.factor = [...]float64{0, 1, cell.ToSoma / (cell.ToDendrite + cell.ToSoma)}[v.Int("coupling_factor")]
	}
	return r
}

// sees returns a dendrite as the rule takes it to be.
func (r rule) sees(d dendrite.Opinion) dendrite.Opinion {
	if r.factor != 0 {
		d.Forward = r.factor
	}
	return d
}

func newWeights(v model.Values, start []float64) rules.PositiveWeights {
	if v.Bool("weight_rule") {
		return rules.NewClippedWeights(start)
	}
	return rules.NewSoftplusWeights(start)
}
