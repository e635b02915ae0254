package export

import (
	"image"
	"image/color"
	imagedraw "image/draw"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas mends what vgpdf draws otherwise than the other formats.
type pdfCanvas struct{ *vgpdf.Canvas }

// SetColor undoes Go's premultiplied alpha, which vgpdf would apply a second time.
func (c pdfCanvas) SetColor(colour color.Color) {
	if straight, ok := colour.(color.NRGBA); ok {
		colour = color.RGBA(straight)
	}
	c.Canvas.SetColor(colour)
}

// DrawImage turns the image over, because vgpdf draws it upside down.
func (c pdfCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	b := img.Bounds()
	turned := image.NewRGBA(image.Rect(0, 0, b.Dx(), b.Dy()))
	for y := range b.Dy() {
		imagedraw.Draw(turned, image.Rect(0, y, b.Dx(), y+1), img, image.Pt(b.Min.X, b.Max.Y-1-y), imagedraw.Src)
	}
	c.Canvas.DrawImage(r, turned)
}

// FillString draws outlines, because vgpdf's own text has no Greek and no bold.
func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	var (
		buffer   sfnt.Buffer
		path     vg.Path
		previous sfnt.GlyphIndex
	)
	// At this size, the font measures in its own units.
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(em)
	for _, r := range text {
		// On an error these give zero values: the font's box for a missing letter, and no kerning.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		kerning, _ := face.Face.Kern(&buffer, previous, glyph, em, xfont.HintingNone)
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		at.X += vg.Length(kerning) * scale
		appendOutline(&path, segments, at, scale)
		at.X += vg.Length(advance) * scale
		previous = glyph
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}

func appendOutline(path *vg.Path, segments sfnt.Segments, origin vg.Point, scale vg.Length) {
	for _, s := range segments {
		var p [3]vg.Point
		for i, arg := range s.Args {
			p[i] = origin.Add(vg.Point{X: vg.Length(arg.X), Y: -vg.Length(arg.Y)}.Scale(scale)) // a font's Y runs down
		}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p[0])
		case sfnt.SegmentOpLineTo:
			path.Line(p[0])
		case sfnt.SegmentOpQuadTo:
			// PDF has only cubic curves. The equal one has its controls two thirds of the way to the quadratic's.
			from, pull := (*path)[len(*path)-1].Pos, p[0].Scale(2.0/3)
			path.CubeTo(from.Scale(1.0/3).Add(pull), p[1].Scale(1.0/3).Add(pull), p[1])
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(p[0], p[1], p[2])
		}
	}
}
