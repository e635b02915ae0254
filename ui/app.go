package ui

import (
	"context"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// app is the explorer's own state: what has the focus, and which page is open.
// Everything about the run is in frame.
type app struct {
	Options
	ctx     context.Context
	do      func(live.Command) // queues a command for the session
	send    func(tea.Msg)      // delivers a message from another goroutine
	suspend tea.Cmd

	frame   *live.Frame
	earlier *model.Circuit // the active run's circuit before its latest steps; nil after a jump
	beat    int            // counts the frames of a playing run

	knob        int  // the chosen one, among those on show
	panel       int  // the focused one, among those on show
	explained   bool // the focused panel's sentence is shown
	knobTouched bool // the user has chosen or turned a knob, so an idle one speaks up
	pane        pane
	page        page                // covers the knobs and panels, if not nil
	mean        *meanView           // stands in for the run's own panels, if not nil
	prompt      *prompt             // takes the keys, if not nil
	editor      *editor             // takes the keys that no prompt does, if not nil
	drafts      map[draftKey]string // what was last typed in the editor

	notice  live.Notice
	heard   int // the serial of the session's last notice
	noticed int // counts the notices shown, to drop stale expiries

	hits          []hit       // the parts of the last view that answer the mouse
	clicked       tea.Cmd     // what a click on a hint asks of the program
	pages         [][]cell    // of the last view
	knobHelpShown bool        // the last view had the chosen knob's help
	cursor        *tea.Cursor // of the last view; nil unless text is being typed
}

// page is a view that takes the whole body of the screen.
type page interface {
	draw(m *app, a chart.Area)
	// key reports whether it has used the key. Others have their usual meaning.
	key(m *app, k tea.KeyPressMsg) bool
	hints() []hint
}

// task is a message from a background job: it is run on the screen's goroutine.
type task func()

const noticeTime = 6 * time.Second

func newApp(ctx context.Context, first *live.Frame, o Options) *app {
	m := &app{Options: o, ctx: ctx, frame: first, drafts: map[draftKey]string{}}
	m.receive(first)
	return m
}

func (m *app) Init() tea.Cmd {
	if m.AskBackground {
		// The answer comes as a message, so a terminal that gives none delays nothing.
		return tea.Batch(tea.RequestBackgroundColor, m.expireNotice())
	}
	return m.expireNotice()
}

func (m *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	noticed := m.noticed
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case *live.Frame:
		m.receive(msg)
	case tea.WindowSizeMsg:
		m.Width, m.Height = msg.Width, msg.Height
	case tea.KeyPressMsg:
		cmd = m.key(msg)
	case tea.PasteMsg:
		m.paste(msg)
	case tea.MouseMsg:
		m.mouse(msg)
		cmd, m.clicked = m.clicked, nil
	case tea.BackgroundColorMsg:
		if m.AskBackground && msg.Color != nil {
			m.Theme.Light = !msg.IsDark()
		}
	case task:
		msg()
	}
	cmd = tea.Batch(cmd, m.takeJob())
	if m.noticed != noticed {
		cmd = tea.Batch(cmd, m.expireNotice())
	}
	return m, cmd
}

func (m *app) receive(f *live.Frame) {
	old := m.frame
	f = m.withMean(f)
	m.frame = f
	if f.Notice.Serial != m.heard {
		m.heard = f.Notice.Serial
		m.post(f.Notice)
	}
	m.Newcomer = m.Newcomer && f.Lesson == nil
	newStop := f.Lesson != nil && (old.Lesson == nil || old.Lesson.Visit != f.Lesson.Visit)
	if newStop || old.Side().Run.Experiment != f.Side().Run.Experiment {
		m.knob, m.panel, m.pane, m.explained = 0, 0, pane{}, false
		m.knobTouched = false
	}
	m.chooseNewKnob(old)
	if f.Why != nil && (old.Why == nil || newStop) && m.taskIsRule() {
		m.chooseFirstTermInUse()
	}
	m.followTerm()
	if m.editor != nil && f.Why == nil { // a command that was still on its way has closed the inspector
		m.closeEditor()
	}
	m.animate(old, f)
}

// animate moves the circuit's spikes on, and keeps the last circuit so that the
// synapses that have changed since then can flash. A jump in time shows no flash.
func (m *app) animate(old, now *live.Frame) {
	sameRun := old.Active == now.Active && old.Side().Run.Experiment == now.Side().Run.Experiment
	if sameRun && now.Step == old.Step {
		return
	}
	m.earlier = nil
	if sameRun && (now.Step == old.Step+1 || now.Step > old.Step && now.State == live.Playing) {
		m.beat++
		if panel, found := old.Side().View.Panel(model.CircuitID); found {
			m.earlier = &panel.Circuit
		}
	}
}

func (m *app) post(n live.Notice) {
	m.notice = n
	m.noticed++
}

// expireNotice clears good news after a while. Bad news stays until the next key.
func (m *app) expireNotice() tea.Cmd {
	if m.notice.Text == "" || m.notice.Bad {
		return nil
	}
	id := m.noticed
	return tea.Tick(noticeTime, func(time.Time) tea.Msg {
		return task(func() {
			if m.noticed == id {
				m.notice = live.Notice{}
			}
		})
	})
}

// act sends the session a command that cannot fail.
func (m *app) act(f func(*live.Session)) {
	m.do(func(s *live.Session) error {
		f(s)
		return nil
	})
}

// open shows a page, or with nil the knobs and panels again.
func (m *app) open(p page) {
	if j, ok := m.page.(pageWithJob); ok {
		j.job().stop()
	}
	m.page = p
}

func (m *app) View() tea.View {
	canvas := chart.NewCanvas(m.Width, m.Height, m.Theme)
	m.hits, m.cursor = m.hits[:0], nil
	m.drawScreen(canvas.Area)
	view := tea.View{Content: canvas.String(), Cursor: m.cursor, AltScreen: true, MouseMode: tea.MouseModeCellMotion}
	if m.NoMouse {
		view.MouseMode = tea.MouseModeNone
	}
	return view
}
