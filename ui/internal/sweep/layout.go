package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/csvcell"
	"github.com/apical/apical/ui/internal/seeds"
)

// Layout is what it takes to read, summarise and plot a sweep's rows without its preset.
type Layout struct {
	Caption string // says which sweep a picture shows
	Varied  []Axis
	Seeds   seeds.Range
	Metrics []model.Metric
	Main    string // the metric to plot unless another is chosen
}

// Axis is a varied parameter.
type Axis struct {
	Name, Label, Unit string
	Count             int               // of its values
	Words             map[string]string `json:",omitempty"` // a choice's or a switch's values, as people read them
}

// NewLayout describes a sweep whose varied parameters all exist.
func NewLayout(s model.Sweep) Layout {
	l := Layout{Seeds: seeds.Of(s), Metrics: s.Base.Experiment.Metrics}
	for i, p := range variedParams(s) {
		axis := Axis{Name: p.Name, Label: strings.TrimSpace(cmp.Or(p.Label, p.Name) + " " + p.Symbol), Unit: p.Unit, Count: len(s.Vary[i].Values)}
		if p.Kind == model.Choice || p.Kind == model.Switch {
			axis.Words = map[string]string{}
			for _, value := range s.Vary[i].Values {
				axis.Words[p.Format(value)] = p.Describe(value)
			}
		}
		l.Varied = append(l.Varied, axis)
	}
	return l
}

func variedParams(s model.Sweep) (varied model.Params) {
	all := s.Base.AllParams()
	for _, v := range s.Vary {
		p, _ := all.Find(v.Name)
		varied = append(varied, p)
	}
	return varied
}

// Header returns the first line of the table of runs.
func (l Layout) Header() string {
	names := []string{"seed"}
	for _, m := range l.Metrics {
		names = append(names, m.Name)
	}
	return l.headerWith(append(names, "status"))
}

// headerWith puts the varied parameters before other columns. Columns must differ,
// and a metric may have the name of a parameter.
func (l Layout) headerWith(others []string) string {
	var names []string
	for _, axis := range l.Varied {
		names = append(names, axis.Name)
	}
	for _, name := range others {
		for slices.Contains(names, name) {
			name = "measured_" + name
		}
		names = append(names, name)
	}
	return csvcell.Line(names...)
}

// The words that a status begins with.
const (
	statusOK         = "ok"
	statusDiverged   = "diverged"
	statusImpossible = "impossible"
)

// Row returns the line of run i of a sweep.
func Row(s model.Sweep, i int, outcome model.Outcome) string {
	return rowKey(variedParams(s), s.Run(i)) + rowResults(s.Base.Experiment.Metrics, outcome)
}

// rowKey returns the start of a row, which says what run it is.
func rowKey(varied model.Params, run model.Run) string {
	var key strings.Builder
	for _, p := range varied {
		key.WriteString(csvcell.Text(p.Format(run.Params[p.Name])) + ",")
	}
	return key.String() + strconv.FormatUint(run.Seed, 10) + ","
}

// rowResults returns the rest of a row.
func rowResults(metrics []model.Metric, outcome model.Outcome) string {
	cells := make([]string, len(metrics))
	for i, m := range metrics {
		if value, ok := outcome.Metrics[m.Name]; ok {
			cells[i] = csvcell.Number(value)
		}
	}
	status := statusOK
	if d, ok := errors.AsType[*model.Diverged](outcome.Err); ok {
		status = fmt.Sprintf("%s: %v at step %d", statusDiverged, d.Cause, d.Step)
	} else if outcome.Err != nil {
		status = fmt.Sprintf("%s: %v", statusImpossible, outcome.Err)
	}
	return csvcell.Line(append(cells, csvcell.Text(status))...)
}

// split returns a row's varied values, its metrics and the first word of its status.
// Only the status can hold a comma. A row that is too short gets empty cells.
func (l Layout) split(row string) (values, metrics []string, status string) {
	cells := make([]string, len(l.Varied)+1+len(l.Metrics)+1)
	copy(cells, strings.SplitN(row, ",", len(cells)))
	last := len(cells) - 1
	status, _, _ = strings.Cut(strings.Trim(cells[last], "\"\n"), ":")
	return cells[:len(l.Varied)], cells[len(l.Varied)+1 : last], status
}

// Tally counts a table's rows.
type Tally struct {
	Rows                 int
	Kept                 int // those that were in the file already
	Diverged, Impossible int
}

func (l Layout) count(tally *Tally, row string) {
	tally.Rows++
	switch _, _, status := l.split(row); status {
	case statusDiverged:
		tally.Diverged++
	case statusImpossible:
		tally.Impossible++
	}
}
