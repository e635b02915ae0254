package chart

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// drawNeuron draws a pyramidal cell: the tuft, the trunk with its Ca²⁺ zone, the
// soma and the basal dendrites.
func drawNeuron(a Area, n model.Neuron) Plot {
	width := min(a.W, 4*a.H) | 1 // odd, so that the trunk stands in the middle
	a = a.Sub((a.W-width+1)/2, 0, width, a.H)
	middle, soma := a.W/2, a.H-1-max(a.H/6, min(a.H/5, 1))
	nexus := max(min(soma*2/3, soma-2), soma/2)
	centre := func(col, row int) spot {
		return spot{(float64(col) + 0.5) / float64(a.W), 1 - (float64(row)+0.5)/float64(a.H)}
	}
	// Spiking branches are drawn last, so that they keep the cells they share.
	for _, spiking := range []bool{false, true} {
		for i, b := range n.Branches {
			if b.Spike == spiking {
				drawBranch(a, centre(middle, nexus), i, len(n.Branches), b)
			}
		}
	}
	trunk, body := a.Muted(), a.Muted()
	trunkGlyph, zoneGlyph, somaGlyph := '│', '◇', '△'
	if n.Soma {
		body, somaGlyph = Style{Bold: true}, '▲'
	}
	if n.Calcium {
		trunk, trunkGlyph, zoneGlyph = a.Tone(model.Red).Strong(), '┃', '◆'
	}
	for down := 1; soma+down < a.H; down++ {
		a.Set(middle-down, soma+down, '╱', a.Muted())
		a.Set(middle, soma+down, '│', a.Muted())
		a.Set(middle+down, soma+down, '╲', a.Muted())
	}
	a.Sub(middle, nexus, 1, soma-nexus).Fill(trunkGlyph, trunk)
	a.Set(middle, nexus, zoneGlyph, trunk)
	a.Set(middle, soma, somaGlyph, body)
	a.Print(middle+2, min(nexus+1, soma-1), "Ca²⁺", trunk)
	a.Print(middle+2, soma, "soma", body)
	return Plot{Area: a, Read: func(_, _ int) string {
		levels := make([]string, len(n.Branches))
		for i, b := range n.Branches {
			levels[i] = fmt.Sprintf("branch %d: %s", i+1, numeric.Short(b.Level))
		}
		return strings.Join(levels, " · ")
	}}
}

// drawBranch draws branch i of n as a limb that curves out and up from the nexus.
func drawBranch(a Area, nexus spot, i, n int, b model.Branch) {
	const segments = 6
	spread := (float64(i)+0.5)/float64(n) - 0.5
	tip := spot{0.5 + spread, 1 - 0.9/float64(a.H)}
	p := pen{style: a.Faded(model.Nth(i), 0.7), stamp: a.slant(spread)}
	if b.Level > 0 {
		// A few levels only, so that a steady branch does not redraw its rows.
		p.style = a.Faded(model.Nth(i), 0.7-0.15*math.Round(3*min(b.Level, 1)))
	}
	if b.Spike {
		p.style = a.Tone(model.Nth(i)).Strong()
	}
	from := nexus
	for k := 1; k <= segments; k++ {
		t := float64(k) / segments
		to := spot{nexus.x + (tip.x-nexus.x)*t*(2-t), nexus.y + (tip.y-nexus.y)*t*(0.4+0.6*t)}
		a.stroke(from, to, p, false)
		from = to
	}
	if col := slot(tip.x, a.W); b.Spike {
		a.Set(col, 0, '✦', p.style)
	} else if 3*n <= a.W {
		a.Print(col, 0, strconv.Itoa(i+1), a.Faded(model.Nth(i), 0.3))
	}
}

// slant returns the ASCII glyph of a limb that leans this way; 0 where dots can be used.
func (a Area) slant(lean float64) rune {
	switch {
	case !a.ASCII:
		return 0
	case lean < -0.05:
		return '\\'
	case lean > 0.05:
		return '/'
	}
	return '|'
}
