package cli

import (
	"github.com/spf13/cobra"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/report"
)

type paramEntry struct {
	Name     string         `json:"name"`
	Symbol   string         `json:"symbol"`
	Kind     string         `json:"kind"`
	Default  report.Setting `json:"default"`
	Min      *float64       `json:"min"`
	Max      *float64       `json:"max"`
	LimitMin *float64       `json:"limit_min"`
	LimitMax *float64       `json:"limit_max"`
	Choices  []string       `json:"choices,omitempty"`
	Unit     string         `json:"unit"`
	Live     bool           `json:"live"`
	Origin   model.Origin   `json:"origin"`
	Help     string         `json:"help"`
}

var kindNames = map[model.ParamKind]string{model.Real: "number", model.Integer: "integer", model.Switch: "switch", model.Choice: "choice"}

func newParams(c *console) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use: "params PRESET|FILE", Short: "Show a preset's parameters and metrics", Args: arguments(1, 1),
		Example: "  apical params cal-patterns\n  apical params dlr-clusters --json", ValidArgsFunction: completePreset,
		RunE: func(_ *cobra.Command, args []string) error {
			p, err := presets.Open(args[0])
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(c, paramEntries(p))
			}
			c.heading(p.Name + ": " + p.Title)
			c.table(report.ParamRows(p))
			c.line("")
			c.table(report.MetricRows(p.Run.Experiment))
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	return cmd
}

func isNumber(p model.Param) bool { return p.Kind == model.Real || p.Kind == model.Integer }

func paramEntries(preset presets.Preset) (entries []paramEntry) {
	run := preset.Run
	values := run.Start()
	for _, p := range run.AllParams() {
		entry := paramEntry{
			Name: p.Name, Symbol: p.Symbol, Kind: kindNames[p.Kind], Default: report.Setting{Param: p, Value: values[p.Name]},
			Choices: p.Choices, Unit: p.Unit, Live: !p.Restarts && p.Name != model.StepsName, Origin: preset.Origin(p), Help: p.Help,
		}
		if isNumber(p) {
			entry.Min, entry.Max, entry.LimitMin, entry.LimitMax = &p.Slider.Min, &p.Slider.Max, &p.Limits.Min, &p.Limits.Max
		}
		entries = append(entries, entry)
	}
	return entries
}
