package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/diagram"
)

var (
	ruleTitles   = []string{twoSiteRule: "two sites", bcmRule: "BCM", hebbRule: "Hebb"}
	patternNames = [...]string{"left", "right", "top", "bottom"} // the side that is bright
	patternTones = [...]model.Tone{model.Blue, model.Teal, model.Orange, model.Yellow}

	// The names of the rules and the patterns in exported files.
	ruleCSVNames    = []string{twoSiteRule: "2-site", bcmRule: "BCM", hebbRule: "Hebb"}
	patternCSVNames = [...]string{"V+", "V−", "H+", "H−"}
)

// title names a rule's pair of cells.
func (c *coherent) title(rule learningRule) string {
	if rule == twoSiteRule && c.twoSite.oneSite {
		return "one site"
	}
	return ruleTitles[rule]
}

func (c *coherent) View() model.View {
	view := c.stage()
	view.Panels = []model.Panel{c.circuit(), c.fieldsPanel(), c.selectivityPanel(), c.inputsPanel(), c.responsesPanel(), c.marginsPanel()}
	return view
}

// stage describes the phase of the run, and sets the pace. It slows down while the
// edges compete, because that is decided within about 1,500 steps.
func (c *coherent) stage() model.View {
	margins := c.leftMargins()
	horizontal, vertical := c.selectivity(twoSiteRule)
	switch gap := slices.Min(margins[:]); {
	case gap > 0:
		return model.View{Stage: fmt.Sprintf("Every edge sets off a learning event, so none is favoured. The threshold has %.2f still to climb.", gap), Hurry: 1.5}
	case max(horizontal, vertical) > 0.9 && horizontal > vertical:
		return model.View{Stage: "A horizontal edge has won. That is the kind that the two cells can share.", Hurry: 3}
	case max(horizontal, vertical) > 0.9:
		return model.View{Stage: "A vertical edge has won, although the two cells do not share those.", Hurry: 3}
	case c.step > coherentLength/2:
		return model.View{Stage: "No edge has won outright.", Hurry: 3}
	}
	return model.View{Stage: "The edges compete: a cell learns what it sees while its partner is most active.", Hurry: 0.5}
}

// learnt says in words which edge a rule's cells tell apart, and how well.
func (c *coherent) learnt(rule learningRule) string {
	switch horizontal, vertical := c.selectivity(rule); {
	case max(horizontal, vertical) < 0.5:
		return "neither edge"
	case horizontal > vertical:
		return fmt.Sprintf("the horizontal edge (%s)", numeric.Percent(horizontal))
	default:
		return fmt.Sprintf("the vertical edge (%s)", numeric.Percent(vertical))
	}
}

// Answer implements [model.Answerer].
func (c *coherent) Answer(m model.Metrics) string {
	if c.twoSite.oneSite {
		return fmt.Sprintf("With one site the cells learnt %s, and %s of a cell's output comes from its partner.", c.learnt(twoSiteRule), numeric.Percent(m[teacherShare.Name]))
	}
	return fmt.Sprintf("Cells that teach each other learnt %s. Alone, BCM learnt %s, and Hebb %s.", c.learnt(twoSiteRule), c.learnt(bcmRule), c.learnt(hebbRule))
}

// circuit draws the left two-site cell, with its partner on its apical side.
func (c *coherent) circuit() model.Panel {
	stream := func(cell int, who string) model.Pathway {
		x, sees := make([]float64, streamPixels), "a patch of its own"
		if c.step > 0 {
			x, sees = c.input(cell), "a vertical edge"
			if shown := c.shown[cell]; shown == datasets.BrightTop || shown == datasets.BrightBottom {
				sees = "a horizontal edge"
			}
		}
		p := c.twoSite.basalPathway(int(twoSiteRule), cell, x, streamSide, slices.Max(c.patterns[0][:]))
		p.Input.Text = who + " sees " + sees
		return p
	}
	partner, tuft := stream(1, "its partner"), c.twoSite.tuft(0.5)
	partner.Input.More = "Its activity excites this cell's " + tuft.Name + "."
	tuft.Name, tuft.Weights, tuft.Synapses = "partner's weights", partner.Dendrites[0].Weights, partner.Dendrites[0].Synapses
	partner.Learning, partner.Dendrites = model.Caption{}, []model.Dendrite{tuft}

	circuit := c.twoSite.circuitWith(stream(0, "this cell"), partner, causeIf(c.coupling, "an active partner"))
	circuit.Output.More = "Only horizontal edges are tied between the two patches."
	circuit.Output.Text = "learnt: " + c.learnt(twoSiteRule)
	return diagram.Panel("The left cell and its partner", circuitRead, circuit)
}

func (c *coherent) Probes() []model.Probe { return c.twoSite.probes() }

func (c *coherent) pixelScale(label string) model.Scale {
	low, high := slices.Min(c.patterns[0][:]), slices.Max(c.patterns[0][:])
	return model.Scale{Label: label, Range: declare.Span(low, high), Signed: low < 0}
}

func (c *coherent) fieldsPanel() model.Panel {
	var tiles []model.Grid
	for rule := range ruleCount {
		for cell := range c.shown {
			tile := c.pair(rule).tile(cell, streamSide)
			tile.Title, tile.CSVName = c.title(rule), ruleCSVNames[rule]
			tile.Flash = rule == twoSiteRule && c.twoSite.event[cell]
			tiles = append(tiles, tile)
		}
	}
	return model.Panel{
		Kind: model.Tiles, ID: "fields", Title: "Weights of both cells, by rule", Wide: true,
		Read:  "Each rule trains a left and a right cell on the same stimuli. A tile is one cell's basal weights.",
		Grids: tiles, Scale: c.pixelScale("weight"),
	}
}

func (c *coherent) inputsPanel() model.Panel {
	var tiles []model.Grid
	for cell, side := range []string{"L: ", "R: "} {
		tile := model.Grid{Title: [...]string{"left cell", "right cell"}[cell], CSVName: side + "none", Rows: streamSide, Cols: streamSide, Values: make([]float64, streamPixels)}
		if c.step > 0 {
			tile.CSVName = side + patternCSVNames[c.shown[cell]]
			copy(tile.Values, c.input(cell))
		}
		tiles = append(tiles, tile)
	}
	return model.Panel{
		Kind: model.Tiles, ID: "inputs", Title: "What the two cells see now",
		Read:  "Each cell sees an edge of its own. Only for horizontal edges is the bright side tied between the two.",
		Grids: tiles, Scale: c.pixelScale("input"),
	}
}

func (c *coherent) selectivityPanel() model.Panel {
	shared := model.Series{Name: "horizontal (shared)", Tone: model.Orange, Y: make([]float64, len(ruleTitles))}
	common := model.Series{Name: "vertical (common)", Tone: model.Blue, Y: make([]float64, len(ruleTitles))}
	titles := make([]string, ruleCount)
	for rule := range ruleCount {
		titles[rule] = c.title(rule)
		shared.Y[rule], common.Y[rule] = c.selectivity(rule)
	}
	return model.Panel{
		Kind: model.Bars, ID: "selectivity", Title: "What each rule tells apart",
		Read: "A long bar means that the cells respond to that edge when one side is bright, and not when the other is.",
		X:    model.Axis{Label: "selectivity", Range: declare.Span(0, 1), Grow: true, Percent: true}, Y: model.Axis{Names: titles, CSVNames: ruleCSVNames},
		Series: []model.Series{shared, common},
	}
}

func (c *coherent) responsesPanel() model.Panel {
	var series []model.Series
	for p, name := range patternNames {
		series = append(series, inCSV(patternCSVNames[p], c.responses[c.reported].Series(p, name, patternTones[p])))
	}
	panel := timeChart("responses", "Response to each bright side",
		"The basal response of the left cell ("+c.title(c.reported)+") to each of the four patterns. Top and bottom are the horizontal edges.",
		coherentLength, model.Axis{Label: "response", CSVName: "activity A", Range: declare.Span(0, 1), Grow: true}, series...)
	panel.OverSeeds = model.OneSeed // which side a cell comes to prefer is chance
	return panel
}

func (c *coherent) marginsPanel() model.Panel {
	var series []model.Series
	for s, shown := range stimulusPairs {
		series = append(series, inCSV(patternCSVNames[shown[1]], c.margins.Series(s, patternNames[shown[1]], patternTones[shown[1]])))
	}
	panel := timeChart("margins", "Apical potential less threshold",
		"A stimulus above 0 makes the left cell learn. Each of the six is named after the side that is bright for its partner.",
		coherentLength, model.Axis{Label: "margin", CSVName: "D − Θ", Range: declare.Span(-1, 1), Grow: true}, series...)
	panel.Kind = model.Scatter // the lines must share an axis to be compared
	panel.Guides = []model.Guide{{Label: "threshold", Tone: model.Red}}
	return panel
}
