package presets

// The versions of the format. A run is saved in the oldest that can hold it, so
// that older programs can still open it.
const (
	firstFormat  = 1
	newestFormat = 2
)

// document mirrors a preset file.
type document struct {
	Format     *int     `toml:"format"`
	Base       string   `toml:"base"`
	Experiment string   `toml:"experiment"`
	Title      string   `toml:"title"`
	Figure     string   `toml:"figure"`
	Question   string   `toml:"question"`
	Next       string   `toml:"next"`
	Seed       *int64   `toml:"seed"`
	Steps      *literal `toml:"steps"`
	Pace       float64  `toml:"pace"`
	Panels     []string `toml:"panels"`
	Knobs      []string `toml:"knobs"`
	Metrics    []string `toml:"metrics"`

	FixedPreview bool `toml:"fixed_preview"`

	Origins  map[string]string `toml:"origins"`
	Params   settings          `toml:"params"`
	Derived  settings          `toml:"derived"`
	Rule     *ruleEntry        `toml:"rule"`
	Changes  []changeEntry     `toml:"change"`
	Data     *dataEntry        `toml:"data"`
	Result   *resultEntry      `toml:"result"`
	Findings []findingEntry    `toml:"finding"`
	Claims   []claimEntry      `toml:"claim"`
	Stops    []stopEntry       `toml:"stop"`
}

// settings are parameter values as they were written.
type settings map[string]literal

// literal is the text of a number, a boolean or a string, which only the
// parameter that it is meant for can interpret.
type literal struct{ text string }

func (l *literal) UnmarshalText(text []byte) error {
	l.text = string(text)
	return nil
}

type changeEntry struct {
	Step    *int     `toml:"step"`
	Set     settings `toml:"set"`
	Terms   settings `toml:"terms"`
	Present settings `toml:"present"`
	Flip    []int    `toml:"flip"`
}

type dataEntry struct {
	File         string    `toml:"file"`
	Label        literal   `toml:"label"`
	Positive     literal   `toml:"positive"`
	AlsoPositive []literal `toml:"also_positive"`
	Drop         []literal `toml:"drop"`
	Sheet        literal   `toml:"sheet"`
	SHA256       string    `toml:"sha256"`
	FirstReader  bool      `toml:"first_reader"`
}

type resultEntry struct {
	Step    int                `toml:"step"`
	Metrics map[string]float64 `toml:"metrics"`
}

type findingEntry struct {
	Figure string     `toml:"figure"`
	Says   string     `toml:"says"`
	Mean   *meanEntry `toml:"mean"`
}

type meanEntry struct {
	Figure string   `toml:"figure"`
	Panel  string   `toml:"panel"`
	Seeds  int      `toml:"seeds"`
	Set    settings `toml:"set"`
}

type claimEntry struct {
	Says     string   `toml:"says"`
	Paper    literal  `toml:"paper"`
	Metric   string   `toml:"metric"`
	Set      settings `toml:"set"`
	Seeds    *int     `toml:"seeds"`
	Pool     string   `toml:"pool"`
	Best     int      `toml:"best"`
	Min      *float64 `toml:"min"`
	Max      *float64 `toml:"max"`
	Standing string   `toml:"standing"`
	Slow     bool     `toml:"slow"`

	// These came with format 2.
	Finding     string   `toml:"finding"`
	Evidence    string   `toml:"evidence"`
	PaperValue  *float64 `toml:"paper_value"`
	PaperSpread float64  `toml:"paper_spread"`
	MinusMetric string   `toml:"minus_metric"`
	MinusSet    settings `toml:"minus_set"`
	Block       int      `toml:"block"`
}

type stopEntry struct {
	Title    string        `toml:"title"`
	Text     string        `toml:"text"`
	Preset   string        `toml:"preset"`
	Seed     *int64        `toml:"seed"`
	Set      settings      `toml:"set"`
	From     int           `toml:"from"`
	Until    *int          `toml:"until"`
	Panels   []string      `toml:"panels"`
	Knobs    []string      `toml:"knobs"`
	View     string        `toml:"view"`
	Ask      string        `toml:"ask"`
	Choices  []string      `toml:"choices"`
	Answer   int           `toml:"answer"`
	Try      settings      `toml:"try"`
	Rule     *ruleEntry    `toml:"rule"`
	TryTerms settings      `toml:"try_terms"`
	Fork     bool          `toml:"fork"`
	Pace     float64       `toml:"pace"`
	Then     string        `toml:"then"`
	Expect   []expectEntry `toml:"expect"`

	// These came with format 2.
	WhyNot    []string      `toml:"why_not"`
	Goal      []expectEntry `toml:"goal"`
	Hint      string        `toml:"hint"`
	Solution  freeForm      `toml:"solution"`
	Keys      string        `toml:"keys"`
	AskPanels []string      `toml:"ask_panels"`
	Marks     []markEntry   `toml:"marks"`
}

// freeForm is a value that may have several shapes. Whoever reads it checks it.
type freeForm any

type markEntry struct {
	Text string   `toml:"text"`
	X    *float64 `toml:"x"`
	Y    *float64 `toml:"y"`
}

type expectEntry struct {
	Value string   `toml:"value"`
	Min   *float64 `toml:"min"`
	Max   *float64 `toml:"max"`
	Above string   `toml:"above"`
	Below string   `toml:"below"`
}
