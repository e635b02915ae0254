package dlr

import (
	"math/bits"
	"strconv"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

const (
	fieldNeurons = datasets.MotionSide * datasets.MotionSide
	fieldBanks   = (fieldNeurons + kernel.BankWidth - 1) / kernel.BankWidth
	lastNeurons  = fieldNeurons - (fieldBanks-1)*kernel.BankWidth // those in the last bank
	bankWeights  = datasets.MotionInputs * kernel.BankWidth
)

// field holds the weights of 900 single-branch neurons. They are grouped into banks of
// [kernel.BankWidth] neurons, which vector instructions update together, and different
// banks can learn on different cores. The last bank is padded with neurons that are
// never read.
type field struct {
	weights []float32 // [bank][input][neuron]
	branch  dendrite.Logistic
	lastQ   [fieldBanks]kernel.BankVector // the predictions for the latest trial
}

func newField(setup model.Setup) field {
	f := field{weights: make([]float32, fieldBanks*bankWeights)}
	mean, sd := initMeanParam.Of(setup.Values), initSDParam.Of(setup.Values)
	parallel.Each(fieldBanks, parallel.Func(func(b int) {
		bank, rng := f.bank(b), setup.Stream("weights "+strconv.Itoa(b))
		for i := range bank {
			if sd == 0 {
				bank[i] = float32(mean)
			} else {
				bank[i] = float32(initialWeight(rng, mean, sd))
			}
		}
	}))
	return f
}

func (f *field) bank(b int) []float32 { return f.weights[b*bankWeights:][:bankWeights] }

func (f *field) weight(neuron, input int) float64 {
	return float64(f.bank(neuron / kernel.BankWidth)[input*kernel.BankWidth+neuron%kernel.BankWidth])
}

// respond is [dendrite.Logistic.Respond] for every neuron of bank b. The weights of
// the inputs in next are prefetched meanwhile, which affects only the speed.
func (f *field) respond(q *kernel.BankVector, b int, x, next []kernel.Active) {
	kernel.BankSum(q, f.bank(b), x, next)
	kernel.BankSigmoid(q, float32(f.branch.Beta), float32(f.branch.U0))
}

// learn is [rules.DLR.Learn] for every neuron of bank b. Bit i of z is the outcome for
// neuron i. next holds the drives of the following trial. Waiting for memory takes
// much of the time, so half of their weights are prefetched during each of the two
// passes.
func (f *field) learn(b int, rule rules.DLR, x, next []kernel.Active, z uint64) {
	if b == fieldBanks-1 {
		f.learnLast(rule, x, z)
		return
	}
	half := len(next) / 2
	f.respond(&f.lastQ[b], b, x, next[:half])
	qMinusZ := f.lastQ[b]
	// Most neurons have z = 0, so q is already q − z. Subtract 1 for each set bit of
	// z, clearing the lowest one each time round.
	for ; z != 0; z &= z - 1 {
		qMinusZ[bits.TrailingZeros64(z)]--
	}
	kernel.BankAdd(f.bank(b), x, next[half:], &qMinusZ, float32(-rule.Eta), rule.NonNegative)
}

// learnLast is learn for the last bank. That is nearly all padding, which it skips.
func (f *field) learnLast(rule rules.DLR, x []kernel.Active, z uint64) {
	bank, q := f.bank(fieldBanks-1), &f.lastQ[fieldBanks-1]
	*q = kernel.BankVector{}
	for _, a := range x {
		for i, w := range bank[a.Row*kernel.BankWidth:][:lastNeurons] {
			q[i] += float32(w * a.X)
		}
	}
	kernel.BankSigmoid(q, float32(f.branch.Beta), float32(f.branch.U0))
	for i := range int32(lastNeurons) {
		change := float32(rule.Eta) * (float32(z>>i&1) - q[i])
		for _, a := range x {
			w := &bank[a.Row*kernel.BankWidth+i]
			if *w += float32(change * a.X); *w < 0 && rule.NonNegative {
				*w = 0
			}
		}
	}
}

// ahead is how many inputs ahead the weights are prefetched, if the next trial's are not.
const ahead = 16

// respondInFull is respond that also gives the potentials u.
func (f *field) respondInFull(u, q *kernel.BankVector, b int, x []kernel.Active) {
	kernel.BankSum(u, f.bank(b), x, x[min(ahead, len(x)):])
	*q = *u
	kernel.BankSigmoid(q, float32(f.branch.Beta), float32(f.branch.U0))
}

// fieldMap holds a value for each neuron, followed by the padding of the last bank.
type fieldMap [fieldBanks * kernel.BankWidth]float64

// predict sets every neuron's q.
func (f *field) predict(q *fieldMap, x []kernel.Active) {
	var part kernel.BankVector
	for b := range fieldBanks {
		f.respond(&part, b, x, x[min(ahead, len(x)):])
		for i, qi := range part {
			q[b*kernel.BankWidth+i] = float64(qi)
		}
	}
}
