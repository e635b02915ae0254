package export

import (
	"image"
	"image/color"
	"math"

	imagedraw "golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// paint fills c with a grid's cells. It makes an image of the picture's own
// resolution: viewers blur a smaller one, and show seams between rectangles.
func (p palette) paint(c draw.Canvas, g model.Grid, fromTop bool) {
	left, bottom := pixels(c.Min.X), pixels(c.Min.Y)
	width, height := pixels(c.Max.X)-left, pixels(c.Max.Y)-bottom
	if g.Rows <= 0 || g.Cols <= 0 || width <= 0 || height <= 0 {
		return
	}
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	var previous cells
	for y := range height {
		rows := cellsUnder(height-1-y, height, g.Rows)
		if fromTop {
			rows = cellsUnder(y, height, g.Rows)
		}
		if rows == previous {
			copy(img.Pix[y*img.Stride:][:img.Stride], img.Pix[(y-1)*img.Stride:])
			continue
		}
		previous = rows
		for x := range width {
			img.SetRGBA(x, y, p.colour(g, rows, cellsUnder(x, width, g.Cols)))
		}
	}
	x, y := vg.Length(left)*pixel, vg.Length(bottom)*pixel
	c.DrawImage(box(x, y, x+vg.Length(width)*pixel, y+vg.Length(height)*pixel), img)
}

func pixels(l vg.Length) int { return int(math.Round(float64(l / pixel))) }

// cells is a run of rows or columns, without its end.
type cells struct{ from, to int }

func cellsUnder(pixel, pixels, count int) cells {
	from := pixel * count / pixels
	return cells{from, max((pixel+1)*count/pixels, from+1)}
}

// colour is that of the mean of some cells; white if they are all missing.
func (p palette) colour(g model.Grid, rows, cols cells) color.RGBA {
	var sum, count float64
	for row := rows.from; row < rows.to; row++ {
		for col := cols.from; col < cols.to; col++ {
			if value := at(g.Values, row*g.Cols+col); !math.IsNaN(value) {
				sum += numeric.Clamp(p.span.Share(value), 0, 1)
				count++
			}
		}
	}
	if count == 0 {
		return white
	}
	return scales.Ramp(sum/count, p.Signed, true)
}

// pixelCanvas keeps the edges in paint's images sharp, where vgimg would blur them.
type pixelCanvas struct{ *vgimg.Canvas }

func (c pixelCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	dots := func(l vg.Length) int { return int(math.Round(l.Dots(c.DPI()))) }
	height := c.Image().Bounds().Dy()
	place := image.Rect(dots(r.Min.X), height-dots(r.Max.Y), dots(r.Max.X), height-dots(r.Min.Y))
	imagedraw.NearestNeighbor.Scale(c.Image(), place, img, img.Bounds(), imagedraw.Src, nil)
}
