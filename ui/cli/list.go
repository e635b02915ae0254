package cli

import (
	"charm.land/lipgloss/v2"
	"github.com/spf13/cobra"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/report"
)

type listEntry struct {
	Name     string `json:"name"`
	Kind     string `json:"kind"`
	Title    string `json:"title"`
	Question string `json:"question"`
	Paper    string `json:"paper"`
	Figure   string `json:"figure"`
	DOI      string `json:"doi"`
}

func newList(c *console) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use: "list", Short: "List the presets and lessons", Args: arguments(0, 0),
		Example: "  apical list\n  apical list --json", ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			if !asJSON {
				c.catalogue(presets.All())
				return nil
			}
			var entries []listEntry
			for _, p := range presets.All() {
				entry := listEntry{Name: p.Name, Kind: "lesson", Title: p.Title, Question: p.Question}
				if !p.IsLesson() {
					entry.Kind, entry.Paper, entry.Figure, entry.DOI = "preset", p.Paper.Key, p.Figure, p.Paper.DOI
				}
				entries = append(entries, entry)
			}
			return printJSON(c, entries)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	return cmd
}

// catalogue lists presets under their papers.
func (c *console) catalogue(all []presets.Preset) {
	width := 0
	for _, p := range all {
		width = max(width, len(p.Name))
	}
	nameColumn := lipgloss.NewStyle().Width(width).Margin(0, 2)
	for i, p := range all {
		if i == 0 || report.Group(p) != report.Group(all[i-1]) {
			if i > 0 {
				c.line("")
			}
			c.heading(report.Group(p))
		}
		c.line(nameColumn.Render(p.Name) + p.Question)
	}
}
