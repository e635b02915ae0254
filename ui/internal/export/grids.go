package export

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

const (
	colourBarRoom = 84
	gridTitleRoom = 18
)

func drawHeat(c draw.Canvas, p model.Panel, marks []int) {
	const gap = 14
	if len(p.Grids) == 0 {
		drawAxes(c, p)
		return
	}
	c.Max.X -= colourBarRoom
	if titled(p.Grids) {
		c.Max.Y -= gridTitleRoom
	}
	inner := withoutMargins(c, p)
	guideRoom := c.Max.Sub(inner.Max)
	c = inner

	// Only the first grid has a Y axis; all get frames of one size.
	n := vg.Length(len(p.Grids))
	first := newAxes(p, vg.Point{X: (c.Size().X - 55) / n, Y: c.Size().Y - 42})
	area := first.DataCanvas(c)
	axisRoom := area.Min.X - c.Min.X
	size := vg.Point{X: max((c.Size().X-axisRoom-gap*(n-1))/n, 1), Y: area.Size().Y}
	if g := p.Grids[0]; !first.fromTop && len(p.X.Names) == 0 && !p.X.Steps && (first.x.Range == first.y.Range || g.Rows == g.Cols) {
		side := min(size.X, size.Y)
		spare := vg.Point{X: n * (size.X - side), Y: size.Y - side}.Scale(0.5)
		c, size = draw.Crop(c, spare.X, -spare.X, spare.Y, -spare.Y), vg.Point{X: side, Y: side}
	}

	colours := newPalette(p)
	var f frame
	for k, g := range p.Grids {
		a := newAxes(p, size)
		a.X.Padding, a.Y.Padding = 0, 0
		slot := c
		slot.Max.X = c.Min.X + axisRoom + vg.Length(k)*(size.X+gap) + size.X
		if k > 0 {
			slot.Min.X = slot.Max.X - size.X
			a.hideY()
		}
		f = a.draw(slot)
		colours.paint(f.Canvas, g, f.fromTop)
		if f.fromTop && len(p.X.Names) > 0 {
			colours.writeValues(f, g)
		}
		f.drawGuides(p, marks)
		f.labelTop(p)
		for _, s := range g.Over {
			f.drawSeries(s, brush{colour: white, halo: 0.9})
			f.drawSeries(s, brush{colour: tone(s.Tone)})
		}
		f.drawNotes(p, k)
		title := newPen(labelSize, ink).bold().aligned(text.XCenter)
		title.write(c, f.Center().X, f.Max.Y+guideRoom.Y+gridTitleRoom/2+1, title.cut(g.Title, size.X+gap-2))
	}
	f.labelRight(p)
	colours.drawBar(c, c.Max.X+guideRoom.X, f.Min.Y, f.Max.Y)
}

// writeValues writes the numbers into a matrix whose cells are large enough.
func (p palette) writeValues(f frame, g model.Grid) {
	if f.Size().X < 34*vg.Length(g.Cols) || f.Size().Y < 22*vg.Length(g.Rows) {
		return
	}
	for i := range g.Rows * g.Cols {
		row, col, value := i/g.Cols, i%g.Cols, at(g.Values, i)
		if middle, ok := f.point(float64(col), float64(row)); ok && !math.IsNaN(value) {
			pen := newPen(tickSize, white).aligned(text.XCenter)
			if behind := scales.Ramp(p.span.Share(value), p.Signed, true); behind.G > 150 {
				pen.Color = ink
			}
			pen.write(f.Canvas, middle.X, middle.Y-0.2*tickSize, typeset(p.span.Format(value)))
		}
	}
}

// hideY keeps the ticks' places, and so the frame's height, but shows no Y axis.
func (a axes) hideY() {
	y := &a.Y
	var blank plot.ConstantTicks
	for _, t := range y.Tick.Marker.Ticks(0, 1) {
		if !t.IsMinor() {
			blank = append(blank, plot.Tick{Value: t.Value, Label: "\u200b"})
		}
	}
	y.Label.Text, y.Tick.Marker, y.Tick.Length, y.Width = "", blank, 0, 0
}

func titled(grids []model.Grid) bool {
	for _, g := range grids {
		if g.Title != "" {
			return true
		}
	}
	return false
}

func drawTiles(c draw.Canvas, p model.Panel) {
	if len(p.Grids) == 0 {
		return
	}
	c.Max.X -= colourBarRoom
	titleRoom := vg.Length(13)
	if len(p.Grids) <= 12 {
		titleRoom = 17
	}
	layout := layTiles(c.Size(), p.Grids, titleRoom)
	if !titled(p.Grids) || layout.tile.X < 24 || layout.tile.Y < 10 {
		layout = layTiles(c.Size(), p.Grids, 0)
	}
	whole := vg.Point{X: layout.pitch.X * vg.Length(layout.columns), Y: layout.pitch.Y * vg.Length(layout.rows)}
	corner := c.Center().Add(vg.Point{X: -whole.X / 2, Y: whole.Y / 2})
	colours, gap := newPalette(p), layout.pitch.X-layout.tile.X
	for k, g := range p.Grids {
		x := corner.X + vg.Length(k%layout.columns)*layout.pitch.X + gap/2
		y := corner.Y - vg.Length(k/layout.columns+1)*layout.pitch.Y + gap/2
		tile := draw.Canvas{Canvas: c.Canvas, Rectangle: box(x, y, x+layout.tile.X, y+layout.tile.Y)}
		colours.paint(tile, g, true)
		switch {
		case g.Flash:
			outline(c, stroke(tone(model.Red), gap*0.45), tile.Rectangle)
		case g.Tone != model.Ink:
			outline(c, stroke(tone(g.Tone), gap*0.3), tile.Rectangle)
		case p.Scale.Signed:
			outline(c, stroke(muted, 0.3), tile.Rectangle)
		}
		if layout.titleRoom > 0 {
			title := newPen(layout.titleRoom*0.77, tone(g.Tone)).aligned(text.XCenter)
			title.write(c, tile.Center().X, tile.Max.Y+layout.titleRoom/2+1, title.cut(g.Title, layout.pitch.X-1))
		}
	}
	half := max(whole.Y/2-gap/2, 80)
	colours.drawBar(c, corner.X+whole.X, c.Center().Y-half, c.Center().Y+half)
}

type tileLayout struct {
	columns, rows int
	tile, pitch   vg.Point
	titleRoom     vg.Length
}

// layTiles finds the number of columns that makes the tiles largest. Full rows
// are worth some size, since they often show an order.
func layTiles(room vg.Point, grids []model.Grid, titleRoom vg.Length) tileLayout {
	shape := min(max(vg.Length(grids[0].Rows)/vg.Length(max(grids[0].Cols, 1)), 0.125), 8)
	best := tileLayout{columns: len(grids), rows: 1}
	bestScore := vg.Length(0)
	for columns := 1; columns <= len(grids); columns++ {
		rows := (len(grids) + columns - 1) / columns
		across, down := room.X/vg.Length(columns), room.Y/vg.Length(rows)-titleRoom
		gap := min(min(across, down)/8, 8)
		width := min(across-gap, (down-gap)/shape)
		score := width
		if rows*columns == len(grids) {
			score *= 1.15
		}
		if score > bestScore {
			bestScore = score
			tile := vg.Point{X: width, Y: width * shape}
			best = tileLayout{columns, rows, tile, tile.Add(vg.Point{X: gap, Y: gap + titleRoom}), titleRoom}
		}
	}
	return best
}

// drawBar draws the colour scale in the room to the right of left.
func (p palette) drawBar(c draw.Canvas, left, bottom, top vg.Length) {
	const steps = 256
	bar := draw.Canvas{Canvas: c.Canvas, Rectangle: box(left+14, bottom, left+26, top)}
	p.paint(bar, model.NewGrid(steps, 1, func(row, _ int) float64 { return p.span.At((float64(row) + 0.5) / steps) }), false)
	numbers, right := newPen(tickSize, ink), bar.Max.X
	for _, t := range numberTicks(p.span, min(int((top-bottom)/32), 6)) {
		y := bar.Y(t.Value)
		c.StrokeLine2(stroke(muted, 0.8), bar.Max.X, y, bar.Max.X+3, y)
		numbers.write(c, bar.Max.X+6, y, t.Label)
		right = max(right, bar.Max.X+6+numbers.Width(t.Label))
	}
	label := newPen(labelSize, ink).aligned(text.XCenter)
	label.Rotation = math.Pi / 2
	c.FillText(label.Style, vg.Point{X: min(right+5+labelSize, slideWidth-5), Y: bar.Center().Y}, label.cut(p.Label, max(top-bottom, 240)))
}

type palette struct {
	model.Scale
	span scales.Span
}

func newPalette(p model.Panel) palette { return palette{p.Scale, scales.Colours(p)} }
