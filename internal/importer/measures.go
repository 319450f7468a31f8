package importer

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

var (
	nothing = float32(math.NaN())
	gaps    = strings.Fields("null nil none nan na n/a #n/a inf +inf infinity ∞ - -- – — -1")
)

// isGap says whether a cell of a matrix stands for no value.
func isGap(cell string) bool {
	return cell == "" || slices.ContainsFunc(gaps, func(gap string) bool { return strings.EqualFold(cell, gap) })
}

// measures holds the distances or the durations of a matrix while it is read.
type measures struct {
	// rows grow as places turn up. The likes of 1,234 cannot be read until the
	// whole file has shown its decimal mark, so they wait as negative thousands.
	rows  [][]float32
	marks marks
	// waiting holds the marks of those numbers, and first the earliest of them.
	waiting  marks
	first    string
	firstRow int
}

func (m *measures) set(from, to int, cell string, row int) error {
	if cell == "" || ((cell[0] < '0' || cell[0] > '9') && isGap(cell)) {
		return nil
	}
	value, err := m.parse(cell, row)
	if err != nil {
		return err
	}
	for len(m.rows) <= from {
		m.rows = append(m.rows, nil)
	}
	values := slices.Grow(m.rows[from], max(0, to+1-len(m.rows[from])))
	for len(values) <= to {
		values = append(values, nothing)
	}
	if old := values[to]; old != value && !math.IsNaN(float64(old)) {
		return errors.New("an earlier row gives another value for the same pair; keep one of them")
	}
	values[to], m.rows[from] = value, values
	return nil
}

func (m *measures) parse(cell string, row int) (float32, error) {
	number, err := spell(cell)
	if err != nil {
		return 0, err
	}
	mark := number.mark
	if number.unclear {
		mark = 0
	}
	value, err := parseFloat(number.with(mark))
	switch {
	case err != nil:
		return 0, err
	case value < 0:
		return 0, fmt.Errorf("%s is negative; leave the cell blank if there is no road", shorten(cell))
	case !number.unclear:
		m.marks.add(number.mark)
		return float32(math.Abs(value)), nil
	case m.first == "":
		m.first, m.firstRow = strings.Clone(cell), row
	}
	m.waiting.add(number.mark)
	return -float32(value), nil
}

// finish lays the rows out as a square, or gives nil if there are no values.
func (m *measures) finish(size int, usual marks, what string, log *findings) ([]float32, error) {
	if m.rows == nil {
		return nil, nil
	}
	if m.marks == (marks{}) {
		m.marks = usual
	}
	divisor := float32(-1000)
	switch {
	case m.first == "":
	case m.marks.only() == 0 || m.waiting.only() == 0:
		number, _ := spell(m.first) // It was spelled before.
		return nil, refuse(m.firstRow, "%s; write the numbers without thousands separators, and one with a fourth decimal", number.readings())
	case m.marks != m.waiting:
		divisor = -1
		log.note("Read the mark in a %s such as %s as a thousands separator.", what, m.first)
	}
	square := make([]float32, size*size)
	for i := range square {
		square[i] = nothing
	}
	for from, values := range m.rows {
		for to, value := range values {
			if value < 0 {
				value /= divisor
			}
			square[from*size+to] = value
		}
	}
	m.rows = nil
	return square, nil
}
