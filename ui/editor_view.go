package ui

import (
	"cmp"
	"strings"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

func (e *editor) hints() []hint {
	enter := hint{"enter", "apply"}
	if mistake, _ := e.mistake(); mistake != nil && mistake.Knob != "" {
		enter.does = "new knob"
	}
	return []hint{{"tab", "complete"}, {"ctrl+u", "clear"}, {"↑↓", "scroll"}, enter, {"esc", "leave"}}
}

// advice is the footer's message.
func (e *editor) advice() string {
	if e.term.Papers != "" && !formula.Same(e.Value(), e.term.Papers) {
		return "The paper has " + e.term.Papers + "."
	}
	return e.rule.Site.Update() + "."
}

func (e *editor) draw(m *app, a chart.Area) {
	const verdictRows = 3
	title := "Edit a term"
	if e.term.Name == "" {
		title = "Add a term"
	}
	if len(m.frame.Side().Rules) > 1 {
		title += " · " + e.rule.Site.Name
	}
	line, rest := a.Box(title, true).Inset(1, 0).SplitY(1)
	label := cmp.Or(e.term.Name, "term") + " ="
	if e.term.Name == "" {
		label = "+"
	}
	_, text := line.SplitX(line.Print(0, 0, label, a.Accent().Strong()) + 1)
	cursor := m.cursor
	e.field.draw(m, text)
	if m.prompt != nil {
		m.cursor = cursor
	}
	verdict, list := rest.SplitY(verdictRows)
	e.drawVerdict(verdict, text)
	e.names.showIn(m, a, list, e.renderNames)
}

// drawVerdict says what tab would do, what is wrong with the text, or else that it can be applied.
func (e *editor) drawVerdict(a, text chart.Area) {
	offers, taken := e.tabbed.offers, e.tabbed.taken
	if offers == nil {
		offers, taken = e.offers(), -1
	}
	mistake, at := e.mistake()
	// A name that is still being typed is no mistake yet.
	unfinished := mistake != nil && offers != nil && at+len([]rune(mistake.Word)) == e.Position()
	y := 1
	switch {
	case strings.TrimSpace(e.Value()) == "" && !e.submitted:
	case e.problem == nil:
		a.Print(0, y, "✓ enter applies it.", a.Tone(model.Green))
	case unfinished && mistake.Knob != "":
		a.Print(0, y, "enter makes "+mistake.Knob+" a new knob.", a.Muted())
	default:
		e.drawProblem(a, text)
		return
	}
	if offers != nil {
		x := a.Print(0, 0, "tab:", a.Muted())
		for i := max(taken, 0); i < len(offers); i++ {
			x = a.Print(x+1, 0, offers[i].Name, chart.Style{FG: a.Accent().FG, Bold: i == taken})
			if offers[i].Meaning != "" && i == max(taken, 0) {
				x = a.Print(x+1, 0, "("+offers[i].Meaning+")", a.Muted())
			}
			x++
		}
	}
}

// drawProblem puts a caret under the mistake's place in the text, and says what is wrong.
func (e *editor) drawProblem(a, text chart.Area) {
	style := a.Tone(model.Yellow)
	if e.submitted {
		style = a.Tone(model.Red)
	}
	mistake, at := e.mistake()
	if mistake == nil {
		a.Paragraph(1, "✗ "+e.problem.Error(), style)
		return
	}
	typed := []rune(e.Value())
	if a.Width(string(typed)) < text.W {
		before := a.Width(string(typed[:min(at, len(typed))]))
		a.Print(text.X-a.X+before, 0, strings.Repeat("^", max(a.Width(mistake.Word), 1)), style.Strong())
	} else {
		// The field has scrolled, so the place is quoted.
		a.Print(0, 0, "at “"+string(typed[min(at, len(typed)):]), style)
	}
	problem := mistake.Problem
	if !strings.HasSuffix(problem, "?") {
		problem += "."
	}
	if mistake.Meant != "" {
		problem += " tab writes " + mistake.Meant + "."
	}
	if mistake.Knob != "" {
		problem += " enter makes " + mistake.Knob + " a new knob."
	}
	a.Paragraph(1, "✗ "+problem, style)
}

// renderNames lists the signals and then the parameters, with their meanings.
func (e *editor) renderNames(a chart.Area) string {
	all := e.rule.Names()
	signals := len(all) - len(e.rule.Constants)
	operations := "Also + - * / ^, comparisons, and " + strings.Join(formula.Functions(), ", ") + "."
	return chart.Stack(
		nameColumns(a, all[:signals]), a.Block(operations, a.Muted(), a.W),
		a.Styled("Parameters", chart.Style{Bold: true}), nameColumns(a, all[signals:]))
}

// nameColumns renders names with their meanings, in as many columns as fit.
func nameColumns(a chart.Area, signals []formula.Signal) string {
	const gap = 2
	var names, meanings []string
	for _, s := range signals {
		names, meanings = append(names, s.Name), append(meanings, s.Meaning)
	}
	nameWidth := a.Widest(names) + gap
	columns := max((a.W+gap)/(nameWidth+a.Widest(meanings)+gap), 1)
	lines := make([]string, (len(signals)+columns-1)/columns)
	for i := range signals {
		entry := chart.Beside(a.Styled(names[i], a.Accent()), nameWidth, a.Text(a.Fit(meanings[i], a.W-nameWidth)))
		row := &lines[i%len(lines)]
		*row = chart.Beside(*row, i/len(lines)*(a.W+gap)/columns, entry)
	}
	return chart.Stack(lines...)
}
