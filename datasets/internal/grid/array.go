package grid

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"codeberg.org/sbinet/npyio/npy"
)

var errDamagedArray = errors.New("this NumPy file is damaged or cut short; save it again")

// readArray reads a two-dimensional .npy file of numbers or truth values.
func readArray(content []byte) (g *Grid, err error) {
	defer func() {
		if recover() != nil { // npyio trusts the header's layout
			g, err = nil, errDamagedArray
		}
	}()
	// From version 2, the header states a length of up to 4 GiB, which npyio would allocate.
	if content[6] > 1 && int64(binary.LittleEndian.Uint32(content[8:])) > int64(len(content)) {
		return nil, errDamagedArray
	}
	rest := bytes.NewReader(content)
	reader, err := npy.NewReader(rest)
	if err != nil {
		return nil, errDamagedArray
	}
	header := reader.Header.Descr
	kind := strings.Trim(header.Type, `'"<>|=`) // such as f8: a letter, and the bytes in an element
	read, known := elementReaders[kind]
	if !known {
		return nil, errors.New("this NumPy array does not hold plain numbers; save it with astype(float), or export the table as CSV")
	}
	if len(header.Shape) != 2 {
		return nil, fmt.Errorf("this NumPy array has the shape %v; save one with two dimensions, a row for each example and its label last", header.Shape)
	}
	rows, columns := header.Shape[0], header.Shape[1]
	switch {
	case rows < 1 || columns < 1:
		return nil, errEmpty
	case columns > MaxColumns:
		return nil, tooWide(record{line: 1})
	case rows > MaxRows || rows*columns > MaxCells:
		return nil, fmt.Errorf("the array has more than the limit of %d rows or %d cells; use a sample of its rows", MaxRows, MaxCells)
	case rows*columns*int(kind[1]-'0') > rest.Len():
		return nil, errDamagedArray
	}
	element, err := read(reader)
	if err != nil {
		return nil, errDamagedArray
	}
	rowStride, columnStride := columns, 1
	if header.Fortran {
		rowStride, columnStride = 1, rows
	}
	return buildDeclared(nil, columns, func(yield func(record, error) bool) {
		r := record{cells: make([]string, columns)}
		for row := range rows {
			r.line = row + 1
			for column := range r.cells {
				r.cells[column] = element(row*rowStride + column*columnStride)
			}
			if !yield(r, nil) {
				return
			}
		}
	})
}

// elementReader reads an array, and returns a function that writes its i-th element as a cell.
type elementReader func(*npy.Reader) (element func(i int) string, err error)

var elementReaders = map[string]elementReader{
	"f8": elements(func(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }),
	"f4": elements(func(v float32) string { return strconv.FormatFloat(float64(v), 'g', -1, 32) }),
	"b1": elements(strconv.FormatBool),
	"i1": elements(signed[int8]), "i2": elements(signed[int16]), "i4": elements(signed[int32]), "i8": elements(signed[int64]),
	"u1": elements(unsigned[uint8]), "u2": elements(unsigned[uint16]), "u4": elements(unsigned[uint32]), "u8": elements(unsigned[uint64]),
}

func elements[T any](format func(T) string) elementReader {
	return func(reader *npy.Reader) (func(int) string, error) {
		var values []T
		err := reader.Read(&values)
		return func(i int) string { return format(values[i]) }, err
	}
}

func signed[T int8 | int16 | int32 | int64](v T) string { return strconv.FormatInt(int64(v), 10) }

func unsigned[T uint8 | uint16 | uint32 | uint64](v T) string {
	return strconv.FormatUint(uint64(v), 10)
}
