package chart

import (
	"image"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/circuit"
)

// arms is the set of a cell's sides that wires leave by.
type arms uint8

const (
	armLeft arms = 1 << iota
	armRight
	armUp
	armDown
)

// The glyph for each set of arms.
var (
	lightWires = []rune(" ───│╯╰┴│╮╭┬│┤├┼")
	heavyWires = []rune(" ━━━┃┛┗┻┃┓┏┳┃┫┣╋")
)

// armTowards returns the side of a cell on which its neighbour lies, and the
// arrowhead that points there.
func armTowards(from, to image.Point) (arms, rune) {
	switch {
	case to.X < from.X:
		return armLeft, '◂'
	case to.X > from.X:
		return armRight, '▸'
	case to.Y < from.Y:
		return armUp, '▴'
	}
	return armDown, '▾'
}

// drawWires joins wires where they meet, and sends pulses along the lit ones.
func (a Area) drawWires(d circuit.Drawing, beat int) {
	joined := make(map[image.Point]arms)
	for _, wire := range d.Wires {
		cells := wire.Cells()
		for i := 1; i < len(cells); i++ {
			forward, _ := armTowards(cells[i-1], cells[i])
			back, _ := armTowards(cells[i], cells[i-1])
			joined[cells[i-1]] |= forward
			joined[cells[i]] |= back
		}
	}
	for _, wire := range d.Wires {
		a.drawWire(wire, joined)
	}
	for _, wire := range d.Wires {
		if wire.Lit {
			a.drawPulses(wire, d, joined, beat)
		}
	}
}

func (a Area) drawWire(wire circuit.Wire, joined map[image.Point]arms) {
	glyphs, style := lightWires, a.Faded(wire.Tone, 0.5)
	if wire.Lit {
		style = a.Tone(wire.Tone).Strong()
	}
	if wire.Lit || wire.Thick {
		glyphs = heavyWires
	}
	cells := wire.Cells()
	for _, at := range cells {
		switch {
		case wire.Dotted:
			a.Set(at.X, at.Y, '┊', style)
		case !wire.Lit && joined[at]&(armUp|armDown) != 0:
			// An upright stretch belongs to the cell, and to no one dendrite.
			a.Set(at.X, at.Y, glyphs[joined[at]], a.Tone(model.Muted))
		default:
			a.Set(at.X, at.Y, glyphs[joined[at]], style)
		}
	}
	if tip := cells[len(cells)-1]; wire.Arrow && wire.Lit {
		a.Set(tip.X, tip.Y, '▶', style)
	} else if wire.Arrow {
		a.Set(tip.X, tip.Y, '▷', style)
	}
}

// drawPulses puts arrowheads on a wire, which move on by a cell with each beat.
// They keep clear of junctions and of the stretch that has synapses.
func (a Area) drawPulses(wire circuit.Wire, d circuit.Drawing, joined map[image.Point]arms, beat int) {
	const spacing = 4
	cells := wire.Cells()
	lastSynapse := -1
	for _, s := range d.Synapses {
		if s.At.Y == cells[0].Y {
			lastSynapse = max(lastSynapse, s.At.X)
		}
	}
	for i := beat % spacing; i < len(cells)-1; i += spacing {
		at := cells[i]
		straight := joined[at] == armLeft|armRight || joined[at] == armUp|armDown
		if straight && at.X > lastSynapse+1 {
			_, head := armTowards(at, cells[i+1])
			a.Set(at.X, at.Y, head, a.Tone(wire.Tone).Strong())
		}
	}
}
