package model

import (
	"iter"
	"slices"
)

// Data is a user's table, as read from its file. It is never modified, so the
// pointer may serve as the key of a cache.
type Data struct {
	Path     string // "-" for standard input
	Content  []byte
	Label    string // the label column; "" for the last
	Positive string // the label value that counts as 1, or a threshold such as ">6"; "" to choose

	AlsoPositive []string // further values that count as 1
	Drop         []string // columns to leave out
	Sheet        string   // a workbook's worksheet; "" to choose
	// FirstReader reads the file as the first release did, so that its saved runs replay.
	FirstReader bool
}

// Name returns the path, or "standard input".
func (d *Data) Name() string {
	if d.Path == "-" {
		return "standard input"
	}
	return d.Path
}

// Positives returns Positive and AlsoPositive together, or nil if there is none.
func (d *Data) Positives() []string {
	if d.Positive == "" {
		return nil
	}
	return slices.Concat([]string{d.Positive}, d.AlsoPositive)
}

// Labelling says what an experiment learns to predict from a table.
type Labelling struct {
	Column   string
	Classes  []string // nil if the column holds no classes
	Positive string   // the class that counts as 1; "" unless there are two
	// Choices are the likely label columns, best first, if none was named and the
	// last is not the likeliest. They are set even if the table was refused.
	Choices []LabelChoice
}

// LabelChoice is a column that could be the label.
type LabelChoice struct {
	Column string // as [Data.Label] takes it
	Values string // what it holds, in a few words
}

// Labelling returns what the run predicts; the zero value if it learns from no table.
func (r Run) Labelling() Labelling {
	if r.Experiment.DataLabel == nil {
		return Labelling{}
	}
	return r.Experiment.DataLabel(r.Data)
}

// Predictor is a Sim that makes a prediction for each row of a table.
type Predictor interface {
	// Predictions yields a header, and then the cells of each row. It may reuse the slice.
	Predictions() iter.Seq[[]string]
}

// Predictions returns those of a [Predictor], or else nil.
func (p *Player) Predictions() iter.Seq[[]string] {
	if predictor, ok := p.sim.(Predictor); ok {
		return predictor.Predictions()
	}
	return nil
}
