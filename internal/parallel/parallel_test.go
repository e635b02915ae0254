package parallel

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEachDoesEveryPieceOnce(t *testing.T) {
	done := make([]int, 1000)
	Each(len(done), Func(func(piece int) { done[piece]++ }))
	if slices.Min(done) != 1 || slices.Max(done) != 1 {
		t.Error(done)
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if r := recover(); !strings.Contains(fmt.Sprint(r), "a planted bug") {
			t.Errorf("recovered %v", r)
		}
	}()
	Each(8, Func(func(int) { panic("a planted bug") }))
}
