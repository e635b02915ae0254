package export

import (
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

func drawRaster(c draw.Canvas, p model.Panel, marks []int) {
	p.Y.Names = make([]string, max(len(p.Series), 1))
	for row, s := range p.Series {
		p.Y.Names[row] = s.Name
	}
	if !slices.ContainsFunc(p.Y.Names, func(name string) bool { return name != "" }) {
		for row := range p.Series {
			p.Y.Names[row] = strconv.Itoa(row + 1)
		}
	}
	f := drawAxes(c, p)
	half := min(0.4*f.Size().Y/vg.Length(len(p.Y.Names)), 22)
	for row, s := range p.Series {
		if middle, _ := f.point(f.x.Min, float64(row)); half > 3 {
			f.StrokeLine2(stroke(faint, 0.6), f.Min.X, middle.Y, f.Max.X, middle.Y)
		}
		for i, x := range s.X {
			event, ok := f.point(x, float64(row))
			if !ok || !(at(s.Y, i) > 0) || !f.ContainsX(event.X) {
				continue
			}
			opacity := 1.0
			if s.Thinned > 1 {
				opacity = 0.25 + 0.75*min(s.Y[i], 1)
			}
			fill(f.Canvas, translucent(tone(s.Tone), opacity), box(event.X-0.75, event.Y-half, event.X+0.75, event.Y+half))
		}
	}
	f.annotate(p, marks)
	f.drawNotes(p, 0)
}

func drawBars(c draw.Canvas, p model.Panel) {
	const valueWidth = 36
	f := drawAxes(draw.Crop(c, 0, -valueWidth, 0, 0), p)
	f.annotate(p, nil)
	for row := range p.Y.Names {
		// Series without a value here leave no hole, so each bar may have its own tone.
		present := slices.DeleteFunc(slices.Clone(p.Series), func(s model.Series) bool { return !numeric.Finite(at(s.Y, row)) })
		thickness := min(0.76*f.Size().Y/vg.Length(len(p.Y.Names)*max(len(present), 1)), 36)
		for k, s := range present {
			f.drawBar(s, row, thickness*(vg.Length(len(present)-1)/2-vg.Length(k)), thickness)
		}
	}
	f.drawNotes(p, 0)
}

func (f frame) drawBar(s model.Series, row int, rise, thickness vg.Length) {
	place := func(value float64) (vg.Point, bool) {
		point, ok := f.point(value, float64(row))
		return f.within(point).Add(vg.Point{Y: rise}), ok
	}
	foot, _ := place(0)
	end, _ := place(s.Y[row])
	fill(f.Canvas, tone(s.Tone), box(foot.X, foot.Y-0.46*thickness, end.X, end.Y+0.46*thickness))
	right := max(foot.X, end.X)
	low, okLow := place(at(s.Low, row))
	if high, okHigh := place(at(s.High, row)); okLow && okHigh {
		f.StrokeLines(stroke(ink, 1), []vg.Point{low, high})
		right = max(right, high.X)
	}
	if thickness >= 5 {
		newPen(min(tickSize, thickness*1.25), ink).write(f.Canvas, right+4, end.Y, typeset(f.x.Format(s.Y[row])))
	}
}

// drawTable sets rows in the largest type that fits, down to a size that can
// still be read; what does not fit then is left to the CSV file.
func drawTable(c draw.Canvas, rows [][]string) {
	const leading, gap, smallest = 1.55, 1.6, 8 // the first two in ems
	if len(rows) == 0 {
		return
	}
	if most := int(c.Size().Y / (smallest * leading)); len(rows) > most {
		left := len(rows) - most + 1
		rows = rows[:most-1]
		newPen(smallest, muted).write(c, c.Min.X, c.Min.Y+smallest/2, "and "+strconv.Itoa(left)+" more rows in the CSV file")
		c.Min.Y += smallest * leading
	}
	ems, total := columnWidths(rows), vg.Length(0)
	for _, em := range ems {
		total += em + gap
	}
	size := min(17, c.Size().Y/vg.Length(len(rows))/leading, c.Size().X/total)
	left := c.Center().X - size*total/2
	c.Max.Y -= (c.Size().Y - size*leading*vg.Length(len(rows))) / 3
	for r, row := range rows {
		y, cells := takeTop(&c, size*leading), newPen(size, ink)
		band := box(left, c.Max.Y, left+size*total, c.Max.Y+size*leading)
		if r == 0 {
			cells = cells.bold()
			c.StrokeLine2(stroke(ink, 1), band.Min.X, band.Min.Y, band.Max.X, band.Min.Y)
		} else if r%2 == 0 {
			fill(c, translucent(faint, 0.6), band)
		}
		x := left + size*gap/2
		for i, cell := range row {
			cell = cells.cut(cell, size*(ems[i]+0.5))
			if holdsNumbers(rows, i) {
				cells.aligned(text.XRight).write(c, x+size*ems[i], y, cell)
			} else {
				cells.write(c, x, y, cell)
			}
			x += size * (ems[i] + gap)
		}
	}
}

// columnWidths measures a table's columns in ems.
func columnWidths(rows [][]string) []vg.Length {
	const size, widestColumn = 10, 32
	ems := make([]vg.Length, widest(rows))
	for r, row := range rows {
		p := newPen(size, ink)
		if r == 0 {
			p = p.bold()
		}
		for i, cell := range row {
			ems[i] = max(ems[i], p.Width(p.cut(cell, size*widestColumn))/size)
		}
	}
	return ems
}

func holdsNumbers(rows [][]string, column int) bool {
	numbers := 0
	for _, row := range rows[1:] {
		if column < len(row) && row[column] != "" && slices.Contains([]rune("0123456789+-−"), []rune(row[column])[0]) {
			numbers++
		}
	}
	return column > 0 && 2*numbers >= len(rows)-1
}
