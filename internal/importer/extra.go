package importer

import (
	"slices"
	"unicode/utf8"

	"github.com/depotplan/depotplan/planner"
)

const (
	// maxKeptBytes bounds the other columns as they are stored: each value with its
	// column's title, and cellBytes of JSON around the two.
	maxKeptBytes = 2 * MaxFileBytes
	cellBytes    = 25
)

// findOthers keeps nothing of a file that only updates: its other columns are
// most often the demands of other days.
func (s *sheet) findOthers() {
	switch titles := s.freeTitles(); {
	case titles == nil:
	case s.update:
		s.log.note("These columns were not used: %s.", quoteAll(titles))
	default:
		s.others = make([]bool, len(s.titles))
		for _, column := range s.freeColumns() {
			s.others[column] = true
		}
		s.log.note("Kept with each %s: %s.", s.kind.noun, quoteAll(titles))
	}
}

// extra gives the row's other cells that are not blank, after those old ones
// whose column the file lacks.
func (r *row) extra(old []planner.Cell) (cells []planner.Cell) {
	s := r.sheet
	if s.others == nil || s.keptBytes > maxKeptBytes {
		return old
	}
	for _, cell := range old {
		if !slices.Contains(s.titles, cell.Column) {
			cells = append(cells, cell)
		}
	}
	for column, title := range s.titles[:min(len(s.titles), len(r.record.cells))] {
		value := r.record.text(column)
		if !s.others[column] || value == "" {
			continue
		}
		if !utf8.ValidString(value) {
			r.report(Fault{Column: shorten(title), Cause: notUTF8(value).Error(), Option: EncodingOption})
		}
		cells = append(cells, planner.Cell{Column: title, Value: tidyTitle(value)})
		s.keptBytes += len(title) + len(value) + cellBytes
	}
	if s.keptBytes > maxKeptBytes {
		s.log.ask(0, "", "the other columns hold too much to be kept; remove those that are not needed")
	}
	return cells
}
