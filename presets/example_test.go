package presets_test

import (
	"context"
	"fmt"
	"log"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

func ExampleOpen() {
	preset, err := presets.Open("cal-patterns")
	if err != nil {
		log.Fatal(err)
	}
	metrics, err := preset.Run.With(model.Values{"branches": 6}).Measure(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("recall %.1f\n", metrics["recall"])
	// Output: recall 1.0
}
