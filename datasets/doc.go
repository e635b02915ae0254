// Package datasets makes what is shown to a neuron: the papers' generators, and
// the reader for users' tables. Generators draw only from the stream they are
// given, so one seed gives one data set. By paper:
//
//   - Context association (Baronig & Legenstein 2024): [SparsePatterns], and the
//     feature association task of [NewCDFAClasses] and [NewCDFASamples].
//   - Dendritic logistic regression (Rao et al. 2021): [Clusters] of firing rates,
//     and a [Movement] with its [MotionCode].
//   - Coincidence detection (Schubert & Gros 2021): [DistractedSignal] and
//     [DistractedClasses], along random [Directions].
//   - Bayesian dendrites (Jordan et al. 2024): a [NoisyRate], and [Gratings] as
//     [OrientationDetectors] see them.
//   - Two sites of integration (Körding & König 2000): [OrientedBars],
//     [TwoStreams] and a [FeatureGrid].
//
// [ReadTable] reads delimited text or a workbook. [Table.Examples] makes it ready
// for a classifier, and [Table.Patterns] reads it as binary patterns.
// [BreastCancer] is a table to try.
package datasets
