package export

import (
	"fmt"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// By default a picture is a 16:9 slide of 1920 by 1080 pixels. Lengths are in points.
const (
	slideWidth, slideHeight = 720, 405
	dotsPerInch             = 192
	printDotsPerInch        = 300
	pixel                   = vg.Inch / dotsPerInch
	margin                  = 20
	labelSize               = 13
	tickSize                = 11.5
)

var (
	ink, muted = tone(model.Ink), tone(model.Muted)
	faint      = color.RGBA{0xE6, 0xE7, 0xEB, 0xFF}
	white      = color.RGBA{0xFF, 0xFF, 0xFF, 0xFF}
)

func tone(t model.Tone) color.RGBA { return scales.Tone(t, true) }

func translucent(c color.RGBA, opacity float64) color.NRGBA {
	return color.NRGBA{c.R, c.G, c.B, uint8(255 * opacity)}
}

// Figure is the content of a picture.
type Figure struct {
	Panels  []model.Panel // the first at the left, and any others in a column beside it
	Marks   []int         // steps, which are marked on an axis that counts steps
	Caption string
	Story   string         // in a movie, what is happening now; it replaces the panels' own sentences
	Earlier *model.Circuit // in a movie, the last frame's circuit
}

// Style says how pictures look. The zero value is a slide.
type Style struct {
	Plain bool     // for a paper: small type, and no title, sentence or caption
	Size  vg.Point // the zero value is a slide's, or for a plain picture a journal's column
}

// Picture draws one panel as a slide, in one of the Formats.
func Picture(w io.Writer, format string, p model.Panel, caption string, marks []int) error {
	return Style{}.Draw(w, format, Figure{Panels: []model.Panel{p}, Marks: marks, Caption: caption})
}

func (s Style) page(f Figure) page {
	p := page{size: s.Size, zoom: 1}
	switch {
	case s.Plain:
		p.zoom = 0.6 // which makes the ticks 7 points
	case len(f.Panels) > 1:
		p.zoom = 0.75
	}
	if p.size == (vg.Point{}) && s.Plain {
		p.size = vg.Point{X: 85 * vg.Length(min(len(f.Panels), 2)), Y: 60}.Scale(vg.Millimeter)
	} else if p.size == (vg.Point{}) {
		p.size = vg.Point{X: slideWidth, Y: slideHeight}
	}
	// A picture too small for its words gets smaller type.
	leastWidth, leastHeight := 320, 200
	if !s.Plain {
		leastWidth, leastHeight = 480, 300
	}
	p.zoom = min(p.zoom, float64(p.size.X)/float64(leastWidth), float64(p.size.Y)/float64(leastHeight))
	return p
}

func (s Style) drawFigure(c draw.Canvas, f Figure) {
	fill(c, white, c.Rectangle)
	if s.Plain {
		c = draw.Crop(c, 4, -8, 4, -6)
	} else {
		c = draw.Crop(c, margin, -margin, 8, -12)
		drawFooter(&c, f)
	}
	for i, place := range tile(c, f.Panels) {
		p := f.Panels[i]
		if !s.Plain {
			drawHeading(&place, p, len(f.Panels) == 1 && f.Story == "")
		} else if len(f.Panels) > 1 {
			letter := newPen(labelSize, ink).bold()
			letter.write(place, place.Min.X, takeTop(&place, 16), string(rune('A'+i)))
		}
		drawPanel(place, p, f.Marks, f.Earlier)
	}
}

// tile returns a place for each panel. A circuit at the left gets the larger part.
func tile(c draw.Canvas, panels []model.Panel) []draw.Canvas {
	const gap = 24
	if len(panels) < 2 {
		return []draw.Canvas{c}
	}
	size, share := c.Size(), vg.Length(0.5)
	if panels[0].Kind == model.Diagram && panels[1].Kind != model.Diagram {
		share = 0.6
	}
	places := []draw.Canvas{draw.Crop(c, 0, -(1-share)*size.X-gap/2, 0, 0)}
	right, rows := draw.Crop(c, share*size.X+gap/2, 0, 0, 0), draw.Tiles{Rows: len(panels) - 1, Cols: 1, PadY: gap / 2}
	for row := range rows.Rows {
		places = append(places, rows.At(right, 0, row))
	}
	return places
}

// drawHeading writes a panel's title, and perhaps its sentence, and takes their room from c.
func drawHeading(c *draw.Canvas, p model.Panel, withSentence bool) {
	title, note := newPen(19, ink).bold(), newPen(11.5, muted)
	title.write(*c, c.Min.X, takeTop(c, 26), title.cut(p.Title, c.Size().X))
	if withSentence {
		for _, line := range note.wrap(p.Read, c.Size().X, 3) {
			note.write(*c, c.Min.X, takeTop(c, 15), line)
		}
	}
	c.Max.Y -= 6
}

// drawFooter writes the caption and the story, and takes their room from c.
func drawFooter(c *draw.Canvas, f Figure) {
	// lines writes upwards from the bottom. It keeps the least rows, so that a movie stands still.
	lines := func(words pen, text string, least, most int) {
		wrapped, height := words.wrap(text, c.Size().X, most), words.Font.Size*4/3
		c.Min.Y += height * vg.Length(max(len(wrapped), least))
		for i, line := range wrapped {
			words.write(*c, c.Min.X, c.Min.Y-(vg.Length(i)+0.5)*height, line)
		}
	}
	lines(newPen(9, muted), f.Caption+thinningNote(f.Panels[len(f.Panels)-1], f.Caption), 0, 8)
	if f.Story != "" {
		lines(newPen(16, ink), f.Story, 2, 2)
	} else if len(f.Panels) > 1 {
		lines(newPen(14, muted), f.Panels[0].Read, 0, 2)
	}
	c.Min.Y += 6
}

func drawPanel(c draw.Canvas, p model.Panel, marks []int, earlier *model.Circuit) {
	if !p.X.Steps {
		marks = nil
	}
	drawLegend(&c, p, marks)
	switch p.Kind {
	case model.Lines, model.Scatter:
		drawCurves(c, p, marks)
	case model.Heat:
		drawHeat(c, p, marks)
	case model.Tiles:
		drawTiles(c, p)
	case model.Raster:
		drawRaster(c, p, marks)
	case model.Bars:
		drawBars(c, p)
	case model.Table:
		drawTable(c, p.Rows)
	case model.Diagram:
		drawCircuit(c, p.Circuit, earlier)
	case model.Sketch:
		drawNeuron(c, p.Neuron)
	}
}

// thinningNote returns what must be added to a caption if a series is thinned.
func thinningNote(p model.Panel, caption string) string {
	most, extremes := 1, false
	for _, s := range p.Series {
		most, extremes = max(most, s.Thinned), extremes || s.Thinned > 1 && s.Low != nil
	}
	if most == 1 {
		return ""
	}
	note := fmt.Sprintf("each point is the mean of up to %d samples", most)
	if extremes {
		note += ", shaded from least to greatest"
	}
	if p.Kind == model.Raster {
		note = fmt.Sprintf("each stroke stands for up to %d samples, darker for more events", most)
	}
	if caption == "" {
		return note
	}
	return " · " + note
}

// takeTop cuts a strip off the top of c, and returns the height of its middle.
func takeTop(c *draw.Canvas, height vg.Length) vg.Length {
	c.Max.Y -= height
	return c.Max.Y + height/2
}

func box(x0, y0, x1, y1 vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: min(x0, x1), Y: min(y0, y1)}, Max: vg.Point{X: max(x0, x1), Y: max(y0, y1)}}
}

func fill(c draw.Canvas, colour color.Color, r vg.Rectangle) {
	c.SetColor(colour)
	c.Fill(r.Path())
}

func outline(c draw.Canvas, style draw.LineStyle, r vg.Rectangle) {
	c.SetLineStyle(style)
	c.Stroke(r.Path())
}

func stroke(colour color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour, Width: width, Dashes: dashes}
}

func disc(c draw.Canvas, colour color.Color, at vg.Point, radius vg.Length) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: colour, Radius: radius, Shape: draw.CircleGlyph{}}, at)
}
