//go:build !amd64 || noasm

package kernel

// Without assembly these do no elements, which leaves all of them to the Go.

func sumRowsFast(_, _ []float64, _ []int) int { return 0 }

func largestMagnitudeFast([]float64) (largest float64, done int) { return 0, 0 }

func spikeCurveFast(_ *SpikeCurve, _, _, _ []float64) int { return 0 }

func softBoundedStepFast(_, _ []float64, _, _, _ float64) int { return 0 }
