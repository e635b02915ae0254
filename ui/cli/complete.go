package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

func completeFlag(cmd *cobra.Command, flag string, complete cobra.CompletionFunc) {
	if err := cmd.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err) // the flag's name is misspelt
	}
}

func presetNames(prefix string, wanted func(presets.Preset) bool) (names []cobra.Completion) {
	for _, p := range presets.All() {
		if wanted(p) && strings.HasPrefix(p.Name, prefix) {
			names = append(names, cobra.CompletionWithDesc(p.Name, p.Title))
		}
	}
	return names
}

// completePreset offers the built-in presets; the shell falls back to files.
func completePreset(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return presetNames(prefix, func(presets.Preset) bool { return true }), cobra.ShellCompDirectiveDefault
}

// completeSetting offers "NAME=", and then a choice's or a switch's values.
func completeSetting(_ *cobra.Command, args []string, prefix string) (offers []cobra.Completion, _ cobra.ShellCompDirective) {
	p, err := presets.Open(presetName(args))
	if err != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	for _, param := range p.Run.AllParams() {
		start := param.Name + "="
		if strings.HasPrefix(prefix, start) && (param.Kind == model.Choice || param.Kind == model.Switch) {
			for value := range int(param.Ends().Max) + 1 {
				offers = append(offers, start+param.Format(float64(value)))
			}
			return offers, cobra.ShellCompDirectiveNoFileComp
		}
		if strings.HasPrefix(start, prefix) {
			offers = append(offers, cobra.CompletionWithDesc(start, param.Help))
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
