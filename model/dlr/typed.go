package dlr

import (
	"cmp"
	"math"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

func clusterSites(model.Values) []model.Site { return []model.Site{rules.DLRSite()} }

func logicSites(model.Values) []model.Site { return []model.Site{rules.BranchDLRSite()} }

// tableSites has the signals of several branches even if there is one, whose f and F are then q.
func tableSites(v model.Values) []model.Site {
	site := rules.BranchDLRSite()
	if tableBranchesParam.Of(v) == 1 {
		site.Terms = rules.DLRSite().Terms
	}
	return []model.Site{site}
}

// branchLayout has one row for each branch, which runs along its inputs. The scalars
// are in the order of the site's signals: z, q and u, and with several branches f, g and F.
func branchLayout(site model.Site) formula.Layout {
	layout := formula.Layout{Rows: []string{"x", "w"}}
	for _, signal := range site.Signals[len(layout.Rows):] {
		layout.Scalars = append(layout.Scalars, signal.Name)
	}
	return layout
}

// compile returns the program for a rule, or nil if it is the paper's.
func compile(rule *model.SiteRule) *formula.Program { return rule.Compile(branchLayout(rule.Site)) }

// largestWeight counts as diverged. It leaves room for sums in single precision.
const largestWeight = 1e30

// branchRule is the rule in force on a group of branches.
type branchRule struct {
	declared *model.SiteRule `clone:"shadowcopy"`
	typed    formula.Evaluator
	runaway  string // names the term that drove a weight past largestWeight
}

func (r *branchRule) use(declared *model.SiteRule, program *formula.Program, branches, inputs int) {
	r.declared = declared
	r.typed.Use(program, branches, inputs)
}

// apply changes the weights of the branch that is loaded, with the step size and the floor of step.
func (r *branchRule) apply(step rules.DLR, w, x []float64) {
	for j, sum := range r.typed.Sum(x, w) {
		next := w[j] + step.Eta*sum
		switch {
		case step.NonNegative && next < 0:
			w[j] = 0
		case math.Abs(next) < largestWeight:
			w[j] = next
		case r.runaway == "":
			r.runaway = "a weight, driven most by " + r.typed.Largest(x, w) + ","
		}
	}
}

// failure returns an error if a typed rule has diverged.
func (r *branchRule) failure() error {
	if r.runaway == "" && r.typed.Failure() == "" {
		return nil
	}
	return model.NotFinite(cmp.Or(r.typed.Failure(), r.runaway))
}

// signalsAt names all that one synapse knows, given the scalars of its branch.
func (r *branchRule) signalsAt(branch, input int, x, w float64, scalars ...float64) map[string]float64 {
	signals := r.typed.Traces(branch, input)
	signals["x"], signals["w"] = x, w
	for i, name := range branchLayout(r.declared.Site).Scalars {
		signals[name] = scalars[i]
	}
	return signals
}

// Follow leaves the perceptron its own rule.
func (s *clusterSim) Follow(sites []*model.SiteRule) {
	s.rule.use(sites[0], compile(sites[0]), 1, len(s.w))
}

func (s *tableSim) Follow(sites []*model.SiteRule) {
	s.rule.use(sites[0], compile(sites[0]), len(s.f), len(s.x))
}

func (s *logicSim) Follow(sites []*model.SiteRule) { follow(sites[0], s.neuron) }

func (s *gridSim) Follow(sites []*model.SiteRule) { follow(sites[0], s.neurons...) }

func follow(declared *model.SiteRule, neurons ...*logicNeuron) {
	program := compile(declared)
	withoutError := branchLayout(declared.Site)
	withoutError.Fixed = map[string]float64{"g": 0}
	restless := program != nil && !declared.Compile(withoutError).IsZero()
	needsQ := program != nil && program.Uses("q")
	for _, n := range neurons {
		n.inForce.use(declared, program, len(n.branches), len(n.x))
		n.restless, n.needsQ = restless, needsQ
	}
}
