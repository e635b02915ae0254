package datasets_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/datasets"
)

// tableOf writes a header, unless it is empty, and 60 rows.
func tableOf(header string, row func(i int) string) string {
	var text strings.Builder
	if header != "" {
		text.WriteString(header + "\n")
	}
	for i := range 60 {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

func nth(i int, values ...string) string { return values[i%len(values)] }

func classify(content string, o datasets.TableOptions, positives ...string) (*datasets.Examples, error) {
	table, err := datasets.ReadTableWith([]byte(content), o)
	if err != nil {
		return nil, err
	}
	return table.Classify(o.Label, positives)
}

// outcomeOf prints the error, or else the classes, the first labels, the features and all that is said.
func outcomeOf(e *datasets.Examples, err error) string {
	if err != nil {
		return "refused: " + err.Error()
	}
	return fmt.Sprintf("%q %v %q %s", e.Classes, e.Labels[:4], e.Features, strings.Join(slices.Concat(e.Guesses, e.Doubts()), " | "))
}

func TestLabelsAndPositives(t *testing.T) {
	kinds := tableOf("x,kind", func(i int) string { return fmt.Sprint(i%7, ".5,", nth(i, "PV", "SST", "VIP")) })
	measured := tableOf("diagnosis,sex,x,tau", func(i int) string {
		return fmt.Sprint(nth(i, "B", "M"), ",", nth(i/2, "f", "m"), ",", i%23, ".1,", i, ".5")
	})
	numbersAndLabel := func(i int) string { return fmt.Sprint(i%7, ".5,", i%5, ",", i%2) }
	stray := tableOf("x,cell depth,y", func(i int) string { return fmt.Sprint(i%7, ".5,", 3*i, ",", i%2) }) + "1.5,lost,0\n"
	for name, c := range map[string]struct {
		content, label  string
		positives, drop []string
		want            string
	}{
		"three classes":       {content: kinds, want: `["PV" "SST" "VIP"] [0 1 2 0] ["x"] the label is taken to be the last column, kind, with 3 classes`},
		"two positives":       {content: kinds, positives: []string{"pv", "sst"}, want: `["VIP" "PV, SST"] [1 1 0 1]`},
		"all positive":        {content: kinds, positives: []string{"pv", "sst", "vip"}, want: "names every value"},
		"a slip in a class":   {content: kinds + "1,SSTT\n", want: `line 62, column 2 (kind): only this row has the label "SSTT"; if it means "SST"`},
		"a class of one row":  {content: kinds + "1,chandelier\n", want: `left out line 62, the only row of the class "chandelier"`},
		"a guessed positive":  {content: measured, label: "diagnosis", want: "the positive class is taken to be M, against B"},
		"a measurement":       {content: measured, want: "is a measurement, so it gives no classes to predict; try --label diagnosis or --label sex"},
		"above a threshold":   {content: measured, positives: []string{"> 1.5"}, want: `["<=1.5" ">1.5"] [0 0 1 1]`},
		"from a threshold":    {content: measured, positives: []string{"≥2.5"}, want: `["<2.5" ">=2.5"] [0 0 1 1]`},
		"two tails":           {content: measured, positives: []string{"<1", ">3"}, want: `["the rest" "<1, >3"] [1 0 0 1]`},
		"a threshold too far": {content: measured, positives: []string{">99"}, want: "runs from 0.5 to 59.5"},
		"a likelier label":    {content: measured, drop: []string{"x,tau"}, want: "last column, sex; that may be wrong, so consider --label diagnosis"},
		"the label dropped":   {content: measured, label: "sex", drop: []string{"2"}, want: "both --label and --drop"},
		"an unknown column":   {content: measured, drop: []string{"tua"}, want: `--drop: unknown column "tua"`},
		"a stray word":        {content: stray, want: "leave the column out with --drop 'cell depth'"},
		"its column dropped":  {content: stray, drop: []string{"cell depth"}, want: `[0 1 0 1] ["x"]`},
		"a class like a threshold": {
			content: tableOf("x,pay", func(i int) string { return fmt.Sprint(i%7, ",", nth(i, ">50K", "<=50K")) }), positives: []string{">50K"}, want: `["<=50K" ">50K"] [1 0 1 0]`,
		},
		"pixels after the label": {
			content: tableOf("", func(i int) string { return fmt.Sprint(i%3, ",", 200*(i/55), ",", 4*i, ",", max(i/3-16, 0)) }), want: "than a label; try --label 1 or",
		},
		"positives in a list":            {content: kinds, positives: []string{"pv, sst"}, want: "write --positive pv --positive sst"},
		"a sign turned round":            {content: measured, positives: []string{"=>2.5"}, want: `["<2.5" ">=2.5"]`},
		"an identifier last":             {content: tableOf("x,y,id", func(i int) string { return fmt.Sprint(i%7, ".5,", i%2, ",", i) }), want: "is an identifier, so it gives no classes to predict; try --label y"},
		"a measurement that is mostly 0": {content: tableOf("x,y", func(i int) string { return fmt.Sprint(i, ".5,", max(i-35, 0)) }), want: "--positive '>0'"},
		"one that is mostly at its top":  {content: tableOf("x,y", func(i int) string { return fmt.Sprint(i, ".5,", min(i, 25)) }), want: "--positive '>24'"},
		"a passenger's class": {
			content: tableOf("survived,class,alone", func(i int) string {
				return fmt.Sprint(i%5/3, ",", nth(i, "First", "Second", "Third", "Third"), ",", i/2%2)
			}),
			want: "consider --label survived or --label class",
		},
		"row numbers under another name": {content: tableOf("X,x,y", func(i int) string { return fmt.Sprint(3*i, ",", i%7, ",", i%2) }), want: "X: number; rises row by row"},
		"names merged over columns":      {content: tableOf("Ephys,,cured\nvrest,tau,", numbersAndLabel), label: "cured", want: `["vrest" "tau"]`},
		"names repeated over columns":    {content: tableOf("Ephys,Ephys,Result\nvrest,tau,cured", numbersAndLabel), label: "cured", want: `["vrest" "tau"]`},
		"row names":                      {content: tableOf("rownames,x,y", func(i int) string { return fmt.Sprint(3*i, ",", i%7, ",", i%2) }), want: `["x"]`},
	} {
		got := outcomeOf(classify(c.content, datasets.TableOptions{Label: c.label, Drop: c.drop}, c.positives...))
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestLabelChoicesAreOfferedOnlyInDoubt(t *testing.T) {
	for header, want := range map[string][]string{"survived,fare,alone": {"survived", "alone"}, "alone,fare,survived": nil} {
		table, err := datasets.ReadTable([]byte(tableOf(header, func(i int) string { return fmt.Sprint(i%2, ",", i, ".5,", i/2%2) })))
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := table.LabelChoices(); !slices.Equal(got, want) {
			t.Errorf("%s: got %q", header, got)
		}
	}
}

func TestDigitsTakeTwoBytesEach(t *testing.T) {
	e, err := readExamples(strings.Repeat(strings.Repeat("7,", 200)+"0\n"+strings.Repeat("-999,", 200)+"1\n", 500), "", "")
	if err != nil {
		t.Fatal(err)
	}
	x := make([]float64, 200)
	if e.Row(1, x); e.Bytes() > 3*200*1000 || x[199] != -999 {
		t.Errorf("%d bytes, and the value %g", e.Bytes(), x[199])
	}
}
