package export

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// drawNeuron draws a pyramidal cell. Each branch fills from its root as far as
// it is depolarised.
func drawNeuron(c draw.Canvas, n model.Neuron) {
	key := newPen(tickSize, muted)
	key.write(c, c.Min.X, c.Min.Y+22, "Coloured length: depolarisation, 0 to 1")
	key.write(c, c.Min.X, c.Min.Y+8, "Disc at the tip: a branch spike")
	c.Min.Y += 30

	height, x := c.Size().Y, c.Center().X
	soma, fork := vg.Point{X: x, Y: c.Y(0.14)}, vg.Point{X: x, Y: c.Y(0.43)}
	for i, b := range n.Branches {
		spread := min(0.5*float64(len(n.Branches)-1), 2.4)
		angle := spread * (float64(i)/float64(max(len(n.Branches)-1, 1)) - 0.5)
		along := vg.Point{X: vg.Length(1.5 * math.Sin(angle)), Y: vg.Length(math.Cos(angle))}.Scale(0.46 * height)
		drawBranch(c, b, i, len(n.Branches), fork, along)
	}
	for _, dx := range []vg.Length{-44, -18, 18, 44} {
		c.StrokeLine2(stroke(muted, 2), x+dx/4, soma.Y-10, x+dx, c.Min.Y+max(dx, -dx)/3)
	}
	c.StrokeLines(stroke(muted, 5), []vg.Point{soma, fork})

	site := func(at vg.Point, active bool, lit color.RGBA, on, off string) color.RGBA {
		if !active {
			lit, on = muted, off
		}
		newPen(labelSize, lit).write(c, at.X+30, at.Y-6, on)
		return lit
	}
	disc(c, site(fork, n.Calcium, tone(model.Red), "Ca²⁺ spike", "no Ca²⁺ spike"), fork, 11)
	c.FillPolygon(site(soma.Add(vg.Point{Y: 10}), n.Soma, tone(model.Orange), "soma active", "soma at rest"),
		[]vg.Point{{X: x - 22, Y: soma.Y - 14}, {X: x + 22, Y: soma.Y - 14}, {X: x, Y: soma.Y + 28}})
}

func drawBranch(c draw.Canvas, b model.Branch, i, count int, root, along vg.Point) {
	colour, tip := tone(model.Nth(i)), root.Add(along)
	width := min(6, 90/vg.Length(count))
	c.StrokeLines(stroke(faint, width), []vg.Point{root, tip})
	if b.Level > 0 {
		c.StrokeLines(stroke(colour, width), []vg.Point{root, root.Add(along.Scale(vg.Length(min(b.Level, 1))))})
	}
	if b.Spike {
		disc(c, colour, tip, 1.5*width)
	}
	if count > 16 {
		return
	}
	label := strconv.Itoa(i + 1)
	if count <= 8 && numeric.Finite(b.Level) {
		label += ": " + strconv.FormatFloat(b.Level, 'f', 2, 64)
	}
	at := root.Add(along.Scale(1.14))
	align := text.XAlignment(numeric.Clamp(float64(along.X)/400, -0.5, 0.5) - 0.5)
	newPen(labelSize, colour).aligned(align).write(c, at.X, at.Y, label)
}
