// Package report puts a played run into the forms that leave the program: JSON,
// a saved preset, an export folder, and the standing of its claims.
package report

import (
	"bytes"
	"encoding/json"
	"math"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/version"
	"github.com/apical/apical/model"
)

// Number is a float that JSON writes as null unless it is finite.
type Number float64

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) {
	if !numeric.Finite(float64(n)) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// Setting is a parameter's value as JSON writes it: a number, true or false, a
// choice's name, or "inf".
type Setting struct {
	Param model.Param
	Value float64
}

// MarshalJSON implements json.Marshaler.
func (s Setting) MarshalJSON() ([]byte, error) {
	text := s.Param.Format(s.Value)
	if s.Param.Kind == model.Choice || math.IsInf(s.Value, 0) {
		return json.Marshal(text)
	}
	return []byte(text), nil
}

func settings(params model.Params, values model.Values) map[string]Setting {
	all := map[string]Setting{}
	for _, p := range params {
		if value, ok := values[p.Name]; ok {
			all[p.Name] = Setting{p, value}
		}
	}
	return all
}

// Summary is the JSON form of a run that has ended.
type Summary struct {
	Version string             `json:"version"`
	Preset  string             `json:"preset"`
	Seed    uint64             `json:"seed"`
	Seeds   *seedsSummary      `json:"seeds,omitempty"`
	Steps   int                `json:"steps"`
	Params  map[string]Setting `json:"params"`
	Rule    *typedRule         `json:"rule,omitempty"`
	Changes []change           `json:"changes,omitempty"`
	Data    *tableSummary      `json:"data,omitempty"`
	Metrics map[string]Number  `json:"metrics"`
	SD      map[string]Number  `json:"sd,omitempty"`
	N       map[string]int     `json:"n,omitempty"` // the runs in which each metric is known
}

type change struct {
	Step    int                `json:"step"`
	Set     map[string]Setting `json:"set,omitempty"`
	Terms   model.Terms        `json:"terms,omitempty"`
	Present map[string]Setting `json:"present,omitempty"`
	Flip    []int              `json:"flip,omitempty"`
}

// Summary returns the run's starting values, its changes and its metrics.
func (s Snapshot) Summary() Summary {
	return summarise(s.Preset.Base, s.Preset.Run, s.Player.Controls(), s.Metrics())
}

func summarise(preset string, run model.Run, controls model.Params, metrics model.Metrics) Summary {
	params := run.AllParams()
	summary := Summary{Version: version.String(), Preset: preset, Seed: run.Seed, Steps: run.Steps(), Params: settings(params, run.Start()), Metrics: map[string]Number{}}
	summary.Data = summariseTable(run)
	for name, value := range metrics {
		summary.Metrics[name] = Number(value)
	}
	summary.Rule = newTypedRule(run.Rule)
	for _, c := range run.Changes {
		entry := change{Step: c.Step, Set: settings(params, c.Set), Terms: c.Terms}
		if c.Present != nil {
			entry.Present = settings(controls, controls.Resolve(c.Present.Controls))
			for _, input := range c.Present.Flip {
				entry.Flip = append(entry.Flip, input+1)
			}
		}
		summary.Changes = append(summary.Changes, entry)
	}
	return summary
}

// JSON writes a value as all the commands do: indented, with sorted keys.
func JSON[T any](value T) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return b.Bytes(), err
}
