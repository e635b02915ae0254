package scales

import (
	"image/color"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// The hues follow Okabe and Ito's colour-blind-safe set, lightened for dark
// backgrounds and darkened for light ones. Hues that deuteranopia confuses, such
// as green and pink, differ in lightness. A test in ui/chart holds them apart.
var tones = [...]struct{ onDark, onLight uint32 }{
	model.Ink:    {0xE4E4E8, 0x202028},
	model.Muted:  {0x8A8FA0, 0x6C7080},
	model.Blue:   {0x56B4E9, 0x0072B2},
	model.Orange: {0xF0A132, 0xD27A0D},
	model.Green:  {0x28BF7C, 0x34926F},
	model.Pink:   {0xEB95C8, 0x8F3576},
	model.Yellow: {0xF0E442, 0x847C07},
	model.Purple: {0x987FFF, 0x5C37E3},
	model.Teal:   {0x9FE8E0, 0x249AB3},
	model.Red:    {0xF8581D, 0xA72327},
}

// Tone returns a tone's colour for a light or a dark background.
func Tone(t model.Tone, light bool) color.RGBA {
	if light {
		return rgb(tones[t].onLight)
	}
	return rgb(tones[t].onDark)
}

var (
	viridis = []uint32{0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725}
	// Blue to orange, through a middle that recedes into the background.
	signedOnDark  = []uint32{0x8CD0FF, 0x2F78B4, 0x2A2A32, 0xB86A20, 0xFFC878}
	signedOnLight = []uint32{0x14508C, 0x70A8D8, 0xF0F0F0, 0xF0A860, 0xA04A00}
)

// Ramp returns the colour at a share, from 0 to 1, of a colour scale.
func Ramp(share float64, signed, light bool) color.RGBA {
	stops := viridis
	if signed {
		stops = signedOnDark
		if light {
			stops = signedOnLight
		}
	}
	if !(share > 0) {
		share = 0
	}
	at := numeric.Clamp(share, 0, 1) * float64(len(stops)-1)
	i := min(int(at), len(stops)-2)
	return Mix(rgb(stops[i]), rgb(stops[i+1]), at-float64(i))
}

// Mix returns the colour a share of the way from a to b.
func Mix(a, b color.RGBA, share float64) color.RGBA {
	channel := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), 0xFF}
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xFF}
}
