package importer

import (
	"slices"
	"strings"
	"unicode"
)

// marks records which decimal marks have been seen.
type marks struct{ point, comma bool }

func (m *marks) add(mark byte) {
	m.point, m.comma = m.point || mark == '.', m.comma || mark == ','
}

// only gives the mark if just one was seen, and else zero.
func (m *marks) only() byte {
	switch {
	case m.point == m.comma:
		return 0
	case m.point:
		return '.'
	}
	return ','
}

// usualMark is what a file's form hints at: semicolons come from regions that
// write decimal commas, and workbooks and JSON store numbers with points.
func (g grid) usualMark() marks {
	return marks{point: g.separator == ',' || g.separator == 0, comma: g.separator == ';'}
}

// learnDecimalMarks settles how to read the likes of 1,234. A column's other
// numbers decide. Failing that the rest of the file does, unless its form hints
// otherwise: coordinates are often pasted in with points whatever the region.
func (s *sheet) learnDecimalMarks() {
	var seen [fieldCount]marks
	whole := s.grid.usualMark()
	for f := range fieldCount {
		if !f.numeric() || !s.has(f) || (f.locates() && s.inOneCell()) {
			continue
		}
		for _, row := range s.rows {
			mark := evidentMark(s.figureIn(row, f), f.locates() && !s.planar)
			seen[f].add(mark)
			whole.add(mark)
		}
	}
	for f, column := range seen {
		switch {
		case s.options.Decimal != 0:
			column = marks{}
			column.add(s.options.Decimal)
		case column == (marks{}):
			column = whole
		case s.grid.separator == 0:
			// Text with commas proves nothing about the true numbers beside it.
			column.point = true
		}
		s.decimalMarks[f] = column.only()
	}
}

// figureIn gives a field's cell without the unit that its header states: "5 kg"
// under "Demand (kg)". Any other unit stays, and makes the cell no number.
func (s *sheet) figureIn(row record, f Field) string {
	cell := row.cell(s.column[f])
	number := strings.TrimRightFunc(cell, unicode.IsLetter)
	if number == cell || number == "" || f.locates() || !slices.Contains(wordsOf(s.title(f)), keyOf(cell[len(number):])) {
		return cell
	}
	return strings.TrimSpace(number)
}

// evidentMark is the decimal mark that a cell proves, or zero. Degrees never
// reach a thousand, so any mark in them is a decimal one.
func evidentMark(cell string, degrees bool) byte {
	at := strings.IndexAny(cell, ".,")
	switch {
	case at < 0:
		return 0
	case degrees:
		return cell[at]
	}
	if n, err := spell(cell); err == nil && !n.unclear {
		return n.mark
	}
	return 0
}
