package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// Labels are drawn after the data, and only into blank cells.

// tryLabel writes a label if its cells are blank, and those on either side.
func (a Area) tryLabel(x, y int, label string, style Style) bool {
	width := a.Width(label)
	if x < 0 || x+width > a.W || y < 0 || y >= a.H {
		return false
	}
	for col := max(x-1, 0); col <= min(x+width, a.W-1); col++ {
		if a.at(col, y).glyph != 0 {
			return false
		}
	}
	a.Print(x, y, label, style)
	return true
}

// drawEnds prints each line's latest value after its end, each on a row of its
// own. The area is the frame with the gutter on its right, which is always free.
func (f frame) drawEnds(a Area, l layout) {
	var lines []model.Series
	var wanted []float64
	for _, s := range l.ends {
		if _, y, found := scales.Latest(s); found {
			// The fraction keeps lines that end in one row in their order.
			lines, wanted = append(lines, s), append(wanted, float64(f.row(y))-0.1*min(max(f.y.Share(y), 0), 1))
		}
	}
	for i, place := range scales.Spread(wanted, 1, -0.1, float64(f.H-1)) {
		s, row := lines[i], int(math.Round(place))
		x, y, _ := scales.Latest(s)
		label, style := l.y.Format(y), f.Tone(s.Tone)
		if l.named && s.Name != "" {
			label += " " + s.Name
		}
		if s.Style == scales.ForkA {
			style = f.Faded(s.Tone, 0.4)
		}
		if !a.tryLabel(min(f.column(x), f.W-1)+2, row, label, style) {
			a.Print(f.W+1, row, label, style)
		}
	}
}

// drawMarks shows the steps at which a knob was changed.
func (f frame) drawMarks(steps []int) {
	for _, step := range steps {
		if f.showsX(float64(step)) {
			col := f.column(float64(step))
			f.Sub(col, 0, 1, f.H).Fill('┊', f.Faded(model.Yellow, 0.4))
			f.Set(col, 0, '◆', f.Tone(model.Yellow))
		}
	}
}

func verticalGuides(guides []model.Guide) []model.Guide {
	return slices.DeleteFunc(slices.Clone(guides), func(g model.Guide) bool { return !g.Vertical })
}

// drawGuides draws reference lines behind the data. It returns captions for
// those whose labels found no room.
func (f frame) drawGuides(guides []model.Guide) (unplaced []caption) {
	guides = slices.DeleteFunc(slices.Clone(guides), func(g model.Guide) bool {
		return g.Vertical && !f.showsX(g.At) || !g.Vertical && !f.showsY(g.At)
	})
	for _, g := range guides {
		if g.Label != "" && !f.labelGuide(g) {
			unplaced = append(unplaced, f.guideCaption(g, f.x, f.y))
		}
	}
	for _, g := range guides {
		f.drawGuideLine(g)
	}
	return unplaced
}

func (f frame) drawGuideLine(g model.Guide) {
	style := f.Faded(g.Tone, 0.45)
	if g.Vertical {
		for y := range f.H {
			f.underlay(f.column(g.At), y, '┊', style)
		}
		return
	}
	for x := range f.W {
		f.underlay(x, f.row(g.At), '┈', style)
	}
}

// labelGuide writes the label in the first free place along its line.
func (f frame) labelGuide(g model.Guide) bool {
	width, style := f.Width(g.Label), f.Faded(g.Tone, 0.1)
	if g.Vertical {
		start := f.column(g.At) + 1
		if start+width > f.W {
			start -= width + 1
		}
		for y := range f.H {
			// The second place leaves a gap after a knob's mark on the same line.
			if f.tryLabel(start, y, g.Label, style) || f.tryLabel(start+1, y, g.Label, style) {
				return true
			}
		}
		return false
	}
	row := f.row(g.At)
	for _, y := range []int{row, row - 1, row + 1} {
		// From the left: at the right, it would be read with a line's latest value.
		for x := range f.W - width {
			if f.tryLabel(x, y, g.Label, style) {
				return true
			}
		}
	}
	return false
}

// stretchGuides returns a line at the start of each stretch.
func stretchGuides(stretches []model.Stretch, named bool) (guides []model.Guide) {
	for _, s := range stretches {
		g := model.Guide{Vertical: true, At: s.From, Tone: model.Muted}
		if named {
			g.Label = s.Label
		}
		guides = append(guides, g)
	}
	return guides
}

// nameStretches writes each label in the middle of its stretch of a one-row frame.
// Where only the last word fits, the words before it go in the gutter: "context  1  2  3".
func (f frame) nameStretches(gutter Area, stretches []model.Stretch) {
	heading := ""
	for _, s := range stretches {
		from, to := max(f.column(s.From), 0), min(f.column(s.To), f.W)
		if s.To >= f.x.Max {
			to = f.W
		}
		edge, room := f.Sub(from, 0, to-from, 1).SplitX(1)
		edge.underlay(0, 0, '┊', f.Faded(model.Muted, 0.45))
		label := s.Label
		if f.Width(label) > room.W && !room.Empty() {
			last := scales.LastWord(label)
			heading = cmp.Or(heading, strings.TrimSpace(strings.TrimSuffix(label, last)))
			label = f.Fit(last, room.W)
		}
		room.tryLabel((room.W-f.Width(label))/2, 0, label, f.Tone(s.Tone))
	}
	gutter.PrintRight(gutter.W, 0, heading, f.Muted())
}

func (t Theme) noteGlyph(p model.Panel, note model.Note) rune {
	glyphs := []rune("◇□△")
	if t.ASCII {
		glyphs = []rune("@&$")
	}
	return glyphs[scales.NoteShape(p, note)%len(glyphs)]
}

// drawNoteMark draws a note's mark, in black or white if the cell is painted.
func (a Area) drawNoteMark(col, row int, p model.Panel, note model.Note) {
	style := a.Tone(note.Tone).Strong()
	if k := a.at(col, row); k != nil && k.style.BG != 0 {
		style.FG, style.BG = k.style.BG.opposite(), k.style.BG
	}
	a.Set(col, row, a.noteGlyph(p, note), style)
}

// drawNotes marks the notes' points, and writes their labels beside them. It
// returns captions for those whose labels found no room.
func (f frame) drawNotes(p model.Panel) (unplaced []caption) {
	notes := slices.DeleteFunc(slices.Clone(p.Notes), func(n model.Note) bool { return !f.showsX(n.X) || !f.showsY(n.Y) })
	for _, note := range notes {
		f.drawNoteMark(f.column(note.X), f.row(note.Y), p, note)
	}
	for _, note := range scales.NoteKey(model.Panel{Notes: notes}) {
		if note.Label != "" && !f.labelNote(note) {
			unplaced = append(unplaced, f.noteCaption(p, note))
		}
	}
	return unplaced
}

func (f frame) labelNote(note model.Note) bool {
	col, row, width, style := f.column(note.X), f.row(note.Y), f.Width(note.Label), f.Tone(note.Tone)
	if f.tryLabel(col+2, row, note.Label, style) || f.tryLabel(col-1-width, row, note.Label, style) {
		return true
	}
	for _, y := range []int{row - 1, row + 1} {
		for _, x := range []int{col - width/2, col, col + 1 - width} {
			if f.tryLabel(x, y, note.Label, style) {
				return true
			}
		}
	}
	return false
}
