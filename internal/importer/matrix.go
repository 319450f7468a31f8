package importer

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/transform"
)

// Limits on a matrix. As a workbook it may have [MaxFileBytes].
const (
	MaxMatrixPoints = 6_000
	MaxMatrixBytes  = 1 << 30
)

// maxMatrixLineBytes holds a header of [MaxMatrixPoints] long names.
const maxMatrixLineBytes = 4 << 20

// MatrixOptions answer what a matrix file leaves open. See [Choices].
type MatrixOptions struct{ Encoding, Sheet string }

// Matrix is what a file of distances held, in the file's own units.
type Matrix struct {
	// Names are the file's labels, tidied as the ids of clients and sites are.
	Names []string
	// Distances and Durations hold len(Names)² values, row by row, from the row's
	// place to the column's. A pair for which the file gives nothing is NaN.
	// Durations is nil if the file has none.
	Distances, Durations []float32
	// DistanceUnit is "m", "km" or "mi", and DurationUnit "s", "min" or "h". Each
	// is empty unless a header states it. A square table's numbers are always in
	// Distances, even if its corner cell states a unit of time.
	DistanceUnit, DurationUnit string
	Notes                      []string
}

// ReadMatrix reads a square table with labels in its first row and column, or
// rows of from,to,distance[,duration]. Text is streamed. It stops at the first
// fault in the file, which is an [*Error].
func ReadMatrix(name string, r io.Reader, options MatrixOptions) (*Matrix, error) {
	log := &findings{}
	input := bufio.NewReaderSize(&cappedReader{r, MaxMatrixBytes}, maxMatrixLineBytes)
	start, err := input.Peek(maxMatrixLineBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, inFile(name, err)
	}
	var shape *matrixShape
	if isZip(start) {
		shape, err = matrixInWorkbook(input, options.Sheet, log)
	} else {
		shape, err = matrixInText(input, start, options.Encoding, log)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	matrix, err := shape.read(log)
	return matrix, inFile(name, err)
}

// matrixInText finds the shape in the start of a text, and then hands it the stream.
func matrixInText(input io.Reader, start []byte, encoding string, log *findings) (*matrixShape, error) {
	if end := bytes.LastIndexAny(start, "\r\n"); len(start) == maxMatrixLineBytes && end > 0 {
		start = start[:end]
	}
	text, coding, err := decode(start, encoding, log)
	switch {
	case err != nil:
		return nil, err
	case len(log.questions) > 0:
		return nil, log.err("", false)
	case isJSON(text):
		return nil, refuse(0, "this is JSON; a matrix must be a CSV file or a workbook")
	case coding != nil:
		input = transform.NewReader(input, coding.NewDecoder())
	}
	for _, separator := range separators {
		if shape := findShape(textGrid(text, separator, maxMatrixLineBytes)); shape != nil {
			shape.grid.records = records(input, separator, maxMatrixLineBytes)
			return shape, nil
		}
	}
	return nil, errNoMatrix()
}

func matrixInWorkbook(input io.Reader, sheet string, log *findings) (*matrixShape, error) {
	data, err := ReadFile(input)
	if err != nil {
		return nil, err
	}
	grids, err := openWorkbook(data)
	if err == nil {
		grids, err = sheetsToTry(grids, sheet)
	}
	if err != nil {
		return nil, err
	}
	var found *matrixShape
	var names []string
	for _, grid := range grids {
		if shape := findShape(grid); shape != nil {
			found, names = shape, append(names, grid.name)
		}
	}
	switch {
	case found == nil:
		return nil, errNoMatrix()
	case len(names) > 1:
		log.ask(0, SheetOption, "the sheets %s could each hold the distances; choose the sheet", quoteAll(names))
		return nil, log.err("", false)
	case len(grids) > 1:
		log.note("Read the sheet %s.", quote(found.grid.name))
	}
	return found, nil
}

func errNoMatrix() error {
	return refuse(0, "no distances were found; give a square table with the ids or names of the places in its first row and its first column, or rows under the header from,to,distance")
}

// cappedReader fails where [io.LimitReader] would end in silence.
type cappedReader struct {
	io.Reader
	left int
}

func (c *cappedReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	if c.left -= n; c.left < 0 {
		return 0, refuse(0, "the file is larger than the limit of %d GB; a square table takes less room than a row for each pair", MaxMatrixBytes>>30)
	}
	return n, err
}
