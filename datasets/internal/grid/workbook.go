package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/apical/apical/datasets/internal/cell"
)

var (
	errUnpacked = fmt.Errorf("the workbook unpacks to more than the limit of %d MiB; save the table as CSV", MaxBytes>>20)
	errDamaged  = errors.New("the workbook is damaged; open it and save it again, or as CSV")
)

// readWorkbook reads the worksheet that the options name or prefer, or else the
// visible one with the most rows.
func readWorkbook(content []byte, o Options) (g *Grid, err error) {
	if err := checkArchive(content); err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // excelize trusts the indices that it finds in a file
			g, err = nil, errDamaged
		}
	}()
	// With equal limits, nothing is unpacked to temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil {
		return nil, errDamaged
	}
	defer book.Close()
	if o.Sheet != "" {
		name, err := findSheet(book.GetSheetList(), o.Sheet)
		if err != nil {
			return nil, err
		}
		return readSheet(book, name, o)
	}
	names := slices.DeleteFunc(book.GetSheetList(), func(name string) bool {
		visible, _ := book.GetSheetVisible(name)
		return !visible
	})
	var largest *Grid // in case none suits
	for i, name := range names {
		g, err := readSheet(book, name, o)
		// A sheet of one column is probably a cover page, unless it is the last.
		coverPage := err == nil && len(g.Columns) < 2 && i < len(names)-1
		switch {
		case errors.Is(err, errEmpty) || coverPage:
			continue
		case err != nil || o.Suits == nil || len(names) == 1 || o.Suits(g):
			return g, err
		case largest == nil || len(g.Lines) > len(largest.Lines):
			largest = g
		}
	}
	if largest == nil {
		return nil, errEmpty
	}
	return largest, nil
}

// findSheet returns the name of the worksheet that is named or numbered.
func findSheet(names []string, wanted string) (string, error) {
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(trim(name), trim(wanted)) }); i >= 0 {
		return names[i], nil
	}
	if n, err := strconv.Atoi(wanted); err == nil && n >= 1 && n <= len(names) {
		return names[n-1], nil
	}
	return "", fmt.Errorf("there is no worksheet %s; give --sheet one of %s", cell.Quote(wanted), sheetList(names))
}

func sheetList(names []string) string {
	const most = 8
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, cell.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

func readSheet(book *excelize.File, name string, o Options) (*Grid, error) {
	l := readLayout(book, name)
	all := storedValues(book, name, l, o)
	if !o.FirstReader {
		all = l.fillMerged(all)
	}
	g, err := build(all, Workbook, o)
	names := book.GetSheetList()
	if err != nil {
		if len(names) > 1 {
			err = InSheet(name, err)
		}
		return nil, err
	}
	g.Notes = append(g.Notes, l.notes(g)...)
	if len(names) > 1 {
		g.Sheet = name
	}
	if len(names) > 1 && o.Sheet == "" {
		g.Notes = slices.Insert(g.Notes, 0, fmt.Sprintf("read worksheet %s; --sheet chooses among %s", cell.Quote(name), sheetList(names)))
	}
	return g, nil
}

// InSheet adds to an error the worksheet in which it was met.
func InSheet(name string, err error) error {
	return fmt.Errorf("worksheet %s (--sheet chooses another): %w", cell.Quote(name), err)
}

// checkArchive refuses a zip file that is no workbook, or unpacks to too much. The
// declared sizes can be trusted, because archive/zip reads no more than they say.
func checkArchive(content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return errDamaged
	}
	var size uint64
	isWorkbook := false
	for _, entry := range archive.File {
		size += min(entry.UncompressedSize64, MaxBytes+1) // capped, so that the sum cannot overflow
		if size > MaxBytes {
			return errUnpacked
		}
		isWorkbook = isWorkbook || strings.HasSuffix(entry.Name, "workbook.xml")
	}
	switch {
	case isWorkbook:
		return nil
	case len(archive.File) > 0 && strings.HasSuffix(archive.File[0].Name, ".npy"):
		return errors.New("this is a NumPy .npz archive; save one array as .npy, with the label as its last column")
	case len(archive.File) > 0 && archive.File[0].Name == "mimetype":
		return errors.New("this is an OpenDocument file, such as .ods; save it as .xlsx or CSV")
	}
	return errors.New("this zip archive is not an .xlsx workbook; unpack it, or save the table as .xlsx or CSV")
}

// storedValues yields the values that a sheet stores, since those that it displays are
// rounded. Dates and truth values are stored as numbers, so it turns those back into
// text. A column holds dates if most of its numbers have a date's format.
func storedValues(book *excelize.File, name string, l layout, o Options) records {
	shown, _ := sample(rows(book, name, false)) // an error shows again below
	restore := map[int]func(string) string{}
	for _, r := range shown {
		for column, text := range r.cells {
			if text == "TRUE" || text == "FALSE" {
				restore[column] = truthValue
			} else if o.FirstReader && !cell.IsNumber(text) && cell.IsDate(text) && r.line > shown[len(shown)/2].line {
				restore[column] = dateValue
			}
		}
	}
	for column, lead := range l.dateLead {
		if lead > 0 && !o.FirstReader {
			restore[column] = dateValue
		}
	}
	return func(yield func(record, error) bool) {
		for r, err := range rows(book, name, true) {
			for column, f := range restore {
				if column < len(r.cells) {
					r.cells[column] = f(r.cells[column])
				}
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

func truthValue(stored string) string {
	switch stored {
	case "0":
		return "FALSE"
	case "1":
		return "TRUE"
	}
	return stored
}

func dateValue(stored string) string {
	days, err := strconv.ParseFloat(stored, 64)
	if err != nil || !(days >= 0 && days < 3e6) {
		return stored
	}
	date, _ := excelize.ExcelDateToTime(days, false) // it fails only on negative days
	return date.Format(time.DateTime)
}

// rows yields a sheet's records, with the values as stored or else as displayed.
func rows(book *excelize.File, name string, stored bool) records {
	return func(yield func(record, error) bool) {
		cursor, err := book.Rows(name)
		if err != nil {
			return // a chart, not a worksheet
		}
		defer cursor.Close()
		var r record
		size := 0 // bytes in the cells so far
		for cursor.Next() {
			r.line++
			if r.cells, err = cursor.Columns(excelize.Options{RawCellValue: stored}); err != nil {
				yield(record{}, errDamaged)
				return
			}
			// A few bytes can place a cell far to the right, or repeat a long shared text.
			for i, text := range r.cells {
				size += len(text) + 1
				r.cells[i] = trim(strings.ReplaceAll(text, "\x00", ""))
			}
			if size > MaxBytes {
				yield(record{}, errUnpacked)
				return
			}
			blank := r.width() == 0
			if !blank && !yield(r, nil) {
				return
			}
			r.afterGap = blank
		}
		if cursor.Error() != nil {
			yield(record{}, errDamaged)
		}
	}
}
