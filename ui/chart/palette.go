package chart

import (
	"image/color"
	"math"
	"slices"
	"sync"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"
	"github.com/lucasb-eyer/go-colorful"

	"github.com/apical/apical/model"
)

// shown returns the colour that the terminal is asked for. Without true colour it
// is an entry of the terminal's palette, which Bubble Tea passes on unchanged. We
// choose it ourselves, because the libraries' conversion turns dark grey into navy.
func (t Theme) shown(c Colour) color.Color {
	if t.Profile == colorprofile.TrueColor {
		return c.rgba()
	}
	key := paletteKey{c, t.Profile, t.Light}
	entry, known := paletteEntries.Load(key)
	if !known {
		entry = t.paletteEntry(c)
		paletteEntries.Store(key, entry)
	}
	return entry.(color.Color)
}

type paletteKey struct {
	colour  Colour
	profile colorprofile.Profile
	light   bool
}

// paletteEntries remembers the entry for each paletteKey, which is slow to find.
var paletteEntries sync.Map

func (t Theme) paletteEntry(c Colour) color.Color {
	if t.Profile == colorprofile.ANSI {
		return ansi.BasicColor(t.basicEntry(c))
	}
	// Users change the first 16 entries, so only the others can be relied on.
	return ansi.IndexedColor(nearestEntry(c, func(entry int) bool { return entry >= 16 }))
}

// basicEntry chooses among 16 colours. So few are left that the nearest is not
// enough: a hue must stay a hue, no two tones may share an entry, and nothing may
// vanish into the background.
func (t Theme) basicEntry(c Colour) int {
	const black, white = 0, 15
	background := black
	if t.Light {
		background = white
	}
	nearestFree := func(c Colour, taken []int) int {
		return nearestEntry(c, func(entry int) bool {
			alike := xtermPalette()[entry].isGrey() == toOklab(c.rgba()).isGrey()
			return entry < 16 && alike && !slices.Contains(taken, entry)
		})
	}
	if c == t.paper() {
		return background
	}
	taken := []int{background}
	// Red chooses first, because it is kept for learning events.
	for _, tone := range []model.Tone{model.Red, model.Yellow, model.Green, model.Blue, model.Pink, model.Purple, model.Teal, model.Orange} {
		colour := t.Tone(tone).FG
		entry := nearestFree(colour, taken)
		if colour == c {
			return entry
		}
		taken = append(taken, entry)
	}
	return nearestFree(c, []int{background})
}

// nearestEntry returns the allowed entry of the palette that looks most like c.
func nearestEntry(c Colour, allowed func(entry int) bool) int {
	wanted := toOklab(c.rgba())
	best, least := 0, math.Inf(1)
	for entry, point := range xtermPalette() {
		if distance := wanted.distance(point); distance < least && allowed(entry) {
			best, least = entry, distance
		}
	}
	return best
}

// oklab is a colour in the Oklab space, where distance follows perceived difference.
type oklab struct{ lightness, a, b float64 }

func toOklab(c color.Color) oklab {
	rgb, _ := colorful.MakeColor(c)
	lightness, a, b := rgb.OkLab()
	return oklab{lightness, a, b}
}

func (p oklab) distance(q oklab) float64 {
	return math.Hypot(p.lightness-q.lightness, math.Hypot(p.a-q.a, p.b-q.b))
}

func (p oklab) isGrey() bool { return math.Hypot(p.a, p.b) < 0.04 }

// xtermPalette returns the usual 256 colours.
var xtermPalette = sync.OnceValue(func() []oklab {
	points := make([]oklab, 256)
	for entry := range points {
		points[entry] = toOklab(ansi.IndexedColor(entry))
	}
	return points
})
