package live

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/apical/apical/internal/safefile"
	"github.com/apical/apical/presets"
)

// lessonFile lies in the state folder while the last exploration is a stop of a lesson.
const lessonFile = "last-lesson.json"

// keptLesson is the content of lessonFile.
type keptLesson struct {
	Source   string `json:"lesson"`
	Stop     int    `json:"stop"` // from 1
	Title    string `json:"title"`
	Played   bool   `json:"played"`
	Choice   int    `json:"choice"`
	Prompted bool   `json:"prompted"`
}

func (s *Session) keepLesson(dir string) error {
	path, l := filepath.Join(dir, lessonFile), s.lesson
	if l == nil {
		return os.RemoveAll(path)
	}
	content, err := json.Marshal(keptLesson{l.preset.Source, l.index + 1, l.stop().Title, l.phase >= Trying, l.choice, l.prompted})
	if err != nil {
		return err
	}
	return safefile.WriteBytes(path, true, content)
}

// resumeLesson returns to the stop at which the session's runs were kept, if there was one.
// After an error the session has those runs, without the lesson.
func (s *Session) resumeLesson(dir string) error {
	content, err := os.ReadFile(filepath.Join(dir, lessonFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	var kept keptLesson
	if err == nil {
		err = json.Unmarshal(content, &kept)
	}
	if err != nil {
		return err
	}
	p, err := presets.Open(kept.Source)
	if err != nil {
		return err
	}
	index, e := kept.Stop-1, s.now()
	if index < 0 || index >= len(p.Stops) || p.Stops[index].Title != kept.Title || p.Stops[index].Opens.Run.Experiment != s.run().Experiment {
		return fmt.Errorf("%s no longer has the stop “%s” in place %d", p.Name, kept.Title, kept.Stop)
	}
	if err := s.visit(p, index); err != nil {
		return err
	}
	s.finishSeek()
	l := s.lesson
	l.choice, l.prompted = min(max(kept.Choice, 0), len(l.stop().Choices)), kept.Prompted
	e.preset = l.stop().Opens
	if err := s.moveTo(e); err != nil {
		return err
	}
	s.undo, l.attempt = nil, s.run()
	// Arriving at the stop's last step then works out once more what is to be said.
	if replays(l.stop()) {
		l.phase = Trying
		s.Seek(l.stop().Until)
	} else if kept.Played && !l.stop().HasGoal() {
		l.phase = Trying
	}
	s.Say(fmt.Sprintf("Resumed at stop %d of “%s”.", kept.Stop, p.Title))
	return nil
}
