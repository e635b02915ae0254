package datasets

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// The sizes of context-dependent feature association (CDFA; Baronig & Legenstein
// 2024), the task of saying whether an object belongs to a named class.
const (
	CDFAFeatures = 6
	CDFAValues   = CDFAFeatures * valuesPerFeature // of all features together
	CDFAInputs   = CDFAFeatures * inputsPerFeature

	valuesPerFeature = 10
	inputsPerFeature = 100
)

// CDFACodes holds, for each feature value, the 20 of its feature's 100 inputs
// that it switches on, in rising order. Values 10f to 10f+9 belong to feature f.
type CDFACodes [CDFAValues][20]int

// NewCDFACodes draws codes that all differ, but may overlap.
func NewCDFACodes(rng *rand.Rand) *CDFACodes {
	codes := new(CDFACodes)
	for value := 0; value < len(codes); {
		code := codes[value][:]
		for n, input := range rng.Perm(inputsPerFeature)[:len(code)] {
			code[n] = value/valuesPerFeature*inputsPerFeature + input
		}
		slices.Sort(code)
		// Move on only if the code is new; otherwise draw it again.
		if !slices.Contains(codes[:value], codes[value]) {
			value++
		}
	}
	return codes
}

// CDFAObject has one value of each feature.
type CDFAObject [CDFAFeatures]uint8

// NewCDFAObject draws every value uniformly.
func NewCDFAObject(rng *rand.Rand) (object CDFAObject) {
	for feature := range object {
		object[feature] = uint8(feature*valuesPerFeature + rng.IntN(valuesPerFeature))
	}
	return object
}

// CDFAClass is the three values, of three features, that its members must have.
type CDFAClass [3]uint8

// Fits reports whether the object is a member.
func (c CDFAClass) Fits(object CDFAObject) bool {
	return c.imposedOn(object) == object
}

// imposedOn returns the object with three of its values replaced by those of the
// class.
func (c CDFAClass) imposedOn(object CDFAObject) CDFAObject {
	for _, value := range c {
		object[value/valuesPerFeature] = value
	}
	return object
}

// CDFASample is a question and its answer: is Object a member of class number Class?
type CDFASample struct {
	Object CDFAObject
	Class  uint16
	Member bool
}

// NewCDFAClasses draws n different classes, from 2 to [CDFAMaxClasses].
func NewCDFAClasses(rng *rand.Rand, n int) ([]CDFAClass, error) {
	if n < 2 || n > CDFAMaxClasses {
		return nil, fmt.Errorf("the task takes 2 to %d classes, not %d", CDFAMaxClasses, n)
	}
	classes := make([]CDFAClass, 0, n)
	for len(classes) < n {
		var class CDFAClass
		values := NewCDFAObject(rng)
		for i, feature := range rng.Perm(CDFAFeatures)[:len(class)] {
			class[i] = values[feature]
		}
		slices.Sort(class[:])
		if !slices.Contains(classes, class) {
			classes = append(classes, class)
		}
	}
	return classes, nil
}

// NewCDFASamples draws the given number of objects, each a member of a random one of
// the classes, which come from [NewCDFAClasses]. Each object gives two samples: one
// with its own class, and one with a class that it does not fit. The samples are
// shuffled.
func NewCDFASamples(rng *rand.Rand, classes []CDFAClass, objects int) []CDFASample {
	samples := make([]CDFASample, 0, 2*objects)
	for len(samples) < 2*objects {
		own := rng.IntN(len(classes))
		object := classes[own].imposedOn(NewCDFAObject(rng))
		if !slices.ContainsFunc(classes, func(c CDFAClass) bool { return !c.Fits(object) }) {
			continue // with very few classes, an object can fit them all
		}
		other := rng.IntN(len(classes))
		for classes[other].Fits(object) {
			other = rng.IntN(len(classes))
		}
		samples = append(samples, CDFASample{object, uint16(own), true}, CDFASample{object, uint16(other), false})
	}
	rng.Shuffle(len(samples), func(i, j int) { samples[i], samples[j] = samples[j], samples[i] })
	return samples
}
