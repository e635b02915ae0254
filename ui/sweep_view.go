package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/seeds"
	"github.com/apical/apical/ui/internal/sweep"
)

// panel is the plot that apical sweep would draw. A curve also has a dot for each run.
func (s *sweepPage) panel() model.Panel {
	name := s.metrics[s.metric].Name
	plot, _ := sweep.NewPlot(s.layout, name) // the metric exists, and each knob has several values
	for _, cell := range s.cells {
		plot.Add(cell)
	}
	p := plot.Panel()
	if len(s.knobs) == 2 {
		return p
	}
	runs := model.Series{Name: "single runs", Tone: model.Orange, Style: model.Dots}
	for i, outcome := range s.outcomes {
		if outcome != nil && outcome.Err == nil {
			runs.X, runs.Y = append(runs.X, p.Series[0].X[i/s.grid.Seeds]), append(runs.Y, outcome.Metrics[name])
		}
	}
	p.Series[0].Name = "mean ± sd"
	p.Series = slices.Insert(p.Series, 1, runs) // under the means' markers
	return p
}

func (s *sweepPage) draw(m *app, a chart.Area) {
	p := s.panel()
	metric, cell := s.metrics[s.metric], s.cells[s.chosen()]
	reading := s.chosenValues() + ": "
	if cell.Runs == 0 {
		reading += "no result"
	} else {
		i := slices.IndexFunc(s.layout.Metrics, func(other model.Metric) bool { return other.Name == metric.Name })
		reading += seeds.Format(metric, cell.Metrics[i], cell.Rows)
	}
	if len(s.knobs) == 1 {
		p.Guides = []model.Guide{{Vertical: true, At: p.Series[0].X[s.cursor[0]], Tone: model.Yellow}}
	} else {
		p.Notes = []model.Note{{X: float64(s.cursor[0]), Y: float64(len(p.Y.Names) - 1 - s.cursor[1]), Tone: model.Yellow}}
	}

	body, status := a.SplitY(a.H - 1)
	plot := chart.Draw(body, p, chart.Options{Focused: true})
	status.Inset(1, 0).Print(0, 0, reading, a.Tone(model.Yellow))
	m.onScroll(a, s.chooseMetric)
	if plot.Point != nil {
		m.onClick(plot.Area, func(x, y int) {
			atX, atY := plot.Point(x, y)
			s.click(m, p, atX, atY)
		})
	}
}

// click moves the cursor to a point of the panel, or opens the run if it is there already.
func (s *sweepPage) click(m *app, p model.Panel, x, y float64) {
	if math.IsNaN(x) || math.IsNaN(y) {
		return
	}
	before, column := s.cursor, int(math.Round(x))
	if len(p.X.Names) == 0 {
		column = nearestOnSlider(s.knobs[0], s.grid.Vary[0].Values, x)
	}
	if s.moveCursor(column, len(p.Y.Names)-1-int(math.Round(y))); s.cursor == before {
		s.openRun(m)
	}
}

// nearestOnSlider returns the index of the one of the values that lies nearest to x.
func nearestOnSlider(p model.Param, values []float64, x float64) (nearest int) {
	distance := func(i int) float64 { return math.Abs(p.Share(values[i]) - p.Share(x)) }
	for i := range values {
		if distance(i) < distance(nearest) {
			nearest = i
		}
	}
	return nearest
}

// story stands in for the run's own at the foot of the screen.
func (s *sweepPage) story() string {
	if s.failed > 0 {
		return fmt.Sprintf("%s. %d gave no result, such as: %v.", s.progress(), s.failed, s.cause)
	}
	return s.progress() + ". " + s.metrics[s.metric].Help
}

func (s *sweepPage) progress() string {
	return fmt.Sprintf("%d of %d runs on %s", s.done, len(s.outcomes), s.layout.Seeds)
}

// chosenValues names the settings of the cell under the cursor.
func (s *sweepPage) chosenValues() string {
	var settings []string
	for i, p := range s.knobs {
		settings = append(settings, s.layout.Varied[i].Label+" = "+p.Describe(s.grid.Vary[i].Values[s.cursor[i]]))
	}
	return strings.Join(settings, " and ")
}
