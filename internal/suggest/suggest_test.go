package suggest

import (
	"strings"
	"testing"
)

func TestLikely(t *testing.T) {
	names := strings.Fields("save seed data beta learning_rate lambda lambda_reg branches tau_rise_ms tau_fall_ms u0 x")
	aliases := Aliases{"learning_rate": {"η", "lr"}}
	for word, want := range map[string]string{
		"sede": "seed", "LAMDA": "lambda", "rate": "learning_rate", "learningRate": "learning_rate", "lerning-rat": "learning_rate",
		"eta": "learning_rate", "LR": "learning_rate", "λ_reg": "lambda_reg", "u₀": "u0", "n_branches": "branches", "bran": "branches",
		"tau": "tau_fall_ms or tau_rise_ms", "rate_learning": "learning_rate",
		"zeta": "", "theta": "", "kappa": "", "meta": "", "k": "", "": "", "momentum": "", "dropout_rate": "", strings.Repeat("a", 1<<20): "",
	} {
		if got := Or(Likely(word, names, aliases)); got != want {
			t.Errorf("%.20s: got %q, want %q", word, got, want)
		}
	}
}

func TestUnknownListsTheNamesIfNoneIsLikely(t *testing.T) {
	if got := Unknown("theme", "sepia", []string{"auto", "dark", "light"}).Error(); got != `unknown theme "sepia"; use auto, dark or light` {
		t.Error(got)
	}
}
