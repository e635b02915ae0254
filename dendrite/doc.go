// Package dendrite says what a neuron computes: NMDA and Ca²⁺ spikes,
// postsynaptic potentials, compartments and conductances. How weights change is
// the business of package rules.
//
// A type's comment gives its equation, and the range of its constants, which is
// not checked. No method alters its receiver: a run's state is the caller's. By paper:
//
//   - Context association (Baronig & Legenstein 2024): an [NMDA] spike on each
//     branch, their joint [Excitation], and inhibition that leaves a few [Winners].
//   - Dendritic logistic regression (Rao et al. 2021): an [Encoder] sums each
//     [PSP] into the drive of a [Logistic] branch, and an [Interaction] joins branches.
//   - Coincidence detection (Schubert & Gros 2021): the [CoincidenceDetector], and
//     the [SummingPoint] that it is compared with.
//   - Bayesian dendrites (Jordan et al. 2024): a [ConductanceCell] weighs each
//     [Opinion] into a [Posterior], which [Langevin] samples and [SoftplusRate]
//     turns into a rate.
//   - Two sites of integration (Körding & König 2000): the [TwoSite] cell.
package dendrite
