package chart

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

type piece struct {
	text  string
	style Style
}

// caption is a legend entry, a colour scale or an axis label: it is never cut.
type caption []piece

func (a Area) captionWidth(c caption) (cells int) {
	for _, p := range c {
		cells += a.Width(p.text)
	}
	return cells
}

func (a Area) printCaption(x, y int, c caption) {
	for _, p := range c {
		x = a.Print(x, y, p.text, p.style)
	}
}

func joined(captions []caption) (all caption) {
	for _, c := range captions {
		all = append(append(all, piece{text: " "}), c...)
	}
	return append(all, piece{text: " "})
}

// decorate draws the box and puts the captions on its borders. Those that do
// not fit there take rows inside it; what is left is returned.
func decorate(a Area, p model.Panel, o Options) Area {
	inside := a.Box(p.Title, o.Focused)
	if inside.Empty() {
		return inside
	}
	topFree, bottomFree := a.W-a.Width(p.Title)-5, a.W-2
	var homeless []caption
	place := func(group []caption, preferTop bool) {
		c := joined(group)
		width := a.captionWidth(c)
		switch {
		case len(group) == 0:
		case width <= topFree && (preferTop || width > bottomFree):
			a.printCaption(a.W-1-width, 0, c)
			topFree = 0
		case width <= bottomFree:
			a.printCaption(1+bottomFree-width, a.H-1, c)
			bottomFree -= width + 1
		default:
			homeless = append(homeless, group...)
		}
	}
	place(axisLabels(a, p), false)
	place(colourKey(a, p), false)
	place(legend(a, p), true)
	return flow(inside, homeless)
}

// flow writes captions on the first rows of the area, and returns the rest.
func flow(a Area, captions []caption) Area {
	if len(captions) == 0 || a.H < 4 {
		return a
	}
	x, y, rows := 1, 0, max(a.H/4, 1)
	for i, c := range captions {
		width := a.captionWidth(c)
		if x > 1 && x+width > a.W {
			if y+1 == rows {
				a.PrintRight(a.W, y, fmt.Sprint(" +", len(captions)-i), a.Muted())
				break
			}
			x, y = 1, y+1
		}
		a.printCaption(x, y, c)
		x += width + 1
	}
	_, rest := a.SplitY(y + 1)
	return rest
}

func axisLabels(a Area, p model.Panel) (labels []caption) {
	for i, axis := range []model.Axis{p.Y, p.X} {
		if axis.Label != "" {
			arrow := string([]rune("↑→")[i])
			if a.ASCII {
				arrow = []string{"y:", "x:"}[i]
			}
			labels = append(labels, caption{{arrow, a.Faint()}, {axis.Label, a.Muted()}})
		}
	}
	return labels
}

func colourKey(a Area, p model.Panel) []caption {
	if p.Kind != model.Heat && p.Kind != model.Tiles {
		return nil
	}
	const swatches = 6
	paint := newPainter(a.Theme, p)
	gap := " " // between a number and shades that could be read as part of it
	if a.paints() {
		gap = ""
	}
	key := caption{{strings.TrimSpace(p.Scale.Label+" "+paint.span.Brief(paint.span.Min)) + gap, a.Muted()}}
	for i := range swatches {
		level := i * (rampLevels - 1) / (swatches - 1)
		glyph, style := paint.swatch(level)
		key = append(key, piece{string(glyph), style})
	}
	return []caption{append(key, piece{gap + paint.span.Brief(paint.span.Max), a.Muted()})}
}

func legend(a Area, p model.Panel) (entries []caption) {
	pens := newPens(a.Theme, p)
	for _, s := range scales.Legend(p, nil) {
		pen := pens.of(s)
		key := string(pen.key)
		if unicode.IsLetter(pen.key) {
			key += " "
		}
		entries = append(entries, caption{{key + s.Name, pen.style}})
	}
	if p.Kind == model.Bars {
		for _, g := range p.Guides {
			if g.Label != "" {
				entries = append(entries, caption{{"┊" + g.Label, a.Tone(g.Tone)}})
			}
		}
	}
	return entries
}
