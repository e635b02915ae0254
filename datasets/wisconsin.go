package datasets

import _ "embed" // for the table

//go:embed wisconsin/breast_cancer.csv
var breastCancer string

// BreastCancer returns the Breast Cancer Wisconsin (Diagnostic) table as CSV: 30
// measurements of the cell nuclei in each of 569 breast masses, and the diagnosis.
// It is the work of William H. Wolberg, W. Nick Street and Olvi L. Mangasarian
// (1995); wisconsin/README.md has the credit and the licence.
func BreastCancer() []byte { return []byte(breastCancer) }
