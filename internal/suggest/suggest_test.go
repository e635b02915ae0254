package suggest

import "testing"

func TestNearest(t *testing.T) {
	names := []string{"save", "seed", "learning_rate", "lambda"}
	for word, want := range map[string]string{"sede": "seed", "LAMDA": "lambda", "rate": "learning_rate"} {
		if got := Nearest(word, names); got != want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}
