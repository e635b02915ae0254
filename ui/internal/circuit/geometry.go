package circuit

import (
	"cmp"
	"image"
	"math"

	"github.com/apical/apical/model"
)

// Cells returns every cell that the wire passes, in order.
func (w Wire) Cells() []image.Point {
	at := w.Points[0]
	cells := []image.Point{at}
	for _, corner := range w.Points[1:] {
		for at != corner {
			at = at.Add(image.Pt(cmp.Compare(corner.X, at.X), cmp.Compare(corner.Y, at.Y)))
			cells = append(cells, at)
		}
	}
	return cells
}

// Pixel returns the index of the value that pixel (x, y) shows if the image is
// drawn so many pixels wide and high. Where several share it, the largest is shown.
func (im Image) Pixel(x, y, width, height int) int {
	g := im.Grid
	left, top := x*g.Cols/width, y*g.Rows/height
	right, bottom := max((x+1)*g.Cols/width, left+1), max((y+1)*g.Rows/height, top+1)
	largest := top*g.Cols + left
	for row := top; row < bottom; row++ {
		for col := left; col < right; col++ {
			if index := row*g.Cols + col; im.Size(index) > im.Size(largest) {
				largest = index
			}
		}
	}
	return largest
}

// Size returns the size of a value, from 0 to 1.
func (im Image) Size(index int) float64 {
	return shareOf(math.Abs(im.Grid.Values[index]), model.Range{Max: 1})
}

// Shade returns the tone in which a value is painted, and how brightly, from 0 to 1.
// Even a zero shows faintly, so that the picture has an outline.
func (im Image) Shade(index int) (tone model.Tone, brightness float64) {
	const faintest = 0.12
	brightness = faintest + (1-faintest)*im.Size(index)
	switch {
	case index < len(im.Trends) && im.Trends[index] != Steady:
		return im.Trends[index].Tone(), brightness // any brighter, and the flashes would hide the picture
	case im.Grid.Values[index] < 0:
		return model.Purple, brightness
	}
	return im.Tone, brightness
}

// SynapseAt returns the synapse that is drawn in a cell, or just left of it.
func (d Drawing) SynapseAt(at image.Point) (model.Synapse, bool) {
	for _, s := range d.Synapses {
		if s.Address != nil && (at == s.At || s.Roomy && at == s.At.Add(image.Pt(1, 0))) {
			return *s.Address, true
		}
	}
	for _, im := range d.Images {
		if at.In(im.Box) && len(im.Addresses) == len(im.Grid.Values) {
			inside := at.Sub(im.Box.Min)
			return im.Addresses[im.Pixel(inside.X, inside.Y, im.Box.Dx(), im.Box.Dy())], true
		}
	}
	return model.Synapse{}, false
}
