package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (b *bars) Controls() model.Params {
	degrees, cells := declare.Span(0, angles-1), declare.Span(0, float64(b.cells()))
	return model.Params{
		{
			Name: "orientation", Symbol: "φ", Label: "orientation", Unit: "°", Kind: model.Integer, Origin: model.Ours,
			Help:    "The bar's angle, anticlockwise from the horizontal.",
			Default: 45, Slider: degrees, Limits: degrees,
		},
		{
			Name: "apical", Label: "apical input", Kind: model.Switch, Default: 1, Origin: model.Ours,
			Help: "Give apical input with the bar. Without it, only a cell's own activity can set off an event.",
		},
		{
			Name: "strength", Symbol: "E", Label: "strength", Origin: model.Ours, Idle: idleWithoutApical,
			Help:    "The size of the apical input; below 0 it holds learning back.",
			Default: 1, Slider: declare.Span(-1, 1), Limits: declare.Span(-100, 100),
		},
		{
			Name: "cell", Label: "to cell", Kind: model.Integer, Origin: model.Ours, Idle: idleWithoutApical,
			Help:   "The cell that gets the apical input; 0 for all of them.",
			Slider: cells, Limits: cells,
		},
	}
}

func idleWithoutApical(v model.Values) string {
	if !v.Bool("apical") {
		return "apical is off"
	}
	return ""
}

func (b *bars) Inputs(s model.Stimulus) model.Inputs {
	levels := b.luminance(s.Controls.Int("orientation"))
	for _, k := range s.Flip {
		levels[k] = numeric.Indicator(levels[k] < 0.5)
	}
	return model.Inputs{Levels: levels[:], Columns: side}
}

func (b *bars) Present(s model.Stimulus) (string, error) {
	b.set.Draw(b.rng) // the bar that is replaced, so that later ones stay as they were
	b.image = [pixels]float64{}
	if levels := b.Inputs(s).Levels; b.unit && kernel.Dot(levels, levels) > 0 {
		kernel.AddToUnit(b.image[:], levels, 1)
	} else {
		copy(b.image[:], levels)
	}
	target, strength := s.Controls.Int("cell"), s.Controls.Float("strength")
	for i := range b.excitation {
		b.excitation[i] = strength * numeric.Indicator(s.Controls.Bool("apical") && (target == 0 || target == i+1))
	}
	b.respond()
	return fmt.Sprintf("Mean activity %s, highest %s (cell %d). %d of %d cells had a learning event.",
		numeric.Short(b.inhibition), numeric.Short(slices.Max(b.activity)), argmax(b.activity)+1, b.events, b.cells()), nil
}
