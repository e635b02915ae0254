package export

import (
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"io"
	"maps"
	"slices"
	"time"
)

// movieDotsPerInch makes a slide 1280 by 720 pixels.
const movieDotsPerInch = 128

// Movie collects figures of one size as the frames of a GIF.
type Movie struct {
	Style Style
	gif   gif.GIF
	last  *image.RGBA
}

// Add appends a frame that is shown for a while. Only what differs from the last one is kept.
func (m *Movie) Add(f Figure, shown time.Duration) {
	img, delay := m.Style.raster(f, movieDotsPerInch), int(shown/(10*time.Millisecond))
	changed := img.Bounds()
	if m.last != nil {
		changed = difference(m.last, img)
	}
	if m.last = img; changed.Empty() {
		m.gif.Delay[len(m.gif.Delay)-1] += delay
		return
	}
	m.gif.Image, m.gif.Delay = append(m.gif.Image, paletted(img, changed)), append(m.gif.Delay, delay)
}

// Write writes the GIF, which plays in a loop.
func (m *Movie) Write(w io.Writer) error { return gif.EncodeAll(w, &m.gif) }

// difference returns the smallest rectangle outside which two images are the same.
func difference(a, b *image.RGBA) (changed image.Rectangle) {
	for y := range a.Rect.Dy() {
		for x := range a.Rect.Dx() {
			if a.RGBAAt(x, y) != b.RGBAAt(x, y) {
				changed = changed.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return changed
}

// paletted returns a part of an image in its 256 commonest colours. A chart has few
// flat colours, which so stay exact; the rare ones are the blends at the edges of shapes.
func paletted(img *image.RGBA, part image.Rectangle) *image.Paletted {
	counts := map[color.RGBA]int{}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			counts[img.RGBAAt(x, y)]++
		}
	}
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a.R, b.R), cmp.Compare(a.G, b.G), cmp.Compare(a.B, b.B))
	})
	result := image.NewPaletted(part, nil)
	for _, c := range colours[:min(len(colours), 256)] {
		result.Palette = append(result.Palette, c)
	}
	nearest := make(map[color.RGBA]uint8, len(colours))
	for _, c := range colours {
		nearest[c] = uint8(result.Palette.Index(c))
	}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			result.SetColorIndex(x, y, nearest[img.RGBAAt(x, y)])
		}
	}
	return result
}
