package coincidence

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

func (m *parameterMap) stage() string {
	pass := m.finishedPasses()
	if pass == passes {
		return fmt.Sprintf("All %d runs are finished.", mapCells)
	}
	doing := "are being tested"
	if testing, before, _ := m.schedule.at(m.steps); !testing {
		doing = "are learning, and have seen " + numeric.Percent(float64(before)/float64(m.schedule.training)) + " of their samples"
	}
	return fmt.Sprintf("Each cell of the maps is a whole run. In pass %d of %d, the next %d runs %s.", pass+1, passes, mapCells/passes, doing)
}

// Answer implements [model.Answerer]. It reads the middle row of the maps.
func (m *parameterMap) Answer(model.Metrics) string {
	if m.finishedPasses() < passes {
		return fmt.Sprintf("It is too early to say: %d of the %d runs are finished.", len(m.finished())*len(mapVariants), mapCells)
	}
	q := quantitiesOf(m.task.outputs)[0]
	var limits [ruleCount][2]string
	failures := 0
	for rule := range ruleCount {
		for kind := range kindNames {
			if last, found := m.lastSuccess(q, rule, kind); found {
				limits[rule][kind] = numeric.Digits(last.scale(), 2)
			} else {
				failures++
			}
		}
	}
	distractors := countDistractors(distractorsIn(middleRow, m.task.inputs))
	if failures > 0 {
		return fmt.Sprintf("Even without distraction, %s does not pass %s in %d of the 4 pairings of neuron and rule.", q.label, q.write(q.halfway()), failures)
	}
	return fmt.Sprintf("With %s, %s stays above %s up to s = %s under %s and %s under %s; in the point neuron, up to %s and %s.",
		distractors, q.label, q.write(q.halfway()),
		limits[hebbRule][compartment], m.ruleName(hebbRule), limits[bcmRule][compartment], m.ruleName(bcmRule),
		limits[hebbRule][point], limits[bcmRule][point])
}

// lastSuccess returns the site of the middle row up to which a quantity stays above
// halfway. It reports false if even the first site fails.
func (m *parameterMap) lastSuccess(q quantity, rule learningRule, kind int) (last site, found bool) {
	for at := site(middleRow * mapCols); at.row() == middleRow && m.value(q, at, rule, kind) > q.halfway(); at++ {
		last, found = at, true
	}
	return last, found
}

// ruleName tells a rule with typed terms from the paper's.
func (m *parameterMap) ruleName(rule learningRule) string {
	if m.runs[0].neuronsOf(2 * int(rule))[0].typed.Typed() {
		return "new " + ruleNames[rule]
	}
	return ruleNames[rule]
}

// example returns the site of the latest pass that is nearest to the single presets' setting.
func (m *parameterMap) example() (site, *siteRun) {
	sites := m.order[min(m.finishedPasses(), passes-1)*sitesPerPass:][:sitesPerPass]
	at, _ := firstSite.nearest(sites)
	return at, &m.runs[slices.Index(sites, at)]
}

func (m *parameterMap) circuitPanel() model.Panel {
	at, run := m.example()
	c := run.circuit(&m.settings)
	if testing, _, _ := m.schedule.at(m.steps); testing || m.finishedPasses() == passes {
		c.Basal[0].Fixed, c.Basal[0].Learning.Text = true, "these have learnt"
	}
	return diagram.Panel("One run, at s = "+numeric.Digits(at.scale(), 2), "The compartment neuron of one cell of the maps. "+circuitRead, c)
}

// Probes implements [model.Probed], for the run that the circuit shows.
func (m *parameterMap) Probes() []model.Probe {
	_, run := m.example()
	probes := run.Probes()
	for i := range probes {
		probes[i].Help = "At one site of each pass, Hebb before BCM. " + probes[i].Help
	}
	return probes
}
