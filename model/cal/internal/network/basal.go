package network

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

const (
	basalInputs = datasets.CDFAInputs
	basalBytes  = 850e3 // an estimate of one layer's memory
)

// basal is the layer of basal weights, which come to detect feature values. Nothing in
// it depends on the tufts, so runs that differ only in their tufts can share it.
type basal struct {
	rule    basalRuleKind
	codes   *datasets.CDFACodes   `clone:"shadowcopy"`
	objects []datasets.CDFAObject `clone:"shadowcopy"`
	v       []float64             // [neuron][input]
	// drive[value][neuron] is the sum of the neuron's weights from the inputs that a
	// feature value switches on. An object has six values, so its potentials are the sum
	// of six rows.
	drive []float64

	learner  *rules.Krotov
	declared *model.SiteRule `clone:"shadowcopy"` // the rule in force
	typed    typedBasal
	rng      *rand.Rand
	batcher  batcher
	batch    int // the number of objects in a batch
	epochs   int
	learnt   int           // the number of batches so far
	rate     float64       // the learning rate of the first epoch
	moved    [neurons]bool // whether the latest batch changed a neuron's weights
	notable  basalSynapse  // a synapse that took part in the latest batch
}

// basalSynapse locates a weight of the basal layer.
type basalSynapse struct{ neuron, input int }

// basalSteps returns the number of batches in which a rule trains the basal layer.
func basalSteps(v model.Values, rule basalRuleKind) int {
	if rule == adhoc {
		return 0
	}
	return basalEpochs.Of(v) * (basalSamples.Of(v) / basalBatch.Of(v))
}

func newBasal(s model.Setup, rule basalRuleKind) *basal {
	b := &basal{
		rule: rule, codes: datasets.NewCDFACodes(s.Stream("feature codes")), rng: s.Stream("basal stage"),
		v: make([]float64, neurons*basalInputs), drive: make([]float64, datasets.CDFAValues*neurons),
	}
	if rule == adhoc {
		// Wire neuron j by hand to detect feature value j.
		for j, code := range b.codes {
			for _, i := range code {
				b.weights(j)[i] = 1
			}
		}
	} else {
		b.prepareLearning(s.Values)
	}
	for j := range neurons {
		b.sumDrive(j)
	}
	return b
}

func (b *basal) prepareLearning(v model.Values) {
	b.batch = basalBatch.Of(v)
	b.epochs = basalEpochs.Of(v)
	b.rate = basalRate.Of(v)
	spread := basalInitSD.Of(v)
	for n := range b.v {
		b.v[n] = spread * b.rng.NormFloat64()
	}
	b.objects = make([]datasets.CDFAObject, basalSamples.Of(v))
	for n := range b.objects {
		b.objects[n] = datasets.NewCDFAObject(b.rng)
	}
	b.batcher = newBatcher(len(b.objects))
	newRule := rules.NewKrotov
	if b.rule == krotovPlus {
		newRule = rules.NewKrotovPlus
	}
	b.learner = newRule(neurons, basalInputs, b.batch)
}

func (b *basal) weights(neuron int) *[basalInputs]float64 {
	return (*[basalInputs]float64)(b.v[neuron*basalInputs:])
}

func (b *basal) frozen() bool { return b.batcher.epoch >= b.epochs }

// sumDrive brings one neuron's column of drive up to date with its weights.
func (b *basal) sumDrive(neuron int) {
	v := b.weights(neuron)
	for value := range b.codes {
		// Four separate sums are faster than one, since no addition waits for the
		// one before it. A code has 20 inputs, so none is left over.
		var s0, s1, s2, s3 float64
		for code := b.codes[value][:]; len(code) >= 4; code = code[4:] {
			s0 += v[code[0]]
			s1 += v[code[1]]
			s2 += v[code[2]]
			s3 += v[code[3]]
		}
		b.drive[value*neurons+neuron] = s0 + s1 + s2 + s3
	}
}

// respond fills in the potentials for an object, and returns the winners.
func (b *basal) respond(u *[neurons]float64, object datasets.CDFAObject) (winners [winnerCount]int) {
	var values [datasets.CDFAFeatures]int
	for f, value := range object {
		values[f] = int(value)
	}
	kernel.SumRows(u[:], b.drive, values[:])
	dendrite.Winners(winners[:], u[:])
	return winners
}

// learn trains on one batch, and explains it if a basal weight is watched.
func (b *basal) learn(watched *model.Update) {
	rate := b.rate * (1 - float64(b.batcher.epoch)/float64(b.epochs))
	b.moved = [neurons]bool{}
	b.learnt++
	var seen []signals // by the watched synapse
	var u [neurons]float64
	var buf [basalInputs]int
	for _, n := range b.batcher.next(b.rng, b.batch, b.batch) {
		active := buf[:0]
		for _, value := range b.objects[n] {
			active = append(active, b.codes[value][:]...)
		}
		winners := b.respond(&u, b.objects[n])
		if watches(watched, basalLayer) {
			seen = append(seen, b.signals(watched.Synapse, active, u[:], winners[:]))
		}
		if b.typed.inForce() {
			b.showTyped(active, u[:], winners[:])
		} else {
			b.learner.Show(b.v, active, u[:], winners[:])
		}
		for _, j := range winners {
			b.moved[j] = true
		}
		b.notable = basalSynapse{neuron: winners[0], input: active[0]}
	}

	var largest float64
	if b.typed.inForce() {
		largest = b.learnTyped(rate)
	} else {
		largest = b.learner.Learn(b.v, rate)
	}
	if watches(watched, basalLayer) {
		explainBasal(watched, b.declared, rate/largest, seen)
	}
	for j, moved := range b.moved {
		if moved {
			b.sumDrive(j)
		}
	}
}

// detectors says what the neurons have come to detect.
type detectors struct {
	cosine     [neurons][datasets.CDFAValues]float64 // between weights and codes
	best       [neurons]int                          // the value with the largest cosine
	coverage   int                                   // values that are some neuron's best
	bestCosine float64                               // the mean over neurons
}

func (b *basal) detectors() *detectors {
	d := new(detectors)
	var covered [datasets.CDFAValues]bool
	for j := range neurons {
		squares := 0.0
		for _, v := range b.weights(j) {
			squares += v * v
		}
		norms := math.Sqrt(squares * float64(len(b.codes[0])))
		for value := range d.cosine[j] {
			d.cosine[j][value] = b.drive[value*neurons+j] / norms
		}
		// With room for one winner, Winners finds the largest cosine.
		dendrite.Winners(d.best[j:j+1], d.cosine[j][:])
		d.bestCosine += d.cosine[j][d.best[j]] / neurons
		if !covered[d.best[j]] {
			covered[d.best[j]] = true
			d.coverage++
		}
	}
	return d
}
