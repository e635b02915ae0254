package rules

import "github.com/apical/apical/internal/formula"

// DLRSite declares [DLR] as formulas, for the inspector and for users to edit.
func DLRSite() formula.Site {
	return formula.Site{
		Name:       "dendrite",
		Step:       formula.Signal{Name: "eta", Symbol: "η", Meaning: "learning rate now"},
		Constraint: "w stops at 0 if nonnegative is on",
		Signals: []formula.Signal{
			{Name: "x", Meaning: "this input's drive"},
			{Name: "w", Meaning: "this synapse's weight"},
			{Name: "z", Meaning: "1 if a Ca²⁺ spike came"},
			{Name: "q", Meaning: "its predicted chance"},
			{Name: "u", Meaning: "the branch's potential"},
		},
		Terms: []formula.Term{{Name: "spike", Formula: "z*x"}, {Name: "prediction", Formula: "-q*x"}},
	}
}

// BranchDLRSite declares [BranchDLR] likewise. Its signals begin with those of [DLRSite].
func BranchDLRSite() formula.Site {
	site := DLRSite()
	site.Signals = append(site.Signals,
		formula.Signal{Name: "f", Meaning: "this branch's output"},
		formula.Signal{Name: "g", Meaning: "the branches' shared error"},
		formula.Signal{Name: "F", Meaning: "all branches' summed output"},
	)
	site.Terms = []formula.Term{{Name: "error", Formula: "g*f*(1 - f)*x"}}
	return site
}
