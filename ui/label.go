package ui

import (
	"context"
	"fmt"
	"io"

	"charm.land/bubbles/v2/list"
	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

// ChooseLabel asks which of a table's columns is to be predicted. It returns
// context.Canceled if the user leaves without choosing.
func ChooseLabel(ctx context.Context, table string, choices []model.LabelChoice, o Options) (column string, err error) {
	keyboard, err := openKeyboard()
	if err != nil {
		return "", err
	}
	chooser := newLabelChooser(table, choices, o)
	_, err = tea.NewProgram(chooser, tea.WithContext(ctx), tea.WithInput(keyboard), tea.WithColorProfile(o.Theme.Profile), tea.WithoutSignalHandler()).Run()
	if err == nil && chooser.chosen == "" {
		err = context.Canceled
	}
	return chooser.chosen, err
}

// labelChooser is a small program of its own, because no run can be built until the label is known.
type labelChooser struct {
	Options
	table  string
	list   list.Model
	chosen string
}

type labelRow model.LabelChoice

func (r labelRow) FilterValue() string { return r.Column }

func newLabelChooser(table string, choices []model.LabelChoice, o Options) *labelChooser {
	var items []list.Item
	for _, choice := range choices {
		items = append(items, labelRow(choice))
	}
	return &labelChooser{Options: o, table: table, list: bareList(items, labelRows{})}
}

func (c *labelChooser) Init() tea.Cmd { return nil }

func (c *labelChooser) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		c.Width, c.Height = msg.Width, msg.Height
	case tea.KeyPressMsg:
		switch msg.String() {
		case "up", "k", "shift+tab":
			c.list.CursorUp()
		case "down", "j", "tab":
			c.list.CursorDown()
		case "enter":
			c.chosen = c.list.SelectedItem().(labelRow).Column
			return c, tea.Quit
		case "esc", "q", "ctrl+c":
			return c, tea.Quit
		}
	}
	return c, nil
}

func (c *labelChooser) View() tea.View {
	canvas := chart.NewCanvas(c.Width, c.Height, c.Theme)
	top, body := canvas.Box("Which column should the neuron predict?", true).Inset(1, 0).SplitY(3)
	top.Print(0, 0, top.Fit("The label of "+c.table+" is unclear. The likeliest columns come first.", top.W), chart.Style{})
	top.Print(0, 1, top.Fit("↑↓ choose   enter learn it   esc leave   (--label skips this question)", top.W), top.Muted())
	rows := labelRows{Theme: c.Theme}
	for _, item := range c.list.Items() {
		rows.nameWidth = max(rows.nameWidth, body.Width(item.(labelRow).Column)+2)
	}
	c.list.SetDelegate(rows)
	c.list.SetSize(body.W, body.H)
	body.Place(0, 0, c.list.View())
	return tea.View{Content: canvas.String(), AltScreen: true}
}

// labelRows renders the chooser's rows. It is a list.ItemDelegate.
type labelRows struct {
	chart.Theme
	oneLineRows
	nameWidth int
}

func (r labelRows) Render(w io.Writer, l list.Model, index int, item list.Item) {
	row := item.(labelRow)
	pointer, style := "  ", chart.Style{}
	if index == l.Index() {
		pointer, style = "▸ ", r.Accent().Strong()
	}
	name := fmt.Sprintf("%s%s%*s", pointer, row.Column, r.nameWidth-r.Width(row.Column), "")
	fmt.Fprint(w, r.Styled(name, style), r.Styled(r.Fit(row.Values, max(l.Width()-r.Width(name), 0)), r.Muted()))
}

// oneLineRows is the part of a list.ItemDelegate that is the same for all rows of one line.
type oneLineRows struct{}

func (oneLineRows) Height() int                         { return 1 }
func (oneLineRows) Spacing() int                        { return 0 }
func (oneLineRows) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

// bareList returns a list that shows only its rows.
func bareList(items []list.Item, rows list.ItemDelegate) list.Model {
	l := list.New(items, rows, 0, 0)
	l.SetFilteringEnabled(false)
	l.SetShowTitle(false)
	l.SetShowStatusBar(false)
	l.SetShowPagination(false)
	l.SetShowHelp(false)
	return l
}
