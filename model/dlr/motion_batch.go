package dlr

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
)

const (
	batchTrials  = 1024    // the most steps in a stride
	batchEntries = 1 << 18 // room for their active inputs, which bounds a stride's work
	pieceTrials  = 16      // steps that one core encodes at a time
)

// motionInputs turns movements into the drives of the 24,000 inputs.
type motionInputs struct {
	encoder                dendrite.Encoder
	tuning                 datasets.MotionTuning
	totalHz, noise, cutoff float64
}

// room returns how many inputs a sample can make active.
func (in *motionInputs) room() int {
	if in.encoder.Encoding != dendrite.ByRate {
		// A Poisson count passes this less than once in 10²⁰ draws.
		mean := in.totalHz * in.encoder.Window / 1000
		return min(int(mean+10*math.Sqrt(mean)+30), datasets.MotionInputs)
	}
	if in.tuning != datasets.SumTuning {
		return datasets.MotionInputs
	}
	// On each axis, only the levels within this many spacings can pass the cutoff.
	reach := math.Sqrt(0.25 - 2*math.Log(in.cutoff))
	return int(min(math.Pow(math.Floor(2*reach)+1, 4), datasets.MotionInputs))
}

// steady appends the drives free of noise to x. It leaves out inputs weaker than
// cutoff times the strongest, and gives their share to the rest.
func (in *motionInputs) steady(x []kernel.Active, code *datasets.MotionCode, cutoff float64) []kernel.Active {
	kept := 0.0
	for input, share := range code.Shares(cutoff) {
		x = append(x, kernel.Active{Row: int32(input), X: float32(share)})
		kept += share
	}
	scale := in.encoder.MeanDrive(in.totalHz) / kept
	for i := range x {
		x[i].X = float32(scale * float64(x[i].X))
	}
	return x
}

// spiking appends the drives of one window to x. The inputs' Poisson trains
// together are one train at the total rate, so that is drawn and dealt out.
func (in *motionInputs) spiking(x []kernel.Active, code *datasets.MotionCode, rng *rand.Rand, places *inputPlaces) []kernel.Active {
	// What the window's end cuts from a PSP this early is below float32's precision.
	early, whole := in.encoder.Window-18*in.encoder.PSP.Fall, float32(in.encoder.SpikeDrive(0))
	for t := range in.encoder.Spikes(rng, in.totalHz) {
		spike := kernel.Active{Row: int32(code.Draw(rng)), X: whole}
		if t > early {
			spike.X = float32(in.encoder.SpikeDrive(t))
		}
		if at := int(places[spike.Row]); at < len(x) && x[at].Row == spike.Row {
			x[at].X += spike.X
		} else if len(x) < cap(x) {
			places[spike.Row] = uint16(len(x))
			x = append(x, spike)
		}
	}
	return x
}

// inputPlaces says where in a sparse x each input was last put. It is never
// cleared: a stale entry shows by pointing at another input.
type inputPlaces [datasets.MotionInputs]uint16

// motionTrial is one training sample. Each has a random stream of its own, so
// that trials can be encoded in any order.
type motionTrial struct {
	stream rand.PCG
	eta    float64
	active int                // how many inputs are
	z      [fieldBanks]uint64 // a bit for each neuron that the disk covers
}

func (t *motionTrial) covers(neuron int) bool {
	return t.z[neuron/kernel.BankWidth]>>(neuron%kernel.BankWidth)&1 == 1
}

// motionBatch holds the trials of one stride.
type motionBatch struct {
	inputs  motionInputs
	trials  []motionTrial
	entries []kernel.Active // a slot for each trial
	slot    int
}

func newMotionBatch() motionBatch {
	return motionBatch{trials: make([]motionTrial, 0, batchTrials), entries: make([]kernel.Active, batchEntries)}
}

// open makes room for up to n trials.
func (b *motionBatch) open(n int) {
	b.slot = b.inputs.room()
	if b.slot == datasets.MotionInputs {
		n = 1 // it may touch every weight
	}
	b.trials = b.trials[:min(n, batchTrials, batchEntries/b.slot)]
}

// x returns the drives of trial i; none past the last.
func (b *motionBatch) x(i int) []kernel.Active {
	if i >= len(b.trials) {
		return nil
	}
	return b.entries[i*b.slot:][:b.trials[i].active]
}

func (b *motionBatch) pieces() int { return (len(b.trials) + pieceTrials - 1) / pieceTrials }

// Do encodes one piece of the trials.
func (b *motionBatch) Do(piece int) {
	var places inputPlaces
	code := datasets.MotionCode{Tuning: b.inputs.tuning}
	for i := piece * pieceTrials; i < min((piece+1)*pieceTrials, len(b.trials)); i++ {
		trial := &b.trials[i]
		rng := rand.New(&trial.stream)
		movement := datasets.DrawMovement(rng)
		for _, neuron := range movement.Covered(make([]int, 0, 32)) {
			trial.z[neuron/kernel.BankWidth] |= 1 << (neuron % kernel.BankWidth)
		}
		code.Encode(movement.Seen(rng, b.inputs.noise))
		x := b.entries[i*b.slot:][:0:b.slot]
		if b.inputs.encoder.Encoding == dendrite.ByRate {
			trial.active = len(b.inputs.steady(x, &code, b.inputs.cutoff))
		} else {
			trial.active = len(b.inputs.spiking(x, &code, rng, &places))
		}
	}
}
