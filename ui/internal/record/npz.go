package record

import (
	"archive/zip"
	"bufio"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"time"
)

// array is one member of the archive, while it is being collected. A zip file takes its
// members one after another, and a run gives them side by side, so each waits in a file.
type array struct {
	name, kind string // kind is NumPy's name for the type
	shape      []int  // of one sample
	file       *os.File
	buffer     *bufio.Writer
}

func (a *array) add(bits uint64) error {
	_, err := a.buffer.Write(binary.LittleEndian.AppendUint64(a.buffer.AvailableBuffer(), bits))
	return err
}

// WriteNPZ writes a NumPy archive: "step", and an array for each source, whose first
// index is the sample. While it works, it keeps the arrays in the folder scratch.
func (r *Recording) WriteNPZ(ctx context.Context, w io.Writer, scratch string) (err error) {
	arrays := []*array{{name: "step", kind: "<i8"}}
	for _, s := range r.Sources {
		arrays = append(arrays, &array{name: s.Name, kind: "<f8", shape: s.Shape})
	}
	for _, a := range arrays {
		if a.file, err = os.CreateTemp(scratch, ".apical-*.tmp"); err != nil {
			return err
		}
		defer func() {
			_ = a.file.Close()
			_ = os.Remove(a.file.Name())
		}()
		a.buffer = bufio.NewWriter(a.file)
	}

	samples := 0
	err = r.play(ctx, func(at *moment) error {
		samples++
		for i, s := range r.Sources {
			for value := range s.values(at) {
				if err := arrays[i+1].add(math.Float64bits(value)); err != nil {
					return err
				}
			}
		}
		return arrays[0].add(uint64(at.Step()))
	})
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, a := range arrays {
		if err := a.copyTo(archive, samples); err != nil {
			return err
		}
	}
	return archive.Close()
}

func (a *array) copyTo(archive *zip.Writer, samples int) error {
	// A fixed date, the earliest that zip knows, makes the same run give the same bytes.
	date := time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)
	member, err := archive.CreateHeader(&zip.FileHeader{Name: a.name + ".npy", Method: zip.Store, Modified: date})
	if err != nil {
		return err
	}
	if err := a.buffer.Flush(); err != nil {
		return err
	}
	_, err = io.Copy(member, io.MultiReader(strings.NewReader(a.header(samples)), io.NewSectionReader(a.file, 0, math.MaxInt64)))
	return err
}

// header returns the start of a .npy file of version 1.0: a magic string, the length of
// what follows, and a Python dictionary, padded so that the data begins at a multiple of 64.
func (a *array) header(samples int) string {
	const magic = "\x93NUMPY\x01\x00"
	shape := fmt.Sprint(samples, ",")
	for _, n := range a.shape {
		shape += fmt.Sprint(n, ",")
	}
	dictionary := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", a.kind, shape)
	dictionary += strings.Repeat(" ", 63-(len(magic)+2+len(dictionary))%64) + "\n"
	return string(binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(dictionary)))) + dictionary
}
