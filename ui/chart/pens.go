package chart

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// pen is how one series is drawn. Without colour, its glyphs tell it apart.
type pen struct {
	style   Style
	key     rune   // in the legend
	strokes []rune // in the order of lightStrokes
	stamp   rune   // if not 0, drawn in place of fine dots

	contrasts bool // black or white, whichever shows on the colour beneath
}

const lightStrokes = "─│╭╮╰╯"

var (
	strokeSets = [][]rune{[]rune(lightStrokes), []rune("━┃┏┓┗┛"), []rune("═║╔╗╚╝")}
	dashes     = []rune("╌╎╭╮╰╯")
	stamps     = []rune("*o+x#=~%")
	markers    = []rune("●○◆◇■□▲△")
	fills      = []rune("█▒░▓")
)

// pens numbers a panel's series by look, so that series which share a colour
// on one terminal share glyphs on another.
type pens struct {
	theme Theme
	kind  model.PanelKind
	looks []look
}

type look struct {
	tone  model.Tone
	style model.Style
}

func newPens(theme Theme, p model.Panel) pens {
	ps := pens{theme: theme, kind: p.Kind}
	for _, s := range scales.AllSeries(p) {
		if l := (look{s.Tone, s.Style}); s.Style != scales.ForkA && !slices.Contains(ps.looks, l) {
			ps.looks = append(ps.looks, l)
		}
	}
	return ps
}

// of returns the pen for a series. With colour, like series share their glyphs;
// without, each look gets the next set.
func (ps pens) of(s model.Series) pen {
	t := ps.theme
	p := pen{style: t.Tone(s.Tone), key: '━', strokes: strokeSets[0], contrasts: s.Tone == model.Ink}
	nth := 0
	if !t.coloured() {
		nth = max(slices.Index(ps.looks, look{s.Tone, s.Style}), 0)
	}
	dashed := s.Style == model.Dashed || s.Style == scales.ForkA
	switch {
	case ps.kind == model.Bars || s.Style == model.Columns:
		p.key = fills[nth%len(fills)]
		p.stamp = p.key
		if t.coloured() && !t.ASCII {
			p.key = '■'
		}
	case s.Style == model.Markers:
		p.key = markers[nth%len(markers)]
		if t.ASCII {
			p.key = stamps[nth%len(stamps)]
		}
		p.stamp = p.key
	case dashed && ps.kind == model.Lines, s.Style == scales.ForkA:
		p.key, p.strokes = dashes[0], dashes
		if t.ASCII {
			p.key, p.stamp, p.strokes = '.', '.', []rune(".:....")
		}
	case ps.kind == model.Lines && nth < len(strokeSets) && !t.ASCII:
		p.strokes = strokeSets[nth]
		if !t.coloured() {
			p.key = p.strokes[0]
		}
	case ps.kind == model.Lines && nth == 0:
		// ASCII has one set of strokes, and the first line gets it.
		p.key, p.strokes = '-', []rune("-|..''")
	case t.ASCII || nth > 0:
		// Neither colour nor strokes are left to tell it by, so it is stamped out in letters.
		p.key = stamps[nth%len(stamps)]
		p.stamp, p.strokes = p.key, slices.Repeat([]rune{p.key}, len(dashes))
	case s.Style == model.Dots:
		// This and the cases below are drawn in braille, and differ only in the legend.
		p.key = '⠶'
	case dashed:
		p.key = dashes[0]
	case !t.coloured():
		p.key = '⠒'
	}
	if s.Style == scales.ForkA {
		p.style = t.Faded(s.Tone, 0.4)
	}
	return p
}
