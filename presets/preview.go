package presets

import "github.com/apical/apical/model"

// previewMatters reports whether a run's course depends on [model.Run.FixedPreview].
func previewMatters(run model.Run) bool {
	return run.Experiment.Name == "dlr-clusters" && len(run.Changes) > 0 && run.Changes[0].Step == 0 && len(run.Changes[0].Set) > 0
}

// readPreview lets a run that the first release saved replay as it did there.
func readPreview(doc document, run *model.Run) {
	savedByFirstRelease := doc.Result != nil && doc.Format != nil && *doc.Format == firstFormat
	if doc.FixedPreview || savedByFirstRelease && previewMatters(*run) {
		run.FixedPreview = true
	}
}
