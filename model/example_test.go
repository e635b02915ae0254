package model_test

import (
	"context"
	"fmt"
	"log"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// A fork shares a run's past, and has a future of its own.
func ExamplePlayer_Fork() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	preset, err := presets.Open("cal-patterns")
	check(err)
	a, err := model.NewPlayer(preset.Run)
	check(err)
	check(a.Seek(context.Background(), 80))

	b := a.Fork()
	check(b.Revise(preset.Run.WithChange(model.Change{Step: 80, Set: model.Values{"lambda_reg": 0}})))
	for _, player := range []*model.Player{a, b} {
		check(player.Seek(context.Background(), 400))
		fmt.Println("fires for most new patterns:", player.Metrics()["novel_response"] > 0.5)
	}
	// Output:
	// fires for most new patterns: false
	// fires for most new patterns: true
}
