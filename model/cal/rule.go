package cal

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/model/internal/explain"
)

// ruleExperiment follows the rule's expected update, for one branch alone and for two
// that compete for a pattern (Fig 2A and 2C). Nothing in it is random.
//
// One step moves the two weights by their expected change, from each of many starting
// points. The rule is applied in [meanField.next].
var ruleExperiment = &model.Experiment{
	Name: "cal-rule",
	Params: declare.List(
		backpropProb.With(1, model.FromPaper), tuft.Kappa, tuft.Lambda, startWeights[0], startWeights[1],
		regulariser(model.FromPaper, activeInputs.Float),
		tuft.Epsilon, tuft.LearningRate.With(0.08, model.FromPaper), beta, midpoint,
		activeInputs,
	),
	Metrics: []model.Metric{
		{Name: "end_1", Label: "branch 1 weight", Help: "The weight of each active synapse of branch 1, on the path from your start."},
		{Name: "end_2", Label: "branch 2 weight", Help: "The weight of each active synapse of branch 2, on that path."},
		{Name: "least_backprop", Label: "pairing needed", Form: model.AsPercent,
			Help: "How often the soma must fire for a lone branch to grow all the way from 0.4 to 0.7 of the largest weight."},
		{Name: "peak", Label: "fastest growth", Help: "The largest expected change of a lone branch's weight when the soma always fires."},
		{Name: "peak_at", Label: "weight of fastest growth", Help: "The weight at which a lone branch grows fastest."},
		{Name: "trough", Label: "fastest shrinking", Help: "The most negative expected change when the soma never fires."},
		{Name: "trough_at", Label: "weight of fastest shrinking", Help: "The weight at which a lone branch shrinks fastest."},
		{Name: "lowest_end", Label: "lowest weight on a path", Help: "The lowest weight on the four fixed paths."},
		{Name: "highest_end", Label: "highest weight on a path", Help: "The highest weight on the four fixed paths."},
		{Name: "both_win", Label: "paths on which both win", Help: "Fixed paths, of four, on which both weights are above 0.96 of the largest weight."},
		{Name: "both_win_grid", Label: "starts from which both win", Help: "Unequal starts, of 650 on a grid, from which both branches have passed the NMDA midpoint."},
	},
	Length: func(model.Values) int { return 2000 },
	Check: func(v model.Values) error {
		most := 1 / activeInputs.Float(v)
		for _, start := range startWeights {
			if start.Of(v) > most {
				return fmt.Errorf("%s = %g is above the largest weight, 1/active_inputs = %.4g; lower it", start.Name, start.Of(v), most)
			}
		}
		return nil
	},
	New:   newRuleSim,
	Sites: meanFieldSites,
}

var startWeights = [2]declare.Real{startParam(1, 0.56), startParam(2, 0.52)}

// startParam declares where the user's path starts, by default at a share of w_max.
func startParam(branch int, share float64) declare.Real {
	return declare.Real{
		Name: fmt.Sprint("start_", branch), Label: fmt.Sprintf("branch %d start", branch), Origin: model.Ours,
		Help:   fmt.Sprintf("The weight of branch %d where your own path starts; a click on the plane sets it.", branch),
		Derive: func(v model.Values) float64 { return share / activeInputs.Float(v) },
		Slider: declare.Span(0, 0.25), Limits: unit, Restarts: true,
	}
}

// fixedStarts are four starts, in units of w_max, that end in three different ways.
var fixedStarts = []point{{0.4, 0.32}, {0.32, 0.48}, {0.8, 0.64}, {0.8, 0.72}}

// gridSide is the number of starts along each side of the plane.
const gridSide = 26

// path is the trajectory of the two weights from one start.
type path struct {
	start, now point
	marked     point // the latest point of the trail
	trail      model.Window
}

func newPath(start point) path {
	p := path{start: start, now: start, trail: model.NewWindow(1, 400)}
	p.mark()
	return p
}

func (p *path) mark() {
	p.marked = p.now
	p.trail.Add(p.now[0], p.now[1])
}

type ruleSim struct {
	model.Watcher
	meanField
	midpoint float64
	paths    []path // the user's, then the fixed ones
	// grid[i][j] is the point that started at the i-th value of w₁ and the j-th of w₂. The
	// two branches are interchangeable, so only j ≤ i is kept.
	grid [][]point
	step int
}

func newRuleSim(setup model.Setup) (model.Sim, error) {
	v := setup.Values
	wMax := 1 / activeInputs.Float(v)
	usersStart := point{startWeights[0].Of(v), startWeights[1].Of(v)}
	s := &ruleSim{paths: []path{newPath(usersStart)}, grid: make([][]point, gridSide)}
	for _, start := range fixedStarts {
		s.paths = append(s.paths, newPath(point{start[0] * wMax, start[1] * wMax}))
	}
	for i := range s.grid {
		for j := range i + 1 {
			s.grid[i] = append(s.grid[i], point{wMax * float64(i) / (gridSide - 1), wMax * float64(j) / (gridSide - 1)})
		}
	}
	return s, nil
}

func (s *ruleSim) Tune(v model.Values) {
	active := activeInputs.Float(v)
	s.meanField = meanField{nmda: nmdaOf(v), rule: tuft.Rule(v, 1/active), active: active, backprop: backpropProb.Of(v)}
	s.midpoint = midpoint.Of(v)
}

func (s *ruleSim) Step() error {
	s.failure = "" // drawing the panels may have set it
	if s.Watched != nil {
		s.explain(s.Watched)
	}
	for i := range s.paths {
		p := &s.paths[i]
		p.now = s.next(p.now)
		// A path moves fast at first and then very slowly, so extend its trail by
		// distance travelled and not at every step.
		if math.Hypot(p.now[0]-p.marked[0], p.now[1]-p.marked[1]) > s.rule.WMax/100 {
			p.mark()
		}
	}
	for _, row := range s.grid {
		for j, v := range row {
			row[j] = s.next(v)
		}
	}
	s.step++
	if s.failure != "" {
		return model.NotFinite(s.failure)
	}
	return nil
}

func (s *ruleSim) Measure() model.Metrics {
	var ends []float64
	var bothWin, bothWinGrid float64
	for _, p := range s.paths[1:] {
		ends = append(ends, p.now[:]...)
		bothWin += numeric.Indicator(min(p.now[0], p.now[1]) > 0.96*s.rule.WMax)
	}
	for i, row := range s.grid {
		for _, v := range row[:i] {
			p, _ := s.nmda.At(s.active * min(v[0], v[1]))
			// Each point also stands for its mirror image.
			bothWinGrid += 2 * numeric.Indicator(p > tuft.Likely)
		}
	}
	peak, peakAt := s.extreme(1, 1)
	trough, troughAt := s.extreme(0, -1)
	return model.Metrics{
		"end_1": s.paths[0].now[0], "end_2": s.paths[0].now[1], "least_backprop": s.leastBackprop(),
		"peak": peak, "peak_at": peakAt, "trough": trough, "trough_at": troughAt,
		"lowest_end": slices.Min(ends), "highest_end": slices.Max(ends), "both_win": bothWin, "both_win_grid": bothWinGrid,
	}
}

func (s *ruleSim) Layers() []model.Layer {
	return []model.Layer{{Name: "path", Dims: []model.Dim{{Name: "branch", Size: 2}}}}
}

func (s *ruleSim) Weight(at model.Synapse) float64 { return s.paths[0].now[at.Index[0]] }

func (s *ruleSim) Notable() model.Synapse { return model.Synapse{} }

// response returns the branches' potentials and their chances of a spike, on the user's path.
func (s *ruleSim) response() (u, p point) {
	for k, w := range s.paths[0].now {
		u[k] = s.active * w
		p[k], _ = s.nmda.At(u[k])
	}
	return u, p
}

// explain averages the declared rule's terms over the outcomes of a presentation.
func (s *ruleSim) explain(u *model.Update) {
	k := u.Synapse.Index[0]
	w := s.paths[0].now[k]
	potentials, spiking := s.response()
	p, g := s.nmda.At(potentials[k])
	rate, chances := s.rule.Rate(w), s.chances(p, spiking[1-k])
	means := make([]float64, len(s.declared.Terms))
	parts := make([][]string, len(means))
	for i, o := range outcomes {
		if chances[i] == 0 {
			continue
		}
		explain.Step(u, s.declared, rate, map[string]float64{
			"x": 1, "w": w, "u": potentials[k], "total": potentials[k], "p": p, "g": g, "b": o.soma, "s": o.spike, "Ca": o.calcium,
		})
		for t, term := range u.Terms {
			if term.Value != 0 {
				means[t] += chances[i] * term.Value
				parts[t] = append(parts[t], numeric.Digits(chances[i], 2)+" × "+numeric.Digits(term.Value, 2))
			}
		}
	}
	// The spikes differ from outcome to outcome, so show how often they come.
	average := map[string]float64{"b": s.backprop, "s": p, "Ca": chances[0] + chances[1]}
	for i, symbol := range u.Symbols {
		if value, ok := average[symbol.Symbol]; ok {
			u.Symbols[i].Value, u.Symbols[i].Meaning = value, symbol.Meaning+", on average"
		}
	}
	for t := range u.Terms {
		u.Terms[t].Value, u.Terms[t].Numbers = means[t], cmp.Or(strings.Join(parts[t], " + "), "0 however the spikes fall")
	}
	step := explain.Total(u)
	u.Sentence = fmt.Sprintf("Each term adds up chance × change over the ways that the spikes can fall. On average this weight %s.", tuft.Direction(step))
	if step != 0 {
		tuft.AddClipping(u, &s.rule, w, step/rate)
	}
}
