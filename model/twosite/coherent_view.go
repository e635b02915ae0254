package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	ruleTitles   = []string{twoSiteRule: "2-site", bcmRule: "BCM", hebbRule: "Hebb"}
	patternNames = [...]string{"V+", "V−", "H+", "H−"}
	patternTones = [...]model.Tone{model.Blue, model.Teal, model.Orange, model.Yellow}
)

func (c *coherent) View() model.View {
	view := c.stage()
	view.Panels = []model.Panel{c.fieldsPanel(), c.selectivityPanel(), c.inputsPanel(), c.responsesPanel(), c.marginsPanel()}
	return view
}

// stage describes the phase of the run, and sets the pace. It slows down while the
// edges compete, because that is decided within about 1,500 steps.
func (c *coherent) stage() model.View {
	margins := c.leftMargins()
	horizontal, vertical := c.selectivity(twoSiteRule)
	switch {
	case slices.Min(margins[:]) > 0:
		// Every stimulus still sets off an event, so none is favoured.
		return model.View{Stage: fmt.Sprintf("waiting for Θ to climb to D: %.2f to go", slices.Min(margins[:])), Hurry: 1.5}
	case max(horizontal, vertical) > 0.9 && horizontal > vertical:
		return model.View{Stage: "the shared, horizontal edge has won", Hurry: 3}
	case max(horizontal, vertical) > 0.9:
		return model.View{Stage: "the common, vertical edge has won", Hurry: 3}
	case c.step > coherentLength/2:
		return model.View{Stage: "no edge has won outright", Hurry: 3}
	}
	return model.View{Stage: "the edges compete for learning events", Hurry: 0.5}
}

func (c *coherent) pixelScale(label string) model.Scale {
	low, high := slices.Min(c.patterns[0][:]), slices.Max(c.patterns[0][:])
	return model.Scale{Label: label, Range: declare.Span(low, high), Signed: low < 0}
}

func (c *coherent) fieldsPanel() model.Panel {
	var tiles []model.Grid
	for rule := range ruleCount {
		for cell := range c.shown {
			tile := c.pair(rule).tile(cell, streamSide)
			tile.Title = ruleTitles[rule]
			tile.Flash = rule == twoSiteRule && c.twoSite.event[cell]
			tiles = append(tiles, tile)
		}
	}
	return model.Panel{
		Kind: model.Tiles, ID: "fields", Title: "Left and right field, by rule", Wide: true,
		Read:  "Each rule trains a left and a right cell on the same stimuli; a two-site cell flashes at a learning event.",
		Grids: tiles, Scale: c.pixelScale("weight"),
	}
}

func (c *coherent) inputsPanel() model.Panel {
	var tiles []model.Grid
	for cell, side := range []string{"L: ", "R: "} {
		tile := model.Grid{Title: side + "none", Rows: streamSide, Cols: streamSide, Values: make([]float64, streamPixels)}
		if c.step > 0 {
			tile.Title = side + patternNames[c.shown[cell]]
			copy(tile.Values, c.input(cell))
		}
		tiles = append(tiles, tile)
	}
	return model.Panel{
		Kind: model.Tiles, ID: "inputs", Title: "What the two cells see now",
		Read:  "Vertical edges (V) are commoner, but only horizontal ones (H) have the same contrast (+ or −) in both streams.",
		Grids: tiles, Scale: c.pixelScale("input"),
	}
}

func (c *coherent) selectivityPanel() model.Panel {
	shared := model.Series{Name: "horizontal (shared)", Tone: model.Orange, Y: make([]float64, len(ruleTitles))}
	common := model.Series{Name: "vertical (common)", Tone: model.Blue, Y: make([]float64, len(ruleTitles))}
	for rule := range ruleCount {
		shared.Y[rule], common.Y[rule] = c.selectivity(rule)
	}
	return model.Panel{
		Kind: model.Bars, ID: "selectivity", Title: "What each rule tells apart",
		Read: "A long bar means that the cells respond to one contrast of that edge and not to the other.",
		X:    model.Axis{Label: "selectivity", Range: declare.Span(0, 1), Grow: true}, Y: model.Axis{Names: ruleTitles},
		Series: []model.Series{shared, common},
	}
}

func (c *coherent) responsesPanel() model.Panel {
	var series []model.Series
	for p, name := range patternNames {
		series = append(series, c.responses[c.reported].Series(p, name, patternTones[p]))
	}
	return timeChart("responses", "Left "+ruleTitles[c.reported]+" cell's responses",
		"All four patterns drive the cell alike until one takes off; V is vertical, H horizontal, and the sign is the contrast.",
		coherentLength, model.Axis{Label: "activity A", Range: declare.Span(0, 1), Grow: true}, series...)
}

func (c *coherent) marginsPanel() model.Panel {
	var series []model.Series
	for s, shown := range stimulusPairs {
		series = append(series, c.margins.Series(s, patternNames[shown[1]], patternTones[shown[1]]))
	}
	panel := timeChart("margins", "Left cell's margin D − Θ",
		"A stimulus above 0 sets off a learning event; each of the six is coloured by what the right cell sees.",
		coherentLength, model.Axis{Label: "D − Θ", Range: declare.Span(-1, 1), Grow: true}, series...)
	panel.Guides = []model.Guide{{Tone: model.Red}}
	return panel
}
