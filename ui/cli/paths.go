package cli

import (
	"errors"
	"regexp"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/apical/apical/internal/userpath"
)

var pathPlaceholder = regexp.MustCompile(`FILE|DIR|PATH`)

// takesPath reports whether a flag's help calls its value a FILE, a DIR or a PATH.
func takesPath(flag *pflag.Flag) bool {
	placeholder, _ := pflag.UnquoteUsage(flag)
	return pathPlaceholder.MatchString(placeholder)
}

// expandPaths puts the home folder in place of ~, in the arguments and in every flag that takes a path.
func expandPaths(cmd *cobra.Command, args []string) (err error) {
	expand := func(paths ...string) []string {
		for i, path := range paths {
			expanded, failure := userpath.Expand(path)
			paths[i], err = expanded, errors.Join(err, failure)
		}
		return paths
	}
	expand(args...)
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !takesPath(flag) {
			return
		}
		// Any text is a valid path, so neither call can fail.
		if list, isList := flag.Value.(pflag.SliceValue); isList {
			_ = list.Replace(expand(list.GetSlice()...))
		} else {
			_ = flag.Value.Set(expand(flag.Value.String())[0])
		}
	})
	return err
}
