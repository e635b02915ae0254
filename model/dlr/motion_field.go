package dlr

import (
	"math"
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
	bankWeights  = datasets.MotionInputs * kernel.BankWidth
)

// field holds the weights of 900 single-branch neurons, in banks that can learn
// on different cores. The last bank is filled up with neurons that nobody reads.
type field struct {
	weights []float32 // [bank][input][neuron]
	branch  dendrite.Logistic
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
				bank[i] = float32(firstWeight(rng, mean, sd))
			}
		}
	}))
	return f
}

func (f *field) bank(b int) []float32 { return f.weights[b*bankWeights:][:bankWeights] }

func (f *field) weight(neuron, input int) float64 {
	return float64(f.bank(neuron / kernel.BankWidth)[input*kernel.BankWidth+neuron%kernel.BankWidth])
}

// respond is [dendrite.Logistic.Respond] for every neuron of a bank.
func (f *field) respond(q *kernel.BankVector, b int, x, next []kernel.Active) {
	kernel.BankSum(q, f.bank(b), x, next)
	kernel.BankSigmoid(q, float32(f.branch.Beta), float32(f.branch.U0))
}

// learn is [rules.DLR.Learn] for every neuron of a bank. Bit i of z is neuron
// i's outcome; next is the input after x, whose weights are fetched meanwhile.
func (f *field) learn(b int, rule rules.DLR, x, next []kernel.Active, z uint64) {
	var excess kernel.BankVector // q − z
	early := len(next) / 2
	f.respond(&excess, b, x, next[:early])
	for ; z != 0; z &= z - 1 {
		excess[bits.TrailingZeros64(z)]--
	}
	floor := float32(-math.MaxFloat32)
	if rule.NonNegative {
		floor = 0
	}
	kernel.BankAdd(f.bank(b), x, next[early:], &excess, float32(-rule.Eta), floor)
}

// fieldMap holds a value for each neuron, and then for those that fill the last bank.
type fieldMap [fieldBanks * kernel.BankWidth]float64

// predict sets every neuron's q.
func (f *field) predict(q *fieldMap, x []kernel.Active) {
	const ahead = 16 // rows
	var part kernel.BankVector
	for b := range fieldBanks {
		f.respond(&part, b, x, x[min(ahead, len(x)):])
		for i, qi := range part {
			q[b*kernel.BankWidth+i] = float64(qi)
		}
	}
}
