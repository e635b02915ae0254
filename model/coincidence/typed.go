package coincidence

import (
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// basalLayout has one row for each neuron, which runs along its inputs.
var basalLayout = formula.Layout{
	Scalars: []string{"y", "y_mean", "threshold", "Ip", "Id"},
	Rows:    []string{"x", "x_mean", "w"},
}

func basalSite(v model.Values, bcm bool) model.Site {
	site := rules.LeakyStepSite(bcm, bcmCentreParam.Of(v))
	site.Slow = func(rule *model.SiteRule) string {
		if rule.Compile(basalLayout).IsLinear() {
			return ""
		}
		return "the neurons are simulated along the task's own directions, and a rule that is not linear in x, x_mean and w, " +
			"or keeps a trace of them, must be taken to the synapses and back in every step"
	}
	return site
}

func comparisonSites(v model.Values) []model.Site {
	return []model.Site{basalSite(v, ruleParam.Of(v) == bcmRule)}
}

// mapRuleSites are in the order of the learning rules. A map shows both side by side, so
// its BCM cells are a site of their own.
func mapRuleSites(v model.Values) []model.Site {
	bcm := basalSite(v, true)
	bcm.Name = ruleKeys[bcmRule]
	return []model.Site{hebbRule: basalSite(v, false), bcmRule: bcm}
}

// Follow gives the rule to both kinds of neuron.
func (c *comparison) Follow(sites []*model.SiteRule) {
	c.rule = sites[0]
	program := c.rule.Compile(basalLayout)
	c.use(program, program)
}

func (m *parameterMap) Follow(sites []*model.SiteRule) {
	hebb, bcm := sites[hebbRule].Compile(basalLayout), sites[bcmRule].Compile(basalLayout)
	for i := range m.runs {
		m.runs[i].use(hebb, bcm)
	}
}

// synapseRows is working space for a rule that must see each synapse's own values.
type synapseRows struct {
	x, mean, w []float64
	change     []float64 // as coordinates again
	hasInput   bool      // x and mean are those of the latest sample
}

func (g *neuronGroup) use(hebb, bcm *formula.Program) {
	for i := range g.neurons {
		n, program := &g.neurons[i], hebb
		if n.bcm {
			program = bcm
		}
		n.typed.Use(program, 1, g.task.inputs)
		n.readsApical = program != nil && program.Uses("Id")
	}
	if hebb != nil || bcm != nil {
		row := func() []float64 { return make([]float64, g.task.inputs) }
		g.synapses = synapseRows{x: row(), mean: row(), w: row(), change: row()}
	}
}

// learnTyped applies a typed rule to neuron i.
func (g *neuronGroup) learnTyped(s *settings, i int) {
	n := &g.neurons[i]
	n.typed.Load(0, n.rate, n.meanRate, n.threshold(s), n.current, g.apicalSideOf(i).atSoma)
	// Inputs and weights are stored as coordinates along the task's directions. A linear
	// rule gives the same result in any coordinates, but no other rule does.
	if n.typed.Linear() {
		n.typed.AddTo(n.weights, s.step.Eta, g.input.X, g.input.Mean, n.weights)
		return
	}
	rows := g.atSynapses(n)
	g.task.directions.Coordinates(rows.change, n.typed.Sum(rows.x, rows.mean, rows.w))
	kernel.Axpy(s.step.Eta, rows.change, n.weights)
}

// atSynapses returns the input, its mean and a neuron's weights, synapse by synapse.
func (g *neuronGroup) atSynapses(n *neuron) *synapseRows {
	rows, directions := &g.synapses, &g.task.directions
	// The neurons of a group share their input, so the first to ask in a step converts it.
	if !rows.hasInput {
		directions.Vectors(rows.x, g.input.X)
		directions.Vectors(rows.mean, g.input.Mean)
		rows.hasInput = true
	}
	directions.Vectors(rows.w, n.weights)
	return rows
}

// blameTyped returns the error for a neuron whose current ran away under a typed rule.
func (g *neuronGroup) blameTyped(n *neuron) error {
	rows := g.atSynapses(n)
	return model.NotFinite("the basal current, whose weights are driven most by " + n.typed.Largest(rows.x, rows.mean, rows.w) + ",")
}
