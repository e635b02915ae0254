package datasets_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/apical/apical/datasets"
)

const cleanTable = `größe,income,share,city,cured
1.5,987,0.25,Köln,yes
-2.25,1234,0.5,Paris,no
3.125,45000,0.07,Köln,no
,310,0.33,Rome,yes
1200.5,2500,1,Paris,yes
0.001,1000000,0.12,Rome,no
7,64,0,Köln,yes
8.75,5120,0.9,Paris,no
`

func readExamples(content, label, positive string) (*datasets.Examples, error) {
	table, err := datasets.ReadTable([]byte(content))
	if err != nil {
		return nil, err
	}
	return table.Examples(label, positive)
}

// numbersOf prints all that a classifier sees.
func numbersOf(e *datasets.Examples) string {
	var text strings.Builder
	x := make([]float64, len(e.Features))
	for row, z := range e.Labels {
		e.Row(row, x)
		fmt.Fprint(&text, x, z, " ")
	}
	return strings.TrimSpace(text.String())
}

func swapped(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

// rewritten passes each row of the clean table, from 0 for the header, through edit.
func rewritten(edit func(row int, cells []string) []string) string {
	var text strings.Builder
	for row, line := range strings.Split(strings.TrimSpace(cleanTable), "\n") {
		text.WriteString(strings.Join(edit(row, strings.Split(line, ",")), ",") + "\n")
	}
	return text.String()
}

func eachCell(edit func(string) string) string {
	return rewritten(func(_ int, cells []string) []string {
		for i := range cells {
			cells[i] = edit(cells[i])
		}
		return cells
	})
}

func withColumn(at int, name string, value func(row int) string) string {
	return rewritten(func(row int, cells []string) []string {
		if row == 0 {
			return slices.Insert(cells, at, name)
		}
		return slices.Insert(cells, at, value(row))
	})
}

func encoded(enc encoding.Encoding, text string) string {
	content, _ := enc.NewEncoder().String(text)
	return content
}

// workbookOf saves a table below a title, on a second worksheet, with numbers that show rounded.
// A semicolon in a cell stands for a comma.
func workbookOf(t testing.TB, table string) string {
	book := excelize.NewFile()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	_, err := book.NewSheet("Data")
	must(err)
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 3})
	must(err)
	must(book.SetCellValue("Sheet1", "A1", "Read me"))
	must(book.SetCellValue("Data", "B1", "Trial of May"))
	for row, line := range strings.Split(strings.TrimSpace(table), "\n") {
		for column, text := range strings.Split(line, ",") {
			at, _ := excelize.CoordinatesToCellName(column+2, row+3)
			if number, err := strconv.ParseFloat(text, 64); err == nil {
				must(book.SetCellValue("Data", at, number))
				must(book.SetCellStyle("Data", at, at, rounded))
			} else if date, err := time.Parse(time.DateOnly, text); err == nil {
				must(book.SetCellValue("Data", at, date))
			} else if truth, err := strconv.ParseBool(text); err == nil {
				must(book.SetCellValue("Data", at, truth))
			} else if text != "" {
				must(book.SetCellValue("Data", at, swapped(text, ";", ",")))
			}
		}
	}
	content, err := book.WriteToBuffer()
	must(err)
	return content.String()
}

func tableForms(t testing.TB) map[string]string {
	header, body, _ := strings.Cut(cleanTable, "\n")
	german := swapped(cleanTable, ",", ";", ".", ",")
	dated := withColumn(0, "seen", func(row int) string { return fmt.Sprintf("2024-03-0%d", 1+row%2) })
	return map[string]string{
		"semicolons":             swapped(cleanTable, ",", ";"),
		"tabs":                   swapped(cleanTable, ",", "\t"),
		"bars":                   swapped(cleanTable, ",", " | "),
		"aligned with spaces":    swapped(cleanTable, "\n,", "\nNA  ", ",", "   "),
		"declared separator":     "sep=;\r\n" + german,
		"decimal commas":         german,
		"decimal commas, tabs":   swapped(german, ";", "\t"),
		"decimal commas, quoted": eachCell(func(c string) string { return `"` + swapped(c, ".", ",") + `"` }),
		"thousands":              swapped(cleanTable, "1234", `"1,234"`, "45000", `"45,000"`, "1200.5", `"1,200.5"`),
		"thousands, German":      swapped(german, "1234", "1.234", "45000", "45.000", "1200,5", "1.200,5"),
		"thousands, French":      swapped(german, "1234", "1\u00a0234", "1000000", "1 000 000"),
		"percentages":            swapped(cleanTable, ",0.25,", ",25%,", ",0.5,", ",50 %,", "0.07", "7%", "0.33", "33%", ",1,", ",100%,", "0.12", "12%", "0.9", "90%"),
		"currency":               regexp.MustCompile(`,(\d\d+),`).ReplaceAllString(cleanTable, ",$$$1,"),
		"units":                  regexp.MustCompile(`;(\d\d+);`).ReplaceAllString(german, ";$1 km/h;"),
		"other notations":        swapped(cleanTable, "-2.25", "−2.25", "0.001", "1E-03", "0.33", "+.33"),
		"BOM":                    "\ufeff" + cleanTable,
		"UTF-16":                 encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), swapped(cleanTable, ",", "\t", "\n", "\r\n")),
		"Windows-1252":           encoded(charmap.Windows1252, german),
		"CRLF":                   swapped(cleanTable, "\n", "\r\n"),
		"CR":                     swapped(cleanTable, "\n", "\r"),
		"no final newline":       strings.TrimSpace(cleanTable),
		"quotes":                 eachCell(func(c string) string { return `"` + c + `"` }),
		"spaces around quotes":   eachCell(func(c string) string { return ` "` + c + `" ` }),
		"stray spaces":           eachCell(func(c string) string { return " " + c + "\u00a0 " }),
		"blank rows":             "\n" + swapped(cleanTable, "no\n", "no\n\n  \n,,,,\n"),
		"trailing separators":    swapped(cleanTable, "\n", ",,\n"),
		"on the rows alone":      header + "\n" + swapped(body, "\n", ",\n"),
		"on the header alone":    header + ",\n" + body,
		"title":                  "Trial of May\n" + cleanTable,
		"a number as a title":    "8,4,,,\n" + cleanTable,
		"padded title":           "Trial of May,,,,\nExported:,2024,,,\n,,,,\n" + cleanTable,
		"title with commas":      "Trial, May, site A, arm B, final\n\n" + cleanTable,
		"German title":           "Studie, Mai\nKöln, Paris, Rom\n" + german,
		"many titles":            strings.Repeat("Some words\n", 20) + cleanTable,
		"comments":               "# made by hand, mostly\n" + swapped(cleanTable, "7,64", "# checked\n7,64"),
		"NumPy's header":         "# " + cleanTable,
		"footer":                 cleanTable + "\nSource: the clinic, 2024\n(8 rows)\n",
		"totals":                 withColumn(0, "name", func(row int) string { return fmt.Sprint("P", row) }) + "Total,1218,1055215,3.17,,4\n",
		"totals, with a count":   withColumn(0, "name", func(row int) string { return fmt.Sprint("P", row) }) + "Mean (n = 8),174,131902,0.4,,0.5\n",
		"two files joined":       swapped(cleanTable, "7,64", "\ufeff"+header+"\n7,64"),
		"no header":              body,
		"no header, German":      swapped(body, ",", ";", ".", ","),
		"no header, a title":     "Trial of May\n" + body,
		"pandas' numbered names": "0,1,2,3,4\n" + body,
		"letter case":            strings.ToUpper(header) + "\n" + swapped(body, "0.25,Köln,yes", "0.25,KÖLN,Yes", "Rome,no", "rome,NO"),
		"decomposed accents":     swapped(cleanTable, "0.25,Köln", "0.25,Ko\u0308ln"),
		"full width, full stops": swapped(cleanTable, "0.5,Paris,no", "０.５,Ｐａｒｉｓ,no."),
		"NA":                     swapped(cleanTable, "\n,", "\nNA,"),
		"a dash":                 swapped(cleanTable, "\n,", "\n-,"),
		"Excel's error":          swapped(cleanTable, "\n,", "\n#N/A,"),
		"labels 1.0 and 1":       swapped(cleanTable, "Köln,yes", "Köln,1.0", "yes", "1", "no\n", "0\n"),
		"labels -1 and +1":       swapped(cleanTable, "yes", "+1", "no\n", "-1\n"),
		"labels ja and nein":     swapped(cleanTable, "yes", "ja", "no\n", "nein\n"),
		"labels spam, not spam":  swapped(cleanTable, "yes", "spam", "no\n", "not spam\n"),
		"rows without a label":   cleanTable + "1,2,0.5,Rome,\n1,2,0.5,Rome,NA\n",
		"pandas' index":          withColumn(0, "", func(row int) string { return strconv.Itoa(row % 5) }),
		"pandas' index, twice":   withColumn(0, "Unnamed: 0", func(row int) string { return strconv.Itoa(3 * row) }),
		"R's row names":          strings.TrimPrefix(withColumn(0, "", strconv.Itoa), ","),
		"numeric ids":            withColumn(1, "PatientId", func(row int) string { return strconv.Itoa(row * 7919) }),
		"a counter":              withColumn(2, "t", strconv.Itoa),
		"free text":              withColumn(3, "remark", func(row int) string { return fmt.Sprintf("\"said \"\"%d\"\"; then,\nleft\"", row) }),
		"numbers with spaces":    withColumn(0, "call", func(row int) string { return fmt.Sprint("+49 171 555 01 0", row) }),
		"Markdown":               swapped("|"+header+"\n:---,---:,---,---,---\n"+strings.TrimSpace(body), ",", " | ", "\n", " |\n| ") + " |",
		"psql":                   swapped(header+"\n-----+-----\n"+body+"(8 rows)\n", ",", " | "),
		"an empty column":        withColumn(3, "remark", func(int) string { return "" }),
		"dates":                  dated,
		"duplicate names":        swapped(cleanTable, "income", "share"),
		"xlsx":                   workbookOf(t, cleanTable),
		"xlsx, dates and truths": workbookOf(t, swapped(dated, "yes", "true", "no\n", "false\n")),
	}
}

func TestEveryFormReadsAsTheCleanFile(t *testing.T) {
	const want = "[1.5 987 0.25 1 0 0] 1 [-2.25 1234 0.5 0 1 0] 0 [3.125 45000 0.07 1 0 0] 0 [NaN 310 0.33 0 0 1] 1 " +
		"[1200.5 2500 1 0 1 0] 1 [0.001 1e+06 0.12 0 0 1] 0 [7 64 0 1 0 0] 1 [8.75 5120 0.9 0 1 0] 0"
	forms := tableForms(t)
	forms["clean"] = cleanTable
	for name, content := range forms {
		t.Run(name, func(t *testing.T) {
			e, err := readExamples(content, "", "")
			if err != nil {
				t.Fatal(err)
			}
			if got := numbersOf(e); got != want {
				t.Errorf("got %s\n%v %v", got, e.Columns, e.Notes)
			}
			named := !strings.HasPrefix(name, "no header") && !strings.Contains(name, "numbered names")
			if named && !strings.EqualFold(e.Features[0]+e.Label, "größecured") {
				t.Errorf("the names are %q and %q", e.Features, e.Label)
			}
		})
	}
}
