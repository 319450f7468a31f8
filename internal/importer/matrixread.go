package importer

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// matrixReader gathers the rows of one matrix.
type matrixReader struct {
	*matrixShape
	names []string
	// places finds a place by its label, both as written and as tidied.
	places               map[string]int
	distances, durations measures
	// columns holds the place of each of a square table's columns of numbers.
	columns []int
	// rowOf holds the row of a square table that each place has had.
	rowOf map[int]int
}

func (shape *matrixShape) read(log *findings) (*Matrix, error) {
	m := &matrixReader{matrixShape: shape, places: map[string]int{}, rowOf: map[int]int{}}
	matrix := &Matrix{}
	if err := m.readHeader(matrix, log); err != nil {
		return nil, err
	}
	add := m.addSquareRow
	if m.pairs {
		add = m.addPair
	}
	for row, err := range m.grid.records {
		switch {
		case err != nil:
		case row.number < m.header.number:
			log.tally("Skipped above the header", row.number)
		case row.number < m.start || row.isRule() || slices.Equal(row.cells, m.header.cells):
		case m.isTotal(row):
			log.tally("Skipped a total", row.number)
		default:
			err = add(row)
		}
		if err != nil {
			return nil, err
		}
	}
	var err error
	if matrix.Distances, err = m.distances.finish(len(m.names), m.grid.usualMark(), "distance", log); err != nil {
		return nil, err
	}
	if matrix.Distances == nil {
		return nil, refuse(0, "there are no distances below the header")
	}
	if matrix.Durations, err = m.durations.finish(len(m.names), m.grid.usualMark(), "duration", log); err != nil {
		return nil, err
	}
	matrix.Names, matrix.Notes = m.names, log.notes.sentences()
	return matrix, nil
}

func (m *matrixReader) readHeader(matrix *Matrix, log *findings) error {
	if m.pairs {
		matrix.DistanceUnit = unitIn(m.header.cell(m.distance), distanceUnits)
		matrix.DurationUnit = unitIn(m.header.cell(m.duration), durationUnits)
		if m.rival >= 0 {
			return refuse(m.header.number, "the columns %s and %s could each be the distance; remove one of them", quote(m.title(m.distance)), quote(m.title(m.rival)))
		}
		if titledPairs([]record{m.header}) == nil {
			log.note("Read the columns in their order as from, to, distance and, if there is a fourth, duration.")
		}
		return nil
	}
	corner := m.header.cell(m.firstLabel - 1)
	matrix.DistanceUnit, matrix.DurationUnit = unitIn(corner, distanceUnits), unitIn(corner, durationUnits)
	if m.from < 0 {
		log.note("The rows have no labels, so they were taken in the order of the columns.")
	}
	for column := m.firstLabel; column < len(m.header.cells); column++ {
		place, err := m.place(m.header, column)
		if err != nil {
			return err
		}
		if place < len(m.columns) {
			return refuse(m.header.number, "two columns have the label %s; give each place one column", quote(m.names[place]))
		}
		m.columns = append(m.columns, place)
	}
	return nil
}

func (m *matrixReader) isTotal(row record) bool {
	if m.pairs {
		return row.cell(m.to) == "" && isTotalLabel(row.label(), true)
	}
	_, known := m.places[row.text(m.from)]
	return !known && isTotalLabel(row.text(m.from), false)
}

// place finds or adds the place that a cell names.
func (m *matrixReader) place(row record, column int) (int, error) {
	label := row.text(column)
	if place, known := m.places[label]; known {
		return place, nil
	}
	// The clone lets go of the line that the label was cut from.
	label = strings.Clone(label)
	name, err := tidyName(label)
	switch {
	case err != nil:
		return 0, refuseCell(row.number, columnTitle(column), err)
	case name == "":
		return 0, refuseCell(row.number, columnTitle(column), errors.New("it is blank; give the id or name of a place"))
	}
	place, known := m.places[name]
	if !known {
		if place = len(m.names); place == MaxMatrixPoints {
			return 0, refuse(row.number, "the matrix has more than the limit of %s; split the network into regions", wording.Plural(MaxMatrixPoints, "place"))
		}
		m.names, m.places[name] = append(m.names, name), place
	}
	if len(m.places) < 10*MaxMatrixPoints {
		m.places[label] = place
	}
	return place, nil
}

func (m *matrixReader) title(column int) string {
	return cmp.Or(shorten(tidyTitle(m.header.text(column))), columnTitle(column))
}

func (m *matrixReader) addPair(row record) error {
	if m.grid.separator != 0 && m.header.number > 0 && len(row.cells) > m.header.width {
		return refuse(row.number, "%s", tooManyCells(row, m.header.width, m.grid.separator))
	}
	from, err := m.place(row, m.from)
	if err != nil {
		return err
	}
	to, err := m.place(row, m.to)
	if err != nil {
		return err
	}
	if err := m.distances.set(from, to, row.cell(m.distance), row.number); err != nil {
		return refuseCell(row.number, m.title(m.distance), err)
	}
	if err := m.durations.set(from, to, row.cell(m.duration), row.number); err != nil {
		return refuseCell(row.number, m.title(m.duration), err)
	}
	return nil
}

func (m *matrixReader) addSquareRow(row record) (err error) {
	from := len(m.rowOf)
	if m.from >= 0 {
		if from, err = m.place(row, m.from); err != nil {
			return err
		}
	}
	switch earlier, repeated := m.rowOf[from]; {
	case from == len(m.names):
		return refuse(row.number, "there are more rows than columns; put the id or name of its place before each row")
	case repeated:
		return refuse(row.number, "%s is also the label of row %d; give each place one row", quote(m.names[from]), earlier)
	case len(row.cells) > m.distance+len(m.columns):
		return refuse(row.number, "it has %d numbers but the header has %d places; put quotation marks around any cell with the separator in it",
			len(row.cells)-m.distance, len(m.columns))
	}
	m.rowOf[from] = row.number
	// From the far end, so that the row is made at its full length.
	for i := len(row.cells) - m.distance - 1; i >= 0; i-- {
		if err := m.distances.set(from, m.columns[i], row.cells[m.distance+i], row.number); err != nil {
			return refuseCell(row.number, shorten(m.names[m.columns[i]]), err)
		}
	}
	return nil
}
