package importer

import (
	"slices"
	"strings"
)

// mapColumns gives each field its column: the chosen one, or else the one whose
// header fits best. It gives false if the rows cannot be read until a question
// is settled.
func (s *sheet) mapColumns() bool {
	readable := s.filterRows()
	for f := range s.column {
		s.column[f] = -1
	}
	for _, f := range s.kind.allFields() {
		if name, chosen := s.options.Columns[f]; chosen && name != NoColumn {
			if s.column[f] = s.columnCalled(name); !s.has(f) {
				s.log.ask(0, f.Option(), "there is no column %s for %s among %s", quote(name), f, quoteAll(s.titles))
				readable = false
			}
		}
	}
	s.findLocation()
	for _, f := range append([]Field{IDField, NameField}, s.kind.fields...) {
		s.guess(f)
	}
	if s.update = !s.has(LatField) && !s.has(LonField) && len(s.existing.places) > 0; s.update {
		s.findKey()
	}
	s.describeMapping()
	if s.overflows {
		s.askForFewerRows()
		return false
	}
	if !readable || !s.checkColumns() {
		return false
	}
	s.findOthers()
	return true
}

func (s *sheet) isChosen(f Field) bool {
	_, chosen := s.options.Columns[f]
	return chosen
}

func (s *sheet) isTaken(column int) bool { return slices.Contains(s.column[:], column) }

// candidates gives the free columns that have the best claim to a field.
func (s *sheet) candidates(f Field) (columns []int, rank int) {
	if s.isChosen(f) || s.has(f) {
		return nil, 0
	}
	for column := range s.header.cells {
		m, known := s.kind.meaningOf(s.header.text(column))
		if !known || m.field != f || (columns != nil && m.rank > rank) || s.isTaken(column) || !s.bearsOut(column, m) {
			continue
		}
		if m.rank < rank {
			columns = nil
		}
		columns, rank = append(columns, column), m.rank
	}
	return columns, rank
}

func (s *sheet) guess(f Field) {
	columns, rank := s.candidates(f)
	if columns == nil {
		return
	}
	s.column[f] = columns[0]
	switch {
	case len(columns) > 1 && f != NameField:
		s.log.ask(s.header.number, f.Option(), "the columns %s and %s could each be the %s; choose one, or name only one of them %[3]s",
			quote(s.titles[columns[0]]), quote(s.titles[columns[1]]), f)
		return
	case len(columns) > 1:
		s.column[f] = columns[max(0, slices.IndexFunc(columns, s.isUnique))]
	}
	if rank > 0 && keyOf(s.title(f)) != keyOf(f.String()) {
		s.log.note("Read the column %q as %s.", s.title(f), f)
	}
}

// bearsOut checks a column's cells against a header that could mean something else.
func (s *sheet) bearsOut(column int, m meaning) bool {
	some := func(matches func(string) bool) bool {
		return slices.ContainsFunc(s.rows, func(row record) bool { return matches(row.cell(column)) })
	}
	switch {
	case m.field.numeric() && m.rank > 1:
		return some(func(cell string) bool { return strings.ContainsAny(cell, "0123456789") })
	case m.rank < doubtful || m.field == NameField:
		return true
	case m.field == StateField:
		return some(isState)
	case m.field == PinField:
		return some(func(cell string) bool { return cell != "" && (len(cell) != 6 || !isNumber(cell)) })
	}
	return some(isFilled) && s.isUnique(column)
}

func (s *sheet) isUnique(column int) bool {
	seen := map[string]bool{}
	for _, row := range s.rows {
		cell := row.cell(column)
		if seen[cell] && cell != "" {
			return false
		}
		seen[cell] = true
	}
	return true
}

// findKey looks for the column that names existing places, if no header does.
func (s *sheet) findKey() {
	if s.has(IDField) || s.has(NameField) || s.isChosen(IDField) {
		return
	}
	sample := s.rows[:min(len(s.rows), 100)]
	for column := range s.titles {
		known := 0
		for _, row := range sample {
			if s.existing.find(tidyTitle(row.text(column)), false) != none {
				known++
			}
		}
		if 2*known > len(sample) && !s.isTaken(column) {
			s.column[IDField] = column
			s.log.note("Read the column %q as the id or name.", s.title(IDField))
			return
		}
	}
}
