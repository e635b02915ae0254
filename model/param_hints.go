package model

import (
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/internal/suggest"
)

// usualNames are what other programs and papers call some of our parameters.
var usualNames = suggest.Aliases{
	"learning_rate": {"eta", "lr", "lrate", "learn_rate", "step_size"},
	"weight_decay":  {"wd", "l2"},
	"batch_size":    {"bs", "minibatch"},
	"epsilon":       {"eps"},
	"branches":      {"dendrites", "compartments"},
	"inputs":        {"synapses", "features"},
	"n_inputs":      {"synapses", "features"},
	"patterns":      {"contexts"},
	"neurons":       {"cells", "units"},
	"cells":         {"neurons", "units"},
	"theta":         {"threshold"},
	"w_max":         {"max_weight"},
	"holdout":       {"test_size", "test_fraction"},
	StepsName:       {"iterations", "iters", "max_iter", "duration", "length", "time_steps"},
}

// unknown returns the error for a name that is no parameter's. It knows each by its symbol
// spelt out, by its label on the screen, and by its usual other names.
func (ps Params) unknown(word string) error {
	var names []string
	aliases := suggest.Aliases{}
	for _, p := range ps {
		names = append(names, p.Name)
		aliases[p.Name] = slices.Concat([]string{p.Symbol, p.Label}, usualNames[p.Name])
	}
	const few = 6
	if likely := suggest.Likely(word, names, aliases); likely != nil || len(names) > few {
		return &suggest.Error{Kind: "parameter", Word: word, Likely: likely, Otherwise: "apical params PRESET lists them"}
	}
	return suggest.Unknown("parameter", word, names)
}

var (
	groupedNumber = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([, ']\d{3})+$`)
	decimalComma  = regexp.MustCompile(`^[-+]?\d*,\d+([eE][-+]?\d+)?$`)
)

// respelt returns a number that was written with a comma or in groups as it is read here, or
// else "". In a Real, 1,000 may be either of two numbers.
func (p Param) respelt(text string) string {
	var forms []string
	if groupedNumber.MatchString(text) {
		forms = append(forms, strings.NewReplacer(",", "", " ", "", "'", "").Replace(text))
	}
	if decimalComma.MatchString(text) && p.Kind == Real {
		forms = append(forms, strings.Replace(text, ",", ".", 1))
	}
	return suggest.Or(forms)
}
