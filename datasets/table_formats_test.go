package datasets_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/apical/apical/datasets"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func gzipped(t testing.TB, content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(content))
	must(t, err)
	must(t, w.Close())
	return packed.String()
}

func npyOf[T any](t testing.TB, kind, fortran, shape string, order binary.ByteOrder, values ...T) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", kind, fortran, shape)
	content, err := binary.Append(append([]byte("\x93NUMPY\x01\x00"), append([]byte{byte(len(header)), 0}, header...)...), order, values)
	must(t, err)
	return string(content)
}

func TestOtherFormatsGiveTheSameNumbers(t *testing.T) {
	const (
		rows     = "5,-2,0\n0,3,1\n7,4,0\n9,8,1\n"
		arffHead = "% Cells, made up, for a test\n@RELATION 'some cells'\n\n@attribute 'a' real\n@ATTRIBUTE\tb\tnumeric\n@attribute y{0, 1}\n@data\n"
		named    = `["a" "b"]`
		unnamed  = `["column 1" "column 2"]`
	)
	spaced := swapped(rows, ",", " ")
	for name, c := range map[string]struct{ content, features string }{
		"gzip":                       {gzipped(t, "a,b,y\n"+rows), named},
		"ARFF":                       {arffHead + rows + "%\n", named},
		"ARFF, gzipped, CRLF":        {gzipped(t, swapped(arffHead+rows, "\n", "\r\n")), named},
		"ARFF, loosely":              {arffHead + "5, -2, '0'\n% a comment\n0\t3\t1, {2}\n7,4,\"0\" % another\n9,8,1\n", named},
		"ARFF, sparse":               {arffHead + "{0 5, 1 -2}\n{1 3, 2 1}\n{0 7,1 4}\n{0 9, 1 8, 2 '1'}\n", named},
		"single quotes":              {"'a','b','y'\n" + rows, named},
		"R, with padded row numbers": {"a b y\n01 5 -2 0\n02 0 3 1\n03 7 4 0\n04 9 8 1\n", named},
		"savetxt":                    {"# a b y\n" + spaced, named},
		"savetxt with commas":        {"# a b y\n" + rows, named},
		"names with commas":          {"# a, b, y\n" + spaced, named},
		"the last of comments":       {"# made in May by hand\n#\n# Columns: a b y\n" + spaced, named},
		"a MATLAB comment":           {"% a b y\n" + spaced, named},
		"scikit-learn's sizes":       {"4,2,no,yes\n" + rows, unnamed},
		"npy":                        {npyOf[float64](t, "<f8", "False", "4, 3", binary.LittleEndian, 5, -2, 0, 0, 3, 1, 7, 4, 0, 9, 8, 1), unnamed},
		"npy, by columns":            {npyOf[int16](t, ">i2", "True", "4, 3", binary.BigEndian, 5, 0, 7, 9, -2, 3, 4, 8, 0, 1, 0, 1), unnamed},
	} {
		e, err := readExamples(c.content, "", "")
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := numbersOf(e); got != "[5 -2] 0 [0 3] 1 [7 4] 0 [9 8] 1" || fmt.Sprintf("%q", e.Features) != c.features {
			t.Errorf("%s: got %s for %q", name, got, e.Features)
		}
	}
}

func TestUnreadFormatsAreNamed(t *testing.T) {
	for content, want := range map[string]string{
		"MATLAB 5.0 MAT-file, Platform\x00":          "MATLAB .mat file; export the table as CSV",
		"\x89HDF\r\n\x1a\n\x00":                      "HDF5",
		"$FL2@(#) SPSS\x00":                          "SPSS",
		"<stata_dta><header>":                        "Stata",
		"\x72\x02\x01\x00\x03\x00":                   "Stata",
		gzipped(t, "RDX3\nX\n\x00"):                  "R data",
		"\x7fELF\x02\x01\x01\x00\x00\x00":            "export the table as CSV",
		zipOf(t, "x.npy", 0):                         ".npz",
		"\x93NUMPY\x01":                              "damaged",
		"@relation r\n@attribute a real\n@data\n1,2": "line 4: the row does not have one value for each",
		npyOf[uint8](t, "|u1", "False", "4,", binary.LittleEndian, 1, 2, 3, 4):     "two dimensions",
		npyOf[uint8](t, "|u1", "False", "900, 900", binary.LittleEndian, 1):        "cut short",
		npyOf[uint8](t, "|u1", "False", "900000000000, 9", binary.LittleEndian, 1): "limit",
		npyOf[uint8](t, "|O", "False", "1, 1", binary.LittleEndian, 1):             "plain numbers",
	} {
		if _, err := datasets.ReadTable([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func TestLimitsAreMetBeforeMemoryIsSpent(t *testing.T) {
	for want, content := range map[string][]byte{
		"unpacks to more than the limit": []byte(strings.Repeat(gzipped(t, strings.Repeat("1,0\n", 1<<18)), 257)),
		"limit of 1000000 rows":          bytes.Repeat([]byte("1.25,0\n"), 1_000_001),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := datasets.ReadTable(content)
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), want) || spent > 4<<20 {
			t.Errorf("got %v after %d bytes, want %s", err, spent, want)
		}
	}
}

// trialWorkbook has a sheet of notes, and then 12 rows with merged doses, hidden rows and two odd formats of date.
func trialWorkbook(t *testing.T) string {
	book := excelize.NewFile()
	must(t, book.SetSheetRow("Sheet1", "A1", &[]string{"column", "meaning"}))
	must(t, book.SetSheetRow("Sheet1", "A2", &[]string{"dose", "in mg"}))
	_, err := book.NewSheet("Trial")
	must(t, err)
	must(t, book.SetCellValue("Trial", "A1", "A title across the table"))
	must(t, book.MergeCell("Trial", "A1", "E1"))
	must(t, book.SetSheetRow("Trial", "A2", &[]string{"dose", "start", "seen", "stay", "cured"}))
	for i := range 12 {
		must(t, book.SetSheetRow("Trial", fmt.Sprint("B", i+3), &[]int{45000 + 31*i, 45100 + i*i, i % 5, i % 2}))
		must(t, book.SetRowVisible("Trial", i+3, i < 8))
	}
	for i := range 3 {
		must(t, book.SetCellValue("Trial", fmt.Sprint("A", 3+4*i), 10*(i+1)))
		must(t, book.MergeCell("Trial", fmt.Sprint("A", 3+4*i), fmt.Sprint("A", 6+4*i)))
	}
	for column, format := range map[string]string{"B": "mm/yyyy", "C": "dd/mm hh:mm", "D": `[Red]0.0 "days"`} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		must(t, err)
		must(t, book.SetCellStyle("Trial", column+"3", column+"14", style))
	}
	content, err := book.WriteToBuffer()
	must(t, err)
	return content.String()
}

func TestAWorkbookIsReadAsItLooks(t *testing.T) {
	content := trialWorkbook(t)
	for _, o := range []datasets.TableOptions{{}, {Label: "cured"}, {Sheet: "trial"}, {Sheet: "2"}} {
		e, err := classify(content, o)
		must(t, err)
		said := outcomeOf(e, nil)
		if got := numbersOf(e); !strings.HasPrefix(got, "[10 0] 0 [10 1] 1 [10 2] 0 [10 3] 1 [20 4] 0") || !strings.HasSuffix(got, "[30 1] 1") ||
			!strings.Contains(said, "hidden rows are used too: 4 of 12, from line 11") || o.Sheet == "" && !strings.Contains(said, `read worksheet "Trial"`) {
			t.Errorf("%+v: got %s and %s", o, got, said)
		}
	}
	for want, o := range map[string]datasets.TableOptions{
		`give --sheet one of "Sheet1", "Trial"`:        {Sheet: "Data"},
		`worksheet "Sheet1" (--sheet chooses another)`: {Sheet: "1", Label: "cured"},
		`did you mean cured?`:                          {Label: "curde"},
		`["dose" "start" "seen" "stay"]`:               {Sheet: "2", FirstReader: true},
	} {
		if got := outcomeOf(classify(content, o)); !strings.Contains(got, want) {
			t.Errorf("%+v: got %s", o, got)
		}
	}
}

func TestPatternsRefuseInfinityAsAProbability(t *testing.T) {
	if _, err := patternsFrom("a,b,backprop\n1,0,inf\n0,1,1\n", "", ""); err == nil || !strings.HasSuffix(err.Error(), "not a probability from 0 to 1; correct it") {
		t.Errorf("got %v", err)
	}
}
