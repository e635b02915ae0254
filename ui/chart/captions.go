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

// caption is a legend entry, a colour key or an axis label.
type caption []piece

func (t Theme) plainCaption(text string) caption { return caption{{text, t.Muted()}} }

// plainCaptions returns a group of one caption, or of none if there is no text.
func (t Theme) plainCaptions(text string) []caption {
	if text == "" {
		return nil
	}
	return []caption{t.plainCaption(text)}
}

func (t Theme) captionWidth(c caption) (cells int) {
	for _, p := range c {
		cells += t.Width(p.text)
	}
	return cells
}

// shorten cuts a caption's longest piece, so that a key keeps its numbers.
func (t Theme) shorten(c caption, width int) caption {
	short, longest := append(caption(nil), c...), 0
	for i, p := range c {
		if t.Width(p.text) > t.Width(c[longest].text) {
			longest = i
		}
	}
	if excess := t.captionWidth(c) - width; excess > 0 {
		short[longest].text = t.Fit(c[longest].text, t.Width(c[longest].text)-excess)
	}
	return short
}

func (a Area) printCaption(x, y int, c caption) {
	for _, p := range c {
		x = a.Print(x, y, p.text, p.style)
	}
}

// joined sets captions in a row, with a space around each.
func joined(captions []caption) (all caption) {
	for _, c := range captions {
		all = append(append(all, piece{text: " "}), c...)
	}
	return append(all, piece{text: " "})
}

// border is the part of a frame's top or bottom line that is still free.
type border struct{ Area }

// put writes captions at the right of the border, if they all fit.
func (b *border) put(captions ...caption) bool {
	c := joined(captions)
	width := b.captionWidth(c)
	if width > b.W {
		return false
	}
	b.printCaption(b.W-width, 0, c)
	b.W = max(b.W-width-1, 0)
	return true
}

// putCut is put for a caption that may be shortened.
func (b *border) putCut(c caption) bool {
	c = b.shorten(c, b.W-2)
	return b.captionWidth(c) > 0 && b.put(c)
}

// borders holds a panel's captions.
type borders struct {
	top, bottom border
	lastCell    Area // of the top border, for a sign that something was left out
}

func newBorders(top, bottom Area, title string) borders {
	afterTitle := 1
	if title != "" {
		afterTitle = top.Width(title) + 4
	}
	return borders{border{top.Sub(afterTitle, 0, top.W-1-afterTitle, 1)}, border{bottom.Inset(1, 0)}, top.Sub(top.W-2, 0, 1, 1)}
}

// decorate draws a panel's box and captions, and returns the room for its data.
// Captions may take spare rows of the inside.
func decorate(a Area, p model.Panel, o Options, keys [][]caption, spare int) Area {
	inside := a.Box(p.Title, o.Focused)
	if inside.Empty() {
		return inside
	}
	b := newBorders(a.Row(0), a.Row(a.H-1), p.Title)
	return b.caption(inside, p, keys, spare)
}

// caption writes the axes' labels and the keys, and returns what is left of the
// inside. What does not fit on the borders goes into at most so many spare rows.
// What does not fit there either is shortened or counted, so that the loss shows.
func (b *borders) caption(inside Area, p model.Panel, keys [][]caption, spare int) Area {
	waiting := b.nameAxes(p)
	for _, group := range keys {
		if len(group) > 0 && !b.top.put(group...) && !b.bottom.put(group...) {
			waiting = append(waiting, group...)
		}
	}
	rows, waiting := flow(inside.Sub(0, 0, inside.W, min(spare, max(inside.H/3, 1))), waiting)
	for i, c := range waiting {
		roomier := &b.top
		if b.bottom.W > b.top.W {
			roomier = &b.bottom
		}
		if !roomier.putCut(c) {
			if count := inside.plainCaption(fmt.Sprint("+", len(waiting)-i)); !roomier.put(count) {
				b.lastCell.Set(0, 0, '…', inside.Muted())
			}
			break
		}
	}
	_, rest := inside.SplitY(rows)
	return rest
}

// offer writes the captions for which the borders still have room.
func (b *borders) offer(captions []caption) {
	for _, c := range captions {
		if !b.bottom.put(c) {
			b.top.put(c)
		}
	}
}

// nameAxes writes the axes' labels so that they read as a phrase: "loss over
// steps". If that is too long for the bottom border, it begins at the top. It
// returns the Y label if that has found no room yet.
func (b *borders) nameAxes(p model.Panel) (waiting []caption) {
	t, x, y := b.top.Theme, p.X.Label, p.Y.Label
	if link := axisLink(p); x != "" && y != "" && link != "" {
		x = link + " " + x
		if b.bottom.put(t.plainCaption(y + " " + x)) {
			return nil
		}
	}
	if x != "" && !b.bottom.put(t.plainCaption(x)) {
		b.bottom.putCut(t.plainCaption(p.X.Label))
	}
	if y = topLabel(p); y == "" || b.top.put(t.plainCaption(y)) {
		return nil
	}
	return t.plainCaptions(y)
}

// topLabel returns the Y label for the top border, or nothing if the title there says it already.
func topLabel(p model.Panel) string {
	if strings.Contains(strings.ToLower(p.Title), strings.ToLower(p.Y.Label)) {
		return ""
	}
	return p.Y.Label
}

// axisLink returns the word between the Y label and the X label.
func axisLink(p model.Panel) string {
	switch {
	case p.Kind == model.Bars:
		return "" // the X label says what the bars measure, and stands alone
	case p.Kind == model.Heat || p.Kind == model.Raster || len(p.X.Names) > 0:
		return "by"
	case p.Kind == model.Lines || p.X.Steps:
		return "over"
	}
	return "against"
}

// flow writes captions along the rows of an area. It returns how many rows it
// used, and the captions that are left.
func flow(a Area, captions []caption) (rows int, left []caption) {
	x := a.W
	for i, c := range captions {
		c = a.shorten(c, a.W-1)
		width := a.captionWidth(c)
		if x+width > a.W {
			if rows >= a.H {
				return rows, captions[i:]
			}
			x, rows = 1, rows+1
		}
		a.printCaption(x, rows-1, c)
		x += width + 2
	}
	return rows, nil
}

func colourKey(t Theme, p model.Panel) []caption {
	const swatches = 6
	paint := newPainter(t, p)
	gap := " " // between a number and shades that could be read as part of it
	if t.paints() {
		gap = ""
	}
	var key caption
	if p.Scale.Label != "" {
		key = caption{{p.Scale.Label, t.Muted()}, {text: " "}}
	}
	key = append(key, piece{paint.span.Brief(paint.span.Min) + gap, t.Muted()})
	for i := range swatches {
		glyph, style := paint.swatch(i * (rampLevels - 1) / (swatches - 1))
		key = append(key, piece{string(glyph), style})
	}
	return []caption{append(key, piece{gap + paint.span.Brief(paint.span.Max), t.Muted()})}
}

func legend(pens pens, series []model.Series) (entries []caption) {
	for _, s := range series {
		pen := pens.of(s)
		key := string(pen.key)
		if unicode.IsLetter(pen.key) {
			key += " "
		}
		entries = append(entries, caption{{key + s.Name, pen.style}})
	}
	return entries
}

// guideCaption names a guide and gives its value, for when its line has no label.
func (t Theme) guideCaption(g model.Guide, x, y scales.Span) caption {
	glyph, value := "┈", y.Brief(g.At)
	if g.Vertical {
		glyph, value = "┊", x.Brief(g.At)
	}
	return caption{{glyph + g.Label, t.Tone(g.Tone)}, {" at " + value, t.Muted()}}
}

// guideKey names the guides that cannot be labelled in the plot: all those of a
// map or of bars, and otherwise the horizontal ones.
func guideKey(t Theme, p model.Panel, y scales.Span) (entries []caption) {
	x := y
	if p.Kind == model.Heat {
		x, _ = scales.Axes(p)
	}
	for _, g := range p.Guides {
		if g.Label != "" && (!g.Vertical || !hasLayout(p)) {
			entries = append(entries, t.guideCaption(g, x, y))
		}
	}
	return entries
}

func (t Theme) noteCaption(p model.Panel, note model.Note) caption {
	return caption{{string(t.noteGlyph(p, note)) + " " + note.Label, t.Tone(note.Tone)}}
}

func noteKey(t Theme, p model.Panel) (entries []caption) {
	for _, note := range scales.NoteKey(p) {
		if note.Label != "" {
			entries = append(entries, t.noteCaption(p, note))
		}
	}
	return entries
}
