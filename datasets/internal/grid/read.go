package grid

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unsafe"

	"github.com/apical/apical/internal/textfile"
)

// Options say which table of a file is wanted.
type Options struct {
	Sheet string // a worksheet's name, or its number from 1
	// Suits, if set, picks among a workbook's sheets when Sheet is empty.
	Suits func(*Grid) bool
	// FirstReader ignores ARFF headers, headers in comments, merged cells and
	// number formats, as the first release did.
	FirstReader bool
}

// Read finds the table in delimited text, an ARFF file, an .xlsx workbook or a
// NumPy array, any of which may be compressed with gzip.
func Read(content []byte, o Options) (g *Grid, err error) {
	if len(content) > MaxBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB; use a sample of its rows", MaxBytes>>20)
	}
	if bytes.HasPrefix(content, []byte("\x1F\x8B")) {
		if content, err = gunzip(content); err != nil {
			return nil, err
		}
	}
	if name := otherFormat(content); name != "" {
		return nil, fmt.Errorf("this is %s", name)
	}
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return readWorkbook(content, o)
	case o.Sheet != "":
		return nil, errors.New("only an .xlsx workbook has worksheets; leave out --sheet")
	case bytes.HasPrefix(content, []byte("\x93NUMPY")):
		return readArray(content)
	}
	return readText(content, o)
}

func readText(content []byte, o Options) (g *Grid, err error) {
	decoded, err := textfile.Decode(content)
	if errors.Is(err, textfile.ErrBinary) {
		return nil, errors.New("this is not a text file (it has NUL bytes), a workbook or a NumPy array" + exportCSV)
	}
	if err != nil {
		return nil, err
	}
	// Converting to a string would copy the whole file. Sharing its bytes is safe,
	// because a Grid keeps copies of what it needs.
	text := unsafe.String(unsafe.SliceData(decoded), len(decoded))
	text = strings.TrimRight(text, "\x1a") // the end-of-file mark of DOS
	switch {
	case notDelimited.MatchString(text[:min(len(text), 200)]):
		return nil, errors.New("this looks like JSON, XML or HTML" + exportCSV)
	case isARFF(text) && !o.FirstReader:
		g, err = readARFF(text)
	default:
		text, separator := findSeparator(text)
		g, err = build(split(text, separator), separator, o)
	}
	if err == nil && textfile.IsLegacy(content) {
		g.Notes = append(g.Notes, "read as Windows-1252; if the names look wrong, save it as UTF-8")
	}
	return g, err
}

// gunzip unpacks the content twice. The first pass only measures it, so a small
// file that unpacks to too much is refused before any memory is spent.
func gunzip(content []byte) ([]byte, error) {
	errCut := errors.New("this gzip file is damaged or cut short; get it again, or unpack what can be saved")
	reader, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return nil, errCut
	}
	size, err := io.Copy(io.Discard, io.LimitReader(reader, MaxBytes+1))
	if size > MaxBytes {
		return nil, fmt.Errorf("the file unpacks to more than the limit of %d MiB; use a sample of its rows", MaxBytes>>20)
	}
	if err != nil || reader.Reset(bytes.NewReader(content)) != nil {
		return nil, errCut
	}
	unpacked := make([]byte, size)
	_, err = io.ReadFull(reader, unpacked)
	return unpacked, err
}

const (
	exportCSV   = "; export the table as CSV"
	unpackFirst = "; unpack it first"
)

// otherFormats are known by how they start. The patterns match the bytes read as Latin-1.
var otherFormats = []struct{ start, name string }{
	{`\xD0\xCF\x11\xE0`, "an old .xls or a password-protected workbook; save it as plain .xlsx or CSV"},
	{`MATLAB \d\.\d MAT-file`, "a MATLAB .mat file" + exportCSV + ", with writetable or writematrix"},
	{`\x89HDF\r\n`, "an HDF5 file (as .h5 and .nwb are)" + exportCSV},
	{`CDF[\x01\x02\x05]`, "a NetCDF file" + exportCSV},
	{`\$FL[23]`, "an SPSS .sav file" + exportCSV},
	{`<stata_dta>|[\x66-\x73][\x01\x02]\x01`, "a Stata .dta file" + exportCSV + ", with export delimited"},
	{`\x00{12}\xC2\xEA\x81\x60|HEADER RECORD\*{7}LIB`, "a SAS file" + exportCSV},
	{`RD[XAB][23]\n|X\n\x00\x00\x00`, "an R data file" + exportCSV + ", with write.csv"},
	{`\x80[\x02-\x05]`, "a Python pickle" + exportCSV},
	{`PAR1\x15`, "a Parquet file" + exportCSV},
	{`ARROW1\x00|FEA1\x00`, "a Feather or Arrow file" + exportCSV},
	{`SQLite format 3\x00`, "an SQLite database" + exportCSV},
	{`%PDF-`, "a PDF file" + exportCSV},
	{`\x89PNG|\xFF\xD8\xFF|II\*\x00|MM\x00\*`, "a picture" + exportCSV},
	{`BZh\d1AY`, "compressed with bzip2" + unpackFirst},
	{`\xFD7zXZ`, "compressed with xz" + unpackFirst},
	{`\x28\xB5\x2F\xFD`, "compressed with zstd" + unpackFirst},
	{`\x1F\x8B`, "compressed twice" + unpackFirst},
	{`7z\xBC\xAF|Rar!\x1A|.{256}\x00ustar`, "an archive" + unpackFirst},
}

// otherFormat names a format that is not read, with the cure; or returns "".
func otherFormat(content []byte) string {
	var start []rune
	for _, b := range content[:min(len(content), 300)] {
		start = append(start, rune(b))
	}
	for _, format := range otherFormats {
		if regexp.MustCompile(`(?s)^(` + format.start + `)`).MatchString(string(start)) {
			return format.name
		}
	}
	return ""
}
