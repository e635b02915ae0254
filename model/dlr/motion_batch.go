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
	batchEntries = 1 << 18 // the most active inputs in all those steps, which bounds a stride's work
	chunkTrials  = 16      // steps that one core encodes at a time
)

// motionInputs turns movements into the drives of the 24,000 inputs.
type motionInputs struct {
	encoder dendrite.Encoder
	tuning  datasets.MotionTuning
	totalHz float64 // the summed rate of all inputs
	noise   float64 // scales the error in the seen speed and heading
	cutoff  float64 // training on rates skips inputs below this share of the strongest
}

// maxActive returns an upper bound on the number of inputs that one sample drives.
func (in *motionInputs) maxActive() int {
	if in.encoder.Encoding != dendrite.ByRate {
		// Each spike drives one input. The number of spikes is Poisson, and exceeds
		// this bound less than once in 10²⁰ draws.
		mean := in.totalHz * in.encoder.Window / 1000
		return min(int(mean+10*math.Sqrt(mean)+30), datasets.MotionInputs)
	}
	// The other tunings are much broader, so allow for every input.
	if in.tuning != datasets.SumTuning {
		return datasets.MotionInputs
	}
	// On each of the four axes, the strongest level is at most half a spacing away. So
	// a level at distance d passes the cutoff only if exp(−(d² − ¼)/2) ≥ cutoff.
	reach := math.Sqrt(0.25 - 2*math.Log(in.cutoff))
	levelsPerAxis := math.Floor(2*reach) + 1
	return int(min(math.Pow(levelsPerAxis, 4), datasets.MotionInputs))
}

// rateDrives appends the drives without noise to x, which must be empty. It leaves out
// inputs weaker than cutoff times the strongest, and scales up the rest so that the
// total drive stays the same.
func (in *motionInputs) rateDrives(x []kernel.Active, code *datasets.MotionCode, cutoff float64) []kernel.Active {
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

// spikeDrives appends the drives from one window of spikes to x. Independent Poisson
// trains add up to one Poisson train at the total rate, so it draws that one train and
// then picks an input for each spike.
func (in *motionInputs) spikeDrives(x []kernel.Active, code *datasets.MotionCode, rng *rand.Rand, places *inputPlaces) []kernel.Active {
	// The end of the window cuts a PSP short. For a spike before lateFrom, the part
	// that is lost is too small for a float32, so its drive need not be worked out.
	lateFrom := in.encoder.Window - 18*in.encoder.PSP.Fall
	wholeDrive := float32(in.encoder.SpikeDrive(0))
	for t := range in.encoder.Spikes(rng, in.totalHz) {
		spike := kernel.Active{Row: int32(code.Draw(rng)), X: wholeDrive}
		if t > lateFrom {
			spike.X = float32(in.encoder.SpikeDrive(t))
		}
		// If this input has spiked before, add to its entry. Otherwise give it a new
		// one.
		if at := int(places[spike.Row]); at < len(x) && x[at].Row == spike.Row {
			x[at].X += spike.X
		} else if len(x) < cap(x) {
			places[spike.Row] = uint16(len(x))
			x = append(x, spike)
		}
	}
	return x
}

// inputPlaces holds, for each input, the index of its latest entry in a list of
// drives. It need not be cleared between samples: an old index is recognised because
// it lies past the end of the list, or the entry there is for another input.
type inputPlaces [datasets.MotionInputs]uint16

// motionTrial is one training sample. Each has a random stream of its own, so
// that trials can be encoded in any order.
type motionTrial struct {
	stream         rand.PCG
	movement, seen datasets.Movement  // as it is, and as the inputs report it
	eta            float64            // the learning rate at this step
	active         int                // how many inputs it drives
	z              [fieldBanks]uint64 // one bit for each neuron, set if the disk covers it
}

func (t *motionTrial) covers(neuron int) bool {
	bank, bit := neuron/kernel.BankWidth, neuron%kernel.BankWidth
	return t.z[bank]&(1<<bit) != 0
}

// motionBatch holds the trials of one stride.
type motionBatch struct {
	inputs  motionInputs
	trials  []motionTrial
	entries []kernel.Active // the drives of all trials, each in a slot of its own
	slot    int             // the length of a slot
}

func newMotionBatch() motionBatch {
	return motionBatch{trials: make([]motionTrial, 0, batchTrials), entries: make([]kernel.Active, batchEntries)}
}

// resize sets the number of trials to n, or to as many as fit.
func (b *motionBatch) resize(n int) {
	b.slot = b.inputs.maxActive()
	if b.slot == datasets.MotionInputs {
		// Such a trial may touch every weight, which is enough work for one stride.
		n = 1
	}
	b.trials = b.trials[:min(n, batchTrials, batchEntries/b.slot)]
}

// x returns the drives of trial i, or nil if there is no such trial.
func (b *motionBatch) x(i int) []kernel.Active {
	if i >= len(b.trials) {
		return nil
	}
	return b.entries[i*b.slot:][:b.trials[i].active]
}

func (b *motionBatch) chunks() int { return (len(b.trials) + chunkTrials - 1) / chunkTrials }

// Do draws and encodes the movements of one chunk of trials. [parallel.Each] calls it.
func (b *motionBatch) Do(chunk int) {
	var places inputPlaces
	code := datasets.MotionCode{Tuning: b.inputs.tuning}
	first := chunk * chunkTrials
	end := min(first+chunkTrials, len(b.trials))
	for i := first; i < end; i++ {
		trial := &b.trials[i]
		rng := rand.New(&trial.stream)
		trial.movement = datasets.DrawMovement(rng)
		for _, neuron := range trial.movement.Covered(make([]int, 0, 32)) {
			trial.z[neuron/kernel.BankWidth] |= 1 << (neuron % kernel.BankWidth)
		}
		trial.seen = trial.movement.Seen(rng, b.inputs.noise)
		code.Encode(trial.seen)
		// x starts empty, and cannot grow beyond this trial's slot.
		x := b.entries[i*b.slot:][:0:b.slot]
		if b.inputs.encoder.Encoding == dendrite.ByRate {
			trial.active = len(b.inputs.rateDrives(x, &code, b.inputs.cutoff))
		} else {
			trial.active = len(b.inputs.spikeDrives(x, &code, rng, &places))
		}
	}
}
