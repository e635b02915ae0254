package export

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// A picture is a 16:9 slide of 1920 by 1080 pixels. Lengths are in points.
const (
	slideWidth, slideHeight = 720, 405
	dotsPerInch             = 192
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

// PictureFormats are those that Picture takes.
var PictureFormats = []string{"png", "svg", "pdf"}

// Picture draws a panel in one of the PictureFormats, with the caption below it
// and the marks, which are steps, on an axis that counts steps.
func Picture(w io.Writer, format string, p model.Panel, caption string, marks []int) error {
	switch format {
	case "png":
		canvas := vgimg.NewWith(vgimg.UseWH(slideWidth, slideHeight), vgimg.UseDPI(dotsPerInch))
		drawSlide(draw.New(pixelCanvas{canvas}), p, caption, marks)
		_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
		return err
	case "svg":
		canvas := vgsvg.New(slideWidth, slideHeight)
		c := draw.New(canvas)
		fill(c, white, c.Rectangle)
		drawSlide(c, p, caption, marks)
		return writeSVG(w, canvas)
	case "pdf":
		canvas := vgpdf.New(slideWidth, slideHeight)
		drawSlide(draw.New(pdfCanvas{canvas}), p, caption, marks)
		_, err := canvas.WriteTo(w)
		return err
	}
	return fmt.Errorf("unknown picture format %q; use png, svg or pdf", format)
}

// writeSVG mends what vgsvg gets wrong for other people's machines. Text never
// matches, since its quotes and angle brackets are escaped.
func writeSVG(w io.Writer, canvas *vgsvg.Canvas) error {
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	_, err := strings.NewReplacer(
		`<svg `, `<svg xml:space="preserve" stroke-linejoin="round" `,
		`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`, // all of one width
		`"data:image/jpg;`, `"data:image/png;`,
	).WriteString(w, svg.String())
	return err
}

func drawSlide(c draw.Canvas, p model.Panel, caption string, marks []int) {
	c = draw.Crop(c, margin, -margin, 8, -12)
	width := c.Size().X
	title, note, small := newPen(19, ink).bold(), newPen(11.5, muted), newPen(9, muted)
	title.write(c, c.Min.X, takeTop(&c, 26), title.cut(p.Title, width))
	for _, line := range note.wrap(p.Read, width) {
		note.write(c, c.Min.X, takeTop(&c, 15), line)
	}
	footer := small.wrap(caption+thinningNote(p, caption), width)
	for i, line := range footer {
		small.write(c, c.Min.X, c.Min.Y+vg.Length(len(footer)-i)*12-6, line)
	}
	c = draw.Crop(c, 0, 0, vg.Length(len(footer))*12+6, -6)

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
		drawCircuit(c, p.Circuit, nil)
	case model.Sketch:
		drawNeuron(c, p.Neuron)
	}
}

// thinningNote returns what must be added to a caption if a series is thinned.
func thinningNote(p model.Panel, caption string) string {
	most, extremes := 1, false
	for _, s := range p.Series {
		most, extremes = max(most, s.Thinned), extremes || s.Thinned > 1 && s.Low != nil && !s.Spread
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
