// Package rules says how weights change. Each file holds one rule and reads like
// its equation; the experiments learn with these functions, and explain a
// weight's change with the terms that they return.
//
// Throughout, Eta is the learning rate η, Learn changes weights in place, and
// Terms gives the parts of one weight's change and alters nothing. The weights are
// the caller's, except in [PositiveWeights] and [AdamThreshold]. By paper:
//
//   - Context association (Baronig & Legenstein 2024): [CAL] on the apical
//     branches, [Krotov] on the basal weights, and an [AdamThreshold] as readout.
//   - Dendritic logistic regression (Rao et al. 2021): [DLR] for one branch and
//     [BranchDLR] for several, at a rate with [HarmonicDecay]; the [Perceptron]
//     is their rival.
//   - Coincidence detection (Schubert & Gros 2021): a [LeakyStep] by [CentredHebb]
//     or [QuadraticBCM], under [CurrentHomeostasis].
//   - Bayesian dendrites (Jordan et al. 2024): [Bayes] gives the gradient that
//     [PositiveWeights] follow.
//   - Two sites of integration (Körding & König 2000): [ApicalGate], its rivals
//     [NormalisedBCM] and [NormalisedHebb], and [DecayingHebb] for apical weights.
package rules
