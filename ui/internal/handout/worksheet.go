package handout

import (
	"fmt"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/glossary"
)

// PartKind says how a part of a worksheet is set.
type PartKind int

// The kinds of part. A Picture has a Figure, and the others have a Text.
const (
	Title PartKind = iota
	Heading
	Paragraph
	Question
	Choice
	Picture
)

// Part is a piece of a worksheet, for the terminal or for Markdown to set.
type Part struct {
	Kind   PartKind
	Text   string
	Figure Figure
}

type worksheet []Part

func (w *worksheet) add(kind PartKind, text string) {
	if text != "" {
		*w = append(*w, Part{Kind: kind, Text: text})
	}
}

func (w *worksheet) addFigure(f Figure) { *w = append(*w, Part{Kind: Picture, Figure: f}) }

// Worksheet lays out the stops with their questions, then the words that they use,
// and last the answers, so that a lecturer can keep those back.
func Worksheet(lesson presets.Preset, pages []Page) []Part {
	var sheet, answers worksheet
	sheet.add(Title, lesson.Title)
	for i, page := range pages {
		heading := fmt.Sprintf("%d. %s", i+1, page.Title)
		sheet.add(Heading, heading)
		sheet.add(Paragraph, page.Text)
		if page.Ask == "" && !page.HasGoal() {
			sheet.addFigure(page.After)
			sheet.add(Paragraph, page.Then)
			continue
		}
		sheet.addFigure(page.Before)
		sheet.add(Question, page.Ask)
		for _, choice := range page.Choices {
			sheet.add(Choice, choice)
		}
		if page.HasGoal() {
			sheet.add(Paragraph, "What would you change, and why should that work?")
		}
		answers.add(Heading, "Answer to "+heading)
		answers.addAnswer(page)
	}
	if words := wordsOf(pages); len(words) > 0 {
		sheet.add(Heading, "Glossary")
		for _, d := range words {
			sheet.add(Paragraph, d.Term+": "+d.Meaning)
		}
	}
	return append(sheet, answers...)
}

func (w *worksheet) addAnswer(page Page) {
	if page.Answer > 0 {
		w.add(Question, page.Choices[page.Answer-1])
	} else if page.Solution != "" {
		w.add(Question, "One solution: "+page.Solution+".")
	}
	w.add(Paragraph, page.Then)
	w.addFigure(page.After)
	for i, reason := range page.WhyNot {
		if reason != "" {
			w.add(Paragraph, fmt.Sprintf("Why not “%s”? %s", page.Choices[i], reason))
		}
	}
}

// wordsOf returns the glossary's entries for the words that the pages use.
func wordsOf(pages []Page) []model.Definition {
	var papers []*model.Paper
	var texts []string
	for _, page := range pages {
		papers = append(papers, page.Opens.Paper)
		texts = append(texts, page.Text, page.Ask, page.Then)
	}
	return glossary.UsedIn(glossary.Of(papers...), strings.Join(texts, " "))
}
