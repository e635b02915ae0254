package datasets_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/apical/apical/datasets"
)

// zipOf makes an archive of one entry that claims to unpack to size bytes.
func zipOf(t *testing.T, name string, size uint64) string {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestBrokenTablesAreRefused(t *testing.T) {
	edit := func(pairs ...string) string { return swapped(cleanTable, pairs...) }
	_, body, _ := strings.Cut(cleanTable, "\n")
	for name, c := range map[string]struct{ content, label, positive, want string }{
		"empty":               {content: " \n", want: "no rows of data"},
		"only a header":       {content: "a,b\n", want: "no rows of data"},
		"one column":          {content: "a\n1\n2\n", want: "one column"},
		"a stray word":        {content: edit("310", "31O"), want: `line 5, column 2 (income): "31O" is not a number`},
		"in the first row":    {content: swapped(body, "987", "x"), want: `line 1, column 2: "x" is not a number`},
		"a row of units":      {content: edit("cured\n", "cured\ncm,EUR,,,\n"), want: `line 2, column 1 (größe): "cm" is not a number`},
		"infinity":            {content: edit("310", "inf"), want: `line 5, column 2 (income): "inf" is not a finite`},
		"a short row":         {content: edit("310,0.33", "310"), want: "line 5, column 5: the row ends after 4 of the 5"},
		"a long row":          {content: edit("1234", "1,234"), want: "line 3, column 6: the row has 6 cells but line 1 has 5"},
		"cut off":             {content: cleanTable + "4.5,12", want: "line 10, column 3"},
		"a short first row":   {content: "P1,2\nP2,3,0\nP3,4,1\nP4,5,0\nP5,7,1\n", want: "line 2, column 3"},
		"a note among rows":   {content: edit("7,64", "Second batch\n7,64"), want: "line 8, column 2"},
		"bare decimal commas": {content: "a,b,y\n1,5,2,5,0\n2,5,3,1,1\n3,5,1,1,0\n4,5,1,2,1\n", want: "line 2, column 4"},
		"one bare column":     {content: "a,y\n1,5,0\n2,5,1\n2,7,0\n4,5,1\n", want: "line 2, column 3"},
		"an open quote":       {content: edit("Rome,yes", `"Rome,yes`), want: "line 5, column 4: a quotation mark"},
		"two open quotes":     {content: edit("Rome", `"Rome`), want: "line 5, column 4: a quotation mark"},
		"after a long cell":   {content: edit("0.25,Köln", "0.25,\"Köln\r\nWest\"", "310", "x"), want: "line 6, column 2"},
		"two decimal marks":   {content: edit("8.75", `"8,75"`), want: `line 9, column 1 (größe): "8,75" has another decimal mark`},
		"1,234 among 987":     {content: "a;y\n987;0\n1,234;1\n12;0\n5;1\n", want: `line 3, column 1 (a): the mark in "1,234" may be`},
		"1.234 among 987":     {content: "a;y\n987;0\n1.234;1\n12;0\n5;1\n", want: `line 3, column 1 (a): the mark in "1.234" may be`},
		"a lone percent":      {content: edit("0.33", "33%"), want: `line 5, column 3 (share): "33%" is not in the unit of "0.25" on line 2`},
		"a single class":      {content: edit("no\n", "Yes\n"), want: `column 5 (cured), has the one value "yes"`},
		"a class of one":      {content: "a,y\n1,0\n5,0\n3,1\n", want: `line 4, column 2 (y): only this row has the label "1"`},
		"no labels":           {content: edit("yes", "", "no\n", "\n"), want: "column 5 (cured), is empty"},
		"a mistyped label":    {content: edit("Rome,yes", "Rome,yse"), want: `line 5, column 5 (cured): "yse" is one of 3 values`},
		"the label not last":  {content: withColumn(5, "mass", strconv.Itoa), want: "is a measurement, so it gives no classes to predict; try --label cured"},
		"an unknown positive": {content: cleanTable, positive: "maybe", want: `never "maybe"; give --positive one of no, yes`},
		"an unknown label":    {content: cleanTable, label: "curd", want: "did you mean cured?"},
		"a name, no header":   {content: body, label: "cured", want: "give its number, from 1 to 5"},
		"a label named twice": {content: edit("city", "cured"), label: "cured", want: "columns 4 and 5 are both named"},
		"no features":         {content: "id,y\n1,0\n2,1\n3,0\n4,1\n", want: "id is left out: an identifier"},
		"JSON":                {content: `[{"a": 1, "y": 0}]`, want: "looks like JSON"},
		"gzip":                {content: "\x1f\x8b\x08", want: "damaged or cut short"},
		"another archive":     {content: zipOf(t, "a.csv", 0), want: "not an .xlsx"},
		"a cut workbook":      {content: workbookOf(t, cleanTable)[:3000], want: "damaged"},
		"a word in a sheet":   {content: workbookOf(t, edit("310", "x")), want: "line 7, column 3 (income)"},
		"1.234 in a sheet":    {content: workbookOf(t, "a,b,y\n987,1;5,0\n1.234,2;5,1\n12,3;5,0\n5,4;5,1\n"), want: `the mark in "1.234" may be`},
		"a zip bomb":          {content: zipOf(t, "xl/workbook.xml", 1<<40), want: "more than the limit of 256 MiB"},
		"too many columns":    {content: strings.Repeat(strings.Repeat("1,", 10_000)+"1\n", 3), want: "limit of 10000 columns"},
		"too many rows":       {content: strings.Repeat("1,0\n", 1_000_001), want: "limit of 1000000 rows"},
	} {
		if _, err := readExamples(c.content, c.label, c.positive); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", name, err, c.want)
		}
	}
	if _, err := datasets.ReadTable(make([]byte, 256<<20+1)); err == nil || !strings.Contains(err.Error(), "256 MiB") {
		t.Errorf("too many bytes: got %v", err)
	}
}

func TestWhatIsDoneWithAColumn(t *testing.T) {
	cycle := func(values ...string) func(int) string {
		return func(row int) string { return values[row%len(values)] }
	}
	for _, c := range []struct {
		name  string
		value func(row int) string
		want  string
	}{
		{"lipid", cycle("1.5", "NA", "2"), "number, 40 missing"},
		{"k", cycle("3"), "number, constant"},
		{"index", cycle("1", "2", "7"), "number"},
		{"income", func(row int) string { return fmt.Sprint(30000 + row*7919%9973) }, "number; all different: if an identifier, name it id"},
		{"Sample no.", func(row int) string { return fmt.Sprint(30000 + row*row) }, "left out: an identifier"},
		{"site_id", cycle("1", "2"), "left out: an identifier"},
		{"n", func(row int) string { return fmt.Sprint(row * 7 % 120) }, "left out: it numbers the rows"},
		{"sex", cycle("Male", "female", "male", ""), "indicator: male against female, 30 missing"},
		{"gene", cycle("AA", "Aa", "b"), `indicator: b against aa; "AA" and "Aa" count as the same`},
		{"width", cycle("2.25", "45413", "14"), "number; 45413 on line 3 may be a value that a spreadsheet made a date"},
		{"ticked", cycle("1", ""), "number, 60 missing, constant; if a blank means 0, write 0"},
		{"owed", cycle("$ -", "($30.00)", "$5"), "number"},
		{"ZIP code", cycle("01234", "90210"), "left out: an identifier"},
		{"day", cycle("20240131", "20231201"), "number; perhaps dates: if so, name it date"},
		{"pain", cycle("none", "mild", "bad"), "3 indicators: bad, mild, none"},
		{"doors", cycle("2", "3", "4", "5+"), "4 indicators: 2, 3, 4, 5+"},
		{"site", cycle("A"), `left out: always "a"`},
		{"seen", cycle("1/2/2024", "2/2/2024"), "left out: dates or times"},
		{"visit_date", cycle("45292", "45300"), "left out: dates or times"},
		{"visit", cycle("45292", "45300"), "number; perhaps dates: if so, name it date"},
		{"mass", cycle("1.5 kg", "20kg", "0", "NA"), `number, unit "kg", 30 missing`},
		{"stay", cycle("1 year", "2 years"), `number, unit "year"`},
		{"fee", cycle("CHF 1'200", "CHF 5.50"), `number, unit "CHF"`},
		{"dose", cycle("5 mg", "1 g", "10 mg"), "3 indicators: 1 g, 10 mg, 5 mg"},
		{"form", cycle("5th", "6th", "7th"), "3 indicators: 5th, 6th, 7th"},
		{"day", cycle("1 May", "2 May"), "left out: dates or times"},
		{"age", cycle("31", "-999", "58"), "number; if -999 means missing, write NA"},
		{"pulse", cycle("61", "999", "88"), "number; if 999 means missing, write NA"},
		{"price", cycle("610", "999", "88"), "number"},
		{"paid", func(row int) string { return fmt.Sprint(2 + 236*(row/119)) }, "number; line 121 is the sum of the rest: if a total, remove it"},
		{"score", func(row int) string { return fmt.Sprint(-row, ".5") }, "number; it alone tells the label: if a leak, remove it"},
		{"ward", func(row int) string { return []string{"a", "c", "b", "d"}[row/30] }, "4 indicators: a, b, c, d; it alone tells the label: if a leak, remove it"},
		{"ticket", func(row int) string { return fmt.Sprint(cycle("PC", "", "")(row), row) }, `left out: text with many values, like "PC0"`},
		{"level", func(row int) string { return cycle("<1", fmt.Sprint(row), "4.5")(row) }, `line 2, column 1 (level): "<1" is not a number; correct it, or write NA if it is missing; or leave the column out with --drop level`},
	} {
		content := c.name + ",x,y\n"
		for row := range 120 {
			content += fmt.Sprintf("%s,%d.5,%d\n", c.value(row), row%7, row/60)
		}
		e, err := readExamples(content, "", "")
		got := fmt.Sprint(err)
		if err == nil {
			got = e.Columns[0].Use
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestSmallTables(t *testing.T) {
	for name, c := range map[string]struct{ content, label, positive, want, says string }{
		"one against the rest": {"Kind_of,x\nb,5\na,2\nB,3\nc,9\n", "kind of", " b", "[5] 1 [2] 0 [3] 1 [9] 0", "label: b (2) against a, c (2)"},
		"a stray in the rest":  {"x,y\n5,1\n2,0\n3,1\n9,0\n19,2\n", "", "1", "[5] 1 [2] 0 [3] 1 [9] 0 [19] 0", `line 6: the label "2" counts as 0`},
		"a legacy encoding":    {"\xb5,y\n5,1\n2,0\n3,1\n9,0\n", "", "", "[5] 1 [2] 0 [3] 1 [9] 0", "read as Windows-1252"},
		"grades of plus signs": {"a,y\n+++,+\n---,-\n+++,-\n---,+\n", "", "", "[0] 1 [1] 0 [0] 0 [1] 1", "--- against +++"},
		"label by number":      {"0,5\n1,2\n0,3\n1,9\n", "1", "0.0", "[5] 1 [2] 0 [3] 1 [9] 0", "no header: line 1 is data"},
		"labels 2 and 10":      {"x,y\n5,10\n2,2\n3,10\n9,2\n", "", "", "[5] 1 [2] 0 [3] 1 [9] 0", "label: 10 (2)"},
		"labels + and -":       {"x,y\n5,+\n2,-\n3,+\n9,-\n8,\n", "", "", "[5] 1 [2] 0 [3] 1 [9] 0", "left out 1 row with no label, from line 6"},
		"only words":           {"sky,go\nsun,yes\nwet,no\nsun,yes\nwet,no\n", "", "", "[0] 1 [1] 0 [0] 1 [1] 0", "wet against sun"},
		"only words, unnamed":  {"sun,yes\nwet,no\nsun,yes\nwet,no\n", "", "", "[0] 1 [1] 0 [0] 1 [1] 0", "no header"},
		"named after a value":  {"x,spam\n5,spam\n2,ham\n3,spam\n9,ham\n", "", "", "[5] 1 [2] 0 [3] 1 [9] 0", "spam label"},
		"years as names":       {"2020,2021,y\n5,1,0\n2,1,1\n3,2,0\n9,2,1\n", "y", "", "[5 1] 0 [2 1] 1 [3 2] 0 [9 2] 1", "2021"},
		"only a counter":       {"x,y\n1,0\n2,0\n3,0\n4,1\n5,1\n6,1\n", "", "", "[1] 0 [2] 0 [3] 0 [4] 1 [5] 1 [6] 1", "x number"},
		"1.234 with commas":    {"x,y\n1.234,0\n987,0\n2,1\n5,1\n", "", "", "[1.234] 0 [987] 0 [2] 1 [5] 1", "x number"},
		"1,234 throughout":     {"x;y\n1,234;0\n2,500;0\n3,000;1\n5,125;1\n", "", "", "[1.234] 0 [2.5] 0 [3] 1 [5.125] 1", `reading "1,234" as 1.234`},
		"semicolons in cells":  {"a;b,5,0\na;c,2,0\na;b,3,1\na;c,9,1\n", "", "", "[0 5] 0 [1 2] 0 [0 3] 1 [1 9] 1", "no header"},
		"a class named mean":   {"k,y\nmax,0\nmean,0\nmax,1\nmean,1\n", "", "", "[0] 0 [1] 0 [0] 1 [1] 1", "mean against max"},
		"# in cells":           {"k,y\n#f00,0\n#00f,0\n#f00,1\n#00f,1\n", "", "", "[1] 0 [0] 0 [1] 1 [0] 1", "#f00 against"},
		"escapes in a name":    {"\x1b[2Jx,y\n5,\a\n2,\a\n3,b\n9,b\n", "", "", "[5] 0 [2] 0 [3] 1 [9] 1", "?[2Jx"},
	} {
		e, err := readExamples(c.content, c.label, c.positive)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got, said := numbersOf(e), fmt.Sprint(e.Columns, e.Notes); got != c.want || !strings.Contains(said, c.says) {
			t.Errorf("%s: got %s and %s", name, got, said)
		}
	}
}

func TestDoubtsNameWhatWasLeftOut(t *testing.T) {
	for content, want := range map[string][]string{
		cleanTable: nil,
		"May\n" + withColumn(0, "id", strconv.Itoa) + "9,1,2,0.5,Rome,\n": {
			`skipped line 1 ("May") above the table`, "left out 1 row with no label, from line 11", "id: left out: an identifier",
		},
	} {
		if e, err := readExamples(content, "", ""); err != nil || !slices.Equal(e.Doubts(), want) {
			t.Errorf("got %v and %+v, want %q", err, e, want)
		}
	}
}

func TestBreastCancer(t *testing.T) {
	e, err := readExamples(string(datasets.BreastCancer()), "", "")
	if err != nil {
		t.Fatal(err)
	}
	x := make([]float64, 30)
	e.Row(568, x)
	if len(e.Features) != 30 || e.Features[29] != "worst fractal dimension" || !slices.Equal(x[:2], []float64{7.76, 24.54}) ||
		e.Columns[30].Use != "label: malignant (212) against benign (357)" || e.Doubts() != nil {
		t.Errorf("got %v, and the last row %v", e.Columns, x)
	}
}

func BenchmarkScalingReadTable(b *testing.B) {
	for _, size := range [][2]int{{10_000, 20}, {100_000, 20}, {200, 1000}, {200, 9999}} {
		b.Run(fmt.Sprintf("rows=%d/columns=%d", size[0], size[1]), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			var text strings.Builder
			for range size[0] {
				for range size[1] {
					fmt.Fprintf(&text, "%.4f,", rng.NormFloat64())
				}
				text.WriteString([]string{"no\n", "yes\n"}[rng.IntN(2)])
			}
			b.SetBytes(int64(text.Len()))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := readExamples(text.String(), "", ""); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
