package chart

import (
	"image/color"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"github.com/lucasb-eyer/go-colorful"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// withDeuteranopia simulates the lack of M cones, by the matrix of Machado,
// Oliveira and Fernandes (2009), doi:10.1109/TVCG.2009.113.
func withDeuteranopia(c color.Color) color.Color {
	rgb, _ := colorful.MakeColor(c)
	r, g, b := rgb.LinearRgb()
	return colorful.LinearRgb(
		0.367322*r+0.860646*g-0.227968*b,
		0.280085*r+0.672501*g+0.047413*b,
		-0.011820*r+0.042940*g+0.968881*b,
	).Clamped()
}

func TestTonesStayApartWithDeuteranopia(t *testing.T) {
	// A difference of about 0.02 in Oklab can just be seen.
	for profile, least := range map[colorprofile.Profile]float64{colorprofile.TrueColor: 0.09, colorprofile.ANSI256: 0.07} {
		for _, light := range []bool{false, true} {
			theme := Theme{Profile: profile, Light: light}
			seen := func(tone model.Tone) oklab { return toOklab(withDeuteranopia(theme.shown(theme.Tone(tone).FG))) }
			for one := model.Blue; one <= model.Red; one++ {
				for other := model.Blue; other < one; other++ {
					if distance := seen(one).distance(seen(other)); distance < least {
						t.Errorf("%+v: tones %d and %d are %.3f apart", theme, one, other, distance)
					}
				}
			}
		}
	}
}

func TestSixteenColoursKeepTonesApartAndVisible(t *testing.T) {
	for _, light := range []bool{false, true} {
		theme := Theme{Profile: colorprofile.ANSI, Light: light}
		background := theme.shown(theme.paper())
		used := map[color.Color]bool{background: true}
		for tone := model.Muted; tone <= model.Red; tone++ {
			entry := theme.shown(theme.Tone(tone).FG)
			if used[entry] || theme.shown(theme.Faded(tone, 0.8).FG) == background {
				t.Errorf("%+v: tone %d shares entry %v, or fades away", theme, tone, entry)
			}
			used[entry] = true
		}
	}
}

func TestColourScalesKeepTheirLookOn256Colours(t *testing.T) {
	for _, light := range []bool{false, true} {
		theme := Theme{Profile: colorprofile.ANSI256, Light: light}
		if zero := theme.shown(colourOf(scales.Ramp(0.5, true, light))); !toOklab(zero).isGrey() {
			t.Errorf("zero has a hue: entry %v", zero)
		}
		for level := range 21 {
			for _, signed := range []bool{false, true} {
				wanted := scales.Ramp(float64(level)/20, signed, light)
				entry := theme.shown(colourOf(wanted))
				// The palette has no dark indigo, so the nearest entry can be a tenth away.
				if toOklab(wanted).distance(toOklab(entry)) > 0.1 || theme.Profile.Convert(entry) != entry {
					t.Errorf("%v is shown as entry %v", wanted, entry)
				}
			}
		}
	}
}
